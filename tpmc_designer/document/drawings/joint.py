"""The dimensioned detail of a joint, for the page."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ...connections.geometry.parts import Assembly
from .canvas import BLACK, GREY, HAIR, PAGE_WIDTH, PALE, WHITE, Canvas, Drawing, Marker, Pen, Point, text_width
from .projection import Projection, callouts, legend, project

_SIZE, _LINE = 6.5, 8.6  # of the letters, and between lines of them
_CHAIN = 17.0  # between two chains of dimensions
_TITLE, _GAP = 13.0, 10.0
_TALLEST = 185.0  # of a view
_LARGEST_SCALE = 72 / 25.4 / 8  # points for a mm: 1:8
_PLATE, _MEMBER, _HIDDEN = Pen(0.7), Pen(0.5, colour=GREY), Pen(0.5, "2.5 1.5", GREY)


def _margins(view: Projection) -> Point:
    """To the left of the view and below it, for its dimensions."""
    level, upright = view.chains
    return _CHAIN * len(upright) + 8, _CHAIN * len(level) + 6


def _extent(view: Projection) -> Point:
    return view.high[0] - view.low[0], view.high[1] - view.low[1]


class _Placed:
    """A view with the top left corner of its box at `corner`."""

    def __init__(self, canvas: Canvas, view: Projection, corner: Point, scale: float) -> None:
        self.canvas, self.view, self.scale = canvas, view, scale
        self.left, self.top = corner[0] + _margins(view)[0], corner[1] + _TITLE
        self.right, self.bottom = self.at((view.high[0], view.low[1]))
        self.foot = self.bottom + _margins(view)[1]
        canvas.text(self.left, corner[1] + 4, view.title, "start", _SIZE + 0.5, bold=True)
        for shape in view.shapes:
            outline = [self.at(point) for point in shape.outline]
            if shape.hidden:
                canvas.lines([[*outline, outline[0]]], _HIDDEN)
            else:
                canvas.areas(
                    [outline], WHITE if shape.member or shape.bolt else PALE, _MEMBER if shape.member else _PLATE
                )
        for centre, radius in view.holes:
            canvas.markers([self.at(centre)], Marker("circle", WHITE, radius * scale))
        for upright, chains in enumerate(view.chains):
            for number, stations in enumerate(chains, 1):
                self._chain(stations, number, bool(upright))

    def at(self, point: Point) -> Point:
        view = self.view
        return self.left + (point[0] - view.low[0]) * self.scale, self.top + (view.high[1] - point[1]) * self.scale

    def _chain(self, stations: Sequence[float], number: int, upright: bool) -> None:
        """A figure with no room between its ticks, or beside the one before it, moves to the other side of the line."""
        edge = self.left - 2 if upright else self.bottom + 2
        line = edge + (_CHAIN * number - 5) * (-1 if upright else 1)
        along = [self.at((station, station))[upright] for station in stations]

        def point(at: float, across: float) -> Point:
            return (across, at) if upright else (at, across)

        self.canvas.lines([(point(at, edge), point(at, line)) for at in along], HAIR)
        ticks = [(point(at - 1.3, line + 1.3), point(at + 1.3, line - 1.3)) for at in along]
        self.canvas.lines([(point(along[0], line), point(along[-1], line)), *ticks], Pen(0.4))
        taken, way = [-1e9, -1e9], -1 if upright else 1
        for (start, end), (one, other) in zip(pairwise(stations), pairwise(along), strict=True):
            text = f"{end - start:.0f}"
            half, middle = text_width(text, _SIZE - 0.5) / 2 + 0.7, way * (one + other) / 2
            side = int((middle - half < taken[0] or 2 * half > abs(other - one)) and taken[1] < max(taken[0], middle))
            middle = max(middle, taken[side] + half)
            taken[side] = middle + half
            self.canvas.text(
                *point(way * middle, line + (4.2 if side else -3.8)), text, size=_SIZE - 0.5, upright=upright
            )


def joint_detail(assembly: Assembly) -> Drawing:
    """All the views have one scale. The first has the callouts; the second stands beyond them, and any other below."""
    views, notes, words = [project(assembly, view) for view in assembly.views], callouts(assembly), legend(assembly)
    column = max(text_width(text, _SIZE) for text in (*words, *(note.text for note in notes))) + 2 * _GAP
    room = PAGE_WIDTH - column - sum(_margins(view)[0] for view in views[:2]) - _GAP
    scale = min(
        room / sum(_extent(view)[0] for view in views[:2]),
        _TALLEST / max(_extent(view)[1] for view in views),
        _LARGEST_SCALE,
    )
    canvas = Canvas(PAGE_WIDTH, 0.0)
    first = _Placed(canvas, views[0], (0.0, 0.0), scale)
    x, y = first.right + 1.6 * _GAP, first.top - _LINE
    for number, note in enumerate(notes):
        at, latest = first.at(note.at), first.foot - _LINE * (len(notes) - number + len(words))
        y = max(y + _LINE, min(at[1], latest))
        canvas.lines([(at, (x - 6, y), (x - 1.5, y))], Pen(0.35))
        canvas.markers([at], Marker("circle", BLACK, 0.6))
        canvas.text(x, y, note.text, "start", _SIZE)
    y += _LINE / 2
    for text in words:
        y += _LINE
        canvas.text(x, y, text, "start", _SIZE)
    foot = max(first.foot, y + _LINE / 2)
    if len(views) > 1:
        foot = max(foot, _Placed(canvas, views[1], (first.right + column, 0.0), scale).foot)
    for view in views[2:]:
        foot = _Placed(canvas, view, (0.0, foot + 2), scale).foot
    canvas.height = foot
    return canvas.drawing
