"""The validation report, as HTML and PDF."""

import platform
from datetime import date
from pathlib import Path

from pipeline.report import engine
from pipeline.report.html import Page
from pipeline.report.templating import Design
from pipeline.selftest.comparison import Validation
from pipeline.software import versions
from pipeline.storage import write_whole
from pipeline.wording.language import language_for


def write_report(validation: Validation, out: Path, language: str) -> Path:
    """Write validation.html and validation.pdf, and return the path of the PDF."""
    design, words = Design(), language_for(language)
    facts = {
        "validation": validation,
        "versions": versions(),
        "system": f"{platform.system()} {platform.release()} ({platform.machine()})",
        "today": date.today(),
        "language": language,
        # The shipped examples' titles and notes are in the catalogue; a lab's own stay as typed.
        "translated": words.messages,
    }
    page = Page(design.render("validation.html", words, facts), design.styles)
    pdf = engine.print_markup(page.markup, page.styles).content
    write_whole(out, {"validation.html": page.html.encode(), "validation.pdf": pdf})
    return out / "validation.pdf"
