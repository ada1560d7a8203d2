"""The rows of drift, theta and wind sway, by virtual work."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ...model.check_ids import Case, CheckId, Rule
from ...model.formula import Array
from ..analysis.structure import SpaceStructure
from ..evaluation import BuildingEvaluation
from .options import Options
from .rows import Rows

_FALLS_AT_MOST = 0.7  # the power of the flexibility at which the spectrum is trusted to fall


class Flexibility:
    """How a displacement of one model divides among the groups, and how each part follows the group's section."""

    def __init__(self, options: Options, model: SpaceStructure, choice: Array) -> None:
        self.model, t, framing, groups = model, model.topology, options.framing, options.groups_of
        idle = model.member_stiffness.diagonal() == 0
        shortening = np.zeros(t.size)
        shortening[t.axial] = model.layout.settings.axial_deformation / model.views[0].columns.axial_stiffness
        stiffness = splu(sparse.csc_array(model.member_stiffness + sparse.diags_array(idle * 1.0)))
        self._deformations = stiffness.solve(model.influence) * ~idle[:, None] + shortening[:, None] * model.influence

        owner = np.zeros(t.size, dtype=int)  # three times the group, and then Iy, Iz or the area
        owner[t.bending], owner[t.axial] = 3 * groups["column"] + np.arange(2)[:, None, None], 3 * groups["column"] + 2
        for view, rows, order in zip(t.views, t.rows, framing.order, strict=True):
            beams, braces = 3 * groups["beam"][order["beam"]], 3 * groups["brace"][order["brace"]] + 2
            owner[rows[[view.beam_left, view.beam_right]]], owner[rows[view.beam_middle]] = (
                beams,
                beams[view.apex_beams],
            )
            owner[rows[view.link_right]] = beams[view.graph.link_beams]
            owner[rows[view.diagonals]] = np.tile(braces, 2)
        self._by_owner = sparse.csr_array((np.ones(t.size), (owner, np.arange(t.size))), (3 * len(choice), t.size))
        sizes = np.array([options.measures[name] for name in ("iy", "iz", "area")]).T
        self._ratios, self._group = sizes[choice[options.group]] / sizes, options.group

    def shares(self, virtual: Array, real: Array) -> Array:
        """`[row, option]`: terms that add up to 1 in the trial. Both are floor forces, `[row, freedom]`."""
        virtual, real = (np.linalg.solve(self.model.stiffness, forces.T) for forces in (virtual, real))
        work = np.maximum(self._by_owner @ ((self.model.influence @ virtual) * (self._deformations @ real)), 0.0).T
        work = (work / np.maximum(work.sum(axis=1, keepdims=True), 1e-300)).reshape(len(work), -1, 3)
        return (work[:, self._group] * self._ratios).sum(axis=-1)


def _spectrum_power(trial: BuildingEvaluation, axis: int) -> float:
    """How the spectrum of the drift check falls as the flexibility grows."""
    earthquake = trial.earthquake
    site, period = trial.spectra[earthquake.service_state or "LS"], earthquake.periods[axis]
    q = earthquake.behaviour_factors[axis]
    here, stiffer = (site.elastic(t) if earthquake.service_state else site.design(t, q) for t in (period, 0.9 * period))
    return float(np.clip(np.log(float(here) / float(stiffer)) / np.log(0.9) / 2, 0.0, _FALLS_AT_MOST))


def _edges(trial: BuildingEvaluation, axis: int, drifts: Array) -> tuple[Array, Array]:
    """`[edge, storey]`: a column on each outermost line along an axis, and its drift over the storey's largest."""
    framing = trial.layout.framing
    across = np.where(framing.storey["column"] == np.arange(trial.layout.storeys)[:, None], 1.0, np.nan)
    across *= framing.column_points[:, 1 - axis]
    columns = np.array([np.nanargmin(across, axis=1), np.nanargmax(across, axis=1)])
    return columns, np.abs(drifts[columns]) / np.maximum(np.abs(drifts[columns]).max(axis=0), 1e-300)


def _with_torque(trial: BuildingEvaluation, axis: int, virtual: Array) -> Array:
    """`[row, freedom]`: the seismic floor forces, with the accidental torque in the sense that adds to each drift."""
    component, floors = trial.earthquake.components[axis], trial.structure.floors
    senses = np.sign((virtual @ component.twisted).round(12))[:, None]
    return floors.forces(axis, component.floor_forces) + senses * floors.torques(component.torques)


def drift_rows(options: Options, trial: BuildingEvaluation, choice: Array, stiffer: Array) -> Rows:
    """Seismic drift, theta and wind sway. Along each axis, the drift is also held to `stiffer` times the trial's."""
    floors, parts = trial.structure.floors, []
    whole, softened = (Flexibility(options, model, choice) for model in (trial.structure, trial.states.cases.model))

    def add(check: CheckId, used: Array, terms: Array, limit: float = 1.0) -> None:
        parts.append(Rows((check,) * len(used), terms, np.full(len(used), limit)))

    for axis, view in enumerate(trial.views):
        used = {t.id: t.utilisation for t in trial.deciding([*view.storey_tables, *view.hierarchy_tables])}
        forces = floors.forces(axis, trial.earthquake.components[axis].floor_forces)[None]
        at_centres = whole.shares(floors.centre_drifts[axis], np.repeat(forces, trial.layout.storeys, axis=0))
        if (index := used.get(Rule.SECOND_ORDER_INDEX.id)) is not None:
            add(Rule.SECOND_ORDER_INDEX.id, index, index[:, None] * at_centres)
        if np.isfinite(stiffer[axis]):
            add(Rule.LIMIT_STATES.id, np.ones(1), whole.shares(forces, forces), stiffer[axis])
        if (drift := used.get(Rule.DRIFT.id)) is not None:
            columns, ratios = _edges(trial, axis, trial.earthquake.column_drifts(axis))
            virtual, drift = floors.column_drifts[axis][columns.ravel()], (drift * ratios).ravel()
            power = _spectrum_power(trial, axis)
            expected = float(np.clip(drift.max() ** (-1 / (1 - power)), 0.2, 1.0))  # the whole flexibility, afterwards
            eased = power * expected ** (power - 1) * whole.shares(forces, forces)
            terms = drift[:, None] * whole.shares(virtual, _with_torque(trial, axis, virtual)) - eased
            add(Rule.DRIFT.id, drift, terms, (1 - power) * expected**power)
        if trial.layout.wind[axis].any():
            wind, drifts = trial.states.cases.wind_forces(axis)[None], floors.column_drifts[axis]
            sways = drifts @ trial.states.wind_displacements[axis]
            columns, ratios = _edges(trial, axis, sways)
            at_the_top = np.abs(sways[columns].sum(axis=1))
            for rule, virtual, shares in (
                (Rule.STOREY_SWAY, drifts[columns.ravel()], ratios),
                (Rule.TOP_SWAY, drifts[columns].sum(axis=1), at_the_top / at_the_top.max()),
            ):
                if (sway := used.get(rule.under(Case.WIND))) is not None:
                    sway, terms = (
                        (sway * shares).ravel(),
                        softened.shares(virtual, np.repeat(wind, len(virtual), axis=0)),
                    )
                    add(rule.under(Case.WIND), sway, sway[:, None] * terms)
    return Rows.joined(parts, len(options))
