"""The integer programme of one step: the best frame of a region, by the surrogate.

Its `relaxation` is solved first. That settles the set of braces, and which wider families are worth their penalty.
A dive and a `tabu` search then find whole shapes. Steel is counted in percent of the frame at the region's centre.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..model.formula import Array
from .brace_sets import uniform_sets
from .buildable import Rule
from .relaxation import Checks, Fractions, Relaxation
from .rounding import rounded
from .rule_rows import rule_rows
from .space import Point
from .surrogate import Surrogate
from .tabu import Moves, Rows, tabu_search
from .trust_region import around, least, with_neighbours

_NEGLIGIBLE = 1e-3  # of log u
_NEAR = 0.15  # a check that is farther from failing is left out of the tabu search, and only tested on its results
_NARROW = 0.15  # the radius below which a mixture of shapes is about as strong as a real one
_MOST_RISE = 10.0  # percent of steel; a narrower choice that costs so much more has lost what the solution needs
_MOST_IDLE = 20  # buildable frames that the tabu search may meet after its best, if that passes
_USED = 0.02  # the least share of a group that counts as using a shape
_SLIGHT = 0.25  # percent of steel: it is added for failing at all, and a smaller difference gets no second look
_BAND_PRICES = (3e3, 1e2)  # for a brace outside the band: kept within it, or left for the other members to mend


@dataclass(frozen=True)
class Goal:
    rules: Collection[Rule]
    penalty: float  # the percent of steel that is worth 1% on a check
    most_cost: float = np.inf  # kg, penalties included
    most_shapes: int | None = None
    doubt: float = 0.0  # a check that rests on slopes may be modelled to fail by this log, at no penalty
    caution: float = 0.0  # the percent of steel that is worth a move of 1 in a shape's coordinates
    every_family: bool = False  # the wider beams and columns stay on offer, even if fractions can do without them
    whole_braces: bool = True  # the relaxation takes a whole set of braces, which is slower


class Proposal(NamedTuple):
    point: Point
    cost: float  # kg, with the penalty on the checks that it is modelled to fail
    excess: float  # by how much it fails them


class Relaxed(NamedTuple):
    """A solution with fractions of shapes. The masks are `[group, shape]`."""

    solution: Fractions
    held: Array  # the shapes that it is held to
    families: Array  # all the shapes of the families that it keeps


class Programme:
    """The first surrogate is that of the centre, which the region holds. The others are cuts."""

    def __init__(self, surrogates: Sequence[Surrogate], region: Array, offered: Array, goal: Goal) -> None:
        self.centre, self.region, self.goal = surrogates[0], region, goal
        self.space = space = self.centre.space
        self.groups, self.shapes = np.nonzero(region)
        self.scale, self.present = 100 / space.cost(self.centre.point), space.mask(self.centre.point)
        moved = np.abs(space.coordinates - space.at(space.coordinates, self.centre.point)[:, None]).sum(axis=2)
        self.caution = goal.caution * moved[region]
        self.costs, self.checks = self.scale * space.costs[region] + self.caution, self._checks(surrogates)
        # The relaxation could hide a shape that fails its own checks, by mixing it with a stronger one.
        self.costs += 100 * goal.penalty * np.log(self.centre.worst.clip(1.0, 2.0))[region] * ~offered[region]
        self.paired = np.concatenate([surrogate.stronger for surrogate in surrogates]) >= 0
        rules = rule_rows(space, region, goal.rules)
        self.relaxation = Relaxation(self.groups, self.costs, self.checks, rules, 100 * goal.penalty)
        self.relaxation.add_checks(self.checks.logs + _NEAR / 3)

    def _checks(self, surrogates: Sequence[Surrogate]) -> Checks:
        """log u at the centre, and the effect of each option."""
        free = int(np.searchsorted(self.groups, self.space.free))
        groups, now = self.groups[:free], np.flatnonzero(self.present[self.region][:free])
        logs = np.concatenate([surrogate.logs for surrogate in surrogates])
        effects, first = np.zeros((len(logs), len(self.groups))), 0
        for surrogate in surrogates:
            rows = slice(first, first := first + len(surrogate.logs))
            effects[rows, :free] = surrogate.effects(groups, self.shapes[:free])
            if surrogate is not self.centre:
                logs[rows] += effects[rows, now].sum(axis=1)
                effects[rows, :free] -= effects[rows, now][:, groups]
        weights = np.concatenate([surrogate.weight for surrogate in surrogates])
        effects *= (np.abs(effects) >= _NEGLIGIBLE) * weights[:, None]
        family = np.unique(np.concatenate([surrogate.family for surrogate in surrogates]), return_inverse=True)[1]
        unsure = np.concatenate([np.abs(surrogate.slopes).sum(axis=(1, 2)) for surrogate in surrogates]).clip(max=1.0)
        return Checks((logs - self.goal.doubt * unsure) * weights, effects, family)

    def _table(self, values: Array) -> Array:
        """`[group, shape]`, from an entry for each option."""
        table = np.zeros(self.region.shape, dtype=values.dtype)
        table[self.region] = values
        return table

    def _used(self, found: Fractions) -> Array:
        return self._table(found.x > _USED)

    def _mean(self, found: Fractions) -> Array:
        return np.log((self._table(found.x)[..., None] * np.exp(self.space.sizes)).sum(axis=1))

    def value(self, found: Fractions) -> float:
        """With the penalty on its wider families."""
        return found.value + 100 * self.space.charge(self._table(found.x > 1e-6))

    # With fractions of shapes

    def _better(self, found: Fractions | None, held: Array, certain: Array) -> Fractions | None:
        """The solution that is held to these shapes, if it beats `found`. It will pay for the `certain` ones."""
        if not (self.region & held).any(axis=1).all():
            return None
        most = self.value(found) if found else np.inf
        other = self.relaxation.solve(held[self.region], most - 100 * self.space.charge(certain))
        return other if other and self.value(other) < most else None

    def _brace_sets(self, found: Fractions) -> Iterator[Point]:
        """Frames with the present braces, and with the most promising uniform sets of each family and of both."""
        space, centre, checks = self.space, self.centre, self.checks
        values, levels = checks.logs + checks.effects @ found.x, np.zeros(len(found.x))
        costs = self.costs + (found.prices * ~self.paired) @ checks.effects
        for group in np.flatnonzero(space.of_kind["brace"]).tolist():
            options = self.groups == group
            pairs, own = np.flatnonzero(centre.stronger == group), np.flatnonzero(centre.group == group)
            changes = checks.effects[:, options] - (checks.effects[:, options] @ found.x[options])[:, None]
            if len(pairs):
                levels[options] = values[pairs].sum() / (len(pairs) + 1) + changes[pairs].mean(axis=0)
            costs[options] += 100 * self.goal.penalty * (values[own, None] + changes[own]).max(axis=0, initial=0.0)
        stacked = Rule.LIGHTER_ABOVE in self.goal.rules
        braces = space.of_kind["brace"][:, None]
        for price in _BAND_PRICES:
            sets: dict[Point, float] = {}
            for family in (~space.wider, space.wider, space.exists):
                offered = np.where(self.region & family, self._table(costs), np.inf)
                sets |= uniform_sets(space, centre.point, self._table(levels), offered, price, stacked)
            yield from sorted(sets, key=lambda point: sets[point] + 100 * space.charge(space.mask(point) & braces))[:2]
        yield centre.point

    def _with_whole_braces(self, found: Fractions) -> Relaxed:
        space, braces = self.space, self.space.of_kind["brace"][:, None]
        best = None
        for point in dict.fromkeys(self._brace_sets(found)):
            held = np.where(braces, space.mask(point), space.exists)
            if other := self._better(best.solution if best else None, held, held & braces):
                unused = [family for family in (space.wider, ~space.wider) if not (held & braces & family).any()]
                best = Relaxed(other, held, space.exists & ~(braces & np.any(unused, axis=0)))
        return best or Relaxed(found, space.exists, space.exists)

    def relaxed(self) -> Relaxed | None:
        """Where the braces must be uniform, they are a whole set. Each wider family in use is tried for leaving out."""
        space = self.space
        most = np.inf if self.goal.caution else self.scale * self.goal.most_cost
        if not (found := self.relaxation.solve(self.region[self.region], most)):
            return None
        held = families = space.exists
        if self.paired.any() and self.goal.whole_braces and not self.goal.most_shapes:
            found, held, families = self._with_whole_braces(found)
        if self.goal.every_family:
            return Relaxed(found, held, families)
        for closed in (*space.wider_families, space.of_kind["brace"][:, None] & ~space.wider):
            used = self._table(found.x > 1e-6)
            saves = space.charge(used & ~closed) < space.charge(used)
            if saves and (other := self._better(found, held & ~closed, used & ~closed)):
                found, held, families = other, held & ~closed, families & ~closed
        used = self._table(found.x > 1e-6) | self.present
        for closed in (family for family in space.wider_families if not (used & family).any()):
            held, families = held & ~closed, families & ~closed
        return Relaxed(found, held, families)

    def narrowed(self) -> tuple[Array, Array, float] | None:
        """Of a solution that meets the goal: its mean sizes, the shapes of the families that it keeps, and its cost.

        A mixture of a small and a large shape is stronger than any real one, so the region narrows until none is left.
        """
        if not (relaxed := self.relaxed()):
            return None
        space, found, held, radius = self.space, relaxed.solution, self.region & relaxed.held, np.inf
        if self.value(found) > self.scale * self.goal.most_cost:
            return None
        while True:
            mean = self._mean(found)
            radius = min(radius, np.abs(space.sizes - mean[:, None])[self._used(found)].max()) / 2
            if radius < _NARROW:
                break
            region = around(space, mean, radius, held, 1) | rounded(space, mean, held, self.goal.rules)
            if not (other := self.relaxation.solve(region[self.region], found.value + _MOST_RISE)):
                break
            found = other
        return mean, relaxed.families, self.value(found) / self.scale

    # With whole shapes

    def _dive(self, found: Fractions, held: Array) -> Fractions:
        """The group that is split most widely is held to its lighter or its heavier shapes, and so on."""
        space, offered, most = self.space, held[self.region], found.value + _MOST_RISE
        for _ in range(space.free):
            x = self._table(found.x)
            mean = (x * space.costs).sum(axis=1, keepdims=True)
            spread = (x * np.abs(space.costs - mean)).sum(axis=1)
            if spread.sum() * self.scale < 2 * _SLIGHT:
                break
            mine, heavier = self.groups == spread.argmax(), (space.costs > mean)[self.region]
            likelier = heavier if found.x[mine & heavier].sum() > 1 / 3 else ~heavier
            sides = [offered & (~mine | side) for side in (likelier, ~likelier)]
            first = self.relaxation.solve(sides[0], most)
            if first and first.value < found.value + _SLIGHT:
                found, offered = first, sides[0]
            elif second := self.relaxation.solve(sides[1], first.value if first else most):
                found, offered = second, sides[1]
            elif first:
                found, offered = first, sides[0]
            else:
                break
        return found

    def _core(self, found: Fractions, among: Array) -> Array:
        """The shapes that the tabu search may take: those near a solution, and those that it nearly took."""
        used, reduced = self._used(found), self._table(found.reduced_costs)
        core = used | around(self.space, self._mean(found), 0.0, among) | least(reduced, among & (reduced >= 0), 3)
        return with_neighbours(self.space, core, used) & among

    def _by_tabu_search(self, guide: Fractions, core: Array, start: Array, tried: Collection[Point]) -> Proposal | None:
        """The checks that are near failing in the `guide` are watched, and then any others that get in the way.

        Caution ranks the frames that meet the goal, and bars none. It puts first those that are modelled to pass, since
        a frame that fails by a hair is cheap in penalty and can still be far from any that passes.
        """
        space, goal, checks = self.space, self.goal, self.checks
        options, shortfall = np.flatnonzero(core[self.region]), checks.logs + checks.effects @ guide.x
        watched = guide.prices > 0
        watched[checks.worst(shortfall, shortfall > -_NEAR, 3)] = True
        moves, rules = Moves.of(space, self.groups[options], space.identity[core]), rule_rows(space, core, goal.rules)
        effects, costs, caution = checks.effects[:, options], self.costs[options], self.caution[options]
        best, most = None, self.scale * goal.most_cost
        first = True, np.inf
        for _ in range(2):
            rows = Rows(rules[0], effects[watched], checks.logs[watched], guide.prices[watched])
            missed, idle = np.zeros(len(watched), dtype=bool), 0
            for chosen in tabu_search(moves, rows, costs, np.flatnonzero(start[core]), goal.most_shapes, most):
                if best and not best.excess and (idle := idle + 1) > _MOST_IDLE:
                    break
                point = tuple(self.shapes[options[chosen]].tolist())
                if (costs - caution)[chosen].sum() > most or point in tried:
                    continue
                logs, worst = checks.logs + effects[:, chosen].sum(axis=1), np.zeros(checks.family.max(initial=0) + 1)
                np.maximum.at(worst, checks.family, logs * (logs > 1e-6))
                missed |= (logs > 1e-6) & ~watched
                excess = float(worst.sum())
                value = self.scale * space.cost(point) + (_SLIGHT + 100 * goal.penalty * excess if excess else 0.0)
                if value < most and (rank := (bool(excess and goal.caution), value + caution[chosen].sum())) < first:
                    best, first, idle = Proposal(point, value / self.scale, excess), rank, 0
                    most = most if goal.caution else value
            if (best and not best.excess) or not missed.any():
                break
            watched |= missed
        return best

    def best(self, tried: Collection[Point], from_centre: bool) -> Proposal | None:
        """The best frame not yet tried that meets the goal. If the dive leads to none, it may look `from_centre`."""
        if not (relaxed := self.relaxed()):
            return None
        space, found, among, best = self.space, relaxed.solution, relaxed.families & self.region, None
        if not self.goal.most_shapes:
            whole = self._dive(found, relaxed.held)
            core = self._core(found, among) | self._core(whole, among)
            start = rounded(space, self._mean(whole), among, self.goal.rules)
            best = self._by_tabu_search(whole, core | start, start, tried)
        if from_centre and not best:
            near = around(space, space.at(space.sizes, self.centre.point), 0.0, among, 1)
            best = self._by_tabu_search(found, self._core(found, among) | near | self.present, self.present, tried)
        return best
