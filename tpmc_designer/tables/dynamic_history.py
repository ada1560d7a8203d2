"""Tables of time histories."""

from __future__ import annotations

from math import ceil

import numpy as np

from ..analysis.history.solver import UNSTABLE_DRIFT
from ..assessment.pushover.capacities import DAMAGE_STATES
from ..codes.en1998_3 import state_name
from ..dynamic.results import HistoryResults, RecordHistory
from .table import Column, Table, utilisation


def outcome_of(run: RecordHistory) -> str:
    damage = run.damage
    if damage.collapse:
        return f"COLLAPSE by {damage.collapse}"
    if damage.worst_state is None:
        return "elastic"
    reached, next_state = damage.worst_state, DAMAGE_STATES[len(damage.reached) - 1]
    opening = "yields" if reached == "FO" else f"reaches {state_name(damage.code, reached)}"
    return f"{opening}, short of {state_name(damage.code, next_state)}"


def peaks(results: HistoryResults) -> Table:
    columns = [
        "Record", Column("Scale", "", 2), Column("Roof", "m", 4), Column("Drift", "%", 3), Column("At storey", "", 0),
        Column("Residual drift", "%", 3), Column("Base shear", "kN", 0), Column("Plastic rotation", "rad", 4),
        "Outcome",
    ]  # fmt: skip
    rows = []
    for run in results.runs:
        r = run.response
        figures = (r.peak_roof, 100 * r.peak_drift, int(r.peak_drifts.argmax()) + 1, 100 * (r.residual_drift or 0))
        shown = (*figures, r.peak_base_shear, r.peak_rotations.max()) if r.collapse_time is None else (None,) * 6
        rows.append((run.record.name, run.record.scale, *shown, outcome_of(run)))
    note = "Sways count from the gravity state."
    if results.collapses:
        note += (
            f" An unstable frame has no peaks: its analysis stops at a storey drift of {UNSTABLE_DRIFT:.0%}. After any "
            "other collapse the figures are those of members that never weaken."
        )
    return Table.of("Peak response", columns, rows, note)


def yielding(results: HistoryResults) -> Table:
    columns = [
        "Record", Column("Hinges", "", 0), Column("In columns above the base", "", 0),
        Column("Largest cumulative rotation", "rad", 4),
        *(Column(f"Rotation / {results.name(state)} capacity", "", 2) for state in ("LS", "NC")),
        Column("Column buckling utilisation", "", 2), "Mechanism formed",
    ]  # fmt: skip
    rows = (
        (run.record.name, len((r := run.response).yielded), len(r.column_hinges), r.cumulative_rotations.max(),
         *(run.damage.utilisations[state].max() for state in ("LS", "NC")),
         max(run.damage.buckling[0], run.damage.stability[0]),
         f"{r.mechanism}, to {r.mechanism.drift:.1%} drift" if r.mechanism else "none")
        for run in results.runs
    )  # fmt: skip
    note = (
        "The ratios are utilisations of the worst member, so 1 or less is enough (EN 1998-3 Table B.1; "
        "EN 1993-1-1 6.3.1 and 6.3.3)."
    )
    note += " An unstable frame's figures are those when its analysis stops." * bool(results.collapses)
    return Table.of("Yielding and utilisation", columns, rows, note)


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
        Column("Cumulative", "rad", 5), Column("Final", "rad", 5),
        Column(f"Capacity at {results.name('LS')}", "rad", 4), Column("Utilisation", "", 3),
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
    values = [r.time, ground, r.roof, r.base_shear, e.input, e.kinetic, e.damped, e.hysteretic, e.stored]
    rows = np.column_stack([*values, 100 * r.drifts])[:: ceil(len(r.time) / most)].tolist()
    note = "These are samples: the peaks in the other tables are over every step of the analysis."
    return Table(f"History: {record.name}", tuple(columns), tuple(map(tuple, rows)), note)
