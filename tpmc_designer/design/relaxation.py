"""One step's integer programme with fractions of shapes allowed: a linear programme, solved by HiGHS.

    x [option]   the share of a group that takes a shape; each group's shares add up to 1
    e [family]   by how much the worst check of a family fails, as a log
    b [group]    by how much the group breaks a rule

The least of  steel + penalties on e and b  is sought. A row is given to the solver only once a solution fails it.
"""

from __future__ import annotations

from typing import NamedTuple

import highspy
import numpy as np
from scipy import sparse

from ..analysis.linear_programme import new_solver, run
from ..model.formula import Array

_RULE_PENALTY = 1e3
_MOST_ROUNDS = 12
_SLIGHT = 2e-3  # a failure, as a log, for which no row is added


class Checks(NamedTuple):
    """`logs + effects @ x <= e[family]`."""

    logs: Array
    effects: Array
    family: Array

    def worst(self, shortfall: Array, among: Array, each: int) -> Array:
        """Of some rows, the worst few of each family."""
        rows = np.flatnonzero(among)
        rows = rows[np.lexsort((-shortfall[rows], self.family[rows]))]
        return rows[np.arange(len(rows)) - np.searchsorted(self.family[rows], self.family[rows]) < each]


class Fractions(NamedTuple):
    x: Array
    value: float
    excess: float  # the sum of e
    reduced_costs: Array  # of the options
    prices: Array  # of the checks


class Relaxation:
    """`groups` and `costs` have an entry for each option. `rules` are its rows, with the group that each binds."""

    def __init__(
        self, groups: Array, costs: Array, checks: Checks, rules: tuple[sparse.csr_array, Array], penalty: float
    ) -> None:
        self.checks, (self.rules, self._bound), self.count = checks, rules, len(groups)
        self._families, size = checks.family.max(initial=0) + 1, groups.max() + 1
        self._solver = solver = new_solver(presolve="off", simplex_scale_strategy=0)
        costs = np.concatenate([costs, np.full(self._families, penalty), np.full(size, _RULE_PENALTY)])
        none = np.zeros(0, dtype=np.int32)
        solver.addCols(len(costs), costs, 0 * costs, np.full(len(costs), np.inf), 0, none, none, np.zeros(0))
        starts, options = np.searchsorted(groups, np.arange(size)), np.arange(self.count)
        solver.addRows(size, np.ones(size), np.ones(size), self.count, starts, options, np.ones(self.count))
        self._allowed = np.ones(self.count, dtype=bool)
        self._numbers = np.full(len(checks.logs), -1)  # of the checks, among the solver's rows

    def _add(self, rows: sparse.csr_array, slacks: Array, upper: Array) -> None:
        """Each row gets a -1 in the column of its slack."""
        if count := len(upper):
            ends = rows.indptr[1:]
            columns, values = np.insert(rows.indices, ends, slacks), np.insert(rows.data, ends, -1.0)
            starts = rows.indptr[:-1] + np.arange(count)
            self._solver.addRows(count, np.full(count, -np.inf), upper, len(values), starts, columns, values)

    def add_checks(self, shortfall: Array) -> int:
        checks = self.checks
        if not (failing := (shortfall > _SLIGHT) & (self._numbers < 0)).any():
            return 0
        rows = checks.worst(shortfall, failing, 2)
        self._numbers[rows] = self._solver.getNumRow() + np.arange(len(rows))
        self._add(sparse.csr_array(checks.effects[rows]), self.count + checks.family[rows], -checks.logs[rows])
        return len(rows)

    def _add_rules(self, breach: Array) -> int:
        rows = np.flatnonzero(breach > 0.02)
        if len(rows):
            self._add(self.rules[rows], self.count + self._families + self._bound[rows], np.zeros(len(rows)))
        return len(rows)

    def solve(self, allowed: Array, most: float = np.inf) -> Fractions | None:
        """With these options only. None if its value is above the `most`."""
        solver, checks, count = self._solver, self.checks, self.count
        changed, self._allowed = np.flatnonzero(allowed != self._allowed), allowed
        solver.changeColsBounds(len(changed), changed, np.zeros(len(changed)), np.where(allowed[changed], np.inf, 0.0))
        solver.setOptionValue("objective_bound", most)
        for _ in range(_MOST_ROUNDS):
            run(solver)
            if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal or solver.getObjectiveValue() > most:
                return None
            solution, value = solver.getSolution(), solver.getObjectiveValue()
            values, end = np.array(solution.col_value), count + self._families
            x, excess, breach = values[:count], values[count:end], values[end:]
            numbers = self._numbers.copy()
            failing = self.add_checks(checks.logs + checks.effects @ x - excess[checks.family])
            if not failing + self._add_rules(self.rules @ x - breach[self._bound]):
                break
        prices = np.abs(np.append(solution.row_dual, 0.0))[numbers]
        return Fractions(x, value, float(excess.sum()), np.array(solution.col_dual)[:count], prices)
