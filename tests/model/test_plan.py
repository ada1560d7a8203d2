"""A building's grid, the places on it, and the members that its rows describe."""

import pickle
from dataclasses import replace

import pytest

from tpmc_designer import FrameRow, GridLine, InputError, JointRow, MemberRow
from tpmc_designer.model.places import PlaceError
from tpmc_designer.model.plan import Plan, Span
from tpmc_designer.structure.joints import JointType

from .plans import FLOOR, PERIMETER, building, grid

PLAN = Plan.of(grid(), [None, "A1:B4, B1-C2"])


def names(places, plan=PLAN):
    return " ".join(sorted(map(plan.name, places)))


def members(job, kind, storey=0):
    return {part.where(job.plan): x for part, x in job.schedule.items() if (part.kind, part.storey) == (kind, storey)}


def types(entry):
    return [joint.type.value for joint in entry.joints]


@pytest.mark.parametrize(
    ("texts", "columns", "spans"),
    [
        (["B2", "b 2", "2B", "B/2", "B-2", "column B2"], "B2", ""),
        (["B2-B3", "B3 – B2", "B2 to B3", "B2:B3", "from B2 to B3"], "B2 B3", "B2-B3"),
        (["B", "B1-B4", "line B", "b,"], "B1 B2 B3 B4", "B1-B2 B2-B3 B3-B4"),
        (["2", "2.0", "Grid line 2"], "A2 B2 C2", "A2-B2 B2-C2"),
        (["1, 2", "1 and 2", "1 to 2", "2-1", "lines 1; 2"], "A1 A2 B1 B2 C1 C2", "A1-B1 A2-B2 B1-C1 B2-C2"),
        (["A1:B2", "B1:A2"], "A1 A2 B1 B2", "A1-A2 A1-B1 A2-B2 B1-B2"),
    ],
)
def test_places(texts, columns, spans):
    for place in map(PLAN.place, texts):
        assert (names(place.crossings), names(place.spans)) == (columns, spans)


def test_an_empty_place_is_all():
    assert PLAN.place(None) == PLAN.place("All")
    assert (len(PLAN.place("").crossings), len(PLAN.place("").spans)) == (12, 17)


@pytest.mark.parametrize("text", ["D", "5", "B5", "B2-B9", "A1-B2", "A to 3 to 4", "A,,B", "Bay 7", "-", "B" * 500])
def test_a_wrong_place(text):
    with pytest.raises(PlaceError):
        PLAN.place(text)


def test_lines_are_ordered_by_position_and_may_have_any_names():
    plan = Plan.of(grid((12, 0, 6), (0, 5), ["12", "1", "X2"], ["2", "A'"]), [None])
    assert plan.names == (("1", "X2", "12"), ("2", "A'"))
    assert plan.place("1/2").crossings == {(0, 0)}  # and not the line 12
    for crossing in plan.columns(0):
        assert plan.place(plan.name(crossing)).crossings == {crossing}


def test_a_name_with_two_meanings_is_not_guessed():
    plan = Plan.of(grid((0, 6), (0, 5), ["1", "11"], ["12", "2"]), [None])
    with pytest.raises(PlaceError, match="two crossings"):
        plan.place("112")


def test_an_l_shaped_floor():
    assert (PLAN.area(0), PLAN.area(1)) == (18 * 12, 18 * 5 + 6 * 7)
    assert names(PLAN.columns(0) - PLAN.columns(1)) == "C3 C4"
    assert names(PLAN.spans(1) - PLAN.outline(1)) == "A2-B2 A3-B3 B1-B2"
    assert sum(map(PLAN.length, PLAN.outline(1))) == 2 * (18 + 12)
    assert (PLAN.bounds(1, 0), PLAN.bounds(1, 1), PLAN.length(Span(1, (0, 1)))) == ((0, 18), (0, 12), 7)


@pytest.mark.parametrize("text", ["A", "A1", "A1:A4", "A to C"])
def test_an_extent_is_made_of_rectangles(text):
    with pytest.raises(PlaceError, match="opposite corners"):
        PLAN.extent(text)


def test_what_is_half_entered_is_left_out_of_the_drawing():
    job = building(
        grid=(*grid(), GridLine("D"), GridLine("E", 1, 2)),
        storeys=(FLOOR, replace(FLOOR, extent="A1:Z9")),
        frames=(FrameRow("Z", joints="rigid"),),
        joint_rows=(JointRow("beam", "A", end="Z", type="rigid"),),
    )
    assert (job.plan.names, job.plan.floors[1]) == (PLAN.names, frozenset())
    assert (len(job.schedule), job.system(0)) == (12 + 17, "cantilever")


