"""`guardband new`, the workbook form and the schema."""

import json
import re
import shutil
import subprocess

import jsonschema
import openpyxl
import pytest
import yaml

import pipeline
from tests.support import FIXTURES, SAMPLES, command, needs


def record_of(path):
    return pipeline.assess(pipeline.load_job(path))


@pytest.mark.parametrize("language", ["en", "pl"])
def test_the_starter_runs_and_its_form_gives_the_same_record(tmp_path, language):
    for name, flags in (("text", []), ("form", ["--xlsx"])):
        assert command("new", tmp_path / name, "--language", language, *flags).exit_code == 0
    assert record_of(tmp_path / "text") == record_of(tmp_path / "form")
    assert command("run", tmp_path / "form", "-o", tmp_path / "out").exit_code == 0
    assert command("new", tmp_path / "text", "--xlsx").exit_code == 1


@pytest.mark.parametrize("language", ["en", "pl"])
def test_the_starters_commented_examples_work(tmp_path, language):
    command("new", tmp_path, "--language", language)
    for file in tmp_path.glob("*.yaml"):
        starts = "- id|  |issued|authorised_by|instruments|accredit|procedure|coverage|decision"
        keys = rf"(?m)^( *)# (?={starts})(?!  guardband)"
        file.write_text(re.sub(keys, r"\1", file.read_text("utf-8")), "utf-8")
    record = record_of(tmp_path)
    assert (len(record.tests), record.report.is_draft) == (3, False)


class Form:
    """Fills the form in as a user would: by the rows that its first column marks."""

    def __init__(self, path):
        self.path, self.book = path, openpyxl.load_workbook(path)

    def fill(self, title, fields=(), **tables):
        sheet = self.book[title]
        rows = {cell.value: cell.row for cell in sheet["A"]}
        for key, value in dict(fields).items():
            sheet.cell(rows[key], 3, value)
        for name, lines in tables.items():
            for row, line in enumerate(lines, rows[f"[{name.replace('_', '-')}]"] + 1):
                for column, value in enumerate(line, 2):
                    sheet.cell(row, column, value)
        self.book.save(self.path)


@pytest.fixture
def form(lab):
    command("new", "form", "--xlsx", "--language", "en")
    return Form(lab.folder / "form" / "job.xlsx")


EQUIVALENT = """
tests:
  - id: diameter
    name: Diameter
    unit: mm
    accredited: false
    readings: 10.02 10.04 10.03 10.05 10.01 10.03
    exclude: {reading: 2, reason: slipped}
    sources: [{name: Micrometer, expanded: 0.004, k: 2}, {name: Display, resolution: 0.01}]
    spec: {min: 9.9, max: 10.1}
  - id: I
    unit: mA
    value: 0.48
    sources: [{digital: {of_reading: 0.9 %, digits: 3, resolution: 0.01}}]
  - id: gauge
    readings: 10.02 10.04 10.03
    sources: [{limit: 0.01, distribution: triangular}]
    check: {reference: {value: 10, expanded: 0.01}, max_error: 0.06}
  - id: R
    unit: kΩ
    model: R = U / I
    inputs: {U: {unit: V, readings: 12.0 12.2 12.1, sources: [{analog: {class: 1.5, range: 15}}]}}
  - id: seal
    outcome: positive
    factors: {method: moderate, calibration: none, operator: none, environment: none}
    instruments: [{name: Clock, applied: 60 s, limit: 0.2 s}]
    spec: {outcome: positive}
"""


