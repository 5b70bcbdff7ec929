"""The one door to the disk: it keeps a job inside the lab's tree and remembers what was read."""

import os
import stat
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from pipeline.job import limits
from pipeline.job.faults import JobRefused, Place, likely, quoted
from pipeline.job.origin import place_of

JOB_NAMES = ("job.yaml", "job.yml", "job.json", "job.xlsx")
LAB_NAMES = ("lab.yaml", "lab.yml")


def job_files_in(folder: Path, names: Iterable[str]) -> list[Path]:
    return [folder / name for name in sorted(names) if name.lower() in JOB_NAMES]


def find_job_file(path: Path) -> Path:
    """The file itself, or the one job file of a job folder."""
    if not path.is_dir():
        return path
    found = job_files_in(path, (entry.name for entry in path.iterdir()))
    if len(found) == 1:
        return found[0]
    if found:
        problem = f"holds both {found[0].name} and {found[1].name}. Keep one, or name the file"
    else:
        problem = f"holds no job. Write one of {', '.join(JOB_NAMES)}; 'guardband new' starts one"
    raise JobRefused.at(Place(str(path)), problem)


def find_lab_file(job_file: Path) -> Path | None:
    """The nearest lab profile at or above the job."""
    for folder in Path(os.path.normpath(job_file.absolute())).parents:
        for name in LAB_NAMES:
            if (lab_file := folder / name).is_file():
                return lab_file if job_file.is_absolute() else Path(os.path.relpath(lab_file))
    return None


class Files:
    """Reads files under the folders of the job and of its lab profile."""

    def __init__(self, job_file: Path, lab_file: Path | None) -> None:
        self.lab_file = lab_file
        self.roots = [file.parent.resolve() for file in (job_file, lab_file) if file]
        self.contents: dict[Path, bytes] = {}

    def named(self, name: object) -> Path:
        """The path that a value names, taken from the file in which that value stands."""
        place = place_of(name)
        if not isinstance(name, str) or place is None or "\0" in name:
            raise JobRefused.at(place, "must be the name of one file")
        path = Path(os.path.normpath(Path(place.file).parent / name.strip().replace("\\", "/")))
        self.confine(path, place)
        return path

    def confine(self, path: Path, place: Place | None) -> None:
        real = Path(os.path.realpath(path))
        if any(real.is_relative_to(root) for root in self.roots):
            return
        problem = "is outside the lab's tree. Move it under the folder that holds lab.yaml"
        if self.lab_file is None:
            problem = "is outside the job's folder. Put a lab.yaml in a folder that holds both"
        raise JobRefused.at(place, f"'{path}' {problem}")

    def read(self, path: Path, named_at: Place | None = None) -> bytes:
        key = Path(os.path.normpath(path.absolute()))
        if key not in self.contents:
            if len(self.contents) >= limits.USED_FILES:
                problem = f"the job reads more than the limit of {limits.USED_FILES} files"
                raise JobRefused.at(named_at, f"{problem}. Split it")
            try:
                self.contents[key] = _read(path)
            except OSError as error:
                subject = f"'{path}' " if named_at else ""
                place = named_at or Place(str(path))
                raise JobRefused.at(place, subject + _why_unreadable(path, error)) from None
        return self.contents[key]


def _read(path: Path) -> bytes:
    status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise OSError("it is not a file. Name a file")
    if status.st_size > limits.FILE_BYTES:
        raise OSError(f"it is over the limit of {limits.FILE_BYTES // 10**6} MB. Make it smaller")
    return path.read_bytes()


def _why_unreadable(path: Path, error: OSError) -> str:
    if not isinstance(error, FileNotFoundError):
        return f"cannot be read: {error.strerror or error}"
    alike = [
        entry.name
        for entry in (path.parent.iterdir() if path.parent.is_dir() else ())
        if entry.suffix.lower() == path.suffix.lower()
    ]
    for name in alike:
        if name != path.name and unicodedata.normalize("NFC", name) == path.name:
            return f"does not exist: {quoted(name)} spells its accents differently. Rename it"
    return f"does not exist. {likely(path.name, alike) or 'Check the name and the folder'}"
