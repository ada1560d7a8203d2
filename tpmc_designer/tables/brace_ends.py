"""The ends of the braces, as they were entered or assumed."""

from __future__ import annotations

from collections.abc import Sequence

from ..elements.brace_ends import bolts_of, net_sections
from ..elements.members import members_of
from ..model.frame import Frame
from ..structure.brace_ends import PLAIN_ENDS, THREADED, WELDED, Bolts
from ..text import joined, msg
from .columns import SECTION, STOREY
from .table import Column, Table
from .words import place_cell, yes_or_no


def _in_words(bolts: Bolts) -> str:
    if bolts in (WELDED, THREADED):
        return msg("welded") if bolts == WELDED else msg("threaded")
    words = (
        str(Bolts(bolts.number, bolts.diameter)),
        bolts.rows > 1 and msg("in {rows} rows", rows=bolts.rows),
        bolts.pitch and msg("at a pitch of {pitch} mm", pitch=bolts.pitch),
    )
    return joined(" ", filter(None, words))


def brace_ends(views: Sequence[Frame], place: Column) -> Table:
    """Empty unless some brace has holes, a thread, or a row on the Joints sheet."""
    rows = []
    for view in (view for view in views if view.layout.braced):
        graph, net = view.layout.graph, net_sections(members_of(view, "brace"))
        for k, (brace, section) in enumerate(zip(graph.braces, view.sections("brace"), strict=True)):
            bolts = brace.ends.bolts or bolts_of(section, brace.ends)
            if bolts is None and brace.ends == PLAIN_ENDS:
                continue
            end = bolts and _in_words(bolts)
            if end and not brace.ends.bolts:
                end = msg("{end} (assumed)", end=end)
            rupture = net.resistance.value[k] if net and net.has[k] else None
            where = brace.name.storey + 1, place_cell(brace.name.place)
            rows.append((*where, section, yes_or_no(graph.tension_only[k]), end, rupture, brace.ends.force))
    columns = [
        STOREY, place, SECTION, msg("Tension only"), Column(msg("Each end"), id="end"),
        Column(msg("Net section"), "kN", 0, "net_section"), Column(msg("Connection"), "kN", 0, "force"),
    ]  # fmt: skip
    note = msg("The forces are design resistances. That of a connection is the entered Force.")
    return Table.of(msg("Ends of the braces"), columns, rows, note).without_empty_columns("end", "net_section", "force")
