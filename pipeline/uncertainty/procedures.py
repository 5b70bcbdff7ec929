"""The procedures, each of which turns a measurand into an expanded uncertainty."""

import math
from collections.abc import Callable

import numpy as np

from pipeline.job.faults import Refusal
from pipeline.job.settings import Procedure, Rules
from pipeline.uncertainty import approximate, cnbop, convolution
from pipeline.uncertainty.components import whole_dof
from pipeline.uncertainty.distributions import Student, normal_or_student
from pipeline.uncertainty.expansion import (
    Basis,
    Expansion,
    first_order,
    no_uncertainty,
    require_independent,
    required_level,
)
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.monte_carlo import run_trials
from pipeline.uncertainty.propagation import Propagation


def _gum(measurand: Measurand, rules: Rules) -> Expansion:
    """k is Student's t at the effective dof (JCGM 100, G.6.4)."""
    propagation = first_order(measurand)
    shape = normal_or_student(whole_dof(propagation.dof))
    basis: Basis = "student" if isinstance(shape, Student) else "normal"
    figures = measurand.value, propagation.u, propagation.dof
    if rules.coverage and rules.coverage.k:
        k = float(rules.coverage.k)
        return Expansion(*figures, k, shape.coverage(k), basis, k_given=True)
    p = required_level(rules)
    return Expansion(*figures, shape.factor(p), p, basis)


def _convolution(measurand: Measurand, rules: Rules) -> Expansion:
    p, propagation = required_level(rules), first_order(measurand)
    require_independent(propagation, rules)
    errors = convolution.errors_of(propagation)
    k = convolution.half_width(errors, p) / propagation.u
    figures = measurand.value, propagation.u, propagation.dof
    return Expansion(*figures, k, p, "convolution", convolved=tuple(errors))


def monte_carlo(measurand: Measurand, rules: Rules, tighter: float = 1) -> Expansion:
    if measurand.worst_case:
        raise Refusal(
            "monte-carlo needs each correlation, and 'worst-case' states none. "
            "State them, or choose the procedure gum",
            "procedure",
        )
    p = required_level(rules)
    if not measurand.uncertain:
        raise no_uncertainty(measurand)
    simulation = run_trials(measurand, p, rules.monte_carlo, tighter)
    U = (simulation.high - simulation.low) / 2
    if 1e-14 * abs(simulation.mean) >= U:
        raise no_uncertainty(measurand)
    value, u, linear = measurand.value, simulation.sd, linear_part(measurand)
    if not simulation.has_variance:
        central = 0.25 <= simulation.cdf(value) <= 0.75
        value = value if central else float(np.median(simulation.values))
        u = linear.u if central and linear and linear.u else U / 2
    elif abs(simulation.mean - value) > 4 * u / math.sqrt(len(simulation.values)):
        value = simulation.mean  # nearer than that, the difference is only the trials' noise
    dof = linear.dof if linear else math.inf
    return Expansion(value, u, dof, U / u, p, "monte-carlo", simulation=simulation)


def linear_part(measurand: Measurand) -> Propagation | None:
    """The first-order propagation, where the model has derivatives."""
    try:
        return Propagation.of(measurand)
    except Refusal:
        return None


PROCEDURES: dict[Procedure, Callable[[Measurand, Rules], Expansion]] = {
    "gum": _gum,
    "cnbop": cnbop.expand,
    "geometric-sum": approximate.expand,
    "arithmetic-sum": approximate.expand,
    "dominant-component": approximate.expand,
    "convolution": _convolution,
    "monte-carlo": monte_carlo,
}
