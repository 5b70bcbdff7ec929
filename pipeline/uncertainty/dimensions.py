"""Checks a model's dimensions, and writes into it the conversions that its units call for."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from pipeline.job import symbols
from pipeline.job.faults import Refusal, quoted
from pipeline.job.formula import Call, Literal, Name, Node, Operation, names_in, walk
from pipeline.job.quantity import TemperatureKind
from pipeline.job.units import KELVIN, ONE, Unit
from pipeline.uncertainty.model import value_of

_THERMOMETRIC = ("K", "°C", "°F")
_AS_TYPED = "or write 'check_units: false' to use the numbers as typed"
_ASK = (
    "could be a temperature or a difference of temperatures. Write 'temperature: absolute' or "
    "'temperature: difference' beside the unit"
)
# Beside the powers of ten: minutes, hours, km/h, degrees and inches.
_CONVERSION_FACTORS = (60, 3600, 3.6, 180, 25.4)


@dataclass(frozen=True)
class Expression:
    """A tree with its unit.

    `zeros` counts the zeros of its temperature scale that a value holds: 1 for a temperature,
    0 for a difference, 2 for the sum of two temperatures, None where that cannot be told.
    """

    tree: Node
    unit: Unit
    zeros: float | None = 0
    #: Whether `zeros` rests on what the job states, not on a likely reading of it.
    stated: bool = True


def named(key: str, unit: Unit, value: float, kind: TemperatureKind | None) -> Expression:
    """An input, or the result of an earlier test."""
    if unit.symbol not in _THERMOMETRIC or kind:
        return Expression(Name(key), unit, int(kind == "absolute"))
    if unit.zero:  # 0 °C is as likely a correction as the ice point
        return Expression(Name(key), unit, 1 if value else None, stated=False)
    zeros = 0 if abs(value) < 50 else 1 if value >= 200 else None
    return Expression(Name(key), unit, zeros, stated=False)


def carries_own_conversion(tree: Node, text: str) -> bool:
    """Whether an equation multiplies or divides by a number that looks like a conversion."""
    for node, _ in walk(tree):
        if isinstance(node, Operation) and node.sign in "*/":
            for side in (node.left, node.right):
                if not names_in(side) and _converts(abs(value_of(side, {}, text))):
                    return True
    return False


def _converts(factor: float) -> bool:
    decades = math.log10(factor or 1)
    return factor in _CONVERSION_FACTORS or (abs(decades - round(decades)) < 1e-9 < abs(decades))


class UnitCheck:
    """Works through the equations of one model. `converted` tells whether it changed a number."""

    def __init__(self, values: Mapping[str, float], constants: set[str]) -> None:
        self.values, self.constants = values, constants
        self.known: dict[str, Expression] = {}
        self.text = ""
        self.converted = False
        #: Whether a bare number met a percentage, as in 100 - w.
        self.doubtful = False

    def equation(self, tree: Node, text: str) -> Expression:
        self.text = text
        return self._expression(tree)

    def result(self, found: Expression, unit: Unit, kind: TemperatureKind | None) -> Expression:
        """The last equation, in the test's unit."""
        if (found.unit / unit).powers and (found.unit / unit).dimension:
            raise Refusal(
                f"the model gives {found.unit}, which cannot be converted to {unit}. "
                f"Correct the model or a unit, {_AS_TYPED}",
                "unit",
            )
        if kind:
            found = replace(found, zeros=int(kind == "absolute"), stated=True)
        elif found.unit.zero != unit.zero and found.zeros not in (0, 1):
            raise Refusal(f"the result in {found.unit} {_ASK}", "unit")
        return self._in(found, unit)

    def _refusal(self, problem: str) -> Refusal:
        return Refusal(f"in {quoted(self.text)}, {problem}", "model")

    def _in(self, given: Expression, unit: Unit) -> Expression:
        tree, factor = given.tree, given.unit.factor_to(unit)
        if factor != 1:
            tree, self.converted = Operation("*", tree, Literal(factor)), True
        if given.unit.zero != unit.zero and given.zeros != 0:
            if given.zeros is None:
                raise self._refusal(f"a value in {given.unit} {_ASK} of each such input")
            tree = Operation("+", tree, Literal(given.zeros * given.unit.shift_to(unit)))
        return replace(given, tree=tree, unit=unit)

    def _plain(self, given: Expression, role: str) -> Node:
        if given.unit.dimension:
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
            root = self._raised(argument, Fraction(1, 2))
            return replace(root, tree=Call("sqrt", root.tree))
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
        fraction = Fraction(value_of(power, self.values, self.text)).limit_denominator(1000)
        raised = self._raised(base, fraction)
        return replace(raised, tree=Operation(sign, raised.tree, power))

    def _raised(self, base: Expression, power: Fraction) -> Expression:
        base = self._as_factor(base)
        return Expression(base.tree, base.unit**power)

    def _as_factor(self, given: Expression) -> Expression:
        """A Celsius temperature enters a product in kelvin, and a difference as it is."""
        if not given.unit.zero or given.zeros == 0:
            return given
        if not given.stated:
            raise self._refusal(f"a factor in {given.unit} {_ASK} of each such input")
        return self._in(given, KELVIN)

    def _product(self, sign: str, left: Expression, right: Expression) -> Expression:
        for scaled, number in ((left, right), (right, left)):
            if not names_in(number.tree) and (sign == "*" or number is right):
                factor = value_of(number.tree, {}, self.text)
                zeros = scaled.zeros and scaled.zeros * (
                    factor if sign == "*" else 1 / (factor or 1)
                )
                return replace(scaled, tree=Operation(sign, left.tree, right.tree), zeros=zeros)
        if not self._per_degree(sign, left, right):
            left, right = self._as_factor(left), self._as_factor(right)
        tree = Operation(sign, left.tree, right.tree)
        unit = left.unit * right.unit if sign == "*" else left.unit / right.unit
        if unit.symbol in _THERMOMETRIC:
            small = unit.zero or abs(value_of(tree, self.values, self.text)) < 50
            return Expression(tree, unit, 0 if small else None, stated=False)
        return Expression(tree, unit)

    def _per_degree(self, sign: str, left: Expression, right: Expression) -> bool:
        """Whether a coefficient per °C meets a value in °C, as in a·t or a·t·t."""
        return sign == "*" and any(
            not (value.stated and value.zeros)
            and dict(other.unit.powers).get(value.unit.symbol or "", 0) < 0
            for value, other in ((left, right), (right, left))
        )

    def _sum(self, sign: str, left: Expression, right: Expression) -> Expression:
        if bool(names_in(left.tree)) != bool(names_in(right.tree)):
            if joined := self._with_number(sign, left, right):
                return joined
        if (left.unit / right.unit).dimension:
            raise self._refusal(
                f"{left.unit} and {right.unit} cannot be added or subtracted. Correct the model "
                f"or a unit (a constant with a unit is an input), {_AS_TYPED}"
            )
        if sign == "+" and left.zeros == 1 and right.zeros is None:
            right = replace(right, zeros=0)
        unit = (
            right.unit if right.unit == ONE or (right.unit.zero and not left.zeros) else left.unit
        )
        left, right = self._in(left, unit), self._in(right, unit)
        zeros = None
        if left.zeros is not None and right.zeros is not None:
            zeros = left.zeros + right.zeros if sign == "+" else left.zeros - right.zeros
        if sign == "-" and zeros and right.zeros and not right.stated:
            zeros = None
        stated = all(side.stated or side.zeros == 0 for side in (left, right))
        return Expression(Operation(sign, left.tree, right.tree), unit, zeros, stated)

    def _with_number(self, sign: str, left: Expression, right: Expression) -> Expression | None:
        """A bare number may meet a temperature (t - 20, t + 273.15), and zero may meet anything."""
        given, bare = (left, right) if names_in(left.tree) else (right, left)
        number, tree = value_of(bare.tree, {}, self.text), Operation(sign, left.tree, right.tree)
        kelvin_offset = 273 <= number <= 273.2
        if given.unit.symbol == "°C" and sign == "+" and kelvin_offset:
            return Expression(tree, KELVIN, 1)
        if given.unit.symbol == "K" and sign == "-" and kelvin_offset:
            return Expression(tree, Unit((("°C", Fraction(1)),)), 1)
        if given.unit.symbol in _THERMOMETRIC and sign == "-" and number:
            reference = given.zeros != 0 and abs(number) >= 4
            return Expression(tree, given.unit, 0 if reference else given.zeros, given.stated)
        if given.unit.symbol in _THERMOMETRIC or number == 0:
            return replace(given, tree=tree)
        self.doubtful |= number != 1 and given.unit.symbol in symbols.FRACTIONS
        return None
