"""The elevation: members at their depth on the centre lines of the analysis, with marks, joints and dimensions.

The origin is the foot of column line 1. Lengths are in mm, and `u` is one millimetre of paper.
"""

from __future__ import annotations

from itertools import pairwise
from math import atan2, degrees, hypot

import numpy as np

from ...analysis.beams import beam_model
from ...analysis.members import members_of
from ...model.frame import Member
from ...results import Results
from ...sections import Section
from ...sections.shapes import CUT_LENGTH
from .sheet import Point, Sheet

SPLICE_HEIGHT = 1200.0  # mm from the floor, and a third of the storey at the most
RIGHT_MARGIN = 26.0  # mm of paper that the levels take


def _mark(section: Section) -> str:
    return section.name + (" *" if "dimensions" in section.unknown else "")


class Elevation:
    """Draws when made. `symbols` then holds the layers of the symbols that the legend must explain."""

    def __init__(self, sheet: Sheet, results: Results) -> None:
        self.sheet, self.u, self.results = sheet, sheet.scale, results
        self.frame, self.layout = results.frame, results.frame.layout
        layout = self.layout
        self.x: list[float] = (1e3 * np.append(0, np.cumsum(layout.spans))).tolist()
        self.y: list[float] = (1e3 * np.append(0, layout.levels)).tolist()
        self.half_column = 500 * members_of(self.frame, "column").depth.reshape(layout.storeys, -1)
        self.half_beam = 500 * members_of(self.frame, "beam").h.reshape(layout.storeys, -1)
        self.symbols: set[str] = set()
        self._grid()
        for line in range(layout.lines):
            self._column_line(line)
            self._support(self.x[line], self.half_column[0, line], bool(layout.fixed_bases[line]))
        for member in layout.members("beam"):
            self._beam(member)
        for member in layout.members("brace"):
            self._brace(member)
        self._conditions()

    def _grid(self) -> None:
        sheet, u, x, y = self.sheet, self.u, self.x, self.y
        left, right = -self.half_column[:, 0].max(), x[-1] + self.half_column[:, -1].max()
        top = y[-1] + self.half_beam[-1].max() + 6 * u
        for number, at in enumerate(x, 1):
            sheet.line("GRID", (at, -10 * u), (at, top))
            sheet.circle("GRID", (at, top + 4 * u), 4)
            sheet.text("GRID", str(number), (at, top + 4 * u), "MIDDLE_CENTER", 3.5)
        for at in y:
            sheet.line("GRID", (left - 8 * u, at), (right + 22 * u, at))
            sheet.text("DIMENSIONS", f"{at / 1e3:+.3f}", (right + 22 * u, at + u), "RIGHT")
        for row, chain in enumerate([x, [x[0], x[-1]]][: len(x) - 1]):
            for start, end in pairwise(chain):
                sheet.dimension((start, -10 * u), (end, -10 * u), (0, -(15 + 7 * row) * u))
        for row, chain in enumerate([y, [y[0], y[-1]]][: len(y) - 1]):
            for start, end in pairwise(chain):
                sheet.dimension((left - 8 * u, start), (left - 8 * u, end), (left - (13 + 7 * row) * u, 0))

    def _deepest_beam(self, storey: int, line: int) -> float:
        return float(self.half_beam[storey, max(line - 1, 0) : line + 1].max())

    def _free_side(self, storey: int, line: int) -> int:
        """Where there is room for lettering beside a column: -1 to its left, 1 to its right."""
        braced = line < self.layout.bays and self.layout.braced_bays[storey : storey + 1, line].any()
        return -1 if line == 0 or braced else 1

    def _column_line(self, line: int) -> None:
        """Where the section changes, the heavier one runs through the joint to a splice."""
        sheet, u, x, y, weak = self.sheet, self.u, self.x[line], self.y, self.layout.weak_lines[line]
        sections = [row[line] for row in self.frame.columns]
        starts = [0, *(storey for storey in range(1, len(sections)) if sections[storey] != sections[storey - 1])]
        ends = [0.0]
        for storey in starts[1:]:
            above = sections[storey].area <= sections[storey - 1].area
            reach = min(SPLICE_HEIGHT, 1e3 * self.layout.heights[storey - (not above)] / 3)
            ends.append(y[storey] + (reach if above else -reach))
            wide = self.half_column[storey - 1 : storey + 1, line].max() + 1.2 * u
            sheet.box("SPLICES", x - wide, ends[-1] - 0.3 * u, x + wide, ends[-1] + 0.3 * u)
            self.symbols.add("SPLICES")
        ends.append(y[-1] + self._deepest_beam(-1, line))
        for storey, (foot, head) in zip(starts, pairwise(ends), strict=True):
            section, half = sections[storey], self.half_column[storey, line]
            sheet.box("COLUMNS", x - half, foot, x + half, head)
            if section.shape == "I" and not weak:
                for flange in (x - half + 1e3 * section.tf, x + half - 1e3 * section.tf):
                    sheet.line("COLUMNS", (flange, foot), (flange, head))
        for storey, section in enumerate(sections):
            side = self._free_side(storey, line)
            at = x + side * (self.half_column[max(storey - 1, 0) : storey + 1, line].max() + 2 * u)
            lowest = max(end for end in (y[storey], *ends) if end < (y[storey] + y[storey + 1]) / 2)
            middle, align = (lowest + y[storey + 1]) / 2, "BOTTOM_CENTER" if side < 0 else "TOP_CENTER"
            sheet.text("MARKS", _mark(section), (at, middle), align, 2.2, 90)
            if weak:
                sheet.text("MARKS", "weak axis", (at + side * 3.4 * u, middle), align, 1.8, 90)

    def _support(self, x: float, half: float, fixed: bool) -> None:
        sheet, u = self.sheet, self.u
        ground, reach = 0.0 if fixed else -3.5 * u, max(half + 2 * u, 4 * u)
        if not fixed:
            sheet.outline("SUPPORTS", [(x, 0), (x - 2.2 * u, ground), (x + 2.2 * u, ground)])
            self._pin((x, 0))
        sheet.line("SUPPORTS", (x - reach, ground), (x + reach, ground))
        for at in np.linspace(x - reach, x + reach, 6)[1:].tolist():
            sheet.line("SUPPORTS", (at, ground), (at - 1.5 * u, ground - 1.5 * u))

    def _pin(self, at: Point) -> None:
        self.sheet.circle("PINS", at, 0.8)
        self.symbols.add("PINS")

    def _face(self, storey: int, line: int) -> float:
        """Half the depth of the column that runs through this joint."""
        through = max(
            range(storey, min(storey + 2, self.layout.storeys)), key=lambda s: self.frame.columns[s][line].area
        )
        return float(self.half_column[through, line])

    def _beam(self, member: Member) -> None:
        sheet, u, (_, storey, bay), section = self.sheet, self.u, member, self.frame.section(member)
        y, half = self.y[storey + 1], self.half_beam[storey, bay]
        left, right = self.x[bay] + self._face(storey, bay), self.x[bay + 1] - self._face(storey, bay + 1)
        sheet.box("BEAMS", left, y - half, right, y + half)
        if section.shape == "I":
            for flange in (y - half + 1e3 * section.tf, y + half - 1e3 * section.tf):
                sheet.line("BEAMS", (left, flange), (right, flange))
        above = self.layout.patterns[storey + 1][bay] if storey + 1 < self.layout.storeys else None
        middle = (left + right) / 2
        if above and above.rising == (0.5, 1):  # a V stands on the middle of this beam
            sheet.text("MARKS", _mark(section), (middle - 11 * u, y + half + u), "BOTTOM_RIGHT", 2.2)
        else:
            sheet.text("MARKS", _mark(section), (middle, y + half + u), "BOTTOM_CENTER", 2.2)
        if not self.layout.moment_bays[bay]:
            self._pin((left + 1.2 * u, y))
            self._pin((right - 1.2 * u, y))
        if self.layout.cut_bays[bay]:
            near, far = 1e3 * beam_model(self.frame).offsets[:, self.layout.index(member)]
            reach = 500 * CUT_LENGTH * section.h
            for centre in (self.x[bay] + near, self.x[bay + 1] - far):
                for side in (1, -1):
                    sheet.arc("CUTS", (centre - reach, y + side * half), (centre + reach, y + side * half), side * 0.8)
            self.symbols.add("CUTS")

    def _work_point(self, level: int, bay: int, along: float) -> tuple[Point, Point]:
        """Where a diagonal's centre line ends, and the half width and half height of the steel there."""
        x = self.x[bay] + along * (self.x[bay + 1] - self.x[bay])
        column = 0.0 if along == 0.5 else self._face(max(level - 1, 0), bay + int(along))
        return (x, self.y[level]), (column, self.half_beam[level - 1, bay] if level else 0.0)

    def _brace(self, member: Member) -> None:
        """Each diagonal stops clear of the beam and the column. Its gusset is for the detailer."""
        sheet, u, (_, storey, bay), section = self.sheet, self.u, member, self.frame.section(member)
        pattern, half = self.layout.brace_patterns[self.layout.index(member)], 500 * section.h
        for number, (foot, head) in enumerate(pattern.diagonals):
            (start, below), (end, above) = self._work_point(storey, bay, foot), self._work_point(storey + 1, bay, head)
            length = hypot(end[0] - start[0], end[1] - start[1])
            along = np.subtract(end, start) / length
            across, (cos, sin) = np.array([-along[1], along[0]]) * np.sign(along[0]), np.abs(along)
            first, last = (max((w + half * sin) / cos, (h + half * cos) / sin) + 1.6 * u for w, h in (below, above))
            ends = (start + first * along, end - last * along)
            sheet.outline(
                "BRACES", [(*(ends[k] + side * half * across),) for k, side in ((0, 1), (1, 1), (1, -1), (0, -1))]
            )
            sheet.line("GRID", start, end)
            self._pin((*(ends[0] - 0.8 * u * along),))
            self._pin((*(ends[1] + 0.8 * u * along),))
            if number == 0:
                crossed = len(pattern.diagonals) == 2 and not pattern.meets_beam
                at = start + (0.28 if crossed else 0.5) * length * along + (half + 0.7 * u) * across
                sheet.text(
                    "MARKS", _mark(section), (*at,), "BOTTOM_CENTER", 2.2, degrees(atan2(sin * np.sign(along[0]), cos))
                )
                if storey == 0 and foot == 0.5:
                    self._support(start[0], 0.0, False)

    def _conditions(self) -> None:
        """What the verdict takes to be there: doubler plates, restraints of columns, and dog-bones."""
        sheet, u, project, detailing = self.sheet, self.u, self.results.project, self.results.detailing
        for panel in detailing.panels if project.setting("doubler_plates") else ():
            if panel.doubler > 0:
                storey, line = panel.joint
                x, y, wide, high = (
                    self.x[line],
                    self.y[storey + 1],
                    self._face(storey, line),
                    self._deepest_beam(storey, line),
                )
                sheet.box("CONDITIONS", x - wide, y - high, x + wide, y + high)
                sheet.line("CONDITIONS", (x - wide, y - high), (x + wide, y + high))
                thickness = f"+{np.ceil(1e3 * panel.doubler):.0f}"
                side = self._free_side(storey + 1, line)
                align = "BOTTOM_LEFT" if side > 0 else "BOTTOM_RIGHT"
                sheet.text("CONDITIONS", thickness, (x + side * (wide + u), y + high + u), align, 1.8)
                self.symbols.add("DOUBLERS")
        for restraint in detailing.column_restraints if project.setting("column_restraints") else ():
            _, storey, line = restraint.column
            for height in restraint.heights:
                x, y = self.x[line], self.y[storey] + 1e3 * height
                for side in (1, -1):
                    sheet.line("CONDITIONS", (x - 1.2 * u, y - side * 1.2 * u), (x + 1.2 * u, y + side * 1.2 * u))
                self.symbols.add("RESTRAINTS")
        for line, share in enumerate(self.frame.dog_bones):
            if share < 1 and self.layout.fixed_bases[line]:
                x, half = self.x[line], self.half_column[0, line]
                for side in (1, -1):
                    sheet.arc("CUTS", (x + side * half, half / 2), (x + side * half, 2 * half), -side * 0.8)
                self.symbols.add("DOG-BONES")
