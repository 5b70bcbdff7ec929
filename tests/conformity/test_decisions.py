import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from tests.support import FACTORS, assessed, codes, known, refusal, result


def judged(value, U, spec, **more):
    return {
        "value": value,
        "sources": [{"expanded": U}],
        "coverage": {"k": 2},
        "spec": spec,
        **more,
    }


@pytest.mark.parametrize(
    ("value", "inclusive", "strict"),
    [(8, 1, 1), (9, 1, 2), (9.5, 2, 2), (10, 2, 3), (10.5, 3, 3), (11, 3, 4), (12, 4, 4)],
)
def test_the_four_cases(value, inclusive, strict):
    verdicts = {1: "pass", 2: "inconclusive", 3: "inconclusive", 4: "fail"}
    for spec, case in (
        ({"max": 10}, inclusive),
        ({"below": 10}, strict),
        ({"min": 0, "max": 10}, inclusive),
    ):
        found = result(**judged(value, 1, spec)).conformity
        assert (found.case, found.verdict) == (case, verdicts[case])


FIGURES = st.integers(-30, 30).map(lambda tenths: tenths / 10)


@given(FIGURES, FIGURES, st.integers(1, 20), st.sampled_from([("max", "min"), ("below", "above")]))
def test_mirrored_limits_give_the_same_case(value, limit, tenths, keys):
    upper = result(**judged(value, tenths / 10, {keys[0]: limit})).conformity
    lower = result(**judged(-value, tenths / 10, {keys[1]: -limit})).conformity
    assert (upper.case, upper.probability) == (lower.case, approx(lower.probability))


def test_ties_are_judged_as_decimals():
    assert result(**judged(0.1, 0.2, {"max": 0.3})).conformity.case == 1
    inputs = {"a": known("200.0003", 1e-5), "b": 200}
    assert result(model="a - b", inputs=inputs, spec={"max": "0.0003"}).conformity.case == 2


def test_limits_in_other_units_and_as_a_tolerance():
    assert result(**judged(1, 1, {"max": "0.3 A"}, unit="mA")).conformity.limits == (None, 300)
    assert result(**judged(1, 1, {"nominal": -120, "tolerance": "2 %"})).conformity.limits == (
        -122.4,
        -117.6,
    )
    assert "must be less than" in refusal(judged(1, 1, {"min": 5, "max": 4}))


def test_rounding_that_would_change_the_case_is_noted():
    record = assessed(judged(9.884, 0.115, {"max": 9.9995}))
    assert (record.tests[0].conformity.case, record.warnings[0].code) == (
        1,
        "rounding-changes-case",
    )
    assert "case 2" in record.tests[0].conformity.note


@pytest.mark.parametrize(
    ("decision", "verdicts"),
    [
        ("simple", "pass pass fail fail"),
        ({"rule": "guard-band", "r": 1}, "pass fail fail fail"),
        ({"rule": "guard-band", "r": -1}, "pass pass pass fail"),
        ({"rule": "non-binary", "r": 1}, "pass conditional-pass conditional-fail fail"),
        ({"rule": "probability", "at_least": "80 %"}, "pass pass fail fail"),
        ({"rule": "probability", "at_least": "95 %"}, "pass fail fail fail"),
    ],
)
def test_rules_of_2019(decision, verdicts):
    tests = assessed(
        *(judged(y, 1, {"max": 10}) for y in (9, 9.5, 11, 11.1)), decision=decision
    ).tests
    assert [test.conformity.verdict for test in tests] == verdicts.split()
    assert [test.conformity.case for test in tests] == [1, 2, 3, 4]


def test_acceptance_limit_of_the_probability_rule():
    found = result(
        **judged(9, 1, {"max": 10}, decision={"rule": "probability", "at_least": "95 %"})
    ).conformity
    assert found.acceptance_limits == (None, approx(10 - 0.5 * stats.norm.ppf(0.95)))
    assert found.specific_risk == approx(stats.norm.sf(2))


def test_probability_counts_both_tails_of_students_t():
    found = result(readings="1 2 3", spec={"min": 1, "max": 4}).conformity
    law = stats.t(2, 2, 3**-0.5)
    assert found.probability == approx(law.cdf(4) - law.cdf(1))


