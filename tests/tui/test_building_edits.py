"""What is done on the plan gives few and plain rows, and the rows follow the grid and the storeys."""

import random
from dataclasses import replace

import pytest

from tpmc_designer.errors import InputError
from tpmc_designer.model import bracing, place_words
from tpmc_designer.model.building import FrameRow, GridLine
from tpmc_designer.model.plan import AXES
from tpmc_designer.model.project import JointRow, MemberRow
from tpmc_designer.tui.building import placing, reshaping, tables
from tpmc_designer.tui.paste import pasted
from tpmc_designer.validation import find_problems
from tpmc_designer.workbook.samples import BUILDING_SAMPLES

OFFICE, L_SHAPED = BUILDING_SAMPLES["office_building"], BUILDING_SAMPLES["l_shaped_building"]
BARE = replace(OFFICE, frames=())
DETAILED = replace(
    L_SHAPED,
    frames=(*L_SHAPED.frames, FrameRow("lines B to C", "1 and 2", "rigid")),
    member_rows=(MemberRow("column", "B1-B3, E2", "3", "HEB 300"), MemberRow("beam", "A2:C4", None, "IPE 400")),
    joint_rows=(JointRow("beam", "B2-B4", "1", "B3", "pinned"), JointRow("base", "2", type="pinned")),
)


def beams(building, where, storeys=None):
    return placing.beams_at(building, building.plan.place(where).spans, storeys or range(len(building.storeys)))


def by_position(building):
    """Every member, by where it stands in space."""
    plan = building.plan
    return {
        (part.kind, part.storey, plan.point(part.at), part.kind != "column" and plan.point(part.span.end)): entry
        for part, entry in building.schedule.items()
    }


def regridded(building, grid):
    return reshaping.with_rows_carried(building, replace(building, grid=tuple(grid)))


def renamed(building, names):
    return regridded(building, (replace(line, line=names.get(line.line, line.line)) for line in building.grid))


def test_span_by_span_gives_the_rows_that_an_engineer_wrote():
    building = BARE
    for where in ("D4-D5", "A2-A3", "A1-A2", "D1-D4", "A3-A5"):
        building = placing.with_joints(building, beams(building, where), "rigid")
    for storey in range(5):
        for where in ("B5-C5", "B1-C1"):
            building = placing.with_braces(building, beams(building, where, [storey]), bracing.X)
    assert building.frames == OFFICE.frames


def test_a_dual_frame_a_gap_and_a_range_of_storeys():
    building = placing.with_braces(OFFICE, beams(OFFICE, "A2-A3", [0, 1, 2]), bracing.INVERTED_V)
    building = placing.with_joints(building, beams(building, "D3-D4, B5-C5"), "pinned")
    building = placing.with_joints(building, beams(building, "B1-C1"), "RBS")
    assert building.frames == (
        FrameRow("A, D1-D3, D4-D5", "all", "rigid"),
        FrameRow("A2-A3", "1 to 3", braces="inverted V"),
        FrameRow("B1-C1", "all", "RBS", "X"),
    )


def test_a_line_keeps_its_name_where_a_setback_cuts_it_short():
    building = placing.with_joints(L_SHAPED, beams(L_SHAPED, "A, E"), "rigid")
    assert building.frames[0] == FrameRow("A, E", "all", "rigid")


def test_a_brace_keeps_its_section_and_a_wrong_row_stays_as_typed():
    wrong = FrameRow("Z9", "all", "rigid")
    building = replace(
        BARE,
        frames=(wrong, FrameRow("B1-C1", None, None, "CHS 139.7x5")),
        member_rows=(MemberRow("brace", "1", steel="S235"),),
    )
    building = placing.with_braces(building, beams(building, "B1-C1"), bracing.V)
    assert building.frames == (FrameRow("B1-C1", "all", None, "V CHS 139.7x5"), wrong)
    building = placing.with_braces(building, beams(building, "B1-C1"), bracing.V)
    assert (building.frames, building.member_rows) == ((wrong,), ())


@pytest.mark.parametrize("seed", range(4))
def test_placing_changes_the_chosen_spans_and_no_other(seed):
    chance, building = random.Random(seed), L_SHAPED
    wanted = {beam: ["pinned", None] for beam in beams(building, "all")}
    for beam in beams(building, "A2-A3, D1-D2, B1-C1, A4-B4"):
        wanted[beam][1] = bracing.X
    for _ in range(12):
        spans = chance.sample(sorted(building.plan.spans(0)), 5)
        chosen = placing.beams_at(building, spans, chance.sample(range(4), chance.randint(1, 4)))
        what = chance.choice(["rigid", "RBS", "pinned", bracing.V, bracing.FALLING])
        building = (placing.with_joints if isinstance(what, str) else placing.with_braces)(building, chosen, what)
        for beam in chosen:
            joint, brace = wanted[beam]
            wanted[beam] = [what, None if what == "pinned" else brace] if isinstance(what, str) else [joint, what]
        members = building.schedule
        assert wanted == {
            beam: [members[beam].joints[0].type, getattr(members.get(beam._replace(kind="brace")), "pattern", None)]
            for beam in wanted
        }


