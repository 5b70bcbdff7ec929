"""The numbers of one column, read by the decimal mark for which there is evidence."""

import math
import re
import statistics
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from pipeline.job.faults import Refusal, quoted
from pipeline.job.numbers import (
    NUMBER,
    DecimalMark,
    could_be_thousands,
    marks_in,
    parse_number,
    tidy,
)
from pipeline.job.origin import Scalar
from pipeline.reading.tables.stated_units import require_shown_unit
from pipeline.reading.tables.table import Table

_GROUPED = {
    "point": re.compile(r"[+-]?[1-9]\d{0,2}(?:[,'’]\d{3})+\.\d+|[+-]?[1-9]\d{0,2}(?:,\d{3}){2,}"),
    "comma": re.compile(r"[+-]?[1-9]\d{0,2}(?:\.\d{3})+,\d+"),
}
_LIKE_A_DATE = re.compile(
    r"(?i)\d{1,2}[-./ ][^\W\d]{3}$|[^\W\d]{3}[-. ]\d{2}$|\d{1,4}([-./])\d{1,2}\1\d{2,4}$"
)


@dataclass(frozen=True)
class Custom:
    """What the job and the lab say of decimal marks."""

    stated: DecimalMark | None
    polish: bool


class Column:
    def __init__(
        self, table: Table, column: int, rows: Iterable[int], custom: Custom, unit: str | None
    ) -> None:
        self.table, self.column, self.custom, self.unit = table, column, custom, unit
        self.cells = [table.rows[row][column] for row in rows if column in table.rows[row]]

    def _bare(self, text: str) -> str:
        """The number without the quantity's own unit, or the apostrophe that makes it text."""
        return tidy(text).removeprefix("'").removesuffix(self.unit or "").strip()

    @cached_property
    def _own_marks(self) -> set[DecimalMark]:
        texts = {self._bare(cell.text) for cell in self.cells if cell.kind == "text"}
        grouped: set[DecimalMark] = {
            mark for mark in ("point", "comma") if any(map(_GROUPED[mark].fullmatch, texts))
        }
        return marks_in(texts) | grouped

    @cached_property
    def _mark(self) -> DecimalMark | None:
        """The column's own evidence and the setting come first; any conflict settles nothing."""
        marks = self._own_marks | ({self.custom.stated} if self.custom.stated else set())
        continental = self.custom.polish or self.table.separator == ";"
        marks = marks or self.table.marks | ({"comma"} if continental else set())
        return next(iter(marks)) if len(marks) == 1 else None

    @cached_property
    def _typical(self) -> float | None:
        """The usual size of the numbers that are beyond doubt."""
        texts = ((self._bare(cell.text), cell.kind) for cell in self.cells)
        sizes = [
            abs(float(text.replace(",", ".")))
            for text, kind in texts
            if re.fullmatch(r"[+-]?\d+([.,]\d+)?", text)
            and (kind == "number" or not could_be_thousands(text))
        ]
        return statistics.median(sizes) if sizes else None

    def number(self, row: int) -> Scalar:
        """The cell's number with a decimal point. Raises `JobRefused`, naming the cell."""
        scalar = self.table.scalar(row, self.column)
        require_shown_unit(self.table, row, self.column, self.unit)
        text = self._bare(scalar)
        try:
            if self.table.rows[row][self.column].kind == "text":
                text = self._without_thousands(text)
            number = parse_number(text, "comma")
        except Refusal as refusal:
            problem = str(refusal)
            if _LIKE_A_DATE.match(text) and not NUMBER.fullmatch(text):
                problem = f"{quoted(text)} looks like a number turned into a date. Type it again"
            raise self.table.refusal(row, self.column, problem) from None
        return Scalar.at(str(number), scalar.place)

    def _without_thousands(self, text: str) -> str:
        if not could_be_thousands(text):
            if _GROUPED["point"].fullmatch(text):
                return re.sub("[,'’]", "", text)
            return text.replace(".", "") if _GROUPED["comma"].fullmatch(text) else text
        whole, decimal = re.sub("[.,]", "", text), text.replace(",", ".")
        if "," in text:
            meant = {"comma": decimal, "point": whole, None: None}[self._mark]
        else:  # among decimal commas, a point may be grouping thousands
            marks = {*self.table.marks} if self.table.marks else {self.custom.stated or "point"}
            among_commas = marks == {"comma"} and not self._own_marks
            meant = None if among_commas and self.custom.stated != "point" else decimal
        surprising = meant == whole or self._own_marks != {"comma" if "," in text else "point"}
        if meant and surprising and (typical := self._typical):
            other = decimal if meant == whole else whole
            apart = {each: abs(math.log10(abs(float(each)) / typical)) for each in (meant, other)}
            meant = None if apart[other] < 0.7 and apart[meant] > 2 else meant
        if meant is None:
            raise Refusal(
                f"{quoted(text)} could mean {decimal} or {whole}. Write it as the other cells "
                "are written, or set 'decimal: comma' or 'decimal: point' in the job"
            )
        return meant
