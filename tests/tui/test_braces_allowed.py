"""`Braces allowed` keeps naming the same bays when the structure is edited."""

from dataclasses import replace

import pytest

from tests.added.jobs import BUILDING, FRAME
from tests.existing.schemes import asked
from tpmc_designer.tui import edits
from tpmc_designer.tui.building import reshaping
from tpmc_designer.validation import find_problems


@pytest.mark.parametrize(
    ("edit", "index", "text", "after"),
    [
        (edits.add_bay, 0, "Bay 2", "Bay 3"),
        (edits.remove_bay, 0, "2", "Bay 1"),
        (edits.add_bay, 1, "Bay 1", "Bay 1"),
        (edits.add_bay, 0, "", ""),
    ],
)
def test_it_follows_the_bays_of_a_frame(edit, index, text, after):
    assert edit(asked(FRAME, 1.0, braces_allowed=text), index).settings.braces_allowed == after


def test_removing_the_only_bay_that_is_allowed_does_not_allow_the_others():
    narrower = edits.remove_bay(asked(FRAME, 1.0, braces_allowed="Bay 1"), 0)
    assert [problem.column for problem in find_problems(narrower)] == ["Braces allowed"]


def test_it_follows_a_grid_line_that_is_renamed():
    before = asked(BUILDING, 1.0, braces_allowed="B1-B2")
    renamed = replace(before, grid=(*before.grid[:-1], replace(before.grid[-1], line="N")))
    assert reshaping.with_rows_carried(before, renamed).settings.braces_allowed == "N1-N2"
