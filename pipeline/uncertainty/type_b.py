"""Type B evaluation: a component for each kind of source (JCGM 100, 4.3)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from pipeline.job import sources as kinds
from pipeline.job.faults import Refusal, under
from pipeline.job.fields import ratio
from pipeline.uncertainty import influence
from pipeline.uncertainty.components import Component
from pipeline.uncertainty.distributions import (
    Distribution,
    Normal,
    Rectangular,
    normal_or_student,
    within_limit,
)
from pipeline.uncertainty.frame import Frame


def _within(kind: str, limit: Decimal | float, shape: Distribution | None = None) -> Component:
    shape = shape or Rectangular()
    u = float(limit) / shape.divisor
    return Component(kind, "B", u, shape, stated=float(limit), divisor=shape.divisor)


def from_certificate(expanded: Decimal, k: Decimal | None) -> Component:
    stated, divisor = float(expanded), float(k or 2)
    return Component("certificate", "B", stated / divisor, Normal(), stated=stated, divisor=divisor)


def _limit(source: kinds.Limit, frame: Frame) -> Component:
    return _within("limit", frame.span(source.limit, "limit"), within_limit(source))


def _standard(source: kinds.Standard, frame: Frame) -> Component:
    return Component("standard", "B", float(frame.span(source.standard, "standard")), Normal())


def _certificate(source: kinds.Certificate, frame: Frame) -> Component:
    return from_certificate(frame.span(source.expanded, "expanded"), source.k)


def _scale(source: kinds.Scale, frame: Frame) -> Component:
    division = frame.span(source.division, "division")
    return _within("scale", division if source.reads == "whole" else division / 2)


def _display(source: kinds.Display, frame: Frame) -> Component:
    return _within("display", frame.span(source.resolution, "resolution") / 2)


def _meter_range(figure: Any, frame: Frame) -> float:
    full_scale = frame.length(figure, "range")
    if abs(frame.estimate) > 2 * full_scale:
        raise Refusal(
            f"the reading {float(frame.estimate):g} is far beyond the range {float(full_scale):g}. "
            "Give the range that was used, with its unit",
            "range",
        )
    return float(full_scale)


def _digital(source: kinds.DigitalMeter, frame: Frame) -> Component:
    meter = source.digital
    with under("digital"):
        limit = ratio(meter.of_reading) * abs(float(frame.estimate))
        limit += float((meter.digits or 0) * frame.span(meter.resolution, "resolution"))
        if meter.range:
            limit += ratio(meter.of_range) * _meter_range(meter.range, frame)
    return _within("digital", limit)


def _analog(source: kinds.PointerMeter, frame: Frame) -> Component:
    with under("analog"):
        full_scale = _meter_range(source.analog.range, frame)
    return _within("analog", float(source.analog.class_) / 100 * full_scale)


def _influence(source: kinds.Influence, frame: Frame) -> Component:
    with under("influence"):
        product = influence.product(source.influence, frame)
    return Component("influence", "B", product.u, product)


_EVALUATE: dict[type[kinds.BaseSource], Callable[[Any, Frame], Component]] = {
    kinds.Limit: _limit,
    kinds.Standard: _standard,
    kinds.Certificate: _certificate,
    kinds.Scale: _scale,
    kinds.Display: _display,
    kinds.DigitalMeter: _digital,
    kinds.PointerMeter: _analog,
    kinds.Influence: _influence,
}


def evaluate_source(source: kinds.BaseSource, frame: Frame) -> Component:
    component = _EVALUATE[type(source)](source, frame)
    return with_dof(replace(component, name=source.name, group=source.group), source)


def with_dof(component: Component, source: kinds.BaseSource) -> Component:
    """The component with the dof that its source states, directly or as a reliability (G.4.2)."""
    if source.reliability:
        dof = 1 / (2 * ratio(source.reliability) ** 2)
    elif source.dof:
        dof = float(source.dof)
    else:
        return component
    shape = component.distribution
    shape = normal_or_student(max(dof, 1)) if isinstance(shape, Normal) else shape
    return replace(component, dof=dof, distribution=shape)


def add_limits(components: Sequence[Component]) -> Component:
    """One rectangular component whose limit is the sum of all the limits."""
    limits = [component.limit for component in components]
    if not limits or None in limits:
        raise Refusal(
            "needs sources that all have a limit. A certificate, a standard uncertainty and "
            "an influence have none: write them as limits, or remove 'add_limits'",
            "add_limits",
        )
    groups = {component.group for component in components}
    return replace(
        _within("limits-added", math.fsum(limit or 0 for limit in limits)),
        name=" + ".join(c.name for c in components if c.name) or None,
        group=groups.pop() if len(groups) == 1 else "other",
        dof=min(component.dof for component in components),
    )
