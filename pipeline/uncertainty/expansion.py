"""What a procedure arrives at: the expanded uncertainty, and what it stands on."""

from dataclasses import dataclass
from typing import Literal

from pipeline.job.faults import Refusal
from pipeline.job.settings import Rules
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.monte_carlo import Simulation
from pipeline.uncertainty.propagation import Propagation

Basis = Literal["normal", "student", "rectangular", "approximate", "convolution", "monte-carlo"]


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


def no_uncertainty(measurand: Measurand) -> Refusal:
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
