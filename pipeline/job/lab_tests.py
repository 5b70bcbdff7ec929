"""The three kinds of test in a job: direct, indirect (a model) and qualitative."""

from collections import Counter
from collections.abc import Mapping
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, ValidationInfo

from pipeline.job import limits
from pipeline.job.block import Block, fold_key, kind_by_keys
from pipeline.job.details import Days
from pipeline.job.faults import Refusal, Refusals, quoted, suggestion
from pipeline.job.fields import (
    Count,
    Flag,
    Number,
    Span,
    Text,
    Texts,
    Value,
    at_most,
    decimal_mark,
    listed,
    must_be,
    one_of,
    scalar,
)
from pipeline.job.formula import NAME, Equation, parse_model, with_decimal_points
from pipeline.job.quantity import Quantity, Temperature
from pipeline.job.requirements import AccreditedRange, Check, OutcomeSpec, Spec
from pipeline.job.settings import Settings


class BaseTest(Settings):
    id: Text
    name: Text | None = None
    method: Text | None = None
    tested: Days | None = None
    conditions: Text | None = None
    notes: Texts = ()
    provider: Text | None = None


class DirectTest(Quantity, BaseTest):
    """A quantity read from an instrument; with `check`, a check of that instrument."""

    short_for = None

    spec: Spec | None = None
    range: AccreditedRange | None = None
    check: Check | None = None

    def _check(self, refusals: Refusals) -> None:
        super()._check(refusals)
        self._only_one(refusals, "check", "spec")
        self._only_one(refusals, "check", "range")


class Correlation(Block):
    between: tuple[Text, ...] = Field(min_length=2, max_length=2)
    r: Annotated[Number, must_be(lambda r: -1 <= r <= 1, "from -1 to 1")]

    def _check(self, refusals: Refusals) -> None:
        if self.between[0] == self.between[1]:
            refusals.add("names one input twice. Name two different inputs", "between")


Correlations = Annotated[
    Annotated[Literal["worst-case"], one_of(("worst-case",)), Tag("<word>")]
    | Annotated[tuple[Correlation, ...], listed, Tag("<list>")],
    Discriminator(lambda typed: "<word>" if isinstance(typed, str) else "<list>"),
]


def _usable_in_a_model(name: str) -> str:
    if not NAME.fullmatch(name):
        raise Refusal(
            f"{quoted(name)} cannot stand in a model. Use letters, digits and '_', "
            "and start with a letter"
        )
    return name


class HasInputs(Block):
    """Inputs, and how they are correlated: in a test, or in the job when tests share them."""

    inputs: Annotated[
        dict[Annotated[Text, AfterValidator(_usable_in_a_model)], Quantity],
        at_most(limits.INPUTS, "inputs"),
    ] = Field(default_factory=dict)
    correlations: Correlations | None = None
    simultaneous: Annotated[Texts, Field(min_length=2)] | None = None

    def _check(self, refusals: Refusals) -> None:
        super()._check(refusals)
        for name, quantity in self.inputs.items():
            if quantity.estimate == "each":
                problem = "'each' is for direct tests. An input needs one estimate"
                refusals.add(problem, "inputs", name, "estimate")


def _model(typed: object, info: ValidationInfo) -> str:
    lines = typed if isinstance(typed, list | tuple) else [typed]
    model = with_decimal_points("\n".join(map(scalar, lines)), decimal_mark(info))
    parse_model(model)
    return model


class ModelTest(HasInputs, BaseTest):
    """A result calculated from inputs."""

    model: Annotated[Text, BeforeValidator(_model)]
    unit: Text | None = None
    temperature: Temperature | None = None
    check_units: Flag | None = None
    spec: Spec | None = None
    range: AccreditedRange | None = None

    @property
    def equations(self) -> tuple[Equation, ...]:
        return parse_model(self.model)


Rating = Literal["none", "negligible", "moderate", "significant", "critical"]
_POLISH_RATINGS = ("brak", "zaniedbywalny", "umiarkowany", "znaczny", "kluczowy")
FACTORS = ("method", "calibration", "operator", "environment")
_POLISH_FACTORS = ("metoda", "wzorcowanie", "eksperymentator", "środowisko")
BINARY = ("positive", "negative")
_POLISH_BINARY = ("pozytywny", "negatywny")


