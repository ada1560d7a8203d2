"""Measurements on one random frame, shared by the quick tests and the full validation run."""

import numpy as np

from tests.frames import evaluation_of, forces_of, frame_of, random_braced, random_project, with_settings
from tpmc_designer.analysis.hinges import yield_planes
from tpmc_designer.analysis.limit import solve_collapse
from tpmc_designer.analysis.pushover import push, walk_to
from tpmc_designer.design.closed_form import closed_form
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.model.frame import filled
from tpmc_designer.study import run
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


def refusal_is_true(project, refusal):
    """The frame that the search ended on, assessed afresh, fails the named check at the named place."""
    again = run(filled(project, refusal.frame))
    named = [c for c in again.checks if (c.name, c.member) == (refusal.check.name, refusal.check.member)]
    return bool(named) and not named[0].passed and refusal.check.name in str(refusal)


def opensees_project(seed, braced=False):
    """A closed-form design as OpenSees can model it, or None if a span hinge would open."""
    make = random_braced(seed, 6) if braced else random_project(seed, 8, 5, beam_moment_divisor=5.0)
    project = with_settings(closed_form_project(make), axial_interaction=False, shear_deformation=False)
    trial = evaluation_of(project)
    curve = push(trial.loaded, forces_of(project), 1, sway=trial.layout.design_sway)
    return None if any("span" in site.end for site in curve.sites) else project


def opensees_gap(project):
    """The largest gap between the two curves as a share of the peak, and the share of ours that OpenSees followed."""
    from tests import opensees

    trial, forces = evaluation_of(project), forces_of(project)
    curve = push(trial.loaded, forces, 1, sway=trial.layout.design_sway)
    sway = curve.displacement[-1]
    roof, alpha = opensees.pushover(frame_of(project), forces, sway, 1000 if project.braced else 200)
    gap = np.abs(np.interp(roof, curve.displacement, curve.alpha) - alpha).max() / curve.alpha.max()
    return float(gap), float(roof[-1] / sway)
