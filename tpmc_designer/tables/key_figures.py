"""The frame in a few words, and the few figures that head a summary."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from typing import TYPE_CHECKING

from ..model.check_ids import Rule
from ..model.checks import MECHANISM
from ..model.frame import KINDS, Layout
from ..model.strengthening import is_to_be_strengthened
from ..results import AnyResults, Results
from ..structure.names import PLURALS
from ..text import chosen, figure, joined, listed, msg, plural
from .added import additions_in_words
from .columns import QUANTITY, UNIT, VALUE
from .index import shown_index, shown_ratio
from .members import steels_of
from .table import Table
from .verdict import why_no_verdict
from .words import by_scope, code, state_name

if TYPE_CHECKING:
    from ..building.results import BuildingResults

Figure = tuple[str, str, object, str]
"""Its id, name, value and unit."""

_SYSTEMS = {
    "moment": msg("moment frame"),
    "braced": msg("braced frame"),
    "dual": msg("dual frame"),
    "cantilever": msg("cantilever columns"),
}
_PROOF = (Rule.MECHANISM_BY_LIMIT_ANALYSIS, Rule.MECHANISM_BY_PUSHOVER)
_SPRINGS = {  # by whether the beams' joints have any, and whether the bases have
    (True, False): msg("semi-rigid joints"),
    (False, True): msg("semi-rigid bases"),
    (True, True): msg("semi-rigid joints and bases"),
}


def system_in_words(layout: Layout) -> str:
    """`dual frame (inverted V, RBS)`."""
    graph, system = layout.graph, _SYSTEMS[layout.system]
    features: list[object] = [chosen(str(pattern)) for pattern in dict.fromkeys(graph.patterns)]
    if graph.ends["beam"].cut.any():
        features.append(msg("RBS"))
    springs = bool(graph.ends["beam"].flexibility.any()), bool(graph.ends["column"].flexibility.any())
    if any(springs):
        features.append(_SPRINGS[springs])
    return f"{system} ({joined(', ', features)})" if features else system


def frame_in_words(layout: Layout) -> str:
    """`dual frame (inverted V, RBS), 4 storeys, 3 bays`."""
    graph = layout.graph
    parts = [
        system_in_words(layout),
        plural("{count} storey", "{count} storeys", layout.storeys),
        plural("{count} bay", "{count} bays", len(layout.spans)),
    ]
    if len(graph.columns) < layout.storeys * graph.bases.stop:
        parts.append(msg("set back"))
    elif missing := layout.storeys * len(layout.spans) - len(graph.beams):
        parts.append(plural("{count} beam left out", "{count} beams left out", missing))
    return joined(", ", parts)


def steels_in_words(*layouts: Layout) -> str:
    """Of a frame, or of the views of a building."""
    names = {kind: [steel.name for layout in layouts for steel in steels_of(layout, kind)] for kind in KINDS}
    used = {kind: tuple(dict.fromkeys(own)) for kind, own in names.items() if own}
    if len(set(used.values())) == 1:
        return listed(used["beam"])
    separator = "; " if any(len(own) > 1 for own in used.values()) else ", "
    return separator.join(f"{PLURALS[kind]} {listed(names)}" for kind, names in used.items())


def _task(results: AnyResults) -> str:
    designed, rule = results.design.designed, chosen(results.project.settings.design_rule)
    if results.refusal and is_to_be_strengthened(results.project):
        return msg("the best strengthening that was found")
    if results.refusal:
        return by_scope(
            results.project, msg("the nearest frame that was found"), msg("the nearest building that was found")
        )
    if results.purpose == "existing":
        entered = msg("assessed with the added steel") if results.added_steel else msg("assessed as it stands")
        return msg("strengthened") if designed else entered
    if designed:
        return msg("designed by the '{rule}' rule", rule=rule)
    return msg("assessed as it stands ('{rule}' rule)", rule=rule)


def _mechanism_in_words(results: Results) -> str:
    """A global one is said not to be verified only where the design rule aims at it."""
    if results.purpose == "existing":
        return results.mechanism
    if results.certificate.passed:
        return msg("{mechanism}, verified", mechanism=results.mechanism)
    if results.is_global and results.project.settings.design_rule != "code without TPMC":  # verbatim
        return msg("{mechanism}, but not verified", mechanism=results.mechanism)
    return results.mechanism


def _figures(results: Results) -> Iterator[Figure]:
    layout, design, judged = results.frame.layout, results.design, not why_no_verdict(results)
    yield "frame", msg("Frame"), frame_in_words(layout), ""
    yield "steel", msg("Steel"), steels_in_words(layout), ""
    yield "task", msg("Task"), _task(results), ""
    yield "steel_mass", msg("Steel mass"), round(results.frame.steel_mass), "kg"
    yield from _added(results)
    yield from _with_joints(results)
    if layout.settings.design_rule == "code" and design.closed_form_mass:
        yield "closed_form_mass", msg("Steel mass of the closed form"), round(design.closed_form_mass), "kg"
    if judged:
        yield "mechanism", msg("Collapse mechanism"), _mechanism_in_words(results), ""
    if results.verdict.stands:
        yield "period", msg("First period"), results.elastic.modes.periods[0], "s"
    if results.verdict.stands and results.purpose != "existing":
        yield "behaviour_factor", msg("Behaviour factor"), results.earthquake.behaviour_factor, ""
        yield "base_shear", msg("Design base shear"), results.earthquake.base_shear, "kN"
    yield from _risk_index(results)


def _added(results: AnyResults) -> Iterator[Figure]:
    if results.added_steel:
        yield "added_steel", msg("Added steel"), round(results.added_steel.mass), "kg"
        yield "additions", msg("What is added"), additions_in_words(results), ""


def _with_joints(results: AnyResults) -> Iterator[Figure]:
    if results.connections:
        bill = results.connections.bill
        yield "total_mass", msg("With the designed joints"), round(bill.total_mass), "kg"
        yield "cost", msg("Cost, without erection"), round(bill.cost), bill.rates.currency


def _risk_index(results: AnyResults) -> Iterator[Figure]:
    if index := shown_index(results):
        name, state = code(results.project).index_name, state_name(results.project, index.governing.state)
        yield "risk_index", msg("{name}, at {state}", name=name, state=state), round(shown_ratio(index), 3), ""


def regularity_in_words(results: BuildingResults) -> str:
    found = results.earthquake.regularity
    words = [
        msg("irregular in plan") if found.in_plan else msg("regular in plan"),
        msg("irregular in elevation") if found.in_elevation else msg("regular in elevation"),
        msg("torsionally flexible") if found.torsionally_flexible else "",
    ]
    return joined(", ", filter(None, words))


def mechanism_is_verified(results: BuildingResults) -> bool:
    """Whether the limit analysis and the pushover to the design sway were both run, and both prove it global."""
    proof = [table for table in results.check_tables if table.id.rule in _PROOF]
    return len({table.id.rule for table in proof}) == len(_PROOF) and all(table.passed for table in proof)


def _mechanism_of_building(results: BuildingResults) -> str:
    aimed_at = any(table.group == MECHANISM for table in results.deciding_tables)
    if aimed_at and mechanism_is_verified(results):
        return msg("{mechanism}, verified", mechanism=results.mechanism)
    if aimed_at and results.is_global:
        return msg("{mechanism}, but not verified", mechanism=results.mechanism)
    return results.mechanism


def building_in_words(results: BuildingResults) -> str:
    """`5 storeys, 24 by 18 m, set back`."""
    layout, floors = results.layout, results.building.plan.floors
    (west, east), (south, north) = layout.bounds[0]
    parts = [
        plural("{count} storey", "{count} storeys", layout.storeys),
        msg("{length:.4g} by {width:.4g} m", length=east - west, width=north - south),
        msg("set back") if len(set(floors)) > 1 else "",
    ]
    return joined(", ", filter(None, parts))


def along_both(values: Iterable[float], digits: int, unit: str = "") -> str:
    along_x, along_y = (f"{figure(value, f'.{digits}f')} {unit}".strip() for value in values)
    return msg("{x} along x, {y} along y", x=along_x, y=along_y)


def _figures_of_building(results: BuildingResults) -> Iterator[Figure]:
    views, quake, modes = results.layout.views, results.earthquake, results.modes
    yield "frame", msg("Building"), building_in_words(results), ""
    yield "system_x", msg("Along x"), system_in_words(views[0]), ""
    yield "system_y", msg("Along y"), system_in_words(views[1]), ""
    yield "regularity", msg("Regularity"), regularity_in_words(results), ""
    yield "steel", msg("Steel"), steels_in_words(*views), ""
    yield "task", msg("Task"), _task(results), ""
    yield "steel_mass", msg("Steel mass"), round(results.steel_mass), "kg"
    yield "unit_mass", msg("Per floor area"), results.steel_mass / results.floor_area, "kg/m²"
    yield from _added(results)
    yield from _with_joints(results)
    if not why_no_verdict(results):
        yield "mechanism", msg("Collapse mechanism"), _mechanism_of_building(results), ""
    if results.verdict.stands:
        periods = (modes.periods[modes.dominant(axis)] for axis in (0, 1))
        yield "period", msg("Period"), along_both(periods, 2, "s"), ""
    if results.verdict.stands and results.purpose != "existing":
        yield "behaviour_factor", msg("Behaviour factor"), along_both(quake.behaviour_factors, 2), ""
        yield "base_shear", msg("Design base shear"), along_both(quake.base_shears, 0, "kN"), ""
    yield from _risk_index(results)


def figures_table(rows: Iterable[Iterable[object]]) -> Table:
    return Table.of(msg("Key figures"), [QUANTITY, VALUE, UNIT], rows)


def key_figures(results: AnyResults, only: Container[str] = (), without: Container[str] = ()) -> Table:
    """`only` and `without` hold ids of figures."""
    every = _figures(results) if isinstance(results, Results) else _figures_of_building(results)
    return figures_table(row for id, *row in every if id not in without and (id in only or not only))
