"""`run`: a report for every job that changed, and an index of them all."""

from collections.abc import Iterable
from concurrent.futures import Executor
from functools import partial
from pathlib import Path

from pipeline.batch import outputs
from pipeline.batch.outcome import Outcome, Progress, Tally, attempt
from pipeline.batch.planning import Task, plan, with_own_folders
from pipeline.batch.printer import printer_for
from pipeline.batch.summary import index_html, summary_csv
from pipeline.batch.workers import share_out
from pipeline.job.job import Job
from pipeline.storage import write_whole


def run_batch(
    paths: Iterable[str | Path],
    out: str | Path,
    *,
    lab: str | Path | None = None,
    workers: int | None = None,
    force: bool = False,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Outcome]:
    """Write the reports of the jobs under `paths` to `out`, and return what became of each.

    Without an `executor` the work goes to `workers` new processes, by default one a core, so a
    script must call this under `if __name__ == "__main__"`.
    """
    out, tasks = Path(out), with_own_folders(plan(paths, lab))
    out.mkdir(parents=True, exist_ok=True)
    tally, software = Tally(tasks, progress), outputs.software_key()
    receipts, to_do = outputs.Receipts(out, software), []
    try:
        outputs.clear_vanished_rows(out, tasks)
        for task in tasks:
            kept = None if task.errors else receipts.unchanged(task)
            if kept and not force:
                tally.add(kept)
                continue
            to_do.append(task)
            try:  # at once, so that an interrupted batch leaves nothing stale
                if not kept:
                    outputs.clear(out / task.folder)
            except OSError as error:
                problem = (
                    f"cannot replace '{error.filename}': {error.strerror}. Close it if it is open"
                )
                tally.add(
                    Outcome.without_report(to_do.pop(), "refused", f"{task.label}: {problem}")
                )
        with printer_for([] if executor else to_do, workers) as printer:
            work = partial(write_report, out.absolute(), software, printer=printer)
            share_out(to_do, partial(attempt, work=work), tally.add, workers, executor)
    finally:
        listed = tally.outcomes
        write_whole(out, {"index.html": index_html(listed), "summary.csv": summary_csv(listed)})
    return listed


def write_report(
    out: Path, software: str, task: Task, job: Job, printer: Executor | None = None
) -> Outcome:
    from pipeline.assessment import assess
    from pipeline.report.html import compose
    from pipeline.report.pdf import print_page

    record = assess(job)
    page = compose(job, record)
    contents = (
        page.html.encode(),
        print_page(job, record, page, printer),
        record.as_json().encode(),
    )
    outcome = Outcome.of(task, job, record)
    files = dict(zip(outputs.OUTPUTS, contents, strict=True))
    outputs.store(out, task, software, job.origin, files, outcome)
    return outcome
