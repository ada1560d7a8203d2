"""The cheapest choice that keeps the rules of a buildable frame, and the cheapest changes that meet some rows.

Each chain is solved exactly, by dynamic programming. What may not be has a price far above any steel's, so there is
always an answer: the one that breaks least.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ...model.formula import Array
from .options import Link, Options
from .rows import Rows

BARRED = 1e8  # kg
_BROKEN_RULE = 3 * BARRED
_MOST_AT_ONCE = 16  # of the rows that fail, the worst are met first
_NOISE = 1e-10  # of a row's term: rounding must not tell a plan from its mirror image
_LEAST_MERIT = 0.1  # of excess removed, for as much steel again as the building has
_NO_WORSE = 0.01 * BARRED


@lru_cache(maxsize=2)
def _rules(options: Options) -> tuple[dict[int, Array], list[Link]]:
    """For a group, the price of each of its options on each of those of the group below; and the other links."""
    every, across = np.arange(len(options)), []
    prices: dict[int, Array] = {}
    for link in options.links:
        other = link.others[0]
        if len(link.others) > 1 or options.chain[other] != options.chain[link.group] or abs(other - link.group) != 1:
            across.append(link)
            continue
        holds = options.holds(
            link, every[options.of(link.group), None], options.measures[link.measure][options.of(other)]
        )
        upper = max(link.group, other)
        prices[upper] = np.maximum(prices.get(upper, 0.0), _BROKEN_RULE * ~(holds if upper == link.group else holds.T))
    return prices, across


class Chains:
    """`prices` are those of the options, and rise as options are ruled out. `choice` is the cheapest."""

    def __init__(self, options: Options, prices: Array) -> None:
        self.options, self.prices = options, prices.copy()
        self._above, self._across = _rules(options)
        self.choice = np.zeros(len(options.groups), dtype=int)
        self.extra = np.zeros(len(options))  # what it costs a chain to take each option
        for chain in range(len(options.chains)):
            self._solve(chain)

    def _solve(self, chain: int) -> None:
        groups, of = self.options.chains[chain].tolist(), self.options.of
        own = [self.prices[of(group)] for group in groups]
        between = [self._above.get(group, np.zeros((1, 1))) for group in groups[1:]]
        upward, downward = [own[0]], [np.zeros(len(own[-1]))]
        for prices, links in zip(own[1:], between, strict=True):
            upward.append(prices + (links + upward[-1]).min(axis=1))
        for prices, links in zip(own[:0:-1], between[::-1], strict=True):
            downward.insert(0, (links + (prices + downward[0])[:, None]).min(axis=0))
        taken = 0
        for step, group in reversed(list(enumerate(groups))):
            above = between[step][min(taken, len(between[step]) - 1)] if step < len(between) else 0.0
            taken = int((upward[step] + above).argmin())
            self.choice[group] = self.options.starts[group] + taken
            self.extra[of(group)] = upward[step] + downward[step] - upward[-1].min()

    def require(self, group: int, serves: Array) -> bool:
        """Rule out the group's other options, unless that would break something else. Returns whether it did."""
        own = self.options.of(group)
        if not (serves & (self.extra[own] < _NO_WORSE)).any():
            return False
        self.prices[own] += 10 * BARRED * ~serves
        self._solve(self.options.chain[group])
        return True

    def keep_rules(self) -> None:
        """Those between chains. The others grow, unless the group itself can be shallower for less."""
        options, every = self.options, np.arange(len(self.options))
        for _ in range(len(options.groups)):
            changed = False
            for link in self._across:
                sizes = options.measures[link.measure]
                other = max(link.others, key=lambda group: sizes[self.choice[group]])
                if options.holds(link, self.choice[link.group], sizes[self.choice[other]]):
                    continue
                ways = [
                    (other, options.holds(link, self.choice[link.group], sizes[options.of(other)])),
                    (link.group, options.holds(link, every[options.of(link.group)], sizes[self.choice[other]])),
                ]
                group, serves = min(ways, key=lambda way: self.extra[options.of(way[0])][way[1]].min(initial=np.inf))
                changed |= self.require(group, serves)
            if not changed:
                return

    def meet(self, rows: Rows, weights: Array) -> bool:
        """Take, again and again, the option that removes most excess for its price times its group's weight.

        Returns whether the choice changed.
        """
        options, group, before = self.options, self.options.group, self.choice.copy()
        least_merit = _LEAST_MERIT / options.costs[self.choice].sum()
        concerns = np.add.reduceat(rows.terms != 0, options.starts[:-1], axis=1) > 0  # [row, group]
        while (failing := ((excess := rows.excess(self.choice)) > 0) & concerns.any(axis=1)).any():
            excess = excess * failing
            worst = np.flatnonzero(excess >= max(np.sort(excess)[-_MOST_AT_ONCE:][0], 1e-9))
            offered = np.flatnonzero(concerns[worst].max(axis=0)[group] & (self.extra < _NO_WORSE))
            change = rows.terms[np.ix_(worst, offered)] - rows.terms[np.ix_(worst, self.choice)][:, group[offered]]
            gain = (excess[worst, None] - np.maximum(excess[worst, None] + change, 0.0)).sum(axis=0).round(9)
            merit = (gain / np.maximum(weights[group[offered]] * self.extra[offered], 1e-3)).astype(np.float32)
            if merit.max(initial=0.0) <= least_merit:
                concerns[worst] = False  # nothing helps these rows at a fair price
            else:
                best, helped = offered[merit.argmax()], worst[change[:, merit.argmax()] < -_NOISE]
                own = rows.terms[helped, options.of(group[best])]
                self.require(group[best], (own <= rows.terms[helped, best, None] + _NOISE).min(axis=0))
        return bool((self.choice != before).any())


def fitting(options: Options, choice: Array, group: int) -> Array:
    """For each option of a group, whether it keeps the rules beside the rest of a choice."""
    own = np.arange(options.starts[group], options.starts[group + 1])
    fits = np.ones(len(own), dtype=bool)
    for link in options.links_of[group]:
        sizes = options.measures[link.measure]
        largest = max((sizes[choice[other]] for other in link.others if other != group), default=0.0)
        if link.group == group:
            fits &= options.holds(link, own, largest)
        else:
            fits &= options.holds(link, choice[link.group], np.maximum(largest, sizes[own]))
    return fits


def lightened(options: Options, choice: Array, prices: Array, rows: Rows) -> Array:
    """One group at a time takes a cheaper option, while no row and no rule is the worse for it."""
    choice, group = choice.copy(), options.group
    fits = np.concatenate([fitting(options, choice, number) for number in range(len(options.groups))])
    while True:
        saving = prices[choice[group]] - prices
        hopeful = np.flatnonzero((saving > 1e-6) & fits)
        change = rows.terms[:, hopeful] - rows.terms[:, choice[group[hopeful]]]
        hopeful = hopeful[(change <= np.maximum(-rows.excess(choice), 0.0)[:, None] + _NOISE).all(axis=0)]
        if not len(hopeful):
            return choice
        best = hopeful[saving[hopeful].round(6).argmax()]
        choice[group[best]] = best
        for number in {each for link in options.links_of[group[best]] for each in (link.group, *link.others)}:
            fits[options.of(number)] = fitting(options, choice, number)
