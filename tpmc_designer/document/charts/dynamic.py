"""The charts of a time history or an IDA."""

from __future__ import annotations

from itertools import groupby
from math import ceil

import numpy as np

from ...dynamic.ida_statistics import FRACTILES, Fragility
from ...dynamic.results import DynamicResults, HistoryResults, IdaResults, RecordHistory
from ...model.formula import Array
from ...model.project import GRAVITY
from ...tables.dynamic_history import along, outcome_of
from ...tables.dynamic_inputs import of_axis
from ...text import joined, msg
from ..chart import Axis, Chart, Colour, Family, Marks, Point, Series, Shape, Size, Stroke, points
from .frame import floors, stepped

_STRIP = Size(65, shares_x=True)  # of a quantity against time: two records then fill a page
_RECORDS = Family(msg("Records"))
_FRACTILE_LOOKS: tuple[tuple[Stroke, Colour], ...] = (
    ("dashed", Colour.ORANGE),
    ("bold", Colour.BLUE),
    ("chain", Colour.GREEN),
)
_FRAGILITY_LOOKS: tuple[tuple[Stroke, Shape], ...] = (
    ("dotted", "triangle"),
    ("chain", "diamond"),
    ("dashed", "square"),
    ("bold", "circle"),
)


def thinned(time: Array, values: Array, most: int) -> tuple[Point, ...]:
    """About `most` points that keep every swing: the highest and the lowest of each short stretch."""
    width = ceil(2 * len(time) / most)
    stretches = np.pad(values, (0, -len(values) % width), "edge").reshape(-1, width)
    starts = width * np.arange(len(stretches))
    kept = np.unique([0, len(time) - 1, *(starts + stretches.argmin(axis=1)), *(starts + stretches.argmax(axis=1))])
    return points(time[kept], values[kept])


def _time(run: RecordHistory) -> Axis:
    return Axis(msg("Time"), "s", float(run.response.time[-1]), digits=3)


def _drift(high: float) -> Axis:
    return Axis(msg("Peak storey drift"), "%", high, digits=3)


def _intensity(high: float) -> Axis:
    return Axis("Sa(T1)", "g", high, digits=3)


def spectra(results: DynamicResults, each_record: bool = True, axis: int = 0) -> Chart:
    """Without `each_record`, only their envelope is shown."""
    fit = results.fits[axis]
    if each_record:
        records = [
            Series(ground.components[axis].name, points(fit.periods, spectrum), "faint", Colour.GREY, _RECORDS)
            for ground, spectrum in zip(results.grounds, fit.spectra, strict=True)
        ]
    else:
        records = [
            Series(msg("Highest record"), points(fit.periods, fit.spectra.max(axis=0)), "faint", Colour.GREY),
            Series(msg("Lowest record"), points(fit.periods, fit.spectra.min(axis=0)), "dotted", Colour.GREY),
        ]
    x = Axis(msg("Period"), "s", fit.periods[-1], digits=3)
    y = Axis(msg("Spectral acceleration"), "g", 1.02 * max(fit.spectra.max(), fit.target.max()), digits=3)
    code = msg("Code at {state}", state=results.name("LS"))
    series = (
        Series("T1", points((fit.first_period,) * 2, y.ends), "chain", Colour.GREEN),
        *records,
        Series(msg("Mean"), points(fit.periods, fit.mean), "bold"),
        Series(code, points(fit.periods, fit.target), "dashed", Colour.RED),
        Series(msg("90% of it, where it counts"), points(*fit.lower_limit), "dotted", Colour.ORANGE),
    )
    note = msg("The first period is {period:.2f} s.", period=fit.first_period)
    title = of_axis(results, axis, msg("Response spectra at 5% damping"))
    return Chart(title, x, y, series, note=note, size=Size(220))


def every_spectrum(results: DynamicResults, each_record: bool = True) -> list[Chart]:
    return [spectra(results, each_record, axis) for axis in range(len(results.fits))]


def drift_profiles(results: HistoryResults, axis: int = 0) -> Chart:
    """A run that ends in instability has no profile."""
    stable = [run for run in results.runs if not run.response.collapse_time]
    profiles, count = [100 * run.response.motions[axis].peak_drifts for run in stable], results.frame.layout.storeys
    series = [
        Series(run.record.name, stepped(profile), "faint", Colour.in_turn(number), _RECORDS)
        for number, (run, profile) in enumerate(zip(stable, profiles, strict=True), 1)
    ]
    if len(stable) == len(results.runs):
        name = msg("Mean") if results.uses_mean else msg("Largest")
        profiles.append(100 * results.design(lambda run: run.response.motions[axis].peak_drifts))
        series.append(Series(name, stepped(profiles[-1]), "bold"))
    x, size = _drift(1.05 * float(np.max(profiles))), Size(min(90 + 14 * count, 240), 400)
    return Chart(of_axis(results, axis, msg("Peak storey drifts")), x, floors(count), tuple(series), size=size)


def _against_time(run: RecordHistory, title: str, label: str, unit: str, line: tuple[Array, Array]) -> Chart:
    reach = float(np.abs(line[1]).max())
    return Chart(
        msg("{quantity}: {record}", quantity=title, record=run.record.name),
        _time(run),
        Axis(label, unit, reach, -reach),
        (Series(title, thinned(*line, 700)),),
        note=msg("Outcome: {outcome}.", outcome=outcome_of(run)),
        size=_STRIP,
    )


def _along(run: RecordHistory, axis: int, title: str, label: str, unit: str, line: tuple[Array, Array]) -> Chart:
    return _against_time(run, along(run.response, axis, title), along(run.response, axis, label), unit, line)


