"""The cyclic law of a diagonal, and what time histories of braced frames decide."""

from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from tests.analysis.test_new_element import SLIP, STIFFNESS, Damper
from tests.dynamic.braced import LOOP, area, braced_portal, driven, loop_ratios, seeded_braced, strong_motion
from tests.dynamic.cases import noise, portal, write_peer
from tests.existing.seeded import drawn
from tests.frames import evaluation_of, frame_of, mirrored, with_settings
from tests.report.cases import words
from tests.shared import shared_file
from tpmc_designer import JointRow, MemberRow, RecordFile, run_history, run_ida, write_dynamic_xlsx
from tpmc_designer.analysis.hinges import yield_planes
from tpmc_designer.analysis.history.convergence import converged
from tpmc_designer.analysis.history.solver import DynamicModel
from tpmc_designer.analysis.pushover import push
from tpmc_designer.assessment.pushover.brittle import Failure
from tpmc_designer.dynamic.damage import CauseKind, shaken_and_assessed
from tpmc_designer.dynamic.models import models_of
from tpmc_designer.elements import registry
from tpmc_designer.outputs.json_dynamic import dynamic_dict
from tpmc_designer.report.dynamic import render_dynamic_html

TUBE = "CHS 114.3x5"
SQUASH = np.pi * (114.3 - 5) * 5 * 0.235  # kN, in S235
AT_YIELD = 5 * 235 / 210_000  # m, for a diagonal of 5 m
WEIGHT = 100 * 9.81  # kN


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    return [RecordFile(str(write_peer(tmp_path_factory.mktemp("records") / "r.AT2", 0, duration=4.0)))]


def cycles(*peaks):
    return AT_YIELD * np.concatenate([np.linspace(a, b, 200) for a, b in zip((0, *peaks), peaks, strict=False)])


def assessed(project, ground):
    (model,) = models_of(frame_of(project)).values()
    return shaken_and_assessed(model, ground, 0.01, True)


def with_ends(project, **cells):
    return replace(project, joint_rows=[JointRow("brace", **cells)])


# The law


def test_the_measured_loop():
    """The specimen's peak tension is 12% above the yield force of its stated steel, which the law cannot pass."""
    (_, tension), compression, energy = loop_ratios(shared_file(*LOOP))
    assert tension == pytest.approx(8.25 * 54, rel=0.005)
    assert compression[1] == pytest.approx(compression[0], rel=0.10) and energy[1] == pytest.approx(energy[0], rel=0.20)


@pytest.mark.parametrize("section", ["CHS 60.3x4", TUBE, "CHS 273x12.5", "HEA 160", "2L 70x7", "UPN 120", "rod 24"])
def test_a_steady_push_or_pull_follows_the_law_of_the_pushover(section):
    frame, moved = frame_of(braced_portal(f"X {section}")), AT_YIELD * np.linspace(0.01, 25, 400)
    law = yield_planes(frame).law
    pushed = [law.compression_at(np.array([each]))[0] for each in moved]
    np.testing.assert_allclose(-driven(frame, -moved), pushed, atol=2e-4 * law.yield_force[0])
    pulled = np.minimum(law.stiffness * moved, law.yield_force)
    np.testing.assert_allclose(driven(frame, moved), pulled, atol=1.1e-3 * law.yield_force[0])


def test_a_buckled_diagonal_pinches_lengthens_and_loses_strength():
    path = cycles(-4, 4, -4, 4, -4, 12, 0)
    first, back, second, again, _, far, last = driven(frame_of(braced_portal(f"/ {TUBE}")), path).reshape(7, -1)
    assert 0 < back[100] < 0.5 * SQUASH < again[-1] < back[-1] and far[-1] == pytest.approx(SQUASH, rel=1e-3)
    assert first.min() < 1.5 * second.min() < 0 and first.min() < 1.5 * last.min() < 0


@pytest.mark.parametrize("seed", range(12))
def test_no_history_draws_energy_from_a_diagonal_or_passes_its_strengths(seed):
    rng = np.random.default_rng(seed)
    frame = frame_of(braced_portal(f"X {('CHS 60.3x4', TUBE, 'CHS 273x12.5', 'rod 24')[seed % 4]}"))
    path, law = cycles(*rng.normal(0, rng.choice([1, 5]), 10)), yield_planes(frame).law
    forces = driven(frame, path)
    assert -law.buckling_force[0] * (1 + 1e-9) <= forces.min() and forces.max() <= law.yield_force[0] * (1 + 1e-9)
    assert min(area(path[:count], forces[:count]) for count in range(2, len(path), 20)) >= -1e-9


# The kernel


