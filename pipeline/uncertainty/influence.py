"""Influence quantities: a coefficient times a deviation, either of which may be uncertain."""

import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from pipeline.job import symbols
from pipeline.job.faults import Refusal, quoted, under
from pipeline.job.figures import Figure
from pipeline.job.sources import InfluenceTerm, InfluenceTerms
from pipeline.job.units import ONE, Unit, parse_unit
from pipeline.uncertainty.distributions import Factor, Normal, Product, within_limit
from pipeline.uncertainty.frame import Frame

#: Humidity and the like. Such a per cent is a unit of its own, and no share of the value.
_PER_CENT, _PER_PER_CENT = "per_cent", re.compile(r"/ ?%.*")


def product(terms: InfluenceTerms, frame: Frame) -> Product:
    """The influence, with its coefficient scaled to give an effect in the quantity's unit."""
    with under("coefficient"):
        coefficient, typed = _factor(terms.coefficient, in_per_cent=False)
        typed, per_cent = _PER_PER_CENT.subn(f"/{_PER_CENT}", typed)
        coefficient_unit = parse_unit(typed)
    with under("deviation"):
        deviation, typed = _factor(terms.deviation, in_per_cent=bool(per_cent))
        deviation_unit = parse_unit(_PER_CENT if per_cent and typed[:1] == "%" else typed)
    scale = _scale(coefficient_unit, deviation_unit, frame)
    scaled = replace(coefficient, value=coefficient.value * scale, u=coefficient.u * abs(scale))
    return Product(scaled, deviation, terms.corrected)


def correction(influence: Product) -> float:
    """What is added to the estimate."""
    effect = influence.coefficient.value * influence.deviation.value
    return -effect if influence.corrected else 0.0


def _factor(term: InfluenceTerm, *, in_per_cent: bool) -> tuple[Factor, str]:
    """The term, and its unit as typed."""
    value, spread = term.value or Figure(Decimal(0)), term.limit or term.standard
    width = Decimal(0)
    unit = value.unit
    if spread and spread.fraction is not None and value.number and spread.unit != value.unit:
        if in_per_cent and not spread.of_reading:
            raise Refusal(
                f"{quoted(spread)} is ambiguous for a deviation in %. Write {spread.number} alone "
                f"for that many %, or '{spread} of value' for a share of it"
            )
        width = spread.fraction * abs(value.number)
    elif spread:
        unit = unit or spread.unit
        width = spread.point(unit, difference=True)
    if term.limit:
        shape = within_limit(term)
        return Factor(float(value.number), float(width) / shape.divisor, shape), unit or ""
    return Factor(float(value.number), float(width), Normal()), unit or ""


def _scale(coefficient: Unit, deviation: Unit, frame: Frame) -> float:
    target = parse_unit(frame.unit)
    if coefficient == deviation == ONE:
        return parse_unit(frame.figures_in).factor_to(target) if frame.figures_in else 1.0
    per = [symbol for symbol, power in coefficient.powers if power < 0]
    if deviation == ONE and len(per) == 1:  # 8 beside 50 ppm/°C is 8 °C
        deviation = Unit(((per[0], Fraction(1)),))
    effect = coefficient * deviation
    is_share = any(s in symbols.FRACTIONS and power > 0 for s, power in coefficient.powers)
    if not effect.dimension and (is_share or target.dimension):
        if target.symbol in symbols.FRACTIONS:
            raise Refusal(
                f"{coefficient} is ambiguous for a quantity in {target}. "
                f"Write plain numbers whose product is in {target}",
                "coefficient",
            )
        return effect.factor_to(ONE) * float(frame.estimate)
    try:
        return effect.factor_to(target)
    except Refusal:
        raise Refusal(
            f"coefficient times deviation is in {effect}, which is neither {target} nor a share "
            "of the value. Give both their units, as in 50 ppm/°C and 8 °C"
        ) from None
