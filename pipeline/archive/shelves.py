"""The archive's folders.

A report is written under `.incoming`, then logged, then moved under `reports`. The log entry is
the moment of issue: a crash before it leaves only litter, and one after it a move to finish.
"""

import contextlib
import shutil
from collections.abc import Mapping
from datetime import date
from pathlib import Path, PurePosixPath

from pipeline.archive.catalogue import Issue
from pipeline.archive.register import ArchiveFault, Register
from pipeline.report.embedding import JOB_FILE, RECORD_FILE
from pipeline.storage import distinct_file_name, flush_folder, sha256, write_durably

INCOMING = ".incoming"
PDF = "report.pdf"


class ShelfFault(ArchiveFault):
    """One report's files are not as the log says."""


def folder_for(number: str, issued: date) -> str:
    return f"reports/{issued.year}/{distinct_file_name(number)}"


def _waiting(archive: Path, folder: str) -> Path:
    return archive / INCOMING / PurePosixPath(folder).name


def stage(archive: Path, folder: str, files: Mapping[str, bytes]) -> None:
    """Call with the register locked and the shelves settled."""
    if (archive / folder).exists():
        problem = f"{archive / folder} exists, but the register does not know it"
        raise ShelfFault(f"{problem}. Run 'guardband verify --archive', and restore the register")
    waiting = _waiting(archive, folder)
    try:
        for name, content in files.items():
            write_durably(waiting / name, content)
        for path in (*waiting.rglob("*"), waiting, waiting.parent, archive):
            if path.is_dir():
                flush_folder(path)
    except OSError:
        shutil.rmtree(waiting, ignore_errors=True)
        raise


def settle(archive: Path, register: Register) -> None:
    """Shelve what was logged, and clear away what was not. Call with the register locked."""
    incoming = archive / INCOMING
    for waiting in sorted(incoming.iterdir()) if incoming.is_dir() else ():
        folder = register.folder_named(waiting.name)
        if folder is None:
            shutil.rmtree(waiting, ignore_errors=True)
        elif not (archive / folder).exists():
            (archive / folder).parent.mkdir(parents=True, exist_ok=True)
            shelved = waiting.rename(archive / folder)
            flush_folder(shelved.parent)
            for path in filter(Path.is_file, shelved.rglob("*")):
                with contextlib.suppress(OSError):  # a guard against slips, which some shares lack
                    path.chmod(0o444)
    with contextlib.suppress(OSError):
        incoming.rmdir()


def stored(archive: Path, issue: Issue, name: str) -> bytes | None:
    """A file of a report, wherever it is: another process may be moving it just now."""
    shelved, waiting = archive / issue.folder / name, _waiting(archive, issue.folder) / name
    for path in (shelved, waiting, shelved):
        with contextlib.suppress(OSError):
            if path.is_file() and not path.is_symlink():
                return path.read_bytes()
    return None


def intact(archive: Path, issue: Issue, name: str) -> bytes:
    content = stored(archive, issue, name)
    if content is None or sha256(content) != issue.files.get(name):
        problem = f"{archive / issue.folder / name} is missing or was changed"
        raise ShelfFault(f"{problem}. Restore it from a backup")
    return content


def job_and_record(archive: Path, issue: Issue) -> tuple[bytes, bytes]:
    return intact(archive, issue, JOB_FILE), intact(archive, issue, RECORD_FILE)
