"""What format version 2 added: as people type it, as they get it wrong, and as older workbooks used its names.

`version_2.xlsx` is frozen: users hold such files, so it is never written again. LibreOffice saved it as `resaved_2`.
"""

from dataclasses import replace

import pytest

from tpmc_designer.errors import InputError
from tpmc_designer.model.fields import HAZARD_FIELDS, JOINTS_FIELD, LINE_FIELDS, SECTION_FIELDS, STOREY_FIELD
from tpmc_designer.model.project import ColumnLoad, Line, OwnSection, SpectrumPoint, Storey
from tpmc_designer.model.settings import SETTING_FIELDS
from tpmc_designer.workbook.reader import read_workbook
from tpmc_designer.workbook.values import parse_value

from .books import ADDED, BARE, BAYS, DATA, STOREYS, problems, settings, with_column

FIELD = {field.name: field for field in (*LINE_FIELDS, *SECTION_FIELDS, *HAZARD_FIELDS, *SETTING_FIELDS)}
FIELD |= STOREY_FIELD | {"joints": JOINTS_FIELD}
GRID, LINES = ["Storey", "Bay 1", "Bay 2"], ["Storey", "Line 1", "Line 2", "Line 3"]
AREA = [["Storey", "Height [m]", "Gk [kN/m2]", "Qk [kN/m2]"], [1, 4, 5, 3], [2, 3.2, 4, 1]]
WIDTH = settings(["Tributary width", 5])
SPECTRUM = [["Period [s]", "Sa [g]"], [0, 0.3], [0.15, 0.75], [0.5, 0.75], [4, 0.05]]
VERSION_1, VERSION_2 = settings(["Format version", 1]), settings(["Format version", 2])


def plus(rows, *column):
    return [[*row, value] for row, value in zip(rows, column, strict=True)]


def joints(*values):
    return {"Bays": plus(BAYS, "Joints", *values)}


def every_storey(headers, *cells):
    return [headers, *([storey, *cells] for storey in (1, 2, 3))]


@pytest.mark.parametrize("name", ["version_2.xlsx", "resaved_2.xls", "resaved_2.ods"])
def test_a_version_2_workbook_is_read_whole(name):
    project = read_workbook(DATA / name)
    assert project.with_setting("notes", project.settings.notes.replace("\r", "")) == ADDED
    assert (project.settings.stated, project.source.notes) == (ADDED.settings.stated, ())


