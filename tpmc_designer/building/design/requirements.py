"""What the members must do together, as rows: a sum over the groups, of a term for each one's option, within a limit.

The columns' rows are exact for the beams and braces of a choice. The rows of drift come from virtual work.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ...assessment.actions.behaviour import code_of, is_dissipative
from ...assessment.checks.frame_checks import strong_column_joints
from ...assessment.checks.yielding import joint_moments
from ...codes import en1998_1
from ...elements.beam import beam_model
from ...model.check_ids import Case, CheckId, Rule
from ...model.formula import Array
from ...tpmc.verification import is_demanded
from ..analysis.structure import SpaceStructure
from ..checks.column_forces import capacity_axial
from ..checks.mechanism import collapse_axial, collapse_moments, frame_mechanisms
from ..evaluation import BuildingEvaluation
from ..framing import BOTH
from ..layout import Steelwork
from .options import Options

_FALLS_AT_MOST = 0.7  # the power of the flexibility at which the spectrum is trusted to fall


@dataclass(frozen=True, eq=False)
class Rows:
    """Each is scaled so that an excess of 0.1 is a utilisation of about 1.1."""

    checks: tuple[CheckId, ...]
    terms: Array  # [row, option]
    limits: Array

    @classmethod
    def joined(cls, parts: Sequence[Rows], options: int) -> Rows:
        checks = tuple(check for part in parts for check in part.checks)
        terms = np.vstack([np.zeros((0, options)), *(part.terms for part in parts)])
        return cls(checks, terms, np.concatenate([[], *(part.limits for part in parts)]))

    def excess(self, choice: Array) -> Array:
        return (self.terms[:, choice].sum(axis=1) - self.limits).round(9)


def _at_least(check: CheckId, options: Options, columns: Array, moments: Array, needed: Array) -> Rows:
    """Sums over some `columns` (`[row, column]`) of the `moments` of their candidates. Like rows come once."""
    members, option = options.columns[0]
    each = sparse.csr_array((moments, (members.index, option)), shape=(columns.shape[1], len(options)))
    terms = -(columns[needed > 0] / needed[needed > 0, None]) @ each
    distinct = np.unique((terms @ np.sqrt(np.arange(len(options)))).round(6), return_index=True)[1]
    return Rows((check,) * len(distinct), terms[distinct], -np.ones(len(distinct)))


def _in_plane(options: Options, axis: int, strong: Array, weak: Array) -> Array:
    """Of the columns' candidates: the value for the axis about which each bends in one view."""
    turned = options.framing.views[axis].weak[options.framing.column_rows[axis]]
    return np.where(turned[options.columns[0].members.index], weak, strong)


def _tpmc_rows(options: Options, trial: BuildingEvaluation, steelwork: Steelwork) -> Iterator[Rows]:
    axial, present = collapse_axial(steelwork)[options.columns[0].members.index], collapse_moments(steelwork)
    about = [members.hinge_moment(axial) for members, _ in options.columns]
    for axis in BOTH:
        rows, storey = options.framing.column_rows[axis], options.framing.storey["column"]
        for frame in frame_mechanisms(steelwork, axis, trial.views[axis].action.forces):
            columns = (storey == np.arange(len(frame.storeys))[:, None]) & frame.columns[rows]
            needed = frame.sums(present[axis])[0]
            yield _at_least(Rule.TPMC_COLUMN_MOMENTS.id, options, columns, _in_plane(options, axis, *about), needed)


def _strong_column_rows(options: Options, trial: BuildingEvaluation, steelwork: Steelwork) -> Iterator[Rows]:
    forces, framing = trial.column_forces, options.framing
    axial = (forces["N_G"] + capacity_axial(forces, 0) + capacity_axial(forces, 1))[options.columns[0].members.index]
    about, own = [members.moment_resistance(axial) for members, _ in options.columns], np.eye(len(forces["N_G"]))
    for axis, frame in enumerate(steelwork.views):
        layout, rows = frame.layout, framing.column_rows[axis]
        needed = strong_column_joints(layout) * en1998_1.strong_column(Sum_M_Rb=joint_moments(beam_model(frame))).value
        opposed = layout.flat("column", trial.views[axis].demands.opposed) * (needed > 0)
        alone = bool(code_of(layout).opposed_column_resistance) & (opposed[rows] > 0)
        columns = own + framing.views[0].of_above(own).T * ~alone[:, None]
        moments = _in_plane(options, axis, *about)
        yield _at_least(Rule.STRONG_COLUMN.id, options, columns, moments, (needed + opposed)[rows])


def column_rows(options: Options, trial: BuildingEvaluation, steelwork: Steelwork) -> Rows:
    """TPMC and the strong-column rule, for the beams and braces of `steelwork` under the forces of a trial."""
    layout = options.layout.views[0]
    parts: list[Rows] = []
    if is_demanded(layout):
        parts += _tpmc_rows(options, trial, steelwork)
    if is_dissipative(layout) and layout.purpose != "existing":
        parts += _strong_column_rows(options, trial, steelwork)
    return Rows.joined(parts, len(options))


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


def _worst_columns(trial: BuildingEvaluation, drifts: Array) -> Array:
    """For each storey, the column that drifts most."""
    storeys = trial.layout.framing.storey["column"] == np.arange(trial.layout.storeys)[:, None]
    return np.where(storeys, np.abs(drifts).round(12), -1.0).argmax(axis=1)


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
            virtual = floors.column_drifts[axis][_worst_columns(trial, trial.earthquake.column_drifts(axis))]
            power = _spectrum_power(trial, axis)
            expected = float(np.clip(drift.max() ** (-1 / (1 - power)), 0.2, 1.0))  # the whole flexibility, afterwards
            eased = power * expected ** (power - 1) * whole.shares(forces, forces)
            terms = drift[:, None] * whole.shares(virtual, _with_torque(trial, axis, virtual)) - eased
            add(Rule.DRIFT.id, drift, terms, (1 - power) * expected**power)
        if trial.layout.wind[axis].any():
            wind, drifts = trial.states.cases.wind_forces(axis)[None], floors.column_drifts[axis]
            virtual = drifts[_worst_columns(trial, drifts @ trial.states.wind_displacements[axis])]
            for rule, rows in ((Rule.STOREY_SWAY, virtual), (Rule.TOP_SWAY, virtual.sum(axis=0)[None])):
                if (sway := used.get(rule.under(Case.WIND))) is not None:
                    terms = softened.shares(rows, np.repeat(wind, len(rows), axis=0))
                    add(rule.under(Case.WIND), sway, sway[:, None] * terms)
    return Rows.joined(parts, len(options))
