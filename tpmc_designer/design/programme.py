"""One step of the search, as an integer programme: the best frame near a trial, by the estimates.

    x [option]   1 where a group takes a shape of its window; one for each group
    e [family]   by how much the worst estimated check of a family fails, as a log
    b [row]      1 where a rule that the trial itself breaks stays broken

The least of  steel + penalty (e + b)  is sought, with  log u <= e  for every estimated check, and with the rules of a
buildable frame. HiGHS solves it with fractions of shapes allowed, and is given a row only once a solution fails
it. `whole_shapes` goes on from that solution and its prices. Steel is in percent of the trial's.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import highspy
import numpy as np
from scipy import sparse

from ..analysis.linear_programme import new_solver, run
from ..model.formula import Array
from .buildable import ROUNDING
from .estimate import Estimate
from .space import Point, Space
from .whole_shapes import Moves, Rows, walk

_NEGLIGIBLE = 1e-3  # of log u
_NEAR = 0.15  # a check that is farther from failing is left out of the walk, and only tested on its results
_RULE_PENALTY = 1e3
_MOST_ROUNDS = 10


@dataclass(frozen=True)
class Goal:
    penalty: float  # the percent of steel that is worth 1% on a check
    doubt: float | None = None  # a check may be estimated to fail by this log at the most; None: by any amount
    most_cost: float = np.inf
    most_shapes: int | None = None
    caution: float = 0.0  # the percent of steel that is worth a move of 1 in a shape's coordinates


class Fractional(NamedTuple):
    point: Point  # the nearest whole frame
    cost: float
    excess: float


class Programme:
    """`window` is `[group, shape]`, and holds `point`."""

    def __init__(self, space: Space, point: Point, window: Array, estimates: Sequence[Estimate], goal: Goal) -> None:
        self.space, self.point, self.window, self.goal = space, point, window, goal
        self.groups, self.shapes = np.nonzero(window)
        self.count = len(self.groups)
        self.number = np.where(window, np.cumsum(window).reshape(window.shape) - 1, -1)
        self.scale = 100 / space.cost(point)
        moved = np.abs(space.coordinates - space.at(space.coordinates, point)[:, None]).sum(axis=2)
        self.costs = self.scale * space.costs[window] + goal.caution * moved[window]
        (links, broken_links), (runs, broken_runs) = self._link_rows(), self._run_rows()
        self.rules, self.broken = sparse.vstack([links, runs], format="csr"), np.append(broken_links, broken_runs)
        self.logs, self.effects = self._check_rows(estimates)
        self.family = np.unique(np.concatenate([e.family for e in estimates]), return_inverse=True)[1]
        self.prices = np.zeros(len(self.logs))

    def _sums(self, plus: Array, minus: Array) -> sparse.coo_array:
        """A row for each row of `plus` and `minus`, which hold option numbers or -1."""
        terms = np.hstack([plus, minus])
        row, place = np.nonzero(terms >= 0)
        signs = np.where(place < plus.shape[1], 1.0, -1.0)
        return sparse.coo_array((signs, (row, terms[row, place])), (len(terms), self.count))

    def _link_rows(self) -> tuple[sparse.coo_array, Array]:
        """For each shape of a bound group: it, or a larger one, needs another group's shape to be large enough."""
        order = np.argsort(~self.window, axis=1, kind="stable")[:, : self.window.sum(axis=1).max()]
        groups, links = np.arange(len(order))[:, None], self.space.links
        options, measures = self.number[groups, order], self.space.measures[:, groups, order]
        mine, theirs, size = options[links.group], options[links.others], measures[links.measure, links.group]
        most = measures[links.measure[:, None], links.others] * links.factor[:, None, None] * ROUNDING
        allows = most[:, None] >= size[:, :, None, None]  # [link, my shape, other, its shape]
        certain = (allows | (theirs < 0)[:, None]).all(axis=3).any(axis=2)
        link, shape = np.nonzero((mine >= 0) & ~certain & (size > links.allowance[:, None] * ROUNDING))
        larger = np.where(size[link] >= size[link, shape][:, None], mine[link], -1)
        supports = np.where(allows[link, shape], theirs[link], -1)
        supports[links.others[link, 0] == links.others[link, 1], 1] = -1
        terms = np.hstack([larger, supports.reshape(len(link), 2 * order.shape[1])])
        terms, first = np.unique(terms, axis=0, return_index=True)
        return self._sums(*np.split(terms, [order.shape[1]], axis=1)), self.space.broken_links(self.point)[link[first]]

    def _same_shape(self, groups: Array, identity: Array) -> Array:
        """The option with which each of these groups takes that shape, or -1."""
        match = (self.space.identity[groups] == identity[:, None]) & self.window[groups] & (groups >= 0)[:, None]
        return np.where(match.any(axis=1), self.number[groups, match.argmax(axis=1)], -1)

    def _run_rows(self) -> tuple[sparse.coo_array, Array]:
        """For each shape of a column: the column below has it too, or else the one above."""
        which, shape = np.nonzero(self.window[self.space.runs[:, 1]])
        below, column, above = self.space.runs[which].T
        identity = self.space.identity[column, shape]
        neighbours = np.column_stack([self._same_shape(below, identity), self._same_shape(above, identity)])
        return self._sums(self.number[column, shape][:, None], neighbours), self.space.broken_runs(self.point)[which]

    def _check_rows(self, estimates: Sequence[Estimate]) -> tuple[Array, Array]:
        """log u at `point`, less the goal's doubt, and the effect of each option."""
        free = np.flatnonzero(self.groups < self.space.free)
        groups, now = self.groups[free], self.space.at(self.number, self.point)[: self.space.free]
        chosen = np.vstack([estimate.effects(groups, self.shapes[free]) for estimate in estimates])
        logs = np.concatenate([estimate.logs for estimate in estimates]) + chosen[:, now].sum(axis=1)
        effects = np.zeros((len(logs), self.count))
        effects[:, free] = chosen - chosen[:, now[groups]]
        effects[np.abs(effects) < _NEGLIGIBLE] = 0.0
        if self.goal.doubt is not None:
            return logs - self.goal.doubt, effects
        weights = np.concatenate([estimate.weight for estimate in estimates])
        return logs * weights, effects * weights[:, None]

    def _worst(self, shortfall: Array, among: Array, each: int) -> Array:
        """Of some rows, the worst few of each family."""
        rows = np.flatnonzero(among)
        rows = rows[np.lexsort((-shortfall[rows], self.family[rows]))]
        return rows[np.arange(len(rows)) - np.searchsorted(self.family[rows], self.family[rows]) < each]

    def _relaxed(self) -> tuple[Array, Array] | None:
        """x and e, with fractions allowed."""
        solver, families, excuses = new_solver(presolve="off"), self.family.max(initial=0) + 1, int(self.broken.sum())
        costs = np.concatenate(
            [self.costs, np.full(families, 100 * self.goal.penalty), np.full(excuses, _RULE_PENALTY)]
        )
        none = np.zeros(0, dtype=np.int32)
        solver.addCols(len(costs), costs, 0 * costs, np.full(len(costs), np.inf), 0, none, none, np.zeros(0))

        def add(matrix: Array | sparse.sparray, lower: float, upper: Array) -> None:
            rows = sparse.csr_array(matrix, dtype=float)
            starts, count = rows.indptr[:-1], len(upper)
            solver.addRows(count, np.full(count, lower), upper, rows.nnz, starts, rows.indices, rows.data)

        add(np.arange(len(self.window))[:, None] == self.groups, 1.0, np.ones(len(self.window)))
        places = np.flatnonzero(self.broken), families + np.arange(excuses)
        excused = sparse.coo_array((-np.ones(excuses), places), (len(self.broken), families + excuses))
        rules, values = sparse.hstack([self.rules, excused], format="csr"), np.zeros(len(costs))
        numbers, shortfall = (
            np.full(len(self.logs), -1),
            self.logs + _NEAR / 3,
        )  # of the checks, among the solver's rows
        for turn in range(_MOST_ROUNDS):
            checks = self._worst(shortfall, (shortfall > 1e-4) & (numbers < 0), 2)
            broken = np.flatnonzero(rules @ values > 0.02)
            if turn and not len(checks) and not len(broken):
                break
            add(rules[broken], -np.inf, np.zeros(len(broken)))
            numbers[checks] = solver.getNumRow() + np.arange(len(checks))
            add(np.hstack([self.effects[checks], -np.eye(families)[self.family[checks]]]), -np.inf, -self.logs[checks])
            run(solver)
            if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                return None
            solution = solver.getSolution()
            values = np.array(solution.col_value)
            x, excess = values[: self.count], values[self.count : self.count + families]
            shortfall = self.logs + self.effects @ x - excess[self.family]
        self.prices = np.abs(np.append(solution.row_dual, 0.0))[numbers]
        return x, excess

    def _rounded(self, x: Array) -> Point:
        share = np.zeros(self.window.shape)
        share[self.window] = x
        mean = (share[..., None] * self.space.coordinates).sum(axis=1, keepdims=True)
        distance = np.where(self.window, np.abs(self.space.coordinates - mean).sum(axis=2), np.inf)
        return tuple(distance.argmin(axis=1).tolist())

    def fractional(self) -> Fractional | None:
        if (found := self._relaxed()) is None:
            return None
        return Fractional(self._rounded(found[0]), float(self.costs @ found[0]) / self.scale, float(found[1].sum()))

    def best(self, tried: Collection[Point], moves: int) -> Point | None:
        """The best frame not yet tried that a walk of so many moves meets, if it meets the goal."""
        goal, most_cost = self.goal, self.scale * self.goal.most_cost
        if (found := self._relaxed()) is None:
            return None
        x, excess = found
        if self.costs @ x + 100 * goal.penalty * excess.sum() > most_cost:
            return None
        shortfall = self.logs + self.effects @ x
        watched = np.isin(np.arange(len(shortfall)), self._worst(shortfall, shortfall > -_NEAR, 3)) | (self.prices > 0)
        now, identity = self.space.at(self.number, self.point), self.space.identity[self.window]
        start = now if goal.most_shapes else self.space.at(self.number, self._rounded(x))
        options = Moves.of(self.space, self.groups, identity)
        best, least, passes = None, np.inf, False
        for _ in range(2):
            rows = Rows(self.rules, self.effects[watched], self.logs[watched], self.prices[watched])
            missed = np.zeros(len(watched), dtype=bool)
            for chosen in walk(options, rows, self.costs, start, moves, goal.most_shapes, most_cost):
                cost = float(self.costs[chosen].sum())
                if cost > min(least, most_cost) or (point := tuple(self.shapes[chosen].tolist())) in tried:
                    continue
                logs, worst = self.logs + self.effects[:, chosen].sum(axis=1), np.zeros(len(excess))
                np.maximum.at(worst, self.family, logs)
                missed |= (logs > 1e-6) & ~watched
                fails = worst.max() > 1e-6
                value = cost + fails * (0.5 + 100 * goal.penalty * worst.sum())
                if value < least and not (fails and goal.doubt is not None):
                    best, least, passes = point, value, not fails
            if passes or not missed.any():
                break
            watched |= missed
        return best
