"""An x-y chart, as data. The report, the workbook and the terminal draw these points, and compute none."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

from ..text import joined

Point = tuple[float, float]
Stroke = Literal["bold", "solid", "dashed", "dotted", "chain", "faint", "bars"]
"""`bars` is a stepped line that may be filled from x = 0, with a bar for each pair of points."""
Shape = Literal["circle", "square", "triangle", "diamond"]
"""In black and white, the circle is filled and the others are open."""


class Colour(IntEnum):
    BLUE, ORANGE, GREEN, PURPLE, CYAN, GREY, OCHRE, RED = range(8)

    @classmethod
    def in_turn(cls, number: int) -> Colour:
        return cls(number % len(cls))


def points(x: Iterable[float], y: Iterable[float]) -> tuple[Point, ...]:
    return tuple(zip(map(float, x), map(float, y), strict=True))


def tick_decimals(ticks: list[float]) -> int:
    return max(0, -math.floor(math.log10(ticks[1] - ticks[0]) + 1e-6))


@dataclass(frozen=True)
class Axis:
    """It shows at least `low` to `high`. A listed value has `digits` decimals. `whole` ticks are integers."""

    label: str
    unit: str
    high: float
    low: float = 0.0
    digits: int = 4
    whole: bool = False

    @property
    def header(self) -> str:
        return f"{self.label} [{self.unit}]" if self.unit else str(self.label)

    def ticks(self, most: int = 8) -> list[float]:
        """Round numbers that span the axis, in about `most` steps."""
        extent = self.high - self.low if self.high > self.low else 1.0
        decade = 10.0 ** math.floor(math.log10(extent / most))
        step = next(decade * times for times in (1, 2, 5, 10) if extent / (decade * times) <= most + 1e-9)
        step = max(step, 1.0) if self.whole else step
        first, last = math.floor(self.low / step + 1e-9), math.ceil((self.low + extent) / step - 1e-9)
        return [round(count * step, 12) for count in range(first, last + 1)]

    @property
    def ends(self) -> tuple[float, float]:
        """Where a line across the whole chart starts and stops."""
        ticks = self.ticks()
        return ticks[0], ticks[-1]


@dataclass(frozen=True, eq=False)
class Family:
    """Lines of one kind. Where they look alike, they share this name in the legend."""

    name: str


@dataclass(frozen=True)
class Series:
    """A line, which may run beyond the axes."""

    name: str
    points: tuple[Point, ...]
    stroke: Stroke = "solid"
    colour: Colour = Colour.BLUE
    family: Family | None = None


@dataclass(frozen=True)
class Marks:
    """Separate points. Each may have one of the `tags`, written `above` it or below."""

    name: str
    points: tuple[Point, ...]
    shape: Shape = "circle"
    colour: Colour = Colour.BLUE
    tags: tuple[str, ...] = ()
    above: bool = True

    def tags_by_point(self, near_x: float, near_y: float) -> dict[int, str]:
        """By the place in `points`. A point that is too near an earlier one adds its tag to that one's."""
        shared: dict[int, list[str]] = {}
        for place, ((x, y), tag) in enumerate(zip(self.points, self.tags, strict=False)):
            near = (n for n in shared if abs(x - self.points[n][0]) < near_x and abs(y - self.points[n][1]) < near_y)
            shared.setdefault(next(near, place), []).append(tag)
        return {place: joined(", ", tags) for place, tags in shared.items()}


@dataclass(frozen=True)
class Size:
    """In print, in points. A chart that `shares_x` with the one below it does not name that axis."""

    height: float = 210.0
    width: float = 500.0
    shares_x: bool = False


@dataclass(frozen=True)
class Chart:
    """A later series covers an earlier one. The `note` is for a screen, which has no caption."""

    title: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    marks: tuple[Marks, ...] = ()
    note: str = ""
    size: Size = Size()

    @property
    def legend(self) -> dict[int, str]:
        """The entries of the lines where there is colour, by the place in `series`."""
        families: dict[Family | None, list[int]] = {}
        for place, line in enumerate(self.series):
            families.setdefault(line.family, []).append(place)
        entries = {place: line.name for place, line in enumerate(self.series)}
        for family, places in families.items():
            if family and len(places) > 1 and len({self.series[place].colour for place in places}) == 1:
                entries |= dict.fromkeys(places, "") | {places[0]: family.name}
        return {place: str(name) for place, name in entries.items() if name}
