"""The charts of the annex."""

import math
from collections.abc import Sequence
from decimal import Decimal

from pipeline.record.budget import Histogram, Input, Line, Readings
from pipeline.record.results import Conformity, Result
from pipeline.report.drawing import WIDTH, Axis, Chart
from pipeline.report.typesetting import chart_label, symbol
from pipeline.wording.language import Language
from pipeline.wording.numbers import pretty_unit

_HEIGHT, _TOP, _BOTTOM, _RIGHT = 92, 5, 77, WIDTH - 6
_MOST_BARS, _MOST_DOTS = 7, 300


def charts_of(_: Language, result: Result) -> list[Chart]:
    charts = []
    if result.conformity and result.conformity.limits:
        charts.append(_against_limits(_, result, result.conformity))
    if sum(bool(row.share) for row in result.budget) > 1:
        charts.append(_contributions(_, result))
    if result.monte_carlo and result.interval:
        charts.append(_distribution(_, result, result.monte_carlo.histogram, result.interval))
    for each in result.inputs:
        readings = each.readings
        # A model's short series are told well enough by their figures.
        if readings and len(set(readings.typed)) > 1:
            if len(readings.typed) >= (10 if result.equations else 3) or readings.excluded:
                charts.append(_readings(_, each, readings, named=bool(result.equations)))
        if each.line:
            charts.append(_fitted_line(_, each.line))
    return charts


def _in_unit(caption: str, unit: str | None) -> str:
    """Joined with +, so that a caption which is markup stays so, and the unit stays text."""
    return caption + f", {pretty_unit(unit)}" if pretty_unit(unit) else caption


def _tick(_: Language, value: Decimal) -> str:
    return _.numbers.typed(value)


def _bottom_axis(_: Language, chart: Chart, x: Axis, ticks: Sequence[Decimal]) -> None:
    chart.line("axis", (x.start, _BOTTOM), (x.stop, _BOTTOM))
    for tick in ticks:
        chart.line("axis", (x(float(tick)), _BOTTOM), (x(float(tick)), _BOTTOM + 3))
        chart.label(_tick(_, tick), x(float(tick)), _BOTTOM + 13)


def _left_axis(_: Language, chart: Chart, y: Axis) -> float:
    """Draws the scale, and returns where the plot may start."""
    labels = {float(tick): _tick(_, tick) for tick in y.ticks()}
    left = 8 + 5.2 * max(map(len, labels.values()), default=0)
    for value, label in labels.items():
        chart.line("grid", (left, y(value)), (_RIGHT, y(value)))
        chart.label(label, left - 4, y(value) + 3, "end")
    return left


def _against_limits(_: Language, result: Result, conformity: Conformity) -> Chart:
    chart = Chart(_in_unit(_("The result and its limits"), result.unit), _HEIGHT)
    value, U = result.value or 0.0, result.U or 0.0
    low, high = result.interval or (value - U, value + U)
    lower, upper = conformity.limits or (None, None)
    limits = [limit for limit in (lower, upper) if limit is not None]
    x = Axis.around([low, high, *limits], 6, _RIGHT, 0.14)
    top, middle = 18, 48
    zone = x.start if lower is None else x(lower), x.stop if upper is None else x(upper)
    chart.box("zone", zone[0], top, zone[1], _BOTTOM)
    for limit, sign in ((lower, _("lower limit")), (upper, _("upper limit"))):
        if limit is not None:
            chart.line("limit", (x(limit), top - 3), (x(limit), _BOTTOM))
            crowded = len(limits) == 2 and zone[1] - zone[0] < 70
            side = "end" if limit == lower else "start"
            inside = crowded and 60 < x(limit) < WIDTH - 60
            if inside or not crowded or (limit == lower) == (x(limit) > WIDTH / 2):
                chart.label(sign, x(limit), top - 7, side if crowded else "middle")
    if conformity.rule in ("guard-band", "non-binary", "probability"):
        for end in conformity.acceptance_limits or ():
            if end is not None and x.low < end < x.high:
                chart.line("dashed", (x(end), top), (x(end), _BOTTOM))
    _bottom_axis(_, chart, x, x.ticks())
    chart.line("result", (x(low), middle), (x(high), middle))
    for end in (low, high):
        chart.line("result", (x(end), middle - 6), (x(end), middle + 6))
    chart.dot("point", x(value), middle)
    return chart


