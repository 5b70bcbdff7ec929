"""Dates as people type them. A form that could be day first or month first is refused."""

import re
from datetime import date

from pipeline.job.faults import Refusal, quoted
from pipeline.job.numbers import tidy

_TIME = r"(?:[ T][0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?:Z|[+-][0-9:]{2,5})?)?"
_YEAR_FIRST = re.compile(r"([0-9]{4})([-./])([0-9]{1,2})\2([0-9]{1,2})" + _TIME)
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-./]) ?([0-9]{1,2})\2 ?([0-9]{4})(?: ?r\.?)?" + _TIME)
_NAMED = re.compile(r"([0-9]{1,2})[ -]([^\W\d]{3,})\.?[ -]([0-9]{4})(?: ?r\.?)?")
_NAMED_FIRST = re.compile(r"([^\W\d]{3,})\.? ([0-9]{1,2}),? ([0-9]{4})")
_MONTHS = {
    name: number
    for names in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "sty lut mar kwi maj cze lip sie wrz paź lis gru",
    )
    for number, name in enumerate(names.split(), 1)
}


def parse_date(typed: str) -> date:
    """The day in 2026-12-18, 18.12.2026, 18/12/2026 or 18 grudnia 2026."""
    text = tidy(typed)
    try:
        year, month, day = _parts(text)
        return date(year, month, day)
    except Refusal:
        raise
    except (KeyError, ValueError):
        raise Refusal(f"{quoted(text)} is not a date. Write 2026-12-18 or 18.12.2026") from None


def _parts(text: str) -> tuple[int, int, int]:
    if match := _YEAR_FIRST.fullmatch(text):
        return int(match[1]), int(match[3]), int(match[4])
    if match := _NAMED.fullmatch(text):
        return int(match[3]), _MONTHS[match[2][:3].lower()], int(match[1])
    if match := _NAMED_FIRST.fullmatch(text):
        return int(match[3]), _MONTHS[match[1][:3].lower()], int(match[2])
    match = _YEAR_LAST.fullmatch(text)
    if match is None:
        raise ValueError(text)
    first, second, year = int(match[1]), int(match[3]), int(match[4])
    if match[2] == "." or first > 12 or first == second:
        return year, second, first
    if second > 12:
        return year, first, second
    raise Refusal(
        f"{quoted(text)} could be day first or month first. "
        f"Write {year}-{second:02}-{first:02} or {year}-{first:02}-{second:02}"
    )
