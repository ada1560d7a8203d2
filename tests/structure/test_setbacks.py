"""Frames with missing members, and members with their own steel, against hand solutions."""

from dataclasses import replace

import numpy as np
import pytest

from tests.frames import evaluation_of
from tpmc_designer import JointRow, MemberRow, Project, Settings, Storey, run
from tpmc_designer.assessment.actions.regularity import layout_fault
from tpmc_designer.elements.members import members_of
from tpmc_designer.model.frame import Layout, Member
from tpmc_designer.sections import Catalogue
from tpmc_designer.tpmc.mechanisms import curves

BEAM, COLUMN = (Catalogue().find(name) for name in ("IPE 300", "HEB 300"))
MB, MC = BEAM.wpl_y * 275e3, COLUMN.wpl_y * 275e3
PLAIN = {"axial_interaction": False, "axial_deformation": False, "shear_deformation": False, "second_order": False}


def setback(upper="HEB 300", load=0.0, **settings):
    """Two bays of 6 m in the first storey, of 4 m, and the left one alone in the second, of 3 m."""
    return Project(
        (Storey(4, load, 0, 50, mass=30), Storey(3, load, 0, 100, mass=15)),
        (6, 6),
        Settings(**PLAIN | settings),
        (("IPE 300", "IPE 300"), ("IPE 300", "none")),
        (("HEB 300",) * 3, (upper, upper, "none")),
    )


def stepped(widths, spans, **settings):
    """To design. `widths` has the first and the last line of each storey."""
    columns = [[None if a <= line <= b else "none" for line in range(len(spans) + 1)] for a, b in widths]
    beams = [[None if a <= bay < b else "none" for bay in range(len(spans))] for a, b in widths]
    return Project((Storey(3.5, 20, 8),) * len(widths), spans, Settings(**settings), beams, columns)


def test_the_global_mechanism_has_the_members_that_exist():
    evaluation, alpha = evaluation_of(setback()), (3 * MC + 6 * MB) / (50 * 4 + 100 * 7)
    assert evaluation.collapse(1).alpha0 == evaluation.collapse(-1).alpha0 == pytest.approx(alpha, rel=1e-6)
    assert evaluation.collapse(1).is_global
    assert evaluation.pushovers("forces")[1].whole.alpha.max() == pytest.approx(alpha, rel=3e-4)


def test_each_family_has_the_members_that_exist():
    evaluation = evaluation_of(setback())
    found = {(curve.kind, curve.storey): curve.alpha0 for curve in curves(evaluation.frame, evaluation.action.forces)}
    assert found == pytest.approx(
        {
            (2, 1): (3 * MC + 6 * MB) / 900,
            (1, 1): 6 * MC / 600,
            (3, 1): 6 * MC / 600,
            (1, 2): (3 * MC + 4 * MB + 2 * MC) / 900,
            (2, 2): (2 * MC + 2 * MB) / 300,
            (3, 2): 4 * MC / 300,
        }
    )


def test_a_weak_tower_is_a_soft_storey():
    weak = Catalogue().find("HEB 140").wpl_y * 275e3
    collapse = evaluation_of(setback("HEB 140")).collapse(1)
    assert (collapse.description, collapse.alpha0) == ("soft storey 2", pytest.approx(4 * weak / 300, rel=1e-6))


def test_sway_with_stiff_beams_is_that_of_the_columns_that_exist():
    stiff = replace(setback(), beams=(("HEM 1000", "HEM 1000"), ("HEM 1000", "none")))
    stiff = replace(stiff, columns=(("HEB 100",) * 3, ("HEB 100", "HEB 100", "none")))
    rigidity = 12 * 210e6 * Catalogue().find("HEB 100").iy
    expected = np.cumsum([150 * 4**3 / (3 * rigidity), 100 * 3**3 / (2 * rigidity)])
    assert evaluation_of(stiff).elastic.lateral.sways == pytest.approx(expected, rel=2e-3)


