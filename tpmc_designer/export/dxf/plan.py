"""The plan of a building's floor: its beams, with the columns and the braces below it.

Lengths are in mm, at the grid's own coordinates, and `u` is one millimetre of paper.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...building.results import BuildingResults
from ...model.frame import Member
from ...model.plan import AXES, Crossing
from ...model.plan_schedule import Part
from ...sections import Section
from ...structure.joints import JointType
from ...text import chosen
from ..joints import joint_marks, joints_in
from .sheet import Point, Sheet
from .symbols import Symbol, bubble, chains, layer_of, member_marks

TITLE_DROP = 40.0  # mm of paper from the lowest grid line, or from the ground, to a drawing's title


def _members(results: BuildingResults, storey: int) -> Iterator[tuple[Part, Member]]:
    return ((part, member) for part, member in results.layout.framing.member_at.items() if part.storey == storey)


def distinct_floors(results: BuildingResults) -> list[list[int]]:
    """The floors that share a plan, from the lowest."""
    found: dict[object, list[int]] = {}
    for storey, panels in enumerate(results.building.plan.floors):
        shown = []
        for part, member in _members(results, storey):
            entry = results.building.schedule[part]
            joints = entry.joints if part.kind == "beam" else ()
            made_of = results.steelwork.section(member), results.building.steel_of(part.kind, entry)
            shown.append((part._replace(storey=0), *made_of, joints, entry.pattern, entry.web))
        found.setdefault((panels, frozenset(shown)), []).append(storey)
    return list(found.values())


def _turned(origin: Point, axis: int, along: float, across: float) -> Point:
    """From a point: along an axis, and to its left."""
    return (origin[0] - across, origin[1] + along) if axis else (origin[0] + along, origin[1] + across)


def _outline(section: Section) -> list[Point]:
    """Of an I shape or a box, with its depth along the first coordinate."""
    h, b, web, flange = 500 * section.h, 500 * section.b, 500 * section.tw, 1e3 * section.tf
    quarter = [(h, b), (h - flange, b), (h - flange, web)] if section.shape == "I" else [(h, b)]
    half = [*quarter, *((-along, across) for along, across in quarter[::-1])]
    return [*half, *((-along, -across) for along, across in half)]


class FloorPlan:
    """Draws when made. `symbols` then names the symbols that the notes must explain."""

    def __init__(self, sheet: Sheet, results: BuildingResults, storey: int) -> None:
        self.sheet, self.u, self.results, self.storey = sheet, sheet.scale, results, storey
        self.plan, self.schedule = results.building.plan, results.building.schedule
        self.members = dict(_members(results, storey))
        self.joint_marks, self.symbols = joint_marks(joints_in(results)), {Symbol.PLAN}
        self._grid()
        for part in self.members:
            {"column": self._column, "beam": self._beam, "brace": self._brace}[part.kind](part)
        for panel in sorted(self.plan.floors[storey]):
            self._floor(panel)

    def _point(self, crossing: Crossing) -> Point:
        x, y = self.plan.point(crossing)
        return 1e3 * x, 1e3 * y

    def _section(self, part: Part) -> Section:
        return self.results.steelwork.section(self.members[part])

    def _layer(self, part: Part, usual: str) -> str:
        return layer_of(self.results.building.steel_of(part.kind, self.schedule[part]), usual, self.symbols)

    def _mark(self, part: Part) -> str:
        return " ".join(member_marks(self.results.views[part.axis], self.members[part], self.symbols)).strip()

    def _grid(self) -> None:
        """The whole grid, so that every floor has the same outline."""
        sheet, u, (xs, ys) = self.sheet, self.u, ([1e3 * at for at in each] for each in self.plan.positions)
        left, right, bottom, top = xs[0] - 14 * u, xs[-1] + 18 * u, ys[0] - 14 * u, ys[-1] + 18 * u
        for name, x in zip(self.plan.names[0], xs, strict=True):
            sheet.line("GRID", (x, bottom), (x, top))
            bubble(sheet, name, (x, top + 4 * u))
        for name, y in zip(self.plan.names[1], ys, strict=True):
            sheet.line("GRID", (left, y), (right, y))
            bubble(sheet, name, (right + 4 * u, y))
        for start, end, away in chains(xs):
            sheet.dimension((start, bottom), (end, bottom), (0, bottom - (5 + away) * u))
        for start, end, away in chains(ys):
            sheet.dimension((left, start), (left, end), (left - (5 + away) * u, 0))

    def _column(self, part: Part) -> None:
        at, section, web = self._point(part.at), self._section(part), self.schedule[part].web or 0
        layer = self._layer(part, "COLUMNS")
        if plates := section.plates:
            inner, outer, half = 500 * section.h, 500 * section.overall_h, 500 * plates.width
            for side in (1, -1):
                corners = (inner, half), (outer, half), (outer, -half), (inner, -half)
                outline = [_turned(at, web, side * along, across) for along, across in corners]
                self.sheet.outline(layer_of(plates.steel, "COLUMNS", self.symbols), outline)
        if section.shape == "CHS":
            self.sheet.circle(layer, at, 500 * section.h / self.u)
        else:
            self.sheet.outline(layer, [_turned(at, web, *corner) for corner in _outline(section)])
        clear = 500 * max(section.h, section.b) + 1.5 * self.u
        self.sheet.text("MARKS", self._mark(part), (at[0] + clear, at[1] + clear), "MIDDLE_LEFT", 2.0, 45)

    def _face(self, crossing: Crossing, axis: int) -> float:
        """From a column's centre to its outline, along an axis."""
        column = Part("column", self.storey, crossing)
        return 500 * (self._section(column).h if self.schedule[column].web == axis else self._section(column).b)

    def _beam(self, part: Part) -> None:
        """At its flange's width. It stops short of the column at a pin."""
        sheet, u, axis, half = self.sheet, self.u, part.axis, 500 * self._section(part).b
        origin, length, ends = self._point(part.at), 1e3 * self.plan.length(part.span), []
        for end, (crossing, joint) in enumerate(zip((part.at, part.span.end), self.schedule[part].joints, strict=True)):
            inwards = 1 - 2 * end
            face = end * length + inwards * self._face(crossing, axis)
            ends.append(face if joint.takes_moment else face + inwards * 0.8 * u)
            if joint.takes_moment:
                corners = (face, half + 0.5 * u), (face, -half - 0.5 * u), (face + inwards * 3 * u, 0.0)
                sheet.triangle("JOINTS", (_turned(origin, axis, *corner) for corner in corners))
            if name := self.joint_marks.get(joint, joint.type.value if joint.type is JointType.RBS else ""):
                at = _turned(origin, axis, face + inwards * 3.5 * u, -half - 0.6 * u)
                sheet.text("JOINTS", name, at, ("TOP_LEFT", "TOP_RIGHT")[end], 1.5, 90 * axis)
        corners_of_beam = (ends[0], -half), (ends[1], -half), (ends[1], half), (ends[0], half)
        sheet.outline(self._layer(part, "BEAMS"), [_turned(origin, axis, *corner) for corner in corners_of_beam])
        if plates := self._section(part).plates:
            outline = [
                _turned(origin, axis, along, 500 * plates.width * across / half) for along, across in corners_of_beam
            ]
            sheet.outline(layer_of(plates.steel, "BEAMS", self.symbols), outline)
        sheet.text(
            "MARKS", self._mark(part), _turned(origin, axis, length / 2, half + u), "BOTTOM_CENTER", 2.2, 90 * axis
        )

    def _brace(self, part: Part) -> None:
        u, axis, origin, length = self.u, part.axis, self._point(part.at), 1e3 * self.plan.length(part.span)
        beside = -500 * self._section(part._replace(kind="beam")).b - 3 * u
        self.sheet.dashes(
            self._layer(part, "BRACES"), *(_turned(origin, axis, share * length, beside) for share in (0.15, 0.85))
        )
        mark, at = (
            f"{chosen(str(self.schedule[part].pattern))} {self._mark(part)}",
            _turned(origin, axis, length / 2, beside - u),
        )
        self.sheet.text("MARKS", mark, at, "TOP_CENTER", 2.0, 90 * axis)
        self.symbols.add(Symbol.BRACED_BAY)

    def _floor(self, panel: Crossing) -> None:
        """An arrow with two half heads, for each way in which it spans."""
        (x, y), sides, u = self._point(panel), 1e3 * np.array(self.plan.sides(panel)), self.u
        middle, reach = (x + sides[0] / 2, y + sides[1] / 2), min(5 * u, sides.min() / 6)
        for axis, name in enumerate(AXES):
            if self.results.building.setting("floor_span") in (name, "both"):
                points = (-0.6 * reach, -0.2 * reach), (-reach, 0), (reach, 0), (0.6 * reach, 0.2 * reach)
                self.sheet.curve("FLOORS", [_turned(middle, axis, *point) for point in points])
