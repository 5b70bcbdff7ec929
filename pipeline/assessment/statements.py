"""What is stated of a measured result: its figures, and how it stands to its requirement."""

import math
from dataclasses import replace
from decimal import Decimal
from typing import Any

from pipeline.assessment.context import Context
from pipeline.conformity import accredited_range, decision
from pipeline.conformity.instrument_check import check_instrument
from pipeline.conformity.judgement import judge
from pipeline.conformity.risk import Ends, Knowledge
from pipeline.conformity.tolerance import Tolerance
from pipeline.job.faults import Notice, under
from pipeline.job.fields import ratio
from pipeline.job.lab_tests import DirectTest, ModelTest
from pipeline.job.numbers import plain
from pipeline.job.requirements import Check, Spec
from pipeline.record import results
from pipeline.record.base import finite
from pipeline.uncertainty import convolution
from pipeline.uncertainty.coverage import errors_in_full
from pipeline.uncertainty.evaluation import Evaluation
from pipeline.uncertainty.frame import Frame
from pipeline.uncertainty.rounding import cleared_beside
from pipeline.wording import conformity as words
from pipeline.wording.results import write_out_of_range, write_result


def stated(
    context: Context,
    test: DirectTest | ModelTest,
    result_id: str,
    name: str,
    evaluation: Evaluation,
) -> dict[str, Any]:
    """The fields of the Result that hold statements."""
    _, measurand, expansion = context.language, evaluation.measurand, evaluation.expansion
    value = cleared_beside(expansion.value, expansion.U)
    frame = Frame(measurand.unit, value, measurand.temperature)
    with under("range"):
        beyond = test.range and accredited_range.outside(value, test.range, frame)
    if beyond:
        written = write_out_of_range(_, name, beyond, frame.unit)
    else:
        written = write_result(_, name, evaluation, context.rules)
        context.warn(*_provider_overruled(context, evaluation), result=result_id)
    fields: dict[str, Any] = dict(vars(written))
    opinion = None
    if test.spec:
        with under("spec"):
            tolerance = Tolerance.of(test.spec, frame)
            fields["requirement"] = words.requirement(_, tolerance, frame.unit)
            fields["reference"] = test.spec.reference
            if beyond:
                opinion = beyond.opinion(tolerance)
            else:
                judged = _conformity(context, test.spec, evaluation, written.reported, frame)
                fields["conformity"] = judged
                if judged.note:
                    context.warn(Notice("rounding-changes-case"), result=result_id)
                context.warn(*_doubted(context, judged, evaluation, tolerance), result=result_id)
    if beyond:
        fields["out_of_range"] = results.OutOfRange(
            side=beyond.side,
            end=float(beyond.end),
            U=float(beyond.U) if beyond.U else None,
            opinion=opinion,
            opinion_text=opinion and words.opinion(_, name, opinion, written.printed),
        )
        if fields["out_of_range"].adverse:
            context.warn(Notice("fails-out-of-range"), result=result_id)
    if isinstance(test, DirectTest) and test.check:
        with under("check"):
            fields |= _checked(context, test.check, evaluation, frame)
    return fields


def _provider_overruled(context: Context, evaluation: Evaluation) -> list[Notice]:
    """An external result with its one stated U, which another k would print differently."""
    components = [c for each in evaluation.measurand.inputs.values() for c in each.components]
    if not context.test.provider or [c.kind for c in components] != ["certificate"]:
        return []
    k = components[0].divisor or 0
    same = math.isclose(k, evaluation.expansion.k, rel_tol=1e-3)
    return [] if same else [Notice("provider-k", {"k": f"{k:g}"})]


def _doubted(
    context: Context, judged: results.Conformity, evaluation: Evaluation, tolerance: Tolerance
) -> list[Notice]:
    """A pass by probability that the components' own distributions do not bear out."""
    expansion = evaluation.expansion
    if (judged.rule, judged.verdict) != ("probability", "pass") or expansion.simulation:
        return []
    cdf = convolution.distribution(errors_in_full(evaluation.measurand))
    found = Knowledge(cdf, expansion.u).conformance(expansion.value, tolerance.ends)
    short = found < ratio(context.rules.decision.at_least) - 1e-3
    return [Notice("low-probability", {"achieved": float(found)})] if short else []


def _as_printed(reported: results.Reported) -> decision.Result:
    value, U = Decimal(reported.value), Decimal(reported.U or 0)
    if reported.interval:
        low, high = map(Decimal, reported.interval)
        return decision.Result(value, value - low, high - value)
    return decision.Result(value, U, U)


def _open_ends(ends: Ends | None) -> tuple[float | None, float | None] | None:
    return ends and (finite(ends[0]), finite(ends[1]))


def _conformity(
    context: Context, spec: Spec, evaluation: Evaluation, reported: results.Reported, frame: Frame
) -> results.Conformity:
    _, rule = context.language, context.rules.decision
    judgement = judge(evaluation.expansion, _as_printed(reported), spec, rule, frame)
    return results.Conformity(
        verdict=judgement.verdict,
        statement=words.statement(_, judgement, evaluation, rule),
        rule=rule.rule,
        rule_text=words.rule_text(_, rule),
        case=judgement.case,
        probability=judgement.probability,
        specific_risk=judgement.specific_risk,
        limits=_open_ends(judgement.tolerance.ends),
        acceptance_limits=_open_ends(judgement.acceptance),
        global_risks=judgement.risks and results.Risks(**vars(judgement.risks)),
        note=words.rounding_note(_, judgement),
    )


def _checked(
    context: Context, check: Check, evaluation: Evaluation, frame: Frame
) -> dict[str, Any]:
    _, expansion = context.language, evaluation.expansion
    if expansion.simulation and evaluation.propagation:
        # The trials' u is already widened by Student's t, which k would apply a second time.
        expansion = replace(expansion, u=evaluation.propagation.u)
    found = check_instrument(expansion, check, context.rules, frame)
    conformity = found.verdict and results.Conformity(
        verdict=found.verdict,
        statement=words.check_statement(_, found, found.verdict, frame.unit),
        rule="method-2" if found.method_2 else "method-1",
        rule_text=words.check_rule(_, found),
    )
    return {
        "kind": "check",
        "check": results.Check(**{**vars(found), "reference": plain(found.reference)}),
        "requirement": words.check_requirement(_, found, frame.unit),
        "conformity": conformity,
    }