def _contributions(_: Language, result: Result) -> Chart:
    """Shares of the variance; but correlated ones can pass 100 %, so those are drawn as c·u."""
    as_shares = not result.correlations
    sizes = (
        (row.name, (row.share if as_shares else row.contribution) or 0) for row in result.budget
    )
    bars = sorted(sizes, key=lambda bar: -bar[1])
    if len(bars) > _MOST_BARS:
        rest = [size for _name, size in bars[_MOST_BARS - 1 :]]
        bars[_MOST_BARS - 1 :] = [(_("the rest"), sum(rest) if as_shares else math.hypot(*rest))]
    caption = _in_unit(_("Contributions, before correlation"), result.unit)
    chart = Chart(_("Shares of the uncertainty budget") if as_shares else caption, _HEIGHT)
    written = _.numbers.share if as_shares else _.numbers.significant
    names = [name if len(name) <= 28 else name[:27] + "…" for name, _share in bars]
    left = min(12 + 5.4 * max(map(len, names)), 160)
    x = Axis(0, max(share for _name, share in bars), left, WIDTH - 52)
    pitch = min(20.0, (_HEIGHT - 2) / len(bars))
    start = (_HEIGHT - pitch * len(bars)) / 2
    for position, (name, (_name, share)) in enumerate(zip(names, bars, strict=True)):
        middle = start + pitch * (position + 0.5)
        chart.box(
            "bar", left, middle - pitch * 0.3, max(x(share), left + 0.5), middle + pitch * 0.3
        )
        chart.label(chart_label(name) if result.equations else name, left - 5, middle + 3, "end")
        chart.label(written(share), x(share) + 4, middle + 3, "start")
    return chart


def _readings(_: Language, measured: Input, readings: Readings, *, named: bool) -> Chart:
    caption = _("Readings")
    if named:
        caption = symbol(measured.symbol).join(_("Readings of {name}").split("{name}"))
    legend = _("dashed: the mean; ×: excluded") if readings.excluded else _("dashed: the mean")
    chart = Chart(_in_unit(caption, measured.unit) + f" ({legend})", _HEIGHT)
    values = [float(typed) for typed in readings.typed]
    y = Axis.around(values, _BOTTOM, _TOP, 0.12)
    x = Axis(0.5, len(values) + 0.5, _left_axis(_, chart, y), _RIGHT)
    _bottom_axis(_, chart, x, [round(tick, 0) for tick in x.ticks(6) if tick == int(tick)])
    excluded = {exclusion.reading for exclusion in readings.excluded}
    kept = [(n, value) for n, value in enumerate(values, 1) if n not in excluded]
    if len(kept) <= _MOST_DOTS:
        for position, value in kept:
            chart.dot("point" if len(kept) <= 40 else "speck", x(position), y(value))
    else:  # too many to tell apart: each stroke spans the readings that fall on it
        size = -(-len(kept) // _MOST_DOTS)
        for start in range(0, len(kept), size):
            span, at = [value for _n, value in kept[start : start + size]], x(kept[start][0])
            chart.line("trace", (at, y(min(span))), (at, y(max(span)) - 0.5))
    chart.line("dashed", (x.start, y(readings.mean)), (x.stop, y(readings.mean)))
    for position in sorted(excluded):
        chart.cross(x(position), y(values[position - 1]))
    return chart


def _distribution(
    _: Language, result: Result, histogram: Histogram, interval: tuple[float, float]
) -> Chart:
    caption = _in_unit(_("The Monte Carlo trials and the coverage interval"), result.unit)
    chart = Chart(caption, _HEIGHT)
    x = Axis.around([histogram.start, histogram.stop], 6, _RIGHT, 0.02)
    y = Axis(0, max(histogram.counts), _BOTTOM, _TOP)
    step = (histogram.stop - histogram.start) / len(histogram.counts)
    for position, count in enumerate(histogram.counts):
        start = histogram.start + position * step
        chart.box("bar", x(start), y(count), x(start + step), _BOTTOM)
    _bottom_axis(_, chart, x, x.ticks())
    for end in interval:
        chart.line("limit", (x(end), _TOP), (x(end), _BOTTOM))
    return chart


def _fitted_line(_: Language, line: Line) -> Chart:
    chart = Chart(_("The calibration line (dashed: the point used)"), _HEIGHT)
    xs, ys = [float(each) for each in line.x], [float(each) for each in line.y]
    ends = [
        (at, line.intercept + line.slope * at) for at in (min(*xs, line.at_x), max(*xs, line.at_x))
    ]
    y = Axis.around([*ys, *(height for _at, height in ends)], _BOTTOM, _TOP, 0.1)
    x = Axis.around([*xs, line.at_x], _left_axis(_, chart, y), _RIGHT, 0.06)
    _bottom_axis(_, chart, x, x.ticks())
    chart.line("trace", *((x(at), y(height)) for at, height in ends))
    used = x(line.at_x), y(line.at_y)
    chart.line("dashed", (x.start, used[1]), used, (used[0], _BOTTOM))
    for point in sorted({(round(x(a)), round(y(b))) for a, b in zip(xs, ys, strict=True)}):
        chart.dot("point" if len(xs) <= 40 else "speck", *point)
    return chart
