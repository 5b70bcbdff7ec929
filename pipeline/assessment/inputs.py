"""The inputs of a result as the Record keeps them: readings, exclusions and lines."""

from dataclasses import replace

from pipeline.job.numbers import plain
from pipeline.record import budget
from pipeline.uncertainty.indirect import owner_of
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.quantities import Measured, Series
from pipeline.wording.conformity import figure
from pipeline.wording.language import Language
from pipeline.wording.terms import term


def symbols(measurand: Measurand, test: str) -> dict[str, str]:
    """A symbol for each input. One that belongs to an earlier test says so."""
    return {
        key: measured.symbol
        if owner_of(key) in (None, test)
        else f"{measured.symbol} ({owner_of(key)})"
        for key, measured in measurand.inputs.items()
    }


def recorded(_: Language, symbol: str, measured: Measured, *, with_readings: bool) -> budget.Input:
    quantity, series = measured.quantity, measured.series
    as_given = quantity.value is not None and not measured.correction
    shown = series and with_readings and (quantity.readings or quantity.sigma)
    return budget.Input(
        symbol=symbol,
        name=quantity.name,
        unit=quantity.unit,
        value=measured.value,
        typed=str(quantity.value) if as_given else None,
        correction=measured.correction,
        u=measured.u,
        determination=measured.determination,
        from_customer=quantity.from_customer,
        readings=_readings(_, measured, series) if series and shown else None,
        line=_line(measured),
    )


def _readings(_: Language, measured: Measured, series: Series) -> budget.Readings:
    quantity, test, scatter = measured.quantity, series.outlier_test, series.scatter
    typed, finding, by_test = tuple(map(str, quantity.typed)), None, ""
    if test:
        by_test = _("gross error by {test}", test=term(_, "outlier-test", test.method))
        finding = budget.OutlierFinding(
            method=test.method,
            low=test.low,
            high=test.high,
            critical=test.critical,
            reading=series.suspect,
            removed=series.suspect in series.excluded,
        )
    return budget.Readings(
        typed=typed,
        excluded=tuple(
            budget.Exclusion(reading=position, value=typed[position - 1], reason=reason or by_test)
            for position, reason in series.excluded.items()
        ),
        n=len(series.kept),
        estimate=quantity.estimate,
        mean=scatter.mean,
        s=scatter.s,
        sigma=quantity.sigma
        and figure(_, replace(quantity.sigma, unit=quantity.sigma.unit or quantity.unit)),
        outlier_test=finding,
        lags=scatter.autocorrelation.lags if scatter.autocorrelation else None,
        n_eff=scatter.autocorrelation.n_eff if scatter.autocorrelation else None,
    )


def _line(measured: Measured) -> budget.Line | None:
    typed, fit = measured.quantity.line, measured.line
    if typed is None or fit is None:
        return None
    points = {key: tuple(map(plain, getattr(typed, key) or ())) for key in ("x", "y", "read")}
    return budget.Line(**{**vars(fit), **points})
