import pytest
from pytest import approx

from tests.support import FACTORS, assessed, refusal, result


def checked(reference="10.000", **limits):
    check = {"reference": {"value": reference, "expanded": 0.01, "k": 2}, **limits}
    return {
        "readings": "10.02 10.04 10.03 10.05 10.01",
        "sources": [{"limit": 0.01}],
        "check": check,
    }


@pytest.mark.parametrize(("max_error", "verdict"), [(0.06, "pass"), (0.05, "fail")])
def test_method_2_decides(max_error, verdict):
    record = assessed(checked(max_error=max_error, max_relative="50 %"))
    check = record.tests[0].check
    assert (check.error, check.U, check.relative) == approx((0.03, 0.0208167, 0.003), abs=5e-8)
    assert (check.method_1, check.method_2, record.verdict) == ("fail", verdict, verdict)


@pytest.mark.parametrize(("max_relative", "verdict"), [("0.2 %", "pass"), ("0.05 %", "fail")])
def test_method_1(max_relative, verdict):
    assert assessed(checked("10.02", max_relative=max_relative)).verdict == verdict


def test_a_zero_reference_has_no_relative_error():
    assert result(**checked(0, max_error=11)).check.relative is None
    assert "max_error" in refusal(checked(0, max_relative="1 %"))


def test_a_binary_outcome_in_polish():
    test = {
        "outcome": "pozytywny",
        "factors": {**FACTORS, "method": "kluczowy"},
        "spec": {"outcome": "positive"},
    }
    found = assessed(test, report={"language": "pl"}).tests[0]
    assert found.statement.endswith("uznaje się za pozytywny")
    assert (found.U, found.conformity.verdict, found.factors[0].rating) == (
        None,
        "pass",
        "critical",
    )


def test_a_state_names_the_item_and_every_state():
    test = {
        "states": ["A", "B", "C"],
        "outcome": "C",
        "factors": FACTORS,
        "spec": {"outcome": ["A", "B"]},
    }
    record = assessed(test, report={"item": "Door"})
    assert "(A, B, C), the item “Door” was found in the state C" in record.tests[0].statement
    assert record.verdict == "fail"


@pytest.mark.parametrize(
    ("spec", "verdict"),
    [({}, "fail"), ({"at_least": "90 %"}, "pass"), ({"at_least": "91 %"}, "fail")],
)
def test_nine_trials_of_ten(spec, verdict):
    for trials in ({"positive": 9, "negative": 1}, ["positive"] * 9 + ["negative"]):
        found = result(trials=trials, factors=FACTORS, spec={"outcome": "positive", **spec})
        assert (found.trials.share, found.conformity.verdict) == (0.9, verdict)
        assert found.trials.interval == approx((0.5550, 0.9975), abs=5e-5)


def test_an_instruments_limit_as_a_share():
    stopwatch = {"name": "Stopwatch", "applied": "1 min", "limit": "0.3 s"}
    assert result(outcome="positive", factors=FACTORS, instruments=stopwatch).applied[
        0
    ].share == approx(0.005)


def test_all_four_factors_must_be_rated():
    assert "lacks calibration" in refusal({"outcome": "positive", "factors": {"method": "none"}})


def test_monte_carlo_does_not_widen_a_check_twice():
    check = {"reference": {"value": 10, "expanded": 0.01}, "max_error": 0.06}
    test = {"readings": "10.02 10.04 10.03 10.05", "sources": [{"limit": 0.01}], "check": check}
    found = result(**test, procedure="monte-carlo")
    assert approx(2 * (5e-4 / 3 / 4 + 1e-4 / 3 + 0.005**2) ** 0.5) == found.check.U
