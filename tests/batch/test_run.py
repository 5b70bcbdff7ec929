import csv
import json
import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import PurePosixPath

import pytest

import pipeline
from pipeline.batch import outputs
from pipeline.batch.planning import Task
from pipeline.batch.workers import share_out
from tests.batch.dying import work_or_die
from tests.support import COMMAND, LENGTH, command, process


def run(*paths, **options):
    with ThreadPoolExecutor(2) as executor:
        return pipeline.run_batch(paths or ["."], "out", executor=executor, **options)


def statuses(*paths, **options):
    return {outcome.folder: outcome.status for outcome in run(*paths, **options)}


def test_a_bad_job_costs_itself_alone_and_stands_first(lab):
    lab.job("a", "A/1")
    lab.job("b #2/c", "<i>2", test=LENGTH.replace("max: 11", "max: 9"))
    lab.job("z", "A/3", test="{id: x}")
    ran = process("run", ".", "-o", "out", "-j", "2")
    out = lab.folder / "out"
    assert (ran.returncode, "z/job.yaml:3" in ran.stderr, (out / "z").exists()) == (1, True, False)
    assert (out / "a/result.json").read_text("utf-8") == command("evaluate", "a", "--json").stdout
    index = (out / "index.html").read_text("utf-8")
    assert index.index("A/3") < index.index("&lt;i&gt;2") < index.index("A/1")
    assert 'href="b%20%232/c/report.pdf"' in index


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a/data.csv", "1.5\n2.7\n"),
        ("method.yaml", "unit: g"),
        ("lab.yaml", "name: M\ntemplates: design"),
        ("design/new.css", "p {}"),
        ("a/lab.yaml", "name: Nearer"),
        ("out/a/report.pdf", ""),
    ],
)
def test_a_job_is_redone_when_anything_that_it_rests_on_changes(lab, name, content):
    for path, text in (
        ("lab.yaml", "name: L\ntemplates: design"),
        ("design/a.css", ""),
        ("method.yaml", "unit: mm"),
        ("a/data.csv", "1.5\n2.5\n"),
    ):
        lab.write(path, text)
    lab.job(test="{id: x, use: ../method.yaml, readings: {file: data.csv}}")
    assert statuses() == {"a": "done"}
    (lab.folder / "a/data.csv").touch()
    assert statuses() == {"a": "unchanged"}
    lab.write(name, content)
    assert statuses() == {"a": "refused" if name == "a/lab.yaml" else "done"}


def test_force_and_another_version_redo_it(lab, monkeypatch):
    lab.job()
    run()
    assert statuses(force=True) == {"a": "done"}
    monkeypatch.setattr(outputs, "versions", lambda: {"Guardband": "99"})
    assert statuses() == {"a": "done"}


def test_a_job_that_now_fails_leaves_no_report(lab):
    lab.job()
    run()
    lab.write("out/a/notes.txt", "mine")
    lab.job(test="{id: x}")
    run()
    assert [path.name for path in (lab.folder / "out/a").iterdir()] == ["notes.txt"]


def test_sample_rows_get_folders_and_lose_them(lab):
    lab.write("s/job.yaml", f"samples: rows.csv\ntests: [{LENGTH}]")
    lab.write("s/rows.csv", "report.number;length\n../A/1;1\nB/1;2\nb_1;3\n")
    assert list(statuses().values()) == ["done"] * 3
    assert len(list((lab.folder / "out/s").iterdir())) == 3
    lab.write("s/rows.csv", "report.number;length\n../A/1;1\n")
    run()
    assert [path.name for path in (lab.folder / "out/s").iterdir()] == ["A_1"]


def test_one_number_or_one_folder_twice(lab):
    for name, number in (("a", "1"), ("b", "1"), ("x/c", "2"), ("y/C", "3")):
        lab.job(name, number)
    errors = [outcome.errors[0] for outcome in run("a", "b", "x", "y")]
    assert ["same report number" in error for error in errors] == [True, True, False, False]
    assert all("same output folder" in error for error in errors[2:])


def test_the_summary_suits_polish_excel_and_holds_no_formula(lab):
    lab.job(
        number="1/2026", test="{id: '=1+1', name: '@x;ż', value: -0.5, sources: [{standard: 0.25}]}"
    )
    run()
    content = (lab.folder / "out/summary.csv").read_bytes()
    (row,) = csv.DictReader(content.decode("utf-8-sig").splitlines(), delimiter=";")
    assert content.startswith(b"\xef\xbb\xbf")
    assert [row[key] for key in ("number", "test", "name", "value")] == [
        "'1/2026",
        "'=1+1",
        "'@x;ż",
        "-0,5",
    ]


def test_a_worker_that_dies_costs_its_own_job_alone(lab):
    tasks = [
        Task(lab.folder / name, None, PurePosixPath(name))
        for name in ("a", "b", "dies", "c", "d", "e")
    ]
    outcomes = []
    share_out(tasks, work_or_die, outcomes.append, 2, None)
    assert sorted((each.folder, each.status) for each in outcomes) == sorted(
        (str(task.folder), "refused" if task.folder.name == "dies" else "done") for task in tasks
    )


def test_ctrl_c_stops_cleanly_and_the_next_run_carries_on(lab):
    for number in range(16):
        lab.job(f"j{number:02}", number)
    running = subprocess.Popen(
        [*COMMAND, "run", ".", "-o", "out", "-j", "2"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )
    while running.poll() is None and not list(lab.folder.glob("out/*/report.pdf")):
        time.sleep(0.01)
    os.killpg(running.pid, signal.SIGINT)
    _, errors = running.communicate(timeout=100)
    assert (running.returncode, "Traceback" in errors, list(lab.folder.rglob("*.partial"))) == (
        130,
        False,
        [],
    )
    assert set(statuses().values()) == {"done", "unchanged"}
    assert all(
        json.loads(path.read_bytes())["verdict"] for path in lab.folder.glob("out/*/result.json")
    )
