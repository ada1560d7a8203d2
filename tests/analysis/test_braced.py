"""X-braced frames, against hand solutions."""

from dataclasses import replace
from math import hypot, pi, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.design.buildings import ordinary
from tests.frames import evaluation_of, portal, random_braced, rows, with_settings
from tpmc_designer.analysis.pushover import REACHED, push
from tpmc_designer.assessment.checks.yielding import beam_thrust
from tpmc_designer.codes.en1993_1_1 import E
from tpmc_designer.elements.brace import brace_law
from tpmc_designer.elements.members import Members, members_of
from tpmc_designer.errors import InputError
from tpmc_designer.model.frame import Layout, Member
from tpmc_designer.model.project import Project, Storey
from tpmc_designer.model.settings import Settings
from tpmc_designer.sections import Catalogue
from tpmc_designer.study import run

TUBE, LENGTH = Catalogue().find("CHS 139.7x5"), hypot(4, 6)
COSINE, SQUASH, AXIAL_STIFFNESS = 6 / LENGTH, TUBE.area * 275e3, E * TUBE.area / LENGTH
SLENDERNESS = sqrt(SQUASH / (pi**2 * E * TUBE.iy / LENGTH**2))
PHI = 0.5 * (1 + 0.21 * (SLENDERNESS - 0.2) + SLENDERNESS**2)
CRITICAL = SQUASH / (PHI + sqrt(PHI**2 - SLENDERNESS**2))
ONE_STOREY = replace(portal(beam="IPE 400"), braces=((TUBE.name,),))
FOUR_STOREYS = Project((Storey(3.5, 20, 8),) * 4, (6, 6, 6), Settings(ag=0.15), braces=((None, "X", None),) * 4)


def georgescu(shortening):
    """The post-buckling force, from Eqs. 18 and 19 directly."""
    bow = 0.21 * (SLENDERNESS - 0.2) * TUBE.wel_y / TUBE.area

    def gap(force):
        deflection = TUBE.wpl_y * 275e3 / force * (1 - force / SQUASH)
        return force / AXIAL_STIFFNESS + pi**2 / (4 * LENGTH) * (deflection**2 - bow**2) - shortening

    return brentq(gap, 1, CRITICAL)


def test_one_storey_by_hand():
    results = run(ONE_STOREY)
    curve, buckled = results.pushover[1].curve, georgescu(0.04 * 4 * COSINE)
    assert results.elastic.top_displacement == pytest.approx(100 / (2 * AXIAL_STIFFNESS * COSINE**2))
    assert [(event.kind, event.site.end) for event in curve.events] == [("buckles", "falling"), ("yields", "rising")]
    assert curve.events[0].alpha == pytest.approx(2 * CRITICAL * COSINE / 100)
    assert curve.events[1].displacement == pytest.approx(SQUASH / AXIAL_STIFFNESS / COSINE)
    for sway in (0.03, 0.08, 0.16):
        assert curve.alpha_at(sway) == pytest.approx((SQUASH + georgescu(sway * COSINE)) * COSINE / 100, rel=3e-3)
    assert results.limit[1].alpha0 == pytest.approx((SQUASH + buckled) * COSINE / 100, rel=3e-3)
    assert results.limit[1].alpha0 == pytest.approx(results.mechanisms[0].alpha0)
    assert results.is_global
    shortening = CRITICAL / AXIAL_STIFFNESS
    assert results.pushover[1].reached["O"].displacement == pytest.approx(1.25 * shortening / COSINE)
    assert results.trilinear.points["D"].displacement == pytest.approx(6 * shortening / COSINE)
    strength = next(check for check in results.checks if check.name == "Brace strength")
    imperfection = 20 * 9.81 / 200
    assert (strength.demand, strength.resistance) == pytest.approx(((100 + imperfection) / COSINE, SQUASH))
    assert results.dissipation.axial[0] == pytest.approx(60 + SQUASH * 4 / LENGTH)


@pytest.mark.parametrize("name", ["CHS 48.3x3.2", "CHS 323.9x10", "RHS 160x80x4", "HEA 140"])
def test_the_law_never_turns_back(name):
    law = brace_law(Members(Layout.of(ONE_STOREY), [Catalogue().find(name)], [Member("brace", 0, 0)]))
    assert (np.diff(law.shortenings) > 0).all()
    assert (np.diff(law.forces) <= 0).all()
    assert law.forces[0, 0] == law.buckling_force[0] < law.yield_force[0]


def test_mechanism_families_by_hand():
    results = run(with_settings(FOUR_STOREYS, design_rule="closed form", axial_interaction=False))
    work, forces = results.dissipation.work.sum(axis=1), results.action.forces
    moments = [sum(section.wpl_y for section in row) * 275e3 for row in results.frame.columns]
    alpha = {(curve.kind, curve.storey): curve.alpha0 for curve in results.mechanisms}
    assert alpha[2, 1] == pytest.approx(work.sum() / (forces @ (3.5, 7, 10.5, 14)))
    assert alpha[1, 2] == pytest.approx((work[:2].sum() + moments[1]) / (forces @ (3.5, 7, 7, 7)))
    assert alpha[2, 3] == pytest.approx((work[2:].sum() + moments[2]) / (forces @ (0, 0, 3.5, 7)))
    for storey, hinges in ((1, 1), (2, 2), (4, 1)):
        expected = (work[storey - 1] + hinges * moments[storey - 1]) / (3.5 * forces[storey - 1 :].sum())
        assert alpha[3, storey] == pytest.approx(expected)


