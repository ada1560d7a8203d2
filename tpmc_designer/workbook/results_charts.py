"""Native spreadsheet charts. Their points stand on a sheet of their own, where the engineer can take them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from openpyxl import Workbook
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RegularTextRun
from openpyxl.worksheet.pagebreak import Break

from ..tables.table import Column
from . import style
from .results_sheet import number_format

DATA_SHEET = "R Chart data"
COLOURS = ("1F3864", "C55A11", "548235", "7030A0", "2E9BD6", "7F7F7F", "BF9000", "C00000")
_COLUMNS_A_PAGE = 10
_POINT = 12700  # drawing units

Look = Literal["solid", "dash", "sysDot", "dashDot", "circle", "diamond", "square", "triangle"]
_MARKERS = ("circle", "diamond", "square", "triangle")


@dataclass(frozen=True)
class Curve:
    """A line, or with a marker's name for its `look`, separate points. Colours follow in turn unless given."""

    name: str
    x: Iterable[float]
    y: Iterable[float]
    look: Look = "solid"
    colour: str = ""


@dataclass(frozen=True)
class Plot:
    title: str
    x: Column
    y: Column
    curves: Sequence[Curve]
    x_range: tuple[float | None, float | None] = (0, None)
    y_range: tuple[float | None, float | None] = (0, None)
    y_step: float | None = None


class Charts:
    """Make the charts of one workbook, then call `finish` to put their data after the sheets written so far."""

    def __init__(self, book: Workbook, paper: str = "A4") -> None:
        self.book, self.paper, self.sheet, self._column = book, paper, book.create_sheet(DATA_SHEET), 1

    def draw(self, plot: Plot, height: float = 10.5) -> ScatterChart:
        """`height` is in centimetres."""
        chart: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
        chart.title, chart.width, chart.height, chart.roundedCorners = _title(plot.title, 12), 17, height, False
        for axis, column, (low, high) in ((chart.x_axis, plot.x, plot.x_range), (chart.y_axis, plot.y, plot.y_range)):
            axis.title, axis.delete, axis.tickLblPos = _title(column.header, 10), False, "low"
            axis.scaling.min, axis.scaling.max, axis.number_format = low, high, "General"
            axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E0E0E0"))
        chart.x_axis.axPos, chart.y_axis.majorUnit = "b", plot.y_step
        if chart.legend:
            chart.legend.position, chart.legend.overlay = "b", False
        for number, curve in enumerate(plot.curves):
            series = Series(*self._store(plot, curve), title=curve.name)
            _dress(series, curve.look, curve.colour or COLOURS[number % len(COLOURS)])
            chart.series.append(series)
            self._column += 2
        return chart

    def _store(self, plot: Plot, curve: Curve) -> tuple[Reference, Reference]:
        """The ranges of y and of x."""
        sheet, first, ranges = self.sheet, self._column, []
        for row, text in enumerate((plot.title, curve.name), 1):
            style.put_text(
                sheet, row, first, text, font=style.GROUP_FONT, fill=style.GROUP_FILL, alignment=style.CENTRE
            )
            sheet.merge_cells(start_row=row, start_column=first, end_row=row, end_column=first + 1)
        for place, (column, values) in enumerate(((plot.x, curve.x), (plot.y, curve.y)), first):
            style.put_text(
                sheet, 3, place, column.header, font=style.HEADER_FONT, fill=style.HEADER_FILL, alignment=style.CENTRE
            )
            row = 4
            for row, value in enumerate(map(float, values), 4):
                style.put(sheet, row, place, value, number_format=number_format(column, value))
            ranges.append(Reference(sheet, min_col=place, min_row=4, max_row=row))
        return ranges[1], ranges[0]

    def finish(self) -> None:
        style.set_widths(self.sheet, [15.0] * (self._column - 1))
        for row in (1, 2, 3):
            self.sheet.row_dimensions[row].height = 46
        self.sheet.freeze_panes, self.sheet.sheet_properties.tabColor = "A4", style.NAVY
        style.set_up_print(self.sheet, self.paper, landscape=True)
        self.sheet.print_title_rows, self.sheet.page_setup.scale = "1:3", 65
        self.sheet.sheet_properties.pageSetUpPr = None  # too wide for one page: break it between curves
        for column in range(_COLUMNS_A_PAGE, self._column - 1, _COLUMNS_A_PAGE):
            self.sheet.col_breaks.append(Break(id=column))
        self.book.move_sheet(self.sheet, len(self.book.worksheets) - 1 - self.book.index(self.sheet))


def _title(text: str, points: int) -> Title:
    font = CharacterProperties(sz=100 * points, b=points > 10)
    paragraph = Paragraph(ParagraphProperties(defRPr=font), r=[RegularTextRun(font, text)])
    return Title(Text(rich=RichText(p=[paragraph])), overlay=False)


def _dress(series: Any, look: Any, colour: str) -> None:
    series.smooth = False
    if look in _MARKERS:
        series.marker.symbol, series.marker.size = look, 8
        series.marker.graphicalProperties = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
        series.graphicalProperties = GraphicalProperties(solidFill=colour, ln=LineProperties(noFill=True))
    else:
        series.marker.symbol = "none"
        series.graphicalProperties.line = LineProperties(solidFill=colour, prstDash=look, w=int(1.75 * _POINT))
