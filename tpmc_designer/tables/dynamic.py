"""Tables of time histories and of an incremental dynamic analysis."""

from __future__ import annotations

from collections import Counter
from math import ceil

import numpy as np

from ..analysis.history.solver import UNSTABLE_DRIFT
from ..assessment.damage import ENOUGH_FOR_MEAN
from ..assessment.ida import BRACKET, COLUMN_HINGE, FIRST_MECHANISM
from ..assessment.ida_statistics import FRACTILES
from ..dynamic.results import DynamicResults, HistoryResults, IdaResults, RecordHistory
from ..model.fields import LIMIT_STATE_NAMES, LIMIT_STATES
from ..records.compatibility import CLAUSE, FEWEST_RECORDS, LOWEST_SHARE
from .inputs import state_name
from .table import Column, Table, outcome, utilisation

MEAN_CLAUSE = "EN 1998-1 4.3.3.4.3(3)"


def _yes(value: bool) -> str:
    return "yes" if value else "no"


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _percent(value: float | None) -> float | None:
    return None if value is None else 100 * value


def _ratio(value: float) -> float:
    """Capacity over demand, without letting a failure round up to 1.00."""
    return min(value, 0.994) if value < 1 else value


def _opening_rows(results: DynamicResults) -> list[tuple]:
    layout, settings = results.frame.layout, results.project.settings
    size = f"{_count(layout.storeys, 'storey')}, {_count(layout.bays, 'bay')}"
    return [
        ("Frame", f"moment frame, {size}, {settings.steel_grade}", ""),
        ("First period", results.first_period, "s"),
        ("Damping", f"{settings.damping:g}%, {settings.damping_model}", ""),
        ("Records", f"{len(results.records)}, {'artificial' if results.artificial else 'from files'}", ""),
    ]


def records(results: DynamicResults) -> Table:
    fit, ida = results.compatibility, isinstance(results, IdaResults)
    columns = [
        "Record", "Source", "Units", Column("Points", "", 0), Column("Step", "s", 4), Column("Duration", "s", 1),
        Column("Scale", "", 3), Column("PGA", "g", 3), Column("Sa(T1)", "g", 3),
    ]  # fmt: skip
    rows = (
        (r.name, "artificial" if r.artificial else r.description or r.form, r.units, r.points, r.dt, r.duration,
         r.scale, r.pga, np.interp(fit.first_period, fit.periods, spectrum))
        for r, spectrum in zip(results.records, fit.spectra, strict=True)
    )  # fmt: skip
    scaled = "Here each record is scaled to the code's Sa(T1) at LS. " * ida
    return Table.of("Records", columns, rows, f"{scaled}PGA and Sa(T1), at 5% damping, include the scale.")


def compatibility(results: DynamicResults) -> Table:
    fit = results.compatibility
    shortest, longest = fit.period_range
    ground = float(fit.mean[0] / fit.target[0])
    rows = [
        ("Number of records", len(fit.spectra), str(FEWEST_RECORDS), _yes(fit.enough_records)),
        (f"Mean PGA over ag S = {fit.target[0]:.3f} g", ground, "1", _yes(ground >= 1)),
        (
            f"Mean spectrum over the code's, {shortest:.2f} to {longest:.2f} s: lowest, at {fit.lowest_period:.2f} s",
            fit.lowest_share, str(LOWEST_SHARE), _yes(fit.lowest_share >= LOWEST_SHARE),
        ),
    ]  # fmt: skip
    note = (
        f"{CLAUSE}, against the elastic spectrum at LS with 5% damping and the torsion factor. Within the range, "
        f"the mean spectrum is at most {fit.shares.max():.2f} times the code's."
    )
    return Table.of("Compatibility with the code spectrum", ["Rule", "Found", "At least", "Met"], rows, note)


def spectra(results: DynamicResults) -> Table:
    fit = results.compatibility
    names = ["Code", "Mean", *(record.name for record in results.records)]
    columns = [Column("Period", "s", 3), *(Column(name, "g", 4) for name in names)]
    rows = np.column_stack([fit.periods, fit.target, fit.mean, fit.spectra.T]).tolist()
    return Table.of("Response spectra", columns, rows, "Pseudo-acceleration at 5% damping, of the scaled records.")


def modes(results: DynamicResults, most: int = 6) -> Table:
    shares = 100 * results.modes.effective_masses / results.frame.layout.masses.sum()
    rows = zip(range(1, most + 1), results.modes.periods, shares, 100 * results.damping_ratios, strict=False)
    columns = ["Mode", Column("Period", "s", 3), Column("Effective mass", "%", 1), Column("Damping", "%", 2)]
    return Table.of(
        "Modes", columns, rows, "With P-Delta." if results.project.settings.second_order else "First order."
    )