def test_polish_statements_open_with_the_set_terms():
    tests = assessed(
        *(judged(y, 1, {"max": 10}) for y in (8, 9.5, 10.5, 12)), report={"language": "pl"}
    ).tests
    undecided = "Nie można stwierdzić zgodności ani niezgodności"
    statements = [test.conformity.statement for test in tests]
    assert [text.split(":")[0] for text in statements] == [
        "Zgodność",
        undecided,
        undecided,
        "Niezgodność",
    ]
    assert "typu B przy poziomie ufności 95,4%" in statements[1]


def test_the_worst_verdict_decides_and_the_rest_is_named():
    unjudged = {"name": "Colour", "outcome": "negative", "factors": FACTORS}
    record = assessed(judged(8, 1, {"max": 10}), judged(10, 1, {"max": 10}), unjudged)
    assert record.verdict == "inconclusive"
    assert record.statement.endswith("does not cover: Colour.")
    assert [warning.code for warning in record.warnings] == ["negative-outcome"]
    assert assessed(unjudged).verdict is None


@pytest.mark.parametrize(
    ("value", "spec", "text", "opinion"),
    [
        (0.03, {"max": 4}, "< 0.10", "complies"),
        (0.03, {"max": 0.05}, "< 0.10", "undecided"),
        (0.03, {"min": 0.10}, "< 0.10", "does-not-comply"),
        (12, {"min": 10}, "> 10", "complies"),
    ],
)
def test_a_result_outside_the_range_gets_an_opinion_and_no_verdict(value, spec, text, opinion):
    record = assessed(judged(value, 0.01, spec, range={"from": "0.10", "to": 10}))
    found = record.tests[0]
    assert (found.printed, found.out_of_range.opinion, record.verdict) == (
        text,
        opinion,
        None,
    )


FEW = {"readings": "10.0 10.1 10.2", "spec": {"max": 10.2}}
BY_PROBABILITY = {"decision": {"rule": "probability", "at_least": "95 %"}}


@pytest.mark.parametrize(
    ("test", "probability"),
    [
        (FEW, stats.t(2).cdf(3**0.5)),
        ({"value": 10, "sources": [{"limit": 1}], "spec": {"max": 10.92}}, 0.96),
        ({"value": 0, "sources": [{"limit": 1}] * 2, "spec": {"max": 1}}, 0.875),
    ],
)
def test_a_convolved_result_is_judged_by_its_own_distribution(test, probability):
    found = result(**test, procedure="convolution")
    assert found.conformity.probability == approx(probability, abs=1e-5)


def test_a_pass_that_rests_on_the_normal_distribution_alone():
    test = {**FEW, **BY_PROBABILITY, "coverage": {"k": 2}}
    assert result(**test).conformity.verdict == "pass"
    assert "low-probability" in codes(test)
    assert "low-probability" not in codes({**test, "spec": {"max": 10.3}})


def test_a_model_built_on_a_result_outside_its_range():
    lab = {"name": "Example", "accreditation": {"number": "AB 0000"}}
    below = {**known(0.01, 0.002), "range": {"from": 0.1}}
    assert "input-out-of-range" in codes(below, {"model": "2 * x"}, lab=lab)


def test_a_result_beyond_its_range_and_its_limit_is_not_lost_in_a_pass():
    lead = {**known(120, 5), "name": "Lead", "range": {"to": 50}, "spec": {"max": 10}}
    record = assessed(lead, {**known(1, 0.1), "spec": {"max": 5}})
    assert record.statement.endswith("In the laboratory's opinion, these do not comply: Lead.")
    assert [warning.code for warning in record.warnings] == ["fails-out-of-range"]


def test_a_providers_uncertainty_is_not_changed_in_silence():
    test = {"value": 30, "provider": "Example", "sources": [{"expanded": 4.1, "k": 2}]}
    (warning,) = assessed(test).warnings
    assert "'coverage: {k: 2}'" in warning.message
    assert codes({**test, "coverage": {"k": 2}}) == []
