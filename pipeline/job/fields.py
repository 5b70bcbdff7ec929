"""The field types of a job. Every scalar arrives as the text typed, and gets its type here."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BeforeValidator,
    PlainSerializer,
    PlainValidator,
    ValidationInfo,
    WithJsonSchema,
)

from pipeline.job import limits
from pipeline.job.dates import parse_date
from pipeline.job.faults import Refusal, quoted, suggestion
from pipeline.job.figures import Figure, parse_figure
from pipeline.job.numbers import DecimalMark, parse_number, parse_series, tidy

T = TypeVar("T")

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_FLAGS = dict.fromkeys(("true", "yes", "on", "tak", "prawda", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "nie", "fałsz", "0"), False
)
_NUMERIC: dict[str, Any] = {"type": ["number", "string"]}


def scalar(value: object) -> str:
    """The text of a single value."""
    if isinstance(value, Mapping):
        raise Refusal("must be a single value. If this is text with ': ' or '{', put it in quotes")
    if isinstance(value, list | tuple):
        raise Refusal("must be a single value, not a list. If this is text, put it in quotes")
    if value is None:
        raise Refusal("has no value. Write one, or remove it")
    return str(value)


def decimal_mark(info: ValidationInfo) -> DecimalMark | None:
    mark: DecimalMark | None = (info.context or {}).get("decimal")
    return mark


def _text(value: object) -> str:
    text = unicodedata.normalize("NFC", scalar(value)).replace("\r\n", "\n").strip()
    if not text:
        raise Refusal("is empty. Write a value, or remove the key")
    if len(text) > limits.TEXT_LENGTH:
        raise Refusal(f"is longer than the limit of {limits.TEXT_LENGTH} characters. Shorten it")
    if control := _CONTROL.search(text):
        raise Refusal(f"holds the control character U+{ord(control[0]):04X}. Remove it")
    return text


def _number(value: object, info: ValidationInfo) -> Decimal:
    return parse_number(scalar(value), decimal_mark(info))


def _figure(value: object, info: ValidationInfo) -> Figure:
    return parse_figure(scalar(value), decimal_mark(info))


def _series(value: object, info: ValidationInfo) -> tuple[Decimal, ...]:
    typed = [scalar(item) for item in value] if isinstance(value, list | tuple) else scalar(value)
    numbers = parse_series(typed, decimal_mark(info))
    if not numbers:
        raise Refusal("holds no numbers. Write them like 5.048; 5.073; 4.945")
    return numbers


def _count(value: object, info: ValidationInfo) -> int:
    number = _number(value, info)
    if number != number.to_integral_value() or number < 0:
        raise Refusal(f"must be a whole number, not {quoted(value)}")
    return int(number)


def _flag(value: object) -> bool:
    word = scalar(value).strip().casefold()
    if word not in _FLAGS:
        raise Refusal(f"must be true or false, not {quoted(value)}")
    return _FLAGS[word]


def _ratio(figure: Figure) -> Figure:
    if figure.fraction is None:
        raise Refusal(f"must carry its % or ppm. Write '{figure.number} %' if that is meant")
    return figure


def ratio(figure: Figure | None) -> float:
    """A `Ratio` as a fraction; 0 where none is given."""
    return float(figure.fraction or 0) if figure else 0.0


def must_be(condition: Callable[[Decimal], bool], wanted: str) -> AfterValidator:
    def check(value: T) -> T:
        number = value.number if isinstance(value, Figure) else Decimal(str(value))
        if not condition(number):
            raise Refusal(f"must be {wanted}, not {value}")
        return value

    return AfterValidator(check)


def one_of(words: tuple[str, ...], also: Mapping[str, str] | None = None) -> BeforeValidator:
    """Accept one of `words` in any letter case, or a synonym from `also`."""

    def fold(word: str) -> str:
        return re.sub(r"[ _]+", "-", tidy(word).casefold())

    known = {fold(word): word for word in words} | {fold(k): v for k, v in (also or {}).items()}

    def choose(value: object) -> str:
        typed = scalar(value)
        if fold(typed) not in known:
            raise Refusal(f"{quoted(typed)} is not known here. {suggestion(typed, words)}")
        return known[fold(typed)]

    return BeforeValidator(choose)


def at_most(count: int, what: str) -> BeforeValidator:
    def check(value: T) -> T:
        if isinstance(value, list | tuple | Mapping) and len(value) > count:
            raise Refusal(f"{len(value)} {what} are more than the limit of {count}. Split the job")
        return value

    return BeforeValidator(check)


#: Lets a list of one be written without its brackets.
listed = BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value])

positive = must_be(lambda number: number > 0, "above zero")
not_negative = must_be(lambda number: number >= 0, "zero or more")
_as_text = PlainSerializer(str, return_type=str, when_used="json")

Text = Annotated[str, PlainValidator(_text), WithJsonSchema({"type": ["string", "number"]})]
Texts = Annotated[tuple[Text, ...], listed]
Flag = Annotated[bool, BeforeValidator(_flag)]
Count = Annotated[int, BeforeValidator(_count)]
Day = Annotated[
    date,
    BeforeValidator(lambda value: parse_date(scalar(value))),
    WithJsonSchema({"type": "string"}),
]
Number = Annotated[Decimal, PlainValidator(_number), _as_text, WithJsonSchema(_NUMERIC)]
Series = Annotated[
    tuple[Decimal, ...],
    PlainValidator(_series),
    PlainSerializer(lambda numbers: [*map(str, numbers)], return_type=list[str], when_used="json"),
    WithJsonSchema({"type": ["array", "string", "number", "object"], "items": _NUMERIC}),
]
Value = Annotated[Figure, PlainValidator(_figure), PlainSerializer(str), WithJsonSchema(_NUMERIC)]
Span = Annotated[Value, not_negative]
Ratio = Annotated[Span, AfterValidator(_ratio)]
