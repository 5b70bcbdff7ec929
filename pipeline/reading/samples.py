"""`samples:` a sheet in which each row is one report, and each heading says where its cells go."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pipeline.job import limits
from pipeline.job.block import fold_key
from pipeline.job.faults import Fault, JobRefused, Place, quoted, suggestion
from pipeline.job.numbers import NUMBER, tidy
from pipeline.job.origin import Entries, Items, Scalar, node_at, put
from pipeline.reading.defaults import id_of, merge
from pipeline.reading.tables import summaries
from pipeline.reading.tables.figures import Column, Custom
from pipeline.reading.tables.stated_units import (
    bracketed_unit,
    is_unit_row,
    require_same_unit,
    without_unit,
)
from pipeline.reading.tables.table import DATE_KEYS, Table, folded

_CLAUSE = ("spec", "reference")


@dataclass(frozen=True)
class Target:
    """Where a column's cells go: a path in the job, or in the test with that id."""

    test: str | None
    path: tuple[str, ...]
    #: Whether the cells are what was measured, for which a blank is never a default.
    measured: bool = False

    @property
    def is_figure(self) -> bool:
        """Whether the cells are limits or the like, which may name a unit of their own."""
        of_limits = self.test is not None and self.path[:1] in (("spec",), ("check",), ("sigma",))
        return of_limits and self.path[-1] not in ("outcome", "k") and self.path != _CLAUSE


