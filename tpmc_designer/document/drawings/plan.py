"""A building's plan on a canvas: the grid, the floors, the frames and the columns."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from ...building.layout import Steelwork
from ...model.added import Addition, added_steel
from ...model.plan import Span, edges
from ...model.plan_schedule import Part
from ...text import figure, msg
from .canvas import BLACK, GREY, WHITE, Canvas, Marker, Pen, Point, between, text_width
from .elevation import ADDED_KEYS, LABEL_SIZE, Key, Line, added_keys
from .frame import dimension_chain

FLOOR = "#f1f1f1"
GRAVITY_BEAM, MOMENT_BEAM, BRACED_BAY = Pen(0.5), Pen(2.0), Pen(1.3, "3 1.6")
_GRID = Pen(0.3, "5 1.5 1 1.5", GREY)
_NAMED_MARGIN, _MARGIN = 34.0, 13.0
_CLEAR = 12.0  # of a span, beyond its label
_BESIDE = 3.6  # from a beam to the mark of its braces


def _readable(places: Sequence[float], names: Sequence[str]) -> list[tuple[float, str]]:
    """Every grid line's name, or as many as have room."""
    shown: list[tuple[float, str]] = []
    for place, name in zip(places, names, strict=True):
        if not shown or abs(place - shown[-1][0]) > max(text_width(name + shown[-1][1], LABEL_SIZE) / 2, 6.5) + 1.5:
            shown.append((place, name))
    return shown


