"""The report as PDF/A-3u. The same job gives the same bytes."""

from datetime import UTC, date, datetime, time
from typing import Any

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


def print_page(job: Job, record: Record, page: Page) -> bytes:
    library, origin, fetcher = engine.weasyprint(), job.origin, engine.Fetcher()
    own_fonts = tuple(glyphs.lab_fonts(job).values())
    folder = origin.templates_folder if own_fonts else None
    files = embedding.embedded_files(job, record)
    moment = datetime.combine(job.details.issued or date(1970, 1, 1), time(), UTC)
    attachments = [
        library.Attachment(
            string=content,
            name=name,
            created=moment,
            modified=moment,
            relationship=_RELATIONSHIPS[name],
            url_fetcher=fetcher,
        )
        for name, content in files.items()
    ]

    def add_seal(_: Any, pdf: Any) -> None:
        pages = (pdf.objects[number] for number in pdf.pages["Kids"][::3])
        streams = (pdf.objects[int(each["Contents"].split()[0])].stream for each in pages)
        painted = (b"\n".join(map(_as_bytes, stream)) for stream in streams)
        pdf.catalog[embedding.SEAL] = f"({embedding.seal(files.values(), painted)})"

    with engine.rendering():
        fonts, sheet, sheet_fetcher = engine.typeface(
            page.styles, folder and (folder / "fonts").resolve(), own_fonts
        )
        source = library.HTML(string=page.markup, url_fetcher=fetcher, base_url=engine.BASE_URL)
        document = source.render(fonts, stylesheets=[sheet], pdf_variant="pdf/a-3u")
        content: bytes = document.write_pdf(
            pdf_variant="pdf/a-3u", attachments=attachments, finisher=add_seal if files else None
        )
    for url in (*sheet_fetcher.refused, *fetcher.refused):
        problem = f"the report refers to {quoted(url)}, and may read nothing outside itself"
        remedy = "Put the file in the templates folder, and write {{ asset('name.png') }}"
        raise job.refused(Refusal(f"{problem}. {remedy}", "lab", "templates"))
    if missing := {chr(point) for font in document.fonts.values() for point in font.missing}:
        glyphs.refuse_missing(job, missing)
    return content


def _as_bytes(operator: object) -> bytes:
    data = getattr(operator, "data", operator)
    return data if isinstance(data, bytes) else str(data).encode("ascii")
