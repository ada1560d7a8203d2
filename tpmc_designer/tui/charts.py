"""What the terminal plots. Where the results workbook has the same chart, the points are the workbook's."""

from __future__ import annotations

import math
from dataclasses import replace

from ..results import Results
from ..tables.inputs import state_name
from ..workbook.results import charts as results_charts
from ..workbook.results import plots as results_plots
from .widgets.plot import BLUE, GREEN, GREY, ORANGE, PINK, WHITE, Chart, Mark, Series

_MARKERS = {"circle": ("●", WHITE), "diamond": ("◆", PINK), "square": ("■", GREEN), "triangle": ("▲", ORANGE)}
_LINES = (BLUE, ORANGE, GREEN, PINK, WHITE, GREY)
_BEYOND = 1.25


def from_workbook(plot: results_charts.Plot) -> Chart:
    lines = [curve for curve in plot.curves if curve.look not in _MARKERS]
    series = [Series(c.name, list(c.x), list(c.y), _LINES[n % len(_LINES)]) for n, c in enumerate(lines)]
    marks = [
        Mark(_MARKERS[curve.look][0], x, y, _MARKERS[curve.look][1], curve.name * (number == 0))
        for curve in plot.curves
        if curve.look in _MARKERS
        for number, (x, y) in enumerate(zip(curve.x, curve.y, strict=True))
    ]
    return Chart(plot.title, plot.x.header, plot.y.header, series[::-1], marks)


def capacity(results: Results) -> Chart:
    """It ends soon after the last curve's near-collapse state. Limit states too close to tell apart share a label."""
    case = results.pushover[results.direction]
    end = _BEYOND * max(curve.ultimate_displacement for curve in results.comparison)
    marks: list[Mark] = []
    for key, reached in sorted(case.reached.items(), key=lambda pair: pair[1].displacement):
        state = state_name(results.project, key).replace("first yield", "Y")
        mark = Mark(state, reached.displacement, case.curve.alpha_at(reached.displacement))
        if marks and mark.x - marks[-1].x < 0.06 * end and abs(mark.y - marks[-1].y) < 0.12 * case.curve.alpha.max():
            marks[-1] = replace(marks[-1], label=f"{marks[-1].label},{state}")
        else:
            marks.append(mark)
    ec8 = results.project.settings.code == "EC8"
    note = "The labels are the limit states on the pushover" + ("; Y is first yield." if ec8 else ".")
    return replace(from_workbook(results_plots.capacity(results)), marks=marks, note=note, x_end=end or math.inf)


def adrs(results: Results) -> list[Chart]:
    charts = [from_workbook(results_plots.adrs(results, state)) for state in ("LS", "NC", "O")]
    return [replace(chart, x_end=2 * _BEYOND * max(mark.x for mark in chart.marks)) for chart in charts]


def drift(results: Results) -> Chart:
    return replace(from_workbook(results_plots.drift(results)), whole_y=True)


def mechanisms(results: Results) -> Chart:
    """The global curve against the lowest of the others, which decides."""
    sway, (whole, *rest) = results.frame.layout.design_sway, results.mechanisms
    others = sorted((curve for curve in rest if not curve.is_global), key=lambda curve: curve.alpha_at(sway))
    near = [curve for curve in others[1:] if curve.alpha0 <= 2 * whole.alpha0]
    drawn = [("others" * (number == 0), curve, GREY) for number, curve in enumerate(near)]
    drawn += [*((f"lowest other: {curve}", curve, ORANGE) for curve in others[:1]), ("global", whole, BLUE)]
    series = [Series(name, (0, sway), (c.alpha0, c.alpha_at(sway)), colour) for name, c, colour in drawn]
    note = f"Up to the design sway of {sway:.3f} m." + " Curves far above are left out." * (len(near) < len(others) - 1)
    return Chart("Mechanism equilibrium curves", "Roof displacement [m]", "Multiplier α", series, (), note, False)
