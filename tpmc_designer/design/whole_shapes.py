"""A walk among frames of whole shapes, for one step's integer programme.

Branch and bound is slow on these programmes, because the sizes of a family lie far apart. This walk gives each row a
weight, and always makes the move that most lowers

    steel + sum over the rows of (weight x what the row fails by)

A move gives one shape to a member, or to a few that stand above each other. It cannot be undone for the next few
moves. The weight of a failing row grows, and all weights shrink when no row fails, so that the walk keeps crossing
the edge of the passing frames, where the lightest lies.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..model.formula import Array
from .space import Space

_LONGEST_MOVE = 3  # groups
_GROWTH, _DECAY = 1.3, 0.7
_BARRED_FOR = 3  # moves, and up to two more
_FAILING = 1e-7
_STEP = 0.01  # added to what a row fails by, so that a slight failure still counts
_RULE_WEIGHTS, _CHECK_WEIGHTS = (0.05, 0.3, 1e6), (1.0, 10.0, 3e3)  # least, first and greatest


class Rows(NamedTuple):
    """`rules @ x <= 0` and `logs + effects @ x <= 0`. `prices` are the checks' first weights."""

    rules: sparse.csr_array
    effects: Array
    logs: Array
    prices: Array


class Moves(NamedTuple):
    groups: Array  # of each option
    shapes: Array  # a number for each option's shape; -1 for a kept member
    spans: Array  # [span, place]: groups that stand above each other, padded with -1
    span: Array  # of each move
    options: Array  # [move, place], padded with -1

    @classmethod
    def of(cls, space: Space, groups: Array, identity: Array) -> Moves:
        offers: list[dict[int, int]] = [{} for _ in space.groups]
        for option, (group, shape) in enumerate(zip(groups.tolist(), identity.tolist(), strict=True)):
            offers[group][shape] = option
        spans: list[list[int]] = []
        span, options = [], []
        for stack in space.stacks:
            for first in range(len(stack)):
                for last in range(first + 1, min(first + _LONGEST_MOVE, len(stack)) + 1):
                    some, padding = stack[first:last], [-1] * (_LONGEST_MOVE + first - last)
                    for shape in offers[some[0]]:
                        if all(shape in offers[group] for group in some):
                            span.append(len(spans))
                            options.append([offers[group][shape] for group in some] + padding)
                    spans.append(some + padding)
        return cls(groups, np.where(groups < space.free, identity, -1), *map(np.array, (spans, span, options)))


def _shape_prices(moves: Moves, chosen: Array) -> tuple[int, Array]:
    """The number of shapes, and for each move the change in a measure of it that also rewards thinning one out."""
    uses = np.bincount(moves.shapes[chosen] + 1, minlength=moves.shapes.max() + 2)
    worth = np.sqrt(np.arange(len(chosen) + _LONGEST_MOVE + 1))
    new = uses[moves.shapes[moves.options[:, 0]] + 1]
    changed = (moves.options >= 0) & (moves.options != chosen[moves.spans[moves.span]])
    old = uses[moves.shapes[chosen] + 1]
    leaving = (worth[old] - worth[old - 1])[moves.spans[moves.span]] * changed
    return int(np.count_nonzero(uses[1:])), worth[new + changed.sum(axis=1)] - worth[new] - leaving.sum(axis=1)


def walk(
    moves: Moves, rows: Rows, costs: Array, start: Array, length: int, most_shapes: int | None, most_cost: float
) -> Iterator[Array]:
    """Yields the option of each group, for every frame on the way that meets the rules and has few enough shapes."""
    counts = rows.rules.shape[0], len(rows.logs)
    matrix = np.vstack([rows.rules.toarray(), rows.effects]).T  # [option, row]
    matrix = np.vstack([matrix, np.zeros(sum(counts))])  # the padding has no effect
    least, weights, greatest = np.repeat([_RULE_WEIGHTS, _CHECK_WEIGHTS], counts, axis=0).T
    weights[counts[0] :] += rows.prices
    costs, chosen = np.append(costs, 0.0), np.append(start, -1)
    shortfall = matrix[chosen].sum(axis=0) + np.append(np.zeros(counts[0]), rows.logs)

    touches = np.logical_or.reduceat(
        matrix != 0, np.append(np.searchsorted(moves.groups, np.arange(len(start))), len(matrix) - 1)
    )
    move, row = np.nonzero(np.asarray(touches[moves.spans].any(axis=1))[moves.span])
    arriving, entry = matrix[moves.options[move], row[:, None]].sum(axis=1), moves.span[move] * len(shortfall) + row
    leaving = matrix[chosen[moves.spans]].sum(axis=1)  # [span, row]
    holding = [np.flatnonzero((moves.spans == group).any(axis=1)) for group in range(len(start))]
    move_costs, move_groups = costs[moves.options].sum(axis=1), moves.spans[moves.span]
    barred, rule_weight, shape_weight, steel_weight = np.zeros(len(costs)), _RULE_WEIGHTS[1], 0.5, 1.0

    for turn in range(1, length + 1):
        failing = shortfall > _FAILING
        count, shape_prices = _shape_prices(moves, chosen[:-1]) if most_shapes else (0, 0.0)
        if not failing[: counts[0]].any() and count <= (most_shapes or 0):
            yield chosen[:-1].copy()
        weights = np.clip(weights * (np.where(failing, _GROWTH, 1.0) if failing.any() else _DECAY), least, greatest)
        rule_weight *= _GROWTH if failing[: counts[0]].any() else _DECAY
        rule_weight = min(max(rule_weight, _RULE_WEIGHTS[0]), _RULE_WEIGHTS[2] / 100)
        weights[: counts[0]] = np.maximum(weights[: counts[0]] * np.where(failing[: counts[0]], 1, 0.9), rule_weight)
        if most_shapes:
            shape_weight = max(shape_weight * (1.1 if count > most_shapes else 0.9), 0.05)
            steel_weight = max(steel_weight * (1.1 if costs[chosen].sum() > most_cost else 0.9), 0.3)

        after = arriving + (shortfall - leaving).ravel()[entry]
        penalty = (after + _STEP) * (after > _FAILING) - ((shortfall + _STEP) * failing)[row]
        present = chosen[move_groups]
        score = np.bincount(move, weights[row] * penalty, len(move_costs)) + shape_weight * shape_prices
        score += steel_weight * (move_costs - costs[present].sum(axis=1))
        changes = moves.options != present
        score[~changes.any(axis=1) | (changes & (barred[moves.options] > turn)).any(axis=1)] = np.inf
        best = int(score.argmin())
        for option in moves.options[best][changes[best]] if score[best] < np.inf else ():
            group = moves.groups[option]
            change = matrix[option] - matrix[chosen[group]]
            shortfall += change
            leaving[holding[group]] += change
            barred[chosen[group]], chosen[group] = turn + _BARRED_FOR + turn % 3, option
