"""A grid line of a building, seen from the side as a frame."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ..model.building import Building
from ..model.plan_schedule import Part, PlanEntry
from ..model.project import Storey
from ..structure.names import Member


@dataclass(frozen=True)
class Side:
    """The grid line `number` of those that run along `axis`, cut to the length that has columns."""

    building: Building
    axis: int
    number: int

    @property
    def name(self) -> str:
        return self.building.plan.line_name(self.axis, self.number)

    @property
    def storeys(self) -> tuple[Storey, ...]:
        return self.building.storeys[: max(part.storey for part in self.members) + 1]

    @cached_property
    def members(self) -> dict[Part, Member]:
        """Each of the building's parts on this line, as a member of the frame."""
        parts = [
            part
            for part in self.building.schedule
            if part.at[1 - self.axis] == self.number and (part.kind == "column" or part.axis == self.axis)
        ]
        first = min((part.at[self.axis] for part in parts), default=0)
        return {part: Member(part.kind, part.storey, part.at[self.axis] - first) for part in parts}

    @cached_property
    def schedule(self) -> dict[Member, PlanEntry]:
        return {member: self.building.schedule[part] for part, member in self.members.items()}

    @property
    def line_names(self) -> tuple[str, ...]:
        places = [part.at[self.axis] for part in self.members]
        return self.building.plan.names[self.axis][min(places) : max(places) + 1]

    @property
    def weak_columns(self) -> set[Member]:
        return {member for member, entry in self.schedule.items() if entry.web == 1 - self.axis}

    @property
    def is_frame(self) -> bool:
        return any(e.pattern or (member.kind == "beam" and e.takes_moment) for member, e in self.schedule.items())


def sides(building: Building) -> list[Side]:
    """The frames first, and then the lines of gravity framing."""
    every = (Side(building, axis, number) for axis in (0, 1) for number in range(len(building.plan.names[1 - axis])))
    return sorted((side for side in every if side.members), key=lambda side: not side.is_frame)
