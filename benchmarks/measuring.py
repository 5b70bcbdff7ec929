"""What the benchmarks share: running a command under the clock, and invented jobs."""

import random
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

SAMPLES = Path(__file__).parents[1] / "sample_jobs"
GUARDBAND = Path(sys.executable).with_name("guardband")

THREE_PAGES = """
report:
  number: B/{number}
  issued: 2026-12-18
  customer: {{name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, Przykładowo"}}
  item: {{name: Zasilacz, id: Z-{number}, condition: bez uszkodzeń, received: 2026-12-10}}
  tested: 2026-12-15
  method: PB-07
  authorised_by: {{name: A. Przykładowa, role: Kierownik laboratorium}}
tests:
  - id: current
    unit: mA
    readings: {readings}
    sources: [{{digital: {{of_reading: 0.9 %, digits: 3, resolution: 0.001}}}}]
    spec: {{max: 5.2}}
  - id: resistance
    unit: Ω
    model: R = U / I
    inputs:
      U: {{value: 12.03, unit: V, sources: [{{expanded: 0.02}}]}}
      I: {{readings: 101.2 101.5 101.1 101.4, unit: mA, sources: [{{limit: 0.5 %}}]}}
    spec: {{nominal: 120, tolerance: 2 %}}
  - id: tightness
    outcome: positive
    factors: {{method: moderate, calibration: negligible, operator: negligible, environment: none}}
    spec: {{outcome: positive}}
"""


class Cost(NamedTuple):
    seconds: float
    #: The peak resident memory of the command's largest process.
    megabytes: float


# A child starts with its parent's peak memory, so a small process stands in between.
_METER = """
import resource, subprocess, sys, time
start, quiet = time.perf_counter(), subprocess.DEVNULL
status = subprocess.call(sys.argv[1:], stdout=quiet, stderr=quiet)
print(status, time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def cost_of(*command: object, status: int = 0) -> Cost:
    metered = subprocess.check_output([sys.executable, "-c", _METER, *map(str, command)])
    ended, seconds, kilobytes = map(float, metered.split())
    if ended != status:
        sys.exit(f"exit status {ended:.0f} from {command}")
    return Cost(seconds, kilobytes / 1024)


def seconds_of(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def side_by_side(rivals: Sequence[Callable[[], float]], rounds: int) -> list[float]:
    """The median of each rival's times. They take turns, after a round to warm up."""
    times = [[rival() for rival in rivals] for _ in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*times[1:], strict=True)]


def readings(count: int, seed: int = 1) -> list[str]:
    draw = random.Random(seed)
    return [f"{draw.gauss(5, 0.05):.3f}" for _ in range(count)]


def lab_of(count: int, folder: Path) -> Path:
    """A lab's tree with so many different three-page jobs."""
    for number in range(count):
        job = THREE_PAGES.format(number=number, readings=" ".join(readings(10, number)))
        (folder / f"{number:04}").mkdir(parents=True)
        (folder / f"{number:04}" / "job.yaml").write_text(job, "utf-8")
    for name in ("lab.yaml", "logo.svg"):
        shutil.copy(SAMPLES / name, folder)
    return folder
