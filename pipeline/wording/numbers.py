"""Numbers as a report prints them."""

import re
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal

from pipeline.job.numbers import plain
from pipeline.uncertainty.rounding import cleared, cleared_beside, to_step

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def times_ten(power: int) -> str:
    return f" × 10{str(power).translate(_RAISED)}" if power else ""


def pretty_unit(unit: str | None) -> str:
    """N/mm2 as N/mm², and nothing for the unit one."""
    if unit in (None, "1", "-"):
        return ""
    power = r"(?:\^|\*\*)(-?\d+)(?![.\d])|(?:(?<=\b[kcdmµμ]m)|(?<=\b[ms]))(-?[1-4])(?!\w)"
    return re.sub(power, lambda found: (found[1] or found[2]).translate(_RAISED), str(unit))


def with_unit(number: str, unit: str | None) -> str:
    shown = pretty_unit(unit)
    return number + shown if shown in ("", "°") else f"{number} {shown}"


@dataclass(frozen=True)
class Numbers:
    mark: str
    percent_pattern: str

    def exact(self, number: Decimal | str, power: int = 0) -> str:
        """Every digit of the number, after `power` has been taken out of it."""
        sign, digits, exponent = Decimal(number).as_tuple()
        shifted = Decimal((sign, digits, int(exponent) - power))
        return plain(shifted).replace(".", self.mark).replace("-", "−")

    def typed(self, number: Decimal | str) -> str:
        """A figure of the job with its own digits, and a power of ten if it would run long."""
        number = Decimal(number)
        long = number.adjusted() < -6 or int(number.as_tuple().exponent) > 5
        power = number.adjusted() if number and long else 0
        return self.exact(number, power) + times_ten(power)

    def significant(self, number: float | None, digits: int = 3) -> str:
        if number is None or number == 0:
            return "–" if number is None else "0"
        exact = cleared(number)
        rounded = to_step(exact, Decimal(1).scaleb(exact.adjusted() - digits + 1))
        rounded = rounded.quantize(Decimal(1).scaleb(rounded.adjusted() - digits + 1))
        if -5 < rounded.adjusted() < 6:
            return self.exact(to_step(exact, Decimal(1)) if abs(rounded) >= 10**digits else rounded)
        return self.exact(rounded, rounded.adjusted()) + times_ten(rounded.adjusted())

    def short(self, number: float | None, digits: int = 4) -> str:
        """At most so many significant digits, and no trailing zeros."""
        zeros = rf"(?:({re.escape(self.mark)}\d*[1-9])|{re.escape(self.mark)})0*(?= |$)"
        return re.sub(zeros, r"\1", self.significant(number, digits))

    def beside(self, value: float, u: float | None) -> str:
        """A value to the third significant digit of its uncertainty."""
        if not u:
            return self.short(value, 9)
        step = Decimal(1).scaleb(cleared(u).adjusted() - 2)
        rounded = to_step(cleared_beside(value, u), step)
        power = rounded.adjusted() if rounded and (step > 100 or rounded.adjusted() < -5) else 0
        return self.exact(rounded, power) + times_ten(power)

    def fixed(self, number: float, places: int) -> str:
        return self.exact(to_step(cleared(number), Decimal(1).scaleb(-places)))

    def dof(self, dof: float | None) -> str:
        if dof is None:
            return "∞"
        # Cut down, never rounded up, so that it agrees with the whole number that gave k.
        tenths = to_step(cleared(dof + 1e-6), Decimal("0.1" if dof < 100 else "1"), ROUND_FLOOR)
        return self.short(float(tenths))

    def per_cent(self, number: str) -> str:
        return self.percent_pattern.replace("{number}", number)

    def share(self, fraction: float | None, places: int = 1) -> str:
        return "–" if fraction is None else self.per_cent(self.fixed(100 * fraction, places))

    def level(self, p: float) -> str:
        """95 % for 0.95, and 95.4 % for the level that k = 2 gives."""
        set_by_hand = p == round(p, 4)
        return self.per_cent(self.short(100 * p, 4 if set_by_hand or p > 0.999 else 3))

    def probability(self, p: float) -> str:
        """Never 0 % or 100 %, which no measurement can show."""
        if 0.0001 <= p <= 0.9999:
            return self.share(p, 2)
        return f"> {self.share(0.9999, 2)}" if p > 0.5 else f"< {self.share(0.0001, 2)}"

    def relative(self, fraction: float, digits: int = 3) -> str:
        if 0 < fraction < 1e-4:
            return f"{self.significant(fraction * 1e6, digits)} ppm"
        return self.per_cent(self.significant(100 * fraction, digits))
