"""The code checks and the verdict on whole frames, against hand calculations."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest

from tests.assessment.verdict_frames import NTC_SITE
from tests.frames import case_a_built, evaluation_of, portal, random_existing
from tpmc_designer.assessment.actions.earthquake import LATERAL_FORCE, MODAL
from tpmc_designer.assessment.curves.trilinear.regression import OutsideDomain, mechanism_rotation
from tpmc_designer.assessment.pushover.n2 import equivalent_system, n2_check
from tpmc_designer.codes import en1998_1
from tpmc_designer.codes.en1993_1_1 import E
from tpmc_designer.codes.site import site_spectra
from tpmc_designer.elements.members import Members
from tpmc_designer.errors import InputError
from tpmc_designer.model.frame import Layout, Member
from tpmc_designer.model.project import ColumnLoad, Hazard, Storey
from tpmc_designer.sections import Catalogue
from tpmc_designer.study import run

BEAM, COLUMN = Catalogue().find("IPE 300"), Catalogue().find("HEB 300")
RATIO = (BEAM.iy / 6) / (COLUMN.iy / 4)
STIFFNESS = 24 * E * COLUMN.iy / 4**3 * (6 * RATIO + 1) / (6 * RATIO + 4)
SHEAR = 100 + 20 * 9.81 / 200  # with the sway imperfection
BEAM_SWAY, BASE_SWAY = 2 * SHEAR * 3 * RATIO / (6 * RATIO + 1), 2 * SHEAR * (3 * RATIO + 1) / (6 * RATIO + 1)
BEAM_GRAVITY = 20 * 6**2 / (6 * (RATIO + 2))


def check(results, name, index=0):
    return [row for row in results.checks if row.name == name][index]


def test_portal_drift_index_beam_and_column_by_hand():
    results, drift = run(portal()), 5.5 * 100 / STIFFNESS
    assert check(results, "Damage-limitation drift").utilisation == pytest.approx(0.5 * drift / 4 / 0.01)
    assert check(results, "Second-order index").demand == pytest.approx(20 * 9.81 * drift / (100 * 4))
    beam_moment, column_moment = BEAM.wpl_y * 275e3, COLUMN.wpl_y * 275e3
    assert check(results, "Beam bending, seismic").demand == pytest.approx(BEAM_GRAVITY + BEAM_SWAY)
    assert check(results, "Beam shear at hinges").demand == pytest.approx(60 + 2 * beam_moment / 6)
    sag = 5 * 20 * 6**4 / 384 - BEAM_GRAVITY * 6**2 / 8
    assert check(results, "Beam deflection").demand == pytest.approx(sag / (E * BEAM.iy))

    factor = 1.1 * 1.25 * beam_moment / (BEAM_GRAVITY + BEAM_SWAY)
    axial, moment = 60 + factor * 2 * BEAM_SWAY / 6, BEAM_GRAVITY / 2 + factor * BASE_SWAY
    assert check(results, "Column M-N resistance, seismic").utilisation == pytest.approx(moment / column_moment)
    slenderness = 4 / sqrt(COLUMN.iy / COLUMN.area) / (pi * sqrt(E / 275e3))
    phi = 0.5 * (1 + 0.34 * (slenderness - 0.2) + slenderness**2)
    n = axial / (COLUMN.area * 275e3) * (phi + sqrt(phi**2 - slenderness**2))
    table = next(table for table in results.check_tables if table.name == "Column buckling in plane, seismic")
    chi_lt = next(float(step) for step in table.steps(0) if step.formula.symbol == "chi_LT")
    assert 0.95 < chi_lt < 1
    expected = n + 0.9 * (1 + (slenderness - 0.2) * n) * moment / (chi_lt * column_moment)
    assert table.utilisation[0] == pytest.approx(expected)


def test_ntc_differences():
    results = run(replace(portal(code="NTC2018"), hazard=NTC_SITE))
    beam_moment = BEAM.wpl_y * 275e3 / 1.05
    assert float(results.demands.capacity_factor) == pytest.approx(1.375 * (beam_moment - BEAM_GRAVITY) / BEAM_SWAY)
    service = results.action.spectra["O"].elastic(2 * pi * sqrt(20 / STIFFNESS))
    assert check(results, "Damage-limitation drift").demand == pytest.approx(float(service) * 9.81 * 20 / STIFFNESS / 4)
    limit = check(results, "Column axial force (0.3 Npl at a base hinge)").resistance
    assert limit == pytest.approx(0.3 * COLUMN.area * 275e3 / 1.05)


def test_second_order_amplifies_and_the_strong_column_rule_skips_the_roof():
    results = run(case_a_built())
    theta = max(row.demand for row in results.checks if row.name == "Second-order index")
    assert 0.1 < theta < 0.2
    assert results.earthquake.amplifier == pytest.approx(1 / (1 - theta))
    joints = [row for row in results.checks if row.name == "Strong column, weak beam"]
    assert len(joints) == 4 * 7
    assert (joints[-2].demand, joints[-2].resistance) == pytest.approx((1.3 * 402.2, 537.3 + 383.6), rel=1e-3)


def test_forces_below_the_codes_are_raised_for_the_checks_and_it_is_said():
    small = replace(portal(), storeys=(Storey(4, 20, 0, 1.0, mass=20),))
    results = run(small)
    assert results.earthquake.base_shear == pytest.approx(0.25 * 1.2 * 2.5 / 5.5 * 9.81 * 20)
    assert any("a shear of 26.8 kN against 1.0 kN" in warning for warning in results.warnings)


def test_modal_analysis_takes_over_for_an_irregular_frame():
    """Stiff beams make a two-storey shear building, whose modes follow from a quadratic."""
    project = replace(
        portal(), storeys=(Storey(4, 1, 0, mass=20), Storey(4, 1, 0, mass=40)),
        beams=(("HEM 1000",),) * 2, columns=(("HEB 120",) * 2,) * 2,
    )  # fmt: skip
    trial = evaluation_of(project)
    k, site, shears = 24 * E * Catalogue().find("HEB 120").iy / 4**3, trial.action.spectra["LS"], []
    for square in np.roots([20 * 40, -(20 + 2 * 40) * k, k**2]):
        roof = 2 - 20 * square / k
        mass = (20 + 40 * roof) ** 2 / (20 + 40 * roof**2)
        shears.append(mass * 9.81 * float(site.design(2 * pi / sqrt(square), 0.8 * 6)))
    assert (trial.earthquake.method, trial.earthquake.regular) == (MODAL, False)
    assert trial.earthquake.base_shear == pytest.approx(np.hypot(*shears), rel=2e-3)
    assert evaluation_of(case_a_built()).earthquake.method == LATERAL_FORCE


def test_a_slender_web_loses_area():
    layout, section = Layout.of(portal(steel_grade="S355")), Catalogue().find("IPE 600")
    members = Members(layout, [section], layout.members("column")[:1])
    area = members.effective(members.compression_class).symbols["A"].value[0]
    assert area * 1e4 == pytest.approx(156.0 - (1 - 0.823) * 51.4 * 1.2, rel=2e-3)  # plate slenderness 0.927


@pytest.mark.parametrize("code", ["EC8", "NTC2018"])
def test_n2_on_an_elastic_perfectly_plastic_curve_by_hand(code):
    masses, site = np.array([100.0, 100.0]), en1998_1.spectrum(0.3, "C")
    system = equivalent_system(
        code, masses, masses * (0.5, 1), np.array([0, 0.012, 0.2]), np.array([0, 600.0, 600.0]), 0.1
    )
    period = 2 * pi * sqrt(150 * 0.01 / 500)
    assert (system.mass, float(system.gamma), float(system.period)) == pytest.approx((150, 1.2, period))
    demand = 0.3 * 1.15 * 2.5 * 9.81
    q = demand * 150 / 500
    target = 1.2 * demand * (period / (2 * pi)) ** 2 / q * (1 + (q - 1) * 0.6 / period)
    exactly = n2_check("N2", "LS", system, target, site)
    assert (exactly.demand_m, exactly.ratio, exactly.ground_capacity_g) == pytest.approx((target, 1, 0.3))
    assert not n2_check("N2", "LS", system, 0.99 * target, site).passed


def test_limit_states_are_where_the_first_hinge_reaches_its_capacity():
    results = run(portal(column="HEM 500", beam="HEB 200", load=0))
    case, section = results.verdict.cases[0], Catalogue().find("HEM 500")
    yielding = (
        section.wpl_y * 275e3 * 4 / (6 * E * section.iy) * (1 - case.curve.compression.max() / (section.area * 275e3))
    )
    for state, multiple in (("O", 1), ("LS", 6), ("NC", 8)):
        reached = case.reached[state]
        assert case.curve.deformations_at(reached.displacement)[reached.site] == pytest.approx(
            multiple * yielding, rel=1e-5
        )


def test_a_member_with_no_capacity_is_named_and_ends_the_curve_as_it_yields():
    """The hinging beam adds its shear to the load on the leeward column, which then carries 0.34 of its squash load."""
    load = 0.34 * COLUMN.area * 275e3 - 2 * Catalogue().find("IPE 400").wpl_y * 275e3 / 6
    project = portal("IPE 400", load=0, axial_interaction=True, doubler_plates=True, column_restraints=True, ag=0.15)
    loads = (ColumnLoad(1, 1, load, 0), ColumnLoad(1, 2, load, 0))
    results = run(replace(project, column_loads=loads, storeys=(Storey(3, 0, 0),)))
    case = results.verdict.governing("NC")
    assert Member("column", 0, 1) in case.without_capacity or Member("column", 0, 0) in case.without_capacity
    assert "base yields, with no capacity" in case.reached["NC"].cause
    assert case.reached["NC"].displacement == case.reached["O"].displacement
    assert any("column storey 1, line 1 (N = 0.34 Npl" in warning for warning in results.warnings)
    assert not results.verdict.passed


def test_hazard_scales_with_return_period_and_importance():
    spectra = site_spectra(
        replace(portal(ag=0.2, importance_class="III"), hazard=(Hazard("O", 95), Hazard("NC", ag=0.4)))
    )
    assert [spectrum.ag for spectrum in spectra.values()] == pytest.approx(
        1.2 * np.array([0.07965, 0.11696, 0.2, 0.4]), rel=1e-3
    )


@pytest.mark.parametrize(
    ("calibration", "storeys", "changes", "words"),
    [
        ("global", 7, {"gamma_s": 0.91}, "pole"),
        ("global", 23, {}, "Psi2"),
        ("ordinary", 1, {}, "Psi2"),
        ("special", 7, {"alpha_y": 10.0}, "undefined"),
        ("special", 7, {"alpha_y": 0.0}, "undefined"),
        ("ordinary", 7, {"gamma_s": 0.7}, "negative"),
    ],
)
def test_the_regression_is_guarded(calibration, storeys, changes, words):
    given = {"delta_y": 0.16, "H_0": 24.5, "alpha_max": 9.76, "alpha_y": 6.0, "gamma_s": 0.3} | changes
    with pytest.raises(OutsideDomain, match=words):
        mechanism_rotation(calibration, False, storeys, 4, 0.06, **given)


@pytest.mark.parametrize("seed", range(12))
def test_trilinear_points_are_ordered_and_below_the_exact_multiplier(seed):
    results = run(random_existing(seed))
    curve = results.trilinear
    assert (np.diff(curve.displacement) >= 0).all()
    assert curve.alpha.min() >= 0 and curve.alpha.max() <= results.limit[curve.direction].alpha0 * (1 + 1e-9)
    nassar = {c.limit_state: c.capacity_g for c in results.spectral if c.method == "Nassar-Krawinkler"}
    assert nassar["NC"] >= nassar["LS"]


def test_given_forces_cannot_weaken_the_codes_distribution_nor_the_code_theirs():
    def shears(forces, masses):
        storeys = tuple(Storey(3.2, 15, 10, force, mass) for force, mass in zip(forces, masses, strict=True))
        return evaluation_of(replace(case_a_built(), storeys=storeys)).earthquake

    bottom_heavy = shears((500, 1, 1, 1, 1), (70,) * 5)
    assert bottom_heavy.effects.storey_shear == pytest.approx(
        (504, *bottom_heavy.code_shear * np.array([14, 12, 9, 5]) / 15)
    )
    top_heavy = shears((100, 100, 100, 100, 800), (110, 70, 70, 70, 20))
    assert top_heavy.method == MODAL
    assert top_heavy.effects.storey_shear == pytest.approx((1200, 1100, 1000, 900, 800))


def test_a_class_3_member_ends_the_curve_at_its_elastic_resistance():
    results = run(portal(beam="HEA 280", column="HEB 400", load=0, steel_grade="S355"))
    beam, column = (Catalogue().find(name) for name in ("HEA 280", "HEB 400"))
    ratio, case = (beam.iy / 6) / (column.iy / 4), results.pushover[1]
    shear = beam.wel_y * 355e3 / (2 * 3 * ratio / (6 * ratio + 1))
    assert 100 * case.curve.alpha_at(case.reached["NC"].displacement) == pytest.approx(shear)
    assert case.without_capacity == {Member("beam", 0, 0): "class 3"}
    assert results.bilinear[1].ultimate_displacement == results.bilinear[1].yield_displacement


def test_the_confidence_factor_lowers_no_action():
    plain, doubted = (run(case_a_built(confidence_factor=factor)) for factor in (1.0, 1.35))
    assert float(doubted.demands.capacity_factor) == pytest.approx(float(plain.demands.capacity_factor))
    assert doubted.detailing.panels[1].shear == pytest.approx(plain.detailing.panels[1].shear)
    assert doubted.detailing.connections[0].moment == pytest.approx(plain.detailing.connections[0].moment)
    assert check(doubted, "Beam shear at hinges").demand == pytest.approx(check(plain, "Beam shear at hinges").demand)


@pytest.mark.parametrize("row", [Hazard("NC", ag=0.1), Hazard("NC", 100), Hazard("O", ag=0.5)])
def test_a_hazard_that_does_not_rise_is_refused(row):
    with pytest.raises(InputError, match=r"Hazard, entry 1.*must rise"):
        run(replace(portal(ag=0.3), hazard=(row,)))
