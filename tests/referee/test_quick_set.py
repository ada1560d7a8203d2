"""Small frames that only just pass. `python -m benchmarks.referee --seed N` shows one in detail."""

import pytest

pytest.importorskip("openseespy.opensees", reason="OpenSeesPy is absent", exc_type=(ImportError, RuntimeError))

from tpmc_designer import run

from .boundary import PRECISION, just_passing, scaled
from .capacity import Share
from .comparison import OVERTURNED, SOFTER, UNDECIDED, UPHELD, Peaks, Ruling, ruling
from .path import FELL, STALLED
from .seeded import SMALL_SEEDS, kind_of


@pytest.mark.parametrize("seed", [*SMALL_SEEDS, 79, 165, 1000, 1005, 2000, 2001, 3000, 3001, 4000, 4001, 4003])
def test_the_referee_upholds_a_pass(seed):
    found = ruling(just_passing(seed))
    assert found.outcome == UPHELD, (kind_of(seed), found.least_share, found.worst_peaks)


def test_a_seeded_frame_only_just_passes():
    results = just_passing(1)
    assert results.passed
    assert not results.project.designs_anything
    assert not run(scaled(results.project, kind_of(1).scaled, PRECISION)).passed


@pytest.mark.parametrize(
    ("share", "share_stop", "ours", "peak_stop", "outcome"),
    [
        (0.96, FELL, 109, FELL, UPHELD),
        (0.94, FELL, 100, FELL, OVERTURNED),
        (1.10, FELL, 111, FELL, OVERTURNED),
        (0.94, FELL, 100, STALLED, OVERTURNED),
        (0.50, STALLED, 100, FELL, UNDECIDED),
        (1.10, STALLED, 100, FELL, UPHELD),
        (1.10, FELL, 100, STALLED, UNDECIDED),
    ],
)
def test_only_a_converged_run_decides(share, share_stop, ours, peak_stop, outcome):
    found = Ruling((Share(share, "gravity", share_stop),), (Peaks(1, 0.1, ours, 100, peak_stop),))
    assert found.outcome == outcome


@pytest.mark.parametrize(("own_peak", "outcome"), [(100, OVERTURNED), (105, SOFTER)])
def test_a_referee_that_is_as_strong_only_at_a_greater_sway_does_not_uphold_a_pass(own_peak, outcome):
    assert Ruling((Share(1.1, "gravity", FELL),), (Peaks(1, 0.1, 112, 100, FELL, own_peak),)).outcome == outcome
