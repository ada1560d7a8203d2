"""Tables of what went in: settings, loads, forces and spectra."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..codes import en1998_3
from ..model.frame import from_top
from ..model.project import Project
from ..model.settings import SETTING_FIELDS
from ..results import Results
from .loads import line_loads
from .table import Column, Table

if TYPE_CHECKING:
    from ..dynamic.results import DynamicResults


_MEANINGS = {  # under EC8, and under NTC
    "FO": ("no yielding", "operation"),
    "O": ("damage limitation", "damage"),
    "LS": ("significant damage", "life safety"),
    "NC": ("near collapse", "collapse prevention"),
}


def setting_text(value: object) -> str:
    if value is None:
        return "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return ", ".join(value)
    return f"{value:g}" if isinstance(value, float) else str(value)


def state_name(project: Project, state: str) -> str:
    """In the code's own word."""
    return en1998_3.state_name(project.settings.code, state)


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


def _source_of_forces(results: Results | DynamicResults) -> str:
    if results.action.given:
        return "Forces are as given."
    quake = results.earthquake if isinstance(results, Results) else None
    if quake is None or quake.uses_design_forces:
        return "Forces are from the lateral force method."
    return (
        f"Forces are the pattern of TPMC and the unit of α; the checks use a base shear of {quake.base_shear:.1f} kN."
    )


def storeys(results: Results | DynamicResults) -> Table:
    project, layout, forces = results.project, results.frame.layout, results.action.forces
    graph, bare = layout.graph, layout.bare.loads
    own_weight = layout.loads.permanent.on_floors(graph) - bare.permanent.on_floors(graph)
    columns = {
        Column("Height", "m", 2): layout.heights,
        Column("Gk", "kN/m", 2): line_loads(project, "gk"),
        Column("Qk", "kN/m", 2): line_loads(project, "qk"),
        Column("Psi2", "", 2): layout.psi2,
        Column("Self-weight", "kN", 1): own_weight,
        Column("On columns", "kN", 1): graph.by_storey("column", bare.seismic.columns),
        Column("Leaning load", "kN", 1): layout.leaning,
        Column("Floor gravity", "kN", 1): layout.floor_weights,
        Column("Mass", "t", 2): layout.masses,
        Column("Mass from"): ["given" if mass else "loads" for mass in layout.given_masses],
        Column("Force", "kN", 2): forces,
        Column("Storey shear", "kN", 2): from_top(forces),
        Column("Wind", "kN", 2): layout.wind,
    }
    note = "Floor gravity is all that the floor weighs in the seismic situation (Gk + Psi2 Qk), with the leaning load"
    note += ", and no less than its mass times g." if layout.given_masses.any() else "."
    note += f" {_source_of_forces(results)}"
    note += " Wind is this frame's share, unfactored." * bool(layout.wind.any())
    rows = zip(range(1, layout.storeys + 1), *columns.values(), strict=True)
    return Table.of("Storeys", ["Storey", *columns], rows, note).without_empty_columns(
        "self_weight", "on_columns", "wind"
    )


def column_loads(project: Project) -> Table:
    columns = ["Storey", "Line", Column("Gk", "kN", 1), Column("Qk", "kN", 1)]
    rows = ((int(load.storey), int(load.line), load.gk, load.qk) for load in project.column_loads)
    return Table.of("Loads at the heads of columns", columns, rows)


def own_spectrum(project: Project) -> Table:
    title = f"The site's own elastic spectrum at {state_name(project, 'LS')}, as given"
    rows = ((point.period, point.sa) for point in project.spectrum)
    return Table.of(title, [Column("Period", "s", 3), Column("Sa", "g", 4)], rows)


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
            _MEANINGS[state][results.project.settings.code == "NTC2018"],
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
    table = Table.of("Elastic spectra", columns, rows, note)
    if not results.project.spectrum:
        return table
    note = "The site's own spectrum gives the shape. Each limit state scales it in proportion to its ag."
    return replace(table.pick("limit_state", "meaning", "return_period", "ag", "tc"), note=note)


def modes(results: Results, most: int = 6) -> Table:
    found, total = results.elastic.modes, results.frame.layout.masses.sum()
    shares = 100 * found.effective_masses / total
    rows = zip(range(1, most + 1), found.periods, shares, np.cumsum(shares), strict=False)
    columns = ["Mode", Column("Period", "s", 3), Column("Effective mass", "%", 1), Column("Cumulative", "%", 1)]
    return Table.of(
        "Modes", columns, rows, "With P-Delta." if results.project.settings.second_order else "First order."
    )
