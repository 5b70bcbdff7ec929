"""The finest step to which a result may be written, so that it looks no finer than its data."""

from decimal import Decimal

from pipeline.job.numbers import last_place
from pipeline.uncertainty.measurand import Measurand


def finest_step(measurand: Measurand, precision: str | Decimal) -> Decimal | None:
    if isinstance(precision, Decimal):
        return precision
    measured = [measurand.inputs[key] for key in measurand.uncertain]
    if precision == "readings":
        comparable = measurand.unit or not measurand.steps  # a ratio's places are not its inputs'
        alike = [m for m in measured if comparable and m.quantity.unit == measurand.unit]
        typed = [m.quantity.typed for m in alike if any(m.quantity.typed) or not measurand.steps]
        places = [last_place(number) for numbers in typed for number in numbers]
        return Decimal(1).scaleb(min(places)) if places else None
    if precision == "fewest-digits" and measurand.value:
        digits = [
            max(len(number.as_tuple().digits) for number in m.quantity.typed)
            for m in measured
            if any(m.quantity.typed)
        ]
        if digits:
            leading = Decimal(f"{measurand.value:.{min(digits) - 1}e}").adjusted()
            return Decimal(1).scaleb(leading - min(digits) + 1)
    return None
