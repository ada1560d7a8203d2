"""Native spreadsheet charts. Their points stand on a sheet of their own, where the engineer can take them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from ...tables.table import Column
from .. import style
from ..book import INVISIBLE, Book, storable
from .sheet import number_format

DATA_SHEET = "R Chart data"
COLOURS = ("1F3864", "C55A11", "548235", "7030A0", "2E9BD6", "7F7F7F", "BF9000", "C00000")
_COLUMNS_A_PAGE = 10
_HEAD_ROWS = 3
_MOST_CURVES = 255  # Excel's limit for one chart
_CM_PIXELS = 96 / 2.54
_TITLES = style.Look(style.GROUP_FONT, style.CENTRE, style.GROUP_FILL)

Stroke = Literal["solid", "dash", "round_dot", "dash_dot", "circle", "diamond", "square", "triangle"]
_MARKERS = ("circle", "diamond", "square", "triangle")


@dataclass(frozen=True)
class Curve:
    """A line, or with a marker's name for its `look`, separate points. Colours follow in turn unless given."""

    name: str
    x: Iterable[float]
    y: Iterable[float]
    look: Stroke = "solid"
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

    def __init__(self, book: Book, paper: str = "A4") -> None:
        self.book, self.paper = book, paper
        self._curves: list[tuple[Plot, str, tuple[list[float], list[float]]]] = []

    def draw(self, plot: Plot, height: float = 10.5) -> Any:
        """An XlsxWriter chart. `height` is in centimetres."""
        chart = self.book.native.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
        chart.set_size({"width": round(17 * _CM_PIXELS), "height": round(height * _CM_PIXELS)})
        title = plot.title + f" (the first {_MOST_CURVES})" * (len(plot.curves) > _MOST_CURVES)
        chart.set_title({"name": _no_reference(title), "name_font": {"size": 12, "bold": True}})
        chart.set_x_axis(_axis(plot.x, *plot.x_range))
        chart.set_y_axis(_axis(plot.y, *plot.y_range) | {"major_unit": plot.y_step})
        chart.set_legend({"position": "bottom"})
        for number, curve in enumerate(plot.curves or [Curve("Nothing to show", (), ())]):
            points, first = (list(map(float, curve.x)), list(map(float, curve.y))), 2 * len(self._curves)
            self._curves.append((plot, curve.name, points))
            if number >= _MOST_CURVES:
                continue
            series: dict[str, object] = {"name": _no_reference(curve.name)}
            for column, (key, values) in enumerate(zip(("categories", "values"), points, strict=True), first):
                series[key] = [DATA_SHEET, _HEAD_ROWS, column, _HEAD_ROWS + max(len(values) - 1, 0), column]
            chart.add_series(series | _stroke(curve.look, "#" + (curve.colour or COLOURS[number % len(COLOURS)])))
        return chart

    def finish(self) -> None:
        page, width = self.book.add_page(DATA_SHEET), 2 * len(self._curves)
        for first, (plot, name, points) in zip(range(1, width, 2), self._curves, strict=True):
            for row, text in enumerate((plot.title, name), 1):
                page.put_across(row, first, first + 1, text, _TITLES)
            for place, (column, values) in enumerate(zip((plot.x, plot.y), points, strict=True), first):
                page.put(_HEAD_ROWS, place, column.header, style.HEADER)
                for row, value in enumerate(values, _HEAD_ROWS + 1):
                    if math.isfinite(value):  # even an empty cell would make XlsxWriter take the range for labels
                        page.put(row, place, value, style.Look(number_format=number_format(column, value)))
        page.set_widths([15.0] * width)
        head = range(1, _HEAD_ROWS + 1)
        for row in head:
            page.set_height(row, 46)
        page.freeze(_HEAD_ROWS)
        page.native.set_tab_color(style.NAVY)
        page.set_up_print(self.paper, True, head, scale=65)  # too wide for one page: break it between curves
        page.native.set_v_pagebreaks(list(range(_COLUMNS_A_PAGE, width, _COLUMNS_A_PAGE)))


def _no_reference(text: str) -> str:
    """XlsxWriter takes a name such as `=Shake!A1` for a reference to a cell."""
    return storable(text).replace("!", "!" + INVISIBLE)


def _axis(column: Column, low: float | None, high: float | None) -> dict[str, object]:
    return {
        "name": column.header,
        "name_font": {"size": 10, "bold": False},
        "min": low,
        "max": high,
        "label_position": "low",
        "num_format": "General",
        "num_format_linked": False,
        "major_gridlines": {"visible": True, "line": {"color": "#E0E0E0"}},
    }


def _stroke(look: Stroke, colour: str) -> dict[str, object]:
    if look not in _MARKERS:
        return {"marker": {"type": "none"}, "line": {"color": colour, "width": 1.75, "dash_type": look}}
    marker = {"type": look, "size": 8, "fill": {"color": colour}, "border": {"color": colour}}
    return {"marker": marker, "line": {"none": True}, "fill": {"color": colour}}
