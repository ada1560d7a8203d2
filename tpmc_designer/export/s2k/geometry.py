"""Joints, frame objects, releases, springs, supports, diaphragms and masses. The frame stands in the X-Z plane.

Not for the catalogue: the words are SAP2000's.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...elements.beam import beam_model
from ...model.formula import Array
from ...model.frame import Frame, Member
from ...sections.shapes import CUT_LENGTH
from ...structure.joints import PINNED, RIGID, Fixity
from .sections import Sections
from .syntax import Row, Tables

LEANING_AT = -2.0  # m: the leaning column's X
_LETTERS = {"beam": "B", "column": "C", "brace": "D"}


class Bar(NamedTuple):
    """A frame object. `member` is None in the leaning column."""

    name: str
    member: Member | None
    joints: tuple[int, int]
    section: str
    ends: tuple[Fixity, Fixity] = (RIGID, RIGID)
    weak: bool = False  # it bends about its weak axis


def _name(member: Member) -> str:
    return f"{_LETTERS[member.kind]}{member.storey + 1}-{member.place + 1}"


def _springs_of(bar: Bar) -> dict[str, float]:
    return {f"M3{letter}": end.stiffness for letter, end in zip("IJ", bar.ends, strict=True) if end.stiffness}


def _releases(bar: Bar) -> Row:
    """A pin frees both moments. A semi-rigid end frees that in the frame's plane, and its spring then holds it."""
    row: dict[str, object] = {"Frame": bar.name}
    for letter, end in zip("IJ", bar.ends, strict=True):
        row |= {force + letter: False for force in ("P", "V2", "V3", "T")}
        row |= {f"M2{letter}": not end.takes_moment, f"M3{letter}": not end.takes_moment or bool(end.stiffness)}
    return row | {"PartialFix": bool(_springs_of(bar))}


