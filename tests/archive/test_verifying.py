import io
import json
import re
import shutil
import sqlite3
from contextlib import closing

import pytest
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText

import pipeline
from pipeline.archive import pdf_check
from pipeline.report import sealing
from pipeline.uncertainty import distributions
from tests.support import FIXTURES, LENGTH, command

PDF = FIXTURES / "format-1" / "report.pdf"


def verified(*arguments):
    ran = command("verify", *arguments)
    return ran.exit_code, ran.stdout + ran.stderr


def edit_log(archive, *statements):
    with closing(sqlite3.connect(archive / "register.sqlite")) as register, register:
        triggers = register.execute(
            "SELECT name, sql FROM sqlite_master WHERE type = 'trigger'"
        ).fetchall()
        for statement in (
            *(f"DROP TRIGGER {name}" for name, _ in triggers),
            *statements,
            *(sql for _, sql in triggers),
        ):
            register.execute(statement)


def file_of(archive, number, name="report.pdf"):
    return next(archive.glob(f"reports/2026/{number}*/{name}"))


@pytest.mark.parametrize(
    ("tamper", "message"),
    [
        (lambda a: file_of(a, "A_1", "inputs/lab.yaml").write_text("x"), "lab.yaml was changed"),
        (lambda a: file_of(a, "A_1").unlink(), "report.pdf is missing"),
        (
            lambda a: shutil.copyfile(file_of(a, "A_1"), file_of(a, "B_1")),
            "was swapped for reports/2026/A_1",
        ),
        (lambda a: (a / "reports" / "extra.pdf").write_text("x"), "extra.pdf was added"),
        (lambda a: edit_log(a, "UPDATE log SET actor = 'else' WHERE seq = 2"), "log entry 2"),
        (lambda a: edit_log(a, "UPDATE log SET details = 'x' WHERE seq = 1"), "log entry 1"),
        (lambda a: edit_log(a, "DELETE FROM log WHERE action = 'replace'"), "was removed"),
        (lambda a: edit_log(a, "DROP INDEX once_each"), "were changed"),
        (lambda a: (a / "register.sqlite").write_text("x" * 999), "is damaged"),
        (lambda a: (a / "register.sqlite").unlink(), "has no register.sqlite"),
    ],
)
def test_any_change_to_the_archive_is_found(archive, tamper, message):
    tamper(archive)
    status, output = verified("--archive", archive)
    assert (status, message in output) == (1, True)


def test_the_log_refuses_an_ordinary_edit(archive):
    with (
        closing(sqlite3.connect(archive / "register.sqlite")) as register,
        pytest.raises(sqlite3.IntegrityError),
    ):
        register.execute("DELETE FROM log")


def test_only_a_noted_head_catches_a_log_cut_short(archive):
    head = re.search(r"head is (\w{64})", verified("--archive", archive)[1])[1]
    command("archive", "withdraw", "A/2", "--archive", archive, "--reason", "Later")
    assert verified("--archive", archive, "--head", head)[0] == 0
    edit_log(archive, "DELETE FROM log WHERE action = 'withdraw'")
    assert [verified("--archive", archive, *more)[0] for more in ([], ["--head", head])] == [0, 1]


def test_a_figure_computed_differently_is_not_called_tampering(archive, monkeypatch):
    monkeypatch.setattr(distributions.Rectangular, "divisor", 1.7)
    status, output = verified("--archive", archive)
    assert (status, "A/1 is unchanged, but was made with Guardband 1.0.0" in output) == (0, True)
    monkeypatch.setattr(pdf_check, "SOFTWARE", "Guardband 9")
    status, output = verified(PDF)
    assert (status, "Guardband 9 computes differently" in output, "was changed" in output) == (
        1,
        True,
        False,
    )


def test_a_report_against_its_archive(lab, archive):
    status, output = verified(file_of(archive, "B_1"), "--archive", archive)
    assert (status, "NO LONGER STANDS: withdrawn" in output) == (0, True)
    lab.write("other.pdf", pipeline.render_pdf(pipeline.load_job(lab.job())))
    assert verified("other.pdf", "--archive", archive)[0] == 1


def test_an_unsigned_file_says_what_it_cannot_prove():
    status, output = verified(PDF)
    assert (status, "not signed" in output, "cannot prove who made it" in output) == (0, True, True)


def test_without_embedding_verify_points_to_the_archive(lab):
    command("issue", lab.job(report="embed: false"), "--archive", "archive")
    pdf = file_of(lab.folder / "archive", "A_1")
    status, output = verified(pdf)
    assert (status, "--archive" in output, PdfReader(pdf).attachments) == (1, True, {})
    assert verified(pdf, "--archive", "archive")[0] == 0


def rewritten(pdf, files=None, *, reseal=False):
    """The PDF with other embedded files, and its seal made good if asked."""
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    names = writer.root_object["/Names"]["/EmbeddedFiles"]["/Names"]
    for name, entry in zip(names[::2], names[1::2], strict=True):
        if name in (files or {}):
            entry.get_object()["/EF"]["/F"].set_data(files[name])
    if reseal:
        key, old = next(item for item in writer.root_object.items() if sealing.SEAL in item[0])
        painted = [page.get_contents().get_data() for page in writer.pages]
        writer.root_object[key] = type(old)(sealing.seal(files.values(), painted))
    return writer


def embedded(pdf):
    return {name: copies[0] for name, copies in PdfReader(io.BytesIO(pdf)).attachments.items()}


def failures(lab, writer):
    writer.write(lab.folder / "suspect.pdf")
    return " ".join(pipeline.verify_pdf("suspect.pdf").failures)


def test_each_check_of_a_pdf_fails_by_itself(lab):
    pdf, other = (
        pipeline.render_pdf(pipeline.load_job(lab.job(test=LENGTH.replace("10.02", value))))
        for value in ("10.02", "10.72")
    )
    files = embedded(pdf)
    assert failures(lab, rewritten(pdf, files, reseal=True)) == ""

    other_job = {**files, "job.json": embedded(other)["job.json"]}
    assert "a page or an embedded file was changed" in failures(lab, rewritten(pdf, other_job))
    assert failures(lab, rewritten(pdf, other_job, reseal=True)).startswith(
        "tests[length].value is 10.02 in the Record, and comes out as 10.72"
    )
    assert "which is not printed" in failures(lab, rewritten(pdf, embedded(other), reseal=True))

    record = json.loads(files["result.json"])
    record["verdict"] = "fail"
    assert "verdict is" in failures(
        lab, rewritten(pdf, {**files, "result.json": json.dumps(record).encode()}, reseal=True)
    )
    assert "is not a Record" in failures(
        lab, rewritten(pdf, {**files, "result.json": b"[]"}, reseal=True)
    )

    shorter, covered = rewritten(pdf), rewritten(pdf)
    shorter.remove_page(1)
    covered.add_annotation(0, FreeText(text="10.72", rect=(0, 0, 99, 99)))
    assert all("was changed" in failures(lab, writer) for writer in (shorter, covered))


def test_a_file_that_is_no_pdf(lab):
    status, output = verified(lab.write("x.pdf", PDF.read_bytes()[:900]))
    assert (status, "not a PDF that can be read" in output) == (1, True)