@pytest.mark.parametrize(
    ("name", "value", "spellings"),
    [
        ("purpose", "existing", ["Existing building", "esistente", "ASSESSMENT"]),
        ("ductility_class", "DCH", ['CD"A"', "CD “A”", "cd a", "alta", "Classe A", "DC H", "high"]),
        ("ductility_class", "DCM", ["CD''B''", "CDB", "media", "Medium"]),
        ("ductility_class", "DCL", ["non dissipativa", "Non-dissipative", "low"]),
        ("design_rule", "code without TPMC", ["Code without tpmc", "code only"]),
        ("steel_grade", "Fe 360", ["Fe360", "FE 360 B", "fe-360", "St 37"]),
        ("steel_grade", "S355", ["S 355 J2", "s355jr", 355, "S355J0H"]),
        ("beam_steel", "A572-50", ["A572 Gr. 50", "ASTM A572 Grade 50", "a572-50"]),
        ("brace_steel", "A500 B", ["A500B", "A500 Gr B"]),
        ("column_steel", "310.5 MPa", ["310,5 MPa", "310.5N/mm²", "fy = 310.5 mpa", "3105 daN/cm2"]),
        ("column_steel", "50 ksi", ["50ksi", "50.0 KSI"]),
        ("elastic_modulus", 200, [200, "200 GPa", "200000 MPa", "200 000 N/mm2", "2e5 MPa", "200 kN/mm2"]),
        ("elastic_modulus", pytest.approx(199.948, abs=1e-3), ["29000 ksi", "29,000,000 psi"]),
        ("flange_cut", 0.45, ["45%", "0,45"]),
        ("wind_sway_limit", 500, [500, "h/500", "1/500"]),
        ("deepest_beam", 450, ["0.45 m", "45 cm"]),
        ("gk_area", 4.5, ["4,5 kN/m²", "4.5 kPa", "450 daN/mq", "4500 N/m^2", "4.5 kN/sqm"]),
        ("qk_area", pytest.approx(2.394, abs=1e-3), ["50 psf", "50 lb/ft2", "244 kg/m2"]),
        ("floor_area", pytest.approx(464.515, abs=1e-3), ["5000 ft2", "5000 sq ft", "464.515 mq"]),
        ("iy", pytest.approx(134443, abs=1), ["3230 in4", "3230 in⁴", "1344430000 mm4", "0.00134443 m^4"]),
        ("joints", "RBS", ["rbs", "dog-bone", "Reduced beam section"]),
        ("joints", "pinned", ["Pin", "hinged", "simple", "cerniera"]),
        ("base", "fixed", ["FIXED", "incastro", "rigid"]),
        ("axis", "weak", ["minor axis", "asse debole"]),
        ("shape", "RHS", ["SHS", "box"]),
        ("section_class", 3, [3, "Class 3", "3,0"]),
        ("limit_state", "LS", ["SD", "SLV", "SD (SLV)", "Significant damage", "LS"]),
    ],
)
def test_spellings_and_units(name, value, spellings):
    assert [parse_value(FIELD[name], typed) for typed in spellings] == [value] * len(spellings)


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [
        ("ductility_class", "bassa", "DCL, DCM, DCH"),
        ("steel_grade", 310, "add its unit: 310 MPa"),
        ("steel_grade", "31 MPa", "from 150 to 700 MPa"),
        ("steel_grade", 35.5, "is '35.5'"),
        ("elastic_modulus", 210000, "If that is in MPa, it is 210 GPa"),
        ("gk_area", 450, "If that is in daN/m2, it is 4.5 kN/m2"),
        ("gk", "4 kN/m2", "Tributary width"),
        ("wind", "0.8 kN/m2", "by the area"),
        ("flange_cut", 0.6, "to 0.5"),
        ("joints", "semi-rigid", "Joints sheet"),
        ("axis", "y", "strong, weak"),
        ("shape", "L", "not supported"),
        ("ground_type", "S1", "Spectrum sheet"),
    ],
)
def test_what_could_mean_something_else_is_refused(name, typed, words):
    with pytest.raises(InputError, match=words):
        parse_value(FIELD[name], typed)


@pytest.mark.parametrize(
    "rows",
    [
        [["Storey", "Height", "Dead load (kPa)", "Qk, daN/m²", "Gk [kN/m]"], [1, 4, 5, 300, 2]],
        [["Storey", "Height", "Gk", "Qk", "Gk"], [None, "m", "kN/m2", "kN/mq", "kN/m"], [1, 4, 5, 3, 2]],
        [["Gk", "Qk [kN/m]", "Storey", "Height", "gk in kN/m^2", "QK [KN/M2]"], [2, "-", "Roof", 4, "5,0", "3 kPa"]],
    ],
)
def test_the_unit_tells_an_area_load_from_a_line_load(book, rows):
    assert read_workbook(book(Storeys=rows, Project=WIDTH)).storeys == (Storey(4, 2, gk_area=5, qk_area=3),)


def test_rows_that_name_several_lines_or_storeys(book):
    loads = [["Storey", "Line", "Gk", "Qk [daN]"], ["1 to 2", "1 and 3", 10], ["Roof", "Line 2", 5, 300]]
    project = read_workbook(book(Lines=[["Line", "Base"], ["all", "pinned"]], **{"Column loads": loads}))
    assert project.lines == tuple(Line(line, base="pinned") for line in (1, 2, 3))
    corners = (ColumnLoad(storey, line, 10) for storey in (1, 2) for line in (1, 3))
    assert project.column_loads == (*corners, ColumnLoad(3, 2, 5, 3))


