"""Links in the report's drawings and words."""

from dataclasses import replace

import numpy as np
import pytest

from tests.devices.cases import PATTERNS, bay, designed, frame, office, with_rows
from tests.devices.test_hand_solutions import ECCENTRIC, INVERTED_Y
from tpmc_designer import MemberRow, run
from tpmc_designer.report.writer import render_html


@pytest.mark.parametrize("make", [frame, office])
def test_an_inverted_y_may_be_added_to_an_existing_structure(make):
    job = designed(make, "inverted Y").built_project.with_setting("purpose", "existing")
    results = run(with_rows(job, MemberRow("brace", status="new")))
    assert "vertical link" in render_html(results)
