"""Writing cells and charts. openpyxl reads them back, as a second opinion."""

import math
import random
import struct

import openpyxl
import pytest

from tpmc_designer.document.chart import Axis, Chart, Series, points
from tpmc_designer.workbook.book import INVISIBLE, Book
from tpmc_designer.workbook.results.charts import Charts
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


def drawn(tmp_path, title, curves):
    book = Book()
    page, charts = book.add_page("Test"), Charts(book)
    page.native.insert_chart(0, 0, charts.draw(Chart(title, Axis("x", "", 8), Axis("y", "", 4), tuple(curves))))
    charts.finish()
    book.save(tmp_path / "a.xlsx")
    return openpyxl.load_workbook(tmp_path / "a.xlsx").active._charts[0]


def test_a_curve_with_a_gap_is_still_plotted_against_numbers(tmp_path):
    """The points are stored in the chart too, for a viewer that does not follow references."""
    series = drawn(tmp_path, "a", [Series("a", points([0.5, math.nan, 7], [2, 3, 4]))]).series[0]
    assert [(point.idx, float(point.v)) for point in series.xVal.numRef.numCache.pt] == [(0, 0.5), (2, 7)]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("count", "shown", "title"), [(0, 1, "IDA"), (255, 255, "IDA"), (256, 255, "IDA (the first 255)")]
)
def test_a_chart_with_no_curve_or_more_than_excel_takes(tmp_path, count, shown, title):
    chart = drawn(tmp_path, "IDA", [Series("a", ((1, 2),))] * count)
    assert (len(chart.series), chart.title.tx.rich.p[0].r[0].t) == (shown, title)


@pytest.mark.parametrize("name", ["=Shake!A1", "Shake!A1.txt", "<b>&"])
def test_a_name_in_a_chart_is_no_reference(tmp_path, name):
    chart = drawn(tmp_path, name, [Series(name, ((0, 2), (1, 3)))])
    shown = (chart.series[0].tx.v, chart.title.tx.rich.p[0].r[0].t)
    assert [text.replace(INVISIBLE, "") for text in shown] == [name, name]
