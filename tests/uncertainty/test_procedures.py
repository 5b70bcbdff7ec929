"""cnbop, the approximate methods and convolution, against their worked examples."""

import pytest
import yaml
from pytest import approx

from pipeline.uncertainty.components import whole_dof
from tests.support import DIAMETER, SAMPLES, assessed, codes, known, refusal, result, within

POLISH = {"procedure": "cnbop", "report": {"language": "pl"}}
SINGLE = within("0.48", 0.03)


def sample(name):
    return yaml.load((SAMPLES / name / "job.yaml").read_bytes(), yaml.BaseLoader)["tests"][0]


@pytest.mark.parametrize(("dof", "whole"), [(3.9999999, 4), (16.75, 16), (0.5, 1)])
def test_dof_is_cut_down(dof, whole):
    assert whole_dof(dof) == whole


def test_cnbop_diameter():
    found = assessed(DIAMETER, **POLISH).tests[0]
    assert (found.determination, found.k, found.U) == ("full", 2, approx(0.0407922, abs=5e-8))
    assert found.statement == "x: (49,97 ± 0,05) mm przy poziomie ufności 95%"


def test_cnbop_without_accreditation_leaves_the_sources_out_and_says_so():
    record = assessed(DIAMETER, accredited=False, **POLISH)
    found = record.tests[0]
    assert (found.determination, found.U) == ("A", approx(0.0215407, abs=5e-8))
    assert found.statement.endswith("przy poziomie ufności 95% dla wyznaczania typu A")
    assert [warning.code for warning in record.warnings] == ["sources-left-out", "low-coverage"]
    assert (found.groups.systematic, found.achieved_coverage < 0.7) == (None, True)


@pytest.mark.parametrize(
    ("test", "determination", "k"),
    [
        (SINGLE, "B", 1.65),
        ({"readings": "5 5 5", "sources": [{"limit": 1}]}, "B", 1.65),
        ({**SINGLE, "sigma": 0.01}, "full", 2),
        ({**DIAMETER, "accredited": False, "determination": "full"}, "full", 2),
        ({**DIAMETER, "determination": "B"}, "B", 1.65),
        (
            {
                **DIAMETER,
                "accredited": False,
                "check": {"reference": {"value": 50, "expanded": 0.01}},
            },
            "full",
            2,
        ),
        ({"model": "a + b", "inputs": {"a": within(1, 1), "b": within(1, 0.3)}}, "combined", 1.65),
        ({"model": "a + b", "inputs": {"a": within(1, 1), "b": within(1, 0.31)}}, "combined", 2),
        ({"model": "a + b", "inputs": {"a": known(1, 1), "b": within(1, 0.1)}}, "combined", 2),
    ],
)
def test_cnbop_determination(test, determination, k):
    found = assessed(test, **POLISH).tests[0]
    endings = {"B": "dla wyznaczania typu B", "combined": "niepewności złożonej", "full": "95%"}
    assert (found.determination, found.k) == (determination, k)
    assert found.statement.endswith(endings[determination])


@pytest.mark.parametrize(
    ("job", "factors", "p"),
    [
        ({"lab": {"coverage": {"k": 2}}}, [2, 1.65], 0.95),
        ({"coverage": {"p": 0.99}}, [3, 1.71], 0.99),
        ({"coverage": {"k": 3}}, [3, 3], 0.99),
        ({"coverage": {"k": 2}}, [2, 2], 0.9545),
    ],
)
def test_cnbop_coverage(job, factors, p):
    tests = assessed(DIAMETER, SINGLE, procedure="cnbop", **job).tests
    assert ([test.k for test in tests], tests[0].p) == (factors, approx(p, abs=1e-4))


@pytest.mark.parametrize(
    ("test", "message"),
    [
        ({**DIAMETER, "readings": "1 2"}, "at least three"),
        ({"readings": "1 2 3"}, "Add 'sources'"),
        ({**SINGLE, "determination": "A"}, "scatter"),
        ({**DIAMETER, "coverage": {"p": 0.9}}, "0.95 and 0.99"),
    ],
)
def test_cnbop_refusals(test, message):
    assert message in refusal(test, procedure="cnbop")


