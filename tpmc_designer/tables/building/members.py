"""A building's members: the schedules, their design forces, and their joints."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...building.results import BuildingResults
from ...design.buildable import Rule
from ...model.formula import Array
from ...model.plan import AXES
from ...model.plan_schedule import PlanEntry
from ...structure.names import Kind, Member
from ...text import chosen, joined, msg, plural, sentences
from .. import columns as c
from ..grouped import FORCES, TITLES
from ..members import JOINT_NAMES, base_name
from ..schedule import as_schedule, highest_check, worst_checks
from ..table import Column, Table, ranges, utilisation
from ..verdict import without_capacity_table
from ..words import ONE, member_cells, place_cell
from .places import Placed, folded, folds, places_named

_SCHEDULES: dict[Kind, str] = {
    "column": msg("What governs the columns"),
    "beam": msg("Beam schedule"),
    "brace": msg("Brace schedule"),
}
_ROLES = {  # by whether a column is in a frame along x, and in one along y
    (False, False): msg("gravity"),
    (True, False): "x",
    (False, True): "y",
    (True, True): msg("x and y"),
}
_COLUMN_FORCES = {
    "N_U": ("NU", "kN"), "M_y_U": (msg("My,U"), "kNm"), "M_z_U": (msg("Mz,U"), "kNm"), "N_W": ("NW", "kN"),
    "M_y_W": (msg("My,W"), "kNm"), "M_z_W": (msg("Mz,W"), "kNm"), "N_G": ("NG", "kN"), "N_E_x": ("NE,x", "kN"),
    "N_E_y": ("NE,y", "kN"), "M_G_y": ("MG,y", "kNm"), "M_G_z": ("MG,z", "kNm"), "M_E_y": ("ME,y", "kNm"),
    "M_E_z": ("ME,z", "kNm"),
}  # fmt: skip


class Group(NamedTuple):
    """Like members, which share a row."""

    storeys: str
    where: str
    members: list[Member]


def entry_of(results: BuildingResults, member: Member) -> PlanEntry:
    return results.building.schedule[results.layout.framing.parts[member]]


def _steel(results: BuildingResults, member: Member) -> str:
    return str(results.building.steel_of(member.kind, entry_of(results, member)))


def _length(results: BuildingResults, member: Member) -> float:
    return round(float(results.layout.framing.lengths[member.kind][results.layout.index(member)]), 6)


def _build(results: BuildingResults, member: Member) -> str:
    """A column's web, a beam's joints or a brace's pattern."""
    entry = entry_of(results, member)
    if entry.pattern:
        return chosen(str(entry.pattern))
    if member.kind == "column":
        return AXES[entry.web or 0]
    return joined(", ", (JOINT_NAMES[kind] for kind in dict.fromkeys(joint.type for joint in entry.joints)))


def _like_stacks(results: BuildingResults) -> list[list[Member]]:
    """The columns of the crossings that are alike from base to top, each crossing's from the bottom."""
    framing, stacks = results.layout.framing, dict[int, list[Member]]()
    for column in framing.members["column"]:
        stacks.setdefault(column.place, []).append(column)
    alike: dict[Hashable, list[Member]] = {}
    for stack in stacks.values():
        parts = ((results.steelwork.section(column), entry_of(results, column)) for column in stack)
        key = (
            _role(results, stack[0]),
            *((section, results.building.steel_of("column", own), own.web, own.joints) for section, own in parts),
        )
        alike.setdefault(key, []).extend(stack)
    return list(alike.values())


def _role(results: BuildingResults, column: Member) -> str:
    along_x, along_y = results.layout.framing.in_frames[:, results.layout.index(column)].tolist()
    return _ROLES[along_x, along_y]


def _is_braced(results: BuildingResults, member: Member) -> bool:
    return results.layout.framing.parts[member]._replace(kind="brace") in results.building.schedule


def _folded(results: BuildingResults, members: Sequence[Member], failing: Collection[Member]) -> Iterator[Group]:
    def key(member: Member) -> Hashable:
        entry, length = entry_of(results, member), member.kind == "beam" and _length(results, member)
        joints = frozenset(entry.joints) if member.kind == "beam" else None
        role = _role(results, member) if member.kind == "column" else _is_braced(results, member)
        made_of = (
            results.steelwork.section(member),
            results.building.steel_of(member.kind, entry),
            entry.web,
            entry.pattern,
            joints,
            length,
        )
        return made_of, role, member in failing

    entries = [Placed(member.storey + 1, str(place_cell(member.place)), key(member)) for member in members]
    for fold in folds(results.building.plan, entries):
        yield Group(fold.storeys, fold.where, [members[number] for number in fold.numbers])


