"""Lists of members and places, put into few words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal, assert_never

from ...elements.sites import Site
from ...model.frame import Kind, Member
from ...structure.names import Named
from ...text import joined, listed, msg, plural

_MOST_NAMED = 4


def some_of(names: Sequence[str]) -> str:
    """The first few, and how many more there are."""
    first, more = joined("; ", names[:_MOST_NAMED]), len(names) - _MOST_NAMED
    return msg("{first}; and {more} more", first=first, more=more) if more > 0 else first


def site_named(site: Site, direction: int) -> str:
    """A diagonal is named by what sway in that direction does to it."""
    if site.member.kind != "brace":
        return str(site)
    if (site.end == "rising") == (direction > 0):
        return msg("{brace}, tension diagonal", brace=site.member)
    return msg("{brace}, compression diagonal", brace=site.member)


def numbered(what: Literal["storey", "floor", "line", "bay"], places: Iterable[int]) -> str:
    """`storey 2`, `storeys 1 and 3` or `storeys 1 to 4`, from places counted from 0."""
    found = sorted({int(place) + 1 for place in places})
    numbers = listed(found)
    if len(found) > 2 and found[-1] - found[0] == len(found) - 1:
        numbers = msg("{first} to {last}", first=found[0], last=found[-1])
    match what:
        case "storey":
            return plural("storey {numbers}", "storeys {numbers}", len(found), numbers=numbers)
        case "floor":
            return plural("floor {numbers}", "floors {numbers}", len(found), numbers=numbers)
        case "line":
            return plural("line {numbers}", "lines {numbers}", len(found), numbers=numbers)
        case "bay":
            return plural("bay {numbers}", "bays {numbers}", len(found), numbers=numbers)
        case _:
            assert_never(what)


def _group_named(kind: Kind, places: Sequence[int], storeys: Sequence[int]) -> str:
    count = len(places) * len(storeys)
    where: str
    if labels := [place.label for place in places if isinstance(place, Named)]:
        few = labels[: 2 * _MOST_NAMED]
        more = [msg("{more} more", more=len(labels) - len(few))] if len(labels) > len(few) else []
        where = msg("{storeys} at {places}", storeys=numbered("storey", storeys), places=listed([*few, *more]))
    else:
        where = f"{numbered('storey', storeys)}, {numbered('line' if kind == 'column' else 'bay', places)}"
    match kind:
        case "beam":
            return plural("the beam of {where}", "the beams of {where}", count, where=where)
        case "column":
            return plural("the column of {where}", "the columns of {where}", count, where=where)
        case "brace":
            return plural("the brace of {where}", "the braces of {where}", count, where=where)
        case _:
            assert_never(kind)


def members_named(members: Iterable[Member]) -> str:
    """`the columns of storey 1, lines 1 to 3`. Storeys with the same places go together."""
    places: dict[tuple[Kind, int], list[int]] = {}
    for kind, storey, place in sorted(members):
        places.setdefault((kind, storey), []).append(place)
    storeys: dict[tuple[Kind, tuple[int, ...]], list[int]] = {}
    for (kind, storey), own in places.items():
        storeys.setdefault((kind, tuple(own)), []).append(storey)
    return some_of([_group_named(kind, own, rows) for (kind, own), rows in storeys.items()])
