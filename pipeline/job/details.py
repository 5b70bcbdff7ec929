"""The `report` block: what ISO/IEC 17025 clause 7.8 asks for beside the results."""

import re
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field

from pipeline.job.block import Block
from pipeline.job.dates import parse_date
from pipeline.job.faults import Refusal, Refusals, quoted
from pipeline.job.fields import Day, Flag, Text, Texts, listed, scalar
from pipeline.job.numbers import tidy


def _language(code: str) -> str:
    match = re.fullmatch(r"([A-Za-z]{2,3})(?:[-_]([A-Za-z]{2}))?", code)
    if match is None:
        raise Refusal(f"{quoted(code)} is not a language code. Write pl or en")
    return match[1].lower() + (f"_{match[2].upper()}" if match[2] else "")


Language = Annotated[Text, AfterValidator(_language)]


class Form(Block):
    """A block that may be filled in later."""

    blanks_allowed = True


class Period(Form):
    from_: Day = Field(alias="from")
    to: Day

    def _check(self, refusals: Refusals) -> None:
        if self.to < self.from_:
            refusals.add(f"is before 'from' ({self.from_}). Correct one of the dates", "to")


def _one_day_or_period(typed: Any) -> Any:
    if isinstance(typed, Mapping | Period):
        return typed
    ends = re.split(r" - |(?<=\.\d{4})-", tidy(scalar(typed)), maxsplit=1)
    try:
        return {"from": parse_date(ends[0]), "to": parse_date(ends[-1])}
    except Refusal as refusal:
        raise Refusal(f"{refusal}; for several days, 10.12.2026 - 15.12.2026") from None


Days = Annotated[Period, BeforeValidator(_one_day_or_period)]


class Customer(Form):
    short_for = "name"

    name: Text | None = None
    address: Text | None = None
    contact: Text | None = None


class Photo(Form):
    short_for = "file"

    file: Text
    caption: Text | None = None


class Item(Form):
    short_for = "name"

    name: Text | None = None
    id: Text | None = None
    description: Text | None = None
    condition: Text | None = None
    received: Day | None = None
    photos: Annotated[tuple[Photo, ...], listed] = ()


class Person(Form):
    short_for = "name"

    name: Text
    role: Text | None = None


class Sampling(Form):
    """`by` is `customer` when the customer took the sample, else whoever did for the lab."""

    by: Text | None = None
    date: Day | None = None
    place: Text | None = None
    plan: Text | None = None
    conditions: Text | None = None

    @property
    def by_customer(self) -> bool:
        return (self.by or "").casefold() in ("customer", "client", "zleceniodawca", "klient")


class Details(Form):
    number: Text | None = None
    title: Text | None = None
    order: Text | None = None
    issued: Day | None = None
    language: Language | None = None
    customer: Customer | None = None
    item: Item | None = None
    tested: Days | None = None
    method: Text | None = None
    location: Text | None = None
    conditions: Text | None = None
    deviations: Text | None = None
    sampling: Sampling | None = None
    notes: Texts = ()
    opinions: Texts = ()
    performed_by: Annotated[tuple[Person, ...], listed] = ()
    authorised_by: Person | None = None
    replaces: Text | None = None
    reason: Text | None = None
    changes: Texts = ()
    embed: Flag | None = None

    @property
    def is_draft(self) -> bool:
        return self.issued is None or self.authorised_by is None

    def _check(self, refusals: Refusals) -> None:
        self._together(refusals, "replaces", "reason")
        if self.changes and not self.replaces:
            refusals.add("needs 'replaces' beside it", "changes")
        if self.replaces and self.replaces == self.number:
            refusals.add("is this report's own number. Give the replacement a new one", "replaces")
        if not self.is_draft and not self.number:
            refusals.add("is issued and authorised, so it needs a 'number'")
