"""The sections of a whole building, written as a few plain rows of `Members`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ..structure.names import Kind
from . import place_words
from .plan import AXES, Plan
from .plan_schedule import Part
from .project import MemberRow

_Choice = tuple[str, int | None]  # a section's name, and the axis of a column's web
_KINDS: tuple[Kind, ...] = ("column", "beam", "brace")


def _places(plan: Plan, parts: set[Part], existing: set[Part]) -> list[str]:
    """Members of one kind, as the cells of `Where`."""
    if parts == existing:
        return [place_words.ALL]
    if next(iter(parts)).kind == "column":
        names = place_words.column_names(plan, {part.at for part in parts}, {part.at for part in existing})
    else:
        names = place_words.span_names(plan, {part.span for part in parts}, {part.span for part in existing})
    return place_words.cells(names)


def member_rows(plan: Plan, chosen: Mapping[Part, _Choice]) -> Iterator[MemberRow]:
    """Places share a row if they have one section in the same storeys.

    No row overrides another, so the user can change any of them.
    """
    for kind in _KINDS:
        own = sorted(part for part in chosen if part.kind == kind)
        stacks: dict[tuple[_Choice, Part], list[int]] = {}
        for part in own:
            stacks.setdefault((chosen[part], part._replace(storey=0)), []).append(part.storey)
        alike: dict[tuple[_Choice, tuple[int, ...]], set[Part]] = {}
        for (choice, place), levels in stacks.items():
            alike.setdefault((choice, tuple(levels)), set()).add(place)
        for ((section, web), storeys), places in alike.items():
            existing = {part._replace(storey=0) for part in own if part.storey in storeys}
            told = place_words.storeys_text(storeys, len(plan.floors))
            for where in _places(plan, places, existing):
                yield MemberRow(kind, where, told, section, None, None if web is None else AXES[web])
