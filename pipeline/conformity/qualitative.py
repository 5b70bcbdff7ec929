"""Qualitative methods: a state is found, and no numeric uncertainty is computed."""

from dataclasses import dataclass
from fractions import Fraction

from scipy import special

from pipeline.conformity.decision import Verdict
from pipeline.job.lab_tests import BINARY, AppliedInstrument, QualitativeTest
from pipeline.uncertainty.frame import Frame


@dataclass(frozen=True)
class Trials:
    counts: dict[str, int]
    #: The states whose share is stated: those that comply, or else the positive or commonest one.
    counted: tuple[str, ...]

    @property
    def total(self) -> int:
        return sum(self.counts.values())

    @property
    def successes(self) -> int:
        return sum(self.counts[state] for state in self.counted)

    @property
    def interval(self) -> tuple[float, float]:
        """The 95 % interval of Clopper and Pearson."""
        hits, misses = self.successes, self.total - self.successes
        low = float(special.betaincinv(hits, misses + 1, 0.025)) if hits else 0.0
        return low, float(special.betaincinv(hits + 1, misses, 0.975)) if misses else 1.0


@dataclass(frozen=True)
class Finding:
    states: tuple[str, ...]
    outcome: str | None
    trials: Trials | None
    complying: tuple[str, ...]
    verdict: Verdict | None


def assess_outcome(test: QualitativeTest) -> Finding:
    states, spec = test.states or BINARY, test.spec
    complying = tuple(dict.fromkeys(map(test.state, spec.outcome))) if spec else ()
    outcome, trials = test.state(test.outcome) if test.outcome else None, None
    met = outcome in complying
    if test.trials:
        counts = dict.fromkeys(states, 0)
        for typed, count in test.trials.items():
            counts[test.state(typed)] += count
        likeliest = max(counts, key=counts.__getitem__) if test.states else BINARY[0]
        trials = Trials(counts, complying or (likeliest,))
        needed = Fraction(spec.at_least.fraction or 1) if spec and spec.at_least else 1
        met = Fraction(trials.successes, trials.total) >= needed
    verdict: Verdict | None = None if spec is None else "pass" if met else "fail"
    return Finding(states, outcome, trials, complying, verdict)


def share_of_applied(instrument: AppliedInstrument) -> float:
    """An instrument's limit as a share of the value that it applied."""
    applied = instrument.applied
    limit = Frame(applied.unit, applied.number).span(instrument.limit, "limit")
    return float(limit / abs(applied.number))
