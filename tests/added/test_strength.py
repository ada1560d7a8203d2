"""New steel and plated members, against hand solutions."""

from dataclasses import replace
from math import pi, sqrt

import pytest
from pytest import approx

from tpmc_designer import JointRow, MemberRow, run
from tpmc_designer.analysis.structure import Structure
from tpmc_designer.assessment.checks.beam_column import bending_class
from tpmc_designer.assessment.checks.panels import panel_resistance
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.elements.members import members_of
from tpmc_designer.model.added import added_steel
from tpmc_designer.model.frame import Frame

from ..verdicts.cases import project_of
from .jobs import FRAME, STRENGTHENED_BUILDING, STRENGTHENED_FRAME, results_of, with_rows

OLD, NEW = 235e3 / 1.2, 355e3


def frame_of(project):
    problem = DesignProblem.of(project)
    return Frame.of(problem.layout, problem.kept)


def plated(plates="2x200x12", **more):
    return with_rows(FRAME, MemberRow("column", plates=plates, **more))


def test_new_braces_take_no_confidence_factor():
    old = project_of("new_braces")
    loads = [
        members_of(frame_of(job), "brace").squash_load[0]
        for job in (old, with_rows(old, MemberRow("brace", status="new")))
    ]
    assert loads == approx([484, 580], abs=0.6)


def test_a_plated_column_by_hand():
    """HEB 200, from the tables: A 78.08 cm2, Iy 5696, Iz 2003 cm4, Wpl 642.5 and 305.8 cm3, Av 24.83 cm2."""
    column = members_of(frame_of(plated()), "column")
    iy, iz = 5696e-8 + 48e-4 * 0.106**2 + 0.4 * 0.012**3 / 12, 2003e-8 + 0.024 * 0.2**3 / 12
    slenderness = sqrt(126.08e-4 * 235e3 / (pi**2 * 210e6 * iz / 3.5**2))
    phi = 0.5 * (1 + 0.76 * (slenderness - 0.2) + slenderness**2)
    expected = {
        "area": 126.08e-4,
        "iy": iy,
        "iz": iz,
        "iw": 171.1e-9 + 0.012 * 0.2**3 * 0.212**2 / 24,
        "squash_load": 78.08e-4 * OLD + 48e-4 * NEW,
        "plastic_moment": 642.5e-6 * OLD + 24e-4 * 0.212 * NEW,
        "wel": iy / 0.1,
        "buckling_load": 126.08e-4 * OLD / (phi + sqrt(phi**2 - slenderness**2)),
    }
    assert {name: getattr(column, name)[0] for name in expected} == approx(expected, rel=1e-3)
    assert column.wpl_z[0] * column.fd[0] == approx(305.8e-6 * OLD + 0.024 * 0.2**2 / 4 * NEW, rel=1e-3)
    assert column.shear_resistance.value[0] == approx(24.83e-4 * OLD / sqrt(3), rel=1e-3)


def test_as_built_plates_are_of_the_old_steel():
    column = members_of(frame_of(plated(status="existing")), "column")
    assert column.plastic_moment[0] == approx((642.5e-6 + 24e-4 * 0.212) * OLD, rel=1e-3)


@pytest.mark.parametrize(("plates", "expected"), [("2x200x8", 1), ("2x200x7", 2), ("2x200x5", 4), ("2x400x10", 3)])
def test_a_plate_is_classified_between_its_welds_and_beyond_the_flange(plates, expected):
    """For S355, 33, 38 and 42 epsilon are 26.8, 30.9 and 34.2; 10 and 14 epsilon are 8.1 and 11.4."""
    assert bending_class(members_of(frame_of(plated(plates)), "column"))[0] == expected


@pytest.mark.parametrize(("thickness", "width"), [(8, 0.0), (9, 0.17), (25, 0.17)])
def test_a_doubler_counts_for_one_web_of_the_columns_steel(thickness, width):
    resistance = panel_resistance(frame_of(with_rows(plated(), MemberRow("column", doubler_mm=thickness))))
    assert resistance.value == approx(0.9 * (24.83e-4 + width * 0.009) * OLD / sqrt(3), rel=1e-3)


def test_a_new_x_takes_no_gravity_and_an_old_one_does():
    old = replace(FRAME, braces=(("X CHS 88.9x4",) * 2,) * 2)
    structure = Structure(frame_of(with_rows(old, MemberRow("brace", "Bay 1", status="new"))))
    forces = structure.gravity_before_pushover()[0][structure.topology.rising]
    assert (forces[::2] == 0).all() and (abs(forces[1::2]) > 1).all() and forces[1] < 0


def test_the_added_steel_by_hand():
    added = added_steel([frame_of(STRENGTHENED_FRAME)])
    braces = 8.375 * 2 * (sqrt(5**2 + 3.5**2) + sqrt(2.5**2 + 3.5**2))
    plates = 7850 * 2 * (2 * 0.18 * 0.012 * 3.5 + 0.14 * 0.01 * 5)
    doublers = 7850 * 2 * 0.17 * 0.01 * (0.33 + 5 * 0.033)
    assert added.mass == approx(braces + plates + doublers, rel=1e-3)
    assert sum(added.by_member.values()) == approx(added.mass) and len(added.by_member) == 6


def test_a_buildings_columns_are_weighed_once():
    braces, plates, doublers = 7.112 * 8 * sqrt(5**2 + 3.5**2), 7850 * 4 * 0.18 * 0.012 * 3.5, 7850 * 4 * 0.0017 * 0.495
    assert results_of(STRENGTHENED_BUILDING).added_steel.mass == approx(braces + plates + doublers, rel=1e-3)


def test_the_base_of_a_plated_column_is_a_condition_with_its_moment():
    job = plated().with_setting("ag", 0.45)
    [condition] = [text for text in run(job).conditions if "column's base" in text]
    assert "against 151 kNm without plates" in condition
    entered = replace(job, joint_rows=(JointRow("base", moment=150, rotation_capacity=0.03),))
    assert not any("column's base" in text for text in run(entered).conditions)


def test_a_base_just_as_strong_as_its_column_gains_nothing_from_plates():
    job = replace(plated(), joint_rows=(JointRow("base", rotation_capacity=0.03),))
    assert members_of(frame_of(job), "column").end_moments[0, :3] == approx(642.5e-6 * OLD, rel=1e-3)


@pytest.mark.parametrize("job", [STRENGTHENED_FRAME, STRENGTHENED_BUILDING])
def test_the_built_project_is_the_same_structure(job):
    assert results_of(job).built_project.schedule == job.schedule


def test_a_designed_member_stays_new_in_the_built_project():
    results = run(replace(FRAME, braces=(("X", None),) * 2).with_setting("ag", 0.1))
    again = run(results.built_project)
    assert [item.steel.name for item in results.added_steel.items] == ["S355"] * 2
    assert again.added_steel == results.added_steel and again.risk_index == approx(results.risk_index)
