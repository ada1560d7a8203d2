"""Curves plotted in the terminal, with the legend beneath, where it hides nothing."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult, RenderResult
from textual.binding import BindingType
from textual.widgets import Static
from textual_plotext import PlotextPlot

from ..text import QUIET, Keys, flowed, line
from .page import View
from .table_layout import heading

Colour = tuple[int, int, int]
BLUE, ORANGE, GREEN, PINK = (120, 196, 255), (255, 176, 80), (111, 220, 140), (255, 131, 190)
GREY, WHITE = (125, 130, 138), (255, 255, 255)
_PAPER = (30, 30, 30)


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
    x_end: float = math.inf  # lines may run on beyond it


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
    """Chooses its axes when it knows its size."""

    extent = (0.0, 1.0, 0.0, 1.0)
    whole_y = False

    def show(self, chart: Chart) -> None:
        points = [(0.0, 0.0)] * chart.from_zero
        self.plt.clear_data()
        for series in chart.series:
            pairs = [(float(x), float(y)) for x, y in zip(series.x, series.y, strict=True) if math.isfinite(x + y)]
            if pairs:
                self.plt.plot(*zip(*pairs, strict=True), marker="braille", color=series.colour)
            points += pairs
        for mark in chart.marks:
            x, y = float(mark.x), float(mark.y)
            self.plt.text(mark.label, x, y, color=mark.colour, background=_PAPER, style="bold", alignment="center")
            points.append((x, y))
        xs, ys = zip(*points, strict=True)
        self.extent, self.whole_y = (min(xs), min(max(xs), chart.x_end), min(ys), max(ys)), chart.whole_y
        self.refresh()

    def render(self) -> RenderResult:
        left, right, bottom, top = self.extent
        up, top = axis(bottom, top, self.size.height - 3, 2, self.whole_y)
        labels = [f"{tick:g}" for tick in up]
        across, right = axis(left, right, self.size.width - 2 - max(map(len, labels)), 8)
        self.plt.ylim(up[0], top)
        self.plt.yticks(up, labels)
        self.plt.xlim(across[0], right)
        self.plt.xticks(across, [f"{tick:g}" for tick in across])
        return super().render()


def _legend(chart: Chart, width: int) -> Text:
    named = [("━", series.name, series.colour) for series in reversed(chart.series)]
    named += [(mark.label, mark.name, mark.colour) for mark in chart.marks]
    parts = [line(f"{sign} {name}", "rgb({},{},{})".format(*colour)) for sign, name, colour in named if name]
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
        return [("← → Space", f"choose among {len(self.charts)} plots")] * (len(self.charts) > 1)

    def compose(self) -> ComposeResult:
        yield from (Static(id="heading"), _Canvas(), Static(id="legend"))

    def on_mount(self) -> None:
        self.action_turn(0)

    def action_turn(self, by: int) -> None:
        self._index = (self._index + by) % len(self.charts)
        chart = self.chart
        axes = line(f"↑ {chart.y_label}   → {chart.x_label}")
        self.query_one("#heading", Static).update(Text("\n").join([heading(chart.title), axes]))
        self.query_one("#legend", Static).update(_legend(chart, self.app.size.width - 2))
        self.query_one(_Canvas).show(chart)
