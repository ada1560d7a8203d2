"""The sheets of the designed joints, in the results workbook."""

from __future__ import annotations

from ...connections.schedule import Connections
from ...tables import connections as tables
from ...text import msg
from .page import Listing, Reading, Sheet


def sheets(found: Connections) -> list[Sheet]:
    bill, checks = found.bill, tables.checks(found, found.marks, msg("Every check of every mark"))
    marks = [tables.designed(found), tables.forces(found), tables.not_designed(found)]
    bolt_rows = tables.bolt_rows(found.marks)
    parts = (tables.totals, tables.costs, tables.pieces, tables.plates, tables.bolts, tables.welds)
    return [
        Sheet("R Joints", msg("The joints' marks, forces and stiffness"), marks),
        Sheet("R Joint places", msg("The mark of every joint"), [Listing(tables.every_joint(found))]),  # verbatim
        *([Sheet("R Joint checks", checks.title, [Listing(checks)])] if checks.rows else []),  # verbatim
        *([Sheet("R Bolt rows", bolt_rows.title, [Listing(bolt_rows)])] if bolt_rows.rows else []),  # verbatim
        Sheet("R Bill", msg("Pieces, plates, bolts, welds, paint and cost"), [table(bill) for table in parts]),
    ]


def reading(found: Connections) -> Reading:
    """For the walkthrough."""
    marks = tables.designed(found), tables.not_designed(found), tables.forces(found)
    return Reading([*marks, tables.totals(found.bill), tables.costs(found.bill)])
