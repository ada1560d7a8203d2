"""Frames that passed, and must not. The figures are hand solutions."""

from dataclasses import replace

import numpy as np
import pytest

from tests.frames import evaluation_of, portal
from tests.verdicts.cases import check, page_one, project_of, ratios, results_of
from tpmc_designer import Project, Settings, Storey, run
from tpmc_designer.assessment.checks.flanges import (
    STATIONS,
    buckling_resistance,
    criticality_bound,
    hogging_criticality,
)
from tpmc_designer.assessment.checks.panels import panel_shear
from tpmc_designer.elements.members import members_of
from tpmc_designer.model.frame import Layout


def test_gravity_preloads_an_existing_chevron():
    results = results_of("chevron_preload")
    curve, found = results.pushover[1].curve, ratios(results)
    assert curve.events[0].kind == "buckles"
    assert curve.events[0].alpha * curve.forces.sum() == pytest.approx(150, rel=0.02)
    assert (found["O"], found["LS"], found["NC"]) == pytest.approx((0.8, 0.7, 0.4), abs=0.08)
    assert results.status == "FAIL"


@pytest.mark.parametrize(
    ("name", "situation", "shear", "resistance"),
    [("panel_dch", "seismic", 3219, 1291), ("panel_gravity", "gravity", 900, 740)],
)
def test_a_web_panel_is_checked_in_every_situation(name, situation, shear, resistance):
    row = check(results_of(name), f"Web panel shear, {situation}")
    assert (row.demand, row.resistance) == pytest.approx((shear, resistance), rel=0.015)
    assert row.decides and results_of(name).status == "FAIL"


def test_a_web_panel_under_wind_has_its_first_order_shear_and_more():
    """The check adds second order, the sway imperfection and the patterns of imposed load."""
    results = results_of("panel_wind")
    states = evaluation_of(project_of("panel_wind")).states.unfactored
    g, q, w = (states.stresses[states.by_name()[case]] for case in "GQW")
    first_order = panel_shear(results.frame, (1.35 * g + 1.05 * q + 1.5 * w)[None]).value.max()
    row = check(results, "Web panel shear, wind")
    assert (first_order, row.resistance) == pytest.approx((811, 740), abs=1)
    assert row.demand > first_order and results.status == "FAIL"


def test_a_new_dual_frames_beam_is_classified_and_checked_with_its_axial_force():
    results, beam = results_of("dual_beam"), "beam storey 1, bay 2"
    assert check(results, "Beam section class", beam).demand == 3
    assert check(results, "Beam as a strut, pushover", beam).utilisation == pytest.approx(1.1, abs=0.1)
    assert results.status == "FAIL"


def test_a_hogging_bottom_flange_is_a_condition():
    """Under its moments alone the middle roof beam has Mcr of 399 kNm. Its axial force lowers that a little."""
    evaluation = evaluation_of(project_of("hogging_flange"))
    states, beams, model = evaluation.states.gravity, evaluation.structure.beams, evaluation.structure.beam_model
    moments = np.array([model.moments_at(states.stresses, states.loads.beams, x * beams.length) for x in STATIONS])
    hogging = -states.stresses[:1, evaluation.structure.topology.beam_right]
    critical = hogging / hogging_criticality(beams, moments[:, :1], 0 * hogging)
    used = hogging / buckling_resistance(beams, critical).value
    assert (hogging[0, 4], critical[0, 4], used[0, 4]) == pytest.approx((535, 399, 1.74), rel=0.005)
    results = results_of("hogging_flange")
    assert max(flange.utilisation for flange in results.detailing.bottom_flanges) > used[0, 4]
    assert "bottom flange is restrained" in page_one(results)


def test_a_bottom_flange_under_uniform_moment_buckles_as_the_closed_solution_says():
    """A beam that twists about its held top flange (Trahair, 1993)."""
    beams = members_of(run(portal()).frame, "beam")
    arm, (e, g) = (beams.h - beams.tf) / 2, (210e6, 81e6)
    critical = (g * beams.it + np.pi**2 * e * (beams.iw + beams.iz * arm**2) / 36) / (2 * arm)
    found = hogging_criticality(beams, np.full((len(STATIONS), 1, 1), -100.0), np.zeros((1, 1)))
    assert 100 / found[0] == pytest.approx(critical)
    assert hogging_criticality(beams, np.full((len(STATIONS), 1, 1), 100.0), np.zeros((1, 1))) == 0


