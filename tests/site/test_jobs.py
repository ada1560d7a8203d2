"""A site in Italy, from the workbook to the outputs."""

import json
from dataclasses import replace

import openpyxl
import pytest

import tpmc_designer as tpmc
from tests.workbook.books import BAYS, STOREYS
from tpmc_designer import BeamLoad, Hazard, InputError, MemberRow, Project, Settings, Storey
from tpmc_designer.assessment.notes.input_cautions import input_cautions
from tpmc_designer.cli import main
from tpmc_designer.codes.hazard import given_hazard
from tpmc_designer.codes.site import site_spectra
from tpmc_designer.codes.wind import floor_wind
from tpmc_designer.document.blocks import Working
from tpmc_designer.document.chapters.site import site_worked
from tpmc_designer.document.notation import meaning
from tpmc_designer.model.building import Building, FrameRow, GridLine
from tpmc_designer.model.floor_loads import loaded_storeys
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.validation import find_problems

SCHOOL = {"code": "NTC2018", "latitude": 42.3499, "longitude": 13.3995, "importance_class": "III", "purpose": "new"}
MEMBERS = (MemberRow("beam", section="IPE 330"), MemberRow("column", section="HEB 300"))
ROOF = Storey(3.5, gk_area=4, qk_area=2.2, psi2=0)
FRAME = Project(
    (replace(ROOF, floor_area=30),), (6,), Settings(**SCHOOL, altitude=714, tributary_width=4), member_rows=MEMBERS
)
BUILDING = Building(
    (GridLine("1", x=0), GridLine("2", x=6), GridLine("A", y=0), GridLine("B", y=5)),
    (replace(ROOF, facade=2),),
    (FrameRow(joints="rigid"),),
    Settings(**SCHOOL, altitude=714, terrain="III"),
    MEMBERS,
)


def changed(job, **settings):
    return replace(job, settings=replace(job.settings, **settings))


def warned(job, words):
    assert find_problems(job) == []
    return [warning for warning in input_cautions(job) if words in warning]


def fill(path, **values):
    """The cell of each setting that was filled."""
    book, cells = openpyxl.load_workbook(path), {}
    for label, cell, *_ in book["Project"].iter_rows():
        if label.value in values:
            cell.value, cells[label.value] = values[label.value], cell.coordinate
    book.save(path)
    return cells