def history_headline(results: HistoryResults) -> str:
    if results.collapses:
        return f"FAIL: the frame collapses under {len(results.collapses)} of {_count(len(results.runs), 'record')}."
    if not results.passed:
        return "FAIL: the frame stands, but a hinge exceeds its rotation capacity at LS."
    limit = "" if results.compatibility.passed else " The records do not meet the code's rule: see the warnings."
    return f"PASS: no collapse, and every hinge is within its rotation capacity at LS.{limit}"


def history_summary(results: HistoryResults) -> Table:
    standing = [run.response for run in results.runs if run.response.collapse_time is None]
    which = "mean of the records" if results.uses_mean else "largest of the records"
    used, site = results.rotation_check()
    rows = [*_opening_rows(results), (f"Records meet {CLAUSE}", _yes(results.compatibility.passed), "")]
    rows.append(("Records that cause collapse", len(results.collapses), ""))
    if len(standing) == len(results.runs):
        rows += [
            (f"Peak roof sway, {which}", results.design_value([r.peak_roof for r in standing]), "m"),
            (f"Peak storey drift, {which}", 100 * results.design_value([r.peak_drifts for r in standing]).max(), "%"),
            (f"Peak base shear, {which}", results.design_value([r.peak_base_shear for r in standing]), "kN"),
            (f"Rotation over capacity at LS, {which}", utilisation(used), ""),
            ("Governing hinge", site or "none opens", ""),
        ]
    rows.append(("Columns elastic above the base", _yes(results.columns_elastic), ""))
    note = f"The mean counts with {ENOUGH_FOR_MEAN} records or more and no collapse; else the largest ({MEAN_CLAUSE})."
    return Table.of("Key figures", ["Quantity", "Value", "Unit"], rows, note)


def outcome_of(run: RecordHistory) -> str:
    if run.damage.collapse:
        return f"COLLAPSE by {run.damage.collapse}"
    words = {None: "elastic", "FO": "yields, short of O", "O": "reaches O, not LS", "LS": "reaches LS, not NC"}
    return words[run.damage.worst_state]


def peaks(results: HistoryResults) -> Table:
    columns = [
        "Record", Column("Scale", "", 2), Column("Roof", "m", 4), Column("Drift", "%", 3), Column("At storey", "", 0),
        Column("Residual drift", "%", 3), Column("Base shear", "kN", 0), Column("Plastic rotation", "rad", 4),
        "Outcome",
    ]  # fmt: skip
    rows = []
    for run in results.runs:
        r = run.response
        figures = (r.peak_roof, 100 * r.peak_drift, int(r.peak_drifts.argmax()) + 1, _percent(r.residual_drift))
        shown = (*figures, r.peak_base_shear, r.peak_rotations.max()) if r.collapse_time is None else (None,) * 6
        rows.append((run.record.name, run.record.scale, *shown, outcome_of(run)))
    note = (
        "Sways count from the gravity state. An unstable frame has no peaks: its analysis stops at a storey drift of "
        f"{UNSTABLE_DRIFT:.0%}. After any other collapse the figures are those of members that never weaken."
    )
    return Table.of("Peak response", columns, rows, note)


def yielding(results: HistoryResults) -> Table:
    columns = [
        "Record", Column("Hinges", "", 0), Column("In columns above the base", "", 0),
        Column("Largest cumulative rotation", "rad", 4),
        *(Column(f"Rotation / capacity, {state}", "", 2) for state in LIMIT_STATES[1:]),
        Column("Compression / buckling", "", 2), "Mechanism formed",
    ]  # fmt: skip
    rows = (
        (run.record.name, len((r := run.response).yielded), len(r.column_hinges), r.cumulative_rotations.max(),
         *(run.damage.utilisations[state].max() for state in LIMIT_STATES[1:]), run.damage.buckling[0],
         f"{r.mechanism}, to {r.mechanism.drift:.1%} drift" if r.mechanism else "none")
        for run in results.runs
    )  # fmt: skip
    note = "Capacities are those of EN 1998-3 Table B.1. An unstable frame's figures are those when its analysis stops."
    return Table.of("Yielding", columns, rows, note)


