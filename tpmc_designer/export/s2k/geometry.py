"""Joints, frame objects, releases, springs, supports, diaphragms and masses.

Not for the catalogue: the words are SAP2000's.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...elements.beam import beam_model
from ...elements.members import members_of
from ...model.formula import Array
from ...model.frame import Frame, Member
from ...sections.shapes import CUT_LENGTH
from ...structure.graph import Graph
from ...structure.joints import PINNED, RIGID, Fixity
from .sections import Sections
from .syntax import Row, Tables


class Bar(NamedTuple):
    """A frame object. `member` is None in the leaning column."""

    name: str
    member: Member | None
    joints: tuple[int, int]
    section: str
    ends: tuple[Fixity, Fixity] = (RIGID, RIGID)
    turned: bool = False  # a column whose web lies along Y
    slotted: bool = False  # a vertical link, which takes no axial force


def _springs_of(bar: Bar) -> dict[str, float]:
    return {f"M3{letter}": end.stiffness for letter, end in zip("IJ", bar.ends, strict=True) if end.stiffness}


def _releases(bar: Bar) -> Row:
    """A pin frees both moments. A semi-rigid end frees that in its vertical plane, and its spring then holds it."""
    row: dict[str, object] = {"Frame": bar.name}
    for letter, end in zip("IJ", bar.ends, strict=True):
        row |= {force + letter: False for force in ("P", "V2", "V3", "T")}
        row |= {f"M2{letter}": not end.takes_moment, f"M3{letter}": not end.takes_moment or bool(end.stiffness)}
    return row | {"PJ": bar.slotted, "PartialFix": bool(_springs_of(bar))}


class Geometry(ABC):
    """From a frame, or from the views of a building. Those all have the same columns."""

    out_of_plane: bool  # whether it also moves along Y

    def __init__(self, views: Sequence[Frame], torsion: float) -> None:
        self.views, self.layout, self.graph = views, views[0].layout, views[0].layout.graph
        self.levels = np.append(0, self.layout.levels)
        self.sections = Sections(self.layout, torsion)
        self.joints: dict[tuple[int, float, float, float], int] = {}  # by level, X, Y and the drop below the level
        self.bars: list[Bar] = []
        for node in range(len(self.graph.nodes)):
            self.joint_at(self.graph, node)
        for column in self.graph.columns:
            foot, head = (self.joint_at(self.graph, node) for node in column.nodes)
            section = self.sections.name(column, views[0].section(column.name))
            self.bars.append(Bar(self.name(column.name), column.name, (foot, head), section, turned=column.weak))
        for view in views:
            for number in range(len(view.layout.graph.beams)):
                self._add_beam(view, number)
            for number in range(len(view.layout.graph.braces)):
                self._add_diagonals(view, number)

    @abstractmethod
    def name(self, member: Member) -> str: ...

    @abstractmethod
    def in_plan(self, graph: Graph, point: int) -> Array:
        """X and Y of one of a graph's points."""

    @abstractmethod
    def grid_lines(self) -> Iterator[tuple[str, str, float]]:
        """The axis on which each stands, its name and its coordinate."""

    @abstractmethod
    def masses(self) -> Iterator[tuple[int, float, float]]:
        """Each joint that has mass, with that mass and its inertia about Z."""

    def joint(self, level: int, x: float, y: float, drop: float = 0.0) -> int:
        return self.joints.setdefault((level, round(float(x), 6), round(float(y), 6), drop), len(self.joints) + 1)

    def joint_at(self, graph: Graph, point: int) -> int:
        return self.joint(graph.points[point].level, *self.in_plan(graph, point))

    def _add_beam(self, frame: Frame, index: int) -> None:
        """In pieces, between its flange cuts and the point where diagonals meet it."""
        graph, model = frame.layout.graph, beam_model(frame)
        beam = graph.beams[index]
        section, span, length = frame.section(beam.name), beam.length, CUT_LENGTH * frame.section(beam.name).h
        cuts = np.array([model.offsets[0, index], span - model.offsets[1, index]])[graph.ends["beam"].cut[:, index]]
        shares = [0.0, 1.0, *np.clip([*(cuts - length / 2), *(cuts + length / 2)], 0, span) / span]
        inner = (0.5 + np.array([-0.5, 0.5]) * graph.link_gaps[index] / span) if graph.apex_beams[index] else ()
        shares = np.unique(np.round([*shares, *inner], 8)).tolist()
        origin, far = (self.in_plan(graph, node) for node in beam.nodes)
        joints = {share: self.joint(beam.name.storey + 1, *(origin * (1 - share) + far * share)) for share in shares}
        inertia = 1 / (1 / section.iy + model.cut_flexibility[index] * self.layout.elastic_modulus / length)
        for number, (start, end) in enumerate(pairwise(shares)):
            reduced = any(abs(span * (start + end) / 2 - cut) < length / 2 for cut in cuts)
            name = self.name(beam.name) + ("abcdefg"[number] if len(shares) > 2 else "")
            shape = self.sections.name(beam, section, inertia if reduced else None)
            ends = beam.joints[0] if start == 0 else RIGID, beam.joints[1] if end == 1 else RIGID
            self.bars.append(Bar(name, beam.name, (joints[start], joints[end]), shape, ends))

    def _add_diagonals(self, frame: Frame, index: int) -> None:
        graph = frame.layout.graph
        member = graph.braces[index].name
        section = self.sections.name(graph.braces[index], frame.section(member))
        heads = self._add_link(graph, index)
        for way in np.flatnonzero(graph.diagonals[:, index]):
            foot, head = graph.diagonal_points[way, :, index]
            joints = self.joint_at(graph, foot), heads[way] if heads else self.joint_at(graph, head)
            self.bars.append(Bar(self.name(member) + "ab"[way], member, joints, section, (PINNED, PINNED)))

    def _add_link(self, graph: Graph, index: int) -> list[int]:
        """Gives the joints at the heads of its two diagonals; none where the brace has no link."""
        brace = graph.braces[index]
        if not (link := brace.link):
            return []
        beam, level = graph.beams[graph.brace_beams[1, index]], brace.name.storey + 1
        origin, far = (self.in_plan(graph, node) for node in beam.nodes)
        shares = np.round(0.5 + np.array([-1, 1]) * graph.link_arms[0, index] / beam.length, 8)
        (x, y), (next_x, next_y) = (origin * (1 - share) + far * share for share in shares)
        if not link.vertical:
            return [self.joint(level, x, y), self.joint(level, next_x, next_y)]
        joints, shape = (
            (self.joint(level, x, y), self.joint(level, x, y, link.length)),
            self.sections.name(brace, link.section),
        )
        along_y = bool(abs(far[1] - origin[1]) > abs(far[0] - origin[0]))
        self.bars.append(Bar(self.name(brace.name) + "l", brace.name, joints, shape, turned=along_y, slotted=True))
        return [joints[1]] * 2

    def at_heads(self, values: Array) -> list[tuple[int, float]]:
        """The joint at each column's head, with that column's value."""
        heads = (self.joint_at(self.graph, column.nodes[1]) for column in self.graph.columns)
        return list(zip(heads, values, strict=True))

    def _bases(self) -> dict[int, Fixity]:
        return {self.joint_at(self.graph, column.nodes[0]): column.base for column in self.graph.columns if column.base}

    def _base_springs(self) -> dict[int, list[float]]:
        """kNm/rad about X and about Y: of the semi-rigid bases, and of the designed base plates."""
        found: dict[int, list[float]] = {}
        for axis, view in enumerate(self.views):
            graph, flexibility = view.layout.graph, members_of(view, "column").ends.flexibility[0]
            for number in np.flatnonzero(flexibility).tolist():
                joint = self.joint_at(graph, graph.columns[number].nodes[0])
                found.setdefault(joint, [0, 0])[1 - axis] = round(1 / float(flexibility[number]), 3)
        return found

    def _restraints(self) -> list[Row]:
        """A joint at which every member is pinned is held against turning too, or it would be free to spin."""
        ends = [each for bar in self.bars for each in zip(bar.joints, bar.ends, strict=True)]
        spinning = {joint for joint, _ in ends} - {joint for joint, end in ends if end.takes_moment}
        bases, sprung = self._bases(), self._base_springs()
        rows: list[Row] = []
        for (level, *_), joint in self.joints.items():
            ground, base = level == 0, bases.get(joint, PINNED)
            held = base.takes_moment or joint in spinning
            if ground or held:
                rigid = held and joint not in sprung
                turns = {"R1": rigid if self.out_of_plane else held, "R2": rigid, "R3": ground}
                rows.append({"Joint": joint, "U1": ground, "U2": ground, "U3": ground, **turns})
        return rows

    def _springs(self) -> list[Row]:
        return [
            {
                "Joint": joint, "CoordSys": "Local", "U1": 0, "U2": 0, "U3": 0,
                "R1": about_x, "R2": about_y, "R3": 0,
            }
            for joint, (about_x, about_y) in self._base_springs().items()
        ]  # fmt: skip

    def _grid(self) -> list[Row]:
        marks = [*self.grid_lines(), *(("Z", f"Z{number}", z) for number, z in enumerate(self.levels))]
        look = {"LineType": "Primary", "LineColor": "Gray8Dark", "Visible": True, "BubbleLoc": "End"}
        return [{"CoordSys": "GLOBAL", "AxisDir": a, "GridID": name, "XRYZCoord": at, **look} for a, name, at in marks]

    def tables(self) -> Tables:
        floors, on_bars = range(1, self.layout.storeys + 1), {joint for bar in self.bars for joint in bar.joints}
        origin = dict.fromkeys(("X", "Y", "Z", "AboutZ", "AboutY", "AboutX"), 0)
        return {
            "COORDINATE SYSTEMS": [{"Name": "GLOBAL", "Type": "Cartesian", **origin}],
            "GRID LINES": self._grid(),
            **self.sections.tables(),
            "JOINT COORDINATES": [
                {
                    "Joint": joint, "CoordSys": "GLOBAL", "CoordType": "Cartesian", "XorR": x, "Y": y,
                    "Z": self.levels[level] - drop, "SpecialJt": joint not in on_bars,
                }
                for (level, x, y, drop), joint in self.joints.items()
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
                {"Frame": bar.name, "Angle": 90} for bar in self.bars if bar.turned
            ],
            "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": [
                row for row in map(_releases, self.bars) if row["M3I"] or row["M3J"] or row["PJ"]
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
                {"Joint": joint, "Constraint": f"FLOOR{level}"}
                for (level, *_, drop), joint in self.joints.items()
                if level and not drop
            ],
            # SAP2000's form has one switch for element and added mass. Both are on, and the sections have no mass.
            "MASS SOURCE": [
                {"MassSource": "MSSSRC1", "Elements": True, "Masses": True, "Loads": False, "IsDefault": True}
            ],
            "JOINT ADDED MASS ASSIGNMENTS": [
                {
                    "Joint": joint, "CoordSys": "GLOBAL", "Mass1": mass, "Mass2": mass, "Mass3": 0, "MMI1": 0,
                    "MMI2": 0, "MMI3": inertia,
                }
                for joint, mass, inertia in self.masses()
            ],
        }  # fmt: skip
