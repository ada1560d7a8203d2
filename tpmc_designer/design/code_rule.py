"""The two `code` rules: the search for one project, whichever way round it was entered."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from ..assessment.evaluation import Evaluation
from ..errors import GravityError, InputError, Problem, SolverError
from ..model.frame import KINDS, Frame, Member
from ..model.progress import Progress
from ..model.project import Project
from ..model.settings import Settings
from ..sections import Section
from ..text import msg
from .buildable import Rule
from .candidates import Candidates
from .history import History
from .link_rounds import Attempt, Bay, LinkRounds, Stand, has_open_links
from .mirror import canonical, opposite
from .pools import shapes_within_depth
from .problem import DesignProblem
from .search import Search
from .space import Space
from .start import capacity_design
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


def _narrower(problem: DesignProblem) -> DesignProblem | None:
    """With the default family in place of each longer list that holds it."""
    settings, names = problem.project.settings, (f"{kind}_family" for kind in KINDS if problem.free(kind))
    defaults = {
        name: getattr(Settings, name) for name in names if {*getattr(Settings, name)} < {*getattr(settings, name)}
    }
    narrow = replace(settings, **defaults, stated=settings.stated - set(defaults))
    return DesignProblem.of(replace(problem.project, settings=narrow)) if defaults else None


def _going_on(before: Outcome | None, space: Space, progress: Progress, may_relax: bool) -> Outcome:
    search = Search(space, progress)
    search.analyses = before.search.analyses if before else 0
    start = space.point_near(dict(before.trial.frame.items())) if before and before.trial and before.passes else None
    return Outcome(search, search.run(start, may_relax))


def _searched(problem: DesignProblem, progress: Progress, may_relax: bool) -> Outcome:
    """A wider choice starts from the design of the usual one, so that it can only gain.

    That is so where families are added to the default one, and where `Buildable` is no.
    """
    _refuse_too_shallow(problem)
    buildable, narrower, outcome = problem.layout.settings.buildable, _narrower(problem), None
    if narrower and all(shapes_within_depth(narrower, kind) for kind in KINDS):
        outcome = _going_on(None, Space(narrower, list(Rule)), progress, may_relax=False)
    outcome = _going_on(outcome, Space(problem, list(Rule)), progress, may_relax and buildable)
    if buildable or not outcome.trial:
        return outcome
    lifted = _going_on(outcome, Space(problem, (), alike=False), progress, may_relax=False)
    lighter = lifted.passes and lifted.trial and lifted.trial.cost < outcome.trial.cost
    return outcome if outcome.passes and not lighter else lifted


def _as_entered(problem: DesignProblem, trial: Trial) -> Sections:
    turned, bays = trial.rows.space.problem.project is not problem.project, len(problem.project.spans)
    return {opposite(member, bays) if turned else member: section for member, section in trial.frame.items()}


def _stand(evaluation: Evaluation) -> Stand:
    return Stand([evaluation], dict(evaluation.frame.items()))


def _rough(project: Project) -> Stand | None:
    problem = DesignProblem.of(project)
    if problem.designs_anything:
        space = Space(problem, list(Rule))
        trial = capacity_design(History(space, lambda: None), Candidates(space))
        return _stand(trial.evaluation) if trial else None
    try:
        evaluation = Evaluation(Frame.of(problem.layout, problem.kept), problem.action)
        return _stand(evaluation) if evaluation.demands.stable else None
    except (GravityError, SolverError):
        return None


def link_rounds(problem: DesignProblem) -> LinkRounds[Project]:
    linked = (brace.name for brace in problem.layout.graph.braces if brace.link)
    spans, like = problem.project.spans, problem.likeness["brace"]
    return LinkRounds(problem.project, {m: Bay(m, spans[m.place], (m.storey, like[m.place])) for m in linked}, _rough)


def _choosing_links(problem: DesignProblem, search: Callable[[DesignProblem], Outcome]) -> Outcome:
    def attempt(project: Project) -> Attempt[Outcome]:
        outcome = search(DesignProblem.of(project))
        return Attempt(outcome, outcome.passes, _stand(outcome.trial.evaluation) if outcome.trial else None)

    rounds = link_rounds(problem)
    return rounds.run(rounds.fit_for_the_pushover(), attempt)


def passing_sections(problem: DesignProblem, progress: Progress) -> Sections | None:
    """Those of its design, if that needs no rule relaxed."""
    if has_open_links(problem.project):
        outcome = best_outcome(problem, progress)
        return dict(outcome.trial.frame.items()) if outcome.trial and outcome.passes else None
    outcome = _searched(canonical(problem), progress, may_relax=False)
    return _as_entered(problem, outcome.trial) if outcome.trial and outcome.passes else None


def best_outcome(problem: DesignProblem, progress: Progress) -> Outcome:
    """A design of the mirror image is turned back and analysed afresh, so that all that is said of it is as entered."""
    if has_open_links(problem.project):
        return _choosing_links(problem, lambda given: best_outcome(given, progress))
    seen = canonical(problem)
    outcome = _searched(seen, progress, may_relax=True)
    if problem.layout.settings.objective == "cost" and outcome.trial and outcome.passes:
        from .cheapest import cheapest

        outcome = Outcome(*cheapest(outcome.search, outcome.trial, progress))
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
