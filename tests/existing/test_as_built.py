"""Old braces and plated members, against the cases of release 0.2 and against OpenSees."""

from dataclasses import replace

import pytest

from tests import as_built
from tests.verdicts.cases import project_of
from tpmc_designer import run
from tpmc_designer.assessment.pushover.index import Mechanism


def test_a_slender_x_is_no_longer_ended_by_its_buckled_diagonal():
    """Untied, its curves stop soon after that. Their end is a lower bound, and no loss of strength."""
    untied = run(project_of("slender_x"))
    first, *others = untied.index.mechanisms
    assert first.mechanism is Mechanism.BRACE_COMPRESSION and first.ratio < 0.16
    assert not any(row.reached for row in others)

    tied = run(replace(untied.project, joint_rows=(as_built.TIES,)))
    assert tied.index.governing.mechanism is Mechanism.BRACE_TENSION and tied.index.ratio > others[0].ratio > 0.4


@pytest.mark.parametrize("make", [as_built.old_frame, as_built.plated_frame])
@pytest.mark.parametrize("seed", range(3))
def test_a_frame_follows_opensees(make, seed):
    pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))
    from tests.opensees import gaps

    found = gaps(make(seed))
    assert found.period < 0.01 and found.curve < 0.03 and found.followed > 0.999


@pytest.mark.parametrize("seed", [0, 3])
def test_a_building_follows_opensees(seed):
    pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))
    from tests.building.peer_gaps import elastic_gaps, push_gaps, seeded_case

    building = as_built.old_building(seed)
    assert elastic_gaps(building).periods < 0.01
    assert abs(push_gaps(building, seeded_case(2 * seed)).peak) < 0.03
