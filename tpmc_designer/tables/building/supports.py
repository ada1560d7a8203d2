"""A building's reactions, and the design actions on its foundations."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from ...building.actions.supports import NOTE, SpaceReaction
from ...building.results import BuildingResults
from ...text import msg, sentences
from ..table import Column, Table
from .places import places_named

_SUPPORT = Column(msg("Support"))
_PLACE = (Column("x", "m", 2), Column("y", "m", 2))
_PARTS = {
    "vertical": ("Rz", "kN"),
    "along_x": ("Rx", "kN"),
    "along_y": ("Ry", "kN"),
    "about_x": ("Mx", "kNm"),
    "about_y": ("My", "kNm"),
}  # verbatim
_REPORTED = ("G", "G1", "G2", "Q", "S", "Ex", "Ey", "Wx", "Wy")  # verbatim


def _load_cases(results: BuildingResults) -> dict[str, Sequence[SpaceReaction]]:
    """Without those that have no load. G1 and G2 stand in place of their sum."""
    cases = (
        (name, each) for name, each in results.reactions.cases.items() if name != "G" or not results.building.is_split
    )
    return {name: each for name, each in cases if any(getattr(one, part) for one in each for part in _PARTS)}


def every_reaction(results: BuildingResults) -> Table:
    """The load cases, and then the combinations."""
    named = (*_load_cases(results).items(), *results.reactions.combinations.items())
    rows = (
        (name, one.support.where, one.support.x, one.support.y, *(getattr(one, part) for part in _PARTS))
        for name, each in named
        for one in each
    )
    columns = [msg("Loads"), _SUPPORT, *_PLACE, *(Column(*head, 1) for head in _PARTS.values())]
    return Table.of(msg("Reactions by load case (unfactored) and by combination"), columns, rows, NOTE)


def reactions(results: BuildingResults) -> Table:
    """A row for each support, with every component of each load case."""
    cases = _load_cases(results)
    supports = [one.support.where for one in results.reactions.cases["G"]]
    columns: list[tuple[Column, Sequence[object]]] = [(_SUPPORT, [*supports, msg("Total")])]
    for name, part in product(_REPORTED, _PARTS):
        values = [getattr(one, part) for one in cases.get(name, ())]
        if max(map(abs, values), default=0.0) >= 0.5:
            label, unit = _PARTS[part]
            columns.append((Column(f"{name}\n{label}", unit, 0), [*values, sum(values) if unit == "kN" else None]))
    note = sentences(
        msg(
            "Unfactored and of first order, acting on the building. Rz is positive upwards, and moments follow the "
            "right-hand rule. G is permanent and Q imposed. Ex and Ey are the floor forces that give the storey shears "
            "of the modal analysis, and Wx and Wy the wind."
        ),
        "G1" in cases and msg("G1 is structural, and G2 non-structural."),
        "S" in cases and msg("S is the snow."),
        msg(
            "A component that is below 0.5 at every support is left out. The results workbook also has the "
            "accidental torques and every combination."
        ),
    )
    return Table.by_columns(msg("Reactions by load case"), columns, note)


def foundations(results: BuildingResults, every: bool = False) -> Table:
    """For `every` support; or else those with the same figures share a row."""
    alike: dict[object, list[tuple[str, tuple[float, ...]]]] = {}
    for one in results.foundations:
        values = one.gravity, one.compression, one.uplift, one.along_x, one.along_y, one.about_x, one.about_y
        alike.setdefault(one.support if every else tuple(map(round, values)), []).append((one.support.where, values))
    plan = results.building.plan
    rows = ((places_named(plan, (where for where, _ in some)), *some[0][1]) for some in alike.values())
    forces = msg("N, gravity combination"), msg("Compression"), msg("Uplift"), msg("Shear, x"), msg("Shear, y")
    moments = msg("Moment about x"), msg("Moment about y")
    columns = [_SUPPORT, *(Column(label, "kN", 0) for label in forces), *(Column(label, "kNm", 0) for label in moments)]
    return Table.of(msg("Design actions on foundations"), columns, rows, results.foundations_note)
