"""`readings: {file, column}`: the numbers under a heading."""

import re
from collections.abc import Callable, Iterator
from itertools import islice, pairwise, product

from pipeline.job import limits
from pipeline.job.faults import Fault, JobRefused, Place, Refusal, quoted, suggestion
from pipeline.job.numbers import NUMBER, tidy
from pipeline.job.origin import Entries, Items, place_of
from pipeline.job.units import parse_unit
from pipeline.reading.tables import summaries
from pipeline.reading.tables.figures import Column, Custom
from pipeline.reading.tables.table import Table, folded

_WITH_UNIT = re.compile(r"(?s)(.*?\S)\s*(?:[\[(](.+)[\])]|(?:,\s|\s/\s)\s*(.+))")
_SPELLINGS: tuple[Callable[[str], str], ...] = (str.strip, folded)
_ROWS_SEARCHED = 1000
_LEAVE_OUT = "Delete the row, or name the rows to read, as in 'rows: {first}-{last}'"

Heading = tuple[Table, int, int]


def split_unit(heading: str) -> tuple[str, str | None]:
    """`I [mA]` as the name and the unit."""
    found = _WITH_UNIT.fullmatch(heading) if len(heading) < 200 else None
    return (found[1], (found[2] or found[3]).strip()) if found else (heading, None)


def require_same_unit(
    table: Table, row: int, column: int, stated: str | None, unit: str | None
) -> None:
    """Readings in A taken for mA would be wrong a thousand times over, and look right."""
    if not stated or not unit or stated == unit:
        return
    try:
        own, wanted = parse_unit(stated), parse_unit(unit)
        same = own.factor_to(wanted) == 1 and own.zero == wanted.zero
    except Refusal:  # not a unit of this kind, so most likely a remark
        return
    if not same:
        problem = f"the column is in {stated}, and the job's 'unit' is {unit}. Make them the same"
        raise table.refusal(row, column, problem)


def read_column(tables: list[Table], source: Entries, custom: Custom, unit: str | None) -> Items:
    table, top, column = _heading(tables, source)
    rows = [row for row in sorted(table.rows) if row > top]
    if top >= 0:
        require_same_unit(table, top, column, split_unit(table.rows[top][column].text)[1], unit)
        if rows and _is_unit_row(table, rows[0], column, unit):
            stated = table.rows[rows[0]][column].text.strip("[]() ")
            require_same_unit(table, rows.pop(0), column, stated, unit)
    chosen = _chosen_rows(source.find("rows"))
    rows = [row for row in rows if chosen is None or row + 1 in chosen]
    filled = [row for row in rows if column in table.rows[row]]
    if not filled:
        raise table.refusal(max(top, 0), column, "has no readings beneath it. Fill them in")
    if len(filled) > limits.READINGS:
        problem = f"has more than the limit of {limits.READINGS} readings. Split the series"
        raise table.refusal(max(top, 0), column, problem)
    _refuse_split_numbers(table, top, filled, unit)
    if chosen is None:
        _refuse_summary(table, filled, column)
    numbers, faults = (
        Items(place=table.place(max(top, 0), column)),
        list(_gaps(table, rows, column)),
    )
    reader = Column(table, column, filled, custom, unit)
    for row in filled:
        try:
            numbers.append(reader.number(row))
        except JobRefused as refused:
            faults += refused.faults
            if len(faults) > limits.FAULTS_SHOWN:
                break
    if faults:
        raise JobRefused(faults)
    if chosen is None and summaries.unlabelled_mean(table, filled, column, numbers):
        remedy = _LEAVE_OUT.format(first=filled[0] + 1, last=filled[-2] + 1)
        raise table.refusal(filled[-1], column, f"looks like the mean of the readings. {remedy}")
    return numbers


def _is_number(table: Table, row: int, column: int) -> bool:
    cell = table.rows[row].get(column)
    return cell is not None and (
        cell.kind != "text" or bool(NUMBER.match(tidy(cell.text).lstrip("'")))
    )


