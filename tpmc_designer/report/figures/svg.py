"""Vector pictures in black and grey. Lengths are in points, and y runs down the page."""

from __future__ import annotations

import base64
import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple
from xml.sax.saxutils import escape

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
    return size * sum(_WIDTHS.get(c) or (0.72 if c.isupper() else 0.565) for c in text)


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _run(points: Iterable[Point]) -> str:
    return "M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in points)


class Canvas:
    """Like strokes share one path, which keeps a large frame quick to print."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._parts: list[str] = []

    def _path(self, data: str, pen: Pen | None, fill: str = "none") -> None:
        stroke = f' stroke="{pen.colour}" stroke-width="{pen.width:g}"' if pen else ""
        stroke += f' stroke-dasharray="{pen.dashes}"' if pen and pen.dashes else ""
        if data:
            self._parts.append(f'<path d="{data}" fill="{fill}"{stroke}/>')

    def lines(self, lines: Iterable[Iterable[Point]], pen: Pen = THIN) -> None:
        data = "".join(map(_run, lines))
        self._path(data, pen)
        if pen.double:
            self._path(data, Pen(pen.width / 2, colour=WHITE))

    def areas(self, outlines: Iterable[Iterable[Point]], fill: str, pen: Pen | None = None) -> None:
        self._path("".join(_run(outline) + "Z" for outline in outlines), pen, fill)

    def box(self, left: float, top: float, right: float, bottom: float, fill: str, pen: Pen | None = None) -> None:
        self.areas([((left, top), (right, top), (right, bottom), (left, bottom))], fill, pen)

    def markers(self, points: Iterable[Point], marker: Marker) -> None:
        r, pen = marker.radius, Pen(0.7)
        if marker.shape == "circle":
            self._parts += [
                f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{r:.1f}" fill="{marker.fill}" stroke="#000" stroke-width="0.7"/>'
                for x, y in points
            ]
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
        """`y` is the middle of the letters. `upright` text reads from the bottom up."""
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
        weight = ' font-weight="bold"' * bold
        self._parts.append(
            f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" font-size="{size:g}" text-anchor="{anchor}"{weight}{turn}>'
            f"{escape(''.join(filter(str.isprintable, text)))}</text>"
        )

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

    @property
    def svg(self) -> str:
        size = (
            f'width="{self.width:.0f}pt" height="{self.height:.0f}pt" viewBox="0 0 {self.width:.0f} {self.height:.0f}"'
        )
        style = 'font-family="Report Sans, Arial, Helvetica, DejaVu Sans Condensed, sans-serif" stroke-linejoin="round"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {style}>{"".join(self._parts)}</svg>'

    @property
    def uri(self) -> str:
        return "data:image/svg+xml;base64," + base64.b64encode(self.svg.encode()).decode()
