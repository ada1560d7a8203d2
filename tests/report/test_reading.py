"""What an engineer who reads the printed page would stumble on."""

from dataclasses import replace

import pytest

from tpmc_designer import study
from tpmc_designer.connections.places import Kind
from tpmc_designer.document.blocks import Heading, Paragraph
from tpmc_designer.document.calculation_report import calculation_report
from tpmc_designer.document.chapters.worked import made_checks
from tpmc_designer.document.columns import lines_of, sized
from tpmc_designer.document.packing import packed
from tpmc_designer.model.check_ids import Rule
from tpmc_designer.report.html import to_html
from tpmc_designer.tables import abridged, grouped
from tpmc_designer.tables.connections import about
from tpmc_designer.tables.key_figures import key_figures
from tpmc_designer.tables.table import Outcome, Table
from tpmc_designer.workbook.samples import BUILDING_SAMPLES

from .cases import html_of, results_of, with_annexes, words


def overview_rows(results):
    tables = grouped.overview(results, made_checks(results))
    return {row[0]: dict(zip((c.label for c in t.columns), row, strict=True)) for t in tables for row in t.rows}


def test_the_risk_index_has_three_decimals():
    results = results_of("braced_existing")
    ((_, shown),) = key_figures(results, only=["risk_index"]).with_units_joined().rows
    assert shown == f"{results.index.ratio:.3f}"
    assert f" g is {shown}: FAIL." in words(html_of("braced_existing"))


def test_a_member_that_ends_a_limit_state_says_how_far_it_gets():
    results = results_of("braced_existing")
    table = abridged.schedule(results)
    failing = [row[table.place("highest_check")] for row in table.rows if Outcome.FAIL in row]
    check = results.verdict.checks["O"]
    assert f": {int(100 * check.capacity_m / check.demand_m)}% of the target" in failing[0]


def test_a_yes_or_no_check_shows_only_figures_that_mean_something():
    rows = overview_rows(results_of("braced_design"))
    mechanism, slenderness = rows[Rule.MECHANISM_BY_PUSHOVER.id.title], rows[Rule.BRACE_SLENDERNESS_LOWER.id.title]
    assert (mechanism["Demand"], mechanism["Resistance or limit"]) == (None, None)
    assert slenderness["Demand"] > slenderness["Resistance or limit"] == pytest.approx(1.3)
    assert rows[Rule.BRACE_CLASS.id.title]["Unit"] == "class"


def test_angles_have_no_row_for_the_wall_of_a_tube():
    rows = overview_rows(study.run(BUILDING_SAMPLES["office_1983"]))
    assert Rule.BRACE_CLASS.id.title in rows
    assert Rule.BRACE_WALL_SLENDERNESS.id.title not in rows


def test_a_check_counts_the_places_that_miss_it():
    row = overview_rows(results_of("braced_existing"))[Rule.BRACE_SLENDERNESS_UPPER.id.title]
    assert row["Governing"] == "brace storey 4, bay 2 (1 of 4 not met)"


def test_only_a_joint_at_the_roof_speaks_of_the_roof():
    results = results_of("office_with_joints")
    marks = [mark for mark in results.connections.marks if mark.kind is Kind.MOMENT]
    at_roof = [any(place.member.storey == 3 for place in mark.places) for mark in marks]
    assert set(at_roof) == {True, False}
    assert ["At the roof" in about(mark) for mark in marks] == at_roof


def test_each_condition_of_step_a_has_one_row():
    names = [row[0] for row in abridged.sizing(results_of("office_with_joints").design.closed_form).rows]
    assert len(names) == len(set(names))


def test_a_frame_with_nothing_to_work_as_a_whole_has_no_such_heading():
    body = calculation_report(with_annexes(results_of("braced_design"), "members")).body
    assert "The whole frame" not in [block.text for block in body if isinstance(block, Heading)]


def test_tables_in_a_row_share_their_note():
    table = Table.of("Wide", ["Text"], [["word " * 25]], "A note.")
    blocks = packed([table, replace(table, rows=()), table, Paragraph("Between."), table])
    assert [block.note for block in blocks if isinstance(block, Table)] == ["A note.", "", "A note."]


def test_long_cells_wrap_before_short_ones():
    short = "beam storey 1, bay 1"
    found = sized(Table.of("", ["A", "B", "C"], [["word " * 20, "word " * 20, short]]))
    assert lines_of(short, found.size, found.heads[2].width - 6) == 1


def test_no_line_ends_within_a_quantity_or_the_name_of_a_span():
    assert "0.117\N{NO-BREAK SPACE}g" in to_html([Paragraph("Against 0.117 g.")])
    assert '<span class="whole">A1-B1</span>' in to_html([Table.of("", ["Where"], [["A1-B1, " * 40]])])
