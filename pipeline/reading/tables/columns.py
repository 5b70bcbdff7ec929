"""`readings: {file, column}`: the numbers under a heading."""

import re
from collections.abc import Iterator
from itertools import pairwise

from pipeline.job import limits
from pipeline.job.faults import Fault, JobRefused, quoted
from pipeline.job.numbers import tidy
from pipeline.job.origin import Entries, Items, place_of
from pipeline.reading.tables import summaries
from pipeline.reading.tables.figures import Column, Custom
from pipeline.reading.tables.headings import SPOILT_READING, find_heading
from pipeline.reading.tables.stated_units import is_unit_row, require_same_unit
from pipeline.reading.tables.table import Table

_MOST_HEADING_ROWS = 4


def read_column(tables: list[Table], source: Entries, custom: Custom, unit: str | None) -> Items:
    table, top, column = find_heading(tables, source)
    rows = [row for row in sorted(table.rows) if row > top]
    if top >= 0:
        require_same_unit(table, top, column, unit)
        rows = _beneath_the_units(table, rows, column, unit)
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
        _refuse_column_numbers(table, filled, column)
        _refuse_summary(table, filled, column)
        _refuse_second_series(table, rows, filled, column)
    numbers = Items(place=table.place(max(top, 0), column))
    faults = list(_gaps(table, [row for row in rows if chosen or row < filled[-1]], column))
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
        remedy = _leave_out(filled[0], filled[-2])
        raise table.refusal(filled[-1], column, f"looks like the mean of the readings. {remedy}")
    return numbers


def _leave_out(first: int, last: int) -> str:
    return f"Delete the row, or name the rows to read, as in 'rows: {first + 1}-{last + 1}'"


def _beneath_the_units(table: Table, rows: list[int], column: int, unit: str | None) -> list[int]:
    """The rows after a row of units, which may follow one that holds the quantity's symbol."""
    for count, row in enumerate(rows[:_MOST_HEADING_ROWS], 1):
        if is_unit_row(table, row, column, unit):
            require_same_unit(table, row, column, unit, whole=True)
            return rows[count:]
        cells = table.rows[row].items()
        if any(table.is_number(row, n) or SPOILT_READING.fullmatch(c.text) for n, c in cells):
            break
    return rows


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
        for column, cell in table.rows[row].items():
            under_unit = column in headings and column > 0 and headings[column].text == unit
            if (column > max(headings) or under_unit) and cell.text[:1].isdigit():
                raise table.refusal(
                    row,
                    column,
                    "has no heading: a decimal comma seems to have split a number. Save the file "
                    "with ';' between the cells",
                )


def _refuse_column_numbers(table: Table, rows: list[int], column: int) -> None:
    if len(rows) > 1 and summaries.numbers_the_columns(table, rows[0], rows[1]):
        remedy = _leave_out(rows[1], rows[-1])
        raise table.refusal(rows[0], column, f"seems to be the number of its column. {remedy}")


def _refuse_second_series(table: Table, rows: list[int], filled: list[int], column: int) -> None:
    """A row of words alone, between readings, is the title of another series."""
    for above, row in pairwise(rows):
        cells = table.rows[row]
        if filled[0] < row < filled[-1] and column not in cells:
            if min(cells) < column and not any(table.is_number(row, n) for n in cells):
                remedy = _leave_out(filled[0], above)
                title = quoted(cells[min(cells)].text)
                raise table.refusal(row, min(cells), f"{title} seems to start a series. {remedy}")


def _refuse_summary(table: Table, rows: list[int], column: int) -> None:
    unnumbered, word = summaries.breaks_the_numbering(table, rows, column) or (None, None)
    for above, row in pairwise(rows):
        label = summaries.labelled_summary(table, row, rows[0], summaries.OF_READINGS)
        what = None
        if row == unnumbered:
            what = quoted(word) if word else "its row has no number"
        elif label:
            what = quoted(label)
        elif summaries.sums_its_column(table, row, column):
            what = "a formula over the column"
        if what:
            remedy = _leave_out(rows[0], above)
            otherwise = f"If it is one after all, write 'rows: {rows[0] + 1}-{rows[-1] + 1}'"
            problem = f"is a summary ({what}), not a reading. {remedy}. {otherwise}"
            raise table.refusal(row, column, problem)


def _gaps(table: Table, rows: list[int], column: int) -> Iterator[Fault]:
    """A reading missing from a row that has others would shift every pair and position after it."""
    for row in rows:
        if column not in table.rows[row] and any(table.is_number(row, n) for n in table.rows[row]):
            yield Fault("is blank. Enter the reading, or delete its row", table.place(row, column))
