"""A frame's geometry and loads. It stands in the X-Z plane. Not for the catalogue: the words are SAP2000's."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...assessment.actions.combinations import load_combinations
from ...model.formula import Array
from ...model.frame import Frame, Member
from ...results import Results
from ...structure.graph import Graph
from ...structure.joints import PINNED
from .geometry import Bar, Geometry
from .loads import (
    SEISMIC_GRAVITY,
    Loading,
    SpectrumCase,
    gravity_on_beams,
    gravity_on_joints,
    gravity_patterns,
    on_joint,
    static_sums,
)

LEANING_AT = -2.0  # m: the leaning column's X
_LETTERS = {"beam": "B", "column": "C", "brace": "D"}


class FrameGeometry(Geometry):
    out_of_plane = False

    def __init__(self, frame: Frame) -> None:
        super().__init__([frame], torsion=1.0)
        layout = frame.layout
        self.leaning_loads: Array = np.round(layout.floor_weights - layout.loads.seismic.on_floors(self.graph), 6)
        for storey in range(layout.storeys) if self.leaning_loads.any() else ():
            foot, head = (self.joint(storey + up, LEANING_AT, 0.0) for up in (0, 1))
            self.bars.append(Bar(f"LEAN{storey + 1}", None, (foot, head), self.sections.leaning(), (PINNED, PINNED)))

    def name(self, member: Member) -> str:
        return f"{_LETTERS[member.kind]}{member.storey + 1}-{member.place + 1}"

    def in_plan(self, graph: Graph, point: int) -> Array:
        return np.array([graph.points[point].x, 0.0])

    def grid_lines(self) -> Iterator[tuple[str, str, float]]:
        yield from (("X", f"{node.line + 1:g}", node.x) for node in self.graph.nodes[self.graph.bases])
        yield "Y", "A", 0.0

    def masses(self) -> Iterator[tuple[int, float, float]]:
        return ((joint, mass, 0.0) for joint, mass in self.shared_by_columns(self.layout.masses))

    def shared_by_columns(self, on_floors: Array) -> list[tuple[int, float]]:
        """Each floor's value, shared between its joints with columns by the length of floor beside them."""
        graph, storey = self.graph, self.graph.storey["column"]
        beside = graph.at_heads(graph.lengths["beam"], graph.lengths["beam"])
        beside[graph.by_storey("column", beside)[storey] == 0] = 1.0  # a floor with no beam
        return self.at_heads(on_floors[storey] * beside / graph.by_storey("column", beside)[storey])


def frame_model(results: Results) -> tuple[Geometry, Loading]:
    geometry, layout = FrameGeometry(results.frame), results.frame.layout.bare
    gravity = gravity_patterns(layout.loads, layout.combinations, bool(layout.wind.any()), layout.graph.storey)
    on_joints = gravity_on_joints(geometry, gravity)
    for level, load in enumerate(geometry.leaning_loads, 1):
        on_joints += [on_joint(geometry.joint(level, LEANING_AT, 0.0), "LEAN", down=load)] if load else []
    for pattern, forces in (("E", results.action.forces), ("W", layout.wind)):
        on_joints += [on_joint(joint, pattern, force) for joint, force in geometry.shared_by_columns(forces) if force]
    q, torsion = results.earthquake.behaviour_factor, layout.settings.torsion_factor
    return geometry, Loading(
        on_joints,
        gravity_on_beams(geometry, gravity, layout.graph.index),
        [SpectrumCase("SPECTRUM", "DESIGN", q, "U1", torsion)],
        {"seismic": SEISMIC_GRAVITY | {"SPECTRUM": 1.0}} | static_sums(load_combinations(layout), {"X": "W"}),
        results.elastic.modes.periods.tolist(),
    )
