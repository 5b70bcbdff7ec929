"""Tests for a gross error among readings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from pipeline.job.faults import Refusal
from pipeline.job.numbers import last_place
from pipeline.job.settings import Screening
from pipeline.uncertainty.distributions import Student
from pipeline.uncertainty.type_a import mean_and_deviation

# Critical values of Q at 95 % for n = 3 to 30. The two-sided ones are Rorabacher's (1991).
_DIXON = {
    "dixon": """
        0.970 0.829 0.710 0.625 0.568 0.526 0.493 0.466 0.444 0.426 0.410 0.396 0.384 0.374
        0.365 0.356 0.349 0.342 0.337 0.331 0.326 0.321 0.317 0.312 0.308 0.305 0.301 0.298""",
    "dixon-one-sided": """
        0.941 0.765 0.642 0.560 0.507 0.468 0.437 0.412 0.392 0.376 0.361 0.349 0.338 0.329
        0.320 0.313 0.306 0.300 0.295 0.290 0.285 0.281 0.277 0.273 0.269 0.266 0.263 0.260""",
}
_DIXON_MAX = 30


@dataclass(frozen=True)
class OutlierTest:
    """`low` and `high` are Q, or G, of the smallest and the largest reading."""

    method: str
    low: float
    high: float
    critical: float
    #: The index of the outlier among the readings tested.
    outlier: int | None


def screen(
    readings: Sequence[Decimal], screening: Screening, division: Decimal = Decimal(0)
) -> OutlierTest | None:
    """The finding, or None where there is nothing to test: equal readings, or fewer than three."""
    count = len(readings)
    if screening == "none" or count < 3 or min(readings) == max(readings):
        return None
    method = screening if screening != "flag" else "dixon" if count <= _DIXON_MAX else "grubbs"
    ordered = sorted(readings)
    gaps = ordered[1] - ordered[0], ordered[-1] - ordered[-2]
    if method == "grubbs":
        mean, s = mean_and_deviation(readings)
        low, high = float(mean - ordered[0]) / s, float(ordered[-1] - mean) / s
        t = float(Student(count - 2).quantile(1 - 0.05 / (2 * count)))
        critical = (count - 1) / math.sqrt(count) * math.sqrt(t**2 / (count - 2 + t**2))
    elif count > _DIXON_MAX:
        raise Refusal(
            f"Dixon's table ends at {_DIXON_MAX} readings, and there are {count}. "
            "Write 'outliers: grubbs'"
        )
    else:
        low, high = (float(gap / (ordered[-1] - ordered[0])) for gap in gaps)
        critical = float(_DIXON[method].split()[count - 3])
    gap, suspect = (gaps[0], ordered[0]) if low > high else (gaps[1], ordered[-1])
    # When all readings but one are equal Q is 1, however small the step.
    one_digit = gap == Decimal(1).scaleb(min(map(last_place, readings)))
    one_division = gap == division == ordered[-1] - ordered[0]
    found = max(low, high) > critical and not (one_digit or one_division)
    return OutlierTest(method, low, high, critical, readings.index(suspect) if found else None)
