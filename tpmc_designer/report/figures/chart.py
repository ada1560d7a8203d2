"""A `Chart` as a drawing. Its series differ by dash and marker, so that it reads in black and white."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from ...document.chart import Chart, Colour, Marks, Series, Stroke, tick_decimals
from ...document.drawings import canvas as ink
from ...document.drawings.canvas import Canvas, Drawing, Marker, Pen, Point, between, text_width
from ...text import figure

_LEFT, _RIGHT, _TOP, _BOTTOM = 46.0, 14.0, 6.0, 27.0
_AXIS_NAME = 14.0  # points of height
_LOW = 80.0  # points; a chart no higher has fine lines and few ticks
_PENS: dict[Stroke, Pen] = {
    "bold": ink.BOLD,
    "solid": ink.THIN,
    "dashed": ink.DASHED,
    "dotted": ink.DOTTED,
    "chain": ink.CHAIN,
    "faint": Pen(0.5, colour=ink.GREY),
    "bars": Pen(0.6),
}


def drawing_of(chart: Chart) -> Drawing:
    plotter = _Plotter(chart)
    for series in chart.series:
        plotter.line(series)
    for marks in chart.marks:
        plotter.marks(marks)
    return plotter.finish()


class _Plotter:
    def __init__(self, chart: Chart) -> None:
        height, width, shares_x = chart.size.height, chart.size.width, chart.size.shares_x
        self._canvas = canvas = Canvas(width, height - _AXIS_NAME if shares_x else height)
        self._low, self._is_alone = height <= _LOW, len(chart.series) + len(chart.marks) == 1
        self._x, self._y = (
            chart.x.ticks(min(int(chart.size.width // 45), 8)),
            chart.y.ticks(int(height // 26)) if self._low else chart.y.ticks(),
        )
        self._left, self._top, self._right, self._bottom = _LEFT, _TOP, width - _RIGHT, height - _BOTTOM
        self._keys: dict[int, tuple[str, Pen | Marker]] = {}  # by the identity of what each names
        self._strokes: list[tuple[Point, Point]] = []
        self._tags: list[tuple[Point, str, bool, bool]] = []
        self._taken: list[tuple[float, float, float]] = []  # middle and half width of each marker and tag
        across, up = [self._at(tick, 0)[0] for tick in self._x], [self._at(0, tick)[1] for tick in self._y]
        grid = [((at, self._top), (at, self._bottom)) for at in across]
        canvas.lines(grid + [((self._left, at), (self._right, at)) for at in up], Pen(0.4, colour=ink.PALE))
        canvas.box(self._left, self._top, self._right, self._bottom, "none", Pen(0.6))
        for at, label in zip(across, _labels(self._x), strict=True):
            canvas.text(at, self._bottom + 7, label)
        for at, label in zip(up, _labels(self._y), strict=True):
            canvas.text(self._left - 4, at, label, "end")
        if not shares_x:
            canvas.text((self._left + self._right) / 2, self._bottom + 19, chart.x.header, size=8)
        canvas.text(7, (self._top + self._bottom) / 2, chart.y.header, size=8, upright=True)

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

    def line(self, series: Series) -> None:
        """Points that print on top of the one before are dropped, so a long record stays small."""
        pen = _PENS[series.stroke]
        if series.stroke == "bars":
            spans = zip(series.points[::2], series.points[1::2], strict=True)
            bars = (((0, y + 0.1), (x, y + 0.1), (x, top - 0.1), (0, top - 0.1)) for (x, y), (_, top) in spans)
            self._canvas.areas(([self._at(*corner) for corner in bar] for bar in bars), ink.PALE, pen)
            return
        if series.colour == Colour.GREY and not series.family:
            pen = pen._replace(colour=ink.GREY)
        if series.family or (self._low and self._is_alone):
            pen = pen._replace(width=min(pen.width, 0.7))
        points: list[Point] = []
        for point in series.points:
            placed = self._at(*point)
            if len(points) > 1 and math.dist(points[-2], placed) < 0.4:
                points.pop()
            points.append(placed)
        if runs := list(self._inside(points)):
            self._canvas.lines(runs, pen)
            self._strokes += (segment for run in runs for segment in pairwise(run))
            named = series.family or series
            self._keys.setdefault(id(named), (str(named.name), pen))

    def marks(self, marks: Marks) -> None:
        """Points that coincide share one tag. A filled marker's is bold."""
        filled, placed = marks.shape == "circle", [self._at(*point) for point in marks.points]
        radius = 2.0 if not marks.tags else 3.2 if marks.shape == "diamond" else 2.4
        marker = Marker(marks.shape, ink.BLACK if filled else ink.WHITE, radius)
        shown = [self._left - 1 <= x <= self._right + 1 and self._top - 1 <= y <= self._bottom + 1 for x, y in placed]
        self._canvas.markers((point for point, inside in zip(placed, shown, strict=True) if inside), marker)
        self._keys[id(marks)] = str(marks.name), marker
        self._taken += [(x, y, radius) for x, y in placed]
        (left, bottom), (right, top) = self._at(0, 0), self._at(1, 1)
        tags = marks.tags_by_point(2 / (right - left), 2 / (bottom - top))
        self._tags += [(placed[place], tag, marks.above, filled) for place, tag in tags.items() if shown[place]]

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
            self._canvas.lines([(point, (x, y))], ink.HAIR)
        self._taken.append((x, y, half))
        return x, y, half

    def finish(self) -> Drawing:
        placed = [(text, bold, self._place_tag(point, text, above)) for point, text, above, bold in self._tags]
        for text, bold, (x, y, half) in placed:
            self._canvas.box(x - half, y - 3.8, x + half, y + 3.8, ink.WHITE)
            self._canvas.text(x, y, text, bold=bold)
        if self._keys and not self._is_alone:
            self._canvas.legend(self._canvas.height, list(self._keys.values()), self._left)
        return self._canvas.drawing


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
    decimals = tick_decimals(ticks)
    return [figure(tick, f".{decimals}f").replace("-", "−") if tick else "0" for tick in ticks]
