"""Type A evaluation: uncertainty from the scatter of readings (JCGM 100, 4.2)."""

import math
import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal, localcontext

import numpy as np

from pipeline.job.faults import Refusal
from pipeline.job.quantity import Estimate
from pipeline.uncertainty.components import Component
from pipeline.uncertainty.distributions import Array, Normal, Student, normal_or_student

ESTIMATORS: dict[Estimate, Callable[[Sequence[Decimal]], Decimal]] = {
    "mean": lambda readings: mean_and_deviation(readings)[0],
    "median": statistics.median,
    "max": max,
    "min": min,
}


@dataclass(frozen=True)
class Autocorrelation:
    lags: int
    n_eff: float


@dataclass(frozen=True)
class Scatter:
    """What a series of readings says of its own random error."""

    mean: float
    s: float | None
    component: Component | None
    autocorrelation: Autocorrelation | None = None


def mean_and_deviation(readings: Sequence[Decimal]) -> tuple[Decimal, float]:
    """The mean and s, worked in decimals so that a large common part costs no digits."""
    with localcontext(Context(prec=60)):
        mean = sum(readings, Decimal(0)) / len(readings)
        squares = sum(((reading - mean) ** 2 for reading in readings), Decimal(0))
        return mean, float((squares / max(len(readings) - 1, 1)).sqrt())


def scatter(
    readings: Sequence[Decimal], estimate: Estimate, sigma: float | None, *, autocorrelated: bool
) -> Scatter:
    count = len(readings)
    mean, s = mean_and_deviation(readings)
    known_s = s if count > 1 else None
    # `each`, `max` and `min` report one reading, which scatters by the whole of s.
    divisor = {"mean": math.sqrt(count), "median": math.sqrt(count / (math.pi / 2))}.get(
        estimate, 1
    )
    if count == 1:
        divisor = 1
    if sigma is not None:
        return Scatter(float(mean), known_s, Component("sigma", "A", sigma / divisor, Normal()))
    if s == 0:
        return Scatter(float(mean), known_s, None)
    u, dof, dependence = s / divisor, count - 1.0, None
    if autocorrelated:
        r = _leading_positive(autocorrelations(readings))
        lags = np.arange(1, len(r) + 1)
        n_eff = float(count / (1 + 2 * np.sum((1 - lags / count) * r)))
        dof = float(count / (1 + 2 * np.sum(r**2)) - 1)
        if n_eff <= 1 or dof < 1:
            raise Refusal(
                "the readings depend on each other too strongly for so short a series. Take more",
                "autocorrelation",
            )
        u, dependence = (
            s * math.sqrt((count - 1) / (count * (n_eff - 1))),
            Autocorrelation(len(r), n_eff),
        )
    component = Component("readings", "A", u, normal_or_student(dof), dof)
    return Scatter(float(mean), s, component, dependence)


def deviations(readings: Sequence[Decimal]) -> Array:
    """The readings less their mean, scaled to a length of one."""
    centred: Array = np.array([float(reading - readings[0]) for reading in readings])
    centred -= centred.mean()
    centred /= np.linalg.norm(centred)
    return centred


def autocorrelations(readings: Sequence[Decimal]) -> Array:
    """r_k for the lags 1 to n - 1."""
    spectrum = np.fft.rfft(deviations(readings), 2 * len(readings))
    return np.fft.irfft(np.abs(spectrum) ** 2)[1 : len(readings)]


def _leading_positive(r: Array) -> Array:
    return r[: int(np.argmax(np.append(r, 0) <= 1e-12))]


def suspicious_lag_one(readings: Sequence[Decimal]) -> float | None:
    """r_1, where it is too large for independent readings."""
    if len(readings) < 20:
        return None
    centred = deviations(readings)
    r = float(centred[1:] @ centred[:-1])
    return r if r > 2 / math.sqrt(len(readings)) else None


def chance_of_correlation(r: float, pairs: int) -> float:
    """The probability that so many unrelated pairs show a correlation as strong as r."""
    if pairs < 3:
        return 1.0
    if abs(r) >= 1:
        return 0.0
    return 1 - Student(pairs - 2).coverage(abs(r) * math.sqrt((pairs - 2) / (1 - r**2)))
