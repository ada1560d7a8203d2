"""Setbacks, and the pages Members and Joints."""

import random
from dataclasses import replace

import pytest

from tpmc_designer import JointRow, MemberRow, read_workbook, study
from tpmc_designer.structure.names import Member
from tpmc_designer.tui import edits, sheets
from tpmc_designer.tui.drawing import draw
from tpmc_designer.tui.picture import Picture
from tpmc_designer.tui.trial import FrameTrial
from tpmc_designer.validation import find_problems
from tpmc_designer.workbook.template import write_project

from .driver import walkthrough
from .projects import MIXED, SETBACK


def test_the_picture_has_only_the_members_and_joints_that_exist():
    picture = Picture(SETBACK)
    drawing = draw(picture, 40, 4, whole=True)
    assert [line.plain for line in drawing.lines] == [
        "2 ┌o───────────────┐",
        "1 ├───────────────@┼@───────────────┐",
        "  ╧1═══════════════╧2═══════════════◇3",
    ]
    assert set(drawing.labels) == set(SETBACK.schedule)
    assert picture.names["beam", 1, 0] == "IPE 360"
    assert [entry.plain for entry in picture.legend] == ["o pin", "@ semi-rigid", "◇ partial strength"]


def test_a_trial_changes_a_section_that_members_named():
    trial = FrameTrial(study.run(SETBACK).built_project, member=Member("column", 1, 0))
    trial.move(5, 0)
    trial.step(1)
    entry = trial.project.schedule[Member("column", 1, 1)]
    assert (trial.changed, entry.section, entry.steel) == ([("column", 1, 1)], "HEB 280", "S355")
    assert (trial.project.joint_rows, find_problems(trial.project)) == (SETBACK.joint_rows, [])


def test_a_grid_shows_the_section_that_members_gives():
    (_, (kept, missing)) = sheets.members("beam", SETBACK).rows[1]
    assert (kept.text, kept.when_empty, missing.text) == ("", "IPE 360", "none")
    assert kept.parse("None") == "none"


def test_designing_again_keeps_the_setback_and_the_steels():
    again = edits.to_design(SETBACK, "column")
    assert again == replace(SETBACK, member_rows=(SETBACK.member_rows[0], MemberRow("column", steel="S355")))


def test_removing_the_low_bay_removes_the_low_line():
    narrower = edits.remove_bay(SETBACK, 1)
    assert (narrower.beams, narrower.columns, len(narrower.joint_rows), find_problems(narrower)) == ((), (), 2, [])


@pytest.mark.parametrize("seed", range(20))
def test_rows_follow_their_members_through_any_change_of_size(seed):
    pick = random.Random(seed)
    places = ["all", "Bay 1", "Bay 2 to 3", "Bay 1 and 3", "Line 2 to 4"]
    storeys = [None, "2", "roof", "1 to 3", "1 and 5", "3 and above"]
    project = replace(
        MIXED,
        braces=(),
        member_rows=[
            MemberRow(kind, pick.choice(places), pick.choice(storeys), steel=steel)
            for kind in ("beam", "column")
            for steel in ("S235", "S355")
        ],
        joint_rows=[
            JointRow("beam", where, pick.choice(storeys), pick.choice([None, "left"]), "rigid", moment)
            for moment, where in enumerate((pick.choice(places), pick.choice(["Line 1", "Line 3"])), 100)
        ],
    )
    storey, bay = pick.randrange(5), pick.randrange(3)
    line = bay + (bay < 2)
    changes = (
        (edits.add_storey(project, storey), lambda m: m._replace(storey=m.storey - (m.storey > storey))),
        (edits.remove_storey(project, storey), lambda m: m._replace(storey=m.storey + (m.storey >= storey))),
        (edits.add_bay(project, bay), lambda m: m._replace(place=m.place - (m.place > bay + (m.kind == "column")))),
        (
            edits.remove_bay(project, bay),
            lambda m: m._replace(place=m.place + (m.place >= (line if m.kind == "column" else bay))),
        ),
    )
    for changed, origin in changes:
        assert find_problems(changed) == []
        for member, entry in changed.schedule.items():
            before = project.schedule[origin(member)]
            assert entry.steel == before.steel
            assert member.kind == "column" or entry.joints == before.joints


async def test_a_setback_and_its_rows_are_typed_run_and_saved(tmp_path):
    path = tmp_path / "frame.xlsx"
    write_project(replace(SETBACK, beams=(), columns=(), member_rows=SETBACK.member_rows[:1], joint_rows=()), path)
    async with walkthrough(path) as user:
        await user.visit("f2", "Columns")
        await user.press("down", "right", "right")
        await user.type("none", "enter")
        assert "no column at that end" in str(user.session.current.problems[0])
        await user.visit("f2", "Beams")
        await user.press("down", "right")
        await user.type("none", "enter")
        await user.visit("f2", "Members")
        await user.paste("Entry\tKind\tSection\tSteel\n2\tcolumn\theb260\tS355\n")
        await user.visit("f2", "Joints")
        await user.press("plus")
        await user.type("base", "enter")
        await user.type("Line 3", "enter", "enter", "enter", "enter")
        await user.type("150", *["enter"] * 7)
        typed = user.session.project
        assert typed == replace(SETBACK, joint_rows=SETBACK.joint_rows[2:])
        await user.visit("f2", "Drawing")
        await user.sees("partial strength")
        await user.press("f6", "plus")
        await user.sees("1 member changed")
        await user.press("u", "ctrl+s")
        await user.sees("Save as a new workbook")
        await user.press("enter")
        await user.sees("Saved as")
        (saved,) = set(tmp_path.glob("*.xlsx")) - {path}
        assert read_workbook(saved) == typed
