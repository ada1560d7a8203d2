"""A building's workbook: reading it, writing it, and what is refused at which cell."""

import datetime
from dataclasses import replace
from functools import partial
from itertools import zip_longest

import openpyxl
import pytest

from tpmc_designer import Building, FrameRow, InputError, JointRow, MemberRow, Project, Storey
from tpmc_designer.resources import data_folder
from tpmc_designer.workbook import schema
from tpmc_designer.workbook.reader import read_workbook
from tpmc_designer.workbook.samples import BUILDING_SAMPLES, BUILDINGS_FOLDER
from tpmc_designer.workbook.template.writer import write_project, write_template

from ..model.plans import FLOOR, PERIMETER, building
from .books import ADDED, BARE, build, problems, settings, with_cell, with_column

GRID = [["Line", "x [m]", "y [m]"], [1, 0], [2, 6], [3, 12], [4, 18], ["A", None, 0], ["B", None, 5], ["C", None, 12]]
FLOORS = [
    ["Storey", "Height [m]", "Gk [kN/m2]", "Qk [kN/m2]", "Facade [kN/m]"],
    [1, 3.5, 4.5, 3, 4],
    [2, 3.5, 4.5, 3, 4],
]
FRAMES = [["Where", "Storeys", "Joints", "Braces"], ["A, C", None, "rigid"], ["A1-B1, A4-B4", None, None, "X"]]
VERSION_3 = settings(["Format version", 3])


@pytest.fixture
def plan(tmp_path):
    return partial(build, tmp_path / "edificio 1.xlsx", Bays=None, Grid=GRID, Storeys=FLOORS, Frames=FRAMES)


def beside(table, header, *values):
    width = len(table[0])
    return [[*row, *[None] * (width - len(row)), value] for row, value in zip_longest(table, (header, *values))]


@pytest.mark.parametrize("name", BUILDING_SAMPLES)
def test_samples_read_back(name):
    read = read_workbook(data_folder("samples") / BUILDINGS_FOLDER / f"{name}.xlsx")
    assert read == BUILDING_SAMPLES[name]
    assert (read.settings.stated, read.source.notes) == (BUILDING_SAMPLES[name].settings.stated, ())


def test_a_bare_workbook(plan):
    read = read_workbook(plan())
    assert (read, read.source.notes, read.name) == (building(), (), "edificio 1")


def test_round_trip(tmp_path):
    whole = building(
        storeys=(
            replace(FLOOR, wind_x=20.5, wind_y=0, psi2=0.6),
            Storey(3, mass=80, extent="A1:B4, B1:C2", centre_x=7.5, centre_y=4, inertia=0),
        ),
        frames=(*PERIMETER, FrameRow(2, "1 to 2", "RBS", "inverted V Pipe"), FrameRow("A2-B2", 2, braces="none")),
        member_rows=(MemberRow("column", "B2-B3", 1, "HEB 240", "310 MPa", "y"),),
        joint_rows=(JointRow("beam", "A", 1, "A2", "semi-rigid", 180, 25000, 0.03),),
        sections=ADDED.sections,
        spectrum=ADDED.spectrum,
        unread=("Storeys!H4: Snow was not read.",),
        tc=0.5, floor_span="x", behaviour_factor_x=3, behaviour_factor_y=2, accidental_eccentricity=0,
    )  # fmt: skip
    write_project(whole, tmp_path / "whole.xlsx")
    again = read_workbook(tmp_path / "whole.xlsx")
    assert (again, again.settings.stated) == (whole, whole.settings.stated)


def test_writing_does_not_lose_what_only_a_frame_takes(tmp_path):
    write_project(building(storeys=(replace(FLOOR, gk=5),), torsion_factor=1.6), tmp_path / "wrong.xlsx")
    assert [place.split("!")[0] for place in problems(tmp_path / "wrong.xlsx")] == ["Storeys", "Project"]


def test_as_people_type_it(plan):
    lines = [[None, "C", 12000], [None, "B", "5000"], [None, "A", 0], *([f"{x},0", n] for n, x in GRID[1:5])]
    floors = [
        ["Piano", "Cladding (daN/m)", "Imposed [kPa]", "Dead load [kN/m²]", "Height [cm]", "Use", "Extent"],
        ["Roof", 400, "3,0", "4,5", 350, "Plant", "-"],
        [1, 400, 3, 4.5, 350, "Office"],
    ]
    frames = [
        ["Bracing", "Line", "Connections"],
        ["-", "A, C", "Welded"],
        ["x", "A1-B1, A4-B4"],
        [None, "See drawing S-12 for details"],
    ]
    grid = [["Our grid"], [], ["X (m)", "Grid line", "Y [mm]"], *lines]
    read = read_workbook(plan(Grid=None, Storeys=floors, Frames=frames, **{"Grid lines": grid}))
    assert (read.plan, read.storeys, read.frames, read.unread) == (building().plan, (FLOOR,) * 2, PERIMETER, ())


