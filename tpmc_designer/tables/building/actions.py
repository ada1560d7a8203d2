"""A building's steels, floor loads, masses and wind."""

from __future__ import annotations

import numpy as np

from ...building.results import BuildingResults
from ...elements.members import members_of
from ...model.formula import Array
from ...model.frame import KINDS, from_top
from ...model.plan import AXES
from ...structure.loads import Gravity
from ...structure.names import PLURALS
from ...text import msg, sentences
from .. import columns as c
from ..loads import categories, permanent_parts, snow_in_mass, snow_load
from ..table import Column, Table

LEVEL = Column(msg("Level"), "m", 2)


def floor_numbers(results: BuildingResults) -> range:
    return range(1, results.layout.storeys + 1)


def steels(results: BuildingResults) -> Table:
    strengths: dict[tuple[str, str], list[float]] = {}
    for kind in KINDS:
        for view in (view for view in results.views if view.sections(kind)):
            for part, fy in zip(view.layout.graph.parts(kind), members_of(view, kind).fy / 1e3, strict=True):
                strengths.setdefault((kind, str(part.steel)), []).append(fy)
    rows = ((PLURALS[kind], steel, min(fy), max(fy)) for (kind, steel), fy in strengths.items())
    columns = [msg("Members"), c.STEEL, Column(msg("fy, least"), "MPa", 0), Column(msg("fy, greatest"), "MPa", 0)]
    return Table.of(msg("Steel"), columns, rows)


def floor_loads(results: BuildingResults) -> Table:
    layout, framing, plan = results.layout, results.layout.framing, results.building.plan
    building, loads = results.building, layout.loads

    def on_floors(case: Gravity) -> Array:
        return framing.by_storey("column", framing.on_heads(case))

    totals = {"Gk": loads.permanent, "Qk": loads.imposed}
    note: str = msg("Gk is gk on the area, the facade on the outline, and any self-weight. Qk is qk on the area.")
    if building.is_split:
        totals = {"G1": loads.structural, "G2": loads.non_structural, "Qk": loads.imposed}
        note = msg(
            "G1 is g1 on the area, and any self-weight. G2 is g2 on the area, and the facade on the outline. Qk is qk "
            "on the area."
        )
    if layout.floors.combinations.snow:
        totals["S"] = loads.snow
        note = sentences(note, msg("S is the snow on the part of the floor that is a roof."))
    floors = range(layout.storeys)
    columns = [
        (c.FLOOR, floor_numbers(results)),
        (Column(msg("Height"), "m", 2), layout.heights),
        (Column(msg("Area"), "m²", 1), map(plan.area, floors)),
        *(list(permanent_parts(building)) or [(Column(msg("gk"), "kN/m²", 2), layout.floors.entered("gk_area"))]),
        (Column(msg("qk"), "kN/m²", 2), layout.floors.entered("qk_area")),
        *categories(building, layout.floors.combinations),
        (Column("Psi2", "", 2), layout.floors.psi2),
        *snow_load(building),
        (Column(msg("Facade"), "kN/m", 2, "facade"), layout.floors.entered("facade")),
        (Column(msg("Outline"), "m", 1), [sum(map(plan.length, plan.outline(floor))) for floor in floors]),
        (Column(msg("Self-weight"), "kN", 0, "self_weight"), on_floors(layout.own_weight)),
        *((Column(name, "kN", 0), on_floors(case)) for name, case in totals.items()),
    ]
    return Table.by_columns(msg("Floor loads"), columns, note).without_empty_columns("facade", "self_weight")


def masses(results: BuildingResults) -> Table:
    layout, found, storeys = results.layout, results.layout.masses, results.building.storeys
    entered = [any(v is not None for v in (row.mass, row.centre_x, row.centre_y, row.inertia)) for row in storeys]
    columns = [
        (c.FLOOR, floor_numbers(results)),
        (LEVEL, layout.levels),
        (c.MASS.measured("t", 1), found.mass),
        (Column(msg("Centre x"), "m", 2), found.centre[:, 0]),
        (Column(msg("Centre y"), "m", 2), found.centre[:, 1]),
        (Column(msg("Inertia"), "t m²", 0), found.inertia),
        (Column(msg("From")), [msg("as entered") if own else msg("loads") for own in entered]),
    ]
    note = sentences(
        msg("The loads give a mass of (Gk + Psi2 Qk)/g. The inertia is about the centre."),
        *snow_in_mass(layout.floors.combinations),
        msg("The whole mass is {mass:.1f} t.", mass=found.mass.sum()),
    )
    return Table.by_columns(msg("Seismic masses"), columns, note)


def wind(results: BuildingResults) -> Table:
    """Empty where there is none."""
    layout, columns = results.layout, []
    for axis, forces in zip(AXES, layout.wind, strict=True):
        columns.append((Column(msg("Force along {axis}", axis=axis), "kN", 1), forces))
        columns.append((Column(msg("Storey shear along {axis}", axis=axis), "kN", 1), from_top(forces)))
    note = msg("Characteristic values. Each force acts at the middle of its floor's width.")
    table = Table.by_columns(msg("Wind"), [(c.FLOOR, floor_numbers(results)), (LEVEL, layout.levels), *columns], note)
    return table.where(np.full(layout.storeys, layout.wind.any()))
