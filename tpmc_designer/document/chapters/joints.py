"""What a detailer builds from: restraints, web panels and the joints."""

from __future__ import annotations

from collections.abc import Iterable

from ...results import AnyResults, Results
from ...tables import abridged, detailing, devices
from ...tables.folding import merged
from ...tables.table import Table
from ...tables.verdict import why_no_verdict
from ...tables.words import by_scope
from ...text import msg
from ..blocks import Heading
from .parts import Blocks, lead


def joints_with(results: AnyResults, details: Iterable[Table]) -> Blocks:
    tables = [table for table in details if table.rows]
    if not (tables or results.connections):
        return
    yield Heading(msg("Joints and restraints"))
    if results.connections:
        from .connections import schedule

        yield from schedule(results)
        if tables:
            yield Heading(msg("Restraints and web panels"), 2)
    if tables:
        yield lead(
            by_scope(
                results.project,
                msg("These figures are for the detailer. The analysis holds only if the frame is built to them."),
                msg("These figures are for the detailer. The analysis holds only if the building is made to them."),
            )
        )
        yield from tables


def _details(results: Results) -> Iterable[Table]:
    if why_no_verdict(results):
        return map(merged, detailing.behind_conditions(results))
    return (
        *devices.every_table(results),
        detailing.flange_cuts(results),
        detailing.restraints(results),
        merged(detailing.column_restraints(results)),
        merged(detailing.bottom_flanges(results)),
        merged(detailing.panels_of_note(results)),
        *(() if results.connections else [abridged.connections(results)]),
    )


def joints(results: Results) -> Blocks:
    return joints_with(results, _details(results))


def connections_annex(results: AnyResults) -> Blocks:
    if results.connections:
        from .connections import one_by_one

        yield from one_by_one(results.connections)
