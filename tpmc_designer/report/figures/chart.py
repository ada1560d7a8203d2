"""An x-y chart whose series differ by dash and marker, so that it reads in black and white."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...document.drawings.canvas import (
    HAIR,
    PAGE_WIDTH,
    PALE,
    THIN,
    WHITE,
    Canvas,
    Marker,
    Pen,
    Point,
    between,
    text_width,
)

_LEFT, _RIGHT, _TOP, _BOTTOM = 46.0, 14.0, 6.0, 27.0
_MOST_TICKS = 8


class Axis(NamedTuple):
    """The range is widened to round numbers. `whole` keeps the ticks on integers."""

    label: str
    high: float
    low: float = 0.0
    whole: bool = False
    most_ticks: int = _MOST_TICKS

    @property
    def ticks(self) -> list[float]:
        extent = self.high - self.low if self.high > self.low else 1.0
        decade = 10.0 ** math.floor(math.log10(extent / self.most_ticks))
        step = next(decade * times for times in (1, 2, 5, 10) if extent / (decade * times) <= self.most_ticks + 1e-9)
        step = max(step, 1.0) if self.whole else step
        first, last = math.floor(self.low / step + 1e-9), math.ceil((self.low + extent) / step - 1e-9)
        return [round(count * step, 12) for count in range(first, last + 1)]


class Chart:
    def __init__(self, x: Axis, y: Axis, height: float = 210.0, width: float = PAGE_WIDTH) -> None:
        self._canvas = canvas = Canvas(width, height)
        self._x, self._y = x.ticks, y.ticks
        self._left, self._top, self._right, self._bottom = _LEFT, _TOP, width - _RIGHT, height - _BOTTOM
        self._keys: dict[str, Pen | Marker] = {}
        self._strokes: list[tuple[Point, Point]] = []
        self._tags: list[tuple[Point, str, bool, bool]] = []
        self._taken: list[tuple[float, float, float]] = []  # middle and half width of each marker and tag
        across, up = [self._at(tick, 0)[0] for tick in self._x], [self._at(0, tick)[1] for tick in self._y]
        grid = [((at, self._top), (at, self._bottom)) for at in across]
        canvas.lines(grid + [((self._left, at), (self._right, at)) for at in up], Pen(0.4, colour=PALE))
        canvas.box(self._left, self._top, self._right, self._bottom, "none", Pen(0.6))
        for at, label in zip(across, _labels(self._x), strict=True):
            canvas.text(at, self._bottom + 7, label)
        for at, label in zip(up, _labels(self._y), strict=True):
            canvas.text(self._left - 4, at, label, "end")
        canvas.text((self._left + self._right) / 2, self._bottom + 19, x.label, size=8)
        canvas.text(7, (self._top + self._bottom) / 2, y.label, size=8, upright=True)

    def _at(self, x: float, y: float) -> Point:
        across = (x - self._x[0]) / (self._x[-1] - self._x[0])
        up = (y - self._y[0]) / (self._y[-1] - self._y[0])
        return self._left + across * (self._right - self._left), self._bottom - up * (self._bottom - self._top)

    def _inside(self, points: list[Point]) -> Iterator[list[Point]]:
        """The runs of a line that lie within the axes."""
        run: list[Point] = []
        for start, end in pairwise(points):
            piece = _within(start, end, (self._left - 0.01, self._top - 0.01, self._right + 0.01, self._bottom + 0.01))
            run += piece[bool(run) :]
            if run and (not piece or math.dist(piece[1], end) > 1e-6):
                yield run
                run = []
        if run:
            yield run

    def line(self, xs: Iterable[float], ys: Iterable[float], pen: Pen = THIN, label: str = "") -> None:
        """Points that print on top of the one before are dropped, so a long record stays small."""
        points: list[Point] = []
        for point in map(self._at, xs, ys):
            if len(points) > 1 and math.dist(points[-2], point) < 0.4:
                points.pop()
            points.append(point)
        if runs := list(self._inside(points)):
            self._canvas.lines(runs, pen)
            self._strokes += (segment for run in runs for segment in pairwise(run))
            self._keys.setdefault(label, pen)

    def vertical(self, x: float, pen: Pen, label: str = "") -> None:
        self.line((x, x), (self._y[0], self._y[-1]), pen, label)

    def horizontal(self, y: float, pen: Pen, label: str = "") -> None:
        self.line((self._x[0], self._x[-1]), (y, y), pen, label)

    def bars(self, lengths: Sequence[float], fill: str = PALE) -> None:
        """Level bars from x = 0; the first fills y from 0 to 1."""
        corners = (
            ((0, n + 0.1), (length, n + 0.1), (length, n + 0.9), (0, n + 0.9)) for n, length in enumerate(lengths)
        )
        self._canvas.areas(([self._at(*corner) for corner in bar] for bar in corners), fill, Pen(0.6))

    def points(
        self, points: Sequence[Point], marker: Marker, label: str = "", tags: Sequence[str] = (), above: bool = True
    ) -> None:
        """Points that coincide share one tag, `above` or below where there is room. A filled marker's is bold."""
        placed = [self._at(*point) for point in points]
        shown = [self._left - 1 <= x <= self._right + 1 and self._top - 1 <= y <= self._bottom + 1 for x, y in placed]
        self._canvas.markers((point for point, inside in zip(placed, shown, strict=True) if inside), marker)
        self._keys.setdefault(label, marker)
        self._taken += [(x, y, marker.radius) for x, y in placed]
        together: dict[Point, list[str]] = {}
        for point, tag, inside in zip(placed, tags, shown, strict=False):
            if inside:
                together.setdefault(next((p for p in together if math.dist(p, point) < 2), point), []).append(tag)
        self._tags += [(point, ", ".join(words), above, marker.fill != WHITE) for point, words in together.items()]

    def _place_tag(self, point: Point, text: str, above: bool) -> tuple[float, float, float]:
        half, sense = text_width(text) / 2 + 0.5, -1 if above else 1
        spots = [
            (point[0] + shift * (half + 3), point[1] + way * reach)
            for reach in range(9, 90, 8)
            for way in (sense, -sense)
            for shift in (0, 1, -1)
        ]

        def free(spot: Point) -> bool:
            x, y = spot
            within = self._left + half < x < self._right - half and self._top + 5 < y < self._bottom - 5
            return within and all(abs(x - u) > half + w or abs(y - v) > 8.5 for u, v, w in self._taken)

        def off_the_lines(spot: Point) -> bool:
            box = (spot[0] - half, spot[1] - 4.5, spot[0] + half, spot[1] + 4.5)
            return not any(_within(*stroke, box) for stroke in self._strokes)

        clear = list(filter(free, spots)) or spots
        x, y = next(filter(off_the_lines, clear[:12]), clear[0])
        if abs(y - point[1]) > 10:
            self._canvas.lines([(point, (x, y))], HAIR)
        self._taken.append((x, y, half))
        return x, y, half

    def finish(self) -> Canvas:
        placed = [(text, bold, self._place_tag(point, text, above)) for point, text, above, bold in self._tags]
        for text, bold, (x, y, half) in placed:
            self._canvas.box(x - half, y - 3.8, x + half, y + 3.8, WHITE)
            self._canvas.text(x, y, text, bold=bold)
        if keys := [(label, key) for label, key in self._keys.items() if label]:
            self._canvas.legend(self._canvas.height, keys, self._left)
        return self._canvas


def _within(start: Point, end: Point, box: tuple[float, float, float, float]) -> list[Point]:
    """The ends of the part of a segment that lies in a box (left, top, right, bottom); empty if none does."""
    enter, leave = 0.0, 1.0
    for first, last, low, high in zip(start, end, box[:2], box[2:], strict=True):
        if first != last:
            near, far = sorted(((low - first) / (last - first), (high - first) / (last - first)))
            enter, leave = max(enter, near), min(leave, far)
        elif not low <= first <= high:
            return []
    return [between(start, end, share) for share in (enter, leave)] if enter <= leave else []


def _labels(ticks: list[float]) -> list[str]:
    decimals = max(0, -math.floor(math.log10(ticks[1] - ticks[0]) + 1e-6))
    return [f"{tick:.{decimals}f}".replace("-", "−") if tick else "0" for tick in ticks]
