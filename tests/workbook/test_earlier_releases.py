"""Workbooks that release 0.1 or 0.2 opened, and whose own words have since become input."""

from dataclasses import replace

import pytest

import tpmc_designer as tpmc
from tpmc_designer import Line, OwnSection, Settings
from tpmc_designer.validation import doubts
from tpmc_designer.workbook.reader import read_workbook

from .books import BARE, STOREYS, settings, with_cell

V2 = ["Format version", 2]
BASES = {"Lines": [["Line", "Base"], [1, "pinned"]]}  # lost if the workbook were read as version 1
PINNED = replace(BARE, lines=(Line(1, base="pinned"),))
BEAMS = {"Beams": [["Storey", "Bay 1", "Bay 2"], *([storey, "IPE 400", "IPE 240"] for storey in (1, 2, 3))]}
WITH_BEAMS = replace(PINNED, beams=(("IPE 400", "IPE 240"),) * 3)


def places(project):
    return [sentence.split(": ")[0] for sentence in project.unread]


def with_own_section(book, name, stated):
    return book(
        Project=settings(*([["Format version", stated]] if stated else [])),
        Sections=[["Name", "h", "b", "tw", "tf"], [name, 300, 200, 9, 14]],
        Beams=[["Storey", "Bay 1", "Bay 2"], *([storey, name.lower(), name] for storey in (1, 2, 3))],
        Columns=[["Storey", "Line 1", "Line 2", "Line 3"], *([s, "HEB 300", "HEB 300", name] for s in (1, 2, 3))],
        Braces=[["Storey", "Bay 1", "Bay 2"], *([storey, name] for storey in (1, 2, 3))],
    )


@pytest.mark.parametrize("stated", [None, 1, 2, 3])
@pytest.mark.parametrize("name", ["none", "None"])
def test_an_own_section_may_be_named_none(book, tmp_path, name, stated):
    project = read_workbook(with_own_section(book, name, stated))
    assert project.sections == (OwnSection(name, 300, 200, 9, 14),)
    assert len(project.schedule) == 6 + 9 + 3
    assert [entry.section for entry in project.schedule.values()].count(name) == 6 + 3 + 3
    assert (project.unread, len(doubts(project))) == ((), 1)
    tpmc.write_project(project, tmp_path / "again.xlsx")
    assert read_workbook(tmp_path / "again.xlsx") == project


def test_a_section_named_none_gives_the_results_of_any_other_name(book):
    odd, plain = (tpmc.run(read_workbook(with_own_section(book, name, 2))) for name in ("none", "girder"))
    assert odd.status == plain.status
    assert [check.utilisation for check in odd.checks] == [check.utilisation for check in plain.checks]


WITHHELD = {
    "own Members": ({"Members": [["Kind", "Where", "Section"], ["beam", "north side", "IPE 300"]]}, "Members!A2"),
    "own Joints": ({"Joints": [["Kind", "Where", "Type"], ["beam", "roof", "end plate"]]}, "Joints!A2"),
    "own kinds": ({"Joints": [["Kind", "Where", "Storeys", "Type"], ["splice", "all", 2, "bolted"]]}, "Joints!A2"),
    "a slip in a bare list": ({"Members": [["Kind", "Section"], ["beam", "IPE 310"]]}, "Members!A2"),
    "a list of two types": ({"Joints": [["Kind", "Type"], ["beam", "pinned"], ["beam", "rigid"]]}, "Joints!A2"),
    "a base that Lines contradicts": ({"Joints": [["Kind", "Type"], ["base", "fixed"]]}, "Joints!A2"),
    "purlins in one cell": ({"Project": settings(["Floor restraint: 2 m"])}, "Project!A2"),
    "purlins in a title block": ({"Project": [["Floor restraint", "purlins"], *settings(V2)]}, "Project!B1"),
    "the formula's period": ({"Project": settings(V2, ["Period = approximate"])}, "Project!A3"),
    "a format in kN-m": ({"edit": with_cell("C2", 20, '0.0 "kN-m"')}, "Storeys!C2"),
    "kN-m above a header": ({"Storeys": [[None, None, "kN-m"], *STOREYS]}, "Storeys!C1"),
}


@pytest.mark.parametrize("case", WITHHELD)
def test_it_opens_whole_and_what_is_passed_over_withholds_a_pass(book, case):
    sheets, place = WITHHELD[case]
    project = read_workbook(book(**BASES, **sheets))
    assert replace(project, unread=()) == PINNED
    assert places(project) == [place]


NOTES = {
    "a period in one cell": {"Project": settings(V2, ["T = 0.82 s"], ["Period: 2019 to 2021"])},
    "the default in one cell": {"Project": settings(V2, ["Floor restraint: slab"])},
    "a banner on Hazard": {
        "Hazard": [["Limit state", "Return period", "ag"], ["The values at SD come from the national map"]],
        "edit": lambda book: book["Hazard"].merge_cells("A2:C2"),
    },
    "a banner on Lines": {
        "Lines": [["Line", "Base"], ["Grid A"], [1, "pinned"]],
        "edit": lambda book: book["Lines"].merge_cells("A2:B2"),
    },
}


@pytest.mark.parametrize("case", NOTES)
def test_a_note_stays_a_note(book, case):
    assert read_workbook(book(**BASES | NOTES[case])) == PINNED


def test_a_summary_of_the_sections_does_not_replace_them(book):
    summary = [["Kind", "Section"], ["beam", "IPE 240"], ["beam", "IPE 400"]]
    assert read_workbook(book(**BASES, **BEAMS, Members=summary)) == WITH_BEAMS
    other = read_workbook(book(**BASES, **BEAMS, Members=[summary[0], ["beam", "IPE 500"]]))
    assert (replace(other, unread=()), places(other)) == (WITH_BEAMS, ["Members!A2"])


def test_a_pass_is_withheld_in_the_results(book):
    sheets = {"Project": settings(["ag", 0.05]), "Storeys": STOREYS[:2]}
    assert tpmc.run(read_workbook(book(**sheets))).status == "PASS"
    assert tpmc.run(read_workbook(book(**sheets, **WITHHELD["own Joints"][0]))).status == "NOT VERIFIED"


def test_a_later_unit_beside_a_setting_is_passed_over(book):
    project = read_workbook(book(Project=settings(V2, ["Gamma G", 1.3, "Nm"])))
    assert (project.settings, places(project)) == (Settings(gamma_g=1.3), ["Project!C3"])


def test_a_setting_of_version_2_in_one_cell_was_a_note_in_version_1(book):
    project = read_workbook(book(Project=settings(["Format version", 1], ["Purpose: offices"], ["Frames = 3"])))
    assert (replace(project, unread=()), places(project)) == (BARE, ["Project!A4"])
