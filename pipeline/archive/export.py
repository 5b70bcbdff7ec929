"""An auditor's pack: chosen reports, an index, and a manifest that sha256sum can check."""

import json
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

from pipeline.archive import shelves
from pipeline.archive.catalogue import Report
from pipeline.archive.register import ArchiveFault, open_register
from pipeline.report.embedding import JOB_FILE, RECORD_FILE
from pipeline.report.listing import Row, listing
from pipeline.storage import partial_name, sha256

HEADINGS = ("Number", "Issued", "Customer", "Item", "Verdict", "Status")


def cells_of(report: Report) -> tuple[str, ...]:
    issue = report.issue
    facts = (report.number, issue.issued, issue.customer, issue.item, issue.verdict, report.status)
    return tuple(str(fact or "–") for fact in facts)


def export_pack(archive: Path, reports: Sequence[Report], out: Path) -> None:
    """The pack appears whole or not at all, and only if every file in it is unchanged."""
    if not reports:
        raise ArchiveFault("no report matches. 'guardband archive list' shows what there is")
    out = out.resolve()
    if out.is_relative_to(archive.resolve()) or (out.exists() and any(out.iterdir())):
        raise ArchiveFault(f"{out} is in use. Name a new folder outside the archive")
    building, sums = partial_name(out), []
    shutil.rmtree(building, ignore_errors=True)
    try:
        for name, content in _contents(archive, reports):
            (building / name).parent.mkdir(parents=True, exist_ok=True)
            (building / name).write_bytes(content)
            escaped = name.replace("\\", "\\\\").replace("\n", "\\n")
            sums.append(("\\" if escaped != name else "") + f"{sha256(content)}  {escaped}\n")
        (building / "SHA256SUMS").write_bytes("".join(sums).encode())
        if out.exists():
            out.rmdir()
        building.rename(out)
    finally:
        shutil.rmtree(building, ignore_errors=True)


def _contents(archive: Path, reports: Sequence[Report]) -> Iterator[tuple[str, bytes]]:
    with open_register(archive) as register:
        head = register.entries()[-1].hash
    rows = []
    for report in reports:
        issue = report.issue
        for name in issue.files:
            yield f"{issue.folder}/{name}", shelves.intact(archive, issue, name)
        log = [f"{entry.time}: {entry.action} by {entry.actor}" for entry in report.history]
        links = [(name, f"{issue.folder}/{name}") for name in (shelves.PDF, RECORD_FILE, JOB_FILE)]
        emphasis = "" if report.status == "issued" else "attention"
        rows.append(Row(cells_of(report), (*report.remarks, *log), links, emphasis))
    summary = (
        f"Check the files with 'sha256sum -c SHA256SUMS'. The head of the archive's log is {head}."
    )
    yield "index.html", listing("Auditor's pack", summary, HEADINGS, rows)
    register_data = {"head": head, "reports": [report.as_data() for report in reports]}
    yield "register.json", json.dumps(register_data, ensure_ascii=False, indent=1).encode()
