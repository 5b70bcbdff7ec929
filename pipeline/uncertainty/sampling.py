"""Draws a measurand's inputs from their distributions, with their correlations (JCGM 101, 6)."""

import math
from typing import Any

import numpy as np
from numpy.polynomial import hermite_e, polynomial

from pipeline.job.faults import Refusal, quoted
from pipeline.uncertainty import convolution, correlation
from pipeline.uncertainty.distributions import Array, Normal, Student
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.model import simulate
from pipeline.uncertainty.quantities import Measured


class Sampler:
    """Correlated errors come from correlated normal ones.

    An input with a stated correlation is mapped whole onto its own distribution. Type A parts of
    one set of readings or one line share their estimate of scatter, and so are a multivariate t.
    """

    def __init__(self, measurand: Measurand, seed: int) -> None:
        self.measurand, inputs = measurand, measurand.inputs
        self.generator = np.random.Generator(np.random.PCG64(seed))
        links = [
            link
            for link in correlation.links_of(measurand)
            if correlation.between_components(link, inputs)
        ]
        from_data = {(k.first, k.second): k.r for k in links if k.origin != "stated"}
        stated = {(k.first, k.second): k.r for k in links if k.origin == "stated"}
        self.ensembles = [sorted(group) for group in correlation.connected(from_data)]
        self.mappings = {key: _Mapping(inputs[key]) for pair in stated for key in pair}
        for key in self.mappings.keys() & {key for pair in from_data for key in pair}:
            raise Refusal(
                f"monte-carlo cannot give {quoted(inputs[key].symbol)} both a stated correlation "
                "and one from its data. Choose the procedure gum",
                "correlations",
            )
        normal = {
            (a, b): self.mappings[a].towards(self.mappings[b], r) for (a, b), r in stated.items()
        }
        self.correlated, matrix = correlation.matrix({**from_data, **normal})
        # The symmetric root is unique, so the draws do not depend on the machine's LAPACK.
        values, vectors = np.linalg.eigh(matrix)
        root = (vectors * np.sqrt(np.where(values > 1e-12, values, 0))) @ vectors.T
        self.mixing = root / np.linalg.norm(root, axis=1, keepdims=True)
        drawn, row = self.mixing @ self.mixing.T, self.correlated.index
        #: Whether every stated r can be had with distributions of these shapes.
        self.faithful = all(
            abs(self.mappings[a].reached(self.mappings[b], drawn[row(a), row(b)]) - r) < 0.005
            for (a, b), r in stated.items()
        )

    @property
    def has_variance(self) -> bool:
        return all(map(_has_variance, self.measurand.inputs.values()))

    def trials(self, count: int) -> Array:
        """So many values of the measurand."""
        joint = self._correlated_errors(count)
        values: dict[str, Any] = self.measurand.estimates
        for key, measured in self.measurand.inputs.items():
            if key in joint:
                values[key] = values[key] + joint[key]
            for component in () if key in self.mappings else measured.counted:
                if component.u and not (key in joint and component.type == "A"):
                    draw = component.distribution.around
                    values[key] = draw(values[key], component.u, self.generator, count)
        steps = self.measurand.steps
        drawn = simulate(steps, values) if steps else values[self.measurand.key]
        return np.broadcast_to(drawn, count)

    def _correlated_errors(self, count: int) -> dict[str, Array]:
        drawn = self.mixing @ self.generator.standard_normal((len(self.correlated), count))
        normal = dict(zip(self.correlated, drawn, strict=True))
        errors = {key: mapping(normal[key]) for key, mapping in self.mappings.items()}
        for ensemble in self.ensembles:
            parts = {key: part for key in ensemble if (part := self.measurand.inputs[key].random)}
            dof = parts[ensemble[0]].dof
            scatter = np.sqrt(self.generator.chisquare(dof, count) / dof)
            errors |= {key: part.u * normal[key] / scatter for key, part in parts.items()}
        return errors


def _has_variance(measured: Measured) -> bool:
    """Student's t with one or two dof has none."""
    shapes = (component.distribution for component in measured.counted if component.u)
    return not any(isinstance(shape, Student) and shape.dof <= 2 for shape in shapes)


class _Mapping:
    """Turns a standard normal error into the error of one input, keeping its rank."""

    def __init__(self, measured: Measured) -> None:
        errors = [(each.u, each.distribution) for each in measured.counted if each.u]
        normal = all(isinstance(shape, Normal) for _, shape in errors)
        self.u, self.quantile = measured.u, None if normal else convolution.quantiles(errors)
        # As a Hermite series: the correlation after mapping is a polynomial in these weights.
        z = np.linspace(-7, 7, 2800)
        weighted = (self(z) if _has_variance(measured) else z) * np.exp(-z * z / 2)
        norms = np.sqrt([float(math.factorial(order)) for order in range(40)])
        weights = weighted @ hermite_e.hermevander(z, 39) / norms
        self.weights = weights / np.linalg.norm(weights)

    def __call__(self, normal: Array) -> Array:
        if self.quantile is None:
            return self.u * normal
        return self.quantile(np.clip(Normal().cdf(normal), 1e-15, 1 - 1e-15))

    def reached(self, other: "_Mapping", normal_r: Any) -> Any:
        """The correlation of the two inputs, when their normal errors have `normal_r`."""
        return polynomial.polyval(normal_r, self.weights * other.weights)

    def towards(self, other: "_Mapping", r: float) -> float:
        """The correlation that the normal errors need, so that the inputs come nearest to r."""
        grid = np.linspace(-1, 1, 2001)
        return r if abs(r) == 1 else float(np.interp(r, self.reached(other, grid), grid))