class PlanView:
    """To scale, with x to the right and y up. The grid's names stand to the left and below."""

    def __init__(self, steelwork: Steelwork, widest: float, tallest: float, span: float, named: bool = True) -> None:
        """`span` is the length in points that the shortest span needs."""
        self.steelwork, self.building = steelwork, steelwork.layout.building
        self.plan, margin = self.building.plan, _NAMED_MARGIN if named else _MARGIN
        xs, ys = self.plan.positions
        shortest = min(np.diff(xs).min(), np.diff(ys).min())
        room = (widest - margin - _MARGIN) / (xs[-1] - xs[0]), (tallest - margin - _MARGIN) / (ys[-1] - ys[0])
        self.scale = float(min(*room, span / shortest))
        self.span = float(self.scale * shortest)
        self._origin = margin - self.scale * xs[0], _MARGIN + self.scale * ys[-1]
        right, bottom = self.at(xs[-1], ys[0])
        self.canvas = Canvas(right + _MARGIN, bottom + margin)

    def at(self, x: float, y: float) -> Point:
        return self._origin[0] + self.scale * x, self._origin[1] - self.scale * y

    def ends(self, span: Span) -> Line:
        return self.at(*self.plan.point(span.start)), self.at(*self.plan.point(span.end))

    def grid(self) -> None:
        """Its lines, their names, the distances between them, and the axes."""
        canvas, (xs, ys) = self.canvas, self.plan.positions
        (left, bottom), (right, top) = self.at(xs[0], ys[0]), self.at(xs[-1], ys[-1])
        across, up = [self.at(x, 0)[0] for x in xs], [self.at(0, y)[1] for y in ys]
        canvas.lines([((x, top - 4), (x, bottom + 22)) for x in across], _GRID)
        canvas.lines([((left - 22, y), (right + 4, y)) for y in up], _GRID)
        dimension_chain(canvas, [(x, bottom + 13) for x in across])
        dimension_chain(canvas, [(left - 14, y) for y in up])
        for axis, places in enumerate((across, up)):
            for (start, end), length in zip(pairwise(places), np.diff(self.plan.positions[axis]), strict=True):
                if abs(end - start) > text_width(text := figure(length, ".2f"), LABEL_SIZE) + 4:
                    x, y = (left - 19, (start + end) / 2) if axis else ((start + end) / 2, bottom + 18)
                    canvas.text(x, y, text, size=LABEL_SIZE, upright=bool(axis))
            for place, name in _readable(places, self.plan.names[axis]):
                x, y = (left - 27, place) if axis else (place, bottom + 27)
                if text_width(name, LABEL_SIZE) < 10 and self.span > 12:
                    canvas.markers([(x, y)], Marker("circle", WHITE, 5.5))
                canvas.text(x, y, name, size=LABEL_SIZE, upright=bool(axis) and len(name) > 2, bold=True)
        corner = left - 30, bottom + 30
        canvas.arrows([(corner, (corner[0] + 14, corner[1])), (corner, (corner[0], corner[1] - 14))], Pen(0.5))
        canvas.text(corner[0] + 17, corner[1] - 1, "x", size=LABEL_SIZE)
        canvas.text(corner[0] + 4, corner[1] - 15, "y", size=LABEL_SIZE)

    def floor(self, storey: int) -> None:
        sides = ((self.ends(edges(panel)[0]), self.ends(edges(panel)[1])) for panel in sorted(self.plan.floors[storey]))
        self.canvas.areas(((*near, *far[::-1]) for near, far in sides), FLOOR)

    def parts(self, kind: str, storey: int) -> list[Part]:
        return [part for part in self.building.schedule if (part.kind, part.storey) == (kind, storey)]

    def framing(self, storey: int) -> list[Key]:
        """A floor's beams, and the braces below it. Returns the keys of a legend."""
        schedule, beams = self.building.schedule, self.parts("beam", storey)
        lines: dict[Pen, list[Line]] = {GRAVITY_BEAM: [], MOMENT_BEAM: [], BRACED_BAY: []}
        for beam in beams:
            start, end = self.ends(beam.span)
            middle = between(start, end, 0.5)
            for half, joint in zip(((start, middle), (middle, end)), schedule[beam].joints, strict=True):
                lines[MOMENT_BEAM if joint.takes_moment else GRAVITY_BEAM].append(half)
        lines[BRACED_BAY] += map(self._brace_line, self.parts("brace", storey))
        added = self._added(storey)
        names = msg("pinned beam"), msg("beam with moment joints"), msg("braced bay below")
        for pen, own in lines.items():
            self.canvas.lines(own, pen)
        return [(name, pen) for name, (pen, own) in zip(names, lines.items(), strict=True) if own] + added

    def _brace_line(self, brace: Part) -> Line:
        start, end = np.array(self.ends(brace.span)) + ((_BESIDE, 0) if brace.axis else (0, _BESIDE))
        return between(start, end, 0.12), between(start, end, 0.88)

    def _added(self, storey: int) -> list[Key]:
        """Under the beams and the braces' marks. A column has a border, and a square beside it for a doubler."""
        found: set[Addition] = set()
        r = 1.4 * min(3.4, self.span / 7) + 1.2
        for item in added_steel(self.steelwork.views).items:
            part, key = self.steelwork.layout.framing.parts[item.member], ADDED_KEYS[item.what][1]
            if part.storey != storey:
                continue
            found.add(item.what)
            x, y = self.at(*self.plan.point(part.at))
            if isinstance(key, Marker):
                self.canvas.markers([(x + r + 2, y + r + 2)], key._replace(radius=2.2))
            elif part.kind == "column":
                corners = (x - r, y - r), (x + r, y - r), (x + r, y + r), (x - r, y + r), (x - r, y - r)
                self.canvas.lines([corners], key._replace(width=2.6))
            else:
                self.canvas.lines([self._brace_line(part) if part.kind == "brace" else self.ends(part.span)], key)
        return added_keys(found)

    def columns(self, storey: int) -> None:
        """An open section is an H, turned as it stands. A tube is its outline."""
        r, framing = min(3.4, self.span / 7), self.steelwork.layout.framing
        grounds, strokes, circles = [], list[list[Point]](), []
        for part in self.parts("column", storey):
            x, y = self.at(*self.plan.point(part.at))
            section = self.steelwork.section(framing.member_at[part])
            runs: list[list[Point]] = [[(-1, -0.8), (-1, 0.8)], [(1, -0.8), (1, 0.8)], [(-1, 0), (1, 0)]]
            if section.shape == "CHS":
                circles.append((x, y))
                continue
            if section.shape != "I":
                side = section.b / section.h
                runs = [[(-1, -side), (1, -side), (1, side), (-1, side), (-1, -side)]]
            step = -1 if self.building.schedule[part].web else 1
            strokes += [[(x + r * dx, y + r * dy) for dx, dy in (point[::step] for point in run)] for run in runs]
            grounds.append([(x + 1.4 * r * dx, y + 1.4 * r * dy) for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1))])
        self.canvas.areas(grounds, WHITE)
        self.canvas.lines(strokes, Pen(r / 3, colour=BLACK))
        self.canvas.markers(circles, Marker("circle", WHITE, r))

    def fits(self, labels: Mapping[Span, str]) -> bool:
        room = (self.scale * self.plan.length(span) - text_width(text, LABEL_SIZE) for span, text in labels.items())
        return min(room) >= _CLEAR

    def label(self, labels: Mapping[Span, str]) -> None:
        """Above a span along x, and to the left of one along y. Both keep clear of the corner between them."""
        for span, text in labels.items():
            x, y = between(*self.ends(span), 0.5)
            x, y = (x - 5.5, y - 3) if span.axis else (x - 3, y - 5.2)
            self.canvas.text(x, y, text, size=LABEL_SIZE, upright=bool(span.axis))

    def legend(self, keys: Iterable[Key]) -> None:
        self.canvas.legend(self.canvas.height + 1, list(keys), 4)
