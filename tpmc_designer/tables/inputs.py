"""Tables of what went in: settings, loads, forces and spectra."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..model.fields import LIMIT_STATE_NAMES, NTC_LIMIT_STATES
from ..model.frame import from_top
from ..model.project import Project
from ..model.settings import SETTING_FIELDS
from ..results import Results
from .table import Column, Table

if TYPE_CHECKING:
    from ..dynamic.results import DynamicResults


def setting_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return ", ".join(value)
    return f"{value:g}" if isinstance(value, float) else str(value)


def state_name(project: Project, state: str) -> str:
    """`LS`, or `LS (SLV)` under NTC2018."""
    return f"{state} ({NTC_LIMIT_STATES[state]})" if project.settings.code == "NTC2018" else state


def settings(project: Project) -> Table:
    rows = (
        (
            f.label,
            setting_text(project.setting(f.name)),
            f.unit,
            "default" if project.settings.is_default(f.name) else "given",
        )
        for f in SETTING_FIELDS
    )
    return Table.of("Settings", ["Setting", "Value", "Unit", "Source"], rows)


def storeys(results: Results | DynamicResults) -> Table:
    layout, given = results.frame.layout, results.project.storeys
    columns = [
        "Storey",
        Column("Height", "m", 2),
        Column("Gk", "kN/m", 2),
        Column("Qk", "kN/m", 2),
        Column("Leaning load", "kN", 1),
        Column("Floor gravity", "kN", 1),
        Column("Mass", "t", 2),
        "Mass from",
        Column("Force", "kN", 2),
        Column("Storey shear", "kN", 2),
    ]
    forces = results.action.forces
    rows = (
        (n + 1, s.height, s.gk, s.qk, s.leaning_load, layout.floor_weights[n], layout.masses[n],
         "loads" if s.mass is None else "given", forces[n], from_top(forces)[n])
        for n, s in enumerate(given)
    )  # fmt: skip
    source = "as given" if results.action.given else "from the lateral force method"
    return Table.of(
        "Storeys", columns, rows, f"Floor gravity is Gk + Psi2 Qk with the leaning load. Forces are {source}."
    )


def bays(project: Project) -> Table:
    return Table.of("Bays", ["Bay", Column("Span", "m", 2)], enumerate(project.spans, 1))


def beam_loads(project: Project) -> Table:
    columns = ["Storey", "Bay", Column("Gk", "kN/m", 2), Column("Qk", "kN/m", 2)]
    return Table.of(
        "Beams with loads of their own", columns, ((b.storey, b.bay, b.gk, b.qk) for b in project.beam_loads)
    )


def hazard(project: Project) -> Table:
    columns = [
        "Limit state", Column("Return period", "years", 0), Column("ag", "g", 4), Column("F0", "", 3),
        Column("Tc*", "s", 3),
    ]  # fmt: skip
    rows = ((state_name(project, h.limit_state), h.return_period, h.ag, h.f0, h.tc_star) for h in project.hazard)
    return Table.of("Hazard, as given", columns, rows)


def spectra(results: Results | DynamicResults) -> Table:
    columns = [
        "Limit state", "Meaning", Column("Return period", "years", 0), Column("ag", "g", 3), Column("S", "", 3),
        Column("F0", "", 3), Column("TB", "s", 3), Column("TC", "s", 3), Column("TD", "s", 3), Column("η", "", 3),
    ]  # fmt: skip
    rows = (
        (
            state_name(results.project, state),
            LIMIT_STATE_NAMES[state],
            s.return_period,
            s.ag,
            s.soil,
            s.f0,
            s.tb,
            s.tc,
            s.td,
            s.eta,
        )
        for state, s in results.action.spectra.items()
    )
    note = "ag includes the importance factor." if results.project.settings.code == "EC8" else ""
    return Table.of("Elastic spectra", columns, rows, note)


def modes(results: Results, most: int = 6) -> Table:
    found, total = results.elastic.modes, results.frame.layout.masses.sum()
    shares = 100 * found.effective_masses / total
    rows = zip(range(1, most + 1), found.periods, shares, np.cumsum(shares), strict=False)
    columns = ["Mode", Column("Period", "s", 3), Column("Effective mass", "%", 1), Column("Cumulative", "%", 1)]
    return Table.of(
        "Modes", columns, rows, "With P-Delta." if results.project.settings.second_order else "First order."
    )
