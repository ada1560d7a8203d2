"""Input that is read as it stands, but that the engineer must be warned of."""

from dataclasses import replace

import pytest

from tpmc_designer.assessment.notes.input_cautions import input_cautions
from tpmc_designer.model.project import SpectrumPoint
from tpmc_designer.workbook.reader import read_workbook

from .books import BARE, case


def warnings_about(project, words):
    return [warning for warning in input_cautions(project) if words in warning]


def with_periods(project, *years):
    rows = (replace(row, return_period=period) for row, period in zip(project.hazard, years, strict=True))
    return replace(project, hazard=tuple(rows))


@pytest.mark.parametrize("name", ["school_class_ii_rows", "school_wrong_hazard"])
def test_return_periods_too_short_for_the_use_class(name):
    project = case(name)
    (warning,) = warnings_about(project, "return periods")
    assert "too short for use class III" in warning
    assert "SLV needs 712 years, not 475" in warning
    assert not warnings_about(with_periods(project, 45, 75, 712, 1462), "return periods")
    assert not warnings_about(project.with_setting("importance_class", "II"), "return periods")
    assert warnings_about(with_periods(project, None, None, None, None), "45, 75, 712 and 1462 years")


def test_return_periods_too_short_for_an_ordinary_building():
    project = with_periods(case("school_class_ii_rows").with_setting("importance_class", None), 30, 50, 332, 975)
    assert warnings_about(project, "(NTC 2018 2.4.3): SLV needs 475 years, not 332.")


def test_steel_stronger_than_s460():
    assert warnings_about(case("steel_690"), "beams (690 MPa) and columns (690 MPa) is stronger than S460")
    assert warnings_about(BARE.with_setting("column_steel", "70 ksi"), "the columns (70 ksi) is stronger")
    assert not warnings_about(BARE.with_setting("steel_grade", "S460"), "stronger")
    assert not warnings_about(BARE.with_setting("brace_steel", "690 MPa"), "stronger")


@pytest.mark.parametrize(
    ("name", "cells"), [("dash_setback", ["Beams!C3", "Columns!D3"]), ("dash_member", ["Beams!C4", "Columns!D4"])]
)
def test_a_dash_in_an_empty_grid_is_named(name, cells):
    assert [warning.split(":")[0] for warning in warnings_about(case(name), "A dash")] == cells


def test_every_dash_is_named(book):
    project = read_workbook(book(Beams=[["Storey", "Bay 1", "Bay 2"], [1], [2, None, "-"], [3, "–", "-"]]))
    assert warnings_about(project, "Beams!C3: A dash")[0].endswith("also in B4, C4.")


def test_an_edge_frame_with_the_torsion_factor_of_a_spatial_model():
    (warning,) = warnings_about(case("thick_doublers"), "Torsion factor")
    assert "1.3 fits a frame within 0.25 Le" in warning
    assert "An edge frame needs 1.6" in warning


@pytest.mark.parametrize(
    ("frames", "factor", "warned"),
    [(1, None, False), (1, 1.3, True), (2, None, True), (2, 1.6, False), (5, None, True), (5, 1.0, False)],
)
def test_the_torsion_factor_is_queried_where_it_cannot_fit(frames, factor, warned):
    project = BARE.with_setting("frames", frames).with_setting("torsion_factor", factor)
    assert bool(warnings_about(project, "Torsion factor")) == warned


def test_a_hazard_ten_times_too_high():
    project = case("hazard_ag_tenfold")
    assert warnings_about(project, "g/10")[0].startswith("Hazard!B4: ag of 0.94 g is very high.")
    assert not warnings_about(case("school_wrong_hazard"), "very high")


def test_a_design_spectrum_in_place_of_the_elastic_one():
    project = case("spectrum_design_q15")
    assert warnings_about(project, "1.62 times Sa(0), but F0 is 2.436")
    elastic = tuple(replace(point, sa=1.5 * point.sa) if point.period else point for point in project.spectrum)
    assert not warnings_about(replace(project, spectrum=elastic), "design spectrum")


def test_a_design_spectrum_of_ec8_has_the_elastic_shape_but_a_low_plateau():
    points = tuple(SpectrumPoint(*point) for point in ((0, 0.2), (0.15, 0.5), (0.5, 0.5), (4, 0.05)))
    project = replace(BARE, spectrum=points).with_setting("tc", 0.5).with_setting("ag", 0.25)
    assert warnings_about(project, "only 67% of the code's plateau of 0.75 g")
