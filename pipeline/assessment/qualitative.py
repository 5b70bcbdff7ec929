"""The result of a qualitative test."""

from collections.abc import Iterator
from dataclasses import replace

from pipeline.assessment.context import Context
from pipeline.conformity.qualitative import assess_outcome, share_of_applied
from pipeline.job.faults import Notice, under
from pipeline.job.lab_tests import FACTORS, QualitativeTest
from pipeline.record import results
from pipeline.uncertainty.frame import Frame
from pipeline.uncertainty.instruments import check_range
from pipeline.wording import qualitative as words
from pipeline.wording.conformity import figure


def qualitative_result(context: Context, test: QualitativeTest) -> results.Result:
    _, finding, item = context.language, assess_outcome(test), context.job.details.item
    written = words.write_finding(
        _, context.name, (item.name or item.id) if item else None, finding
    )
    trials, spec = finding.trials, test.spec
    if spec is None and (
        finding.outcome == "negative" or (trials and trials.counts.get("negative"))
    ):
        context.warn(Notice("negative-outcome"))
    return results.Result(
        id=test.id,
        name=context.name,
        kind="qualitative",
        reported=written.reported,
        printed=written.printed,
        statement=written.statement,
        requirement=spec and words.requirement(_, finding, spec),
        reference=spec and spec.reference,
        conformity=finding.verdict
        and results.Conformity(
            verdict=finding.verdict,
            statement=words.statement(_, finding.verdict),
            rule="outcome",
            rule_text=words.rule_text(_),
        ),
        outcome=finding.outcome,
        states=finding.states,
        trials=trials
        and results.Trials(
            counts=trials.counts,
            counted=trials.counted,
            total=trials.total,
            share=trials.successes / trials.total,
            interval=trials.interval,
        ),
        factors=tuple(
            results.Factor(factor=factor, rating=test.factors[factor])
            for factor in dict.fromkeys([*FACTORS, *test.factors])
        ),
        applied=tuple(_applied(context, test)),
        from_customer=test.from_customer,
        instruments=tuple(each.instrument for each in test.instruments if each.instrument),
        **context.particulars(),
    )


def _applied(context: Context, test: QualitativeTest) -> Iterator[results.Applied]:
    for index, used in enumerate(test.instruments):
        name = used.name
        if used.instrument:
            with under("instruments", index, "instrument"):
                registered = context.register.in_calibration(used.instrument)
                frame = Frame(used.applied.unit or registered.unit, figures_in=registered.unit)
                check_range(registered, frame, [used.applied.number])
            name = name or registered.name or registered.id
            context.warn(*context.register.notices(used.instrument))
        with under("instruments", index):
            share = share_of_applied(used)
        limit = replace(used.limit, unit=used.limit.unit or used.applied.unit)
        applied, limit_text = (figure(context.language, f) for f in (used.applied, limit))
        yield results.Applied(name=name or "", applied=applied, limit=limit_text, share=share)
