"""Haunches and base springs, against OpenSees: in the exported scripts, and in the referee."""

import pytest

pytest.importorskip("openseespy.opensees", reason="OpenSeesPy is absent", exc_type=(ImportError, RuntimeError))

from tests.opensees import script_gaps
from tests.opensees_building import periods
from tests.referee.comparison import UPHELD, ruling
from tpmc_designer import run

from .jobs import frame, results_of, solved


def test_the_script_of_a_frame_agrees():
    period, peak = script_gaps(results_of(frame()))
    assert abs(period) < 0.005 and abs(peak) < 0.01


def test_the_script_of_a_building_has_the_same_periods():
    results = solved("building")
    assert periods(results.built_project) == pytest.approx(results.modes.periods[:3], rel=0.005)


def test_the_referee_upholds_a_haunched_frame():
    assert ruling(run(results_of(frame(spans=(6.0,))).built_project)).outcome == UPHELD
