"""Whether the rows of `Joints` describe joints that can exist, and whether each RBS can be cut."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.project import JointRow, Project
from ..model.schedule import End, joints_by_row
from ..sections import Section
from ..sections.shapes import CUT_LENGTH, CUT_START
from ..structure.joints import Fixity, JointType
from ..structure.names import Member

_MOST_ELASTIC_ROTATION = 0.25  # rad, of Moment over Stiffness; real joints yield before 0.03
_SOFT, _STIFF = 1e3, 1e7  # kNm/rad; the stiffness of nearly every real joint lies between these
_STRONG = 2e4  # kNm; more than the plastic moment of any rolled shape


def _at(row: int, column: str, found: str, mend: str) -> Problem:
    return Problem(found, mend, "Joints", row=row, column=column)


def _named(end: End) -> str:
    member, side = end
    if member.kind == "column":
        return f"the base of line {member.place + 1}"
    return f"the {('left', 'right')[side]} end of the beam of storey {member.storey + 1}, bay {member.place + 1}"


def _rows_that_give(project: Project, name: str) -> dict[End, int]:
    """For each end, the last row that fills this cell for it."""
    rows = enumerate(joints_by_row(project), 1)
    return {end: number for number, (row, before) in rows if getattr(row, name) for end in before}


def joint_problems(project: Project) -> Iterator[Problem]:
    faults = {
        number: fault
        for number, (row, before) in enumerate(joints_by_row(project), 1)
        if (fault := _row_fault(row, before))
    }
    stiffened = _rows_that_give(project, "stiffness")
    for end, number in (_rows_that_give(project, "type") | stiffened).items():
        joint = project.schedule[end[0]].joints[end[1]]
        if joint.stiffness and (joint.moment or 0.0) > _MOST_ELASTIC_ROTATION * joint.stiffness:
            found = (
                f"With a Stiffness of {joint.stiffness:g} kNm/rad, no joint reaches a Moment of {joint.moment:g} kNm."
            )
            mend = "Check both units. A stiffness in kNm/mrad or MNm/rad must be multiplied by 1000."
            faults.setdefault(number, ("Stiffness", found, mend))
    for end, number in _rows_that_give(project, "type").items():
        joint = project.schedule[end[0]].joints[end[1]]
        if joint.type is JointType.SEMI_RIGID and not joint.stiffness:
            mend = "Enter its rotational stiffness in kNm/rad. For a stiff joint of partial strength, use Type rigid."
            faults.setdefault(number, ("Stiffness", f"Type is semi-rigid, but {_named(end)} has no Stiffness.", mend))
    for end, number in _rows_that_give(project, "moment").items():
        joint = project.schedule[end[0]].joints[end[1]]
        if joint.type is JointType.RBS and joint.moment:
            found = f"A Moment is given, but {_named(end)} is RBS, which needs a joint of full strength."
            mend = "Empty this cell, and check the joint for the actions in the report. Or choose another Type."
            faults.setdefault(number, ("Moment", found, mend))
    yield from (_at(number, *fault) for number, fault in sorted(faults.items()))


def _row_fault(row: JointRow, before: dict[End, Fixity]) -> tuple[str, str, str] | None:
    if row.kind == "base" and row.type == "RBS":
        mend = "Enter rigid, pinned or semi-rigid. For a cut in the columns, see Base dog-bones on the Project sheet."
        return "Type", "A base cannot be RBS, which is a cut in a beam.", mend
    if row.stiffness and row.type and row.type != "semi-rigid":
        found = f"A Stiffness is given, but Type is {row.type}."
        return "Stiffness", found, "Enter semi-rigid under Type, or empty this cell."
    if row.stiffness and not row.type:
        for end, joint in before.items():
            if joint.type in (JointType.PINNED, JointType.RBS):
                found = f"A Stiffness is given with no Type, but {_named(end)} is {joint.type}."
                return "Stiffness", found, "Enter semi-rigid under Type, or leave that joint out of this row."
    stays_pinned = not row.type and before and not any(joint.takes_moment for joint in before.values())
    if row.moment and (row.type == "pinned" or stays_pinned):
        found = "A Moment is given, but the joint is pinned, and a pin takes no moment."
        return "Moment", found, "Enter rigid or semi-rigid under Type, or empty this cell."
    return None


def cut_problems(project: Project) -> Iterator[Problem]:
    """One problem for each cell that asks for reduced sections in beams that cannot have them."""
    rows, problems = _rows_that_give(project, "type"), dict[tuple[str, int], Problem]()
    for member, entry in project.schedule.items():
        cut = [side for side, joint in enumerate(entry.joints) if joint.type is JointType.RBS]
        if member.kind != "beam" or not cut:
            continue
        row = max(rows.get((member, side), 0) for side in cut)
        sheet, number, column = ("Joints", row, "Type") if row else ("Bays", member.place + 1, "Joints")
        if (sheet, number) not in problems and (fault := _cut_fault(project, member, len(cut))):
            found = f"Bay {member.place + 1} has RBS joints, but {fault[0]}."
            problems[sheet, number] = Problem(found, fault[1], sheet, row=number, column=column)
    yield from (problems[place] for place in sorted(problems))


def _cut_fault(project: Project, member: Member, cuts: int) -> tuple[str, str] | None:
    span, catalogue, axes = project.spans[member.place], project.catalogue, project.line_axes
    name = project.schedule[member].section
    shapes = (catalogue.find(name),) if name else catalogue.family(*project.settings.beam_family)
    beam = f"its beam at storey {member.storey + 1}, {shapes[0]}," if name else "a shape of Beam family"
    faces = sum(
        (catalogue.find(column).b if axes[line] == "weak" else catalogue.find(column).h) / 2
        for line in (member.place, member.place + 1)
        if (column := project.schedule[Member("column", member.storey, line)].section)
    )
    if any(shape.shape != "I" for shape in shapes):
        return f"{beam} is hollow", "Only the flanges of an I shape can be cut. Choose one, or rigid joints."
    if "dimensions" in shapes[0].unknown:
        return f"{beam} lacks its dimensions", "The cut needs h, b, tw and tf on the Sections sheet."
    if span < (needed := faces + min(_shortest_cut_beam(shape, cuts) for shape in shapes)):
        beam = beam if name else "even the smallest beam"
        found = f"{beam} needs a span of {needed:.2f} m for its {'two cuts' if cuts > 1 else 'cut'}, and has {span:g} m"
        return found, "Choose rigid joints, or a shallower beam."
    return None


def _shortest_cut_beam(beam: Section, cuts: int) -> float:
    """Between the columns' faces: the cuts, and one depth of full section."""
    return cuts * (CUT_START * beam.b + CUT_LENGTH * beam.h) + beam.h


