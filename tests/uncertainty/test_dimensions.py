"""Units in models. The expected values are worked by hand."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.support import known, refusal, result


def model(text, unit, **inputs):
    quantities = {}
    for name, typed in inputs.items():
        value, own, *kind = typed.split()
        quantities[name] = known(value, 0.001, own, **({"temperature": kind[0]} if kind else {}))
    return {"model": text, "unit": unit, "inputs": quantities}


@pytest.mark.parametrize(
    ("test", "value"),
    [
        (model("U / I", "Ω", U="12 V", I="100 mA"), 120),
        (model("F * l", "Nm", F="2 kN", l="50 mm"), 100),
        (model("M / l", "N", M="3 Nm", l="10 cm"), 30),
        (model("F / (a * a)", "N/mm2", F="1 kN", a="1 cm"), 10),
        (model("(a - b) / a", "%", a="2 kg", b="1900 g"), 5),
        (model("m * w", "mg", m="2 kg", w="3 ppm"), 6),
        (model("m * (1 + w)", "g", m="200 g", w="5 %"), 210),
        (model("l * sin(a)", "mm", l="1 m", a="30 °"), 500),
        (model("atan(a / b)", "°", a="1 m", b="100 cm"), 45),
        (model("sqrt(A)", "mm", A="4 cm2"), 20),
        (model("2 * pi * n * M", "W", n="600 rpm", M="1 Nm"), 20 * math.pi),
        (model("t", "K", t="20 °C"), 293.15),
        (model("T", "°C", T="300 K"), 26.85),
        (model("t", "°F", t="100 °C"), 212),
        (model("a - b", "K", a="25 °C", b="20 °C"), 5),
        (model("(a + b) / 2", "K", a="25 °C", b="15 °C"), 293.15),
        (model("t + d", "°C", t="20 °C", d="0.5 K"), 20.5),
        (model("T - t", "K", T="300 K", t="20 °C"), 6.85),
        (model("l * (1 + a * (t - 20))", "mm", l="1 m", a="10 ppm/K", t="30 °C"), 1000.1),
        (model("R * (1 + a * t)", "Ω", R="100 Ω", a="0.004 1/°C", t="25 °C"), 110),
        (model("c * d", "J", c="2 J/K", d="5 °C difference"), 10),
        (model("c * t", "J", c="2 J/K", t="20 °C absolute"), 586.3),
        (
            model(
                "R * (1 + a*t + b*t^2)",
                "Ω",
                R="100 Ω",
                a="3.9e-3 1/°C",
                b="-6e-7 1/°C2",
                t="100 °C",
            ),
            138.4,
        ),
        (model("b / a * (234.5 + t) - 234.5", "°C", a="10 Ω", b="12 Ω", t="20 °C"), 70.9),
        (
            model(
                "(b - a) / a * (235 + t) - (w - t)", "K", a="10 Ω", b="12 Ω", t="20 °C", w="22 °C"
            ),
            49,
        ),
        (
            {
                **model("p * V / c", "°C", p="1 kPa", V="300 l", c="1 J/K"),
                "temperature": "absolute",
            },
            26.85,
        ),
        (
            model(
                "R * (235 + a) / (235 + t)", "Ω", R="31 Ω", a="20 °C absolute", t="75 °C absolute"
            ),
            25.5,
        ),
        (model("t + d", "K", t="20 °C", d="0.5 K"), 293.65),
        (model("a - b + c", "K", a="80 °C", b="20 °C", c="0.3 °C difference"), 60.3),
        (model("a - b + c", "°C", a="80 °C", b="20 °C", c="0.3 °C"), 60.3),
        ({**model("l * cos(a * pi / 180)", "m", l="1 m", a="60 °"), "check_units": False}, 0.5),
        (model("p * V * n", "kW", p="100 bar", V="20 cm3", n="1500 rpm"), 5),
        (model("10 * log10(a / b)", "dB", a="2 W", b="20 mW"), 20),
        (model("Q / c", "°C", Q="10 J", c="2 J/K"), 5),
        (model("t + Q / c", "°C", t="20 °C", Q="200 J", c="2 J/K"), 120),
        (model("F * cos(90 - a)", "N", F="10 N", a="30 °"), 5),
        (model("2 * pi * n", "rad/s", n="60 rpm"), 2 * math.pi),
        (model("c * (t + 273.15)", "J", c="2 J/K", t="20 °C"), 586.3),
    ],
)
def test_conversions(test, value):
    assert result(**test).value == approx(value)


@pytest.mark.parametrize(
    ("test", "message"),
    [
        (model("U * I", "Ω", U="1 V", I="1 A"), "cannot be converted"),
        (model("U + I", "V", U="1 V", I="1 A"), "cannot be added"),
        (model("l + 1", "m", l="1 m"), "cannot be added"),
        (model("ln(p)", None, p="1 Pa"), "no dimension"),
        (model("c * t", "J", c="2 J/K", t="20 °C"), "temperature: absolute"),
        (model("1000 * m / V", "mg/l", m="100 mg", V="100 ml"), "check_units"),
        (model("100 * (a - b) / a", "%", a="2 g", b="1 g"), "check_units"),
        (model("k = 100\n(a - b) / a * k", "%", a="2 g", b="1 g"), "check_units"),
        (model("M * n / 9550", "kW", M="100 Nm", n="1500 rpm"), "check_units"),
        (model("6.895 * p", "kPa", p="30 psi"), "check_units"),
        (model("9.81 * F / A", "MPa", F="500 kgf", A="20 mm2"), "check_units"),
        (model("m / 2.2", "kg", m="11 lb"), "check_units"),
        (model("0.06 * V / t", "m3/h", V="200 l", t="2 min"), "check_units"),
        (model("1273 * F / d^2", "MPa", F="30 kN", d="10 mm"), "check_units"),
        (model("pi * n / 30", "rad/s", n="1500 rpm"), "check_units"),
        (model("360 * a / T", "°", a="2 ms", T="20 ms"), "check_units"),
        (model("n * M", "kW", M="100 Nm", n="1500 rpm"), "2π"),
        (model("w + 1", "%", w="8 %"), "Make it an input with a unit"),
        (model("21 / (21 - w)", None, w="8 %"), "Make it an input with a unit"),
        (model("a - b + c", "K", a="80 °C", b="20 °C", c="0.3 °C"), "test's unit"),
        ({**model("l * cos(a)", "m", l="1 m", a="30 °"), "check_units": False}, "cos(a*pi/180)"),
        (model("(t - 32) * 5 / 9", "°C", t="86 °F"), "temperature"),
        (model("t + d", "°C", t="20 °C", d="250 K"), "two ways"),
        (model("a / b", None, a="20 °C", b="30 °C"), "two ways"),
        (model("a * t", None, a="0.004 1/°C", t="20 °C absolute"), "per °C"),
        (model("p * V / c", "°C", p="1 kPa", V="300 l", c="1 J/K"), "test's unit"),
        (model("(q / s)^0.25", "°C", q="1000 W", s="1e-8 W/K4"), "test's unit"),
        (model("P - Q", "dB", P="7 dBm", Q="-20 dBW"), "different references"),
        (model("n", "rad/s", n="60 rpm"), "cannot be converted"),
        ({**known(70, 1, "K"), "spec": {"max": "65 °C"}}, "temperature: difference"),
        (model("sin(a * pi / 180)", None, a="30 °"), "check_units"),
    ],
)
def test_refusals(test, message):
    assert message in refusal(test)


@pytest.mark.parametrize(("check", "value"), [(False, 1000), (True, 1e6)])
def test_check_units_settles_a_formula_with_its_own_conversion(check, value):
    test = model("1000 * m / V", "mg/l", m="100 mg", V="100 ml")
    assert result(**test, check_units=check).value == approx(value)


def test_a_named_constant_is_suspect_only_as_the_conversion_itself():
    test = model("F * a / b", "%", a="1 g", b="10 g")
    test["inputs"]["F"] = {"value": 100}
    assert "check_units" in refusal(test)
    test["inputs"]["F"] = {"value": 50}
    assert result(**test).value == approx(500)


def test_the_constants_of_a_beam_are_no_conversion():
    inputs = {"q": "2 kN/m", "L": "4 m", "E": "200 GPa", "I": "1000 cm4"}
    deflection = 5 * 2e3 * 4**4 / (384 * 200e9 * 1e-5)
    found = result(**model("5 * q * L^4 / (384 * E * I)", "mm", **inputs))
    assert found.value == approx(1000 * deflection)


def test_the_ice_point_as_a_constant_is_applied_once():
    test = model("p * (T_0 + t) / T_0", "kPa", p="100 kPa", t="20 °C")
    test["inputs"]["T_0"] = {"value": 273.15, "unit": "K"}
    assert result(**test).value == approx(100 * 293.15 / 273.15)


def test_a_result_without_a_unit_takes_the_one_that_follows():
    found = result(**model("s / t", None, s="6 m", t="2 s"))
    assert (found.value, found.unit) == (3, "m/s")


LENGTHS = st.sampled_from([("m", 1), ("mm", 1e-3), ("µm", 1e-6), ("km", 1e3), ("in", 0.0254)])
FORCES = st.sampled_from([("N", 1), ("kN", 1e3), ("kgf", 9.80665)])


@given(FORCES, LENGTHS, LENGTHS, st.floats(1, 1e4), st.floats(1e-3, 1))
def test_a_change_of_unit_changes_nothing(force, first, second, newtons, metres):
    def given_in(value, unit):
        return known(value / unit[1], value / unit[1] / 100, unit[0])

    inputs = {
        "F": given_in(newtons, force),
        "a": given_in(metres, first),
        "b": given_in(metres, second),
    }
    found = result(model="F / (a + b)^2", unit="kPa", inputs=inputs)
    expected = newtons / (2 * metres) ** 2 / 1000
    assert (found.value, found.u) == approx((expected, expected * math.sqrt(3) / 100))
