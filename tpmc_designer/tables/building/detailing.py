"""Short forms of a building's tables for the detailer: like members share a row, with their envelope."""

from __future__ import annotations

from dataclasses import replace

from ...building.results import BuildingResults
from ...text import msg, sentences
from .. import detailing, devices
from ..table import Table
from ..verdict import why_no_verdict
from .places import folded


def _enveloped(results: BuildingResults, table: Table) -> Table:
    largest = [id for id in ("moment", "shear", "axial", "utilisation") if id in table.ids]
    least = [id for id in ("critical_moment", "resistance", "spacing") if id in table.ids]
    note = sentences(table.note, msg("Each value is the worst among the row's members."))
    short = folded(results.building.plan, table, largest, least)
    if "member" in short.ids:  # each view lists its beams and then its braces
        kinds = [row[short.place("member")] for row in short.rows]
        order = sorted(range(len(kinds)), key=lambda at: kinds.index(kinds[at]))
        short = replace(short, rows=tuple(short.rows[at] for at in order))
    return replace(short, note=note)


def details(results: BuildingResults, with_actions: bool = True) -> list[Table]:
    """Without a verdict, only those that a condition names."""
    if why_no_verdict(results):
        return [_enveloped(results, table) for table in detailing.behind_conditions(results)]
    restraints = (detailing.bottom_flanges, detailing.struts, detailing.column_restraints)
    by_member = (*restraints, detailing.panels_of_note, *([detailing.connections] if with_actions else []))
    return [
        *devices.every_table(results),
        detailing.flange_cuts(results),
        detailing.restraints(results),
        *(_enveloped(results, table(results)) for table in by_member),
    ]
