import json
import shutil
import subprocess

import pytest

import pipeline
from pipeline.storage import distinct_file_name
from tests.support import FIXTURES, LENGTH, command, needs, pages_of, process


def issue(*paths):
    return command("issue", *paths, "--archive", "archive")


def listed(*criteria):
    ran = command("archive", "list", "--archive", "archive", "--json", *criteria)
    return {report["number"]: report["status"] for report in json.loads(ran.stdout)}


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_inputs_are_kept_and_run_again_from_their_copy(lab):
    lab.write("a/data.csv", b"x\r\n1,5\r\n2,5\r\n")
    assert issue(lab.job(test="{id: x, readings: {file: data.csv}}")).exit_code == 0
    (folder,) = lab.folder.glob("archive/reports/2026/*")
    assert (folder / "inputs/a/data.csv").read_bytes() == b"x\r\n1,5\r\n2,5\r\n"
    assert "GTC" in json.loads((folder / "versions.json").read_bytes())
    assert (
        pipeline.render_pdf(pipeline.load_job(folder / "inputs/a"))
        == (folder / "report.pdf").read_bytes()
    )


def test_a_draft_is_refused(lab):
    ran = issue(
        lab.write("job.yaml", f"report: {{number: 1, issued: 2026-12-18}}\ntests: [{LENGTH}]")
    )
    assert (ran.exit_code, "Add 'authorised_by'" in ran.stderr, listed()) == (1, True, {})


def test_the_same_job_changes_nothing_and_a_changed_one_is_shown_the_way(lab):
    issue(lab.job())
    before = contents(lab.folder / "archive")
    lab.job(test=LENGTH + "  # a comment")
    assert issue(".").stdout == "1 unchanged\n"
    ran = issue(lab.job(test=LENGTH.replace("10.02", "10.20")))
    assert ran.exit_code == 1
    assert all(
        text in ran.stderr
        for text in ("report.replaces", "report.reason", "(10.020 ± 0.023) mm → (10.200")
    )
    assert contents(lab.folder / "archive") == before


def test_a_replacement_names_the_original_and_lists_what_changed(lab):
    lab.job("z-first", report="customer: Old Ltd")
    lab.job(
        "a-second",
        "A/2",
        "customer: New Ltd, replaces: A/1, reason: Mistyped",
        LENGTH.replace("10.02", "12.02"),
    )
    assert process("issue", ".", "--archive", "archive").returncode == 0
    assert listed() == {"A/1": "replaced", "A/2": "issued"}
    (pdf,) = lab.folder.glob("archive/reports/2026/A_2*/report.pdf")
    for expected in (
        "replaces report No. A/1",
        "Mistyped",
        "Old Ltd → New Ltd",
        "Complies → Does not comply",
    ):
        assert expected in pages_of(pdf)[0]
    assert command("verify", pdf).exit_code == 0
    assert issue("a-second").stdout == "1 unchanged\n"
    assert (
        "replaced by 'A/2' already" in issue(lab.job("c", "A/3", "replaces: A/1, reason: r")).stderr
    )
    assert "not in this archive" in issue(lab.job("c", "A/3", "replaces: Z/9, reason: r")).stderr


def test_a_replacement_names_each_field_that_changed(lab):
    issue(lab.job("a", report="item: {id: S1, received: 2026-12-10}"))
    details = "item: {id: S1, received: 2026-12-11}, replaces: A/1, reason: r"
    issue(lab.job("b", "A/2", details, LENGTH.replace("unit:", "method: TP-9, provider: X, unit:")))
    (pdf,) = lab.folder.glob("archive/reports/2026/A_2*/report.pdf")
    assert "Date of receipt: 2026-12-10 → 2026-12-11" in pages_of(pdf)[0]
    assert "→ TP-9; external provider – → X" in pages_of(pdf)[0]


