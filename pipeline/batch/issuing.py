"""`issue`: every job of a batch into the archive."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from pipeline.archive.register import open_register
from pipeline.archive.signing import SigningKey
from pipeline.batch.outcome import Outcome, Progress, Tally, attempt
from pipeline.batch.planning import Task, plan
from pipeline.batch.workers import share_out
from pipeline.job.faults import JobRefused
from pipeline.job.job import Job
from pipeline.reading.loader import read_lab


def issue_batch(
    paths: Iterable[str | Path],
    archive: str | Path,
    *,
    lab: str | Path | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
    actor: str | None = None,
    ask_password: Callable[[Path], str] | None = None,
) -> list[Outcome]:
    """Issue the reports of the jobs under `paths`. The arguments are those of `run_batch`.

    `actor` is a name for the log. `ask_password` is called with a signing key's file when the
    environment holds no password.
    """
    tasks = plan(paths, lab)
    keys = {}
    for lab_file in dict.fromkeys(task.lab_file.resolve() for task in tasks if task.lab_file):
        with suppress(JobRefused):  # each of its jobs will tell
            if signing := read_lab(lab_file).signing:
                keys[lab_file] = SigningKey.unlock(signing, lab_file, ask_password)
    with open_register(Path(archive), create=True) as register, register.locked():
        pass  # a folder that cannot be an archive is refused once, before any job
    tally = Tally(tasks, progress)
    work = partial(attempt, work=partial(_issue, Path(archive).absolute(), keys, actor))
    while tasks:  # a replacement waits for the report that it replaces
        numbers = {task.number for task in tasks if task.number}
        wave = [task for task in tasks if task.replaces not in numbers] or tasks
        share_out(wave, work, tally.add, workers, executor)
        tasks = [] if wave is tasks else [task for task in tasks if task.replaces in numbers]
    return tally.outcomes


def _issue(
    archive: Path, keys: Mapping[Path, SigningKey], actor: str | None, task: Task, job: Job
) -> Outcome:
    from pipeline.archive.issuing import issue

    key = keys.get(task.lab_file.resolve()) if task.lab_file else None
    if job.lab and job.lab.signing and key is None:
        problem = (
            "'signing' must stand in lab.yaml when the batch starts. Put it there, and issue again"
        )
        raise JobRefused.at(None, problem)
    issued = issue(job, archive, key, actor)
    report = issued.report
    outcome = replace(Outcome.of(task, job, issued.record), folder=report.issue.folder)
    if not issued.new:
        fallen = [f"{report.number} no longer stands: {report.superseded}"]
        warnings = tuple(fallen if report.superseded else ())
        return replace(outcome, status="unchanged", warnings=warnings, lacking=())
    if issued.replaces_a_stranger:
        doubt = f"{report.issue.replaces}, which it replaces, is not in this archive"
        return replace(outcome, warnings=(*outcome.warnings, f"{doubt}. Check that number"))
    return outcome
