"""Lab formulas that carry their own conversion, which converting the units would apply twice."""

import math
from collections.abc import Iterator, Mapping, Sequence

from pipeline.job.formula import Node, Operation, names_in, walk
from pipeline.uncertainty.model import value_of

# Minutes, hours, km/h, degrees (twice), inches, Fahrenheit, and Nm·rpm in W and in kW.
_WELL_KNOWN = (60, 3600, 3.6, 180, 180 / math.pi, 25.4, 1.8, 30 / math.pi, 30_000 / math.pi)
#: A factor this large may hide a prefix, as 1273 does 4000/π. A beam's 384 stays below it.
_HIDES_A_PREFIX = 500
#: How far, in decades, a lab's rounding moves a conversion: 4.2 for the calorie's 4.184.
_ROUNDED = math.log10(1.005)


def bare_factors(tree: Node, numbers: Mapping[str, float], text: str) -> Iterator[float]:
    """The sizes of the numbers that an equation multiplies or divides by.

    `numbers` holds the earlier equations that are nothing but a number.
    """
    factors = (
        abs(value_of(side, numbers, text))
        for node, _ in walk(tree)
        if isinstance(node, Operation) and node.sign in "*/"
        for side in (node.left, node.right)
        if numbers.keys() >= set(names_in(side))
    )
    return filter(None, factors)


def may_convert(factor: float, conversions: Sequence[float]) -> bool:
    """Whether a bare factor looks like a conversion, given those that the units call for."""
    sizes = (factor, 1 / factor)
    return (
        (factor != 1 and _same_digits(factor, 1, 1e-9))
        or factor % 100 == 0  # 200 may be a dilution times 100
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