def doubts(project: Project) -> Iterator[str]:
    if not project.settings.is_default("flange_cut") and JointType.RBS not in project.joint_types("beam"):
        yield "Flange cut is not used, because no bay has RBS under Joints."
    for number, (row, before) in enumerate(joints_by_row(project), 1):
        entry = f"Entry {number} of the Joints sheet"
        if row.stiffness and row.stiffness < _SOFT:
            yield f"{entry} has a Stiffness of only {row.stiffness:g} kNm/rad. Check that it is not in kNm/mrad."
        if row.stiffness and row.stiffness > _STIFF:
            yield (
                f"{entry} has a Stiffness of {row.stiffness:g} kNm/rad, which is as good as rigid. "
                "Check that it is not in Nm/rad, kNmm/rad or Nmm/rad: if it is, the verdict may be unsafe."
            )
        if row.moment and row.moment > _STRONG:
            yield (
                f"{entry} has a Moment of {row.moment:g} kNm, which is more than any rolled shape resists. "
                "Check that it is not in Nm or kNmm: if it is, the verdict may be unsafe."
            )
        pins = row.type == "pinned" or (not row.type and not all(joint.takes_moment for joint in before.values()))
        if pins and (row.moment or row.rotation_capacity):
            yield f"{entry} names pinned joints. They stay pinned, and its values are not used for them."
