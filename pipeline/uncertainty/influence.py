"""Influence quantities: a coefficient times a deviation, either of which may be uncertain."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from pipeline.job import symbols
from pipeline.job.faults import Refusal, under
from pipeline.job.figures import Figure
from pipeline.job.sources import InfluenceTerm, InfluenceTerms
from pipeline.job.units import ONE, Unit, parse_unit
from pipeline.uncertainty.distributions import Factor, Normal, Product, within_limit
from pipeline.uncertainty.frame import Frame


def product(terms: InfluenceTerms, frame: Frame) -> Product:
    """The influence, with its coefficient scaled to give an effect in the quantity's unit."""
    with under("coefficient"):
        coefficient, coefficient_unit = _factor(terms.coefficient)
    with under("deviation"):
        deviation, deviation_unit = _factor(terms.deviation)
    scale = _scale(coefficient_unit, deviation_unit, frame)
    scaled = replace(coefficient, value=coefficient.value * scale, u=coefficient.u * abs(scale))
    return Product(scaled, deviation, terms.corrected)


def correction(influence: Product) -> float:
    """What is added to the estimate."""
    effect = influence.coefficient.value * influence.deviation.value
    return -effect if influence.corrected else 0.0


def _factor(term: InfluenceTerm) -> tuple[Factor, Unit]:
    value, spread = term.value or Figure(Decimal(0)), term.limit or term.standard
    width = Decimal(0)
    unit = value.unit
    if spread and spread.fraction is not None and value.number and spread.unit != value.unit:
        width = spread.fraction * abs(value.number)
    elif spread:
        unit = unit or spread.unit
        width = spread.point(unit, difference=True)
    if term.limit:
        shape = within_limit(term)
        return Factor(float(value.number), float(width) / shape.divisor, shape), parse_unit(unit)
    return Factor(float(value.number), float(width), Normal()), parse_unit(unit)


def _scale(coefficient: Unit, deviation: Unit, frame: Frame) -> float:
    target = parse_unit(frame.unit)
    if coefficient == deviation == ONE:
        return parse_unit(frame.figures_in).factor_to(target) if frame.figures_in else 1.0
    per = [symbol for symbol, power in coefficient.powers if power < 0]
    if deviation == ONE and len(per) == 1:  # 8 beside 50 ppm/°C is 8 °C
        deviation = Unit(((per[0], Fraction(1)),))
    effect = coefficient * deviation
    is_share = any(symbol in symbols.FRACTIONS for symbol, _ in coefficient.powers)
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