def storey_peaks(results: HistoryResults) -> Table:
    columns = [
        "Record",
        "Storey",
        Column("Peak sway", "m", 4),
        Column("Peak drift", "%", 3),
        Column("Residual drift", "%", 3),
    ]
    rows = (
        (
            run.record.name,
            storey + 1,
            run.response.peak_sways[storey],
            100 * run.response.peak_drifts[storey],
            100 * left,
        )
        for run in results.runs
        if (residual := run.response.residual_drifts) is not None
        for storey, left in enumerate(residual)
    )
    return Table.of("Storeys", columns, rows, "Residual drift is positive to the right. Unstable runs are left out.")


def hinges(results: HistoryResults) -> Table:
    columns = [
        "Record", "Hinge", "Section", Column("Opens at", "s", 2), Column("Peak rotation", "rad", 5),
        Column("Cumulative", "rad", 5), Column("Final", "rad", 5), Column("Capacity at LS", "rad", 4),
        Column("Peak / capacity", "", 3),
    ]  # fmt: skip
    rows = (
        (run.record.name, (r := run.response).sites[n], results.frame.section(r.sites[n].member).name, r.first_yield[n],
         r.peak_rotations[n], r.cumulative_rotations[n], r.final_rotations[n], run.damage.capacities["LS"][n],
         utilisation(run.damage.utilisations["LS"][n]))
        for run in results.runs
        for n in sorted(run.response.yielded, key=lambda n: -run.damage.utilisations["LS"][n])
    )  # fmt: skip
    note = "A positive final rotation sags a beam, or opens a column's right face."
    return Table.of("Plastic hinges", columns, rows, note)


def solution_checks(results: HistoryResults) -> Table:
    columns = [
        "Record", Column("Input", "kJ", 1), Column("Damped", "kJ", 1), Column("Hysteretic", "kJ", 1),
        Column("Kinetic and stored", "kJ", 1), Column("Imbalance", "%", 3), Column("Step", "ms", 2),
        Column("Steps", "", 0), Column("Change at half the step", "%", 3),
    ]  # fmt: skip
    rows = (
        (run.record.name, (e := run.response.energy).input[-1], e.damped[-1], e.hysteretic[-1],
         e.kinetic[-1] + e.stored[-1], 100 * e.error, 1000 * run.response.step, run.response.steps,
         100 * run.step_change)
        for run in results.runs
    )  # fmt: skip
    note = (
        "Energies are at the end; the imbalance is the largest at any time. Stored energy is strain energy less the "
        "work of gravity, so it can be negative. The change is that of peak roof sway, drift or base shear."
    )
    return Table.of("Energy balance and convergence", columns, rows, note)


def time_series(run: RecordHistory, most: int) -> Table:
    """At an even step, in `most` rows or fewer."""
    r, record = run.response, run.record
    ground = np.interp(r.time, record.time, record.acceleration, right=0.0)
    columns = [
        Column("Time", "s", 3), Column("Ground", "m/s2", 3), Column("Roof", "m", 4), Column("Base shear", "kN", 1),
        *(Column(name, "kJ", 2) for name in ("Input", "Kinetic", "Damped", "Hysteretic", "Stored")),
        *(Column(f"Drift {storey + 1}", "%", 3) for storey in range(len(r.heights))),
    ]  # fmt: skip
    e = r.energy
    values = [
        r.time,
        ground,
        r.roof,
        r.base_shear,
        e.input,
        e.kinetic,
        e.damped,
        e.hysteretic,
        e.stored,
        100 * r.drifts,
    ]
    rows = np.column_stack(values)[:: ceil(len(r.time) / most)].tolist()
    note = "These are samples: the peaks in the other tables are over every step of the analysis."
    return Table(f"History: {record.name}", tuple(columns), tuple(map(tuple, rows)), note)


def history_tables(results: HistoryResults) -> list[Table]:
    """The summary first. The histories themselves are `time_series`."""
    makers = (history_summary, peaks, yielding, records, compatibility, storey_peaks, hinges, solution_checks, modes)
    return [table for make in makers if (table := make(results)).rows]


def ida_headline(results: IdaResults) -> str:
    margin = f"Collapse margin {_ratio(results.collapse_margin):.2f}."
    if results.passed:
        return f"PASS: capacity exceeds the code's demand at O, LS and NC. {margin}"
    failed = [state for state in LIMIT_STATES[1:] if not results.fragilities[state].passed]
    return f"FAIL: capacity is below the code's demand at {', '.join(failed)}. {margin}"


