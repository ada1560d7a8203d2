"""No output seems to contradict the verdict, or to give one that the frame does not have."""

import re
from functools import cache
from pathlib import Path

import pytest

from tpmc_designer import read_workbook, study
from tpmc_designer.compare import tables
from tpmc_designer.compare.comparison import Comparison, OptionResult
from tpmc_designer.compare.figures import figures_of
from tpmc_designer.compare.options import default_options
from tpmc_designer.document.pages.walkthrough import assessment_tabs, design_tabs
from tpmc_designer.outputs.digest import frame_figures
from tpmc_designer.report.writer import render_html
from tpmc_designer.tables import detailing
from tpmc_designer.tables.table import Outcome
from tpmc_designer.tui import trial_table

from .cases import words
from .shown import sheets, summaries

WORKBOOKS = Path(__file__).parents[1] / "verdicts" / "workbooks"


@cache
def results_of(name):
    return study.run(read_workbook(WORKBOOKS / f"{name}.xlsx"))


@pytest.mark.parametrize(
    ("name", "absent"),
    [
        ("pinned_old", "First period|Risk index|[Bb]ehaviour factor|pushover|equivalent period|plastic hinge"),
        ("sld_decides", "[Bb]ehaviour factor|SLD|EN 1998-3"),
        ("school", "Risk index|EN 1998-3"),
        ("chevron_forces", "not verified|Capacity / demand"),
        ("hogging_flange", "not the global one"),
    ],
)
def test_the_summaries_leave_out_what_does_not_decide(name, absent, tmp_path):
    for text in summaries(results_of(name), tmp_path):
        assert re.findall(absent, text.split("Result sheets")[0]) == []


def test_a_frame_that_fails_under_gravity_has_no_seismic_figure_in_a_batch_or_a_comparison():
    results = results_of("pinned_old")
    row = frame_figures(results)
    assert (row["verdict"], row["ratios"], row["mechanism"]) == ("not made", {}, "")
    options = default_options(results.project)[:1]
    comparison = Comparison(results.project, options, (OptionResult(1, figures_of(results)),))
    table = tables.figures(comparison)
    filled = [column.label for column, cell in zip(table.columns, table.rows[0], strict=True) if cell is not None]
    assert filled == ["No.", "Option", "Result", "Steel mass", "Number of shapes"]
    assert tables.capacity_curves(comparison) is None
    assert "Mechanism" not in tables.remarks(comparison).rows[0][1]


def test_a_frame_that_fails_under_gravity_has_no_seismic_page_in_the_walkthrough():
    results = results_of("pinned_old")
    assert [tab.id for tab in assessment_tabs(results)] == ["verdict", "checks"]
    assert not {"tpmc", "mechanisms", "verification"} & {tab.id for tab in design_tabs(results)}
    figures = trial_table.figures("", results, [], results, short=False)
    assert (figures.mechanism.plain, figures.verdict.plain) == ("–", "FAIL: the frame fails under gravity")


def test_the_table_of_storeys_names_the_base_shear_that_the_checks_use(tmp_path):
    results = results_of("school")
    shear = f"a base shear of {results.earthquake.base_shear:.1f} kN."
    report, sheet = words(render_html(results)), sheets(results, tmp_path / "a.xlsx")["R Actions"]
    assert f"{shear} The checks use this value." in report and f"the checks use {shear}" in sheet
    assert "Sd is at q = 3.2" in report and "Sd is at q = 3.2" in sheet


def test_a_web_panel_that_fails_with_its_plate_is_marked_in_the_detailers_table():
    rows = detailing.panels(results_of("school")).pick("floor", "line", "result").rows
    assert [(floor, line) for floor, line, result in rows if result is Outcome.FAIL][:2] == [(1, 2), (1, 3)]
    assert {result for *_, result in rows} == {Outcome.PASS, Outcome.FAIL}
