"""Linear action effects: the forces in every member, from the stresses of an analysis."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy import sparse

from ...analysis.structure import Structure, tension_diagonals
from ...elements.topology import Topology, topology_of
from ...model.formula import Array
from ...model.frame import Layout, from_top
from ...structure.graph import NONE
from .behaviour import by_layout


@dataclass(frozen=True, eq=False)
class Effects:
    """Linear results. With several load cases, each array has the case as its first axis."""

    stresses: Array
    column_shear: Array
    beam_halves: Array  # compression in the left and the right half of each beam in turn; see `beam_compression`
    drift: Array
    storey_shear: Array

    @property
    def beam_axial(self) -> Array:
        """Compression in each beam: in its more compressed half, where diagonals meet at its midspan."""
        return np.maximum(self.beam_halves[..., ::2], self.beam_halves[..., 1::2])

    @property
    def floor_forces(self) -> Array:
        """Of one case: those that give its storey shears."""
        return -np.diff(self.storey_shear, append=0.0)

    @property
    def of_members(self) -> tuple[Array, Array, Array]:
        return self.stresses, self.column_shear, self.beam_halves

    def map(self, function: Callable[[Array], Array]) -> Effects:
        return Effects(*map(function, vars(self).values()))


def envelope(cases: Sequence[Effects]) -> Effects:
    """The largest magnitudes."""
    if len(cases) == 1:
        return cases[0].map(np.abs)
    return Effects(*(np.abs(values).max(axis=0) for values in zip(*(vars(c).values() for c in cases), strict=True)))


class _Floors:
    """The points of the floors in order along them: each column's head, then the midspan of the beam that follows."""

    def __init__(self, t: Topology) -> None:
        graph, lengths = t.graph, t.graph.lengths["beam"]
        count = len(graph.columns) + len(graph.beams)
        heads = np.arange(len(graph.columns)) + np.append(0, np.cumsum(graph.beams_at_heads[1] != NONE))[:-1]
        self.halves = (heads[graph.beam_columns[0]] + np.arange(2)[:, None]).T.ravel()  # the point before each half
        rank = np.full(len(graph.points), NONE)
        rank[t.heads], rank[len(graph.nodes) + np.arange(len(graph.beams))] = heads, self.halves[1::2]

        def pushes(foot: Array, head: Array, pull: Array) -> sparse.csr_array:
            points, members = rank[np.append(foot, head)], np.tile(np.arange(len(pull)), 2)
            on_floor = points != NONE
            entries = np.append(pull, -pull)[on_floor], (points[on_floor], members[on_floor])
            return sparse.csr_array(entries, shape=(count, len(pull)))

        # The force to the right on each point, from a unit shear in each column and a unit tension in each diagonal.
        self.by_column = pushes(graph.column_nodes[0], graph.column_nodes[1], np.ones(len(graph.columns)))
        feet, tops = np.hstack(list(graph.diagonal_points))
        self.by_diagonal = pushes(feet, tops, np.append(t.brace_cosine, -t.brace_cosine))
        self.starts = heads[graph.beams_at_heads[0] == NONE]  # of each unbroken piece of floor
        self.piece = np.searchsorted(self.starts, np.arange(count), "right") - 1
        tributary, self.shares = np.maximum(graph.at_heads(lengths, lengths), 1e-9), np.zeros(count)
        self.shares[heads] = tributary / np.bincount(graph.floor_pieces, tributary)[graph.floor_pieces]


_floors = lru_cache(maxsize=4)(_Floors)


def beam_compression(layout: Layout, diagonals: Array, column_shear: Array | None = None) -> Array:
    """In the left and right half of each beam in turn, from the tension in the rising, then the falling diagonals.

    It follows from equilibrium along each floor, as if there were no slab: the floor force arrives at the column
    lines, in proportion to their share of the spans. Leading axes are load cases.
    """
    floors, lead = _floors(topology_of(layout)), diagonals.shape[:-1]
    count = math.prod(lead)
    pushes = np.zeros((len(floors.piece), count))
    if diagonals.shape[-1]:
        pushes += floors.by_diagonal @ diagonals.reshape(count, -1).T
    if column_shear is not None:
        pushes += floors.by_column @ column_shear.reshape(count, -1).T
    pushes -= np.add.reduceat(pushes, floors.starts)[floors.piece] * floors.shares[:, None]
    return np.cumsum(pushes, axis=0)[floors.halves].T.reshape(*lead, -1)


def member_effects(layout: Layout, stresses: Array) -> Effects:
    """With no drifts and no storey shears."""
    t, none = topology_of(layout), np.zeros((*stresses.shape[:-1], 0))
    shear = (stresses[..., t.column_head] - stresses[..., t.column_foot]) / layout.lengths("column")
    thrust = beam_compression(layout, stresses[..., t.diagonals], shear)
    return Effects(stresses, shear, thrust, none, none)


def effects_of(structure: Structure, sways: Array, stresses: Array) -> Effects:
    drift, shear = sways @ structure.topology.drift.T, from_top(structure.stiffness @ sways.T).T
    return replace(member_effects(structure.layout, stresses), drift=drift, storey_shear=shear)


@by_layout
def _acting_diagonals(layout: Layout) -> dict[int, Array]:
    return {side: tension_diagonals(layout, side) for side in (1, -1)}


@lru_cache(maxsize=4)
def sway_models(structure: Structure) -> dict[int, Structure]:
    """For sway to the right (1) and the left (-1): the frame with the diagonals that count. The two may be one."""
    active = _acting_diagonals(structure.layout)
    if all((diagonals == structure.active).all() for diagonals in active.values()):
        return {1: structure, -1: structure}
    return {side: structure.with_diagonals(diagonals) for side, diagonals in active.items()}


def compressed_braces(layout: Layout) -> Array:
    """For each brace, whether a compression diagonal of it counts: a V, or a single diagonal with no partner."""
    active = _acting_diagonals(layout)
    return active[1][1] | active[-1][0]
