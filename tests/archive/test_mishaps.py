"""Kills, a full disk and races, each with real processes."""

import resource
import subprocess
import sys
from pathlib import Path

import pytest

import pipeline
from pipeline.archive.catalogue import Selection, list_reports
from tests.support import COMMAND, LENGTH, command, process

MISHAPS = [sys.executable, Path(__file__).with_name("mishaps.py")]
# Two commits before the work, seven files, two log entries, a commit, the move, and a last commit.
STEPS, COMMITTED = 14, 12


def statuses(archive):
    return {report.number: report.status for report in list_reports(Path(archive), Selection())}


@pytest.mark.parametrize(
    ("mishap", "step"),
    [*(("kill", n) for n in range(1, STEPS + 1)), ("full", 4), ("full", 11), ("full", 13)],
)
def test_a_report_is_in_or_not_in_and_running_again_finishes(lab, archive, mishap, step):
    job = lab.job("new", "A/3", "replaces: A/2, reason: Later")
    ran = subprocess.run(
        [*MISHAPS, mishap, str(step), "issue", job, "--archive", archive],
        capture_output=True,
        text=True,
    )
    assert (ran.returncode, "Traceback" in ran.stderr) == (-9 if mishap == "kill" else 1, False)
    assert pipeline.verify_archive(archive).failures == []
    found = statuses(archive)
    assert (found["A/2"], "A/3" in found) == (
        ("replaced", True) if step >= COMMITTED else ("issued", False)
    )
    assert command("issue", job, "--archive", archive).exit_code == 0
    assert (statuses(archive)["A/3"], pipeline.verify_archive(archive).failures) == ("issued", [])
    assert sorted(path.name for path in archive.iterdir()) == ["register.sqlite", "reports"]


@pytest.mark.parametrize("most_bytes", [5_000, 20_000])
def test_writes_that_the_system_refuses(lab, most_bytes):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))

    ran = process("issue", lab.job(), "--archive", "archive", preexec_fn=limit)
    assert (ran.returncode, "Traceback" in ran.stderr, statuses("archive")) == (1, False, {})
    assert command("issue", "a", "--archive", "archive").exit_code == 0
    assert pipeline.verify_archive("archive").failures == []


def test_two_processes_issue_one_number(lab):
    jobs = [
        lab.job(name, test=LENGTH.replace("10.02", value))
        for name, value in (("a", "1"), ("b", "2"))
    ]
    racing = [
        subprocess.Popen(
            [*COMMAND, "issue", job, "--archive", "archive"], stderr=subprocess.PIPE, text=True
        )
        for job in jobs
    ]
    errors = " ".join(each.communicate(timeout=200)[1] for each in racing)
    assert (sorted(each.returncode for each in racing), "never changed" in errors) == ([0, 1], True)
    assert (statuses("archive"), pipeline.verify_archive("archive").failures) == (
        {"A/1": "issued"},
        [],
    )
