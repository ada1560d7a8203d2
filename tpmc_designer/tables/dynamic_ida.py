"""Tables of an incremental dynamic analysis."""

from __future__ import annotations

import numpy as np

from ..dynamic.damage import ENOUGH_FOR_MEAN
from ..dynamic.ida import BRACKET, COLUMN_HINGE, FIRST_MECHANISM
from ..dynamic.ida_statistics import FRACTILES
from ..dynamic.results import IdaResults
from ..model.fields import LIMIT_STATES
from .table import Column, Table


def fragilities(results: IdaResults) -> Table:
    columns = [
        "Limit state", Column("Lowest", "g", 3), Column("Median", "g", 3), Column("Highest", "g", 3),
        Column("Dispersion", "", 3), Column("Demand", "g", 3), Column("Probability at the demand", "%", 1),
    ]  # fmt: skip
    rows = (
        (results.name(state), f.capacities.min(), f.median, f.capacities.max(), f.dispersion, f.demand,
         None if (chance := f.probability(f.demand)) is None else 100 * chance)
        for state, f in results.fragilities.items()
    )  # fmt: skip
    note = (
        "Sa(T1) at 5% damping, over the records. The median is that of the lognormal fit. The probability holds the "
        "scatter of these records and no other uncertainty"
        + (f"; with fewer than {ENOUGH_FOR_MEAN} it says little." if len(results.curves) < ENOUGH_FOR_MEAN else ".")
    )
    return Table.of("Fragility", columns, rows, note)


def collapses(results: IdaResults) -> Table:
    columns = [
        "No.", "Record", Column("Last stable intensity", "g", 3), Column("Collapse intensity", "g", 3),
        Column("PGA", "g", 3), Column("Drift", "%", 2), "Cause", "Where",
    ]  # fmt: skip
    rows = (
        (number, record.name, (b := curve.collapse).below, b.above, results.pga_at(record, b.below),
         100 * curve.drift[-1], b.cause.kind, b.cause.where)
        for number, (record, curve) in enumerate(zip(results.records, results.curves, strict=True), 1)
    )  # fmt: skip
    note = (
        f"Both are Sa(T1), within {BRACKET - 1:.0%} of each other. The lower is the capacity, with its PGA and drift."
    )
    return Table.of("Collapse", columns, rows, note)


def thresholds(results: IdaResults) -> Table:
    names = (*LIMIT_STATES, FIRST_MECHANISM, COLUMN_HINGE)
    labels = (
        *(name[0].upper() + name[1:] for name in map(results.name, LIMIT_STATES)),
        "First mechanism",
        "First column hinge",
    )
    columns = ["Record", *(Column(label, "g", 3) for label in labels), "That column hinge"]
    rows = (
        (record.name, *(curve.brackets[name].below if name in curve.brackets else None for name in names),
         "none" if curve.columns_elastic else curve.brackets[COLUMN_HINGE].cause.where)
        for record, curve in zip(results.records, results.curves, strict=True)
    )  # fmt: skip
    note = "An empty cell: it does not happen up to collapse. "
    note += "No column hinges above the base." if results.columns_elastic else "Column hinges are those above the base."
    table = Table.of("Sa(T1) at each threshold", columns, rows, note)
    return table.with_columns(range(len(columns) - 2)) if results.columns_elastic else table


def fractile_curves(results: IdaResults) -> Table:
    columns = [Column("Peak drift", "%", 3), *(Column(f"Sa(T1), {share}%", "g", 3) for share in FRACTILES)]
    rows = np.column_stack([100 * results.fractiles.drift, results.fractiles.sa.T]).tolist()
    note = "The intensity by which that share of the records has reached the drift, or made the frame collapse."
    return Table.of("Fractile curves", columns, rows, note)


def ida_points(results: IdaResults) -> Table:
    columns = [
        "Record", Column("Sa(T1)", "g", 4), Column("PGA", "g", 4), Column("Peak drift", "%", 3),
        Column("Peak roof", "m", 4), Column("Residual drift", "%", 3), "Limit state reached",
    ]  # fmt: skip
    rows = (
        (record.name, p.sa, results.pga_at(record, p.sa),
         *((None,) * 3 if p.residual_drift is None else (100 * p.peak_drift, p.peak_roof, 100 * p.residual_drift)),
         next((results.name(state) for state in reversed(LIMIT_STATES) if state in p.reached), ""))
        for record, curve in zip(results.records, results.curves, strict=True)
        for p in curve.points
    )  # fmt: skip
    return Table.of("IDA curves", columns, rows, "One row for each time history, up to the lowest collapse.")
