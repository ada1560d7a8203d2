"""Changes to the structure of a frame or a building, as its engineer would type them."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace

from ..errors import InputError
from ..model.bracing import Pattern, brace_cell
from ..model.building import Building, FrameRow
from ..model.member_rows import with_entries
from ..model.project import JointRow, Project
from ..model.schedule import is_no_member, selected
from ..structure.joints import JointType
from ..structure.names import Kind, Member
from ..text import msg


def _joint_types(project: Project | Building, kind: Kind) -> set[JointType]:
    return {joint.type for part, entry in project.schedule.items() if part.kind == kind for joint in entry.joints}


def moment_joints(project: Project | Building) -> set[JointType]:
    return _joint_types(project, "beam") - {JointType.PINNED}


def has_fixed_bases(project: Project | Building) -> bool:
    return _joint_types(project, "column") != {JointType.PINNED}


def kinds_to_design(project: Project | Building) -> list[str]:
    return list(dict.fromkeys(member.kind for member, entry in project.schedule.items() if not entry.section))


def with_joints(project: Project | Building, joint: str) -> Project | Building:
    """Pinned ends stay so, unless a frame has no other. The rest lose what the Joints sheet says of them."""
    kept = "pinned" if moment_joints(project) else None
    rows = []
    for row in project.joint_rows:
        if row.kind != "beam" or (row.type and row.type == kept):
            rows.append(row)
        elif row.type:
            rows.append(JointRow(row.kind, row.where, row.storeys, row.end, joint))
    if isinstance(project, Project):
        joints = tuple(own if own == kept else joint for own in project.bay_joints)
        return replace(project, joints=joints, joint_rows=tuple(rows))
    if not kept:
        raise InputError(msg("The building has no moment joint, so Joints cannot be varied. Enter some on Frames."))
    frames = (row if row.joints in (None, "", kept) else replace(row, joints=joint) for row in project.frames)
    return replace(project, frames=tuple(frames), joint_rows=tuple(rows))


def with_bases(project: Project | Building, base: str) -> Project | Building:
    rows = tuple(row for row in project.joint_rows if row.kind != "base")
    if isinstance(project, Building):
        return replace(project, joint_rows=(*rows, JointRow("base", type="rigid" if base == "fixed" else base)))
    return replace(project.with_bases([base] * len(project.line_bases)), joint_rows=rows)


def _has_braces(row: FrameRow) -> bool:
    return bool(row.braces) and not is_no_member(row.braces)


def _building_with_pattern(building: Building, pattern: Pattern) -> Building:
    braces = {part: entry for part, entry in building.schedule.items() if entry.pattern}
    if not any(entry.section for entry in braces.values()):
        rows = [replace(row, braces=str(pattern)) if _has_braces(row) else row for row in building.frames]
        return replace(building, frames=tuple(rows))
    free = (part for part, entry in braces.items() if not entry.section)
    rows = [FrameRow(part.where(building.plan), str(part.storey + 1), braces=str(pattern)) for part in free]
    return replace(building, frames=(*building.frames, *rows))


def with_pattern(project: Project | Building, pattern: Pattern) -> Project | Building:
    """Of the braces to design. Kept ones stay as they are."""
    if isinstance(project, Building):
        if "brace" not in kinds_to_design(project):
            raise InputError(msg("The building has no brace to design, so Braces cannot be varied. Enter X on Frames."))
        return _building_with_pattern(project, pattern)
    if "brace" not in kinds_to_design(project):
        raise InputError(
            msg("The frame has no brace to design, so Braces cannot be varied. Enter X on the Braces sheet.")
        )
    free = [member for member, entry in project.schedule.items() if entry.pattern and not entry.section]
    return with_braces(project, free, pattern)


def with_braces(project: Project, braces: Iterable[Member], pattern: Pattern) -> Project:
    cells = [list(row) for row in project.grid("braces")]
    for brace in braces:
        cells[brace.storey][brace.place] = str(pattern)
    return replace(project, braces=tuple(map(tuple, cells)))


def designing(project: Project | Building, kinds: Collection[str]) -> Project | Building:
    """With the sections of every member of these kinds left to be designed."""
    if isinstance(project, Project):
        return project.designing([member for member in project.schedule if member.kind in kinds])
    rows = (replace(row, section=None) if row.kind in kinds else row for row in project.member_rows)
    frames = (
        replace(row, braces=str(brace_cell(str(row.braces), project.catalogue)[0]))
        if "brace" in kinds and _has_braces(row)
        else row
        for row in project.frames
    )
    free = replace(project, frames=tuple(frames), member_rows=tuple(row for row in rows if not row.is_idle))
    if not any(row.adds_steel for row in project.member_rows):
        return free
    entries = project.schedule.items()
    return with_entries(free, {part: entry.designed() if part.kind in kinds else entry for part, entry in entries})


def bays_free_for_braces(project: Project) -> list[int]:
    """Those with no brace, and with a beam at every storey."""
    braced = {brace.place for brace in project.schedule if brace.kind == "brace"}
    beams = zip(*project.present("beams"), strict=True)
    return [bay for bay, present in enumerate(beams) if all(present) and bay not in braced]


def with_brace_rows_narrowed(project: Project) -> Project:
    """The rows of Members name only the bays that are braced now, so that new braces are designed in Brace steel."""
    rows = []
    for row in project.member_rows:
        bays = sorted({member.place + 1 for member in selected(project, project.schedule, row)})
        where = f"Bay {', '.join(map(str, bays))}"  # verbatim
        rows.append(replace(row, where=where) if row.kind == "brace" else row)
    return replace(project, member_rows=tuple(rows))
