"""Tables of an incremental dynamic analysis."""

from __future__ import annotations

import numpy as np

from ..dynamic.damage import ENOUGH_FOR_MEAN
from ..dynamic.ida import BRACKET, COLUMN_HINGE, FIRST_MECHANISM
from ..dynamic.ida_statistics import FRACTILES
from ..dynamic.results import IdaResults
from ..model.fields import LIMIT_STATES
from ..text import msg, sentences
from .columns import DEMAND, DRIFT, LIMIT_STATE, PEAK_DRIFT, RECORD, RESIDUAL_DRIFT
from .table import Column, Table
from .words import capitalised


def fragilities(results: IdaResults) -> Table:
    columns = [
        LIMIT_STATE, Column(msg("Lowest"), "g", 3), Column(msg("Median"), "g", 3), Column(msg("Highest"), "g", 3),
        Column(msg("Dispersion"), "", 3), DEMAND.measured("g", 3), Column(msg("Probability at the demand"), "%", 1),
    ]  # fmt: skip
    rows = (
        (results.name(state), f.capacities.min(), f.median, f.capacities.max(), f.dispersion, f.demand,
         None if (chance := f.probability(f.demand)) is None else 100 * chance)
        for state, f in results.fragilities.items()
    )  # fmt: skip
    scatter = msg("The probability holds the scatter of these records and no other uncertainty.")
    if len(results.curves) < ENOUGH_FOR_MEAN:
        scatter = msg(
            "The probability holds the scatter of these records and no other uncertainty; with fewer than {count} it "
            "says little.",
            count=ENOUGH_FOR_MEAN,
        )
    note = sentences(msg("Sa(T1) at 5% damping, over the records. The median is that of the lognormal fit."), scatter)
    return Table.of(msg("Fragility"), columns, rows, note)


def collapses(results: IdaResults) -> Table:
    columns = [
        msg("No."), RECORD, Column(msg("Last stable intensity"), "g", 3), Column(msg("Collapse intensity"), "g", 3),
        Column("PGA", "g", 3), DRIFT.measured("%", 2), msg("Cause"), msg("Where"),
    ]  # fmt: skip
    rows = (
        (number, record.name, (b := curve.collapse).below, b.above, results.pga_at(record, b.below),
         100 * curve.drift[-1], b.cause.kind, b.cause.where)
        for number, (record, curve) in enumerate(zip(results.grounds, results.curves, strict=True), 1)
    )  # fmt: skip
    note = msg(
        "Both are Sa(T1), within {gap:.0%} of each other. The lower is the capacity, with its PGA and drift.",
        gap=BRACKET - 1,
    )
    pairs = results.calculation and msg("The PGA is that of the stronger component.")
    return Table.of(msg("Collapse"), columns, rows, sentences(note, pairs))


def thresholds(results: IdaResults) -> Table:
    names = (*LIMIT_STATES, FIRST_MECHANISM, COLUMN_HINGE)
    labels = (
        *(capitalised(results.name(key)) for key in LIMIT_STATES),
        msg("First mechanism"),
        msg("First column hinge"),
    )
    columns = [RECORD, *(Column(label, "g", 3) for label in labels), msg("That column hinge")]
    rows = (
        (record.name, *(curve.brackets[name].below if name in curve.brackets else None for name in names),
         msg("none") if curve.columns_elastic else curve.brackets[COLUMN_HINGE].cause.where)
        for record, curve in zip(results.grounds, results.curves, strict=True)
    )  # fmt: skip
    note = sentences(
        msg("An empty cell: it does not happen up to collapse."),
        msg("No column hinges above the base.")
        if results.columns_elastic
        else msg("Column hinges are those above the base."),
    )
    table = Table.of(msg("Sa(T1) at each threshold"), columns, rows, note)
    mechanism = len(LIMIT_STATES) + 1
    kept = range(len(columns) - 2 * results.columns_elastic)
    return table.with_columns([k for k in kept if k != mechanism or results.is_moment_frame])


def fractile_curves(results: IdaResults) -> Table:
    columns = [PEAK_DRIFT, *(Column(f"Sa(T1), {share}%", "g", 3) for share in FRACTILES)]
    rows = np.column_stack([100 * results.fractiles.drift, results.fractiles.sa.T]).tolist()
    note = msg("The intensity by which that share of the records has reached the drift, or caused collapse.")
    return Table.of(msg("Fractile curves"), columns, rows, note)


def ida_points(results: IdaResults) -> Table:
    columns = [
        RECORD, Column("Sa(T1)", "g", 4), Column("PGA", "g", 4), PEAK_DRIFT,
        Column(msg("Peak roof"), "m", 4), RESIDUAL_DRIFT, msg("Limit state reached"),
    ]  # fmt: skip
    rows = (
        (record.name, p.sa, results.pga_at(record, p.sa),
         *((None,) * 3 if p.residual_drift is None else (100 * p.peak_drift, p.peak_roof, 100 * p.residual_drift)),
         next((results.name(state) for state in reversed(LIMIT_STATES) if state in p.reached), ""))
        for record, curve in zip(results.grounds, results.curves, strict=True)
        for p in curve.points
    )  # fmt: skip
    return Table.of(msg("IDA curves"), columns, rows, msg("One row for each time history, up to the lowest collapse."))
