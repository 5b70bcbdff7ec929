import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from tests.support import DIAMETER, assessed, codes, known, refusal, result, within

QUICK = {"procedure": "monte-carlo", "monte_carlo": {"trials": 200_000}}


def test_the_figures_depend_on_the_seed_alone():
    alone = result(**DIAMETER, **QUICK).interval
    assert assessed(within(1, 1), DIAMETER, **QUICK).tests[1].interval == alone
    assert (
        result(
            **DIAMETER, procedure="monte-carlo", monte_carlo={"trials": 200_000, "seed": 2}
        ).interval
        != alone
    )


def test_an_asymmetric_interval_is_reported_and_decided_on_by_its_ends():
    found = result(model="exp(a)", inputs={"a": known(0, 0.5)}, spec={"max": 2.5}, **QUICK)
    assert found.interval == approx(stats.lognorm(0.5).ppf([0.025, 0.975]), rel=0.01)
    assert found.value + found.U < 2.5
    assert (found.conformity.case, found.printed) == (2, "1.1, [0.4; 2.7]")
    assert found.conformity.probability == approx(stats.lognorm(0.5).cdf(2.5), abs=0.002)


@pytest.mark.parametrize(
    "quantity", [known(0, 1), within(0, 3**0.5), {"value": 0, "sources": [{"limit": 1.5**0.5}] * 2}]
)
def test_a_stated_correlation_survives_sampling(quantity):
    pair = {
        "inputs": dict.fromkeys("ab", quantity),
        "correlations": {"between": ["a", "b"], "r": 0.8},
    }
    assert result(model="a - b", **pair, **QUICK).u == approx(math.sqrt(0.4), rel=0.008)


def test_full_correlation_cancels_inputs_of_several_sources():
    twice = {"value": 10, "sources": [{"limit": 1}] * 2}
    inputs = {"a": twice, "b": twice, "c": known(0, 0.01)}
    found = result(
        model="a - b + c", inputs=inputs, correlations={"between": ["a", "b"], "r": 1}, **QUICK
    )
    assert found.u == approx(0.01, rel=0.01)


def test_a_correlation_that_the_shapes_cannot_have_is_warned_of():
    coin = {"value": 0, "sources": [{"limit": 1, "distribution": "two-point"}]}
    test = {
        "model": "a + b",
        "inputs": {"a": coin, "b": known(0, 1)},
        "correlations": {"between": ["a", "b"], "r": 0.9},
    }
    assert codes(test, **QUICK) == ["correlation-not-reached"]


def test_long_tails_leave_the_value_inside_its_interval():
    found = result(model="10^a", inputs={"a": {"readings": "3.0 3.4 2.6 3.0"}}, **QUICK)
    assert (found.value, found.monte_carlo.has_variance) == (approx(1000), False)


def test_simultaneous_readings_are_a_multivariate_t():
    a, b = np.array([1.0, 2.1, 2.9, 4.2, 5.0, 6.1]), np.array([1.2, 2.0, 3.1, 3.9, 5.3, 5.8])
    inputs = {"a": {"readings": a.tolist()}, "b": {"readings": b.tolist()}}
    found = result(model="a - b", inputs=inputs, simultaneous=["a", "b"], **QUICK)
    assert found.interval == approx(tuple(stats.ttest_rel(a, b).confidence_interval()), abs=0.004)


def test_trials_outside_the_domain_are_counted():
    record = assessed({"model": "sqrt(a)", "inputs": {"a": known(1, 1)}}, **QUICK)
    run = record.tests[0].monte_carlo
    assert run.failed / run.trials == approx(stats.norm.cdf(-1), abs=0.003)
    assert str(run.failed) in record.warnings[0].message
    assert "no value" in refusal({"model": "asin(a)", "inputs": {"a": known(0, 10)}}, **QUICK)


def test_three_readings_stop_on_the_ends():
    record = assessed({"readings": "1 2 3"}, procedure="monte-carlo")
    assert approx(4.3027 / math.sqrt(3), rel=0.01) == record.tests[0].U
    assert [warning.code for warning in record.warnings] == ["no-variance"]


@pytest.mark.parametrize(("quantity", "validated"), [(known(5, 1), True), (within(5, 1), False)])
def test_cross_check(quantity, validated):
    check = result(**quantity, cross_check=True).cross_check
    assert (check.validated, check.methods["convolution"].validated) == (validated, True)
    assert len(check.methods) == 7


@pytest.mark.parametrize("procedure", ["gum", "convolution", "monte-carlo"])
def test_intervals_cover_the_true_value_at_the_stated_rate(procedure):
    """Each run draws an instrument's error and six readings about a true value of 10."""
    draw, runs, covered = np.random.default_rng(17025), 400, 0
    for _ in range(runs):
        readings = 10 + draw.uniform(-0.1, 0.1) + draw.normal(0, 0.25, 6)
        test = {"readings": readings.round(6).tolist(), "sources": [{"limit": 0.1}]}
        found = assessed(test, procedure=procedure, monte_carlo={"trials": 10_000}).tests[0]
        covered += abs(found.value - 10) <= found.U
    assert covered / runs == approx(0.95, abs=3 * math.sqrt(0.95 * 0.05 / runs))


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_shortest_interval_of_a_flat_density_does_not_wander(seed):
    settings = {"interval": "shortest", "seed": seed}
    found = result(**within(10, 1), procedure="monte-carlo", monte_carlo=settings)
    assert found.interval == approx((9.05, 10.95), abs=0.005)
