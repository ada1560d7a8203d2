"""Tables of time histories."""

from __future__ import annotations

from functools import partial
from math import ceil

import numpy as np

from ..analysis.history.response import Response
from ..analysis.history.solver import UNSTABLE_DRIFT
from ..assessment.pushover.capacities import DAMAGE_STATES
from ..building.actions.combinations import sense
from ..codes.en1998_3 import state_name
from ..dynamic.models import CENTRED
from ..dynamic.results import HistoryResults, RecordHistory
from ..model.plan import AXES
from ..text import joined, msg, sentences
from .columns import ALONG, BASE_SHEAR, DRIFT, PEAK_DRIFT, RECORD, RESIDUAL_DRIFT, STOREY
from .table import Column, Table


def along(response: Response, axis: int, name: str) -> str:
    """The name of a quantity, with its axis if there are two."""
    return msg("{name}, {axis}", name=name, axis=AXES[axis]) if len(response.motions) > 1 else name


def outcome_of(run: RecordHistory) -> str:
    damage = run.damage
    if damage.collapse:
        return msg("COLLAPSE by {cause}", cause=damage.collapse)
    if damage.worst_state is None:
        return msg("elastic")
    higher = state_name(damage.code, DAMAGE_STATES[len(damage.reached) - 1])
    if damage.worst_state == "FO":
        if run.response.buckled[run.response.yielded].all():
            return msg("braces buckle, short of {higher}", higher=higher)
        return msg("yields, short of {higher}", higher=higher)
    return msg("reaches {state}, short of {higher}", state=state_name(damage.code, damage.worst_state), higher=higher)


def _in_directions(results: HistoryResults, table: Table) -> Table:
    return table if results.calculation else table.without("along", "position", "twist")


def position_of(run: RecordHistory) -> str:
    """Of a building's mass."""
    if run.position == CENTRED:
        return msg("centred")
    return joined(", ", (sense(axis, side) for axis, side in enumerate(run.position)))


def peaks(results: HistoryResults) -> Table:
    columns = [
        RECORD, Column(msg("Scale"), "", 2), Column(msg("Mass towards"), id="position"), ALONG,
        Column(msg("Roof"), "m", 4, "roof"), DRIFT, Column(msg("At storey"), "", 0), RESIDUAL_DRIFT,
        BASE_SHEAR.measured("kN", 0), Column(msg("Plastic rotation"), "rad", 4, "rotation"),
        Column(msg("Outcome"), id="outcome"),
    ]  # fmt: skip
    rows = []
    for run in results.runs:
        for axis, m in zip(AXES, run.response.motions, strict=False):
            figures = (m.peak_roof, 100 * m.peak_drift, int(m.peak_drifts.argmax()) + 1, 100 * (m.residual_drift or 0))
            first, stable = m is run.response.motions[0], run.response.collapse_time is None
            shown = (
                (*figures, m.peak_base_shear, run.response.peak_rotation if first else None) if stable else (None,) * 6
            )
            named = (run.record.name, run.record.scale, position_of(run)) if first else ("", None, "")
            rows.append((*named, axis, *shown, outcome_of(run) if first else ""))
    unstable = msg(
        "An unstable structure has no peaks: its analysis stops at a storey drift of {drift:.0%}. After any other "
        "collapse the figures are those of a model in which nothing breaks.",
        drift=UNSTABLE_DRIFT,
    )
    edges = results.calculation and msg(
        "The roof's is at its centre, and a drift is at the storey's worse edge. Each pair is shown with the mass in "
        "the position that does most harm."
    )
    note = sentences(msg("Sways count from the gravity state."), edges, results.collapses and unstable)
    table = _in_directions(results, Table.of(msg("Peak response"), columns, rows, note))
    return table if results.is_moment_frame or _has_hinges(results) else table.without("rotation")


def _has_hinges(results: HistoryResults) -> bool:
    return any(len(run.response.hinges) for run in results.runs)


