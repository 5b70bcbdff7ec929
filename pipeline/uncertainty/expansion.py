"""What a procedure arrives at: the expanded uncertainty, and what it stands on."""

import sys
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from pipeline.job.faults import Refusal
from pipeline.job.settings import Rules
from pipeline.uncertainty.convolution import Error
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.monte_carlo import Simulation
from pipeline.uncertainty.propagation import Propagation

Basis = Literal["normal", "student", "rectangular", "approximate", "convolution", "monte-carlo"]

_TOO_MANY_DIGITS = (
    "the result needs more than the 15 digits that are worked with. Give the readings as "
    "deviations from a nominal value"
)


@dataclass(frozen=True)
class Expansion:
    value: float
    u: float
    dof: float
    k: float
    p: float
    #: The distribution or method that k came from.
    basis: Basis
    #: Whether the job set k, so that p follows from it.
    k_given: bool = False
    simulation: Simulation | None = None
    #: The errors that were convolved to find k.
    convolved: tuple[Error, ...] = ()

    @property
    def U(self) -> float:
        return self.k * self.u

    @property
    def interval(self) -> tuple[float, float]:
        if self.simulation:
            return self.simulation.low, self.simulation.high
        return self.value - self.U, self.value + self.U


def first_order(measurand: Measurand) -> Propagation:
    """The propagation that a procedure expands; refused where it finds no uncertainty."""
    propagation = Propagation.of(measurand)
    if propagation.u > max(1e-15 * abs(measurand.value), 1e-120):
        return propagation
    if measurand.steps and measurand.uncertain and propagation.second_order_u() != 0:
        raise Refusal(
            "has zero uncertainty to first order, because its sensitivities vanish at these "
            "inputs. Write 'procedure: monte-carlo'",
            "model",
        )
    raise no_uncertainty(measurand)


def require_enough_digits(expansion: Expansion) -> None:
    """The value is printed to the second digit of U, and a float holds 15 digits."""
    digits = Decimal(expansion.value).adjusted() - Decimal(expansion.U).adjusted() + 2
    if expansion.value and digits > sys.float_info.dig:
        raise Refusal(_TOO_MANY_DIGITS)


def no_uncertainty(measurand: Measurand) -> Refusal:
    if not measurand.steps and measurand.value and measurand.inputs[measurand.key].u:
        return Refusal(_TOO_MANY_DIGITS)
    holder = "an input" if measurand.steps else "it"
    return Refusal(
        f"the uncertainty comes out as zero, which no measurement has. Give {holder} a source, "
        "such as 'sources: [{resolution: 0.01}]'"
    )


def required_level(rules: Rules) -> float:
    """The p of a procedure that finds its own k."""
    if rules.coverage and rules.coverage.k:
        raise Refusal(
            f"{rules.procedure} finds k itself, so k cannot be set. "
            "Write 'coverage: {p: 0.95}' here, or choose the procedure gum",
            "coverage",
        )
    return float(rules.coverage.p) if rules.coverage and rules.coverage.p else 0.95


def require_independent(propagation: Propagation, rules: Rules) -> None:
    if propagation.correlated:
        raise Refusal(
            f"{rules.procedure} holds for independent inputs only, and these are correlated. "
            "Choose the procedure gum or monte-carlo",
            "procedure",
        )
