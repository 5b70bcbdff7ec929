"""Lab formulas that carry their own conversion, which converting the units would apply twice."""

import math
from collections.abc import Mapping

from pipeline.job.formula import Node, Operation, names_in, walk
from pipeline.uncertainty.model import value_of

# Minutes, hours, km/h, degrees (twice), inches, Fahrenheit, and Nm·rpm in W and in kW.
_WELL_KNOWN = (60, 3600, 3.6, 180, 180 / math.pi, 25.4, 1.8, 30 / math.pi, 30_000 / math.pi)


def carries_own_conversion(tree: Node, numbers: Mapping[str, float], text: str) -> bool:
    """Whether an equation multiplies or divides by a number that looks like a conversion.

    `numbers` holds the earlier equations that are nothing but a number.
    """
    factors = (
        abs(value_of(side, numbers, text))
        for node, _ in walk(tree)
        if isinstance(node, Operation) and node.sign in "*/"
        for side in (node.left, node.right)
        if numbers.keys() >= set(names_in(side))
    )
    return any(map(_converts, filter(None, factors)))


def _converts(factor: float) -> bool:
    decades = math.log10(factor)
    power_of_ten = abs(decades - round(decades)) < 1e-9 < abs(decades)
    sizes = (factor, 1 / factor)
    well_known = any(math.isclose(s, k, rel_tol=1e-3) for s in sizes for k in _WELL_KNOWN)
    return power_of_ten or well_known or factor % 100 == 0  # 2000 may be a dilution times 1000
