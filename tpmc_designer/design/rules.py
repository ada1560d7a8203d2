"""The design of a project's free members, by the rule that it asks for."""

from __future__ import annotations

from dataclasses import replace

from ..assessment.actions.behaviour import is_dissipative
from ..assessment.evaluation import Evaluation
from ..errors import DesignError, GravityError, Remedy
from ..model.frame import KINDS, Frame, Kind
from ..model.layout import WITHOUT_TPMC
from ..model.progress import Progress, silent
from ..model.project import Project
from ..text import listed, msg
from . import remedies as remedy
from .buildable import LIKE_MEMBERS, broken, in_force
from .closed_form import closed_form
from .code_rule import Attempts, Outcome
from .problem import DesignProblem
from .reasons import reasons
from .record import KEPT, ClosedForm, Design
from .refusal import obstacle, with_sections

_MOST_LISTED = 5
_COSTLY = 1.05  # kept members are remarked on when the frame is so much heavier for them
_HIGH_CAPACITY_FACTOR = 3.0
_MUCH_HEAVIER, _FAR_HEAVIER = 1.2, 1.5


def design(problem: DesignProblem, progress: Progress = silent, *, remedies: bool = True) -> Design:
    """Raises `DesignError` when nothing passes. Without `remedies`, none is sought, which is quicker."""
    if not problem.designs_anything:
        return Design(Frame.of(problem.layout, problem.kept), None, dict.fromkeys(problem.kept, KEPT))
    try:
        chosen = _closed_form_design(problem, progress) if problem.by_closed_form else _code_design(problem, progress)
    except DesignError as error:
        nearest, message = None, str(error)
    else:
        if not chosen.obstacle:
            return chosen
        nearest, message = chosen, msg("No design was found. {obstacle}", obstacle=chosen.obstacle)
    if not remedies:
        raise DesignError(message, nearest)
    found = remedy.remedies(
        problem,
        nearest.frame if nearest else None,
        lambda project, why: _passing_frame(project, progress, msg("Trying a remedy ({why})", why=why)),
    )
    raise DesignError(f"{message}\n{remedy.offered(found)}", nearest and replace(nearest, remedies=found), found)


def _passing_frame(project: Project, progress: Progress, why: str) -> Frame | None:
    """The design of another project, if it needs no rule relaxed."""
    attempts = Attempts(DesignProblem.of(project), lambda doing, share: progress(f"{why}. {doing}", share))
    outcome = attempts.buildable(thorough=False) if project.settings.buildable else attempts.best()
    return outcome.trial.frame if outcome.passes and outcome.trial else None


