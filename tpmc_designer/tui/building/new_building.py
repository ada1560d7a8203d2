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
from ...text.names import in_italian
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
_NTC_FIELDS = (
    *FIELDS[: [field.name for field in FIELDS].index("gk_area")],
    replace(FLOOR_FIELD["g1_area"], required=True),
    replace(FLOOR_FIELD["g2_area"], required=True),
    replace(
        FLOOR_FIELD["category"],
        required=True,
        help=msg("A homes, B offices, C1 schools, D shops, E stores. Give the roof its own on the Storeys page."),
    ),
    FLOOR_FIELD["facade"],
    _SETTING["steel_grade"],
    replace(
        _SETTING["town"],
        required=True,
        help=msg("It gives the hazard, the wind and the snow. For coordinates, or for EC8, see F3 afterwards."),
    ),
    replace(_SETTING["altitude"], required=True),
    _SETTING["ground_type"],
    replace(_SETTING["importance_class"], required=True),
    replace(_SETTING["terrain"], required=True),
)
_LOADS = ("gk_area", "qk_area", "g1_area", "g2_area", "category", "facade")
DEFAULTS = {name: str(getattr(Settings, name)) for name in ("steel_grade", "ground_type")}
WHEN_EMPTY = {"facade": msg("none"), "wind_speed": msg("none"), "terrain": msg("needed with a wind speed")}


def form() -> tuple[str, tuple[Field, ...], dict[str, str]]:
    """Its title, its fields, and what the empty ones show. In Italian it is for NTC 2018."""
    if in_italian():
        return msg("New building, to NTC 2018"), _NTC_FIELDS, {"facade": WHEN_EMPTY["facade"]}
    return msg("New building"), FIELDS, dict(WHEN_EMPTY)


def new_building(values: dict[str, Any]) -> Building:
    """Raises `InputError` for answers that conflict."""
    grid = tuple(
        GridLine(name, **{axis: round(index * values[f"span_{axis}"], 6)})
        for number, axis in enumerate(AXES)
        for index, name in zip(range(values[f"bays_{axis}"] + 1), line_names(number), strict=False)
    )
    storey = Storey(values["height"], **{name: values[name] for name in _LOADS if name in values})
    building = Building(grid, (storey,) * values["storeys"]).with_setting("self_weight", True)
    if "town" in values:
        building = building.with_setting("code", "NTC2018")
    for name in values.keys() & _SETTING.keys():
        building = building.with_setting(name, values[name])
    problems = [problem for problem in find_problems(building) if problem.sheet != schema.FRAMES.name]
    if problems:
        raise InputError(problems)
    return building
