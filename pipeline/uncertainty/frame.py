"""What a figure is read against: the quantity's unit and its estimate."""

from dataclasses import dataclass, replace
from decimal import Decimal

from pipeline.job import symbols
from pipeline.job.faults import Refusal, under
from pipeline.job.figures import Figure
from pipeline.job.quantity import TemperatureKind


@dataclass(frozen=True)
class Frame:
    unit: str | None
    estimate: Decimal = Decimal(0)
    temperature: TemperatureKind | None = None
    #: The unit of figures that name none, where it is not the quantity's own.
    figures_in: str | None = None

    def span(self, figure: Figure | None, *key: str | int) -> Decimal:
        """A half-width or an uncertainty in the quantity's unit; 0 for none."""
        if figure is None:
            return Decimal(0)
        if figure.unit is None:
            return self.length(figure, *key)
        with under(*key):
            return figure.span(self.unit, self.estimate)

    def length(self, figure: Figure, *key: str | int) -> Decimal:
        """A difference, such as a division or a correction. A % here is a unit, not a share."""
        with under(*key):
            return self._with_unit(figure).point(self.unit, difference=True)

    def point(self, figure: Figure, *key: str | int) -> Decimal:
        with under(*key):
            figure = self._with_unit(figure)
            sides = {self.unit: self.estimate, figure.unit: figure.number}
            if self.temperature is None and {"K", "°C"} == set(sides):
                if sides["K"] < symbols.KELVIN_TEMPERATURE:
                    raise Refusal(
                        f"{figure} against a result in {self.unit} could be a temperature or a "
                        f"difference. Write it in {self.unit}, or give the test "
                        "'temperature: absolute' or 'temperature: difference'"
                    )
            return figure.point(self.unit, difference=self.temperature == "difference")

    def _with_unit(self, figure: Figure) -> Figure:
        return figure if figure.unit else replace(figure, unit=self.figures_in)
