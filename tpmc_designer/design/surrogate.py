"""A model of every utilisation u in the frames near a trial, as a sum over the groups g and their shapes s:

    log u = log u_trial + exact[s] + sum over g of slope[g] . (coordinates[s] - those in the trial)

The exact part is what the shapes resist under the forces of the trial (`candidates`). The slopes hold all the rest:
how forces, drifts, periods and mechanisms follow the sections (`sensitivities`). They serve for several trials. The
terms of a storey's or a joint's row are bent, to be exact where u is a sum of strengths or of flexibilities.
"""

from __future__ import annotations

import copy

import numpy as np

from ..model.check_ids import Rule
from ..model.formula import Array
from .candidates import Candidates
from .space import Point
from .trials import ELASTIC, Trial, tpmc_scale

_WATCHED = 0.3  # a lower utilisation is left out
_BY_ROW = ("rows", "logs", "own", "slopes", "group", "family", "power", "weight", "tpmc_storey", "stronger")


class Surrogate:
    """Of the watched `rows`.

    `worst` is `[group, shape]`: the utilisation of a group's own checks, if it alone took that shape. It is infinite
    where the shape cannot serve, whatever the other groups are. `relief` is how far those would have to move, for a
    shape to pass.
    """

    def __init__(self, trial: Trial, slopes: Array, candidates: Candidates, factors: Array | float = 1.0) -> None:
        """The `factors` on the rows' utilisations show what easing a check would do."""
        ledger, space, values = trial.rows, trial.rows.space, trial.values * factors
        self.space, self.point = space, trial.point
        own, group = candidates.own_effects(trial), ledger.group
        self._steps = space.coordinates - space.at(space.coordinates, trial.point)[:, None]

        sums = ledger.of_rules(Rule.TPMC_COLUMN_MOMENTS)
        storeys = np.full(len(ledger), -1)
        storeys[sums] = ledger.places[sums, 0]
        steady = ledger.graded | ((group < 0) & ledger.in_stages([ELASTIC]))
        always = ((storeys >= 0) | (ledger.stronger >= 0)) & (values > 0)
        watched = (values > 1) | (steady & (values > _WATCHED)) | always
        self._tpmc = -candidates.column_moments(trial) / tpmc_scale(space)[:, None, None] if len(sums) else None

        mine = np.flatnonzero((group >= 0) & (values > 0) & own.any(axis=1))
        drawn = (self._steps[group[mine]] @ slopes[mine, group[mine], :, None])[..., 0] * ledger.graded[mine, None]
        logs = np.log(values[mine, None]) + own[mine] + drawn
        logs[(logs > 1e-7) & ~(ledger.graded & watched)[mine, None]] = np.inf
        logs[np.isfinite(logs) & ~ledger.graded[mine, None]] = -np.inf
        pull = np.abs(slopes[mine]).sum(axis=(1, 2)) - np.abs(slopes[mine, group[mine]]).sum(axis=1)
        self.worst, self.relief = (np.where(space.exists, 0.0, np.inf) for _ in range(2))
        for number in np.unique(group[mine]).tolist():
            its = group[mine] == number
            self.worst[number] += np.exp(logs[its].max(axis=0))
            self.relief[number] += (logs[its] / np.clip(pull[its, None], 1e-3, 2.0)).max(axis=0, initial=0.0)
        if Rule.BEAM_CLASS in ledger.failed:
            barred = candidates.near_another_class(trial) & ~space.mask(trial.point)
            self.worst[barred] = self.relief[barred] = np.inf

        among = np.flatnonzero(watched)
        alike = ledger.family[among] + 1j * np.log(values[among]).round(7)
        self.rows = rows = among[np.unique(alike, return_index=True)[1]]
        self.logs, self.own, self.slopes = np.log(values[rows]), own[rows], slopes[rows]
        self.group, self.family, self.power = group[rows], ledger.family[rows], ledger.power[rows]
        self.weight, self.tpmc_storey, self.stronger = ledger.weight[rows], storeys[rows], ledger.stronger[rows]
        bent = (self.power != 0) & (self.tpmc_storey < 0)
        self.logs[bent] = np.expm1(self.power * self.logs)[bent] / self.power[bent]

    def only(self, some: Array) -> Surrogate:
        """With these of its rows."""
        kept = copy.copy(self)
        for name in _BY_ROW:
            setattr(kept, name, getattr(self, name)[some])
        return kept

    def effects(self, groups: Array, shapes: Array) -> Array:
        """`[row, option]`: the change of log u when one chosen group takes one shape."""
        space, steps, present = self.space, self._steps[groups, shapes], np.array(self.point)[groups]
        effects = self.slopes[:, :, 0].take(groups, axis=1) * steps[:, 0]
        effects += self.slopes[:, :, 1].take(groups, axis=1) * steps[:, 1]
        for power, sizes in ((1, space.strengths), (-1, space.stiffnesses)):
            growth = power * np.clip(sizes[groups, shapes] - sizes[groups, present], -3, 3) + 1e-12
            effects[self.power == power] *= np.expm1(growth) / growth
        row, option = np.nonzero(self.group[:, None] == groups)
        effects[row, option] += self.own[row, shapes[option]]
        if self._tpmc is not None:
            sums = self.tpmc_storey >= 0
            effects[sums] += self._tpmc[:, groups, shapes][self.tpmc_storey[sums]]
        return effects

    def at(self, point: Point) -> Array:
        """log u of each row."""
        moved = np.flatnonzero(np.array(point) != self.point)
        return self.logs + self.effects(moved, np.array(point)[moved]).sum(axis=1)