def test_an_instrument_that_no_report_names_is_no_all_clear(archive):
    ran = command("archive", "list", "--archive", archive, "--instrument", "MW01")
    assert "no report in this archive names the instrument 'MW01'" in ran.stderr


def test_a_report_replaced_before_it_arrives_does_not_stand(lab):
    ran = issue(lab.job("b", "A/2", "replaces: A/1, reason: r, changes: The result"))
    assert ("not in this archive" in ran.stderr, listed()) == (True, {"A/2": "issued"})
    issue(lab.job())
    assert listed() == {"A/1": "replaced", "A/2": "issued"}


def test_numbers_never_collide_on_disk():
    numbers = [
        "A/1",
        "A_1",
        "a/1",
        "A 1",
        "../A/1",
        "Ą/1",
        "A/1.",
        "x" * 300,
        "x" * 301,
        "漢",
        "字",
    ]
    names = {distinct_file_name(number).casefold() for number in numbers}
    assert len(names) == len(numbers)
    assert not any("/" in name or name.startswith(".") or len(name) > 80 for name in names)


def test_a_folder_that_is_no_archive_is_left_alone(lab):
    assert "holds files but no register" in command("issue", lab.job(), "--archive", "a").stderr
    assert command("archive", "list", "--archive", "nowhere").exit_code == 1
    assert not (lab.folder / "nowhere").exists()


@pytest.mark.parametrize(
    ("criteria", "numbers"),
    [
        (["--number", "a/"], ["A/1", "A/2"]),
        (["--customer", "ŻÓŁW"], ["B/1"]),
        (["--from", "19.12.2026"], ["A/2"]),
        (["--to", "2026-12-18", "--verdict", "pass"], ["A/1"]),
        (["--status", "withdrawn"], ["B/1"]),
        (["--instrument", "G-1"], ["B/1"]),
        (["--instrument", "G"], []),
        (["--customer", "' OR 1=1 --"], []),
    ],
)
def test_list(archive, criteria, numbers):
    assert sorted(listed(*criteria)) == numbers


def test_withdrawing_keeps_the_files(archive):
    before = contents(archive / "reports")
    withdraw = [
        "archive",
        "withdraw",
        "A/2",
        "--archive",
        archive,
        "--reason",
        "Faulty gauge",
        "--by",
        "Q. Example",
    ]
    assert [command(*withdraw).exit_code for _ in range(2)] == [0, 1]
    shown = command("archive", "show", "A/2", "--archive", archive).stdout
    assert ("Faulty gauge" in shown, "withdraw by Q. Example" in shown) == (True, True)
    assert (contents(archive / "reports"), pipeline.verify_archive(archive).failures) == (
        before,
        [],
    )


@needs("sha256sum")
def test_the_auditors_pack(archive):
    assert (
        command("archive", "export", "--archive", archive, "--number", "A/", "-o", "pack").exit_code
        == 0
    )
    checked = subprocess.run(
        ["sha256sum", "-c", "SHA256SUMS"], cwd="pack", capture_output=True, text=True, check=True
    )
    assert (checked.stdout.count("report.pdf: OK"), "index.html: OK" in checked.stdout) == (2, True)
    next(archive.rglob("report.pdf")).write_bytes(b"changed")
    assert command("archive", "export", "--archive", archive, "-o", "second").exit_code == 1
    assert not (archive.parent / "second").exists()


def test_the_first_releases_archive_opens_whole_and_takes_more(lab, archive):
    findings = pipeline.verify_archive(archive)
    assert (
        findings.failures,
        "the figures of 3 of 3 reports come out again" in findings.confirmed,
    ) == ([], True)
    assert pipeline.verify_pdf(FIXTURES / "format-1" / "report.pdf").failures == []
    (inputs,) = archive.glob("reports/2026/A_2*/inputs")
    shutil.copytree(inputs, "old")
    assert issue("old").stdout == "1 unchanged\n"
    assert issue(lab.job("new", "A/3", "replaces: A/2, reason: Later")).exit_code == 0
