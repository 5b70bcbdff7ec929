"""Cold commands against suncal writing its HTML report of the cantilever.

Usage: python benchmarks/cold_start.py PYTHON
PYTHON belongs to an environment of its own with suncal 1.7, which is no dependency of ours.
"""

import sys
import tempfile

from measuring import GUARDBAND, SAMPLES, cost_of, side_by_side

SUNCAL = """
import pathlib, sys, suncal
model = suncal.Model("f = 4*l**3*F/(a*h**3*Y)")
inputs = {"l": (250, 1), "F": (50, .01), "a": (30, .5), "h": (4, .02), "Y": (207480, 1130)}
for name, (value, limit) in inputs.items():
    model.var(name).measure(value).typeb(dist="uniform", a=limit)
pathlib.Path(sys.argv[1], "suncal.html").write_text(model.calculate().report.all().get_html())
"""

with tempfile.TemporaryDirectory() as out:
    commands = {
        "suncal": (sys.argv[1], "-c", SUNCAL, out),
        "run to PDF": (GUARDBAND, "run", SAMPLES / "cantilever", "-o", out, "--force"),
        "evaluate": (GUARDBAND, "evaluate", SAMPLES / "current"),
        "--help": (GUARDBAND, "--help"),
    }
    times = side_by_side([lambda c=c: cost_of(*c).seconds for c in commands.values()], rounds=7)
for name, seconds in zip(commands, times, strict=True):
    print(f"{name}: {seconds:.2f} s, {seconds / times[0]:.3f} of suncal's")
