"""The two `code` rules: the search for one project, whichever way round it was entered."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import InputError, Problem
from ..model.frame import KINDS, Member
from ..model.progress import Progress
from ..sections import Section
from ..text import msg, sentences
from .buildable import Rule
from .mirror import canonical, opposite
from .pools import shapes_within_depth
from .problem import DesignProblem
from .search import Search
from .space import Space
from .trials import Trial

Sections = dict[Member, Section]


@dataclass(frozen=True, eq=False)
class Outcome:
    """A search with the trial that it chose. If that does not pass, it is the nearest, or None when no frame stands."""

    search: Search
    trial: Trial | None

    @property
    def passes(self) -> bool:
        return self.trial in self.search.history.passing


def _refuse_too_shallow(problem: DesignProblem) -> None:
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


def _searched(problem: DesignProblem, progress: Progress, may_relax: bool) -> Outcome:
    """Where `Buildable` is no, the search goes on from the buildable design, so that it can only gain."""
    _refuse_too_shallow(problem)
    buildable = problem.layout.settings.buildable
    search = Search(Space(problem, list(Rule)), progress)
    bound = Outcome(search, search.run(may_relax=may_relax and buildable))
    if buildable or not bound.trial:
        return bound
    why = msg("Without the rules of a buildable frame.")
    free = Search(Space(problem, (), alike=False), lambda doing, share: progress(sentences(why, doing), share))
    free.analyses = search.analyses
    lifted = Outcome(free, free.run(free.space.point_near(dict(bound.trial.frame.items()))))
    lighter = lifted.passes and lifted.trial and lifted.trial.cost < bound.trial.cost
    return bound if bound.passes and not lighter else lifted


def _as_entered(problem: DesignProblem, trial: Trial) -> Sections:
    turned, bays = trial.rows.space.problem.project is not problem.project, len(problem.project.spans)
    return {opposite(member, bays) if turned else member: section for member, section in trial.frame.items()}


def passing_sections(problem: DesignProblem, progress: Progress) -> Sections | None:
    """Those of its design, if that needs no rule relaxed."""
    outcome = _searched(canonical(problem), progress, may_relax=False)
    return _as_entered(problem, outcome.trial) if outcome.trial and outcome.passes else None


def best_outcome(problem: DesignProblem, progress: Progress) -> Outcome:
    """A design of the mirror image is turned back and analysed afresh, so that all that is said of it is as entered."""
    seen = canonical(problem)
    outcome = _searched(seen, progress, may_relax=True)
    if seen is problem:
        return outcome
    first = outcome.search
    search = Search(Space(problem, first.space.rules, alike=bool(first.space.rules)), progress)
    search.analyses, search.history.rules, search.history.slow = first.analyses, first.history.rules, first.history.slow
    search.say(msg("Verifying the frame"), 0.95)
    if not outcome.trial:
        return Outcome(search, None)
    trial = search.history.analyse(search.space.point_near(_as_entered(problem, outcome.trial)))
    if not outcome.passes or search.history.confirm(trial):
        return Outcome(search, trial)
    return Outcome(search, search.run(trial.point))  # a check at its very limit has rounded the other way
