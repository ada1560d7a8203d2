"""Each member as the input describes it: the grids first, and then the rows of `Members` and `Joints` in order.

The walkthrough draws a frame while it is being edited, so a half-entered row, or one with a wrong place, is left out.
Validation refuses it before any analysis. An unknown kind or type raises `InputError`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..structure.brace_ends import TENSION_ONLY, BraceEnds, bolts_named
from ..structure.end_plates import entered_plate
from ..structure.joints import Fixity, JointType
from ..structure.names import KINDS, Member
from .entries import Entry, entered
from .fields import JOINT_FIELDS, MEMBER_FIELDS
from .places import PlaceError, ends_named, place_named, storeys_named

if TYPE_CHECKING:
    from ..sections import Catalogue
    from .project import JointRow, MemberRow, Project

NO_MEMBER = "none"
# A fixed base is a rigid joint.
JOINT_TYPES = {"fixed": JointType.RIGID} | {kind.value: kind for kind in JointType}

End = tuple[Member, int]
"""A beam and its left (0) or right (1) end; or a column of the ground storey and its base (0)."""


def is_no_member(cell: str | None, catalogue: Catalogue | None = None) -> bool:
    """The user's own section may be named `none`, as earlier releases allowed. The cell then names that section."""
    return isinstance(cell, str) and cell.strip().lower() == NO_MEMBER and NO_MEMBER not in (catalogue or ())


def _from_the_grids(project: Project) -> Iterator[tuple[Member, Entry]]:
    joints, bases = (
        [Fixity(JOINT_TYPES[name]) for name in names] for names in (project.bay_joints, project.line_bases)
    )
    for kind in KINDS[:2]:
        for storey, row in enumerate(project.grid(kind + "s")):
            for place, cell in enumerate(row[: len(joints if kind == "beam" else bases)]):
                if project.lacks(cell):
                    continue
                held = (joints[place],) * 2 if kind == "beam" else () if storey else (bases[place],)
                yield Member(kind, storey, place), Entry(cell, joints=held)
    for storey, cells in enumerate(project.brace_cells):
        for bay, brace in enumerate(cells):
            if brace:
                yield (
                    Member("brace", storey, bay),
                    Entry(brace.section, pattern=brace.pattern, in_cell=bool(brace.section)),
                )


def selected(project: Project, members: dict[Member, Entry], row: MemberRow | JointRow) -> list[Member]:
    """Those that exist, and that a row of `Members` names; or the braces that a row of `Joints` names."""
    MEMBER_FIELDS[0].checked(row.kind, "Members")
    try:
        place, storeys = place_named(row.where, len(project.spans)), storeys_named(row.storeys, len(project.storeys))
    except PlaceError:
        return []
    places = sorted(place.lines if row.kind == "column" else place.bays)
    named = (
        Member(kind, storey, k) for kind in KINDS if kind == row.kind for storey in sorted(storeys) for k in places
    )
    return [member for member in named if member in members]


def selected_ends(project: Project, members: dict[Member, Entry], row: JointRow) -> list[End]:
    """The beams' ends, or the bases, that exist and that a row of `Joints` names."""
    for entry in JOINT_FIELDS:
        if entry.kind == "choice":
            entry.checked(getattr(row, entry.name), "Joints")
    bays, named = len(project.spans), []
    try:
        place, storeys = place_named(row.where, bays), storeys_named(row.storeys, len(project.storeys))
        if row.kind == "base" and 0 in storeys:
            named = [(Member("column", 0, line), 0) for line in sorted(place.lines)]
        elif row.kind == "beam":
            ends = ends_named(place, row.end, bays)
            named = [(Member("beam", storey, bay), side) for storey in sorted(storeys) for bay, side in ends]
    except PlaceError:
        return []
    return [end for end in named if end[0] in members]


def overridden(joint: Fixity, row: JointRow) -> Fixity:
    """A pin keeps no strength and a rigid joint no stiffness from an earlier row. A stiffness alone says semi-rigid."""
    if row.type == TENSION_ONLY:  # validation refuses it
        return joint
    plate = entered_plate(row.end_plate, row.bolts, row.bolt_rows) if row.end_plate and row.kind == "beam" else None
    if plate:
        joint = Fixity(JointType.SEMI_RIGID, rotation_capacity=joint.rotation_capacity, plate=plate)
    kind = JOINT_TYPES[row.type] if row.type else JointType.SEMI_RIGID if row.stiffness else joint.type
    if kind is JointType.PINNED:
        return Fixity(kind)
    stiffness = (row.stiffness or joint.stiffness) if kind is JointType.SEMI_RIGID else None
    capacity = row.rotation_capacity or joint.rotation_capacity
    return Fixity(kind, row.moment or joint.moment, stiffness, capacity, joint.plate)


def _give_links_to_braces(members: dict[Any, Any]) -> None:
    """A row for its beam names a link too. Only an eccentric brace keeps what is said of one."""
    for key, entry in members.items():
        if entry.pattern and entry.pattern.link and (beam := members.get(key._replace(kind="beam"))):
            length, section = entry.link_length or beam.link_length, entry.link_section or beam.link_section
            members[key] = replace(entry, link_length=length, link_section=section if entry.has_vertical_link else None)
    for key, entry in members.items():
        if (entry.link_length or entry.link_section) and not (entry.pattern and entry.pattern.link):
            members[key] = replace(entry, link_length=None, link_section=None)


def connect_braces(members: dict[Any, Any], rows: Iterable[tuple[JointRow, list[Any]]], catalogue: Catalogue) -> None:
    """Give the braces their ends, from each row of `Joints` with those that it names. Rods and flats are ties."""
    for row, named in rows:
        bolts = bolts_named(row.bolts) if isinstance(row.bolts, str) else None
        for brace in named:
            ends = members[brace].ends
            tension_only = row.type == TENSION_ONLY if row.type else ends.tension_only
            ends = BraceEnds(tension_only, row.force or ends.force, bolts or ends.bolts)
            members[brace] = replace(members[brace], ends=ends)
    _give_links_to_braces(members)
    for brace, entry in members.items():
        name = entry.section
        if entry.pattern and isinstance(name, str) and name in catalogue and catalogue.find(name).is_solid:
            members[brace] = replace(entry, ends=replace(entry.ends, tension_only=True))


def _apply(project: Project, members: dict[Member, Entry], row: JointRow) -> dict[End, Fixity]:
    """Change the joints that the row names, and return them as they were."""
    before = {}
    for member, side in selected_ends(project, members, row):
        joints = list(members[member].joints)
        before[member, side], joints[side] = joints[side], overridden(joints[side], row)
        members[member] = replace(members[member], joints=tuple(joints))
    return before


def joints_by_row(project: Project) -> list[tuple[JointRow, dict[End, Fixity]]]:
    """Each row of `Joints`, with the joints that it names as they stand before it."""
    members = dict(_from_the_grids(project)) if project.joint_rows else {}
    return [(row, _apply(project, members, row)) for row in project.joint_rows]


def schedule(project: Project) -> dict[Member, Entry]:
    """Beams, columns and braces, each storey by storey from the left."""
    members = dict(_from_the_grids(project))
    for row in project.member_rows:
        for member in selected(project, members, row):
            members[member] = entered(members[member], row)
    for joint_row in project.joint_rows:
        _apply(project, members, joint_row)
    of_braces = [(row, selected(project, members, row)) for row in project.joint_rows if row.kind == "brace"]
    connect_braces(members, of_braces, project.catalogue)
    if project.plate_figures:
        project.plate_figures.put_in(members)
    return members
