"""Places where one feature meets another, and a force could be lost between them."""

from dataclasses import replace

import numpy as np
import pytest

from tests.assessment.verdict_frames import NTC_SITE
from tests.frames import portal
from tests.verdicts.cases import check
from tpmc_designer import JointRow, Project, Settings, Storey, run
from tpmc_designer.assessment.checks.flanges import unheld_resistance
from tpmc_designer.elements.members import members_of
from tpmc_designer.elements.topology import topology_of

WITHOUT_TPMC = {"purpose": "new", "design_rule": "code without TPMC"}


def frame(storeys, spans, beam, column, brace=None, gk=15, joints=None, force=None, leaning=0, hazard=(), **settings):
    """Any brace is in the first bay."""
    bays = len(spans)
    return Project(
        (Storey(3.5, gk, 4, force=force, leaning_load=leaning),) * storeys,
        spans,
        Settings(**settings),
        ((beam,) * bays,) * storeys,
        ((column,) * (bays + 1),) * storeys,
        ((brace, *[None] * (bays - 1)),) * storeys if brace else (),
        joints=(joints,) * bays,
        hazard=hazard,
    )


def test_an_unheld_beam_with_moment_joints_buckles_under_its_whole_diagram():
    """By the Ritz method with many waves its utilisation is 1.38."""
    results = run(frame(1, (8,), "IPE 400", "HEB 500", gk=25, purpose="existing", floor_restraint=12.0, ag=0.05))
    assert check(results, "Beam lateral-torsional buckling, gravity").utilisation == pytest.approx(1.38, abs=0.005)


@pytest.mark.parametrize(
    ("sagging", "hogging", "c1", "c2"), [(100, 0, 1.127, 0.454), (50, 100, 2.3, 1.554 * 2.3 / 2.578)]
)
def test_an_unheld_beams_factors_are_the_tabulated_ones(sagging, hogging, c1, c2):
    """NCCI SN003, for a simple span and for fixed ends, where our limit on C1 lowers both."""
    beams = members_of(run(portal()).frame, "beam")
    resistance = unheld_resistance(beams, np.array([sagging]), np.array([hogging])).at(0)
    critical = resistance.inputs["chi_LT"].inputs["lambda_bar_LT"].inputs["M_cr"].numbers
    assert (critical["C_1"], critical["C_2"]) == pytest.approx((c1, c2), rel=0.015)


def test_small_given_forces_do_not_lower_the_action_on_x_braces():
    braced = {"brace": "X CHS 114.3x5", "leaning": 800, "ductility_class": "DCL", "ag": 0.12} | WITHOUT_TPMC
    coded, given = (run(frame(3, (6,), "HEA 260", "HEB 260", force=force, **braced)) for force in (None, 1.0))
    assert given.earthquake.base_shear == pytest.approx(coded.earthquake.base_shear)
    assert check(given, "Brace strength").demand == pytest.approx(check(coded, "Brace strength").demand)
    assert not check(given, "Brace strength").passed


def test_strength_at_sld_takes_the_period_of_both_diagonals():
    hazard = tuple(replace(row, ag=row.ag * (1 if row.limit_state in ("FO", "O") else 0.5)) for row in NTC_SITE)
    school = {"code": "NTC2018", "importance_class": "III", "hazard": hazard} | WITHOUT_TPMC
    results = run(frame(1, (6,), "HEA 260", "HEB 260", "X CHS 114.3x5", leaning=2300, **school))
    acceleration = float(results.action.spectra["O"].design(results.earthquake.stiff_period, 1.5))
    shear = (acceleration + 1 / 200) * results.frame.layout.floor_weights[0]
    assert check(results, "Brace strength, SLD").demand == pytest.approx(shear * np.hypot(6, 3.5) / 6, rel=1e-3)


def test_a_v_beams_connection_gets_the_unbalanced_force_even_where_no_pushover_buckles_its_braces():
    project = replace(
        frame(3, (6,), "IPE 600", "HEB 220", leaning=400, ag=0.2, ductility_class="DCM", **WITHOUT_TPMC),
        beams=(("IPE 600",), ("IPE 550",), ("IPE 450",)),
        columns=(("HEB 220",) * 2,) * 2 + (("HEB 160",) * 2,),
        braces=tuple((f"inverted V CHS {size}",) for size in ("193.7x5", "168.3x5", "139.7x4")),
    )
    results = run(project)
    unbalanced = results.demands.forces["beam"]["P_V"][1]
    assert results.detailing.connections[1].shear >= 16.2 * 6 / 2 + 1.375 * unbalanced / 2 - 1e-6
    assert unbalanced == pytest.approx(375, abs=1)


def test_a_reduced_section_bears_a_struts_force_on_its_own_area():
    hazard = tuple(replace(row, ag=row.ag * 0.25 / 0.35) for row in NTC_SITE)
    old = {"purpose": "existing", "flange_cut": 0.5, "code": "NTC2018", "hazard": hazard}
    results = run(frame(2, (6, 6), "IPE 360", "HEB 400", "X CHS 114.3x5", leaning=1200, joints="RBS", **old))
    assert check(results, "Beam as a strut, pushover").utilisation == pytest.approx(1.06, abs=0.02)


@pytest.mark.parametrize(("purpose", "share"), [("existing", 1), ("new", 0)])
def test_the_columns_shortening_compresses_the_x_of_an_existing_frame(purpose, share):
    """By hand: a column and a diagonal share the beam's reaction, as their vertical stiffnesses."""
    results = run(
        frame(1, (6,), "IPE 400", "HEB 160", "X CHS 114.3x5", gk=60, purpose=purpose, design_rule="closed form")
    )
    column, brace = results.frame.columns[0][0], results.frame.braces[0][0]
    length = np.hypot(6, 3.5)
    sine = 3.5 / length
    stiffness = brace.area / length * sine**2
    by_hand = (60 + 0.3 * 4) * 3 * stiffness / (stiffness + column.area / 3.5) / sine
    t = topology_of(results.frame.layout)
    at_rest = results.pushover[1].whole.stresses[0]
    assert -at_rest[[t.rising[0], t.falling[0]]] == pytest.approx([share * by_hand] * 2, abs=0.01)


def test_a_base_that_the_joints_sheet_gives_is_not_listed_as_assumed():
    given = frame(1, (6,), "IPE 400", "HEB 240", purpose="existing")
    rows = (JointRow("base", "all", type="pinned"),)
    (said,) = (line for line in run(replace(given, joint_rows=rows)).assumed if line.startswith("Joints and bases"))
    assert said == "Joints and bases: rigid joints, where none is entered."
