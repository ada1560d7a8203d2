"""Slips in a building's input that give a sound, but different, building."""

from dataclasses import replace

import pytest

from tests.report.buildings import L_SHAPED, SYMMETRIC
from tpmc_designer import FrameRow, GridLine, MemberRow
from tpmc_designer.validation import doubts, find_problems


def with_lines(*positions):
    lettered = [line for line in SYMMETRIC.grid if line.y is not None]
    return replace(SYMMETRIC, grid=(*(GridLine(str(n), x=x) for n, x in enumerate(positions, 1)), *lettered))


@pytest.mark.parametrize(
    ("positions", "doubted"),
    [((0, 7, 5), True), ((0, 6, 7.5), True), ((0, 6, 12), False), ((12, 6, 0), False), ((0, 6, 7.5, 13.5), False)],
)
def test_spacings_in_place_of_distances_are_doubted(positions, doubted):
    assert any("not its spacing" in text for text in doubts(with_lines(*positions))) is doubted


def test_lettered_lines_under_x_are_sent_to_y():
    grid = tuple(GridLine(line.line, x=line.x if line.y is None else line.y) for line in SYMMETRIC.grid)
    (problem,) = find_problems(replace(SYMMETRIC, grid=grid))
    assert (problem.sheet, problem.column, grid[problem.row - 1].line) == ("Grid", "x", "A")


def test_a_pattern_under_joints_is_sent_to_braces():
    (problem,) = find_problems(replace(SYMMETRIC, frames=(*SYMMETRIC.frames, FrameRow("B", joints="X"))))
    assert problem.column == "Joints" and "under Braces" in str(problem)


def test_an_exception_above_the_general_row_is_doubted():
    exception = MemberRow("column", "B2", section="HEB 200")
    assert not doubts(replace(SYMMETRIC, member_rows=(*SYMMETRIC.member_rows, exception)))
    (text,) = doubts(replace(SYMMETRIC, member_rows=(exception, *SYMMETRIC.member_rows)))
    assert "Entry 1" in text and "entry 2 overrides" in text


def test_a_missing_section_of_an_existing_building_is_named():
    forgotten = replace(L_SHAPED, member_rows=L_SHAPED.member_rows[:2])
    (text,) = set(doubts(forgotten)) - set(doubts(L_SHAPED))
    assert "braces have no section" in text and "A1-B1" in text
