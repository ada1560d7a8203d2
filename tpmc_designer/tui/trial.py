"""A what-if: the finished frame or building with some sections changed. It touches the input only when it is kept."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar, cast

from ..errors import InputError
from ..model.plan_schedule import Part
from ..model.project import Project
from ..structure.names import Member
from ..text import msg
from .kinds import Input, SameInput
from .versions import Version

_UPWARDS = ("column", "brace", "beam")
_FIRST = Member("column", 0, 0)


Key = TypeVar("Key", Member, Part)


def names_of(built: Input) -> dict[Any, str]:
    return {member: entry.section for member, entry in built.schedule.items() if entry.section}


@dataclass
class Trial(ABC, Generic[SameInput, Key]):
    """`built` has every section filled in. Each of `steps` is a whole project, with results of its own."""

    built: SameInput
    steps: list[Version] = field(default_factory=list)

    @property
    def project(self) -> SameInput:
        return cast(SameInput, self.steps[-1].project) if self.steps else self.built

    @property
    def changed(self) -> list[Key]:
        before = names_of(self.built)
        return [member for member, name in names_of(self.project).items() if name != before[member]]

    @property
    def version(self) -> Version | None:
        """None while every section is as it was."""
        return self.steps[-1] if self.changed else None

    @property
    @abstractmethod
    def chosen(self) -> list[Key]: ...

    @abstractmethod
    def give(self, names: Iterable[tuple[Key, str]]) -> None:
        """Take a step, in which these members have these sections."""

    def sections_chosen(self, project: SameInput) -> str:
        names = names_of(project)
        return ", ".join(dict.fromkeys(names[member] for member in self.chosen))

    def add_step(self, project: SameInput) -> None:
        self.steps.append(Version(project))
        for old in self.steps[:-3]:
            old.outcomes.clear()

    def step(self, by: int) -> None:
        """Each chosen member goes to the next heavier or lighter shape of its own family."""
        catalogue, names, stepped = self.built.catalogue, names_of(self.project), []
        for member in self.chosen:
            section = catalogue.find(names[member])
            if not section.family:
                raise InputError(
                    msg("{name} has no family to step through. Press Enter to name another section.", name=section.name)
                )
            family = catalogue.family(section.family)
            index = family.index(section) + by
            if not 0 <= index < len(family):
                if by > 0:
                    raise InputError(msg("{name} is the heaviest {family}.", name=section.name, family=section.family))
                raise InputError(msg("{name} is the lightest {family}.", name=section.name, family=section.family))
            stepped.append((member, family[index].name))
        self.give(stepped)


@dataclass
class FrameTrial(Trial[Project, Member]):
    member: Member = _FIRST
    whole_storey: bool = False

    @property
    def chosen(self) -> list[Member]:
        if not self.whole_storey:
            return [self.member]
        return [member for member in names_of(self.built) if member[:2] == self.member[:2]]

    def move(self, across: int, up: int) -> None:
        """Upwards, each storey has its columns, then its braces, then its beams."""
        members = names_of(self.built)
        levels = sorted({member[:2] for member in members}, key=lambda at: (at[1], _UPWARDS.index(at[0])))
        level = levels[min(max(levels.index(self.member[:2]) + up, 0), len(levels) - 1)]
        row = [member for member in members if member[:2] == level]
        nearest = min(range(len(row)), key=lambda index: abs(row[index].place - self.member.place))
        self.member = row[min(max(nearest + across, 0), len(row) - 1)]

    def give(self, names: Iterable[tuple[Member, str]]) -> None:
        entries = self.project.schedule
        changed = {member: replace(entries[member], section=name) for member, name in names}
        self.add_step(self.project.with_sections(entries | changed))
