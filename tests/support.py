"""Short ways to write a job, run it and read what came out."""

import io
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

import pipeline
from pipeline.cli import guardband
from pipeline.job.faults import Refusal
from pipeline.job.job import Job
from pipeline.reading.validation import validate

PROJECT = Path(__file__).parents[1]
SAMPLES = PROJECT / "sample_jobs"
FIXTURES = PROJECT / "tests" / "fixtures"
COMMAND = [sys.executable, "-m", "pipeline"]

PROFILE = "name: Example Laboratory\naddress: 2 Imaginary Road\n"
LENGTH = "{id: length, unit: mm, value: 10.02, sources: [{limit: 0.02}], spec: {max: 11}}"
DIAMETER = {"unit": "mm", "readings": "50.00 49.96 49.94 49.98 49.99", "sources": [{"limit": 0.03}]}
FACTORS = dict.fromkeys(("method", "calibration", "operator", "environment"), "none")


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def assessed(*tests, **job):
    """The Record of a job given as data. Tests without an id are x, x2, x3 and so on."""
    named = [{"id": f"x{n if n > 1 else ''}", **test} for n, test in enumerate(tests, 1)]
    return pipeline.assess(validate(Job, {**job, "tests": named}, None))


def result(**test):
    return assessed(test).tests[0]


def refusal(*tests, **job):
    with pytest.raises((pipeline.JobRefused, Refusal)) as caught:
        assessed(*tests, **job)
    reasons = getattr(caught.value, "reasons", None)
    return str(reasons) if reasons else str(caught.value)


def codes(*tests, **job):
    return [warning.code for warning in assessed(*tests, **job).warnings]


def known(value, u, unit=None, **more):
    """A quantity with one normal source."""
    return {"value": value, "unit": unit, "sources": [{"standard": u}], **more}


def within(value, limit, unit=None, **more):
    """A quantity with one rectangular source."""
    return {"value": value, "unit": unit, "sources": [{"limit": limit}], **more}


def command(*arguments):
    return CliRunner().invoke(guardband, [str(each) for each in arguments], catch_exceptions=False)


def process(*arguments, **options):
    line = [*COMMAND, *map(str, arguments)]
    return subprocess.run(line, capture_output=True, encoding="utf-8", timeout=200, **options)


def pages_of(pdf):
    reader = PdfReader(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf)
    return [" ".join(page.extract_text().split()) for page in reader.pages]


class Lab:
    def __init__(self, folder):
        self.folder = folder
        self.write("lab.yaml", PROFILE)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(
            content if isinstance(content, bytes) else textwrap.dedent(content).encode()
        )
        return path

    def job(self, name="a", number="A/1", report="", test=LENGTH):
        """A job that can be issued."""
        details = f"number: '{number}', issued: 2026-12-18, authorised_by: A. Example, {report}"
        return self.write(f"{name}/job.yaml", f"report: {{{details}}}\ntests:\n  - {test}\n").parent

    def load(self, text):
        return pipeline.load_job(self.write("job.yaml", text).relative_to(self.folder))

    def refusal(self, text):
        with pytest.raises(pipeline.JobRefused) as caught:
            pipeline.assess(self.load(text))
        return str(caught.value)
