"""The report as PDF/A-3u. The same job gives the same bytes."""

from concurrent.futures import Executor
from datetime import UTC, date, datetime, time
from functools import partial

from pipeline.assessment import assess
from pipeline.job.faults import Refusal, quoted
from pipeline.job.job import Job
from pipeline.record.record import Record
from pipeline.report import embedding, engine, glyphs
from pipeline.report.html import Page, compose

_RELATIONSHIPS = {embedding.JOB_FILE: "Source", embedding.RECORD_FILE: "Data"}


def render_pdf(job: Job, record: Record | None = None) -> bytes:
    """The report of a job. `record` saves assessing it again."""
    record = record or assess(job)
    return print_page(job, record, compose(job, record))


def print_page(job: Job, record: Record, page: Page, printer: Executor | None = None) -> bytes:
    """`printer` is another process to set the PDF in."""
    fonts, folder = tuple(glyphs.lab_fonts(job).values()), job.origin.templates_folder
    files = embedding.embedded_files(job, record)
    dated = datetime.combine(job.details.issued or date(1970, 1, 1), time(), UTC)
    printing = partial(
        engine.print_markup,
        page.markup,
        page.styles,
        ((folder / "fonts").resolve() if folder and fonts else None, fonts),
        [engine.Attachment(name, files[name], _RELATIONSHIPS[name], dated) for name in files],
    )
    printed = printer.submit(printing).result() if printer else printing()
    if printed.refused:
        problem = f"the report refers to {quoted(printed.refused[0])}, outside itself"
        remedy = "Put the file in the templates folder, and write {{ asset('name.png') }}"
        raise job.refused(Refusal(f"{problem}. {remedy}", "lab", "templates"))
    if printed.missing:
        glyphs.refuse_missing(job, printed.missing)
    return printed.content
