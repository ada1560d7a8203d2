"""A load or a part of the structure that is passed over withholds a PASS. The user's own working does not."""

from dataclasses import replace

import openpyxl
import pytest

from tpmc_designer import run
from tpmc_designer.workbook.reader import read_workbook
from tpmc_designer.workbook.reading.cells import MAX_CELLS

from .books import BARE, BAYS, CASES, STOREYS, case, settings, with_column

WIDTH = settings(["Tributary width", 5])
AREA = [["Storey", "Height [m]", "Gk [kN/m2]", "Qk [kN/m2]"], [1, 4, 5, 3], [2, 3.2, 4, 1]]
GRID = ["Storey", "Bay 1", "Bay 2"]
BRACED = [GRID, [1, "X"], [2, "X"], [3, "X"]]
SECTION = [["Name", "h", "b", "tw", "tf"], ["G", 400, 200, 8, 14]]
LOADS = [["Storey", "Line", "Gk [kN]"], [1, 1, 50]]


def plus(rows, *columns):
    return [[*row, *more] for row, *more in zip(rows, *columns, strict=True)]


def by_area(*columns):
    return {"Storeys": plus(AREA, *columns), "Project": WIDTH}


def places(project):
    return [sentence.split(": ")[0] for sentence in project.unread]


@pytest.mark.parametrize(
    ("name", "cells", "words"),
    [
        ("area_dropped", ["Storeys!C1", "Storeys!D1"], "enter Tributary width"),
        ("v1_wind_slip", ["Storeys!E1"], "Storeys!E3: Wind is '21O'"),
        ("qk_no_unit", ["Storeys!D1"], "Head it Qk [kN/m2]"),
    ],
)
def test_the_cell_and_the_correction_are_named(name, cells, words):
    project = case(name)
    assert places(project) == cells
    assert words in project.unread[0]


def test_the_wind_that_a_slip_drops_decides_the_verdict(tmp_path):
    book = openpyxl.load_workbook(CASES / "v1_wind_slip.xlsx")
    book["Storeys"]["E3"] = 210
    book.save(tmp_path / "corrected.xlsx")
    slipped, corrected = case("v1_wind_slip"), read_workbook(tmp_path / "corrected.xlsx")
    statuses = [run(project.with_setting("purpose", "new")).status for project in (slipped, corrected)]
    assert statuses == ["NOT VERIFIED", "FAIL"]


def test_the_floor_loads_that_were_dropped_decide_the_design(tmp_path):
    book = openpyxl.load_workbook(CASES / "area_dropped.xlsx")
    book["Project"].append(["Tributary width", 6])
    book.save(tmp_path / "corrected.xlsx")
    dropped, corrected = run(case("area_dropped")), run(read_workbook(tmp_path / "corrected.xlsx"))
    assert (dropped.status, corrected.status) == ("NOT VERIFIED", "PASS")
    assert corrected.frame.steel_mass > 2 * dropped.frame.steel_mass


