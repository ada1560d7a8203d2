"""What the form for a new building asks, and the building that its answers make. It has no frames yet."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...errors import InputError
from ...model import fields
from ...model.building import Building, GridLine
from ...model.building_fields import FLOOR_FIELD, MAX_BUILDING_STOREYS, MAX_GRID_LINES
from ...model.fields import Field
from ...model.plan import AXES
from ...model.project import Storey
from ...model.settings import SETTINGS_OF, Settings
from ...text import msg
from ...validation import find_problems
from ...workbook import schema
from .. import new_frame
from .reshaping import line_names

_SETTING = {field.name: field for field in SETTINGS_OF["building"]}
_OF_A_FRAME = {field.name: field for field in new_frame.FIELDS}


def _grid_fields(axis: str, bays: str, span: str) -> tuple[Field, Field]:
    words = msg("All start alike; the Grid page moves single lines.")
    return (
        replace(fields.BAY, name=f"bays_{axis}", label=bays, heading=bays, high=MAX_GRID_LINES - 1),
        replace(fields.SPAN_FIELD, name=f"span_{axis}", label=span, heading=span, help=words),
    )


FIELDS = (
    _SETTING["name"],
    _OF_A_FRAME["purpose"],
    replace(_OF_A_FRAME["storeys"], high=MAX_BUILDING_STOREYS),
    _OF_A_FRAME["height"],
    *_grid_fields("x", msg("Bays along x"), msg("Span along x")),
    *_grid_fields("y", msg("Bays along y"), msg("Span along y")),
    replace(_OF_A_FRAME["gk_area"], help=FLOOR_FIELD["gk_area"].help),
    _OF_A_FRAME["qk_area"],
    FLOOR_FIELD["facade"],
    _SETTING["steel_grade"],
    _OF_A_FRAME["ag"],
    _SETTING["ground_type"],
    _SETTING["wind_speed"],
    _SETTING["terrain"],
)
DEFAULTS = {name: str(getattr(Settings, name)) for name in ("steel_grade", "ground_type")}
WHEN_EMPTY = {"facade": msg("none"), "wind_speed": msg("none"), "terrain": msg("needed with a wind speed")}


def new_building(values: dict[str, Any]) -> Building:
    """Raises `InputError` for answers that conflict."""
    grid = tuple(
        GridLine(name, **{axis: round(index * values[f"span_{axis}"], 6)})
        for number, axis in enumerate(AXES)
        for index, name in zip(range(values[f"bays_{axis}"] + 1), line_names(number), strict=False)
    )
    storey = Storey(values["height"], **{name: values[name] for name in ("gk_area", "qk_area", "facade")})
    building = Building(grid, (storey,) * values["storeys"]).with_setting("self_weight", True)
    for name in values.keys() & _SETTING.keys():
        building = building.with_setting(name, values[name])
    problems = [problem for problem in find_problems(building) if problem.sheet != schema.FRAMES.name]
    if problems:
        raise InputError(problems)
    return building
