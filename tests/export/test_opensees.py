"""The product against its exported OpenSeesPy script. benchmarks/validation.py does the same on many more frames."""

import re
from dataclasses import replace

import numpy as np
import pytest

from tests import opensees
from tests.dynamic.cases import noise
from tests.export.cases import AWKWARD, awkward, mixed, setback
from tests.frames import case_a_built, frame_of, portal
from tests.opensees_history import history, mixed_frame
from tpmc_designer import JointRow, run
from tpmc_designer.analysis.history.solver import DynamicModel
from tpmc_designer.export.opensees import write_opensees
from tpmc_designer.sections import Catalogue
from tpmc_designer.workbook.samples import SAMPLES

pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))


def test_the_script_itself_meets_the_hand_solution_of_a_portal():
    script = opensees.peer(frame_of(portal(load=10)), np.array([100.0]), 0.3)
    beam, column = (Catalogue().find(name).wpl_y * 275e3 for name in ("IPE 300", "HEB 300"))
    assert max(script.pushover()[1]) == pytest.approx(2 * (beam + column) / 400, rel=2e-3)


@pytest.mark.parametrize("seed", [0, 1, 3, 4, 10, 13, 17, 23, 27])
def test_periods_and_curves_of_mixed_frames(seed):
    project = opensees.mixed_project(seed)
    gaps = opensees.gaps(project)
    assert gaps.period < 0.005 and gaps.followed > 0.999
    assert gaps.curve < (0.03 if project.braced else 0.01)


def test_the_script_itself_meets_the_hand_solution_of_a_portal_with_its_own_joints():
    """On pinned bases, each column's head is held by its joint and half the beam, in series."""
    joints = JointRow("beam", type="semi-rigid", stiffness=10_000, moment=90), JointRow("base", type="pinned")
    script = opensees.peer(frame_of(replace(portal(load=5), joint_rows=joints)), np.array([100.0]), 0.4)
    beam, column = (Catalogue().find(name).iy * 210e6 for name in ("IPE 300", "HEB 300"))
    flexibility = (4**3 / (3 * column) + 4**2 * (1 / 10_000 + 6 / (6 * beam))) / 2
    assert script.periods() == pytest.approx([2 * np.pi * np.sqrt(20 * flexibility)], rel=1e-3)
    assert max(script.pushover()[1]) == pytest.approx(2 * 90 / 400, rel=3e-3)


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 7, 9, 10, 11, 23])
def test_periods_and_curves_of_frames_with_setbacks_and_their_own_joints(seed):
    project = opensees.irregular_project(seed)
    gaps = opensees.gaps(project)
    assert gaps.period < 0.005 and gaps.followed > 0.999
    assert gaps.curve < (0.03 if project.braced else 0.01)


def test_the_script_of_a_setback_runs_and_agrees_both_ways():
    period, peak = opensees.script_gaps(setback())
    assert abs(period) < 0.005 and abs(peak) < 0.01


def test_a_hinge_on_a_corner_of_its_m_n_curve_does_not_end_the_push():
    gaps = opensees.gaps(case_a_built(base_dog_bones=True))
    assert gaps.followed > 0.999 and gaps.curve < 0.01


@pytest.mark.parametrize(
    ("make", "seed"),
    [
        *((opensees.mixed_project, seed) for seed in (3, 4, 17)),
        *((opensees.irregular_project, seed) for seed in (1, 3, 10, 12)),
    ],
)
def test_time_histories_of_seeded_frames(make, seed):
    frame, ground = mixed_frame(seed, make), noise(seed, duration=3.0, peak=14.0)
    ours, theirs = DynamicModel(frame).shake(ground, 0.01), history(frame, ground, 0.01, 0.0025)
    assert ours.peak_rotations.max() > 0.002
    assert (ours.peak_roof, ours.peak_drift) == pytest.approx((theirs.roof, theirs.drift), rel=0.03)


@pytest.mark.parametrize("name", ["two_storey_assessment", "braced_existing", "office"])
def test_a_samples_script_agrees(name):
    period, peak = opensees.script_gaps(run(SAMPLES[name]))
    assert abs(period) < 0.01 and abs(peak) < 0.03


def test_it_prints_both_programs_and_writes_its_own_figures():
    results = mixed(10)
    found, printed = opensees.run_script(results)
    assert set(found) == {"periods_s", "displacement_m", "alpha", "left"}
    assert len(found["alpha"]) == len(found["displacement_m"]) and found["displacement_m"][0] == 0
    assert re.search(rf"Period 1 \[s\] +{results.elastic.modes.periods[0]:.4f} +{found['periods_s'][0]:.4f}", printed)
    for curve, direction in ((found, 1), (found["left"], -1)):
        ours, theirs = results.pushover[direction].curve.alpha.max(), max(curve["alpha"])
        assert ours == pytest.approx(theirs, rel=0.01)
        assert re.search(rf"Peak multiplier +[\d.]+ +{theirs:.4f}", printed)


def test_the_model_reads_none_of_our_figures(tmp_path):
    text = write_opensees(mixed(10), tmp_path / "frame.opensees.py").read_text(encoding="utf-8")
    model, comparison = text.split("# Part 3.")
    assert "TPMC_" in comparison and "TPMC_" not in model and "tpmc_designer" not in text


def test_the_users_text_stays_text():
    assert opensees.peer(awkward().frame, name=AWKWARD).NAME == AWKWARD
    found, printed = opensees.run_script(awkward())
    assert found["periods_s"] == pytest.approx(awkward().elastic.modes.periods, rel=1e-3)
    assert printed.startswith('Scuola "Città" Ø 北京') and "\x1b" not in printed
