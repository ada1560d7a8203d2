"""The hinge engine, against hand solutions, the limit analysis and OpenSees."""

import numpy as np
import pytest

from tests import properties
from tests.frames import case_a_built, case_b, case_c, evaluation_of, portal, random_existing, random_project
from tpmc_designer.analysis.complementarity import ActiveSet, Unstable
from tpmc_designer.analysis.pushover import NO_STRENGTH, push
from tpmc_designer.codes.en1993_1_1 import E


def pushed(project, side=1, **options):
    trial = evaluation_of(project)
    return trial, push(trial.loaded, trial.action.forces, side, **options)


def test_portal_stiffness_first_hinge_and_plateau():
    trial, curve = pushed(portal(load=0), sway=0.5)
    beam, column = trial.structure.beams, trial.structure.columns
    ratio = (beam.iy[0] / 6) / (column.iy[0] / 4)
    stiffness = 24 * E * column.iy[0] / 4**3 * (6 * ratio + 1) / (6 * ratio + 4)
    assert curve.base_shear[1] / curve.displacement[1] == pytest.approx(stiffness)
    beam_yields = beam.plastic_moment[0] / (4 / 2 * 3 * ratio / (6 * ratio + 1))
    bases_yield = column.plastic_moment[0] / (4 / 2 * (3 * ratio + 1) / (6 * ratio + 1))
    assert curve.base_shear[1] == pytest.approx(min(beam_yields, bases_yield))
    assert curve.base_shear[-1] == pytest.approx(2 * (beam.plastic_moment[0] + column.plastic_moment[0]) / 4, rel=1e-5)


def test_falling_branch_has_the_mechanisms_slope_and_ends_at_zero_strength():
    trial, curve = pushed(case_c("ordinary"))
    drift = np.diff(curve.sways[-1] - curve.sways[-2], prepend=0)[2]
    assert (curve.alpha[-2] - curve.alpha[-1]) / drift == pytest.approx(trial.collapse(1).gamma, rel=1e-4)
    assert any(event.kind == "unloads" for event in curve.events)
    spent = push(trial.loaded, trial.action.forces, 1, sway=5.0)
    assert (spent.stop, spent.alpha[-1]) == (NO_STRENGTH, pytest.approx(0, abs=1e-9))


def test_hardening_is_the_ratio_of_post_yield_to_elastic_stiffness():
    _, curve = pushed(portal(beam="HEM 1000", column="HEB 200", load=0, hardening=0.03), sway=0.4)
    slopes = np.diff(curve.alpha) / np.diff(curve.displacement)
    assert slopes[-1] / slopes[0] == pytest.approx(0.03, rel=0.01)


def test_equal_members_at_a_joint_share_its_rotation():
    _, curve = pushed(case_b((266.67, 533.33)), sway=0.3)
    rotations = {str(site): value for site, value in curve.deformations_at(0.3).items()}
    beam, column = rotations["beam storey 2, bay 2, right end"], rotations["column storey 2, line 3, head"]
    assert min(beam, column) > 0.4 * max(beam, column)


def test_hinges_that_gravity_opens_are_events_at_zero_sway():
    trial, curve = pushed(portal(column="HEM 500", load=70), sway=0.2)
    assert trial.structure.beams.plastic_moment[0] < 70 * 6**2 / 12
    assert {site.end for site in curve.deformations_at(0.0)} == {"left", "right"}
    assert [(event.kind, event.site.end) for event in curve.events if event.displacement == 0][-1] == (
        "unloads",
        "left",
    )
    assert curve.alpha[-1] == pytest.approx(trial.collapse(1).alpha0, rel=1e-3)


def test_mirroring_a_symmetric_frames_curve_equals_pushing_it_the_other_way():
    mirrored, direct = pushed(case_a_built(), sway=0.64)[1].mirrored(), pushed(case_a_built(), -1, sway=0.64)[1]
    assert mirrored.alpha_at(0.3) == pytest.approx(direct.alpha_at(0.3))
    signed = [dict(zip(curve.sites, curve.deformations[-1].tolist(), strict=True)) for curve in (mirrored, direct)]
    assert signed[0] == pytest.approx(signed[1], abs=1e-6)
    assert mirrored.compression == pytest.approx(direct.compression)


@pytest.mark.parametrize("seed", range(10))
def test_plateau_equals_the_limit_analysis(seed):
    assert properties.plateau_gap(random_existing(seed)) < 1e-3
    assert properties.plateau_gap(properties.closed_form_project(random_project(seed, 6, 4))) < 1e-3


@pytest.mark.parametrize("seed", range(20))
def test_active_set_meets_the_complementarity_conditions(seed):
    rng = np.random.default_rng(seed)
    root, drive, active = rng.normal(size=(12, 12)), rng.normal(size=12), ActiveSet()
    matrix = root @ root.T + 0.01 * np.eye(12)

    def excess():
        return drive - matrix[:, active.planes] @ active.rates

    def settle():
        while excess().max() > 1e-9:
            plane = int(excess().argmax())
            active.add(plane, excess()[plane], matrix[active.planes, plane], matrix[plane, plane])

    settle()
    plane = int(active.planes[0])
    active.withdraw(plane, matrix[active.planes, plane])
    assert plane not in active.planes
    assert excess()[active.planes] == pytest.approx(0, abs=1e-8)
    settle()
    assert (active.rates >= 0).all()
    assert excess()[active.planes] == pytest.approx(0, abs=1e-8)


def test_active_set_reports_that_nothing_stable_exists():
    with pytest.raises(Unstable):
        ActiveSet().add(0, 1.0, np.zeros(0), -1.0)
