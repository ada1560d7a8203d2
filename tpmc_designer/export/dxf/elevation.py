"""The elevation: members at their depth on the centre lines of the analysis, with marks, joints and dimensions.

The origin is on the ground, where the coordinate along the frame is 0. Lengths are in mm, and `u` is one millimetre
of paper.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import atan2, degrees, hypot

import numpy as np

from ...elements.beam import beam_model
from ...elements.members import members_of
from ...model.added import doubler_margin
from ...model.frame import KINDS, Kind, Member
from ...results import AnyResults
from ...sections.shapes import CUT_LENGTH, Plates
from ...structure.graph import NONE, Column
from ...structure.joints import Fixity, JointType
from ...text import figure, msg
from ..joints import joint_marks, joints_in
from .joint_labels import label_joints
from .sheet import Point, Sheet
from .symbols import JOINT_RADIUS, Symbol, bubble, chains, diamond, layer_of, member_marks, pin, spiral, support

SPLICE_HEIGHT = 1200.0  # mm from the floor, and a third of the storey at the most
RIGHT_MARGIN = 26.0  # mm of paper that the levels take


class Elevation:
    """Draws when made. `symbols` then names the symbols that the notes must explain.

    Beams, columns, braces and points go by their numbers in the graph. Of a building's `view`, it draws the `members`
    of one grid line. `names` are those of the lines that cross it, by their coordinate.
    """

    def __init__(
        self,
        sheet: Sheet,
        results: AnyResults,
        names: Mapping[float, str],
        view: int = 0,
        members: Mapping[Kind, Sequence[int]] | None = None,
    ) -> None:
        self.sheet, self.u, self.project, self.detailing = sheet, sheet.scale, results.project, results.details[view]
        self.frame, self.layout = results.views[view], results.views[view].layout
        self.graph = graph = self.layout.graph
        self.shown = members or {kind: range(len(graph.parts(kind))) for kind in KINDS}
        self.bases = [column for column in self.shown["column"] if column < graph.bases.stop]
        self.beams, self.columns = members_of(self.frame, "beam"), members_of(self.frame, "column")
        self.levels: list[float] = (1e3 * np.append(0, self.layout.levels)).tolist()
        self.storeys = int(graph.storey["column"][self.shown["column"]].max()) + 1
        self.points: list[Point] = [(1e3 * point.x, self.levels[point.level]) for point in graph.points]
        self.half_column, self.half_beam = 500 * self.columns.depth, 500 * self.beams.h
        # At each column's head: half the depth of the deepest beam, and of the column that runs through the joint.
        self.half_panel = np.maximum(*graph.either_side(self.half_beam, self.half_beam))
        heavier_above = graph.of_above(self.columns.area) > self.columns.area
        self.face = np.where(heavier_above, graph.of_above(self.half_column), self.half_column)
        self.column_x = np.array([self.points[node][0] for node in graph.column_nodes[0]])
        self.right = float((self.column_x + self.half_column)[self.shown["column"]].max())
        self.joint_marks = joint_marks(joints_in(results))
        self.symbols: set[Symbol] = set()
        self.designed = results.connections
        self._grid(names)
        for base in self.bases:
            self._column_line(np.flatnonzero(graph.stack == base).tolist())
            self._base(base)
        for column in self.shown["column"]:
            self._doubler(column)
        for beam in self.shown["beam"]:
            self._beam(beam)
        for brace in self.shown["brace"]:
            self._brace(brace)
        self._conditions()
        if self.designed:
            label_joints(self, self.designed)

    def _mark(self, member: Member) -> str:
        return " ".join(member_marks(self.frame, member, self.symbols)).strip()

    def _grid(self, names: Mapping[float, str]) -> None:
        sheet, u, x, y = self.sheet, self.u, self.column_x[self.bases].tolist(), self.levels[: self.storeys + 1]
        left, right = (self.column_x - self.half_column)[self.shown["column"]].min(), self.right
        top = y[-1] + self.half_panel[self.graph.storey["column"] == self.storeys - 1].max() + 6 * u
        for at, base in zip(x, self.bases, strict=True):
            sheet.line("GRID", (at, -10 * u), (at, top))
            bubble(sheet, names[self.graph.nodes[base].x], (at, top + 4 * u))
        for at in y:
            sheet.line("GRID", (left - 8 * u, at), (right + 22 * u, at))
            sheet.text("DIMENSIONS", figure(at / 1e3, "+.3f"), (right + 22 * u, at + u), "RIGHT")
        for start, end, away in chains(x):
            sheet.dimension((start, -10 * u), (end, -10 * u), (0, -(15 + away) * u))
        for start, end, away in chains(y):
            sheet.dimension((left - 8 * u, start), (left - 8 * u, end), (left - (13 + away) * u, 0))

    def _free_side(self, column: int) -> int:
        """Where there is room for lettering beside a column: -1 to its left, 1 to its right."""
        before, after = self.graph.beams_at_heads[:, column]
        outer = before == NONE and after != NONE
        return -1 if outer or column in self.graph.brace_columns[0] else 1

    def _column_line(self, stack: list[int]) -> None:
        """Where the section or the steel changes, the heavier section runs through the joint to a splice.

        Designed splices are at their own levels.
        """
        sheet, u, x, y = self.sheet, self.u, self.column_x[stack[0]], self.levels
        columns, halves = [self.graph.columns[column] for column in stack], self.half_column[stack]
        sections = [self.frame.section(column.name) for column in columns]
        made_of = [(section, column.steel, column.weak) for section, column in zip(sections, columns, strict=True)]
        starts = [0, *(storey for storey in range(1, len(stack)) if made_of[storey] != made_of[storey - 1])]
        rises = self.designed.splice_heights if self.designed else {}
        starts = sorted({*starts, *(storey for storey, column in enumerate(columns) if column.name in rises)})
        ends = [0.0]
        for storey in starts[1:]:
            above = sections[storey].area <= sections[storey - 1].area
            reach = min(SPLICE_HEIGHT, 1e3 * self.layout.heights[storey - (not above)] / 3)
            rise = rises.get(columns[storey].name)
            ends.append(y[storey] + (1e3 * rise if rise else reach if above else -reach))
            wide = halves[storey - 1 : storey + 1].max() + 1.2 * u
            sheet.box("SPLICES", x - wide, ends[-1] - 0.3 * u, x + wide, ends[-1] + 0.3 * u)
            self.symbols.add(Symbol.SPLICE)
        ends.append(y[len(stack)] + self.half_panel[stack[-1]])
        for storey, (foot, head) in zip(starts, pairwise(ends), strict=True):
            section, half = sections[storey], halves[storey]
            layer = layer_of(columns[storey].steel, "COLUMNS", self.symbols)
            if section.plates:
                half = self._column_plates(columns[storey], section.plates, x, foot, head)
            sheet.box(layer, x - half, foot, x + half, head)
            if section.shape == "I" and not columns[storey].weak:
                for flange in (x - half + 1e3 * section.tf, x + half - 1e3 * section.tf):
                    sheet.line(layer, (flange, foot), (flange, head))
        for storey, column in enumerate(columns):
            side = self._free_side(stack[storey])
            at = x + side * (halves[max(storey - 1, 0) : storey + 1].max() + 2 * u)
            lowest = max(end for end in (y[storey], *ends) if end < (y[storey] + y[storey + 1]) / 2)
            middle, align = (lowest + y[storey + 1]) / 2, "BOTTOM_CENTER" if side < 0 else "TOP_CENTER"
            sheet.text("MARKS", self._mark(column.name), (at, middle), align, 2.2, 90)
            if column.weak and (sections[storey].shape == "I" or sections[storey].h != sections[storey].b):
                sheet.text("MARKS", msg("weak axis"), (at + side * 3.4 * u, middle), align, 1.8, 90)

    def _column_plates(self, column: Column, plates: Plates, x: float, foot: float, head: float) -> float:
        """Seen on their edges, or face on if the column is on its weak axis. Returns the bare shape's half width."""
        layer, half = layer_of(plates.steel, "COLUMNS", self.symbols), 500 * plates.on.h
        if column.weak:
            self.sheet.box(layer, x - 500 * plates.width, foot, x + 500 * plates.width, head)
            return 500 * plates.on.b
        for side in (1, -1):
            self.sheet.box(layer, x + side * half, foot, x + side * (half + 1e3 * plates.thickness), head)
        return half

    def _doubler(self, number: int) -> None:
        column, u = self.graph.columns[number], self.u
        if column.doubler and not column.weak:
            section, layer = self.frame.section(column.name), layer_of(column.doubler.steel, "COLUMNS", self.symbols)
            x, y = self.points[column.nodes[1]]
            wide, high = 500 * section.h - 1e3 * section.tf, self.half_panel[number] + 500 * doubler_margin(section)
            top = high if self.graph.above[number] != NONE else self.half_panel[number]
            self.sheet.box(layer, x - wide, y - high, x + wide, y + top)
            at = x + self.face[number] + u, y - high - 2 * u
            self.sheet.text(layer, f"D{figure(1e3 * column.doubler.thickness, '.4g')}", at, "TOP_LEFT", 1.8)
            self.symbols.add(Symbol.ENTERED_DOUBLER)

    def _pin(self, at: Point) -> None:
        pin(self.sheet, at)
        self.symbols.add(Symbol.PIN)

    def _joint(self, joint: Fixity, weaker: bool, start: Point, along: Point) -> None:
        """In a row `along` the member: a spiral if it is semi-rigid, and a diamond if it is the `weaker` part."""
        shown = [(spiral, Symbol.SPRING)] if joint.stiffness else []
        if weaker:
            shown.append((diamond, Symbol.WEAK_JOINT))
        for number, (draw, name) in enumerate(shown):
            reach = (2 * number + 1.2) * JOINT_RADIUS * self.u
            draw(self.sheet, (start[0] + reach * along[0], start[1] + reach * along[1]))
            self.symbols.add(name)

    def _base(self, column: int) -> None:
        x, base, u = self.column_x[column], self.graph.columns[column].base, self.u
        assert base is not None
        support(self.sheet, x, self.half_column[column], base.takes_moment)
        if not base.takes_moment:
            self._pin((x, 0))
        self._joint(base, self.columns.weak_joints[0, column], (x, 0), (0, 1))
        if base in self.joint_marks:
            self.sheet.text("JOINTS", self.joint_marks[base], (x + u, -2.5 * u), "TOP_LEFT", 1.8)

    def _beam(self, number: int) -> None:
        sheet, u, graph, beam = self.sheet, self.u, self.graph, self.graph.beams[number]
        section, half, y = self.frame.section(beam.name), self.half_beam[number], self.points[beam.nodes[0]][1]
        columns = graph.beam_columns[:, number]
        left, right = (self.column_x[columns] + self.face[columns] * (1, -1)).tolist()
        layer = layer_of(beam.steel, "BEAMS", self.symbols)
        sheet.box(layer, left, y - half, right, y + half)
        if plates := section.plates:
            for side in (1, -1):
                outer = y + side * (half + 1e3 * plates.thickness)
                sheet.box(layer_of(plates.steel, "BEAMS", self.symbols), left, y + side * half, right, outer)
        if section.shape == "I":
            for flange in (y - half + 1e3 * section.tf, y + half - 1e3 * section.tf):
                sheet.line(layer, (left, flange), (right, flange))
        middle = (left + right) / 2
        if len(graph.nodes) + number in graph.diagonal_points[:, 0]:  # a V stands on the middle of this beam
            name, steel = member_marks(self.frame, beam.name, self.symbols)
            sheet.text("MARKS", name, (middle - 11 * u, y + half + u), "BOTTOM_RIGHT", 2.2)
            if steel:
                sheet.text("MARKS", steel, (middle + 11 * u, y + half + u), "BOTTOM_LEFT", 2.2)
        else:
            sheet.text("MARKS", self._mark(beam.name), (middle, y + half + u), "BOTTOM_CENTER", 2.2)
        for end, (joint, face, inwards) in enumerate(zip(beam.joints, (left, right), (1, -1), strict=True)):
            if not joint.takes_moment:
                self._pin((face + inwards * 1.2 * u, y))
            if joint.type is JointType.RBS:
                centre = self.column_x[columns[end]] + inwards * 1e3 * beam_model(self.frame).offsets[end, number]
                reach = 500 * CUT_LENGTH * section.h
                for side in (1, -1):
                    sheet.arc("CUTS", (centre - reach, y + side * half), (centre + reach, y + side * half), side * 0.8)
                self.symbols.add(Symbol.CUT)
            self._joint(joint, self.beams.weak_joints[end, number], (face, y), (inwards, 0))
            if joint in self.joint_marks:
                at, align = (face + inwards * 0.6 * u, y - half - 0.6 * u), ("TOP_LEFT", "TOP_RIGHT")[end]
                sheet.text("JOINTS", self.joint_marks[joint], at, align, 1.8)

    def _steel_at(self, point: int, beam: int) -> Point:
        """The half width and half height of the steel where a diagonal's centre line ends, beside this beam."""
        graph = self.graph
        column = 0.0
        if point < len(graph.nodes):
            column = self.face[point if point < graph.bases.stop else point - graph.bases.stop]
        return column, 0.0 if beam == NONE else self.half_beam[beam]

    def _link(self, index: int) -> None:
        """Its outline, with its length. That of a horizontal link stands for its end stiffeners."""
        if not (link := self.graph.braces[index].link):
            return
        (x, y), half = (
            self.points[self.graph.diagonal_points[0, 1, index]],
            self.half_beam[self.graph.brace_beams[1, index]],
        )
        width = 500 * (link.section.h if link.vertical else link.length)
        top, bottom = (y - half, y - 1000 * link.length) if link.vertical else (y + half, y - half)
        corners = [(x - width, top), (x + width, top), (x + width, bottom), (x - width, bottom)]
        self.sheet.outline(layer_of(link.steel, "BRACES", self.symbols), corners)
        words = msg("link {section}, e = {length:.0f}", section=link.section.name, length=1000 * link.length)
        if not link.vertical:  # the beam's own mark names its section
            words = msg("link, e = {length:.0f}", length=1000 * link.length)
        self.symbols.add(Symbol.VERTICAL_LINK if link.vertical else Symbol.LINK)
        self.sheet.text("MARKS", words, (x, y + half + 4 * self.u), "BOTTOM_CENTER", 2.2)

    def _brace(self, index: int) -> None:
        """Each diagonal stops clear of the beam and the column. Its gusset is for the detailer."""
        sheet, u, graph, brace = self.sheet, self.u, self.graph, self.graph.braces[index]
        pattern, half = brace.pattern, 500 * self.frame.section(brace.name).h
        gap, drop = (1000 * graph.link_arms[:, index]).tolist()
        self._link(index)
        for number, (foot, head) in enumerate(graph.diagonal_points[graph.diagonals[:, index], :, index].tolist()):
            start, end = self.points[foot], (self.points[head][0] + (2 * number - 1) * gap, self.points[head][1] - drop)
            below, above = map(self._steel_at, (foot, head), graph.brace_beams[:, index])
            length = hypot(end[0] - start[0], end[1] - start[1])
            along = np.subtract(end, start) / length
            across, (cos, sin) = np.array([-along[1], along[0]]) * np.sign(along[0]), np.abs(along)
            first, last = (max((w + half * sin) / cos, (h + half * cos) / sin) + 1.6 * u for w, h in (below, above))
            ends = (start + first * along, end - last * along)
            sheet.outline(
                layer_of(brace.steel, "BRACES", self.symbols),
                [(*(ends[k] + side * half * across),) for k, side in ((0, 1), (1, 1), (1, -1), (0, -1))],
            )
            sheet.line("GRID", start, end)
            self._pin((*(ends[0] - 0.8 * u * along),))
            self._pin((*(ends[1] + 0.8 * u * along),))
            if number == 0:
                crossed = len(pattern.diagonals) == 2 and not pattern.meets_beam
                at = start + (0.28 if crossed else 0.5) * length * along + (half + 0.7 * u) * across
                turn = degrees(atan2(sin * np.sign(along[0]), cos))
                sheet.text("MARKS", self._mark(brace.name), (*at,), "BOTTOM_CENTER", 2.2, turn)
                if foot >= len(graph.nodes) + len(graph.beams):  # a V stands on the ground
                    support(sheet, start[0], 0.0, False)
                    self._pin(start)

    def _conditions(self) -> None:
        """What the verdict takes to be there: doubler plates, restraints of columns, and dog-bones."""
        sheet, u, project, detailing, graph = self.sheet, self.u, self.project, self.detailing, self.graph
        shown = set(self.shown["column"])
        for panel in detailing.panels if project.setting("doubler_plates") else ():
            column = graph.index[Member("column", *panel.joint)]
            if panel.doubler > 0 and column in shown:
                x, y = self.points[graph.column_nodes[1, column]]
                wide, high = self.face[column], self.half_panel[column]
                sheet.box("CONDITIONS", x - wide, y - high, x + wide, y + high)
                sheet.line("CONDITIONS", (x - wide, y - high), (x + wide, y + high))
                thickness = f"+{np.ceil(1e3 * panel.doubler):.0f}"
                side = self._free_side(column if graph.above[column] == NONE else graph.above[column])
                align = "BOTTOM_LEFT" if side > 0 else "BOTTOM_RIGHT"
                sheet.text("CONDITIONS", thickness, (x + side * (wide + u), y + high + u), align, 1.8)
                self.symbols.add(Symbol.DOUBLER)
        for restraint in detailing.column_restraints if project.setting("column_restraints") else ():
            x, foot = self.points[graph.column_nodes[0, graph.index[restraint.column]]]
            for height in restraint.heights if graph.index[restraint.column] in shown else ():
                y = foot + 1e3 * height
                for side in (1, -1):
                    sheet.line("CONDITIONS", (x - 1.2 * u, y - side * 1.2 * u), (x + 1.2 * u, y + side * 1.2 * u))
                self.symbols.add(Symbol.RESTRAINT)
        for column, share in enumerate(self.frame.dog_bones):
            if share < 1 and graph.fixed_bases[column]:
                x, half = self.column_x[column], self.half_column[column]
                for side in (1, -1):
                    sheet.arc("CUTS", (x + side * half, half / 2), (x + side * half, 2 * half), -side * 0.8)
                self.symbols.add(Symbol.DOG_BONE)
