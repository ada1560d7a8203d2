"""Writing cells and charts. openpyxl reads them back, as a second opinion."""

import random
import struct
import zipfile

import openpyxl
import pytest

from tpmc_designer.tables.table import Column
from tpmc_designer.workbook.book import INVISIBLE, Book
from tpmc_designer.workbook.results_charts import Charts, Curve, Plot
from tpmc_designer.workbook.style import PLAIN

TEXTS = ["=1+1", "{=A1}", "#N/A", "<r><t>a</t></r>", "<r>&</r>", "https://example.org", "internal:A1", " 007 ", "-5"]


def written(tmp_path, values):
    book = Book()
    page = book.add_page("Test")
    for row, value in enumerate(values, 1):
        page.put(row, 1, value)
        page.put_across(row, 2, 3, str(value), PLAIN)
    book.save(tmp_path / "a.xlsx")
    return list(openpyxl.load_workbook(tmp_path / "a.xlsx").active.iter_rows(max_col=2))


def test_text_stays_text_alone_and_in_a_merged_cell(tmp_path):
    for text, cells in zip(TEXTS, written(tmp_path, TEXTS), strict=True):
        assert [(cell.value, cell.data_type, cell.hyperlink) for cell in cells] == [(text, "s", None)] * 2


def test_text_is_cut_to_what_a_cell_holds(tmp_path):
    rows = written(tmp_path, ["a" * 40_000, "😀" * 20_000, "a\x00b\ud800"])
    assert [row[0].value for row in rows] == ["a" * 32_767, "😀" * 16_383, "a b "]


def test_numbers_keep_every_digit(tmp_path):
    source = random.Random(1)
    numbers = [struct.unpack("d", struct.pack("Q", source.getrandbits(62)))[0] for _ in range(200)]
    numbers += [0, 3, -0.1 - 0.2, 1e22, 1e-7]
    assert [row[0].value for row in written(tmp_path, numbers)] == numbers


@pytest.mark.parametrize("name", ["=Shake!A1", "Shake!A1.txt", "<b>&"])
def test_a_name_in_a_chart_is_no_reference(tmp_path, name):
    book = Book()
    page, charts = book.add_page("Test"), Charts(book)
    page.native.insert_chart(0, 0, charts.draw(Plot(name, Column("x"), Column("y"), [Curve(name, [0, 1], [2, 3])])))
    charts.finish()
    book.save(tmp_path / "a.xlsx")
    chart = openpyxl.load_workbook(tmp_path / "a.xlsx").active._charts[0]
    shown = (chart.series[0].tx.v, chart.title.tx.rich.p[0].r[0].t)
    assert [text.replace(INVISIBLE, "") for text in shown] == [name, name]
    with zipfile.ZipFile(tmp_path / "a.xlsx") as package:
        assert b"<c:v>3</c:v>" in package.read("xl/charts/chart1.xml")  # for a viewer that does not follow references
