"""The charts of a building's assessment."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...building.results import BuildingResults
from ...codes.spectrum import LONGEST_PERIOD
from ...model.plan import AXES
from ...tables.building.analysis import drift_rows
from ...tables.words import state_name
from ...text import msg
from ..chart import Axis, Chart, Colour, Family, Marks, Point, Series, Size, Stroke, points
from .frame import drift_chart, roof_axis

_SPECTRUM_STROKES: dict[str, Stroke] = {"FO": "dotted", "O": "dashed", "LS": "solid", "NC": "chain"}


def spectra(results: BuildingResults) -> Chart:
    """The elastic spectrum of each limit state, and the design spectrum of each behaviour factor."""
    site, job = results.spectra, results.building
    corners = [corner for one in site.values() for corner in (one.tb, one.tc, one.td)]
    periods = np.union1d(np.linspace(0, LONGEST_PERIOD, 101), [*corners, *(point.period for point in job.spectrum)])
    periods = periods[periods <= LONGEST_PERIOD]
    series = [
        Series(
            state_name(job, state), points(periods, (float(one.elastic(t)) for t in periods)),
            _SPECTRUM_STROKES[state], Colour.in_turn(number),
        )
        for number, (state, one) in enumerate(site.items())
    ]  # fmt: skip
    factors = dict.fromkeys(results.earthquake.behaviour_factors)
    series += [
        Series(
            msg("Design, q = {q:.3g}", q=q), points(periods, (float(site["LS"].design(t, q)) for t in periods)),
            "bold", colour,
        )
        for q, colour in zip(factors, (Colour.RED, Colour.OCHRE), strict=False)
    ]  # fmt: skip
    highest = max(y for line in series for _, y in line.points)
    x, y = Axis(msg("Period"), "s", LONGEST_PERIOD), Axis(msg("Spectral acceleration"), "g", 1.05 * highest)
    return Chart(msg("Response spectra"), x, y, tuple(series), size=Size(170))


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
