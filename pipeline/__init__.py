"""Guardband: load a job, assess it, render it.

    job = pipeline.load_job("jobs/hose")
    record = pipeline.assess(job)
    pdf = pipeline.render_pdf(job, record)

Each name is imported on first use, so that a command pays only for the libraries it needs.
"""

import importlib
from typing import TYPE_CHECKING

from pipeline.version import __version__

if TYPE_CHECKING:
    from pipeline.archive.audit import verify_archive
    from pipeline.archive.pdf_check import verify_pdf
    from pipeline.assessment import assess
    from pipeline.batch.issuing import issue_batch
    from pipeline.batch.runner import run_batch
    from pipeline.job.faults import Fault, JobRefused, Obstacle
    from pipeline.job.job import Job
    from pipeline.reading.loader import load_job, load_jobs
    from pipeline.record.record import Record
    from pipeline.report.html import render_html
    from pipeline.report.pdf import render_pdf

__all__ = [
    "Fault",
    "Job",
    "JobRefused",
    "Obstacle",
    "Record",
    "__version__",
    "assess",
    "issue_batch",
    "load_job",
    "load_jobs",
    "render_html",
    "render_pdf",
    "run_batch",
    "verify_archive",
    "verify_pdf",
]

_HOMES = {
    "Fault": "job.faults",
    "Job": "job.job",
    "JobRefused": "job.faults",
    "Obstacle": "job.faults",
    "Record": "record.record",
    "assess": "assessment",
    "issue_batch": "batch.issuing",
    "load_job": "reading.loader",
    "load_jobs": "reading.loader",
    "render_html": "report.html",
    "render_pdf": "report.pdf",
    "run_batch": "batch.runner",
    "verify_archive": "archive.audit",
    "verify_pdf": "archive.pdf_check",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'pipeline' has no attribute {name!r}")
    return getattr(importlib.import_module(f"pipeline.{_HOMES[name]}"), name)
