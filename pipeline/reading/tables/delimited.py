"""CSV and TSV files, whatever their separator."""

import csv
import io
import re
from collections import Counter

from pipeline.job import limits
from pipeline.job.faults import JobRefused, Place
from pipeline.job.numbers import NUMBER, tidy
from pipeline.reading.tables.table import Cell, Table, too_large

_SEPARATORS = (";", "\t", "|")
#: So many last characters show that a field runs to the end of the file.
_ENDING = 200
_HAS_NUMBER = re.compile(
    r'(?:^|[;\t|, "])[-−+]?[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?(?:$|[;\t|, "])'
)


def read_delimited(text: str, file: str) -> Table:
    if text.count("\n") - text.count("\n\n") > limits.READINGS:
        raise too_large(file)
    stated = re.match(r'(?i)"?sep=(.)"?[;, \t]*\n', text)
    text = text[stated.end() :] if stated else text
    separator = stated[1] if stated else _separator(text)
    if separator == " ":
        text = re.sub(r"(?m)^ +| +$", "", text)
    if text.count(separator) > 4 * limits.TABLE_CELLS:
        raise too_large(file)
    table, line, cells = Table(file, {}, separator=separator), 0, 0
    ending = text.rstrip()[-_ENDING:]
    try:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        for row, fields in enumerate(reader):
            found = {n: Cell(typed) for n, field in enumerate(fields) if (typed := _typed(field))}
            if found:
                table.rows[row], table.lines[row] = found, line + 1 + bool(stated)
            if reader.line_num - line > 1:
                _refuse_open_quote(table, row, fields, ending)
            line, cells = reader.line_num, cells + len(found)
            if cells > limits.TABLE_CELLS:
                raise too_large(file)
    except (csv.Error, ValueError, TypeError) as error:
        problem = f"cannot be read as CSV ({error}). Check its quotation marks"
        raise JobRefused.at(Place(file, line + 1), problem) from None
    return table


def _typed(field: str) -> str:
    """Excel writes ="5,090" for a number that must stay text."""
    text = field.strip().strip("\ufeff\u200b")
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def _refuse_open_quote(table: Table, row: int, fields: list[str], ending: str) -> None:
    """A stray quotation mark, or two ditto marks, would swallow the rows beneath."""
    for column, field in enumerate(fields):
        later = field.split("\n")[1:]
        to_the_end = ending.endswith(field.rstrip().replace('"', '""')[-_ENDING:])
        like_rows = any(
            line.count(table.separator or "") >= max(len(fields) - 1, 1)
            and _HAS_NUMBER.search(line)
            for line in later
        )
        if later and (to_the_end or like_rows):
            raise table.refusal(
                row, column, "opens a quotation mark that is never closed in its row. Remove it"
            )


def _separator(text: str) -> str:
    """A file of one column gets a separator that it does not hold."""
    sample = re.sub(r'"[^"]*"', lambda quoted: re.sub(r"[^\w.]", "", quoted[0]), text[:50_000])
    lines = [line for line in sample.split("\n") if line.strip()][:400]
    data = [line for line in lines if _HAS_NUMBER.search(line)] or lines
    counts = Counter({sign: sum(sign in line for line in data) for sign in _SEPARATORS})
    sign, count = counts.most_common(1)[0]
    if count * 2 >= len(data) > 0:
        return sign
    single = [bool(NUMBER.fullmatch(tidy(line))) for line in lines]
    first = single.index(True) if any(single) else len(lines)
    if sum(single[first:]) * 2 > len(lines) - first > 0:
        heading = lines[first - 1] if first else ""
        padded = any(re.search(r",0[0-9]", line) for line in lines[first:])
        two_columns = re.fullmatch(r"[^,]*,[^, ][^,]*", heading) and not padded
        return "," if two_columns else "\x1f"
    blanks = [line.split() for line in data]
    if all(
        len(words) > 1 and not any(re.search(r",$|^,|,.*,", w) for w in words) for words in blanks
    ):
        if sum(all(NUMBER.fullmatch(tidy(w)) for w in words) for words in blanks) * 2 > len(data):
            return " "
    if not any("," in line for line in lines if not _HAS_NUMBER.search(line)) and data != lines:
        return ":" if all(":" in line for line in lines) else "\x1f"
    return ","
