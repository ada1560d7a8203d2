"""Tables of time histories."""

from __future__ import annotations

from math import ceil

import numpy as np

from ..analysis.history.solver import UNSTABLE_DRIFT
from ..assessment.pushover.capacities import DAMAGE_STATES
from ..codes.en1998_3 import state_name
from ..dynamic.results import HistoryResults, RecordHistory
from ..text import msg, sentences
from .columns import BASE_SHEAR, DRIFT, PEAK_DRIFT, RECORD, RESIDUAL_DRIFT, SECTION, STOREY, UTILISATION
from .table import Column, Table, utilisation


def outcome_of(run: RecordHistory) -> str:
    damage = run.damage
    if damage.collapse:
        return msg("COLLAPSE by {cause}", cause=damage.collapse)
    if damage.worst_state is None:
        return msg("elastic")
    higher = state_name(damage.code, DAMAGE_STATES[len(damage.reached) - 1])
    if damage.worst_state == "FO":
        return msg("yields, short of {higher}", higher=higher)
    return msg("reaches {state}, short of {higher}", state=state_name(damage.code, damage.worst_state), higher=higher)


def peaks(results: HistoryResults) -> Table:
    columns = [
        RECORD, Column(msg("Scale"), "", 2), Column(msg("Roof"), "m", 4, "roof"), DRIFT,
        Column(msg("At storey"), "", 0), RESIDUAL_DRIFT, BASE_SHEAR.measured("kN", 0),
        Column(msg("Plastic rotation"), "rad", 4), Column(msg("Outcome"), id="outcome"),
    ]  # fmt: skip
    rows = []
    for run in results.runs:
        r = run.response
        figures = (r.peak_roof, 100 * r.peak_drift, int(r.peak_drifts.argmax()) + 1, 100 * (r.residual_drift or 0))
        shown = (*figures, r.peak_base_shear, r.peak_rotations.max()) if r.collapse_time is None else (None,) * 6
        rows.append((run.record.name, run.record.scale, *shown, outcome_of(run)))
    unstable = msg(
        "An unstable frame has no peaks: its analysis stops at a storey drift of {drift:.0%}. After any other "
        "collapse the figures are those of members that never weaken.",
        drift=UNSTABLE_DRIFT,
    )
    note = sentences(msg("Sways count from the gravity state."), results.collapses and unstable)
    return Table.of(msg("Peak response"), columns, rows, note)


def yielding(results: HistoryResults) -> Table:
    columns = [
        RECORD, Column(msg("Hinges"), "", 0), Column(msg("In columns above the base"), "", 0),
        Column(msg("Largest cumulative rotation"), "rad", 4),
        *(Column(msg("Rotation / {state} capacity", state=results.name(key)), "", 2) for key in ("LS", "NC")),
        Column(msg("Column buckling utilisation"), "", 2), msg("Mechanism formed"),
    ]  # fmt: skip
    rows = (
        (run.record.name, len((r := run.response).yielded), len(r.column_hinges), r.cumulative_rotations.max(),
         *(run.damage.utilisations[state].max() for state in ("LS", "NC")),
         max(run.damage.buckling[0], run.damage.stability[0]),
         msg("{mechanism}, to {drift:.1%} drift", mechanism=r.mechanism, drift=r.mechanism.drift)
         if r.mechanism else msg("none"))
        for run in results.runs
    )  # fmt: skip
    note = msg(
        "The ratios are utilisations of the worst member, so 1 or less is enough (EN 1998-3 Table B.1; EN 1993-1-1 "
        "6.3.1 and 6.3.3)."
    )
    unstable = results.collapses and msg("An unstable frame's figures are those when its analysis stops.")
    return Table.of(msg("Yielding and utilisation"), columns, rows, sentences(note, unstable))


