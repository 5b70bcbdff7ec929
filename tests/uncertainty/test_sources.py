"""Type B sources, against their closed forms."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from pipeline.uncertainty import distributions
from tests.support import codes, refusal, result

R3 = math.sqrt(3)


@pytest.mark.parametrize(
    ("source", "u"),
    [
        ({"limit": 0.3}, 0.3 / R3),
        ({"limit": 0.3, "distribution": "triangular"}, 0.3 / math.sqrt(6)),
        ({"limit": 0.3, "distribution": "normal"}, 0.1),
        ({"limit": 0.3, "distribution": "arcsine"}, 0.3 / math.sqrt(2)),
        ({"limit": 0.3, "distribution": "two-point"}, 0.3),
        ({"limit": 0.3, "distribution": "trapezoidal", "beta": 0.5}, 0.3 * math.sqrt(1.25 / 6)),
        ({"limit": 0.3, "distribution": "discrete", "elements": 2}, np.std([-0.3, -0.1, 0.1, 0.3])),
        ({"standard": 0.02}, 0.02),
        ({"expanded": 0.06}, 0.03),
        ({"expanded": 0.06, "k": 3}, 0.02),
        ({"division": 0.1}, 0.1 / R3),
        ({"division": 0.1, "reads": "half"}, 0.05 / R3),
        ({"resolution": 0.01}, 0.005 / R3),
        ({"digital": {"of_reading": "0.9 %", "digits": 3, "resolution": 0.01}}, 0.03432 / R3),
        ({"digital": {"of_range": "0.1 %", "range": "0.002 A"}}, 0.002 / R3),
        ({"analog": {"class": 1.5, "range": 10}}, 0.15 / R3),
        ({"limit": "20 µA"}, 0.02 / R3),
        ({"limit": "500 ppm"}, 0.00024 / R3),
    ],
)
def test_standard_uncertainty(source, u):
    for value in (0.48, -0.48):
        assert result(value=value, unit="mA", sources=[source]).u == approx(u)


def test_reliability_is_degrees_of_freedom():
    found = result(value=1, sources=[{"limit": 1, "reliability": "30 %"}])
    assert (found.dof, found.k) == approx((5.5556, 2.5706), abs=5e-5)


def test_an_uncertainty_in_celsius_is_a_difference():
    assert result(value=300, unit="K", sources=[{"standard": "0.5 °C"}]).u == approx(0.5)


def test_per_cent_of_a_percentage_must_say_which():
    assert "of reading" in refusal({"value": 40, "unit": "%", "sources": [{"limit": "2 %"}]})
    assert result(value=40, unit="%", sources=[{"standard": "2 % of reading"}]).u == approx(0.8)


@pytest.mark.parametrize(
    ("deviation", "ppm"),
    [
        ({"limit": "8 °C", "distribution": "triangular"}, 66.667),
        ({"limit": "8 °C", "distribution": "two-point"}, 163.30),
        ({"value": "7 °C", "standard": 0.5}, 143.25),
    ],
)
def test_influence_of_temperature(deviation, ppm):
    coefficient = {"limit": "50 ppm/°C", "distribution": "triangular"}
    source = {"influence": {"coefficient": coefficient, "deviation": deviation}}
    assert result(value=1000, unit="Ω", sources=[source]).u * 1000 == approx(ppm, abs=0.005)


@pytest.mark.parametrize("procedure", ["gum", "monte-carlo"])
def test_a_corrected_influence_moves_the_estimate(procedure):
    terms = {
        "coefficient": {"value": 2, "standard": 0.1},
        "deviation": {"value": 3, "standard": 0.2},
    }
    found = result(
        value=100, sources=[{"influence": {**terms, "corrected": True}}], procedure=procedure
    )
    assert (found.value, found.u) == approx((94, math.hypot(2 * 0.2, 3 * 0.1, 0.02)), abs=0.003)


def test_added_limits_make_one_rectangle():
    found = result(value=207.48, sources=[{"limit": 0.5}, {"limit": 0.63}], add_limits=True)
    assert [row.u for row in found.budget] == [approx(1.13 / R3)]
    assert "limit" in refusal({"value": 1, "sources": [{"expanded": 1}], "add_limits": True})


def test_a_share_of_zero_is_warned_of():
    assert "zero-source" in codes({"value": 0, "sources": [{"limit": "1 %"}, {"standard": 1}]})


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (distributions.Rectangular(), stats.uniform(-1, 2)),
        (distributions.Trapezoidal(0), stats.triang(0.5, -1, 2)),
        (distributions.Trapezoidal(0.4), stats.trapezoid(0.3, 0.7, -1, 2)),
        (distributions.Arcsine(), stats.arcsine(-1, 2)),
    ],
)
def test_shapes_agree_with_scipy(ours, theirs):
    levels = np.linspace(0.01, 0.99, 25)
    assert ours.divisor == approx(1 / theirs.std())
    assert ours.quantile(levels) == approx(theirs.ppf(levels) / theirs.std(), abs=1e-12)
    assert ours.cdf(theirs.ppf(levels) / theirs.std()) == approx(levels)


@pytest.mark.parametrize(
    ("unit", "figure"),
    [
        *((unit, "10 ppm") for unit in ("µmol/mol", "µm/m", "µV/V", "ppm/°C", "mg/m3", "mg/l")),
        ("g/100 g", "1 %"),
    ],
)
def test_a_share_that_could_be_the_unit_itself(unit, figure):
    assert "is ambiguous" in refusal({"value": 500, "unit": unit, "sources": [{"limit": figure}]})


@pytest.mark.parametrize(
    ("unit", "figure"), [("µmol/mol", "1 %"), ("ppm/°C", "1 %"), ("V/m", "10000 ppm")]
)
def test_a_share_that_could_not(unit, figure):
    assert result(value=500, unit=unit, sources=[{"standard": figure}]).u == approx(5)


@pytest.mark.parametrize(
    ("unit", "coefficient", "deviation", "u"),
    [
        ("dB", "0.001 dB/%", "10 %", 0.01),
        ("dB", "0.001 dB/%RH", "10 %RH", 0.01),
        ("mm", "0.001 mm/%", "10", 0.01),
        ("mm", "0.1 %/%", "10", 0.94),
        ("dB", "0.1 %/%RH", "10 %", 0.94),
    ],
)
def test_a_coefficient_per_per_cent(unit, coefficient, deviation, u):
    influence = {"coefficient": {"value": coefficient}, "deviation": {"standard": deviation}}
    assert result(value=94, unit=unit, sources=[{"influence": influence}]).u == approx(u)


def test_per_cent_of_a_deviation_that_is_itself_in_per_cent():
    deviation = {"value": 10, "limit": "2 %"}
    influence = {"coefficient": {"value": "0.003 mm/%"}, "deviation": deviation}
    assert "ambiguous" in refusal({"value": 7, "unit": "mm", "sources": [{"influence": influence}]})