def _with_families(chosen: Design, problem: DesignProblem) -> Design:
    """Say which families it uses beyond the default ones."""
    widened: dict[Kind, tuple[str, ...]] = {}
    for kind in KINDS:
        used = dict.fromkeys(chosen.frame.section(member).family for member in problem.free(kind))
        if more := tuple(family for family in used if family not in problem.family_names(kind)):
            widened[kind] = more
    notes = (
        msg(
            "The {kind} family was left to its default, {families}. It was widened to {more}, since the default "
            "families gave no design or a much heavier one.",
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


def _cost_of_kept(problem: DesignProblem, frame: Frame, progress: Progress) -> tuple[str, ...]:
    if not problem.kept or problem.layout.purpose == "existing":
        return ()
    project = remedy.emptying(problem, {member.kind for member in problem.kept})[1]
    free = _passing_frame(project, progress, msg("Weighing the kept members"))
    if free is None or frame.steel_mass < _COSTLY * free.steel_mass:
        return ()
    ratios = {member: shape.area / free.section(member).area for member, shape in problem.kept.items()}
    other = sorted((m for m in ratios if ratios[m] != 1), key=lambda m: -max(ratios[m], 1 / ratios[m]))
    if not other:
        return ()
    extra, mass, members = frame.steel_mass - free.steel_mass, free.steel_mass, with_sections(frame, other)
    share = extra / mass
    return (
        msg(
            "The kept members cost {extra:.0f} kg of steel ({share:.0%}): with their cells empty, the design weighs "
            "{mass:.0f} kg. Those that would change most: {members}.",
            extra=extra,
            share=share,
            mass=mass,
            members=members,
        ),
    )


def _cost_of_overstrength(problem: DesignProblem, evaluation: Evaluation, progress: Progress) -> tuple[str, ...]:
    """Where the braces are far stronger than the earthquake needs, a design with no capacity design may be lighter."""
    layout, mass = problem.layout, evaluation.frame.steel_mass
    if not problem.free("brace") or layout.purpose == "existing":
        return ()
    if (factor := float(evaluation.demands.capacity_factor)) < _HIGH_CAPACITY_FACTOR:
        return ()
    shown, project = remedy.low_ductility(problem)
    other = _passing_frame(project, progress, msg("Weighing a design of low ductility"))
    if other is None or mass < _MUCH_HEAVIER * other.steel_mass:
        return ()
    share, change = 1 - other.steel_mass / mass, Remedy(shown, round(other.steel_mass))
    return (
        msg(
            "The braces are much stronger than the earthquake needs, so capacity design puts {factor:.1f} times its "
            "forces on the columns. A frame of low ductility is {share:.0%} lighter, if the code allows one on this "
            "site. Enter {change}",
            factor=factor,
            share=share,
            change=change,
        ),
    )


def _cost_of_joints(problem: DesignProblem, frame: Frame, progress: Progress) -> tuple[str, ...]:
    """The search can spare a weak joint only by a much stiffer member, which takes the moment away from it."""
    beams, change = problem.free("beam"), remedy.full_strength_joints(problem)
    if problem.layout.purpose == "existing" or not beams or not change:
        return ()
    if not (other := _passing_frame(change[1], progress, msg("Weighing a design with joints of full strength"))):
        return ()
    beam = max(beams, key=lambda member: frame.section(member).area / other.section(member).area)
    if frame.section(beam).area < _FAR_HEAVIER * other.section(beam).area:
        return ()
    return (
        msg(
            "The joints entered are weak for this frame, so stiff beams spare them: the {beam} is {section}. With "
            "joints of full strength it is {other}, and the design weighs {mass:.0f} kg.",
            beam=beam,
            section=frame.section(beam),
            other=other.section(beam),
            mass=other.steel_mass,
        ),
    )


def _cost_of_tpmc(problem: DesignProblem, frame: Frame, progress: Progress) -> tuple[str, ...]:
    """The code asks no mechanism of a frame of low ductility, so TPMC is then the engineer's own choice."""
    if is_dissipative(problem.layout) or not problem.demands_global_mechanism:
        return ()
    shown, project = remedy.entering(problem.project, design_rule=WITHOUT_TPMC)
    other = _passing_frame(project, progress, msg("Weighing a design without TPMC"))
    if other is None or frame.steel_mass < _COSTLY * other.steel_mass:
        return ()
    extra, change = frame.steel_mass - other.steel_mass, Remedy(shown, round(other.steel_mass))
    share = extra / other.steel_mass
    return (
        msg(
            "TPMC costs {extra:.0f} kg of steel ({share:.0%}), and the code asks for no mechanism in a frame of low "
            "ductility. To do without it, enter {change}",
            extra=extra,
            share=share,
            change=change,
        ),
    )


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


def _code_design(problem: DesignProblem, progress: Progress) -> Design:
    attempts = Attempts(problem, progress)
    outcome = attempts.best()
    if not (trial := outcome.trial):
        raise _refuse_without_a_frame(outcome)
    search, frame, bound = outcome.search, trial.frame, problem.layout.settings.buildable
    relaxed = broken(outcome.problem, dict(frame.items())) if bound else []
    notes: tuple[str, ...] = tuple(
        msg(
            "No frame that passes meets every rule of a buildable frame. This rule was relaxed: {text}.",
            text=rule.text(problem),
        )
        for rule in relaxed
        if outcome.passes
    )
    if outcome.passes:
        notes += _cost_of_kept(problem, frame, progress) + _cost_of_overstrength(problem, trial.evaluation, progress)
        notes += _cost_of_joints(problem, frame, progress) + _cost_of_tpmc(problem, frame, progress)
    rules = [*(rule.text(problem) for rule in reversed(in_force(problem)) if rule not in relaxed), str(LIKE_MEMBERS)]
    chosen = Design(
        frame,
        _closed_form_beside(outcome.problem),
        reasons(search, trial),
        notes,
        rules=tuple(f"{rule[0].upper()}{rule[1:]}." for rule in rules if bound),
        relaxed=tuple(rule.text(problem) for rule in relaxed),
        trials=attempts.trials,
        obstacle="" if outcome.passes else obstacle(search, trial),
    )
    return _with_families(chosen, problem)
