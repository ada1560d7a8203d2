"""The design of a project's free members, by the rule that it asks for."""

from __future__ import annotations

from dataclasses import replace

from ..assessment.evaluation import Evaluation
from ..errors import DesignError, GravityError
from ..model.frame import KINDS, Frame, Kind
from ..model.progress import Progress, silent
from ..sections.cores import CORE
from ..text import listed, msg
from . import remedies as remedy
from .buildable import LIKE_MEMBERS, broken, in_force
from .closed_form import closed_form
from .code_rule import Outcome, best_outcome, link_rounds
from .costs import cost_notes, foreseen
from .link_rounds import beams_with_links, has_open_links, with_link_reasons
from .problem import DesignProblem
from .reasons import reasons
from .record import KEPT, ClosedForm, Design
from .refusal import obstacle
from .workers import Designs, worker_count

_MOST_LISTED = 5


def design(problem: DesignProblem, progress: Progress = silent, *, remedies: bool = True, costs: bool = True) -> Design:
    """Raises `DesignError` when nothing passes. It is quicker without `remedies`, and without the notes on `costs`."""
    if has_open_links(problem.project):
        return _with_links(problem, progress, remedies)
    if not problem.designs_anything:
        return Design(Frame.of(problem.layout, problem.kept), None, dict.fromkeys(problem.kept, KEPT))
    with Designs(worker_count(problem)) as designs:
        return _design(problem, designs, progress, remedies, costs)


def _with_links(problem: DesignProblem, progress: Progress, remedies: bool) -> Design:
    """Where the links are all that is left open, the frame is checked as it then stands."""
    progress(msg("Choosing the links"), 0.0)
    rest = (m for kind in KINDS for m in problem.free(kind) if m not in beams_with_links(problem.layout))
    if problem.by_closed_form or not any(rest):
        chosen = design(DesignProblem.of(link_rounds(problem).settled()), progress, remedies=False)
    else:
        with Designs(1) as designs:
            chosen = _design(problem, designs, progress, remedies, costs=False)
    return replace(chosen, governs=with_link_reasons(chosen.governs, problem.kept))


def _design(problem: DesignProblem, designs: Designs, progress: Progress, remedies: bool, costs: bool) -> Design:
    try:
        closed = problem.by_closed_form
        chosen = _closed_form_design(problem, progress) if closed else _code_design(problem, designs, progress, costs)
    except DesignError as error:
        nearest, message = None, str(error)
    else:
        if not chosen.obstacle:
            return chosen
        nearest, message = chosen, msg("No design was found. {obstacle}", obstacle=chosen.obstacle)
    if not remedies:
        raise DesignError(message, nearest)
    found = remedy.remedies(problem, nearest.frame if nearest else None, designs, progress)
    raise DesignError(f"{message}\n{remedy.offered(found)}", nearest and replace(nearest, remedies=found), found)


def _wider_families(frame: Frame, problem: DesignProblem) -> dict[Kind, tuple[str, ...]]:
    widened: dict[Kind, tuple[str, ...]] = {}
    for kind in KINDS:
        used = dict.fromkeys(frame.section(member).family for member in problem.free(kind))
        if more := tuple(family for family in used if family not in (*problem.family_names(kind), CORE)):
            widened[kind] = more
    return widened


def _with_families(chosen: Design, problem: DesignProblem) -> Design:
    """Say which families it uses beyond the default ones."""
    widened = _wider_families(chosen.frame, problem)
    notes = (
        msg(
            "The {kind} family was left to its default, {families}. It was widened to {more}, since the default "
            "families gave no design or a heavier one.",
            kind=kind.capitalize(),
            families=problem.families(kind),
            more=listed(more),
        )
        for kind, more in widened.items()
    )
    return replace(chosen, widened=widened, notes=(*notes, *chosen.notes))


def _closed_form_design(problem: DesignProblem, progress: Progress) -> Design:
    progress(msg("Closed-form design"), None)
    wider = problem
    for kind in problem.default_kinds:
        try:
            short = closed_form(wider).short_kinds
        except DesignError:  # a chosen beam collapses under its load
            short = frozenset({"beam"})
        if not short:
            break
        if kind in short:
            wider = wider.widened([kind])
    closed = closed_form(wider)
    rest = len(closed.shortfalls) - _MOST_LISTED
    lines = list(closed.shortfalls[:_MOST_LISTED])
    if rest > 0:
        lines.append(msg("And {rest} more.", rest=rest))
    return _with_families(Design(closed.frame, closed, closed.governs, obstacle="\n".join(lines)), problem)


def _closed_form_beside(problem: DesignProblem) -> ClosedForm | None:
    """For the report, where TPMC is asked for. The search does not start from it."""
    try:
        return closed_form(problem) if problem.demands_global_mechanism else None
    except (DesignError, GravityError):
        return None


def _refuse_without_a_frame(outcome: Outcome) -> DesignError | GravityError:
    """Even the largest shapes fall under gravity: the fault of a kept beam, or of the families."""
    space = outcome.search.space
    sections = space.sections(tuple(len(pool) - 1 for pool in space.pools))
    try:
        Evaluation(Frame.of(space.layout, sections), space.problem.action).refuse_if_gravity_fails()
    except GravityError as error:
        if not space.problem.free("beam"):
            return error
        return DesignError(
            msg("No design was found, even with the largest shapes. {found}", found=error.problems[0].found)
        )
    return DesignError(msg("No design was found: no frame that was tried could be analysed."))


def _code_design(problem: DesignProblem, designs: Designs, progress: Progress, costs: bool) -> Design:
    designs.expect(foreseen(problem) if costs else ())
    outcome = best_outcome(problem, progress)
    if not (trial := outcome.trial):
        raise _refuse_without_a_frame(outcome)
    search, frame, bound = outcome.search, trial.frame, problem.layout.settings.buildable
    given = search.space.problem if has_open_links(problem.project) else problem
    relaxed = broken(search.space.problem, dict(frame.items())) if bound else []
    notes: tuple[str, ...] = tuple(
        msg(
            "No frame that passes meets every rule of a buildable frame. This rule was relaxed: {text}.",
            text=rule.text(problem),
        )
        for rule in relaxed
        if outcome.passes
    )
    if outcome.passes and costs:
        notes += cost_notes(problem, search, trial, designs, progress)
    rules = [*(rule.text(problem) for rule in reversed(in_force(problem)) if rule not in relaxed), str(LIKE_MEMBERS)]
    chosen = Design(
        frame,
        _closed_form_beside(given.widened(_wider_families(frame, given))),
        reasons(search, trial),
        notes,
        rules=tuple(f"{rule[0].upper()}{rule[1:]}." for rule in rules if bound),
        relaxed=tuple(rule.text(problem) for rule in relaxed),
        trials=search.analyses,
        obstacle="" if outcome.passes else obstacle(search, trial),
    )
    return _with_families(chosen, given)
