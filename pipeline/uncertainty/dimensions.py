"""Checks a model's dimensions, and writes into it the conversions that its units call for."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from pipeline.job import symbols
from pipeline.job.faults import Refusal, quoted
from pipeline.job.formula import Call, Literal, Name, Node, Operation, names_in, walk
from pipeline.job.quantity import TemperatureKind
from pipeline.job.units import KELVIN, ONE, Unit, mixes_turns_and_radians
from pipeline.uncertainty.model import value_of

_THERMOMETRIC = ("K", "°C", "°F")
_LARGEST_CORRECTION = 10
_AS_TYPED = "or write 'check_units: false' to use the numbers as typed"
_ASK_INPUT = (
    "could be meant in two ways. Beside the unit of each such input write 'temperature: absolute' "
    "to have it converted to kelvin, or 'temperature: difference' to use its number as typed, "
    "which also suits a formula written for °C"
)
_ASK_RESULT = (
    "could be a temperature or a difference of temperatures. Beside the test's unit write "
    "'temperature: absolute' or 'temperature: difference'"
)


@dataclass(frozen=True)
class Expression:
    """A tree with its unit, and what is known of it as a temperature.

    `zeros` counts the zeros of its scale that the value holds: 1 for a temperature, 0 for a
    difference, 2 for the sum of two temperatures, None where that cannot be told.
    """

    tree: Node
    unit: Unit
    zeros: float | None = 0
    #: Whether it rests on a reading in °C of which the job does not say what it is.
    unstated: bool = False
    #: Whether such a reading is a factor of it, which only a coefficient per °C makes right.
    unsettled: bool = False


def named(key: str, unit: Unit, value: float, kind: TemperatureKind | None) -> Expression:
    """An input, or the result of an earlier test."""
    if unit.symbol not in _THERMOMETRIC or kind:
        return Expression(Name(key), unit, int(kind == "absolute"))
    if unit.zero:  # 0 °C is as likely a correction as the ice point
        return Expression(Name(key), unit, 1 if value else None, unstated=True)
    small, large = abs(value) < symbols.KELVIN_DIFFERENCE, value >= symbols.KELVIN_TEMPERATURE
    return Expression(Name(key), unit, 0 if small else 1 if large else None)


class UnitCheck:
    """Works through the equations of one model."""

    def __init__(self, values: Mapping[str, float], constants: set[str]) -> None:
        self.values, self.constants = values, constants
        self.known: dict[str, Expression] = {}
        self.text = ""
        #: The factors by which it has changed the size of a number.
        self.conversions: list[float] = []
        #: Whether a number was added that may be the formula's own conversion, as in 100 - w.
        self.doubtful = False
        self.has_pi = False

    def equation(self, tree: Node, text: str) -> Expression:
        self.text = text
        self.has_pi |= _has_pi(tree)
        return self._settled(self._expression(tree))

    def result(self, found: Expression, unit: Unit, kind: TemperatureKind | None) -> Expression:
        """The last equation, in the test's unit."""
        units = (unit, *(each.unit for each in self.known.values()))
        levels = {symbol for each in units for symbol, _ in each.powers}
        if (found.unit / unit).dimension or (
            mixes_turns_and_radians(found.unit, unit) and not self.has_pi
        ):
            raise Refusal(
                f"the model gives {found.unit}, which cannot be converted to {unit}. "
                f"Correct the model or a unit (a constant with a unit is an input), {_AS_TYPED}",
                "unit",
            )
        if len(referred := sorted(filter(symbols.is_referred_level, levels))) > 1:
            problem = f"{' and '.join(referred)} have different references, and are not converted"
            raise Refusal(f"{problem}. Give them one unit, {_AS_TYPED}", "model")
        if kind:
            found = replace(found, zeros=int(kind == "absolute"), unstated=False)
        elif found.unit.zero != unit.zero and self._told(found).zeros not in (0, 1):
            raise Refusal(f"the result in {found.unit} {_ASK_RESULT}", "unit")
        return self._in(found, unit)

    def _refusal(self, problem: str) -> Refusal:
        return Refusal(f"in {quoted(self.text)}, {problem}", "model")

    def _value(self, tree: Node) -> float:
        return value_of(tree, self.values, self.text)

    def _told(self, given: Expression) -> Expression:
        """A few kelvin out of a product are a difference."""
        if given.zeros is None and not given.unit.zero:
            kelvin = self._value(given.tree) * given.unit.factor_to(KELVIN)
            return replace(given, zeros=0) if abs(kelvin) < symbols.KELVIN_DIFFERENCE else given
        return given

    def _settled(self, given: Expression) -> Expression:
        if given.unsettled:
            raise self._refusal(f"a factor in °C or °F {_ASK_INPUT}")
        return given

    def _in(self, given: Expression, unit: Unit) -> Expression:
        tree, factor = given.tree, given.unit.factor_to(unit)
        if factor != 1:
            tree = Operation("*", tree, Literal(factor))
            self.conversions.append(factor)
        if given.unit.zero != unit.zero:
            given = self._told(given)
            if given.zeros is None:
                raise self._refusal(f"a value in {given.unit} {_ASK_INPUT}")
            if given.zeros:
                tree = Operation("+", tree, Literal(given.zeros * given.unit.shift_to(unit)))
        return replace(given, tree=tree, unit=unit)

    def _plain(self, given: Expression, role: str) -> Node:
        if self._settled(given).unit.dimension:
            raise self._refusal(
                f"{role} is in {given.unit} but must have no dimension. Correct it, {_AS_TYPED}"
            )
        return self._in(given, ONE).tree

    def _expression(self, tree: Node) -> Expression:
        match tree:
            case Literal():
                return Expression(tree, ONE)
            case Name(key):
                return self.known[key]
            case Call(function, argument):
                return self._call(function, self._expression(argument))
            case Operation(sign, left, right):
                join = self._sum if sign in "+-" else self._power if sign == "^" else self._product
                return join(sign, self._expression(left), self._expression(right))

    def _call(self, function: str, argument: Expression) -> Expression:
        if function == "-":
            zeros = argument.zeros and -argument.zeros
            return replace(argument, tree=Call("-", argument.tree), zeros=zeros)
        if function == "abs":
            return replace(argument, tree=Call("abs", argument.tree))
        if function == "sqrt":
            base = self._as_factor(argument)
            return replace(base, tree=Call("sqrt", base.tree), unit=base.unit ** Fraction(1, 2))
        return Expression(Call(function, self._plain(argument, f"the argument of {function}")), ONE)

    def _power(self, sign: str, base: Expression, exponent: Expression) -> Expression:
        power = self._plain(exponent, "an exponent")
        if not base.unit.dimension:
            return Expression(Operation(sign, self._plain(base, ""), power), ONE)
        if not self.constants.issuperset(names_in(power)):
            raise self._refusal(
                f"a value in {base.unit} is raised to an uncertain power. Divide it by a "
                f"reference value first, {_AS_TYPED}"
            )
        base, fraction = self._as_factor(base), Fraction(self._value(power)).limit_denominator(1000)
        return replace(base, tree=Operation(sign, base.tree, power), unit=base.unit**fraction)

    def _as_factor(self, given: Expression) -> Expression:
        """An absolute temperature enters a product in kelvin, and anything else as it is."""
        if given.unit.zero and given.zeros and not given.unstated:
            given = self._in(given, KELVIN)
        unsettled = given.unsettled or (given.unstated and given.zeros != 0)
        return Expression(given.tree, given.unit, None, unsettled=unsettled)

    def _product(self, sign: str, left: Expression, right: Expression) -> Expression:
        for scaled, number in ((left, right), (right, left)):
            if not names_in(number.tree) and (sign == "*" or number is right):
                factor = self._value(number.tree)
                times = factor if sign == "*" else 1 / (factor or 1)
                tree = Operation(sign, left.tree, right.tree)
                return replace(scaled, tree=tree, zeros=scaled.zeros and scaled.zeros * times)
        for value, other in ((left, right), (right, left)):
            absolute = value.unit.zero and value.zeros and not value.unstated
            if absolute and sign == "*" and _degrees(other.unit) < 0:
                raise self._refusal(
                    f"a coefficient per {value.unit} multiplies an absolute temperature. To use "
                    "its number as typed, write 'temperature: difference'"
                )
        difference = any(side.unit.zero and side.zeros == 0 for side in (left, right))
        left, right = self._as_factor(left), self._as_factor(right)
        unit = left.unit * right.unit if sign == "*" else left.unit / right.unit
        cancelled = _degrees(unit) == 0 and not (left.unsettled and right.unsettled)
        unsettled = (left.unsettled or right.unsettled) and not cancelled
        zeros = 0 if difference and unit.zero else None
        return Expression(Operation(sign, left.tree, right.tree), unit, zeros, unsettled=unsettled)

    def _sum(self, sign: str, left: Expression, right: Expression) -> Expression:
        left, right = self._settled(left), self._settled(right)
        for given, other in ((left, right), (right, left)):
            if names_in(given.tree) and self._is_offset(sign, given, other):
                tree, number = Operation(sign, left.tree, right.tree), self._value(other.tree)
                if shifted := self._shifted(tree, given, number):
                    return shifted
        if (left.unit / right.unit).dimension:
            raise self._refusal(
                f"{left.unit} and {right.unit} cannot be added or subtracted. Correct the model "
                f"or a unit (a constant with a unit is an input), {_AS_TYPED}"
            )
        if sign == "+" and {left.zeros, right.zeros} == {1, None}:
            left, right = (replace(side, zeros=side.zeros or 0) for side in (left, right))
        if sign == "+" and left.zeros and right.zeros and left.unit.zero != right.unit.zero:
            raise self._refusal(f"of {left.unit} added to {right.unit}, one {_ASK_INPUT}")
        follow_right = right.unit == ONE or (right.unit.zero and not left.zeros)
        unit = right.unit if follow_right else left.unit
        left, right = self._in(left, unit), self._in(right, unit)
        zeros = None
        if left.zeros is not None and right.zeros is not None:
            zeros = left.zeros + right.zeros if sign == "+" else left.zeros - right.zeros
        if sign == "-" and zeros and right.zeros and right.unstated:
            zeros = None
        if {left.zeros, right.zeros} == {0, 1} and any(map(self._may_correct, (left, right))):
            zeros = None
        unstated = bool(unit.zero) and any(s.unstated and s.zeros != 0 for s in (left, right))
        return Expression(Operation(sign, left.tree, right.tree), unit, zeros, unstated)

    def _may_correct(self, given: Expression) -> bool:
        """A few °C beside a difference are as likely its correction as a temperature."""
        return given.unstated and abs(self._value(given.tree)) < _LARGEST_CORRECTION

    def _is_offset(self, sign: str, given: Expression, other: Expression) -> bool:
        """Whether `other` is a bare number, or a constant in kelvin that moves °C to a new zero."""
        names = names_in(other.tree)
        in_kelvin = (sign, given.unit.symbol, other.unit) == ("+", "°C", KELVIN)
        return not names or (in_kelvin and self.constants.issuperset(names))

    def _shifted(self, tree: Operation, given: Expression, number: float) -> Expression | None:
        """A bare number may meet a temperature or an angle, and zero may meet anything."""
        symbol, ice_point = given.unit.symbol, 273 <= number <= 273.2
        if ice_point and (symbol, tree.sign) in (("°C", "+"), ("K", "-")):
            return Expression(tree, KELVIN if symbol == "°C" else Unit((("°C", Fraction(1)),)), 1)
        if symbol in _THERMOMETRIC:
            self.doubtful |= number == 32
            # 234.5 + t counts from a zero of its own, and so may t - 20; t + 0.3 is only corrected.
            if tree.sign == "+" and given.zeros != 0 and number > 32:
                return Expression(tree, given.unit, 0)
            rebased = tree.sign == "-" and abs(number) >= (32 if given.zeros == 0 else 4)
            return Expression(tree, given.unit, None) if rebased else replace(given, tree=tree)
        has_pi = _has_pi(tree)
        if number == 0 or (symbol == "°" and not has_pi):
            return replace(given, tree=tree)
        if given.unit == ONE:
            self.doubtful |= number in (90, 180, 360)
        else:  # the 1 of 1 + w is the whole, but that of w + 1 may be one per cent
            whole = number == 1 and not (symbol == "%" and isinstance(tree.left, Name))
            self.doubtful |= not (whole or has_pi)
        return None


def _has_pi(tree: Node) -> bool:
    return any(node == Literal(math.pi) for node, _ in walk(tree))


def _degrees(unit: Unit) -> Fraction:
    """The power to which a unit holds °C or °F."""
    return sum(
        (power for symbol, power in unit.powers if symbol in symbols.SCALE_ZEROS), Fraction()
    )