@pytest.mark.parametrize("job", [FRAME, BUILDING], ids=["frame", "building"])
def test_the_site_reaches_every_output(job, tmp_path):
    tpmc.write_project(job, tmp_path / "a.xlsx")
    assert tpmc.read_workbook(tmp_path / "a.xlsx").settings == job.settings
    assert main(["run", str(tmp_path / "a.xlsx"), "--formats", "json,html,xlsx"]) in (0, 1)
    site = json.loads((tmp_path / "a.results.json").read_text(encoding="utf-8"))["site"]
    assert site["nodes"] == [26305, 26306, 26527, 26528]
    expected = {"return_period_y": 712, "ag_g": 0.2998, "F0": 2.3839, "Tc_star_s": 0.3562}
    assert site["hazard"]["LS"] == pytest.approx(expected, abs=1e-4)
    assert site["wind"] == pytest.approx({"zone": 3, "speed_m_per_s": 31.276}, abs=1e-3)
    assert site["snow"]["ground_kN_per_m2"] == pytest.approx(2.723, abs=1e-3)
    page = (tmp_path / "a.report.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("26305", "26528", "0.2998", "Snow on a flat roof"))
    book = openpyxl.load_workbook(tmp_path / "a.results.xlsx")
    assert any(26527 in row for sheet in book for row in sheet.values)


@pytest.mark.parametrize("job", [FRAME, changed(FRAME, latitude=None, longitude=None, town="Cagliari", altitude=5)])
def test_each_symbol_of_the_working_has_a_meaning(job):
    steps = [step for block in site_worked(job) if isinstance(block, Working) for step in block.steps]
    assert all(meaning(name, step.formula) for step in steps for name in (step.formula.symbol, *step.inputs))
    assert given_hazard(job)["LS"].ag in [float(step) for step in steps]


def test_the_grid_gives_the_spectra_of_the_same_rows_entered():
    rows = tuple(given_hazard(FRAME).values())
    entered = replace(changed(FRAME, latitude=None, longitude=None, altitude=None), hazard=rows)
    assert site_spectra(FRAME) == site_spectra(entered)
    assert not warned(replace(FRAME, hazard=rows), "Hazard") and not warned(FRAME, "Hazard")


def test_an_entered_row_wins_with_a_warning():
    job = replace(FRAME, hazard=(Hazard("LS", 475, 0.261, 2.36, 0.347),))
    assert site_spectra(job) == site_spectra(FRAME) | {"LS": site_spectra(job)["LS"]}
    assert site_spectra(job)["LS"].ag == 0.261
    (warning,) = warned(job, "differs from the national grid")
    assert "ag at SLV is 0.261, not 0.300" in warning and "unsafe" in warning
    assert warned(job, "SLV needs 712 years, not 475")
    assert not warned(changed(job, importance_class="II"), "Hazard sheet")
    assert warned(changed(job, importance_class="II", nominal_life=100), "SLV needs 949 years, not 475")


def test_a_row_with_only_a_return_period_takes_the_grid_there():
    job = replace(FRAME, hazard=(Hazard("LS", 475),))
    assert site_spectra(job)["LS"].ag == pytest.approx(0.2607, abs=1e-4)
    assert warned(job, "SLV needs 712 years, not 475")


def test_the_wind_of_the_site_loads_a_building_unless_a_speed_is_entered():
    speed = 27 * (1 + 0.37 * (714 / 500 - 1))
    assert floor_wind(BUILDING) == floor_wind(changed(BUILDING, altitude=None, wind_speed=speed))
    slower = changed(BUILDING, wind_speed=27)
    assert floor_wind(slower)[0][0] == pytest.approx(floor_wind(BUILDING)[0][0] * (27 / speed) ** 2)
    assert warned(slower, "not the site's 31.3 m/s") and not warned(BUILDING, "wind")
    assert warned(FRAME, "wind of 31.3 m/s is not applied")


def with_roof(job, **loads):
    return replace(job, storeys=(*job.storeys[:-1], replace(job.storeys[-1], **loads)))


def figures(job):
    found = results_dict(tpmc.run(job))
    return found.get("building", found)["reactions"], [(check["id"], check["utilisation"]) for check in found["checks"]]


@pytest.mark.parametrize("job", [FRAME, BUILDING], ids=["frame", "building"])
def test_the_snow_loads_the_roof_as_an_entered_qk_would(job, tmp_path):
    light = with_roof(changed(job, altitude=1200), qk_area=0.5)
    snow = 0.8 * (0.85 * (1 + (1200 / 481) ** 2))
    speed = 27 * (1 + 0.37 * (1200 / 500 - 1)) if job.scope == "building" else None
    by_hand = with_roof(changed(job, altitude=None, wind_speed=speed), qk_area=snow, psi2=0.2)
    assert figures(light) == figures(by_hand)
    assert warned(light, "snow of 4.91 kN/m2 is more than Qk") and warned(light, "Psi2 is raised to 0.2")
    assert loaded_storeys(job) == job.storeys and not warned(job, "snow")
    assert not warned(with_roof(job, qk_area=None), "Qk")


def test_the_snow_falls_on_a_lower_roof_and_not_on_a_covered_floor():
    floor = replace(ROOF, qk_area=2.0, psi2=None)
    beams, columns = ((None, None), (None, None), (None, "none")), ((None,) * 3, (None,) * 3, (None, None, "none"))
    frame = replace(FRAME, storeys=(floor,) * 3, spans=(6, 6), beams=beams, columns=columns)
    storeys = (floor, floor, replace(floor, extent="A1:B2"))
    building = replace(BUILDING, grid=(*BUILDING.grid, GridLine("3", x=12)), storeys=storeys)
    for job in (frame, building):
        assert [storey.qk_area for storey in loaded_storeys(job)] == pytest.approx([2, 2.178, 2.178], abs=1e-3)
        assert warned(job, "drift onto the lower roof at storey 2")


def test_line_loads_take_no_snow_and_say_so():
    by_line = replace(changed(FRAME, tributary_width=None), storeys=(Storey(3.5, 16, 2),))
    assert loaded_storeys(by_line) == by_line.storeys and warned(by_line, "snow of 2.18 kN/m2 is not applied")
    assert warned(replace(FRAME, beam_loads=(BeamLoad(1, 1, 16, 2),)), "below the site's snow of 8.71 kN/m")


def test_other_warnings():
    assert warned(changed(FRAME, latitude=None, longitude=None, town="L'Aquila"), "at one point of L'Aquila (AQ)")
    assert warned(changed(FRAME, nominal_life=100), "The national grid stops at 2475 years")
    assert warned(changed(FRAME, altitude=1800), "local data")
    assert warned(changed(FRAME, ag=0.1), "ag of 0.1 g is not used")


@pytest.mark.parametrize(
    ("job", "sheet", "column"),
    [
        (changed(FRAME, code="EC8", altitude=None, longitude=None), "Project", "Latitude"),
        (replace(FRAME, hazard=(Hazard("LS", 712, 0.3, 2.4),)), "Hazard", "Tc*"),
        (replace(FRAME, hazard=(Hazard("LS", 712, 0.05, 2.4, 0.3),)), "Hazard", "ag"),
        (changed(FRAME, latitude=None, longitude=None), "Project", "Town"),
        (changed(BUILDING, terrain=None), "Project", "Terrain"),
        (changed(BUILDING, altitude=None), "Project", "Altitude"),
        (replace(BUILDING, storeys=(replace(ROOF, wind_x=10),)), "Storeys", "Wind x"),
        (changed(BUILDING, latitude="north"), "Project", "Latitude"),
        (changed(BUILDING, importance_class="V"), "Project", "Importance class"),
    ],
)
def test_refusals(job, sheet, column):
    assert [(problem.sheet, problem.column) for problem in find_problems(job)] == [(sheet, column)]


@pytest.mark.parametrize(
    ("values", "at", "words"),
    [
        ({"Latitude": 13.4, "Longitude": 42.35}, "Latitude", "swapped"),
        ({"Latitude": 48.85, "Longitude": 2.35}, "Latitude", "outside Italy"),
        ({"Town": "Livo", "Latitude": "-", "Longitude": "-"}, "Town", "Livo (CO) or Livo (TN)"),
    ],
)
def test_a_refusal_names_the_cell(values, at, words, tmp_path):
    tpmc.write_project(FRAME, tmp_path / "a.xlsx")
    cells = fill(tmp_path / "a.xlsx", **values)
    with pytest.raises(InputError) as refused:
        tpmc.read_workbook(tmp_path / "a.xlsx")
    (problem,) = refused.value.problems
    assert problem.place == f"Project!{cells[at]}" and words in str(problem)


def test_a_town_in_the_title_block_of_an_earlier_format_is_no_input(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Project"
    rows = [["Town", "Bristol"], [], ["Setting", "Value"], ["ag", 0.1], ["Format version", 2]]
    for name, table in {"Project": rows, "Storeys": STOREYS, "Bays": BAYS}.items():
        sheet = book[name] if name in book else book.create_sheet(name)
        for row in table:
            sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    project = tpmc.read_workbook(tmp_path / "a.xlsx")
    assert (project.settings.town, project.settings.ag, project.unread) == ("", 0.1, ())


def test_coordinates_as_people_type_them(tmp_path):
    tpmc.write_project(FRAME, tmp_path / "a.xlsx")
    fill(tmp_path / "a.xlsx", Latitude="42,350", Longitude="13° 24' 00\" E")
    settings = tpmc.read_workbook(tmp_path / "a.xlsx").settings
    assert (settings.latitude, settings.longitude) == (42.35, 13.4)


def test_the_command(capsys):
    assert main(["site", "42.3499, 13.3995", "--use-class", "3", "--life", "50", "--altitude", "714"]) == 0
    out = capsys.readouterr().out
    assert all(text in out for text in ("712", "0.2998", "26305", "31.3", "2.72"))
    assert main(["site", "San", "Teodoro"]) == 2
    assert "San Teodoro (ME)" in capsys.readouterr().err
