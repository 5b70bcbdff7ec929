"""Settings: each may stand in lab.yaml, the job or a test, and the nearest wins."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Annotated, Any, Literal, get_args

from pydantic import PlainSerializer, PlainValidator, ValidationInfo, WithJsonSchema
from pydantic import model_validator as validator

from pipeline.job import limits
from pipeline.job.block import Block, fold_key
from pipeline.job.faults import Refusal, Refusals, quoted, suggestion
from pipeline.job.fields import (
    Count,
    Flag,
    Number,
    Ratio,
    decimal_mark,
    must_be,
    one_of,
    positive,
    ratio,
    scalar,
)
from pipeline.job.figures import parse_figure
from pipeline.job.numbers import NUMBER, DecimalMark, parse_number

Procedure = Literal[
    "gum",
    "cnbop",
    "geometric-sum",
    "arithmetic-sum",
    "dominant-component",
    "convolution",
    "monte-carlo",
]
Determination = Literal["full", "A", "B"]
Screening = Literal["flag", "dixon", "dixon-one-sided", "grubbs", "none"]
Rounding = Literal["nearest", "up", "one-or-two"]
Notation = Literal["plus-minus", "parentheses", "relative"]
Rule = Literal["ilac-g8-2009", "simple", "guard-band", "non-binary", "probability"]
IntervalKind = Literal["symmetric", "shortest"]
_PRECISIONS = ("readings", "fewest-digits", "none")


def _level(value: object, info: ValidationInfo) -> Decimal:
    figure = parse_figure(scalar(value), decimal_mark(info))
    level = figure.fraction if figure.unit else figure.number
    if level is None or not Decimal("0.5") <= level <= Decimal("0.9999"):
        raise Refusal(f"must be from 0.5 to 0.9999, not {quoted(value)}. Write 0.95 or 95 %")
    return level


def _precision(value: object, info: ValidationInfo) -> str | Decimal:
    typed = scalar(value).strip()
    if typed.casefold() in _PRECISIONS:
        return typed.casefold()
    if not NUMBER.match(typed):
        known = suggestion(typed, (*_PRECISIONS, "a step such as 0.1"))
        raise Refusal(f"{quoted(typed)} is not known here. {known}")
    step = parse_number(typed, decimal_mark(info))
    if step <= 0:
        raise Refusal(f"must be a step above zero, such as 0.1, not {step}")
    return step


_word_or_number = WithJsonSchema({"type": ["string", "number"]})
Level = Annotated[Decimal, PlainValidator(_level), PlainSerializer(str), _word_or_number]
Precision = Annotated[
    str | Decimal, PlainValidator(_precision), PlainSerializer(str), _word_or_number
]


class Coverage(Block):
    """A level of confidence p, or a coverage factor k."""

    p: Level | None = None
    k: Annotated[Number, positive, must_be(lambda k: k <= 100, "at most 100")] | None = None

    def _check(self, refusals: Refusals) -> None:
        if len(self.given("p", "k")) != 1:
            refusals.add("takes either p or k. Write {p: 0.95} or {k: 2}")


class Decision(Block):
    """The decision rule, with its guard band factor r or its required probability."""

    short_for = "rule"

    rule: Annotated[Rule, one_of(get_args(Rule))]
    r: Number | None = None
    at_least: Ratio | None = None

    def _check(self, refusals: Refusals) -> None:
        if self.r is not None and self.rule not in ("guard-band", "non-binary"):
            refusals.add("belongs to the rules guard-band and non-binary. Remove it", "r")
        if self.rule == "non-binary" and self.r is not None and self.r <= 0:
            refusals.add("must be above zero under the non-binary rule", "r")
        if self.rule != "probability":
            if self.at_least:
                refusals.add("belongs to the rule probability. Remove it", "at_least")
        elif not 0 < ratio(self.at_least) < 1:
            refusals.add("needs a level below 100 %. Write {rule: probability, at_least: 95 %}")


class MonteCarlo(Block):
    """With no `trials`, the number of trials adapts until the figures are stable."""

    trials: (
        Annotated[
            Count, must_be(lambda n: 1000 <= n <= limits.TRIALS, f"from 1000 to {limits.TRIALS}")
        ]
        | None
    ) = None
    seed: Count = 1
    interval: Annotated[IntervalKind, one_of(get_args(IntervalKind))] = "symmetric"


class Settings(Block):
    procedure: Annotated[Procedure, one_of(get_args(Procedure))] | None = None
    determination: Annotated[Determination, one_of(get_args(Determination))] | None = None
    coverage: Coverage | None = None
    accredited: Flag | None = None
    outliers: Annotated[Screening, one_of(get_args(Screening))] | None = None
    rounding: Annotated[Rounding, one_of(get_args(Rounding))] | None = None
    precision: Precision | None = None
    notation: Annotated[Notation, one_of(get_args(Notation))] | None = None
    decision: Decision | None = None
    decimal: Annotated[DecimalMark, one_of(get_args(DecimalMark))] | None = None
    cross_check: Flag | None = None
    monte_carlo: MonteCarlo | None = None

    @validator(mode="wrap")
    @classmethod
    def _settle_commas(cls, typed: Any, validate: Any, info: ValidationInfo) -> Any:
        """Let `decimal` here govern every number within this block."""
        mark = stated_mark(typed)
        if mark is None or info.context is None:
            return validate(typed)
        outer, info.context["decimal"] = info.context.get("decimal"), mark
        try:
            return validate(typed)
        finally:
            info.context["decimal"] = outer


def stated_mark(typed: object) -> DecimalMark | None:
    """The `decimal` setting of a block that is not validated yet."""
    if isinstance(typed, Mapping):
        for key, value in typed.items():
            if fold_key(key) == "decimal" and isinstance(value, str):
                marks: dict[str, DecimalMark] = {"comma": "comma", "point": "point"}
                return marks.get(fold_key(value))
    return None


@dataclass(frozen=True)
class Rules:
    """The settings in force for one test."""

    procedure: Procedure = "gum"
    determination: Determination | None = None
    coverage: Coverage | None = None
    accredited: bool = True
    outliers: Screening = "flag"
    rounding: Rounding = "nearest"
    precision: str | Decimal = "none"
    notation: Notation = "plus-minus"
    decision: Decision = field(default_factory=lambda: Decision(rule="ilac-g8-2009"))
    cross_check: bool = False
    monte_carlo: MonteCarlo = field(default_factory=MonteCarlo)

    @classmethod
    def of(cls, lab: Settings | None, job: Settings, test: Settings, *, direct: bool) -> "Rules":
        chosen = {
            setting.name: getattr(level, setting.name)
            for level in (lab, job, test)
            for setting in fields(cls)
            if level is not None and level.given(setting.name)
        }
        if chosen.get("procedure") == "cnbop":
            chosen.setdefault("rounding", "up")
            chosen.setdefault("precision", "readings" if direct else "none")
            # A lab-wide k = 2 is the procedure's own 95 %, which includes its k = 1.65.
            if lab and lab.coverage and lab.coverage.k == 2 and not (job.coverage or test.coverage):
                del chosen["coverage"]
        return cls(**chosen)
