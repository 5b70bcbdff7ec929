import json

import pytest

import pipeline
from tests.support import FIXTURES, command

METHOD = """
report: {method: TP-1, customer: {name: Example Ltd}}
tests:
  - {id: mass, unit: g, sources: [{limit: 0.1}], spec: {min: 1, max: 9}}
  - id: density
    model: mass / V
    inputs: {V: {unit: ml, value: 2, sources: [{limit: 0.1}]}}
"""


@pytest.fixture(autouse=True)
def method(lab):
    lab.write("methods/m.yaml", METHOD)


def test_maps_merge_and_a_spec_is_replaced_whole(lab):
    job = lab.load(
        """
        use: methods/m.yaml
        report: {customer: {address: Here}}
        tests:
          - {id: density, inputs: {V: {readings: 4.0 4.1}}}
          - {id: mass, value: 5, spec: {max: 6}, more_sources: [{standard: 1}]}
        """
    )
    mass, density = job.tests
    assert (job.report.method, job.report.customer.name, job.report.customer.address) == (
        "TP-1",
        "Example Ltd",
        "Here",
    )
    assert (mass.spec.min, mass.spec.max.number, len(mass.sources)) == (None, 6, 2)
    assert (density.inputs["V"].value, density.inputs["V"].unit) == (None, "ml")


def test_a_path_is_relative_to_the_file_that_names_it(lab):
    lab.write("methods/t.yaml", "readings: {file: blank.csv}")
    lab.write("methods/blank.csv", "1.5\n2.5\n")
    assert len(lab.load("tests: [{id: x, use: methods/t.yaml}]").tests[0].readings) == 2


def test_sources_in_both_places(lab):
    assert "more_sources" in lab.refusal(
        "use: methods/m.yaml\ntests: [{id: mass, value: 5, sources: [{limit: 1}]}]"
    )


def test_a_loop(lab):
    lab.write("methods/loop.yaml", "use: ../job.yaml")
    assert "loop" in lab.refusal("use: methods/loop.yaml")


def test_a_fault_in_a_method_file_names_that_file(lab):
    lab.write("methods/m.yaml", METHOD.replace("limit: 0.1}], spec", "limt: 0.1}], spec"))
    assert "m.yaml:4" in lab.refusal("use: methods/m.yaml\ntests: [{id: mass, value: 5}]")


def evaluated(lab, sheet):
    lab.write("job.yaml", "use: methods/m.yaml\nsamples: samples.csv")
    lab.write("samples.csv", sheet)
    return command("evaluate", ".", "--json")


def test_a_bad_row_spoils_no_other(lab):
    ran = evaluated(
        lab,
        "Series 4\nReport.Number;mass;density.V;# note\n"
        "A;5,0;2,5;x\nB;6,0;;\nC;4,O;2;\nD;4,0 6,0;2;\n",
    )
    found = [
        (each["report"]["number"], each["tests"][1]["value"]) for each in json.loads(ran.stdout)
    ]
    assert (ran.exit_code, found) == (1, [("A", 2), ("D", 2.5)])
    assert "samples.csv:4, cell C4: is blank" in ran.stderr
    assert "samples.csv:5, cell B5: '4,O' is not a number" in ran.stderr


def test_a_column_of_limits_keeps_the_methods_other_limit(lab):
    records = json.loads(evaluated(lab, "mass;mass.spec.max\n5;7\n5;\n").stdout)
    assert [each["tests"][0]["conformity"]["limits"] for each in records] == [[1, 7], [1, 9]]


def test_repeated_headings_are_readings(lab):
    (record,) = json.loads(evaluated(lab, "mass.1;mass.2;mass.3\n1;2;6\n").stdout)
    assert record["tests"][0]["value"] == 3


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        ("mass;density.W\n1;2\n", "Did you mean 'density.V'"),
        ("mass [kg]\n1\n", "is in kg"),
        ("mass;mass.spec.max [kg]\n1;2\n", "is in kg"),
        ("mass\n", "rows of samples"),
        ("report.number;mass\nA;1\nŚrednia;1\n", "summary"),
    ],
)
def test_a_bad_sheet(lab, sheet, message):
    ran = evaluated(lab, sheet)
    assert (ran.exit_code, message in ran.stderr) == (1, True)


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_sheet_is_read_as_it_looks(lab, kind):
    """Saved by LibreOffice: a row of units, merged cells, and numbers dressed by their format."""
    lab.write(f"s.{kind}", (FIXTURES / f"samples.{kind}").read_bytes())
    job = f"use: methods/m.yaml\nsamples: {{file: s.{kind}, sheet: Samples}}"
    found = [
        (each.report.number, each.report.item.id, each.report.customer.name, each.tests[0].spec.max)
        for each in pipeline.load_jobs(lab.write("job.yaml", job))
    ]
    assert [(*row[:3], row[3].number) for row in found] == [
        ("017/2026", "00-451", "Fictional Ltd", 4),
        ("018/2026", "00-452", "Fictional Ltd", 4),
        ("1019/2026", "00-453", "Example Ltd", 9),
    ]
    assert "the column is in kg" in lab.refusal(job.replace("Samples", "Kilograms"))


def test_a_row_of_units_holds_for_the_whole_sheet(lab):
    lab.write("s.csv", "report.number;mass\n;[kg]\nA/1;5,1\n")
    assert "cell B2: the column is in kg" in lab.refusal("use: methods/m.yaml\nsamples: s.csv")


@pytest.mark.parametrize(
    ("sheet", "limit"),
    [
        ("mass;mass.spec.max\ng;mg\n5,1;5200\n", "5200 mg"),
        ("mass;mass.spec.max\n[g];[g]\n5,1;5,2\n", "5.2"),
        ("mass;mass.spec.max [%]\n5,1;1\n", "1 %"),
        ("mass;mass.spec.max [g]\n5,1;5200 mg\n", "5200 mg"),
    ],
)
def test_a_limit_keeps_the_unit_that_the_sheet_gives_it(lab, sheet, limit):
    lab.write("s.csv", sheet)
    assert str(lab.load("use: methods/m.yaml\nsamples: s.csv").tests[0].spec.max) == limit


def test_another_unit_never_rescales_a_methods_figures(lab):
    job = "use: methods/m.yaml\ntests: [{id: mass, value: 5, unit: kg}]"
    assert "its figure '0.1' would be taken for kg" in lab.refusal(job)
    lab.write("methods/m.yaml", METHOD.replace("0.1}], spec: {min: 1, max: 9}", "0.1 g}]"))
    assert lab.load(job).tests[0].unit == "kg"
