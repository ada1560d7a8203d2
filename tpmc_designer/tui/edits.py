"""Changes to a project. Each returns a new one. Rows, bays and lines count from 0 here."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import MISSING, fields, replace
from typing import Any, TypeVar

from ..errors import InputError
from ..model.fields import LIMIT_STATES, MAX_BAYS, MAX_STOREYS
from ..model.project import Hazard, Line, Project
from ..structure.names import Kind
from ..text import msg
from . import renumbering
from .kinds import SameInput

T = TypeVar("T")
GRIDS = ("beams", "columns", "braces")


def with_copy(items: Sequence[T], index: int) -> tuple[T, ...]:
    return (*items[: index + 1], *items[index:])


def without(items: Sequence[T], index: int) -> tuple[T, ...]:
    return (*items[:index], *items[index + 1 :])


def swapped(items: Sequence[T], index: int, item: T) -> tuple[T, ...]:
    return (*items[:index], item, *items[index + 1 :])


def with_value(item: Any, name: str, value: object) -> Any:
    """A row with one value changed. An emptied cell takes the row's default."""
    default = next(entry.default for entry in fields(item) if entry.name == name)
    return replace(item, **{name: default if value is None and default is not MISSING else value})


def with_joint(project: Project, bay: int, joint: str | None) -> Project:
    return _with_joints(project, swapped(joints_of(project), bay, joint))


def joints_of(project: Project) -> tuple[str | None, ...]:
    """As entered, with one for every bay."""
    return project.joints or (None,) * len(project.spans)


def _with_joints(project: Project, joints: tuple[str | None, ...]) -> Project:
    return replace(project, joints=joints if any(joints) else ())


def with_line(project: Project, index: int, name: str, value: object) -> Project:
    """Only a line that differs from the default has a row."""
    rows = {row.line: row for row in project.lines}
    rows[index + 1] = with_value(rows.get(index + 1, Line(index + 1)), name, value)
    return replace(project, lines=tuple(rows[n] for n in sorted(rows) if rows[n] != Line(n)))


def with_hazard(project: SameInput, state: str, name: str, value: object) -> SameInput:
    rows = {row.limit_state: row for row in project.hazard}
    rows[state] = with_value(rows.get(state, Hazard(state)), name, value)
    return replace(project, hazard=tuple(rows[s] for s in LIMIT_STATES if rows.get(s, Hazard(s)) != Hazard(s)))


def _with_grids(project: Project, grids: Mapping[str, Sequence[Sequence[str | None]]], **others: Any) -> Project:
    """A grid that names nothing is held as the reader holds it: empty."""
    held: dict[str, Any] = {
        kind: tuple(map(tuple, rows)) if any(map(any, rows)) else () for kind, rows in grids.items()
    }
    return replace(project, **held, **others)


def with_members(project: Project, kind: str, names: Mapping[tuple[int, int], str | None]) -> Project:
    """`names` is by storey and place, in the `beams`, `columns` or `braces` grid."""
    rows = [list(row) for row in project.grid(kind)]
    for (storey, place), name in names.items():
        rows[storey][place] = name
    return _with_grids(project, {kind: rows})


def to_design(project: Project, kind: Kind) -> Project:
    """With no section named for any member of this kind, in its grid or on `Members`."""
    free = project.designing([member for member in project.schedule if member.kind == kind])
    if any(row.adds_steel for row in project.member_rows):
        return free
    grid = free.grid(f"{kind}s")
    rows = (replace(row, section=None) if row.kind == kind else row for row in project.member_rows)
    return _with_grids(project, {f"{kind}s": grid}, member_rows=tuple(row for row in rows if row.section or row.steel))


def _renumbered(rows: Sequence[T], name: str, index: int, added: bool) -> tuple[T, ...]:
    """Rows follow their members when a `storey`, `bay` or `line` is put in at `index`, or the one there is removed."""
    step = 1 if added else -1
    return tuple(
        with_value(row, name, getattr(row, name) + step) if getattr(row, name) > index else row
        for row in rows
        if added or getattr(row, name) != index + 1
    )