@pytest.mark.parametrize(
    ("procedure", "U"),
    [
        ("arithmetic-sum", 0.0584032),
        ("geometric-sum", 0.0423580),
        ("dominant-component", 0.0335607),
    ],
)
def test_approximate_diameter(procedure, U):
    found = result(**DIAMETER, procedure=procedure)
    assert (found.U, found.u, found.k * found.u) == approx((U, 0.0407922 / 2, U), abs=5e-8)


def test_cantilever():
    found = result(**sample("cantilever"), procedure="dominant-component", rounding="up")
    assert (found.value, found.u, found.U) == approx((7.844632, 0.1177984, 0.234638), abs=5e-7)
    assert (found.relative_U, found.printed) == (approx(0.0299, abs=5e-5), "(7.84 ± 0.24) mm")
    assert [row.exponent for row in found.expanded_inputs] == [3, 1, -1, -3, -1]
    simulated = result(**sample("cantilever"), procedure="monte-carlo")
    assert simulated.interval == approx((7.621, 8.076), abs=0.002)


@pytest.mark.parametrize(("limit", "U"), [("6.2 %", 4.13636), (2, 4.36847)])
def test_volume_resistivity(limit, U):
    test = sample("resistivity")
    test["inputs"]["d"], test["inputs"]["R"]["sources"] = DIAMETER, [{"limit": limit}]
    found = result(**test, procedure="dominant-component")
    assert [each.value for each in found.equations] == approx([0.6042423, 2051.980, 34.44571])
    assert approx(U, abs=5e-6) == found.U
    assert {row.exponent for row in found.expanded_inputs} == {None}


@pytest.mark.parametrize(
    ("test", "better"),
    [
        (
            {
                "model": "a * b",
                "inputs": dict.fromkeys("ab", known(10, 0.1)),
                "procedure": "geometric-sum",
            },
            "dominant-component",
        ),
        ({**DIAMETER, "procedure": "dominant-component"}, "geometric-sum"),
    ],
)
def test_a_short_approximation_names_a_better_one(test, better):
    (warning,) = assessed(test).warnings
    assert (warning.code, better in warning.message) == ("low-coverage", True)


@pytest.mark.parametrize(
    ("rectangles", "p", "U"),
    [(1, 0.95, 1.6454), (1, 0.99, 1.7147), (4, 0.95, 3.8794), (2, 0.95, 12**0.5 * (1 - 0.05**0.5))],
)
def test_convolution_of_rectangles(rectangles, p, U):
    found = result(
        value=0,
        sources=[{"limit": 3**0.5}] * rectangles,
        procedure="convolution",
        coverage={"p": p},
    )
    assert (found.U, found.achieved_coverage) == approx((U, p), abs=5e-5)


def test_convolution_of_two_cauchy_errors_is_their_sum():
    inputs = {"a": {"readings": "1 3"}, "b": {"readings": "1 5"}}
    assert (
        approx(3 * 12.7062, rel=1e-3)
        == result(model="a + b", inputs=inputs, procedure="convolution").U
    )


@pytest.mark.parametrize(
    ("test", "achieved"),
    [
        ({"readings": "1 2 3", "coverage": {"k": 2}}, 0.8165),
        ({"value": 1, "sources": [{"expanded": 1}], "procedure": "cnbop"}, 0.901),
    ],
)
def test_achieved_coverage(test, achieved):
    assert result(**test).achieved_coverage == approx(achieved, abs=5e-4)
    assert codes(test) == ["low-coverage"]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"procedure": "geometric-sum", "coverage": {"p": 0.99}}, "0.95 only"),
        ({"procedure": "convolution", "coverage": {"k": 2}}, "finds k itself"),
        (
            {"procedure": "convolution", "correlations": {"between": ["a", "b"], "r": 0.5}},
            "independent",
        ),
        ({"procedure": "arithmetic-sum", "correlations": "worst-case"}, "independent"),
        ({"procedure": "monte-carlo", "correlations": "worst-case"}, "states none"),
    ],
)
def test_a_combination_that_makes_no_sense(settings, message):
    assert message in refusal(
        {"model": "a + b", "inputs": dict.fromkeys("ab", known(1, 1)), **settings}
    )
