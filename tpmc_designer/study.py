"""The whole method: design what is to be designed, then prove it, assess it and check it."""

from __future__ import annotations

from .assessment.bilinear import bilinear_checks, bilinear_curve
from .assessment.cautions import cautions
from .assessment.comparison import compare_curves
from .assessment.detailing import detailing
from .assessment.evaluation import DIRECTIONS, Evaluation
from .assessment.trilinear.braced import braced_trilinear
from .assessment.trilinear.curve import spectral_checks
from .assessment.trilinear.moment import moment_trilinear
from .design.problem import DesignProblem
from .design.record import Design
from .design.rules import design
from .errors import InputError
from .model.checks import CheckTable
from .model.progress import Progress, silent
from .model.project import Project
from .results import Results
from .tpmc.dissipation import dissipation_of
from .tpmc.mechanisms import curves
from .validation import find_problems


def prepare(project: Project, progress: Progress = silent) -> tuple[Design, Evaluation]:
    """The design, and the frame under its gravity load, ready for any analysis."""
    if problems := find_problems(project):
        raise InputError(problems)
    problem = DesignProblem.of(project)
    chosen = design(problem, progress)
    frame = Evaluation(chosen.frame, problem.action)
    frame.refuse_if_gravity_fails()
    return chosen, frame


def run(project: Project, progress: Progress = silent) -> Results:
    """Design and assess a project.

    Raises `InputError` for bad input or a frame that cannot carry gravity, and `DesignError` when no shape serves.
    """
    chosen, evaluation = prepare(project, progress)
    frame, action, layout = evaluation.frame, evaluation.action, evaluation.layout

    progress("Limit analysis", 0.1)
    limit = {side: evaluation.collapse(side) for side in DIRECTIONS}
    for share, pattern in ((0.3, "forces"), (0.5, "uniform"), (0.7, "modal")):
        progress(f"Pushover, {pattern} pattern", share)
        evaluation.pushovers(pattern)
    pushover, verdict = evaluation.pushovers("forces"), evaluation.verdict

    progress("Capacity curves and checks", 0.9)
    weaker = -1 if limit[-1].alpha0 < limit[1].alpha0 * (1 - 1e-6) else 1
    bilinear = {side: bilinear_curve(frame, limit[side], evaluation.elastic.top_displacement) for side in DIRECTIONS}
    trilinear = (braced_trilinear if layout.braced else moment_trilinear)(evaluation, weaker)
    spectral = (
        *verdict.checks.values(),
        *spectral_checks(trilinear, action.forces, layout.masses, action.spectra, layout.settings.torsion_factor),
        *bilinear_checks(frame, action, list(bilinear.values())),
    )
    return Results(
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
        check_tables=_deciding_tables(evaluation, chosen),
        detailing=detailing(evaluation),
        warnings=cautions(project, evaluation),
    )


def _deciding_tables(evaluation: Evaluation, chosen: Design) -> tuple[CheckTable, ...]:
    """`code` demands the global mechanism. `closed form` only notes its absence, unless kept columns defeat TPMC."""
    mechanism = []
    if evaluation.layout.settings.design_rule == "code":
        mechanism = [evaluation.tpmc_table, evaluation.certificate.limit, evaluation.certificate.pushover]
    elif chosen.closed_form and not evaluation.tpmc_table.passed:
        mechanism = [evaluation.tpmc_table]
    elastic = (*evaluation.storey_tables, *evaluation.member_tables, *evaluation.hierarchy_tables)
    return (evaluation.verdict.table, *mechanism, *elastic)
