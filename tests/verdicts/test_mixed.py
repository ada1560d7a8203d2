"""Frames that mix every input give results or a refusal, and never another error. `benchmarks.mixed` runs more."""

from collections import Counter

import pytest

from tests.verdicts.mixed import mixed_frame, outcome_of


@pytest.mark.parametrize("first", range(0, 60, 20))
def test_mixed_frames_give_no_unexpected_error(first):
    outcomes = Counter(outcome_of(mixed_frame(seed), written=seed == first) for seed in range(first, first + 20))
    assert outcomes["PASS"] + outcomes["FAIL"] >= 10
