"""One result held against its specification under a decision rule."""

from dataclasses import dataclass, replace
from decimal import Decimal

from pipeline.conformity.decision import RULES, Result, Verdict, case_of, guard_factor
from pipeline.conformity.risk import Ends, GlobalRisks, Knowledge, global_risks
from pipeline.conformity.tolerance import Tolerance
from pipeline.job.faults import Refusal
from pipeline.job.fields import ratio
from pipeline.job.requirements import Spec
from pipeline.job.settings import Decision
from pipeline.uncertainty.expansion import Expansion
from pipeline.uncertainty.frame import Frame
from pipeline.uncertainty.rounding import cleared, cleared_beside


@dataclass(frozen=True)
class Judgement:
    tolerance: Tolerance
    case: int
    verdict: Verdict
    probability: float
    #: The results that would pass; None where the guard bands leave no room for any.
    acceptance: Ends | None
    risks: GlobalRisks | None
    #: The case that a reader would find from the printed figures.
    printed_case: int
    #: Whether that reader would also reach another verdict.
    printed_verdict: Verdict

    @property
    def specific_risk(self) -> float:
        """The probability that this item is on the other side from where it was put."""
        inside = self.verdict in ("pass", "conditional-pass") or (
            self.verdict == "inconclusive" and self.case == 2
        )
        return 1 - self.probability if inside else self.probability


def judge(
    expansion: Expansion, printed: Result, spec: Spec, decision: Decision, frame: Frame
) -> Judgement:
    """The unrounded figures decide."""
    tolerance, knowledge = Tolerance.of(spec, frame), Knowledge.of(expansion)
    probability = float(knowledge.conformance(expansion.value, tolerance.ends))
    value, below = cleared_beside(expansion.value, expansion.U), cleared(expansion.U)
    above = below
    if expansion.simulation:
        low, high = (cleared_beside(end, expansion.U) for end in expansion.interval)
        below, above = value - low, high - value
    result = Result(value, below, above, probability)
    acceptance = _acceptance(result, tolerance, decision, knowledge)
    risks = None
    if spec.process:
        mean = frame.point(spec.process.mean, "process", "mean")
        sd = Frame(frame.unit, mean).span(spec.process.sd, "process", "sd")
        if sd == 0:
            raise Refusal("is a share of a zero mean. Write it as a number", "process", "sd")
        risks = global_risks(float(mean), float(sd), knowledge, tolerance.ends, acceptance)
    rule, printed = RULES[decision.rule], replace(printed, probability=probability)
    return Judgement(
        tolerance,
        case_of(result, tolerance),
        rule(result, tolerance, decision),
        probability,
        acceptance,
        risks,
        case_of(printed, tolerance),
        rule(printed, tolerance, decision),
    )


def _acceptance(
    result: Result, tolerance: Tolerance, decision: Decision, knowledge: Knowledge
) -> Ends | None:
    r = guard_factor(decision)
    if r is None:
        return knowledge.acceptance(tolerance.ends, ratio(decision.at_least))
    lower, upper = tolerance.lower, tolerance.upper
    low = lower.value + r * result.below if lower else Decimal("-inf")
    high = upper.value - r * result.above if upper else Decimal("inf")
    return (float(low), float(high)) if low <= high else None
