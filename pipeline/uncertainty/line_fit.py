"""Calibration lines by ordinary least squares, used forward (JCGM 100, H.3) or in reverse."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from pipeline.job.faults import Refusal
from pipeline.job.quantity import Line
from pipeline.uncertainty.components import Component
from pipeline.uncertainty.distributions import Student


@dataclass(frozen=True)
class LineFit:
    x: tuple[float, ...]
    y: tuple[float, ...]
    intercept: float
    u_intercept: float
    slope: float
    u_slope: float
    r: float
    s: float
    #: The point of the line that was used, and whether its x is the value sought.
    at_x: float
    at_y: float
    inverse: bool
    u: float

    @property
    def value(self) -> float:
        return self.at_x if self.inverse else self.at_y

    @property
    def component(self) -> Component:
        dof = len(self.x) - 2.0
        return Component("line", "A", self.u, Student(dof), dof)

    @property
    def points(self) -> list[tuple[float, float]]:
        return sorted(zip(self.x, self.y, strict=True))

    def doubts(self, responses: Sequence[Decimal]) -> list[str]:
        """The codes of the warnings that this use of the line calls for."""
        student = Student(len(self.x) - 2)
        spread = statistics.stdev(map(float, responses)) if len(responses) > 1 else 0
        found = {
            "extrapolated": not min(self.x) <= self.at_x <= max(self.x),
            "weak-slope": self.inverse and abs(self.slope) < student.factor(0.95) * self.u_slope,
            "responses-differ": spread > student.factor(0.99) * self.s,
        }
        return [code for code, seen in found.items() if seen]

    def correlation(self, other: "LineFit") -> float:
        """Two values taken from one line share the errors of its height and its slope."""
        if self.points != other.points or not self.u * other.u:
            return 0.0
        centre = statistics.fmean(self.x)
        covariance = self.s**2 / len(self.x)
        covariance += self.u_slope**2 * (self.at_x - centre) * (other.at_x - centre)
        for use in (self, other):
            covariance /= use.u * (-use.slope if use.inverse else 1)
        return covariance


def fit_line(line: Line) -> LineFit:
    from GTC import get_correlation, type_a

    x, y = tuple(map(float, line.x)), tuple(map(float, line.y))
    # Fitted about the mean x, where intercept and slope are independent and lose no digits.
    centre = statistics.fmean(x)
    try:
        fit = type_a.line_fit([point - centre for point in x], y)
    except (ArithmeticError, ValueError):
        raise Refusal("no line fits these points. Check x and y") from None
    height, slope = fit.a_b
    s = math.sqrt(fit.ssr / (len(x) - 2))
    if line.read is None:
        at_x = float(line.at or 0)
        used = height + slope * (at_x - centre)
        at_y = used.x
    elif abs(slope.x) * (max(x) - min(x)) <= 1e-12 * max(map(abs, y)):
        raise Refusal("the line is flat, so no x can be read from it. Check y", "y")
    else:
        used = fit.x_from_y([float(response) for response in line.read])
        at_x, at_y = used.x + centre, statistics.fmean(line.read)
    intercept = height - slope * centre
    exact = s <= 1e-13 * max(map(abs, y))
    return LineFit(
        x=x,
        y=y,
        intercept=intercept.x,
        u_intercept=intercept.u,
        slope=slope.x,
        u_slope=slope.u,
        r=0.0 if exact else get_correlation(intercept, slope),
        s=s,
        at_x=at_x,
        at_y=at_y,
        inverse=line.read is not None,
        u=0.0 if exact else used.u,
    )
