"""Puts the readings that a job names by file and column into the job itself."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pipeline.job.block import fold_key
from pipeline.job.faults import Fault, JobRefused, KeyPath, quoted, suggestion
from pipeline.job.numbers import DecimalMark
from pipeline.job.origin import Entries, Items, locate, node_at, place_of
from pipeline.job.settings import stated_mark
from pipeline.reading.defaults import with_more_sources
from pipeline.reading.files import Files
from pipeline.reading.tables.figures import Custom

if TYPE_CHECKING:
    from pipeline.reading.tables.table import Table


class Measurements:
    def __init__(self, files: Files, custom: Custom) -> None:
        self.files, self.custom = files, custom
        self.tables: dict[Path, list[Table]] = {}

    def table(self, source: Any, key: str, *more_keys: str) -> list["Table"]:
        """The sheets that `source` names: a file, or {file, sheet}."""
        from pipeline.reading.tables.opening import choose_sheet, open_tables

        name, sheet = source, None
        if isinstance(source, Entries):
            known = ("file", "sheet", *more_keys)
            for typed in source:
                if fold_key(typed) not in known:
                    problem = f"unknown key {quoted(typed)}. {suggestion(typed, known)}"
                    raise JobRefused.at(place_of(typed), problem)
            name, sheet = source.find("file"), source.find("sheet")
        if not isinstance(name, str):
            raise JobRefused.at(place_of(key), "needs the name of a file, as in 'file: data.csv'")
        path = self.files.named(name)
        if path not in self.tables:
            content = self.files.read(path, place_of(name))
            self.tables[path] = open_tables(content, str(path), polish=self.custom.polish)
        return choose_sheet(self.tables[path], sheet)

    def resolve(self, job: Entries) -> tuple[Entries, list[Fault]]:
        """The job with every series spelled out, and the faults of those that cannot be read."""
        faults: list[Fault] = []

        def visit(node: Any, path: KeyPath, stated: DecimalMark | None, outer: Any = None) -> Any:
            if isinstance(node, Items) and path == ("tests",):
                items = (visit(t, (*path, n), stated_mark(t)) for n, t in enumerate(node))
                return Items(items, node.place)
            if not isinstance(node, Entries):
                return node
            if path[-1:] == ("inputs",):
                inputs = ((k, visit(v, (*path, k), stated)) for k, v in node.items())
                return Entries(inputs, node.place)
            resolved = Entries(with_more_sources(node).items(), node.place)
            for key, value in resolved.items():
                name = fold_key(key)
                if name in ("tests", "inputs", "line"):
                    resolved[key] = visit(value, (*path, name), stated, node)
                elif name in ("readings", "x", "y", "read") and isinstance(value, Entries):
                    # Of a line, only the side that gives the result is in the quantity's unit.
                    result_side = name == ("x" if node.key("read") else "y")
                    unit = node_at(outer if result_side else node, ("unit",))
                    try:
                        resolved[key] = self._column(value, key, stated, unit)
                    except JobRefused as refused:
                        label = locate(job, (*path, name), "").key
                        faults.extend(Fault(f.message, f.place, label) for f in refused.faults)
            return resolved

        return visit(job, (), None), faults

    def _column(self, source: Entries, key: str, stated: DecimalMark | None, unit: object) -> Items:
        from pipeline.reading.tables.columns import read_column

        tables = self.table(source, key, "column", "rows")
        custom = replace(self.custom, stated=stated or self.custom.stated)
        return read_column(tables, source, custom, unit if isinstance(unit, str) else None)