def yielding(results: HistoryResults) -> Table:
    states = [results.name(key) for key in ("LS", "NC")]
    used = [msg("Rotation / {state} capacity", state=state) for state in states]
    if results.braced:
        used = [msg("Deformation / {state} capacity", state=state) for state in states]
    columns = [
        RECORD, Column(msg("Diagonals that buckle"), "", 0, "buckle"),
        Column(msg("Diagonals that stretch"), "", 0, "stretch"), Column(msg("Hinges"), "", 0),
        Column(msg("In columns above the base"), "", 0),
        Column(msg("Largest cumulative rotation"), "rad", 4, "cumulative"), *(Column(name, "", 2) for name in used),
        Column(msg("Column buckling utilisation"), "", 2), Column(msg("Mechanism formed"), id="mechanism"),
    ]  # fmt: skip
    rows = (
        (run.record.name, int((r := run.response).buckled.sum()), int((r.extreme_rotations[0, r.braces] > 0).sum()),
         len(r.hinges), len(r.column_hinges), r.cumulative_rotations[r.hinges].max(initial=0.0),
         *(run.damage.utilisations[state].max() for state in ("LS", "NC")),
         max(run.damage.buckling[0], run.damage.stability[0]),
         msg("{mechanism}, to {drift:.1%} drift", mechanism=r.mechanism, drift=r.mechanism.drift)
         if r.mechanism else msg("none"))
        for run in results.runs
    )  # fmt: skip
    note = msg(
        "The ratios are utilisations of the worst member, so 1 or less is enough (EN 1998-3 Annex B; EN 1993-1-1 "
        "6.3.1 and 6.3.3)."
    )
    unstable = results.collapses and msg("An unstable structure's figures are those when its analysis stops.")
    table = Table.of(msg("Yielding and utilisation"), columns, rows, sentences(note, unstable))
    if not results.braced:
        table = table.without("buckle", "stretch")
    elif not _has_hinges(results):
        table = table.without("cumulative")
    return table if results.is_moment_frame else table.without("mechanism")


def storey_peaks(results: HistoryResults) -> Table:
    twist = Column(msg("Peak twist"), "mrad", 2, "twist")
    columns = [RECORD, ALONG, STOREY, Column(msg("Peak sway"), "m", 4), PEAK_DRIFT, RESIDUAL_DRIFT, twist]
    rows = (
        (run.record.name, axis, n + 1, m.peak_sways[n], 100 * m.peak_drifts[n], 100 * left,
         1000 * run.response.peak_twists[n] if results.calculation else None)
        for run in results.runs
        for axis, m in zip(AXES, run.response.motions, strict=False)
        if m.residual_drifts is not None
        for n, left in enumerate(m.residual_drifts)
    )  # fmt: skip
    note = msg("Residual drift is positive to the right. Unstable runs are left out.")
    if results.calculation:
        note = msg("Residual drift is positive along the axis. Unstable runs are left out.")
    return _in_directions(results, Table.of(msg("Storeys"), columns, rows, note))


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
    r, record, e = run.response, run.record, run.response.energy
    motions, drifts = [], []
    for axis, (m, part) in enumerate(zip(r.motions, record.components, strict=True)):
        named = partial(along, r, axis)
        motions += [
            (Column(named(msg("Ground")), "m/s2", 3), np.interp(r.time, part.time, part.acceleration, right=0.0)),
            (Column(named(msg("Roof")), "m", 4, "roof"), m.roof),
            (Column(named(BASE_SHEAR.label), "kN", BASE_SHEAR.digits), m.base_shear),
        ]
        drifts += [
            (Column(named(msg("Drift {storey}", storey=storey)), "%", 3), 100 * drift)
            for storey, drift in enumerate(m.drifts.T, 1)
        ]
    names = (msg("Input"), msg("Kinetic"), msg("Damped"), msg("Hysteretic"), msg("Stored"))
    energies = zip((Column(name, "kJ", 2) for name in names), vars(e).values(), strict=True)
    columns, values = zip((Column(msg("Time"), "s", 3), r.time), *motions, *energies, *drifts, strict=True)
    rows = np.column_stack(values)[:: ceil(len(r.time) / most)].tolist()
    note = msg("These are samples: the peaks in the other tables are over every step of the analysis.")
    return Table(msg("History: {record}", record=record.name), tuple(columns), tuple(map(tuple, rows)), note)
