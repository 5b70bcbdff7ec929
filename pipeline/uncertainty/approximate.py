"""Lisowski's approximate methods, which combine expanded uncertainties at p = 0.95."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from pipeline.job.faults import Refusal
from pipeline.job.formula import Call, Name, Node, Operation, names_in
from pipeline.job.settings import Rules
from pipeline.uncertainty.components import root_sum_of_squares, whole_dof
from pipeline.uncertainty.distributions import ROOT_3, normal_or_student
from pipeline.uncertainty.expansion import (
    Expansion,
    first_order,
    require_independent,
    required_level,
)
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.model import value_of
from pipeline.uncertainty.propagation import Propagation
from pipeline.uncertainty.quantities import Measured

PROCEDURES = ("geometric-sum", "arithmetic-sum", "dominant-component")
_P = 0.95
#: What `dominant-component` multiplies the geometric sum by when type B dominates a model.
TYPE_B_FACTOR = 1.15


@dataclass(frozen=True)
class Parts:
    """One input's random part with its Student factor, and the limit Δ of its systematic part."""

    u_A: float
    t: float
    limit: float

    @classmethod
    def of(cls, measured: Measured) -> "Parts":
        random = measured.random
        t = normal_or_student(whole_dof(random.dof if random else math.inf)).factor(_P)
        return cls(random.u if random else 0, t, ROOT_3 * root_sum_of_squares(measured.systematic))

    @property
    def U_A(self) -> float:
        return self.t * self.u_A

    @property
    def geometric(self) -> float:
        return math.hypot(self.U_A, self.limit)

    @property
    def arithmetic(self) -> float:
        return self.U_A + _P * self.limit

    @property
    def dominant(self) -> float:
        u_B = self.limit / ROOT_3
        return (self.t if self.u_A > u_B else _P * ROOT_3) * math.hypot(self.u_A, u_B)

    def expanded(self, procedure: str, *, in_model: bool) -> float:
        if procedure == "arithmetic-sum":
            return self.arithmetic
        return self.geometric if in_model or procedure == "geometric-sum" else self.dominant


def factor(propagation: Propagation, procedure: str) -> float:
    """What the root sum of squares is multiplied by."""
    if procedure != "dominant-component" or not propagation.measurand.steps:
        return 1.0
    type_a_dominates = propagation.u_of_type("A") > 1.5 * propagation.u_of_type("B")
    return 1.0 if type_a_dominates else TYPE_B_FACTOR


def expand(measurand: Measurand, rules: Rules) -> Expansion:
    if required_level(rules) != _P:
        problem = f"{rules.procedure} holds at p = 0.95 only. Write that level, or choose gum"
        raise Refusal(problem, "coverage")
    propagation = first_order(measurand.in_full)
    require_independent(propagation, rules)
    in_model = bool(measurand.steps)
    U = factor(propagation, rules.procedure) * math.hypot(
        *(
            slope * Parts.of(measurand.inputs[key]).expanded(rules.procedure, in_model=in_model)
            for key, slope in propagation.linear.sensitivities.items()
        )
    )
    u = propagation.u
    return Expansion(measurand.value, u, propagation.dof, U / u, _P, "approximate")


def exponents(measurand: Measurand) -> dict[str, float] | None:
    """Each uncertain input's exponent, where the model is a product of powers."""
    known: dict[str, Mapping[str, float] | None] = {key: {} for key in measurand.inputs}
    known |= {key: {key: 1.0} for key in measurand.uncertain}
    for step in measurand.steps:
        known[step.key] = _powers(step.tree, known)
    found = known[measurand.key] if measurand.steps and measurand.value else None
    return None if found is None else dict(found)


def _powers(
    tree: Node, known: Mapping[str, Mapping[str, float] | None]
) -> Mapping[str, float] | None:
    def joined(*factors: tuple[Node, float]) -> Mapping[str, float] | None:
        total: dict[str, float] = {}
        for node, power in factors:
            if (inner := _powers(node, known)) is None:
                return None
            total |= {key: total.get(key, 0) + own * power for key, own in inner.items()}
        return total

    match tree:
        case Name(key):
            return known[key]
        case Call("sqrt" | "-" as function, argument):
            return joined((argument, 0.5 if function == "sqrt" else 1))
        case Operation("*" | "/" as sign, left, right):
            return joined((left, 1), (right, 1 if sign == "*" else -1))
        case Operation("^", base, exponent) if not names_in(exponent):
            return joined((base, value_of(exponent, {}, "")))
    return {} if all(known[key] == {} for key in names_in(tree)) else None
