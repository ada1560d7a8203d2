"""The rows of `Members`, `Joints` and `Frames` follow their members when a storey or a bay is added or removed.

`origins` gives, for each storey, bay or line of the changed frame, the one that it was or is a copy of. All count
from 0. A cell is rewritten only if it would otherwise name other members, and a row that is left with none goes.
Not for the catalogue: the words are those of the workbook's cells.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar

from ..model.building import Building, FrameRow
from ..model.place_words import as_text
from ..model.places import PlaceError, ends_named, place_named, storeys_named
from ..model.project import JointRow, MemberRow, Project
from ..model.strengthening import bays_named
from .kinds import Input

Row = TypeVar("Row", MemberRow, JointRow, FrameRow)


def _moved(places: Collection[int], origins: Sequence[int]) -> list[int]:
    return [place for place, origin in enumerate(origins) if origin in places]


def _still_names(read: Callable[[], Collection[Any]], wanted: Collection[Any]) -> bool:
    with suppress(PlaceError):
        return set(read()) == set(wanted)
    return False


def _each_row(project: Input, change: Callable[[Any], Sequence[Any]]) -> dict[str, Any]:
    def changed(row: Row) -> Sequence[Row]:
        try:
            return change(row)
        except PlaceError:  # it is marked as wrong, and stays as it was typed
            return [row]

    tables = ("member_rows", "joint_rows", *(["frames"] if isinstance(project, Building) else []))
    return {name: tuple(new for row in getattr(project, name) for new in changed(row)) for name in tables}


def with_storeys(project: Input, origins: Sequence[int]) -> dict[str, Any]:
    """The new `member_rows` and `joint_rows`, and a building's `frames`."""

    def change(row: Row) -> list[Row]:
        if isinstance(row, JointRow) and row.kind == "base":  # the bases stay at the ground
            return [row]
        wanted = _moved(storeys_named(row.storeys, len(project.storeys)), origins)
        if _still_names(lambda: storeys_named(row.storeys, len(origins)), wanted):
            return [row]
        return [replace(row, storeys=as_text(wanted))] if wanted else []

    return _each_row(project, change)


def with_bays(project: Project, bays: Sequence[int], lines: Sequence[int]) -> dict[str, Any]:
    """The new `member_rows`, `joint_rows` and `settings`, from the origins of the bays and of the lines."""

    def change(row: MemberRow | JointRow) -> Sequence[MemberRow | JointRow]:
        if isinstance(row, JointRow) and row.kind == "beam":
            return _with_ends(row, len(project.spans), bays)
        word, name, origins = ("Line", "lines", lines) if row.kind in ("column", "base") else ("Bay", "bays", bays)
        wanted = _moved(getattr(place_named(row.where, len(project.spans)), name), origins)
        if _still_names(lambda: getattr(place_named(row.where, len(bays)), name), wanted):
            return [row]
        return [replace(row, where=f"{word} {as_text(wanted)}")] if wanted else []

    return _each_row(project, change) | {"settings": _with_braces_allowed(project, bays).settings}


def _with_braces_allowed(project: Project, origins: Sequence[int]) -> Project:
    """An empty cell would allow every bay. So one that is left with none says so, and is marked as wrong."""
    text = project.settings.braces_allowed
    with suppress(PlaceError):
        wanted = _moved(bays_named(text, len(project.spans)), origins)
        if not _still_names(lambda: bays_named(text, len(origins)), wanted):
            return project.with_setting("braces_allowed", f"Bay {as_text(wanted)}" if wanted else "none")
    return project


def _with_ends(row: JointRow, count: int, origins: Sequence[int]) -> list[JointRow]:
    """It becomes two rows if the left ends and the right ends are in different bays."""

    def ends(bays: int) -> list[tuple[int, int]]:
        return ends_named(place_named(row.where, bays), row.end, bays)

    left, right = (_moved([bay for bay, end in ends(count) if end == side], origins) for side in (0, 1))
    if _still_names(lambda: ends(len(origins)), [*((bay, 0) for bay in left), *((bay, 1) for bay in right)]):
        return [row]
    sides: dict[str | None, list[int]] = {None: left} if left == right else {"left": left, "right": right}
    return [replace(row, where=f"Bay {as_text(bays)}", end=end) for end, bays in sides.items() if bays]
