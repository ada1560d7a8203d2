"""The displacements of a structure: the floors' first, then the joints' rotations, the lifts, and those of links.

An element asks how a point moves, and never for a floor's own freedom. So only this module knows how many freedoms a
floor has, and how they move the points on it.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..model.formula import Array
from ..structure.graph import Graph

HELD = -1


class Entries(NamedTuple):
    """Of the compatibility matrix. One on a freedom that is `HELD` counts for nothing."""

    stresses: Array
    freedoms: Array
    weights: Any


class Freedoms:
    """`sway` and `lift` have an entry for each point, and `turn` for each node.

    Each link turns, and the diagonals slip past the foot of a vertical one.
    """

    def __init__(self, graph: Graph) -> None:
        self.floors, columns = len(graph.heights), len(graph.columns)
        turning = np.append(~graph.fixed_bases, np.ones(columns, dtype=bool))
        lifts = self.floors + int(turning.sum())
        self.heads = np.arange(graph.bases.stop, len(graph.nodes))
        self.midspans = len(graph.nodes) + np.flatnonzero(graph.apex_beams)
        of_links, vertical = (
            lifts + columns + len(self.midspans),
            np.array([k.vertical for k in graph.links], dtype=bool),
        )
        self.link_turns = of_links + np.arange(len(vertical))
        self.link_slips = np.where(vertical, of_links + len(vertical) + np.cumsum(vertical) - 1, HELD)
        self.count = of_links + len(vertical) + int(vertical.sum())
        self.sway = np.array([point.level - 1 for point in graph.points])
        self.turn = np.where(turning, self.floors + np.cumsum(turning) - 1, HELD)
        self.lift = np.full(len(graph.points), HELD)
        self.lift[np.append(self.heads, self.midspans)] = np.arange(lifts, of_links)

    def drift(self, stresses: Array, start: Array, end: Array, weights: Any) -> Iterator[Entries]:
        """How far the points at `end` move to the right of those at `start`."""
        yield Entries(stresses, self.sway[end], weights)
        yield Entries(stresses, self.sway[start], -weights)

    def rise(self, stresses: Array, start: Array, end: Array, weights: Any) -> Iterator[Entries]:
        """How far they move above them."""
        yield Entries(stresses, self.lift[end], weights)
        yield Entries(stresses, self.lift[start], -weights)

    def rotation(self, stresses: Array, nodes: Array, weights: Any) -> Iterator[Entries]:
        """Anticlockwise."""
        yield Entries(stresses, self.turn[nodes], weights)