@pytest.mark.parametrize(
    ("rows", "name", "value"),
    [
        ([["Wind speed", "90 km/h"], ["Terrain", "Category 3"]], "wind_speed", 25),
        ([["Wind speed", 90, "km/h"], ["Terrain", "III"]], "wind_speed", 25),
        ([["Basic wind speed [m/s]", "27,5"], ["Terrain", 0]], "terrain", "0"),
        ([["Behaviour factor (y)", 2]], "behaviour_factor_y", 2),
        ([["Accidental eccentricity", "10%"]], "accidental_eccentricity", 0.1),
        ([["Floor span", "Two-way"]], "floor_span", "both"),
    ],
)
def test_settings(plan, rows, name, value):
    assert getattr(read_workbook(plan(Project=settings(*rows))).settings, name) == value


def test_floors_may_be_given_by_their_mass_alone(plan):
    floors = [["Storey", "Height", "Mass [kg]", "Inertia [kg m2]"], [1, 3, 90000, 4e6], [2, 3, 80000, 0]]
    expected = Storey(3, mass=90, inertia=4000), Storey(3, mass=80, inertia=0)
    assert read_workbook(plan(Storeys=floors)).storeys == expected


@pytest.mark.parametrize(
    ("sheets", "place", "words"),
    [
        ({"edit": with_cell("B4", 6, sheet="Grid")}, "Grid!B4", "same position"),
        ({"edit": with_cell("C8", 12000, sheet="Grid")}, "Grid!C8", "If that is in mm"),
        ({"edit": with_cell("C3", None)}, "Storeys!C3", "Gk is missing"),
        ({"edit": with_cell("B2", datetime.date(2027, 1, 2), "d-mmm", "Frames")}, "Frames!B2", "date or a time"),
        ({"edit": with_cell("A2", datetime.time(1, 4), "h:mm", "Frames")}, "Frames!A2", "date or a time"),
        ({"edit": with_cell("D3", "X CHS 139x5", sheet="Frames")}, "Frames!D3", "139.7"),
        ({"Storeys": beside(FLOORS, "Extent", None, "A1:D4")}, "Storeys!F3", "not on the Grid"),
        ({"Storeys": beside(FLOORS, "Gk [kN/m]", 0, 5)}, "Storeys!F3", "single frame"),
        ({"Storeys": beside(FLOORS, "Wind [kN]", 9, 9)}, "Storeys!F2", "Wind x and Wind y"),
        ({"Storeys": beside(FLOORS, "Extnt", None, "A1:B2")}, "Storeys!F1", "Did you mean Extent"),
        ({"Storeys": [["Storey", "Height", "Mass"], [1, 3, 90], [2, 3]]}, "Storeys!A3", "Gk is missing"),
        ({"Project": settings(["Torsion factor", 1])}, "Project!B2", "Accidental eccentricity"),
        ({"Project": settings(["Bracing", "X"])}, "Project!A2", "Frames sheet"),
        ({"Project": settings(["Format version", 4])}, "Project!B2", "newer"),
        ({"Frames": FRAMES[:2]}, "Frames!A3", "no frame along y"),
        ({"Frames": [row[1:] for row in FRAMES]}, "Frames!D1", "no column Where"),
        ({"Frames": None}, "Frames", "--building"),
        ({"Grid": None}, "Grid", "no sheet named Grid"),
        ({"Beams": [["Storey", "Bay 1"], [1, "IPE 300"]]}, "Beams!B2", "Members sheet"),
        ({"Point loads": [["Plant at B2", 50]]}, "'Point loads'!A1", "Storeys sheet"),
        ({"Members": [["Kind", "Where", "Section"], ["beam", "Bay 9", "IPE 300"]]}, "Members!B2", "not on the Grid"),
        ({"Members": [["Kind", "Status"], ["beam", "existing"]]}, "Members!B2", "Purpose"),
    ],
)
def test_refusals(plan, sheets, place, words):
    found = problems(plan(**sheets))
    assert list(found) == [place]
    assert words in found[place]


def test_both_directions_without_a_frame_are_named_at_once(plan):
    found = problems(plan(Frames=FRAMES[:1]))
    assert "along x" in found["Frames!A2"] and "along y" in found["Frames!A3"]


def test_the_empty_sheets_of_a_frames_template_do_no_harm(plan):
    assert read_workbook(plan(Beams=[["Storey", "Bay 1"], [1], [2]], Lines=[])) == building()


@pytest.mark.parametrize(
    ("sheets", "place"),
    [
        ({"Storeys": beside(FLOORS, "Plant [kN/m2]", 0, 1.2)}, "Storeys!F1"),
        ({"Storeys": beside(FLOORS, "Outline", None, "A1:B3")}, "Storeys!F1"),
        ({"Frames": beside(FRAMES, "Levels", 1, 1)}, "Frames!E1"),
        ({"Frames": beside(FRAMES, "Beam", "IPE 400")}, "Frames!E1"),
        ({"Grid": beside(GRID, "Angle", 0, 15)}, "Grid!D1"),
        ({"Members": [["Kind", "Section", "Position"], ["column", "HEB 300", "B2"]]}, "Members!C1"),
        ({"Core": [["Where", "Braces"], ["B2-B3", "X"]]}, "Core!B2"),
        ({"Wind": [["Storey", "Along x [kN]"], [1, 40]]}, "Wind!B1"),
    ],
)
def test_a_load_or_a_structure_that_was_not_read_withholds_a_pass(plan, sheets, place):
    assert [text.split(":")[0] for text in read_workbook(plan(**sheets)).unread] == [place]


