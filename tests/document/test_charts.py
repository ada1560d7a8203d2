"""The report, the workbook and the terminal show the points of one `Chart`."""

import io
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from textual.app import App

from tests.report.cases import PROJECTS, results_of
from tpmc_designer import run
from tpmc_designer.document.chart import Axis, Chart, Colour, Family, Marks, Series
from tpmc_designer.document.charts import dynamic, frame
from tpmc_designer.document.drawings.canvas import PALE, Circle, Label, Path
from tpmc_designer.document.pages.page import Sheet
from tpmc_designer.model.project import SpectrumPoint
from tpmc_designer.report.figures.chart import drawing_of
from tpmc_designer.tui.widgets.plot import Plots
from tpmc_designer.workbook.book import Book
from tpmc_designer.workbook.results.render import put_sheets

EXISTING = "seven_storey_existing"
CHARTS = {
    "equilibrium": lambda _: frame.equilibrium(results_of(EXISTING)),
    "capacity": lambda _: frame.capacity(results_of(EXISTING)),
    "braced capacity": lambda _: frame.capacity(results_of("braced_existing")),
    "adrs": lambda _: frame.adrs(results_of(EXISTING), results_of(EXISTING).limit_states[2]),
    "drifts": lambda _: frame.drifts(results_of(EXISTING)),
    "spectra": lambda given: dynamic.spectra(given("history")),
    "envelope of spectra": lambda given: dynamic.spectra(given("history"), each_record=False),
    "drift profiles": lambda given: dynamic.drift_profiles(given("history")),
    "roof": lambda given: dynamic.roofs(given("history").runs[0])[0],
    "energy": lambda given: dynamic.energy(given("history").runs[0]),
    "ida": lambda given: dynamic.ida_curves(given("ida")),
    "fractiles": lambda given: dynamic.fractiles(given("ida")),
    "fragility": lambda given: dynamic.fragility(given("ida")),
}


@pytest.fixture(params=CHARTS)
def chart(request):
    return CHARTS[request.param](request.getfixturevalue)


def within_the_axes(chart):
    every = [point for curve in (*chart.series, *chart.marks) for point in curve.points]
    inside = [(x, y) for x, y in every if chart.x.low <= x <= chart.x.high and chart.y.low <= y <= chart.y.high]
    assert inside
    return np.array(inside)


def scale(ticks):
    """From values to places, as a reader finds it from the numbers along an axis."""
    values, places = zip(*((float(text.replace("−", "-")), place) for text, place in ticks), strict=True)
    return np.polynomial.Polynomial.fit(values, places, 1)


def test_the_workbook_plots_every_point(chart):
    book = Book()
    put_sheets(book, [Sheet("R Test", "Test", [chart])], "A4")
    written = openpyxl.load_workbook(io.BytesIO(book.close()))

    def values(source):
        name, cells = source.numRef.f.split("!")
        found = written[name.strip("'")][cells.replace("$", "")]
        return [row[0].value for row in found] if isinstance(found, tuple) else [found.value]

    plotted = [tuple(zip(values(s.xVal), values(s.yVal), strict=True)) for s in written["R Test"]._charts[0].series]
    assert plotted == [curve.points for curve in (*chart.series, *chart.marks)]


def test_the_report_draws_every_point(chart):
    marks = drawing_of(chart).marks
    grid, box, *rest = marks
    labels, bottom = [mark for mark in rest if isinstance(mark, Label)], box.runs[0][2][1]
    across = scale((label.text, label.x) for label in labels if label.y == bottom + 7)
    up = scale((label.text, label.y) for label in labels if label.anchor == "end")
    starts, ends, bar_gap = [], [], 0.0
    for mark in rest:
        if isinstance(mark, Circle):
            starts, ends = [*starts, mark[:2]], [*ends, mark[:2]]
        for line in mark.runs if isinstance(mark, Path) else ():
            if mark.fill == PALE:
                bar_gap = 0.1 * (up(0) - up(1))
            elif mark.fill:
                line = [np.mean(line, axis=0)] * 2  # the middle of a marker
            starts, ends = [*starts, *line[:-1]], [*ends, *line[1:]]
    assert grid.pen.colour == PALE
    starts, steps = np.array(starts), np.array(ends) - np.array(starts)
    for x, y in within_the_axes(chart):
        offsets = np.array([across(x), up(y)]) - starts
        shares = np.clip((offsets * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-12), 0, 1)
        assert np.hypot(*(offsets - shares[:, None] * steps).T).min() < 0.5 + bar_gap, (x, y)