def storey_peaks(results: HistoryResults) -> Table:
    columns = [RECORD, STOREY, Column(msg("Peak sway"), "m", 4), PEAK_DRIFT, RESIDUAL_DRIFT]
    rows = (
        (run.record.name, n + 1, run.response.peak_sways[n], 100 * run.response.peak_drifts[n], 100 * left)
        for run in results.runs
        if (residual := run.response.residual_drifts) is not None
        for n, left in enumerate(residual)
    )
    return Table.of(
        msg("Storeys"), columns, rows, msg("Residual drift is positive to the right. Unstable runs are left out.")
    )


def hinges(results: HistoryResults) -> Table:
    columns = [
        RECORD, msg("Hinge"), SECTION, Column(msg("Opens at"), "s", 2), Column(msg("Peak rotation"), "rad", 5),
        Column(msg("Cumulative"), "rad", 5), Column(msg("Final"), "rad", 5),
        Column(msg("Capacity at {state}", state=results.name("LS")), "rad", 4), UTILISATION,
    ]  # fmt: skip
    rows = (
        (run.record.name, (r := run.response).sites[n], results.frame.section(r.sites[n].member).name, r.first_yield[n],
         r.peak_rotations[n], r.cumulative_rotations[n], r.final_rotations[n], run.damage.capacities["LS"][n],
         utilisation(run.damage.utilisations["LS"][n]))
        for run in results.runs
        for n in sorted(run.response.yielded, key=lambda n: -run.damage.utilisations["LS"][n])
    )  # fmt: skip
    note = msg("A positive final rotation sags a beam, or opens a column's right face.")
    return Table.of(msg("Plastic hinges"), columns, rows, note)


def solution_checks(results: HistoryResults) -> Table:
    columns = [
        RECORD, Column(msg("Input"), "kJ", 1), Column(msg("Damped"), "kJ", 1), Column(msg("Hysteretic"), "kJ", 1),
        Column(msg("Kinetic and stored"), "kJ", 1), Column(msg("Imbalance"), "%", 3), Column(msg("Step"), "ms", 2),
        Column(msg("Steps"), "", 0), Column(msg("Change at half the step"), "%", 3),
    ]  # fmt: skip
    rows = (
        (run.record.name, (e := run.response.energy).input[-1], e.damped[-1], e.hysteretic[-1],
         e.kinetic[-1] + e.stored[-1], 100 * e.error, 1000 * run.response.step, run.response.steps,
         100 * run.step_change)
        for run in results.runs
    )  # fmt: skip
    note = msg(
        "Energies are at the end; the imbalance is the largest at any time. Stored energy is strain energy less the "
        "work of gravity, so it can be negative. The change is that of peak roof sway, drift or base shear."
    )
    return Table.of(msg("Energy balance and convergence"), columns, rows, note)


def time_series(run: RecordHistory, most: int) -> Table:
    """At an even step, in `most` rows or fewer."""
    r, record = run.response, run.record
    ground = np.interp(r.time, record.time, record.acceleration, right=0.0)
    energies = (msg("Input"), msg("Kinetic"), msg("Damped"), msg("Hysteretic"), msg("Stored"))
    columns = [
        Column(msg("Time"), "s", 3), Column(msg("Ground"), "m/s2", 3), Column(msg("Roof"), "m", 4, "roof"), BASE_SHEAR,
        *(Column(name, "kJ", 2) for name in energies),
        *(Column(msg("Drift {storey}", storey=storey + 1), "%", 3) for storey in range(len(r.heights))),
    ]  # fmt: skip
    e = r.energy
    values = [r.time, ground, r.roof, r.base_shear, e.input, e.kinetic, e.damped, e.hysteretic, e.stored]
    rows = np.column_stack([*values, 100 * r.drifts])[:: ceil(len(r.time) / most)].tolist()
    note = msg("These are samples: the peaks in the other tables are over every step of the analysis.")
    return Table(msg("History: {record}", record=record.name), tuple(columns), tuple(map(tuple, rows)), note)
