"""A `Target ratio` that is a gain, such as +0.1, as the ratio that it asks for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .assessment.actions.action import seismic_action
from .assessment.checks.deciding import fails_under_gravity
from .assessment.evaluation import Evaluation
from .design.problem import DesignProblem
from .design.rules import design
from .errors import GravityError, InputError, Problem
from .model.added import AnyJob, without_new_steel
from .model.building import Building
from .model.progress import silent
from .model.project import Project
from .text import msg
from .validation import find_problems

if TYPE_CHECKING:
    from .building.evaluation import BuildingEvaluation


def evaluation_of(job: Project | Building) -> Evaluation | BuildingEvaluation:
    """Of a sound job with nothing to design and a plain target. Raises `GravityError` if it cannot stand at all."""
    if isinstance(job, Building):
        from .building.design.rules import design as design_building

        return design_building(job, silent)[1]
    frame = design(DesignProblem.of(job), silent).frame
    evaluation = Evaluation(frame, seismic_action(job, frame.layout.bare))
    evaluation.refuse_if_gravity_fails()
    return evaluation


def stands(evaluation: Evaluation | BuildingEvaluation) -> bool:
    """Whether it passes under gravity, and so has an index."""
    return not (
        fails_under_gravity(evaluation) if isinstance(evaluation, Evaluation) else evaluation.fails_under_gravity
    )


def index_of(job: Project | Building) -> float | None:
    """The risk index of such a job. None if it fails under gravity."""
    try:
        evaluation = evaluation_of(job)
        return evaluation.verdict.index.ratio if stands(evaluation) else None
    except GravityError:
        return None


def _no_present_index(why: str) -> InputError:
    found = msg("Target ratio is a gain, but the structure has no present index: {why}.", why=why)
    mend = msg("Enter the ratio to reach, such as 0.6.")
    return InputError(Problem(found, mend, "Project", column="Target ratio"))  # verbatim


def with_plain_target(job: AnyJob) -> AnyJob:
    """The job itself, unless its target is a gain. Every analysis needs a plain target."""
    gain = job.settings.target_ratio
    if not isinstance(gain, str):
        return job
    if problems := find_problems(job):
        raise InputError(problems)
    try:
        standing = without_new_steel(job.with_setting("target_ratio", 1.0))
    except InputError:
        raise _no_present_index(msg("some of its old members have no section")) from None
    if find_problems(standing):
        raise _no_present_index(msg("it does not stand without its new steel"))
    if (present := index_of(standing)) is None:
        raise _no_present_index(msg("it fails under gravity"))
    return job.with_setting("target_ratio", present + float(gain))
