"""How a layout's displacements deform its members. It holds no section, so every trial design shares it.

Displacements: floor sways (to the right), joint rotations (anticlockwise), joint lifts (upwards).
Stresses: beam end moments (sagging), column end moments (tension on the right face), diagonal forces (tension),
column axial forces (compression). Braced frames have pinned beams and bases, and so no beam moments.
"""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np
from scipy import sparse

from ..model.formula import Array
from ..model.frame import Layout, to_lines


class Topology:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        storeys, lines = layout.storeys, layout.lines
        beams = 0 if layout.braced else storeys * layout.bays
        columns, pairs = storeys * lines, int(layout.braced_bays.sum())

        counts = (beams, beams, columns, columns, pairs, pairs, columns)
        self.size = sum(counts)
        self.basic = self.size - columns  # stresses that follow from a stiffness: all but the column axial forces
        blocks = np.split(np.arange(self.size), np.cumsum(counts)[:-1])
        self.beam_left, self.beam_right, self.column_foot, self.column_head = blocks[:4]
        self.rising, self.falling, self.axial = blocks[4:]  # a rising diagonal runs from bottom left to top right

        # Numbers of the displacements at each level, the base first; -1 is a support.
        self.sway = np.arange(-1, storeys)
        turning = columns + lines * layout.braced
        fixed = np.full(0 if layout.braced else lines, -1)
        self.turn = np.append(fixed, storeys + np.arange(turning)).reshape(-1, lines)
        self.lift = np.vstack([np.full(lines, -1), storeys + turning + np.arange(columns).reshape(-1, lines)])
        self.freedoms = storeys + turning + columns

    @cached_property
    def brace_cosine(self) -> Array:
        return self.layout.spans[np.nonzero(self.layout.braced_bays)[1]] / self.layout.lengths("brace")

    @cached_property
    def brace_sine(self) -> Array:
        return np.sqrt(1 - self.brace_cosine**2)

    @cached_property
    def compatibility(self) -> sparse.csr_array:
        """Deformations from displacements. Its transpose gives the nodal forces that the stresses resist."""
        layout, sway, turn, lift = self.layout, self.sway, self.turn, self.lift
        terms: list[tuple[Array, Array, Array | float]] = []
        if not layout.braced:
            chord = 1 / layout.lengths("beam")
            for rows, joint, sign in ((self.beam_left, turn[1:, :-1], -1), (self.beam_right, turn[1:, 1:], 1)):
                terms += [(rows, joint, sign), (rows, lift[1:, 1:], -sign * chord), (rows, lift[1:, :-1], sign * chord)]
        chord = 1 / layout.lengths("column")
        above, below = np.repeat(sway[1:], layout.lines), np.repeat(sway[:-1], layout.lines)
        for rows, joint, sign in ((self.column_foot, turn[:-1], -1), (self.column_head, turn[1:], 1)):
            terms += [(rows, joint, sign), (rows, above, sign * chord), (rows, below, -sign * chord)]
        storey, bay = np.nonzero(layout.braced_bays)
        for rows, top, bottom, sign in ((self.rising, bay + 1, bay, 1), (self.falling, bay, bay + 1, -1)):
            along, up = sign * self.brace_cosine, self.brace_sine
            terms += [(rows, sway[storey + 1], along), (rows, sway[storey], -along)]
            terms += [(rows, lift[storey + 1, top], up), (rows, lift[storey, bottom], -up)]
        terms += [(self.axial, lift[:-1], 1), (self.axial, lift[1:], -1)]
        row = np.concatenate([term[0] for term in terms])
        column = np.concatenate([term[1].ravel() for term in terms])
        value = np.concatenate([term[2] * np.ones(len(term[0])) for term in terms])
        free = column >= 0
        return sparse.csr_array((value[free], (row[free], column[free])), shape=(self.size, self.freedoms))

    @cached_property
    def equilibrium(self) -> sparse.csr_array:
        return self.compatibility.T.tocsr()

    @cached_property
    def drift(self) -> Array:
        """Storey drifts from floor sways."""
        return np.eye(self.layout.storeys) - np.eye(self.layout.storeys, k=-1)

    def geometric_stiffness(self, storey_loads: Array) -> Array:
        """The floor forces that gravity adds for unit sways, from the load at and above each storey."""
        return self.drift.T @ ((storey_loads / self.layout.heights)[:, None] * self.drift)

    def gravity_forces(self, beam_load: Array) -> Array:
        """Nodal forces from uniform loads on simply supported beams."""
        forces, half = np.zeros(self.freedoms), beam_load * self.layout.spans / 2
        forces[self.lift[1:]] = -to_lines(half, half)
        return forces

    def lateral_forces(self, floor_forces: Array) -> Array:
        return np.concatenate([floor_forces, np.zeros(self.freedoms - self.layout.storeys)])


@lru_cache(maxsize=4)
def topology_of(layout: Layout) -> Topology:
    return Topology(layout)
