"""Ordinary spellings give the project of the plain one; an ambiguous spelling gives a message that names the cause."""

from dataclasses import replace

import pytest

from tpmc_designer import run
from tpmc_designer.model.project import ColumnLoad, Hazard, Line, Storey
from tpmc_designer.sections import Catalogue
from tpmc_designer.workbook.reader import read_workbook

from .books import BARE, CASES, STOREYS, case, problems, settings, with_cell

FRAME = case("note_in_column_b")
STRICT = settings(["Format version", 3])
HAZARD = (
    Hazard("FO", 30, 0.028, 2.45, 0.2), Hazard("O", 50, 0.036, 2.48, 0.22),
    Hazard("LS", 475, 0.094, 2.436, 0.272), Hazard("NC", 975, 0.122, 2.47, 0.28),
)  # fmt: skip


def lines(axis, *bases):
    return tuple(Line(number, axis, base) for number, base in enumerate(bases, 1))


READ = {
    "sheet_bracing": {"braces": (("CHS 60.3x3.2", None),) * 2},
    "sheet_supports": {"lines": lines(None, *["pinned"] * 3)},
    "sheet_bases": {"lines": lines(None, *["pinned"] * 3)},
    "sheet_point_loads": {"column_loads": (ColumnLoad(2, 2, 900, 400),)},
    "header_connection_type": {"joints": ("rigid", "pinned")},
    "header_fixity": {"lines": lines("strong", *["pinned"] * 3)},
    "header_orientation": {"lines": lines("weak", *["fixed"] * 3)},
    "header_imposed": {"column_loads": (ColumnLoad(2, 2, 100, 2200),)},
    "header_live": {"column_loads": (ColumnLoad(2, 2, 100, 2200),)},
    "braces_none": {"braces": (("CHS 114.3x5", None),) * 2},
    "note_in_column_b": {"storeys": (Storey(3.5, 20, 8),) * 2},
    "note_in_two_cells": {"storeys": (Storey(3.5, 20, 8),) * 2},
    "lines_all_and_exception": {"lines": lines(None, "pinned", "fixed", "pinned")},
    "lines_grid_letters": {"lines": lines(None, "pinned", "fixed", "pinned")},
    "joints_welded": {"joints": ("rigid", "rigid")},
    "axis_zz": {"lines": lines("weak", None, None, None)},
}


@pytest.mark.parametrize("name", READ)
def test_the_frame_is_the_one_that_was_meant(name):
    assert case(name) == replace(FRAME, **READ[name])


def test_floor_loads_and_areas():
    by_cells, by_header = case("unit_in_cells"), case("header_total_floor_area")
    assert (by_cells.storeys, by_cells.unread) == ((Storey(3.5, gk_area=4, qk_area=4),) * 2, ())
    assert (by_header.storeys, by_header.unread) == ((Storey(3.5, gk_area=5, qk_area=2, floor_area=240),) * 2, ())


def test_a_column_whose_cells_mix_floor_loads_and_bare_numbers_is_refused(book):
    rows = [["Storey", "Height", "Gk", "Qk [kN/m2]"], [1, 4, "4 kN/m2", 2], [2, 3, 4, 2]]
    assert "Storeys!C2" in problems(book(Storeys=rows, Project=settings(["Tributary width", 6])))


def test_italian_hazard_tables():
    assert case("hazard_italian").hazard == HAZARD
    assert case("hazard_ag_tenths").hazard == tuple(replace(row, return_period=None) for row in HAZARD)


def test_ix_is_the_strong_axis_where_iy_is_smaller():
    project = case("sections_ix_iy")
    (own,) = project.sections
    assert (own.iy, own.iz) == pytest.approx((833 * 2.54**4, 270 * 2.54**4))
    assert run(project).elastic.modes.periods[0] == pytest.approx(0.404, abs=0.001)


def test_ix_and_iy_typed_as_text(book):
    rows = [["Name", "h", "b", "tw", "tf", "Ix", "Iy"], ["G", 400, 200, 8, 14, "24300", "1868,3"]]
    (own,) = read_workbook(book(Sections=rows)).sections
    assert (own.iy, own.iz) == (24300, 1868.3)


