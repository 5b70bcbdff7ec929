"""Results outside the range that a method is accredited for."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal

from pipeline.conformity.tolerance import Tolerance
from pipeline.job.faults import Refusal
from pipeline.job.requirements import AccreditedRange
from pipeline.uncertainty.frame import Frame

Opinion = Literal["complies", "does-not-comply", "undecided"]


@dataclass(frozen=True)
class OutOfRange:
    side: Literal["below", "above"]
    end: Decimal
    #: The expanded uncertainty at that end, where the job gives it.
    U: Decimal | None

    def opinion(self, tolerance: Tolerance) -> Opinion:
        """What follows for every value beyond the end. The end itself was not measured."""
        outwards = Decimal(-1 if self.side == "below" else 1)
        nearest = self.end + outwards * Decimal(1).scaleb(self.end.adjusted() - 20)
        low, high = sorted((nearest, outwards * Decimal("inf")))
        if self.side == "below" and self.end > 0 and tolerance.lower and tolerance.lower.value == 0:
            low = Decimal(0)
        if tolerance.holds(low, high):
            return "complies"
        return "undecided" if tolerance.touches(low, high) else "does-not-comply"


def outside(value: Decimal, accredited: AccreditedRange, frame: Frame) -> OutOfRange | None:
    low = frame.point(accredited.from_, "from") if accredited.from_ else None
    high = frame.point(accredited.to, "to") if accredited.to else None
    if low is not None and high is not None and low >= high:
        raise Refusal("must be less than 'to'. Correct one", "from")
    if low is not None and value < low:
        U = replace(frame, estimate=low).span(accredited.expanded_from, "expanded_from")
        return OutOfRange("below", low, U or None)
    if high is not None and value > high:
        U = replace(frame, estimate=high).span(accredited.expanded_to, "expanded_to")
        return OutOfRange("above", high, U or None)
    return None