def groups(results: BuildingResults, kind: Kind) -> list[Group]:
    """Members that fail stand apart. Beams with moment joints come first, then those of the braced bays."""
    failing = {member for member, check in worst_checks(results).items() if not check.passed}
    if kind == "column":
        return [group for columns in _like_stacks(results) for group in _folded(results, columns, failing)]

    def rank(group: Group) -> tuple[bool, bool, int]:
        first = min(group.members, key=lambda member: member.place)
        return not entry_of(results, first).takes_moment, not _is_braced(results, first), first.place

    return sorted(_folded(results, results.layout.members(kind), failing), key=rank)


def column_schedule(results: BuildingResults) -> Table:
    """A row for each type of column. Storeys in which no section changes share a column of the table."""
    stacks, section = _like_stacks(results), results.steelwork.section
    each = [{column.storey: section(column).name for column in columns} for columns in stacks]
    by_storey = groupby(range(results.layout.storeys), lambda storey: [own.get(storey) for own in each])
    runs = [(names, [storey + 1 for storey in storeys]) for names, storeys in by_storey]
    foot = [entry_of(results, columns[0]) for columns in stacks]
    places = ([str(place_cell(column.place)) for column in columns] for columns in stacks)
    webs = (dict.fromkeys(_build(results, column) for column in columns) for columns in stacks)
    heads: list[tuple[Column, Sequence[object]]] = [
        (c.WHERE, [places_named(results.building.plan, names) for names in places]),
        (Column(msg("In frames along")), [_role(results, columns[0]) for columns in stacks]),
        (Column(msg("Web along")), [", ".join(axes) for axes in webs]),
        (Column(msg("Base")), [base_name(entry.joints[0]) for entry in foot]),
    ]
    for names, storeys in runs:
        label = plural("Storey {numbers}", "Storeys {numbers}", len(storeys), numbers=ranges(storeys))
        heads.append((Column(label), list(names)))
    return Table.by_columns(msg("Column schedule"), heads)


def schedule(results: BuildingResults, kind: Kind) -> Table:
    """Each row has the figures of its most used member.

    A rule of a buildable structure may only tie that member to another of the row, whose reason then stands for both.
    """
    worst, rows, rules = worst_checks(results), [], {str(rule) for rule in Rule}
    for group in groups(results, kind):
        member = max(group.members, key=lambda one: worst[one].utilisation if one in worst else -1.0)
        first = min(group.members)
        reasons = (results.design.governs[one] for one in (member, *group.members))
        reason = min(reasons, key=lambda why: why in rules)
        own: tuple[object, ...] = (_build(results, first),)
        if kind == "column":
            own = ()
        elif kind == "beam":
            own = _length(results, first), *own
        rows.append((
            group.where, group.storeys, *own, results.steelwork.section(member), _steel(results, member),
            reason, *highest_check(worst.get(member)),
        ))  # fmt: skip
    heads = {
        "column": [],
        "beam": [Column(msg("Span"), "m", 2), Column(msg("Joints"))],
        "brace": [Column(msg("Pattern"))],
    }
    remark = msg("Each row gives its most used member.")
    table = as_schedule(results, [c.WHERE, c.STOREYS, *heads[kind], c.SECTION, c.STEEL], rows, remark)
    table = replace(table, title=str(_SCHEDULES[kind]))
    return table if results.design.designed else table.without("sized_by")


def schedules(results: BuildingResults) -> list[Table]:
    return [column_schedule(results), *(schedule(results, kind) for kind in _SCHEDULES)]


def every_member(results: BuildingResults) -> Table:
    worst, layout, rows = worst_checks(results), results.layout, []
    for member, section in results.steelwork.items():
        mass = layout.framing.steel_lengths[member.kind][layout.index(member)] * section.mass
        rows.append((
            *member_cells(member), section, _steel(results, member), _build(results, member), _length(results, member),
            mass, results.design.governs[member], *highest_check(worst.get(member)),
        ))  # fmt: skip
    build = Column(msg("Web along, joints or pattern"))
    remark = msg("A brace is all the diagonals of its bay; the length is of one.") if layout.members("brace") else ""
    first = [c.MEMBER, c.STOREY, c.WHERE, c.SECTION, c.STEEL, build, c.LENGTH, c.MASS]
    return as_schedule(results, first, rows, remark)


