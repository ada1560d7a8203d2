"""The two `code` rules: search among buildable frames; failing that, with wider families; then with a rule relaxed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import InputError, Problem
from ..model.frame import KINDS, Kind
from ..model.progress import Progress
from ..text import msg, sentences
from .buildable import Rule, broken, in_force
from .pools import shapes_within_depth
from .problem import DesignProblem
from .search import Search
from .space import Space
from .trials import Trial

_ABOUT_THE_HEAVIEST = {"beam": 0.9, "column": 0.8, "brace": 0.9}
_MUCH_LIGHTER = 0.95


@dataclass(frozen=True, eq=False)
class Outcome:
    """A search with the trial that it chose. If that does not pass, it is the nearest, or None when no frame stands."""

    search: Search
    trial: Trial | None
    passes: bool

    @property
    def problem(self) -> DesignProblem:
        return self.search.space.problem

    @property
    def mass(self) -> float:
        return self.trial.frame.steel_mass if self.trial else np.inf

    @cached_property
    def strained(self) -> set[Kind]:
        """The kinds of which some member has about the heaviest shape that it can take."""
        if not self.trial:
            return set()
        space, worst = self.search.space, self.search.estimate(self.trial, np.inf).worst
        areas = space.measures[1]
        shares = space.at(areas, self.trial.point) / np.maximum(
            (areas * (np.isfinite(worst) | self.passes)).max(axis=1), 1e-9
        )
        kinds = (group[0].kind for group in space.groups[: space.free])
        return {kind for kind, share in zip(kinds, shares, strict=False) if share >= _ABOUT_THE_HEAVIEST[kind]}


class Attempts:
    """The searches for one project. `trials` counts the frames that they analysed."""

    def __init__(self, problem: DesignProblem, progress: Progress) -> None:
        self.problem, self.progress, self.trials = problem, progress, 0
        for kind in KINDS:
            if problem.free(kind) and not shapes_within_depth(problem, kind):
                label, least = f"Deepest {kind}", min(shape.h for shape in problem.shapes[kind])  # verbatim
                found = msg(
                    "{label} is {deepest:g} mm, and no {families} shape is so shallow.",
                    label=label,
                    deepest=problem.deepest(kind),
                    families=problem.families(kind),
                )
                mend = msg("Enter at least {least:.0f} mm.", least=1000.0 * least)
                raise InputError(Problem(found, mend, "Project", column=label))  # verbatim

    def _search(
        self, problem: DesignProblem, rules: Collection[Rule], why: str = "", after: Outcome | None = None
    ) -> Outcome:
        """It starts from the frame of the search that it comes `after`."""
        space = Space(problem, rules, alike=bool(rules) or problem.layout.settings.buildable)
        search = Search(space, lambda doing, share: self.progress(sentences(why, doing), share))
        found = search.run(space.point_near(dict(after.trial.frame.items())) if after and after.trial else None)
        self.trials += search.trials
        return Outcome(search, found or search.nearest, found is not None)

    def _wants_wider_families(self, outcome: Outcome) -> bool:
        """A design may give way to a much lighter one if it needs the largest columns, or beams under V braces."""
        strained = outcome.strained.intersection(self.problem.default_kinds)
        under_v = "beam" in strained and bool(self.problem.layout.graph.apex_beams.any())
        return not outcome.search.stuck and (not outcome.passes or "column" in strained or under_v)

    def buildable(self, thorough: bool = True) -> Outcome:
        """With every rule in force. The default families that have run out are widened first.

        If it is `thorough`, then all of them are, and last it starts afresh with stocky columns.
        """
        problem, rules = self.problem, list(Rule)
        outcome = self._search(problem, rules)
        if not self._wants_wider_families(outcome):
            return outcome
        strained = tuple(kind for kind in problem.default_kinds if kind in outcome.strained)
        for kinds in filter(None, dict.fromkeys((strained, problem.default_kinds))):
            wider = self._search(problem.widened(kinds), rules, msg("With more families."), outcome)
            if outcome.passes:
                return wider if wider.passes and wider.mass < _MUCH_LIGHTER * outcome.mass else outcome
            outcome = wider if wider.trial else outcome
            if outcome.passes or not thorough:
                return outcome
        if "column" in problem.default_kinds:
            stocky = self._search(outcome.problem.with_stocky_columns(), rules, msg("With stocky columns."))
            if stocky.passes:
                return stocky
        return outcome

    def _relaxations(self, needed: list[Rule]) -> Iterator[list[Rule]]:
        """Each rule alone; then more and more of them. A column outgrows the one below only as a last resort."""
        yield from ([rule] for rule in (in_force(self.problem) if Rule.STACKING in needed else needed))
        yield from (needed[:count] for count in range(2, len(needed) + 1))

    def _with_like_braces(self, outcome: Outcome) -> Outcome:
        """Where widening has mixed round and square braces, one family is preferred, unless it is much heavier."""
        problem, rules = outcome.problem, outcome.search.space.rules
        if not (outcome.passes and outcome.trial and rules and "brace" in problem.default_kinds):
            return outcome
        used = Counter(outcome.trial.frame.section(brace).family for brace in problem.free("brace"))
        for family, _ in used.most_common() if len(used) > 1 else ():
            alike = self._search(problem.with_braces_of(family), rules, msg("With one family of braces."), outcome)
            if alike.passes and _MUCH_LIGHTER * alike.mass <= outcome.mass:
                return alike
        return outcome

    def best(self) -> Outcome:
        return self._with_like_braces(self._lightest())

    def _lightest(self) -> Outcome:
        outcome = self.buildable()
        lifted = not self.problem.layout.settings.buildable
        if outcome.search.stuck or (outcome.passes and not lifted):
            return outcome
        free = self._search(outcome.problem, (), msg("Without the rules of a buildable frame."), outcome)
        if not (free.passes and free.trial):
            return outcome if outcome.trial else free
        if lifted:
            return outcome if outcome.passes and outcome.mass <= free.mass else free
        needed = broken(free.problem, dict(free.trial.frame.items()))
        for relaxed in self._relaxations(needed):
            rules = [rule for rule in Rule if rule not in relaxed]
            if (found := self._search(free.problem, rules, msg("With a rule relaxed."), free)).passes:
                return found
        return free
