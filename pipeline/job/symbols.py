"""What one unit symbol means. pint answers, except where labs mean something else by it."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pint

TEMPERATURE = {"[temperature]": Fraction(1)}


@dataclass(frozen=True)
class Meaning:
    """A symbol's size in root units, and its dimension."""

    scale: float
    dimension: Mapping[str, Fraction] = field(default_factory=dict)
    known: bool = True


#: Where each temperature scale has its zero, in kelvin.
SCALE_ZEROS = {"°C": 273.15, "°F": 459.67 * 5 / 9}

#: In kelvin, less than the first is taken as a difference, and from the second on a temperature.
KELVIN_DIFFERENCE, KELVIN_TEMPERATURE = 50, 200

FRACTIONS = {"%": 1e-2, "‰": 1e-3, "ppm": 1e-6, "ppb": 1e-9}

_OWN = {
    **{symbol: Meaning(scale) for symbol, scale in FRACTIONS.items()},
    **dict.fromkeys(("K", "°C", "Δ°C"), Meaning(1, TEMPERATURE)),
    **dict.fromkeys(("°F", "Δ°F"), Meaning(5 / 9, TEMPERATURE)),
    "°": Meaning(math.pi / 180),
    # A revolution is a count, not 2π radians: formulas that take a speed bring their own 2π.
    **dict.fromkeys(("rad", "obr", "rev", "szt", "pcs", "pH"), Meaning(1)),
}

_SPELLINGS = {
    **dict.fromkeys(("degC", "oC", "celsius"), "°C"),
    **dict.fromkeys(("degF", "oF"), "°F"),
    **dict.fromkeys(("delta_degC", "∆°C"), "Δ°C"),
    **dict.fromkeys(("deg", "degree"), "°"),
    "delta_degF": "Δ°F",
    "percent": "%",
    "kelvin": "K",
}

# pint would read Nm as a yarn count, kG as kilogauss, Pas as pascals and rpm as 2π/min.
_FOR_PINT = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(da|[cmkM]?)N([cm]?m)", r"\1N*\2"),
        (r"([m]?Pa|[kM]?N|[mk]?[AVW])s", r"\1*s"),
        (r"([mkMGT]?)(?:Ohm|om)", r"\1ohm"),
        (r"([kM]?)[vV][aA][rR]", r"\1W"),
        ("kG", "kgf"),
        ("rpm|RPM", "1/min"),
        ("godz", "hour"),
        ("doba", "day"),
        ("sek", "s"),
    )
]

# Each of these is two different units in different countries or trades.
_AMBIGUOUS = {"ton", "gal", "pt", "ppt", "mil", "gr", "Nm3"}


def spelling(symbol: str) -> str:
    return _SPELLINGS.get(symbol, symbol)


def is_level(symbol: str) -> bool:
    """Whether the symbol is a decibel level, which models treat as a plain number."""
    return symbol.startswith("dB")


def is_referred_level(symbol: str) -> bool:
    """dBm and dBW are levels above different references; dB and dB(A) name none."""
    return (
        is_level(symbol) and symbol not in ("dB", "dBA", "dBC", "dBi", "dBc") and "(" not in symbol
    )


@lru_cache(maxsize=4096)
def meaning(symbol: str) -> Meaning:
    """A symbol that nobody knows (NTU, CFU) is a dimension of its own: it converts to nothing."""
    if symbol in _OWN:
        return _OWN[symbol]
    if is_level(symbol):
        return Meaning(1)
    if symbol.isdecimal():
        return Meaning(float(symbol))
    found = None if symbol in _AMBIGUOUS else _ask_pint(symbol)
    return found or Meaning(1, {symbol: Fraction(1)}, known=False)


def _ask_pint(symbol: str) -> Meaning | None:
    import pint

    if not symbol.isidentifier():
        return None
    for pattern, replacement in _FOR_PINT:
        if match := pattern.fullmatch(symbol):
            symbol = match.expand(replacement)
            break
    registry = _registry()
    try:
        unit = registry.parse_units(symbol)
        scale, _ = registry.get_root_units(unit)
    except (pint.PintError, ValueError):
        return None
    if not scale:
        return None
    dimension = {name: Fraction(str(power)) for name, power in unit.dimensionality.items()}
    return Meaning(float(str(scale)), dimension)


@cache
def _registry() -> "pint.UnitRegistry[Any]":
    import pint

    return pint.UnitRegistry()
