"""What a blank workbook holds, for the job that was asked for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...errors import InputError, Problem
from ...model.building_fields import MAX_BUILDING_STOREYS, MAX_GRID_LINES
from ...model.code_input import CODE_INPUTS
from ...model.fields import MAX_BAYS, MAX_STOREYS, Scope
from ...model.project import DESIGN_BRACE
from ...model.settings import SETTING_FIELD, Settings
from ...sections import Catalogue
from ...text import msg
from ...text.catalogue import in_use
from .. import schema
from ..values import parse_value
from .sheets import Content, Row, grid_rows

_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"  # as on drawings, with no I or O
_BAYS_ALONG_Y = 3


class Request(NamedTuple):
    storeys: int
    bays: int
    braced: bool
    building: bool
    bays_y: int | None
    existing: bool
    code: str | None
    full: bool

    @property
    def across(self) -> int:
        """A building's bays along y."""
        return _BAYS_ALONG_Y if self.bays_y is None else self.bays_y


def _size_problems(asked: Request) -> Iterator[Problem]:
    storeys, bays, across = asked.storeys, asked.bays, asked.across
    if asked.building:
        sizes = [
            (msg("A building cannot have {storeys} storeys.", storeys=storeys), storeys, MAX_BUILDING_STOREYS),
            (msg("A building cannot have {bays} bays along x.", bays=bays), bays, MAX_GRID_LINES - 1),
            (msg("A building cannot have {bays} bays along y.", bays=across), across, MAX_GRID_LINES - 1),
        ]
    else:
        sizes = [
            (msg("A frame cannot have {storeys} storeys.", storeys=storeys), storeys, MAX_STOREYS),
            (msg("A frame cannot have {bays} bays.", bays=bays), bays, MAX_BAYS),
        ]
        if asked.bays_y is not None:
            yield Problem(msg("A frame has no bays along y."), msg("Ask for a building, with --building."))
    for found, count, most in sizes:
        if not 1 <= count <= most:
            yield Problem(found, msg("Ask for 1 to {most}.", most=most))


def _frame_rows(asked: Request) -> dict[str, list[Row]]:
    braces = [DESIGN_BRACE if asked.braced and bay == (asked.bays - 1) // 2 else None for bay in range(asked.bays)]
    return {
        "Bays": [{"bay": bay + 1} for bay in range(asked.bays)],
        "Beams": grid_rows(schema.BEAMS, [()] * asked.storeys),
        "Columns": grid_rows(schema.COLUMNS, [()] * asked.storeys),
        "Braces": grid_rows(schema.BRACES, [braces] * asked.storeys),
    }


def _moment_frames(numbers: Sequence[str], letters: Sequence[str]) -> list[str]:
    """One on each face. Where the plan allows, no two share a corner column: it would bend about its weak axis."""
    (west, *_, east), (south, *_, north) = numbers, letters
    if len(numbers) > 2 and len(letters) > 2:  # each frame leaves one corner to the next
        along_x = [f"{south}{west}-{south}{numbers[-2]}", f"{north}{numbers[1]}-{north}{east}"]
        return [*along_x, f"{letters[1]}{west}-{north}{west}", f"{south}{east}-{letters[-2]}{east}"]
    if len(numbers) > 3:
        return [*(f"{line}{numbers[1]}-{line}{numbers[-2]}" for line in (south, north)), west, east]
    if len(letters) > 3:
        return [south, north, *(f"{letters[1]}{line}-{letters[-2]}{line}" for line in (west, east))]
    return [south, north, west, east]


def _building_rows(asked: Request) -> dict[str, list[Row]]:
    """The first line each way is at the origin. Each face has one braced bay, or a moment frame if it is new."""
    numbers, letters = [str(line + 1) for line in range(asked.bays + 1)], _LETTERS[: asked.across + 1]
    grid: list[Row] = [
        {"line": name, axis: None if place else 0.0}
        for axis, names in (("x", numbers), ("y", letters))
        for place, name in enumerate(names)
    ]
    faces: list[Row]
    if asked.braced:
        i, j = (asked.bays - 1) // 2, (asked.across - 1) // 2
        bays = [f"{line}{numbers[i]}-{line}{numbers[i + 1]}" for line in (letters[0], letters[-1])]
        bays += [f"{letters[j]}{line}-{letters[j + 1]}{line}" for line in (numbers[0], numbers[-1])]
        faces = [{"where": bay, "storeys": "all", "braces": DESIGN_BRACE} for bay in bays]
    elif asked.existing:
        lines = letters[0], letters[-1], numbers[0], numbers[-1]
        faces = [{"where": line, "storeys": "all", "joints": None} for line in lines]
    else:
        faces = [{"where": frame, "storeys": "all", "joints": "rigid"} for frame in _moment_frames(numbers, letters)]
    kinds = ("column", "beam", "brace")[: 2 + asked.braced] if asked.existing else ()
    members: list[Row] = [{"kind": kind, "where": "all", "storeys": "all", "section": None} for kind in kinds]
    return {"Grid": grid, "Frames": faces, "Members": members}


def _settings(asked: Request) -> Settings:
    stated: dict[str, Any] = {"self_weight": True}
    if asked.existing:
        stated["purpose"] = "existing"
    else:
        stated["connections"] = "design"
    if asked.code is not None:
        stated["code"] = parse_value(SETTING_FIELD["code"], asked.code)
    if (language := in_use().info().get("language")) in SETTING_FIELD["language"].choices[1:]:
        stated["language"] = language
    return Settings(**stated)


def blank(asked: Request) -> Content:
    """Raises `InputError` for a size or a code that cannot be."""
    if problems := list(_size_problems(asked)):
        raise InputError(problems)
    scope: Scope = "building" if asked.building else "frame"
    settings, rows = _settings(asked), _building_rows(asked) if asked.building else _frame_rows(asked)
    rows["Storeys"] = [{"storey": storey + 1} for storey in range(asked.storeys)]
    marked = [name for name in ("Grid", "Frames", "Members") if rows.get(name)]
    needed = ["Project", "Storeys", "Bays", *marked]
    if CODE_INPUTS[settings.code].needs_hazard_rows:
        needed.append("Hazard")
    if asked.existing:
        needed += ["Lines", "Beams", "Columns", "Braces", "Members", "Joints", "Sections"]
    elif asked.braced:
        needed.append("Braces")
    sheets = None if asked.full else tuple(needed)
    return Content(asked.bays, rows, settings, Catalogue(), scope=scope, sheets=sheets, marked=tuple(marked))
