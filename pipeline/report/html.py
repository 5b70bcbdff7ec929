"""The report as one self-contained HTML file."""

from dataclasses import dataclass

from pipeline.assessment import assess
from pipeline.job.faults import Fault, JobRefused, KeyPath, Place, Refusal, Refusals
from pipeline.job.job import Job
from pipeline.record.record import Record
from pipeline.report.images import picture_url
from pipeline.report.templating import Design
from pipeline.wording.language import language_for


@dataclass(frozen=True)
class Page:
    """The markup and its styles are kept apart, so that a batch parses the styles once."""

    markup: str
    styles: str

    @property
    def html(self) -> str:
        sheet = "\n<style>\n" + self.styles.replace("</", "<\\/") + "</style>"
        before, title_end, after = self.markup.partition("</title>")
        return before + title_end + sheet + after


def render_html(job: Job, record: Record | None = None) -> str:
    """The report of a job. `record` saves assessing it again."""
    return compose(job, record or assess(job)).html


def unreportable(job: Job) -> list[Fault]:
    """Why a job that can be evaluated still cannot be reported."""
    origin, faults = job.origin, []
    place = Place(str(origin.file)) if origin.file else None
    if job.lab is None:
        problem = "has no lab profile. Put a lab.yaml at or above it, or name one with --lab"
        faults.append(Fault(problem, place))
    elif not job.lab.name:
        faults.append(origin.fault(("lab", "name"), "is missing. Write the laboratory's name"))
    if job.report is None:
        faults.append(Fault("has no 'report' block. Add one, with at least a 'number'", place))
    return faults


def compose(job: Job, record: Record) -> Page:
    if faults := [*unreportable(job), *job.origin.asset_faults]:
        raise JobRefused(faults)
    refusals, pictures = Refusals(), {}
    for role, content in job.origin.images.items():
        with refusals.under(*_key_of(role)):
            pictures[role] = picture_url(content)
    design = Design(tuple(job.origin.templates.items()))
    try:
        refusals.raise_any()
        with refusals.under("lab", "templates"):
            facts = {
                "record": record.for_customer(),
                "report": record.report,
                "lab": record.lab,
                "pictures": pictures,
            }
            language = language_for(record.language, job.origin.templates)
            page = Page(design.render("report.html", language, facts), design.styles)
        refusals.raise_any()
    except Refusal as refusal:
        raise job.refused(refusal) from None
    return page


def _key_of(role: str) -> KeyPath:
    if role == "logo":
        return "lab", "logo"
    return "report", "item", "photos", int(role.removeprefix("photo-")) - 1