def test_a_small_ix_is_the_torsion_constant(book):
    rows = [["Name", "h", "b", "tw", "tf", "Ix", "Iy"], ["G", 400, 200, 8, 14, 43, 24300]]
    project = read_workbook(book(Sections=rows))
    assert (project.sections[0].iy, project.sections[0].iz, project.unread) == (24300, None, ())


@pytest.mark.parametrize("unit", ["mm4 x10^4", "mm⁴ × 10⁴", "mm4*10^4", "10^4 mm4"])
def test_a_power_of_ten_on_either_side_of_the_unit(book, unit):
    rows = [["Name", "A", f"Iy [{unit}]"], ["G", 131, 19270]]
    assert (
        read_workbook(book(Sections=rows)).sections[0].iy == case("sections_power_after_unit").sections[0].iy == 19270
    )


def test_a_metric_w_and_a_turned_rhs_are_offered_their_own_shape():
    assert "Did you mean W12X65," in problems(CASES / "section_metric_w.xlsx")["Columns!B2"]
    assert [Catalogue().nearest(name)[0] for name in ("W460x74", "W150x22", "W1100x343", "RHS 100x200x7.9")] == [
        "W18X50", "W6X15", "W44X230", "RHS 200x100x8",
    ]  # fmt: skip
    turned = problems(CASES / "section_rhs_turned.xlsx")["Columns!B2"]
    assert "Did you mean RHS 200x100x8?" in turned
    assert "enter weak under Axis" in turned


def test_a_formula_with_a_dummy_value_needs_a_forced_recalculation():
    assert "force a full recalculation (Ctrl+Alt+F9" in problems(CASES / "formula_zero.xlsx")["Storeys!D2"]


@pytest.mark.parametrize(
    ("rows", "axes", "bases"),
    [
        ([[2, None, "fixed"], ["all", "weak", "pinned"]], "www", "pfp"),
        ([["A to C", "weak"], ["A-B", None, "pinned"], ["Grid B", "strong"]], "wsw", "ppf"),
        ([["1 and 3", "weak"], ["1 and 3", None, "pinned"]], "wsw", "pfp"),
        ([[1, "y-y"], [2, "z-z"]], "sws", "fff"),
        ([[1, "y-y"], [2, "x-x"]], "wss", "fff"),
    ],
)
def test_rows_of_lines(book, rows, axes, bases):
    project = read_workbook(book(Lines=[["Line", "Axis", "Base"], *rows], Project=STRICT))
    assert "".join(axis[0] for axis in project.line_axes) == axes
    assert "".join(base[0] for base in project.line_bases) == bases


def test_y_y_alone_is_ambiguous(book):
    found = problems(book(Lines=[["Line", "Axis"], [1, "y-y"]], Project=STRICT))
    assert "from country to country" in found["Lines!B2"]


def test_a_grid_of_columns_headed_by_letters(book):
    rows = [["Storey", "Line B", "Line A", "Line C"], *([n, "HEB 300", "HEB 200"] for n in (1, 2, 3))]
    assert read_workbook(book(Columns=rows)).columns == (("HEB 200", "HEB 300", None),) * 3


def test_a_grid_of_nothing_but_none_has_no_brace(book):
    assert read_workbook(book(Braces=[["Storey", "Bay 1", "Bay 2"], [1, "None", "n/a"], [2, 0, "no"]])) == BARE


@pytest.mark.parametrize(
    "row",
    [
        ["Mezzanine", "TBC", "TBC"],
        ["Plant room", None, "add about 12 kN/m"],
        ["Ground floor", "3.5 m"],
        [4, "as below"],
    ],
)
def test_half_an_entry_is_not_a_note(book, row):
    assert any(place.endswith("5") for place in problems(book(Storeys=[*STOREYS, row])))


def test_a_pressure_shown_by_the_format_is_a_floor_load(book):
    rows = [["Storey", "Height", "Gk", "Qk [kN/m2]"], [1, 4, None, 2]]
    path = book(with_cell("C2", 5, '0.0 "kN/m²"'), Storeys=rows, Project=settings(["Tributary width", 6]))
    assert read_workbook(path).storeys == (Storey(4, gk_area=5, qk_area=2),)
