"""What a link passes to the members around it, by hand."""

from dataclasses import replace
from math import hypot, pi, sqrt

import pytest

from tests.devices.cases import HEIGHT, MASS, SPAN, bay
from tests.devices.test_hand_solutions import ECCENTRIC, INVERTED_Y, IPE_500, M_L, V_L
from tests.frames import evaluation_of
from tpmc_designer import JointRow, run

HARDENED = 1.25 * 1.5


def test_a_link_carries_the_floors_force_on_to_the_next_braced_bay():
    """The last two of four bays share the force F. The first of them gets 5/8 F from its left, and passes 1/8 F on."""
    one = bay(ECCENTRIC, length=0.8, axial_deformation=False)
    row = replace(
        one, spans=(SPAN,) * 4, beams=(("HEB 200",) * 4,), columns=(("HEB 300",) * 5,),
        braces=((None, None, ECCENTRIC, ECCENTRIC),), storeys=(replace(one.storeys[0], gk=1e-3),),
    )  # fmt: skip
    forces = evaluation_of(row).demands.links
    whole = forces["V_Ed"].sum() * SPAN / one.storeys[0].height
    assert forces["N_Ed"] == pytest.approx([3 / 8 * whole, 1 / 8 * whole], rel=1e-3)


def hung(length=0.45, **settings):
    """An HEB 200 under an IPE 500, which takes 0.25 m of its length."""
    return bay(INVERTED_Y, "IPE 500", length, "HEB 200", **settings)


def test_a_vertical_link_turns_over_its_clear_length():
    results = run(hung(ductility_class="DCM"))
    (link,), forces = results.detailing.links, results.demands.links
    assert link.rotation == pytest.approx(forces["d_r"][0] * (1 - 1 / forces["q"][0]) / 0.2)
    results = run(hung(purpose="existing"))
    elastic = V_L * (results.elastic.modes.periods[0] / 2 / pi) ** 2 / MASS
    assert results.verdict.cases[0].check("LS").capacity_m == pytest.approx(elastic + 0.08 * 0.2, rel=2e-3)


def test_the_clear_length_makes_a_vertical_link_short():
    """An HEB 200 is short up to 0.8 Ml / Vl = 0.462 m."""
    (link,) = run(hung(0.7, ductility_class="DCM")).detailing.links
    assert (link.ratio, link.rotation_capacity) == pytest.approx((0.45 * V_L / M_L, 0.08))


def test_a_long_vertical_link_delivers_the_shear_of_a_hinge_at_its_beams_flange():
    forces, shear = evaluation_of(hung(1.0, ductility_class="DCM")).demands.forces, HARDENED * M_L / 0.75
    assert forces["brace"]["N_c"][0] == pytest.approx(shear * hypot(SPAN / 2, HEIGHT - 1.0) / SPAN, rel=1e-3)
    assert forces["beam"]["M_link"][0] == pytest.approx(2.0 * SPAN**2 / 8 + shear * 1.0 / 2, rel=1e-3)
    assert forces["column"]["N_braces"] == pytest.approx(shear * 1.0 / SPAN, rel=1e-3)


@pytest.mark.parametrize(("joint", "check"), [("pinned", "Beam shear, seismic"), ("rigid", "Beam shear at hinges")])
def test_the_beam_above_a_vertical_link_bears_the_shear_of_its_couple(joint, check):
    results = run(replace(hung(ductility_class="DCM"), joint_rows=(JointRow("beam", type=joint),)))
    (row,), ends = (row for row in results.checks if row.name == check), 2 * 355e3 * IPE_500.wpl_y * (joint == "rigid")
    assert float(row.demand) == pytest.approx(2.0 * SPAN / 2 + (HARDENED * V_L * 0.45 + ends) / SPAN, rel=1e-3)


def test_the_joint_of_a_vertical_link_and_the_web_panel_above_it():
    results, shear = run(hung(ductility_class="DCM")), 1.1 * HARDENED * V_L
    (link,) = results.detailing.links
    assert (link.joint_shear, link.joint_moment) == pytest.approx((shear, 0.2 * shear))
    assert link.panel_shear == pytest.approx(0.2 * shear / 0.185)
    assert link.panel_resistance == pytest.approx(0.9 * 5987e-6 * 355e3 / sqrt(3), rel=2e-3)
    assert any("beam's web above it" in condition for condition in results.conditions)
