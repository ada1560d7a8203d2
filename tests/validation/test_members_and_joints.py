"""Missing members, and the rows of `Members` and `Joints`."""

from dataclasses import replace

import pytest

from tpmc_designer import BeamLoad, ColumnLoad, JointRow, Line, MemberRow, OwnSection, Project, Settings, Storey
from tpmc_designer.assessment.notes.input_cautions import input_cautions
from tpmc_designer.model.places import PlaceError, ends_named, place_named, storeys_named
from tpmc_designer.validation import doubts, find_problems

N = "none"
FRAME = Project((Storey(3.5, 20, 8),) * 2, (6, 6))
SETBACK = replace(FRAME, beams=((None, None), (None, N)), columns=((None,) * 3, (None, None, N)))
PINNED = tuple(Line(line, base="pinned") for line in (1, 2, 3))
FLOORS = tuple(Storey(3.5, gk_area=4, qk_area=2, floor_area=area) for area in (60, 30))


def members(*rows, frame=SETBACK):
    return replace(frame, member_rows=tuple(MemberRow(*row) for row in rows))


def joint(*cells, frame=SETBACK, **values):
    return replace(frame, joint_rows=(*frame.joint_rows, JointRow(*cells, **values)))


REFUSED = {
    "floating": (replace(FRAME, columns=((None, N, None), (None,) * 3)), "Columns", 1, "Line 2", "nothing under"),
    "beam with no column": (replace(SETBACK, beams=()), "Columns", 2, "Line 3", "storey 2 under Bay 2"),
    "no line": (
        replace(FRAME, beams=((None, N),) * 2, columns=((None, None, N),) * 2), "Columns", 1, "Line 3", "the ground",
    ),
    "no beam": (replace(FRAME, beams=((N, N), (None, None))), "Beams", 1, "Bay 1", "Storey 1 has no beam"),
    "brace in the air": (replace(SETBACK, braces=(("X", None), ("X", "X"))), "Braces", 2, "Bay 2", "column on line 3"),
    "V on no beam": (
        replace(FRAME, beams=((N, None), (None, None)), braces=((None, "X"), ("V", None))),
        "Braces", 2, "Bay 1", "the beam below",
    ),
    "beam load": (replace(SETBACK, beam_loads=(BeamLoad(2, 2, 5, 5),)), "Beam loads", 1, "Bay", "is none"),
    "column load": (replace(SETBACK, column_loads=(ColumnLoad(2, 3, 5),)), "Column loads", 1, "Line", "is none"),
    "kind": (members(("girder",)), "Members", 1, "Kind", "column, beam, brace"),
    "where": (members(("beam", "Bay 3")), "Members", 1, "Where", "no bay 3"),
    "storeys": (members(("beam", None, "ground")), "Members", 1, "Storeys", "1 to 3"),
    "section": (members(("beam", None, None, "IPE 310")), "Members", 1, "Section", "IPE 300"),
    "section none": (members(("beam", None, None, N)), "Members", 1, "Section", "Beams sheet"),
    "pattern": (members(("brace", None, None, "V CHS 139.7x5")), "Members", 1, "Section", "Braces sheet"),
    "steel": (members(("beam", None, None, None, "S999")), "Members", 1, "Steel", "310 MPa"),
    "missing member": (members(("beam",), ("column", "Line 3", "2")), "Members", 2, "Storeys", "selects nothing"),
    "beam on a line": (members(("beam", "2")), "Members", 1, "Where", "Bay 1"),
    "no brace": (members(("brace",)), "Members", 1, "Kind", "no brace"),
    "end": (joint("beam", end="top", type="pinned"), "Joints", 1, "End", "left or right"),
    "other end": (joint("beam", "Bay 1", end="3", type="pinned"), "Joints", 1, "End", "selects nothing"),
    "end of a base": (joint("base", end="left", type="pinned"), "Joints", 1, "End", "no ends"),
    "high base": (joint("base", None, "2", type="pinned"), "Joints", 1, "Storeys", "storey 1"),
    "type": (joint("beam", type="bolted"), "Joints", 1, "Type", "semi-rigid"),
    "no stiffness": (joint("base", type="semi-rigid", moment=90), "Joints", 1, "Stiffness", "base of line 1"),
    "stiff rigid": (joint("beam", type="rigid", stiffness=2e4), "Joints", 1, "Stiffness", "Type is rigid"),
    "stiff pin": (
        joint("beam", stiffness=2e4, frame=replace(FRAME, joints=(None, "pinned"))), "Joints", 1, "Stiffness", "bay 2",
    ),
    "strong pin": (joint("beam", type="pinned", moment=90), "Joints", 1, "Moment", "no moment"),
    "strong old pin": (joint("base", moment=90, frame=replace(FRAME, lines=PINNED)), "Joints", 1, "Moment", "pinned"),
    "RBS base": (joint("base", type="RBS"), "Joints", 1, "Type", "dog-bones"),
    "weak RBS": (joint("beam", type="RBS", moment=90), "Joints", 1, "Moment", "full strength"),
    "RBS bay": (joint("beam", moment=90, frame=replace(FRAME, joints=(None, "RBS"))), "Joints", 1, "Moment", "bay 2"),
    "hollow RBS": (
        joint("beam", end="left", type="RBS", frame=members(("beam", "Bay 2", None, "RHS 300x200x10"))),
        "Joints", 1, "Type", "hollow",
    ),
    "kNm/mrad": (joint("beam", type="semi-rigid", stiffness=25), "Joints", 1, "Stiffness", "kNm/mrad"),
    "large kNm/mrad": (joint("beam", stiffness=120, moment=400), "Joints", 1, "Stiffness", "kNm/mrad"),
    "mrad": (joint("beam", moment=90, rotation_capacity=35), "Joints", 1, "Rotation capacity", "mrad"),
    "mechanism": (joint("beam", type="pinned", frame=replace(FRAME, lines=PINNED)), "Joints", 1, "Type", "mechanism"),
    "unbraced": (replace(FRAME, braces=(("X", N), (N, N))), "Braces", 2, "Bay 1", "Storey 2 has no brace"),
    "strip": (Project(FLOORS, (6, 6), Settings(tributary_width=5)), "Storeys", 2, "Floor area", "5 m by 12 m"),
    "vague weak axis": (
        members(("column", "1", None, "Old"),
                frame=replace(FRAME, lines=(Line(1, "weak"),), sections=(OwnSection("Old", area=84.5, iy=23130),))),
        "Lines", 1, "Axis", "lacks",
    ),
}  # fmt: skip


