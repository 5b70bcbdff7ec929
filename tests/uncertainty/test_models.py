"""Indirect measurements: propagation, correlation and units."""

import math

import pytest
import uncertainties
from pytest import approx
from uncertainties import umath

from tests.support import assessed, codes, known, refusal, result


@pytest.mark.parametrize(
    ("model", "function"),
    [
        (
            "sqrt(a) * exp(-b) + ln(a) / log10(a + b)",
            lambda a, b: umath.sqrt(a) * umath.exp(-b) + umath.log(a) / umath.log10(a + b),
        ),
        (
            "sin(a) + cos(b) * tan(a * b)",
            lambda a, b: umath.sin(a) + umath.cos(b) * umath.tan(a * b),
        ),
        (
            "asin(b) - acos(b / a) + atan(a)",
            lambda a, b: umath.asin(b) - umath.acos(b / a) + umath.atan(a),
        ),
        ("sinh(a) / cosh(b) - tanh(a)", lambda a, b: umath.sinh(a) / umath.cosh(b) - umath.tanh(a)),
        ("-a^2 + a**b^2 + (-a)^3", lambda a, b: -(a**2) + a ** (b**2) + (-a) ** 3),
        ("abs(b - a) * pi", lambda a, b: (a - b) * math.pi),
        ("c = a * b\nd = c - a\nd * c", lambda a, b: (a * b - a) * a * b),
    ],
)
def test_agrees_with_the_uncertainties_package(model, function):
    expected = function(uncertainties.ufloat(2.5, 0.01), uncertainties.ufloat(0.4, 0.02))
    found = result(model=model, inputs={"a": known(2.5, 0.01), "b": known(0.4, 0.02)})
    assert (found.value, found.u) == approx((expected.n, expected.s))
    assert sum(row.share for row in found.budget) == approx(1)


def test_a_name_always_means_the_input():
    inputs = {name: known(2, 0.1) for name in ("E", "I", "e", "lambda", "ρ", "pi")}
    assert result(model="E*I*e*lambda*ρ*pi", inputs=inputs).value == 64


def test_each_equation_has_its_own_budget():
    found = result(model="c = 3*a\ny = c + b", inputs={"a": known(1, 0.1), "b": known(1, 0.4)})
    assert [(e.symbol, e.u, len(e.budget)) for e in found.equations] == [
        ("c", approx(0.3), 1),
        ("y", approx(0.5), 2),
    ]


@pytest.mark.parametrize(("r", "u"), [(1, 0.7), (-1, 0.1), (0.5, math.sqrt(0.37))])
def test_stated_correlation(r, u):
    inputs = {
        "a": {"value": 1, "sources": [{"standard": 0.18}, {"standard": 0.24}]},
        "b": known(1, 0.4),
    }
    assert result(
        model="a + b", inputs=inputs, correlations=[{"between": ["a", "b"], "r": r}]
    ).u == approx(u)


def test_worst_case_adds_the_contributions():
    found = result(
        model="a - 2*b", inputs={"a": known(1, 0.3), "b": known(1, 0.2)}, correlations="worst-case"
    )
    assert found.u == approx(0.7)


def test_correlated_inputs_take_the_smallest_dof():
    inputs = {"a": {"readings": "1 2 3"}, "b": {"readings": "1 2 3 4 5 6"}}
    record = assessed(
        {"model": "a + b", "inputs": inputs, "correlations": {"between": ["a", "b"], "r": 0.3}}
    )
    assert record.tests[0].dof == approx(2)
    assert "correlated-dof" in [warning.code for warning in record.warnings]


def test_an_input_reached_through_an_earlier_test_is_one_input():
    shared = {"a": known(5, 0.3), "b": known(1, 0.4)}
    record = assessed({"id": "total", "model": "a + b"}, {"model": "total - a"}, inputs=shared)
    assert [test.u for test in record.tests] == approx([0.5, 0.4])
    assert record.correlations[0].r == approx(0.16 / (0.5 * 0.4))


def test_two_values_from_one_line_share_its_errors():
    points = {"x": "1 2 3 4", "y": "1.1 1.9 3.2 3.9"}
    inputs = {"a": {"line": {**points, "at": 1}}, "b": {"line": {**points, "at": 4}}}
    found = result(model="b - a", inputs=inputs)
    assert (found.u, found.dof) == approx((3 * found.inputs[0].line.u_slope, 2))


def test_a_ratio_of_correlated_inputs_is_not_nonlinear():
    inputs = dict.fromkeys("ab", known(10, 0.3))
    assert (
        codes(
            {
                "model": "a / b",
                "inputs": inputs,
                "correlations": {"between": ["a", "b"], "r": 0.999},
            }
        )
        == []
    )


def test_another_procedure_counts_what_an_earlier_test_left_out():
    earlier = {
        "procedure": "cnbop",
        "accredited": False,
        "readings": "1 2 3",
        "sources": [{"standard": 1}],
    }
    assert assessed(earlier, {"model": "2 * x"}).tests[1].u == approx(2 * math.sqrt(1 / 3 + 1))


def test_a_product_of_two_zeros_is_nonlinear():
    test = {"model": "c + a*b", "inputs": {"a": known(0, 1), "b": known(0, 1), "c": known(5, 1)}}
    assert "nonlinear" in codes(test)
    assert result(**test).u_second_order == approx(math.sqrt(2))


@pytest.mark.parametrize(
    ("model", "more", "message"),
    [
        ("a / (b - 1)", {}, "divides by zero"),
        ("sqrt(-a) * b", {}, "no real value"),
        ("(-a)^0.5 * b", {}, "no real value"),
        ("sqrt(b - 1) + a", {}, "monte-carlo"),
        ("(a - 2)^2 + (b - 1)^2", {}, "monte-carlo"),
        ("exp(1000 * a) * b", {}, "too large"),
        ("a * bb", {}, "'bb' is not an input"),
        ("a^1000 * b", {}, "limit"),
        ("__import__(a)", {}, "not a function"),
        ("a * b", {"correlations": [{"between": ["a", "b"], "r": 1.2}]}, "from -1 to 1"),
        ("a * b", {"correlations": [{"between": ["a", "c"], "r": 0.2}]}, "'c' is not an input"),
        ("a * b", {"simultaneous": ["a", "b"]}, "readings"),
    ],
)
def test_a_bad_model_says_what_is_wrong(model, more, message):
    assert message in refusal(
        {"model": model, "inputs": {"a": known(2, 0.1), "b": known(1, 0.1)}, **more}
    )


def test_impossible_correlations_are_refused():
    pairs = [
        {"between": list(pair), "r": r} for pair, r in (("ab", 0.9), ("bc", 0.9), ("ac", -0.9))
    ]
    test = {
        "model": "a + b + c",
        "inputs": dict.fromkeys("abc", known(1, 1)),
        "correlations": pairs,
    }
    assert "positive semi-definite" in refusal(test)


def test_an_unused_input_is_warned_of():
    assert codes({"model": "2*a", "inputs": {"a": known(1, 1), "b": known(1, 1)}}) == [
        "unused-input"
    ]
