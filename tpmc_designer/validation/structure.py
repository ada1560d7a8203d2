"""Whether the joints, supports, axes and bracing make a structure that can be analysed."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.project import Project
from ..structure.joints import JointType


def line_problems(project: Project) -> Iterator[Problem]:
    lines, seen = len(project.spans) + 1, set()
    for row, line in enumerate(project.lines, 1):
        if line.line > lines:
            found, mend = f"The frame has no line {line.line}.", f"Enter a number from 1 to {lines}."
            yield Problem(found, mend, "Lines", row=row, column="Line")
        elif line.line in seen:
            found, mend = f"Line {line.line} is listed twice.", "Keep one row for each line."
            yield Problem(found, mend, "Lines", row=row, column="Line")
        seen.add(line.line)


def mechanism_problems(project: Project) -> Iterator[Problem]:
    """With every beam and every base pinned, only its own braces hold a storey."""
    if project.joint_types("beam") | project.joint_types("column") != {JointType.PINNED}:
        return
    pins = [number for number, row in enumerate(project.joint_rows, 1) if row.type == "pinned"]
    if not project.braced:
        found = "Storey 1 is a mechanism before any load: every beam and every base is pinned, and it has no brace."
        mend = "Make a bay's Joints rigid, fix the bases on the Lines sheet, or brace every storey."
        if pins:
            mend = "Leave some joints or bases rigid or semi-rigid, or brace every storey."
            yield Problem(found, mend, "Joints", row=pins[-1], column="Type")
        else:
            yield Problem(found, mend, "Bays", row=1, column="Joints")
        return
    braces = project.brace_cells
    bay = next(place for row in braces for place, cell in enumerate(row, 1) if cell)
    mend = (
        "Brace it; or, if the frame has moment joints, enter rigid under Joints on the Bays sheet. "
        "In a frame with any brace, empty Joints and Base cells mean pinned."
    )
    for storey, row in enumerate(braces, 1):
        if not any(row):
            found = f"Storey {storey} has no brace, and every beam and every base is pinned, so it is a mechanism."
            yield Problem(found, mend, "Braces", row=storey, column=f"Bay {bay}")


def axis_problems(project: Project) -> Iterator[Problem]:
    for row, line in enumerate(project.lines, 1):
        turned = ("column", line.line - 1) if line.axis == "weak" else None
        names = (entry.section for member, entry in project.schedule.items() if (member.kind, member.place) == turned)
        if vague := [name for name in names if name and project.catalogue.find(name).unknown]:
            found = f"Line {line.line} is on its weak axis, but {vague[0]} lacks the dimensions that this needs."
            yield Problem(found, "Give its h, b, tw and tf on the Sections sheet.", "Lines", row=row, column="Axis")