def test_every_sheet_gives_what_the_equivalent_yaml_gives(lab, form):
    form.fill(
        "Repeated readings", {"accredited": "false – no"}, readings=[[], [2, None, "slipped"]]
    )
    digital = [None, "digital – Digital meter", "0,9 %", None, None, 3, 0.01]
    form.fill("Single reading", {"id": "I", "unit": "mA", "value": "0,48"}, sources=[digital])
    check = {
        "id": "gauge",
        "check.reference.value": 10,
        "check.reference.expanded": 0.01,
        "check.max_error": 0.06,
    }
    form.fill(
        "Instrument check",
        check,
        sources=[[None, "limit", 0.01, "triangular"]],
        readings=[[1, 10.02], [2, 10.04], [3, 10.03]],
    )
    analog = [None, "U", "analog", 1.5, None, None, None, None, 15]
    form.fill(
        "Model",
        {"id": "R", "unit": "kΩ", "model": "R = U / I"},
        inputs=[[None, "U", "V", "12,0; 12,2; 12,1"]],
        input_sources=[analog],
    )
    factors = {f"factors.{name}": "none" for name in ("calibration", "operator", "environment")}
    outcome = {
        "id": "seal",
        "outcome": "positive",
        "spec.outcome": "positive",
        "factors.method": "moderate – x",
    }
    form.fill("Qualitative test", outcome | factors, instruments=[["Clock", "60 s", "0.2 s"]])
    expected = pipeline.assess(
        lab.load(EQUIVALENT.replace("tests:", "report: {method: TP-01}\ntests:"))
    )
    assert record_of("form").tests == expected.tests


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"readings": [[1, "1O.02"]]}, r"sheet 'Repeated readings', cell C\d+: .* is not a number"),
        ({"readings": [[1, 10, None, 10.5]]}, "outside the form's fields"),
        ({"readings": [["Mean", 10]]}, "looks like a summary"),
        ({"readings": [[1, 10, "10,06"]]}, "would exclude the reading"),
        ({"readings": [["Mean 1", 10]]}, "looks like a summary"),
        ({"readings": [[1, 10, "OK"]]}, "would exclude the reading"),
        ({"sources": [[], [], ["Third", "limit"]]}, "has no figure"),
    ],
)
def test_a_slip_in_the_form_is_named_by_its_cell(form, tables, message):
    form.fill("Repeated readings", **tables)
    with pytest.raises(pipeline.JobRefused, match=message):
        record_of("form")


def test_a_unit_typed_beside_a_field_is_not_dropped(form):
    sheet = form.book["Repeated readings"]
    row = next(cell.row for cell in sheet["A"] if cell.value == "spec.max")
    sheet.cell(row, 4, "µm")
    form.fill("Model")
    with pytest.raises(pipeline.JobRefused, match=f"cell D{row}: is outside the form's fields"):
        record_of("form")


def test_rows_numbered_and_a_period_written_as_labs_do(form):
    form.fill("Repeated readings", readings=[["1.", 10.02], ["P2", 10.04]])
    form.fill("Test report", {"report.tested": "10.12.2026 – 15.12.2026"})
    tested = record_of("form").report.tested
    assert (tested.from_.day, tested.to.day) == (10, 15)


def test_a_sheet_is_never_skipped_for_having_been_moved_about(form):
    before = record_of("form")
    form.book.create_sheet("My notes")["A1"] = "5,048"
    form.book["Repeated readings"].insert_rows(1, 2)
    form.fill("Model")
    assert record_of("form") == before
    form.book["Test report"].delete_cols(1)
    form.fill("Model")
    with pytest.raises(pipeline.JobRefused, match="sheet 'Test report': its hidden column A"):
        record_of("form")


def test_a_form_of_the_first_release_saved_by_libreoffice_still_opens():
    (result,) = record_of(FIXTURES / "format-1" / "form").tests
    assert result.printed == "(10,030 ± 0,015) mm"  # u = 0.00676 with 9 dof, by hand


@needs("soffice")
def test_the_form_survives_libreoffice(lab, form):
    profile = f"-env:UserInstallation={(lab.folder / 'profile').as_uri()}"
    subprocess.run(
        [
            shutil.which("soffice"),
            profile,
            "--headless",
            "--convert-to",
            "xlsx",
            "--outdir",
            "saved",
            form.path,
        ],
        capture_output=True,
        check=True,
        timeout=200,
    )
    assert record_of("saved") == record_of("form")


def test_the_schema_takes_every_sample_and_no_typo():
    job, lab = (json.loads(command("schema", *flags).stdout) for flags in ([], ["--lab"]))

    def data(path):
        return json.loads(json.dumps(yaml.safe_load(path.read_bytes()), default=str))

    jsonschema.validate(data(SAMPLES / "lab.yaml"), lab)
    validator = jsonschema.Draft202012Validator(job)
    assert [path for path in SAMPLES.glob("*/job.yaml") if not validator.is_valid(data(path))] == []
    assert not validator.is_valid({"tests": [{"id": "x", "valeu": 1}]})
    assert not validator.is_valid({"procedure": "gun"})
