"""The columns' stability and elastic resistance in a time history: in their frame's plane, or about both axes."""

from __future__ import annotations

import numpy as np

from ..analysis.history.solver import Shaker
from ..assessment.pushover.stability import ColumnStability, EndForces
from ..building.verdict import BiaxialStability, stability_forces
from ..model.formula import Array
from .models import BuildingModel


def stability_used(model: Shaker, states: Array, section_class: Array, restrained: Array | bool) -> Array:
    """The worse of EN 1993-1-1 Eqs. 6.61 and 6.62, for each column.

    As along a pushover, a column that is restrained, or within its stable length, cannot twist.
    """
    views = model.shaken.views
    hinging = np.zeros(len(section_class), dtype=bool) | restrained
    if isinstance(model, BuildingModel):
        both = stability_forces(model.structure, [states[:, view.rows] for view in views])
        return BiaxialStability(model.structure, hinging, section_class).equation(both).value.max(axis=0)
    structure = views[0].structure
    check, forces = ColumnStability(structure.columns, hinging, section_class), EndForces.of(structure, states)
    return check.utilisation(forces, hinging | check.stocky(forces)).max(axis=0)


def fibre_used(model: Shaker, states: Array) -> Array:
    """For each column: the highest stress in its extreme fibre, over its strength."""
    bending = 0.0
    for structure, rows, _ in model.shaken.views:
        t, order = structure.topology, np.argsort(rows[structure.topology.axial])
        moments = np.abs(states[:, rows[np.array([t.column_foot, t.column_head])]])
        bending += (moments / structure.columns.elastic_modulus)[..., order]
    structure, rows, _ = model.shaken.views[0]
    direct = np.abs(states[:, rows[structure.topology.axial]]) / structure.columns.area
    return (direct + np.max(bending, axis=1)).max(axis=0) / structure.columns.fd
