"""`verify --archive`: whether the archive is what its log says, and the log what it was."""

import json
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from pipeline.archive import shelves
from pipeline.archive.catalogue import Report, reports_in
from pipeline.archive.findings import Findings
from pipeline.archive.pdf_check import computed_differently, verify_pdf
from pipeline.archive.recomputing import recomputed_differences
from pipeline.archive.register import START, ArchiveFault, Entry, is_litter, open_register
from pipeline.resources import REGISTER_FILE
from pipeline.storage import sha256

_OWN_FILES = (REGISTER_FILE, f"{REGISTER_FILE}-journal")


def verify_archive(archive: str | Path, earlier_head: str | None = None) -> Findings:
    """`earlier_head` is a head of the log that was noted before, or its first digits."""
    archive = Path(archive)
    # Files are listed before the log is read, so one issued meanwhile never looks added.
    present, findings = set(_files_under(archive)), Findings()
    reports = _check_log(archive, earlier_head, findings)
    logged = {
        f"{r.issue.folder}/{name}": digest
        for r in reports
        for name, digest in r.issue.files.items()
    }
    owners, before = {digest: path for path, digest in logged.items()}, len(findings.failures)
    reproduced = 0
    for report in reports:
        faults = list(_file_faults(archive, report, owners))
        findings.failures += faults
        if not faults:
            job, stored = shelves.job_and_record(archive, report.issue)
            record = json.loads(stored)
            differences = recomputed_differences(job, record)
            reproduced += not differences
            remarks = computed_differently(record["software"], differences)
            findings.notes += (
                f"{report.number} is unchanged, but was {remark}" for remark in remarks
            )
    for path in sorted(present - set(logged) - set(_OWN_FILES)):
        if is_litter(path.rpartition("/")[2]):
            findings.notes.append(f"{path} was left by a file manager, and may be deleted")
        elif not path.startswith(f"{shelves.INCOMING}/"):
            findings.failures.append(f"{path} was added: the log does not know it")
    if any(path.startswith(f"{shelves.INCOMING}/") for path in present):
        findings.notes.append("an issue is running or was cut short. Run it again to finish it")
    if len(findings.failures) == before:
        findings.confirmed.append(
            f"the {len(logged)} files of {len(reports)} reports are unchanged"
        )
    findings.confirmed.append(
        f"the figures of {reproduced} of {len(reports)} reports come out again"
    )
    return findings


def verify_archived_pdf(
    file: Path, archive: Path, trusted: Sequence[Path] = (), earlier_head: str | None = None
) -> Findings:
    """The PDF's own checks, and whether it is a report of this archive that still stands."""
    log, digest = Findings(), sha256(file.read_bytes())
    reports = _check_log(archive, earlier_head, log)
    report = next((each for each in reports if each.issue.files.get(shelves.PDF) == digest), None)
    findings = verify_pdf(file, trusted, archived=report is not None)
    findings.confirmed += log.confirmed
    findings.failures += log.failures
    if report is None:
        findings.notes.clear()
        findings.failures.append("the archive holds no report with these bytes")
        return findings
    first = report.issuing
    findings.confirmed.append(
        f"it is the archive's {report.number}, issued by {first.actor} at {first.time}"
    )
    findings.superseded = report.superseded
    return findings


def _files_under(archive: Path) -> Iterator[str]:
    for root, folders, names in os.walk(archive):
        links = [name for name in folders if Path(root, name).is_symlink()]
        yield from (Path(root, name).relative_to(archive).as_posix() for name in (*names, *links))


def _check_log(archive: Path, earlier_head: str | None, findings: Findings) -> list[Report]:
    with open_register(archive) as register:
        entries = register.entries()
        faults = [f"{REGISTER_FILE}: {fault}" for fault in register.structure_faults()]
    faults += _chain_faults(entries)
    findings.failures += faults
    head = entries[-1].hash if entries else START
    if not faults:
        findings.confirmed.append(
            f"the log's {len(entries)} entries form one chain; its head is {head}"
        )
    if earlier_head:
        noted = next((e for e in entries if str(e.hash).startswith(earlier_head.lower())), None)
        findings.check(
            noted or START.startswith(earlier_head),
            f"the head noted earlier is in the chain, at entry {noted.seq if noted else 0}",
            "the head noted earlier is not in the log: it was cut short or rebuilt since",
        )
    else:
        findings.notes.append(
            "keep the head outside the archive. Only --head with it can show later that the log "
            "was not cut short or rebuilt"
        )
    try:
        return reports_in(entries)
    except ArchiveFault as fault:
        raise ArchiveFault("; ".join([*faults, str(fault)])) from None


def _chain_faults(entries: list[Entry]) -> Iterator[str]:
    previous = START
    for entry in entries:
        if entry.hash != entry.due_hash:
            yield f"log entry {entry.seq} ({entry.action} {entry.number}) was edited"
        elif entry.previous != previous:
            yield f"the log entry before {entry.seq} was removed, rewritten or put in"
        previous = entry.hash


def _file_faults(archive: Path, report: Report, owners: dict[str, str]) -> Iterator[str]:
    for name, digest in report.issue.files.items():
        content, where = (
            shelves.stored(archive, report.issue, name),
            f"{report.issue.folder}/{name}",
        )
        if content is None:
            yield f"{report.number}: {where} is missing"
        elif (found := sha256(content)) != digest:
            swapped = f"was swapped for {owners[found]}" if found in owners else "was changed"
            yield f"{report.number}: {where} {swapped}"
