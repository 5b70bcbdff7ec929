"""Type A evaluation and gross errors, against the textbook examples."""

import math
import statistics

import pytest
from pytest import approx

import pipeline
from pipeline.selftest.comparison import EXAMPLES
from pipeline.uncertainty.type_a import chance_of_correlation
from tests.support import assessed, codes, refusal, result

CURRENT = """5.048 5.073 4.945 5.019 4.912 4.985 4.951 5.031 5.017 4.963 4.949 5.049 5.027
    4.963 4.992 4.997 5.056 4.958 4.997 4.962 5.055 4.950 5.038 4.953 5.090"""
MASS = "82.9 82.5 81.2 81.5 83.3 78.9 82.6 83.0 81.9 81.0"


def test_current_at_99_per_cent():
    found = result(readings=CURRENT, coverage={"p": 0.99})
    assert (found.value, found.dof, found.determination) == (approx(4.9992), approx(24), "A")
    assert found.inputs[0].readings.s == approx(0.04778249)
    assert (found.u, found.k) == approx((0.009556499, 2.79694))
    assert found.relative_u == approx(0.009556499 / 4.9992)
    assert found.printed == "4.999 ± 0.027"


def test_current_with_a_known_sigma():
    found = result(readings=CURRENT, sigma=0.05)
    assert (found.u, found.dof, found.printed) == (approx(0.01), None, "4.999 ± 0.020")


@pytest.mark.parametrize(
    ("estimate", "value", "times_s"),
    [("max", 9, 1), ("min", 1, 1), ("median", 3, math.sqrt(math.pi / 2 / 4)), ("mean", 4, 0.5)],
)
def test_each_estimate_has_its_own_u(estimate, value, times_s):
    found = result(readings="1 2 4 9", estimate=estimate)
    assert (found.value, found.u) == approx((value, times_s * statistics.stdev([1, 2, 4, 9])))


def test_each_reading_keeps_its_position_as_its_id():
    test = {"readings": "1 2 50 3", "estimate": "each", "exclude": {"reading": 3, "reason": "slip"}}
    found = [(each.id, each.value, each.u) for each in assessed(test).tests]
    assert found == [("x.1", 1, 1), ("x.2", 2, 1), ("x.4", 3, 1)]


def test_dixon_removes_the_light_mass():
    found = result(readings=MASS, outliers="dixon")
    test = found.inputs[0].readings.outlier_test
    assert (test.low, test.critical, found.excluded) == (approx(0.4773, abs=5e-5), 0.466, (78.9,))
    assert (found.value, found.u) == approx((82.21111, 0.279108), abs=5e-6)


def test_grubbs_keeps_it():
    found = result(readings=MASS, outliers="grubbs")
    test = found.inputs[0].readings.outlier_test
    assert (test.low, test.critical) == approx((2.2725, 2.2900), abs=5e-5)
    assert found.excluded == ()


def test_the_default_only_warns():
    record = assessed({"readings": MASS})
    assert record.tests[0].excluded == ()
    assert [(w.code, "78.9" in w.message) for w in record.warnings] == [("outlier", True)]
    assert codes({"readings": MASS, "outliers": "none"}) == []


def test_the_one_sided_table_is_stricter():
    readings = "10.0 10.1 10.2 10.3 10.95"  # Q = 0.684, between 0.642 and 0.710
    assert result(readings=readings, outliers="dixon").excluded == ()
    assert result(readings=readings, outliers="dixon-one-sided").excluded == (10.95,)


@pytest.mark.parametrize("test", ["dixon", "grubbs"])
def test_one_last_digit_is_no_gross_error(test):
    assert result(readings="5.0 5.0 5.0 5.0 5.1", outliers=test).excluded == ()
    assert result(readings="5.0 5.0 5.0 5.0 5.2", sigma=1, outliers=test).excluded == (5.2,)


def test_dixon_has_no_table_beyond_30():
    assert "grubbs" in refusal({"readings": list(range(31)), "outliers": "dixon"})


def test_mass_in_parentheses():
    mass = {"readings": MASS, "outliers": "dixon", "notation": "parentheses"}
    found = result(**mass, sources=[{"division": 0.1}])
    assert (found.u, found.printed) == (approx(0.285017, abs=5e-7), "82.21(29)")
    assert "standard uncertainty" in found.statement
    found = result(**mass, sources=[{"division": 0.1}, {"limit": 1}], rounding="one-or-two")
    assert (found.u, found.printed) == (approx(0.643869, abs=5e-7), "82.2(7)")


def test_mavro_is_autocorrelated():
    readings = [str(each) for each in pipeline.load_job(EXAMPLES / "strd-mavro").tests[0].readings]
    assert "autocorrelated" in codes({"readings": readings})
    assert result(readings=readings).u == approx(0.00006069, abs=5e-9)
    found = result(readings=readings, autocorrelation=True)
    series = found.inputs[0].readings
    assert (series.lags, series.n_eff) == (11, approx(4.8788, abs=5e-5))
    assert found.u == approx(0.00021570, abs=5e-9)


@pytest.mark.parametrize(("n", "r", "chance"), [(3, 0.5, 0.667), (5, 0.8, 0.104), (10, 0.6, 0.067)])
def test_chance_of_a_spurious_correlation(n, r, chance):
    assert chance_of_correlation(r, n) == approx(chance, abs=5e-4)


@pytest.mark.parametrize("test", [{"value": 5}, {"readings": "5.0 5.0 5.0"}])
def test_zero_uncertainty_is_refused(test):
    assert "zero" in refusal(test)


def test_one_scale_division_is_no_gross_error():
    test = {"readings": "100 100 100 105", "outliers": "dixon"}
    assert result(**test, sources=[{"division": 5}]).excluded == ()
    assert result(**test, sources=[{"division": 1}]).excluded == (105,)


def test_removing_the_reading_that_would_decide_is_pointed_out():
    test = {"readings": "10.0 10.1 10.2 10.1 13.0", "outliers": "dixon"}
    assert "extreme-removed" in codes({**test, "estimate": "max"})
    assert "extreme-removed" not in codes(test)


X, Y = [0, 1, 2, 3, 4, 5], [0.002, 0.101, 0.198, 0.305, 0.399, 0.503]


@pytest.mark.parametrize(
    ("y", "read", "warnings"),
    [
        (Y, [0.350, 0.352], []),
        (Y, [0.25, 0.45], ["responses-differ"]),
        ([1, 3, 1, 3, 1, 3], [2], ["weak-slope"]),
    ],
)
def test_doubts_about_a_value_read_from_a_line(y, read, warnings):
    assert codes({"line": {"x": X, "y": y, "read": read}}) == warnings


def test_a_line_is_the_same_in_any_order_of_its_points():
    """In a difference the line's height cancels: u² = (s/b)²·(2 + Δx²/Sxx)."""
    sample = {"line": {"x": X, "y": Y, "read": [0.35]}}
    blank = {"line": {"x": X[::-1], "y": Y[::-1], "read": [0.05]}}
    b, a = statistics.linear_regression(X, Y)
    s = math.sqrt(sum((y - a - b * x) ** 2 for x, y in zip(X, Y, strict=True)) / 4)
    found = assessed(sample, blank, {"model": "x - x2"}).tests[2]
    assert found.u == approx(s / b * math.sqrt(2 + (0.3 / b) ** 2 / 17.5))
