"""The figures of a time history's or an IDA's report."""

from __future__ import annotations

import numpy as np

from ...document.drawings.canvas import (
    BOLD,
    CHAIN,
    DASHED,
    DOTTED,
    GREY,
    HAIR,
    THIN,
    WHITE,
    Canvas,
    Marker,
    Pen,
)
from ...dynamic.ida_statistics import FRACTILES
from ...dynamic.results import DynamicResults, HistoryResults, IdaResults, RecordHistory
from ...model.formula import Array
from ...model.project import GRAVITY
from ...tables import dynamic_series as series
from .chart import Axis, Chart

_DRIFT, _SA = "Peak storey drift [%]", "Sa(T1) [g]"
_STRIP = 65.0  # points of height, for a quantity against time: two records then fill a page
_FAINT, _TRACE = Pen(0.5, colour=GREY), Pen(0.6)


def spectra(results: DynamicResults) -> Canvas:
    fit = results.compatibility
    highest = max(fit.spectra.max(), fit.target.max())
    chart = Chart(Axis("Period [s]", fit.periods[-1]), Axis("Spectral acceleration [g]", 1.02 * highest), 220)
    chart.vertical(fit.first_period, CHAIN, "T1")
    for spectrum in fit.spectra:
        chart.line(fit.periods, spectrum, HAIR, "records")
    chart.line(fit.periods, fit.mean, BOLD, "mean")
    chart.line(fit.periods, fit.target, DASHED._replace(width=1.3), f"code at {results.name('LS')}")
    chart.line(*fit.lower_limit, DOTTED, "90% of it, where it counts")
    return chart.finish()


def drift_profiles(results: HistoryResults) -> Canvas:
    profiles, count = list(series.drift_profiles(results).values()), results.frame.layout.storeys
    across = Axis(_DRIFT, 1.05 * float(np.max(profiles)))
    chart = Chart(across, Axis("Floor", count, whole=True), min(90 + 14 * count, 240), 400)
    for profile in profiles:
        chart.line(*series.stepped(profile), _FAINT, "records")
    if len(profiles) == len(results.runs):
        chart.line(*series.stepped(results.design_value(profiles)), BOLD, "mean" if results.uses_mean else "largest")
    return chart.finish()


def _strip(run: RecordHistory, label: str, time: Array, values: Array) -> Canvas:
    reach = float(np.abs(values).max())
    along = Axis("", float(run.response.time[-1]))
    chart = Chart(along, Axis(label, reach, -reach, most_ticks=2), _STRIP)
    chart.line(*series.thinned(time, values, 700), _TRACE)
    canvas = chart.finish()
    canvas.height -= 14  # the energy chart below names the time axis for all
    return canvas


def histories(run: RecordHistory) -> list[Canvas]:
    """The ground's acceleration, the roof's sway, the drift of the storey that drifts most, and the base shear."""
    r, storey = run.response, int(run.response.peak_drifts.argmax())
    shaking = run.record.time <= r.time[-1] + run.record.dt
    return [
        _strip(run, "Ground [g]", run.record.time[shaking], run.record.acceleration[shaking] / GRAVITY),
        _strip(run, "Roof [m]", r.time, r.roof),
        _strip(run, f"Drift {storey + 1} [%]", r.time, 100 * r.drifts[:, storey]),
        _strip(run, "Shear [kN]", r.time, r.base_shear),
    ]


def energy(run: RecordHistory) -> Canvas:
    e, time = run.response.energy, run.response.time
    lines = (
        (e.kinetic + e.stored, _FAINT, "kinetic and stored"),
        (e.damped, DASHED, "damped"),
        (e.hysteretic, DOTTED, "hysteretic"),
        (e.input, THIN, "input"),
    )
    every = np.concatenate([values for values, _, _ in lines])
    lowest = every.min() if every.min() < -0.03 * every.max() else 0.0
    up = Axis("Energy [kJ]", 1.04 * every.max(), lowest, most_ticks=3)
    chart = Chart(Axis("Time [s]", float(time[-1])), up, 80)
    for values, pen, label in lines:
        chart.line(*series.thinned(time, values, 300), pen, label)
    return chart.finish()


def _ida_chart(results: IdaResults, height: float) -> Chart:
    highest = max(results.demands["NC"], *(curve.collapse.below for curve in results.curves))
    chart = Chart(Axis(_DRIFT, 100 * results.fractiles.drift[-1]), Axis(_SA, 1.08 * highest), height)
    chart.horizontal(results.demands["NC"], DOTTED, f"demand at {results.name('NC')}")
    return chart


def ida_curves(results: IdaResults) -> Canvas:
    """The tag at each collapse is the record's place in the tables."""
    chart = _ida_chart(results, 260)
    for curve in results.curves:
        chart.line(100 * curve.drift, curve.sa, Pen(0.7), "records")
    ends = [(100 * curve.drift[-1], curve.sa[-1]) for curve in results.curves]
    chart.points(ends, Marker(), "last stable intensity", [str(number + 1) for number in range(len(ends))])
    return chart.finish()


def fractiles(results: IdaResults, height: float = 220) -> Canvas:
    chart = _ida_chart(results, height)
    for curve in results.curves:
        chart.line(*series.ida_line(results, curve), HAIR, "records")
    for share, sa, pen in zip(FRACTILES, results.fractiles.sa, (DASHED, BOLD, CHAIN), strict=True):
        chart.line(100 * results.fractiles.drift, sa, pen._replace(width=max(pen.width, 1.2)), f"{share}%")
    return chart.finish()


def fragility(results: IdaResults) -> Canvas:
    highest = max(results.demands["NC"], 1.25 * results.fragilities["NC"].capacities.max())
    chart = Chart(Axis(_SA, highest), Axis("Probability of reaching the limit state [%]", 100), 210)
    markers = (Marker("triangle", WHITE, 2), Marker("diamond", WHITE, 2), Marker("square", WHITE, 2), Marker(radius=2))
    pens = (DOTTED, CHAIN, DASHED, BOLD._replace(width=1.4))
    distinct = series.distinct_fragilities(results)
    looks = zip(pens[-len(distinct) :], markers[-len(distinct) :], strict=True)
    for (state, fitted), (pen, marker) in zip(distinct.items(), looks, strict=True):
        if line := series.fragility_line(fitted):
            chart.line(*line, pen, state)
        chart.points(list(zip(*series.fragility_points(fitted), strict=True)), marker, "" if line else state)
    return chart.finish()
