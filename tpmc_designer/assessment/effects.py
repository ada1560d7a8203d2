"""Linear action effects: the forces in every member, from the stresses of an analysis."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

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

    def map(self, function: Callable[[Array], Array]) -> Effects:
        return Effects(*map(function, vars(self).values()))


def envelope(cases: Sequence[Effects]) -> Effects:
    """The largest magnitudes."""
    if len(cases) == 1:
        return cases[0].map(np.abs)
    return Effects(*(np.abs(values).max(axis=0) for values in zip(*(vars(c).values() for c in cases), strict=True)))


@lru_cache(maxsize=4)
def _thrust_matrices(t: Topology) -> tuple[Array, Array]:
    """The compression in each half beam for a unit shear in each column, and for a unit tension in each diagonal."""
    layout, width = t.layout, 2 * t.layout.bays + 1  # points along a floor: the lines, with the midspans between
    columns, braces = np.arange(len(t.axial)), np.arange(len(t.rising))
    pushes = np.zeros((len(columns) + 2 * len(braces), layout.storeys + 1, width))  # on the floors, to the right
    storey, line = np.divmod(columns, layout.lines)
    pushes[columns, storey, 2 * line], pushes[columns, storey + 1, 2 * line] = 1.0, -1.0
    storey, bay = np.nonzero(layout.braced_bays)
    for way, (foot, head) in enumerate((2 * t.brace_ends).astype(int)):
        rows, pull = len(columns) + way * len(braces) + braces, (1 - 2 * way) * t.brace_cosine
        pushes[rows, storey, 2 * bay + foot], pushes[rows, storey + 1, 2 * bay + head] = pull, -pull
    pushes = pushes[:, 1:]
    pushes[..., ::2] -= (
        pushes.sum(axis=-1, keepdims=True) * to_lines(layout.spans, layout.spans) / 2 / sum(layout.spans)
    )
    thrust = np.cumsum(pushes, axis=-1)[..., :-1].reshape(len(pushes), -1)
    return thrust[: len(columns)], thrust[len(columns) :]


def beam_compression(layout: Layout, diagonals: Array, column_shear: Array | None = None) -> Array:
    """In the left and right half of each beam in turn, from the tension in the rising, then the falling diagonals.

    It follows from equilibrium along each floor, as if there were no slab: the floor force arrives at the column
    lines, in proportion to their share of the spans. Leading axes are load cases.
    """
    by_column, by_diagonal = _thrust_matrices(topology_of(layout))
    thrust = diagonals @ by_diagonal
    return thrust if column_shear is None else thrust + column_shear @ by_column


def effects_of(structure: Structure, sways: Array, stresses: Array) -> Effects:
    t = structure.topology
    shear = (stresses[..., t.column_head] - stresses[..., t.column_foot]) / structure.columns.length
    thrust = beam_compression(structure.layout, stresses[..., t.basic - 2 * len(t.rising) : t.basic], shear)
    return Effects(stresses, shear, thrust, sways @ t.drift.T, from_top(structure.stiffness @ sways.T).T)


@by_layout
def _acting_diagonals(layout: Layout) -> dict[int, Array]:
    return {side: tension_diagonals(layout, side) for side in (1, -1)}


@lru_cache(maxsize=4)
def sway_models(structure: Structure) -> dict[int, Structure]:
    """For sway to the right (1) and the left (-1): the frame with the diagonals that count. The two may be one."""
    active = _acting_diagonals(structure.layout)
    if all((diagonals == structure.active).all() for diagonals in active.values()):
        return {1: structure, -1: structure}
    return {side: Structure(structure.frame, diagonals) for side, diagonals in active.items()}


def compressed_braces(layout: Layout) -> Array:
    """For each brace, whether a compression diagonal of it counts: a V, or a single diagonal with no partner."""
    active = _acting_diagonals(layout)
    return active[1][1] | active[-1][0]
