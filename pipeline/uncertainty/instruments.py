"""An instrument of the register, used for one quantity on one day."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from pipeline.job.details import Period
from pipeline.job.faults import Notice, Refusal, quoted, suggestion
from pipeline.job.lab import Instrument
from pipeline.job.sources import Registered
from pipeline.uncertainty import type_b
from pipeline.uncertainty.components import Component
from pipeline.uncertainty.frame import Frame


@dataclass(frozen=True)
class Register:
    """The lab's instruments, and the days on which a test used them."""

    instruments: Mapping[str, Instrument]
    tested: Period | None

    def in_calibration(self, name: str) -> Instrument:
        if name not in self.instruments:
            hint = suggestion(name, list(self.instruments)[:200]) or "Add it to 'instruments' there"
            raise Refusal(f"{quoted(name)} is not in the register of lab.yaml. {hint}")
        instrument, tested = self.instruments[name], self.tested
        if tested and instrument.due and tested.to > instrument.due:
            raise Refusal(
                f"{quoted(name)} was out of calibration on {tested.to}: it was due on "
                f"{instrument.due}. Enter its new certificate in lab.yaml, or test again"
            )
        if tested and instrument.calibrated and tested.from_ < instrument.calibrated:
            raise Refusal(
                f"{quoted(name)} was calibrated on {instrument.calibrated}, after the test on "
                f"{tested.from_}. Register the certificate that held then under another id"
            )
        return instrument

    def notices(self, name: str) -> list[Notice]:
        undated = self.tested is None and self.instruments[name].due
        return [Notice("calibration-unchecked", {"instrument": name})] if undated else []


def use_instrument(
    source: Registered, register: Register, frame: Frame, readings: Sequence[Decimal]
) -> tuple[list[Component], Decimal]:
    """The instrument's components, and the correction from its certificate."""
    instrument = register.in_calibration(source.instrument)
    frame = replace(frame, figures_in=instrument.unit)
    try:
        check_range(instrument, frame, readings)
        components = [type_b.evaluate_source(own, frame) for own in instrument.sources]
        correction = Decimal(0)
        if instrument.points:
            certificate, correction = _certificate_at(instrument, frame)
            components.insert(0, replace(certificate, group="instrument"))
    except Refusal as refusal:
        raise Refusal(f"{quoted(instrument.id)} of the register: {refusal}") from None
    if not components:
        raise Refusal(f"{quoted(instrument.id)} has no 'sources' or 'points'. Add them in lab.yaml")
    title = source.name or instrument.name or instrument.id
    return [
        replace(
            type_b.with_dof(component, source),
            name=f"{title}: {component.name}" if component.name else title,
            group=component.group if source.group == "instrument" else source.group,
            instrument=instrument.id,
        )
        for component in components
    ], correction


def check_range(instrument: Instrument, frame: Frame, readings: Sequence[Decimal]) -> None:
    if instrument.range is None:
        return
    low, high = instrument.range.from_, instrument.range.to
    if low and min(readings) < frame.point(low):
        raise Refusal(_outside(min(readings), frame, f"below its range, which starts at {low}"))
    if high and max(readings) > frame.point(high):
        raise Refusal(_outside(max(readings), frame, f"above its range, which ends at {high}"))


def _outside(reading: Decimal, frame: Frame, where: str) -> str:
    value = f"{float(reading):.10g} {frame.unit or ''}".strip()
    return f"{value} is {where}. Use an instrument that covers it"


def _certificate_at(instrument: Instrument, frame: Frame) -> tuple[Component, Decimal]:
    """The correction is interpolated; U is the larger of the two neighbouring points'."""
    points = {frame.point(point.at): point for point in instrument.points}
    if len(points) < len(instrument.points):
        raise Refusal("two certificate points are at the same value. Keep one")
    below = max((at for at in points if at <= frame.estimate), default=None)
    above = min((at for at in points if at >= frame.estimate), default=None)
    if len(points) == 1 and instrument.range:
        below = above = next(iter(points))
    if below is None or above is None:
        first, last = (points[end(points)].at for end in (min, max))
        where = f"outside the range of its certificate's points, {first} to {last}"
        raise Refusal(_outside(frame.estimate, frame, where))
    ends = points[below], points[above]
    certificate = max(
        (type_b.from_certificate(frame.span(end.expanded), end.k) for end in ends),
        key=lambda component: (component.stated, component.u),
    )
    low, high = (frame.span(end.correction) for end in ends)
    share = (frame.estimate - below) / (above - below) if above != below else 0
    return certificate, low + share * (high - low)