def test_the_working_of_a_load_does_not(plan):
    floors = beside(beside(FLOORS, "Slab [kN/m2]", 3, 3), "Finishes [kN/m2]", 1.5, 1.5)
    assert read_workbook(plan(Storeys=floors, Frames=beside(FRAMES, "Mark", "MF1", "BF1"))).unread == ()


@pytest.mark.parametrize(
    ("sheets", "place"),
    [
        ({"Grid": GRID}, "Grid"),
        ({"Frames": FRAMES}, "Frames"),
        ({"Storeys": with_column("Extent", "A1:B2", None, None)}, "Storeys!E2"),
    ],
)
def test_a_frame_refuses_a_buildings_input_only_in_version_3(book, sheets, place):
    assert list(problems(book(Project=VERSION_3, **sheets))) == [place]
    for older in (settings(["Format version", 2]), None):
        read = read_workbook(book(Project=older, **sheets))
        assert (read, len(read.source.notes)) == (BARE, 1)


def test_a_frame_refuses_a_buildings_setting(book):
    assert "Wind [kN]" in problems(book(Project=settings(["Wind speed", 27])))["Project!B2"]


def visible(path):
    return [sheet.title for sheet in openpyxl.load_workbook(path) if sheet.sheet_state == "visible"][2:]


@pytest.mark.parametrize(
    ("asked", "sheets"),
    [
        ({}, "Storeys Bays"),
        ({"braced": True, "code": "ntc"}, "Storeys Bays Braces Hazard"),
        ({"existing": True}, "Storeys Bays Lines Beams Columns Braces Members Joints Sections"),
        ({"building": True}, "Grid Storeys Frames"),
        ({"building": True, "existing": True}, "Grid Storeys Frames Members Joints Sections"),
    ],
)
def test_a_template_has_the_sheets_that_its_job_needs(tmp_path, asked, sheets):
    write_template(tmp_path / "job.xlsx", full=False, **asked)
    assert visible(tmp_path / "job.xlsx") == sheets.split()


def test_a_script_gets_every_sheet_as_before(tmp_path):
    write_template(tmp_path / "job.xlsx")
    assert visible(tmp_path / "job.xlsx") == [table.name for table in schema.TABLES[1:]]


@pytest.mark.parametrize("kind", [Project, Building])
@pytest.mark.parametrize("braced", [False, True])
def test_a_template_is_complete_once_its_yellow_cells_are_filled(tmp_path, kind, braced):
    path = tmp_path / "job.xlsx"
    write_template(path, 2, 2, braced, building=kind is Building, code="NTC2018", full=False)
    book = openpyxl.load_workbook(path)
    yellow = book["Storeys"]["B5"].fill.fgColor.rgb
    typed = {"Purpose": "new", "Tributary width": 3, "Town": "Roma", "Category": "B"}
    typed |= {"Altitude": 20, "Ground type": "B", "Importance class": "II", "Terrain": "III"}
    for sheet in book.worksheets[1:]:
        for cell in (x for row in sheet.iter_rows() for x in row if x.value is None and x.fill.fgColor.rgb == yellow):
            label = sheet.cell(cell.row, 1).value if sheet.title == "Project" else sheet.cell(4, cell.column).value
            cell.value = typed.get(label, {"Grid": 2 * cell.row}.get(sheet.title, 4))
    book.save(path)
    read = read_workbook(path)
    assert (type(read), read.source.notes, read.unread) == (kind, (), ())
    site = {"town", "altitude", "ground_type", "importance_class"}
    own = "terrain" if kind is Building else "tributary_width"
    assert read.settings.stated == {"purpose", "code", "self_weight", "connections", *site, own}
    assert any(entry.pattern for entry in read.schedule.values()) == braced


def test_the_project_sheet_opens_with_what_the_job_must_decide(tmp_path):
    write_template(tmp_path / "job.xlsx", building=True, existing=True, code="NTC2018")
    labels = [cell.value for cell in openpyxl.load_workbook(tmp_path / "job.xlsx")["Project"]["A"][5:]]
    first = set(labels[: labels.index("Project")])
    assert {"Confidence factor", "Topography", "Wind speed", "Floor span"} < first
    assert "ag" not in first and "Torsion factor" not in labels


@pytest.mark.parametrize(
    "asked", [{"building": True, "storeys": 21}, {"building": True, "bays_y": 16}, {"bays_y": 2}, {"code": "ASCE"}]
)
def test_a_template_that_cannot_be(tmp_path, asked):
    with pytest.raises(InputError):
        write_template(tmp_path / "job.xlsx", **asked)
    assert not any(tmp_path.iterdir())
