"""Propagation of distributions by the Monte Carlo method (JCGM 101, clause 7)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from pipeline.job.faults import Refusal
from pipeline.job.settings import IntervalKind, MonteCarlo
from pipeline.uncertainty.distributions import Array
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.sampling import Sampler

# A batch fits the processor's cache. Ten of them make the scatter of their figures trustworthy.
_BATCH, _FEWEST_BATCHES, _MOST_ADAPTIVE_TRIALS = 50_000, 10, 10_000_000


@dataclass(frozen=True)
class Simulation:
    #: The results of the trials that had one, in no order.
    values: Array = field(repr=False, compare=False)
    trials: int
    #: Trials that left the model's domain.
    failed: int
    mean: float
    sd: float
    low: float
    high: float
    #: False where the tails are so long that the mean and the standard deviation never settle.
    has_variance: bool
    #: Whether the stated correlations were reached.
    faithful: bool
    #: Whether the figures settled; None where the job fixed the number of trials.
    stable: bool | None

    def probability(self, low: float, high: float) -> float:
        return int(np.count_nonzero((self.values >= low) & (self.values <= high))) / len(
            self.values
        )

    @cached_property
    def _ordered(self) -> Array:
        return np.sort(self.values)

    def cdf(self, x: Any) -> Any:
        """Sorting takes longer than the trials did, so one value is answered by counting."""
        if np.ndim(x) == 0:
            return np.count_nonzero(self.values < x) / len(self.values)
        return np.searchsorted(self._ordered, x) / len(self.values)

    def histogram(self, bins: int = 48) -> tuple[float, float, list[int]]:
        """The ends of the plotted span, and the trials in each of its bins."""
        margin = (self.high - self.low) * 0.4
        start = max(self.low - margin, float(self.values.min()))
        stop = min(self.high + margin, float(self.values.max()))
        counts = np.zeros(bins + 2, int)
        for part in _parts(self.values):
            position = (part - start) * (bins * (1 - 1e-12) / (stop - start)) + 1
            counts += np.bincount(np.clip(position, 0, bins + 1).astype(int), minlength=bins + 2)
        return start, stop, counts[1:-1].tolist()


def _parts(values: Array) -> Iterator[Array]:
    return (values[start : start + _BATCH] for start in range(0, len(values), _BATCH))


def numerical_tolerance(u: float) -> float:
    """Half a unit of the second significant digit of u (7.9.2)."""
    return 0.5 * 10.0 ** (int(f"{u:.1e}".split("e")[1]) - 1)


def run_trials(
    measurand: Measurand, p: float, settings: MonteCarlo, tighter: float = 1
) -> Simulation:
    """`tighter` divides the tolerance of an adaptive run, as a validation asks (8.2)."""
    sampler, least = Sampler(measurand, settings.seed), math.ceil(100 / (1 - p) - 1e-6)
    if settings.trials and settings.trials < least / 10:
        problem = f"are too few for this level of confidence. Write at least {least}"
        raise Refusal(problem, "monte_carlo", "trials")
    # Pages of this array that no trial reaches are never given memory.
    values = np.empty(settings.trials or _MOST_ADAPTIVE_TRIALS)
    batch = _BATCH if settings.trials else max(_BATCH, least)
    figures: list[tuple[float, ...]] = []
    trials, kept, stable = 0, 0, None
    while trials < len(values) and not stable:
        start, stop = kept, min(trials + batch, len(values))
        while trials < stop:
            count = min(_BATCH, stop - trials)
            drawn = sampler.trials(count)
            if not -1e150 < drawn.min() <= drawn.max() < 1e150:
                drawn = drawn[np.abs(drawn) < 1e150]
            values[kept : kept + len(drawn)] = drawn
            trials, kept = trials + count, kept + len(drawn)
        if kept < trials / 2:
            raise Refusal(
                f"has no value in {trials - kept} of {trials} trials, so no result can be given. "
                "Check the inputs under a root, logarithm or arc function",
                "model",
            )
        if not settings.trials:
            figures.append(_figures(values[start:kept].copy(), p, settings.interval))
            stable = _has_settled(figures, sampler.has_variance, tighter)
    mean, sd, low, high = _figures(values[:kept], p, settings.interval)
    return Simulation(
        values=values[:kept],
        trials=trials,
        failed=trials - kept,
        mean=mean,
        sd=sd,
        low=low,
        high=high,
        has_variance=sampler.has_variance and not _tails_rule(mean, sd, low, high),
        faithful=sampler.faithful,
        stable=stable,
    )


def _tails_rule(mean: float, sd: float, low: float, high: float) -> bool:
    """Whether a few trials far out decide the moments, as they do for exp(t) or 1/x near zero."""
    return sd > 2 * (high - low) or not low <= mean <= high


def _figures(values: Array, p: float, kind: IntervalKind) -> tuple[float, float, float, float]:
    """The mean, the standard deviation and the interval (7.6, 7.7). Reorders `values`."""
    count, mean = len(values), float(values.mean())
    squares = (float(np.square(part - mean).sum()) for part in _parts(values))
    sd = math.sqrt(math.fsum(squares) / (count - 1))
    # Either interval has one end in each of these two tails, so only they need an order.
    outside = min(max(count - int(p * count + 0.5), 1), count // 2)
    values.partition(outside - 1)
    values[outside:].partition(count - 2 * outside)
    lows, highs = np.sort(values[:outside]), np.sort(values[-outside:])
    first, widths = (outside - 1) // 2, highs - lows
    # Where the density is flat, the trials' noise alone would decide which interval is shortest.
    if kind == "shortest" and widths.min() < widths[first] * (1 - 4 * math.sqrt(outside) / count):
        first = int(np.argmin(widths))
    return mean, sd, float(lows[first]), float(highs[first])


def _has_settled(figures: list[tuple[float, ...]], has_variance: bool, tighter: float) -> bool:
    if len(figures) < _FEWEST_BATCHES:
        return False
    table = np.array(figures)
    mean, sd, low, high = table.mean(axis=0)
    has_variance = has_variance and not _tails_rule(mean, sd, low, high)
    watched, u = (table, sd) if has_variance else (table[:, 2:], (high - low) / 4)
    scatter = watched.std(axis=0, ddof=1) / math.sqrt(len(figures))
    return bool(np.all(2 * scatter <= numerical_tolerance(u) / tighter))
