"""1,000 jobs against 100, and running the 1,000 again. Usage: python benchmarks/month_end.py"""

import tempfile
from pathlib import Path

from measuring import GUARDBAND, cost_of, lab_of

with tempfile.TemporaryDirectory() as folder:
    for count in (100, 1000):
        lab, out = lab_of(count, Path(folder, f"lab-{count}")), Path(folder, f"out-{count}")
        first = cost_of(GUARDBAND, "run", lab, "-o", out)
        each = f"{first.seconds / count * 1000:.0f} ms a job"
        print(f"{count} jobs: {first.seconds:.1f} s, {each}, {first.megabytes:.0f} MB a worker")
    again = cost_of(GUARDBAND, "run", lab, "-o", out).seconds
    print(f"again, unchanged: {again:.1f} s, {again / first.seconds:.1%} of the first run")
