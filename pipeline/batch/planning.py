"""Finds the jobs of a batch, and gives each report a folder of its own."""

import os
import uuid
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path, PurePosixPath

from pipeline.job.faults import JobRefused, quoted
from pipeline.job.job import Job
from pipeline.reading.files import JOB_NAMES, find_lab_file, job_files_in
from pipeline.reading.loader import Sample, read_samples
from pipeline.resources import REGISTER_FILE
from pipeline.storage import distinct_file_name, file_name


@dataclass(frozen=True)
class Task:
    """One report to make. It is small, so that any executor can carry it to a worker."""

    file: Path
    lab_file: Path | None
    #: Where its outputs go, under the batch's folder.
    folder: PurePosixPath
    row: int | None = None
    number: str | None = None
    replaces: str | None = None
    #: Why it cannot be made, where planning already shows that.
    errors: tuple[str, ...] = ()
    #: Tells one batch from the next, so that a warm worker reads the files afresh.
    batch: str = ""

    @property
    def label(self) -> str:
        return f"{self.file} (row {self.row})" if self.row else str(self.file)

    def load(self) -> Job:
        samples = _samples(self.file, self.lab_file, self.batch)
        if self.row not in samples or samples[self.row].number != self.number:
            raise JobRefused.at(None, f"{self.label} changed during the batch. Run it again")
        return samples[self.row].load()


@lru_cache(maxsize=2)
def _samples(file: Path, lab_file: Path | None, _batch: str) -> dict[int | None, Sample]:
    """The rows of one sample sheet follow each other, so a worker reads it once."""
    return {sample.row: sample for sample in read_samples(file, lab_file)}


def plan(paths: Iterable[str | Path], lab: str | Path | None = None) -> list[Task]:
    """A task for every report that the files, job folders and trees stand for."""
    found: dict[Path, Task] = {}
    for path in map(Path, [paths] if isinstance(paths, str | Path) else paths):
        jobs = list(_jobs_under(path))
        for file, folder in jobs:
            task = Task(file, Path(lab) if lab else find_lab_file(file), folder)
            found.setdefault(file.parent.resolve() / file.name, task)
        if not jobs:
            problem = f"{path}: holds no job. A job is a file named {', '.join(JOB_NAMES)}"
            found[path] = Task(path, None, PurePosixPath(path.resolve().name), errors=(problem,))
    batch = uuid.uuid4().hex
    tasks = [row for task in found.values() for row in _rows(replace(task, batch=batch))]
    return _without_clashes(
        tasks, lambda task: task.number, "has the same report number", "Give each its own"
    )


def with_own_folders(tasks: list[Task]) -> list[Task]:
    remedy = "Keep one job in a folder, and give the folders different names"
    return _without_clashes(
        tasks,
        lambda task: str(task.folder),
        "would use the same output folder",
        remedy,
        str.casefold,
    )


def _jobs_under(path: Path) -> Iterator[tuple[Path, PurePosixPath]]:
    if not path.is_dir():
        usual = path.name.lower() in JOB_NAMES
        yield path, PurePosixPath((usual and path.resolve().parent.name) or path.stem)
        return
    seen = set()
    for root, folders, names in os.walk(path, followlinks=True):
        folder = Path(root)
        if REGISTER_FILE in names or (real := folder.resolve()) in seen:
            folders.clear()  # an archive keeps copies of jobs, and a link may lead in a circle
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for file in job_files_in(folder, names):
            yield file, PurePosixPath(*folder.relative_to(path).parts or [real.name or "job"])


def _rows(task: Task) -> list[Task]:
    if task.errors:
        return [task]
    try:
        samples = read_samples(task.file, task.lab_file)
    except JobRefused as refused:
        return [replace(task, errors=tuple(refused.lines()))]
    names = defaultdict(list)
    for sample in samples:
        names[file_name(sample.number or "").casefold()].append(sample)

    def folder(sample: Sample) -> PurePosixPath:
        if sample.row is None or sample.number is None:
            return task.folder / f"row-{sample.row}" if sample.row else task.folder
        alone = len(names[file_name(sample.number).casefold()]) == 1
        return task.folder / (file_name if alone else distinct_file_name)(sample.number)

    return [
        replace(task, folder=folder(s), row=s.row, number=s.number, replaces=s.replaces)
        for s in samples
    ]


def _without_clashes(
    tasks: list[Task],
    key: Callable[[Task], str | None],
    problem: str,
    remedy: str,
    fold: Callable[[str], str] = str,
) -> list[Task]:
    """Nothing tells which of two such jobs is the right one, so both are refused."""
    holders: dict[str, list[Task]] = defaultdict(list)
    for task in tasks:
        holders[fold(key(task) or "")].append(task)

    def checked(task: Task) -> Task:
        shared = key(task)
        other = shared and next((t for t in holders[fold(shared)] if t is not task), None)
        if not other:
            return task
        error = f"{task.label}: {other.label} {problem}, {quoted(shared)}. {remedy}"
        return replace(task, errors=(*task.errors, error))

    return [checked(task) for task in tasks]