def roofs(run: RecordHistory) -> list[Chart]:
    """Along each axis."""
    time, each = run.response.time, enumerate(run.response.motions)
    return [_along(run, axis, msg("Roof sway"), msg("Roof"), "m", (time, motion.roof)) for axis, motion in each]


def histories(run: RecordHistory, axis: int = 0) -> tuple[Chart, ...]:
    """The ground's acceleration, the roof's sway, the drift of the storey that drifts most, and the base shear."""
    time, motion, record = run.response.time, run.response.motions[axis], run.record.components[axis]
    shaking, storey = record.time <= time[-1] + record.dt, int(motion.peak_drifts.argmax())
    ground = record.time[shaking], record.acceleration[shaking] / GRAVITY
    drift = time, 100 * motion.drifts[:, storey]
    return (
        _along(run, axis, msg("Ground acceleration"), msg("Ground"), "g", ground),
        roofs(run)[axis],
        _along(run, axis, msg("Storey drift"), msg("Drift {storey}", storey=storey + 1), "%", drift),
        _along(run, axis, msg("Base shear"), msg("Shear"), "kN", (time, motion.base_shear)),
    )


def energy(run: RecordHistory) -> Chart:
    found, time = run.response.energy, run.response.time
    series = (
        Series(msg("Kinetic and stored"), thinned(time, found.kinetic + found.stored, 300), "faint", Colour.GREY),
        Series(msg("Damped"), thinned(time, found.damped, 300), "dashed", Colour.GREEN),
        Series(msg("Hysteretic"), thinned(time, found.hysteretic, 300), "dotted", Colour.ORANGE),
        Series(msg("Input"), thinned(time, found.input, 300)),
    )
    every = [y for line in series for _, y in line.points]
    lowest = min(every) if min(every) < -0.03 * max(every) else 0.0
    title = msg("{quantity}: {record}", quantity=msg("Energy"), record=run.record.name)
    return Chart(title, _time(run), Axis(msg("Energy"), "kJ", 1.04 * max(every), lowest), series, size=Size(80))


def _ida_chart(results: IdaResults, title: str, series: list[Series], marks: tuple[Marks, ...], size: Size) -> Chart:
    demand, state = results.demands["NC"], results.name("NC")
    x = _drift(100 * results.fractiles.drift[-1])
    y = _intensity(1.08 * max(demand, *(curve.collapse.below for curve in results.curves)))
    level = Series(msg("Demand at {state}", state=state), points(x.ends, (demand, demand)), "dotted", Colour.RED)
    note = msg("The code's Sa(T1) at {state} is {demand:.3f} g.", state=state, demand=demand)
    return Chart(title, x, y, (level, *series), marks, note, size)


def ida_curves(results: IdaResults) -> Chart:
    """The tag at each collapse is the record's place in the tables."""
    series = [
        Series(record.name, points(100 * curve.drift, curve.sa), "solid", Colour.in_turn(number), _RECORDS)
        for number, (record, curve) in enumerate(zip(results.grounds, results.curves, strict=True))
    ]
    ends, numbers = tuple(line.points[-1] for line in series), tuple(str(n + 1) for n in range(len(series)))
    marks = Marks(msg("Last stable intensity"), ends, colour=Colour.GREY, tags=numbers)
    return _ida_chart(results, msg("IDA curves"), series, (marks,), Size(260))


def fractiles(results: IdaResults, each_record: bool = True) -> Chart:
    """A record's curve runs on level from its collapse."""
    drift = 100 * results.fractiles.drift
    series = [
        Series(record.name, points([*100 * c.drift, drift[-1]], [*c.sa, c.sa[-1]]), "faint", Colour.GREY, _RECORDS)
        for record, c in zip(results.grounds, results.curves, strict=True)
        if each_record
    ]
    series += [
        Series(f"{share}%", points(drift, sa), *look)
        for share, sa, look in zip(FRACTILES, results.fractiles.sa, _FRACTILE_LOOKS, strict=True)
    ]
    return _ida_chart(results, msg("Fractiles of the IDA curves"), series, (), Size(220))


def _distinct_fragilities(results: IdaResults) -> list[tuple[str, Fragility]]:
    """Each with its name. Limit states that coincide for every record share one, as `SD = NC`."""
    runs = (list(run) for _, run in groupby(results.fragilities.values(), lambda each: each.capacities.tolist()))
    return [(joined(" = ", (results.name(each.limit_state) for each in run)), run[-1]) for run in runs]


def fragility(results: IdaResults) -> Chart:
    """A mark is a record's capacity, at the middle of its share. One record, or a capacity of zero, gives no curve."""
    distinct, series, marks = _distinct_fragilities(results), [], []
    looks = zip(Colour, _FRAGILITY_LOOKS[-len(distinct) :], strict=False)
    for (name, fitted), (colour, (stroke, shape)) in zip(distinct, looks, strict=True):
        if fitted.dispersion is not None:
            sa = fitted.median * np.exp(max(fitted.dispersion, 1e-4) * np.linspace(-3.5, 3.5, 57))
            percent = 100 * np.array([fitted.probability(value) for value in sa])
            series.append(Series(name, points(sa, percent), stroke, colour))
        count = len(fitted.capacities)
        own = points(np.sort(fitted.capacities), 100 * (np.arange(count) + 0.5) / count)
        marks.append(Marks(msg("{state}, records", state=name), own, shape, colour))
    x = _intensity(max(results.demands["NC"], 1.25 * results.fragilities["NC"].capacities.max()))
    y = Axis(msg("Probability of reaching the limit state"), "%", 100, digits=1)
    return Chart(msg("Fragility"), x, y, tuple(series), tuple(marks))
