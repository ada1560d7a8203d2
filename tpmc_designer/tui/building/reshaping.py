"""A building's grid lines and storeys come and go, and its other rows keep naming the same members."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, count, product
from string import ascii_lowercase, ascii_uppercase
from typing import Any

from ...errors import InputError
from ...model import place_words
from ...model.building import Building, GridLine
from ...model.building_fields import GRID_FIELDS, MAX_BUILDING_STOREYS, MAX_GRID_LINES
from ...model.places import ALL, PlaceError, end_words, plain_words, side_named
from ...model.plan import AXES, Crossing, Plan, Rectangle, WholeLine, line_key
from ...text import msg
from ...validation import grid
from .. import renumbering
from ..edits import with_copy, without
from .placing import ROW_TABLES, with_floors, without_idle_rows

_SPACING = 6.0  # m, of a new line that has only one other to go by
Kept = Sequence[dict[int, int]]  # for each axis: the new place of each line that is still there


def add_storey(building: Building, index: int) -> Building:
    """A copy of the storey, with its frames and members, above it."""
    if len(building.storeys) >= MAX_BUILDING_STOREYS:
        raise InputError(msg("A building can have at most {most} storeys.", most=MAX_BUILDING_STOREYS))
    rows = renumbering.with_storeys(building, with_copy(range(len(building.storeys)), index))
    return replace(building, storeys=with_copy(building.storeys, index), **rows)


def remove_storey(building: Building, index: int) -> Building:
    if len(building.storeys) == 1:
        raise InputError(msg("A building needs one storey at least."))
    rows = renumbering.with_storeys(building, without(range(len(building.storeys)), index))
    return without_idle_rows(building, replace(building, storeys=without(building.storeys, index), **rows))


def _axis(line: GridLine) -> int:
    if (line.x is None) == (line.y is None):
        raise InputError(msg("Give this line an x or a y first."))
    return int(line.x is None)


def line_names(axis: int) -> Iterator[str]:
    """1, 2, 3 for the lines at an x; A, B, C for those at a y."""
    if axis == 0:
        return map(str, count(1))
    return chain(ascii_uppercase, map("".join, product(ascii_uppercase, repeat=2)))


def add_line(building: Building, index: int) -> Building:
    """Beyond the last line, at the same spacing; after any other, half way to the next."""
    line = building.grid[index]
    axis, taken = _axis(line), {line_key(other.line or "") for other in building.grid}
    at, positions = getattr(line, AXES[axis]), building.plan.positions[axis]
    if len(positions) >= MAX_GRID_LINES:
        raise InputError(msg("A grid can have at most {most} lines each way.", most=MAX_GRID_LINES))
    before, after = [p for p in positions if p < at], [p for p in positions if p > at]
    names = line_names(axis)
    if after:
        position, names = (at + after[0]) / 2, chain((line.line + letter for letter in ascii_lowercase), names)
    else:
        position = at + (at - before[-1] if before else _SPACING)
        usual = [next(names) for _ in range(200)]
        names = iter(usual[usual.index(line.line) + 1 :] + usual if line.line in usual else usual)
    new = GridLine(next(name for name in names if line_key(name) not in taken), **{AXES[axis]: round(position, 6)})
    return replace(building, grid=(*building.grid[: index + 1], new, *building.grid[index + 1 :]))


def remove_line(building: Building, index: int) -> Building:
    shorter = replace(building, grid=without(building.grid, index))
    for now, then in zip(building.plan.names, shorter.plan.names, strict=True):
        if len(then) < min(len(now), 2):
            raise InputError(msg("A grid needs two lines each way at least."))
    return shorter


def _name_fault(building: Building) -> InputError | None:
    problems = chain(
        filter(None, (GRID_FIELDS[0].problem(line.line) for line in building.grid)),
        (problem for problem in grid.line_problems(building) if problem.column == GRID_FIELDS[0].label),
        grid.name_problems(building) if is_drawn(building) else (),
    )
    problem = next(problems, None)
    return InputError(replace(problem, sheet="", row=None, column="")) if problem else None


def is_drawn(building: Building) -> bool:
    """Whether every row of `Grid` is a line of the plan, and they make a panel at least."""
    counts = [len(names) for names in building.plan.names]
    return sum(counts) == len(building.grid) and min(counts) > 1


def _kept(old: Plan, new: Plan, axis: int) -> dict[int, int]:
    """Lines that have not moved are known by their positions, and others by their names."""
    if old.positions[axis] == new.positions[axis]:
        return {index: index for index in range(len(old.names[axis]))}
    keys = [line_key(name) for name in new.names[axis]]
    return {n: keys.index(line_key(name)) for n, name in enumerate(old.names[axis]) if line_key(name) in keys}


def _moved(part: Rectangle, kept: Kept, new: Plan) -> Rectangle | None:
    """A range shrinks to the lines that are left."""
    ends = []
    for axis, (low, high) in enumerate(zip(*part, strict=True)):
        if isinstance(part, WholeLine) and low < high:
            ends.append((0, len(new.names[axis]) - 1))
        elif left := [kept[axis][index] for index in range(low, high + 1) if index in kept[axis]]:
            ends.append((min(left[0], left[-1]), max(left[0], left[-1])))
        else:
            return None
    corners = (ends[0][0], ends[1][0]), (ends[0][1], ends[1][1])
    return WholeLine(*corners) if isinstance(part, WholeLine) else corners


def _carried_text(text: str | None, old: Plan, new: Plan, kept: Kept, of_columns: bool) -> str | None:
    """Empty if nothing is left of the place. A text that is wrong, or is still right, stays as it was typed."""
    try:
        if ALL.fullmatch(plain_words(text)):
            return text
        moved = [(part, _moved(part, kept, new)) for part in old.parts(text)]
    except PlaceError:
        return text
    parts = [now for part, now in moved if now and (of_columns or now[0] != now[1] or part[0] == part[1])]
    with suppress(PlaceError):
        if set(new.parts(text)) == set(parts):
            return text
    return ", ".join(dict.fromkeys(place_words.part_text(new, part) for part in parts))


def _carried_rows(rows: Sequence[Any], old: Plan, new: Plan, kept: Kept) -> Iterator[Any]:
    for row in rows:
        of_columns = getattr(row, "kind", None) in ("column", "base")
        cells = {"where": _carried_text(row.where, old, new, kept, of_columns)}
        with suppress(PlaceError):
            if getattr(row, "end", None) and side_named(end_words(row.end)) is None:
                cells["end"] = _carried_text(end_words(row.end), old, new, kept, of_columns=True)
                cells["end"] = row.end if cells["end"] == end_words(row.end) else cells["end"]
        if "" not in cells.values():
            yield replace(row, **cells)


def _origins(kept: dict[int, int], lines: int) -> list[range]:
    """For each bay of the new grid, the old bays that it lies in. One beyond the old grid has none."""
    old_of = {new: old for old, new in kept.items()}
    bays = []
    for bay in range(lines - 1):
        below, above = [o for n, o in old_of.items() if n <= bay], [o for n, o in old_of.items() if n > bay]
        bays.append(range(max(below), min(above)) if below and above else range(0))
    return bays


def _carried_floors(before: Building, after: Building, kept: Kept) -> dict[int, set[Crossing]]:
    """The panels of the floors whose `Extent` would name others. Panels that merge are floor if they all were."""
    if any(list(own.values()) != sorted(own.values()) for own in kept):  # lines have passed each other
        return {}
    bays = [_origins(own, len(names)) for own, names in zip(kept, after.plan.names, strict=True)]
    origins = {(i, j): set(product(bays[0][i], bays[1][j])) for i, j in after.plan.extent(None)}
    floors = {}
    for storey, floor in enumerate(before.plan.floors):
        if floor and not ALL.fullmatch(plain_words(before.storeys[storey].extent)):
            panels = {panel for panel, own in origins.items() if own and own <= floor}
            panels = panels or {panel for panel, own in origins.items() if own & floor}
            if panels != after.plan.floors[storey] or not panels:
                floors[storey] = panels
    return floors


def with_rows_carried(before: Building, after: Building) -> Building:
    """`after` has another grid. Raises `InputError` for a name that no row could use."""
    if _name_fault(before):
        return after
    if fault := _name_fault(after):
        raise fault
    if not (is_drawn(before) and is_drawn(after)):
        return after
    old, new = before.plan, after.plan
    kept = [_kept(old, new, axis) for axis in (0, 1)]
    rows: dict[str, Any] = {table: tuple(_carried_rows(getattr(before, table), old, new, kept)) for table in ROW_TABLES}
    carried = replace(with_floors(after, _carried_floors(before, after, kept)), **rows)
    allowed = after.settings.braces_allowed
    if (moved := _carried_text(allowed, old, new, kept, of_columns=False)) != allowed:
        carried = carried.with_setting("braces_allowed", moved or "none")  # empty would allow every bay
    return without_idle_rows(before, carried) if len(after.grid) < len(before.grid) else carried
