"""`none` in the grids, and the sheets `Members` and `Joints`."""

from dataclasses import replace

import pytest

from tpmc_designer import ColumnLoad, JointRow, MemberRow
from tpmc_designer.workbook.reader import read_workbook

from .books import BARE, problems, settings

MEMBERS = ["Kind", "Where", "Storeys", "Section", "Steel"]
JOINTS = ["Kind", "Where", "Storeys", "End", "Type", "Moment [kNm]", "Stiffness [kNm/rad]", "Rotation capacity [rad]"]
SETBACK = {
    "Beams": [["Storey", "Bay 1", "Bay 2"], [3, None, "None"], [2], [1]],
    "Columns": [["Storey", "Line 1", "Line 2", "Line 3"], [3, None, None, " NONE "], [2], [1]],
}
SPRING = ["beam", "all", None, None, "semi-rigid", 150, 20000, 0.03]


def version(number):
    return {"Project": settings(["Format version", number])} if number else {}


def test_none_leaves_a_member_out(book):
    project = read_workbook(book(**SETBACK))
    assert (project.beams[2], project.columns[2], project.source.notes) == ((None, "none"), (None, None, "none"), ())


def test_a_load_on_every_column_is_on_those_that_exist(book):
    headers = ["Storey", "Line", "Gk [kN]"]
    project = read_workbook(book(**SETBACK, **{"Column loads": [headers, ["roof", "all", 10]]}))
    assert project.column_loads == (ColumnLoad(3, 1, 10), ColumnLoad(3, 2, 10))
    found = problems(book(**SETBACK, **{"Column loads": [headers, ["all", 3, 10], [3, 3, 5]]}))
    assert list(found) == ["'Column loads'!B3"]


@pytest.mark.parametrize("stated", [None, 3])
def test_rows_are_read_as_people_type_them(book, stated):
    members = [[*MEMBERS, "Status"], ["Columns", 2, 1, "heb300", 355], ["Beam", "-", "1-2", "-", "fe 430"]]
    joints = [
        ["Kind", "Where", "Storey", "Type", "Mj,Rd [kN·m]", "Sj [kNm/mrad]", "Rotation capacity [mrad]", "Drawing"],
        ["beams", "Bay 1", "all", "Semi rigid", 150, 20, 30, "S-12"],
        ["Base", "Line 1", "-", "Fixed", "100 kip-ft"],
    ]
    project = read_workbook(book(Members=members, Joints=joints, **version(stated)))
    assert project.member_rows == (
        MemberRow("column", "2", "1", "HEB 300", "S355"),
        MemberRow("beam", None, "1-2", None, "Fe 430"),
    )
    assert project.joint_rows[0] == JointRow("beam", "Bay 1", "all", None, "semi-rigid", 150, 20000, 0.03)
    assert (project.joint_rows[1].moment, project.unread) == (pytest.approx(135.58, abs=0.01), ())


REFUSED = {
    "beam with no column": ({"Columns": SETBACK["Columns"]}, "Columns!D2", "Beams sheet"),
    "brace": (SETBACK | {"Braces": [["Storey", "Bay 1", "Bay 2"], [1, "X"], [2, "X"], [3, "X", "X"]]},
              "Braces!C4", "lacks"),
    "kind": ({"Members": [MEMBERS, ["base", None, None, "IPE 300"]]}, "Members!A2", "column, beam, brace"),
    "no kind": ({"Members": [MEMBERS, [None, "Bay 1", None, "IPE 300"]]}, "Members!A2", "missing"),
    "where": ({"Members": [MEMBERS, [], ["beam", "B2", None, "IPE 300"]]}, "Members!B3", "Bay 1 to 3"),
    "nothing": (SETBACK | {"Members": [MEMBERS, ["beam", "Bay 2", 3, "IPE 300"]]}, "Members!C2", "selects nothing"),
    "section": ({"Members": [MEMBERS, ["beam", None, None, "IPE 310"]]}, "Members!D2", "IPE 300"),
    "steel": ({"Members": [MEMBERS, ["beam", None, None, None, 310]]}, "Members!E2", "310 MPa"),
    "no stiffness": ({"Joints": [JOINTS, SPRING[:6]]}, "Joints!G2", "no Stiffness"),
    "no such column": ({"Joints": [JOINTS[:5], SPRING[:5]]}, "Joints!A2", "no Stiffness"),
    "kNm/mrad": ({"Joints": [JOINTS, [*SPRING[:6], 20]]}, "Joints!G2", "kNm/mrad"),
    "mrad": ({"Joints": [JOINTS, [*SPRING[:7], 30]]}, "Joints!H2", "mrad"),
    "unit": ({"Joints": [[*JOINTS[:5], "Moment [kN]"], ["beam", None, None, None, None, 90]]}, "Joints!F1", "kNm"),
    "brace joint": ({"Joints": [JOINTS, ["brace", "all"]]}, "Joints!A2", "has no brace"),
    "force": ({"Joints": [[*JOINTS, "Force [kN]"], [*SPRING, 300]]}, "Joints!I2", "a brace's ends"),
    **{
        header: ({"Members": [[*MEMBERS, header], ["beam", None, None, "IPE 300", None, value]]}, "Members!F2", words)
        for header, value, words in (("Web along", "x", "Empty"), ("Link length [m]", 0.6, "no eccentric brace"))
    },
}  # fmt: skip