def _is_unit_row(table: Table, row: int, column: int, unit: str | None) -> bool:
    cell = table.rows[row].get(column)
    if cell is None or _is_number(table, row, column):
        return False
    beneath = min((below for below in range(row + 1, row + 5) if below in table.rows), default=row)
    numbers = [sum(_is_number(table, each, n) for n in table.rows[each]) for each in (row, beneath)]
    if numbers[0] == 0 and numbers[1] > 1 and len(table.rows[row]) > 1:
        return True
    return cell.text == unit or re.fullmatch(r"\[\D.*\]|\(\D.*\)", cell.text) is not None


def _heading(tables: list[Table], source: Entries) -> Heading:
    name, file = source.find("column"), tables[0].file
    cells = [
        (table, row, column, cell.text)
        for table in tables
        for row in islice(sorted(table.rows), _ROWS_SEARCHED)
        for column, cell in table.rows[row].items()
    ]
    if not cells:
        raise JobRefused.at(Place(file), "is empty. Put the readings in it, under a heading")
    words = [(t, r, c, text) for t, r, c, text in cells if not _is_number(t, r, c)]
    if name is None and len({(id(table), column) for table, _, column, _ in cells}) == 1:
        table, _, column, _ = cells[0]
        start = next((row for _, row, _, _ in cells if _is_number(table, row, column)), 0)
        return table, max((row for _, row, _, _ in words if row < start), default=-1), column
    headings = [text for table, row, column, text in words if _heads_numbers((table, row, column))]
    if not isinstance(name, str):
        problem = f"needs 'column', the heading of the readings. {suggestion('', headings[:20])}"
        raise JobRefused.at(source.place, problem)
    # A heading may itself start with a digit, as 20 °C does, if it stands in the first row.
    first_rows = {id(table): min(table.rows, default=0) for table in tables}
    named = [c for c in cells if c[1] == first_rows[id(c[0])] or not _is_number(*c[:3])]
    for spelling, without_unit in product(_SPELLINGS, (False, True)):
        found = [
            (table, row, column)
            for table, row, column, text in named
            if spelling(split_unit(text)[0] if without_unit else text) == spelling(name)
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
        if _is_number(table, row, column):
            return True
        text = table.rows[row][column].text
        if len(text) > 12 or any(
            folded(cell.text) == folded(table.rows[top][column].text)
            for cell in table.rows[row].values()
        ):
            break
    return False


def _chosen_rows(typed: object) -> range | None:
    if typed is None:
        return None
    span = re.fullmatch(r"(\d{1,7}) ?(?:-|:|\.\.) ?(\d{1,7})", tidy(str(typed)))
    if span is None or int(span[1]) > int(span[2]):
        raise JobRefused.at(place_of(typed), "must be the first and last row. Write 'rows: 2-11'")
    return range(int(span[1]), int(span[2]) + 1)


def _refuse_split_numbers(table: Table, top: int, rows: list[int], unit: str | None) -> None:
    """Where commas separate the cells, an unquoted decimal comma makes two cells of one."""
    if table.separator != "," or top < 0:
        return
    headings = table.rows[top]
    for row in rows:
        for column in table.rows[row]:
            under_unit = column in headings and column > 0 and headings[column].text == unit
            if (column > max(headings) or under_unit) and table.rows[row][column].text[
                :1
            ].isdigit():
                raise table.refusal(
                    row,
                    column,
                    "has no heading: a decimal comma seems to have split a number. Save the file "
                    "with ';' between the cells",
                )


def _refuse_summary(table: Table, rows: list[int], column: int) -> None:
    unnumbered, word = summaries.breaks_the_numbering(table, rows, column) or (None, None)
    for above, row in pairwise(rows):
        label = word if row == unnumbered else summaries.labelled_summary(table, row, rows[0])
        if label or summaries.sums_its_column(table, row, column):
            remedy = _LEAVE_OUT.format(first=rows[0] + 1, last=above + 1)
            what = quoted(label) if label else "a formula over the column"
            raise table.refusal(row, column, f"is a summary ({what}), not a reading. {remedy}")


def _gaps(table: Table, rows: list[int], column: int) -> Iterator[Fault]:
    """A reading missing from a row that has others would shift every pair and position after it."""
    last = max(row for row in rows if column in table.rows[row])
    for row in rows:
        others = (
            [n for n in table.rows[row] if _is_number(table, row, n)]
            if column not in table.rows[row]
            else []
        )
        if others and row < last:
            yield Fault("is blank. Enter the reading, or delete its row", table.place(row, column))
