"""What a result is held against: a specification, a reference value, an accredited range."""

from typing import Annotated

from pydantic import Field

from pipeline.job.block import Block
from pipeline.job.faults import Refusals
from pipeline.job.fields import Ratio, Span, Text, Texts, Value, positive, ratio
from pipeline.job.sources import CoverageFactor


class Process(Block):
    """The normal distribution of the true values that production delivers."""

    mean: Value
    sd: Annotated[Span, positive]


class Spec(Block):
    """Tolerance limits: `min` and `max` are inclusive, `above` and `below` strict."""

    min: Value | None = None
    max: Value | None = None
    above: Value | None = None
    below: Value | None = None
    nominal: Value | None = None
    tolerance: Annotated[Span, positive] | None = None
    reference: Text | None = None
    process: Process | None = None

    def _check(self, refusals: Refusals) -> None:
        self._only_one(refusals, "min", "above", "tolerance")
        self._only_one(refusals, "max", "below", "tolerance")
        self._together(refusals, "nominal", "tolerance")
        if not self.given("min", "max", "above", "below", "nominal", "tolerance"):
            refusals.add("sets no limit. Write min, max, above, below, or nominal with tolerance")


class OutcomeSpec(Block):
    """The outcomes that comply, and the share of trials that must have one."""

    outcome: Texts = Field(min_length=1)
    at_least: Annotated[Ratio, positive] | None = None
    reference: Text | None = None

    def _check(self, refusals: Refusals) -> None:
        if ratio(self.at_least) > 1:
            refusals.add("must be at most 100 %", "at_least")


class Reference(Block):
    """The value of a measurement standard, with its expanded uncertainty."""

    value: Value
    expanded: Span
    k: CoverageFactor | None = None


class Check(Block):
    """An instrument check against a reference."""

    reference: Reference
    max_error: Annotated[Span, positive] | None = None
    max_relative: Annotated[Ratio, positive] | None = None


class Range(Block):
    """The span in which an instrument may be used."""

    from_: Value | None = Field(None, alias="from")
    to: Value | None = None

    def _check(self, refusals: Refusals) -> None:
        if not self.given("from_", "to"):
            refusals.add("needs 'from', 'to' or both")


class AccreditedRange(Range):
    """The span that a method is accredited for, with the expanded uncertainty at each end."""

    expanded_from: Span | None = None
    expanded_to: Span | None = None

    def _check(self, refusals: Refusals) -> None:
        super()._check(refusals)
        for end, figure in (("from", self.from_), ("to", self.to)):
            if figure is None and self.given(f"expanded_{end}"):
                refusals.add(f"needs '{end}' beside it", f"expanded_{end}")
