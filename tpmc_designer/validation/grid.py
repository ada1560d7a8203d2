"""Whether the rows of `Grid` make a rectangular grid on which every place has one name."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise, product

from ..errors import Problem
from ..model.building import Building
from ..model.building_fields import MAX_GRID_LINES
from ..model.fields import SPAN_FIELD
from ..model.places import PlaceError
from ..model.plan import AXES, Crossing, Plan, line_key
from ..text import listed, msg, sentences

_ROUNDING = 1e-9  # m
_LONGEST_NAME = 12
_NARROW_BAY = 2.0  # m


def _at(row: int, column: str, found: str, mend: str) -> Problem:
    return Problem(found, mend, "Grid", row=row, column=column)


def line_problems(building: Building) -> Iterator[Problem]:
    seen = set()
    for row, line in enumerate(building.grid, 1):
        name = line.line.strip()
        if not 0 < len(name) <= _LONGEST_NAME:
            mend = msg("Give it a name of up to {most} characters, such as 1 or A.", most=_LONGEST_NAME)
            yield _at(row, "Line", msg("{label} is '{text}'.", label="Line", text=name[:60]), mend)
        elif line_key(name) in seen:
            mend = msg("Give each line a name of its own: numbers to those at an x, and letters to those at a y.")
            yield _at(row, "Line", msg("Line {line} is listed twice.", line=name), mend)
        seen.add(line_key(name))
        mend = msg("Give x for a numbered line, or y for a lettered one. Leave the other cell empty.")
        if line.x is None and line.y is None:
            column = "x" if name[:1].isdigit() else "y"
            spare = msg("If the building has no such line, delete the row.")
            yield _at(row, column, msg("Line {line} has neither x nor y.", line=name), sentences(mend, spare))
        elif line.x is not None and line.y is not None:
            column = "y" if name[:1].isdigit() else "x"
            yield _at(row, column, msg("Line {line} has both x and y. Skew lines are not supported.", line=name), mend)


def _misplaced_lines(building: Building) -> Iterator[Problem]:
    """The numbered and the lettered lines, all in one column."""
    for axis, other in (AXES, AXES[::-1]):
        numbered = [line.line.strip()[:1].isdigit() for line in building.grid]
        if all(getattr(line, axis) is not None for line in building.grid) and len(set(numbered)) == 2:
            row = numbered.index(other == "x")
            found = msg(
                "Every line has its position under {axis}, line {line} too.", axis=axis, line=building.grid[row].line
            )
            yield _at(row + 1, axis, found, msg("Give x for the numbered lines, and y for the lettered ones."))


def spacing_problems(building: Building) -> Iterator[Problem]:
    if misplaced := list(_misplaced_lines(building)):
        yield from misplaced
        return
    for axis in AXES:
        rows = ((getattr(line, axis), row, line.line) for row, line in enumerate(building.grid, 1))
        lines = sorted(entry for entry in rows if entry[0] is not None)
        if len(lines) < 2:
            mend = msg("A floor needs two or more each way. Add a row for each line.")
            found = msg("The grid has fewer than two lines with a position under {axis}.", axis=axis)
            yield Problem(found, mend, "Grid", column=axis)
        elif len(lines) > MAX_GRID_LINES:
            found = msg(
                "The grid has {count} lines with a position under {axis}; the limit is {limit}.",
                count=len(lines), axis=axis, limit=MAX_GRID_LINES,
            )  # fmt: skip
            yield _at(lines[MAX_GRID_LINES][1], axis, found, msg("Model each part between movement joints by itself."))
        else:
            for (low, _, first), (high, row, second) in pairwise(lines):
                if fault := _gap_fault(first, second, high - low):
                    yield _at(row, axis, *fault)


def _gap_fault(first: str, second: str, gap: float) -> tuple[str, str] | None:
    if gap < _ROUNDING:
        found = msg("Lines {first} and {second} are at the same position.", first=first, second=second)
        return found, msg("Give each line's distance from the origin, such as 0, 6, 12, and not its spacing.")
    if SPAN_FIELD.low - _ROUNDING <= gap <= SPAN_FIELD.high + _ROUNDING:
        return None
    found = msg("Lines {first} and {second} are {gap:g} m apart.", first=first, second=second, gap=gap)
    limits = {"low": SPAN_FIELD.low, "high": SPAN_FIELD.high}
    return found, msg("Neighbouring lines may be from {low:g} to {high:g} m apart. Check the unit.", **limits)


def doubts(building: Building) -> Iterator[str]:
    """Spacings that were typed in place of distances put the lines out of order, or crowd them."""
    plan = building.plan
    for axis, names, positions in zip(AXES, plan.names, plan.positions, strict=True):
        plain = all(map(str.isdecimal, names)) or all(len(name) == 1 for name in names)
        in_order = sorted(names, key=lambda name: (len(name), name.upper()))
        first, *others = (high - low for low, high in pairwise(positions))
        crowded = others and max(others) < _NARROW_BAY < first / 2
        if crowded or (plain and list(names) not in (in_order, in_order[::-1])):
            yield msg(
                "The grid lines stand at {axis} = {places}. Check that the Grid sheet gives each line's distance from "
                "the origin, and not its spacing.",
                axis=axis,
                places=listed(f"{at:g} m ({name})" for at, name in zip(positions, names, strict=True)),
            )


def _names_only(plan: Plan, text: str, crossings: set[Crossing]) -> bool:
    with suppress(PlaceError):
        return plan.place(text).crossings == crossings
    return False


def name_problems(building: Building) -> Iterator[Problem]:
    """The name of every line and crossing must read back as that place."""
    plan = building.plan
    rows = {line.line.strip(): row for row, line in enumerate(building.grid, 1)}
    crossings = sorted(product(range(len(plan.names[0])), range(len(plan.names[1]))))
    mend = msg("Rename it with letters or digits alone, such as 1, 2a, A or AA.")
    wrong = [
        name
        for axis, names in enumerate(plan.names)
        for place, name in enumerate(names)
        if not _names_only(plan, name, {crossing for crossing in crossings if crossing[axis] == place})
    ]
    for name in wrong:
        yield _at(rows[name], "Line", msg("'{name}' would be read as a list or a range of places.", name=name), mend)
    for i, j in crossings if not wrong else ():
        if not _names_only(plan, name := plan.name((i, j)), {(i, j)}):
            first, second = plan.names[1][j], plan.names[0][i]
            found = msg(
                "'{name}' is the crossing of lines {first} and {second}, but can also mean another place.",
                name=name, first=first, second=second,
            )  # fmt: skip
            yield _at(rows.get(name, rows[first]), "Line", found, msg("Give the line another name."))
            return
