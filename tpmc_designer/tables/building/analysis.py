"""A building's modes, regularity, base shears and drifts, and each frame's share."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...building.framing import BOTH
from ...building.results import BuildingResults
from ...model.check_ids import Rule
from ...model.checks import Check, StoreyAlong
from ...model.plan import AXES
from ...model.project import GRAVITY
from ...text import msg, sentences
from .. import columns as c
from ..checks import result
from ..key_figures import system_in_words
from ..table import Column, Table
from .actions import floor_numbers

_ENOUGH_MASS = 0.9
_FEWEST_MODES, _MOST_MODES = 6, 15
_MODE = Column(msg("Mode"))


def _listed_modes(shares: Any) -> int:
    """Enough to move 90% of the mass along both axes."""
    enough = int((np.cumsum(shares[:2], axis=1) < _ENOUGH_MASS).sum(axis=1).max()) + 1
    return min(max(enough, _FEWEST_MODES), _MOST_MODES, shares.shape[1])


def modes(results: BuildingResults) -> Table:
    shares = 100 * results.modes.mass_shares
    count, names = _listed_modes(shares / 100), (*AXES, msg("twist"))
    columns = [(_MODE, range(1, count + 1)), (c.PERIOD, results.modes.periods[:count])]
    columns += [(Column(msg("Mass, {way}", way=n), "%", 1), own[:count]) for n, own in zip(names, shares, strict=True)]
    sums = np.cumsum(shares, axis=1)[:, :count]
    columns += [(Column(msg("Sum, {way}", way=n), "%", 1), own) for n, own in zip(names, sums, strict=True)]
    note = msg("With P-Delta.") if results.building.settings.second_order else msg("First order.")
    return Table.by_columns(msg("Periods and effective masses"), columns, note)


def modal_shears(results: BuildingResults) -> Table:
    """The working of both base shears."""
    quake = results.earthquake
    count = _listed_modes(quake.modes.mass_shares)
    columns = [(_MODE, range(1, count + 1)), (Column("T", "s", 3), quake.modes.periods[:count])]
    for name, component, participation in zip(AXES, quake.components, quake.modes.participation, strict=False):
        mass, spectrum = participation[:count] ** 2, component.accelerations[:count]
        columns.append((Column(msg("Sd, {axis}", axis=name), "g", 4), spectrum))
        columns.append((Column(msg("Mass, {way}", way=name), "t", 1), mass))
        columns.append((Column(msg("Base shear, {axis}", axis=name), "kN", 1), GRAVITY * spectrum * mass))
    note = msg(
        "First-order periods and effective masses. Each base shear is the product of Sd, g and the mass. CQC of all "
        "{count} modes gives {x:.1f} kN along x and {y:.1f} kN along y.",
        count=len(quake.modes.periods),
        x=quake.base_shears[0],
        y=quake.base_shears[1],
    )
    return Table.by_columns(msg("Base shear by mode"), columns, note)


def centres(results: BuildingResults) -> Table:
    masses, found = results.layout.masses, results.earthquake.regularity
    pairs = (
        (msg("Centre of mass, x"), msg("Centre of mass, y"), masses.centre),
        (msg("Centre of stiffness, x"), msg("Centre of stiffness, y"), found.centre_of_stiffness),
        (msg("e0x"), msg("e0y"), found.eccentricity),
        (msg("rx"), msg("ry"), found.torsional_radius),
    )
    columns = [(Column(names[axis], "m", 2), values[:, axis]) for *names, values in pairs for axis in BOTH]
    note = msg(
        "A floor's centre of stiffness is where forces in proportion to mass times height leave it untwisted. e0 is "
        "its distance from the centre of mass, r the torsional radius, and ls the radius of gyration."
    )
    every = [(c.FLOOR, floor_numbers(results)), *columns, (Column(msg("ls"), "m", 2), masses.radius)]
    return Table.by_columns(msg("Centres of mass and of stiffness"), every, note)


def regularity(results: BuildingResults) -> str:
    """In sentences, each with the first rule that is not met."""
    found = results.earthquake.regularity
    in_plan = msg("The building is irregular in plan, because {fault}.", fault=found.in_plan)
    in_elevation = msg("It is irregular in elevation, because {fault}.", fault=found.in_elevation)
    flexible = msg("A torsional radius is less than its floor's radius of gyration, so it is torsionally flexible.")
    return sentences(
        in_plan if found.in_plan else msg("The building is regular in plan."),
        in_elevation if found.in_elevation else msg("It is regular in elevation."),
        flexible if found.torsionally_flexible else msg("No torsional radius is less than the radius of gyration."),
    )


def directions(results: BuildingResults) -> Table:
    """The design earthquake along each axis."""
    quake, building = results.earthquake, results.building
    entered = [building.entered_behaviour_factor(axis) for axis in BOTH]
    columns = [
        (c.ALONG, AXES),
        (Column(msg("System")), map(system_in_words, results.layout.views)),
        (Column(msg("First-order period"), "s", 3), quake.periods),
        (Column(msg("q used"), "", 2), quake.behaviour_factors),
        (Column(msg("From")), [msg("as entered") if q else msg("default") for q in entered]),
        (Column(msg("q allowed"), "", 2), quake.highest_behaviour_factors),
        (c.BASE_SHEAR, quake.base_shears),
        (Column(msg("Base shear / weight"), "", 3), quake.base_shears / (GRAVITY * results.layout.masses.mass.sum())),
        (Column(msg("Highest θ"), "", 3), [index.value.max() for index in quake.indices]),
        (Column(msg("Factor for second order"), "", 3), quake.amplifiers),
    ]
    return Table.by_columns(msg("The design earthquake"), columns)


def drift_rows(results: BuildingResults, axis: int) -> list[Check]:
    rows = (row for table in results.check_tables if table.id == Rule.DRIFT.id for row in table.rows)
    return [row for row in rows if isinstance(row.subject, StoreyAlong) and row.subject.axis == axis]


def storeys(results: BuildingResults, axis: int) -> Table:
    quake, rows = results.earthquake, drift_rows(results, axis)
    component, index = quake.components[axis], quake.indices[axis]
    columns = [
        (c.STOREY, floor_numbers(results)),
        (Column(msg("Force"), "kN", 1), component.floor_forces),
        (Column(msg("Shear"), "kN", 1), component.storey_shear),
        (Column(msg("Accidental torque"), "kNm", 0), component.torques),
        (Column(msg("Design drift dr"), "m", 4), index.inputs["d_r"].value),
        (Column("θ", "", 3), index.value),
        (Column(msg("Worst line")), [row.subject.line for row in rows if isinstance(row.subject, StoreyAlong)]),
        (Column(msg("Drift ratio"), "", 5), [row.demand for row in rows]),
        (c.LIMIT.measured("", 4), [row.resistance for row in rows]),
        (Column(msg("Drift result")), map(result, rows)),
    ]
    note = msg(
        "The forces are the steps in the CQC storey shear. Each torque is the force times {share:g} of its floor's "
        "width. dr and θ are at the centre of mass. The drift ratio of the damage limitation check is at the worst "
        "column, with torsion and both components.",
        share=results.building.settings.accidental_eccentricity,
    )
    return Table.by_columns(msg("Storey shears, torques and drifts along {axis}", axis=AXES[axis]), columns, note)


def shares(results: BuildingResults, axis: int) -> Table:
    """Of the lines along the action."""
    whole, frames = results.earthquake.components[axis].storey_shear, results.layout.framing.frames
    lines = {line: shears[axis] for line, shears in results.storey_shears.items() if line.axis == axis}
    columns = [(c.STOREY, floor_numbers(results)), (Column(msg("Storey shear"), "kN", 0), whole)]
    for line in (line for line in lines if line in frames):
        columns.append((Column(msg("Frame {line}", line=line.name), "kN", 0), lines[line]))
        columns.append((Column(msg("Share"), "%", 0), 100 * lines[line] / whole))
    if others := [shears for line, shears in lines.items() if line not in frames]:
        columns.append((Column(msg("Other lines"), "kN", 0), np.sum(others, axis=0)))
    note = sentences(
        msg("In all the columns and braces of the line, before accidental torsion and second order."),
        msg("Each value is a CQC magnitude, and the other lines can act against the frames, so they need not add up."),
    )
    return Table.by_columns(msg("Each frame's share of the storey shears along {axis}", axis=AXES[axis]), columns, note)
