"""The charts of a building's assessment."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...building.results import BuildingResults
from ...model.plan import AXES
from ...tables.building.analysis import drift_rows
from ...tables.words import state_name
from ...text import msg
from ..chart import Axis, Chart, Colour, Family, Marks, Point, Series, Size, points
from .frame import drift_chart, roof_axis


def drifts(results: BuildingResults, axis: int, width: float = 400.0) -> Chart:
    chart = drift_chart(drift_rows(results, axis), msg("Damage-limitation drift along {axis}", axis=AXES[axis]))
    return replace(chart, size=replace(chart.size, width=width))


def capacity(results: BuildingResults, axis: int) -> Chart:
    """Every pushover along an axis that is no mirror image of another, with the limit states of the weakest."""
    weakest, states, others = results.weakest_case(axis), results.verdict.deciding_states, Family(msg("The others"))
    cases = [case for case in results.pushovers if case.whole.axis == axis and not case.mirror_of]
    series = [
        Series(case.name, points(case.curve.displacement, case.curve.base_shear), "faint", Colour.GREY, others)
        for case in cases
        if case is not weakest
    ]
    curve = weakest.curve
    series.append(Series(weakest.name, points(curve.displacement, curve.base_shear), "bold"))

    def on_curve(places: list[float]) -> tuple[Point, ...]:
        return points(places, np.interp(places, curve.displacement, curve.base_shear))

    names = tuple(state_name(results.building, state) for state in states)
    targets = [weakest.check(state).demand_m or 0.0 for state in states]
    capacities = [weakest.check(state).capacity_m for state in states]
    marks = (
        Marks(msg("Target displacement"), on_curve(targets), "diamond", Colour.RED, names),
        Marks(msg("Displacement capacity"), on_curve(capacities), "circle", Colour.GREEN, names, above=False),
    )
    shear = Axis(msg("Base shear"), "kN", 1.12 * max(y for line in series for _, y in line.points), digits=1)
    title = msg("Pushover curves along {axis}", axis=AXES[axis])
    return Chart(title, roof_axis(1.25 * max(*targets, *capacities)), shear, tuple(series), marks, size=Size(180))
