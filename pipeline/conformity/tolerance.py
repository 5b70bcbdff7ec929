"""Tolerance limits in the unit of a result."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal

from pipeline.job.faults import Refusal
from pipeline.job.requirements import Spec
from pipeline.uncertainty.frame import Frame


@dataclass(frozen=True)
class Limit:
    value: Decimal
    strict: bool = False


@dataclass(frozen=True)
class Tolerance:
    lower: Limit | None
    upper: Limit | None

    @classmethod
    def of(cls, spec: Spec, frame: Frame) -> "Tolerance":
        if spec.nominal and spec.tolerance:
            nominal = frame.point(spec.nominal, "nominal")
            half = replace(frame, estimate=nominal).span(spec.tolerance, "tolerance")
            if half == 0:
                raise Refusal(
                    "is a share of a zero nominal value. Write it as a number", "tolerance"
                )
            if spec.tolerance.unit:
                half = Decimal(format(half.normalize(), "f"))
            return cls(Limit(nominal - half), Limit(nominal + half))
        limits = {
            key: Limit(frame.point(getattr(spec, key), key), strict=key in ("above", "below"))
            for key in spec.given("min", "above", "max", "below")
        }
        lower, upper = (
            limits.get("min") or limits.get("above"),
            limits.get("max") or limits.get("below"),
        )
        if lower and upper and lower.value >= upper.value:
            low, high = limits
            raise Refusal(
                f"{low} ({lower.value:f}) must be less than {high} ({upper.value:f}). Correct one",
                low,
            )
        return cls(lower, upper)

    def holds(self, low: Decimal, high: Decimal) -> bool:
        """Whether all of the interval is inside."""
        return self._not_below(low) and self._not_above(high)

    def touches(self, low: Decimal, high: Decimal) -> bool:
        """Whether any of the interval is inside."""
        return self._not_below(high) and self._not_above(low)

    def _not_below(self, value: Decimal) -> bool:
        limit = self.lower
        return limit is None or value > limit.value or (value == limit.value and not limit.strict)

    def _not_above(self, value: Decimal) -> bool:
        limit = self.upper
        return limit is None or value < limit.value or (value == limit.value and not limit.strict)

    @property
    def ends(self) -> tuple[float, float]:
        lower, upper = self.lower, self.upper
        return float(lower.value) if lower else -math.inf, float(upper.value) if upper else math.inf
