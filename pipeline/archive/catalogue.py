"""The reports of an archive and their status, as its log tells them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from typing import Any

from pydantic import BaseModel, ConfigDict, field_validator

from pipeline.archive.register import ArchiveFault, Entry, Register, open_register
from pipeline.job.faults import likely, quoted


class Issue(BaseModel):
    """The details of an `issue` entry."""

    model_config = ConfigDict(frozen=True)

    folder: str
    #: The SHA-256 of every file, by its path within the folder.
    files: dict[str, str]
    #: The digest of the job's content, by which the same job is known again.
    fingerprint: str
    issued: date
    authorised_by: str
    customer: str | None
    item: str | None
    verdict: str | None
    instruments: tuple[str, ...]
    replaces: str | None
    signed: bool

    @field_validator("folder", "files")
    @classmethod
    def _stay_inside(cls, paths: Any) -> Any:
        for path in map(PurePosixPath, [paths] if isinstance(paths, str) else paths):
            if path.is_absolute() or ".." in path.parts:
                raise ValueError("a path leads out of the archive")
        return paths


@dataclass(frozen=True)
class Report:
    number: str
    issue: Issue
    history: tuple[Entry, ...]
    replaced_by: str | None
    #: Why it was withdrawn, if it was.
    withdrawn: str | None

    @classmethod
    def of(cls, history: list[Entry]) -> "Report":
        try:
            facts = {entry.action: entry.facts for entry in history}
            return cls(
                history[0].number,
                Issue.model_validate(facts["issue"]),
                tuple(history),
                facts["replace"]["by"] if "replace" in facts else None,
                facts["withdraw"]["reason"] if "withdraw" in facts else None,
            )
        except (ValueError, LookupError, TypeError):
            problem = f"the log of {quoted(history[0].number)} cannot be read"
            raise ArchiveFault(f"{problem}. Restore the register from a backup") from None

    @property
    def issuing(self) -> Entry:
        return next(entry for entry in self.history if entry.action == "issue")

    @property
    def status(self) -> str:
        return "withdrawn" if self.withdrawn else "replaced" if self.replaced_by else "issued"

    @property
    def remarks(self) -> list[str]:
        remarks = {
            f"replaces {self.issue.replaces}": self.issue.replaces,
            f"replaced by {self.replaced_by}": self.replaced_by,
            f"withdrawn: {self.withdrawn}": self.withdrawn,
        }
        return [remark for remark, applies in remarks.items() if applies]

    @property
    def superseded(self) -> str | None:
        """Why the report no longer stands, if it does not."""
        return None if self.status == "issued" else self.remarks[-1]

    def as_data(self) -> dict[str, Any]:
        log = [
            {"time": e.time, "actor": e.actor, "action": e.action, "hash": e.hash}
            for e in self.history
        ]
        status = {
            "status": self.status,
            "replaced_by": self.replaced_by,
            "withdrawn": self.withdrawn,
        }
        return {"number": self.number, **status, **self.issue.model_dump(mode="json"), "log": log}


def _was_issued(history: list[Entry]) -> bool:
    """The log also tells of replacing a report that was issued elsewhere."""
    return any(entry.action == "issue" for entry in history)


def reports_in(entries: Iterable[Entry]) -> list[Report]:
    histories = defaultdict(list)
    for entry in entries:
        histories[entry.number].append(entry)
    return [Report.of(history) for history in histories.values() if _was_issued(history)]


def find(register: Register, number: str) -> Report | None:
    history = register.entries(number)
    return Report.of(history) if _was_issued(history) else None


def require(register: Register, number: str) -> Report:
    report = find(register, number)
    if report is None:
        numbers = sorted({entry.number for entry in register.entries()})
        hint = likely(number, [each for each in numbers if number.casefold() in each.casefold()])
        remedy = hint or "'guardband archive list' shows the numbers"
        raise ArchiveFault(f"the archive has no report {quoted(number)}. {remedy}")
    return report


@dataclass(frozen=True)
class Selection:
    """Each criterion that is given must hold. The first two match a part, in any letter case."""

    number: str | None = None
    customer: str | None = None
    since: date | None = None
    until: date | None = None
    verdict: str | None = None
    status: str | None = None
    instrument: str | None = None

    def takes(self, report: Report) -> bool:
        issue = report.issue
        return (
            _holds(report.number, self.number)
            and _holds(issue.customer, self.customer)
            and (self.since or date.min) <= issue.issued <= (self.until or date.max)
            and self.verdict in (None, issue.verdict or "none")
            and self.status in (None, report.status)
            and (
                self.instrument is None
                or self.instrument.casefold() in map(str.casefold, issue.instruments)
            )
        )


def _holds(text: str | None, part: str | None) -> bool:
    return fnmatchcase((text or "").casefold(), f"*{(part or '').casefold().replace('[', '[[]')}*")


def list_reports(archive: Path, selection: Selection, numbers: Iterable[str] = ()) -> list[Report]:
    """The selected reports: of those with exactly these `numbers`, or else of all."""
    with open_register(archive) as register:
        named = [require(register, number) for number in dict.fromkeys(numbers)]
        return list(filter(selection.takes, named or reports_in(register.entries())))


def withdraw(archive: Path, number: str, reason: str, actor: str | None = None) -> None:
    """Record that a report no longer stands. Its files stay."""
    if not reason.strip():
        raise ArchiveFault('a withdrawal needs its reason. Write --reason "..."')
    with open_register(archive) as register, register.locked():
        if earlier := require(register, number).withdrawn:
            raise ArchiveFault(f"{quoted(number)} is withdrawn already: {earlier}")
        register.append("withdraw", number, {"reason": reason.strip()}, actor)
