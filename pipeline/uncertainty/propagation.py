"""The law of propagation of uncertainty (JCGM 100, clause 5)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pipeline.job.faults import Refusal
from pipeline.uncertainty import correlation
from pipeline.uncertainty.components import Component, welch_satterthwaite
from pipeline.uncertainty.correlation import ComponentKey, Link
from pipeline.uncertainty.distributions import Array
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.model import Linearised, linearise


@dataclass(frozen=True)
class Term:
    component: Component
    sensitivity: float

    @property
    def contribution(self) -> float:
        """c·u, with its sign."""
        return self.sensitivity * self.component.u


@dataclass(frozen=True)
class Propagation:
    """The first-order uncertainty of a measurand, or of one of its intermediate steps."""

    measurand: Measurand
    linear: Linearised

    @classmethod
    def of(cls, measurand: Measurand) -> "Propagation":
        return cls(measurand, measurand.linearised[-1])

    @cached_property
    def terms(self) -> dict[ComponentKey, Term]:
        return {
            (key, index): Term(component, self.linear.sensitivities[key])
            for key, measured in self.measurand.inputs.items()
            for index, component in enumerate(measured.components)
            if key in self.linear.sensitivities and measured.counts(component)
        }

    @cached_property
    def links(self) -> dict[Link, dict[tuple[ComponentKey, ComponentKey], float]]:
        """The correlations that bear on this result, each with its pairs of components."""
        inputs, reached = self.measurand.inputs, self.linear.sensitivities
        links = {
            link: pairs
            for link in correlation.links_of(self.measurand)
            if link.first in reached and link.second in reached
            if (pairs := correlation.between_components(link, inputs))
        }
        correlation.require_consistent({k: r for pairs in links.values() for k, r in pairs.items()})
        return {} if self.measurand.worst_case else links

    @property
    def correlated(self) -> bool:
        return self.measurand.worst_case or bool(self.links)

    def covariance(self, link: Link) -> float:
        """What a correlation adds to the variance."""
        terms = self.terms
        return 2 * math.fsum(
            r * terms[one].contribution * terms[other].contribution
            for (one, other), r in self.links[link].items()
        )

    def _u_of(self, keys: set[ComponentKey]) -> float:
        squares = math.fsum(self.terms[key].contribution ** 2 for key in keys)
        within = (link for link, pairs in self.links.items() if next(iter(pairs))[0] in keys)
        variance = squares + math.fsum(map(self.covariance, within))
        return math.sqrt(variance) if variance > 1e-14 * squares else 0.0

    @cached_property
    def u(self) -> float:
        if self.measurand.worst_case:
            return math.fsum(abs(term.contribution) for term in self.terms.values())
        return self._u_of(set(self.terms))

    def u_of_type(self, kind: str) -> float:
        terms = self.terms.values()
        return math.hypot(*(term.contribution for term in terms if term.component.type == kind))

    @cached_property
    def dof(self) -> float:
        """Welch–Satterthwaite, in which correlated components count as one with the least dof."""
        terms, inputs = self.terms, self.measurand.inputs
        if self.measurand.worst_case:
            return min(
                (t.component.dof for t in terms.values() if t.contribution), default=math.inf
            )
        stated = {key for k in self.links if k.origin == "stated" for key in (k.first, k.second)}
        groups = correlation.connected(pair for pairs in self.links.values() for pair in pairs)
        grouped = set[ComponentKey]().union(*groups)
        parts = [
            (abs(t.contribution), t.component.dof) for k, t in terms.items() if k not in grouped
        ]
        for group in groups:
            dofs = (inputs[k[0]].dof if k[0] in stated else terms[k].component.dof for k in group)
            parts.append((self._u_of(group), min(dofs)))
        return welch_satterthwaite(parts)

    @property
    def dof_by_convention(self) -> bool:
        """Whether a stated correlation meets a finite dof, where Welch–Satterthwaite fails."""
        if self.measurand.worst_case:
            return len(self.terms) > 1 and math.isfinite(self.dof)
        return any(
            link.origin == "stated" and math.isfinite(self.measurand.inputs[key].dof)
            for link in self.links
            for key in (link.first, link.second)
        )

    def second_order_u(self) -> float | None:
        """u with the next terms of the Taylor series (5.1.2, note); None where it has no value.

        The higher derivatives are central differences of the exact first ones, taken along
        directions in which the inputs vary independently.
        """
        keys = list(self.linear.sensitivities)
        estimates = np.array([self.measurand.inputs[key].value for key in keys])
        directions, step, extra = self._independent_directions(keys), 0.01, 0.0

        def slopes_at(point: Array) -> Array:
            slopes = self._slopes_at(dict(zip(keys, point.tolist(), strict=True)))
            along: Array = np.array([slopes[key] for key in keys]) @ directions
            return along

        first = np.array(list(self.linear.sensitivities.values())) @ directions
        for direction in directions.T:
            try:
                up, down = (slopes_at(estimates + side * direction) for side in (step, -step))
            except Refusal:
                return None
            with np.errstate(all="ignore"):
                second, third = (up - down) / (2 * step), (up - 2 * first + down) / step**2
                extra += float(second @ second / 2 + first @ third)
        return math.sqrt(max(self.u**2 + extra, 0)) if math.isfinite(extra) else None

    def _independent_directions(self, keys: list[str]) -> Array:
        """Columns whose products sum to the covariance matrix of the inputs."""
        u = {key: self.measurand.inputs[key].u for key in keys}
        correlations = np.identity(len(keys))
        for link, pairs in self.links.items():
            parts = (
                (r, self.terms[a].component, self.terms[b].component) for (a, b), r in pairs.items()
            )
            r = sum(r * a.u * b.u for r, a, b in parts) / (u[link.first] * u[link.second])
            one, other = keys.index(link.first), keys.index(link.second)
            correlations[one, other] = correlations[other, one] = r
        values, vectors = np.linalg.eigh(correlations)
        directions: Array = np.array(list(u.values()))[:, None] * vectors * np.sqrt(np.abs(values))
        return directions

    def _slopes_at(self, moved: Mapping[str, float]) -> Mapping[str, float]:
        measurand = self.measurand
        estimates = {**measurand.estimates, **moved}
        return linearise(measurand.steps, estimates, measurand.uncertain)[-1].sensitivities


def correlation_of_results(one: Propagation, other: Propagation) -> float:
    """r of two results whose inputs are shared or correlated (JCGM 100, H.2.3)."""
    left, right = one.measurand, other.measurand
    joint = replace(
        left,
        inputs={**left.inputs, **right.inputs},
        stated={**left.stated, **right.stated},
        simultaneous=left.simultaneous + right.simultaneous,
    )
    first, second = (
        {key: term.contribution / side.u for key, term in side.terms.items()}
        for side in (one, other)
    )
    r = math.fsum(first[key] * second[key] for key in first if key in second)
    for link in correlation.links_of(joint):
        for (a, b), weight in correlation.between_components(link, joint.inputs).items():
            r += weight * (first.get(a, 0) * second.get(b, 0) + first.get(b, 0) * second.get(a, 0))
    return min(1.0, max(-1.0, r))