def _storey_rows(project: Project, index: int, added: bool) -> dict[str, Any]:
    """The storey at `index` is a new copy of the one below it, or is removed."""
    numbers, loads = range(len(project.storeys)), ("beam_loads", "column_loads")
    rows = renumbering.with_storeys(project, with_copy(numbers, index - 1) if added else without(numbers, index))
    return rows | {name: _renumbered(getattr(project, name), "storey", index, added) for name in loads}


def add_storey(project: Project, index: int) -> Project:
    """A copy of the storey, with its members, above it. Loads on single beams and columns are not copied."""
    if len(project.storeys) >= MAX_STOREYS:
        raise InputError(msg("A frame can have at most {most} storeys.", most=MAX_STOREYS))
    grids = {kind: with_copy(project.grid(kind), index) for kind in GRIDS}
    rows = _storey_rows(project, index + 1, added=True)
    return _with_grids(project, grids, storeys=with_copy(project.storeys, index), **rows)


def remove_storey(project: Project, index: int) -> Project:
    if len(project.storeys) == 1:
        raise InputError(msg("A frame needs one storey at least."))
    grids = {kind: without(project.grid(kind), index) for kind in GRIDS}
    rows = _storey_rows(project, index, added=False)
    return _with_grids(project, grids, storeys=without(project.storeys, index), **rows)


def _line_of_bay(bay: int, bays: int) -> int:
    """The column line that comes and goes with a bay: its right one, or the left one of the last bay."""
    return bay if bay == bays - 1 else bay + 1


def _bay_rows(project: Project, bay: int, line: int, added: bool) -> dict[str, Any]:
    return {
        "beam_loads": _renumbered(project.beam_loads, "bay", bay, added),
        "column_loads": _renumbered(project.column_loads, "line", line, added),
        "lines": _renumbered(project.lines, "line", line, added),
    }


def add_bay(project: Project, index: int) -> Project:
    """A copy of the bay to its right, with no braces. The new column line is a copy of the bay's right one."""
    if len(project.spans) >= MAX_BAYS:
        raise InputError(msg("A frame can have at most {most} bays.", most=MAX_BAYS))
    grids = {
        "beams": [with_copy(row, index) for row in project.grid("beams")],
        "columns": [with_copy(row, index + 1) for row in project.grid("columns")],
        "braces": [swapped(with_copy(row, index), index + 1, None) for row in project.grid("braces")],
    }
    line = _line_of_bay(index + 1, len(project.spans) + 1)
    rows = _bay_rows(project, index + 1, line, added=True)
    copied = (replace(row, line=line + 1) for row in project.lines if row.line == index + 2)
    rows["lines"] = tuple(sorted((*rows["lines"], *copied), key=lambda row: row.line))
    bays, lines = range(len(project.spans)), range(len(project.spans) + 1)
    rows |= renumbering.with_bays(project, with_copy(bays, index), with_copy(lines, index + 1))
    wider = _with_grids(project, grids, spans=with_copy(project.spans, index), **rows)
    return _with_joints(wider, with_copy(joints_of(project), index))


def _line_to_remove(project: Project, bay: int) -> int:
    """At a setback it is the shorter of the bay's two lines, because the next bay's beams rest on the taller."""
    left, right = (sum(row[line] for row in project.present("columns")) for line in (bay, bay + 1))
    if left == right:
        return _line_of_bay(bay, len(project.spans))
    return bay if left < right else bay + 1


def remove_bay(project: Project, index: int) -> Project:
    if len(project.spans) == 1:
        raise InputError(msg("A frame needs one bay at least."))
    line = _line_to_remove(project, index)
    grids = {kind: [without(row, line if kind == "columns" else index) for row in project.grid(kind)] for kind in GRIDS}
    rows = _bay_rows(project, index, line, added=False)
    bays, lines = range(len(project.spans)), range(len(project.spans) + 1)
    rows |= renumbering.with_bays(project, without(bays, index), without(lines, line))
    narrower = _with_grids(project, grids, spans=without(project.spans, index), **rows)
    return _with_joints(narrower, without(joints_of(project), index))
