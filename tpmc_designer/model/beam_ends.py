"""The column that each end of a beam meets, from the input of a frame or of a building."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from ..structure.end_plates import EnteredPlate
from ..structure.names import Member
from .building import Building
from .entries import Entry
from .plan_schedule import Part
from .project import Project


class PlatedEnd(NamedTuple):
    """`key` is the beam's, in the job's schedule."""

    key: Any
    side: int
    plate: EnteredPlate
    beam: Entry
    column: Entry | None
    weak: bool  # the beam meets the column's web
    sides: int  # how many beams have a moment joint there, in this plane


def _meeting(job: Project | Building, beam: Any, side: int) -> tuple[Any, Any, bool]:
    """The keys of the column and of the beam beyond it, and whether the column is on its weak axis."""
    if isinstance(job, Project):
        column = Member("column", beam.storey, beam.place + side)
        return column, beam._replace(place=beam.place + 2 * side - 1), job.line_axes[column.place] == "weak"
    head = Part("column", beam.storey, beam.span.end if side else beam.at)
    before = (beam.at[0] - (beam.axis == 0), beam.at[1] - (beam.axis == 1))
    return head, beam._replace(at=head.at if side else before), job.schedule[head].web != beam.axis


def plated_ends(job: Project | Building) -> Iterator[PlatedEnd]:
    """Those with an end plate that was entered by its dimensions."""
    schedule: dict[Any, Any] = job.schedule
    for key, entry in schedule.items() if job.has_end_plates else ():
        for side, joint in enumerate(entry.joints):
            if joint.plate:
                column, beyond, weak = _meeting(job, key, side)
                sides = 1 + (beyond in schedule and schedule[beyond].joints[1 - side].takes_moment)
                yield PlatedEnd(key, side, joint.plate, entry, schedule.get(column), weak, sides)