def test_the_bound_that_clears_a_bottom_flange_is_on_the_safe_side():
    beams, source = members_of(run(portal()).frame, "beam"), np.random.default_rng(0)
    left, right, sag = source.uniform(-300, 300, (3, 200, 1))
    x = STATIONS[:, None, None]
    forces = left * (1 - x) + right * x + 4 * sag * x * (1 - x), source.uniform(0, 500, (200, 1))
    assert (criticality_bound(beams, *forces) >= hogging_criticality(beams, *forces)).all()


def test_purlins_leave_a_beam_to_buckle_between_them():
    """An IPE 300 in S275 under uniform moment over 3 m: Mcr is 251 kNm, and chi 0.80 on curve b."""
    assert "Beam lateral-torsional buckling, gravity" not in {row.name for row in run(portal()).checks}
    row = check(run(portal(floor_restraint=3.0)), "Beam lateral-torsional buckling, gravity")
    assert row.resistance == pytest.approx(0.80 * 628.4e-6 * 275e3, rel=0.01)


def test_leaning_load_keeps_its_permanent_and_imposed_parts():
    project = project_of("leaning_factor")
    storey = project.storeys[0]
    area = storey.floor_area / project.settings.frames
    line = (1.35 * storey.gk + 1.05 * storey.qk) * sum(project.spans)
    expected = line + area * (1.35 * storey.gk_area + 1.05 * storey.qk_area)
    layout = Layout.of(project)
    assert layout.factored_weights(layout.combinations.wind[1])[0] == pytest.approx(expected)
    assert check(results_of("leaning_factor"), "Beam bending, wind").utilisation == pytest.approx(1.25, rel=0.04)


def test_class_3_columns_resist_elastically_at_a_joint():
    row = check(results_of("class3_columns"), "Strong column, weak beam")
    assert (row.resistance, row.utilisation) == pytest.approx((783, 1.20), rel=0.005)


@pytest.mark.parametrize(("force", "passes"), [(272, True), (283, False)])
def test_a_bowing_cantilever_bears_what_twice_its_height_gives(force, passes):
    """By EN 1993-1-1 6.3.1 with Lcr = 2 h it bears 280 kN."""
    project = project_of("column_bowing")
    loads = tuple(replace(load, gk=force / 1.35 - 3.0) for load in project.column_loads)
    results = run(replace(project, column_loads=loads))
    assert results.demands.forces["column"]["N_U"] == pytest.approx(force, abs=0.5)
    assert results.passed is passes
    assert not results_of("column_bowing").passed


def test_doubler_plates_add_one_web_thickness_at_most():
    results = results_of("thick_doublers")
    assert max(panel.doubler for panel in results.detailing.panels) == pytest.approx(0.0135)
    row = check(results, "Web panel shear, seismic")
    flanges = 0.300 * 0.024**2 * 345e3 / (0.5 - 0.016)  # what stiffeners add: b tf2 fy / z
    assert row.demand / (row.resistance - flanges) == pytest.approx(1.5, abs=0.05)
    assert results.status == "FAIL"


def test_no_limit_state_lies_beyond_a_strut():
    project = Project(
        (Storey(3.5, 8, 3),) * 2,
        (8,),
        Settings(purpose="existing"),
        (("IPE 270",),) * 2,
        (("HEB 260", "HEB 260"),) * 2,
        (("X CHS 168.3x10",),) * 2,
    )
    case = run(project).pushover[1]
    assert case.whole.base_shear.max() == pytest.approx(1540, rel=0.01)
    assert case.curve.base_shear.max() == pytest.approx(1240, rel=0.02)
    assert case.reached["NC"].displacement == pytest.approx(case.curve.displacement[-1])
    assert case.reached["NC"].site.member.kind == "beam"


def test_a_brittle_web_panel_sets_the_risk_index():
    results = results_of("brittle_index")
    assert results.risk_index == pytest.approx(0.45, abs=0.02)
    assert "web panel" in results.limit_states[2].cause and not results.limit_states[2].passed


def test_an_old_frames_doublers_count_within_the_same_limit():
    results = results_of("old_doublers")
    assert max(panel.doubler for panel in results.detailing.panels) == pytest.approx(0.0085)
    assert results.status == "FAIL" and not check(results, "Web panel shear, pushover").passed
