"""Lab formulas that carry their own conversion, which converting the units would apply twice."""

import math
from collections.abc import Iterator, Mapping, Sequence

from pipeline.job.faults import Refusal, quoted
from pipeline.job.formula import Call, Node, Operation, names_in, walk
from pipeline.job.units import Unit, counts_turns, parse_unit
from pipeline.uncertainty.dimensions import UnitCheck
from pipeline.uncertainty.model import value_of

# km/h, degrees, inches, Fahrenheit, and Nm·rpm in W.
_WELL_KNOWN = (3.6, 180 / math.pi, 25.4, 1.8, 30 / math.pi)
#: A factor this large may hide a prefix, as 1273 does 4000/π. A beam's 384 stays below it.
_HIDES_A_PREFIX = 500
#: How far, in decades, a lab's rounding moves a conversion: 4.2 for the calorie's 4.184.
_ROUNDED = math.log10(1.005)
_AS_TYPED = "write 'check_units: false' to use the formula as typed"


def bare_factors(tree: Node, numbers: Mapping[str, float], text: str) -> Iterator[float]:
    """The sizes of the numbers that an equation multiplies or divides by.

    `numbers` holds the earlier equations that are nothing but a number.
    """
    factors = (
        abs(value_of(side, numbers, text))
        for node, _ in walk(tree)
        if isinstance(node, Operation) and node.sign in "*/" and not _is_level(node)
        for side in (node.left, node.right)
        if numbers.keys() >= set(names_in(side))
    )
    return filter(None, factors)


def _is_level(product: Operation) -> bool:
    """The 10 of 10*log10(P/P0) is the decibel's."""
    return isinstance(product.right, Call) and product.right.function == "log10"


def refuse_double_conversion(check: UnitCheck, factors: Sequence[float]) -> None:
    if check.conversions and check.doubtful:
        raise Refusal(
            "adds a bare number to a percentage, an angle or a temperature, so the unit of that "
            f"number is unclear. Make it an input with a unit, or {_AS_TYPED}",
            "model",
        )
    # A named constant is mostly a dilution, so it is suspect only as the very conversion.
    named = [abs(check.values[key]) for key in check.constants if not check.known[key].unit.powers]
    if check.conversions and (
        any(_may_convert(factor, check.conversions) for factor in factors)
        or any(math.isclose(n, max(c, 1 / c)) for n in named if n > 10 for c in check.conversions)
    ):
        raise Refusal(
            "has a number that looks like a conversion (such as 100, 1000 or 60), and its units "
            "also call for one, so it could apply twice. If it is one, delete it: units convert "
            f"by themselves, also to %. Or {_AS_TYPED}, "
            "or 'check_units: true' if that number is no conversion",
            "model",
        )


def refuse_power_without_pi(check: UnitCheck, factors: Sequence[float], result: Unit) -> None:
    """Torque times a speed in turns has the dimension of power, but is 2π too small."""
    if not any(counts_turns(each.unit) for each in check.known.values()):
        return
    torque_or_force = [parse_unit(unit).dimension for unit in ("Nm", "N")]
    if (
        any(each.unit.dimension in torque_or_force for each in check.known.values())
        and not (result / parse_unit("W")).dimension
        and not check.has_pi
        and all(factor == round(factor) for factor in factors)
    ):
        raise Refusal(
            "gives a power from a speed in turns, without the 2π that no unit supplies. Write it "
            "as in 2*pi*n*M, or 'check_units: true' if none is needed",
            "model",
        )


def refuse_degrees_as_radians(tree: Node, in_degrees: set[str], text: str) -> None:
    """With its units unchecked, a formula must convert its angles itself."""
    for node, _ in walk(tree):
        if isinstance(node, Call) and node.function in ("sin", "cos", "tan"):
            names, factors = set(names_in(node.argument)), bare_factors(node.argument, {}, text)
            if names and names <= in_degrees and all(0.1 < factor < 10 for factor in factors):
                raise Refusal(
                    f"in {quoted(text)}, 'check_units: false' would take degrees for radians. "
                    f"Write it as in {node.function}(a*pi/180)",
                    "model",
                )


def _may_convert(factor: float, conversions: Sequence[float]) -> bool:
    """Whether a bare factor looks like a conversion, given those that the units call for."""
    sizes = (factor, 1 / factor)
    return (
        (factor != 1 and _same_digits(factor, 1, 1e-9))
        or factor % 100 == 0  # 200 may be a dilution times 100
        or round(max(sizes), 6) % 30 == 0  # minutes and degrees: π·n/30, 120·f/p, 360·t/T
        or max(sizes) >= _HIDES_A_PREFIX
        or any(math.isclose(size, known, rel_tol=1e-3) for size in sizes for known in _WELL_KNOWN)
        or any(
            _same_digits(size, conversion, _ROUNDED)
            for conversion in conversions
            for size in sizes
            if not _same_digits(conversion, 1, 1e-9)
        )
    )


def _same_digits(first: float, second: float, within: float) -> bool:
    """Whether two numbers differ by a power of ten alone."""
    decades = math.log10(first) - math.log10(second)
    return abs(decades - round(decades)) < within
