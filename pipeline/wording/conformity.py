"""Requirements, statements of conformity and decision rules, in words."""

from collections.abc import Sequence

from pipeline.conformity.accredited_range import Opinion
from pipeline.conformity.decision import Verdict, guard_factor, worst
from pipeline.conformity.instrument_check import CheckResult
from pipeline.conformity.judgement import Judgement
from pipeline.conformity.tolerance import Tolerance
from pipeline.job.fields import ratio
from pipeline.job.figures import Figure
from pipeline.job.settings import Decision
from pipeline.record.results import Result, Risks
from pipeline.uncertainty.evaluation import Evaluation
from pipeline.wording.language import N_, Language
from pipeline.wording.numbers import with_unit
from pipeline.wording.terms import term

_CASES = {
    1: N_("the result is within the limits, allowing for {uncertainty}"),
    2: N_("the result itself is within the limits, but not when allowing for {uncertainty}"),
    3: N_("the result itself is outside the limits, but not when allowing for {uncertainty}"),
    4: N_("the result is outside the limits, even allowing for {uncertainty}"),
}
_UNCERTAINTY = {
    "A": N_("the type A expanded uncertainty at a level of confidence of {level}"),
    "B": N_("the type B expanded uncertainty at a level of confidence of {level}"),
    "": N_("the expanded uncertainty at a level of confidence of {level}"),
}
_ACCEPTANCE: dict[Verdict, str] = {
    "pass": N_("the result is within the acceptance limits"),
    "conditional-pass": N_("the result is within the limits, but in the guard band"),
    "conditional-fail": N_("the result is outside the limits, but by less than the guard band"),
    "fail": N_("the result is outside the acceptance limits"),
}
_RULES = {
    "ilac-g8-2009": N_(
        "ILAC-G8:03/2009. Compliance, or non-compliance, is stated only where the result with "
        "its expanded uncertainty lies wholly within, or wholly outside, the limits: these "
        "are cases 1 and 4. In cases 2 and 3 it reaches across a limit."
    ),
    "simple": N_(
        "Simple acceptance, ILAC-G8:09/2019. A result within the limits complies. At a limit, "
        "the risk of a wrong decision is up to 50 %."
    ),
    "guard-band": N_(
        "Binary statement with a guard band, ILAC-G8:09/2019. A result complies within the "
        "limits moved inwards by w = {r}·U."
    ),
    "non-binary": N_(
        "Non-binary statement with a guard band w = {r}·U, ILAC-G8:09/2019. A result that is "
        "nearer to a limit than the guard band, on either side, gets a conditional statement."
    ),
    "probability": N_(
        "Conformance probability, JCGM 106. A result complies where the probability of a true "
        "value within the limits is at least {level}."
    ),
}
_OPINIONS: dict[Opinion, str] = {
    "complies": N_("any value {result} meets the requirement"),
    "does-not-comply": N_("no value {result} meets the requirement"),
    "undecided": N_("a value {result} may or may not meet the requirement"),
}
_OVERALL: dict[Verdict, str] = {
    "pass": N_("every assessed result meets its requirement."),
    "conditional-pass": N_("these results are in the guard band: {tests}."),
    "inconclusive": N_("these results are too near a limit to decide: {tests}."),
    "conditional-fail": N_("these results are outside a limit, but in the guard band: {tests}."),
    "fail": N_("these results do not meet their requirements: {tests}."),
}


def figure(_: Language, typed: Figure) -> str:
    return with_unit(_.numbers.typed(typed.number), typed.unit)


def requirement(_: Language, tolerance: Tolerance, unit: str | None) -> str:
    lower, upper, typed = tolerance.lower, tolerance.upper, _.numbers.typed
    if lower and upper and not (lower.strict or upper.strict):
        span = _("{low} to {high}", low=typed(lower.value), high=typed(upper.value))
        return with_unit(span, unit)
    return "; ".join(
        f"{signs[limit.strict]} {with_unit(typed(limit.value), unit)}"
        for limit, signs in ((lower, "≥>"), (upper, "≤<"))
        if limit
    )


