"""How a structure's displacements deform its members. It holds no section, so every trial design shares it.

Displacements: floor sways (to the right), joint rotations (anticlockwise), joint lifts (upwards), and the lift at
the midspan of each beam where diagonals meet.

Stresses, in this order: beam end moments (sagging), column end moments (tension on the right face), the midspan
moments of those beams, diagonal forces (tension), column axial forces (compression). Every beam has both its end
moments and every brace both its diagonals. At a pin, and for a diagonal that is not there, the stress is not `live`:
no displacement deforms it, and it stays zero.
"""

from __future__ import annotations

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..model.formula import Array
from ..model.frame import Layout
from ..structure.graph import Graph
from ..structure.loads import Gravity


class Segments(NamedTuple):
    """The lengths of beam between nodes: every beam up to its right end or its midspan node, then the right halves."""

    beam: Array
    start: Array  # as a share of the span
    share: Array  # of the span: 1 or 0.5
    left: Array  # the stress at each end
    right: Array


class Topology:
    def __init__(self, graph: Graph) -> None:
        self.graph, self.floors = graph, len(graph.heights)
        self.apex_beams = np.flatnonzero(graph.apex_beams)
        beams, columns, braces = len(graph.beams), len(graph.columns), len(graph.braces)

        counts = (beams, beams, columns, columns, len(self.apex_beams), braces, braces, columns)
        self.size = sum(counts)
        self.basic = self.size - columns  # stresses that follow from a stiffness: all but the column axial forces
        blocks = np.split(np.arange(self.size), np.cumsum(counts)[:-1])
        self.beam_left, self.beam_right, self.column_foot, self.column_head, self.beam_middle = blocks[:5]
        self.rising, self.falling, self.axial = blocks[5:]
        self.live = np.ones(self.size, dtype=bool)
        self.live[self.beam_left], self.live[self.beam_right] = graph.ends["beam"].fixed
        self.live[self.rising], self.live[self.falling] = graph.diagonals

        # Numbers of the displacements: the sway and the turn of each node, and the lift of each point. -1 is held.
        turning = np.append(~graph.fixed_bases, np.ones(columns, dtype=bool))
        lifts = self.floors + int(turning.sum())
        self.heads = np.arange(graph.bases.stop, len(graph.nodes))
        self.midspans = len(graph.nodes) + self.apex_beams
        self.sway = np.array([point.level - 1 for point in graph.points])
        self.turn = np.where(turning, self.floors + np.cumsum(turning) - 1, -1)
        self.lift = np.full(len(graph.points), -1)
        self.lift[np.append(self.heads, self.midspans)] = lifts + np.arange(columns + len(self.apex_beams))
        self.freedoms = lifts + columns + len(self.apex_beams)

    @cached_property
    def segments(self) -> Segments:
        count, halved = len(self.beam_left), self.apex_beams
        beam = np.append(np.arange(count), halved)
        right = np.append(self.beam_right, self.beam_right[halved])
        right[halved] = self.beam_middle
        return Segments(
            beam, 0.5 * (np.arange(len(beam)) >= count), np.where(np.isin(beam, halved), 0.5, 1.0),
            np.append(self.beam_left, self.beam_middle), right,
        )  # fmt: skip

    @cached_property
    def segment_points(self) -> Array:
        """`[left or right, segment]`."""
        s, graph = self.segments, self.graph
        at_column = np.array([s.start == 0, s.start + s.share == 1])
        return np.where(at_column, graph.beam_nodes[:, s.beam], len(graph.nodes) + s.beam)

    @cached_property
    def brace_sine(self) -> Array:
        return self.graph.heights[self.graph.storey["brace"]] / self.graph.lengths["brace"]

    @cached_property
    def brace_cosine(self) -> Array:
        return np.sqrt(1 - self.brace_sine**2)

    @cached_property
    def compatibility(self) -> sparse.csr_array:
        """Deformations from displacements. Its transpose gives the nodal forces that the stresses resist."""
        graph, sway, turn, lift, s = self.graph, self.sway, self.turn, self.lift, self.segments
        terms: list[tuple[Array, Array, Array | float]] = [
            (self.beam_left, turn[graph.beam_nodes[0]], -1),
            (self.beam_right, turn[graph.beam_nodes[1]], 1),
        ]
        chord, (near, far) = 1 / (graph.lengths["beam"][s.beam] * s.share), lift[self.segment_points]
        for rows, sign in ((s.left, -1), (s.right, 1)):
            terms += [(rows, far, -sign * chord), (rows, near, sign * chord)]

        chord, (foot, head) = 1 / graph.lengths["column"], graph.column_nodes
        for rows, node, sign in ((self.column_foot, foot, -1), (self.column_head, head, 1)):
            terms += [(rows, turn[node], sign), (rows, sway[head], sign * chord), (rows, sway[foot], -sign * chord)]
        terms += [(self.axial, lift[foot], 1), (self.axial, lift[head], -1)]

        for rows, (foot, head), sign in zip((self.rising, self.falling), graph.diagonal_points, (1, -1), strict=True):
            along, up = sign * self.brace_cosine, self.brace_sine
            terms += [
                (rows, sway[head], along),
                (rows, sway[foot], -along),
                (rows, lift[head], up),
                (rows, lift[foot], -up),
            ]

        row = np.concatenate([term[0] for term in terms])
        column = np.concatenate([term[1] for term in terms])
        value = np.concatenate([term[2] * np.ones(len(term[0])) for term in terms])
        free = (column >= 0) & self.live[row]
        return sparse.csr_array((value[free], (row[free], column[free])), shape=(self.size, self.freedoms))

    @cached_property
    def equilibrium(self) -> sparse.csr_array:
        return self.compatibility.T.tocsr()

    @cached_property
    def sway_deformations(self) -> Array:
        """`[stress, floor]`: for a unit sway of one floor, with every joint held."""
        return self.compatibility[:, : self.floors].toarray()

    @cached_property
    def drift(self) -> Array:
        """Storey drifts from floor sways."""
        return np.eye(self.floors) - np.eye(self.floors, k=-1)

    def geometric_stiffness(self, storey_loads: Array) -> Array:
        """The floor forces that gravity adds for unit sways, from the load at and above each storey."""
        return self.drift.T @ ((storey_loads / self.graph.heights)[:, None] * self.drift)

    def gravity_forces(self, loads: Gravity) -> Array:
        """Nodal forces, with every segment simply supported. Leading axes of `loads` are load cases."""
        apex, total = self.graph.apex_beams, loads.beams * self.graph.lengths["beam"]
        forces, end = np.zeros((*total.shape[:-1], self.freedoms)), total * np.where(apex, 0.25, 0.5)
        forces[..., self.lift[self.heads]] = -self.graph.at_heads(end, end) - loads.columns
        forces[..., self.lift[self.midspans]] = -total[..., apex] / 2
        return forces

    def lateral_forces(self, floor_forces: Array) -> Array:
        return np.concatenate([floor_forces, np.zeros(self.freedoms - self.floors)])


_topology = lru_cache(maxsize=4)(Topology)


def topology_of(layout: Layout) -> Topology:
    return _topology(layout.graph)
