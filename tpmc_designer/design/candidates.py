"""What every shape of every pool would resist, under the forces of a trial. This part of the surrogate is exact."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..assessment.actions.behaviour import yielding_class
from ..assessment.checks.member_checks import MEMBER_CHECKS
from ..assessment.checks.panels import panel_joints, panel_resistance
from ..elements.members import Members
from ..model.check_ids import Rule
from ..model.formula import Array
from ..model.frame import KINDS, Frame, Kind
from ..tpmc.dissipation import dissipation_of
from ..tpmc.verification import column_utilisation
from .space import Space
from .trials import AXIAL, Trial

_CLASS_MARGIN = 1.12  # on a strut's force


def own_checks(kind: Kind, members: Members, trials: Sequence[Trial], index: Array) -> Iterator[tuple[Array, Array]]:
    """The rows (-1 is none) and utilisations of shapes in the places `index`, under each trial's forces in turn."""
    rows, found = trials[0].rows, [trial.evaluation.demands.forces[kind] for trial in trials]
    forces = {name: np.concatenate([one.get(name, found[0][name])[index] for one in found]) for name in found[0]}
    for table in MEMBER_CHECKS[kind](members, forces, members.places):
        yield rows.known(table.id, kind)[index], table.utilisation
    for check, case in trials[0].hinge_forces if kind == "column" else ():
        moment, axial = np.hstack([np.array(trial.hinge_forces[check, case])[:, index] for trial in trials])
        yield rows.known(check, kind, case)[index], column_utilisation(members, moment, axial)


class Candidates:
    """Every shape of every pool, standing in the place of each member of its group."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self._by_kind: dict[Kind, tuple[Members, Array, Array]] = {}  # the members, their groups and their shapes
        self._panels: Array | None = None
        for kind in KINDS:
            entries = [
                (member, section, space.group_of[member], shape)
                for member in space.problem.free(kind)
                for shape, section in enumerate(space.pools[space.group_of[member]])
            ]
            if entries:
                places, sections, groups, shapes = zip(*entries, strict=True)
                self._by_kind[kind] = Members(space.layout, sections, places), np.array(groups), np.array(shapes)

    def _panel_resistances(self, frame: Frame) -> Array:
        """`[joint, shape]`. They depend little on the beams, so those of the first frame serve for all."""
        if self._panels is None:
            space, found = self.space, []
            columns = space.layout.members("column")
            pools = [space.pools[space.group_of[m]] if m in space.group_of else (frame.section(m),) for m in columns]
            for shape in range(max(map(len, pools))):
                chosen = dict(frame.chosen)
                chosen["column"] = tuple(pool[min(shape, len(pool) - 1)] for pool in pools)
                found.append(panel_resistance(replace(frame, chosen=chosen)).value)
            self._panels = np.maximum(np.transpose(found), 1e-9)
        return self._panels

    def own_effects(self, trial: Trial) -> Array:
        """`[row, shape]`: the change of log u when the group that a row belongs to takes that shape."""
        rows, space = trial.rows, self.space
        used = np.ones((len(rows) + 1, space.exists.shape[1]))
        for kind, (members, _, shapes) in self._by_kind.items():
            for numbers, utilisation in own_checks(kind, members, [trial], members.index):
                used[numbers, shapes] = np.clip(utilisation, 1e-3, 1e3)
        if len(panels := [row for row in rows.of_rules(Rule.WEB_PANEL_SHEAR) if rows.group[row] >= 0]):
            resistances = self._panel_resistances(trial.frame)
            joints = {joint: number for number, joint in enumerate(panel_joints(space.layout))}
            used[panels, : resistances.shape[1]] = 1 / resistances[[joints[rows.subjects[row]] for row in panels]]
        if len(squashed := (known := rows.known(Rule.LIMIT_STATES.id, "column", AXIAL))[known >= 0]):
            used[squashed] = 1 / space.measures[1][rows.group[squashed]]
        now = used[np.arange(len(rows)), np.array(trial.point)[rows.group]]
        return np.log(used[:-1] / now[:, None])

    def near_another_class(self, trial: Trial) -> Array:
        """`[group, shape]`: the beams whose class would rise with a little more thrust. No slope can tell of that."""
        found = np.zeros(self.space.exists.shape, dtype=bool)
        if "beam" in self._by_kind:
            beams, groups, shapes = self._by_kind["beam"]
            thrust = trial.evaluation.demands.forces["beam"]["N_Ed"][beams.index]
            rises = beams.section_class(_CLASS_MARGIN * thrust, beams.plastic_moment) > yielding_class(beams.layout)
            rises &= beams.moment_joints & (beams.section_class(0.0, 1.0) <= yielding_class(beams.layout))
            found[groups[rises], shapes[rises]] = True
        return found

    def column_moments(self, trial: Trial) -> Array:
        """`[storey, group, shape]`: the plastic moments of a group's columns at collapse, beyond the trial's."""
        space, graph = self.space, self.space.layout.graph
        sums = np.zeros((space.layout.storeys, *space.exists.shape))
        if "column" in self._by_kind:
            columns, groups, shapes = self._by_kind["column"]
            moments = columns.hinge_moment(dissipation_of(trial.evaluation.frame).column_axial[columns.index])
            np.add.at(sums, (graph.storey["column"][columns.index], groups, shapes), moments)
        return sums - sums[:, np.arange(len(trial.point)), trial.point][..., None]
