"""Conformance probability and the risks of a wrong decision (JCGM 106, clauses 7 to 9)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeline.uncertainty import convolution
from pipeline.uncertainty.components import whole_dof
from pipeline.uncertainty.distributions import Normal, normal_or_student
from pipeline.uncertainty.expansion import Expansion

Ends = tuple[float, float]


@dataclass(frozen=True)
class Knowledge:
    """What is known of the true value: the distribution of its offset from the result."""

    cdf: Callable[[Any], Any]
    u: float

    @classmethod
    def of(cls, expansion: Expansion) -> "Knowledge":
        if simulation := expansion.simulation:
            return cls(lambda x: simulation.cdf(expansion.value + x), expansion.u)
        if expansion.convolved:
            return cls(convolution.distribution(list(expansion.convolved)), expansion.u)
        from_student = expansion.basis == "student" and not expansion.k_given
        shape = normal_or_student(whole_dof(expansion.dof)) if from_student else Normal()
        return cls(lambda x: shape.cdf(x / expansion.u), expansion.u)

    def conformance(self, value: Any, tolerance: Ends) -> Any:
        """The probability that the true value behind this result is within the tolerance."""
        return self.cdf(tolerance[1] - value) - self.cdf(tolerance[0] - value)

    def acceptance(self, tolerance: Ends, level: float) -> Ends | None:
        """The results whose conformance probability reaches `level`, if any does."""
        low, high = tolerance
        far = 1e6 * self.u
        best = (
            high - far if math.isinf(low) else low + far if math.isinf(high) else (low + high) / 2
        )
        if self.conformance(best, tolerance) < level:
            return None

        def edge(outside: float) -> float:
            inside = best
            for _ in range(80 if math.isfinite(outside) else 0):
                middle = (inside + outside) / 2
                reached = self.conformance(middle, tolerance) >= level
                inside, outside = (middle, outside) if reached else (inside, middle)
            return outside

        return edge(low - far), edge(high + far)


@dataclass(frozen=True)
class GlobalRisks:
    """Shares of all that a process delivers."""

    conforming: float
    consumer: float
    producer: float


def global_risks(
    mean: float, sd: float, knowledge: Knowledge, tolerance: Ends, acceptance: Ends | None
) -> GlobalRisks:
    """The process is normal. Its density times the chance of acceptance is integrated (9.5)."""
    conforming = float(
        Normal().cdf((tolerance[1] - mean) / sd) - Normal().cdf((tolerance[0] - mean) / sd)
    )
    if acceptance is None:
        return GlobalRisks(conforming, 0.0, conforming)
    # Panels are fine where either the density or the chance of acceptance bends.
    span = np.linspace(-10, 10, 41)
    near_limits = [end + span * knowledge.u for end in acceptance if math.isfinite(end)]
    edges = np.concatenate([mean + span * sd, *near_limits, tolerance])
    edges = np.unique(np.clip(edges, mean - 10 * sd, mean + 10 * sd))
    nodes, weights = np.polynomial.legendre.leggauss(12)
    half = np.diff(edges)[:, None] / 2
    true = edges[:-1, None] + half * (1 + nodes)
    mass = half * weights * np.exp(-(((true - mean) / sd) ** 2) / 2) / (sd * math.sqrt(2 * math.pi))
    accepted = knowledge.cdf(true - acceptance[0]) - knowledge.cdf(true - acceptance[1])
    inside = (true >= tolerance[0]) & (true <= tolerance[1])
    consumer, producer = (mass * accepted)[~inside].sum(), (mass * (1 - accepted))[inside].sum()
    return GlobalRisks(conforming, float(consumer), float(producer))
