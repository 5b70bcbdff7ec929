"""`check`: everything that `run` would refuse or warn of, with nothing written."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from pipeline.assessment import assess
from pipeline.batch.outcome import Outcome, attempt
from pipeline.batch.planning import Task, plan, with_own_folders
from pipeline.job.faults import JobRefused
from pipeline.job.job import Job
from pipeline.report.glyphs import require_glyphs
from pipeline.report.html import compose, unreportable


def check_jobs(paths: Iterable[Path], lab_file: Path | None) -> Iterator[Outcome]:
    for task in with_own_folders(plan(paths, lab_file)):
        yield attempt(task, _check)


def _check(task: Task, job: Job) -> Outcome:
    try:
        record = assess(job)
    except JobRefused as refused:
        raise JobRefused([*refused.faults, *job.origin.asset_faults]) from None
    outcome = Outcome.of(task, job, record)
    if obstacles := unreportable(job):  # such a job can still be evaluated
        if job.origin.asset_faults:
            raise JobRefused(job.origin.asset_faults)
        remarks = (f"no report can be made yet: {fault}" for fault in obstacles)
        return replace(outcome, warnings=(*outcome.warnings, *remarks))
    require_glyphs(job, compose(job, record).markup)
    return outcome