@pytest.mark.parametrize("case", REFUSED)
def test_one_problem_in_its_place(case):
    project, *place, words = REFUSED[case]
    (problem,) = find_problems(project)
    assert [problem.sheet, problem.row, problem.column] == place
    assert words in str(problem)
    assert problem.mend


@pytest.mark.parametrize(
    "project",
    [
        *(case[0] for name, case in REFUSED.items() if name not in ("kind", "type")),
        replace(FRAME, beams=((None,) * 5, None), columns=((None,) * 5,), braces=((1.5,), None)),
        members(("beam", 1.5, 2.5, 3.5, 4.5)),
        joint("beam", 1.5, "9", ["left"], "rigid", "much", "stiff"),
    ],
)
def test_a_faulty_project_can_still_be_described(project):
    assert project.system in ("moment", "braced", "dual", "cantilever")
    assert project.designs_anything
    assert find_problems(project)


@pytest.mark.parametrize(
    "project",
    [
        SETBACK,
        replace(SETBACK, storeys=FLOORS, settings=Settings(tributary_width=5)),
        replace(FRAME, beams=((N, None), (None, None))),
        replace(FRAME, beams=((N, None), (None, None)), braces=((None, "V"), ("inverted V", N))),
        members(("column", "Line 3", "all", "heb300", "Fe 430"), ("beam", "Bay 1 to 2", 2, None, "310 MPa")),
        joint("beam", stiffness=2e4, frame=joint("beam", type="semi-rigid", moment=150)),
        joint("base", 2, type="fixed", moment=100, rotation_capacity=0.03),
        joint("beam", "Bay 1", type="rigid", frame=replace(FRAME, joints=("pinned",) * 2, lines=PINNED)),
        joint("beam", type="rigid", frame=replace(FRAME, joints=("RBS",) * 2, beams=(("RHS 300x200x10",) * 2,) * 2)),
        joint("beam", type="RBS", frame=replace(FRAME, settings=Settings(flange_cut=0.4))),
    ],
)
def test_what_stands_is_accepted_with_no_doubt(project):
    assert (find_problems(project), doubts(project)) == ([], [])


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (joint("beam", 2, type="pinned"), "read as column lines"),
        (joint("beam"), "changes nothing"),
        (members(("beam",)), "changes nothing"),
        (joint("beam", stiffness=150), "kNm/mrad"),
        (joint("beam", stiffness=2e10), "Nmm/rad"),
        (joint("beam", moment=2e5), "Nm or kNmm"),
        (joint("beam", moment=90, frame=replace(FRAME, joints=(None, "pinned"))), "stay pinned"),
        (members(("column", "Line 1", "1", None, "690 MPa")), "stronger than S460"),
    ],
)
def test_nothing_is_assumed_in_silence(project, words):
    assert find_problems(project) == []
    assert sum(words in caution for caution in input_cautions(project)) == 1


@pytest.mark.parametrize(
    ("storeys", "texts"),
    [
        ({1, 2, 3, 4}, [None, "All", "all storeys", "1+", "from 1 to roof"]),
        ({1, 2, 3}, ["1 to 3", "1–3", "Storeys 1-3", "1, 2, and 3", "1 2 3", "da 1 a 3", "1st to 3rd", "1+2+3"]),
        ({3, 4}, ["3 and above", "3+", "3 e 4", "storey3 & storey4"]),
    ],
)
def test_spellings_of_storeys(storeys, texts):
    assert {storeys_named(text, 4) for text in texts} == {frozenset(storey - 1 for storey in storeys)}


@pytest.mark.parametrize(
    ("bays", "lines", "texts"),
    [
        ([], [5], ["Line 5", "5", "E", "line E", "lines5", "Column line 5"]),
        ([2, 3], [2, 3, 4], ["Bay 2 to 3", "bays 2-3", "Bay 2 to Bay 3", "Bay 2, 3", "Line 2 to 4", "B-D"]),
        ([1, 2, 3, 4], [1, 2, 3, 4, 5], ["all", "All bays", "A to E"]),
    ],
)
def test_spellings_of_places(bays, lines, texts):
    for text in texts:
        place = place_named(text, 4)
        assert ([k + 1 for k in sorted(place.bays)], [k + 1 for k in sorted(place.lines)]) == (bays, lines), text


@pytest.mark.parametrize("text", ["Line 1 to Bay 2", "B2", "1.2", ",", "Bay", "Bay 0", "all but 2", "1, " * 200 + "2"])
def test_a_doubtful_place_is_refused(text):
    with pytest.raises(PlaceError):
        place_named(text, 4)


def test_a_line_names_the_ends_that_meet_it():
    assert ends_named(place_named("Bay 1 and line 2", 3), None, 3) == [(0, 0), (0, 1), (1, 0)]
    assert ends_named(place_named("Line 2", 3), "R", 3) == [(0, 1)]
    assert ends_named(place_named("all", 3), "Line 4", 3) == [(2, 1)]
