"""Tables of what went in: loads, forces and spectra."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..analysis.elastic import Modes
from ..codes.spectrum import Spectrum
from ..model.formula import Array
from ..model.frame import from_top
from ..model.job import Job
from ..model.project import Project
from ..results import Results
from ..text import msg, sentences
from .columns import BAY, LIMIT_STATE, LINE, MASS, PERIOD, STOREY
from .loads import categories, line_loads, snow_in_mass
from .table import Column, Table
from .words import code, state_name

if TYPE_CHECKING:
    from ..dynamic.results import DynamicResults

FLOOR_GRAVITY = msg(
    "Floor gravity is all that the floor weighs in the seismic situation (Gk + Psi2 Qk), with the leaning load."
)
_RETURN_PERIOD = Column(msg("Return period"), msg("years"), 0, "return_period")
_MOST_MODES = 6


def _source_of_forces(results: Results | DynamicResults) -> str:
    if results.action.given:
        return msg("Forces are as given.")
    if not isinstance(results, Results) or results.earthquake.uses_design_forces:
        return msg("Forces are from the lateral force method.")
    return msg(
        "Forces are the pattern of TPMC and the unit of α; the checks use a base shear of {shear:.1f} kN.",
        shear=results.earthquake.base_shear,
    )


def storeys(results: Results | DynamicResults, with_forces: bool = True) -> Table:
    project, layout, forces = results.project, results.frame.layout, results.action.forces
    assert isinstance(project, Project)
    graph, bare = layout.graph, layout.bare.loads
    own_weight = layout.loads.permanent.on_floors(graph) - bare.permanent.on_floors(graph)
    columns = [
        (STOREY, range(1, layout.storeys + 1)),
        (Column(msg("Height"), "m", 2), layout.heights),
        (Column("Gk", "kN/m", 2), line_loads(project, "gk")),
        (Column("Qk", "kN/m", 2), line_loads(project, "qk")),
        *categories(project, layout.combinations),
        (Column("Psi2", "", 2), layout.psi2),
        (Column(msg("Self-weight"), "kN", 1, "self_weight"), own_weight),
        (Column(msg("On columns"), "kN", 1, "on_columns"), graph.by_storey("column", bare.seismic.columns)),
        (Column(msg("Leaning load"), "kN", 1), layout.leaning),
        (Column(msg("Floor gravity"), "kN", 1), layout.floor_weights),
        (MASS.measured("t", 2), layout.masses),
        (Column(msg("Mass from")), [msg("given") if mass else msg("loads") for mass in layout.given_masses]),
        (Column(msg("Force"), "kN", 2, "force"), forces),
        (Column(msg("Storey shear"), "kN", 2, "storey_shear"), from_top(forces)),
        (Column(msg("Wind"), "kN", 2, "wind"), layout.wind),
    ]
    gravity = FLOOR_GRAVITY
    if layout.given_masses.any():
        gravity = msg(
            "Floor gravity is all that the floor weighs in the seismic situation (Gk + Psi2 Qk), with the leaning "
            "load, and no less than its mass times g."
        )
    wind = layout.wind.any() and msg("Wind is this frame's share, unfactored.")
    note = sentences(gravity, *snow_in_mass(layout.combinations), with_forces and _source_of_forces(results), wind)
    table = Table.by_columns(msg("Storeys"), columns, note)
    table = table if with_forces else table.without("force", "storey_shear")
    return table.without_empty_columns("self_weight", "on_columns", "wind")


def column_loads(project: Project) -> Table:
    columns = [STOREY, LINE, Column("Gk", "kN", 1), Column("Qk", "kN", 1)]
    rows = ((int(load.storey), int(load.line), load.gk, load.qk) for load in project.column_loads)
    return Table.of(msg("Loads at the heads of columns"), columns, rows)


def own_spectrum(project: Job) -> Table:
    title = msg("The site's own elastic spectrum at {state}, as given", state=state_name(project, "LS"))
    return Table.of(title, [PERIOD, Column("Sa", "g", 4)], ((point.period, point.sa) for point in project.spectrum))


def beam_loads(project: Project) -> Table:
    columns = [STOREY, BAY, Column("Gk", "kN/m", 2), Column("Qk", "kN/m", 2)]
    rows = ((load.storey, load.bay, load.gk, load.qk) for load in project.beam_loads)
    return Table.of(msg("Beams with loads of their own"), columns, rows)


def hazard(project: Job) -> Table:
    columns = [LIMIT_STATE, _RETURN_PERIOD, Column("ag", "g", 4, "ag"), Column("F0", "", 3), Column("Tc*", "s", 3)]
    rows = ((state_name(project, h.limit_state), h.return_period, h.ag, h.f0, h.tc_star) for h in project.hazard)
    return Table.of(msg("Hazard, as given"), columns, rows)


def spectra(results: Results | DynamicResults) -> Table:
    return elastic_spectra(results.project, results.action.spectra)


def elastic_spectra(project: Job, by_state: dict[str, Spectrum]) -> Table:
    columns = [
        LIMIT_STATE, Column(msg("Meaning"), id="meaning"), _RETURN_PERIOD, Column("ag", "g", 3, "ag"),
        Column("S", "", 3), Column("F0", "", 3), Column("TB", "s", 3), Column("TC", "s", 3, "tc"), Column("TD", "s", 3),
        Column("η", "", 3, "eta"),
    ]  # fmt: skip
    rows = (
        (
            state_name(project, state), code(project).state_meanings[state], s.return_period, s.ag, s.soil, s.f0, s.tb,
            s.tc, s.td, s.eta,
        )
        for state, s in by_state.items()
    )  # fmt: skip
    note = "" if code(project).hazard_by_site else msg("ag includes the importance factor.")
    table = Table.of(msg("Elastic spectra"), columns, rows, note)
    if not project.spectrum:
        return table
    note = msg("The site's own spectrum gives the shape. Each limit state scales it in proportion to its ag.")
    return replace(table.pick("limit_state", "meaning", "return_period", "ag", "tc"), note=note)


def modes_with(results: Results | DynamicResults, found: Modes, column: Column, values: Array) -> Table:
    """The first modes, with a last column of the caller's."""
    shares = 100 * found.effective_masses / results.frame.layout.masses.sum()
    rows = zip(range(1, _MOST_MODES + 1), found.periods, shares, values, strict=False)
    note = msg("With P-Delta.") if results.project.settings.second_order else msg("First order.")
    return Table.of(msg("Modes"), [msg("Mode"), PERIOD, Column(msg("Effective mass"), "%", 1), column], rows, note)


def modes(results: Results) -> Table:
    found = results.elastic.modes
    cumulative = np.cumsum(100 * found.effective_masses / results.frame.layout.masses.sum())
    return modes_with(results, found, Column(msg("Cumulative"), "%", 1), cumulative)
