"""Curves plotted in the terminal, with the legend beneath, where it hides nothing."""

from __future__ import annotations

import math
from typing import ClassVar, Literal

from rich.text import Text
from textual.app import ComposeResult, RenderResult
from textual.binding import BindingType
from textual.widgets import Static
from textual_plotext import PlotextPlot

from ...document.chart import Chart, Colour, Shape
from ...text import figure, msg
from ..text import QUIET, SPACE, Keys, flowed, line
from .page import View
from .table_layout import heading

_COLOURS = {
    Colour.BLUE: (120, 196, 255),
    Colour.ORANGE: (255, 176, 80),
    Colour.GREEN: (111, 220, 140),
    Colour.PURPLE: (255, 131, 190),
    Colour.CYAN: (255, 255, 255),
    Colour.GREY: (125, 130, 138),
    Colour.OCHRE: (241, 226, 90),
    Colour.RED: (255, 110, 110),
}
_SIGNS: dict[Shape, str] = {"circle": "●", "diamond": "◆", "square": "■", "triangle": "▲"}
_PAPER = (30, 30, 30)


def axis(low: float, high: float, cells: int, apart: int, whole: bool = False) -> tuple[list[float], float]:
    """Round ticks that fall exactly on cells, at least `apart` from each other; and the value at the last cell."""
    high = high if high > low else low + 1
    power = 10 ** math.floor(math.log10(high - low))
    best = [low, high], high
    snuggest = math.inf
    for step in (size * power for size in (0.1, 0.2, 0.25, 0.5, 1, 2)):
        start = math.floor(low / step + 1e-9) * step
        gap = math.floor((cells - 1) * step / (high - start) + 1e-9)
        if not apart <= gap <= max(apart, (cells - 1) // 2) or (whole and step != round(step)):
            continue
        if (span := step * (cells - 1) / gap) < 0.88 * snuggest:  # fewer ticks must buy a larger curve
            snuggest = span
            best = [round(start + n * step, 12) + 0.0 for n in range((cells - 1) // gap + 1)], start + span
    return best


class _Canvas(PlotextPlot):
    """Chooses its axes, and places the tags, when it knows its size."""

    chart: Chart | None = None

    def show(self, chart: Chart) -> None:
        self.chart = chart
        self.refresh()

    def render(self) -> RenderResult:
        if chart := self.chart:
            rows = self.size.height - 3
            up, top = axis(chart.y.low, chart.y.high, rows, 2, chart.y.whole)
            labels = [figure(tick, "g") for tick in up]
            columns = self.size.width - 2 - max(map(len, labels))
            across, right = axis(chart.x.low, chart.x.high, columns, 8)
            self.plt.clear_data()
            self._draw(chart, (right - across[0]) / max(columns - 1, 1), (top - up[0]) / max(rows - 1, 1))
            self.plt.ylim(up[0], top)
            self.plt.yticks(up, labels)
            self.plt.xlim(across[0], right)
            self.plt.xticks(across, [figure(tick, "g") for tick in across])
        return super().render()

    def _draw(self, chart: Chart, column: float, row: float) -> None:
        """`column` and `row` are the size of a cell. There is room only for the tags of filled circles."""
        for series in sorted(chart.series, key=lambda series: series.stroke == "bold"):  # a cell has one colour
            if finite := [point for point in series.points if math.isfinite(sum(point))]:
                self.plt.plot(*zip(*finite, strict=True), marker="braille", color=_COLOURS[series.colour])
        for marks in chart.marks:
            texts = [(_SIGNS[marks.shape], x, y) for x, y in marks.points]
            if marks.shape == "circle":
                for place, tag in marks.tags_by_point(12 * column, row).items():
                    x, y = marks.points[place]
                    texts.append((tag, x, y + row if marks.above or y - row < chart.y.low else y - row))
            for text, x, y in texts:
                side: Literal["left", "right"] = "right" if x + len(text) * column > chart.x.high else "left"
                self.plt.text(text, x, y, color=_COLOURS[marks.colour], background=_PAPER, style="bold", alignment=side)


def _legend(chart: Chart, width: int) -> Text:
    named = [("━", name, chart.series[place].colour) for place, name in chart.legend.items()]
    named += [(_SIGNS[marks.shape], marks.name, marks.colour) for marks in chart.marks]
    parts = [line(f"{sign} {name}", "rgb({},{},{})".format(*_COLOURS[colour])) for sign, name, colour in named]
    return Text("\n").join(part for part in (flowed(parts, width), line(chart.note, QUIET)) if part)


class Plots(View, can_focus=True):
    """One chart at a time."""

    BINDINGS: ClassVar[list[BindingType]] = [("space,right", "turn(1)"), ("left", "turn(-1)")]

    def __init__(self, *charts: Chart) -> None:
        super().__init__()
        self.charts, self._index = charts, 0

    @property
    def chart(self) -> Chart:
        return self.charts[self._index]

    @property
    def keys(self) -> Keys:
        meaning = msg("choose among {count} plots", count=len(self.charts))
        return [(f"← → {SPACE}", meaning)] if len(self.charts) > 1 else []

    def compose(self) -> ComposeResult:
        yield from (Static(id="heading"), _Canvas(), Static(id="legend"))

    def on_mount(self) -> None:
        self.action_turn(0)

    def action_turn(self, by: int) -> None:
        self._index = (self._index + by) % len(self.charts)
        chart = self.chart
        axes = line(f"↑ {chart.y.header}   → {chart.x.header}")
        self.query_one("#heading", Static).update(Text("\n").join([heading(chart.title), axes]))
        self.query_one("#legend", Static).update(_legend(chart, self.app.size.width - 2))
        self.query_one(_Canvas).show(chart)
