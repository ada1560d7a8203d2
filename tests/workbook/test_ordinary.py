"""Workbooks as engineers save them give the same project as a clean one."""

import hashlib

import pytest

from tpmc_designer.model.project import BeamLoad, Hazard, OwnSection, RecordFile
from tpmc_designer.workbook.reader import read_workbook

from .books import BARE, BAYS, HEADERS, STOREYS, rewrite, settings, with_cell, with_column

BODY = STOREYS[1:]
IN_MM = [[1, 4000, 2000, 10], [2, 3200, 2000, 8], [3, 3200, 1500, 2]]


def test_a_bare_workbook_has_a_source_and_no_notes(book):
    path = book()
    before = path.read_bytes()
    project = read_workbook(str(path))
    assert project == BARE
    assert (project.source.path, project.source.notes) == (path.resolve(), ())
    assert project.source.sha256 == hashlib.sha256(before).hexdigest()
    assert (project.name, project.settings.stated) == ("telaio città 1", frozenset())
    assert path.read_bytes() == before


SAME = {
    "title and margin": ([["Storey"], [], *([None, None, *row] for row in STOREYS)], ""),
    "blank rows": ([HEADERS, [], BODY[0], [" "], *BODY[1:]], ""),
    "reordered": ([row[::-1] for row in STOREYS], ""),
    "case and spaces": ([[" STOREY", "height\u00a0[M] ", "GK\n[KN/m]", "q_k"], *BODY], ""),
    "roof first": ([HEADERS, ["Roof", *BODY[2][1:]], ["2nd", *BODY[1][1:]], ["Storey 1", *BODY[0][1:]]], ""),
    "level as the label": ([["Level", *HEADERS[1:]], *BODY], ""),
    "text": ([HEADERS, *([str(value).replace(".", ",") for value in row] for row in BODY)], ""),
    "headers repeated": ([*STOREYS[:3], HEADERS, STOREYS[3]], ""),
    "round brackets": ([["Storey", "Height (mm)", "Gk, daN/m", "Qk in N/mm"], *IN_MM], "from mm to m"),
    "row of units": ([["Storey", "Height", "Gk", "Qk"], ["-", "[mm]", "daN/m", "(kN/m)"], *IN_MM], "daN/m"),
    "units above": ([[None, "mm", "daN/m", "kN/m"], ["Storey", "Height", "Gk", "Qk"], *IN_MM], "daN/m"),
    "totals": ([*STOREYS, ["Total", "=SUM(B2:B4)"]], "totals"),
    "totals with no label": ([*STOREYS, [None, 10.4, 55, 20]], "totals"),
    "note": ([*STOREYS, [], ["Loads from drawing 12"]], "note"),
    "note in two cells": ([*STOREYS, ["Note:", "see drawing 12"]], "note"),
    "extra column": (with_column("Level [m]", 4, 7.2, 10.4), "'Level [m]' is not input"),
    "working column": (with_column("Gk [kN/m2]", 4, 4, 3), "'Gk [kN/m2]' is not input"),
    "floor names": (with_column("Floor", "Shops", "Offices", "Plant"), "'Floor' is not input"),
    "column of comments": (with_column("Comments", "shops", None, "plant"), ""),
    "column with no header": (with_column(None, 1, 2, 3), "Column E"),
    "numbers above the headers": ([[1, 2, 3, 4], *STOREYS], "above the headers"),
}


@pytest.mark.parametrize("case", SAME)
def test_layouts(book, case):
    rows, note = SAME[case]
    project = read_workbook(book(Storeys=rows))
    assert project == BARE
    assert note in " ".join(project.source.notes)
    assert bool(note) == bool(project.source.notes)


def test_merged_title_headers_and_values(book):
    def merge(workbook):
        for cells in ("A1:D1", "A2:A3", "C4:C5", "B5:B6", "A8:D8"):
            workbook["Storeys"].merge_cells(cells)

    rows = [["Frame"], ["Storey", "Height", "Gk", "Qk"], [None, "m", "kN/m", "kN/m"], *BODY, [], ["To be checked"]]
    project = read_workbook(book(merge, Storeys=rows))
    assert project == BARE
    assert "Storeys!C4: The merged Gk was applied in full to each row." in project.source.notes


def test_sheet_names_extra_sheets_and_results(book):
    others = {
        name: [["#REF!"]] for name in ("Summary", "R Beams", "R Storeys", "Reactions", "Storeys (2)", "Project notes")
    }
    project = read_workbook(book(Bays=None, **{" BAYS ": BAYS}, **others))
    assert project == BARE
    assert [note.split("'")[1] for note in project.source.notes] == ["Reactions", "Storeys (2)", "Project notes"]