def test_an_extent_names_its_panels_in_few_rectangles():
    plan, chance = L_SHAPED.plan, random.Random(0)
    assert [place_words.extent_text(plan, floor) for floor in plan.floors] == [s.extent for s in L_SHAPED.storeys]
    assert place_words.extent_text(plan, plan.extent("A1:E5")) is None
    assert place_words.extent_text(plan, plan.extent("A1:E2, B2:D5")) == "A1:E2, B2:D5"
    for _ in range(30):
        panels = set(chance.sample(sorted(plan.extent(None)), 9))
        assert plan.extent(place_words.extent_text(plan, panels)) == panels


def test_no_column_is_left_in_the_air_by_a_panel():
    corner, inner = OFFICE.plan.extent("C4:D5"), OFFICE.plan.extent("B2:C3")
    cut = placing.with_panels_toggled(OFFICE, corner, [2])
    assert [storey.extent for storey in cut.storeys] == [None] * 2 + ["A1:C5, C1:D4"] * 3
    assert not find_problems(cut)
    assert placing.with_panels_toggled(cut, corner, [4]) == OFFICE
    atrium = placing.with_panels_toggled(OFFICE, inner, [0])
    assert [bool(storey.extent) for storey in atrium.storeys] == [True] + [False] * 4
    with pytest.raises(InputError):
        placing.with_panels_toggled(OFFICE, OFFICE.plan.extent(None), [4])


def test_a_web_that_is_turned_back_leaves_no_row():
    line, one = OFFICE.plan.place("3").crossings, OFFICE.plan.place("B1").crossings
    turned = placing.with_webs_turned(placing.with_webs_turned(OFFICE, line), one)
    assert turned.member_rows == (MemberRow("column", "B1", web_along="x"), MemberRow("column", "3", web_along="y"))
    assert placing.with_webs_turned(placing.with_webs_turned(turned, line), one) == OFFICE


@pytest.mark.parametrize("names", [{"B": "K"}, {"3": "2a"}, {"A": "E", "E": "A", "1": "2", "2": "1"}, {"C": "10"}])
def test_renamed_lines_leave_the_same_building(names):
    after = renamed(DETAILED, names)
    assert not find_problems(DETAILED) and not find_problems(after)
    assert after.schedule == DETAILED.schedule


@pytest.mark.parametrize("name", ["A", "B, C", None])
def test_a_name_that_no_row_could_use_is_refused(name):
    with pytest.raises(InputError):
        renamed(DETAILED, {"B": name})


@pytest.mark.parametrize("index", range(10))
def test_a_line_that_is_added_and_removed_leaves_the_same_building(index):
    wider = reshaping.with_rows_carried(DETAILED, reshaping.add_line(DETAILED, index))
    assert not find_problems(wider)
    assert [wider.plan.area(storey) for storey in range(4)] == [DETAILED.plan.area(storey) for storey in range(4)]
    before, now = by_position(DETAILED), by_position(wider)
    assert all(now[place] == before[place] for place in now.keys() & before.keys() if place[0] != "column")
    back = reshaping.with_rows_carried(wider, reshaping.remove_line(wider, index + 1))
    assert back.schedule == DETAILED.schedule


def test_a_new_line_does_not_join_a_range_of_frames():
    wider = reshaping.with_rows_carried(DETAILED, reshaping.add_line(DETAILED, 6))
    assert wider.grid[7] == GridLine("Ba", y=9.0)
    assert wider.frames[2].where == "B, C"
    assert reshaping.add_line(OFFICE, 4).grid[5] == GridLine("6", x=30.0)


def test_a_removed_line_takes_only_what_stood_on_it():
    after = regridded(DETAILED, (line for line in DETAILED.grid if line.line != "3"))
    assert [storey.extent for storey in after.storeys[2:]] == ["A1:C5, C1:E2", "A1:C4, C1:D2"]
    assert [row.where for row in after.frames] == ["D1-D2", "B1-C1, A4-B4", "lines B to C"]
    assert [row.where for row in after.member_rows] == ["B1-B2, E2", "A2:C4"]
    assert after.joint_rows == DETAILED.joint_rows[1:]


def test_a_line_that_is_half_entered_changes_no_other_row():
    for x in (None, 0.0):
        grid = [replace(line, x=x) if line.line == "2" else line for line in DETAILED.grid]
        assert regridded(regridded(DETAILED, grid), DETAILED.grid) == DETAILED


def test_a_pasted_grid_keeps_the_frames_on_their_lines():
    lines = [*((str(n + 1), 0, 7 * n) for n in range(6)), *((name, 1, 5 * n) for n, name in enumerate("ABCD"))]
    block = [[name, *(str(at) if axis == own else "" for own in (0, 1))] for name, axis, at in lines]
    after = reshaping.with_rows_carried(OFFICE, pasted(OFFICE, tables.grid, block, 0, 1))
    assert after.grid == tuple(GridLine(name, **{AXES[axis]: at}) for name, axis, at in lines)
    assert after.frames == OFFICE.frames


def test_rows_follow_their_storeys():
    taller = reshaping.add_storey(DETAILED, 0)
    assert (taller.frames[2].storeys, taller.member_rows[0].storeys) == ("1 to 3", "4")
    assert reshaping.remove_storey(taller, 0).schedule == DETAILED.schedule
    lower = reshaping.remove_storey(DETAILED, 2)
    assert lower.member_rows == DETAILED.member_rows[1:] and not find_problems(lower)