class SampleSheet:
    def __init__(self, tables: list[Table], template: Entries, custom: Custom) -> None:
        self.template = template
        listed = template.find("tests")
        self.tests = {name: test for test in listed or () if (name := id_of(test))}
        self.known = dict(self._measurements())
        self.table, top = self._heading_row(tables)
        self.rows = [row for row in sorted(self.table.rows) if row > top]
        self.headed = self.table.rows[top]
        if not 0 < len(self.rows) <= limits.SAMPLES:
            problem = f"must have from 1 to {limits.SAMPLES} rows of samples beneath its headings"
            raise JobRefused.at(Place(self.table.file), f"{problem}, not {len(self.rows)}")
        self.columns: dict[Target, list[Column]] = defaultdict(list)
        self.unit_row: int | None = None
        faults: list[Fault] = []
        for column, cell in self.table.rows[top].items():
            try:
                if not cell.text.startswith("#"):
                    self._add_column(top, column, cell.text, custom)
            except JobRefused as refused:
                faults += refused.faults
        if faults:
            raise JobRefused(faults)
        self.rows = [row for row in self.rows if row != self.unit_row]
        self._fill_merged_cells()

    def _fill_merged_cells(self) -> None:
        """A customer or a limit merged over several rows holds for each. A measurement does not."""
        rows = self.table.rows
        shared = [c.column for t, found in self.columns.items() if not t.measured for c in found]
        for down, across in self.table.merged:
            cell = rows.get(down.start, {}).get(across.start)
            if cell and down.start >= self.rows[0]:
                first, last = (bisect_left(self.rows, end) for end in (down.start, down.stop))
                for row in self.rows[first:last]:
                    rows[row] = rows[row] | {n: cell for n in shared if n in across}

    def _measurements(self) -> Iterator[tuple[str, Target]]:
        for name in _names(self.template.find("inputs")):
            yield name, Target(None, ("inputs", name), measured=True)
        for test, keys in self.tests.items():
            if keys.key("model") is None:
                yield test, Target(test, (), measured=True)
            for name in _names(keys.find("inputs")):
                yield f"{test}.{name}", Target(test, ("inputs", name), measured=True)

    def _target(self, heading: str) -> Target | None:
        text = re.sub(r"\s*\.\s*", ".", tidy(without_unit(heading)))
        for candidate in (text, re.sub(r"[ .]\d+$", "", text)):  # current.1, current.2
            for spelling in (str, folded):
                found = [
                    t for name, t in self.known.items() if spelling(name) == spelling(candidate)
                ]
                if len(found) == 1:
                    return found[0]
        first, *rest = text.split(".")
        keys = tuple(map(fold_key, rest))
        if folded(first) == "report" and keys:
            return Target(None, ("report", *keys))
        owner = (
            self._target(text.rpartition(".")[0])
            if keys[-1:] in (("value",), ("readings",), ("outcome",))
            else None
        )
        if owner and owner.measured:
            return owner
        test = next((name for name in self.tests if folded(name) == folded(first)), None)
        return Target(test, keys) if test and keys and keys[0] in _TEST_KEYS else None

    def _heading_row(self, tables: list[Table]) -> tuple[Table, int]:
        found = []
        for table in tables:
            counts = {
                row: sum(self._target(cell.text) is not None for cell in table.rows[row].values())
                for row in sorted(table.rows)[:30]
            }
            if any(counts.values()):
                found.append((table, max(counts, key=counts.__getitem__)))
        if len(found) == 1:
            return found[0]
        problem = "has samples on several sheets. Write 'samples: {file: ..., sheet: ...}'"
        if not found:
            problem = (
                f"has no headings. Write them like {', '.join(['report.number', *self.known][:4])}"
            )
        raise JobRefused.at(Place(tables[0].file), problem)

    def _add_column(self, top: int, column: int, heading: str, custom: Custom) -> None:
        target = self._target(heading)
        if target is None:
            hint = suggestion(heading, [*self.known, "report.number", "report.item.id"])
            problem = f"the heading {quoted(heading)} names nothing in the job. {hint}"
            raise self.table.refusal(
                top, column, f"{problem} (start it with '#' to skip the column)"
            )
        if target in self.columns and not target.measured:
            raise self.table.refusal(top, column, f"{quoted(heading)} is given twice. Remove one")
        quantity = self._typed(target) if target.measured else self.tests.get(target.test or "")
        responses = target.measured and node_at(quantity, ("line",))
        unit = None if responses else node_at(quantity, ("unit",))
        if target.measured or target.is_figure:
            require_same_unit(self.table, top, column, unit)
            if unit and self.rows[1:] and self._states_units(self.rows[0], column, unit):
                self.unit_row = self.rows[0]
                if target.measured:
                    require_same_unit(self.table, self.unit_row, column, unit, whole=True)
        self.columns[target].append(Column(self.table, column, self.rows, custom, unit))

    def _states_units(self, row: int, column: int, unit: str) -> bool:
        """A sample with a slip in its measurement still has a number, or a dash for none."""
        cells = self.table.rows[row]
        numbered = any(re.search(r"\d(?<![^\W\d][23])", cell.text) for cell in cells.values())
        return is_unit_row(self.table, row, column, unit) and not (
            numbered or cells[column].text == "-"
        )

    def _stated_unit(self, row: int, column: int) -> str:
        """What the cell's format, the row of units or the heading says that a number is in."""
        beneath = self.table.rows[self.unit_row].get(column) if self.unit_row else None
        return (
            self.table.rows[row][column].suffix
            or (beneath.text.strip("[]") if beneath else "")
            or bracketed_unit(self.headed[column].text)
        )

    def _typed(self, target: Target) -> Any:
        return node_at(self.tests[target.test] if target.test else self.template, target.path)

    def detail(self, row: int, key: str) -> object:
        """One key of the row's `report` block, before any validation."""
        columns = self.columns.get(Target(None, ("report", key)), [])
        cell = self.table.rows[row].get(columns[0].column) if columns else None
        return (cell.dressed or cell.text) if cell else node_at(self.template, ("report", key))

    def job(self, row: int) -> Entries:
        """The job with this row's cells laid over it."""
        table, place = self.table, self.table.place(row, 0)
        if label := summaries.labelled_summary(table, row, self.rows[0], summaries.OF_SAMPLES):
            first = table.rows[row][min(table.rows[row])]
            if first.text == label:
                raise JobRefused.at(
                    place, f"{quoted(label)} is a summary, not a sample. Delete the row"
                )
        faults = [
            Fault(
                "has no heading. Give the column one, or check for a stray separator",
                table.place(row, n),
            )
            for n in table.rows[row]
            if n not in self.headed
        ]
        own, tests = Entries(place=self.template.place), dict[str, Entries]()
        for target, columns in self.columns.items():
            try:
                path, value = self._entry(row, target, columns)
            except JobRefused as refused:
                faults += refused.faults
                continue
            if value is not None:
                holder = own
                if target.test:
                    holder = tests.setdefault(target.test, Entries([("id", target.test)], place))
                if target.test and path[0] == "spec" and "spec" not in holder:
                    # A heading names one limit, and must not drop the method's other one.
                    spec = node_at(self.tests[target.test], ("spec",))
                    kept = spec.items() if isinstance(spec, Entries) else ()
                    holder["spec"] = Entries(((fold_key(k), v) for k, v in kept), place)
                put(holder, path, value)
        if faults:
            raise JobRefused(faults)
        if tests:
            own["tests"] = Items(tests.values(), place)
        return merge(self.template, own)

    def _entry(
        self, row: int, target: Target, columns: list[Column]
    ) -> tuple[tuple[str, ...], Any]:
        table, cells = self.table, self.table.rows[row]
        if not target.measured:
            column = columns[0].column
            if column not in cells:
                needed = target.test and target.path[0] not in _DESCRIPTIVE
                if needed and (target.path[0] != "spec" or self._typed(target) is None):
                    raise table.refusal(row, column, "is blank. Fill it in")
                return target.path, None
            typed = table.scalar(row, column, date_allowed=target.path[-1] in DATE_KEYS)
            if target.is_figure and NUMBER.fullmatch(tidy(typed)):
                unit = self._stated_unit(row, column)
                if unit not in ("", "-", columns[0].unit):
                    typed = Scalar.at(f"{typed} {unit}", typed.place)
            elif cells[column].dressed and (not target.test or target.path[0] in _DESCRIPTIVE):
                typed = Scalar.at(cells[column].dressed, typed.place)
            return target.path, typed
        for each in columns:
            if each.column not in cells:
                raise table.refusal(row, each.column, "is blank. Enter what was measured")
        typed, place = self._typed(target), table.place(row, columns[0].column)
        texts = [table.scalar(row, each.column) for each in columns]
        if node_at(typed, ("factors",)) is not None:
            single = len(texts) == 1 and ";" not in texts[0]
            trials = Scalar.at(";".join(texts), place)
            return (("outcome",), texts[0]) if single else (("trials",), trials)
        series = ("line", "read") if node_at(typed, ("line",)) is not None else ("readings",)
        words = tidy(texts[0]).split()
        several = ";" in texts[0] or (
            len(words) > 1
            and not NUMBER.fullmatch(" ".join(words))
            and all(map(NUMBER.fullmatch, words))
        )
        if len(columns) == 1 and several:
            return (*target.path, *series), texts[0]
        numbers = Items((each.number(row) for each in columns), place)
        if len(numbers) == 1 and series == ("readings",):
            _refuse_grouped(texts[0])
            return (*target.path, "value"), numbers[0]
        return (*target.path, *series), numbers


_DESCRIPTIVE = ("name", "method", "tested", "conditions", "notes", "provider")
_TEST_KEYS = (*_DESCRIPTIVE, "spec", "check", "trials", "factors", "sigma", "accredited", "line")


def _refuse_grouped(text: Scalar) -> None:
    """In a cell that may hold several readings, 102 103 is as likely two as one."""
    if re.fullmatch(r"\d{3}( \d{3})+", text):
        remedy = "Put ';' between readings, or remove the blank"
        raise JobRefused.at(text.place, f"{quoted(text)} could be one number or several. {remedy}")


def _names(inputs: object) -> list[str]:
    return list(inputs) if isinstance(inputs, dict) else []
