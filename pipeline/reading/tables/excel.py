"""Excel workbooks: .xlsx through openpyxl and .xls through xlrd, which both give number formats."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import Any

from pipeline.job import limits
from pipeline.reading.tables.table import Cell, Merged, Rows, Shown, Table, number_cell, too_large

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|_.')


@lru_cache(maxsize=256)
def _shown_as(number_format: str) -> Shown:
    bare = _LITERAL.sub("", number_format).split(";")[0]
    decimals = re.search(r"\.(0*)", bare)
    literals = _LITERAL.findall(number_format.split(";")[0])
    return Shown(
        len(decimals[1]) if decimals and "E" not in bare.upper() else 0,
        "%" in bare,
        "".join(map("".join, literals)).strip(" -"),
        _mask(number_format.split(";")[0]) if re.fullmatch(r"[ /-]*0[0 /-]*", bare) else (),
    )


def _mask(number_format: str) -> tuple[str, ...]:
    hidden = _LITERAL.sub(lambda text: (text[1] or text[2] or "").replace("0", "\0"), number_format)
    return tuple(part.replace("\0", "0") for part in hidden.split("0"))


def read_xlsx(content: bytes, file: str, parts: Mapping[str, bytes]) -> list[Table]:
    """The workbook's XML `parts` are looked at first, which is quick, to see what it holds."""
    sheets_xml = [xml for name, xml in parts.items() if "worksheets/" in name]
    if sum(xml.count(b"</c>") for xml in sheets_xml) > limits.TABLE_CELLS or any(
        xml.count(b"</row>") > limits.READINGS for xml in sheets_xml
    ):
        raise too_large(file)
    formulas: dict[tuple[str, int, int], str] = {}
    if any(re.search(rb"<(\w+:)?f[ >/]", xml) for xml in sheets_xml):
        for title, _, cells in _sheets(content, values=False):
            for cell in cells:
                if cell.data_type == "f":
                    text = getattr(cell.value, "text", cell.value)
                    formulas[title, cell.row, cell.column] = str(text)
    tables = []
    for title, part, cells in _sheets(content, values=True):
        rows: Rows = {}
        for cell in cells:
            if found := _xlsx_cell(cell, formulas.get((title, cell.row, cell.column), "")):
                rows.setdefault(cell.row - 1, {})[cell.column - 1] = found
        tables.append(Table(file, rows, title, merged=list(_merged(parts[part]))))
    # A program that cannot calculate stores 0 for every formula, and asks for a recalculation.
    stored = [c for t in tables for row in t.rows.values() for c in row.values() if c.formula]
    if all(cell.kind == "number" and not cell.text.strip("0. %") for cell in stored) and (
        _asks_for_recalculation(parts)
    ):
        for row in (row for table in tables for row in table.rows.values()):
            row |= {n: Cell("", "uncalculated", c.formula) for n, c in row.items() if c.formula}
    return tables


def _merged(sheet_xml: bytes) -> Iterator[Merged]:
    """openpyxl reads merged cells only when it loads a whole workbook, which is slow."""
    from openpyxl.utils.cell import range_boundaries

    for span in re.findall(rb"""mergeCell ref=["']([A-Z]+\d+:[A-Z]+\d+)""", sheet_xml):
        left, top, right, bottom = range_boundaries(span.decode())
        yield Merged(range(top - 1, bottom), range(left - 1, right))


def _asks_for_recalculation(parts: Mapping[str, bytes]) -> bool:
    books = (xml for name, xml in parts.items() if name.endswith("workbook.xml"))
    return any(re.search(rb'fullCalcOnLoad="(1|true)"', xml) for xml in books)


def _sheets(content: bytes, *, values: bool) -> Iterator[tuple[str, str, Iterator[Any]]]:
    """Each sheet's title, the name of its XML part, and its cells."""
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about features that reading does not need
        book = openpyxl.load_workbook(
            io.BytesIO(content), read_only=True, data_only=values, keep_links=False
        )
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs state a wrong size
            rows = sheet.iter_rows()
            cells = (cell for row in rows for cell in row if hasattr(cell, "row"))
            yield sheet.title, sheet._worksheet_path, cells
        book.close()


def _xlsx_cell(cell: Any, formula: str) -> Cell | None:
    value = cell.value
    if value is None:
        return Cell("", "uncalculated", formula) if formula and cell.data_type != "str" else None
    if cell.data_type == "e":
        return Cell(str(value), "error", formula)
    if isinstance(value, bool):
        return Cell(str(value).lower())
    if isinstance(value, int | float):
        return number_cell(value, _shown_as(cell.number_format), formula)
    if isinstance(value, date | time | timedelta):
        return _date_cell(value)
    return Cell(text, "text", formula) if (text := str(value).strip()) else None


def _date_cell(moment: date | time | timedelta) -> Cell:
    return Cell(str(moment.date() if isinstance(moment, datetime) else moment), "date")


def read_xls(content: bytes, file: str) -> list[Table]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    if (
        sum(sheet.row_len(n) for sheet in book.sheets() for n in range(sheet.nrows))
        > 4 * limits.TABLE_CELLS
    ):
        raise too_large(file)

    def converted(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            return number_cell(cell.value, _shown_as(number_format or ""))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _date_cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return Cell(xlrd.error_text_from_code.get(cell.value, "#N/A"), "error")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return Cell(str(bool(cell.value)).lower())
        # An empty text is what a formula leaves when nothing has calculated it.
        return Cell(cell.value.strip(), "text" if cell.value else "uncalculated")

    def filled(row: list[Any]) -> dict[int, Cell]:
        blank = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
        cells = {n: converted(cell) for n, cell in enumerate(row) if cell.ctype not in blank}
        return {n: cell for n, cell in cells.items() if cell.text or cell.kind != "text"}

    def table(sheet: Any) -> Table:
        rows = {n: cells for n, row in enumerate(sheet) if (cells := filled(row))}
        merged = [Merged(range(*span[:2]), range(*span[2:])) for span in sheet.merged_cells]
        return Table(file, rows, sheet.name, merged=merged)

    return list(map(table, book.sheets()))
