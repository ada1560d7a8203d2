"""Links and buckling-restrained braces against hand solutions, and against published periods."""

from math import hypot, pi, sqrt

import pytest

from tests.devices.cases import HEIGHT, MASS, PUBLISHED, SPAN, bay, published
from tests.frames import evaluation_of
from tpmc_designer import run
from tpmc_designer.assessment.actions.behaviour import unseen_strength
from tpmc_designer.sections import Catalogue

E, G = 210e6, 81e6
ECCENTRIC, INVERTED_Y = "eccentric SHS 150x150x8", "inverted Y SHS 150x150x8"
V_L, M_L = 355e3 * 0.009 * 0.185 / sqrt(3), 355e3 * 0.2 * 0.015 * 0.185  # of an HEB 200: 341.3 kN and 197.0 kNm
HEB_200, TUBE, IPE_500 = (Catalogue().find(name) for name in ("HEB 200", "SHS 150x150x8", "IPE 500"))
CORE = "BRB / 2000 mm2"


def period(flexibility):
    return 2 * pi * sqrt(MASS * flexibility)


@pytest.mark.parametrize(
    ("project", "shear"),
    [
        (bay(ECCENTRIC, length=0.8), V_L * SPAN / HEIGHT),
        (bay(ECCENTRIC, length=2.0), 2 * M_L / 2.0 * SPAN / HEIGHT),
        (bay(INVERTED_Y, "IPE 500", 0.4, "HEB 200"), V_L),
        (bay(INVERTED_Y, "IPE 500", 1.0, "HEB 200"), M_L / 1.0),
        (bay(CORE, behaviour_factor=4), 710 * SPAN / hypot(SPAN, HEIGHT)),
    ],
)
def test_limit_analysis_pushover_and_tpmc_give_the_shear_at_which_the_device_yields(project, shear):
    results = run(project)
    for side in (1, -1):
        assert 100 * results.limit[side].alpha0 == pytest.approx(shear, rel=1e-4)
        assert 100 * results.pushover[side].curve.alpha.max() == pytest.approx(shear, rel=1e-3)
    assert 100 * results.mechanisms[0].alpha0 == pytest.approx(shear, rel=1e-4)
    assert results.is_global


@pytest.mark.parametrize("e", [0.8, 2.0])
def test_the_period_with_a_horizontal_link_by_virtual_work(e):
    """A unit force gives the link a shear of h / L. The columns are stiff along their length."""
    shear, side = HEIGHT / SPAN, (SPAN - e) / 2
    diagonal, moment = hypot(side, HEIGHT), shear * e / 2
    bending = moment**2 * SPAN / (3 * E * HEB_200.iy)
    shearing = (shear**2 * e + 2 * (moment / side) ** 2 * side) / (G * HEB_200.h * HEB_200.tw)
    braces = 2 * (diagonal / side / 2) ** 2 * diagonal / (E * TUBE.area)
    found = evaluation_of(bay(ECCENTRIC, length=e, axial_deformation=False)).elastic.modes.periods[0]
    assert found == pytest.approx(period(bending + shearing + braces), rel=1e-3)


def test_the_period_with_a_vertical_link_by_virtual_work():
    e = 0.4
    diagonal = hypot(SPAN / 2, HEIGHT - e)
    link = e**3 / (3 * E * HEB_200.iy) + e / (G * HEB_200.h * HEB_200.tw)
    beam = e**2 * SPAN / (12 * E * IPE_500.iy) + e**2 / SPAN / (G * IPE_500.h * IPE_500.tw)
    braces = 2 * (diagonal / SPAN) ** 2 * diagonal / (E * TUBE.area)
    found = evaluation_of(bay(INVERTED_Y, "IPE 500", e, "HEB 200", axial_deformation=False)).elastic.modes.periods[0]
    assert found == pytest.approx(period(link + beam + braces), rel=1e-3)


@pytest.mark.parametrize(("e", "capacity"), [(0.92, 0.08), ((0.924 + 1.732) / 2, 0.05), (1.74, 0.02)])
def test_the_rotation_capacity_falls_from_a_short_link_to_a_long_one(e, capacity):
    (link,) = run(bay(ECCENTRIC, length=e)).detailing.links
    assert (link.shear, link.moment) == pytest.approx((341.3, 197.0), abs=0.05)
    assert link.rotation_capacity == pytest.approx(capacity, abs=1e-4)


def test_a_short_links_overstrength_stiffeners_and_the_force_in_its_diagonals():
    results = run(bay(ECCENTRIC, length=0.8, ductility_class="DCM"))
    (link,), forces = results.detailing.links, results.demands.links
    assert link.overstrength == pytest.approx(1.5 * V_L / forces["V_Ed"][0])
    assert (link.spacing, link.thickness, link.sides) == (pytest.approx(30 * 0.009 - 0.2 / 5), 0.01, 1)
    assert link.restraint == pytest.approx(0.06 * 355e3 * 0.2 * 0.015)
    at_yield = V_L * SPAN / HEIGHT / 2 * hypot(2.6, HEIGHT) / 2.6
    assert results.demands.forces["brace"]["N_t"][0] == pytest.approx(1.1 * 1.25 * 1.5 * at_yield, rel=1e-3)


def test_an_existing_link_ends_the_capacity_curve_at_its_rotation():
    """It turns L / e times as far as the storey drifts."""
    results = run(bay(ECCENTRIC, length=0.4, purpose="existing"))
    case = results.verdict.cases[0]
    elastic = V_L * SPAN / HEIGHT * (results.elastic.modes.periods[0] / 2 / pi) ** 2 / MASS
    assert case.check("LS").capacity_m == pytest.approx(elastic + 0.08 * 0.4 / SPAN * HEIGHT, rel=2e-3)


def test_the_schedule_of_a_restrained_brace():
    results, length = run(bay(CORE, behaviour_factor=4, axial_deformation=False)), hypot(SPAN, HEIGHT)
    (brace,), stiffness = results.detailing.restrained_braces, 1.3 * E * 2000e-6 / length
    assert results.elastic.modes.periods[0] == pytest.approx(period((length / SPAN) ** 2 / stiffness), rel=1e-3)
    assert (brace.stiffness, brace.yield_force) == pytest.approx((stiffness, 710))
    assert (brace.tension, brace.compression) == pytest.approx((1.25 * 1.35 * 710, 1.25 * 1.35 * 1.2 * 710))
    assert brace.tested_stroke == pytest.approx(0.025 * brace.yielding_length)
    assert any("qualified by test" in condition for condition in results.conditions)


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_first_periods_of_zsarnoczay_and_vigh(name):
    assert evaluation_of(published(name)).elastic.modes.periods[0] == pytest.approx(PUBLISHED[name][0], rel=0.05)


def test_the_brittle_parts_around_an_old_vertical_link_meet_what_it_delivers_from_the_beams_flange():
    built = evaluation_of(bay(INVERTED_Y, "IPE 500", 1.0, "HEB 200", purpose="existing")).frame
    assert unseen_strength(built) == pytest.approx(1.5 * 1.0 / (1.0 - 0.25))
