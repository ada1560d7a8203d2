"""A workbook that any release opened still opens.

`version_3.xlsx` is frozen: users hold such files, so it is never written again.
"""

from dataclasses import replace

import openpyxl
import pytest

from tpmc_designer.model.project import ColumnLoad
from tpmc_designer.workbook.reader import read_workbook

from .books import BARE, CASES, DATA, THIRD, case, problems, settings, with_cell

FRAME = replace(case("v1_lines_base"), source=None)


def test_a_version_3_workbook_is_read_whole():
    project = read_workbook(DATA / "version_3.xlsx")
    assert project == THIRD
    assert project.settings.stated == THIRD.settings.stated >= {"period", "floor_restraint"}
    assert [note.split(":")[0] for note in project.source.notes] == ["'Not read'!A5"]


@pytest.mark.parametrize("name", ["v1_lines_base", "v1_lines_gridletters", "v1_joints_notes", "no_version_lines_base"])
def test_own_notes_under_our_names_leave_the_frame_as_it_was(name):
    project = case(name)
    assert (project.joints, project.lines, project.unread) == ((), (), ())
    assert (project.spans, project.columns, project.settings.ag) == ((6, 6), (("HEB 400",) * 3,) * 2, 0.1)
    assert project == FRAME
    assert "was read as format version 1" in project.source.notes[-1]


def test_what_version_1_passed_over_is_read_with_the_way_back(tmp_path):
    loads, columns = case("v1_column_loads"), case("v1_own_columns")
    assert (loads.column_loads[1], len(loads.column_loads)) == (ColumnLoad(1, 2, 120, 48), 6)
    assert (columns.joints, columns.storeys[0].wind, columns.storeys[0].psi2) == (("rigid", "pinned"), 26, 0.6)
    assert "To get the earlier figures, start the sheet's name with 'Note'." in loads.source.notes[0]
    assert all("start each of these headers with 'Note'" in note for note in columns.source.notes)

    first, second = (openpyxl.load_workbook(CASES / f"{name}.xlsx") for name in ("v1_column_loads", "v1_own_columns"))
    first["Column loads"].title = "Note Column loads"
    for cell in (second["Storeys"]["E1"], second["Storeys"]["F1"], second["Bays"]["C1"]):
        cell.value = f"Note {cell.value}"
    for book in (first, second):
        book.save(tmp_path / "as advised.xlsx")
        assert read_workbook(tmp_path / "as advised.xlsx") == FRAME


OPENED_BY_0_2 = {
    "a title block": {"Project": [["Period", "2019 to 2021"], *settings(["Format version", 2])]},
    "own supports": {"Project": settings(["Format version", 2]), "Supports": [["Line", "Base"], [1, "pad 2 x 2"]]},
    "own bracing": {"Project": settings(["Format version", 2]), "Bracing": [["Roof bracing is by others"]]},
    "own sheet of our name": {"Not read": [["Papers"], ["Mazzolani 1997"]]},
    "a detail under the table": {
        "Project": settings(["Format version", 2]),
        "Bays": [["Bay", "Span", "Joints"], [1, 6], [2, 4.5], [None, None, "Welded"]],
    },
    "a format with a new unit": {"edit": with_cell("B2", 4, '0.0 "g/10"')},
}


@pytest.mark.parametrize("name", OPENED_BY_0_2)
def test_what_is_new_in_version_3_refuses_no_older_workbook(book, name):
    assert read_workbook(book(**OPENED_BY_0_2[name])) == BARE


OPENED_BY_0_1 = {
    "a pattern beside the braces": ({"Braces": [["Storey", "Bay 1", "Type"], [1, None, "chevron"]]}, "Braces!C2"),
    "a later shape beside the beams": ({"Beams": [["Storey", "Bay 1", "Use"], [1, None, "UB 457x191x74"]]}, "Beams!C2"),
    "a format in kN/mq": ({"edit": with_cell("C2", 20, '0.0 "kN/mq"')}, "Storeys!C2"),
}


@pytest.mark.parametrize("name", OPENED_BY_0_1)
def test_what_release_0_2_learnt_refuses_no_workbook_of_version_1(book, name):
    changes, cell = OPENED_BY_0_1[name]
    project = read_workbook(book(**changes))
    assert replace(project, unread=()) == BARE
    assert [sentence.split(":")[0] for sentence in project.unread] == [cell]
    assert problems(book(**changes, Project=settings(["Format version", 2])))
