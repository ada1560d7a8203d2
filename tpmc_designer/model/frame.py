"""The frame that gets analysed: a layout with a section on every member."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..sections import Section
from .bracing import BraceCell
from .layout import KINDS, Kind, Layout, Member
from .loads import Gravity, from_top, to_lines
from .project import GRAVITY, Project

__all__ = ["KINDS", "Frame", "Kind", "Layout", "Member", "filled", "from_top", "to_lines"]


@dataclass(frozen=True, eq=False)
class Frame:
    """A layout with a section on every member. `dog_bones` is each base's plastic moment over its column's."""

    layout: Layout
    beams: tuple[tuple[Section, ...], ...]
    columns: tuple[tuple[Section, ...], ...]
    braces: tuple[tuple[Section | None, ...], ...]
    dog_bones: tuple[float, ...] = ()

    @classmethod
    def of(cls, layout: Layout, sections: Mapping[Member, Section]) -> Frame:
        """With `Self-weight`, the frame's layout carries the weight of these sections."""
        beams, columns = ([sections[member] for member in layout.members(kind)] for kind in KINDS[:2])
        braces: list[Section | None] = [None] * len(beams)
        for member in layout.members("brace"):
            braces[member.storey * layout.bays + member.place] = sections[member]

        def rows(flat: list, width: int) -> tuple:
            return tuple(tuple(flat[start : start + width]) for start in range(0, len(flat), width))

        frame = cls(layout, rows(beams, layout.bays), rows(columns, layout.lines), rows(braces, layout.bays))
        return replace(frame, layout=layout.carrying(frame.own_weight)) if layout.settings.self_weight else frame

    @property
    def own_weight(self) -> Gravity:
        """A beam's acts along it, and a column's at its head. The columns on either side share a brace's."""
        layout = self.layout
        beams, columns, pairs = (np.array([s.mass for s in self.sections(kind)]) * GRAVITY / 1e3 for kind in KINDS)
        braces = np.zeros((layout.storeys, layout.bays))
        braces[layout.braced_bays] = pairs * layout.steel_lengths("brace") / 2
        heads = (columns * layout.lengths("column")).reshape(layout.storeys, -1) + to_lines(braces, braces)
        return Gravity(beams.reshape(braces.shape), heads)

    def section(self, member: Member) -> Section:
        return getattr(self, member.kind + "s")[member.storey][member.place]

    def sections(self, kind: Kind) -> list[Section]:
        """In the order of `layout.members(kind)`."""
        return [section for row in getattr(self, kind + "s") for section in row if section]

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
        return sum(self.mass_of(kind) for kind in KINDS)

    @cached_property
    def symmetric(self) -> bool:
        """Whether the frame is its own mirror image, so that one sway direction tells of both."""
        layout = self.layout
        numbers = (layout.spans, layout.seismic.beams, layout.seismic.columns, np.array(self.dog_bones))
        rows = (layout.joints, layout.fixed_bases.tolist(), layout.weak_lines.tolist(), *self.beams, *self.columns)
        return (
            all(row == row[::-1] for row in (*rows, *self.braces))
            and all(row == tuple(p and p.mirrored() for p in row[::-1]) for row in layout.patterns)
            and all(bool((np.abs(values - values[..., ::-1]) <= 1e-9).all()) for values in numbers)
        )


def filled(project: Project, frame: Frame) -> Project:
    """The project with the frame's sections in every member cell. It keeps the purpose that it had.

    An existing frame with no brace also states its joints and bases, so that adding braces to it changes nothing else.
    """
    if project.settings.purpose == "existing" and not project.braced:
        project = project.with_supports_stated()
    braces = tuple(
        tuple(str(BraceCell(pattern, name)) if pattern else None for pattern, name in zip(*rows, strict=True))
        for rows in zip(frame.layout.patterns, frame.names("brace"), strict=True)
    )
    return replace(
        project,
        settings=replace(project.settings, purpose=project.setting("purpose")),
        beams=frame.names("beam"),
        columns=frame.names("column"),
        braces=braces if project.braced else (),
    )
