"""The distribution of a sum of independent errors, convolved on a grid. No random numbers."""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from pipeline.uncertainty.distributions import Array, Distribution, Normal, Student
from pipeline.uncertainty.propagation import Propagation

Error = tuple[float, Distribution]

#: Cells on each side of zero: enough to check a level to 0.1 %, and to find U to five digits.
COARSE, FINE = 1024, 32768


def errors_of(propagation: Propagation) -> list[Error]:
    terms = propagation.terms.values()
    return [(abs(t.contribution), t.component.distribution) for t in terms if t.contribution]


def coverage(errors: list[Error], half_width: float, cells: int = COARSE) -> float:
    """The probability that the sum lies within ±half_width."""
    if len(errors) == 1:
        return errors[0][1].coverage(half_width / errors[0][0])
    reach = 6 * max(half_width, _rough_half_width(errors, 0.9))
    edges, covered = _convolved(errors, reach, cells)
    return min(1.0, float(np.interp(half_width, edges, covered)))


def half_width(errors: list[Error], p: float) -> float:
    """The U that holds the sum with the probability p."""
    if len(errors) == 1:
        return errors[0][0] * errors[0][1].factor(p)
    reach = 8 * _rough_half_width(errors, max(p, 0.9))
    while True:
        edges, covered = _convolved(errors, reach, FINE)
        if covered[FINE // 4] >= p:
            cell = int(np.searchsorted(covered, p))
            return float(np.interp(p, covered[cell - 1 : cell + 1], edges[cell - 1 : cell + 1]))
        reach *= 2


def quantiles(errors: list[Error]) -> Callable[[Array], Array]:
    """The quantile function of the sum."""
    if len(errors) == 1:
        return lambda levels: errors[0][0] * errors[0][1].quantile(levels)
    edges, covered = _convolved(errors, 8 * _rough_half_width(errors, 0.99), FINE)
    end = int(np.searchsorted(covered, covered[-1] - 1e-9)) + 1  # beyond this lies only noise
    return lambda p: np.sign(p - 0.5) * np.interp(np.abs(2 * p - 1), covered[:end], edges[:end])


def distribution(errors: list[Error]) -> Callable[[Any], Any]:
    """The distribution function of the sum."""
    if len(errors) == 1:
        return lambda x: errors[0][1].cdf(x / errors[0][0])
    edges, covered = _convolved(errors, 8 * _rough_half_width(errors, 0.99), FINE)
    covered = np.minimum(covered, 1)
    return lambda x: 0.5 + np.sign(x) * np.interp(np.abs(x), edges, covered, right=1) / 2


def _rough_half_width(errors: Iterable[Error], p: float) -> float:
    return math.hypot(*(u * max(shape.factor(p), 1) for u, shape in errors))


def _convolved(errors: list[Error], reach: float, cells: int) -> tuple[Array, Array]:
    """Half-widths up to `reach`, and the probability within each."""
    step = reach / cells
    edges = (np.arange(cells + 1) + 0.5) * step
    # Errors too narrow for the grid would vanish on it, so they join the normal ones.
    pooled = [
        isinstance(shape, Normal) or (u < step and not isinstance(shape, Student))
        for u, shape in errors
    ]
    normal = math.hypot(*(u for (u, _), pool in zip(errors, pooled, strict=True) if pool))
    separate = [error for error, pool in zip(errors, pooled, strict=True) if not pool]
    spectrum = np.ones(2 * cells + 1)
    for u, shape in [*separate, (normal, Normal())] if normal else separate:
        # Each error is symmetric: one side, doubled, has the same real spectrum as both.
        masses = np.diff(2 * shape.cdf(edges / u) - 1, prepend=0)
        spectrum *= np.fft.rfft(masses, 4 * cells).real
    masses = np.maximum(np.fft.irfft(spectrum)[: cells + 1], 0)
    return np.append(0, edges), np.append(0, 2 * np.cumsum(masses) - masses[0])
