"""A what-if: the finished frame with some sections changed. It touches the input only when it is kept."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from ..errors import InputError
from ..model.project import Project
from ..text import msg
from . import edits
from .picture import Place, section_names
from .versions import Version

_UPWARDS = ("column", "brace", "beam")


def names_of(built: Project) -> dict[Place, str]:
    return {place: name for place, name in section_names(built).items() if name}


@dataclass
class Trial:
    """`built` has every section filled in. Each of `steps` is a whole project, with results of its own."""

    built: Project
    member: Place = ("column", 0, 0)
    whole_storey: bool = False
    steps: list[Version] = field(default_factory=list)

    @property
    def project(self) -> Project:
        return self.steps[-1].project if self.steps else self.built

    @property
    def changed(self) -> list[Place]:
        before = names_of(self.built)
        return [place for place, name in names_of(self.project).items() if name != before[place]]

    @property
    def version(self) -> Version | None:
        """None while the frame is as it was."""
        return self.steps[-1] if self.changed else None

    @property
    def chosen(self) -> list[Place]:
        if not self.whole_storey:
            return [self.member]
        return [place for place in names_of(self.built) if place[:2] == self.member[:2]]

    def move(self, across: int, up: int) -> None:
        """Upwards, each storey has its columns, then its braces, then its beams."""
        places = names_of(self.built)
        levels = sorted({place[:2] for place in places}, key=lambda at: (at[1], _UPWARDS.index(at[0])))
        level = levels[min(max(levels.index(self.member[:2]) + up, 0), len(levels) - 1)]
        row = [place for place in places if place[:2] == level]
        nearest = min(range(len(row)), key=lambda index: abs(row[index][2] - self.member[2]))
        self.member = row[min(max(nearest + across, 0), len(row) - 1)]

    def step(self, by: int) -> None:
        """Each chosen member goes to the next heavier or lighter shape of its own family."""
        catalogue, names, stepped = self.built.catalogue, names_of(self.project), []
        for place in self.chosen:
            section = catalogue.find(names[place])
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
            stepped.append((place, family[index].name))
        self.give(stepped)

    def give(self, names: Iterable[tuple[Place, str]]) -> None:
        grid = {place[1:]: name for place, name in names}
        if self.member[0] == "brace":
            cells = self.built.brace_cells
            grid = {(s, n): str(cell._replace(section=name)) for (s, n), name in grid.items() if (cell := cells[s][n])}
        self.steps.append(Version(edits.with_members(self.project, f"{self.member[0]}s", grid)))
        for old in self.steps[:-3]:
            old.outcomes.clear()