async def test_the_terminal_draws_every_point(chart):
    class Screen(App):
        CSS = "Static { height: auto; } PlotextPlot { height: 1fr; }"

        def compose(self):
            yield Plots(chart)

    async with Screen().run_test(size=(160, 50)) as pilot:
        await pilot.pause()
        lines = pilot.app.query_one("PlotextPlot").render().plain.splitlines()
    foot = next(row for row, text in enumerate(lines) if "└" in text)
    columns = [column for column, sign in enumerate(lines[foot]) if sign == "┬"]
    across = scale(zip(lines[foot + 1].split(), columns, strict=True))
    up = scale((text.partition("┤")[0], row) for row, text in enumerate(lines) if "┤" in text)
    ink = np.array([(n, row) for row, text in enumerate(lines[:foot]) for n, sign in enumerate(text) if is_ink(sign)])
    for x, y in within_the_axes(chart):
        assert np.abs(ink - (across(x), up(y))).max(axis=1).min() <= 1, (x, y)


def is_ink(sign):
    """Dots, markers, and the tags that cover them."""
    return "⠀" < sign <= "⣿" or sign in "●◆■▲" or sign.isalpha()


def test_the_adrs_demand_reaches_the_peak_of_the_engineers_own_spectrum():
    spectrum = [(0, 0.3), (0.1, 0.7), (0.237, 1.1), (0.5, 0.7), (1, 0.35), (4, 0.05)]
    project = replace(PROJECTS["two_storey_assessment"], spectrum=tuple(SpectrumPoint(*each) for each in spectrum))
    results = run(project.with_setting("tc", 0.3))
    state = next(state for state in results.limit_states if state.key == "LS")
    together, alone = frame.adrs(results, state), frame.adrs(results, state, alone=True)
    assert alone.series[0] in [replace(line, stroke="dashed", colour=Colour.ORANGE) for line in together.series]
    assert max(y for _, y in alone.series[0].points) == pytest.approx(1.1)


@pytest.mark.parametrize("name", ["five_storey_design", EXISTING, "braced_existing", "two_storey_assessment"])
def test_the_adrs_target_is_within_the_capacity_only_where_the_limit_state_is_met(name):
    results = results_of(name)
    for state in results.limit_states:
        chart = frame.adrs(results, state, alone=True)
        target, capacity = (marks.points[0][0] for marks in chart.marks)
        assert (target <= capacity) == state.passed
        assert max(target, capacity) <= chart.x.high


def test_lines_of_a_family_share_an_entry_unless_their_colours_differ():
    records = Family("Records")
    grey = tuple(Series(name, (), colour=Colour.GREY, family=records) for name in "ab")
    chart = Chart("", Axis("", "", 1), Axis("", "", 1), (*grey, Series("Mean", ())))
    assert chart.legend == {0: "Records", 2: "Mean"}
    assert replace(chart, series=(grey[0], replace(grey[1], colour=Colour.RED))).legend == {0: "a", 1: "b"}


def test_near_points_share_a_tag():
    marks = Marks("", ((0, 0), (1, 0), (0.05, 0), (1, 1)), tags=("a", "b", "c", "d"))
    assert marks.tags_by_point(0.1, 0.1) == {0: "a, c", 1: "b", 3: "d"}
