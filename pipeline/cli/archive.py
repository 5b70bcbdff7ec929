"""The commands issue, verify and archive."""

import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from pipeline.cli.common import (
    FILE,
    FOLDER,
    lab_option,
    paths_argument,
    print_json,
    refusals_told,
    tell,
    workers_option,
)

if TYPE_CHECKING:
    from pipeline.archive.catalogue import Report

F = TypeVar("F", bound=Callable[..., Any])
_VERDICTS = ("pass", "conditional-pass", "inconclusive", "conditional-fail", "fail", "none")

archive_option = click.option(
    "--archive",
    "folder",
    required=True,
    type=FOLDER,
    envvar="GUARDBAND_ARCHIVE",
    show_envvar=True,
    help="The archive's folder.",
)
actor_option = click.option(
    "--by", metavar="NAME", help="A name for the log, beside the account's."
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def _ask_password(key: Path) -> str:
    return str(click.prompt(f"Password of {key.name}", hide_input=True, err=True))


@click.command()
@paths_argument
@archive_option
@workers_option
@actor_option
@lab_option
def issue(
    paths: tuple[Path, ...], folder: Path, workers: int | None, by: str | None, lab: Path | None
) -> None:
    """Put each job's report in the archive for good, signed if lab.yaml names a key.

    The key's password comes from GUARDBAND_SIGNING_PASSWORD, or is asked for.
    """
    from pipeline.batch.issuing import issue_batch
    from pipeline.cli.progress import conclude, progress_bar

    ask = _ask_password if sys.stdin and sys.stdin.isatty() else None
    with refusals_told(), progress_bar() as progress:
        outcomes = issue_batch(
            paths, folder, lab=lab, workers=workers, progress=progress, actor=by, ask_password=ask
        )
    for outcome in outcomes:
        if outcome.status == "done":
            click.echo(f"{outcome.number}: {folder / outcome.folder / 'report.pdf'}")
    conclude(outcomes, "issued")


@click.command()
@click.argument("pdf", metavar="[REPORT.pdf]", required=False, type=FILE)
@click.option(
    "--archive", "folder", type=FOLDER, help="Check this archive, or the report against it."
)
@click.option("--head", help="A head of the archive's log that was noted earlier.")
@click.option(
    "--trust", multiple=True, type=FILE, help="A certificate that the signer's must lead to."
)
def verify(
    pdf: Path | None, folder: Path | None, head: str | None, trust: tuple[Path, ...]
) -> None:
    """Check that a report, or a whole archive, is unchanged and that its figures come out again."""
    if head is not None and not (folder and re.fullmatch(r"[0-9a-fA-F]{12,64}", head)):
        raise click.UsageError(
            "--head takes at least the first 12 digits of a head, and --archive."
        )
    from pipeline.archive.audit import verify_archive, verify_archived_pdf
    from pipeline.archive.pdf_check import verify_pdf

    with refusals_told():
        if pdf:
            findings = (
                verify_archived_pdf(pdf, folder, trust, head) if folder else verify_pdf(pdf, trust)
            )
        elif folder and not trust:
            findings = verify_archive(folder, head)
        else:
            raise click.UsageError("Name a REPORT.pdf, or --archive DIR. --trust needs a report.")
    for kind, lines in (("ok", findings.confirmed), ("note", findings.notes)):
        for line in lines:
            click.echo(f"{kind}: {line}")
    tell("error", findings.failures)
    passed = (
        f"Genuine, but it NO LONGER STANDS: {findings.superseded}"
        if findings.superseded
        else "Verified."
    )
    click.echo("Verification FAILED." if findings.failures else passed)
    raise SystemExit(int(bool(findings.failures)))


@click.group()
def archive() -> None:
    """List, show, withdraw and export issued reports."""


def _selecting(command: F) -> F:
    day = click.DateTime(["%Y-%m-%d", "%d.%m.%Y"])
    for option in reversed(
        (
            click.option("--number", help="A part of the report's number."),
            click.option("--customer", help="A part of the customer's name."),
            click.option(
                "--from", "--since", "since", type=day, metavar="DATE", help="Issued on or after."
            ),
            click.option(
                "--to", "--until", "until", type=day, metavar="DATE", help="Issued on or before."
            ),
            click.option("--verdict", type=click.Choice(_VERDICTS)),
            click.option("--status", type=click.Choice(["issued", "replaced", "withdrawn"])),
            click.option("--instrument", metavar="ID", help="Reports that used this instrument."),
        )
    ):
        command = option(command)
    return command


def _selected(folder: Path, numbers: tuple[str, ...] = (), **criteria: Any) -> list["Report"]:
    from pipeline.archive.catalogue import Selection, list_reports

    days = {key: criteria[key].date() for key in ("since", "until") if criteria.get(key)}
    return list_reports(folder, Selection(**{**criteria, **days}), numbers)


def _tell_of_a_mistyped_instrument(folder: Path, instrument: str) -> None:
    """An empty list would read as an all-clear for a faulty gauge."""
    from pipeline.archive.catalogue import Selection, list_reports
    from pipeline.job.faults import likely, quoted

    used = {name for each in list_reports(folder, Selection()) for name in each.issue.instruments}
    if instrument.casefold() not in map(str.casefold, used):
        doubt = f"no report in this archive names the instrument {quoted(instrument)}"
        tell("warning", [f"{doubt}. {likely(instrument, used) or 'Check its id'}"])


@archive.command("list")
@archive_option
@_selecting
@json_option
def list_(folder: Path, as_json: bool, **criteria: Any) -> None:
    """List the reports that meet every criterion given."""
    from pipeline.archive.export import HEADINGS, cells_of

    with refusals_told():
        reports = _selected(folder, **criteria)
        if criteria["instrument"] and not reports:
            _tell_of_a_mistyped_instrument(folder, criteria["instrument"])
    if as_json:
        return print_json([report.as_data() for report in reports])
    rows = [HEADINGS, *([" ".join(cell.split()) for cell in cells_of(each)] for each in reports)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return click.echo("\n".join(lines) if reports else "No report matches.")


@archive.command()
@click.argument("number")
@archive_option
@json_option
def show(number: str, folder: Path, as_json: bool) -> None:
    """Show one report: its status, its log and its files."""
    from pipeline.archive.export import HEADINGS, cells_of

    with refusals_told():
        (report,) = _selected(folder, (number,))
    if as_json:
        return print_json(report.as_data())
    facts = report.issue
    lines = [
        *zip(HEADINGS, cells_of(report), strict=True),
        *(("Remark", remark) for remark in report.remarks),
        ("Authorised by", facts.authorised_by),
        ("Signed", "yes" if facts.signed else "no"),
        ("Instruments", ", ".join(facts.instruments) or "–"),
        *(("Log", f"{entry.time} {entry.action} by {entry.actor}") for entry in report.history),
        *(("File", str(folder / facts.folder / name)) for name in facts.files),
    ]
    return click.echo("\n".join(f"{label:14}{text}" for label, text in lines))


@archive.command()
@click.argument("number")
@archive_option
@click.option("--reason", required=True, help="Why the report no longer stands.")
@actor_option
def withdraw(number: str, folder: Path, reason: str, by: str | None) -> None:
    """Record that a report no longer stands. Its files are kept."""
    from pipeline.archive import catalogue

    with refusals_told():
        catalogue.withdraw(folder, number, reason, by)
    click.echo(f"Withdrew {number}")


@archive.command()
@click.argument("numbers", metavar="[NUMBER]...", nargs=-1)
@archive_option
@click.option("-o", "--out", required=True, type=FOLDER, help="A new folder for the pack.")
@_selecting
def export(numbers: tuple[str, ...], folder: Path, out: Path, **criteria: Any) -> None:
    """Write an auditor's pack: the chosen reports, an index and a sha256sum manifest."""
    from pipeline.archive.export import export_pack

    with refusals_told():
        reports = _selected(folder, numbers, **criteria)
        export_pack(folder, reports, out)
    click.echo(f"Exported {len(reports)} reports. See {out / 'index.html'}")
