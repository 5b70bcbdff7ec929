"""Writing a result: U to its significant digits, the value to the same place (JCGM 100, 7.2.6)."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal, localcontext

from pipeline.job.numbers import last_place
from pipeline.job.settings import Rounding

_WIDE = Context(prec=400)


def cleared(uncertainty: float) -> Decimal:
    """An uncertainty without its float noise: 2 × 0.035 is 0.07, not a little more."""
    return Decimal(f"{uncertainty:.10g}")


def cleared_beside(value: float, uncertainty: float) -> Decimal:
    """A value without the digits that are noise, or a billionth of its uncertainty."""
    noise = Decimal(1).scaleb(cleared(uncertainty).adjusted() - 9)
    return Decimal(f"{value:.15g}").quantize(noise, context=_WIDE).normalize(_WIDE)


def to_step(number: Decimal, step: Decimal, rounding: str = ROUND_HALF_UP) -> Decimal:
    """A multiple of `step`, written to the step's last place."""
    with localcontext(_WIDE):
        return ((number / step).to_integral_value(rounding) * step).quantize(step)


def round_uncertainty(uncertainty: Decimal, rule: Rounding) -> Decimal:
    def digits(number: Decimal) -> int:
        return 1 if rule == "one-or-two" and number.as_tuple().digits[0] > 2 else 2

    def last_digit(number: Decimal) -> Decimal:
        return Decimal(1).scaleb(number.adjusted() - digits(number) + 1)

    mode = ROUND_HALF_UP if rule == "nearest" else ROUND_CEILING
    rounded = to_step(uncertainty, last_digit(uncertainty), mode)
    return rounded.quantize(last_digit(rounded))  # 0.0997 becomes 0.10, not 0.100


@dataclass(frozen=True)
class Rounded:
    value: Decimal
    uncertainty: Decimal
    #: Both are multiples of this.
    step: Decimal
    #: Whether `precision` made the step coarser than the uncertainty asks for.
    coarsened: bool


def round_result(
    value: float, uncertainty: float, rule: Rounding, finest: Decimal | None
) -> Rounded:
    """`finest` is the step below which the result must not go; U is then rounded up to it."""
    exact = cleared(uncertainty)
    rounded = round_uncertainty(exact, rule)
    step = Decimal(1).scaleb(last_place(rounded))
    coarsened = finest is not None and finest > step
    if finest and coarsened:
        rounded, step = to_step(exact, finest, ROUND_CEILING), finest
    return Rounded(to_step(cleared_beside(value, uncertainty), step), rounded, step, coarsened)


def round_interval(
    low: float, high: float, step: Decimal, rule: Rounding
) -> tuple[Decimal, Decimal]:
    """The ends of an asymmetric interval: outwards, under the rules that round U up."""
    down, up = (ROUND_HALF_UP,) * 2 if rule == "nearest" else (ROUND_FLOOR, ROUND_CEILING)
    first, last = (cleared_beside(end, high - low) for end in (low, high))
    return to_step(first, step, down), to_step(last, step, up)


def shared_power(value: Decimal, uncertainty: Decimal) -> int:
    """The power of ten to take out of both, where zeros would mislead or run long."""
    largest = max(abs(value), uncertainty).adjusted()
    return largest if last_place(uncertainty) > 0 or largest < -4 else 0
