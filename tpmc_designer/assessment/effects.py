"""Linear action effects: the forces in every member, from the stresses of an analysis."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy import sparse

from ..analysis.structure import Structure, tension_diagonals
from ..analysis.topology import Topology, topology_of
from ..model.formula import Array
from ..model.frame import Layout, from_top, to_lines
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
    def of_members(self) -> tuple[Array, Array, Array]:
        return self.stresses, self.column_shear, self.beam_halves

    def map(self, function: Callable[[Array], Array]) -> Effects:
        return Effects(*map(function, vars(self).values()))


def envelope(cases: Sequence[Effects]) -> Effects:
    """The largest magnitudes."""
    if len(cases) == 1:
        return cases[0].map(np.abs)
    return Effects(*(np.abs(values).max(axis=0) for values in zip(*(vars(c).values() for c in cases), strict=True)))


@lru_cache(maxsize=4)
def _floor_pushes(t: Topology) -> tuple[sparse.csr_array, sparse.csr_array]:
    """`[point, member]`: the force to the right on each point of each floor, from a unit shear in each column and from
    a unit tension in each diagonal. The points of a floor are the lines, with the midspans between them.
    """
    layout, width = t.layout, 2 * t.layout.bays + 1

    def pushes(storey: Array, foot: Array, head: Array, pull: Array) -> sparse.csr_array:
        points = np.append(storey * width + foot, (storey + 1) * width + head)
        entries = np.append(pull, -pull), (points, np.tile(np.arange(len(pull)), 2))
        return sparse.csr_array(entries, shape=((layout.storeys + 1) * width, len(pull)))[width:]

    storey, line = np.divmod(np.arange(len(t.axial)), layout.lines)
    by_column = pushes(storey, 2 * line, 2 * line, np.ones(len(line)))
    storey, bay = np.tile(np.nonzero(layout.braced_bays), 2)
    foot, head = 2 * bay + np.hstack(list(2 * t.brace_ends)).astype(int)
    return by_column, pushes(storey, foot, head, np.append(t.brace_cosine, -t.brace_cosine))


def beam_compression(layout: Layout, diagonals: Array, column_shear: Array | None = None) -> Array:
    """In the left and right half of each beam in turn, from the tension in the rising, then the falling diagonals.

    It follows from equilibrium along each floor, as if there were no slab: the floor force arrives at the column
    lines, in proportion to their share of the spans. Leading axes are load cases.
    """
    by_column, by_diagonal = _floor_pushes(topology_of(layout))
    lead = diagonals.shape[:-1]
    count = int(np.prod(lead))
    pushes = by_diagonal @ diagonals.reshape(count, -1).T if diagonals.size else np.zeros((by_column.shape[0], count))
    if column_shear is not None:
        pushes += by_column @ column_shear.reshape(count, -1).T
    pushes = pushes.T.reshape(count, layout.storeys, -1)
    shares = to_lines(layout.spans, layout.spans) / (2 * layout.spans.sum())
    pushes[..., ::2] -= pushes.sum(axis=-1, keepdims=True) * shares
    return np.cumsum(pushes[..., :-1], axis=-1).reshape(*lead, -1)


def member_effects(layout: Layout, stresses: Array) -> Effects:
    """With no drifts and no storey shears."""
    t, none = topology_of(layout), np.zeros((*stresses.shape[:-1], 0))
    shear = (stresses[..., t.column_head] - stresses[..., t.column_foot]) / layout.lengths("column")
    thrust = beam_compression(layout, stresses[..., t.basic - 2 * len(t.rising) : t.basic], shear)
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
