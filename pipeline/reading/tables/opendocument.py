"""OpenDocument spreadsheets. Each cell stores its value beside the text that it shows."""

import io
import re
from collections.abc import Iterator
from xml.etree import ElementTree

from pipeline.job import limits
from pipeline.reading.tables.table import Cell, Merged, Rows, Shown, Table, number_cell, too_large

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("table", "office", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SHOWN_NUMBER = re.compile(r"\D*[\d\s.,]*(?:E[-+]\d+)?\s*")


def read_ods(content_xml: bytes, file: str) -> list[Table]:
    rows_stated, cells_stated = (
        content_xml.count(t) for t in (b"table-row>", b"office:value-type")
    )
    if rows_stated > limits.READINGS or cells_stated > limits.TABLE_CELLS:
        raise too_large(file)
    tables: list[Table] = []
    rows: Rows = {}
    merged: list[Merged] = []
    row = cells = 0
    for _, element in ElementTree.iterparse(io.BytesIO(content_xml)):
        if element.tag == _TABLE + "table-row":
            found = _cells(element, file)
            repeats = int(element.get(_TABLE + "number-rows-repeated", 1))
            merged += _merged(element, row)
            cells += len(found) * repeats
            if cells > limits.TABLE_CELLS:
                raise too_large(file)
            rows |= dict.fromkeys(range(row, row + repeats) if found else (), found)
            row += repeats
            element.clear()
        elif element.tag == _TABLE + "table":
            tables.append(Table(file, rows, element.get(_TABLE + "name", ""), merged=merged))
            rows, merged, row = {}, [], 0
    return tables


def _columns(row: ElementTree.Element) -> Iterator[tuple[range, ElementTree.Element]]:
    column = 0
    for element in row:
        repeats = int(element.get(_TABLE + "number-columns-repeated", 1))
        if element.tag == _TABLE + "table-cell":
            yield range(column, column + repeats), element
        column += repeats


def _cells(row: ElementTree.Element, file: str) -> dict[int, Cell]:
    cells: dict[int, Cell] = {}
    for columns, element in _columns(row):
        if cell := _cell(element):
            if len(cells) + len(columns) > limits.TABLE_CELLS:
                raise too_large(file)
            cells |= dict.fromkeys(columns, cell)
    return cells


def _merged(row: ElementTree.Element, top: int) -> Iterator[Merged]:
    for columns, element in _columns(row):
        height = int(element.get(_TABLE + "number-rows-spanned", 1))
        width = int(element.get(_TABLE + "number-columns-spanned", 1))
        if height * width > 1:
            yield Merged(range(top, top + height), range(columns.start, columns.start + width))


def _shown(element: ElementTree.Element) -> str:
    blanks = {_TEXT + "s": " ", _TEXT + "tab": " ", _TEXT + "line-break": "\n"}
    inner = (blanks.get(part.tag, "") + _shown(part) + (part.tail or "") for part in element)
    return (element.text or "") + "".join(inner)


def _cell(element: ElementTree.Element) -> Cell | None:
    kind, formula = element.get(_OFFICE + "value-type"), element.get(_TABLE + "formula", "")
    shown = "\n".join(map(_shown, element.findall(_TEXT + "p"))).strip()
    if element.get(_CALC_TYPE) == "error" or (formula and re.match(r"#|Err:", shown)):
        return Cell(shown, "error", formula)
    if kind in ("float", "percentage", "currency") and (stored := element.get(_OFFICE + "value")):
        value, per_cent = float(stored), kind == "percentage"
        suffix = "" if per_cent else _SHOWN_NUMBER.sub("", shown, count=1)
        decimals = _decimals(shown, value * 100**per_cent)
        cell = number_cell(value, Shown(decimals, per_cent, suffix), formula)
        return cell._replace(dressed=shown) if cell.text.isdecimal() else cell
    if kind in ("date", "time"):
        return Cell(element.get(_OFFICE + "date-value", shown).partition("T")[0], "date")
    if kind == "boolean":
        return Cell(element.get(_OFFICE + "boolean-value", ""))
    if shown:
        return Cell(shown, "text", formula)
    return (
        Cell("", "uncalculated", formula) if formula and not element.findall(_TEXT + "p") else None
    )


def _decimals(shown: str, value: float) -> int:
    """The decimals shown. In 1,250 for 1250 the mark only groups thousands."""
    found = re.search(r"([0-9]+)[.,]([0-9]+)(?![0-9.,]|E[-+])", shown)
    whole = re.sub(r"[^0-9]", "", shown) == f"{abs(value):.0f}"
    return 0 if found is None or whole else len(found[2])
