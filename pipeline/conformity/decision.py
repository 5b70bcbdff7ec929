"""The four cases of ILAC-G8:03/2009, and the decision rules of ILAC-G8:09/2019."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal

from pipeline.conformity.tolerance import Tolerance
from pipeline.job.fields import ratio
from pipeline.job.settings import Decision, Rule

Verdict = Literal["pass", "conditional-pass", "inconclusive", "conditional-fail", "fail"]
BEST_FIRST: tuple[Verdict, ...] = (
    "pass",
    "conditional-pass",
    "inconclusive",
    "conditional-fail",
    "fail",
)


@dataclass(frozen=True)
class Result:
    """A value and how far its interval reaches each way, as decimals, so that ties are ties."""

    value: Decimal
    below: Decimal
    above: Decimal
    #: The probability that the true value is within the tolerance.
    probability: float = 0.0

    def reach(self, r: Decimal = Decimal(1)) -> tuple[Decimal, Decimal]:
        return self.value - r * self.below, self.value + r * self.above


def case_of(result: Result, tolerance: Tolerance) -> int:
    if tolerance.holds(*result.reach()):
        return 1
    if tolerance.holds(result.value, result.value):
        return 2
    return 3 if tolerance.touches(*result.reach()) else 4


def guard_factor(decision: Decision) -> Decimal | None:
    """The r of the guard band w = r·U within which a result is not simply accepted."""
    if decision.rule in ("guard-band", "non-binary"):
        return Decimal(1) if decision.r is None else decision.r
    return {"simple": Decimal(0), "ilac-g8-2009": Decimal(1)}.get(decision.rule)


def _by_case(result: Result, tolerance: Tolerance, _: Decision) -> Verdict:
    case = case_of(result, tolerance)
    return "pass" if case == 1 else "fail" if case == 4 else "inconclusive"


def _binary(result: Result, tolerance: Tolerance, decision: Decision) -> Verdict:
    accepted = tolerance.holds(*result.reach(guard_factor(decision) or Decimal(0)))
    return "pass" if accepted else "fail"


def _non_binary(result: Result, tolerance: Tolerance, decision: Decision) -> Verdict:
    r = guard_factor(decision) or Decimal(1)
    case = case_of(replace(result, below=r * result.below, above=r * result.above), tolerance)
    verdicts: tuple[Verdict, ...] = ("pass", "conditional-pass", "conditional-fail", "fail")
    return verdicts[case - 1]


def _by_probability(result: Result, _: Tolerance, decision: Decision) -> Verdict:
    return "pass" if result.probability >= ratio(decision.at_least) - 1e-12 else "fail"


RULES: dict[Rule, Callable[[Result, Tolerance, Decision], Verdict]] = {
    "ilac-g8-2009": _by_case,
    "simple": _binary,
    "guard-band": _binary,
    "non-binary": _non_binary,
    "probability": _by_probability,
}


def worst(verdicts: Iterable[Verdict | None]) -> Verdict | None:
    """The verdict of a job: the worst of its judged tests."""
    return max(filter(None, verdicts), key=BEST_FIRST.index, default=None)