def test_loads_and_masses_follow_the_beams_that_exist():
    project = replace(
        setback(tributary_width=4), storeys=(Storey(4, gk_area=5, floor_area=60), Storey(3, gk_area=5, floor_area=30))
    )
    layout = Layout.of(project)
    assert layout.masses * 9.81 == pytest.approx([300, 150])
    assert layout.leaning == pytest.approx([60, 30])
    assert sum(reaction.vertical for reaction in run(project).reactions.cases["G"]) == pytest.approx(20 * 18)


@pytest.mark.parametrize(
    ("code", "spans", "widths", "regular"),
    [
        ("EC8", (9, 9, 1.9), [(0, 3), (0, 2)], True),
        ("EC8", (9, 9, 2.1), [(0, 3), (0, 2)], False),
        ("EC8", (2, 16.1, 2), [(0, 3), (1, 2)], True),
        ("EC8", (2.5, 15, 2.5), [(0, 3), (1, 2)], False),
        ("NTC2018", (2, 16.1, 2), [(0, 3), (1, 2)], False),
        ("NTC2018", (9, 9, 3), [(0, 3)] * 3 + [(0, 2)], True),
        ("NTC2018", (9, 9, 3), [(0, 3)] * 2 + [(0, 2)], False),
    ],
)
def test_setbacks_and_regularity(code, spans, widths, regular):
    fault = layout_fault(Layout.of(stepped(widths, spans, code=code)))
    assert fault == "" if regular else "setback" in fault


def test_a_frame_that_steps_in_on_both_sides_is_its_own_mirror_image():
    results = run(stepped([(0, 3), (0, 3), (1, 2)], (5, 6, 5), ag=0.15))
    assert results.passed and results.is_global and results.frame.symmetric
    assert results.frame.names("column")[2][::3] == (None, None)
    again = run(results.built_project)
    assert (again.passed, again.frame.names("beam")) == (True, results.frame.names("beam"))


def test_a_setback_and_its_mirror_image_get_the_same_design():
    left, right = (run(stepped([(0, 2), top], (6, 6), ag=0.15)) for top in ((0, 1), (1, 2)))
    assert left.passed and left.frame.names("column") == tuple(row[::-1] for row in right.frame.names("column"))


def test_a_missing_beam_between_columns_is_a_condition():
    project = replace(stepped([(0, 3)] * 2, (6, 3, 6), ag=0.1), beams=((None, "none", None), (None,) * 3))
    results = run(project)
    assert results.passed and any(
        "At floor 1 the beams do not join every column" in text for text in results.conditions
    )
    assert "a beam is missing" in results.earthquake.irregularity or "mass" in results.earthquake.irregularity


def test_a_member_has_its_own_steel_and_section():
    rows = MemberRow("beam", "Bay 1", "2", "IPE 330", "S355"), MemberRow("column", "Line 3", steel="S235")
    evaluation = evaluation_of(replace(setback(), member_rows=rows))
    top = Catalogue().find("IPE 330").wpl_y * 355e3
    assert members_of(evaluation.frame, "beam").plastic_moment == pytest.approx([MB, MB, top])
    assert evaluation.layout.steel(Member("column", 0, 2)).name == "S235"
    assert evaluation.collapse(1).alpha0 == pytest.approx(((2 + 235 / 275) * MC + 4 * MB + 2 * top) / 900, rel=1e-6)


@pytest.mark.parametrize(
    ("row", "regular"),
    [
        (JointRow("beam", storeys="2 to 3", type="pinned"), False),
        (JointRow("beam", "Bay 1", "1", type="pinned"), False),
        (JointRow("beam", "Bay 1", type="pinned"), True),
        (JointRow("beam", "Line 1", "roof", type="pinned"), True),
    ],
)
def test_moment_joints_must_run_through_the_height(row, regular):
    fault = layout_fault(Layout.of(replace(stepped([(0, 2)] * 3, (6, 6)), joint_rows=[row])))
    assert fault == "" if regular else "moment joints" in fault
