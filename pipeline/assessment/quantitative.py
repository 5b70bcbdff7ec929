"""The result of a direct test, a model or an instrument check."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from pipeline.assessment import budgets, inputs, statements
from pipeline.assessment.context import Context
from pipeline.job.faults import Notice
from pipeline.job.lab_tests import DirectTest, ModelTest
from pipeline.job.quantity import Quantity
from pipeline.record.base import finite
from pipeline.record.results import Result
from pipeline.uncertainty import cnbop
from pipeline.uncertainty.evaluation import Evaluation, evaluate
from pipeline.uncertainty.indirect import build_measurand
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.precision import finest_step
from pipeline.uncertainty.quantities import Measured, measure


def evaluate_test(
    context: Context, test: DirectTest | ModelTest, earlier: Mapping[str, Measurand]
) -> Iterator[tuple[str, Evaluation]]:
    """Each result of the test, with its id."""
    rules = context.rules

    def measured(symbol: str, quantity: Quantity, role: str) -> list[Measured]:
        found = measure(symbol, quantity, rules.outliers, context.register)
        if rules.procedure == "cnbop":
            return [cnbop.determine(each, rules, role=role) for each in found]
        return found

    def as_input(symbol: str, quantity: Quantity) -> Measured:
        return measured(symbol, quantity, "input")[0]

    if isinstance(test, ModelTest):
        if rules.procedure != "cnbop":
            earlier = {name: measurand.undetermined() for name, measurand in earlier.items()}
        model = build_measurand(context.job, test, earlier, as_input)
        measurands = {test.id: model}
    else:
        found = measured(test.id, test, "check" if test.check else "test")
        ids = [test.id]
        if test.estimate == "each" and found[0].series:
            ids = [f"{test.id}.{position}" for position in found[0].series.positions]
        measurands = {i: Measurand.direct(f"test {i}", m) for i, m in zip(ids, found, strict=True)}
    seen: set[str] = set()
    for name, measurand in measurands.items():
        evaluation = evaluate(measurand, rules)
        notices = [*evaluation.notices, *_ignored_settings(context, measurand)]
        context.warn(*(notice for notice in notices if notice.code not in seen), result=name)
        seen |= {notice.code for notice in notices}
        yield name, evaluation


def _ignored_settings(context: Context, measurand: Measurand) -> list[Notice]:
    test, rules = context.test, context.rules
    ignored = {
        "determination": rules.procedure != "cnbop"
        and (test.determination or context.job.determination),
        "monte_carlo": test.monte_carlo
        and rules.procedure != "monte-carlo"
        and not rules.cross_check,
        "precision": test.precision not in (None, "none")
        and not finest_step(measurand, rules.precision),
    }
    return [Notice("setting-ignored", {"key": key}) for key, found in ignored.items() if found]


def measured_result(
    context: Context,
    test: DirectTest | ModelTest,
    result_id: str,
    evaluation: Evaluation,
    *,
    first: bool,
) -> Result:
    """Of the results that `estimate: each` gives, only the `first` carries the readings."""
    measurand, expansion, rules = evaluation.measurand, evaluation.expansion, context.rules
    name = context.name
    if result_id != test.id:
        name = context.language("{name}, reading {n}", name=name, n=result_id.rpartition(".")[2])
    symbols = inputs.symbols(measurand, test.id)
    used = measurand.inputs.values()
    size = abs(expansion.value) if abs(expansion.value) > 1e-9 * expansion.u else None
    fields: dict[str, Any] = {
        "kind": "model" if measurand.steps else "direct",
        **context.particulars(),
        **statements.stated(context, test, result_id, name, evaluation),
        **budgets.workings(context, evaluation, symbols),
    }
    return Result(
        id=result_id,
        name=name,
        unit=measurand.unit,
        value=expansion.value,
        u=expansion.u,
        dof=finite(expansion.dof),
        k=expansion.k,
        p=expansion.p,
        U=expansion.U,
        relative_u=size and expansion.u / size,
        relative_U=size and expansion.U / size,
        procedure=rules.procedure,
        determination=evaluation.determination,
        basis=expansion.basis,
        excluded=tuple(float(value) for each in used for value in _excluded(each)),
        achieved_coverage=evaluation.achieved_coverage,
        u_second_order=evaluation.second_order_u,
        interval=expansion.interval if expansion.simulation else None,
        worst_case=measurand.worst_case,
        inputs=tuple(
            inputs.recorded(context.language, symbols[key], each, with_readings=first)
            for key, each in measurand.inputs.items()
        ),
        from_customer=any(each.quantity.from_customer for each in used),
        instruments=tuple(dict.fromkeys(name for each in used for name in each.instruments)),
        **fields,
    )


def _excluded(measured: Measured) -> list[Decimal]:
    positions = measured.series.excluded if measured.series else ()
    return [measured.quantity.typed[position - 1] for position in positions]