def ida_summary(results: IdaResults) -> Table:
    collapse, curves = results.fragilities["NC"], results.curves
    causes = Counter(curve.collapse.cause.kind for curve in curves)
    hinged = sum(not curve.columns_elastic for curve in curves)
    elastic = f"no, under {hinged} of {_count(len(curves), 'record')}" if hinged else "yes"
    dispersion = collapse.dispersion
    rows = [
        *_opening_rows(results),
        ("Median Sa(T1) at collapse", collapse.median, "g"),
        ("Dispersion of ln Sa(T1) at collapse", "none" if dispersion is None else dispersion, ""),
        ("Code's Sa(T1) at NC", collapse.demand, "g"),
        ("Collapse margin: median over the code's at NC", _ratio(results.collapse_margin), ""),
        ("Median at collapse over the code's at LS", collapse.median / results.demands["LS"], ""),
        ("Collapse by", ", ".join(f"{kind} ({count})" for kind, count in causes.most_common()), ""),
        ("Columns elastic above the base", elastic, ""),
        ("Time histories run", sum(curve.runs for curve in curves), ""),
    ]  # fmt: skip
    return Table.of("Key figures", ["Quantity", "Value", "Unit"], rows)


def fragilities(results: IdaResults) -> Table:
    columns = [
        "Limit state", "Meaning", Column("Median", "g", 3), Column("Dispersion", "", 3), Column("Capacity", "g", 3),
        Column("Demand", "g", 3), Column("Capacity / demand", "", 2), Column("Probability at the demand", "%", 1),
        "Result",
    ]  # fmt: skip
    rows = (
        (state_name(results.project, state), LIMIT_STATE_NAMES[state], f.median, f.dispersion, f.capacity, f.demand,
         _ratio(f.ratio), _percent(f.probability(f.demand)), "reported only" if state == "FO" else outcome(f.passed))
        for state, f in results.fragilities.items()
    )  # fmt: skip
    note = (
        "All in Sa(T1) at 5% damping. The median is that of the lognormal fit. The capacity is the median with "
        f"{ENOUGH_FOR_MEAN} records or more, or else the lowest. The probability holds the scatter of these records "
        "and no other uncertainty."
    )
    return Table.of("Limit states and fragility", columns, rows, note)


def collapses(results: IdaResults) -> Table:
    columns = [
        "No.", "Record", Column("Stands at", "g", 3), Column("Collapses at", "g", 3), Column("PGA", "g", 3),
        Column("Drift", "%", 2), "Cause", "Where",
    ]  # fmt: skip
    rows = (
        (number, record.name, (b := curve.collapse).below, b.above, results.pga_at(record, b.below),
         100 * curve.drift[-1], b.cause.kind, b.cause.where)
        for number, (record, curve) in enumerate(zip(results.records, results.curves, strict=True), 1)
    )  # fmt: skip
    note = (
        f"The two values of Sa(T1) are within {BRACKET - 1:.0%}. The lower is the capacity; PGA and drift go with it."
    )
    return Table.of("Collapse", columns, rows, note)


def thresholds(results: IdaResults) -> Table:
    names = (*LIMIT_STATES, FIRST_MECHANISM, COLUMN_HINGE)
    labels = (*LIMIT_STATES, "First mechanism", "First column hinge")
    columns = ["Record", *(Column(label, "g", 3) for label in labels), "That column hinge"]
    rows = (
        (record.name, *(curve.brackets[name].below if name in curve.brackets else None for name in names),
         "none" if curve.columns_elastic else curve.brackets[COLUMN_HINGE].cause.where)
        for record, curve in zip(results.records, results.curves, strict=True)
    )  # fmt: skip
    note = "Column hinges are those above the base. An empty cell: it does not happen up to collapse."
    return Table.of("Sa(T1) at each threshold", columns, rows, note)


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
         next((state for state in reversed(LIMIT_STATES) if state in p.reached), ""))
        for record, curve in zip(results.records, results.curves, strict=True)
        for p in curve.points
    )  # fmt: skip
    return Table.of("IDA curves", columns, rows, "One row for each time history, up to the lowest collapse.")


def ida_tables(results: IdaResults) -> list[Table]:
    """The summary first."""
    makers = (
        ida_summary,
        fragilities,
        collapses,
        thresholds,
        records,
        compatibility,
        fractile_curves,
        ida_points,
        modes,
    )
    return [make(results) for make in makers]


def headline(results: HistoryResults | IdaResults) -> str:
    return history_headline(results) if isinstance(results, HistoryResults) else ida_headline(results)


def leading_tables(results: HistoryResults | IdaResults) -> list[Table]:
    """What fits a screen or a first sheet: the summary, then a row for each record or limit state."""
    if isinstance(results, HistoryResults):
        return [history_summary(results), peaks(results)]
    return [ida_summary(results), fragilities(results), collapses(results)]


def title(results: HistoryResults | IdaResults) -> str:
    return "Time-history analysis" if isinstance(results, HistoryResults) else "Incremental dynamic analysis"
