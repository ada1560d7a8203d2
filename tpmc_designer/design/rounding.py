"""The whole shapes that are nearest to given sizes, and that meet the rules within each stack.

A column line is a chain: each piece is bound only by the one below. So dynamic programming finds its best shapes.
"""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from ..model.formula import Array
from .buildable import ROUNDING, Rule
from .space import Space

_BREACH = 1e3  # a distance, for breaking a rule or for a shape that is not on offer


def _breaches(space: Space, below: int, above: int, shapes: Array, rules: Collection[Rule]) -> Array:
    """`[shape below, shape above]`: whether a rule between two groups is broken."""
    links, found = space.links, np.zeros((len(shapes), len(shapes)), dtype=bool)
    for bound, other in ((above, below), (below, above)):
        for link in np.flatnonzero((links.group == bound) & (links.others == other).all(axis=1)).tolist():
            if links.rule[link] in rules:
                sizes = space.measures[links.measure[link], bound, shapes]
                over = sizes[:, None] > np.maximum(links.factor[link] * sizes, links.allowance[link]) * ROUNDING
                found |= over if bound == below else over.T
    return found


def _chain(space: Space, stack: list[int], distances: Array, rules: Collection[Rule]) -> list[int]:
    """The shapes of a stack whose groups have one pool."""
    shapes = np.flatnonzero((distances[stack] < _BREACH).any(axis=0))
    runs = {(column, above) for _, column, above in space.runs.tolist()} if Rule.SPLICES in rules else set()
    sums = np.vstack([0.0 * shapes, np.cumsum(distances[stack][:, shapes], axis=0)])
    before, supports, firsts, totals = [0.0 * shapes], [0 * shapes], [], 0.0 * shapes
    for last, group in enumerate(stack):
        short = [any((first, above) in runs for above in stack[last + 1 :]) for first in stack[: last + 1]]
        pieces = np.array(before) + sums[last + 1] - sums[: last + 1] + _BREACH * np.array(short)[:, None]
        firsts.append(pieces.argmin(axis=0))  # for each shape, where the best piece that ends here begins
        totals = pieces.min(axis=0)
        if last + 1 < len(stack):
            spliced = totals[:, None] + _BREACH * _breaches(space, group, stack[last + 1], shapes, rules)
            before.append(spliced.min(axis=0))
            supports.append(spliced.argmin(axis=0))
    chosen: list[int] = []
    shape = int(totals.argmin())
    while (end := len(stack) - len(chosen)) > 0:
        first = int(firsts[end - 1][shape])
        chosen, shape = [int(shapes[shape])] * (end - first) + chosen, int(supports[first][shape])
    return chosen


def rounded(space: Space, sizes: Array, among: Array, rules: Collection[Rule]) -> Array:
    """`[group, shape]`, from those `among`."""
    distances = np.where(among, ((space.sizes - sizes[:, None]) ** 2).sum(axis=2), _BREACH)
    point = distances.argmin(axis=1)
    for stack in space.stacks:
        if among[stack].any() and all(space.pools[group] is space.pools[stack[0]] for group in stack):
            shapes = np.array(_chain(space, stack, distances, rules))
            point[stack] = np.where(among[stack, shapes], shapes, point[stack])
    return space.mask(tuple(point.tolist()))
