"""Seeded buildings against OpenSeesPy. benchmarks/validate_building.py does the same on many more."""

import pytest

from tests.building.peer_gaps import elastic_gaps, push_gaps, seeded_case
from tests.buildings import seeded_building

pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))


@pytest.mark.parametrize("seed", [2, 3, 7, 11, 20, 28])
def test_periods_frame_shears_and_reactions(seed):
    gaps = elastic_gaps(seeded_building(seed))
    assert max(gaps.periods, gaps.second_order, gaps.shears, gaps.other_shears, gaps.reactions) < 0.01
    assert gaps.weight < 1e-6


@pytest.mark.parametrize("seed", [2, 11, 19])
def test_the_pushover_with_twist_and_column_hinges(seed):
    gaps = push_gaps(seeded_building(seed), seeded_case(seed))
    assert gaps.followed > 0.999 and gaps.twist > 0.05 and gaps.column_hinges
    assert abs(gaps.peak) < 0.03 and abs(gaps.end) < 0.03
