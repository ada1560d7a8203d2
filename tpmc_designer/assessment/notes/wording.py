"""Lists of members and places, put into few words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...analysis.hinges import Site
from ...model.frame import Kind, Member

_MOST_NAMED = 4


def some_of(names: list[str]) -> str:
    """The first few, and how many more there are."""
    more = f"; and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return "; ".join(names[:_MOST_NAMED]) + more


def listed(words: Sequence[str]) -> str:
    """a, b and c."""
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def site_named(site: Site, direction: int) -> str:
    """A diagonal is named by what sway in that direction does to it."""
    if site.member.kind != "brace":
        return str(site)
    return f"{site.member}, {'tension' if (site.end == 'rising') == (direction > 0) else 'compression'} diagonal"


def numbered(word: str, places: Iterable[int]) -> str:
    """`storey 2`, `storeys 1 and 3` or `storeys 1 to 4`, from places counted from 0."""
    numbers = sorted({int(place) + 1 for place in places})
    if len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1:
        return f"{word}s {numbers[0]} to {numbers[-1]}"
    return f"{word}{'s' * (len(numbers) > 1)} {listed([str(number) for number in numbers])}"


def members_named(members: Iterable[Member]) -> str:
    """`the columns of storey 1, lines 1 to 3`. Storeys with the same places go together."""
    places: dict[tuple[Kind, int], list[int]] = {}
    for kind, storey, place in sorted(members):
        places.setdefault((kind, storey), []).append(place)
    storeys: dict[tuple[Kind, tuple[int, ...]], list[int]] = {}
    for (kind, storey), own in places.items():
        storeys.setdefault((kind, tuple(own)), []).append(storey)
    return some_of(
        [
            f"the {kind}{'s' * (len(own) * len(rows) > 1)} of {numbered('storey', rows)}, "
            + numbered("line" if kind == "column" else "bay", own)
            for (kind, own), rows in storeys.items()
        ]
    )
