"""From a path to validated jobs."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path

from pipeline.job.faults import Fault, JobRefused, Place, Refusal
from pipeline.job.job import Job
from pipeline.job.lab import Lab
from pipeline.job.numbers import DecimalMark, marks_in
from pipeline.job.origin import Entries, Items, Origin, locate, node_at, place_of, scalars_in
from pipeline.job.settings import stated_mark
from pipeline.reading.assets import with_assets
from pipeline.reading.defaults import MethodFiles, id_of
from pipeline.reading.encoding import decode
from pipeline.reading.files import Files, find_job_file, find_lab_file
from pipeline.reading.measurements import Measurements
from pipeline.reading.tables.figures import Custom
from pipeline.reading.validation import validate
from pipeline.reading.yaml_tree import parse_yaml

_PLANNED_BY = ("number", "replaces")


class PartlyValid(JobRefused):
    """A refusal that also holds the job's valid tests, so that their faults can be listed too."""

    remainder: Job


@dataclass(frozen=True)
class Sample:
    """One report's worth of a job file: all of it, or one row of its sample sheet."""

    load: Callable[[], Job]
    #: The row of the sample sheet, if any, and two of the report's details as typed.
    row: int | None = None
    number: str | None = None
    replaces: str | None = None


def read_samples(path: Path, lab_file: Path | None = None) -> list[Sample]:
    """What the job at `path` stands for. A fault of one row shows only when that row is loaded."""
    file = find_job_file(path)
    return list(_Reader(file, lab_file or find_lab_file(file)).samples())


def load_jobs(path: str | Path, lab: str | Path | None = None) -> list[Job]:
    """The job at `path`, a file or a job folder; with `samples`, a job for each row.

    `lab` names the lab profile; by default it is the nearest lab.yaml at or above the job.
    """
    return [sample.load() for sample in read_samples(Path(path), Path(lab) if lab else None)]


def load_job(path: str | Path, lab: str | Path | None = None) -> Job:
    """The one job at `path`. Raises `JobRefused` with every fault found."""
    jobs = load_jobs(path, lab)
    if len(jobs) != 1:
        raise JobRefused.at(Place(str(path)), f"stands for {len(jobs)} samples. Call load_jobs")
    return jobs[0]


def job_from_json(content: bytes, name: str) -> Job:
    """A resolved job, as embedded in a report. It reads no file."""
    try:
        return validate(Job, json.loads(content), None)
    except Refusal as refusal:
        origin = Origin(tree=Entries(place=Place(name)))
        raise JobRefused(origin.fault(*reason) for reason in refusal.reasons) from None
    except (ValueError, RecursionError):
        raise JobRefused.at(Place(name), "is not JSON") from None


def read_lab(lab_file: Path) -> Lab:
    _, lab, faults = _parse_lab(Files(lab_file, lab_file).read(lab_file), str(lab_file))
    if lab is None:
        raise JobRefused(faults)
    return lab


@lru_cache(maxsize=8)
def _parse_lab(content: bytes, file: str) -> tuple[Entries, Lab | None, tuple[Fault, ...]]:
    tree = Entries()
    try:
        polish = re.search(rb"language: *pl", content) is not None
        tree = parse_yaml(decode(content, file, polish=polish), file)
        return tree, validate(Lab, tree, _decimal_mark(Entries(), tree) or _evidence(tree)), ()
    except JobRefused as refused:
        return tree, None, refused.faults
    except Refusal as refusal:
        return tree, None, tuple(locate(tree, *reason) for reason in refusal.reasons)


def _text(typed: object) -> str | None:
    return (unicodedata.normalize("NFC", typed).strip() or None) if isinstance(typed, str) else None


def _is_polish(tree: Entries, lab_tree: Entries) -> bool:
    languages = (node_at(tree, ("report", "language")), lab_tree.find("language"))
    return any(str(language).strip().casefold().startswith("pl") for language in languages)


def _decimal_mark(tree: Entries, lab_tree: Entries) -> DecimalMark | None:
    """What the settings say a comma in 1,234 is."""
    stated = stated_mark(tree) or stated_mark(lab_tree)
    return stated or ("comma" if _is_polish(tree, lab_tree) else None)


def _evidence(tree: Entries) -> DecimalMark | None:
    words = (text.split(" ")[0] for text in scalars_in(tree) if len(text) < 60)
    return "comma" if marks_in(words) == {"comma"} else None


