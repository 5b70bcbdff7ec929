"""Numbers as people type them, kept as decimals so that 5.090 still has three places."""

import re
import statistics
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import Literal

from pipeline.job import limits
from pipeline.job.faults import Refusal, Refusals, quoted

DecimalMark = Literal["comma", "point"]

_SIGNS_AND_BLANKS = str.maketrans(
    dict.fromkeys("−–‒‐‑", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f\t", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
)
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")

NUMBER = re.compile(
    r"""(?P<sign>[+-]?)
        (?=[.,]?[0-9])
        (?P<whole>[1-9][0-9]{0,2}(?:\ [0-9]{3})+(?![0-9])|[0-9]*)
        (?:(?P<mark>[.,])(?P<fraction>[0-9]+))?
        (?:(?:[eE]|\ ?[×x·*]\ ?10(?:\^|(?=[⁰¹²³⁴-⁹⁻])))
           (?P<exponent>[+-]?[0-9]{1,9}|⁻?[⁰¹²³⁴-⁹]{1,9}))?""",
    re.VERBOSE,
)
_PLAIN = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,15})?")
_COULD_BE_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def tidy(text: str) -> str:
    """Plain signs and blanks in place of those that word processors and spreadsheets insert."""
    plain_already = text.isascii() and "\t" not in text
    return (text if plain_already else text.translate(_SIGNS_AND_BLANKS)).strip()


def could_be_thousands(text: str) -> bool:
    """Whether the mark in a number such as 1,234 could be grouping thousands."""
    return _COULD_BE_THOUSANDS.fullmatch(text) is not None


def marks_in(texts: Iterable[str]) -> set[DecimalMark]:
    """The decimal marks that these texts use beyond doubt: 0,5 shows one and 1,234 does not."""
    marks: set[DecimalMark] = set()
    for text in map(tidy, texts):
        match = NUMBER.fullmatch(text)
        if match and match["mark"] and not could_be_thousands(text):
            marks.add("comma" if match["mark"] == "," else "point")
    return marks


def parse_number(typed: str, mark: DecimalMark | None = None) -> Decimal:
    """The number in `typed`. `mark` settles one such as 1,234, which is otherwise refused."""
    text = tidy(typed)
    if _PLAIN.fullmatch(text):  # most numbers, which need none of the checks below
        return Decimal(text)
    match = NUMBER.fullmatch(text)
    if match is None:
        raise Refusal(_why_not_a_number(text))
    if match["mark"] == "," and mark != "comma" and could_be_thousands(text):
        raise Refusal(
            f"{quoted(text)} could mean {text.replace(',', '.')} or {text.replace(',', '')}. "
            "Write one of those, or set 'decimal: comma' if commas are decimal marks"
        )
    whole, fraction = match["whole"].replace(" ", ""), match["fraction"] or ""
    if len(whole) + len(fraction) > limits.DIGITS:
        raise Refusal(f"{quoted(text)} has more than {limits.DIGITS} digits. Write fewer")
    exponent = (match["exponent"] or "0").translate(SUPERSCRIPTS)
    number = Decimal(f"{match['sign']}{whole or 0}.{fraction}e{exponent}")
    if abs(number.adjusted()) > limits.DECIMAL_EXPONENT:
        raise Refusal(
            f"{quoted(text)} is beyond the limit of 1e±{limits.DECIMAL_EXPONENT}. "
            "Check the exponent, or use another unit"
        )
    return number


def _why_not_a_number(text: str) -> str:
    if not text:
        return "a number is missing. Write it, or remove the empty place"
    start = NUMBER.match(text)
    rest = text[start.end() :] if start else ""
    if text[0] in "<>≤≥":
        advice = "Write the number alone. A test's 'range' reports a result as '< from' or '> to'"
    elif re.fullmatch(r"[.,][0-9][0-9.,]*", rest):
        advice = "Write one decimal mark and no thousands mark, and put ';' between numbers"
    elif rest.startswith(",") or re.match(r" +[+-]?[0-9]", rest):
        advice = "Put ';' between numbers"
    elif re.fullmatch(r" ?[^\d.,]+[23]?", rest):
        advice = "Write the number alone; its unit goes in 'unit'"
    else:
        advice = "Write digits with a decimal point or comma, such as 5.048 or 1,2e-3"
    return f"{quoted(text)} is not a number. {advice}"


def parse_series(typed: str | Sequence[str], mark: DecimalMark | None) -> tuple[Decimal, ...]:
    """Numbers from a list, or from a text split on ';' and line ends, or on blanks."""
    items = _split(typed) if isinstance(typed, str) else typed
    if len(items) > limits.READINGS:
        raise Refusal(
            f"{len(items)} numbers are more than the limit of {limits.READINGS}. Split the series"
        )
    if isinstance(typed, str) and ";" in typed:
        mark = "comma"
    if mark is None and "," in "".join(items) and marks_in(items) == {"comma"}:
        mark = "comma"
    numbers, refusals = [], Refusals()
    for index, item in enumerate(items):
        try:
            numbers.append(parse_number(item, mark))
        except Refusal as refusal:
            refusals.add(str(refusal), index)
            if len(refusals.reasons) > limits.FAULTS_SHOWN:
                break
    refusals.raise_any()
    _refuse_run_together(items, numbers)
    return tuple(numbers)


def _split(typed: str) -> list[str]:
    lines = [line for line in map(tidy, typed.splitlines()) if line]
    if ";" in typed:
        return [item for line in lines for item in line.removesuffix(";").split(";")]
    words_by_line = [line.split() for line in lines]
    for words in words_by_line:
        if _looks_grouped(words):
            raise Refusal(
                f"in {quoted(' '.join(words))} a blank could separate readings or thousands. "
                "Put ';' between the readings, or remove the blank from a number"
            )
    return [word for words in words_by_line for word in words]


def _looks_grouped(words: list[str]) -> bool:
    """Whether `1 234,5 1 240,1` is more likely two numbers than four."""
    for head, tail in pairwise(words):
        group = re.fullmatch(r"([0-9]{3})([.,][0-9]+)?", tail)
        if group and re.fullmatch(r"[+-]?[1-9][0-9]{0,2}", head):
            if group[1].startswith("0") or int(group[1]) > 3 * abs(int(head)):
                return True
    return False


def _refuse_run_together(items: Sequence[str], numbers: list[Decimal]) -> None:
    """A forgotten ';' makes `102 103` one number, a thousand times its neighbours."""
    grouped = [index for index, item in enumerate(items) if " " in tidy(item)]
    if grouped:
        typical = statistics.median_low(map(abs, numbers))
        for index in grouped:
            if abs(numbers[index]) > 100 * typical:
                raise Refusal(
                    f"{quoted(items[index].strip())} looks like two readings. "
                    "Put ';' between them, or remove the blank if it is one number",
                    index,
                )


def last_place(number: Decimal) -> int:
    """The power of ten of the last digit typed: -3 for 5.090."""
    return int(number.as_tuple().exponent)


def plain(number: Decimal) -> str:
    """The digits with a decimal point, no exponent and never a negative zero."""
    return format(number.copy_abs() if number.is_zero() else number, "f")
