"""The few shapes that charts are made of. A template turns them into SVG."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

WIDTH = 320
Point = tuple[float, float]


@dataclass(frozen=True)
class Axis:
    """Maps the values from `low` to `high` onto the picture from `start` to `stop`."""

    low: float
    high: float
    start: float
    stop: float

    @classmethod
    def around(cls, values: Iterable[float], start: float, stop: float, margin: float) -> "Axis":
        values = list(values)
        low, high = min(values), max(values)
        extra = (high - low) * margin or abs(low) * 0.01 or 1
        return cls(low - extra, high + extra, start, stop)

    def __call__(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return self.start + min(max(share, 0), 1) * (self.stop - self.start)

    def ticks(self, most: int = 4) -> list[Decimal]:
        """Round values along the axis."""
        rough = (self.high - self.low) / most
        power = math.floor(math.log10(rough))
        steps = (Decimal(digit).scaleb(power + extra) for extra in (0, 1) for digit in (1, 2, 5))
        step = next(step for step in steps if step >= rough)
        first, last = math.ceil(self.low / float(step)), math.floor(self.high / float(step))
        if last <= first and most < 8:  # one tick gives no scale
            return self.ticks(2 * most)
        return [step * count for count in range(first, last + 1)]


@dataclass
class Chart:
    """Shapes of one style share a path, which keeps a chart quick to paint."""

    caption: str
    height: float
    paths: dict[str, str] = field(default_factory=dict)
    labels: list[tuple[str, str, str, str]] = field(default_factory=list)
    width: float = WIDTH

    def _add(self, style: str, outline: str) -> None:
        self.paths[style] = self.paths.get(style, "") + outline

    def line(self, style: str, *points: Point) -> None:
        self._add(style, "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points))

    def box(self, style: str, left: float, top: float, right: float, bottom: float) -> None:
        self._add(style, f"M{left:.1f} {top:.1f}H{right:.1f}V{bottom:.1f}H{left:.1f}Z")

    def dot(self, style: str, x: float, y: float) -> None:
        """A stroke of almost no length, which its round caps make a disc."""
        self._add(style, f"M{x:.1f} {y:.1f}h.01")

    def cross(self, x: float, y: float) -> None:
        self.line("limit", (x - 3, y - 3), (x + 3, y + 3))
        self.line("limit", (x - 3, y + 3), (x + 3, y - 3))

    def label(self, text: str, x: float, y: float, anchor: str = "middle") -> None:
        if anchor == "middle":  # keep it inside the picture
            half = len(text) * 2.6
            x = min(max(x, half), self.width - half)
        self.labels.append((text, f"{x:.1f}", f"{y:.1f}", anchor))
