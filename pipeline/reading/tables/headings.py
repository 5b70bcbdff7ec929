"""Finds a column's heading beneath any title."""

import re
from collections.abc import Callable
from itertools import islice, product

from pipeline.job.faults import JobRefused, Place, quoted, suggestion
from pipeline.job.origin import Entries, place_of
from pipeline.reading.tables.stated_units import without_unit
from pipeline.reading.tables.table import Table, folded

_SPELLINGS: tuple[Callable[[str], str], ...] = (str.strip, folded)
_ROWS_SEARCHED = 1000
#: No heading, but a first reading beyond a limit or with a slip in it: `<0,05`, `O,06`.
SPOILT_READING = re.compile(r"[<>≤≥~].*|\S?\d*[.,]\d+")

Heading = tuple[Table, int, int]


def find_heading(tables: list[Table], source: Entries) -> Heading:
    name, file = source.find("column"), tables[0].file
    cells = [
        (table, row, column, cell.text)
        for table in tables
        for row in islice(sorted(table.rows), _ROWS_SEARCHED)
        for column, cell in table.rows[row].items()
    ]
    if not cells:
        raise JobRefused.at(Place(file), "is empty. Put the readings in it, under a heading")
    words = [(t, r, c, text) for t, r, c, text in cells if not t.is_number(r, c)]
    if name is None and len({(id(table), column) for table, _, column, _ in cells}) == 1:
        table, _, column, _ = cells[0]
        start = next((row for _, row, _, _ in cells if table.is_number(row, column)), 0)
        above = [r for _, r, _, text in words if r < start and not SPOILT_READING.fullmatch(text)]
        # A word right above the numbers is their unit, or a reading gone wrong, if a heading stands
        # right above it in turn.
        if above[-2:] == [start - 2, start - 1] and len(table.rows[start - 1][column].text) <= 6:
            above.pop()
        return table, max(above, default=-1), column
    headings = [text for table, row, column, text in words if _heads_numbers((table, row, column))]
    if not isinstance(name, str):
        problem = f"needs 'column', the heading of the readings. {suggestion('', headings[:20])}"
        raise JobRefused.at(source.place, problem)
    # A heading may itself start with a digit, as 20 °C does, if it stands in the first row.
    first_rows = {id(table): min(table.rows, default=0) for table in tables}
    named = [c for c in cells if c[1] == first_rows[id(c[0])] or not c[0].is_number(c[1], c[2])]
    for spelling, bare in product(_SPELLINGS, (False, True)):
        found = [
            (table, row, column)
            for table, row, column, text in named
            if spelling(without_unit(text) if bare else text) == spelling(name)
        ]
        found = [heading for heading in found if _heads_numbers(heading)] or found[:1]
        if len(found) > 1:
            places = " and ".join(
                str(t.place(r, c)).removeprefix(file).lstrip(":, ") for t, r, c in found[:2]
            )
            problem = f"{quoted(name)} heads two columns of {file} ({places})"
            raise JobRefused.at(place_of(name), f"{problem}. Rename one, or give the 'sheet'")
        if found:
            return found[0]
    hint = suggestion(name, headings[:20]) or "Put a heading above the readings"
    raise JobRefused.at(place_of(name), f"{file} has no column {quoted(name)}. {hint}")


def _heads_numbers(heading: Heading) -> bool:
    """Whether a number stands beneath it, perhaps after a row of units."""
    table, top, column = heading
    beneath = (row for row in range(top + 1, top + 30) if column in table.rows.get(row, ()))
    for row in islice(beneath, 2):
        if table.is_number(row, column):
            return True
        text = table.rows[row][column].text
        if len(text) > 12 or any(
            folded(cell.text) == folded(table.rows[top][column].text)
            for cell in table.rows[row].values()
        ):
            break
    return False
