from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.uncertainty.rounding import round_result
from tests.support import known, refusal, result


def written(value, U, **settings):
    return result(value=value, sources=[{"expanded": U}], coverage={"k": 2}, **settings)


@pytest.mark.parametrize(
    ("rule", "U", "rounded"),
    [
        *[
            ("nearest", *pair)
            for pair in (
                (12.34, "12"),
                (2.751, "2.8"),
                (0.7629, "0.76"),
                (0.0997, "0.10"),
                (0.002082, "0.0021"),
            )
        ],
        *[
            ("up", *pair)
            for pair in (
                (2.12, "2.2"),
                (0.28212, "0.29"),
                (0.991, "1.0"),
                (0.07, "0.070"),
                (1000, "1000"),
            )
        ],
        *[
            ("one-or-two", *pair)
            for pair in (
                (0.483, "0.5"),
                (0.2333, "0.24"),
                (5.28, "6"),
                (0.95, "1.0"),
                (0.295, "0.3"),
            )
        ],
    ],
)
def test_uncertainty(rule, U, rounded):
    assert rounded == written(1, U, rounding=rule).reported.U


@pytest.mark.parametrize(
    ("value", "U", "settings", "text"),
    [
        (1.275, 0.12, {}, "1.28 ± 0.12"),
        (-1.275, 0.12, {}, "−1.28 ± 0.12"),
        (23.092651, 0.28212, {"rounding": "up"}, "23.09 ± 0.29"),
        (-0.001, 0.5, {}, "0.00 ± 0.50"),
        (3.44e13, 4.2e12, {}, "(3.44 ± 0.42) × 10¹³"),
        (3.44e-9, 4.2e-10, {"unit": "N/mm2"}, "(3.44 ± 0.42) × 10⁻⁹ N/mm²"),
        (23, 0.28212, {"precision": "readings", "unit": "s"}, "(23 ± 1) s"),
        ("5.090", 0.0004, {"precision": "readings"}, "5.090 ± 0.001"),
        (12.34, 0.12, {"precision": 0.1}, "12.3 ± 0.2"),
        (12.34, 0.12, {"precision": 0.5}, "12.5 ± 0.5"),
        (1.275, 0.24, {"notation": "parentheses"}, "1.28(12)"),
        (200, 3, {"notation": "relative", "unit": "V"}, "200.0 V ± 1.5 % of the value"),
    ],
)
def test_result(value, U, settings, text):
    assert written(value, U, **settings).printed == text


def test_json_figures_have_no_exponent():
    reported = written(3.44e13, 4.2e12).reported.model_dump()
    assert reported == {"value": "34400000000000", "U": "4200000000000"}


def test_fewest_digits():
    inputs = {"a": known("32.658", 0.001), "b": known("11.23", 0.01), "c": known("4.71", 0.01)}
    assert (
        result(model="a + b + c", inputs=inputs, precision="fewest-digits").reported.value == "48.6"
    )


@given(
    st.floats(-1e9, 1e9),
    st.decimals("0.000001", 10_000, places=6),
    st.sampled_from(["up", "one-or-two"]),
)
def test_up_never_lowers_the_uncertainty(value, U, rule):
    rounded = round_result(value, float(U), rule, None)
    assert U <= rounded.uncertainty < U + rounded.step
    assert abs(rounded.value - Decimal(value)) <= rounded.step / 2 + abs(Decimal(value)) / 10**14


def test_a_share_covers_what_a_coarse_value_is_off_by():
    found = result(**known(23.5, 0.14, "s"), precision=1, notation="relative", rounding="up")
    assert found.printed.replace("\u00a0", " ") == "24 s ± 4.2 % of the value"  # 1 s in 24


@pytest.mark.parametrize("u", ["2e-8", "2e-10"])
def test_more_digits_than_a_float_holds(u):
    assert "15 digits" in refusal(known("10000000.00000012", u, "Hz"))
