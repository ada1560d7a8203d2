"""Whether each reduced beam section (RBS) can be cut."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.project import Project
from ..sections import Section
from ..sections.shapes import CUT_LENGTH, CUT_START
from ..structure.joints import JointType
from ..structure.names import Member
from ..text import msg, plural
from .joints import rows_that_give


def cut_problems(project: Project) -> Iterator[Problem]:
    """One problem for each cell that asks for reduced sections in beams that cannot have them."""
    rows, problems = rows_that_give(project, "type"), dict[tuple[str, int], Problem]()
    for member, entry in project.schedule.items():
        cut = [side for side, joint in enumerate(entry.joints) if joint.type is JointType.RBS]
        if member.kind != "beam" or not cut:
            continue
        row = max(rows.get((member, side), 0) for side in cut)
        sheet, number, column = ("Joints", row, "Type") if row else ("Bays", member.place + 1, "Joints")
        if (sheet, number) not in problems and (fault := _fault(project, member, len(cut))):
            problems[sheet, number] = Problem(*fault, sheet, row=number, column=column)
    yield from (problems[place] for place in sorted(problems))


def _fault(project: Project, member: Member, cuts: int) -> tuple[str, str] | None:
    span, catalogue, axes = project.spans[member.place], project.catalogue, project.line_axes
    name, bay = project.schedule[member].section, member.place + 1
    shapes = (catalogue.find(name),) if name else catalogue.family(*project.settings.beam_family)
    if name:
        beam = msg("its beam at storey {storey}, {section},", storey=member.storey + 1, section=shapes[0].name)
    else:
        beam = msg("a shape of Beam family")
    if any(shape.shape != "I" for shape in shapes):
        found = msg("Bay {bay} has RBS joints, but {beam} is hollow.", bay=bay, beam=beam)
        return found, msg("Only the flanges of an I shape can be cut. Choose one, or rigid joints.")
    if "dimensions" in shapes[0].unknown:
        found = msg("Bay {bay} has RBS joints, but {beam} lacks its dimensions.", bay=bay, beam=beam)
        return found, msg("The cut needs h, b, tw and tf on the Sections sheet.")
    faces = sum(
        (catalogue.find(column).b if axes[line] == "weak" else catalogue.find(column).h) / 2
        for line in (member.place, member.place + 1)
        if (column := project.schedule[Member("column", member.storey, line)].section)
    )
    if span >= (needed := faces + min(_shortest_beam(shape, cuts) for shape in shapes)):
        return None
    found = plural(
        "Bay {bay} has RBS joints, but {beam} needs a span of {needed:.2f} m for its cut, and has {span:g} m.",
        "Bay {bay} has RBS joints, but {beam} needs a span of {needed:.2f} m for its two cuts, and has {span:g} m.",
        cuts, bay=bay, beam=beam if name else msg("even the smallest beam"), needed=needed, span=span,
    )  # fmt: skip
    return found, msg("Choose rigid joints, or a shallower beam.")


def _shortest_beam(beam: Section, cuts: int) -> float:
    """Between the columns' faces: the cuts, and one depth of full section."""
    return cuts * (CUT_START * beam.b + CUT_LENGTH * beam.h) + beam.h
