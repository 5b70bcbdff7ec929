"""Rows that sum up the readings above them, and must not be taken for one more reading."""

import math
import re
import statistics
from collections.abc import Sequence

from pipeline.reading.tables.table import Table, column_letters

_LABEL = re.compile(
    r"""\W*(?: (?:warto[sś][cć]\ )?[sś]redni[ao]\b.* | \w?_?\ ?[sś]r | wynik
             | mean\b.* | average\b.* | avg | x̄
             | mittelwert | mediana? | suma? | total | razem | min(?:imum)? | ma(?:x|ks)(?:imum)?
             | odch(?:ylenie|\.).* | s(?:t|td)?\.?\ ?dev.* | standard\ deviation | sd | std | rsd
             | rozst[eę]p | niepewno[sś][cć].* | uncertainty )\W*""",
    re.IGNORECASE | re.VERBOSE,
)
_FUNCTION = re.compile(r"(?i)AVERAGE|MEDIAN|STDEV|SUM|SUBTOTAL|COUNT|MIN|MAX|VAR")


def labelled_summary(table: Table, row: int, first: int) -> str | None:
    """The label that calls a row a summary. One that the first row has too is no such label."""
    for column, cell in table.rows[row].items():
        usual = table.rows[first].get(column)
        if cell.kind == "text" and len(cell.text) < 40 and _LABEL.fullmatch(cell.text):
            if not (usual and _LABEL.fullmatch(usual.text[:40])):
                return cell.text
    return None


def breaks_the_numbering(table: Table, rows: Sequence[int], column: int) -> tuple[int, str] | None:
    """The first row with a word where the rows above it are numbered 1, 2, 3, and that word."""
    for index in (n for n in table.rows[rows[0]] if n < column):
        for count, row in enumerate(rows):
            text = table.rows[row][index].text if index in table.rows[row] else ""
            if text.rstrip(".") != str(count + 1):
                if count >= 2 and text and not any(map(str.isdigit, text)):
                    return row, text
                break
    return None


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
    before = [set(table.rows[row]) for row in rows[:-1]]
    set_apart = (
        rows[-1] - rows[-2] > rows[-2] - rows[-3]
        or places[-1] > max(places[:-1]) + (table.separator is None)
        or any(n < column for n in set.intersection(*before) - set(table.rows[rows[-1]]))
    )
    return is_mean and set_apart
