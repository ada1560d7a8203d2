"""The frame that gets analysed: a layout with a section on every member."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..sections import Section
from ..structure.loads import Gravity, from_top
from ..structure.names import KINDS, Kind, Member
from .layout import Layout
from .project import GRAVITY, Project

__all__ = ["KINDS", "Frame", "Kind", "Layout", "Member", "filled", "from_top"]

Grid = tuple[tuple[Section | None, ...], ...]


@dataclass(frozen=True, eq=False)
class Frame:
    """A layout with a section on every member. `dog_bones` is each base's plastic moment over its column's."""

    layout: Layout
    chosen: dict[Kind, tuple[Section, ...]]  # in the order of `layout.members(kind)`
    dog_bones: tuple[float, ...] = ()

    @classmethod
    def of(cls, layout: Layout, sections: Mapping[Member, Section]) -> Frame:
        """With `Self-weight`, the frame's layout carries the weight of these sections."""
        frame = cls(layout, {kind: tuple(sections[member] for member in layout.members(kind)) for kind in KINDS})
        return replace(frame, layout=layout.carrying(frame.own_weight)) if layout.settings.self_weight else frame

    @property
    def own_weight(self) -> Gravity:
        """A beam's acts along it, and a column's at its head. The columns on either side share a brace's."""
        layout = self.layout
        beams, columns, pairs = (np.array([s.mass for s in self.sections(kind)]) * GRAVITY / 1e3 for kind in KINDS)
        halves = np.tile(pairs * layout.steel_lengths("brace") / 2, 2)
        of_braces = np.bincount(layout.graph.brace_columns.ravel(), halves, len(columns))
        return Gravity(beams, columns * layout.lengths("column") + of_braces)

    def section(self, member: Member) -> Section:
        return self.chosen[member.kind][self.layout.index(member)]

    def sections(self, kind: Kind) -> list[Section]:
        """In the order of `layout.members(kind)`."""
        return list(self.chosen[kind])

    @cached_property
    def beams(self) -> Grid:
        """`[storey][bay]`, with None where there is no member."""
        return self.layout.rows("beam", self.chosen["beam"])

    @cached_property
    def columns(self) -> Grid:
        return self.layout.rows("column", self.chosen["column"])

    @cached_property
    def braces(self) -> Grid:
        return self.layout.rows("brace", self.chosen["brace"])

    def items(self) -> Iterator[tuple[Member, Section]]:
        for kind in KINDS:
            yield from zip(self.layout.members(kind), self.sections(kind), strict=True)

    def names(self, kind: Kind) -> tuple[tuple[str | None, ...], ...]:
        return tuple(tuple(s.name if s else None for s in row) for row in getattr(self, kind + "s"))

    def mass_of(self, kind: Kind) -> float:
        """kg of steel, on centre-line lengths."""
        return float(self.layout.steel_lengths(kind) @ np.array([section.mass for section in self.sections(kind)]))

    @property
    def steel_mass(self) -> float:
        return sum(self.mass_of(kind) for kind in KINDS) + sum(link.mass for link in self.layout.graph.links)

    @cached_property
    def symmetric(self) -> bool:
        """Whether the frame is its own mirror image, so that one sway direction tells of both."""
        mirror, loads = self.layout.graph.mirror, self.layout.loads.seismic
        if mirror is None:
            return False
        cuts = np.array(self.dog_bones)
        pairs = (
            (loads.beams, loads.beams[mirror["beam"]]),
            (loads.columns, loads.columns[mirror["column"]]),
            (cuts, cuts[::-1]),
        )
        return all((np.abs(one - other) <= 1e-9).all() for one, other in pairs) and all(
            sections == tuple(sections[k] for k in mirror[kind].tolist()) for kind, sections in self.chosen.items()
        )


def filled(project: Project, frame: Frame) -> Project:
    """The project with the frame's sections in every member cell. It keeps the purpose that it had.

    An existing frame with no brace also states its joints and bases, so that adding braces to it changes nothing else.
    """
    if project.settings.purpose == "existing" and not project.braced:
        project = project.with_supports_stated()
    schedule, existing = project.schedule, project.is_existing
    entries = {member: schedule[member].built(section.bare.name, existing) for member, section in frame.items()}
    entries |= {each.name: entries[each.name].with_link(each.link) for each in frame.layout.graph.braces if each.link}
    built = project.with_sections(entries)
    return replace(built, settings=replace(project.settings, purpose=project.setting("purpose")))
