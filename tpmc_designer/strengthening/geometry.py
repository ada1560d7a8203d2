"""Where the members stand. A frame is taken as one grid line along x, so that one search serves both."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import cast

from ..model.building import Building, FrameRow
from ..model.entries import Entry
from ..model.member_rows import with_entries
from ..model.place_words import cells, storeys_text
from ..model.plan_schedule import Part, PlanEntry, named_parts
from ..model.project import JointRow, Project
from ..model.schedule import selected
from ..model.strengthening import Key
from ..structure.joints import Fixity
from ..structure.names import Member
from ..structure.patterns import Pattern


def _rows_for_old_braces(job: Project | Building, row: JointRow) -> Iterator[JointRow]:
    """A row of `Joints` for all the braces must not name those that are added."""
    if row.kind != "brace":
        yield row
        return
    stacks: dict[str, list[int]] = {}
    if isinstance(job, Building):
        for part in named_parts(job.plan, job.schedule, "brace", row):
            stacks.setdefault(part.where(job.plan), []).append(part.storey)
    else:
        for member in selected(job, job.schedule, row):
            stacks.setdefault(f"Bay {member.place + 1}", []).append(member.storey)  # verbatim
    alike: dict[str, list[str]] = {}
    for where, storeys in stacks.items():
        alike.setdefault(storeys_text(storeys, len(job.storeys)), []).append(where)
    yield from (replace(row, where=cell, storeys=told) for told, places in alike.items() for cell in cells(places))


class Geometry:
    def __init__(self, job: Project | Building) -> None:
        rows = tuple(each for row in job.joint_rows for each in _rows_for_old_braces(job, row))
        self.job = replace(job.with_supports_stated() if isinstance(job, Project) else job, joint_rows=rows)
        self.entries: dict[Key, Entry] = dict(cast(Mapping[Key, Entry], self.job.schedule))
        self.axes = (0, 1) if isinstance(job, Building) else (0,)
        self.storeys = len(job.storeys)

    def axis(self, span: Key) -> int:
        """Of a beam or a brace."""
        return span.axis if isinstance(span, Part) else 0

    def columns(self, span: Key) -> tuple[Key, Key]:
        """On either side of a beam or a brace, in its storey."""
        if isinstance(span, Part):
            return Part("column", span.storey, span.at), Part("column", span.storey, span.span.end)
        return Member("column", span.storey, span.place), Member("column", span.storey, span.place + 1)

    def point(self, key: Key) -> tuple[float, float]:
        """On the plan: of a column, or of the start of a beam or a brace."""
        if isinstance(key, Part):
            return cast(Building, self.job).plan.point(key.at)
        return sum(cast(Project, self.job).spans[: key.place]), 0.0

    def offset(self, key: Key, axis: int) -> float:
        """Of its grid line along that axis."""
        return self.point(key)[1 - axis]

    def width(self, span: Key) -> float:
        start, end = map(self.point, self.columns(span))
        return end[self.axis(span)] - start[self.axis(span)]

    def length(self, key: Key, pattern: Pattern | None = None) -> float:
        """Of a beam, of a column, or of one diagonal."""
        height = self.job.storeys[key.storey].height
        if pattern:
            return float((height**2 + (pattern.reach * self.width(key)) ** 2) ** 0.5)
        return height if key.kind == "column" else self.width(key)

    def beams_in_web(self, column: Key) -> dict[Key, Fixity]:
        """Those at its head in the plane of its web, each with its joint there."""
        entry = self.entries[column]
        if isinstance(column, Member) and cast(Project, self.job).line_axes[column.place] == "weak":
            return {}
        web = entry.web if isinstance(entry, PlanEntry) else 0
        return {
            key: joint
            for key, beam in self.entries.items()
            if key.kind == "beam" and key.storey == column.storey and self.axis(key) == web
            for joint, end in zip(beam.joints, self.columns(key), strict=True)
            if end == column
        }

    def new_brace(self, pattern: Pattern) -> Entry:
        return (PlanEntry if isinstance(self.job, Building) else Entry)(None, pattern=pattern)

    def job_with(self, changed: Mapping[Key, Entry]) -> Project | Building:
        """With these members in place of its own, or beside them."""
        entries, job = self.entries | dict(changed), self.job
        if isinstance(job, Project):
            return job.with_entries(cast(Mapping[Member, Entry], entries))
        stacks: dict[tuple[str, str], list[int]] = {}
        for key in sorted(cast(set[Part], changed.keys() - self.entries.keys())):
            stacks.setdefault((key.where(job.plan), str(entries[key].pattern)), []).append(key.storey)
        rows = (
            FrameRow(where, storeys_text(storeys, self.storeys), braces=pattern)
            for (where, pattern), storeys in stacks.items()
        )
        return with_entries(replace(job, frames=(*job.frames, *rows)), cast(Mapping[Part, PlanEntry], entries))
