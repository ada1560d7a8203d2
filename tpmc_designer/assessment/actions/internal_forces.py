"""Shears, beam thrusts and support reactions, from stresses by equilibrium. Leading axes are load cases."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...analysis.structure import Structure
from ...elements.topology import topology_of
from ...model.formula import Array
from ...model.frame import Layout
from ...structure.graph import NONE
from .effects import beam_compression


def column_shear(layout: Layout, stresses: Array) -> Array:
    """Positive for sway to the right."""
    t = topology_of(layout)
    return (stresses[..., t.column_head] - stresses[..., t.column_foot]) / layout.lengths("column")


def beam_shear(structure: Structure, stresses: Array, beam_loads: Array, position: Any, right_half: Any) -> Array:
    """dM/dx at a `position` from 0 to 1. At midspan it jumps, so the half is told."""
    t, length = structure.topology, structure.beams.length
    sway = (stresses[..., t.beam_right] - stresses[..., t.beam_left]) / length
    before, after = structure.beam_model.propping_shears(stresses, beam_loads)
    kink = before * (1 - right_half) + after * right_half
    return sway + beam_loads * length * (0.5 - position) + kink


def beam_thrust(layout: Layout, stresses: Array) -> Array:
    """Compression, `[..., beam, left or right half]`, as if no slab carried the floor's force to the joints."""
    t = topology_of(layout)
    halves = beam_compression(layout, stresses[..., t.diagonals], column_shear(layout, stresses))
    return halves.reshape(*stresses.shape[:-1], -1, 2)


def support_forces(layout: Layout, stresses: Array, drift: Array | float = 0.0) -> Array:
    """`[vertical, horizontal or moment, ..., support]`, on the frame: upwards, rightwards and anticlockwise.

    With the first storey's `drift` ratio, the members lean, and their axial force balances part of their shear.
    """
    t, graph = topology_of(layout), layout.graph
    forces = np.zeros((3, *stresses.shape[:-1], len(graph.supports)))
    support = np.full(len(graph.points), NONE)
    support[graph.supports] = np.arange(len(graph.supports))
    for element in t.elements:
        for points, *components in element.support_forces(t, stresses):
            for total, component in zip(forces, components, strict=True):
                total[..., support[points]] += component
    forces[1] += forces[0] * np.asarray(drift)[..., None]
    return forces
