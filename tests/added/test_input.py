"""What `Status`, `Plates` and `Doubler` mean, and what is refused."""

from dataclasses import replace

import pytest

from tpmc_designer import FrameRow, InputError, JointRow, MemberRow, read_workbook, write_project
from tpmc_designer.design.mirror import mirror_image
from tpmc_designer.model.added import has_new_steel, without_new_steel
from tpmc_designer.structure.names import Member
from tpmc_designer.validation import doubts, find_problems

from .jobs import BUILDING, FRAME, STRENGTHENED_BUILDING, STRENGTHENED_FRAME, with_rows

COLUMN = Member("column", 0, 0)


def steels(*rows):
    """Of the first column and of its plates: each name, and whether it is new."""
    job = with_rows(FRAME, *(MemberRow("column", "Line 1", "1", **row) for row in rows))
    assert not find_problems(job)
    entry = job.schedule[COLUMN]
    plates = job.section_of("column", entry).plates
    return [(steel.name, steel.new) for steel in (job.steel_of("column", entry), *([plates.steel] if plates else []))]


OLD, NEW, PLATES = ("Fe 360", False), ("S355", True), {"plates": "2x180x12"}


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([PLATES], [OLD, NEW]),
        ([PLATES | {"status": "new"}], [OLD, NEW]),
        ([PLATES | {"status": "existing"}], [OLD, OLD]),
        ([PLATES | {"steel": "S275"}], [OLD, ("S275", True)]),
        ([PLATES | {"section": "HEB 220", "steel": "Fe 430", "status": "existing"}], [("Fe 430", False)] * 2),
        ([{"status": "existing"}, PLATES], [OLD, NEW]),
        ([PLATES, {"plates": "none"}], [OLD]),
        ([{"status": "new"}], [NEW]),
        ([PLATES, {"steel": "310 MPa"}, {"section": "HEB 300", "status": "new"}], [NEW]),
    ],
)
def test_status_and_steel_describe_what_their_row_enters(rows, expected):
    assert steels(*rows) == expected


def test_brace_steel_serves_for_new_braces_only_where_none_is_old():
    job = replace(FRAME, braces=(("X", None),) * 2).with_setting("brace_steel", "S275")

    def grade(project):
        return project.steel_of("brace", project.schedule[Member("brace", 0, 0)]).name

    assert grade(job) == "S275"
    assert grade(job.with_setting("new_steel", "S460")) == "S460"
    assert grade(replace(job, braces=(("X", "X CHS 88.9x4"),) * 2)) == "S355"


@pytest.mark.parametrize(
    ("job", "column", "words"),
    [
        (with_rows(FRAME, MemberRow("column", plates="200x12")), "Plates", "2x200x12"),
        (with_rows(FRAME, MemberRow("column", plates="2x12x200")), "Plates", "and then the thickness"),
        (with_rows(FRAME, MemberRow("column", plates="2x500x12")), "Plates", "narrower"),
        (with_rows(FRAME, MemberRow("column", section="SHS 200x200x10", **PLATES)), "Plates", "not an I shape"),
        (with_rows(FRAME, MemberRow("column", **PLATES), columns=()), "Plates", "no section"),
        (with_rows(FRAME, MemberRow("beam", **PLATES), joints=("RBS", "rigid")), "Plates", "RBS"),
        (with_rows(BUILDING, MemberRow("brace", **PLATES)), "Plates", "only a column or a beam"),
        (with_rows(BUILDING, MemberRow("beam", doubler_mm=10)), "Doubler", "only a column"),
        (with_rows(FRAME, MemberRow("beam", status="old")), "Status", "existing, new"),
        (with_rows(FRAME, MemberRow("beam", **PLATES)).with_setting("purpose", None), "Plates", "Purpose"),
        (with_rows(FRAME, MemberRow("beam", status="existing")).with_setting("purpose", "new"), "Status", "Purpose"),
    ],
)
def test_what_cannot_be_is_refused_at_its_cell(job, column, words):
    [problem] = find_problems(job)
    assert (problem.sheet, problem.row, problem.column) == ("Members", len(job.member_rows), column)
    assert words in str(problem)


def test_a_doubtful_row_is_warned_of():
    job = with_rows(FRAME, MemberRow("column", section="HEB 200", doubler_mm=8))
    assert ["plates as new" in text for text in doubts(job)] == [True, False]
    assert "8 mm to a web of 9 mm" in doubts(job)[1]


@pytest.mark.parametrize(("job", "old"), [(STRENGTHENED_FRAME, FRAME), (STRENGTHENED_BUILDING, BUILDING)])
def test_without_its_new_steel_it_is_the_old_structure(job, old):
    before = without_new_steel(job)
    assert before.schedule == old.schedule and not find_problems(before)
    assert has_new_steel(job) and not has_new_steel(before)


def test_what_was_replaced_comes_back():
    old = with_rows(
        FRAME, MemberRow("beam", "Bay 1", status="existing", **PLATES), MemberRow("column", steel="310 MPa"),
        braces=(("X CHS 60.3x4", None),) * 2,
    )  # fmt: skip
    job = with_rows(
        old,
        MemberRow("beam", "Bay 1", plates="2x200x20"),
        MemberRow("column", "Line 3", section="HEB 300", status="new"),
        MemberRow("brace", None, "1", section="CHS 88.9x4", status="new"),
    )
    assert without_new_steel(job).schedule == old.schedule
    assert mirror_image(mirror_image(job)).schedule == job.schedule


def test_a_new_column_in_place_of_an_unknown_one_leaves_no_structure_before():
    with pytest.raises(InputError, match="section of the old one"):
        without_new_steel(replace(FRAME, columns=((None, "HEB 200", "HEB 200"),) * 2))


def test_a_row_for_all_the_old_braces_puts_none_where_the_new_ones_go():
    frames = (FrameRow("A, B", joints="rigid"), FrameRow("1, 3", braces="X"))
    old = with_rows(BUILDING, MemberRow("brace", section="CHS 88.9x4"), frames=frames)
    new = MemberRow("brace", "2", "1", "CHS 76.1x4", status="new")
    job = with_rows(old, new, frames=(frames[0], FrameRow("1, 2, 3", "1", braces="X"), frames[1]))
    assert without_new_steel(job).schedule == old.schedule


def test_a_new_brace_turns_no_old_column():
    old = replace(BUILDING, frames=(FrameRow("A", joints="rigid"), FrameRow("1", braces="X CHS 88.9x4")))
    job = replace(old, frames=(*old.frames, FrameRow("3", braces="X")))
    assert all(job.schedule[part].web == entry.web for part, entry in old.schedule.items())


@pytest.mark.parametrize("job", [STRENGTHENED_FRAME, STRENGTHENED_BUILDING])
def test_a_workbook_holds_it_all(job, tmp_path):
    job = replace(job.with_setting("new_steel", "S275"), joint_rows=(JointRow("base", moment=90.0),))
    write_project(job, tmp_path / "job.xlsx")
    read = read_workbook(tmp_path / "job.xlsx")
    assert read.schedule == job.schedule and read.settings.new_steel == "S275"
