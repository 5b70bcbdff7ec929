"""What became of one job of a batch."""

from collections.abc import Callable, Iterable
from concurrent.futures import BrokenExecutor
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

from pipeline.batch.planning import Task
from pipeline.job.faults import JobRefused, Obstacle
from pipeline.job.job import Job
from pipeline.reading.loader import PartlyValid

if TYPE_CHECKING:
    from pipeline.record.record import Record

Status = Literal["done", "unchanged", "refused", "not-run"]


@dataclass(frozen=True)
class Outcome:
    job: str
    #: The folder of its report, under the output folder or the archive.
    folder: str
    status: Status
    number: str | None = None
    verdict: str | None = None
    draft: bool = False
    errors: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    #: The items of clause 7.8 that the report lacks.
    lacking: tuple[str, ...] = ()
    #: Its rows of summary.csv.
    results: tuple[dict[str, str | float | None], ...] = ()

    @classmethod
    def without_report(cls, task: Task, status: Status, *errors: str) -> "Outcome":
        return cls(task.label, str(task.folder), status, task.number, errors=errors)

    @classmethod
    def of_death(cls, task: Task) -> "Outcome":
        problem = "its worker process died, perhaps for lack of memory. Run it again, or split it"
        return cls.without_report(task, "refused", f"{task.label}: {problem}")

    @classmethod
    def of(cls, task: Task, job: Job, record: "Record") -> "Outcome":
        from pipeline.assessment.completeness import lacking

        return replace(
            cls.without_report(task, "done"),
            verdict=record.verdict,
            draft=job.details.is_draft,
            warnings=tuple(map(str, record.warnings)),
            lacking=tuple(lacking(job)),
            results=tuple(
                {
                    "test": test.id,
                    "name": test.name,
                    "value": None if test.out_of_range else test.value,
                    "U": None if test.out_of_range else test.U,
                    "unit": test.unit,
                    "k": test.k,
                    "p": test.p,
                    "reported": test.printed,
                    "requirement": test.requirement,
                    "case": test.conformity.case if test.conformity else None,
                    "verdict": test.conformity.verdict if test.conformity else None,
                }
                for test in record.tests
            ),
        )


#: Called with each outcome as it comes, and the number of jobs in the batch.
Progress = Callable[[Outcome, int], None]


class Tally:
    """The outcomes of a batch so far, in the order of its tasks."""

    def __init__(self, tasks: Iterable[Task], progress: Progress | None) -> None:
        self.by_job = {task.label: Outcome.without_report(task, "not-run") for task in tasks}
        self.progress = progress

    def add(self, outcome: Outcome) -> None:
        self.by_job[outcome.job] = outcome
        if self.progress:
            self.progress(outcome, len(self.by_job))

    @property
    def outcomes(self) -> list[Outcome]:
        return list(self.by_job.values())


def attempt(task: Task, work: Callable[[Task, Job], Outcome]) -> Outcome:
    """Load the job and do the work. Whatever goes wrong costs this job alone."""
    try:
        return (
            Outcome.without_report(task, "refused", *task.errors)
            if task.errors
            else work(task, task.load())
        )
    except JobRefused as refused:
        errors = every_fault(refused).lines()
    except Obstacle:
        raise
    except BrokenExecutor:
        return Outcome.of_death(task)
    except OSError as error:
        subject = f"'{error.filename}'" if error.filename else "its files"
        errors = [f"{task.label}: cannot write {subject}: {error.strerror or error}"]
    except Exception as error:
        errors = [f"{task.label}: Guardband failed on this job ({error!r}). Please report it"]
    return Outcome.without_report(task, "refused", *errors)


def every_fault(refused: JobRefused) -> JobRefused:
    """The refusal, with the faults that evaluating the job's valid tests would show."""
    if isinstance(refused, PartlyValid):
        from pipeline.assessment import assess

        try:
            assess(refused.remainder)
        except JobRefused as later:
            return JobRefused([*refused.faults, *later.faults])
    return refused