def rule_text(_: Language, decision: Decision) -> str:
    r, level = guard_factor(decision) or 0, _.numbers.level(ratio(decision.at_least))
    return _(_RULES[decision.rule], r=_.numbers.exact(str(r)), level=level)


def _sentence(_: Language, verdict: Verdict, reason: str) -> str:
    return f"{term(_, 'verdict', verdict)}: {reason}."


def statement(_: Language, judgement: Judgement, evaluation: Evaluation, decision: Decision) -> str:
    simplified = evaluation.determination if evaluation.determination in ("A", "B") else ""
    uncertainty = _(_UNCERTAINTY[simplified], level=_.numbers.level(evaluation.expansion.p))
    if decision.rule == "ilac-g8-2009":
        reason = _(_CASES[judgement.case], uncertainty=uncertainty)
    elif decision.rule == "probability":
        probability = _.numbers.probability(judgement.probability)
        reason = _("the conformance probability is {probability}", probability=probability)
    elif decision.rule == "non-binary" and judgement.verdict == "fail":
        reason = _("the result is outside the limits by more than the guard band")
    else:
        reason = _(_ACCEPTANCE[judgement.verdict])
    return _sentence(_, judgement.verdict, reason)


def rounding_note(_: Language, judgement: Judgement) -> str | None:
    if (judgement.printed_case, judgement.printed_verdict) == (judgement.case, judgement.verdict):
        return None
    return _(
        "The unrounded figures decide. The rounded ones printed here would give case {case} "
        "({verdict}).",
        case=judgement.printed_case,
        verdict=term(_, "verdict", judgement.printed_verdict),
    )


def global_risks(_: Language, risks: Risks) -> str:
    return _(
        "Of all that the process delivers, {conforming} conforms; the global consumer's risk is "
        "{consumer}, and the global producer's risk {producer}.",
        **{name: _.numbers.probability(share) for name, share in risks},
    )


def opinion(_: Language, name: str, found: Opinion, result: str) -> str:
    return f"{name}: {_(_OPINIONS[found], result=result)}."


def check_requirement(_: Language, check: CheckResult, unit: str | None) -> str | None:
    if check.max_error is not None:
        return f"Δx + U(Δx) < {with_unit(_.numbers.typed(check.max_error), unit)}"
    if check.max_relative is not None:
        return f"R < {_.numbers.per_cent(_.numbers.exact(check.max_relative, -2))}; Δx ≤ U(Δx)"
    return None


def check_statement(_: Language, check: CheckResult, verdict: Verdict, unit: str | None) -> str:
    error, U = (with_unit(_.numbers.significant(x), unit) for x in (check.error, check.U))
    reason = _("the error of indication is Δx = {error}, with U(Δx) = {U}", error=error, U=U)
    return _sentence(_, verdict, reason)


def check_rule(_: Language, check: CheckResult) -> str:
    if check.method_2:
        return _(
            "Instrument check, method 2. The error of indication plus its expanded uncertainty "
            "must be less than the permissible error."
        )
    return _(
        "Instrument check, method 1. The relative error must be less than the permissible one, "
        "and the error of indication at most its expanded uncertainty."
    )


def overall(_: Language, results: Sequence[Result]) -> str | None:
    """The statement for the whole job, naming the tests that it does not cover."""
    verdicts = [(r.name, r.conformity.verdict if r.conformity else None) for r in results]
    verdict = worst(own for _name, own in verdicts)
    if verdict is None:
        return None

    def named(wanted: Verdict | None) -> str:
        return "; ".join(name for name, own in verdicts if own == wanted)

    sentences = [f"{term(_, 'verdict', verdict)}: {_(_OVERALL[verdict], tests=named(verdict))}"]
    if verdict != "inconclusive" and named("inconclusive"):
        sentences.append(_("No decision is possible for: {tests}.", tests=named("inconclusive")))
    if named(None):
        sentences.append(_("This statement does not cover: {tests}.", tests=named(None)))
    beyond = (r.name for r in results if r.out_of_range and r.out_of_range.adverse)
    if failing := "; ".join(beyond):
        opinion = _("In the laboratory's opinion, these do not comply: {tests}.", tests=failing)
        sentences.append(opinion)
    return " ".join(sentences)
