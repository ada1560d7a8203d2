"""Wind in its combinations, against hand solutions."""

from dataclasses import replace
from math import cos, hypot, sin, sqrt

import pytest

from tests.assessment.checks.frames import Checked, section, with_storeys
from tests.assessment.verdict_frames import five_storeys, under_ntc
from tests.frames import portal, with_settings
from tpmc_designer import run
from tpmc_designer.assessment.actions.combinations import load_combinations
from tpmc_designer.model.checks import GRAVITY_AND_WIND
from tpmc_designer.model.frame import Layout

BEAM, COLUMN = section("IPE 300"), section("HEB 300")
RATIO = (BEAM.iy / 6) / (COLUMN.iy / 4)
STIFFNESS = 24 * 210e6 * COLUMN.iy / 4**3 * (6 * RATIO + 1) / (6 * RATIO + 4)


def stability_functions(compression):
    """A column's end moments for a unit rotation of one end, in EI / h: at that end, and at the other."""
    u = 4 * sqrt(compression / (210e6 * COLUMN.iy))
    divisor = 2 - 2 * cos(u) - u * sin(u)
    return u * (sin(u) - u * cos(u)) / divisor, u * (u - sin(u)) / divisor


def windy(wind, gk=20, qk=10, **settings):
    return with_storeys(portal(**settings), gk=gk, qk=qk, wind=wind, mass=None, force=None)


@pytest.mark.parametrize("second_order", [False, True])
def test_a_portal_by_hand(second_order):
    """By slope deflection. To second order, the columns bow under their force in the gravity combination."""
    checked = Checked(windy(40, second_order=second_order))
    near, far = stability_functions(3 * (27 + 15)) if second_order else (4, 2)
    turn = (near + far) / (near + 6 * RATIO)  # of the knee, for a unit rotation of the column's chord
    head, foot = 6 * RATIO * turn, near + far - far * turn
    stiffness = 2 * (head + foot) * 210e6 * COLUMN.iy / 4**3
    knee, base = 2 * head / (head + foot), 2 * foot / (head + foot)  # kNm for 1 kN
    gravity_knee = 6**2 / 12 * near / (near + 2 * RATIO)  # for 1 kN/m

    def lateral(load, wind):
        return (wind + 6 * load / 200) / (1 - second_order * 6 * load / 4 / stiffness)

    cases = [(load, lateral(load, wind)) for load, wind in ((27 + 15, 0.9 * 40), (27 + 10.5, 1.5 * 40), (20, 1.5 * 40))]
    columns = checked.forces["column"]
    assert checked["Beam bending, wind"].demand == pytest.approx(max(q * gravity_knee + h * knee for q, h in cases))
    assert checked["Beam shear, wind"].demand == pytest.approx(max(3 * q + h * knee / 3 for q, h in cases))
    assert columns["N_W"] == pytest.approx(max(3 * q + h * knee / 3 for q, h in cases))
    assert columns["M_foot_W"] == pytest.approx(max(q * gravity_knee * far / near + h * base for q, h in cases))
    assert (checked["Storey sway, wind"].demand, checked["Storey sway, wind"].resistance) == pytest.approx(
        (40 / STIFFNESS, 4 / 300)
    )
    assert {table.group for name, table in checked.tables.items() if "wind" in name} == {GRAVITY_AND_WIND}


def test_the_combinations():
    def factors(project):
        return [
            tuple(round(factor, 9) for factor in combination[1:4])
            for combination in load_combinations(Layout.of(project))
        ]

    assert factors(portal()) == [(1.35, 1.5, 0)]
    assert factors(windy(10))[1:] == [(1.35, 1.5, 0.9), (1.35, 1.05, 1.5), (1, 0, 1.5)]
    assert factors(windy(10, psi2=0.8))[2] == (1.35, 1.5, 1.5)  # storage


def test_no_wind_gives_no_wind_checks_and_frames_share_it():
    assert not [name for name in Checked(portal()).tables if "wind" in name]
    assert Checked(windy(80, frames=2))["Storey sway, wind"].demand == pytest.approx(40 / STIFFNESS)


def test_the_sway_limit_fails_even_an_existing_frame():
    project = windy(50, purpose="existing", ag=0.05)
    assert run(project).passed
    assert not run(with_settings(project, wind_sway_limit=1000)).passed


def test_wind_that_would_yield_a_brace_is_said():
    checked = Checked(replace(windy(200, beam="IPE 450", ag=0.05), braces=(("CHS 88.9x3.2",),)))
    assert checked["Brace strength, wind"].demand == pytest.approx((300 + 6 * 37.5 / 200) * hypot(6, 4) / 6)
    assert "Brace buckling, wind" not in checked.tables
    assert any(text.startswith("Wind, not the earthquake") and "300 kN against" in text for text in checked.warnings)
    assert any("would yield the brace storey 1, bay 1" in text for text in checked.warnings)


def test_wind_buckles_a_v_and_yields_a_beam():
    braced = Checked(replace(windy(100, beam="IPE 450"), braces=(("inverted V CHS 88.9x3.2",),)))
    assert any("would buckle the brace" in text for text in braced.warnings)
    assert any("would yield the beam" in text for text in Checked(windy(150)).warnings)
    assert Checked(windy(2)).warnings == ()


def test_ntc_limits_the_top_sway_unless_a_limit_is_entered():
    project = with_storeys(under_ntc(five_storeys()), wind=30.0)
    assert Checked(project)["Top sway, wind"].resistance == pytest.approx(16 / 500)
    assert "Top sway, wind" not in Checked(with_settings(project, wind_sway_limit=400)).tables
