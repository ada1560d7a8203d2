"""How a structure's displacements deform its members. It holds no section, so every trial design shares it.

Each element names its stresses, and they are numbered in the order of the elements. The columns' axial forces come
last. A stress that a member does not have, such as the moment at a pin, is not `live`: no displacement deforms it, and
it stays zero.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..model.formula import Array
from ..model.frame import Layout
from ..structure.graph import Graph
from ..structure.loads import Gravity
from .element import Element
from .freedoms import HELD, Freedoms
from .sites import Site


class Segments(NamedTuple):
    """The lengths of beam between nodes: every beam up to its right end or its midspan node, then the right halves."""

    beam: Array
    start: Array  # as a share of the span
    share: Array  # of the span: 1, or 0.5, or less beside a horizontal link
    left: Array  # the stress at each end
    right: Array
    at_column: Array  # [left or right, segment]


class Topology:
    def __init__(self, graph: Graph, elements: Sequence[Element]) -> None:
        self.graph, self.elements, self.apex_beams = graph, elements, np.flatnonzero(graph.apex_beams)
        self.numbers = numbers = Freedoms(graph)
        self.floors, self.freedoms, self.heads, self.midspans = (
            numbers.floors,
            numbers.count,
            numbers.heads,
            numbers.midspans,
        )
        self.turn, self.lift = numbers.turn, numbers.lift

        live = {name: has for element in elements for name, has in element.stresses(graph).items()}
        live["axial"] = live.pop("axial")
        self.live = np.concatenate(list(live.values()))
        self.size = len(self.live)
        ends = np.cumsum([len(has) for has in live.values()])
        self.rows = rows = dict(zip(live, np.split(np.arange(self.size), ends[:-1]), strict=True))
        self.beam_left, self.beam_right, self.beam_middle = rows["beam_left"], rows["beam_right"], rows["beam_middle"]
        self.link_right, self._at_links = rows["beam_link"], np.searchsorted(self.apex_beams, graph.link_beams)
        self.link_left = self.beam_middle[self._at_links]
        self.column_foot, self.column_head, self.axial = rows["column_foot"], rows["column_head"], rows["axial"]
        self.rising, self.falling = rows["rising"], rows["falling"]
        self.diagonals = np.append(self.rising, self.falling)
        self.basic = self.size - len(self.axial)  # the stresses that follow from a stiffness

    @cached_property
    def _own_sites(self) -> list[tuple[Site, ...]]:
        return [tuple(element.sites(self.graph)) for element in self.elements]

    @cached_property
    def sites(self) -> tuple[Site, ...]:
        return tuple(chain.from_iterable(self._own_sites))

    @cached_property
    def first_site(self) -> dict[Element, int]:
        return dict(zip(self.elements, accumulate(map(len, self._own_sites), initial=0), strict=False))

    @cached_property
    def past_middle(self) -> Array:
        """For each of the `apex_beams`: the moment at the start of its right half. A link parts it from the left's."""
        rows = self.beam_middle.copy()
        rows[self._at_links] = self.link_right
        return rows

    @cached_property
    def segments(self) -> Segments:
        count, halved = len(self.beam_left), self.apex_beams
        beam = np.append(np.arange(count), halved)
        right = np.append(self.beam_right, self.beam_right[halved])
        right[halved] = self.beam_middle
        share = np.where(self.graph.apex_beams, (1 - self.graph.link_gaps / self.graph.lengths["beam"]) / 2, 1.0)[beam]
        second = np.arange(len(beam)) >= count
        at_column = np.array([~second, second | (share == 1)])
        return Segments(
            beam, (1 - share) * second, share, np.append(self.beam_left, self.past_middle), right, at_column
        )

    @cached_property
    def segment_points(self) -> Array:
        """`[left or right, segment]`."""
        s, graph = self.segments, self.graph
        return np.where(s.at_column, graph.beam_nodes[:, s.beam], len(graph.nodes) + s.beam)

    @cached_property
    def brace_sine(self) -> Array:
        graph = self.graph
        return (graph.heights[graph.storey["brace"]] - graph.link_arms[1]) / graph.lengths["brace"]

    @cached_property
    def brace_cosine(self) -> Array:
        return np.sqrt(1 - self.brace_sine**2)

    @cached_property
    def compatibility(self) -> sparse.csr_array:
        """Deformations from displacements. Its transpose gives the nodal forces that the stresses resist."""
        return self.assembled(self.numbers)

    def assembled(self, freedoms: Freedoms) -> sparse.csr_array:
        """The compatibility matrix, with the points moved as `freedoms` says."""
        entries = [each for element in self.elements for each in element.compatibility(self, freedoms)]
        row = np.concatenate([each.stresses for each in entries])
        column = np.concatenate([each.freedoms for each in entries])
        value = np.concatenate([each.weights * np.ones(len(each.stresses)) for each in entries])
        free = (column != HELD) & self.live[row]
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
        total = loads.beams * self.graph.lengths["beam"]
        forces, end = (
            np.zeros((*total.shape[:-1], self.freedoms)),
            total * self.segments.share[: len(self.beam_left)] / 2,
        )
        forces[..., self.lift[self.heads]] = -self.graph.at_heads(end, end) - loads.columns
        forces[..., self.lift[self.midspans]] = (2 * end - total)[..., self.apex_beams]
        return forces

    def lateral_forces(self, floor_forces: Array) -> Array:
        return np.concatenate([floor_forces, np.zeros(self.freedoms - self.floors)])


@lru_cache(maxsize=4)
def _topology(graph: Graph) -> Topology:
    from . import registry

    return Topology(graph, registry.ELEMENTS)


def topology_of(layout: Layout) -> Topology:
    return _topology(layout.graph)
