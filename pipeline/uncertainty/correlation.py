"""Correlations between components: stated, seen in simultaneous readings, or from a shared line."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Literal, TypeVar

import numpy as np

from pipeline.job.faults import Refusal, quoted
from pipeline.uncertainty import type_a
from pipeline.uncertainty.distributions import Array
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.quantities import Measured

K = TypeVar("K", bound=Hashable)
#: A component's identity across tests: its input's key, and its position there.
ComponentKey = tuple[str, int]


@dataclass(frozen=True)
class Link:
    """The correlation of two inputs; for `simultaneous` and `line`, of their type A parts."""

    first: str
    second: str
    r: float
    origin: Literal["stated", "simultaneous", "line"]
    #: The probability that unrelated readings would show so strong an r.
    chance: float | None = None


def links_of(measurand: Measurand) -> list[Link]:
    inputs = measurand.inputs
    links = {
        frozenset(pair): Link(*pair, r, "stated")
        for pair, r in measurand.stated.items()
        if r and inputs.keys() >= set(pair)
    }
    found = [
        _paired(first, second, inputs)
        for keys in measurand.simultaneous
        for first, second in combinations([key for key in keys if key in inputs], 2)
    ]
    lines = [(key, measured.line) for key, measured in inputs.items() if measured.line]
    for (first, one), (second, other) in combinations(lines, 2):
        if r := one.correlation(other):
            found.append(Link(first, second, r, "line"))
    for link in filter(None, found):
        if links.setdefault(frozenset((link.first, link.second)), link).origin != link.origin:
            names = " and ".join(quoted(inputs[key].symbol) for key in (link.first, link.second))
            problem = f"the correlation of {names} comes from their data. Remove the stated one"
            raise Refusal(problem, "correlations")
    return list(links.values())


def _paired(first: str, second: str, inputs: Mapping[str, Measured]) -> Link | None:
    one, other = inputs[first], inputs[second]
    for measured in (one, other):
        quantity = measured.quantity
        plain_mean = quantity.estimate == "mean" and not (
            quantity.sigma or quantity.autocorrelation
        )
        if not plain_mean or len(quantity.typed) < 2:
            raise Refusal(
                f"{quoted(measured.symbol)} must be the mean of two or more 'readings', without "
                "'sigma' or 'autocorrelation'",
                "simultaneous",
            )
    assert one.series and other.series
    if one.series.positions != other.series.positions:
        raise Refusal(
            f"the readings of {quoted(one.symbol)} and {quoted(other.symbol)} do not pair up. "
            "Give each the same number, and exclude the same positions from all",
            "simultaneous",
        )
    if not (one.random and other.random):
        return None
    r = float(type_a.deviations(one.series.kept) @ type_a.deviations(other.series.kept))
    r = min(1.0, max(-1.0, r))
    return Link(
        first, second, r, "simultaneous", type_a.chance_of_correlation(r, len(one.series.kept))
    )


def between_components(
    link: Link, inputs: Mapping[str, Measured]
) -> dict[tuple[ComponentKey, ComponentKey], float]:
    """A stated r is spread over both inputs' components so as to give that r between the inputs."""

    def weights(key: str) -> dict[ComponentKey, float]:
        measured = inputs[key]
        return {
            (key, index): component.u / measured.u if link.origin == "stated" else 1.0
            for index, component in enumerate(measured.components)
            if component.u
            and measured.counts(component)
            and (link.origin == "stated" or component.type == "A")
        }

    return {
        (one, other): link.r * first * second
        for one, first in weights(link.first).items()
        for other, second in weights(link.second).items()
    }


def matrix(pairs: Mapping[tuple[K, K], float]) -> tuple[list[K], Array]:
    """The members of the pairs, and their correlation matrix."""
    position = {key: n for n, key in enumerate(dict.fromkeys(k for pair in pairs for k in pair))}
    correlations = np.identity(len(position))
    for (one, other), r in pairs.items():
        correlations[position[one], position[other]] = r
        correlations[position[other], position[one]] = r
    return list(position), correlations


def require_consistent(pairs: Mapping[tuple[K, K], float]) -> None:
    if pairs and np.linalg.eigvalsh(matrix(pairs)[1])[0] < -1e-9:
        raise Refusal(
            "these correlations cannot all hold at once (their matrix is not positive "
            "semi-definite). Check each r, and state those that are missing",
            "correlations",
        )


def connected(pairs: Iterable[tuple[K, K]]) -> list[set[K]]:
    """The groups that the pairs tie together."""
    groups: list[set[K]] = []
    for pair in pairs:
        touched = [group for group in groups if not group.isdisjoint(pair)]
        groups = [group for group in groups if group.isdisjoint(pair)]
        groups.append(set(pair).union(*touched))
    return groups
