"""Columns: continuous through the floors, with a hinge at each end that feels the axial force."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..model.formula import Array
from ..model.frame import Frame, Kind
from ..structure.graph import Graph
from .element import Element, Planes, Tangent, Yielding
from .freedoms import Entries, Freedoms
from .members import Side, members_of
from .sites import Site
from .topology import Topology


class Columns(Element):
    """End moments are positive with tension on the right face, and the axial force in compression."""

    def stresses(self, graph: Graph) -> dict[str, Array]:
        return dict.fromkeys(("column_foot", "column_head", "axial"), np.ones(len(graph.columns), dtype=bool))

    def compatibility(self, t: Topology, freedoms: Freedoms) -> Iterator[Entries]:
        chord, (foot, head) = 1 / t.graph.lengths["column"], t.graph.column_nodes
        for rows, node, sign in ((t.column_foot, foot, -1), (t.column_head, head, 1)):
            yield from freedoms.rotation(rows, node, sign)
            yield from freedoms.drift(rows, foot, head, sign * chord)
        yield from freedoms.rise(t.axial, head, foot, 1)

    def couplings(self, t: Topology) -> tuple[Array, Array]:
        foot, head = t.column_foot, t.column_head
        return np.concatenate([foot, head, foot, head]), np.concatenate([foot, head, head, foot])

    def stiffness(self, frame: Frame, tangent: Tangent) -> Array:
        foot, head, other = members_of(frame, "column").bending_stiffness(tangent.compression)
        return np.concatenate([foot, head, other, other])

    def sites(self, graph: Graph) -> Iterator[Site]:
        return (Site(member, end) for end in ("foot", "head") for member in graph.members["column"])

    def yield_planes(self, t: Topology, frame: Frame, yielding: Yielding) -> Iterator[Planes]:
        graph, columns = t.graph, members_of(frame, "column")
        count = len(columns)
        sides = [Side(np.ones(count, dtype=bool), np.zeros(count), columns.plastic_moment)]
        if frame.layout.settings.axial_interaction:
            sides += [side._replace(slope=way * side.slope) for side in columns.sides for way in (1, -1)]
        for at, stresses in enumerate((t.column_foot, t.column_head)):
            hinging, cut = np.full(count, not yielding.elastic_columns), np.ones(count)
            if at == 0:
                hinging[graph.bases], cut[graph.bases] = graph.fixed_bases, frame.dog_bones or 1.0
            for side in sides:
                keep = np.flatnonzero(hinging & side.has)
                slope, limit = (cut * side.slope)[keep], (cut * side.limit)[keep]
                for sign in (1, -1):
                    yield Planes(stresses[keep], t.axial[keep], sign, slope, limit, at * count + keep, sign, at)
        if (weak := np.flatnonzero(columns.weak_joints[0])).size:  # a base that is weaker than its column
            for sign in (1, -1):
                yield Planes(t.column_foot[weak], t.axial[weak], sign, 0.0, columns.ends.moment[0, weak], weak, sign, 0)

    def mirrored(self, t: Topology, images: dict[Kind, Array]) -> Iterator[tuple[Array, Array, int]]:
        for rows, sign in ((t.column_foot, -1), (t.column_head, -1), (t.axial, 1)):
            yield rows, rows[images["column"]], sign

    def support_forces(self, t: Topology, stresses: Array) -> Iterator[tuple[Array, Array, Array, Array]]:
        graph = t.graph
        foot, head, axial = (stresses[..., rows[graph.bases]] for rows in (t.column_foot, t.column_head, t.axial))
        yield np.arange(graph.bases.stop), axial, (foot - head) / graph.heights[0], -foot * graph.fixed_bases

    def hinge_stiffness(self, t: Topology, frame: Frame) -> Iterator[tuple[Array, Array]]:
        columns = members_of(frame, "column")
        return ((rows, 6 * columns.rigidity / columns.length) for rows in (t.column_foot, t.column_head))


COLUMNS = Columns()
