"""A figure is a number that may name its unit: 0.02, 20 µm, 0.5 %, 2 % of reading."""

import re
from dataclasses import dataclass
from decimal import Decimal

from pipeline.job import symbols
from pipeline.job.faults import Refusal, quoted
from pipeline.job.numbers import NUMBER, DecimalMark, parse_number, tidy
from pipeline.job.units import mixes_turns_and_radians, parse_unit

_OF_READING = re.compile(r" ?(of (the )?(reading|value|nominal)|rdg|w\.? ?m\.?|wskazania)$", re.I)
#: µmol/mol, µm/m and mV/V; and contents by mass, as mg/kg, mg/l, mg/m³ and g/100 g.
_RATIO = re.compile(
    r"[mµμun]?(?P<above>[^\W\d]+?)[3³]?/(?P<hundred>100 ?)?"
    r"[kdcm]?(?P<below>g|[lL]|mol|m|V|A|Ω|Hz)[3³]?"
)


@dataclass(frozen=True)
class Figure:
    number: Decimal
    unit: str | None = None
    of_reading: bool = False

    def __str__(self) -> str:
        parts = (str(self.number), self.unit, "of reading" if self.of_reading else None)
        return " ".join(part for part in parts if part)

    @property
    def fraction(self) -> Decimal | None:
        """0.005 for 0.5 %; None for a figure that is no percentage or the like."""
        scale = symbols.FRACTIONS.get(self.unit or "")
        return None if scale is None else self.number * Decimal(repr(scale))

    def span(self, unit: str | None, estimate: Decimal) -> Decimal:
        """This figure as a half-width or an uncertainty in `unit`, about `estimate`."""
        fraction = self.fraction
        if fraction is None:
            return self.point(unit, difference=True)
        if not self.of_reading and self._reads_both_ways(unit or ""):
            raise Refusal(
                f"{quoted(self)} is ambiguous for a quantity in {unit}. Write {self.number} alone "
                f"for that many {unit}, or '{self} of reading' for a share of the value"
            )
        return fraction * abs(estimate)

    def point(self, unit: str | None, *, difference: bool = False) -> Decimal:
        """This figure as a value in `unit`. A temperature is a point unless it is a difference."""
        if self.unit is None or self.unit == unit:
            return self.number
        if self.of_reading:
            raise Refusal(f"{quoted(self)} cannot be relative here. Write the value itself")
        source, target = parse_unit(self.unit), parse_unit(unit)
        if source == target:
            return self.number
        levels = any(symbols.is_level(side.symbol or "") for side in (source, target))
        if levels or mixes_turns_and_radians(source, target):
            if source.symbol == "dB" and symbols.is_level(target.symbol or ""):
                return self.number
            raise Refusal(f"{source} cannot be converted to {target}. Write it in {target}")
        try:
            number = self.number * Decimal(repr(source.factor_to(target)))
        except Refusal as refusal:
            remedy = f"Correct a unit, or write the figure in {unit}"
            if unit is None or unit.casefold() == self.unit.casefold():
                remedy = "Letter case matters in a unit" if unit else "Give the quantity a 'unit'"
            raise Refusal(f"{refusal}. {remedy}") from None
        if not difference:
            number += Decimal(repr(source.shift_to(target)))
        return Decimal(f"{number:.14g}").normalize()

    def _reads_both_ways(self, unit: str) -> bool:
        """Whether this % or ppm could as well be another name of the quantity's own unit."""
        if any(sign in unit for sign in ("percent", *symbols.FRACTIONS)):
            return "/°" not in unit or str(self.unit) in unit
        ratio = _RATIO.fullmatch(unit)
        if ratio is None:
            return False
        alike = ratio["above"] == ratio["below"] or ratio["above"] == "g"
        return alike and (self.unit in ("ppm", "ppb") or ratio["hundred"] is not None)


def parse_figure(typed: str, mark: DecimalMark | None = None) -> Figure:
    text = re.sub(r"^(±|\+/?-) ?", "", tidy(typed))
    text, relative = _OF_READING.subn("", text)
    if re.match(r"\+[0-9.,]+ ?/ ?-", text):
        raise Refusal(f"{quoted(typed)} is not the same both ways. Write 'min' and 'max' instead")
    match = NUMBER.match(text)
    unit = text[match.end() :].strip() if match else ""
    if not match or not unit or re.match(r"(?!1/)[0-9.,;+-]|/ ?[0-9]", unit):
        figure = Figure(parse_number(text, mark))
    else:
        if re.match(r"% ?(\+|of\b|FS\b|zakr)", unit, re.I):
            raise Refusal(
                f"cannot read {quoted(typed)}. A meter's specification goes in "
                "'digital: {of_reading, of_range, range, digits, resolution}'"
            )
        figure = Figure(parse_number(match[0], mark), unit, bool(relative))
    if relative and figure.fraction is None:
        raise Refusal(f"{quoted(typed)} needs a % or ppm. Write it like '2 % of reading'")
    return figure
