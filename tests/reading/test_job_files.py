import json
from decimal import Decimal

import pytest

import pipeline
from tests.support import LENGTH, command

READINGS = "tests:\n  - id: x\n    readings: {}\n"


def test_every_fault_comes_at_once_with_its_line(lab):
    lab.write(
        "job.yaml",
        """\
        tests:
          - id: a
            valeu: 5
            sources: [{limit: -1}]
          - id: b
            readings: 1.0 2.O 3.0
          - id: c
            model: 1 / q
            inputs: {q: {value: 0, sources: [{limit: 1}]}}
        """,
    )
    ran = command("check", "job.yaml")
    assert ran.exit_code == 1
    assert (
        ran.stderr.splitlines()[0]
        == "error: job.yaml:3: tests[a].valeu: unknown key 'valeu'. Did you mean 'value'?"
    )
    for expected in (
        "job.yaml:4: tests[a].sources[1].limit",
        "job.yaml:6: tests[b].readings[2]",
        "job.yaml:8: tests[c].model",
    ):
        assert expected in ran.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (READINGS.format("[5,048, 5,073]"), "job.yaml:3: inside [ ]"),
        (READINGS.format("[5,1,5,2]"), "job.yaml:3: inside [ ]"),
        (READINGS.format("1,234 1,236"), "could mean 1.234 or 1234"),
        (READINGS.format("[1, .nan]"), "not a number"),
        ("tests: [{id: x, value: 1, sources: [{limit: 0,5}]}]", 'Write limit: "0,5"'),
        ("tests:\n  - id: x\n    value: 1\n    value: 2\n", "job.yaml:4: 'value' is given twice"),
        ("tests:\n  - id: x\n    value: 1\n    Value: 2\n", "given twice"),
        ("tests:\n  - id: x\n    name: Sample #3\n    value: 1\n", "job.yaml:3: YAML drops"),
        ("tests:\n\t- id: x\n", "job.yaml:2: cannot be read"),
        (f"number: 1\ntests: [{LENGTH}]", "belongs under 'report'"),
        (f"format: 2\ntests: [{LENGTH}]", "must be 1"),
        (f"tests: [{LENGTH}, {LENGTH}]", "already names"),
        ("tests: !!python/object/apply:os.getcwd []", "cannot start with '!'"),
        ("", "tests: is missing"),
    ],
)
def test_never_a_guess(lab, text, message):
    assert message in lab.refusal(text)


@pytest.mark.parametrize(
    "settled", ["decimal: comma\n", "report: {language: pl}\n", "precision: 0,5\n"]
)
def test_what_settles_a_lone_comma(lab, settled):
    assert lab.load(settled + READINGS.format("1,234 1,236")).tests[0].readings[0] == Decimal(
        "1.234"
    )


def test_scalars_stay_as_typed(lab):
    job = lab.load(
        "report: {number: 007, item: {id: no}}\n"
        "tests:\n  - id: 1.10\n    unit: %\n    value: 5.090\n"
    )
    test = job.tests[0]
    assert (job.report.number, job.report.item.id, test.id, test.unit, str(test.value)) == (
        "007",
        "no",
        "1.10",
        "%",
        "5.090",
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1250"])
def test_encodings(lab, encoding):
    text = "tests:\r\n  - {id: x, name: Średnica łożyska, unit: µm, value: 1}\r\n"
    test = lab.load(text.encode(encoding)).tests[0]
    assert (test.name, test.unit) == ("Średnica łożyska", "µm")


def test_json_is_the_same_job(lab):
    data = {"tests": [{"id": "x", "name": "😀", "readings": [1, 2, 3, 4]}]}
    as_json = pipeline.load_job(lab.write("j/job.json", json.dumps(data, separators=(",", ":"))))
    assert as_json.tests == lab.load("tests: [{id: x, name: 😀, readings: 1 2 3 4}]").tests


def test_the_nearest_setting_wins(lab):
    lab.write("lab.yaml", "coverage: {k: 3}\nrounding: up")
    job = lab.load(
        f"coverage: {{k: 2}}\ntests: [{LENGTH}, {{id: y, value: 1, coverage: {{k: 1}}}}]"
    )
    assert [(job.rules(t).coverage.k, job.rules(t).rounding) for t in job.tests] == [
        (2, "up"),
        (1, "up"),
    ]


def test_a_fault_of_a_setting_points_into_the_lab_profile(lab):
    lab.write("lab.yaml", "name: L\ncoverage: {p: 0.9}")
    assert "lab.yaml:2: coverage" in lab.refusal(f"procedure: cnbop\ntests: [{LENGTH}]")


def test_nothing_outside_the_labs_tree_is_read(lab):
    secret = lab.write("../secret.csv", "x\n1\n2\n")
    (lab.folder / "link.csv").symlink_to(secret)
    for name in ("../secret.csv", secret, "link.csv"):
        assert "outside the lab's tree" in lab.refusal(READINGS.format(f"{{file: {name}}}"))
    assert "outside the lab's tree" in lab.refusal("use: ../secret.csv")


ALIASES = "a: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 25))


@pytest.mark.parametrize(
    "text",
    [
        ALIASES,
        "tests: " + "[" * 10_000,
        "#" * 10_000_001,
        READINGS.format("1 " * 200_001),
        "tests: [" + ", ".join(f"{{id: t{n}, value: 1}}" for n in range(501)) + "]",
        "tests: [{id: x, model: " + "a+" * 6000 + "a}]",
        "tests: [{id: x, value: 1e51}]",
    ],
    ids=["aliases", "nesting", "size", "readings", "tests", "model", "exponent"],
)
def test_limits(lab, text):
    assert "limit of" in lab.refusal(text)
