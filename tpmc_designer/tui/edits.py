"""Changes to a project. Each returns a new one. Rows, bays and lines count from 0 here."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import MISSING, fields, replace
from typing import Any, TypeVar

from ..errors import InputError
from ..model.fields import LIMIT_STATES, MAX_BAYS, MAX_STOREYS
from ..model.project import Hazard, Project
from ..model.settings import Settings

T = TypeVar("T")
GRIDS = ("beams", "columns", "braces")


def _with_copy(items: Sequence[T], index: int) -> tuple[T, ...]:
    return (*items[: index + 1], *items[index:])


def without(items: Sequence[T], index: int) -> tuple[T, ...]:
    return (*items[:index], *items[index + 1 :])


def swapped(items: Sequence[T], index: int, item: T) -> tuple[T, ...]:
    return (*items[:index], item, *items[index + 1 :])


def with_value(item: Any, name: str, value: object) -> Any:
    """A row with one value changed. An emptied cell takes the row's default."""
    default = next(entry.default for entry in fields(item) if entry.name == name)
    return replace(item, **{name: default if value is None and default is not MISSING else value})


def with_setting(project: Project, name: str, value: object) -> Project:
    """None goes back to the default, which the report then marks as such."""
    stated = project.settings.stated - {name} if value is None else project.settings.stated | {name}
    changes: dict[str, Any] = {name: getattr(Settings, name) if value is None else value, "stated": stated}
    return replace(project, settings=replace(project.settings, **changes))


def with_hazard(project: Project, state: str, name: str, value: object) -> Project:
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


def _renumbered(project: Project, name: str, index: int, added: bool) -> tuple[Any, ...]:
    """The beam loads follow their beams when a `storey` or `bay` is added after `index`, or removed there."""
    step = 1 if added else -1
    return tuple(
        with_value(load, name, getattr(load, name) + step) if getattr(load, name) > index + 1 else load
        for load in project.beam_loads
        if added or getattr(load, name) != index + 1
    )


def add_storey(project: Project, index: int) -> Project:
    """A copy of the storey, with its members, above it."""
    if len(project.storeys) >= MAX_STOREYS:
        raise InputError(f"A frame can have at most {MAX_STOREYS} storeys.")
    grids = {kind: _with_copy(project.grid(kind), index) for kind in GRIDS}
    loads = _renumbered(project, "storey", index, added=True)
    return _with_grids(project, grids, storeys=_with_copy(project.storeys, index), beam_loads=loads)


def remove_storey(project: Project, index: int) -> Project:
    if len(project.storeys) == 1:
        raise InputError("A frame needs one storey at least.")
    grids = {kind: without(project.grid(kind), index) for kind in GRIDS}
    loads = _renumbered(project, "storey", index, added=False)
    return _with_grids(project, grids, storeys=without(project.storeys, index), beam_loads=loads)


def add_bay(project: Project, index: int) -> Project:
    """A copy of the bay to its right, with no braces. The new column line is a copy of the bay's right one."""
    if len(project.spans) >= MAX_BAYS:
        raise InputError(f"A frame can have at most {MAX_BAYS} bays.")
    grids = {
        "beams": [_with_copy(row, index) for row in project.grid("beams")],
        "columns": [_with_copy(row, index + 1) for row in project.grid("columns")],
        "braces": [swapped(_with_copy(row, index), index + 1, None) for row in project.grid("braces")],
    }
    loads = _renumbered(project, "bay", index, added=True)
    return _with_grids(project, grids, spans=_with_copy(project.spans, index), beam_loads=loads)


def remove_bay(project: Project, index: int) -> Project:
    """One of the bay's column lines goes with it: the right one, or the left one of the last bay."""
    if len(project.spans) == 1:
        raise InputError("A frame needs one bay at least.")
    line = index if index == len(project.spans) - 1 else index + 1
    grids = {kind: [without(row, line if kind == "columns" else index) for row in project.grid(kind)] for kind in GRIDS}
    loads = _renumbered(project, "bay", index, added=False)
    return _with_grids(project, grids, spans=without(project.spans, index), beam_loads=loads)
