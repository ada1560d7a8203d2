"""Linear programmes, by the dual simplex method of HiGHS.

SciPy carries the same solver, but `scipy.optimize` takes as long to import as a five-storey frame takes to analyse.
"""

from __future__ import annotations

from typing import NamedTuple

import highspy
import numpy as np
from scipy import sparse

from ..model.formula import Array
from ..text import msg

Rows = tuple[sparse.sparray, Array]
"""A matrix and its right-hand side."""

_OPTIONS: dict[str, str | int] = {"presolve": "on", "solver": "simplex", "simplex_strategy": 1}
_RESIDUAL = 3e-4  # in the units of the rows: kN and kNm


class Solution(NamedTuple):
    """A price is the change in the least cost per unit of a row's right-hand side. Only `optimal` has values."""

    status: str  # `optimal`, `infeasible`, or why the solver stopped
    x: Array
    limit_prices: Array
    balance_prices: Array


def new_solver(**options: str | int | float) -> highspy.Highs:
    """Silent, and on one thread: left alone, HiGHS starts one for every second core, in each worker of a batch."""
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        solver.setOptionValue(name, value)
    return solver


def run(solver: highspy.Highs) -> None:
    """A process has one pool of HiGHS threads. If the caller's own program has already sized it, we use it as it is."""
    refused = solver.run() == highspy.HighsStatus.kError
    if refused and solver.getModelStatus() == highspy.HighsModelStatus.kNotset:
        solver.setOptionValue("threads", 0)
        solver.run()


class Programme:
    """The least `cost @ x`, with the rows of `limits` at or below their sides and those of `balances` at theirs.

    More limits can be added after a solution, and the solver goes on from there.
    """

    def __init__(self, cost: Array, limits: Rows, balances: Rows, lowest: Array | None = None) -> None:
        upper, lower, count = limits[0].tocsr(), balances[0].tocsr(), len(limits[1])
        shape = count + len(balances[1]), len(cost)
        programme = highspy.HighsLp()
        programme.num_row_, programme.num_col_ = shape
        programme.a_matrix_.num_row_, programme.a_matrix_.num_col_ = shape
        programme.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        programme.a_matrix_.start_ = upper.indptr.tolist() + (upper.nnz + lower.indptr[1:]).tolist()
        programme.a_matrix_.index_ = upper.indices.tolist() + lower.indices.tolist()
        programme.a_matrix_.value_ = upper.data.tolist() + lower.data.tolist()
        programme.col_cost_ = cost
        programme.col_lower_ = np.full(len(cost), -np.inf) if lowest is None else lowest
        programme.col_upper_ = np.full(len(cost), np.inf)
        programme.row_lower_ = np.concatenate([np.full(count, -np.inf), balances[1]])
        programme.row_upper_ = np.concatenate([limits[1], balances[1]])
        self._limits, self._balances, self._solver = [limits], balances, new_solver(**_OPTIONS)
        self._accepted = self._solver.passModel(programme) != highspy.HighsStatus.kError

    def add_limits(self, limits: Rows) -> None:
        rows, sides = sparse.csr_array(limits[0]), limits[1]
        self._solver.addRows(
            len(sides), np.full(len(sides), -np.inf), sides, rows.nnz, rows.indptr[:-1], rows.indices, rows.data
        )
        self._limits.append(limits)

    def solve(self) -> Solution:
        """The prices of the limits are in the order in which they were given."""
        solver, (balance, sides) = self._solver, self._balances
        if self._accepted:
            run(solver)
        found = solver.getSolution()
        x, prices = np.array(found.col_value), np.array(found.row_dual)
        status = solver.modelStatusToString(solver.getModelStatus()).lower()
        if status == "optimal":
            excess = np.concatenate([*(rows @ x - most for rows, most in self._limits), np.abs(balance @ x - sides)])
            if not excess.max() <= _RESIDUAL:
                status = msg("its answer misses an equation by {excess:.2g}", excess=excess.max())
        first, of_balances, added = np.split(prices, len(self._limits[0][1]) + np.array([0, len(sides)]))
        return Solution(status, x, np.append(first, added), of_balances)


def minimise(cost: Array, limits: Rows, balances: Rows, lowest: Array | None = None) -> Solution:
    return Programme(cost, limits, balances, lowest).solve()
