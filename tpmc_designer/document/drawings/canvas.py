"""Vector pictures in black and grey. Lengths are in points, and y runs down the page."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

Point = tuple[float, float]
Shape = Literal["circle", "square", "triangle", "diamond", "waist", "pin", "block", "spiral"]

PAGE_WIDTH = 500.0
FONT_SIZE = 7.5
BLACK, GREY, PALE, WHITE = "#000", "#777", "#d9d9d9", "#fff"

_WIDTHS = {  # of the letters that differ much from the rest, over the font size
    **dict.fromkeys(" .,:;/|'[]ijlftI", 0.28),
    **dict.fromkeys("()-r*", 0.35),
    **dict.fromkeys("wGOQ", 0.78),
    **dict.fromkeys("mMW%", 0.92),
}
_CORNERS = {
    "square": ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),
    "triangle": ((0, -1.25), (1.15, 0.85), (-1.15, 0.85)),
    "diamond": ((0, -1.25), (1.25, 0), (0, 1.25), (-1.25, 0)),
    "waist": ((-1.4, -1), (1.4, 1), (1.4, -1), (-1.4, 1)),
    "pin": ((0, -0.7), (1, 0.7), (-1, 0.7)),
    "block": ((-1, -0.3), (1, -0.3), (1, 0.3), (-1, 0.3)),
}
_SPIRAL = tuple((n / 32 * math.cos(n * math.pi / 8), n / 32 * math.sin(n * math.pi / 8)) for n in range(33))


class Pen(NamedTuple):
    width: float = 0.9
    dashes: str = ""
    colour: str = BLACK
    double: bool = False  # with a white core


HAIR, THIN, BOLD = Pen(0.4, colour=GREY), Pen(), Pen(1.8)
DASHED, DOTTED, CHAIN = Pen(1.0, "5 2.5"), Pen(1.1, "1.1 1.9"), Pen(0.8, "8 2 1.2 2")


class Marker(NamedTuple):
    shape: Shape = "circle"
    fill: str = BLACK
    radius: float = 2.4


def text_width(text: str, size: float = FONT_SIZE) -> float:
    """A little more than the text takes in Arial or Helvetica."""
    return size * _ems(str(text))


@lru_cache(maxsize=8192)
def _ems(text: str) -> float:
    return sum(_WIDTHS.get(c) or (0.72 if c.isupper() else 0.565) for c in text)


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _moved(start: Point, end: Point, distance: float) -> tuple[Point, ...]:
    """A line, moved sideways."""
    share = distance / max(math.dist(start, end), 1e-9)
    dx, dy = share * (start[1] - end[1]), share * (end[0] - start[0])
    return tuple((x + dx, y + dy) for x, y in (start, end))


class Path(NamedTuple):
    """Open lines; or, with a `fill`, closed outlines."""

    runs: tuple[tuple[Point, ...], ...]
    pen: Pen | None
    fill: str | None = None


class Circle(NamedTuple):
    x: float
    y: float
    radius: float
    fill: str


class Label(NamedTuple):
    """`y` is the middle of the letters. `upright` text reads from the bottom up."""

    x: float
    y: float
    text: str
    anchor: str  # start, middle or end
    size: float
    upright: bool
    bold: bool


Mark = Path | Circle | Label


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    marks: tuple[Mark, ...]  # each is drawn over those before it


class Canvas:
    """A drawing in the making. Like strokes share one path, which keeps a large frame quick to print."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._marks: list[Mark] = []

    @property
    def drawing(self) -> Drawing:
        return Drawing(self.width, self.height, tuple(self._marks))

    def lines(self, lines: Iterable[Iterable[Point]], pen: Pen = THIN) -> None:
        runs = tuple(map(tuple, lines))
        if runs and pen.double:  # a white core over a wide stroke vanishes with it on a coarse screen
            gaps = 3 * pen.width / 8, -3 * pen.width / 8
            sides = (_moved(start, end, gap) for run in runs for start, end in pairwise(run) for gap in gaps)
            self._marks += [Path(runs, Pen(pen.width / 2, colour=WHITE)), Path(tuple(sides), Pen(pen.width / 4))]
        elif runs:
            self._marks.append(Path(runs, pen))

    def areas(self, outlines: Iterable[Iterable[Point]], fill: str, pen: Pen | None = None) -> None:
        if runs := tuple(map(tuple, outlines)):
            self._marks.append(Path(runs, pen, fill))

    def box(self, left: float, top: float, right: float, bottom: float, fill: str, pen: Pen | None = None) -> None:
        self.areas([((left, top), (right, top), (right, bottom), (left, bottom))], fill, pen)

    def markers(self, points: Iterable[Point], marker: Marker) -> None:
        r, pen = marker.radius, Pen(0.7)
        if marker.shape == "circle":
            self._marks += [Circle(x, y, r, marker.fill) for x, y in points]
        elif marker.shape == "spiral":
            coils = [[(x + r * dx, y + r * dy) for dx, dy in _SPIRAL] for x, y in points]
            self.areas((coil[len(coil) // 2 :] for coil in coils), marker.fill)
            self.lines(coils, Pen(0.5))
        else:
            corners = _CORNERS[marker.shape]
            self.areas(([(x + r * dx, y + r * dy) for dx, dy in corners] for x, y in points), marker.fill, pen)

    def text(
        self, x: float, y: float, text: str, anchor: str = "middle", size: float = FONT_SIZE,
        upright: bool = False, bold: bool = False,
    ) -> None:  # fmt: skip
        self._marks.append(Label(x, y, "".join(filter(str.isprintable, str(text))), anchor, size, upright, bold))

    def backed_text(self, x: float, y: float, text: str, size: float = FONT_SIZE, bold: bool = False) -> None:
        """Centred on a white ground, for a label that lines cross."""
        half = text_width(text, size) / 2
        self.box(x - half, y - 0.58 * size, x + half, y + 0.58 * size, WHITE)
        self.text(x, y, text, size=size, bold=bold)

    def arrows(self, shafts: Sequence[tuple[Point, Point]], pen: Pen = THIN) -> None:
        """Each from its tail to its tip."""
        heads = []
        for (x0, y0), (x, y) in shafts:
            length = math.hypot(x - x0, y - y0)
            dx, dy = (x - x0) / length, (y - y0) / length
            heads.append(
                ((x, y), (x - 5 * dx + 1.8 * dy, y - 5 * dy - 1.8 * dx), (x - 5 * dx - 1.8 * dy, y - 5 * dy + 1.8 * dx))
            )
        self.lines(((tail, between(*head[1:], 0.5)) for (tail, _), head in zip(shafts, heads, strict=True)), pen)
        self.areas(heads, pen.colour)

    def legend(self, top: float, keys: Sequence[tuple[str, Pen | Marker]], left: float = 0.0) -> None:
        """In rows from `top`. The canvas grows to hold it."""
        x, y = left, top + 5
        for label, key in keys:
            sample = 22 if isinstance(key, Pen) else 8
            room = sample + 4 + text_width(label)
            self.width = max(self.width, left + room)
            if x > left and x + room > self.width:
                x, y = left, y + 11
            if isinstance(key, Pen):
                self.lines([((x, y), (x + sample, y))], key)
            else:
                self.markers([(x + 4, y)], key)
            self.text(x + sample + 4, y, label, "start")
            x += room + 9
        self.height = max(self.height, y + 6)
