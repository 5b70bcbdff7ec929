"""One quantity, evaluated: its estimate, and its components of both types."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal

from pipeline.job.faults import Notice, Refusal, Refusals, under
from pipeline.job.quantity import Quantity
from pipeline.job.settings import Determination, Screening
from pipeline.job.sources import Display, Registered, Scale
from pipeline.uncertainty import influence, type_a, type_b
from pipeline.uncertainty.components import Component, root_sum_of_squares, welch_satterthwaite
from pipeline.uncertainty.distributions import Product
from pipeline.uncertainty.frame import Frame
from pipeline.uncertainty.instruments import Register, use_instrument
from pipeline.uncertainty.line_fit import LineFit, fit_line
from pipeline.uncertainty.outliers import OutlierTest, screen


@dataclass(frozen=True)
class Series:
    """The readings that count, and what became of the rest. Positions are counted from 1."""

    positions: tuple[int, ...]
    kept: tuple[Decimal, ...]
    #: The operator's reason for each reading left out; None where an outlier test removed it.
    excluded: dict[int, str | None]
    outlier_test: OutlierTest | None
    #: The position of the reading that the outlier test found.
    suspect: int | None
    scatter: type_a.Scatter


@dataclass(frozen=True)
class Measured:
    symbol: str
    quantity: Quantity
    value: float
    #: What certificates and corrected influences added to the reading.
    correction: float
    components: tuple[Component, ...]
    series: Series | None = None
    line: LineFit | None = None
    notices: tuple[Notice, ...] = ()
    #: Set by the procedure `cnbop`, whose `A` and `B` count one type only.
    determination: Determination | None = None

    def counts(self, component: Component) -> bool:
        return self.determination in (None, "full", component.type)

    def undetermined(self) -> "Measured":
        notices = tuple(each for each in self.notices if not each.code.endswith("left-out"))
        return replace(self, determination=None, notices=notices)

    @property
    def counted(self) -> list[Component]:
        return [component for component in self.components if self.counts(component)]

    @property
    def random(self) -> Component | None:
        return next((c for c in self.components if c.type == "A"), None)

    @property
    def systematic(self) -> list[Component]:
        return [component for component in self.components if component.type == "B"]

    @property
    def u(self) -> float:
        return root_sum_of_squares(self.counted)

    @property
    def dof(self) -> float:
        return welch_satterthwaite((component.u, component.dof) for component in self.counted)

    @property
    def instruments(self) -> list[str]:
        return [s.instrument for s in self.quantity.sources if isinstance(s, Registered)]


def measure(
    symbol: str, quantity: Quantity, screening: Screening, register: Register
) -> list[Measured]:
    """The quantity's one result, or with `estimate: each` a result for every reading kept."""
    if quantity.line:
        with under("line"):
            line = fit_line(quantity.line)
        notices = [Notice(code, {"name": symbol}) for code in line.doubts(quantity.line.read or ())]
        start = Measured(symbol, quantity, 0, 0, (line.component,), None, line, tuple(notices))
        value = Decimal(repr(line.value))
        return [_with_sources(start, value, [value], register)]
    series = _series(quantity, screening)
    random = (series.scatter.component,) if series.scatter.component else ()
    start = Measured(
        symbol, quantity, 0, 0, random, series, None, _doubts(symbol, quantity, series)
    )
    if quantity.estimate == "each":
        return [_with_sources(start, reading, [reading], register) for reading in series.kept]
    estimate = type_a.ESTIMATORS[quantity.estimate](series.kept)
    return [_with_sources(start, estimate, series.kept, register)]


def _series(quantity: Quantity, screening: Screening) -> Series:
    excluded: dict[int, str | None] = {each.reading: each.reason for each in quantity.exclude}
    kept = {n: reading for n, reading in enumerate(quantity.typed, 1) if n not in excluded}
    with under("readings"):
        test = screen(list(kept.values()), screening, _indication_step(quantity))
    suspect = list(kept)[test.outlier] if test and test.outlier is not None else None
    if suspect and screening != "flag":
        excluded[suspect] = None
        del kept[suspect]
    readings, sigma = tuple(kept.values()), None
    if quantity.sigma:
        frame = Frame(quantity.unit, type_a.ESTIMATORS["mean"](readings))
        sigma = float(frame.span(quantity.sigma, "sigma"))
    scatter = type_a.scatter(
        readings, quantity.estimate, sigma, autocorrelated=bool(quantity.autocorrelation)
    )
    return Series(tuple(kept), readings, dict(sorted(excluded.items())), test, suspect, scatter)


def _indication_step(quantity: Quantity) -> Decimal:
    """The coarsest scale division or display digit among the sources; 0 where none is given."""
    steps = [Decimal(0)]
    for source in quantity.sources:
        if isinstance(source, Scale | Display):
            with suppress(Refusal):  # the source is refused under its own key later
                step = source.division if isinstance(source, Scale) else source.resolution
                steps.append(Frame(quantity.unit).span(step))
    return max(steps)


def _doubts(symbol: str, quantity: Quantity, series: Series) -> tuple[Notice, ...]:
    notices = []
    removed = series.suspect in series.excluded
    if series.suspect and (not removed or quantity.estimate in ("max", "min", "each")):
        code, value = (
            "extreme-removed" if removed else "outlier",
            quantity.typed[series.suspect - 1],
        )
        notices.append(Notice(code, {"name": symbol, "n": series.suspect, "value": value}))
    if series.scatter.s and quantity.autocorrelation is None and quantity.estimate == "mean":
        if r := type_a.suspicious_lag_one(series.kept):
            notices.append(Notice("autocorrelated", {"name": symbol, "r": r}))
    return tuple(notices)


def _with_sources(
    start: Measured, estimate: Decimal, readings: Sequence[Decimal], register: Register
) -> Measured:
    quantity, refusals = start.quantity, Refusals()
    frame = Frame(quantity.unit, estimate, quantity.temperature)
    systematic: list[Component] = []
    corrections, notices = [Decimal(0)], list(start.notices)
    for index, source in enumerate(quantity.sources):
        if not isinstance(source, Registered):
            with refusals.under("sources", index):
                systematic.append(type_b.evaluate_source(source, frame))
            continue
        with refusals.under("sources", index, "instrument"):
            if any(component.instrument == source.instrument for component in systematic):
                raise Refusal("is named twice, so it would count twice. Remove one")
            components, correction = use_instrument(source, register, frame, readings)
            systematic += components
            corrections.append(correction)
            notices += register.notices(source.instrument)
    refusals.raise_any()
    for component in systematic:
        if isinstance(component.distribution, Product):
            corrections.append(Decimal(repr(influence.correction(component.distribution))))
    if any(component.u == 0 for component in systematic):
        notices.append(Notice("zero-source", {"name": start.symbol}))
    if len(readings) > 1 and not (start.components or systematic):
        notices.append(Notice("no-scatter", {"name": start.symbol}))
    if quantity.add_limits:
        systematic = [type_b.add_limits(systematic)]
    components = [*start.components, *systematic]
    if not all(component.u < 1e120 for component in components):
        raise Refusal("its uncertainty is too large to work with. Check the exponents")
    return replace(
        start,
        value=float(estimate + sum(corrections)),
        correction=float(sum(corrections)),
        components=tuple(components),
        notices=tuple(notices),
    )