class _Reader:
    def __init__(self, file: Path, lab_file: Path | None) -> None:
        self.file, self.lab_file = file, lab_file
        self.files = Files(file, lab_file)
        self.lab_tree, self.lab = Entries(), None
        self.lab_faults: tuple[Fault, ...] = ()
        if lab_file:
            content = self.files.read(lab_file)
            self.lab_tree, self.lab, self.lab_faults = _parse_lab(content, str(lab_file))
        try:
            self.tree = self._tree()
        except JobRefused as refused:
            raise JobRefused([*self.lab_faults, *refused.faults]) from None
        stated = stated_mark(self.tree) or stated_mark(self.lab_tree)
        self.custom = Custom(stated, _is_polish(self.tree, self.lab_tree))
        self.measurements = Measurements(self.files, self.custom)

    def _tree(self) -> Entries:
        content, name = self.files.read(self.file), str(self.file)
        polish = _is_polish(Entries(), self.lab_tree) or bool(re.search(rb"age: *pl", content))
        if self.file.suffix.lower() == ".xlsx":
            from pipeline.reading.form.reader import read_form

            tree = read_form(content, name)
        elif self.file.suffix.lower() in (".csv", ".tsv", ".xls", ".ods", ".pdf"):
            raise JobRefused.at(Place(name), "is not a job. Name a YAML, JSON or .xlsx job file")
        else:
            tree = parse_yaml(decode(content, name, polish=polish), name)
        return MethodFiles(self.files, polish=polish).resolve(tree, (self.file.resolve(),))

    def samples(self) -> Iterator[Sample]:
        key = self.tree.key("samples")
        if key is None:
            details = (_text(node_at(self.tree, ("report", name))) for name in _PLANNED_BY)
            yield Sample(partial(self._job, lambda: self.tree), None, *details)
            return
        from pipeline.reading.samples import SampleSheet

        template = Entries(((k, v) for k, v in self.tree.items() if k != key), self.tree.place)
        sheet = SampleSheet(self.measurements.table(self.tree[key], key), template, self.custom)
        for row in sheet.rows:
            details = (_text(sheet.detail(row, name)) for name in _PLANNED_BY)
            yield Sample(partial(self._job, partial(sheet.job, row)), row + 1, *details)

    def _job(self, typed: Callable[[], Entries]) -> Job:
        tree, faults = self.measurements.resolve(typed())
        inline_lab = tree.find("lab")
        if inline_lab is not None and self.lab_file:
            problem = f"'lab' cannot stand in a job that has {self.lab_file}. Remove one"
            faults.append(Fault(problem, place_of(tree.key("lab"))))
        lab_tree = inline_lab if isinstance(inline_lab, Entries) else self.lab_tree
        origin = Origin(self.file, self.lab_file, tree, lab_tree)
        mark = _decimal_mark(tree, lab_tree) or _evidence(self.tree)
        try:
            job = validate(Job, tree, mark)
        except Refusal as refusal:
            unread = {fault.key for fault in faults}
            found = [origin.fault(*reason) for reason in refusal.reasons]
            faults += [fault for fault in found if fault.key not in unread]
            raise self._partly_valid(origin, refusal, faults, mark) from None
        if faults or self.lab_faults:
            raise JobRefused([*self.lab_faults, *faults])
        job = job.read_from(origin, self.lab or job.lab)
        return job.read_from(with_assets(origin, job, self.files), job.lab)

    def _partly_valid(
        self, origin: Origin, refusal: Refusal, faults: list[Fault], mark: DecimalMark | None
    ) -> JobRefused:
        faults = sorted(faults, key=lambda fault: (fault.place and fault.place.line) or 0)
        refused = PartlyValid([*self.lab_faults, *faults])
        tree, tests = origin.tree, origin.tree.find("tests")
        paths = [path for path, _ in refusal.reasons]
        if self.lab_faults or not isinstance(tests, Items):
            return JobRefused(refused.faults)
        broken = {path[1] for path in paths if path[:1] == ("tests",) and len(path) > 1}
        kept, dropped = Items(place=tests.place), set[str | None]()
        for index, test in enumerate(tests):
            names = set(re.findall(r"\w+", " ".join(scalars_in(node_at(test, ("model",))))))
            if index in broken or names & dropped:
                dropped.add(id_of(test))
            else:
                kept.append(test)
        rest = Entries(tree.items(), tree.place)
        rest[tree.key("tests") or "tests"] = kept
        if any(path[:1] == ("report",) for path in paths):
            rest.pop(tree.key("report") or "", None)
        try:
            job = validate(Job, rest, mark)
        except Refusal:
            return JobRefused(refused.faults)
        origin = Origin(self.file, self.lab_file, rest, origin.lab_tree)
        refused.remainder = job.read_from(origin, self.lab or job.lab)
        return refused
