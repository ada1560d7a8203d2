"""The two `code` rules: search among buildable frames; failing that, with wider families; then with a rule relaxed."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from ..errors import InputError, Problem
from ..model.frame import KINDS, Frame
from ..model.progress import Progress
from .buildable import Rule, broken
from .problem import DesignProblem
from .search import Search
from .space import Space, shapes_within_depth
from .trials import Trial


@dataclass(frozen=True, eq=False)
class Outcome:
    """A search with the trial that it chose. If that does not pass, it is the nearest, or None when no frame stands."""

    search: Search
    trial: Trial | None
    passes: bool

    @property
    def problem(self) -> DesignProblem:
        return self.search.space.problem


class Attempts:
    """The searches for one project. `trials` counts the frames that they analysed."""

    def __init__(self, problem: DesignProblem, progress: Progress) -> None:
        self.problem, self.progress, self.trials = problem, progress, 0
        for kind in KINDS:
            if problem.free(kind) and not shapes_within_depth(problem, kind):
                label, least = f"Deepest {kind}", min(shape.h for shape in problem.shapes[kind])
                found = f"{label} is {problem.deepest(kind):g} mm, and no {problem.families(kind)} shape is so shallow."
                raise InputError(Problem(found, f"Enter at least {1e3 * least:.0f} mm.", "Project", column=label))

    def _search(
        self, problem: DesignProblem, rules: Collection[Rule], why: str = "", start: Frame | None = None
    ) -> Outcome:
        space = Space(problem, rules, alike=start is None or problem.layout.settings.buildable)
        search = Search(space, lambda doing, share: self.progress(f"{why}{doing}", share))
        found = search.run(space.point_near(dict(start.items())) if start else None)
        self.trials += search.trials
        return Outcome(search, found or search.nearest, found is not None)

    def buildable(self) -> Outcome:
        """With every rule in force."""
        outcome = self._search(self.problem, list(Rule))
        if outcome.passes or not self.problem.default_kinds:
            return outcome
        wider = self._search(self.problem.widened(self.problem.default_kinds), list(Rule), "With more families. ")
        return wider if wider.trial else outcome

    def _relaxations(self, needed: list[Rule]) -> Iterator[list[Rule]]:
        """Each rule alone; then more and more of them."""
        yield from ([rule] for rule in needed)
        yield from (needed[:count] for count in range(2, len(needed) + 1))

    def best(self) -> Outcome:
        outcome = self.buildable()
        if not outcome.trial:
            return outcome
        lifted = not self.problem.layout.settings.buildable
        if outcome.passes and not lifted:
            return outcome
        free = self._search(outcome.problem, (), "Without the rules of a buildable frame. ", outcome.trial.frame)
        if not (free.passes and free.trial):
            return outcome
        if lifted:
            return outcome if outcome.passes and outcome.trial.cost <= free.trial.cost else free
        needed = broken(free.problem, dict(free.trial.frame.items()))
        for relaxed in self._relaxations(needed):
            rules = [rule for rule in Rule if rule not in relaxed]
            if (found := self._search(free.problem, rules, "With a rule relaxed. ", free.trial.frame)).passes:
                return found
        return free
