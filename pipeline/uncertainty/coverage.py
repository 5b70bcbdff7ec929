"""Whether a stated level of confidence is true: achieved coverage, and the cross-check."""

from dataclasses import dataclass, replace
from decimal import Decimal

from pipeline.job.faults import Notice, Refusal
from pipeline.job.settings import Coverage, Procedure, Rules
from pipeline.uncertainty import cnbop, convolution
from pipeline.uncertainty.distributions import Normal, normal_or_student
from pipeline.uncertainty.expansion import Expansion
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.monte_carlo import numerical_tolerance
from pipeline.uncertainty.procedures import PROCEDURES, monte_carlo
from pipeline.uncertainty.propagation import Propagation

_SHORTFALL_ALLOWED = 0.03


def errors_in_full(measurand: Measurand) -> list[convolution.Error]:
    """Every component in its own distribution; correlated ones as one Student's t."""
    propagation = Propagation.of(measurand.in_full)
    if propagation.correlated:
        return [(propagation.u, normal_or_student(max(propagation.dof, 1)))]
    return convolution.errors_of(propagation)


def achieved_coverage(measurand: Measurand, expansion: Expansion) -> float:
    """The probability that the interval holds, with every component in its own distribution."""
    if expansion.simulation:
        return expansion.simulation.probability(*expansion.interval)
    cells = convolution.FINE if expansion.basis == "convolution" else convolution.COARSE
    return convolution.coverage(errors_in_full(measurand), expansion.U, cells)


def shortfall(
    measurand: Measurand, rules: Rules, expansion: Expansion, achieved: float
) -> list[Notice]:
    """A warning, with the remedy that fits, where the coverage falls short."""
    # Whoever sets k = 2 expects about 95 %, whatever lower level the report then states.
    level = expansion.p
    if expansion.k_given and rules.procedure == "gum":
        level = Normal().coverage(expansion.k)
    if achieved >= level - _SHORTFALL_ALLOWED:
        return []
    in_full = Propagation.of(measurand.in_full)
    few_readings = in_full.u_of_type("A") > in_full.u_of_type("B") / 2 and in_full.dof < 30
    if measurand.in_full is not measurand:
        remedy = "count-all"
    elif rules.procedure == "geometric-sum" and measurand.steps:
        remedy = "dominant-component"
    elif rules.procedure == "dominant-component" and not measurand.steps and in_full.u_of_type("A"):
        remedy = "geometric-sum"
    elif few_readings and (rules.procedure != "gum" or expansion.k_given):
        remedy = "more-readings"
    else:
        remedy = "convolution"
    return [Notice("low-coverage", {"achieved": achieved, "level": level}, remedy)]


@dataclass(frozen=True)
class Comparison:
    """One procedure's interval against Monte Carlo's (JCGM 101, 8.2)."""

    expansion: Expansion
    #: The larger of the distances between the ends of the two intervals.
    distance: float
    validated: bool


@dataclass(frozen=True)
class CrossCheck:
    tolerance: float
    methods: dict[Procedure, Comparison]


def cross_check(measurand: Measurand, rules: Rules, chosen: Expansion) -> CrossCheck:
    """Every procedure that applies at the chosen level, side by side."""
    level = Decimal(f"{min(max(chosen.p, 0.5), 0.9999):.4f}")
    at_level = replace(rules, coverage=Coverage(p=level), determination=None)
    try:
        reference = chosen if chosen.simulation else monte_carlo(measurand.in_full, at_level, 5)
    except Refusal as refusal:
        raise Refusal(f"cannot run: {refusal}", "cross_check") from None
    tolerance, methods = numerical_tolerance(reference.u), {}
    for procedure in PROCEDURES:
        expansion = {"monte-carlo": reference, rules.procedure: chosen}.get(procedure)
        expansion = expansion or _alternative(measurand, replace(at_level, procedure=procedure))
        if expansion:
            ends = zip(expansion.interval, reference.interval, strict=True)
            distance = max(abs(own - simulated) for own, simulated in ends)
            settled = expansion.simulation is None or expansion.simulation.stable is not False
            validated = distance <= tolerance and (settled or expansion is not chosen)
            methods[procedure] = Comparison(expansion, distance, validated)
    return CrossCheck(tolerance, methods)


def _alternative(measurand: Measurand, rules: Rules) -> Expansion | None:
    measurand = measurand.in_full
    try:
        if rules.procedure == "cnbop":
            role = "input" if measurand.steps else "test"
            inputs = {k: cnbop.determine(m, rules, role=role) for k, m in measurand.inputs.items()}
            measurand = replace(measurand, inputs=inputs)
        return PROCEDURES[rules.procedure](measurand, rules)
    except Refusal:
        return None
