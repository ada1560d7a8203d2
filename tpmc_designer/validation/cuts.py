"""Whether each reduced beam section (RBS) can be cut."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..errors import Problem
from ..model.building import Building
from ..model.job import Job
from ..model.plan_schedule import Part, named_parts
from ..model.project import Project
from ..model.schedule import Entry
from ..sections import Section
from ..sections.shapes import CUT_LENGTH, CUT_START
from ..structure.joints import JointType
from ..structure.names import Member
from ..text import msg, plural
from .joints import rows_that_give


class _Beam(NamedTuple):
    section: str | None
    storey: int
    bay: str
    span: float
    cuts: int
    columns: list[tuple[str | None, bool]]  # at each end: the section, and whether the beam meets its weak axis


def _cut_sides(entry: Entry) -> list[int]:
    return [side for side, joint in enumerate(entry.joints) if joint.type is JointType.RBS]


def cut_problems(project: Project) -> Iterator[Problem]:
    """One problem for each cell that asks for reduced sections in beams that cannot have them."""
    rows, problems = rows_that_give(project, "type"), dict[tuple[str, int], Problem]()
    members, axes = project.schedule, project.line_axes
    for member, entry in members.items():
        if member.kind != "beam" or not (cut := _cut_sides(entry)):
            continue
        row, bay = max(rows.get((member, side), 0) for side in cut), member.place
        sheet, number, column = ("Joints", row, "Type") if row else ("Bays", bay + 1, "Joints")
        columns = [(members[Member("column", member.storey, k)].section, axes[k] == "weak") for k in (bay, bay + 1)]
        beam = _Beam(entry.section, member.storey, str(bay + 1), project.spans[bay], len(cut), columns)
        if (sheet, number) not in problems and (fault := _fault(project, beam)):
            problems[sheet, number] = Problem(*fault, sheet, row=number, column=column)
    yield from (problems[place] for place in sorted(problems))


def building_cut_problems(building: Building) -> Iterator[Problem]:
    """As `cut_problems`."""
    plan, members = building.plan, building.schedule
    rows, problems = rows_that_give(building, "type"), dict[tuple[str, int], Problem]()
    frames = (entry for entry in enumerate(building.frames, 1) if entry[1].joints == "RBS")
    asked = {part: number for number, frame in frames for part in named_parts(plan, members, "beam", frame)}
    for part, entry in members.items():
        if part.kind != "beam" or not (cut := _cut_sides(entry)):
            continue
        row = max(rows.get((part, side), 0) for side in cut)
        sheet, number, column = ("Joints", row, "Type") if row else ("Frames", asked[part], "Joints")
        ends = (members[Part("column", part.storey, at)] for at in (part.at, part.span.end))
        columns = [(end.section, end.web != part.axis) for end in ends]
        beam = _Beam(entry.section, part.storey, part.where(plan), plan.length(part.span), len(cut), columns)
        if (sheet, number) not in problems and (fault := _fault(building, beam)):
            problems[sheet, number] = Problem(*fault, sheet, row=number, column=column)
    yield from (problems[place] for place in sorted(problems))


def _fault(project: Job, asked: _Beam) -> tuple[str, str] | None:
    catalogue, (name, storey, bay, span, cuts, columns) = project.catalogue, asked
    shapes = (catalogue.find(name),) if name else catalogue.family(*project.settings.beam_family)
    if name:
        beam = msg("its beam at storey {storey}, {section},", storey=storey + 1, section=shapes[0].name)
    else:
        beam = msg("a shape of Beam family")
    if any(shape.shape != "I" for shape in shapes):
        found = msg("Bay {bay} has RBS joints, but {beam} is hollow.", bay=bay, beam=beam)
        return found, msg("Only the flanges of an I shape can be cut. Choose one, or rigid joints.")
    if "dimensions" in shapes[0].unknown:
        found = msg("Bay {bay} has RBS joints, but {beam} lacks its dimensions.", bay=bay, beam=beam)
        return found, msg("The cut needs h, b, tw and tf on the Sections sheet.")
    faces = sum(
        (catalogue.find(column).b if weak else catalogue.find(column).h) / 2 for column, weak in columns if column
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
