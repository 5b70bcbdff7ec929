"""A quantity: a direct test, or one input of a model."""

from decimal import Decimal
from typing import Annotated, ClassVar, Literal, get_args

from pipeline.job.block import Block
from pipeline.job.faults import Refusals
from pipeline.job.fields import (
    Count,
    Flag,
    Number,
    Series,
    Span,
    Text,
    listed,
    one_of,
    positive,
)
from pipeline.job.sources import Sources

Estimate = Literal["mean", "median", "max", "min", "each"]
TemperatureKind = Literal["absolute", "difference"]
Temperature = Annotated[TemperatureKind, one_of(get_args(TemperatureKind), {"point": "absolute"})]


class Exclusion(Block):
    """A reading that the operator leaves out, counted from 1."""

    reading: Annotated[Count, positive]
    reason: Text


class Line(Block):
    """A calibration line, evaluated `at` an x or used to `read` the x of some responses."""

    x: Series
    y: Series
    at: Number | None = None
    read: Series | None = None

    def _check(self, refusals: Refusals) -> None:
        if len(self.given("at", "read")) != 1:
            refusals.add("takes either 'at' (an x) or 'read' (the responses of a sample)")
        if len(self.x) != len(self.y):
            refusals.add(f"has {len(self.y)} numbers and x has {len(self.x)}. Pair them up", "y")
        elif len(self.x) < 3 or len(set(self.x)) < 2:
            refusals.add("needs at least three points, at two or more different x", "x")


class Quantity(Block):
    short_for: ClassVar[str | None] = "value"

    name: Text | None = None
    unit: Text | None = None
    temperature: Temperature | None = None
    value: Number | None = None
    readings: Series | None = None
    line: Line | None = None
    estimate: Annotated[Estimate, one_of(get_args(Estimate))] = "mean"
    sigma: Annotated[Span, positive] | None = None
    autocorrelation: Flag | None = None
    exclude: Annotated[tuple[Exclusion, ...], listed] = ()
    sources: Sources = ()
    add_limits: Flag = False
    from_customer: Flag = False

    @property
    def typed(self) -> tuple[Decimal, ...]:
        """The readings, or the one value."""
        return self.readings or (() if self.value is None else (self.value,))

    def _check(self, refusals: Refusals) -> None:
        self._only_one(refusals, "value", "readings", "line")
        self._only_one(refusals, "line", "sigma")
        if not self.given("value", "readings", "line"):
            refusals.add("has nothing measured. Write 'value', 'readings' or 'line'")
        elif self.readings is None:
            for key in ("exclude", "autocorrelation"):
                if getattr(self, key):
                    refusals.add("applies to 'readings' only. Remove it", key)
        else:
            self._check_exclusions(refusals, len(self.readings))
        if self.line and self.estimate != "mean":
            refusals.add("applies to 'readings' only. Remove it", "estimate")
        if self.autocorrelation and (self.sigma or self.estimate != "mean"):
            refusals.add("applies to a mean without 'sigma'. Remove one", "autocorrelation")

    def _check_exclusions(self, refusals: Refusals, count: int) -> None:
        seen: set[int] = set()
        for index, exclusion in enumerate(self.exclude):
            if exclusion.reading > count:
                problem = f"there are only {count} readings. Give the position, counted from 1"
                refusals.add(problem, "exclude", index, "reading")
            elif exclusion.reading in seen:
                refusals.add("is excluded twice. Remove one", "exclude", index, "reading")
            else:
                seen.add(exclusion.reading)
        if len(seen) == count:
            refusals.add("leaves no reading. Keep at least one", "exclude")
