"""Shears, beam thrusts and support reactions, from stresses by equilibrium. Leading axes are load cases.

Along a floor, *points* are the column lines with the midspans between them: line 1, bay 1, line 2, and so on.
"""

from __future__ import annotations

import numpy as np

from ..analysis.structure import Structure
from ..analysis.topology import topology_of
from ..model.formula import Array
from ..model.frame import Layout, to_lines


def column_shear(layout: Layout, stresses: Array) -> Array:
    """Positive for sway to the right."""
    t = topology_of(layout)
    return (stresses[..., t.column_head] - stresses[..., t.column_foot]) / layout.lengths("column")


def beam_shear(structure: Structure, stresses: Array, beam_loads: Array, position: float, right_half: bool) -> Array:
    """dM/dx at a `position` from 0 to 1. At midspan it jumps, so the half is told."""
    t, length = structure.topology, structure.beams.length
    sway = (stresses[..., t.beam_right] - stresses[..., t.beam_left]) / length
    kink = structure.beam_model.midspan_force(stresses, beam_loads) * (-0.5 if right_half else 0.5)
    return sway + beam_loads.ravel() * length * (0.5 - position) + kink


def _on_points(layout: Layout, stresses: Array) -> tuple[Array, Array]:
    """What columns and diagonals put on each point (`[..., level, point]`, the base first): rightwards, and upwards."""
    t, lead = topology_of(layout), stresses.shape[:-1]
    across, up = np.zeros((2, *lead, layout.storeys + 1, 2 * layout.bays + 1))
    for forces, on_head in ((across, -column_shear(layout, stresses)), (up, stresses[..., t.axial])):
        grid = on_head.reshape(*lead, layout.storeys, -1)
        forces[..., 1:, ::2] += grid
        forces[..., :-1, ::2] -= grid
    storey, bay = np.nonzero(layout.braced_bays)
    for rows, ends, rises in zip((t.rising, t.falling), t.brace_ends, (1, -1), strict=True):
        for level, along, pull in ((storey, ends[0], stresses[..., rows]), (storey + 1, ends[1], -stresses[..., rows])):
            point = 2 * bay + (2 * along).astype(int)
            across[..., level, point] += rises * pull * t.brace_cosine
            up[..., level, point] += pull * t.brace_sine
    return across, up


def beam_thrust(layout: Layout, stresses: Array) -> Array:
    """Compression, `[..., beam, left or right half]`, as if no slab carried the floor's force to the joints.

    That force comes to each column line in proportion to the length of beam beside it.
    """
    across = _on_points(layout, stresses)[0][..., 1:, :]
    across[..., ::2] -= (
        across.sum(axis=-1, keepdims=True) * to_lines(layout.spans, layout.spans) / (2 * layout.spans.sum())
    )
    return np.cumsum(across, axis=-1)[..., :-1].reshape(*stresses.shape[:-1], -1, 2)


def supports(layout: Layout) -> Array:
    """The points that are supports: every line, and the middle of a bay where a V meets the ground."""
    held = np.ones(2 * layout.bays + 1, dtype=bool)
    held[1::2] = [bool(pattern and pattern.diagonals[0][0] == 0.5) for pattern in layout.patterns[0]]
    return np.flatnonzero(held)


def support_forces(layout: Layout, stresses: Array) -> Array:
    """`[vertical, horizontal or moment, ..., support]`, on the frame: upwards, rightwards and anticlockwise."""
    across, up = (forces[..., 0, :] for forces in _on_points(layout, stresses))
    moment = np.zeros(up.shape)
    moment[..., ::2] = stresses[..., topology_of(layout).column_foot[: layout.lines]] * layout.fixed_bases
    return 0.0 - np.array([up, across, moment])[..., supports(layout)]
