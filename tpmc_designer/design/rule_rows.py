"""The rules of a buildable frame as linear rows, `rules @ x <= 0`, where x is 1 for each shape that is taken."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np
from scipy import sparse

from ..model.formula import Array
from .buildable import ROUNDING, Rule
from .space import Space


def _sums(plus: Array, minus: Array, count: int) -> sparse.csr_array:
    """A row for each row of `plus` and `minus`, which hold option numbers or -1."""
    terms = np.hstack([plus, minus])
    row, place = np.nonzero(terms >= 0)
    signs, starts = np.where(place < plus.shape[1], 1.0, -1.0), np.searchsorted(row, np.arange(len(terms) + 1))
    return sparse.csr_array((signs, terms[row, place], starts), (len(terms), count))


def _link_rows(space: Space, number: Array, rules: Collection[Rule]) -> tuple[sparse.csr_array, Array]:
    """For each shape of a bound group: it, or a larger one, needs another group's shape to be large enough."""
    order = np.argsort(number < 0, axis=1, kind="stable")[:, : (number >= 0).sum(axis=1).max()]
    binding = np.array([rule in rules for rule in space.links.rule], dtype=bool)
    _, measure, group, others, factor, allowance = (values[binding] for values in space.links)
    every = np.arange(len(order))[:, None]
    options, measures = number[every, order], space.measures[:, every, order]
    mine, theirs, size = options[group], options[others], measures[measure, group]
    most = measures[measure[:, None], others] * factor[:, None, None] * ROUNDING  # [link, other, its shape]
    certain = np.maximum(np.where(theirs >= 0, most, np.inf).min(axis=2).max(axis=1), allowance * ROUNDING)
    link, shape = np.nonzero((mine >= 0) & (size > certain[:, None]))
    larger = np.where(size[link] >= size[link, shape][:, None], mine[link], -1)
    supports = np.where(most[link] >= size[link, shape][:, None, None], theirs[link], -1)
    supports[others[link, 0] == others[link, 1], 1] = -1
    rows = _sums(larger, supports.reshape(len(link), 2 * order.shape[1]), number.max() + 1)
    distinct = np.unique(rows @ np.sin(np.arange(1.0, rows.shape[1] + 1) ** 2), return_index=True)[1]
    return rows[distinct], group[link[distinct]]


def _splice_rows(space: Space, number: Array, rules: Collection[Rule]) -> tuple[sparse.csr_array, Array]:
    """For each shape of a column: the column below has it too, or else the one above."""
    runs = space.runs if Rule.SPLICES in rules else space.runs[:0]
    which, shape = np.nonzero(number[runs[:, 1]] >= 0)
    below, column, above = runs[which].T

    def same_shape(groups: Array) -> Array:
        match = (space.identity[groups] == space.identity[column, shape][:, None]) & (groups >= 0)[:, None]
        return np.where(match, number[groups], -1).max(axis=1, initial=-1)

    neighbours = np.column_stack([same_shape(below), same_shape(above)])
    return _sums(number[column, shape][:, None], neighbours, number.max() + 1), column


def rule_rows(space: Space, region: Array, rules: Collection[Rule]) -> tuple[sparse.csr_array, Array]:
    """Over the shapes of a region, in the order of `np.nonzero`; and the group that each row binds."""
    number = np.where(region, np.cumsum(region).reshape(region.shape) - 1, -1)
    matrices, groups = zip(_link_rows(space, number, rules), _splice_rows(space, number, rules), strict=True)
    return sparse.vstack(matrices, format="csr"), np.concatenate(groups)
