"""Measurements on one random frame, shared by the quick tests and the full validation run."""

from tests.frames import evaluation_of, with_settings
from tpmc_designer.analysis.hinges import yield_planes
from tpmc_designer.analysis.limit import solve_collapse
from tpmc_designer.analysis.pushover import walk_to
from tpmc_designer.design.closed_form import closed_form
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.model.frame import filled
from tpmc_designer.tpmc.mechanisms import curves


def closed_form_project(project):
    """The project with the closed form's sections, the largest standing in where none serves."""
    frame = closed_form(DesignProblem.of(project)).frame
    return with_settings(filled(project, frame), design_rule="closed form")


def plateau_gap(project):
    """The first-order pushover's plateau against the limit analysis, in the worse direction.

    A buckled diagonal has no plateau of its own, so the limit analysis gives it the force that the pushover left it.
    """
    trial, gaps = evaluation_of(with_settings(project, second_order=False)), []
    for side in (1, -1):
        engine, forces = trial.loaded.copy(), trial.action.forces
        for _ in walk_to(engine, side * forces, side * 3 * trial.layout.height):
            pass
        planes = yield_planes(trial.frame, spans=False)
        planes.resistance[planes.buckling] = engine.strength[engine.planes.buckling]
        gaps.append(abs(engine.alpha / solve_collapse(trial.frame, planes, forces, side).alpha0 - 1))
    return max(gaps)


def family_margin(project):
    """The lowest TPMC family over the exact multiplier, less one, in the worse direction.

    Without axial interaction each family is a true mechanism, so this is never negative.
    """
    trial = evaluation_of(with_settings(project, axial_interaction=False))
    return min(
        curve.alpha0 / trial.collapse(side).alpha0 - 1
        for side in (1, -1)
        for curve in curves(trial.frame, trial.action.forces, direction=side)
    )
