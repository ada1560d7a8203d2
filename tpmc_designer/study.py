"""The whole method: design what is to be designed, then prove it, assess it and check it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, overload

from .assessment.actions.action import seismic_action
from .assessment.actions.diagrams import diagrams
from .assessment.actions.reactions import reactions
from .assessment.checks.deciding import every_table, fails_under_gravity
from .assessment.checks.detailing import detailing
from .assessment.curves.bilinear import bilinear_checks, bilinear_curve
from .assessment.curves.comparison import compare_curves, peak_note
from .assessment.curves.trilinear.curve import spectral_checks
from .assessment.curves.trilinear.frames import trilinear_curve
from .assessment.evaluation import DIRECTIONS, Evaluation
from .assessment.notes.assumed import assumed
from .assessment.notes.cautions import cautions
from .assessment.notes.conditions import conditions, not_made
from .assessment.pushover.strengthening import strengthening
from .before import with_before
from .design.problem import DesignProblem
from .design.record import Design
from .design.rules import design
from .errors import DesignError, GravityError, InputError, SolverError
from .model.added import AnyJob
from .model.building import Building
from .model.layout import CLOSED_FORM
from .model.progress import Progress, silent
from .model.project import Project
from .model.strengthening import means_of
from .results import Results
from .target import with_plain_target
from .text import msg
from .tpmc.dissipation import dissipation_of
from .tpmc.mechanisms import curves
from .validation import find_problems

if TYPE_CHECKING:
    from .building.results import BuildingResults
    from .strengthening.outcome import Strengthened


def _designed(project: Project, progress: Progress) -> Design:
    if problems := find_problems(project):
        raise InputError(problems)
    return design(DesignProblem.of(with_plain_target(project)), progress)


def _strengthened(job: AnyJob, progress: Progress) -> Strengthened[AnyJob] | None:
    """If `Strengthen with` asks for it."""
    if job.settings.strengthen_with and (problems := find_problems(job)):
        raise InputError(problems)
    if not means_of(job):
        return None
    from .strengthening.outcome import strengthen

    return strengthen(job, progress)


def _under_gravity(project: Project, chosen: Design) -> Evaluation:
    evaluation = Evaluation(chosen.frame, seismic_action(project, chosen.frame.layout.bare))
    evaluation.refuse_if_gravity_fails()
    return evaluation


def prepare(project: Project, progress: Progress = silent) -> tuple[Design, Evaluation]:
    """The design, and the frame under its gravity load, ready for any analysis."""
    if found := _strengthened(project, progress):
        if found.obstacle:
            raise DesignError(found.obstacle)
        project = found.job
    chosen = _designed(project, progress)
    return chosen, _under_gravity(project, chosen)


@overload
def run(project: Project, progress: Progress = silent) -> Results: ...


@overload
def run(project: Building, progress: Progress = silent) -> BuildingResults: ...


def run(project: Project | Building, progress: Progress = silent) -> Results | BuildingResults:
    """Design and assess a frame, or a building.

    Raises `InputError` for bad input or a frame that cannot carry gravity. Raises `DesignError` when no design is
    found; its `nearest` then holds the results of the nearest frame.
    """
    if not (found := _strengthened(project, progress)):  # type: ignore[type-var]
        return _run(project, progress)
    results = found.described(_run(found.job, progress))
    if not found.obstacle:
        return results
    refusal = DesignError(found.obstacle, results.design)
    refusal.nearest = results
    raise refusal


def _run(project: Project | Building, progress: Progress) -> Results | BuildingResults:
    if isinstance(project, Building):
        return _run_building(project, progress)
    try:
        chosen = _designed(project, progress)
    except DesignError as refusal:
        if refusal.design:
            with suppress(GravityError, SolverError):
                refusal.nearest = with_before(assess(project, refusal.design, progress), _as_it_stands)
        raise
    return with_before(assess(project, chosen, progress), _as_it_stands)


def _as_it_stands(project: Project) -> Results:
    return assess(project, _designed(project, silent))


def _run_building(building: Building, progress: Progress) -> BuildingResults:
    from .building.results import BuildingResults
    from .building.study import run_building

    def before(old: Building) -> BuildingResults:
        return run_building(old, lambda *_: progress(msg("The building without its new steel"), None))

    try:
        return with_before(run_building(building, progress, with_plain_target(building)), before)
    except DesignError as refusal:
        if isinstance(refusal.nearest, BuildingResults):
            refusal.nearest = with_before(refusal.nearest, before)
        raise


def assess(project: Project, chosen: Design, progress: Progress = silent) -> Results:
    """Every analysis and check of the frame of a design."""
    evaluation = _under_gravity(project, chosen)
    frame, action, layout = evaluation.frame, evaluation.action, evaluation.layout

    progress(msg("Limit analysis"), 0.1)
    limit = {side: evaluation.collapse(side) for side in DIRECTIONS}
    progress(msg("Pushover under the design forces"), 0.3)
    pushover = evaluation.pushovers("forces")
    progress(msg("Pushovers for the verdict"), 0.5)
    verdict = replace(evaluation.verdict, stands=False) if fails_under_gravity(evaluation) else evaluation.verdict

    progress(msg("Capacity curves and checks"), 0.9)
    weaker = -1 if limit[-1].alpha0 < limit[1].alpha0 * (1 - 1e-6) else 1
    bilinear = {side: bilinear_curve(frame, limit[side], evaluation.elastic.top_displacement) for side in DIRECTIONS}
    trilinear = trilinear_curve(evaluation, weaker)
    spectral = (
        *verdict.checks.values(),
        *spectral_checks(trilinear, action.forces, layout.masses, action.spectra, layout.settings.torsion_factor),
        *bilinear_checks(frame, action, list(bilinear.values())),
    )
    tables = every_table(evaluation, tpmc_decides=_tpmc_defeated(evaluation, chosen))
    details = detailing(evaluation)
    results = Results(
        project=project,
        frame=frame,
        action=action,
        design=chosen,
        elastic=evaluation.elastic,
        dissipation=dissipation_of(frame),
        requirement=evaluation.requirement,
        tpmc_table=evaluation.tpmc_table,
        mechanisms=curves(frame, action.forces),
        limit=limit,
        certificate=evaluation.certificate,
        bilinear=bilinear,
        trilinear=trilinear,
        pushover=pushover,
        comparison=compare_curves(pushover[weaker], trilinear, bilinear[weaker]),
        verdict=verdict,
        spectral=spectral,
        earthquake=evaluation.earthquake,
        demands=evaluation.demands,
        check_tables=tables,
        detailing=details,
        warnings=cautions(project, evaluation),
        conditions=conditions(evaluation, details, tables),
        assumed=assumed(project, layout),
        not_made=not_made(dict(frame.items()), tables),
        strengthening=strengthening(verdict) if layout.purpose != "new" and verdict.stands else (),
        reactions=reactions(evaluation.states),
        diagrams=diagrams(evaluation.states),
        peak_note=peak_note(pushover[weaker], trilinear, limit[weaker].alpha0),
    )
    if not (layout.designs_connections and verdict.stands):
        return results
    from .connections.forces.plane import planes_of
    from .connections.schedule import with_connections

    progress(msg("Joints"), 0.95)
    return with_connections(results, planes_of([evaluation], [details]), project.rates)


def _tpmc_defeated(evaluation: Evaluation, chosen: Design) -> bool:
    """Whether the closed form designed a new frame, but the columns that were kept do not meet its inequalities."""
    layout = evaluation.layout
    published = layout.settings.design_rule == CLOSED_FORM and chosen.closed_form is not None
    return published and layout.purpose != "existing" and not evaluation.tpmc_table.passed