def explicit_peak(model, ground, shear):
    """A single storey by central differences. `shear` gives the force from the sway, and keeps its own state."""
    step, mass, sway, speed, peak = 2e-4, model.mass[0, 0], 0.0, 0.0, 0.0
    for shake in np.interp(np.arange(0, 6, step), 0.01 * np.arange(len(ground)), ground, right=0.0).tolist():
        speed -= step * (shake + 0.1 * 2 * np.pi / model.first_period * speed + shear(sway) / mass)
        sway += step * speed
        peak = max(peak, abs(sway))
    return peak


def test_rods_agree_with_a_plain_explicit_integration():
    model, ground = DynamicModel(frame_of(braced_portal("X rod 30", mass=30.0))), noise(2, 4.0, peak=6.0)
    squash, longer = np.pi * 15**2 * 0.235, [0.0, 0.0]

    def shear(sway):
        side, elongation = int(sway < 0), 0.8 * abs(sway)
        longer[side] = max(longer[side], elongation - AT_YIELD)
        return np.sign(sway) * 0.8 * squash * max(elongation - longer[side], 0.0) / AT_YIELD

    response = model.shake(ground, 0.01)
    assert response.peak_roof == pytest.approx(explicit_peak(model, ground, shear), rel=0.005)
    assert sorted(response.lengthening[response.braces]) == pytest.approx(sorted(longer), rel=0.01)
    assert min(longer) > AT_YIELD and not response.buckled.any()


def test_rods_that_only_come_taut_do_not_yield():
    project = seeded_braced(0)
    model = DynamicModel(frame_of(replace(project, braces=[["X rod 30"]] * len(project.storeys))))
    for seed, peak in enumerate(np.geomspace(0.003, 0.1, 20)):
        response = model.shake(noise(seed, peak=peak), 0.01)
        assert response.extremes[0, model.structure.topology.diagonals].max() < 100 and not len(response.yielded)


def test_an_element_that_the_kernel_does_not_know_yields_and_reverses(monkeypatch):
    monkeypatch.setattr(registry, "ELEMENTS", (*registry.ELEMENTS, Damper()))
    model, slid = DynamicModel(frame_of(portal("HEM 300", "HEM 300", 8.0, second_order=False))), [0.0]
    bare, ground = model.structure.tangent[0, 0] - STIFFNESS, noise(1, 4.0, peak=9.0)

    def shear(sway):
        slid[0] = min(max(slid[0], sway - SLIP / STIFFNESS), sway + SLIP / STIFFNESS)
        return bare * sway + STIFFNESS * (sway - slid[0])

    response = model.shake(ground, 0.01)
    assert not len(response.hinges) and response.cumulative_rotations[-1] > 1.5 * response.peak_rotations[-1] > 0
    assert response.peak_roof == pytest.approx(explicit_peak(model, ground, shear), rel=0.003)


@pytest.mark.parametrize("pattern", ["X", "inverted V", "V", "\\"])
def test_a_slow_history_of_a_dual_frame_follows_its_pushover(pattern):
    project = braced_portal(f"{pattern} {TUBE}", gk=10.0, hardening=0.05, damping=30.0)
    trial = evaluation_of(replace(project, joints=["rigid"], lines=()))
    curve = push(trial.loaded, trial.pattern("uniform"), 1, sway=0.06)
    ramp = np.linspace(0, -curve.base_shear[-1] / 100, 2000)
    response = DynamicModel(trial.frame).shake(np.r_[ramp, np.full(500, ramp[-1]), ramp[::-4]], 0.02)
    assert response.buckled.any() and response.peak_roof == pytest.approx(0.06, rel=0.01)


@pytest.mark.parametrize("seed", range(10))
def test_braced_frames_balance_converge_and_mirror(seed):
    model = DynamicModel(frame_of(seeded_braced(seed)))
    ground = strong_motion(model, noise(seed, 4.0), 0.01, 4.0, 0.008)
    response, change = converged(model, ground, 0.01)
    assert response.buckled.any() and response.energy.error < 0.001 and change < 0.005
    project = seeded_braced(seed)
    if len(project.spans) == 1:
        twin = DynamicModel(frame_of(mirrored(project))).shake(-ground, 0.01, round(0.01 / response.step))
        np.testing.assert_allclose(twin.peak_drifts, response.peak_drifts, rtol=0.005)


@pytest.mark.parametrize("seed", [0, 1, 2, 4, 7, 11, 12, 17])
def test_existing_frames_of_every_kind_are_shaken_and_judged(seed):
    response, damage = assessed(drawn(seed), noise(seed, 3.0, peak=12.0))
    assert response.energy.error < 0.005 and "FO" in damage.reached


@pytest.mark.parametrize("seed", [47, 107, 122, 131, 794])
def test_diagonals_settle_where_the_beam_of_a_v_has_hinged_or_one_is_all_but_straight(seed):
    response, _ = assessed(drawn(10 * seed + 2), noise(seed, 4.0, peak=(5.0, 10.0, 20.0, 3.0, 8.0)[seed % 5]))
    assert response.buckled.any() and response.energy.error < 0.005


