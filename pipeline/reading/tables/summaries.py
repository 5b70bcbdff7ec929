"""Rows that sum up or frame the readings, and must not be taken for one more reading."""

import math
import re
import statistics
from collections.abc import Sequence

from pipeline.reading.tables.table import Table, column_letters

_SUMMARY = r"""(?:warto[sś][cć]\ )?[sś]redni[ao]\b.* | \w?_?\ ?[sś]r | [sś]r\..* | wynik
    | mean\b.* | average\b.* | avg | x̄ | mittelwert | mediana? | suma? | total | razem
    | (?:min|max|maks)(?:imum|\..*)? | odch(?:ylenie|\.).* | s(?:t|td)?\.?\ ?dev.*
    | standard\ deviation | sd | std | rsd | rozst[eę]p | niepewno[sś][cć].* | uncertainty"""
_QUANTITY_MEAN = r"(?:\w+[ _])? (?: [sś]redni[aoe]? | [sś]r | mean | average | avg )\b.*"
_REQUIREMENT = r"(?: nomina[lł] | wymagani | toleranc | limit\b ).*"
#: Under readings, 'Prąd średni' is their mean; as a sample, 'Piasek średni' is a kind of sand.
OF_SAMPLES = re.compile(rf"\W*(?:{_SUMMARY})\W*", re.IGNORECASE | re.VERBOSE)
OF_READINGS = re.compile(
    rf"\W*(?:{_SUMMARY}|{_QUANTITY_MEAN}|{_REQUIREMENT})\W*", re.IGNORECASE | re.VERBOSE
)
_DIGITS = re.compile(r"\d+")
_FUNCTION = re.compile(r"(?i)AVERAGE|MEDIAN|STDEV|SUM|SUBTOTAL|COUNT|MIN|MAX|VAR")


def labelled_summary(table: Table, row: int, first: int, label: re.Pattern[str]) -> str | None:
    """The label that calls a row a summary. One that the first row has too is no such label."""
    for column, cell in table.rows[row].items():
        usual = table.rows[first].get(column)
        if cell.kind == "text" and len(cell.text) < 40 and label.fullmatch(cell.text):
            if not (usual and label.fullmatch(usual.text[:40])):
                return cell.text
    return None


def breaks_the_numbering(table: Table, rows: Sequence[int], column: int) -> tuple[int, str] | None:
    """The first row with a word where those above it count, as 1, 2 or A-1, A-2 do; and that word.

    Their labels are alike but for the digits, and none comes twice. After 1, 2, 3 anything but a
    number breaks the count, even a blank.
    """
    for index in (n for n in table.rows[rows[0]] if n < column):
        shape, seen = _DIGITS.sub("0", table.rows[rows[0]][index].text), set[str]()
        for row in rows:
            text = table.rows[row][index].text if index in table.rows[row] else ""
            if "0" not in shape or text in seen or _DIGITS.sub("0", text) != shape:
                worded = any(map(str.isalpha, text)) and not _DIGITS.search(text)
                counted = {label.rstrip(".") for label in seen} == {
                    str(n + 1) for n in range(len(seen))
                }
                if len(seen) >= 2 and (worded or (counted and not table.is_number(row, index))):
                    return row, text
                break
            seen.add(text)
    return None


def numbers_the_columns(table: Table, row: int, beneath: int) -> bool:
    """Whether the row is the 1, 2, 3 that forms print under their headings."""
    cells = table.rows[row]
    counts = [cell.text.rstrip(".") for cell in cells.values()]
    next_label = table.rows[beneath].get(min(cells))
    return (
        len(counts) > 1
        and counts == [str(count + 1) for count in range(len(counts))]
        and (next_label is None or next_label.text.rstrip(".") != "2")
    )


def sums_its_column(table: Table, row: int, column: int) -> bool:
    formula, letters = table.rows[row][column].formula, column_letters(column)
    own_range = rf"(?<![A-Z!])\$?{letters}\$?\d+:\.?\$?{letters}\$?\d+"
    return bool(formula and _FUNCTION.search(formula) and re.search(own_range, formula))


def unlabelled_mean(table: Table, rows: Sequence[int], column: int, numbers: Sequence[str]) -> bool:
    """Whether the last number is the mean of the others, and is also set apart from them."""
    if len(rows) < 4:
        return False
    *others, last = map(float, numbers)
    places = [len(number.partition(".")[2]) for number in numbers]
    if len(set(others)) == 1:
        return False
    is_mean = math.isclose(
        last, statistics.fmean(others), rel_tol=1e-12, abs_tol=0.51 * 10 ** -places[-1]
    )
    if not is_mean:
        return False
    before = [set(table.rows[row]) for row in rows[:-1]]
    return (
        rows[-1] - rows[-2] > rows[-2] - rows[-3]
        or places[-1] > max(places[:-1]) + (table.separator is None)
        or any(n < column for n in set.intersection(*before) - set(table.rows[rows[-1]]))
    )
