"""Many places of a building in few words, so that like members can share a row."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from ...model.plan import Crossing, Plan, Span
from ...text import joined, msg
from ..table import Table, ranges

_MOST_CROSSINGS = 8  # that are named one by one


class Placed(NamedTuple):
    """What has the same `key` may share a row."""

    storey: int  # from 1
    where: str
    key: Hashable


class Fold(NamedTuple):
    storeys: str
    where: str
    numbers: list[int]  # of the entries that it stands for


@lru_cache(maxsize=2)
def _by_name(plan: Plan) -> dict[str, Crossing | Span]:
    places: list[Crossing | Span] = [*plan.columns(0), *plan.spans(0)]
    return {plan.name(place): place for place in places}


def _runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    """The first and the last of each run of consecutive numbers."""
    for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        found = [number for _, number in run]
        yield found[0], found[-1]


def _spans_named(plan: Plan, spans: Collection[Span]) -> Iterator[str]:
    for axis, line in sorted({(span.axis, span.line) for span in spans}):
        for first, last in _runs(span.start[axis] for span in spans if (span.axis, span.line) == (axis, line)):
            start, end = ((line, at) if axis else (at, line) for at in (first, last + 1))
            yield f"{plan.name(start)}-{plan.name(end)}"


def _crossings_named(plan: Plan, crossings: Collection[Crossing]) -> Iterator[str]:
    for j in sorted({j for _, j in crossings}):
        for first, last in _runs(i for i, line in crossings if line == j):
            if last - first > 1 and len(crossings) > _MOST_CROSSINGS:
                yield msg("{first} to {last}", first=plan.name((first, j)), last=plan.name((last, j)))
            else:
                yield from (plan.name((i, j)) for i in range(first, last + 1))


def places_named(plan: Plan, names: Iterable[str]) -> str:
    """Spans that follow each other on a line become one range, as `B1-B4`. Many columns become `B1 to B4`."""
    places = [_by_name(plan)[name] for name in dict.fromkeys(names)]
    spans = [place for place in places if isinstance(place, Span)]
    crossings = [place for place in places if not isinstance(place, Span)]
    return joined(", ", [*_crossings_named(plan, crossings), *_spans_named(plan, spans)])


def folds(plan: Plan, entries: Sequence[Placed]) -> list[Fold]:
    """Places share a row if they have one key in the same storeys. The rows keep the order of the entries."""
    stacks: dict[tuple[Hashable, str], list[int]] = {}
    for number, entry in enumerate(entries):
        stacks.setdefault((entry.key, entry.where), []).append(number)
    alike: dict[tuple[Hashable, frozenset[int]], list[int]] = {}
    for (key, _), numbers in stacks.items():
        alike.setdefault((key, frozenset(entries[n].storey for n in numbers)), []).extend(numbers)
    return [
        Fold(ranges(storeys), places_named(plan, (entries[n].where for n in numbers)), numbers)
        for (_, storeys), numbers in alike.items()
    ]


def folded(plan: Plan, table: Table, largest: Collection[str] = (), least: Collection[str] = ()) -> Table:
    """Rows that differ only in their storey, their place and the named columns become one, with the envelope.

    A value of zero, such as the moment at a pin, is not enveloped with others.
    """
    storey, where = table.place("storey" if "storey" in table.ids else "floor"), table.place("where")
    choose: dict[int, Any] = {table.place(id): max if id in largest else min for id in (*largest, *least)}
    same = [at for at in range(len(table.ids)) if at not in (storey, where, *choose)]
    entries = [
        Placed(int(row[storey]), row[where], (mark, *(row[k] for k in same), *(not row[k].strip("0.") for k in choose)))
        for row, mark in zip(table.texts, table.outcomes, strict=True)
    ]
    rows = []
    for fold in folds(plan, entries):
        cells = list(table.rows[fold.numbers[0]])
        for at, extreme in choose.items():
            cells[at] = extreme(table.rows[n][at] for n in fold.numbers)
        cells[storey], cells[where] = fold.storeys, str(fold.where)
        rows.append(tuple(cells))
    return replace(table, rows=tuple(rows))
