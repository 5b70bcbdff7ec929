"""Putting one report into the archive."""

import json
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from pipeline.archive import shelves
from pipeline.archive.catalogue import Issue, Report, find
from pipeline.archive.register import Register, open_register
from pipeline.archive.signing import SigningKey
from pipeline.assessment import assess
from pipeline.job.faults import JobRefused, Refusal, likely, quoted
from pipeline.job.job import Job
from pipeline.record.record import Record
from pipeline.report.embedding import JOB_FILE, RECORD_FILE, resolved_job
from pipeline.report.html import compose, unreportable
from pipeline.report.pdf import print_page
from pipeline.software import versions
from pipeline.storage import sha256
from pipeline.wording.changes import Edition, changes_between
from pipeline.wording.language import SOURCE_LANGUAGE, language_for


@dataclass(frozen=True)
class Issued:
    record: Record
    report: Report
    #: False where the archive held this very job already.
    new: bool
    replaces_a_stranger: bool = False


def issue(
    job: Job, archive: Path, key: SigningKey | None = None, actor: str | None = None
) -> Issued:
    """Issue the job's report, unless that was done before. Raises `JobRefused`."""
    record = assess(job)
    if faults := unreportable(job):
        raise JobRefused(faults)
    try:
        return _Issuer(job, record, archive).issue(key, actor)
    except Refusal as refusal:
        raise job.refused(refusal) from None
    except shelves.ShelfFault as fault:  # it stops this job, and no other
        raise JobRefused.at(None, str(fault)) from None


class _Issuer:
    def __init__(self, job: Job, record: Record, archive: Path) -> None:
        details = job.details
        if not (details.issued and details.authorised_by and details.number):
            missing = [k for k in ("number", "issued", "authorised_by") if not details.given(k)]
            problem = (
                f"is a draft, which cannot be issued. Add {' and '.join(map(quoted, missing))}"
            )
            raise Refusal(problem, "report")
        self.job, self.record, self.archive = job, record, archive
        self.number, self.day, self.signatory = (
            details.number,
            details.issued,
            details.authorised_by,
        )
        self.resolved = resolved_job(job, record)
        photos = [content for role, content in job.origin.images.items() if role != "logo"]
        canonical = json.dumps(json.loads(self.resolved), sort_keys=True).encode()
        self.fingerprint = sha256(canonical + b"".join(photos))

    def issue(self, key: SigningKey | None, actor: str | None) -> Issued:
        with open_register(self.archive, create=True) as register:
            with register.locked():
                shelves.settle(self.archive, register)
                known = self._issued_before(register)
                replaced = None if known else self._replaced(register)
            if known:
                return Issued(self.record, known, new=False)
            # The slow work is done outside the lock, so both questions are asked again after it.
            job, record = self._with_changes(replaced)
            files = _files(job, record, key)
            details = self._details(files, signed=key is not None)
            with register.locked():
                shelves.settle(self.archive, register)
                known = self._issued_before(register)
                if not known:
                    self._replaced(register)
                    shelves.stage(self.archive, details.folder, files)
                    register.append("issue", self.number, details.model_dump(mode="json"), actor)
                    if job.details.replaces:
                        why = {"by": self.number, "reason": job.details.reason}
                        register.append("replace", job.details.replaces, why, actor)
            with register.locked():
                shelves.settle(self.archive, register)
            stranger = bool(job.details.replaces and not replaced)
            return Issued(record, Report.of(register.entries(self.number)), not known, stranger)

    def _changes_since(self, report: Report, language: str) -> list[str]:
        before = Edition(*map(json.loads, shelves.job_and_record(self.archive, report.issue)))
        now = Edition(json.loads(self.resolved), self.record.as_data())
        return changes_between(language_for(language, self.job.origin.templates), before, now)

    def _issued_before(self, register: Register) -> Report | None:
        report = find(register, self.number)
        if report is None or report.issue.fingerprint == self.fingerprint:
            return report
        changes = "; ".join(self._changes_since(report, SOURCE_LANGUAGE)[:3])
        raise Refusal(
            f"{quoted(self.number)} was issued on {report.issue.issued}, and this job "
            f"differs from it ({changes}). An issued report is never changed: give this one a new "
            f"number, with 'report.replaces: {self.number}' and a 'report.reason'",
            "report",
            "number",
        )

    def _replaced(self, register: Register) -> Report | None:
        number = self.job.details.replaces
        report = find(register, number) if number else None
        if number and report is None and not self.job.details.changes:
            hint = likely(number, {entry.number for entry in register.entries()})
            problem = f"{quoted(number)} is not in this archive. {hint}".strip()
            remedy = "If it was issued elsewhere, list what changed under 'report.changes'"
            raise Refusal(f"{problem} {remedy}", "report", "replaces")
        for entry in register.entries(number) if number else ():
            if entry.action == "replace":
                problem = f"{quoted(number)} was replaced by {quoted(entry.facts['by'])} already"
                raise Refusal(f"{problem}. Replace that one instead", "report", "replaces")
        return report

    def _with_changes(self, replaced: Report | None) -> tuple[Job, Record]:
        job = self.job
        if replaced is None:
            return job, self.record
        changes = (*job.details.changes, *self._changes_since(replaced, job.language))
        update = {"report": job.details.model_copy(update={"changes": changes})}
        return job.model_copy(update=update), self.record.model_copy(update=update)

    def _details(self, files: dict[str, bytes], *, signed: bool) -> Issue:
        details, record = self.job.details, self.record
        return Issue(
            folder=shelves.folder_for(self.number, self.day),
            files={name: sha256(content) for name, content in files.items()},
            fingerprint=self.fingerprint,
            issued=self.day,
            authorised_by=self.signatory.name,
            customer=details.customer.name if details.customer else None,
            item=(details.item.id or details.item.name) if details.item else None,
            verdict=record.verdict,
            instruments=tuple(instrument.id for instrument in record.instruments),
            replaces=details.replaces,
            signed=signed,
        )


def _files(job: Job, record: Record, key: SigningKey | None) -> dict[str, bytes]:
    page, inputs = compose(job, record), job.origin.files
    pdf = print_page(job, record, page)
    # The inputs keep their places relative to each other, so that the job runs from its copy.
    parts = {path: path.parts[1:] for path in inputs}
    folders = zip(*(each[:-1] for each in parts.values()), strict=False)
    shared = sum(1 for _ in takewhile(lambda names: len(set(names)) == 1, folders))
    return {
        shelves.PDF: key.sign(pdf) if key else pdf,
        "report.html": page.html.encode(),
        RECORD_FILE: record.as_json().encode(),
        JOB_FILE: resolved_job(job, record),
        "versions.json": (json.dumps(versions(), indent=1) + "\n").encode(),
        **{
            "/".join(["inputs", *parts[path][shared:]]): content for path, content in inputs.items()
        },
    }
