"""Which members of a building share a section. Mirror images always do.

A *chain* is the groups that stand one above another, from the bottom.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import astuple
from functools import cached_property

import numpy as np

from ...model.formula import Array
from ...model.plan_schedule import Part
from ...sections import Section
from ...structure.names import KINDS, Member
from ..analysis.symmetry import plan_symmetries
from ..framing import BOTH
from ..layout import BuildingLayout

Group = tuple[Member, ...]
Chain = list[Group]


class _Likeness:
    def __init__(self, layout: BuildingLayout, kept: Mapping[Member, Section]) -> None:
        self.layout, self.framing, self.kept, self.schedule = layout, layout.framing, kept, layout.building.schedule
        self.frames = {(line.axis, line.number): {(line.axis, line.number)} for line in self.framing.frames}
        for symmetry in plan_symmetries(layout):
            for kind in ("beam", "brace"):
                members = self.framing.members[kind]
                for member, image in zip(members, symmetry.images[kind].tolist(), strict=True):
                    if (line := self._line(member)) in self.frames:
                        self.frames[line].add(self._line(members[image]))

    def _line(self, member: Member) -> tuple[int, int]:
        span = self.framing.parts[member].span
        return span.axis, span.line

    def _frame(self, line: tuple[int, int]) -> tuple[int, int] | None:
        """The same for a frame and its mirror image. None for a line that only carries gravity."""
        return min(self.frames[line]) if line in self.frames else None

    def _own(self, member: Member) -> tuple[object, ...]:
        entry = self.schedule[self.framing.parts[member]]
        return self.kept.get(member), entry.steel, tuple(sorted(str(astuple(joint)) for joint in entry.joints))

    def _loads(self, member: Member) -> tuple[float, ...]:
        cases, index = self.layout.loads.cases, self.framing.index[member]
        return tuple(round(float(case.beams[index]), 6) for case in cases)

    def _of_span(self, member: Member) -> tuple[object, ...]:
        """Of a beam or a brace. A beam with moment joints is like its neighbours of equal span, whatever its load."""
        part, length = self.framing.parts[member], round(self.framing.plan.length(self.framing.parts[member].span), 6)
        braces = (self.schedule.get(Part("brace", part.storey + up, part.at, part.axis)) for up in (0, 1))
        patterns = tuple(e and e.pattern and min(e.pattern.name, e.pattern.mirrored().name) for e in braces)
        frame = self._frame(self._line(member))
        if member.kind == "brace":
            return frame, length, patterns[0], *self._own(member)
        loads = () if self.schedule[part].takes_moment else self._loads(member)
        return frame, length, patterns, loads, *self._own(member)

    def _of_column(self, member: Member) -> tuple[object, ...]:
        """In a frame, by its part there, whatever it carries. Otherwise by the beams that meet its head."""
        part, meeting = self.framing.parts[member], []
        in_frames = self.framing.in_frames[:, self.framing.index[member._replace(storey=0)]]
        for axis in BOTH:
            before = (part.at[0] - (axis == 0), part.at[1] - (axis == 1))
            beams = (Part("beam", part.storey, start, axis) for start in (before, part.at))
            there = [(side, beam) for side, beam in zip((1, 0), beams, strict=True) if beam in self.schedule]
            role: tuple[object, ...] = ()
            if in_frames[axis]:
                joints = sum(self.schedule[beam].joints[side].takes_moment for side, beam in there)
                braces = sum(beam._replace(kind="brace") in self.schedule for _, beam in there)
                role = self._frame((axis, part.at[1 - axis])), joints, braces
            elif not in_frames.any():
                named = (self.framing.member_at[beam] for _, beam in there)
                role = tuple(sorted(str((self._of_span(beam), self._loads(beam))) for beam in named))
            meeting.append(str((axis == self.schedule[part].web, role)))
        return *self._own(member), tuple(sorted(meeting))

    def of(self, member: Member) -> tuple[object, ...]:
        return self._of_column(member) if member.kind == "column" else self._of_span(member)

    @cached_property
    def _centres(self) -> Array:
        """Of the mass, of the frames' columns, and of the braced bays'."""
        framing, points = self.framing, self.framing.column_points
        weights = framing.in_frames.sum(axis=0), np.bincount(framing.brace_columns.ravel(), minlength=len(points))
        return np.array([self.layout.masses.centre[0], *(np.average(points, 0, w) for w in weights if w.any())])

    @cached_property
    def _on_heads(self) -> Array:
        return self.framing.on_heads(self.layout.loads.seismic)

    def rank(self, stacks: list[list[Member]]) -> tuple[object, ...]:
        """An order of the chains that turning or mirroring the plan does not change, so that ties fall alike."""
        framing, kind = self.framing, stacks[0][0].kind
        feet = [framing.index[stack[0]] for stack in stacks]
        columns = [feet] if kind == "column" else getattr(framing, f"{kind}_columns")[:, feet]
        distances = np.linalg.norm(framing.column_points[columns][..., None, :] - self._centres, axis=-1).round(6)
        loads = round(float(self._on_heads[columns].sum()), 6)
        return kind, len(stacks[0]), sorted(distances.reshape(-1, len(self._centres)).tolist()), loads


def chains(layout: BuildingLayout, kept: Mapping[Member, Section]) -> list[Chain]:
    """Members are alike when they are alike in every storey. A chosen column runs on for `Splice every` storeys."""
    likeness, framing = _Likeness(layout, kept), layout.framing
    piece = int(layout.settings.splice_every) if layout.settings.buildable else 1
    stacks: dict[tuple[str, int], list[Member]] = {}
    for member in (member for kind in KINDS for member in framing.members[kind]):
        stacks.setdefault((member.kind, member.place), []).append(member)
    alike: dict[tuple[object, ...], list[list[Member]]] = {}
    for (kind, _), stack in stacks.items():
        alike.setdefault((kind, *((m.storey, likeness.of(m)) for m in stack)), []).append(stack)
    found = []
    for some in sorted(alike.values(), key=likeness.rank):
        chain: Chain = []
        for members in zip(*some, strict=True):
            below = chain[-1] if chain else ()
            runs_on = members[0].kind == "column" and 0 < len(below) < piece * len(some)
            if runs_on and members[0] not in kept and below[0] not in kept:
                chain[-1] += members
            else:
                chain.append(members)
        found.append(chain)
    return found
