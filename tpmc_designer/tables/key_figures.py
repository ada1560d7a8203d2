"""The frame in a few words, and the few figures that head a summary."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator

from ..model.frame import KINDS, Layout
from ..results import Results
from ..structure.names import PLURALS
from ..text import joined, listed, msg, plural
from .columns import QUANTITY, UNIT, VALUE
from .members import has_own_steels, steels_of
from .table import Table, reserve
from .verdict import why_no_verdict
from .words import state_name

Figure = tuple[str, str, object, str]
"""Its id, name, value and unit."""

_SYSTEMS = {
    "moment": msg("moment frame"),
    "braced": msg("braced frame"),
    "dual": msg("dual frame"),
    "cantilever": msg("cantilever columns"),
}
_SPRINGS = {  # by whether the beams' joints have any, and whether the bases have
    (True, False): msg("semi-rigid joints"),
    (False, True): msg("semi-rigid bases"),
    (True, True): msg("semi-rigid joints and bases"),
}


def frame_in_words(layout: Layout) -> str:
    """`dual frame (inverted V, RBS), 4 storeys, 3 bays`."""
    graph, system = layout.graph, _SYSTEMS[layout.system]
    features: list[object] = [*dict.fromkeys(graph.patterns)]
    if graph.ends["beam"].cut.any():
        features.append(msg("RBS"))
    springs = bool(graph.ends["beam"].flexibility.any()), bool(graph.ends["column"].flexibility.any())
    if any(springs):
        features.append(_SPRINGS[springs])
    parts = [
        f"{system} ({joined(', ', features)})" if features else system,
        plural("{count} storey", "{count} storeys", layout.storeys),
        plural("{count} bay", "{count} bays", len(layout.spans)),
    ]
    if len(graph.columns) < layout.storeys * graph.bases.stop:
        parts.append(msg("set back"))
    elif missing := layout.storeys * len(layout.spans) - len(graph.beams):
        parts.append(plural("{count} beam left out", "{count} beams left out", missing))
    return joined(", ", parts)


def steels_in_words(layout: Layout) -> str:
    used = {kind: tuple(steel.name for steel in steels_of(layout, kind)) for kind in KINDS if layout.members(kind)}
    if len(set(used.values())) == 1:
        return listed(used["beam"])
    separator = "; " if has_own_steels(layout) else ", "
    return separator.join(f"{PLURALS[kind]} {listed(names)}" for kind, names in used.items())


def _task(results: Results) -> str:
    designed, rule = results.design.designed, results.frame.layout.settings.design_rule
    if results.refusal:
        return msg("the nearest frame that was found")
    if results.purpose == "existing":
        return msg("strengthened") if designed else msg("assessed as it stands")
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
    if layout.settings.design_rule == "code" and design.closed_form_mass:
        yield "closed_form_mass", msg("Steel mass of the closed form"), round(design.closed_form_mass), "kg"
    if judged:
        yield "mechanism", msg("Collapse mechanism"), _mechanism_in_words(results), ""
    if results.verdict.stands:
        yield "period", msg("First period"), results.elastic.modes.periods[0], "s"
    if results.verdict.stands and results.purpose != "existing":
        yield "behaviour_factor", msg("Behaviour factor"), results.earthquake.behaviour_factor, ""
        yield "base_shear", msg("Design base shear"), results.earthquake.base_shear, "kN"
    if judged and results.purpose != "new":
        risk, state = results.verdict.checks["LS"], state_name(results.project, "LS")
        yield "risk_index", msg("Risk index, at {state}", state=state), reserve(risk.ratio, risk.passed), ""


def figures_table(rows: Iterable[Iterable[object]]) -> Table:
    return Table.of(msg("Key figures"), [QUANTITY, VALUE, UNIT], rows)


def key_figures(results: Results, only: Container[str] = (), without: Container[str] = ()) -> Table:
    """`only` and `without` hold ids of figures."""
    return figures_table(row for id, *row in _figures(results) if id not in without and (id in only or not only))