def test_a_spectrum_and_sections_in_other_words(book):
    sections = [
        ["Name", "Shape", "h", "tw", "A [in2]", "Iy [10^6 mm4]"],
        ["P", "pipe", 133, 4],
        ["G", *[None] * 3, 10, 200],
    ]
    spectrum = [["T", "Se"], ["s", "m/s2"], [0, 2.943], ["0,5", 9.81]]
    project = read_workbook(
        book(Sections=[*sections, ["Total", None, 133]], Spettro=spectrum, Project=settings(["T_C", 0.5]))
    )
    assert project.sections == (OwnSection("P", 133, tw=4, shape="CHS"), OwnSection("G", area=64.516, iy=20000))
    assert project.spectrum == (SpectrumPoint(0, 0.3), SpectrumPoint(0.5, 1))


def test_a_strength_with_its_unit_beside_it_and_notes_on_several_rows(book):
    rows = [["Setting", "Value", "Unit"], ["Beam steel", 310, "MPa"], ["Notes", "One"], ["Notes", "Two"]]
    found = read_workbook(book(Project=rows)).settings
    assert (found.beam_steel, found.notes) == ("310 MPa", "One\nTwo")


def test_a_dash_among_named_members_is_not_a_setback(book):
    project = read_workbook(
        book(Beams=[GRID, [1, "IPE 300", "IPE 300"], [2, "IPE 300", "IPE 300"], [3, "IPE 300", "-"]])
    )
    assert project.source.notes[0].startswith("Beams!C4: A dash is an empty cell")


REFUSED = {
    "no width": ({"Storeys": AREA}, "Storeys!C2", "no Tributary width"),
    "no width, version 2": (
        {"Storeys": with_column("Gk [kN/m2]", 4, 4, 3), "Project": VERSION_2}, "Storeys!E2", "no Tributary width",
    ),
    "width alone": ({"Project": WIDTH}, "Project!B2", "no storey has a load in kN/m2"),
    "wrong width": ({"Storeys": AREA, "Project": settings(["Tributary width", 5000])}, "Project!B2", "5 m"),
    "empty area load": ({"Storeys": [*AREA[:2], [2, 3.2, 4]], "Project": WIDTH}, "Storeys!D3", "Qk is missing"),
    "no load": ({"Storeys": [*AREA[:2], [2, 3.2, 0, 0]], "Project": WIDTH}, "Storeys!C3", "neither load nor mass"),
    "small floor": ({"Storeys": plus(AREA, "Floor area", 300, 50), "Project": WIDTH}, "Storeys!E3", "52.5 m2"),
    "leaning twice": (
        {"Storeys": plus(plus(AREA, "Floor area", 300, 300), "Leaning load", None, 90), "Project": WIDTH},
        "Storeys!F3", "Empty one of the two",
    ),
    "misspelt area load": (
        {"Storeys": plus(STOREYS, "Gk floor [kN/m2]", 1, 1, 1), "Project": VERSION_2}, "Storeys!E1", "Gk [kN/m2]?",
    ),
    "joints": (joints("rigid", "semi-rigid"), "Bays!C3", "Joints sheet"),
    "a slip": (joints("pined", None), "Bays!C2", "Did you mean pinned"),
    "a slip is no mechanism": (
        joints("rigd", None) | {"Braces": [GRID, [1, "X"], [2], [3]]}, "Bays!C2", "Did you mean rigid",
    ),
    "mechanism": (
        joints("pinned", "pinned") | {"Lines": [["Line", "Base"], ["1-3", "pinned"]]}, "Bays!C2", "Storey 1 is a mech",
    ),
    "no such line": ({"Lines": [["Line", "Axis"], [1, "weak"], [4, "weak"]]}, "Lines!A3", "no line 4"),
    "line twice": ({"Lines": [["Line", "Axis"], [2, "weak"], [2, "strong"]]}, "Lines!A3", "twice"),
    "no line": ({"Lines": [["Line", "Axis"], [None, "weak"]]}, "Lines!A2", "no Line number"),
    "lettered line": ({"Lines": [["Line", "Axis"], ["J", "weak"]]}, "Lines!A2", "may skip the letter I"),
    "no such storey": (
        {"Column loads": [["Storey", "Line", "Gk [kN]"], [4, 1, 9]]}, "'Column loads'!A2", "no storey 4",
    ),
    "no TC": ({"Spectrum": SPECTRUM}, "Spectrum!A2", "no TC"),
    "wrong TC": ({"Spectrum": SPECTRUM, "Project": settings(["TC", 50])}, "Project!B2", "TC is 50"),
    "Tc* is not TC": ({"Project": settings(["Tc*", 0.35])}, "Project!A2", "Hazard sheet"),
    "joints among the settings": ({"Project": settings(["Joints", "pinned"])}, "Project!A2", "Bays sheet"),
    "half a section": ({"Sections": [["Name", "A [cm2]", "Iy [cm4]"], ["G", 80]]}, "Sections!C2", "both A and Iy"),
    "K braces": ({"Braces": every_storey(GRID, "K", "k")}, "Braces!B2", "K brace"),
    "weak axis": ({"Columns": every_storey(LINES, "HEM 340 weak")}, "Columns!B2", "Lines sheet"),
    "one name in many cells": (
        {"Beams": every_storey(GRID, "HEB 305", "heb305"), "Columns": every_storey(LINES, None, "HEB 305")},
        "Beams!B2", "It is also at C2; B3; C3; B4; C4; Columns!C2; and 2 more cells.",
    ),
}  # fmt: skip


