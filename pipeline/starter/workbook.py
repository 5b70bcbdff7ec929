"""Writes the workbook form, filled in with the starter job."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import xlsxwriter

from pipeline.job.origin import node_at
from pipeline.reading.form import layout
from pipeline.reading.yaml_tree import parse_yaml
from pipeline.starter.form_fields import COLUMNS, SHEETS, Field
from pipeline.wording.language import Language, language_for

_INK = "#1c3f60"
_STYLES: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 15, "font_color": _INK},
    "heading": {"bold": True, "font_color": _INK, "font_size": 12},
    "label": {"valign": "top"},
    "position": {"align": "right", "font_color": "#6b757d"},
    "hint": {"font_color": "#6b757d", "italic": True, "valign": "top", "indent": 1},
    "column": {
        "bold": True,
        "text_wrap": True,
        "font_color": _INK,
        "bottom": 1,
        "valign": "bottom",
    },
    # As text, 5,090 keeps its last zero and 5.3 does not become a date.
    "entry": {
        **{"num_format": "@", "bg_color": "#fffbe8", "border": 1, "border_color": "#c5ccd2"},
        **{"text_wrap": True, "valign": "top"},
    },
}


def starter_form(language: str, starter_job: str) -> bytes:
    _, example, saved = language_for(language), parse_yaml(starter_job, "job.yaml"), io.BytesIO()
    with xlsxwriter.Workbook(saved, {"in_memory": True}) as book:
        form = _Form(book, _)
        examples = {"report": example, "readings": example["tests"][0]}
        for kind, title, fields in SHEETS:
            form.sheet(kind, _(title), fields, examples.get(kind))
        form.finish()
    return saved.getvalue()


class _Form:
    def __init__(self, book: Any, language: Language) -> None:
        self.book, self.language = book, language
        self.styles = {name: book.add_format(style) for name, style in _STYLES.items()}
        self.lists: dict[tuple[str, ...], int] = {}

    def sheet(self, kind: str, title: str, fields: Sequence[Field], example: object) -> None:
        _, sheet = self.language, self.book.add_worksheet(title)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:Z1048576"})
        sheet.set_column(layout.KEY, layout.KEY, 24, None, {"hidden": True})
        sheet.set_column(layout.LABEL, layout.LABEL, 36)
        sheet.set_column(layout.VALUE, layout.VALUE, 52 if kind == "report" else 38)
        sheet.set_column(layout.HINT, layout.HINT + 2, 26)
        sheet.set_column(layout.HINT + 3, layout.HINT + 8, 15)
        sheet.write_string(0, layout.KEY, f"{layout.MARK} {kind}")
        sheet.write_string(0, layout.LABEL, title, self.styles["title"])
        advice = _(
            "Fill in the yellow cells. A blank sheet is skipped; copy a sheet for one more test."
        )
        self._note(sheet, 1, layout.ADVICE + advice, "hint")
        row = 3
        for field in fields:
            if field.key == layout.HEADING or field.key in layout.TABLES:
                row += 1
                self._note(sheet, row, _(field.label), "heading")
                row += 1
            if field.key in layout.TABLES:
                row = self._table(sheet, row, field, _example_lines(field.key, example))
            elif field.key != layout.HEADING:
                self._field(sheet, row, field, node_at(example, tuple(field.key.split("."))))
                row += 1

    def _note(self, sheet: Any, row: int, text: str, style: str) -> None:
        sheet.write_string(row, layout.KEY, layout.HEADING)
        sheet.write_string(row, layout.LABEL, text, self.styles[style])

    def _field(self, sheet: Any, row: int, field: Field, value: str | None) -> None:
        sheet.write_string(row, layout.KEY, field.key)
        sheet.write_string(row, layout.LABEL, self.language(field.label), self.styles["label"])
        self._entry(sheet, row, layout.VALUE, field, value)
        if field.hint:
            sheet.write_string(row, layout.HINT, self.language(field.hint), self.styles["hint"])
        if field.lines > 1:
            sheet.set_row(row, 15 * field.lines)

    def _table(self, sheet: Any, top: int, field: Field, lines: Sequence[Mapping[str, str]]) -> int:
        sheet.write_string(top, layout.KEY, field.key)
        sheet.set_row(top, 31)
        for column, name in enumerate(layout.TABLES[field.key], layout.LABEL):
            sheet.write_string(
                top, column, self.language(COLUMNS[name].label), self.styles["column"]
            )
            for line in range(field.lines):
                if name == "position":
                    sheet.write_number(top + 1 + line, column, line + 1, self.styles["position"])
                else:
                    value = lines[line].get(name) if line < len(lines) else None
                    self._entry(sheet, top + 1 + line, column, COLUMNS[name], value)
        return top + 1 + field.lines

    def _entry(self, sheet: Any, row: int, column: int, field: Field, value: str | None) -> None:
        choices = {word: self._choice(word, label) for word, label in (field.choices or {}).items()}
        if value:
            sheet.write_string(row, column, choices.get(value, str(value)), self.styles["entry"])
        else:
            sheet.write_blank(row, column, None, self.styles["entry"])
        if choices:
            # A list written into the rule itself may hold 255 characters, and no comma.
            place = self.lists.setdefault(tuple(choices.values()), len(self.lists))
            cells = xlsxwriter.utility.xl_range_abs(0, place, len(choices) - 1, place)
            rule = {"validate": "list", "source": f"=lists!{cells}", "show_error": False}
            sheet.data_validation(row, column, row, column, rule)

    def _choice(self, word: str, label: str | None) -> str:
        explained = self.language(label) if label else word
        return word if explained == word else f"{word}{layout.EXPLAINED}{explained}"

    def finish(self) -> None:
        sheet = self.book.add_worksheet("lists")
        sheet.hide()
        for choices, column in self.lists.items():
            sheet.write_column(0, column, choices)


def _example_lines(table: str, test: object) -> list[dict[str, str]]:
    if table == "[readings]":
        readings = node_at(test, ("readings",)) or ""
        return [{"reading": reading.strip()} for reading in readings.split(";")]
    sources = node_at(test, ("sources",)) or () if table == "[sources]" else ()
    return [
        {**source, "kind": kind, "figure": source[kind], "resolution": ""}
        for source in sources
        for kind in layout.SOURCE_KINDS
        if kind in source
    ]