WITHHELD = {
    "snow": (by_area(["Snow [kN/m2]", None, 1.6]), "Storeys!E1"),
    "partitions equal to Qk": (by_area(["Partitions [kPa]", 3, 1]), "Storeys!E1"),
    "a facade": ({"Storeys": with_column("Facade [kN/m]", 4, 4, 2)}, "Storeys!E1"),
    "any words in kN/m2": (by_area(["Green roof [kN/m2]", None, 2.5]), "Storeys!E1"),
    "units in the cells": ({"Storeys": with_column("Plant", None, None, "60 kN")}, "Storeys!E1"),
    "a formula with no value": ({"Storeys": with_column("Snow load", None, None, "=2*3")}, "Storeys!E1"),
    "wind pressure": ({"Storeys": with_column("Wind [kN/m2]", 0.8, 0.9, 1)}, "Storeys!E1"),
    "floor loads that the line loads lack": ({"Storeys": with_column("Gk [kN/m2]", 4, 7, 3)}, "Storeys!E1"),
    "a slip in Psi2": ({"Storeys": with_column("Psi2", 0.8, "O.8", 0)}, "Storeys!E1"),
    "a larger floor": (by_area(["Slab area [m2]", 300, 300]), "Storeys!E1"),
    "a heavier floor": ({"Storeys": with_column("Seismic weight [kN]", 900, 900, 600)}, "Storeys!E1"),
    "a wider strip": (by_area(["Tributary width [m]", 5, 7]), "Storeys!E1"),
    "a storey above the headers": ({"Storeys": [[4, 3, 9, 9], *STOREYS]}, "Storeys!A1"),
    "a load on a bay": ({"Bays": plus(BAYS, ["Point load [kN]", 80, None])}, "Bays!C1"),
    "a third load on a column": ({"Column loads": plus(LOADS, ["Snow [kN]", 30])}, "'Column loads'!D1"),
    "joints by another header": ({"Bays": plus(BAYS, ["Detail", "rigid", "pinned"])}, "Bays!C3"),
    "joints with no header": ({"Bays": plus(BAYS, [None, None, "hinged"])}, "Bays!C3"),
    "joints as a tick": ({"Bays": plus(BAYS, ["Pinned?", "no", "yes"])}, "Bays!C3"),
    "joints in more words": ({"Bays": plus(BAYS, ["Connection type", "rigid", "pinned, 3 M20"])}, "Bays!C3"),
    "joints that say too little": ({"Bays": plus(BAYS, ["Joints", "bolted", "bolted"])}, "Bays!C2"),
    "joints beside our column": ({"Bays": plus(BAYS, ["Joints", None, None], ["Ends", "pinned", None])}, "Bays!D2"),
    "an angle for the axis": ({"Lines": [["Line", "Base", "Rotation"], [1, "fixed", 0], [2, None, 90]]}, "Lines!C3"),
    "bases in a sentence": ({"Supports": [["All column bases are pinned"]]}, "Supports!A1"),
    "bases on any sheet": ({"Sheet1": [["Line", "Type"], [1, "fixed"], [2, "pinned"]]}, "Sheet1!B3"),
    "a sheet of connections": ({"Connections": [["Bay", "Type"], [2, "fin plate"]]}, "Connections!B2"),
    "bracing beside an empty grid": ({"Braces": [GRID, [1]], "Bracing": BRACED}, "Bracing!B2"),
    "bracing in another bay": ({"Braces": BRACED, "Bracing": [GRID, [1, "X", "X"]]}, "Bracing!C2"),
    "bracing of angles": ({"Controventi": [["Piano", "Campata 1"], [1, "X L 70x7"]]}, "Controventi!B2"),
    "bracing on Bays": ({"Bays": plus(BAYS, ["Bracing", "X", None])}, "Bays!C2"),
    "beams on Storeys": ({"Storeys": with_column("Beam section", "IPE 300", "IPE 300", "IPE 240")}, "Storeys!E2"),
    "a sheet of members": ({"Members": [["Storey", "Column"], [1, "HEB 200"]]}, "Members!B2"),
    "point loads on beams": ({"Point loads": [["Storey", "Bay", "P [kN]"], [1, 2, 80]]}, "'Point loads'!C1"),
    "point loads beside our sheet": ({"Column loads": LOADS, "Point loads": LOADS}, "'Point loads'!C1"),
    "extra loads with no table": ({"Extra loads": [["Chiller on the roof", "45 kN"]]}, "'Extra loads'!B1"),
    "our table on any sheet": ({"Foglio1": LOADS}, "Foglio1!C1"),
    "a sheet of wind": ({"Wind": [["Level", "F [kN]"], [1, 40], [2, 20]]}, "Wind!B1"),
    "a higher spectrum": ({"Spectrum": [["Period [s]", "Sa [g]"], [0, 0.3], [0.5, 1.1], [4, 0.05]]}, "Spectrum!B3"),
    "a tube read as an I": ({"Sections": plus(SECTION, ["Shape", "RHS"])}, "Sections!F2"),
    "Ix for some sections": (
        {"Sections": [*plus(SECTION, ["Ix", 24300], ["Iy", 9000]), ["H", 400, 200, 8, 14, None, 24300]]}, "Sections!F2",
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", WITHHELD)
def test_plain_load_or_structure_is_withheld(book, name):
    sheets, cell = WITHHELD[name]
    assert places(read_workbook(book(**sheets))) == [cell]


OWN = {
    "floor loads": {"Storeys": plus(STOREYS, ["Gk [kN/m2]", 3.9, 3.9, 2.9], ["Qk [kPa]", 2, 1.6, 0.4])},
    "terms of the line loads": {"Storeys": plus(STOREYS, ["Slab [kN/m2]", 3, 3, 2.5], ["Finishes [kN/m2]", 1, 1, 0.5])},
    "terms of Gk": by_area(["G1 [kN/m2]", 3, 3], ["G2 [daN/m2]", 200, 100]),
    "snow that is the roof's Qk": by_area(["Snow [kN/m2]", None, 1]),
    "line loads from the floor loads": by_area(["Dead on beam [kN/m]", 25, 20]),
    "combinations": {"Storeys": plus(STOREYS, ["ULS load [kN/m]", 42, 39, 23], ["w [kN/m]", 23, 22, 16])},
    "weights and shears": {"Storeys": plus(STOREYS, ["W [kN]", 240, 230, 160], ["Storey shear [kN]", 90, 70, 40])},
    "the weight of the loads": {"Storeys": with_column("Seismic weight [kN]", 242, 235, 164)},
    "no loads": {"Storeys": plus(STOREYS, ["Slab [mm]", 200, 200, 150], ["Use", "shops", "offices", "plant"])},
    "a load of nothing": {"Storeys": with_column("Snow [kN/m2]", 0, 0, 0)},
    "pressure behind the wind": {"Storeys": plus(STOREYS, ["Wind [kN]", 9, 9, 5], ["Wind pressure [kPa]", 1, 1, 1])},
    "a note": {"Storeys": with_column("Note: snow [kN/m2]", None, None, 1.6)},
    "the joints in force": {"Bays": plus(BAYS, ["Detail", "rigid", "rigid"], ["Governs", "shear", "moment"])},
    "secondary beams": {"Bays": plus(BAYS, ["Secondary beam ends", "pinned", "pinned"])},
    "the braces in force": {"Braces": BRACED, "Bracing": BRACED},
    "a load take-down": {"Loads": [["Storey", "Slab [kN/m2]", "Gk [kN/m2]"], [1, 3, 4]]},
    "reactions": {"Reactions": LOADS, "Footings": [["Line", "N [kN]", "Base"], [1, 400, "pad 2 x 2"]]},
    "lists for drop-downs": {"Lists": [["pinned", "IPE 300", "X"], ["fixed", "IPE 330", "V"]]},
    "sheets named as own": {"Old point loads": LOADS, "Notes on bracing": BRACED, "Load calcs": LOADS},
    "a copy": {"Column loads": LOADS, "Column loads (2)": LOADS},
    "a large sheet": {"Data": [list(range(100))] * (MAX_CELLS // 100 + 1)},
    "properties in mm": {"Sections": plus(SECTION, ["Area", 8576], ["Shape", "welded I"])},
}  # fmt: skip


@pytest.mark.parametrize("name", OWN)
def test_own_working_withholds_nothing(book, name):
    assert read_workbook(book(**OWN[name])).unread == ()


def test_a_large_sheet_hides_no_other(book):
    project = read_workbook(book(**OWN["a large sheet"], Foglio1=LOADS))
    assert (places(project), replace(project, unread=())) == (["Foglio1!C1"], BARE)
