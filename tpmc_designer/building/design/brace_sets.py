"""The braces along one axis, chosen as a set whose overstrengths lie within 25% of each other."""

from __future__ import annotations

import numpy as np

from ...codes.en1998_1 import OVERSTRENGTH_SPREAD
from ...model.formula import Array
from ..evaluation import BuildingEvaluation
from .chains import BARRED, fitting
from .options import Options

_FARTHEST = 0.5  # of one change, as a log of the area
_MOST_BANDS, _BAND_STEP = 5, 0.02
_PER_BROKEN_RULE = 0.05  # of the braces' steel, once the rules are relaxed
_PER_EXCESS = 30.0  # the share of the braces' steel that is worth a unit of excess, as a log


def _force_changes(trial: BuildingEvaluation, axis: int, groups: Array) -> Array:
    """`[brace, group]`: the change of log N for a unit change of the group's log area, under fixed floor forces.

    A stiffer diagonal is the same one with an imposed deformation, so the condensed model gives it exactly.
    """
    structure, component, view = trial.structure, trial.earthquake.components[axis], trial.structure.views[axis]
    rows = structure.topology.rows[axis][np.array([view.topology.rising, view.topology.falling])]
    each = []
    for sense in (1, -1):
        stresses = structure.influence @ (component.static_sways + sense * component.twisted)
        imposed = np.zeros((len(stresses), groups.max() + 1))
        imposed[rows, groups] = -stresses[rows] / view.braces.axial_stiffness
        sways = np.linalg.solve(structure.stiffness, structure.influence.T @ imposed)
        change = structure.influence @ sways - structure.relaxation(imposed)
        each.append(np.column_stack([stresses, change])[rows[0]] - np.column_stack([stresses, change])[rows[1]])
    worse = np.where((np.abs(each[0][:, 0]) >= np.abs(each[1][:, 0]))[:, None], *each)
    return worse[:, 1:] / np.where(worse[:, :1] == 0, np.inf, worse[:, :1])


class BraceSet:
    """`offered` are the options of its `groups`. The overstrengths are held within `margin` less than the limit."""

    def __init__(
        self, options: Options, trial: BuildingEvaluation, choice: Array, axis: int, margin: float, relaxed: bool
    ) -> None:
        view, self.options, self.present = trial.views[axis], options, choice
        self.groups, members = np.unique(
            options.groups_of["brace"][options.framing.order[axis]["brace"]], return_inverse=True
        )
        self.offered = np.flatnonzero(np.isin(options.group, self.groups))
        self._group = np.searchsorted(self.groups, options.group[self.offered])
        braces, option = options.braces[axis]
        strengths = np.zeros(len(options))
        strengths[option] = braces.squash_load
        self._growth = np.log(strengths[self.offered] / strengths[choice[options.group[self.offered]]])
        self._logs = np.log(view.structure.braces.squash_load / view.demands.forces["brace"]["N_Ed"])
        self._own = members[:, None] == np.arange(len(self.groups))
        self._slopes = self._own - _force_changes(trial, axis, members)  # [brace, group], of log overstrength
        self._steel = options.costs[choice[self.groups]].sum()
        self._unfit = _PER_BROKEN_RULE * self._steel if relaxed else BARRED
        self._width = np.log(OVERSTRENGTH_SPREAD) - margin

    def _logs_of(self, places: Array) -> Array:
        """Each brace's log overstrength, for each group's place in `offered`."""
        return self._logs + self._slopes @ self._growth[places]

    def _by_band(self, prices: Array, held: Array, lowest: float = -np.inf) -> Array:
        """With the forces of the places `held`: each group's cheapest place in the cheapest band from `lowest` up."""
        logs = np.where(self._own, self._logs_of(held)[:, None] - self._growth[held], np.nan)
        least, most = (end(logs, axis=0)[self._group] + self._growth for end in (np.nanmin, np.nanmax))
        lows = np.unique(least[prices <= max(BARRED, prices.min())].round(9))
        lows = lows[lows >= min(lowest, lows[-1]), None]
        beyond = np.maximum(lows - least, most - lows - self._width).round(8)
        totals = prices + BARRED * (beyond > 0) * (1 + beyond)
        starts = np.flatnonzero(np.diff(self._group, prepend=-1))
        best = totals[np.minimum.reduceat(totals, starts, axis=1).sum(axis=1).argmin()]
        return np.array([start + own.argmin() for start, own in zip(starts, np.split(best, starts[1:]), strict=True)])

    def _excess(self, logs: Array) -> Array:
        """Over the last axis: how far the overstrengths lie outside the band about their middle."""
        middle = (logs.max(axis=-1, keepdims=True) + logs.min(axis=-1, keepdims=True)) / 2
        beyond = np.maximum(np.abs(logs - middle) - self._width / 2, 0.0)
        return 2 * beyond.max(axis=-1) + beyond.mean(axis=-1)

    def _improved(self, places: Array, prices: Array) -> tuple[float, Array]:
        """With the forces following the areas: one group at a time, while the price with that of the excess falls."""
        places, choice, group = places.copy(), self.present.copy(), self._group
        per_excess = _PER_EXCESS * self._steel
        while True:
            choice[self.groups] = self.offered[places]
            unfit = np.concatenate([~fitting(self.options, choice, number) for number in self.groups.tolist()])
            steps, logs = self._growth - self._growth[places[group]], self._logs_of(places)
            own = prices + self._unfit * unfit
            now = float(own[places].sum() + per_excess * self._excess(logs))
            near = np.flatnonzero((np.abs(steps) <= _FARTHEST) | (own[places[group]] >= BARRED))
            after = per_excess * self._excess(logs + steps[near, None] * self._slopes.T[group[near]])
            gains = (per_excess * self._excess(logs) - after + (own[places[group]] - own)[near]).round(4)
            if gains.max() <= 0:
                return round(now, 4), places
            places[group[near[gains.argmax()]]] = near[gains.argmax()]

    def choose(self, prices: Array) -> Array:
        """The option of each of its groups: the best from the trial's own set, and from the cheapest band.

        While that is not uniform, the start is a higher band each time, with the forces of the last.
        """
        own, start = prices[self.offered], np.searchsorted(self.offered, self.present[self.groups])
        best, lowest = self._improved(start, own), -np.inf
        for _ in range(_MOST_BANDS):
            start = self._by_band(own, start, lowest)
            best = min(self._improved(start, own), best, key=lambda found: found[0])
            if not self._excess(self._logs_of(best[1])):
                break
            lowest = float(np.median(self._logs_of(start))) - self._width / 2 + _BAND_STEP
        return self.offered[best[1]]
