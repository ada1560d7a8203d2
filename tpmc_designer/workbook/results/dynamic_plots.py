"""What the charts of a time history's or an IDA's workbook show."""

from __future__ import annotations

from ...dynamic.ida_statistics import FRACTILES
from ...dynamic.results import DynamicResults, HistoryResults, IdaResults, RecordHistory
from ...tables import dynamic_series as series
from ...tables.table import Column
from .charts import COLOURS, Curve, Plot, Stroke

_TIME, _DRIFT, _SA = Column("Time", "s", 3), Column("Peak storey drift", "%", 3), Column("Sa(T1)", "g", 3)
_PALE = "BFBFBF"


def spectra(results: DynamicResults) -> Plot:
    fit = results.compatibility
    curves = [
        Curve("Highest record", fit.periods, fit.spectra.max(axis=0), "solid", _PALE),
        Curve("Lowest record", fit.periods, fit.spectra.min(axis=0), "round_dot", _PALE),
        Curve("Mean", fit.periods, fit.mean, "solid", COLOURS[0]),
        Curve(f"Code at {results.name('LS')}", fit.periods, fit.target, "dash", COLOURS[-1]),
        Curve("90% of it, where it counts", *fit.lower_limit, "round_dot", COLOURS[1]),
    ]
    axes = Column("Period", "s", 3), Column("Spectral acceleration", "g", 3)
    return Plot("Response spectra at 5% damping", *axes, curves, (0, float(fit.periods[-1].round(1))))


def roof(run: RecordHistory) -> Plot:
    curve = Curve("Roof sway", *series.thinned(run.response.time, run.response.roof, 700))
    return Plot(f"Roof sway: {run.record.name}", _TIME, Column("Sway", "m", 4), [curve], y_range=(None, None))


def drifts(results: HistoryResults) -> Plot:
    curves = [Curve(name, *series.stepped(peaks)) for name, peaks in series.drift_profiles(results).items()]
    count = results.frame.layout.storeys
    floors = Column("Floor", "", 0)
    return Plot("Peak storey drifts", _DRIFT, floors, curves, y_range=(0, count), y_step=1 if count <= 15 else 5)


def ida_curves(results: IdaResults) -> Plot:
    pairs = zip(results.records, results.curves, strict=True)
    curves = [Curve(record.name, *series.ida_line(results, curve)) for record, curve in pairs]
    return Plot("IDA curves, level from collapse on", _DRIFT, _SA, curves)


def fractiles(results: IdaResults) -> Plot:
    looks: tuple[Stroke, ...] = ("dash", "solid", "dash_dot")
    curves = [
        Curve(f"{share}%", 100 * results.fractiles.drift, sa, look)
        for share, sa, look in zip(FRACTILES, results.fractiles.sa, looks, strict=True)
    ]
    return Plot("Fractiles of the IDA curves", _DRIFT, _SA, curves)


def fragility(results: IdaResults) -> Plot:
    curves = []
    for (name, fitted), colour in zip(series.distinct_fragilities(results).items(), COLOURS, strict=False):
        if line := series.fragility_line(fitted):
            curves.append(Curve(name, *line, "solid", colour))
        curves.append(Curve(f"{name}, records", *series.fragility_points(fitted), "circle", colour))
    return Plot("Fragility", _SA, Column("Probability of reaching the limit state", "%", 1), curves, y_range=(0, 100))
