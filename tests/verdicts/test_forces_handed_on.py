"""The forces on connections and foundations are those of the states in which the members are checked."""

from math import hypot

import pytest

from tests.verdicts.cases import check, results_of


def connection(results, member):
    return next(each for each in results.detailing.connections if str(each.member) == member)


def test_a_joint_gets_second_order_and_the_imperfection():
    results, beam = results_of("sway_forces"), "beam storey 1, bay 2"
    assert connection(results, beam).moment == pytest.approx(326, rel=0.025)
    assert connection(results, beam).moment == pytest.approx(check(results, "Beam bending, wind", beam).demand)
    reactions = results.reactions.combinations["1.35 G + 1.05 Q + 1.5 W, to the left"]
    assert 83 <= reactions[2].horizontal <= results.detailing.foundations[2].shear  # 42 kN to first order
    assert results.detailing.foundations[2].shear < check(results, "Column shear, wind").demand


def test_a_chevrons_connection_and_base_get_its_share_of_gravity():
    results, brace = results_of("chevron_forces", period="approximate"), "brace storey 1, bay 2"
    axial = connection(results, brace).axial
    assert axial == pytest.approx(check(results, "Brace buckling, seismic", brace).demand)
    leaning = results.frame.layout.floor_weights.sum() / 200 / 2 * hypot(3, 3.5) / 3  # the imperfection's share
    assert axial == pytest.approx(253 + leaning, rel=0.01)
    assert results.reactions.combinations["1.35 G + 1.5 Q"][1].horizontal == pytest.approx(108, rel=0.035)
    assert results.detailing.foundations[1].shear == pytest.approx(165 + leaning * 3 / hypot(3, 3.5), rel=0.02)


def test_the_foot_of_a_v_is_compressed():
    results = results_of("v_footing")
    footing = results.detailing.foundations[2]
    assert footing.label == "middle of bay 2"
    assert results.reactions.combinations["1.35 G + 1.5 Q"][2].vertical == pytest.approx(234, rel=0.05)
    assert footing.seismic.compression == pytest.approx(123, rel=0.05)
    assert footing.compression >= footing.gravity > 234


def test_foundations_envelop_the_wind():
    footing = results_of("wind_uplift").detailing.foundations[1]
    assert (footing.uplift, footing.shear) == pytest.approx((810, 525), rel=0.03)
    assert footing.seismic.uplift == 0


def test_ntc_takes_the_analysis_times_its_overstrength_and_shows_the_mechanism_beside_it():
    outer, inner, *_ = results_of("school").detailing.foundations
    assert (inner.moment, outer.uplift) == pytest.approx((453, 0), rel=0.03)
    assert (inner.mechanism.moment, outer.mechanism.uplift) == pytest.approx((2238, 721), abs=1)


def test_ec8_takes_the_analysis_times_the_braces_overstrength():
    footing = results_of("dual_beam").detailing.foundations[1]
    assert (footing.uplift, footing.mechanism.uplift) == pytest.approx((1570, 3235), rel=0.01)
