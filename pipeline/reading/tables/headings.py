"""Finds a column's heading beneath any title, and holds its unit against the job's."""

import re
from collections.abc import Callable
from itertools import islice, product

from pipeline.job import symbols
from pipeline.job.faults import JobRefused, Place, Refusal, quoted, suggestion
from pipeline.job.numbers import NUMBER, tidy
from pipeline.job.origin import Entries, place_of
from pipeline.job.units import parse_unit
from pipeline.reading.tables.table import Table, folded

# What may be a unit: any part in brackets, or the end after a comma or a slash.
_UNIT = re.compile(r"\[([^\]]+)\]|\(((?:[^()]|\([^()]*\))+)\)|(?:,\s|\s/\s)\s*([^,\[]+)$")
_SPELLINGS: tuple[Callable[[str], str], ...] = (str.strip, folded)
_ROWS_SEARCHED = 1000

Heading = tuple[Table, int, int]


def without_unit(heading: str) -> str:
    """`I` for `I [mA]`."""
    last = [*_UNIT.finditer(heading[:200])][-1:]
    return (
        last and last[0].end() == len(heading) and heading[: last[0].start()].strip()
    ) or heading


def _relation(stated: str, unit: str) -> str | None:
    """`same`, `scaled`, `alien` for a known unit of another kind, or None for a mere remark."""
    try:
        own, wanted = parse_unit(stated), parse_unit(unit)
        if own != wanted and (own / wanted).dimension:
            known = all(symbols.meaning(symbol).known for symbol, _ in (own / wanted).powers)
            return "alien" if known and own.dimension and wanted.dimension else None
        return "same" if own.factor_to(wanted) == 1 and own.zero == wanted.zero else "scaled"
    except Refusal:
        return None


def require_same_unit(
    table: Table, row: int, column: int, unit: str | None, *, whole: bool = False
) -> None:
    """Readings in A taken for mA would be wrong a thousand times over, and look right.

    With `whole`, the cell may hold nothing but the unit.
    """
    text = table.rows[row][column].text[:200]
    parts = [(found[0][0], found[found.lastindex or 0].strip()) for found in _UNIT.finditer(text)]
    for opening, stated in parts or [("[", text)] * whole:
        relation = _relation(stated, unit) if unit and stated != "-" else None
        if relation == "scaled" or (relation == "alien" and opening == "["):
            problem = f"the column is in {stated}, and the job's 'unit' is {unit}"
            raise table.refusal(row, column, f"{problem}. Make them the same")


def is_unit_row(table: Table, row: int, column: int, unit: str | None) -> bool:
    cell = table.rows[row].get(column)
    if cell is None or is_number(table, row, column):
        return False
    if cell.text == "-":  # no unit, unless the row has other readings
        others = table.rows[row]
        return len(others) > 1 and not any(re.search(r"\d", c.text[:2]) for c in others.values())
    bracketed = re.fullmatch(r"\[\D.*\]|\(\D.*\)", cell.text) is not None
    return bracketed or (unit is not None and _relation(cell.text, unit) in ("same", "scaled"))


def is_number(table: Table, row: int, column: int) -> bool:
    cell = table.rows[row].get(column)
    return cell is not None and (
        cell.kind != "text" or bool(NUMBER.match(tidy(cell.text).lstrip("'")))
    )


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
    words = [(t, r, c, text) for t, r, c, text in cells if not is_number(t, r, c)]
    if name is None and len({(id(table), column) for table, _, column, _ in cells}) == 1:
        table, _, column, _ = cells[0]
        start = next((row for _, row, _, _ in cells if is_number(table, row, column)), 0)
        above = [row for _, row, _, _ in words if row < start]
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
    named = [c for c in cells if c[1] == first_rows[id(c[0])] or not is_number(*c[:3])]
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
        if is_number(table, row, column):
            return True
        text = table.rows[row][column].text
        if len(text) > 12 or any(
            folded(cell.text) == folded(table.rows[top][column].text)
            for cell in table.rows[row].values()
        ):
            break
    return False
