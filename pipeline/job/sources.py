"""Type B sources as a job states them. `uncertainty/type_b.py` turns each into a figure."""

from collections.abc import Mapping
from typing import Annotated, Literal, get_args

from pydantic import BeforeValidator, Field, Tag

from pipeline.job import limits
from pipeline.job.block import Block, fold_key, kind_by_keys
from pipeline.job.faults import Refusal, Refusals, quoted, suggestion
from pipeline.job.fields import (
    Count,
    Flag,
    Number,
    Ratio,
    Span,
    Text,
    Value,
    at_most,
    listed,
    must_be,
    not_negative,
    one_of,
    positive,
    ratio,
)

Group = Literal["instrument", "environment", "other"]
Shape = Literal[
    "rectangular", "triangular", "normal", "arcsine", "two-point", "trapezoidal", "discrete"
]
_SHAPE_SYNONYMS = {
    **dict.fromkeys(("uniform", "jednostajny", "prostokątny"), "rectangular"),
    **dict.fromkeys(("gaussian", "normalny"), "normal"),
    "u-shaped": "arcsine",
    "trójkątny": "triangular",
    "dwupunktowy": "two-point",
    "trapezowy": "trapezoidal",
}
CoverageFactor = Annotated[Number, must_be(lambda k: 1 <= k <= 100, "from 1 to 100")]


class Shaped(Block):
    """The distribution of an error within its limit."""

    distribution: Annotated[Shape, one_of(get_args(Shape), _SHAPE_SYNONYMS)] | None = None
    beta: Annotated[Number, must_be(lambda beta: 0 <= beta <= 1, "from 0 to 1")] | None = None
    elements: Annotated[Count, positive] | None = None

    def _check(self, refusals: Refusals) -> None:
        super()._check(refusals)
        for shape, key in (("trapezoidal", "beta"), ("discrete", "elements")):
            if self.distribution == shape and not self.given(key):
                refusals.add(f"'{shape}' needs '{key}' beside it", "distribution")
            if self.distribution != shape and self.given(key):
                refusals.add(f"needs 'distribution: {shape}' beside it", key)


class BaseSource(Block):
    name: Text | None = None
    group: Annotated[Group, one_of(get_args(Group))] = "instrument"
    dof: Annotated[Number, must_be(lambda dof: dof >= 1, "at least 1")] | None = None
    reliability: Annotated[Ratio, positive] | None = None

    def _check(self, refusals: Refusals) -> None:
        self._only_one(refusals, "dof", "reliability")
        if ratio(self.reliability) > 1:
            refusals.add("is the relative uncertainty of u: write at most 100 %", "reliability")


class Limit(Shaped, BaseSource):
    """The half-width of an interval that holds the error."""

    limit: Span


class Standard(BaseSource):
    """A standard uncertainty."""

    standard: Span


class Certificate(BaseSource):
    """An expanded uncertainty from a calibration certificate."""

    expanded: Span
    k: CoverageFactor | None = None


class Scale(BaseSource):
    """A scale read to a whole division, or to half of one."""

    division: Span
    reads: Annotated[Literal["whole", "half"], one_of(("whole", "half"))] = "whole"


class Display(BaseSource):
    """The last digit of a display."""

    resolution: Span


class DigitalAccuracy(Block):
    of_reading: Ratio | None = None
    of_range: Ratio | None = None
    range: Annotated[Span, positive] | None = None
    digits: Annotated[Number, not_negative] | None = None
    resolution: Span | None = None

    def _check(self, refusals: Refusals) -> None:
        for term, needs in (("of_range", "range"), ("digits", "resolution")):
            if self.given(term) and not self.given(needs):
                refusals.add(f"needs '{needs}' beside it", term)
        if self.resolution and self.digits is None:
            refusals.add("needs 'digits' beside it: the number of last digits", "resolution")
        if not self.given("of_reading", "of_range", "digits", "resolution"):
            refusals.add("needs of_reading, of_range with range, or digits with resolution")


class DigitalMeter(BaseSource):
    """A digital meter's specification."""

    digital: DigitalAccuracy


class AccuracyClass(Block):
    class_: Annotated[Number, positive] = Field(alias="class")
    range: Annotated[Span, positive]


class PointerMeter(BaseSource):
    """A pointer meter's accuracy class and range."""

    analog: AccuracyClass


class InfluenceTerm(Shaped):
    """The coefficient or the deviation of an influence quantity."""

    short_for = "value"

    value: Value | None = None
    limit: Span | None = None
    standard: Span | None = None

    def _check(self, refusals: Refusals) -> None:
        super()._check(refusals)
        self._only_one(refusals, "limit", "standard")
        if self.distribution and not self.limit:
            refusals.add("needs 'limit' beside it", "distribution")
        if not self.given("value", "limit", "standard"):
            refusals.add("needs a value, a limit or a standard uncertainty")


class InfluenceTerms(Block):
    coefficient: InfluenceTerm
    deviation: InfluenceTerm
    corrected: Flag = False


class Influence(BaseSource):
    """An influence quantity, such as temperature, with an uncertain coefficient."""

    influence: InfluenceTerms


class Registered(BaseSource):
    """An instrument of the lab's register, with all its sources."""

    instrument: Text


_KINDS: dict[str, type[BaseSource]] = {
    "limit": Limit,
    "standard": Standard,
    "expanded": Certificate,
    "division": Scale,
    "resolution": Display,
    "digital": DigitalMeter,
    "analog": PointerMeter,
    "influence": Influence,
    "instrument": Registered,
}


def _has_one_kind(typed: object) -> object:
    if isinstance(typed, BaseSource):
        return typed
    if not isinstance(typed, Mapping):
        raise Refusal("must say what kind of source it is. Write it like {limit: 0.05}")
    kinds = [key for key in typed if fold_key(key) in _KINDS]
    if len(kinds) > 1:
        raise Refusal(f"cannot stand beside '{kinds[0]}'. Make it a source of its own", kinds[1])
    if not kinds:
        known = {key for kind in _KINDS.values() for key in kind.keys()}  # noqa: SIM118
        for key in typed:
            if fold_key(key) not in known:
                raise Refusal(f"unknown key {quoted(key)}. {suggestion(key, _KINDS)}", key)
        raise Refusal(f"needs one of: {', '.join(_KINDS)}")
    return typed


Source = Annotated[
    Annotated[Limit, Tag("<Limit>")]
    | Annotated[Standard, Tag("<Standard>")]
    | Annotated[Certificate, Tag("<Certificate>")]
    | Annotated[Scale, Tag("<Scale>")]
    | Annotated[Display, Tag("<Display>")]
    | Annotated[DigitalMeter, Tag("<DigitalMeter>")]
    | Annotated[PointerMeter, Tag("<PointerMeter>")]
    | Annotated[Influence, Tag("<Influence>")]
    | Annotated[Registered, Tag("<Registered>")],
    kind_by_keys(lambda keys: next(kind for key, kind in _KINDS.items() if key in keys)),
    BeforeValidator(_has_one_kind),
]
Sources = Annotated[tuple[Source, ...], listed, at_most(limits.SOURCES, "sources")]
