"""Joints, frame objects, releases, supports, diaphragms and masses. The frame stands in the X-Z plane."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...analysis.beams import beam_model
from ...model.formula import Array
from ...model.frame import Frame, Member
from ...sections.shapes import CUT_LENGTH
from .sections import Sections
from .syntax import Row, Tables

LEANING_AT = -2.0  # m: the leaning column's X


class Bar(NamedTuple):
    """A frame object. `member` is None in the leaning column."""

    name: str
    member: Member | None
    joints: tuple[int, int]
    section: str
    pinned: tuple[bool, bool] = (False, False)


class Geometry:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.layout = frame, frame.layout
        layout = frame.layout
        self.lines, self.levels = np.append(0, np.cumsum(layout.spans)), np.append(0, layout.levels)
        self.sections = Sections(layout)
        self.joints: dict[tuple[int, float], int] = {}  # by level and X
        self.bars: list[Bar] = []
        for level in range(layout.storeys + 1):
            for x in self.lines:
                self.joint(level, x)
        for member in layout.members("column"):
            foot, head = (self.joint(member.storey + up, self.lines[member.place]) for up in (0, 1))
            name = f"C{member.storey + 1}-{member.place + 1}"
            self.bars.append(Bar(name, member, (foot, head), self.sections.name("column", frame.section(member))))
        for member in layout.members("beam"):
            self._add_beam(member)
        for member in layout.members("brace"):
            self._add_diagonals(member)
        self.leaning_loads: Array = np.round(layout.floor_weights - layout.seismic.on_floors(layout.spans), 6)
        for storey in range(layout.storeys) if self.leaning_loads.any() else ():
            foot, head = (self.joint(storey + up, LEANING_AT) for up in (0, 1))
            self.bars.append(Bar(f"LEAN{storey + 1}", None, (foot, head), self.sections.leaning(), (True, True)))

    def joint(self, level: int, x: float) -> int:
        return self.joints.setdefault((level, round(float(x), 6)), len(self.joints) + 1)

    def _add_beam(self, member: Member) -> None:
        """In pieces, between its flange cuts and the point where diagonals meet it."""
        layout, model, index = self.layout, beam_model(self.frame), self.layout.index(member)
        section, span, cuts = self.frame.section(member), layout.length(member), []
        stations = [0.0, span, *[span / 2] * bool(layout.apex_beams[member.storey, member.place])]
        length = CUT_LENGTH * section.h
        if layout.cut_bays[member.place]:
            cuts = [model.offsets[0, index], span - model.offsets[1, index]]
            stations += [min(max(cut + side * length / 2, 0), span) for cut in cuts for side in (-1, 1)]
        inertia = 1 / (1 / section.iy + model.cut_flexibility[index] * layout.elastic_modulus / length)
        pieces, pinned = list(pairwise(np.unique(np.round(stations, 6)))), not layout.moment_bays[member.place]
        for number, (start, end) in enumerate(pieces):
            reduced = any(abs((start + end) / 2 - cut) < length / 2 for cut in cuts)
            name = f"B{member.storey + 1}-{member.place + 1}" + ("abcdef"[number] if len(pieces) > 1 else "")
            left, right = (self.joint(member.storey + 1, self.lines[member.place] + x) for x in (start, end))
            shape = self.sections.name("beam", section, inertia if reduced else None)
            ends = pinned and number == 0, pinned and number == len(pieces) - 1
            self.bars.append(Bar(name, member, (left, right), shape, ends))

    def _add_diagonals(self, member: Member) -> None:
        left, span = self.lines[member.place], self.layout.spans[member.place]
        section = self.sections.name("brace", self.frame.section(member))
        for foot, head in self.layout.brace_patterns[self.layout.index(member)].diagonals:
            name = f"D{member.storey + 1}-{member.place + 1}{'a' if head > foot else 'b'}"
            ends = self.joint(member.storey, left + foot * span), self.joint(member.storey + 1, left + head * span)
            self.bars.append(Bar(name, member, ends, section, (True, True)))

    def shared_by_columns(self, on_floors: Array) -> list[tuple[int, float]]:
        """Each floor's value, shared between its joints with columns by the length of floor beside them."""
        shares = (np.append(self.layout.spans, 0) + np.append(0, self.layout.spans)) / (2 * self.layout.spans.sum())
        return [
            (self.joint(level, x), value * share)
            for level, value in enumerate(on_floors, 1)
            for x, share in zip(self.lines, shares, strict=True)
        ]

    def _restraints(self) -> list[Row]:
        """A joint at which every member is pinned is held against turning too, or it would be free to spin."""
        turning = {joint for bar in self.bars for joint, pin in zip(bar.joints, bar.pinned, strict=True) if not pin}
        fixed = {self.joint(0, x) for x in self.lines[self.layout.fixed_bases]}
        rows: list[Row] = []
        for (level, _), joint in self.joints.items():
            base, held = level == 0, joint in fixed or joint not in turning
            if base or held:
                rows.append({"Joint": joint, "U1": base, "U2": base, "U3": base, "R1": held, "R2": held, "R3": base})
        return rows

    def _releases(self) -> list[Row]:
        return [
            {
                "Frame": bar.name, "PI": False, "V2I": False, "V3I": False, "TI": False, "M2I": bar.pinned[0],
                "M3I": bar.pinned[0], "PJ": False, "V2J": False, "V3J": False, "TJ": False, "M2J": bar.pinned[1],
                "M3J": bar.pinned[1], "PartialFix": False,
            }
            for bar in self.bars
            if any(bar.pinned)
        ]  # fmt: skip

    def _grid(self) -> list[Row]:
        marks = [("X", str(number), x) for number, x in enumerate(self.lines, 1)]
        marks += [("Y", "A", 0.0), *(("Z", f"Z{number}", z) for number, z in enumerate(self.levels))]
        look = {"LineType": "Primary", "LineColor": "Gray8Dark", "Visible": True, "BubbleLoc": "End"}
        return [{"CoordSys": "GLOBAL", "AxisDir": a, "GridID": name, "XRYZCoord": at, **look} for a, name, at in marks]

    def tables(self) -> Tables:
        weak, floors = self.layout.weak_lines, range(1, self.layout.storeys + 1)
        origin = dict.fromkeys(("X", "Y", "Z", "AboutZ", "AboutY", "AboutX"), 0)
        return {
            "COORDINATE SYSTEMS": [{"Name": "GLOBAL", "Type": "Cartesian", **origin}],
            "GRID LINES": self._grid(),
            **self.sections.tables(),
            "JOINT COORDINATES": [
                {
                    "Joint": joint, "CoordSys": "GLOBAL", "CoordType": "Cartesian", "XorR": x, "Y": 0,
                    "Z": self.levels[level], "SpecialJt": False,
                }
                for (level, x), joint in self.joints.items()
            ],
            "CONNECTIVITY - FRAME": [
                {"Frame": bar.name, "JointI": bar.joints[0], "JointJ": bar.joints[1], "IsCurved": False}
                for bar in self.bars
            ],
            "FRAME SECTION ASSIGNMENTS": [
                {"Frame": bar.name, "AutoSelect": "N.A.", "AnalSect": bar.section, "MatProp": "Default"}
                for bar in self.bars
            ],
            "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": [
                {"Frame": bar.name, "Angle": 90}
                for bar in self.bars
                if bar.member and bar.member.kind == "column" and weak[bar.member.place]
            ],
            "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": self._releases(),
            "JOINT RESTRAINT ASSIGNMENTS": self._restraints(),
            "CONSTRAINT DEFINITIONS - DIAPHRAGM": [
                {"Name": f"FLOOR{level}", "CoordSys": "GLOBAL", "Axis": "Z", "MultiLevel": False} for level in floors
            ],
            "JOINT CONSTRAINT ASSIGNMENTS": [
                {"Joint": joint, "Constraint": f"FLOOR{level}"} for (level, _), joint in self.joints.items() if level
            ],
            # SAP2000's form has one switch for element and added mass. Both are on, and the sections have no mass.
            "MASS SOURCE": [
                {"MassSource": "MSSSRC1", "Elements": True, "Masses": True, "Loads": False, "IsDefault": True}
            ],
            "JOINT ADDED MASS ASSIGNMENTS": [
                {
                    "Joint": joint, "CoordSys": "GLOBAL", "Mass1": mass, "Mass2": mass, "Mass3": 0, "MMI1": 0,
                    "MMI2": 0, "MMI3": 0,
                }
                for joint, mass in self.shared_by_columns(self.layout.masses)
            ],
        }  # fmt: skip
