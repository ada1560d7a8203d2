"""Whether the joints, supports, axes and bracing make a structure that can be analysed."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.project import Project
from ..sections import Section
from ..sections.shapes import CUT_LENGTH, CUT_START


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
    if set(project.bay_joints) != {"pinned"} or "fixed" in project.line_bases:
        return
    if not project.braced:
        found = "Storey 1 is a mechanism before any load: every beam and every base is pinned, and it has no brace."
        mend = "Make a bay's Joints rigid, fix the bases on the Lines sheet, or brace every storey."
        yield Problem(found, mend, "Bays", row=1, column="Joints")
        return
    braces = project.grid("braces")
    bay = next(place for row in braces for place, cell in enumerate(row, 1) if cell)
    mend = (
        "Brace it; or, if the frame has moment joints, enter rigid under Joints on the Bays sheet. "
        "In a frame with any brace, empty Joints and Base cells mean pinned."
    )
    for storey, row in enumerate(braces, 1):
        if not any(row):
            found = f"Storey {storey} has no brace, and every beam and every base is pinned, so it is a mechanism."
            yield Problem(found, mend, "Braces", row=storey, column=f"Bay {bay}")


def cut_problems(project: Project) -> Iterator[Problem]:
    """One problem for each bay whose beams cannot have reduced sections."""
    for bay, joints in enumerate(project.bay_joints):
        if joints == "RBS" and (fault := next(_cut_faults(project, bay), None)):
            yield Problem(
                f"Bay {bay + 1} has RBS joints, but {fault[0]}.", fault[1], "Bays", row=bay + 1, column="Joints"
            )


def _cut_faults(project: Project, bay: int) -> Iterator[tuple[str, str]]:
    span, catalogue, axes = project.spans[bay], project.catalogue, project.line_axes
    for storey, (beams, columns) in enumerate(zip(project.grid("beams"), project.grid("columns"), strict=True), 1):
        name = beams[bay]
        shapes = (catalogue.find(name),) if name else catalogue.family(*project.settings.beam_family)
        beam = f"its beam at storey {storey}, {shapes[0]}," if name else "a shape of Beam family"
        faces = sum(
            (catalogue.find(column).b if axes[line] == "weak" else catalogue.find(column).h) / 2
            for line in (bay, bay + 1)
            if (column := columns[line])
        )
        if any(shape.shape != "I" for shape in shapes):
            yield f"{beam} is hollow", "Only the flanges of an I shape can be cut. Choose one, or rigid joints."
        elif "dimensions" in shapes[0].unknown:
            yield f"{beam} lacks its dimensions", "The cut needs h, b, tw and tf on the Sections sheet."
        elif span < (needed := faces + min(map(_shortest_cut_beam, shapes))):
            beam = beam if name else "even the smallest beam"
            found = f"{beam} needs a span of {needed:.2f} m for its two cuts, and has {span:g} m"
            yield found, "Choose rigid joints, or a shallower beam."


def _shortest_cut_beam(beam: Section) -> float:
    """Between the columns' faces: two cuts, and one depth of full section between them."""
    return 2 * (CUT_START * beam.b + CUT_LENGTH * beam.h) + beam.h


def axis_problems(project: Project) -> Iterator[Problem]:
    for row, line in enumerate(project.lines, 1):
        names = (columns[line.line - 1] for columns in project.grid("columns")) if line.axis == "weak" else ()
        if vague := [name for name in names if name and project.catalogue.find(name).unknown]:
            found = f"Line {line.line} is on its weak axis, but {vague[0]} lacks the dimensions that this needs."
            yield Problem(found, "Give its h, b, tw and tf on the Sections sheet.", "Lines", row=row, column="Axis")


def doubts(project: Project) -> Iterator[str]:
    if "RBS" not in project.joints and not project.settings.is_default("flange_cut"):
        yield "Flange cut is not used, because no bay has RBS under Joints."
