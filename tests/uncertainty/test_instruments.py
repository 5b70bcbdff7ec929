"""The instrument register."""

import pytest
from pytest import approx

from tests.support import FACTORS, assessed, codes, refusal

GAUGE = {
    "id": "PG",
    "unit": "MPa",
    "range": {"from": 0, "to": 12},
    "calibrated": "2026-03-02",
    "due": "2027-03-01",
    "points": [
        {"at": 0, "expanded": 0.01, "correction": 0},
        {"at": 4, "expanded": 0.04, "correction": -0.01},
        {"at": 10, "expanded": 0.03, "k": 3, "correction": -0.04},
    ],
}
LAB = {"instruments": [GAUGE, {"id": "unused"}]}


def pressure(value, unit="MPa", tested="2026-12-15", instrument="PG"):
    dated = {"tested": tested} if tested else {}
    return {"value": value, "unit": unit, "sources": [{"instrument": instrument}], **dated}


@pytest.mark.parametrize(
    ("test", "value", "u"),
    [
        (pressure(7), 6.975, 0.02),
        (pressure(70, "bar"), 69.75, 0.2),
        (pressure(10, tested="2027-03-01"), 9.96, 0.01),
    ],
)
def test_the_correction_is_interpolated_and_the_larger_uncertainty_taken(test, value, u):
    record = assessed(test, lab=LAB)
    assert (record.tests[0].value, record.tests[0].u) == approx((value, u))
    assert [instrument.id for instrument in record.instruments] == ["PG"]


@pytest.mark.parametrize(
    ("test", "message"),
    [
        (pressure(5, tested="2027-03-02"), "out of calibration"),
        (pressure(5, tested="2026-03-01"), "after the test"),
        (pressure(13), "above its range"),
        (pressure(11), "certificate's points"),
        (pressure(5, "mm"), "cannot be converted"),
        (pressure(5, instrument="PG1"), "Did you mean 'PG'"),
    ],
)
def test_refusals(test, message):
    assert message in refusal(test, lab=LAB)


def test_an_undated_test_is_warned_of():
    assert codes(pressure(5, tested=None), lab=LAB) == ["calibration-unchecked"]


def test_one_instrument_in_two_inputs_is_warned_of():
    inputs = {"a": pressure(5, tested=None), "b": pressure(6, tested=None)}
    assert codes({"model": "b - a", "inputs": inputs, "tested": "2026-12-15"}, lab=LAB) == [
        "shared-instrument"
    ]


def test_a_qualitative_test_keeps_to_the_range_too():
    def applying(figure):
        used = {"instrument": "PG", "applied": figure, "limit": "1 %"}
        return {"outcome": "positive", "factors": FACTORS, "instruments": [used]}

    assert assessed(applying("110 bar"), lab=LAB).tests[0].instruments == ("PG",)
    assert "above its range" in refusal(applying("130 bar"), lab=LAB)
