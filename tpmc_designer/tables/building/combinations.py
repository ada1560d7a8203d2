"""A building's combinations of actions, each with its limit state."""

from __future__ import annotations

from collections.abc import Iterator

from ...building.results import BuildingResults
from ...codes.clauses import cite
from ...text import Expression, msg, sentences
from ..columns import LIMIT_STATE
from ..table import Table
from ..words import code, state_name


def _earthquakes(results: BuildingResults, gravity: str) -> Iterator[tuple[str, str, str]]:
    job, formula = results.building, str(Expression.of(f"{gravity} + E"))
    yield state_name(job, "LS"), msg("earthquake, for strength and ductility"), formula
    if results.earthquake.damage_components:
        yield state_name(job, "O"), msg("earthquake, for strength"), formula
    drifts = code(job).drift_state(job.settings.importance_class) or "O"
    yield state_name(job, drifts), msg("earthquake, for storey drifts"), formula


def combinations(results: BuildingResults) -> Table:
    made, windy = results.layout.floors.combinations, bool(results.layout.wind.any())
    ultimate = made.ultimate(windy)
    rows = [(msg("ULS"), one.name, one.printed) for one in ultimate]
    rows += [(msg("SLS, characteristic"), one.name, one.printed) for one in made.service]
    if windy:
        rows.append((msg("SLS, characteristic"), msg("wind, for sways"), "W"))
    gravity = "G1 + G2 + ψ2 Q" if made.is_split else "G + ψ2 Q"
    if made.seismic.snow:
        gravity += f" + {made.seismic.snow:g} S"
    note: str = msg(
        "{clause}. G is the permanent load, Q the imposed load, S the snow, W the wind and E the earthquake.",
        clause=cite(results.building.settings.code, "EN 1990 6.10, 6.12b"),
    )
    if any(one.imposed_symbol == "Q*" for one in (*ultimate, *made.service)):
        note = sentences(note, msg("Q* leaves out the imposed load of roofs of category H."))
    columns = [LIMIT_STATE, msg("Combination"), msg("Actions and factors")]
    return Table.of(msg("Combinations of actions"), columns, (*rows, *_earthquakes(results, gravity)), note)