def own_joints(results: BuildingResults) -> Table:
    """The joints and bases that have a stiffness or a resistance of their own."""
    plan, rows = results.building.plan, []
    for part, entry in results.building.schedule.items():
        for crossing, joint in zip((part.at, part.span.end), entry.joints, strict=False):
            if not joint.is_plain:
                end, name = plan.name(crossing), str(JOINT_NAMES[joint.type])
                if part.kind == "column":
                    end, name = msg("base"), base_name(joint)
                elif entry.joints[0] == entry.joints[1]:
                    end = msg("both")
                place = ONE[part.kind], part.storey + 1, part.where(plan)
                rows.append((*place, end, name, joint.moment, joint.stiffness, joint.rotation_capacity))
    columns = [
        c.MEMBER, c.STOREY, c.WHERE, msg("End"), msg("Type"), c.MOMENT, Column(msg("Stiffness"), "kNm/rad", 0),
        Column(msg("Rotation capacity"), "rad", 3),
    ]  # fmt: skip
    title = msg("Joints and bases with a stiffness or a resistance of their own")
    note = msg("Moment is the design resistance, as entered. With none, a connection is as strong as its member.")
    return folded(plan, Table.of(title, columns, rows, note))


def _forces(results: BuildingResults, kind: Kind) -> list[tuple[Column, Array]]:
    """Each force that some member has, in the building's order. A column's is the worse of the leading actions."""
    if kind == "column":
        found, names = results.column_forces, _COLUMN_FORCES
        values = {name: np.abs(np.atleast_2d(found[name])).max(axis=0) for name in names if name in found}
    else:
        each, names = [demands.forces[kind] for demands in results.demands], FORCES
        counts = [len(view.sections(kind)) for view in results.views]
        values = {
            name: np.concatenate([own.get(name, np.zeros(count)) for own, count in zip(each, counts, strict=True)])
            for name in names
        }
    return [(Column(*names[name], 0), own) for name, own in values.items() if np.abs(own).max(initial=0) >= 0.5]


def _forces_note(kind: Kind) -> str:
    if kind == "column":
        return msg(
            "My and Mz are about the column's strong and weak axes. NE,x and NE,y come from the frames along x and "
            "along y. The values are magnitudes, before capacity design, and need not act together."
        )
    if kind == "brace":
        return msg("Nc is the compression, where it counts.")
    return msg("qU is the equivalent uniform load.")


def design_forces(results: BuildingResults, kind: Kind, every: bool = False) -> Table:
    """For `every` member, or else the envelope of each group of like members."""
    layout, forces = results.layout, _forces(results, kind)
    alone = (Group(str(m.storey + 1), str(place_cell(m.place)), [m]) for m in layout.members(kind))
    rows = []
    for group in alone if every else groups(results, kind):
        numbers, section = list(map(layout.index, group.members)), results.steelwork.section(group.members[0])
        storeys = group.members[0].storey + 1 if every else group.storeys
        rows.append((group.where, storeys, section, *(max(values[numbers], key=abs) for _, values in forces)))
    columns = [c.WHERE, c.STOREY if every else c.STOREYS, c.SECTION, *(column for column, _ in forces)]
    note = sentences(not every and msg("Each value is the largest among the row's members."), _forces_note(kind))
    return Table.of(TITLES[kind][0], columns, rows, note)


def weakest(results: BuildingResults) -> Table:
    """Of a building that fails a limit state: the members that reach their capacity before the target."""
    used = results.capacity_utilisations
    failing = [member for member in used if used[member] > 1 and not results.verdict.passed]
    rows = (
        (*member_cells(member), results.steelwork.section(member), utilisation(min(used[member], 999.0)))
        for member in failing
    )
    columns = [c.MEMBER, c.STOREY, c.WHERE, c.SECTION, Column(msg("Target / displacement at its limit"), "", 2, "used")]
    note = msg(
        "Each of these members reaches a limit state that decides before the target displacement, in some pushover. "
        "Stronger members change the curves: enter them and run again."
    )
    table = Table.of(msg("The members that end the capacity first"), columns, rows, note)
    table = folded(results.building.plan, table, largest=["used"])
    return replace(table, rows=tuple(sorted(table.rows, key=lambda row: -float(str(row[-1])))))


def without_capacity(results: BuildingResults) -> Table:
    framing = results.layout.framing
    each = (case.in_view(axis).without_capacity for case in results.pushovers for axis in (0, 1))
    lacking = {framing.own_name(member): why for found in each for member, why in found.items()}
    rows = ((*member_cells(member), results.steelwork.section(member), lacking[member]) for member in sorted(lacking))
    return folded(results.building.plan, without_capacity_table(c.WHERE, rows))