def test_hidden_input_is_read_and_noted(book):
    def hide(workbook):
        workbook["Storeys"].row_dimensions[3].hidden = True
        workbook["Storeys"].column_dimensions["D"].hidden = True
        workbook["Bays"].sheet_state = "hidden"

    project = read_workbook(book(hide))
    assert project == BARE
    assert "row 3, column D" in project.source.notes[0]
    assert "Bays: The sheet is hidden" in project.source.notes[1]


def test_kilograms_are_a_mass_or_a_weight_by_their_column(book):
    mass = read_workbook(book(Storeys=with_column("Mass [kg]", 2000, 2000, None)))
    weight = read_workbook(book(Storeys=with_column("Leaning load [kg]", 2000, 2000, None)))
    assert [storey.mass for storey in mass.storeys] == [2, 2, None]
    assert [storey.leaning_load for storey in weight.storeys] == [19.62, 19.62, 0]
    assert "Mass is empty at storey 3" in mass.source.notes[1]
    assert "as a weight" in weight.source.notes[0]


@pytest.mark.parametrize(
    ("label", "stored", "value"),
    [("Damping", 0.05, 5), ("Hardening", 0.02, 0.02), ("Drift limit", 0.005, 0.005), ("Psi2", 0.3, 0.3)],
)
def test_percent_formats(book, label, stored, value):
    project = read_workbook(book(with_cell("B2", stored, "0.0%", "Project"), Project=settings([label])))
    assert getattr(project.settings, label.lower().replace(" ", "_")) == value


def test_a_unit_in_the_number_format(book):
    assert read_workbook(book(with_cell("B2", 4000, '0 "mm"'))) == BARE
    assert read_workbook(book(with_cell("B2", 4, '0.00" m";[Red]-0.00'))) == BARE


@pytest.mark.parametrize(
    "rows",
    [
        settings(["ag [m/s2]", 1.962]),
        settings(["AG", 1.962, "m/s²"]),
        [["Unit", "Value", "Setting"], ["cm/s2", 196.2, "ag"]],
        [["ag", 0.2], *settings()],
        settings(["ag", 0.2], ["ag", None], ["ag", "0,2"], ["Client", "Someone"], ["Psi2", None, "-"]),
    ],
)
def test_ways_to_state_ag(book, rows):
    found = read_workbook(book(Project=rows)).settings
    assert (found.ag, found.stated) == (0.2, {"ag"})


def test_doubtful_values_are_noted(book):
    project = read_workbook(book(Project=settings(["ag", 0.98]), Storeys=[HEADERS, [1, 3, 9, 9], [2, 6, 9, 9]]))
    assert "look like levels" in project.source.notes[0]
    assert "m/s2" in project.source.notes[1]


def test_grids_take_the_catalogue_names(book):
    beams = [["Bay 2", "Storey", "bay1"], ["ipe-450", "Roof", "HD 260 x 54,1"], ["-", 2], [None, 1, "HE300B"]]
    braces = [["Storey", "Bay 1", "Bay 2"], [1, "x"], [2, "×"], [3, None, "chs 139,7×5,0"]]
    project = read_workbook(book(lambda b: b["Beams"].merge_cells("C2:C3"), Beams=beams, Braces=braces))
    assert project.beams == (("HEB 300", None), ("HD 260x54.1", None), ("HD 260x54.1", "IPE 450"))
    assert project.braces == (("X", None), ("X", None), (None, "CHS 139.7x5"))


def test_an_untouched_grid_need_not_match(book):
    assert read_workbook(book(Columns=[["Storey", "Line 1"], [1]], Hazard=[])) == BARE


def test_optional_tables(book):
    sheets = {
        "beam loads": [["Storey", "Bay", "Gk", "Qk"], ["Roof", "Bay 2", 9, 1]],
        "Hazard": [["Limit state", "ag [g]"], ["SLD"], ["SLV", 0.2]],
        "Sections": [["Name", "h [cm]", "b", "tw", "tf", "r", "Family"], ["G1", 50, 200, 8, 15, None, "Plate"]],
        "Records": [["File", "Scale"], ["a b c d.txt"], ["Scaled by the geotechnical engineer"]],
    }
    project = read_workbook(book(Project=settings(["Beam family", "plate, ipe"]), **sheets))
    assert project.beam_loads == (BeamLoad(3, 2, 9, 1),)
    assert project.hazard == (Hazard("LS", ag=0.2),)
    assert project.sections == (OwnSection("G1", 500, 200, 8, 15, 0, "Plate"),)
    assert project.records == (RecordFile("a b c d.txt"),)
    assert project.settings.beam_family == ("Plate", "IPE")


def test_formulas_are_read_through_their_saved_values(book):
    saved = b'<c r="B2"><f>2*2</f><v>4</v></c><c r="E2" t="str"><f>""</f><v></v></c>'
    path = book(Storeys=with_column("Force [kN]", None, None, None))
    rewrite(path, "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b'<c r="B2" t="n"><v>4</v></c>', saved))
    assert read_workbook(path) == BARE
