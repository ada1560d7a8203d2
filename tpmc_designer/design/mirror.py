"""A structure and its mirror image get the same design, because the search always sees the same one of the two."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..model.frame import KINDS, Member
from ..model.project import JointRow, Project
from ..model.schedule import Entry
from ..structure.brace_ends import PLAIN_ENDS, TENSION_ONLY
from ..structure.joints import JointType
from .problem import DesignProblem


def opposite(member: Member, bays: int) -> Member:
    """The member in its place in the mirror image."""
    return member._replace(place=bays - (member.kind != "column") - member.place)


def _where(member: Member) -> tuple[str, str]:
    """Its cells `Where` and `Storeys`."""
    word = "Line" if member.kind == "column" else "Bay"  # verbatim
    return f"{word} {member.place + 1}", str(member.storey + 1)


def _joint_rows(member: Member, entry: Entry) -> Iterator[JointRow]:
    if (ends := entry.ends) != PLAIN_ENDS:
        kind, bolts = TENSION_ONLY if ends.tension_only else None, ends.bolts and str(ends.bolts)
        yield JointRow("brace", *_where(member), type=kind, force=ends.force, bolts=bolts or None)
    for side, joint in enumerate(entry.joints):
        base = member.kind == "column"
        kind = "fixed" if base and joint.type is JointType.RIGID else joint.type.value
        end = None if base else ("left", "right")[side]
        row = JointRow("base" if base else "beam", *_where(member), end, kind)
        yield replace(row, moment=joint.moment, stiffness=joint.stiffness, rotation_capacity=joint.rotation_capacity)


def mirror_image(project: Project) -> Project:
    """With left and right exchanged. The rows of `Members` and `Joints` are written out, one for each place."""
    bays = len(project.spans)
    entries = {
        opposite(member, bays): replace(
            entry, joints=entry.joints[::-1], pattern=entry.pattern and entry.pattern.mirrored()
        )
        for member, entry in project.schedule.items()
    }
    joints = (row for member, entry in entries.items() for row in _joint_rows(member, entry))
    return replace(
        project.with_entries(entries),
        spans=project.spans[::-1],
        joints=project.joints[::-1],
        lines=tuple(replace(line, line=bays + 2 - line.line) for line in project.lines),
        beam_loads=tuple(replace(load, bay=bays + 1 - load.bay) for load in project.beam_loads),
        column_loads=tuple(replace(load, line=bays + 2 - load.line) for load in project.column_loads),
        joint_rows=tuple(joints) if project.joint_rows else (),
    )


def _description(problem: DesignProblem) -> str:
    """All that tells one side of a frame from the other."""
    layout, loads = problem.layout, problem.layout.loads.cases
    members = [
        (tuple(member), entry.joints, str(entry.pattern), layout.steel(member).name, str(problem.kept.get(member)))
        + ((entry.is_new, entry.plates, entry.doubler) if problem.project.is_existing else ())
        for kind in KINDS
        for member in layout.members(kind)
        for entry in [problem.project.schedule[member]]
    ]
    values = (layout.spans, layout.graph.weak, *(each for case in loads for each in (case.beams, case.columns)))
    return repr(([each.tolist() for each in values], members, [brace.ends for brace in layout.graph.braces]))


def canonical(problem: DesignProblem) -> DesignProblem:
    """The problem itself or its mirror image: the same one, whichever of the two is given."""
    return min(problem, DesignProblem.of(mirror_image(problem.project)), key=_description)
