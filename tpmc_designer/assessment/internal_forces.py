"""Shears, beam thrusts and support reactions, from stresses by equilibrium. Leading axes are load cases.

Along the base, *points* are the column lines with the midspans between them: line 1, bay 1, line 2, and so on.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..analysis.structure import Structure
from ..analysis.topology import topology_of
from ..model.formula import Array
from ..model.frame import Layout
from .effects import beam_compression


def column_shear(layout: Layout, stresses: Array) -> Array:
    """Positive for sway to the right."""
    t = topology_of(layout)
    return (stresses[..., t.column_head] - stresses[..., t.column_foot]) / layout.lengths("column")


def beam_shear(structure: Structure, stresses: Array, beam_loads: Array, position: Any, right_half: Any) -> Array:
    """dM/dx at a `position` from 0 to 1. At midspan it jumps, so the half is told."""
    t, length = structure.topology, structure.beams.length
    sway = (stresses[..., t.beam_right] - stresses[..., t.beam_left]) / length
    kink = structure.beam_model.midspan_force(stresses, beam_loads) * (0.5 - right_half)
    return sway + beam_loads.reshape(*beam_loads.shape[:-2], -1) * length * (0.5 - position) + kink


def beam_thrust(layout: Layout, stresses: Array) -> Array:
    """Compression, `[..., beam, left or right half]`, as if no slab carried the floor's force to the joints."""
    t = topology_of(layout)
    halves = beam_compression(layout, stresses[..., np.append(t.rising, t.falling)], column_shear(layout, stresses))
    return halves.reshape(*stresses.shape[:-1], -1, 2)


def supports(layout: Layout) -> Array:
    """The points that are supports: every line, and the middle of a bay where a V meets the ground."""
    held = np.ones(2 * layout.bays + 1, dtype=bool)
    held[1::2] = [bool(pattern and pattern.diagonals[0][0] == 0.5) for pattern in layout.patterns[0]]
    return np.flatnonzero(held)


def support_forces(layout: Layout, stresses: Array, drift: Array | float = 0.0) -> Array:
    """`[vertical, horizontal or moment, ..., support]`, on the frame: upwards, rightwards and anticlockwise.

    With the first storey's `drift` ratio, the members lean, and their axial force balances part of their shear.
    """
    t, lines = topology_of(layout), layout.lines
    up, across, moment = forces = np.zeros((3, *stresses.shape[:-1], 2 * layout.bays + 1))
    up[..., ::2], across[..., ::2] = stresses[..., t.axial[:lines]], -column_shear(layout, stresses)[..., :lines]
    moment[..., ::2] = -stresses[..., t.column_foot[:lines]] * layout.fixed_bases
    bays = np.flatnonzero(layout.braced_bays[0])
    ground = slice(len(bays))
    for rows, (feet, _), rises in zip((t.rising, t.falling), t.brace_ends, (1, -1), strict=True):
        point, pull = 2 * bays + (2 * feet[ground]).astype(int), stresses[..., rows[ground]]
        up[..., point] -= pull * t.brace_sine[ground]
        across[..., point] -= rises * pull * t.brace_cosine[ground]
    across += up * np.asarray(drift)[..., None]
    return forces[..., supports(layout)]