@pytest.mark.parametrize("seed", [1, 5, 8, 9, 12])
def test_closed_form_braces_meet_en_1998_1(seed):
    results = run(random_braced(seed, 6, design_rule="closed form"))
    assert results.tpmc_table.passed
    assert [check for check in results.checks if check.name.startswith(("Brace", "Beam")) and not check.passed] == []


def test_stocky_diagonals_snap_and_the_pushover_carries_on():
    stocky = ((None, "CHS 273x8", None),) * 4
    trial = evaluation_of(
        replace(FOUR_STOREYS, beams=rows(["IPE 400"] * 4, 3), columns=rows(["HEB 400"] * 4, 4), braces=stocky)
    )
    curve = push(trial.loaded, trial.action.forces, 1, sway=0.3)
    drops = (np.diff(curve.displacement) < 1e-9) & (np.diff(curve.alpha) < -0.01 * curve.alpha.max())
    assert drops.any()
    assert (curve.stop, curve.displacement[-1]) == (REACHED, pytest.approx(0.3))


def test_a_diagonal_with_almost_nothing_left_to_shed_does_not_snap_for_ever():
    def grid(*storeys):
        return tuple(tuple(names.split(", ")) for names in storeys)

    beams = grid(
        "HEB 240, HEA 450, HEB 320", "HEB 340, HEB 400, HEA 450", "HEB 340, HEA 400, HEB 340",
        "IPE 500, HEA 400, IPE 550", "HEA 450, HEB 360, HEA 500", "HEA 450, HEB 360, HEA 450",
        "HEA 400, HEB 360, HEA 400",
    )  # fmt: skip
    columns = grid(
        *["HEB 900, HEM 600, HD 400x347, HEB 900"] * 2, *["HEB 900, HEB 1000, HD 400x463, HEB 900"] * 2,
        *["HEM 600, HEM 650, HEM 700, HEM 600"] * 2, "HEM 600, HEM 500, HEM 650, HEM 600",
    )  # fmt: skip
    tubes = ["SHS 400x400x12.5", "CHS 273x20", "SHS 300x300x12.5", "CHS 244.5x20", "CHS 219.1x20"]
    braces = tuple((None, f"inverted V {tube}", None) for tube in [*tubes, *["CHS 244.5x20"] * 2])
    trial = evaluation_of(replace(ordinary(50), beams=beams, columns=columns, braces=braces))
    assert [curve.stop for curve in trial.sway_curves.values()] == [REACHED, REACHED]


def test_column_buckling_cuts_both_curves_short():
    heavy = ((None, "CHS 168.3x10", None),) * 4
    results = run(replace(FOUR_STOREYS, beams=rows(["IPE 400"] * 4, 3), columns=rows(["HEB 180"] * 4, 4), braces=heavy))
    assert len(set(results.trilinear.points.values())) <= 2
    assert any("buckles at a multiplier" in warning for warning in results.trilinear.warnings)
    reached = results.pushover[1].reached["NC"]
    assert reached.cause == "column storey 1, line 3 loses its stability (EN 1993-1-1 Eqs. 6.61, 6.62)"
    assert results.trilinear.points["D"].displacement == pytest.approx(reached.displacement, rel=0.1)


def test_a_storey_without_braces_is_refused():
    with pytest.raises(InputError, match="Storey 2 has no brace"):
        run(replace(FOUR_STOREYS, braces=rows(["X", None, "X", "X"], 3)))


def test_a_crushed_column_is_not_the_global_mechanism():
    project = replace(portal(beam="IPE 400", column="HEA 100", axial_interaction=True), braces=(("CHS 168.3x12.5",),))
    trial = evaluation_of(project)
    assert not trial.collapse(1).is_global
    assert trial.collapse(1).alpha0 < 0.9 * trial.collapse(1).global_alpha0


def test_a_column_crushed_with_no_rotation_is_named():
    project = Project(
        (Storey(4, 15, 5),) * 2,
        (4,),
        Settings(ag=0.1),
        rows(["HEB 300"] * 2, 1),
        rows(["HEB 160"] * 2, 2),
        rows(["CHS 219.1x10"] * 2, 1),
    )
    results = run(project)
    assert not results.is_global
    assert results.mechanism == "axial yield of the column storey 1, line 2"


def test_a_beam_passes_the_pull_on_where_the_bracing_changes_bay():
    layout = Layout.of(
        replace(FOUR_STOREYS, storeys=FOUR_STOREYS.storeys[:2], braces=(("X", None, None), (None, None, "X")))
    )
    thrust = beam_thrust(layout, np.array([900.0, 300.0]) * hypot(3.5, 6) / 6, np.zeros(2))
    assert thrust[1] == pytest.approx(300 + (900 - 300) / 2)


def test_columns_that_need_no_moment_at_collapse_are_given_none():
    assert run(ONE_STOREY).limit[1].column_moments == pytest.approx(0, abs=1e-6)
    outer = run(with_settings(FOUR_STOREYS, design_rule="closed form")).limit[1].column_moments[:, :2, 0]
    assert outer == pytest.approx(0, abs=1e-3)


def test_a_low_frame_is_not_given_a_thread_for_a_brace():
    results = run(replace(ONE_STOREY, storeys=(Storey(4, 5, 0),), braces=(("X",),)))
    assert brace_law(members_of(results.frame, "brace")).slenderness[0] <= 2
