"""The steel that is added to an existing structure: what it weighs, and the structure without it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar, cast

from ..errors import InputError, Problem
from ..sections import STEEL_DENSITY, Section
from ..sections.steels import Steel
from ..structure.graph import NONE, Brace
from ..structure.names import KINDS, Member, Named
from ..text import Term, msg
from .building import Building, FrameRow
from .entries import AnyEntry, Entry
from .frame import Frame
from .member_rows import with_entries
from .places import PlaceError
from .plan_schedule import named_ends, named_parts
from .project import JointRow, Project
from .schedule import NO_MEMBER, selected, selected_ends

AnyJob = TypeVar("AnyJob", Project, Building)
_SPREAD = 5.0  # of tf + r: the width of web that a beam's flange loads (EN 1993-1-8 6.2.6.2), which a doubler covers


class Addition(Term):
    MEMBER = msg("new member")
    PLATES = msg("flange plates")
    LINK = msg("vertical link")
    DOUBLER = msg("doubler plate")


class AddedItem(NamedTuple):
    member: Member
    what: Addition
    size: str  # a section's name, or a plate's width and thickness in mm
    steel: Steel
    pieces: int
    length: float  # of one piece, m
    mass: float  # kg


@dataclass(frozen=True)
class AddedSteel:
    items: tuple[AddedItem, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.items)

    @property
    def mass(self) -> float:
        """kg, on centre-line lengths."""
        return sum((item.mass for item in self.items), 0.0)

    @property
    def by_member(self) -> dict[Member, float]:
        masses: dict[Member, float] = {}
        for item in self.items:
            masses[item.member] = masses.get(item.member, 0.0) + item.mass
        return masses


def _plate(width: float, thickness: float) -> str:
    return f"{1e3 * width:.0f}x{round(1e3 * thickness, 6):g}"


def doubler_margin(column: Section) -> float:
    """How much longer a doubler plate is than its deepest beam is deep."""
    return _SPREAD * (column.tf + column.r)


def _doubler(frame: Frame, number: int, section: Section) -> Iterator[AddedItem]:
    """It fills the web, and runs past the deepest beam at that head."""
    graph = frame.layout.graph
    column = graph.columns[number]
    if column.doubler and column.doubler.steel.new:
        beams = [frame.chosen["beam"][k].h for k in graph.beams_at_heads[:, number].tolist() if k != NONE]
        width, thickness = section.h - 2 * section.tf, column.doubler.thickness
        length = max(beams, default=section.h) + doubler_margin(section)
        mass = STEEL_DENSITY * width * thickness * length
        yield AddedItem(column.name, Addition.DOUBLER, _plate(width, thickness), column.doubler.steel, 1, length, mass)


def added_in(frame: Frame) -> Iterator[AddedItem]:
    """In a frame, or in one view or grid line of a building."""
    graph = frame.layout.graph
    for kind in KINDS:
        for number, (part, section) in enumerate(zip(graph.parts(kind), frame.chosen[kind], strict=True)):
            if part.steel.new:
                pieces = int(graph.diagonals[:, number].sum()) if kind == "brace" else 1
                mass = pieces * part.length * section.bare.mass
                yield AddedItem(part.name, Addition.MEMBER, section.bare.name, part.steel, pieces, part.length, mass)
            if (plates := section.plates) and plates.steel.new:
                size, mass = _plate(plates.width, plates.thickness), part.length * (section.mass - section.bare.mass)
                yield AddedItem(part.name, Addition.PLATES, size, plates.steel, 2, part.length, mass)
            if isinstance(part, Brace) and (link := part.link) and link.vertical and link.steel.new:
                yield AddedItem(part.name, Addition.LINK, link.section.name, link.steel, 1, link.length, link.mass)
            if kind == "column":
                yield from _doubler(frame, number, section)


def _label(column: Member) -> tuple[int, str]:
    return column.storey, cast(Named, column.place).label


def added_steel(views: Sequence[Frame]) -> AddedSteel:
    """Of a frame, or of the two views of a building. A column is in both: the view of its web sizes its doubler."""
    if views[0].layout.purpose != "existing":
        return AddedSteel()
    if len(views) == 1:
        return AddedSteel(tuple(added_in(views[0])))
    named = {_label(column): column for column in views[0].layout.members("column")}
    items = []
    for view in views:
        graph = view.layout.graph
        for item in added_in(view):
            if item.member.kind != "column":
                items.append(item)
            elif not graph.weak[graph.index[item.member]]:
                items.append(item._replace(member=named[_label(item.member)]))
    return AddedSteel(tuple(sorted(items, key=lambda item: (KINDS.index(item.member.kind), item.member))))


def _as_built(entry: AnyEntry) -> AnyEntry:
    old: Entry = entry.replaces or entry
    return replace(
        entry,
        section=old.section,
        steel=old.steel,
        status=old.status,
        plates=old.plates and old.plates.as_built,
        doubler=old.doubler and old.doubler.as_built,
        replaces=None,
    )


def has_new_steel(job: Project | Building) -> bool:
    return job.is_existing and any(entry.has_new_steel for entry in job.schedule.values())


def _unknown_before() -> InputError:
    found = msg("A new beam or column stands where the section of the old one is not given.")
    mend = msg(
        "Enter the old section as for any other member. Then give the new Section, with Status new, in a later row "
        "of the Members sheet."
    )
    return InputError(Problem(found, mend))


def _names_a_joint(job: Project | Building, row: JointRow) -> bool:
    if row.kind == "brace":
        if isinstance(job, Project):
            return bool(selected(job, job.schedule, row))
        return bool(named_parts(job.plan, job.schedule, "brace", row))
    if isinstance(job, Project):
        return bool(selected_ends(job, job.schedule, row))
    with suppress(PlaceError):
        return bool(named_ends(job.plan, job.schedule, row))
    return False


def _building_without(building: Building) -> Building:
    entries = {part: _as_built(entry) for part, entry in building.schedule.items()}
    gone = {part for part, entry in entries.items() if entry.is_new}
    kept, frames = {part: entry for part, entry in entries.items() if part not in gone}, []
    for row in building.frames:
        if row.braces and not named_parts(building.plan, kept, "brace", row):
            frames += [replace(row, braces=None)] if row.joints else []
        else:
            frames.append(row)
    left = replace(building, frames=tuple(frames), member_rows=(), joint_rows=()).schedule
    frames += (
        FrameRow(part.where(building.plan), str(part.storey + 1), braces=NO_MEMBER) for part in sorted(gone & set(left))
    )
    return with_entries(replace(building, frames=tuple(frames)), kept)


def without_new_steel(job: AnyJob) -> AnyJob:
    """The structure as it stands: with no new brace or plate, and with the old member wherever one is replaced.

    Raises `InputError` where a new beam or column takes the place of one that is not known. What is left may be a
    mechanism, which validation then refuses.
    """
    if not has_new_steel(job):
        return job
    if any(_as_built(entry).is_new and not entry.pattern for entry in job.schedule.values()):
        raise _unknown_before()
    if isinstance(job, Building):
        old = _building_without(job)
    else:
        entries = ((member, _as_built(entry)) for member, entry in job.schedule.items())
        old = job.with_supports_stated().with_entries({member: e for member, e in entries if not e.is_new})
    return replace(old, joint_rows=tuple(row for row in old.joint_rows if _names_a_joint(old, row)))
