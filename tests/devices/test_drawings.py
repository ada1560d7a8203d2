"""Links in the report's drawings and words."""

from math import dist

import numpy as np
import pytest

from tests.assessment.verdict_frames import under_ntc
from tests.devices.cases import bay, with_rows
from tests.devices.test_hand_solutions import ECCENTRIC, INVERTED_Y
from tpmc_designer import MemberRow, run
from tpmc_designer.document.drawings.elevation import Elevation
from tpmc_designer.report.writer import render_html


def test_an_inverted_y_may_be_added_to_an_existing_structure():
    job = bay(INVERTED_Y, "IPE 500", 0.6, "HEB 200", purpose="existing")
    results = run(with_rows(job, MemberRow("brace", status="new")))
    assert "vertical link" in render_html(results)


@pytest.mark.parametrize("job", [bay(ECCENTRIC, length=0.8), bay(INVERTED_Y, "IPE 500", 0.6, "HEB 200")])
def test_the_diagonals_keep_their_length_as_a_link_turns(job):
    built = run(job).frame
    view, (brace,) = Elevation(built, 200.0), built.layout.members("brace")

    def lengths():
        return [dist(*line) for line in view.diagonals(brace).values()]

    at_rest, view.shifts = lengths(), np.array([0.0, 1.0])
    assert lengths() == pytest.approx(at_rest, abs=0.02)


@pytest.mark.parametrize(("code", "clause"), [("EC8", "6.8.3"), ("NTC2018", "7.5.6")])
def test_the_members_around_a_link_are_checked_by_its_own_clause(code, clause):
    job = bay(ECCENTRIC, length=0.8, ductility_class="DCM")
    results = run(job if code == "EC8" else under_ntc(job))
    cited = {row.name: row.clause for row in results.checks}
    for name in ("Brace strength", "Brace buckling, seismic", "Beam buckling, seismic", "Column shear, seismic"):
        assert clause in cited[name]
    assert "then loses strength" not in render_html(results)
