"""Page one's notes on what makes a design heavy. Each rests on a second design, which is run and passes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ..assessment.actions.behaviour import is_dissipative
from ..codes.en1998_1 import HIGHEST_DRIFT_LIMIT
from ..errors import Remedy
from ..model.check_ids import Rule
from ..model.formula import Array
from ..model.frame import Frame
from ..model.layout import WITHOUT_TPMC
from ..model.progress import Progress
from ..model.project import Project
from ..text import msg, sentences
from ..validation import find_problems
from . import remedies as remedy
from .cost_causes import COSTLY, GLOBAL_MECHANISM, HIGH_CAPACITY_FACTOR, strong_braces
from .problem import DesignProblem
from .programme import Goal
from .refusal import with_sections
from .remedies import Change
from .search import LONGEST, STRICT, Search
from .step import promise
from .surrogate import Surrogate
from .trials import Trial
from .workers import Designs

_PROMISING = 0.1  # the least expected saving for which a design is run
_NOTABLE = 0.05  # the same, for what the engineer has chosen beyond the code
_FAR_HEAVIER = 1.5  # of one beam
_OF_TPMC = (
    Rule.TPMC_COLUMN_MOMENTS,
    Rule.COLUMNS_ELASTIC,
    Rule.MECHANISM_BY_PUSHOVER,
    Rule.MECHANISM_BY_LIMIT_ANALYSIS,
)


class Alternative(NamedTuple):
    change: Change
    note: Callable[[Frame], str]  # from its design; empty if there is nothing worth saying


def _kept_note(problem: DesignProblem, frame: Frame, free: Frame) -> str:
    ratios = {member: shape.area / free.section(member).area for member, shape in problem.kept.items()}
    other = sorted((m for m in ratios if ratios[m] != 1), key=lambda m: -max(ratios[m], 1 / ratios[m]))
    extra, mass = frame.steel_mass - free.steel_mass, free.steel_mass
    if extra < _NOTABLE * mass or not other:
        return ""
    return msg(
        "The kept members cost {extra:.0f} kg of steel ({share:.0%}): with their cells empty, the design weighs "
        "{mass:.0f} kg. Those that would change most: {members}.",
        extra=extra,
        share=extra / mass,
        mass=mass,
        members=with_sections(frame, other),
    )


def _joints_note(problem: DesignProblem, frame: Frame, other: Frame) -> str:
    """The search can spare a weak joint only by a much stiffer member, which takes the moment away from it."""
    beam = max(problem.free("beam"), key=lambda member: frame.section(member).area / other.section(member).area)
    if frame.section(beam).area < _FAR_HEAVIER * other.section(beam).area:
        return ""
    return msg(
        "The joints entered are weak for this frame, so stiff beams spare them: the {beam} is {section}. With "
        "joints of full strength it is {other}, and the design weighs {mass:.0f} kg.",
        beam=beam,
        section=frame.section(beam),
        other=other.section(beam),
        mass=other.steel_mass,
    )


def _of_entries(problem: DesignProblem, frame: Frame) -> Iterator[Alternative]:
    if problem.kept:
        change = remedy.emptying(problem, {member.kind for member in problem.kept})
        yield Alternative(change, partial(_kept_note, problem, frame))
    if problem.free("beam") and (joints := remedy.full_strength_joints(problem)):
        yield Alternative(joints, partial(_joints_note, problem, frame))


def _weighing(frame: Frame, change: Change, cause: str, least: float = COSTLY) -> Alternative:
    def note(other: Frame) -> str:
        share, offer = 1 - other.steel_mass / frame.steel_mass, Remedy(change[0], round(other.steel_mass))
        saving = msg("The frame is {share:.0%} lighter with {offer}", share=share, offer=offer)
        return sentences(cause, saving) if share > least else ""

    return Alternative(change, note)


class _Savings:
    """The share of the steel that the surrogate expects to save, if some checks are eased."""

    def __init__(self, search: Search, trial: Trial) -> None:
        self.search, self.trial, self._as_it_is = search, trial, 0.0

    def _promise(self, factors: Array | float) -> float:
        search = self.search
        surrogate = Surrogate(self.trial, search.sensitivities.values, search.candidates, factors)
        return promise(surrogate, LONGEST, Goal(search.history.rules, STRICT, whole_braces=False))[0]

    def easing(self, checks: Sequence[Rule], factor: float) -> float:
        """With the utilisations of these checks multiplied by a factor."""
        rows, factors = self.trial.rows.of_rules(*checks), np.ones(len(self.trial.rows))
        if self.trial.values[rows].max(initial=0.0) < 1 - COSTLY:
            return 0.0
        factors[rows], self._as_it_is = factor, self._as_it_is or self._promise(1.0)
        return 1 - self._promise(factors) / self._as_it_is


def _of_braces(problem: DesignProblem, trial: Trial) -> Iterator[tuple[float, Alternative]]:
    """The surrogate cannot tell what these save. A high capacity design factor shows that they may."""
    layout, factor = problem.layout, float(trial.evaluation.demands.capacity_factor)
    if not problem.free("brace") or factor < HIGH_CAPACITY_FACTOR:
        return
    cause = strong_braces(factor)
    yield 1.0, _weighing(trial.frame, remedy.low_ductility(problem), cause)
    if layout.settings.brace_buckling_factor > 0.5 and all(pattern.name == "X" for pattern in layout.graph.patterns):
        cause = msg("The slenderness limit sets the braces. They can be smaller if they are joined where they cross.")
        yield COSTLY, _weighing(trial.frame, remedy.entering(problem.project, brace_buckling_factor=0.5), cause)


def _of_rules(problem: DesignProblem, search: Search, trial: Trial) -> Iterator[tuple[float, Alternative]]:
    """Each with the share of the steel that it may save."""
    layout, settings, savings = problem.layout, problem.layout.settings, _Savings(search, trial)
    weighing, entering = partial(_weighing, trial.frame), partial(remedy.entering, problem.project)
    yield from _of_braces(problem, trial)
    if problem.demands_global_mechanism and not is_dissipative(layout):
        cause = msg("TPMC adds steel, and the code asks for no mechanism in a frame of low ductility.")
        yield 1.0, weighing(entering(design_rule=WITHOUT_TPMC), cause, _NOTABLE)
    elif problem.demands_global_mechanism:
        cause = GLOBAL_MECHANISM
        yield (saving := savings.easing(_OF_TPMC, 0.0)), weighing(entering(design_rule=WITHOUT_TPMC), cause)
        if layout.braced and settings.plastic_rotation > remedy.BRACED_ROTATION:
            cause = msg("TPMC holds the mechanism up to the Plastic rotation, which is more than braces usually reach.")
            yield saving / 2, weighing(entering(plastic_rotation=remedy.BRACED_ROTATION), cause)
    if settings.drift_limit < HIGHEST_DRIFT_LIMIT:
        cause = msg("The drift limit sizes this frame. The code allows more drift if the partitions are detached.")
        saving = savings.easing([Rule.DRIFT], settings.drift_limit / HIGHEST_DRIFT_LIMIT)
        yield saving, weighing(entering(drift_limit=HIGHEST_DRIFT_LIMIT), cause)
    if lower := [q for q in remedy.LOWER_FACTORS if q < layout.behaviour_factor]:
        cause = msg("The second-order index sizes this frame, and it grows with the behaviour factor.")
        saving = savings.easing([Rule.SECOND_ORDER_INDEX], lower[0] / layout.behaviour_factor)
        yield saving, weighing(entering(behaviour_factor=lower[0]), cause)


def foreseen(problem: DesignProblem) -> list[Project]:
    """What a worker may design during the search itself: most braced frames are weighed against low ductility."""
    if problem.free("brace") and is_dissipative(problem.layout) and problem.layout.purpose != "existing":
        return [remedy.low_ductility(problem)[1]]
    return []


def cost_notes(
    problem: DesignProblem, search: Search, trial: Trial, designs: Designs, progress: Progress
) -> tuple[str, ...]:
    """The two rules or defaults that promise most are weighed. The others follow only while none has proved costly."""
    if problem.layout.purpose == "existing":
        return ()

    def weighed(alternatives: list[Alternative]) -> list[str]:
        valid, notes = [other for other in alternatives if not find_problems(other.change[1])], []
        designs.expect(other.change[1] for other in valid[1:])
        for (shown, project), note in valid:
            frame = designs.frame(project, msg("Weighing a change ({what})", what=", ".join(shown)), progress)
            notes.append(note(frame) if frame else "")
        return list(filter(None, notes))

    rules = sorted(_of_rules(problem, search, trial), key=lambda pair: -pair[0])
    promising = [other for saving, other in rules if saving >= _PROMISING]
    of_rules = weighed(promising[:2]) or weighed(promising[2:])
    return (*weighed(list(_of_entries(problem, trial.frame))), *of_rules)
