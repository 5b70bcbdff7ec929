"""Draws a measurand's inputs from their distributions, with their correlations (JCGM 101, 6)."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.polynomial import hermite_e, polynomial

from pipeline.uncertainty import correlation
from pipeline.uncertainty.correlation import ComponentKey
from pipeline.uncertainty.distributions import Array, Distribution, Normal, Student
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.model import simulate


class Sampler:
    """Correlated components come from correlated normal ones, each mapped onto its own shape.

    Type A parts of one set of readings or one line also share their estimate of scatter, which
    makes them a multivariate t.
    """

    def __init__(self, measurand: Measurand, seed: int) -> None:
        self.measurand = measurand
        self.generator = np.random.Generator(np.random.PCG64(seed))
        self.components = {
            (key, index): component
            for key, measured in measurand.inputs.items()
            for index, component in enumerate(measured.components)
            if component.u and measured.counts(component)
        }
        pairs: dict[tuple[ComponentKey, ComponentKey], float] = {}
        from_data: list[tuple[ComponentKey, ComponentKey]] = []
        for link in correlation.links_of(measurand):
            for pair, r in correlation.between_components(link, measurand.inputs).items():
                one, other = (self.components[key].distribution for key in pair)
                pairs[pair] = _normal_correlation(one, other, r) if link.origin == "stated" else r
                from_data += [] if link.origin == "stated" else [pair]
        self.ensembles = [sorted(group) for group in correlation.connected(from_data)]
        self.correlated, matrix = correlation.matrix(pairs)
        # The symmetric root is unique, so the draws do not depend on the machine's LAPACK.
        values, vectors = np.linalg.eigh(matrix)
        root = (vectors * np.sqrt(np.maximum(values, 0))) @ vectors.T
        self.mixing = root / np.linalg.norm(root, axis=1, keepdims=True)

    @property
    def has_variance(self) -> bool:
        """Student's t with one or two dof has none."""
        shapes = (component.distribution for component in self.components.values())
        return not any(isinstance(shape, Student) and shape.dof <= 2 for shape in shapes)

    def trials(self, count: int) -> Array:
        """So many values of the measurand."""
        joint = self._correlated_errors(count)
        values: dict[str, Any] = self.measurand.estimates
        for key, component in self.components.items():
            errors = joint.get(key)
            if errors is None:
                errors = component.distribution.sample(self.generator, count)
            errors *= component.u
            errors += values[key[0]]
            values[key[0]] = errors
        steps = self.measurand.steps
        drawn = simulate(steps, values) if steps else values[self.measurand.key]
        return np.broadcast_to(drawn, count)

    def _correlated_errors(self, count: int) -> dict[ComponentKey, Array]:
        if not self.correlated:
            return {}
        drawn = self.mixing @ self.generator.standard_normal((len(self.correlated), count))
        normal = dict(zip(self.correlated, drawn, strict=True))
        errors: dict[ComponentKey, Array] = {}
        for ensemble in self.ensembles:
            dof = self.components[ensemble[0]].dof
            scatter = np.sqrt(self.generator.chisquare(dof, count) / dof)
            errors |= {key: normal.pop(key) / scatter for key in ensemble}
        return errors | {k: _mapped(z, self.components[k].distribution) for k, z in normal.items()}


def _mapped(normal: Array, shape: Distribution) -> Array:
    if isinstance(shape, Normal):
        return normal
    mapped: Array = shape.quantile(np.clip(Normal().cdf(normal), 1e-15, 1 - 1e-15))
    return mapped


def _normal_correlation(one: Distribution, other: Distribution, r: float) -> float:
    """The correlation that two normal errors need so as to have r once they are mapped."""
    if any(isinstance(shape, Student) and shape.dof <= 2 for shape in (one, other)):
        return r
    grid = np.linspace(-1, 1, 2001)
    reached = polynomial.polyval(grid, _hermite_weights(one) * _hermite_weights(other))
    return r if abs(r) == 1 else float(np.interp(r, reached, grid))


@lru_cache(maxsize=64)
def _hermite_weights(shape: Distribution) -> Array:
    """The mapping as a Hermite series; the mapped correlation is a polynomial in its weights."""
    z = np.linspace(-7, 7, 2800)
    weighted = _mapped(z, shape) * np.exp(-z * z / 2)
    norms = np.sqrt([float(math.factorial(order)) for order in range(40)])
    weights: Array = weighted @ hermite_e.hermevander(z, 39) / norms
    return weights / np.linalg.norm(weights)
