"""The checks for the printed page: like members share a row, and are given by their envelope."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..model.check_ids import OF_CLASSES, Rule
from ..model.checks import Check, CheckTable, Joint
from ..model.frame import Frame, Kind, Layout
from ..results import AnyResults, Results
from ..structure.graph import NONE
from ..text import msg, sentences
from . import columns as c
from .checks import mark, result
from .folding import merged
from .schedule import member_name
from .summary import grouped_tables
from .table import Column, Outcome, Table, outcome, ranges

_MOST_JOINTS = 24  # rows
_YES_OR_NO = (Rule.MECHANISM_BY_LIMIT_ANALYSIS, Rule.MECHANISM_BY_PUSHOVER, Rule.REGULARITY)
_OF_CLASSES = (*OF_CLASSES, Rule.BEAM_LOCAL_BUCKLING, Rule.COLUMN_LOCAL_BUCKLING, Rule.BRACE_LOCAL_BUCKLING)
FORCES = {
    "q_U": ("qU", "kN/m"), "N_U": ("NU", "kN"), "M_U": ("MU", "kNm"), "V_U": ("VU", "kN"), "N_W": ("NW", "kN"),
    "M_W": ("MW", "kNm"), "V_W": ("VW", "kN"), "N_G": ("NG", "kN"), "N_E": ("NE", "kN"),
    "N_braces": (msg("Nbraces"), "kN"), "M_G": ("MG", "kNm"), "M_E": ("ME", "kNm"), "M_cut": (msg("Mcut"), "kNm"),
    "M_span": (msg("Mspan"), "kNm"), "V_G": ("VG", "kN"), "V_E": ("VE", "kN"), "N_Ed": ("NEd", "kN"),
    "N_c": ("Nc", "kN"), "P_V": ("PV", "kN"), "N_P": ("NP", "kN"), "M_P": ("MP", "kNm"), "N_c_U": ("Nc,U", "kN"),
    "N_D": ("ND", "kN"), "M_D": ("MD", "kNm"), "V_D": ("VD", "kN"),
}  # fmt: skip
TITLES = {  # of the forces, and of the utilisations
    "beam": (msg("Design forces in the beams"), msg("Utilisations of the beams")),
    "column": (msg("Design forces in the columns"), msg("Utilisations of the columns")),
    "brace": (msg("Design forces in the braces"), msg("Utilisations of the braces")),
}


def _build(layout: Layout, kind: Kind, index: int) -> tuple[object, ...]:
    """What sets a member's forces apart from its neighbours', besides its section and its length."""
    graph = layout.graph
    if kind == "beam":
        return layout.loads.ultimate.beams[index], graph.beams[index].joints
    if kind == "brace":
        return graph.beams[graph.brace_beams[1, index]].joints
    column, outer = graph.columns[index], NONE in graph.beams_at_heads[:, index]
    return outer, column.weak, None if column.base is None or column.base.is_plain else column.base


def member_groups(frame: Frame, kind: Kind) -> list[list[int]]:
    """Indices of a storey's members with the same section, steel, length, load and joints.

    A column that lacks a beam on one side stands apart.
    """
    layout = frame.layout
    groups: dict[tuple[object, ...], list[int]] = {}
    for index, part in enumerate(layout.graph.parts(kind)):
        name = member_name(frame, part.name)
        key = part.name.storey, name, part.steel, part.length, _build(layout, kind, index)
        groups.setdefault(key, []).append(index)
    return list(groups.values())


def _names(frame: Frame, kind: Kind, group: Sequence[int]) -> tuple[object, ...]:
    members = [frame.layout.members(kind)[index] for index in group]
    return members[0].storey + 1, ranges(member.place + 1 for member in members), member_name(frame, members[0])


def _name_columns(kind: Kind) -> tuple[Column, ...]:
    return c.STOREY, c.LINES if kind == "column" else c.BAYS, c.SECTION


def member_forces(results: Results, kind: Kind) -> Table:
    frame, forces = results.frame, results.demands.forces[kind]
    names = [name for name in FORCES if name in forces and np.abs(forces[name]).max() >= 0.05]
    rows = (
        (*_names(frame, kind, group), *(max(forces[name][group], key=abs) for name in names))
        for group in member_groups(frame, kind)
    )
    columns = [*_name_columns(kind), *(Column(*FORCES[name], 1) for name in names)]
    note = sentences(
        msg("Each value is the largest among the row's members."),
        "N_c" in names and msg("Nc is the compression, where it counts."),
        "P_V" in names and msg("PV is the unbalanced force of the diagonals at midspan."),
    )
    return merged(Table.of(TITLES[kind][0], columns, rows, note))


def utilisations(results: Results, kind: Kind, tables: Sequence[CheckTable]) -> list[Table]:
    """Of the given checks on that kind of member: a table for each group, with a column for each check."""
    groups = ((title, [table for table in tables if table in own]) for title, own in grouped_tables(results))
    return [_utilisations(results, kind, title, own) for title, own in groups if own]


def _utilisations(results: Results, kind: Kind, group: str, tables: Sequence[CheckTable]) -> Table:
    frame, members = results.frame, results.frame.layout.members(kind)
    by_member = [{row.subject: row for row in table.rows} for table in tables]
    rows = []
    for alike in member_groups(frame, kind):
        found = ([own[members[index]] for index in alike if members[index] in own] for own in by_member)
        worst = [max(some, key=lambda check: check.utilisation, default=None) for some in found]
        made = [check for check in worst if check and check.made]
        failed = [check for check in made if not check.passed]
        decides = any(check.decides for check in failed) if failed else all(check.decides for check in made)
        verdict = outcome(not failed, decides) if made else Outcome.NOT_MADE
        rows.append((*_names(frame, kind, alike), *(check and mark(check) for check in worst), verdict))
    columns = [*_name_columns(kind), *(Column(table.name, "", 3) for table in tables), c.RESULT]
    note = msg("Each value is the highest among the row's members.")
    return merged(Table.of(f"{TITLES[kind][1]}. {group}", columns, rows, note))


def _sides(check: Check) -> tuple[float | None, float | None, str]:
    """What was found, its resistance or limit, and their unit. A ratio or a plain yes or no has none."""
    rule = check.id.rule
    if rule in _OF_CLASSES:
        return check.demand, check.resistance, msg("class")
    if rule in _YES_OR_NO or (check.resistance == 1 and not check.unit):
        return None, None, ""
    if rule is Rule.BRACE_SLENDERNESS_LOWER:  # the check holds the limit as its demand
        return check.resistance, check.demand, check.unit
    return check.demand, check.resistance, check.unit


def overview(results: AnyResults, listed: Sequence[CheckTable]) -> list[Table]:
    """A table for each group of checks, each where it is highest. The limit states have their own.

    A check with neither a demand nor a limit applies to no member, and has no row.
    """
    columns = [
        c.CHECK, c.CLAUSE, msg("Governing"), c.DEMAND, Column(msg("Resistance or limit")), c.UNIT, c.UTILISATION,
        c.RESULT,
    ]  # fmt: skip

    def row(table: CheckTable) -> tuple[object, ...]:
        check, failures = table.governing, sum(not row.passed for row in table.rows)
        where = check.member
        if failures and len(table.rows) > 1:
            where = msg("{place} ({count} of {total} not met)", place=where, count=failures, total=len(table.rows))
        used = mark(check) if check.graded else None
        return check.name, check.clause, where, *_sides(check), used, result(check)

    found = []
    for title, tables in grouped_tables(results):
        own = [table for table in listed if table in tables]
        if len(own) < len(tables):
            title = msg("{group}: checks other than the limit states", group=title)
        apply = (table for table in own if table.governing.demand or table.governing.resistance)
        found.append(Table.of(title, columns, map(row, apply)).without_empty_columns())
    return found


def joints(table: CheckTable) -> Table:
    rows = (
        (row.subject.storey + 1, row.subject.line + 1, row.demand, row.resistance, mark(row), result(row))
        for row in table.rows
        if isinstance(row.subject, Joint)
    )
    sides = (column.measured(table.unit, 1) for column in (c.DEMAND, c.RESISTANCE))
    whole = Table.of(table.name, [c.FLOOR, c.LINE, *sides, c.UTILISATION, c.RESULT], rows)
    if len((short := merged(whole)).rows) <= _MOST_JOINTS:
        return short
    rising = sorted(zip(table.rows, whole.rows, strict=True), key=lambda pair: pair[0].utilisation)
    highest = {row[0]: row for _, row in rising}
    floors = dict.fromkeys(row[0] for row in whole.rows)
    return replace(whole, rows=tuple(highest[floor] for floor in floors), note=msg("The highest joint of each floor."))
