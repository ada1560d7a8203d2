"""Curves plotted in the terminal, with the legend beneath, where it hides nothing."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.widgets import Static
from textual_plotext import PlotextPlot

from ..text import QUIET, Keys, line
from .columns import heading
from .page import View

Colour = tuple[int, int, int]
BLUE, ORANGE, GREEN, PINK = (120, 196, 255), (255, 176, 80), (111, 220, 140), (255, 131, 190)
GREY, WHITE = (125, 130, 138), (255, 255, 255)


@dataclass(frozen=True)
class Series:
    """A line. Series are drawn in order, so a later one covers an earlier. One with no name has no legend."""

    name: str
    x: Iterable[float]
    y: Iterable[float]
    colour: Colour


@dataclass(frozen=True)
class Mark:
    """A point, shown by its label."""

    label: str
    x: float
    y: float
    colour: Colour = WHITE
    name: str = ""


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    marks: Sequence[Mark] = ()
    note: str = ""
    from_zero: bool = True
    whole_y: bool = False  # floors, say


def ticks(low: float, high: float, most: int, whole: bool = False) -> list[float]:
    """Round values that cover the range."""
    span = (high - low) or 1.0
    power = max(10 ** math.floor(math.log10(span / most)), whole)
    step = next(size * power for size in (1, 2, 5, 10) if span / (size * power) <= most)
    first, last = math.floor(low / step + 1e-9), math.ceil((low + span) / step - 1e-9)
    return [round(number * step, 12) for number in range(first, last + 1)]


def _legend(chart: Chart) -> Text:
    named = [("━", series.name, series.colour) for series in reversed(chart.series)]
    named += [(mark.label, mark.name, mark.colour) for mark in chart.marks]
    parts = [line(f"{sign} {name}", "rgb({},{},{})".format(*colour)) for sign, name, colour in named if name]
    return Text("\n").join(part for part in (Text("  ").join(parts), line(chart.note, QUIET)) if part)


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
        return [("← → Space", f"choose among {len(self.charts)} plots")] * (len(self.charts) > 1)

    def compose(self) -> ComposeResult:
        yield from (Static(id="heading"), PlotextPlot(), Static(id="legend"))

    def on_mount(self) -> None:
        self.action_turn(0)

    def action_turn(self, by: int) -> None:
        self._index = (self._index + by) % len(self.charts)
        chart, widget = self.chart, self.query_one(PlotextPlot)
        axes = line(f"↑ {chart.y_label}   → {chart.x_label}")
        self.query_one("#heading", Static).update(Text("\n").join([heading(chart.title), axes]))
        self.query_one("#legend", Static).update(_legend(chart))
        plot, points = widget.plt, [(0.0, 0.0)] * chart.from_zero
        plot.clear_data()
        for series in chart.series:
            pairs = [(float(x), float(y)) for x, y in zip(series.x, series.y, strict=True) if math.isfinite(x + y)]
            if pairs:
                plot.plot(*zip(*pairs, strict=True), marker="braille", color=series.colour)
            points += pairs
        for mark in chart.marks:
            plot.text(mark.label, float(mark.x), float(mark.y), color=mark.colour, style="bold", alignment="center")
            points.append((mark.x, mark.y))
        xs, ys = zip(*points, strict=True)
        across, up = ticks(min(xs), max(xs), 9), ticks(min(ys), max(ys), 6, chart.whole_y)
        for steps, limit, place in ((across, plot.xlim, plot.xticks), (up, plot.ylim, plot.yticks)):
            limit(steps[0], steps[-1])
            place(steps, [f"{step:g}" for step in steps])
        widget.refresh()