def test_all_that_frames_does_not_name_is_pinned():
    job = building()
    rigid = [name for name, beam in members(job, "beam", 1).items() if beam.takes_moment]
    assert sorted(rigid) == ["A1-A2", "A2-A3", "A3-A4", "C1-C2", "C2-C3", "C3-C4"]
    assert {name: x.pattern.name for name, x in members(job, "brace").items()} == {"A1-B1": "X", "A4-B4": "X"}
    assert {name[0] for name, column in members(job, "column").items() if column.takes_moment} == {"A", "C"}
    assert all(column.joints == () for column in members(job, "column", 1).values())
    assert (job.system(0), job.system(1), job.designs_anything) == ("moment", "braced", True)


def test_a_later_row_overrides_only_its_filled_cells():
    rows = FrameRow("A1-A2", braces="V CHS 139.7x5"), FrameRow("A", 2, "RBS"), FrameRow("1", 2, braces="none")
    job = building(frames=(*PERIMETER, *rows))
    assert [types(members(job, "beam", storey)["A1-A2"]) for storey in (0, 1)] == [["rigid"] * 2, ["RBS"] * 2]
    assert {name: x.section for name, x in members(job, "brace", 1).items()} == {"A1-A2": "CHS 139.7x5", "A4-B4": None}
    assert job.system(0) == "dual"


def test_a_row_selects_only_members_that_exist():
    job = building(storeys=(FLOOR, replace(FLOOR, extent="A1:C3")))
    assert (list(members(job, "brace", 1)), len(members(job, "column", 1))) == (["A1-B1"], 9)


def test_members():
    rows = (
        MemberRow("column", section="HEB 200"),
        MemberRow("column", "B2-B3", 1, steel="S355", web_along="y"),
        MemberRow("beam", section="IPE 300"),
        MemberRow("brace", section="CHS 139.7x5"),
    )
    job = building(member_rows=rows)
    changed = {name: (x.section, x.steel, x.web) for name, x in members(job, "column").items() if x.steel}
    assert changed == dict.fromkeys(["B2", "B3"], ("HEB 200", "S355", 1))
    assert (job.designs_anything, job.setting("purpose")) == (False, None)


def test_joints():
    rows = (
        JointRow("base", "B2", type="rigid"),
        JointRow("beam", "A2", type="pinned"),
        JointRow("beam", "C", end="C1", stiffness=3e4, moment=90),
        JointRow("beam", "B2-C2", end="C2", type="rigid"),
    )
    job = building(joint_rows=rows)
    beams, columns = members(job, "beam"), members(job, "column")
    assert (types(beams["A1-A2"]), types(beams["A2-A3"])) == (["rigid", "pinned"], ["pinned", "rigid"])
    assert types(beams["B2-C2"]) == ["pinned", "rigid"]
    assert [(joint.stiffness, joint.moment) for joint in beams["C1-C2"].joints] == [(3e4, 90), (None, None)]
    assert [columns[name].joints[0].type for name in ("A2", "B2")] == [JointType.PINNED, JointType.RIGID]


def test_a_web_lies_along_the_moment_frame_else_along_the_braced_bay():
    assert [name for name, column in members(building(), "column").items() if column.web] == ["B1", "B4"]


def test_columns_in_two_frames_are_shared_out_symmetrically():
    job = building(grid=grid((0, 6, 12, 18), (0, 6, 12, 18)), frames=(FrameRow("all", joints="rigid"),))
    webs = {part.at: entry.web for part, entry in job.schedule.items() if part.kind == "column"}
    assert sum(webs.values()) == 8
    assert all(webs[i, j] == webs[3 - i, j] == webs[i, 3 - j] for i, j in webs)


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, (4, 4, "DCM")),
        ({"ductility_class": "DCM"}, (4, 4, "DCM")),
        ({"ductility_class": "DCH"}, (6, 4, "DCH")),
        ({"ductility_class": "DCL"}, (1.5, 1.5, "DCL")),
        ({"behaviour_factor": 1.5}, (1.5, 1.5, "DCL")),
        ({"behaviour_factor": 3, "behaviour_factor_x": 5}, (5, 3, "DCH")),
    ],
)
def test_the_behaviour_factor_of_each_direction(settings, expected):
    found = [building(**settings).setting(x) for x in ("behaviour_factor_x", "behaviour_factor_y", "ductility_class")]
    assert tuple(found) == expected


def test_an_unknown_joint_is_never_taken_as_pinned():
    with pytest.raises(InputError):
        building(frames=(FrameRow("A", joints="bolted"),)).system(0)


def test_a_building_goes_to_another_process():
    job = building()
    assert job.schedule == pickle.loads(pickle.dumps(job)).schedule
