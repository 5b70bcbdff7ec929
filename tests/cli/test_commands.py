import subprocess
import sys

import pytest

from tests.support import LENGTH, SAMPLES, command


def test_evaluate_needs_no_report_and_no_lab_profile(tmp_path):
    (tmp_path / "job.yaml").write_text(f"tests: [{LENGTH.replace('max: 11', 'max: 9')}]")
    ran = command("evaluate", tmp_path)
    assert (ran.exit_code, ran.stderr) == (0, "")
    assert all(
        text in ran.stdout for text in ("(10.020 ± 0.023) mm", "rectangular", "Does not comply")
    )
    assert command("check", tmp_path).exit_code == 0
    ran = command("run", tmp_path, "-o", tmp_path / "out")
    assert (ran.exit_code, "lab.yaml" in ran.stderr, "'report'" in ran.stderr) == (1, True, True)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("resistor", "splot rozkładów"),
        ("qualitative", "Eksperymentator"),
        ("impedance", "r(Z, R) = −0.485"),
        ("thickness", "odprysk"),
    ],
)
def test_the_terminal_shows_each_kind_of_test(name, text):
    assert text in command("evaluate", SAMPLES / name).stdout


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", "."],
        ["evaluate", "nowhere"],
        ["verify"],
        ["verify", "--archive", ".", "--head", "x"],
    ],
)
def test_wrong_usage(lab, arguments):
    assert command(*arguments).exit_code == 2


def test_a_folder_without_a_job(lab):
    assert "holds no job" in command("check", ".").stderr


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], {"pydantic", "numpy", "rich"}),
        (["evaluate", SAMPLES / "current"], {"GTC", "pint", "weasyprint", "jinja2"}),
    ],
)
def test_a_command_loads_only_what_it_needs(arguments, unwanted):
    ran = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "pipeline", *arguments],
        capture_output=True,
        text=True,
        check=True,
    )
    loaded = {line.rpartition("|")[2].strip() for line in ran.stderr.splitlines()}
    assert ("click" in loaded, loaded & unwanted) == (True, set())
