"""A component of uncertainty: one row of a budget."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from pipeline.job.sources import Group
from pipeline.uncertainty.distributions import Distribution


@dataclass(frozen=True)
class Component:
    """`kind` says where the figure came from: `readings`, `certificate`, `digital` and so on."""

    kind: str
    type: Literal["A", "B"]
    u: float
    distribution: Distribution
    dof: float = math.inf
    name: str | None = None
    group: Group | None = None
    #: The limit or expanded uncertainty as stated, and what it was divided by.
    stated: float | None = None
    divisor: float | None = None
    instrument: str | None = None

    @property
    def limit(self) -> float | None:
        """The half-width that holds the error, where one was stated."""
        return None if self.kind == "certificate" else self.stated


def root_sum_of_squares(components: Iterable[Component]) -> float:
    return math.hypot(*(component.u for component in components))


def welch_satterthwaite(parts: Iterable[tuple[float, float]]) -> float:
    """The effective dof of independent parts, each a (u, dof) (JCGM 100, G.4.1)."""
    parts = list(parts)
    total = math.hypot(*(u for u, _ in parts))
    weight = sum((u / total) ** 4 / dof for u, dof in parts if u)
    return 1 / weight if weight > 1e-300 else math.inf


def whole_dof(dof: float) -> float:
    """The dof cut down to a whole number, at least 1. A 3.9999999 from float noise is 4."""
    return dof if math.isinf(dof) else max(1, math.floor(dof + 1e-6))
