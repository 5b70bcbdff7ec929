"""A sheet or a CSV file as cells of text that know where they are."""

import re
import unicodedata
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Literal, NamedTuple

from pipeline.job import limits
from pipeline.job.faults import JobRefused, Place
from pipeline.job.numbers import NUMBER, DecimalMark, marks_in, plain, tidy
from pipeline.job.origin import Scalar

Kind = Literal["text", "number", "date", "error", "uncalculated"]
#: The keys of a job for which a cell may hold a date.
DATE_KEYS = ("issued", "tested", "received", "date", "from", "to")
_SPOILT = {
    "error": "holds the error {}. Correct its formula",
    "uncalculated": "holds a formula with no stored value. Open the file in Excel or "
    "LibreOffice, and save it",
    "date": "holds the date or time {}; a spreadsheet turns 5.3 or 1/2 into one. "
    "Format the cell as text, and type it again",
}


class Cell(NamedTuple):
    """A number's text has a decimal point, and at least the decimals that the sheet shows."""

    text: str
    kind: Kind = "text"
    formula: str = ""
    #: What the number format shows after the number, which may be a unit.
    suffix: str = ""
    #: A whole number as its format dresses it, which is how an identifier is meant: 017/2026.
    dressed: str = ""


#: The cells that hold something, by row and then by column, both counted from 0.
Rows = dict[int, dict[int, Cell]]


class Shown(NamedTuple):
    """What a number format adds to a number: the decimals always shown, per cent, and any text."""

    decimals: int
    per_cent: bool
    suffix: str
    #: For a whole number: the text before, between and after its digits.
    mask: tuple[str, ...] = ()

    def dress(self, digits: str) -> str:
        if not (self.mask and digits.isdecimal()):
            return ""
        digits = digits.zfill(len(self.mask) - 1)
        surplus = len(digits) - len(self.mask) + 1
        places = [digits[: surplus + 1], *digits[surplus + 1 :], ""]
        return "".join(text + place for text, place in zip(self.mask, places, strict=True))


class Merged(NamedTuple):
    rows: range
    columns: range


def number_cell(value: float, shown: Shown, formula: str = "") -> Cell:
    number = Decimal(f"{value:.15g}").scaleb(2 if shown.per_cent else 0)
    if not number.is_finite():
        return Cell(str(value), "error")
    if abs(number.adjusted()) > 20:
        return Cell(str(number), "number", formula, shown.suffix)
    whole, _, fraction = plain(number).partition(".")
    fraction = fraction.ljust(min(shown.decimals, 15), "0")
    text = whole + (f".{fraction}" if fraction else "") + (" %" if shown.per_cent else "")
    return Cell(text, "number", formula, shown.suffix, shown.dress(text))


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def folded(heading: str) -> str:
    """A heading without its letter case and spacing."""
    return re.sub(r"[\s_\ufeff\u200b-]+", "", unicodedata.normalize("NFKC", heading).casefold())


def too_large(file: str) -> JobRefused:
    limit = f"{limits.TABLE_CELLS} cells or {limits.READINGS} rows"
    return JobRefused.at(Place(file), f"holds more than the limit of {limit}. Split the file")


@dataclass
class Table:
    file: str
    rows: Rows
    sheet: str | None = None
    #: A CSV file's separator, and the line on which each of its rows starts.
    separator: str | None = None
    lines: dict[int, int] = field(default_factory=dict)
    #: Of merged cells, only the first is in `rows`.
    merged: list[Merged] = field(default_factory=list)

    def place(self, row: int, column: int) -> Place:
        cell = f"{column_letters(column)}{row + 1}"
        return Place(self.file, self.lines.get(row), self.sheet, cell)

    def refusal(self, row: int, column: int, message: str) -> JobRefused:
        return JobRefused.at(self.place(row, column), message)

    def is_number(self, row: int, column: int) -> bool:
        """Whether the cell is meant as one, if perhaps mistyped."""
        cell = self.rows[row].get(column)
        return cell is not None and (
            cell.kind != "text" or bool(NUMBER.match(tidy(cell.text).lstrip("'")))
        )

    def scalar(self, row: int, column: int, *, date_allowed: bool = False) -> Scalar:
        """The cell as a value of a job; refused where the spreadsheet has spoiled it."""
        cell = self.rows[row][column]
        if cell.kind in _SPOILT and not (date_allowed and cell.kind == "date"):
            raise self.refusal(row, column, _SPOILT[cell.kind].format(cell.text))
        return Scalar.at(cell.text, self.place(row, column))

    @cached_property
    def marks(self) -> set[DecimalMark]:
        """The decimal marks that the file's cells show beyond doubt."""
        cells = (cell for row in self.rows.values() for cell in row.values())
        marks = marks_in({cell.text for cell in cells if cell.kind == "text"})
        if self.separator is None:  # in a workbook, text such as 1.2 is seldom a number
            marks.discard("point")
        return marks