def _factor_names(typed: Any) -> Any:
    if not isinstance(typed, Mapping):
        return typed
    known = dict(zip(FACTORS + _POLISH_FACTORS, FACTORS * 2, strict=True))
    factors = {}
    for name, rating in typed.items():
        factor = known.get(fold_key(name), name)
        if factor in factors:
            raise Refusal("is given twice. Remove one", name)
        factors[factor] = rating
    return factors


def _counted(typed: Any) -> Any:
    if isinstance(typed, str):
        typed = typed.split(";")
    if isinstance(typed, list | tuple):
        return Counter(scalar(outcome).strip() for outcome in typed)
    return typed


class AppliedInstrument(Block):
    """An instrument that sets a condition of a qualitative test."""

    name: Text | None = None
    instrument: Text | None = None
    applied: Annotated[Value, must_be(lambda number: number != 0, "other than zero")]
    limit: Span

    def _check(self, refusals: Refusals) -> None:
        if not self.given("name", "instrument"):
            refusals.add("needs a 'name', or the id of a registered 'instrument'")


class QualitativeTest(BaseTest):
    """A test whose result is a state, not a number."""

    states: Annotated[Texts, Field(min_length=2)] | None = None
    outcome: Text | None = None
    trials: Annotated[dict[Text, Count], BeforeValidator(_counted)] | None = None
    factors: Annotated[
        dict[
            Text,
            Annotated[
                Rating,
                one_of(get_args(Rating), dict(zip(_POLISH_RATINGS, get_args(Rating), strict=True))),
            ],
        ],
        BeforeValidator(_factor_names),
    ]
    instruments: Annotated[tuple[AppliedInstrument, ...], listed] = ()
    spec: OutcomeSpec | None = None
    from_customer: Flag = False

    def state(self, typed: str) -> str:
        """The possible state that `typed` names."""
        if self.states and typed in self.states:
            return typed
        names = self.states or BINARY + _POLISH_BINARY
        for name, state in zip(names, self.states or BINARY * 2, strict=True):
            if name.casefold() == typed.casefold():
                return state
        others = "" if self.states else " (other outcomes need 'states')"
        raise Refusal(
            f"{quoted(typed)} is not a possible outcome{others}. "
            + suggestion(typed, self.states or BINARY)
        )

    def _check(self, refusals: Refusals) -> None:
        if len(self.given("outcome", "trials")) != 1:
            refusals.add("takes either 'outcome' or 'trials'")
        if self.states and len(set(self.states)) < len(self.states):
            refusals.add("lists a state twice. Remove one", "states")
        if self.trials is not None and not 0 < sum(self.trials.values()) <= limits.TRIALS:
            refusals.add(f"must count from 1 to {limits.TRIALS} trials", "trials")
        if missing := [factor for factor in FACTORS if factor not in self.factors]:
            ratings = ", ".join(get_args(Rating))
            refusals.add(f"lacks {', '.join(missing)}. Rate each as one of: {ratings}", "factors")
        if self.spec and self.spec.at_least and self.trials is None:
            refusals.add("applies to 'trials' only. Remove it", "spec", "at_least")
        for path, outcomes in (
            (("outcome",), [self.outcome] if self.outcome else []),
            (("trials",), self.trials or ()),
            (("spec", "outcome"), self.spec.outcome if self.spec else ()),
        ):
            for outcome in outcomes:
                with refusals.under(*path):
                    self.state(outcome)


def _kind(keys: set[str]) -> type[Block]:
    if keys & {"model", "inputs"}:
        return ModelTest
    return QualitativeTest if keys & {"outcome", "trials", "factors", "states"} else DirectTest


Test = Annotated[
    Annotated[DirectTest, Tag("<DirectTest>")]
    | Annotated[ModelTest, Tag("<ModelTest>")]
    | Annotated[QualitativeTest, Tag("<QualitativeTest>")],
    kind_by_keys(_kind),
]
