"""How a batch shows itself on the terminal."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NoReturn

import click

from pipeline.batch.outcome import Outcome, Progress
from pipeline.batch.summary import counted


def _remarks(outcome: Outcome) -> list[str]:
    remarks = [
        f"error: {'' if error.startswith(outcome.job) else outcome.job + ': '}{error}"
        for error in outcome.errors
    ]
    remarks += [f"warning: {outcome.job}: {warning}" for warning in outcome.warnings]
    if outcome.lacking:
        subject = "this draft still lacks" if outcome.draft else "the report lacks"
        remarks.append(f"warning: {outcome.job}: {subject} {', '.join(outcome.lacking)}")
    return remarks


def tell_outcome(outcome: Outcome, _total: int = 0) -> None:
    for remark in _remarks(outcome):
        click.echo(remark, err=True)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar with the time left, where somebody is watching."""
    if not sys.stderr.isatty():
        yield tell_outcome
        return
    from rich import progress
    from rich.console import Console

    columns = progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn()
    bar = progress.Progress(*columns, "left", console=Console(stderr=True), transient=True)
    task, skipped = bar.add_task("", total=None), 0

    def advance(outcome: Outcome, total: int) -> None:
        nonlocal skipped
        bar.start()  # not before, or it would paint over a prompt for a password
        for remark in _remarks(outcome):
            bar.console.out(remark, highlight=False)
        # Unchanged jobs take no time, and would spoil the estimate.
        skipped += outcome.status == "unchanged"
        bar.update(task, total=total - skipped, advance=outcome.status != "unchanged")

    try:
        yield advance
    finally:
        bar.stop()


def conclude(outcomes: Sequence[Outcome], done: str, ending: str = "") -> NoReturn:
    click.echo(counted(outcomes, done) + ending)
    raise SystemExit(int(any(outcome.errors for outcome in outcomes)))
