"""The checks of a brace's ends: its connection, where a `Force` is entered, and its net section."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...codes import en1998_1, restrained_braces
from ...codes.net_sections import rupture
from ...elements.brace_ends import connection_forces, net_sections
from ...elements.members import Members
from ...elements.restrained import greatest_hardening, hardening_symbols
from ...model.check_ids import Rule
from ...model.checks import CheckTable
from ...model.formula import Array, choose
from ...model.frame import Layout
from ..actions.behaviour import is_dissipative, material_overstrength
from .tables import EARTHQUAKE, Forces, Tables, situations

CONNECTION_CLAUSE = "EN 1993-1-8 2.3"


def hardened_strength(layout: Layout) -> float:
    """What a yielding diagonal can deliver, over its resistance in the analysis: 1.1 gamma_ov CF, with hardening."""
    hardened = en1998_1.connection_action(gamma_ov=material_overstrength(layout, "brace"), R_fy=1.0)
    return float(hardened) * layout.settings.confidence_factor * greatest_hardening(layout)


def entered_forces(braces: Members) -> tuple[Array, Array]:
    """Which connections have a `Force`, and that force. The others get one that only fills their row."""
    forces = connection_forces(braces)
    return np.isfinite(forces), np.where(np.isfinite(forces), forces, braces.squash_load)


def brace_end_checks(table: Tables, braces: Members, forces: Forces) -> Iterator[CheckTable]:
    """The net section has the brace's own steel, so it needs no overstrength to let the brace yield."""
    layout, net, (entered, resistance) = braces.layout, net_sections(braces), entered_forces(braces)
    if not net and not entered.any():
        return
    forces = forces | {"N": forces.get("N_t", forces["N_Ed"])}
    pushed = ~layout.graph.tension_only[braces.index]
    for situation in (*situations(forces, "N"), EARTHQUAKE):
        case, cited, tension = situation.case, situation.clause, forces[situation.symbol("N")]
        if net:
            check = Rule.BRACE_NET_SECTION.under(case)
            yield table(check, cited + rupture.clause, tension, net.resistance, "kN", net.has, group=situation.group)
        if entered.any():
            check, force = (
                Rule.BRACE_CONNECTION.under(case),
                np.maximum(tension, pushed * forces[situation.symbol("N_c")]),
            )
            yield table(check, cited + CONNECTION_CLAUSE, force, resistance, "kN", entered, group=situation.group)
    if not is_dissipative(layout) or layout.graph.linked.all():  # under a link, those forces are of capacity design
        return
    if net:
        squash = braces.symbols["N_pl_Rd"]
        yield table(Rule.BRACE_NET_DUCTILITY.id, "EN 1998-1 6.5.4", squash, net.resistance, "kN", net.has, graded=False)
    if entered.any():
        given = braces.symbols | hardening_symbols(layout) | {"gamma_ov": material_overstrength(layout, "brace")}
        demand = en1998_1.brace_connection_action(**given)
        if braces.restrained.any():
            demand = choose(braces.restrained, restrained_braces.connection_action(**given), demand)
        check = Rule.BRACE_CONNECTION_OVERSTRENGTH.id
        yield table(check, en1998_1.brace_connection_action.clause, demand, resistance, "kN", entered, graded=False)
