"""Whether the joints, supports, axes and bracing make a structure that can be analysed."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.project import Project
from ..structure.joints import JointType
from ..text import msg


def no_such_place(label: str, number: int, last: int) -> tuple[str, str]:
    """What was found, and the correction, for a number under `Storey`, `Bay` or `Line`."""
    found = {
        "Storey": msg("The frame has no storey {number}.", number=number),
        "Bay": msg("The frame has no bay {number}.", number=number),
        "Line": msg("The frame has no line {number}.", number=number),
    }
    return found[label], msg("Enter a number from 1 to {last}.", last=last)


def line_problems(project: Project) -> Iterator[Problem]:
    lines, seen = len(project.spans) + 1, set()
    for row, line in enumerate(project.lines, 1):
        if line.line > lines:
            yield Problem(*no_such_place("Line", line.line, lines), "Lines", row=row, column="Line")
        elif line.line in seen:
            found, mend = msg("Line {line} is listed twice.", line=line.line), msg("Keep one row for each line.")
            yield Problem(found, mend, "Lines", row=row, column="Line")
        seen.add(line.line)


def mechanism_problems(project: Project) -> Iterator[Problem]:
    """With every beam and every base pinned, only its own braces hold a storey."""
    if project.joint_types("beam") | project.joint_types("column") != {JointType.PINNED}:
        return
    pins = [number for number, row in enumerate(project.joint_rows, 1) if row.type == "pinned" and row.kind != "brace"]
    if not project.braced:
        found = msg(
            "Storey 1 is a mechanism before any load: every beam and every base is pinned, and it has no brace."
        )
        mend = msg("Make a bay's Joints rigid, fix the bases on the Lines sheet, or brace every storey.")
        if pins:
            mend = msg("Leave some joints or bases rigid or semi-rigid, or brace every storey.")
            yield Problem(found, mend, "Joints", row=pins[-1], column="Type")
        else:
            yield Problem(found, mend, "Bays", row=1, column="Joints")
        return
    braces = project.brace_cells
    bay = next(place for row in braces for place, cell in enumerate(row, 1) if cell)
    mend = msg(
        "Brace it; or, if the frame has moment joints, enter rigid under Joints on the Bays sheet. In a frame with "
        "any brace, empty Joints and Base cells mean pinned."
    )
    for storey, row in enumerate(braces, 1):
        if not any(row):
            found = msg(
                "Storey {storey} has no brace, and every beam and every base is pinned, so it is a mechanism.",
                storey=storey,
            )
            yield Problem(found, mend, "Braces", row=storey, column=f"Bay {bay}")


def axis_problems(project: Project) -> Iterator[Problem]:
    for row, line in enumerate(project.lines, 1):
        turned = ("column", line.line - 1) if line.axis == "weak" else None
        names = (entry.section for member, entry in project.schedule.items() if (member.kind, member.place) == turned)
        if section := next((name for name in names if name and project.catalogue.find(name).unknown), None):
            found = msg(
                "Line {line} is on its weak axis, but {section} lacks the dimensions that this needs.",
                line=line.line,
                section=section,
            )
            yield Problem(
                found, msg("Give its h, b, tw and tf on the Sections sheet."), "Lines", row=row, column="Axis"
            )