@pytest.mark.parametrize("case", REFUSED)
def test_one_problem_at_its_cell(book, case):
    sheets, cell, words = REFUSED[case]
    found = problems(book(**sheets, **version(3)))
    assert list(found) == [cell]
    assert words in found[cell]


@pytest.mark.parametrize("case", REFUSED)
def test_with_no_version_the_slip_withholds_a_pass_unless_the_workbook_has_none(book, case):
    sheets, cell, words = REFUSED[case]
    if "Columns" in sheets:
        assert list(problems(book(**sheets))) == [cell]
        return
    project = read_workbook(book(**sheets))
    (sentence,) = project.unread
    assert replace(project, unread=()) == BARE
    assert cell in sentence
    assert words in sentence


OWN = {
    "a schedule": {"Members": [["Mark", "Section", "Length [m]"], ["B1", "IPE 300", 6]]},
    "a bill": {"Members": [["Kind", "Section", "Weight [kg]"], ["beam", "IPE 300", 1500]]},
    "details": {"Joints": [["Kind", "Where", "Bolts"], ["end plate", "roof", "8 M20"]]},
    "prose": {"Joints": [["See drawing S-12"]], "Members": []},
    "like names": {"Joint": [["By others"]], "Members list": [["By others"]]},
}


@pytest.mark.parametrize("stated", [None, 1, 2])
@pytest.mark.parametrize("case", OWN)
def test_an_own_sheet_of_that_name_changes_nothing(book, case, stated):
    project = read_workbook(book(**OWN[case], **version(stated)))
    assert project == BARE
    assert all("is not input" in note for note in project.source.notes)


def test_our_table_in_an_older_workbook_is_read_with_the_way_back(book):
    project = read_workbook(book(Joints=[JOINTS, SPRING], **version(2)))
    assert project.joint_rows == (JointRow(*SPRING),)
    assert "start the sheet's name with 'Note'" in project.source.notes[0]


UNREAD = {
    "a slip in an older workbook": (2, {"Joints": [JOINTS, ["beam", "Bay 9", None, None, None, 90]]}, "no bay 9"),
    "own columns": (2, {"Members": [[*MEMBERS, "Mark"], ["beam", "all", 1, None, "S235", "B1"]]}, "to 3"),
    "another name": (3, {"Connections": [JOINTS, ["beam", "all", None, None, None, 90]]}, "name the sheet Joints"),
    "a slip in a brief table": (None, {"Members": [["Kind", "Steel"], ["beam", "S2355"]]}, "S2355"),
    "no Kind": (None, {"Joints": [["Where", "Storeys", "Moment [kNm]"], ["Bay 1", 1, 90]]}, "describes joints"),
    "a strength": (3, {"Joints": [["Kind", "Type", "Capacity"], ["beam", "rigid", 90]]}, "'Capacity'"),
    "a place": (3, {"Joints": [["Kind", "Type", "Bay"], ["beam", "rigid", 2]]}, "'Bay'"),
    "a steel": (3, {"Members": [["Kind", "Section", "Quality"], ["beam", "IPE 300", "S235"]]}, "'Quality'"),
}  # fmt: skip


@pytest.mark.parametrize("case", UNREAD)
def test_rows_that_are_passed_over_withhold_a_pass(book, case):
    stated, sheets, words = UNREAD[case]
    (sentence,) = read_workbook(book(**sheets, **version(stated))).unread
    assert words in sentence


def test_a_workbook_with_none_is_never_read_by_older_rules(book):
    lines = [["Line", "Base"], [1, "pad 2 x 2"]]
    assert replace(read_workbook(book(Lines=lines)), unread=()) == BARE
    assert list(problems(book(Lines=lines, **SETBACK))) == ["Lines!B2"]
