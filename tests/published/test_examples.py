"""The worked examples that ship with the product, through the same code as `selftest`."""

import math

import pytest
from pytest import approx

import pipeline
from pipeline.selftest.comparison import EXAMPLES, reference_jobs, run_case
from tests.support import command, pages_of


@pytest.mark.parametrize("folder", reference_jobs(EXAMPLES), ids=lambda folder: folder.name)
def test_published_example(folder):
    case = run_case(folder)
    assert (case.errors, [each for each in case.comparisons if not each.agrees]) == ((), [])


def test_h2_read_as_independent_overstates_the_resistance(lab):
    text = (EXAMPLES / "gum-h2" / "job.yaml").read_text("utf-8").replace("simultaneous", "#")
    assert pipeline.assess(lab.load(text)).tests[0].u == approx(0.19454445448858057)


def test_h1_in_other_units(lab):
    text = (
        (EXAMPLES / "gum-h1" / "job.yaml")
        .read_text("utf-8")
        .replace("    check_units: false\n", "")
    )
    found = pipeline.assess(lab.load(text.replace("    unit: nm\n", "    unit: mm\n"))).tests[0]
    assert (found.value, found.u * 1e6, math.floor(found.dof)) == approx(
        (50.000838, 31.663879111, 16), rel=1e-10
    )


def test_selftest_fails_on_a_mismatch_and_shows_it(lab):
    lab.write("own/job.yaml", "tests: [{id: x, value: 1, sources: [{standard: 0.1}]}]")
    figures = [
        {"test": "x", "figure": "u", "expected": "0.1000"},
        {"test": "x", "figure": "U", "expected": "0.1950"},
        {"figure": "nothing", "expected": "1"},
    ]
    lab.write("own/expected.yaml", f"source: Our own reference\nfigures: {figures}")
    ran = command("selftest", "own", "-o", "out")
    assert ran.exit_code == 1
    assert ran.stderr.count("was expected") == 2
    text = " ".join(pages_of(lab.folder / "out" / "validation.pdf"))
    for expected in (
        "FAILED",
        "Our own reference",
        "MISMATCH",
        "GTC",
        "already rounded to 32 nm",
        "signature",
    ):
        assert expected in text
