"""Reads the filled form into the same tree that a YAML job gives."""

import re
from collections import defaultdict

from pipeline.job.faults import Fault, JobRefused, Place, quoted, suggestion
from pipeline.job.numbers import NUMBER, tidy
from pipeline.job.origin import Entries, Items, Scalar, put
from pipeline.reading.form import layout
from pipeline.reading.tables import summaries
from pipeline.reading.tables.opening import open_tables
from pipeline.reading.tables.table import DATE_KEYS, Cell, Table

Line = dict[str, Scalar]
_LISTS = ("states", "spec.outcome", "simultaneous")


def read_form(content: bytes, file: str) -> Entries:
    job, faults = Entries(place=Place(file)), list[Fault]()
    tests = job["tests"] = Items(place=job.place)
    sheets = [table for table in open_tables(content, file) if _is_part_of_the_form(table)]
    if not sheets:
        problem = "is not a Guardband form. Start from 'guardband new DIR --xlsx'"
        raise JobRefused.at(Place(file), problem)
    for table in sheets:
        try:
            sheet = _Sheet(table)
            keys = sheet.read()
        except JobRefused as refused:
            faults += refused.faults
            continue
        if sheet.holds_a_test:
            tests += [keys] if keys else []
        elif repeated := set(keys) & set(job):
            faults.append(
                Fault(f"gives {quoted(min(repeated))} again. Keep one such sheet", keys.place)
            )
        else:
            job |= keys
    if faults or not tests:
        raise JobRefused(faults or [Fault("has no test. Fill in a test's sheet", job.place)])
    return job


def _is_part_of_the_form(table: Table) -> bool:
    """Other sheets are the user's own. A damaged sheet of the form must never pass for one."""
    texts = (cell.text.casefold() for row in table.rows.values() for cell in row.values())
    return any(
        text.startswith((layout.MARK, layout.ADVICE.casefold())) or text in layout.TABLES
        for text in texts
    )