def test_a_braced_frame_agrees_with_fibre_braces():
    pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))
    from tests.opensees_braced import fibre_history

    project = with_settings(braced_portal(gk=10.0, axial_deformation=True, second_order=True), damping_model="mass")
    model = DynamicModel(frame_of(project))
    ground = strong_motion(model, noise(0, 3.0), 0.01, 3.0, 0.006)
    ours = model.shake(ground, 0.01)
    assert ours.buckled.sum() == 2
    assert ours.peak_drift == pytest.approx(fibre_history(project, ground, 0.01, 0.005).drift, rel=0.15)


# The verdict


def collapse_intensity(project, record):
    (curve,) = run_ida(project, records=record).curves
    return curve.collapse


@pytest.mark.parametrize(
    ("brace", "cells", "force", "words"),
    [
        ("X L 70x7", {"type": "tension-only"}, 91.0, "ruptures at its net section"),  # as in the manual
        ("X rod 30", {"force": 100.0}, 100.0, "fails at its connection"),
    ],
)
def test_a_brittle_end_is_collapse_when_the_elastic_force_reaches_it(record, brace, cells, force, words):
    bracket = collapse_intensity(with_ends(braced_portal(brace), **cells), record)
    assert bracket.cause.kind is CauseKind.BRITTLE and words in bracket.cause.where
    assert 0.985 * bracket.below < 0.8 * force / WEIGHT < 1.015 * bracket.above


def test_a_connection_must_bear_the_overstrength_of_its_diagonal(record):
    """With 1.2 times the yield force it fails where an elastic rod would reach that. With 1.4 times it never does."""
    squash = np.pi * 15**2 * 0.235
    weak, strong = (
        collapse_intensity(with_ends(braced_portal("X rod 30"), force=k * squash), record) for k in (1.2, 1.4)
    )
    assert 0.985 * weak.below < 0.8 * 1.2 * squash / WEIGHT < 1.015 * weak.above
    assert strong.cause.kind is CauseKind.BRACE and strong.below > 1.5 * weak.below


def test_the_confidence_factor_does_not_shield_a_brittle_part():
    """The weakened rod yields at 1 / 1.35 of its force, but the struts meet all of it."""
    ground = noise(2, 4.0, peak=6.0)
    plain, doubted = (assessed(braced_portal("X rod 30", mass=30.0, confidence_factor=k), ground)[1] for k in (1, 1.35))
    assert doubted.brittle[Failure.STRUT].utilisation > 1.25 * plain.brittle[Failure.STRUT].utilisation


def test_shortening_ends_an_existing_frame_and_only_warns_of_a_new_one(record):
    old, new = (run_history(braced_portal(purpose=p), records=record, scale=0.7) for p in ("existing", "new"))
    (run,), law = old.runs, yield_planes(old.frame).law
    shortening = -run.response.extreme_rotations[1].min()
    assert old.rotation_check()[0] == pytest.approx(shortening / (4 * law.buckling_force[0] / law.stiffness[0]))
    assert old.failed and new.passed and any("shorten by more" in warning for warning in new.warnings)


def test_a_slender_walled_diagonal_of_an_existing_frame_fails_as_it_buckles(record):
    results = run_ida(braced_portal("X SHS 200x200x5", steel_grade="S355", mass=300.0), records=record)
    (curve,) = results.curves
    assert curve.collapse.below == curve.brackets["FO"].below and "class 4" in curve.collapse.cause.where
    assert any("no capacity in compression" in warning for warning in results.warnings)


def test_a_new_diagonal_has_its_own_steel_and_no_confidence_factor():
    project = braced_portal("X rod 30", mass=30.0, confidence_factor=1.35)
    added = replace(project, joints=["rigid"], member_rows=[MemberRow("brace", status="new")], beams=[["IPE 200"]])
    response, _ = assessed(added, noise(2, 4.0, peak=12.0))
    assert response.extremes[0].max() == pytest.approx(np.pi * 15**2 * 0.355, rel=1e-3)


def test_every_output_tells_of_the_braces(record, tmp_path):
    results = run_history(with_ends(braced_portal(), force=300.0), records=record, scale=1.2)
    text, (found,) = words(render_dynamic_html(results)), dynamic_dict(results)["history"]
    assert "Diagonals that yield or buckle" in text and "Brace connections" in text and "shortens by 4 Δc" in text
    assert found["collapse"]["cause"] == "brittle failure" and not found["hinges"]
    assert [brace["buckled"] for brace in found["braces"]] == [True, True]
    write_dynamic_xlsx(results, tmp_path / "a.xlsx")
    assert {"R Braces", "R Response"} <= set(openpyxl.load_workbook(tmp_path / "a.xlsx").sheetnames)
