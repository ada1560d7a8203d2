"""A tabu search among frames of whole shapes, for one step's integer programme.

Branch and bound is slow on these programmes, because the sizes of a family lie far apart. This search gives each row a
weight, and always makes the move that most lowers

    steel + sum over the rows of (weight x what the row fails by)

A move gives one shape to a member, or to a few that stand above each other. It cannot be undone for the next few
moves. The weight of a failing row grows, and all weights shrink when no row fails, so that it keeps crossing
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
_FAILING = 1e-6
_STEP = 0.01  # added to what a row fails by, so that a slight failure still counts
_ONES = np.ones(_LONGEST_MOVE)


class _Weights(NamedTuple):
    least: float
    first: float
    most: float


_RULE_WEIGHTS, _CHECK_WEIGHTS = _Weights(0.05, 0.3, 1e5), _Weights(1.0, 10.0, 3e3)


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


class _Penalties:
    """What each move would make the rows fail by. A move is worked out only for the rows that its groups touch."""

    def __init__(self, moves: Moves, matrix: Array, logs: Array, start: Array) -> None:
        self.moves, self.chosen = moves, np.append(start, -1)
        self.matrix = matrix = np.vstack([matrix.T, np.zeros(len(logs))])  # [option, row]; the padding has no effect
        self.shortfall = logs + matrix[self.chosen].sum(axis=0)
        firsts = np.append(np.searchsorted(moves.groups, np.arange(len(start))), len(matrix) - 1)
        touched = np.asarray(np.logical_or.reduceat(matrix != 0, firsts)[moves.spans].any(axis=1))  # [span, row]
        self._touched = sparse.csr_array(touched, dtype=np.float32)
        self._entries = self._touched[moves.span]
        span, self._row = np.nonzero(touched)
        move, row = np.nonzero(touched[moves.span])
        self._pair = (np.cumsum(touched).reshape(touched.shape) - 1)[moves.span[move], row]
        self._arriving = matrix[moves.options[move], row[:, None]].sum(axis=1, dtype=np.float32)
        self._leaving = matrix[self.chosen[moves.spans[span]], self._row[:, None]].sum(axis=1)
        self._pairs_of = [np.flatnonzero((moves.spans == group).any(axis=1)[span]) for group in range(len(start))]

    def changes(self, weights: Array) -> Array:
        """For each move, the change in the weighted sum of what the rows fail by."""
        after = (self.shortfall[self._row] - self._leaving - _FAILING).astype(np.float32).take(self._pair)
        after += self._arriving
        self._entries.data = np.clip(after, 0, None) + np.float32(_STEP) * (after > 0)
        now = weights * (self.shortfall + _STEP) * (self.shortfall > _FAILING)
        return self._entries @ weights.astype(np.float32) - (self._touched @ now.astype(np.float32))[self.moves.span]

    def take(self, option: int) -> None:
        group = self.moves.groups[option]
        change, pairs = self.matrix[option] - self.matrix[self.chosen[group]], self._pairs_of[group]
        self.shortfall += change
        self._leaving[pairs] += change[self._row[pairs]]
        self.chosen[group] = option


def tabu_search(
    moves: Moves, rows: Rows, costs: Array, start: Array, most_shapes: int | None, most_cost: float
) -> Iterator[Array]:
    """Yields the option of each group, for every frame on the way that meets the rules and has few enough shapes."""
    count = rows.rules.shape[0]
    state = _Penalties(moves, np.vstack([rows.rules.toarray(), rows.effects]), np.append([0] * count, rows.logs), start)
    weights = np.append(np.full(count, _RULE_WEIGHTS.first), _CHECK_WEIGHTS.first + rows.prices)
    of_rules, of_checks, chosen = weights[:count], weights[count:], state.chosen
    rule_weight, shape_weight, steel_weight = _RULE_WEIGHTS.first, 0.5, 1.0
    costs, barred = np.append(costs, 0.0), np.zeros(len(costs) + 1)
    move_costs, move_groups = costs[moves.options].sum(axis=1), moves.spans[moves.span]

    for turn in range(1, 30 + 2 * min(len(start), 80)):
        failing = state.shortfall > _FAILING
        buildable = not failing[:count].any()
        shapes, shape_prices = _shape_prices(moves, chosen[:-1]) if most_shapes else (0, 0.0)
        if buildable and shapes <= (most_shapes or 0):
            yield chosen[:-1].copy()

        weights *= np.where(failing, _GROWTH, 1.0) if failing.any() else _DECAY
        rule_weight = min(
            max(rule_weight * (_DECAY if buildable else _GROWTH), _RULE_WEIGHTS.least), _CHECK_WEIGHTS.most
        )
        of_rules[:] = np.minimum(np.maximum(of_rules * (0.9 + 0.1 * failing[:count]), rule_weight), _RULE_WEIGHTS.most)
        of_checks[:] = np.minimum(np.maximum(of_checks, _CHECK_WEIGHTS.least), _CHECK_WEIGHTS.most)
        if most_shapes:
            shape_weight = max(shape_weight * (1.1 if shapes > most_shapes else 0.9), 0.05)
            steel_weight = max(steel_weight * (1.1 if costs[chosen].sum() > most_cost else 0.9), 0.3)

        present = chosen[move_groups]
        score = state.changes(weights) + shape_weight * shape_prices
        score += steel_weight * (move_costs - costs[present] @ _ONES)
        changes = moves.options != present
        score[(changes @ _ONES == 0) | ((changes & (barred[moves.options] > turn)) @ _ONES > 0)] = np.inf
        best = int(score.argmin())
        for option in moves.options[best][changes[best]].tolist() if score[best] < np.inf else ():
            barred[chosen[moves.groups[option]]] = turn + _BARRED_FOR + turn % 3
            state.take(option)
