"""The budget tables of a result, as the Record keeps them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from pipeline.assessment.context import Context
from pipeline.job.faults import Refusal
from pipeline.job.lab_tests import ModelTest
from pipeline.record import budget
from pipeline.record.base import finite
from pipeline.uncertainty import approximate
from pipeline.uncertainty.components import root_sum_of_squares
from pipeline.uncertainty.evaluation import Evaluation
from pipeline.uncertainty.expansion import Expansion
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.model import value_of
from pipeline.uncertainty.procedures import PROCEDURES, linear_part
from pipeline.uncertainty.propagation import Propagation
from pipeline.uncertainty.quantities import Measured
from pipeline.wording.terms import term

Symbols = Mapping[str, str]


def workings(context: Context, evaluation: Evaluation, symbols: Symbols) -> dict[str, Any]:
    """The fields of the Result that show how its uncertainty was found."""
    measurand, propagation = evaluation.measurand, evaluation.propagation
    procedure = context.rules.procedure
    fields: dict[str, Any] = {
        "budget": _rows(context, measurand, propagation, symbols),
        "left_out": _rows(context, measurand, None, symbols, counted=False),
        "correlations": _correlations(propagation, symbols),
        "equations": tuple(_equations(context, evaluation, symbols)),
        "monte_carlo": _monte_carlo(context, evaluation.expansion),
        "cross_check": _cross_check(context, evaluation),
    }
    if procedure == "cnbop" and not measurand.steps:
        fields["groups"] = _groups(measurand.inputs[measurand.key])
    if procedure in approximate.PROCEDURES:
        fields["expanded_inputs"] = tuple(_expanded_inputs(measurand, procedure, symbols))
    return fields


def _rows(
    context: Context,
    measurand: Measurand,
    propagation: Propagation | None,
    symbols: Symbols,
    *,
    counted: bool = True,
) -> tuple[budget.BudgetRow, ...]:
    rows = []
    for key, measured in measurand.inputs.items():
        for index, component in enumerate(measured.components):
            found = propagation.terms.get((key, index)) if propagation else None
            if measured.counts(component) != counted or (propagation and not found):
                continue
            source = kind = term(context.language, "source", component.kind)
            if component.name:
                alike = sum(other.name == component.name for other in measured.components) > 1
                source = f"{component.name}: {kind.lower()}" if alike else component.name
            name = source
            if measurand.steps:
                name = symbols[key] + (f": {source}" if len(measured.components) > 1 else "")
            share = None
            if found and propagation and propagation.u:
                power = 1 if measurand.worst_case else 2
                share = (abs(found.contribution) / propagation.u) ** power
            rows.append(
                budget.BudgetRow(
                    name=name,
                    input=symbols[key],
                    source=source,
                    kind=component.kind,
                    type=component.type,
                    group=component.group,
                    distribution=component.distribution.name,
                    stated=component.stated,
                    divisor=component.divisor,
                    u=component.u,
                    dof=finite(component.dof),
                    sensitivity=found.sensitivity if found else None,
                    contribution=abs(found.contribution) if found else None,
                    share=share,
                )
            )
    return tuple(rows)


def _correlations(
    propagation: Propagation | None, symbols: Symbols
) -> tuple[budget.CorrelationRow, ...]:
    if propagation is None:
        return ()
    return tuple(
        budget.CorrelationRow(
            between=(symbols[link.first], symbols[link.second]),
            r=link.r,
            origin=link.origin,
            chance=link.chance,
            share=propagation.covariance(link) / propagation.u**2 if propagation.u else None,
        )
        for link in propagation.links
    )


def _groups(measured: Measured) -> budget.Groups:
    def u_of(*groups: str | None) -> float | None:
        members = [component for component in measured.counted if component.group in groups]
        return root_sum_of_squares(members) if members else None

    return budget.Groups(
        random=u_of(None),
        systematic=u_of("instrument", "environment", "other"),
        instrument=u_of("instrument"),
        environment=u_of("environment"),
        other=u_of("other"),
    )


def _expanded_inputs(
    measurand: Measurand, procedure: str, symbols: Symbols
) -> Iterator[budget.ExpandedInput]:
    exponents = approximate.exponents(measurand) or {}
    for key in measurand.uncertain:
        measured = measurand.inputs[key]
        parts = approximate.Parts.of(measured)
        U = parts.expanded(procedure, in_model=bool(measurand.steps))
        yield budget.ExpandedInput(
            input=symbols[key],
            u_A=parts.u_A,
            t=parts.t if parts.u_A else None,
            U_A=parts.U_A,
            limit=parts.limit,
            U=U,
            relative=U / abs(measured.value) if key in exponents and measured.value else None,
            exponent=exponents.get(key),
        )


def _equations(
    context: Context, evaluation: Evaluation, symbols: Symbols
) -> Iterator[budget.Equation]:
    whole, test, procedure = evaluation.measurand, context.test, context.rules.procedure
    own = len(test.equations) if isinstance(test, ModelTest) else 0
    values = whole.estimates
    for position, step in enumerate(whole.steps, 1):
        values[step.key] = value_of(step.tree, values, step.text)
        if position <= len(whole.steps) - own:
            continue
        last = position == len(whole.steps)
        part = whole if last else whole.up_to(position, values[step.key])
        propagation = evaluation.propagation if last else linear_part(part)
        expansion = evaluation.expansion if last else _expanded(context, part)
        fields: dict[str, Any] = {}
        if propagation and procedure in approximate.PROCEDURES:
            terms = tuple(_expanded_terms(propagation, procedure, symbols))
            fields["terms"], fields["sum_of_squares"] = terms, math.fsum(t.square for t in terms)
            fields["factor"] = approximate.factor(propagation, procedure)
        yield budget.Equation(
            symbol=step.symbol,
            text=step.text,
            unit=step.unit,
            value=expansion.value if expansion else part.value,
            u=expansion.u if expansion else None,
            k=expansion.k if expansion else None,
            U=expansion.U if expansion else None,
            budget=_rows(context, part, propagation, symbols),
            correlations=_correlations(propagation, symbols),
            **fields,
        )


def _expanded(context: Context, intermediate: Measurand) -> Expansion | None:
    """An intermediate result is expanded to first order, even where the last is simulated."""
    rules = context.rules
    if rules.procedure in ("monte-carlo", "convolution"):
        rules = replace(rules, procedure="gum")
    try:
        return PROCEDURES[rules.procedure](intermediate, rules)
    except Refusal:  # it has no uncertainty, or none to first order
        return None


def _expanded_terms(
    propagation: Propagation, procedure: str, symbols: Symbols
) -> Iterator[budget.ExpandedTerm]:
    for key, slope in propagation.linear.sensitivities.items():
        parts = approximate.Parts.of(propagation.measurand.inputs[key])
        U = parts.expanded(procedure, in_model=True)
        yield budget.ExpandedTerm(
            input=symbols[key], sensitivity=slope, U=U, square=(slope * U) ** 2
        )


def _monte_carlo(context: Context, expansion: Expansion) -> budget.MonteCarlo | None:
    simulation, settings = expansion.simulation, context.rules.monte_carlo
    if simulation is None:
        return None
    start, stop, counts = simulation.histogram()
    return budget.MonteCarlo(
        trials=simulation.trials,
        failed=simulation.failed,
        seed=settings.seed,
        interval=settings.interval,
        stable=simulation.stable,
        has_variance=simulation.has_variance,
        histogram=budget.Histogram(start=start, stop=stop, counts=tuple(counts)),
    )


def _cross_check(context: Context, evaluation: Evaluation) -> budget.CrossCheck | None:
    check = evaluation.cross_check
    if check is None:
        return None
    methods = {
        str(procedure): budget.ComparedMethod(
            value=each.expansion.value,
            u=each.expansion.u,
            k=each.expansion.k,
            U=each.expansion.U,
            interval=each.expansion.interval,
            distance=each.distance,
            validated=each.validated,
        )
        for procedure, each in check.methods.items()
    }
    validated = methods[context.rules.procedure].validated
    return budget.CrossCheck(validated=validated, tolerance=check.tolerance, methods=methods)