class Geometry:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.layout, self.graph = frame, frame.layout, frame.layout.graph
        layout, graph = self.layout, self.graph
        self.levels = np.append(0, layout.levels)
        self.sections = Sections(layout)
        self.joints: dict[tuple[int, float], int] = {}  # by level and X
        self.bars: list[Bar] = []
        for node in range(len(graph.nodes)):
            self.joint_at(node)
        for column in graph.columns:
            joints = self.joint_at(column.nodes[0]), self.joint_at(column.nodes[1])
            section = self.sections.name(column.name, frame.section(column.name))
            self.bars.append(Bar(_name(column.name), column.name, joints, section, weak=column.weak))
        for number in range(len(graph.beams)):
            self._add_beam(number)
        for number in range(len(graph.braces)):
            self._add_diagonals(number)
        self.leaning_loads: Array = np.round(layout.floor_weights - layout.loads.seismic.on_floors(graph), 6)
        for storey in range(layout.storeys) if self.leaning_loads.any() else ():
            foot, head = (self.joint(storey + up, LEANING_AT) for up in (0, 1))
            self.bars.append(Bar(f"LEAN{storey + 1}", None, (foot, head), self.sections.leaning(), (PINNED, PINNED)))

    def joint(self, level: int, x: float) -> int:
        return self.joints.setdefault((level, round(float(x), 6)), len(self.joints) + 1)

    def joint_at(self, point: int) -> int:
        """At one of the graph's points."""
        level, x, _ = self.graph.points[point]
        return self.joint(level, x)

    def _add_beam(self, index: int) -> None:
        """In pieces, between its flange cuts and the point where diagonals meet it."""
        graph, model = self.graph, beam_model(self.frame)
        beam = graph.beams[index]
        section, span, (level, origin, _) = self.frame.section(beam.name), beam.length, graph.nodes[beam.nodes[0]]
        length = CUT_LENGTH * section.h
        cuts = np.array([model.offsets[0, index], span - model.offsets[1, index]])[graph.ends["beam"].cut[:, index]]
        stations = [0.0, span, *np.clip([*(cuts - length / 2), *(cuts + length / 2)], 0, span)]
        if graph.apex_beams[index]:
            stations.append(span / 2)
        inertia = 1 / (1 / section.iy + model.cut_flexibility[index] * self.layout.elastic_modulus / length)
        pieces = list(pairwise(np.unique(np.round(stations, 6))))
        for number, (start, end) in enumerate(pieces):
            reduced = any(abs((start + end) / 2 - cut) < length / 2 for cut in cuts)
            name = _name(beam.name) + ("abcdef"[number] if len(pieces) > 1 else "")
            first, last = number == 0, number == len(pieces) - 1
            left = self.joint_at(beam.nodes[0]) if first else self.joint(level, origin + start)
            right = self.joint_at(beam.nodes[1]) if last else self.joint(level, origin + end)
            shape = self.sections.name(beam.name, section, inertia if reduced else None)
            ends = beam.joints[0] if first else RIGID, beam.joints[1] if last else RIGID
            self.bars.append(Bar(name, beam.name, (left, right), shape, ends))

    def _add_diagonals(self, index: int) -> None:
        member = self.graph.braces[index].name
        section = self.sections.name(member, self.frame.section(member))
        for way in np.flatnonzero(self.graph.diagonals[:, index]):
            foot, head = map(self.joint_at, self.graph.diagonal_points[way, :, index])
            self.bars.append(Bar(_name(member) + "ab"[way], member, (foot, head), section, (PINNED, PINNED)))

    def at_heads(self, values: Array) -> list[tuple[int, float]]:
        """The joint at each column's head, with that column's value."""
        return [
            (self.joint_at(column.nodes[1]), value) for column, value in zip(self.graph.columns, values, strict=True)
        ]

    def shared_by_columns(self, on_floors: Array) -> list[tuple[int, float]]:
        """Each floor's value, shared between its joints with columns by the length of floor beside them."""
        graph, storey = self.graph, self.graph.storey["column"]
        beside = graph.at_heads(graph.lengths["beam"], graph.lengths["beam"])
        beside[graph.by_storey("column", beside)[storey] == 0] = 1.0  # a floor with no beam
        return self.at_heads(on_floors[storey] * beside / graph.by_storey("column", beside)[storey])

    def _bases(self) -> dict[int, Fixity]:
        return {self.joint_at(column.nodes[0]): column.base for column in self.graph.columns if column.base}

    def _restraints(self) -> list[Row]:
        """A joint at which every member is pinned is held against turning too, or it would be free to spin."""
        turning = {
            joint for bar in self.bars for joint, end in zip(bar.joints, bar.ends, strict=True) if end.takes_moment
        }
        bases = self._bases()
        rows: list[Row] = []
        for (level, _), joint in self.joints.items():
            ground, base = level == 0, bases.get(joint, PINNED)
            held = base.takes_moment or joint not in turning
            if ground or held:
                turns = {"R1": held, "R2": held and not base.stiffness, "R3": ground}
                rows.append({"Joint": joint, "U1": ground, "U2": ground, "U3": ground, **turns})
        return rows

    def _springs(self) -> list[Row]:
        """A semi-rigid base turns about Y."""
        return [
            {"Joint": joint, "CoordSys": "Local", "U1": 0, "U2": 0, "U3": 0, "R1": 0, "R2": base.stiffness, "R3": 0}
            for joint, base in self._bases().items()
            if base.stiffness
        ]

    def _grid(self) -> list[Row]:
        marks = [("X", f"{node.line + 1:g}", node.x) for node in self.graph.nodes[self.graph.bases]]
        marks += [("Y", "A", 0.0), *(("Z", f"Z{number}", z) for number, z in enumerate(self.levels))]
        look = {"LineType": "Primary", "LineColor": "Gray8Dark", "Visible": True, "BubbleLoc": "End"}
        return [{"CoordSys": "GLOBAL", "AxisDir": a, "GridID": name, "XRYZCoord": at, **look} for a, name, at in marks]

    def tables(self) -> Tables:
        floors = range(1, self.layout.storeys + 1)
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
                {"Frame": bar.name, "Angle": 90} for bar in self.bars if bar.weak
            ],
            "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": [
                row for row in map(_releases, self.bars) if row["M3I"] or row["M3J"]
            ],
            "FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY": [
                {"Frame": bar.name, **springs} for bar in self.bars if (springs := _springs_of(bar))
            ],
            "JOINT RESTRAINT ASSIGNMENTS": self._restraints(),
            "JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED": self._springs(),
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
