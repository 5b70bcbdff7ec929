"""The files of `guardband new` and `guardband templates`. Nothing is ever overwritten."""

from collections.abc import Mapping
from datetime import date
from pathlib import Path

from pipeline.job.faults import Obstacle
from pipeline.reading.files import find_lab_file, job_files_in
from pipeline.reading.loader import read_lab
from pipeline.resources import TEMPLATES
from pipeline.storage import write_whole


def write_starter(folder: Path, language: str | None, *, workbook: bool) -> list[Path]:
    """A job that runs as it is, with a lab profile unless the folder is under one."""
    if folder.is_dir() and (jobs := job_files_in(folder, (p.name for p in folder.iterdir()))):
        raise Obstacle(f"{jobs[0]} exists already. Name a new folder")
    lab_file = find_lab_file(folder / "job.yaml")
    language = language or ("pl" if lab_file and read_lab(lab_file).language == "pl" else "en")
    starters = TEMPLATES / "starter" / language
    job = (starters / "job.yaml").read_text("utf-8").replace("TODAY", date.today().isoformat())
    files = {"job.yaml": job.encode()}
    if workbook:
        from pipeline.starter.workbook import starter_form

        files = {"job.xlsx": starter_form(language, job)}
    if lab_file is None:
        files["lab.yaml"] = (starters / "lab.yaml").read_bytes()
    return _write_new(folder, files)


def copy_templates(folder: Path) -> list[Path]:
    """The report's own templates, style sheet and catalogue, to read or to start from."""
    names = ("report", "results", "annex", "data", "budgets", "decisions", "parts")
    paths = [*(f"{name}.html" for name in names), "report.css", "locale/pl.po"]
    return _write_new(folder, {path: (TEMPLATES / path).read_bytes() for path in paths})


def _write_new(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    paths = [folder / name for name in files]
    for path in paths:
        if path.exists():
            raise Obstacle(f"{path} exists already. Name a new folder")
    for path, content in zip(paths, files.values(), strict=True):
        write_whole(path.parent, {path.name: content})
    return paths
