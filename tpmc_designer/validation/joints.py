"""Whether the rows of `Joints` describe joints that can exist."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..errors import Problem
from ..model.building import Building
from ..model.plan_schedule import plan_joints_by_row
from ..model.project import JointRow, Project
from ..model.schedule import joints_by_row
from ..structure.joints import Fixity, JointType
from ..text import msg

_MOST_ELASTIC_ROTATION = 0.25  # rad, of Moment over Stiffness; real joints yield before 0.03
_SOFT, _STIFF = 1e3, 1e7  # kNm/rad; the stiffness of nearly every real joint lies between these
_STRONG = 2e4  # kNm; more than the plastic moment of any rolled shape

End = tuple[Any, int]  # a key of the job's schedule, and the side of that member


def _by_row(project: Project | Building) -> list[tuple[JointRow, dict[End, Fixity]]]:
    return plan_joints_by_row(project) if isinstance(project, Building) else joints_by_row(project)


def _joint(project: Project | Building, end: End) -> Fixity:
    return project.schedule[end[0]].joints[end[1]]


def _at(row: int, column: str, found: str, mend: str) -> Problem:
    return Problem(found, mend, "Joints", row=row, column=column)


def end_named(project: Project | Building, end: End) -> str:
    member, side = end
    if isinstance(project, Building):
        where, crossing = member.where(project.plan), project.plan.name(member.span.end if side else member.at)
        if member.kind == "column":
            return msg("the base of {where}", where=where)
        beam = {"where": where, "storey": member.storey + 1}
        return msg("the end at {crossing} of the beam {where} of storey {storey}", crossing=crossing, **beam)
    if member.kind == "column":
        return msg("the base of line {line}", line=member.place + 1)
    beam = {"storey": member.storey + 1, "bay": member.place + 1}
    if side:
        return msg("the right end of the beam of storey {storey}, bay {bay}", **beam)
    return msg("the left end of the beam of storey {storey}, bay {bay}", **beam)


def rows_that_give(project: Project | Building, name: str) -> dict[End, int]:
    """For each end, the last row that fills this cell for it."""
    rows = enumerate(_by_row(project), 1)
    return {end: number for number, (row, before) in rows if getattr(row, name) for end in before}


def joint_problems(project: Project | Building) -> Iterator[Problem]:
    faults = {
        number: fault
        for number, (row, before) in enumerate(_by_row(project), 1)
        if (fault := _row_fault(project, row, before))
    }
    stiffened = rows_that_give(project, "stiffness")
    for end, number in (rows_that_give(project, "type") | stiffened).items():
        joint = _joint(project, end)
        if joint.stiffness and (joint.moment or 0.0) > _MOST_ELASTIC_ROTATION * joint.stiffness:
            found = msg(
                "With a Stiffness of {stiffness:g} kNm/rad, no joint reaches a Moment of {moment:g} kNm.",
                stiffness=joint.stiffness,
                moment=joint.moment,
            )
            mend = msg("Check both units. A stiffness in kNm/mrad or MNm/rad must be multiplied by 1000.")
            faults.setdefault(number, ("Stiffness", found, mend))
    for end, number in rows_that_give(project, "type").items():
        joint = _joint(project, end)
        if joint.type is JointType.SEMI_RIGID and not (joint.stiffness or joint.plate):
            mend = msg(
                "Enter its rotational stiffness in kNm/rad. For a stiff joint of partial strength, use Type rigid."
            )
            faults.setdefault(
                number,
                (
                    "Stiffness",
                    msg("Type is semi-rigid, but {end} has no Stiffness.", end=end_named(project, end)),
                    mend,
                ),
            )
    for end, number in rows_that_give(project, "moment").items():
        joint = _joint(project, end)
        if joint.type is JointType.RBS and joint.moment:
            found = msg(
                "A Moment is given, but {end} is RBS, which needs a joint of full strength.",
                end=end_named(project, end),
            )
            mend = msg("Empty this cell, and check the joint for the actions in the report. Or choose another Type.")
            faults.setdefault(number, ("Moment", found, mend))
    yield from (_at(number, *fault) for number, fault in sorted(faults.items()))


def _row_fault(project: Project | Building, row: JointRow, before: dict[End, Fixity]) -> tuple[str, str, str] | None:
    if row.kind == "base" and row.type == "RBS":
        mend = msg(
            "Enter rigid, pinned or semi-rigid. For a cut in the columns, see Base dog-bones on the Project sheet."
        )
        if isinstance(project, Building):
            mend = msg("Enter rigid, pinned or semi-rigid.")
        return "Type", msg("A base cannot be RBS, which is a cut in a beam."), mend
    if row.stiffness and row.type and row.type != "semi-rigid":
        found = msg("A Stiffness is given, but Type is {type}.", type=row.type)
        return "Stiffness", found, msg("Enter semi-rigid under Type, or empty this cell.")
    if row.stiffness and not (row.type or row.end_plate):
        for end, joint in before.items():
            if joint.type in (JointType.PINNED, JointType.RBS):
                found = msg(
                    "A Stiffness is given with no Type, but {end} is {type}.",
                    end=end_named(project, end),
                    type=joint.type.value,
                )
                return "Stiffness", found, msg("Enter semi-rigid under Type, or leave that joint out of this row.")
    stays_pinned = (
        not (row.type or row.end_plate) and before and not any(joint.takes_moment for joint in before.values())
    )
    if row.moment and (row.type == "pinned" or stays_pinned):
        found = msg("A Moment is given, but the joint is pinned, and a pin takes no moment.")
        return "Moment", found, msg("Enter rigid or semi-rigid under Type, or empty this cell.")
    return None


def doubts(project: Project | Building) -> Iterator[str]:
    types = (joint.type for entry in project.schedule.values() for joint in entry.joints)
    if not project.settings.is_default("flange_cut") and JointType.RBS not in types:
        yield msg("Flange cut is not used, because no bay has RBS under Joints.")
    for number, (row, before) in enumerate(_by_row(project), 1):
        if row.stiffness and row.stiffness < _SOFT:
            yield msg(
                "Entry {number} of the Joints sheet has a Stiffness of only {stiffness:g} kNm/rad. Check that it is "
                "not in kNm/mrad.",
                number=number,
                stiffness=row.stiffness,
            )
        if row.stiffness and row.stiffness > _STIFF:
            yield msg(
                "Entry {number} of the Joints sheet has a Stiffness of {stiffness:g} kNm/rad, which is as good as "
                "rigid. Check that it is not in Nm/rad, kNmm/rad or Nmm/rad: if it is, the verdict may be unsafe.",
                number=number,
                stiffness=row.stiffness,
            )
        if row.moment and row.moment > _STRONG:
            yield msg(
                "Entry {number} of the Joints sheet has a Moment of {moment:g} kNm, which is more than any rolled "
                "shape resists. Check that it is not in Nm or kNmm: if it is, the verdict may be unsafe.",
                number=number,
                moment=row.moment,
            )
        pins = row.type == "pinned" or (
            not (row.type or row.end_plate) and not all(joint.takes_moment for joint in before.values())
        )
        if pins and (row.moment or row.rotation_capacity):
            yield msg(
                "Entry {number} of the Joints sheet names pinned joints. They stay pinned, and its values are not "
                "used for them.",
                number=number,
            )
