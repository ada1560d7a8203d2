"""How a layout's displacements deform its members. It holds no section, so every trial design shares it.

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
from ..model.frame import Layout, to_lines
from ..model.loads import Gravity


class Segments(NamedTuple):
    """The lengths of beam between nodes: every beam up to its right end or its midspan node, then the right halves."""

    beam: Array
    start: Array  # as a share of the span
    share: Array  # of the span: 1 or 0.5
    left: Array  # the stress at each end
    right: Array


class Topology:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        storeys, lines = layout.storeys, layout.lines
        self.apex_beams = np.flatnonzero(layout.apex_beams)
        beams, columns, braces = storeys * layout.bays, storeys * lines, int(layout.braced_bays.sum())

        counts = (beams, beams, columns, columns, len(self.apex_beams), braces, braces, columns)
        self.size = sum(counts)
        self.basic = self.size - columns  # stresses that follow from a stiffness: all but the column axial forces
        blocks = np.split(np.arange(self.size), np.cumsum(counts)[:-1])
        self.beam_left, self.beam_right, self.column_foot, self.column_head, self.beam_middle = blocks[:5]
        self.rising, self.falling, self.axial = blocks[5:]
        self.live = np.ones(self.size, dtype=bool)
        self.live[self.beam_left] = self.live[self.beam_right] = np.tile(layout.moment_bays, storeys)
        self.live[self.rising], self.live[self.falling] = layout.diagonals

        # Numbers of the displacements at each level, the base first; -1 is a support.
        turning = np.append(~layout.fixed_bases, np.ones(columns, dtype=bool))
        lifts = storeys + int(turning.sum())
        self.sway = np.arange(-1, storeys)
        self.turn = np.where(turning, storeys + np.cumsum(turning) - 1, -1).reshape(-1, lines)
        self.lift = np.vstack([np.full(lines, -1), lifts + np.arange(columns).reshape(-1, lines)])
        self.midspan = np.full((storeys + 1, layout.bays), -1)
        self.midspan[1:][layout.apex_beams] = lifts + columns + np.arange(len(self.apex_beams))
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
    def brace_sine(self) -> Array:
        return self.layout.heights[np.nonzero(self.layout.braced_bays)[0]] / self.layout.lengths("brace")

    @cached_property
    def brace_cosine(self) -> Array:
        return np.sqrt(1 - self.brace_sine**2)

    @cached_property
    def brace_ends(self) -> Array:
        """`[rising or falling, foot or head, brace]`: where along the bay each diagonal ends, as a share of it."""
        ends = [(pattern.rising or (0, 1), pattern.falling or (1, 0)) for pattern in self.layout.brace_patterns]
        return np.array(ends, dtype=float).reshape(-1, 2, 2).transpose(1, 2, 0)

    def _lift_at(self, level: Array, bay: Array, along: Array) -> Array:
        """The vertical displacement at a bay's left end, midspan or right end."""
        return np.where(along == 0.5, self.midspan[level, bay], self.lift[level, bay + (along == 1)])

    @cached_property
    def compatibility(self) -> sparse.csr_array:
        """Deformations from displacements. Its transpose gives the nodal forces that the stresses resist."""
        layout, sway, turn, lift, s = self.layout, self.sway, self.turn, self.lift, self.segments
        terms: list[tuple[Array, Array, Array | float]] = [
            (self.beam_left, turn[1:, :-1], -1),
            (self.beam_right, turn[1:, 1:], 1),
        ]
        storey, bay = np.divmod(s.beam, layout.bays)
        chord = 1 / (layout.spans[bay] * s.share)
        near, far = (self._lift_at(storey + 1, bay, along) for along in (s.start, s.start + s.share))
        for rows, sign in ((s.left, -1), (s.right, 1)):
            terms += [(rows, far, -sign * chord), (rows, near, sign * chord)]

        chord = 1 / layout.lengths("column")
        above, below = np.repeat(sway[1:], layout.lines), np.repeat(sway[:-1], layout.lines)
        for rows, joint, sign in ((self.column_foot, turn[:-1], -1), (self.column_head, turn[1:], 1)):
            terms += [(rows, joint, sign), (rows, above, sign * chord), (rows, below, -sign * chord)]
        terms += [(self.axial, lift[:-1], 1), (self.axial, lift[1:], -1)]

        storey, bay = np.nonzero(layout.braced_bays)
        for rows, (foot, head), sign in zip((self.rising, self.falling), self.brace_ends, (1, -1), strict=True):
            along, up = sign * self.brace_cosine, self.brace_sine
            terms += [(rows, sway[storey + 1], along), (rows, sway[storey], -along)]
            terms += [(rows, self._lift_at(storey + 1, bay, head), up), (rows, self._lift_at(storey, bay, foot), -up)]

        row = np.concatenate([term[0] for term in terms])
        column = np.concatenate([term[1].ravel() for term in terms])
        value = np.concatenate([term[2] * np.ones(len(term[0])) for term in terms])
        free = (column >= 0) & self.live[row]
        return sparse.csr_array((value[free], (row[free], column[free])), shape=(self.size, self.freedoms))

    @cached_property
    def equilibrium(self) -> sparse.csr_array:
        return self.compatibility.T.tocsr()

    @cached_property
    def sway_deformations(self) -> Array:
        """`[stress, floor]`: for a unit sway of one floor, with every joint held."""
        return self.compatibility[:, : self.layout.storeys].toarray()

    @cached_property
    def drift(self) -> Array:
        """Storey drifts from floor sways."""
        return np.eye(self.layout.storeys) - np.eye(self.layout.storeys, k=-1)

    def geometric_stiffness(self, storey_loads: Array) -> Array:
        """The floor forces that gravity adds for unit sways, from the load at and above each storey."""
        return self.drift.T @ ((storey_loads / self.layout.heights)[:, None] * self.drift)

    def gravity_forces(self, loads: Gravity) -> Array:
        """Nodal forces, with every segment simply supported. Leading axes of `loads` are load cases."""
        apex, total = self.layout.apex_beams, loads.beams * self.layout.spans
        forces, end = np.zeros((*total.shape[:-2], self.freedoms)), total * np.where(apex, 0.25, 0.5)
        forces[..., self.lift[1:]] = -to_lines(end, end) - loads.columns
        forces[..., self.midspan[1:][apex]] = -total[..., apex] / 2
        return forces

    def lateral_forces(self, floor_forces: Array) -> Array:
        return np.concatenate([floor_forces, np.zeros(self.freedoms - self.layout.storeys)])


_topology = lru_cache(maxsize=4)(Topology)


def topology_of(layout: Layout) -> Topology:
    return _topology(layout.bare)
