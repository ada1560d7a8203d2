"""Native spreadsheet charts. Their points stand on a sheet of their own, where the engineer can take them."""

from __future__ import annotations

import math
from typing import Any

from ...document.chart import Axis, Chart, Colour, Marks, Series, Stroke, tick_decimals
from ...document.pages.page import DATA_SHEET
from ...text import msg
from .. import style
from ..book import INVISIBLE, Book, storable
from .sheet import DETAIL_TAB, GROUPED_FROM, number_format

_COLOURS = {
    Colour.BLUE: "#1F3864",
    Colour.ORANGE: "#C55A11",
    Colour.GREEN: "#548235",
    Colour.PURPLE: "#7030A0",
    Colour.CYAN: "#2E9BD6",
    Colour.GREY: "#8C8C8C",
    Colour.OCHRE: "#BF9000",
    Colour.RED: "#C00000",
}
_LINES: dict[Stroke, tuple[str, float]] = {
    "bold": ("solid", 2.25),
    "solid": ("solid", 1.5),
    "dashed": ("dash", 1.75),
    "dotted": ("round_dot", 1.75),
    "chain": ("dash_dot", 1.75),
    "faint": ("solid", 0.75),
    "bars": ("solid", 1.75),
}
_COLUMNS_A_PAGE = 10
_HEAD_ROWS = 3
_MOST_CURVES = 255  # Excel's limit for one chart
_CM_PIXELS = 96 / 2.54
_TITLES = style.Look(style.GROUP_FONT, style.CENTRE, style.GROUP_FILL)


class Charts:
    """Make the charts of one workbook, then call `finish` to put their data after the sheets written so far."""

    def __init__(self, book: Book, paper: str = "A4", data_sheet: str = DATA_SHEET) -> None:
        self.book, self.paper, self.data_sheet = book, paper, data_sheet
        self._curves: list[tuple[Chart, Series | Marks]] = []

    def draw(self, chart: Chart) -> Any:
        """An XlsxWriter chart."""
        curves: list[Series | Marks] = [*chart.series, *chart.marks] or [Series(msg("Nothing to show"), ())]
        title = chart.title
        if len(curves) > _MOST_CURVES:
            title = msg("{title} (the first {count})", title=title, count=_MOST_CURVES)
        native = self.book.native.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
        native.set_size({"width": round(17 * _CM_PIXELS), "height": round(10.5 * _CM_PIXELS)})
        native.set_title({"name": _no_reference(title), "name_font": {"size": 12, "bold": True}})
        native.set_x_axis(_axis(chart.x))
        native.set_y_axis(_axis(chart.y))
        legend = chart.legend
        unnamed = [place for place in range(len(chart.series[:_MOST_CURVES])) if place not in legend]
        native.set_legend({"position": "bottom", "delete_series": unnamed})
        for place, curve in enumerate(curves[:_MOST_CURVES]):
            first, last = 2 * (len(self._curves) + place), _HEAD_ROWS + max(len(curve.points) - 1, 0)
            series = {
                "name": _no_reference(legend.get(place, curve.name)),
                "categories": [self.data_sheet, _HEAD_ROWS, first, last, first],
                "values": [self.data_sheet, _HEAD_ROWS, first + 1, last, first + 1],
            }
            native.add_series(series | (_line(curve) if isinstance(curve, Series) else _markers(chart, curve)))
        self._curves += [(chart, curve) for curve in curves]
        return native

    def finish(self) -> None:
        page, width = self.book.add_page(self.data_sheet), 2 * len(self._curves)
        for first, (chart, curve) in zip(range(1, width, 2), self._curves, strict=True):
            for row, text in enumerate((chart.title, curve.name), 1):
                page.put_across(row, first, first + 1, text, _TITLES)
            for side, axis in enumerate((chart.x, chart.y)):
                page.put(_HEAD_ROWS, first + side, axis.header, style.HEADER)
                looks = {large: style.Look(number_format=number_format(axis.digits, large)) for large in (False, True)}
                for row, point in enumerate(curve.points, _HEAD_ROWS + 1):
                    if math.isfinite(value := point[side]):  # with an empty cell, XlsxWriter takes the range for labels
                        page.put(row, first + side, value, looks[abs(value) >= GROUPED_FROM])
        page.set_widths([15.0] * width)
        head = range(1, _HEAD_ROWS + 1)
        for row in head:
            page.set_height(row, 46)
        page.freeze(_HEAD_ROWS)
        page.native.set_tab_color(DETAIL_TAB)
        page.set_up_print(self.paper, True, head, scale=65)  # too wide for one page: break it between curves
        page.native.set_v_pagebreaks(list(range(_COLUMNS_A_PAGE, width, _COLUMNS_A_PAGE)))


def _no_reference(text: str) -> str:
    """XlsxWriter takes a name such as `=Shake!A1` for a reference to a cell."""
    return storable(str(text)).replace("!", "!" + INVISIBLE)


def _axis(axis: Axis) -> dict[str, object]:
    ticks = axis.ticks()
    return {
        "name": axis.header,
        "name_font": {"size": 10, "bold": False},
        "min": ticks[0],
        "max": ticks[-1],
        "major_unit": round(ticks[1] - ticks[0], 12),
        "label_position": "low",
        "num_format": number_format(tick_decimals(ticks), False),
        "num_format_linked": False,
        "major_gridlines": {"visible": True, "line": {"color": "#E0E0E0"}},
    }


def _line(series: Series) -> dict[str, object]:
    dashes, width = _LINES[series.stroke]
    return {"marker": {"type": "none"}, "line": {"color": _COLOURS[series.colour], "width": width, "dash_type": dashes}}


def _markers(chart: Chart, marks: Marks) -> dict[str, object]:
    colour = {"color": _COLOURS[marks.colour]}
    marker = {"type": marks.shape, "size": 8, "fill": colour, "border": colour}
    look: dict[str, object] = {"marker": marker, "line": {"none": True}, "fill": colour}
    if tags := marks.tags_by_point(0.06 * (chart.x.high - chart.x.low), 0.05 * (chart.y.high - chart.y.low)):
        labels = [{"value": tags[n]} if n in tags else {"delete": True} for n in range(len(marks.points))]
        position = "above" if marks.above else "below"
        look["data_labels"] = {"value": True, "custom": labels, "position": position, "font": colour | {"size": 9}}
    return look
