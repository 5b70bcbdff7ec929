"""A plain HTML list of reports with links: a batch's index, or that of an auditor's pack."""

from collections.abc import Sequence
from dataclasses import dataclass

import jinja2

from pipeline.resources import TEMPLATES


@dataclass(frozen=True)
class Row:
    cells: Sequence[str]
    remarks: Sequence[str]
    #: Each a label, and a path from the folder of the list.
    links: Sequence[tuple[str, str]]
    #: `problem`, `attention` or nothing.
    emphasis: str = ""


def listing(title: str, summary: str, headings: Sequence[str], rows: Sequence[Row]) -> bytes:
    template = jinja2.Template((TEMPLATES / "index.html").read_text("utf-8"), autoescape=True)
    page: str = template.render(title=title, summary=summary, headings=headings, rows=rows)
    return page.encode(errors="replace")
