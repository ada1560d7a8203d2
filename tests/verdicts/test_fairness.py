"""Ordinary jobs that were refused, failed or overweight, and pages that misled."""

import re
from dataclasses import replace
from itertools import product

import pytest

from tests.verdicts.cases import check, page_one, project_of, ratios, results_of
from tests.verdicts.mixed import outcome_of
from tpmc_designer import run
from tpmc_designer.assessment.curves.trilinear import frames as trilinear
from tpmc_designer.outputs.json_results import results_dict


@pytest.mark.parametrize("name", ["unbraced_ground", "unbraced_top"])
def test_a_frame_with_an_unbraced_storey_has_results(name):
    assert outcome_of(project_of(name), written=True) in ("PASS", "FAIL")


@pytest.mark.parametrize("braced", list(product((False, True), repeat=3))[1:])
def test_any_storeys_of_a_rigid_frame_may_lack_braces(braced):
    project = project_of("unbraced_top")
    cut = {name: getattr(project, name)[:3] for name in ("storeys", "beams", "columns")}
    braces = tuple(project.braces[0] if has else (None,) * 3 for has in braced)
    assert outcome_of(replace(project, **cut, braces=braces)) in ("PASS", "FAIL")


def test_a_trilinear_curve_with_no_value_does_not_stop_the_run(monkeypatch):
    monkeypatch.setattr(trilinear, "moment_trilinear", lambda *_: 1 / 0)
    project = project_of("sld_decides")
    assert outcome_of(project, written=True) == "PASS"
    assert not run(project).trilinear.calibrated


def test_a_new_frames_page_one_shows_only_what_decides():
    results = results_of("chevron_forces")
    words, keys = page_one(results), [state["limit_state"] for state in results_dict(results)["limit_states"]]
    assert results.passed and keys == ["FO", "O", "LS", "LS_EN1998_3", "NC"]
    assert f"{results.risk_index:.3f}" not in words
    assert "EN 1998-3 in full is not met" in words and words.count("not met") == 1


def test_a_new_frame_has_no_risk_index_on_page_one_and_a_key_for_each_row():
    results = results_of("reserve_ratio")
    words = page_one(results).lower()
    assert "risk index" not in words and "collapse multiplier" not in words
    assert ratios(results)["LS_EN1998_3"] == pytest.approx(0.72, abs=0.03)
    assert len(ratios(results)) == len(results.limit_states)


def test_a_shed_says_what_it_takes_for_granted():
    results = results_of("shed")
    held, suction = results.conditions
    assert results.passed and "top flange" in held and "Unheld, the beam storey 1, bay 1" in held
    assert "suction is not checked" in suction
    assert not run(project_of("shed", floor_restraint=20.0)).passed


def test_the_base_shear_that_is_worked_is_the_one_that_is_used():
    modal, static = results_of("school").earthquake, results_of("own_period").earthquake
    assert (modal.behaviour_factor, modal.base_shear) == pytest.approx((3.2, 540), abs=0.5)
    assert sum(shear**2 for *_, shear in modal.modal_terms) ** 0.5 == pytest.approx(modal.base_shear, rel=0.005)
    assert float(static.steps[-1]) == pytest.approx(static.base_shear)


def test_the_checks_take_the_frames_own_period():
    own, approximate = results_of("own_period"), results_of("own_period", period="approximate")
    assert (own.elastic.modes.periods[0], own.earthquake.base_shear) == pytest.approx((1.03, 211), rel=0.005)
    drifts = [check(results, "Damage-limitation drift").utilisation for results in (own, approximate)]
    assert drifts == pytest.approx([0.995, 1.67], abs=0.001)


def test_the_design_says_what_tpmc_costs_a_frame_of_low_ductility():
    results = results_of("dcl_with_tpmc")
    without = re.search(r"TPMC adds steel.*code without TPMC. This passes with (\d+) kg", page_one(results))
    assert results.passed and int(without[1]) <= 8174


def test_a_national_annex_may_allow_a_behaviour_factor_of_2_in_dcl():
    results = results_of("dcl_q2")
    assert results.passed and results.earthquake.behaviour_factor == 2
    assert any("above the 1.5" in warning and "National Annex" in warning for warning in results.warnings)
    beyond = replace(results.built_project, settings=replace(results.project.settings, behaviour_factor=2.1))
    assert not check(run(beyond), "Behaviour factor").passed


def test_an_existing_chevron_props_its_beam():
    results = results_of("chevron_propped")
    assert results.passed
    assert check(results, "Beam bending, gravity").utilisation == pytest.approx(0.38, abs=0.015)
    heavier = tuple(replace(storey, gk=2 * storey.gk) for storey in results.project.storeys)
    assert check(run(replace(results.project, storeys=heavier)), "Beam bending, gravity").passed


@pytest.mark.parametrize(("use_class", "passes"), [("II", True), ("IV", False)])
def test_under_ntc_sld_decides_only_in_use_class_iv(use_class, passes):
    results = results_of("sld_decides", importance_class=use_class)
    found = ratios(results)
    assert (found["O"], found["LS"], found["NC"]) == pytest.approx((0.83, 2.65, 2.87), abs=0.011)
    assert results.passed is passes


def test_an_existing_frames_page_one_has_no_rules_for_new_ones():
    words = page_one(results_of("sld_decides"))
    assert "NTC 2018 8.3" in words and "Risk index" in words
    assert not any(absent in words for absent in ("Behaviour factor", "TPMC", "EN 1998-3 verdict", "SLD"))


def test_a_frame_that_buckles_under_gravity_has_no_seismic_verdict():
    assert outcome_of(project_of("pinned_old"), written=True) == "FAIL"
    results = results_of("pinned_old")
    document = results_dict(results)
    assert document["risk_index"] is None and results.risk_index is None
    assert not any(state["passed"] or state["ratio"] for state in document["limit_states"])
    assert "no seismic verdict" in page_one(results) and "Risk index" not in page_one(results)