@pytest.mark.parametrize("case", REFUSED)
def test_one_problem_at_its_cell(book, case):
    sheets, place, words = REFUSED[case]
    project = [*sheets.get("Project", settings()), ["Format version", 2]]
    found = problems(book(**sheets | {"Project": project}))
    assert list(found) == [place]
    assert words in found[place]


@pytest.mark.parametrize("case", ["joints", "a slip", "mechanism", "no such line", "no line", "no such storey"])
@pytest.mark.parametrize("version", [settings(), VERSION_1], ids=["no version", "version 1"])
def test_a_slip_that_release_0_1_passed_over_withholds_a_pass(book, case, version):
    sheets, place, words = REFUSED[case]
    project = read_workbook(book(**sheets, Project=version))
    assert replace(project, unread=()) == BARE
    assert place in project.unread[0]
    assert words in project.unread[0]


OLDER = {
    "working loads": {"Storeys": plus(with_column("Gk [kN/m2]", 4, 4, 3), "Floor area [m2]", 9, 9, 9)},
    "a near header": {"Storeys": with_column("Wind direction", "N", "N", "N")},
    "a near sheet": {"Links": [["Drawing 12"]], "Spectrum plot": [[1, 2]]},
    "own sheet": {"Lines": [["Gas", "Water"], [1, 2]]},
    "own spectrum": {"Spectrum": [["T", "Se"], *SPECTRUM[1:]]},
    "own spectrum, our headers": {"Spectrum": SPECTRUM, "Project": VERSION_1},
    "long spectrum": {"Spectrum": [["T", "Se"], *([period, "=A2"] for period in range(300))]},
    "own joints": joints("bolted", "see drawing") | {"Project": VERSION_1},
}


@pytest.mark.parametrize("case", OLDER)
def test_an_older_workbook_that_used_the_new_names_still_opens(book, case):
    project = read_workbook(book(**OLDER[case]))
    assert project == BARE
    assert "was read as format version 1" in project.source.notes[-1]


def test_an_older_workbook_may_use_the_additions_and_is_told_so(book):
    project = read_workbook(book(Project=VERSION_1, **joints("rigid", "pinned")))
    assert project.joints == ("rigid", "pinned")
    assert "passed it over: Joints" in project.source.notes[0]


def test_an_older_workbooks_own_ub_shapes_stay_its_own(book):
    sections = [["Name", "h", "b", "tw", "tf", "Family"], ["UB 457x191x74", 457, 190, 9, 14, "UB"]]
    catalogue = read_workbook(book(Sections=sections, Project=settings(["Beam family", "UB"]))).catalogue
    assert [(shape.name, shape.r) for shape in catalogue.family("UB")] == [("UB 457x191x74", 0)]
