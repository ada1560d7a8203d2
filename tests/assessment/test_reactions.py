"""Reactions, internal forces and the actions for the detailer, against statics."""

from dataclasses import replace

import numpy as np
import pytest

from tests.assessment import verdict_frames as frames
from tests.assessment.verdict_frames import results_of
from tests.frames import portal
from tpmc_designer import Line, Storey, run
from tpmc_designer.elements.brace import brace_law
from tpmc_designer.elements.members import members_of
from tpmc_designer.model.frame import Member
from tpmc_designer.sections import Catalogue

BEAM, COLUMN = (Catalogue().find(name) for name in ("IPE 300", "HEB 300"))
RATIO = (BEAM.iy / 6) / (COLUMN.iy / 4)


def test_a_portal_under_wind_and_gravity_matches_its_hand_solution():
    results = run(replace(portal(), storeys=(Storey(4, 20, 0, wind=30),)))
    head = 30 * 4 / 2 * 3 * RATIO / (6 * RATIO + 1)
    left, right = results.reactions.cases["W"]
    assert (left.line, left.vertical, left.horizontal, left.moment) == pytest.approx((1, -head / 3, -15, 60 - head))
    assert (right.line, right.vertical) == pytest.approx((2, head / 3))
    corner, gravity = 20 * 36 / 6 / (RATIO + 2), results.reactions.cases["G"][0]
    assert (gravity.vertical, gravity.horizontal, gravity.moment) == pytest.approx((60, 1.5 * corner / 4, -corner / 2))
    beam = results.diagrams["gravity"].members[Member("beam", 0, 0)]
    leaning = head * (1.35 * 120 / 200) / 30  # the sway imperfection's force, beside the wind's
    assert (beam.moment[0], beam.moment[8]) == pytest.approx((leaning - 1.35 * corner, 1.35 * (90 - corner)))
    assert (beam.shear[0], beam.axial[0]) == pytest.approx((1.35 * 60 - leaning / 3, 1.35 * 1.5 * corner / 4))


def test_a_v_on_the_ground_has_a_support_of_its_own():
    results = run(replace(portal(), braces=(("V CHS 88.9x5",),)))
    left, middle, right = results.reactions.cases["E"]
    assert (middle.line, middle.label, results.detailing.foundations[1].label) == (1.5, *["middle of bay 1"] * 2)
    assert middle.horizontal == pytest.approx(-results.earthquake.base_shear)
    assert (left.vertical, middle.vertical, right.vertical) == pytest.approx(
        np.array([4, 0, -4]) * middle.horizontal / 6, abs=1e-6
    )


def test_a_braced_foundation_shows_what_the_diagonals_deliver_and_its_working():
    results = results_of(frames.braced(purpose="new"))
    law, footing = brace_law(members_of(results.frame, "brace")), results.detailing.foundations[1]
    overturning = (law.yield_force + law.buckling_force).sum() * 3.5 / np.hypot(6, 3.5)
    compression, uplift = (step for step in footing.steps if step.formula.symbol in ("N_Fm", "T_Fm"))
    assert (compression.numbers["N_mec"], uplift.numbers["T_mec"]) == pytest.approx((overturning, overturning))
    assert footing.mechanism.compression == float(compression)
    assert float(compression) == pytest.approx(compression.numbers["N_G"] + 1.375 * overturning)
    assert compression.numbers["N_G"] == pytest.approx(4 * 22.4 * 6, rel=0.02)


def test_the_approximate_peak_is_reconciled_with_the_curves():
    results = results_of(frames.braced(purpose="new"))
    peaks = results.trilinear.alpha_max, results.trilinear.alpha.max(), results.pushover[1].curve.alpha.max()
    assert all(f"{peak:.3f}" in results.peak_note for peak in peaks) and peaks[0] < peaks[1]


def test_a_pinned_base_gets_no_moment_and_a_fixed_one_could_get_its_plastic_moment_with_overstrength():
    pinned, fixed = run(replace(portal(), lines=(Line(1, base="pinned"),))).detailing.foundations
    assert (pinned.moment, fixed.mechanism.moment) == pytest.approx((0, 1.375 * COLUMN.wpl_y * 275e3))


def test_a_frame_of_low_ductility_hands_down_the_forces_of_its_analysis():
    results = run(portal(load=0, behaviour_factor=1.5, ag=0.05))
    force = 100 + 20 * 9.81 / 200  # with the sway imperfection
    head = force * 4 / 2 * 3 * RATIO / (6 * RATIO + 1)
    footing, connection = results.detailing.foundations[0], results.detailing.connections[0]
    assert (footing.uplift, footing.shear, footing.moment) == pytest.approx((head / 3, force / 2, 2 * force - head))
    assert connection.moment == pytest.approx(head)


def test_a_reduced_beam_sections_connection_gets_the_hinges_moment_carried_to_the_column():
    connection = run(replace(portal(load=0, ag=0.05), joints=("RBS",))).detailing.connections[0]
    hinge = 1.375 * (BEAM.wpl_y - 0.4 * BEAM.b * BEAM.tf * (BEAM.h - BEAM.tf)) * 275e3
    between = 6 - 2 * (0.15 + 0.6 * BEAM.b + 0.375 * BEAM.h)
    assert (connection.moment, connection.shear) == pytest.approx((hinge * 6 / between, 2 * hinge / between))


def test_only_moment_joints_have_panels_and_only_beams_that_can_hinge_restraints():
    detailing = run(replace(frames.class_3_beams(), joints=("rigid", "pinned"))).detailing
    assert [tuple(panel.joint) for panel in detailing.panels] == [(0, 0), (0, 1), (1, 0), (1, 1)]
    assert {restraint.beam.place for restraint in detailing.restraints} == {0}
    assert [connection.moment > 0 for connection in detailing.connections] == [True, False] * 2
