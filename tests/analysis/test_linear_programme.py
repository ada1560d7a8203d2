"""The call to HiGHS, against a textbook and against `scipy.optimize.linprog`."""

import subprocess
import sys

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from tpmc_designer.analysis.linear_programme import minimise


def rows(matrix, sides):
    return sparse.csr_array(np.array(matrix, float).reshape(len(sides), -1)), np.array(sides, float)


def test_a_textbook_programme_and_its_prices():
    """The Wyndor Glass problem of Hillier and Lieberman, with the profit as a third unknown."""
    limits = rows([[1, 0, 0], [0, 2, 0], [3, 2, 0]], [4, 12, 18])
    found = minimise(np.array([0, 0, -1.0]), limits, rows([[3, 5, -1]], [0]), np.zeros(3))
    assert found.status == "optimal"
    assert found.x == pytest.approx([2, 6, 36])
    assert found.limit_prices == pytest.approx([0, -1.5, -1])
    assert found.balance_prices == pytest.approx([1])


def test_it_says_why_there_is_no_answer():
    cost, balance = np.array([1.0, 0]), rows([[1, -1]], [0])
    assert minimise(cost, rows([[1, 0], [0, -1]], [1, -2]), balance).status == "infeasible"
    assert "unbounded" in minimise(cost, rows([[1, 0]], [1]), balance).status


@pytest.mark.parametrize("seed", range(5))
def test_it_agrees_with_scipy(seed):
    source = np.random.default_rng(seed)
    limits = rows(np.vstack([source.normal(size=(20, 8)), np.eye(8), -np.eye(8)]), source.uniform(1, 2, 36))
    balances, cost = rows(source.normal(size=(3, 8)), source.uniform(-0.1, 0.1, 3)), source.normal(size=8)
    found, expected = minimise(cost, limits, balances), linprog(cost, *limits, *balances, (None, None))
    assert found.x == pytest.approx(expected.x)
    assert found.limit_prices == pytest.approx(expected.ineqlin.marginals)
    assert found.balance_prices == pytest.approx(expected.eqlin.marginals)


@pytest.mark.parametrize("first", ["ours", "theirs"])
def test_highs_takes_one_thread_and_shares_a_process_with_a_caller_who_gave_it_more(first):
    script = f"""
import numpy as np, psutil
from scipy import sparse
from tpmc_designer.analysis.linear_programme import minimise, new_solver

if {first == "theirs"}:
    theirs = new_solver(threads=3)
    theirs.addVar(0, 1)
    theirs.run()
before, row = psutil.Process().num_threads(), sparse.csr_array([[1.0, 1.0]])
found = minimise(np.array([1.0, 2.0]), (row, np.array([5.0])), (row, np.array([3.0])), np.zeros(2))
print(found.status, *found.x, psutil.Process().num_threads() - before, new_solver().getOptions().threads)
"""
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True, text=True).stdout
    assert printed.split() == ["optimal", "3.0", "0.0", "0", "1"]
