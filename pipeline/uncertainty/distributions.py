"""The distributions of errors, each centred on zero and scaled to a standard uncertainty of 1."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from pipeline.job.sources import Shaped

Array = NDArray[np.float64]
ROOT_3 = math.sqrt(3)


class Distribution(ABC):
    """`divisor` turns a limit into a standard uncertainty."""

    name: str
    divisor: float

    @abstractmethod
    def cdf(self, x: Any) -> Any: ...

    @abstractmethod
    def quantile(self, p: Any) -> Any: ...

    def sample(self, generator: np.random.Generator, count: int) -> Array:
        drawn: Array = self.quantile(generator.random(count))
        return drawn

    def around(self, centre: Any, u: float, generator: np.random.Generator, count: int) -> Array:
        """`centre` plus so many errors of standard uncertainty u."""
        drawn = self.sample(generator, count)
        drawn *= u
        drawn += centre
        return drawn

    def coverage(self, k: float) -> float:
        """The probability of an error within ±k."""
        return float(2 * self.cdf(k * (1 + 1e-12)) - 1)

    def factor(self, p: float) -> float:
        """The k that covers the probability p."""
        return float(self.quantile((1 + p) / 2))


@dataclass(frozen=True)
class Normal(Distribution):
    name = "normal"
    divisor = 3.0

    def cdf(self, x: Any) -> Any:
        return special.ndtr(x)

    def quantile(self, p: Any) -> Any:
        return special.ndtri(p)

    def sample(self, generator: np.random.Generator, count: int) -> Array:
        return generator.standard_normal(count)


@dataclass(frozen=True)
class Student(Distribution):
    """Student's t with u as its scale (JCGM 101, 6.4.9), so its spread is more than u."""

    dof: float
    name = "normal"

    def cdf(self, x: Any) -> Any:
        return special.stdtr(self.dof, x)

    def quantile(self, p: Any) -> Any:
        return special.stdtrit(self.dof, p)

    def sample(self, generator: np.random.Generator, count: int) -> Array:
        return generator.standard_t(self.dof, count)


def normal_or_student(dof: float) -> Distribution:
    return Student(dof) if dof < 1e7 else Normal()


@dataclass(frozen=True)
class Rectangular(Distribution):
    name = "rectangular"
    divisor = ROOT_3

    def cdf(self, x: Any) -> Any:
        return np.clip(0.5 + x / (2 * ROOT_3), 0, 1)

    def quantile(self, p: Any) -> Any:
        return (2 * p - 1) * ROOT_3

    def around(self, centre: Any, u: float, generator: np.random.Generator, count: int) -> Array:
        drawn = generator.random(count)  # the commonest source, scaled in one pass
        drawn *= 2 * ROOT_3 * u
        drawn += centre - ROOT_3 * u
        return drawn


@dataclass(frozen=True)
class Trapezoidal(Distribution):
    """The top is `beta` times the base, with beta below 1; at 0 it is a triangle."""

    beta: float
    name: str = "trapezoidal"

    @property
    def divisor(self) -> float:  # type: ignore[override]
        return math.sqrt(6 / (1 + self.beta**2))

    def cdf(self, x: Any) -> Any:
        t, beta = np.minimum(np.abs(x) / self.divisor, 1), self.beta
        tail = np.where(t < beta, 0.5 - t / (1 + beta), (1 - t) ** 2 / (2 * (1 - beta**2)))
        return np.where(x < 0, tail, 1 - tail)

    def quantile(self, p: Any) -> Any:
        tail, beta = np.minimum(p, 1 - p), self.beta
        flat = (0.5 - tail) * (1 + beta)
        t = np.where(flat < beta, flat, 1 - np.sqrt(2 * tail * (1 - beta**2)))
        return np.sign(p - 0.5) * t * self.divisor


@dataclass(frozen=True)
class Arcsine(Distribution):
    name = "arcsine"
    divisor = math.sqrt(2)

    def cdf(self, x: Any) -> Any:
        return 0.5 + np.arcsin(np.clip(x / self.divisor, -1, 1)) / math.pi

    def quantile(self, p: Any) -> Any:
        return self.divisor * np.sin(math.pi * (p - 0.5))


@dataclass(frozen=True)
class Discrete(Distribution):
    """2n equally likely, evenly spaced points, the outer ones on the limits."""

    elements: int
    name: str = "discrete"

    @property
    def divisor(self) -> float:  # type: ignore[override]
        return ROOT_3 / math.sqrt(1 + 2 / (2 * self.elements - 1))

    def cdf(self, x: Any) -> Any:
        points = 2.0 * self.elements
        return np.clip(np.floor((x / self.divisor + 1) * (points - 1) / 2) + 1, 0, points) / points

    def quantile(self, p: Any) -> Any:
        points = 2.0 * self.elements
        index = np.clip(np.ceil(p * points) - 1, 0, points - 1)
        return (2 * index / (points - 1) - 1) * self.divisor


@dataclass(frozen=True)
class Factor:
    """The coefficient or the deviation of an influence quantity."""

    value: float
    u: float
    distribution: Distribution


@dataclass(frozen=True)
class Product(Distribution):
    """An influence: coefficient times deviation.

    An effect left uncorrected is given either sign, since the estimate does not move with it.
    """

    coefficient: Factor
    deviation: Factor
    corrected: bool
    name = "product"

    @property
    def u(self) -> float:
        a, q = self.coefficient, self.deviation
        bias = 0 if self.corrected else a.value * q.value
        return math.hypot(bias, a.value * q.u, q.value * a.u, a.u * q.u)

    def _error(self, a_drawn: Array, q_drawn: Array) -> Array:
        a, q = self.coefficient, self.deviation
        product = (a.value + a.u * a_drawn) * (q.value + q.u * q_drawn)
        return (product - (a.value * q.value if self.corrected else 0)) / self.u

    @cached_property
    def _errors(self) -> Array:
        """Equally likely errors, in order: a grid of quantiles stands in for the density."""
        factors = (self.coefficient, self.deviation)
        count = 240 if all(factor.u for factor in factors) else 50_000
        levels = (np.arange(count) + 0.5) / count
        a, q = (f.distribution.quantile(levels) if f.u else np.zeros(1) for f in factors)
        errors = self._error(a[:, None], q[None, :]).ravel()
        return np.sort(np.concatenate([errors, -errors]))

    def cdf(self, x: Any) -> Any:
        return np.searchsorted(self._errors, x, side="right") / len(self._errors)

    def quantile(self, p: Any) -> Any:
        last = len(self._errors) - 1
        return self._errors[np.clip(np.asarray(p * len(self._errors)).astype(int), 0, last)]

    def sample(self, generator: np.random.Generator, count: int) -> Array:
        errors = self._error(
            self.coefficient.distribution.sample(generator, count),
            self.deviation.distribution.sample(generator, count),
        )
        return errors if self.corrected else errors * Discrete(1).sample(generator, count)


def within_limit(stated: Shaped) -> Distribution:
    """The distribution that a job names for a limit."""
    beta, elements = float(stated.beta or 0), stated.elements or 1
    shapes: dict[str | None, Distribution] = {
        None: Rectangular(),
        "rectangular": Rectangular(),
        "triangular": Trapezoidal(0, "triangular"),
        "trapezoidal": Trapezoidal(beta) if beta < 1 else Rectangular(),
        "normal": Normal(),
        "arcsine": Arcsine(),
        "two-point": Discrete(1, "two-point"),
        "discrete": Discrete(elements),
    }
    return shapes[stated.distribution]
