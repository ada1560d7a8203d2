"""What is known of each member, written back as a few plain rows of `Members`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from ..structure.names import Kind, Member
from . import place_words
from .entries import NEW, Entry, MemberRow
from .plan import AXES, Plan
from .plan_schedule import Part, PlanEntry

if TYPE_CHECKING:
    from .building import Building

_Rows = tuple[MemberRow, ...]  # of one member, with no place
_KINDS: tuple[Kind, ...] = ("column", "beam", "brace")


def _welded_rows(kind: Kind, entry: Entry) -> Iterator[MemberRow]:
    for plates in filter(None, (entry.plates.replaces, entry.plates) if entry.plates else ()):
        yield MemberRow(kind, steel=plates.steel, status=plates.status, plates=str(plates.size))
    for doubler in filter(None, (entry.doubler.replaces, entry.doubler) if entry.doubler else ()):
        yield MemberRow(kind, steel=doubler.steel, status=doubler.status, doubler_mm=doubler.size)


def _rows(kind: Kind, entry: Entry, in_grid: bool) -> Iterator[MemberRow]:
    """`in_grid` says that a grid holds its section, or that of the member which it replaces."""
    if entry.replaces:
        yield from _rows(kind, entry.replaces, in_grid)
        yield MemberRow(kind, section=entry.section, steel=entry.steel, status=NEW)
    else:
        row = MemberRow(kind, section=None if in_grid else entry.section, steel=entry.steel, status=entry.status)
        apart = entry.in_cell and row.section and row.status == NEW  # in one row they would say that it replaces one
        yield from (replace(row, status=None), MemberRow(kind, status=NEW)) if apart else (row,)
    yield from _welded_rows(kind, entry)
    yield MemberRow(kind, link_length=entry.link_length, link_section=entry.link_section)


def _filled(rows: Iterator[MemberRow]) -> _Rows:
    return tuple(row for row in rows if not row.is_idle)


def frame_rows(entries: Mapping[Member, Entry], storeys: int) -> Iterator[MemberRow]:
    """For a frame whose grids hold the sections. Places share rows if they are alike in the same storeys."""
    for kind in _KINDS:
        stacks: dict[tuple[_Rows, int], list[int]] = {}
        for member in sorted(member for member in entries if member.kind == kind):
            stacks.setdefault((_filled(_rows(kind, entries[member], True)), member.place), []).append(member.storey)
        alike: dict[tuple[_Rows, tuple[int, ...]], list[int]] = {}
        for (rows, place), levels in stacks.items():
            alike.setdefault((rows, tuple(levels)), []).append(place)
        word = "Line" if kind == "column" else "Bay"  # verbatim
        for (rows, some), places in alike.items():
            where, told = f"{word} {place_words.as_text(sorted(places))}", place_words.storeys_text(some, storeys)
            yield from (replace(row, where=where, storeys=told) for row in rows)


def _places(plan: Plan, parts: set[Part], existing: set[Part]) -> list[str]:
    """Members of one kind, as the cells of `Where`."""
    if parts == existing:
        return [place_words.ALL]
    if next(iter(parts)).kind == "column":
        names = place_words.column_names(plan, {part.at for part in parts}, {part.at for part in existing})
    else:
        names = place_words.span_names(plan, {part.span for part in parts}, {part.span for part in existing})
    return place_words.cells(names)


def _with_web(kind: Kind, entry: PlanEntry) -> _Rows:
    first, *others = _rows(kind, entry, False)
    return _filled(iter((replace(first, web_along=None if entry.web is None else AXES[entry.web]), *others)))


def building_rows(plan: Plan, entries: Mapping[Part, PlanEntry]) -> Iterator[MemberRow]:
    """Places share rows if they are alike in the same storeys.

    No row overrides that of another place, so the user can change any of them.
    """
    for kind in _KINDS:
        own = sorted(part for part in entries if part.kind == kind)
        stacks: dict[tuple[_Rows, Part], list[int]] = {}
        for part in own:
            stacks.setdefault((_with_web(kind, entries[part]), part._replace(storey=0)), []).append(part.storey)
        alike: dict[tuple[_Rows, tuple[int, ...]], set[Part]] = {}
        for (rows, place), levels in stacks.items():
            alike.setdefault((rows, tuple(levels)), set()).add(place)
        for (rows, storeys), places in alike.items():
            existing = {part._replace(storey=0) for part in own if part.storey in storeys}
            told = place_words.storeys_text(storeys, len(plan.floors))
            for where in _places(plan, places, existing):
                yield from (replace(row, where=where, storeys=told) for row in rows)


def with_entries(building: Building, entries: Mapping[Part, PlanEntry]) -> Building:
    """With `Members` written afresh, so that it says just this of each member."""
    return replace(building, member_rows=tuple(building_rows(building.plan, entries)))