class _Sheet:
    def __init__(self, table: Table) -> None:
        keys = {
            n: row[layout.KEY].text.casefold() for n, row in table.rows.items() if layout.KEY in row
        }
        marks = [row for row, key in keys.items() if key.startswith(layout.MARK)]
        if len(marks) != 1:
            problem = "its hidden column A or its title row was moved or deleted"
            remedy = "Undo that, or copy the entries into a new form"
            raise JobRefused.at(Place(table.file, sheet=table.sheet), f"{problem}. {remedy}")
        self.top, self.holds_a_test = marks[0], not keys[marks[0]].endswith("report")
        self.table = table
        self.keys = Entries(place=Place(table.file, sheet=table.sheet))
        self.lines: dict[str, list[Line]] = defaultdict(list)
        self.faults: list[Fault] = []

    def read(self) -> Entries:
        section = None
        for row, cells in sorted(self.table.rows.items()):
            key = cells[layout.KEY].text if layout.KEY in cells else None
            if row <= self.top:
                continue
            try:
                if key is None:
                    self._table_row(row, section)
                    continue
                section = key if key in layout.TABLES else None
                if section is None and key != layout.HEADING:
                    self._field(row, key)
            except JobRefused as refused:
                self.faults += refused.faults
        if self.faults:
            raise JobRefused(self.faults)
        self._readings()
        self._inputs()
        for name, key, read in (
            ("[sources]", "sources", _source),
            ("[instruments]", "instruments", _entries),
        ):
            if self.lines[name]:
                self.keys[key] = Items(map(read, self.lines[name]), self.keys.place)
        if self.keys and self.holds_a_test:
            self.keys.setdefault(
                "id", Scalar.at(self.table.sheet or "", self.table.place(self.top, 1))
            )
        return self.keys

    def _refuse_strays(self, row: int, last: int) -> None:
        for column in self.table.rows[row]:
            if column > last:
                problem = "is outside the form's fields, so it would be ignored. Move or delete it"
                raise self.table.refusal(row, column, problem)

    def _value(self, row: int, column: int, key: str) -> Scalar:
        value = self.table.scalar(row, column, date_allowed=key.split(".")[-1] in DATE_KEYS)
        chosen = not set(key.split(".")).isdisjoint(layout.CHOICES)
        return Scalar.at(value.partition(layout.EXPLAINED)[0], value.place) if chosen else value

    def _field(self, row: int, key: str) -> None:
        beside = self.table.rows[row].get(layout.HINT)
        is_hint = beside is not None and len(beside.text) >= layout.SHORTEST_HINT
        self._refuse_strays(row, layout.HINT if is_hint else layout.VALUE)
        if layout.VALUE in self.table.rows[row]:
            value = self._value(row, layout.VALUE, key)
            parts = (Scalar.at(part.strip(), value.place) for part in value.split(";"))
            put(
                self.keys,
                tuple(key.split(".")),
                Items(parts, value.place) if key in _LISTS else value,
            )

    def _table_row(self, row: int, section: str | None) -> None:
        columns = layout.TABLES.get(section or "", ())
        self._refuse_strays(row, len(columns))
        cells = self.table.rows[row]
        if section == "[readings]" and layout.VALUE in cells:
            label = cells.get(layout.LABEL, Cell("0")).text
            counted = re.fullmatch(r"\D{0,10}\d+[.)]?", label)
            named = summaries.OF_READINGS.fullmatch(label)
            if named or not counted or summaries.sums_its_column(self.table, row, layout.VALUE):
                problem = "looks like a summary. Delete it; or, if it is a reading, number its row"
                raise self.table.refusal(row, layout.VALUE, problem)
            reason = cells.get(layout.VALUE + 1)
            if reason and sum(map(str.isalpha, reason.text)) < 3:
                problem = "would exclude the reading. Give the reason in words, or clear the cell"
                raise self.table.refusal(row, layout.VALUE + 1, problem)
        line = {columns[n - 1]: self._value(row, n, columns[n - 1]) for n in cells}
        line.pop("position", None)
        if line and section:
            self.lines[section].append(line)

    def _readings(self) -> None:
        lines = self.lines["[readings]"]
        if lines:
            readings = [_needed(line, "reading") for line in lines]
            self.keys["readings"] = Items(readings, readings[0].place)
        excluded = [
            _entries({"reading": Scalar.at(str(n), line["reason"].place), "reason": line["reason"]})
            for n, line in enumerate(lines, 1)
            if "reason" in line
        ]
        if excluded:
            self.keys["exclude"] = Items(excluded, excluded[0].place)

    def _inputs(self) -> None:
        inputs = Entries(place=self.keys.place)
        for line in self.lines["[inputs]"]:
            symbol, measured = _needed(line, "symbol"), _needed(line, "measured")
            if symbol in inputs:
                raise JobRefused.at(symbol.place, f"{quoted(symbol)} is given twice. Remove one")
            inputs[symbol] = _entries(
                {key: line[key] for key in ("name", "unit", "temperature") if key in line}
                | {
                    "value"
                    if NUMBER.fullmatch(tidy(measured)) and " " not in measured
                    else "readings": measured
                }
            )
        for line in self.lines["[input-sources]"]:
            symbol = _needed(line, "input")
            if symbol not in inputs:
                problem = f"{quoted(symbol)} is not an input above. {suggestion(symbol, inputs)}"
                raise JobRefused.at(symbol.place, problem)
            inputs[symbol].setdefault("sources", Items(place=symbol.place)).append(_source(line))
        if inputs:
            self.keys["inputs"] = inputs


def _needed(line: Line, column: str) -> Scalar:
    if column not in line:
        place = next(iter(line.values())).place
        raise JobRefused.at(place, f"this row has no {column}. Fill it in, or clear the row")
    return line[column]


def _entries(line: Line) -> Entries:
    return Entries(line.items(), next(iter(line.values())).place)


def _source(line: Line) -> Entries:
    kind, figure = _needed(line, "kind"), _needed(line, "figure")
    if kind.casefold() not in layout.SOURCE_KINDS:
        problem = f"{quoted(kind)} is not a kind of source. {suggestion(kind, layout.SOURCE_KINDS)}"
        raise JobRefused.at(kind.place, problem)
    path, nested = layout.SOURCE_KINDS[kind.casefold()]
    source = Entries(place=figure.place)
    put(source, path, figure)
    for key, value in line.items():
        if key not in ("input", "kind", "figure"):
            put(source, (path[0], key) if key in nested else (key,), value)
    return source
