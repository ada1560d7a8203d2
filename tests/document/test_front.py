"""The main sheets of a results workbook, and the released sheets behind them."""

import io
import re
from functools import cache
from pathlib import Path

import openpyxl
import pytest

from tests.commands.stock import table
from tpmc_designer import Project, Settings, Storey, read_workbook, run
from tpmc_designer.document.pages import building, workbook
from tpmc_designer.document.pages.page import Listing, Quantities
from tpmc_designer.export.dxf import dxf_content
from tpmc_designer.model.check_ids import OF_LIMIT_STATES
from tpmc_designer.results import Results
from tpmc_designer.tables.table import Column, Table
from tpmc_designer.workbook.book import Book
from tpmc_designer.workbook.results.sheet import ResultSheet
from tpmc_designer.workbook.results.writer import xlsx_content

SAMPLES = Path(__file__).parents[2] / "samples"
MAIN = [
    "Summary",
    "R Schedule",
    "R Actions",
    "R Analysis",
    "R Check summary",
    "R Collapse",
    "R Detailing",
    "R Supports",
]
RELEASED = {
    "Summary", "R Sections", "R Members", "R Checks", "R Verdict", "R ADRS", "R Capacity", "R Drift", "R Mechanisms",
    "R Pushover", "R TPMC", "R Forces", "R Reactions", "R Foundations", "R Detailing", "R Actions", "R Chart data",
}  # fmt: skip
JOBS = ["links", "two_storey_assessment", "buildings/office_1983"]
LINKS = Project((Storey(3.5, 20, 8),), (6, 5), Settings(ag=0.2), braces=(("eccentric", "inverted Y"),))


@cache
def results(name):
    return run(LINKS if name == "links" else read_workbook(SAMPLES / f"{name}.xlsx"))


def opened(found):
    return openpyxl.load_workbook(io.BytesIO(xlsx_content(found, "a.xlsx")))


@cache
def book_of(name):
    return opened(results(name))


@pytest.mark.parametrize("name", JOBS)
def test_the_main_sheets_come_first_in_their_own_colour_and_every_sheet_has_a_link(name):
    book = book_of(name)
    own = [sheet for sheet in book if sheet.title == "Summary" or sheet.title.startswith("R ")]
    assert book.sheetnames[: len(MAIN)] == MAIN
    first = own[0].sheet_properties.tabColor.rgb
    assert [sheet.title for sheet in own if sheet.sheet_properties.tabColor.rgb == first] == MAIN
    links = [cell.hyperlink.location for cell in book["Summary"]["A"] if cell.hyperlink]
    assert links == [f"'{sheet.title}'!A1" for sheet in own[1:]]


def test_a_frame_keeps_the_released_sheets_with_a_cell_for_each_value():
    book = book_of("two_storey_assessment")
    assert {*RELEASED, "R Weakest"} <= set(book.sheetnames)
    for name in RELEASED - {"R Chart data"}:
        assert len({(cells.min_col, cells.max_col) for cells in book[name].merged_cells.ranges}) == 1, name


@pytest.mark.parametrize("name", JOBS)
def test_no_column_is_headed_by_a_code(name):
    found = results(name)
    sheets = (workbook if isinstance(found, Results) else building).sheets(found)
    blocks = (b.table if isinstance(b, Listing | Quantities) else b for sheet in sheets for b in sheet.blocks)
    labels = {column.label for block in blocks if isinstance(block, Table) for column in block.columns}
    assert "Utilisation" in labels
    assert not [label for label in labels if re.match(r"C\d+\b", label)]


@pytest.mark.parametrize("name", JOBS)
def test_the_check_summary_has_every_check_that_decides_with_its_worst_result(name):
    rows = {(row[0], row[2]): row for row in book_of(name)["R Check summary"].values}
    deciding = [each for each in results(name).deciding_tables if each.governing.made]
    assert deciding
    for each in deciding:
        check = each.governing
        row = rows[str(check.name), str(check.member)]
        assert row[7] == ("pass" if each.passed else "FAIL")
        if check.graded and check.id not in OF_LIMIT_STATES:
            assert row[6] == pytest.approx(check.utilisation, abs=1e-3)


def test_a_structure_with_no_verdict_has_no_sheet_of_collapse():
    found = run(read_workbook(Path(__file__).parents[1] / "verdicts" / "workbooks" / "pinned_old.xlsx"))
    assert not found.verdict.stands
    book = opened(found)
    assert "R Collapse" not in book
    assert book["R Check summary"]["A2"].value.startswith("FAIL")


def test_links_are_in_the_schedule_the_bill_and_the_drawing():
    sheet = book_of("links")["R Schedule"]
    assert {"horizontal", "vertical"} <= {value for row in sheet.values for value in row}
    assert [row["Members"].value for row in table(sheet, "Members")][-2:] == ["links", "Total"]
    drawing = dxf_content(results("links")).decode()
    assert "is a link" in drawing
    assert "is a vertical link" in drawing


def test_long_text_spans_cells_and_leaves_the_columns_narrow():
    book = Book()
    sheet = ResultSheet(book, "R Test", "Test", spans=True)
    sheet.table(Table.of("Words", ["Cause", "Ratio"], [("a long cause, in a great many words", 1.5)]))
    sheet.table(Table.of("Figures", ["Storey", Column("Drift", "", 3)], [(1, 0.25)]))
    sheet.finish()
    written = openpyxl.load_workbook(io.BytesIO(book.close())).active
    assert max(column.width for column in written.column_dimensions.values()) < 14
    assert [row["Ratio"].value for row in table(written, "Cause")] == [1.5]
    assert [row["Drift"].value for row in table(written, "Storey")] == [0.25]
