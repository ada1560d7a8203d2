"""Places on the plan, written as an engineer would write them in `Where`, `Storeys` and `Extent`.

Not for the catalogue: the words are those of the workbook's cells.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby, product

from .plan import Crossing, Plan, Rectangle, Span, WholeLine

ALL = "all"
_LONGEST = 100  # characters of a cell, before its list goes on in another row


def as_text(places: Sequence[int]) -> str:
    """`1 to 3, 5`."""
    runs = ([place + 1 for _, place in run] for _, run in groupby(enumerate(places), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def storeys_text(storeys: Collection[int], count: int) -> str:
    return ALL if len(storeys) == count else as_text(sorted(storeys))


def part_text(plan: Plan, part: Rectangle) -> str:
    """A line, a crossing, a range on a line, or a rectangle."""
    low, high = part
    if isinstance(part, WholeLine):
        return plan.names[0][low[0]] if low[0] == high[0] else plan.names[1][low[1]]
    if low == high:
        return plan.name(low)
    on_one_line = low[0] == high[0] or low[1] == high[1]
    return f"{plan.name(low)}{'-' if on_one_line else ':'}{plan.name(high)}"


def span_names(plan: Plan, spans: Collection[Span], existing: Collection[Span]) -> Iterator[str]:
    """A line by its name if all its `existing` spans are meant; else each run of spans by its two ends."""
    for axis, line in sorted({(span.axis, span.line) for span in spans}):
        own = sorted(span for span in spans if (span.axis, span.line) == (axis, line))
        if all(span in spans for span in existing if (span.axis, span.line) == (axis, line)):
            yield plan.line_name(axis, line)
            continue
        for _, pairs in groupby(enumerate(own), lambda pair: pair[1].start[pair[1].axis] - pair[0]):
            run = [span for _, span in pairs]
            yield part_text(plan, (run[0].start, run[-1].end))


def column_names(plan: Plan, columns: Collection[Crossing], existing: Collection[Crossing]) -> Iterator[str]:
    """Whole lines first, and then the other columns one by one."""
    left = set(columns)
    for axis in (1, 0):
        for index, name in enumerate(plan.names[axis]):
            line = {crossing for crossing in existing if crossing[axis] == index}
            if len(line & left) > 1 and line <= set(columns):
                left -= line
                yield name
    yield from (plan.name(crossing) for crossing in sorted(left, key=lambda at: at[::-1]))


def cells(names: Iterable[str]) -> list[str]:
    """The names as one list, or as several where one would be too long to read."""
    lists: list[str] = []
    for name in names:
        if lists and len(lists[-1]) + len(name) < _LONGEST:
            lists[-1] += f", {name}"
        else:
            lists.append(name)
    return lists


def _strips(panels: Collection[Crossing], axis: int) -> list[Rectangle]:
    """Each rectangle starts at the first panel that is left, and grows along `axis` before it grows across."""
    left, found = {panel[::-1] if axis else panel for panel in panels}, []
    while left:
        i, j = min(left, key=lambda panel: panel[::-1])
        k, m = i + 1, j + 1
        while (k, j) in left:
            k += 1
        while all((place, m) in left for place in range(i, k)):
            m += 1
        left -= set(product(range(i, k), range(j, m)))
        found.append(((j, i), (m, k)) if axis else ((i, j), (k, m)))
    return found


def extent_text(plan: Plan, panels: Collection[Crossing]) -> str | None:
    """None for the whole grid."""
    if set(panels) == plan.extent(None):
        return None
    return ", ".join(part_text(plan, part) for part in min(_strips(panels, 0), _strips(panels, 1), key=len))
