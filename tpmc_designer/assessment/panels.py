"""The shear in the column's web panel at each moment joint. Arrays follow `panel_joints`.

Where a column bends about its weak axis its flanges take that shear, and in a tube its side walls do.
"""

from __future__ import annotations

import numpy as np

from ..analysis.structure import Structure
from ..model.checks import Joint
from ..model.formula import Array, Calculation, Formula
from ..model.frame import Layout

PANEL_CHECK = "Web panel shear, pushover"

_resistance = Formula(
    "V_wp_Rd", "0.9 * A_v * f_d / sqrt(3)", "kN", "EN 1993-1-8 6.2.6.1", "Resistance of the web panel"
)
_shear = Formula(
    "V_wp_Ed", "abs(M_b_1 / z_1 - M_b_2 / z_2 - (V_c_1 + V_c_2) / 2)", "kN", "EN 1993-1-8 5.3", "Shear in the web panel"
)


def panel_joints(layout: Layout) -> list[Joint]:
    return [Joint(m.storey, m.place) for m in layout.members("column") if layout.moment_lines[m.place]]


def at_joints(layout: Layout, by_column: Array) -> Array:
    """From an entry for each column's head (the last axis), those at moment joints."""
    return by_column[..., np.tile(layout.moment_lines, layout.storeys)]


def either_side(layout: Layout, left_ends: Array, right_ends: Array, absent: float = 0.0) -> tuple[Array, Array]:
    """From values at the beams' ends, those just left of each moment joint and those just right of it."""
    lead = left_ends.shape[:-1]
    sides = np.full((2, *lead, layout.storeys, layout.lines), absent)
    sides[0, ..., 1:], sides[1, ..., :-1] = (
        ends.reshape(*lead, layout.storeys, -1) for ends in (right_ends, left_ends)
    )
    before, after = at_joints(layout, sides.reshape(2, *lead, -1))
    return before, after


def lever_arms(structure: Structure) -> Array:
    """Between each beam's flanges."""
    return structure.beams.h - structure.beams.tf


def panel_resistance(structure: Structure) -> Calculation:
    columns, layout = structure.columns, structure.layout
    return _resistance(A_v=at_joints(layout, columns.symbols["A_v"]), f_d=at_joints(layout, columns.fd))


def panel_shear(structure: Structure, stresses: Array) -> Calculation:
    """The largest over some states (`[state, stress]`): the beams' flange forces, less the columns' own shear."""
    layout, t, arms = structure.layout, structure.topology, lever_arms(structure)
    below = (stresses[:, t.column_foot] - stresses[:, t.column_head]) / structure.columns.length
    above = np.hstack([below[:, layout.lines :], np.zeros((len(below), layout.lines))])
    moments = either_side(layout, stresses[:, t.beam_left], stresses[:, t.beam_right])
    given = dict(zip(("z_1", "z_2"), either_side(layout, arms, arms, 1.0), strict=True))
    forces = dict(zip(("M_b_1", "M_b_2"), moments, strict=True))
    forces |= {"V_c_1": at_joints(layout, below), "V_c_2": at_joints(layout, above)}
    worst = _shear(**given, **forces).value.argmax(axis=0)
    return _shear(**given, **{name: values[worst, np.arange(len(worst))] for name, values in forces.items()})
