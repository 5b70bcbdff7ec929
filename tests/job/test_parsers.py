"""Numbers, dates, units and models as people type them."""

from contextlib import suppress
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from pipeline.job.dates import parse_date
from pipeline.job.faults import Refusal
from pipeline.job.figures import parse_figure
from pipeline.job.formula import parse_model
from pipeline.job.numbers import parse_number, parse_series
from pipeline.job.units import Unit, parse_unit
from pipeline.uncertainty.model import value_of


@given(
    st.decimals(-(10**9), 10**9, places=4),
    st.sampled_from(".,"),
    st.sampled_from("-−"),
    st.sampled_from(["", " ", "\u00a0"]),
)
def test_a_number_keeps_its_digits_however_it_is_typed(number, mark, minus, group):
    typed = f"{number:,f}".replace(",", group).replace(".", mark).replace("-", minus)
    assert parse_number(typed).as_tuple() == number.as_tuple()


@pytest.mark.parametrize(
    "typed", ["1,234", "NaN", "inf", "1e999", "1.2.3", "5 mA", "0x10", "1_000", ""]
)
def test_what_is_no_number_or_could_be_two(typed):
    with pytest.raises(Refusal):
        parse_number(typed)


@pytest.mark.parametrize("typed", ["5,048; 5,073", "5.048 5.073", "5,048;\n5,073;", "5.048\n5.073"])
def test_series(typed):
    assert parse_series(typed, None) == (Decimal("5.048"), Decimal("5.073"))


@pytest.mark.parametrize(
    "typed", ["2026-12-18", "18.12.2026", "18/12/2026", "18 grudnia 2026", "18.12.2026 r."]
)
def test_dates(typed):
    assert parse_date(typed) == date(2026, 12, 18)


@pytest.mark.parametrize("typed", ["01/02/2026", "31.02.2026", "18.12.26"])
def test_doubtful_dates(typed):
    with pytest.raises(Refusal):
        parse_date(typed)


@pytest.mark.parametrize(
    ("unit", "other", "factor"),
    [
        ("N/mm2", "MPa", 1),
        ("kg/m³", "g/l", 1),
        ("Nm", "J", 1),
        ("TΩ·m", "Ω·cm", 1e14),
        ("ppb", "%", 1e-7),
        ("g/100 ml", "g/l", 10),
        ("um", "µm", 1),
    ],
)
def test_units(unit, other, factor):
    assert parse_unit(unit).factor_to(parse_unit(other)) == approx(factor)


POWERS = st.dictionaries(
    st.sampled_from(["m", "kg", "s", "K", "mA", "%"]), st.integers(-4, 4).map(Fraction)
)


@given(POWERS)
def test_a_unit_reads_back_as_it_prints(powers):
    unit = Unit.of(powers.items())
    assert dict(parse_unit(str(unit)).powers) == dict(unit.powers)


EXPRESSIONS = st.recursive(
    st.integers(1, 9).map(str),
    lambda inner: (
        st.builds("{} {} {}".format, inner, st.sampled_from("+-*"), inner)
        | st.builds("({}) / -{}^2".format, inner, st.integers(1, 9))
        | st.builds("-({})".format, inner)
    ),
    max_leaves=8,
)


@given(EXPRESSIONS)
def test_a_model_binds_as_python_does(text):
    assert value_of(parse_model(text)[0].tree, {}, text) == approx(eval(text.replace("^", "**")))


@pytest.mark.parametrize(
    "parser", [parse_number, parse_figure, parse_unit, parse_model, parse_date]
)
@given(st.text("0123456789.,eE+-*/^()% °µΩmkgsa²⁻=;\n_") | st.text())
def test_any_text_is_read_or_refused(parser, text):
    with suppress(Refusal):
        assert parser(text) is not None
