"""The lines that the charts of a time history or an IDA draw, whatever they are drawn with."""

from __future__ import annotations

from itertools import groupby
from math import ceil

import numpy as np

from ..dynamic.ida import Curve
from ..dynamic.ida_statistics import Fragility
from ..dynamic.results import HistoryResults, IdaResults
from ..model.formula import Array

Line = tuple[Array, Array]


def thinned(time: Array, values: Array, most: int = 1000) -> Line:
    """About `most` points that keep every swing: the highest and the lowest of each short stretch."""
    width = ceil(2 * len(time) / most)
    stretches = np.pad(values, (0, -len(values) % width), "edge").reshape(-1, width)
    starts = width * np.arange(len(stretches))
    kept = np.unique([0, len(time) - 1, *(starts + stretches.argmin(axis=1)), *(starts + stretches.argmax(axis=1))])
    return time[kept], values[kept]


def stepped(by_storey: Array) -> Line:
    """A value that holds over each storey's height, against the floor number."""
    return np.repeat(by_storey, 2), np.repeat(np.arange(len(by_storey) + 1), 2)[1:-1]


def drift_profiles(results: HistoryResults) -> dict[str, Array]:
    """Peak storey drifts in percent, by record. A run that ends in instability has none."""
    return {run.record.name: 100 * run.response.peak_drifts for run in results.runs if not run.response.collapse_time}


def ida_line(results: IdaResults, curve: Curve) -> Line:
    """Drift in percent against Sa(T1), running on level from collapse."""
    return 100 * np.append(curve.drift, results.fractiles.drift[-1]), np.append(curve.sa, curve.sa[-1])


def distinct_fragilities(results: IdaResults) -> dict[str, Fragility]:
    """By name. Limit states that coincide for every record share one, as `SD = NC`."""
    runs = (list(run) for _, run in groupby(results.fragilities.values(), lambda each: each.capacities.tolist()))
    return {" = ".join(results.name(each.limit_state) for each in run): run[-1] for run in runs}


def fragility_line(fragility: Fragility) -> Line | None:
    """Sa(T1) against the probability in percent. One record, or a capacity of zero, gives no curve."""
    if fragility.dispersion is None:
        return None
    sa = fragility.median * np.exp(max(fragility.dispersion, 1e-4) * np.linspace(-3.5, 3.5, 57))
    return sa, 100 * np.array([fragility.probability(value) for value in sa])


def fragility_points(fragility: Fragility) -> Line:
    """Each record's capacity, at the middle of its share of the records, in percent."""
    count = len(fragility.capacities)
    return np.sort(fragility.capacities), 100 * (np.arange(count) + 0.5) / count
