"""Units as labs write them: mA, N/mm2, kg/m³, J/(kg·K), g/100 ml."""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from pipeline.job import symbols
from pipeline.job.faults import Refusal, quoted
from pipeline.job.numbers import tidy

_RAISED = str.maketrans("0123456789-/", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᐟ")
_TOKEN = re.compile(
    r"""\ *(?:
        (?P<mark>[/()]|[*·⋅×.](?!\*))
      | (?:\^|\*\*)\ ?(?P<power>[+-]?[0-9]{1,2}(?:\.[0-9])?)
      | (?P<count>[1-9][0-9]{0,8})
      | (?P<symbol>Nm3|[%‰]|[Δ∆]?°[CF]?|[^\W\d]+(?:[0-9][^\W\d]+)*)(?P<digits>-?[0-9]{1,2})?
    )""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Unit:
    """A product of powers of symbols. Nothing is looked up until a size or dimension is needed."""

    powers: tuple[tuple[str, Fraction], ...] = ()

    @classmethod
    def of(cls, powers: Iterable[tuple[str, Fraction]]) -> "Unit":
        total: dict[str, Fraction] = defaultdict(Fraction)
        for symbol, power in powers:
            total[symbol] += power
        return cls(tuple((symbol, power) for symbol, power in total.items() if power))

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit.of(self.powers + other.powers)

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other ** Fraction(-1)

    def __pow__(self, exponent: Fraction) -> "Unit":
        return Unit.of((symbol, power * exponent) for symbol, power in self.powers)

    def __str__(self) -> str:
        def product(sign: int) -> list[str]:
            return [
                symbol + (str(abs(power)).translate(_RAISED) if abs(power) != 1 else "")
                for symbol, power in self.powers
                if power * sign > 0
            ]

        above, below = "·".join(product(1)) or "1", product(-1)
        if len(below) > 1:
            return f"{above}/({'·'.join(below)})"
        return f"{above}/{below[0]}" if below else above

    @property
    def symbol(self) -> str | None:
        """The one symbol that this unit is, if it is no compound."""
        return self.powers[0][0] if len(self.powers) == 1 and self.powers[0][1] == 1 else None

    @property
    def zero(self) -> float:
        """The zero of a temperature scale in kelvin; 0 for every other unit."""
        return symbols.SCALE_ZEROS.get(self.symbol or "", 0.0)

    @property
    def dimension(self) -> dict[str, Fraction]:
        return dict(
            Unit.of(
                (name, exponent * power)
                for symbol, power in self.powers
                for name, exponent in symbols.meaning(symbol).dimension.items()
            ).powers
        )

    def factor_to(self, other: "Unit") -> float:
        """What a difference in this unit is multiplied by to be in `other`."""
        ratio = self / other
        if ratio.dimension:
            raise Refusal(f"{self} cannot be converted to {other}{_unknown(ratio)}")
        try:
            factor = math.prod(symbols.meaning(s).scale ** float(p) for s, p in ratio.powers)
        except OverflowError:
            factor = math.inf
        if not 1e-200 < factor < 1e200:
            raise Refusal(f"{self} and {other} are too far apart in size to convert")
        return float(f"{factor:.15g}")

    def shift_to(self, other: "Unit") -> float:
        """What is added after `factor_to` to convert a point on a temperature scale."""
        if self.zero == other.zero:
            return 0.0
        return round((self.zero - other.zero) * KELVIN.factor_to(other), 11)


ONE = Unit()
KELVIN = Unit((("K", Fraction(1)),))


_TURNS = {"rpm", "RPM", "obr", "rev"}


def counts_turns(unit: Unit) -> bool:
    return any(symbol in _TURNS and power > 0 for symbol, power in unit.powers)


def mixes_turns_and_radians(one: Unit, other: Unit) -> bool:
    """rpm and rad/s are both per second, yet differ by a 2π that no unit supplies."""
    names = {symbol for symbol, _ in (one / other).powers}
    return bool(names & {"rad", "°"} and names & {*_TURNS, "Hz", "kHz"})


def _unknown(unit: Unit) -> str:
    names = [quoted(symbol) for symbol, _ in unit.powers if not symbols.meaning(symbol).known]
    return f" ({' and '.join(names)}: not a known unit)" if names else ""


@lru_cache(maxsize=4096)
def parse_unit(typed: str | None) -> Unit:
    """The unit written as `typed`; no unit is the unit one."""
    text = unicodedata.normalize("NFKC", tidy(typed or "").replace("˚", "°"))
    text = text.replace("−", "-").replace("° C", "°C").removesuffix(".")
    text = re.sub(r"(?i) (s\.? ?m|d\.? ?[mw]|św\.? ?m)$", "", text)  # of dry or fresh matter
    if text in ("", "1", "-"):
        return ONE
    if re.match(r"% ?(\(|[^\W\d])", text):  # % RH, % (m/m) and % obj. are all per cent
        text = "%"
    if symbols.is_level(text) and "/" not in text:
        return Unit(((text, Fraction(1)),))
    tokens, position = [], 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if token is None or len(text) > 100:
            raise _unreadable(text)
        tokens.append(token)
        position = token.end()
    tokens.reverse()
    unit = _product(tokens, text)
    if tokens:
        raise _unreadable(text)
    return unit


def _product(tokens: list[re.Match[str]], text: str) -> Unit:
    unit, divided = ONE, False
    while tokens and tokens[-1]["mark"] != ")":
        mark = tokens.pop()["mark"] if tokens[-1]["mark"] not in (None, "(") else None
        if mark == "/":
            unit, divided = unit / _factor(tokens, text), True
        elif divided:
            raise Refusal(
                f"in the unit {quoted(text)} it is unclear what the '/' covers. "
                "Use brackets, as in W/(m·K), and put any remark in the name"
            )
        else:
            unit = unit * _factor(tokens, text)
    return unit


def _factor(tokens: list[re.Match[str]], text: str) -> Unit:
    token = tokens.pop() if tokens else None
    if token and token["mark"] == "(":
        unit = _product(tokens, text)
        if not tokens:
            raise _unreadable(text)
        tokens.pop()
    elif token and token["count"]:
        unit = ONE if token["count"] == "1" else Unit(((token["count"], Fraction(1)),))
        if tokens and tokens[-1]["symbol"]:  # the 100 ml of g/100 ml is one factor
            return unit * _factor(tokens, text)
    elif token and token["symbol"]:
        unit = Unit.of([(symbols.spelling(token["symbol"]), Fraction(token["digits"] or 1))])
    else:
        raise _unreadable(text)
    if tokens and tokens[-1]["power"]:
        unit = unit ** Fraction(tokens.pop()["power"])
    return unit


def _unreadable(text: str) -> Refusal:
    return Refusal(f"cannot read the unit {quoted(text)}. Write it like mA, N/mm2 or J/(kg·K)")
