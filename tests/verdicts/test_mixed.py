"""Frames that mix every input give results or a refusal, and never another error. `benchmarks.mixed` runs more."""

from collections import Counter

import pytest

from tests.verdicts.mixed import mixed_frame, outcome_of
from tpmc_designer import run


@pytest.mark.parametrize("first", range(0, 60, 20))
def test_mixed_frames_give_no_unexpected_error(first):
    outcomes = Counter(outcome_of(mixed_frame(seed), written=seed == first) for seed in range(first, first + 20))
    assert outcomes["PASS"] + outcomes["FAIL"] >= 10


def test_wind_that_governs_only_a_web_panel_is_named():
    (warning,) = (text for text in run(mixed_frame(377)).warnings if text.startswith("Wind, and not the earthquake"))
    assert "sizes web panels on floor" in warning
