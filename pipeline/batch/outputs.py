"""A report's output folder, and the receipt by which an unchanged job is known again."""

import contextlib
import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from pipeline.batch.outcome import Outcome
from pipeline.batch.planning import Task
from pipeline.job.origin import Origin
from pipeline.resources import PACKAGE, TEMPLATES
from pipeline.software import versions
from pipeline.storage import partial_name, sha256, write_whole

OUTPUTS = ("report.html", "report.pdf", "result.json")
_RECEIPT = ".receipt.json"


def software_key() -> str:
    """A digest of the program, its templates and the versions of its libraries."""
    digest = hashlib.sha256(json.dumps(versions()).encode())
    for path in sorted({*PACKAGE.rglob("*.py"), *TEMPLATES.rglob("*.*")}):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _identity(task: Task, software: str) -> list[object]:
    files = [os.path.realpath(file) if file else None for file in (task.file, task.lab_file)]
    return [*files, task.row, software]


def _listing(folder: Path | str | None) -> list[str]:
    """A template added to the folder changes the report as much as one edited."""
    return sorted(map(str, Path(folder).rglob("*"))) if folder else []


def store(
    out: Path,
    task: Task,
    software: str,
    origin: Origin,
    files: Mapping[str, bytes],
    outcome: Outcome,
) -> None:
    """The receipt is written last, so a folder that has one is whole."""
    templates = origin.templates_folder and origin.templates_folder.absolute()
    receipt = {
        "identity": _identity(task, software),
        "inputs": {str(path): sha256(content) for path, content in origin.files.items()},
        "templates": [templates and str(templates), _listing(templates)],
        "outputs": {name: sha256(content) for name, content in files.items()},
        "outcome": asdict(outcome),
    }
    write_whole(out / task.folder, {**files, _RECEIPT: json.dumps(receipt).encode()})


def _receipt(folder: Path) -> Any:
    return json.loads((folder / _RECEIPT).read_bytes())


class Receipts:
    """Tells which tasks need no work. A file that many jobs read is hashed once."""

    def __init__(self, out: Path, software: str) -> None:
        self.out, self.software = out, software
        self.digests: dict[str, str] = {}

    def _digest(self, path: str) -> str:
        if path not in self.digests:
            self.digests[path] = sha256(Path(path).read_bytes())
        return self.digests[path]

    def unchanged(self, task: Task) -> Outcome | None:
        folder = self.out / task.folder
        try:
            receipt = _receipt(folder)
            templates, listed = receipt["templates"]
            current = (
                receipt["identity"] == _identity(task, self.software)
                and all(self._digest(path) == known for path, known in receipt["inputs"].items())
                and _listing(templates) == listed
                and all(self._digest(str(folder / n)) == receipt["outputs"][n] for n in OUTPUTS)
            )
            kept: dict[str, Any] = {
                k: tuple(v) if isinstance(v, list) else v for k, v in receipt["outcome"].items()
            }
            return replace(Outcome(**kept), job=task.label, status="unchanged") if current else None
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            return None


def clear(folder: Path) -> None:
    """Remove a report, and nothing else that the folder holds."""
    for name in (_RECEIPT, *OUTPUTS):
        for path in (folder / name, partial_name(folder / name)):
            with contextlib.suppress(FileNotFoundError, NotADirectoryError):
                path.unlink()
    with contextlib.suppress(OSError):
        folder.rmdir()


def clear_vanished_rows(out: Path, tasks: Iterable[Task]) -> None:
    """Remove what these jobs made earlier for sample rows that they no longer have."""
    tasks = list(tasks)
    current = {out / task.folder for task in tasks}
    homes = {out / (task.folder.parent if task.row else task.folder): task.file for task in tasks}
    for home, file in homes.items():
        for folder in (home, *(receipt.parent for receipt in home.glob(f"*/{_RECEIPT}"))):
            with contextlib.suppress(FileNotFoundError, ValueError, LookupError, TypeError):
                if folder not in current and _receipt(folder)["identity"][0] == os.path.realpath(
                    file
                ):
                    clear(folder)
