"""Each member as the input describes it: the grids first, and then the rows of `Members` and `Joints` in order."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ..structure.joints import Fixity, JointType
from ..structure.names import KINDS, Kind, Member
from ..structure.patterns import Pattern
from .places import ends_named, place_named, storeys_named

if TYPE_CHECKING:
    from .project import JointRow, MemberRow, Project

NO_MEMBER = "none"


@dataclass(frozen=True)
class Entry:
    section: str | None  # None: it is to be designed
    steel: str | None = None  # None: that of its kind
    joints: tuple[Fixity, ...] = ()  # a beam's left and right; the base of a column of the ground storey
    pattern: Pattern | None = None


def is_no_member(cell: str | None) -> bool:
    return isinstance(cell, str) and cell.strip().lower() == NO_MEMBER


def _fixity(name: str) -> Fixity:
    """A base that is `fixed` is a rigid joint."""
    return Fixity(JointType.RIGID if name == "fixed" else JointType(name))


def _from_the_grids(project: Project) -> Iterator[tuple[Member, Entry]]:
    joints, bases = project.bay_joints, project.line_bases
    for kind in KINDS[:2]:
        for storey, row in enumerate(project.grid(kind + "s")):
            for place, cell in enumerate(row):
                if is_no_member(cell):
                    continue
                held = (joints[place],) * 2 if kind == "beam" else () if storey else (bases[place],)
                yield Member(kind, storey, place), Entry(cell, joints=tuple(map(_fixity, held)))
    for storey, cells in enumerate(project.brace_cells):
        for bay, brace in enumerate(cells):
            if brace:
                yield Member("brace", storey, bay), Entry(brace.section, pattern=brace.pattern)


def selected(project: Project, members: dict[Member, Entry], row: MemberRow) -> list[Member]:
    """Those that exist, and that a row of `Members` names."""
    place, storeys = place_named(row.where, len(project.spans)), storeys_named(row.storeys, len(project.storeys))
    return [m for m in members if m.kind == row.kind and m.storey in storeys and place.holds(m)]


def selected_ends(project: Project, members: dict[Member, Entry], row: JointRow) -> list[tuple[Member, int]]:
    """The beams' ends, or the bases, that exist and that a row of `Joints` names."""
    bays = len(project.spans)
    place, storeys = place_named(row.where, bays), storeys_named(row.storeys, len(project.storeys))
    kind: Kind = "column" if row.kind == "base" else "beam"
    found = [member for member in members if member.kind == kind and member.storey in storeys]
    if row.kind == "base":
        return [(member, 0) for member in found if member.storey == 0 and place.holds(member)]
    if row.kind == "beam":
        return [(beam, end) for beam in found for end in ends_named(beam, place, row.end, bays)]
    return []


def _overridden(joint: Fixity, row: JointRow) -> Fixity:
    """A pin keeps no strength and a rigid joint no stiffness from an earlier row. A stiffness alone says semi-rigid."""
    kind = _fixity(row.type).type if row.type else JointType.SEMI_RIGID if row.stiffness else joint.type
    if kind is JointType.PINNED:
        return Fixity(kind)
    stiffness = (row.stiffness or joint.stiffness) if kind is JointType.SEMI_RIGID else None
    return Fixity(kind, row.moment or joint.moment, stiffness, row.rotation_capacity or joint.rotation_capacity)


def schedule(project: Project) -> dict[Member, Entry]:
    """Beams, columns and braces, each storey by storey from the left. The project must have passed validation."""
    members = dict(_from_the_grids(project))
    for row in project.member_rows:
        for member in selected(project, members, row):
            entry = members[member]
            members[member] = replace(entry, section=row.section or entry.section, steel=row.steel or entry.steel)
    for joint_row in project.joint_rows:
        for member, end in selected_ends(project, members, joint_row):
            joints = list(members[member].joints)
            joints[end] = _overridden(joints[end], joint_row)
            members[member] = replace(members[member], joints=tuple(joints))
    return members
