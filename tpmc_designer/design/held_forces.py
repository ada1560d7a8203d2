"""The slopes that need no probes, for the start: the earthquake's forces are held as they are."""

from __future__ import annotations

import numpy as np

from ..assessment.actions.effects import sway_models
from ..model.check_ids import Rule
from ..model.formula import Array
from ..model.frame import KINDS, Kind
from ..structure.graph import NONE
from .trials import Trial

_SWAYS = (Rule.DRIFT, Rule.SECOND_ORDER_INDEX, Rule.STOREY_SWAY, Rule.TOP_SWAY, Rule.SWAY_STABILITY)


def drift_shares(trial: Trial) -> dict[Kind, tuple[Array, Array]]:
    """`[storey, member]`: the share of each storey's drift that comes of a member's bending, and of its stretching.

    It is the virtual work of a unit shear on that storey, through the deformations under the design forces.
    """
    model = sway_models(trial.evaluation.structure)[1]
    t, segments = model.topology, model.topology.segments
    loads = np.column_stack([trial.evaluation.action.forces, t.drift.T])
    stresses = (model.influence @ np.linalg.solve(model.stiffness, loads)).T
    real, virtual = stresses[0], stresses[1:]

    def bending(start: Array, end: Array, flexibility: Array) -> Array:
        turns = 2 * real[start] + real[end], real[start] + 2 * real[end]
        return (virtual[:, start] * turns[0] + virtual[:, end] * turns[1]) * flexibility / 6

    beams, columns, braces = model.beams, model.columns, model.braces
    of_segments = bending(
        segments.left, segments.right, segments.share * (beams.length / beams.rigidity)[segments.beam]
    )
    of_beams = of_segments @ (segments.beam[:, None] == np.arange(len(beams)))
    of_braces = sum(virtual[:, way] * real[way] for way in (t.rising, t.falling)) / braces.axial_stiffness
    shortening = virtual[:, t.axial] * real[t.axial] / columns.axial_stiffness * model.layout.settings.axial_deformation
    work: dict[Kind, tuple[Array, Array]] = {
        "beam": (of_beams, 0 * of_beams),
        "column": (bending(t.column_foot, t.column_head, columns.length / columns.rigidity), shortening),
        "brace": (0 * of_braces, of_braces),
    }
    total = np.maximum(sum((bent + stretched).sum(axis=1) for bent, stretched in work.values()), 1e-30)[:, None]
    return {kind: (bent / total, stretched / total) for kind, (bent, stretched) in work.items()}


def held_slopes(trial: Trial) -> Array:
    """`[row, chosen group, a or d]`: of the drifts, by virtual work, and of the strong-column rule."""
    rows, space, layout = trial.rows, trial.rows.space, trial.frame.layout
    slopes, shares = np.zeros((len(rows), space.free, 2)), drift_shares(trial)
    drifts = np.zeros((layout.storeys, space.free, 2))
    for kind in KINDS:
        for member in space.problem.free(kind):
            bent, stretched = (values[:, layout.index(member)] for values in shares[kind])
            drifts[:, space.group_of[member]] -= np.column_stack([bent + stretched, 2 * bent])
    for row in rows.of_rules(*_SWAYS):
        storey = rows.places[row, 0]
        slopes[row] = drifts.mean(axis=0) if np.isnan(storey) else drifts[int(storey)]

    moments, columns = trial.evaluation.structure.columns.plastic_moment, layout.members("column")
    for row in rows.of_rules(Rule.STRONG_COLUMN):
        below = columns.index(("column", *rows.subjects[row]))
        meeting = [number for number in (below, layout.graph.above[below]) if number != NONE]
        for number in meeting:
            if columns[number] not in space.problem.kept:
                slopes[row, space.group_of[columns[number]]] -= moments[number] / moments[meeting].sum()
    return slopes
