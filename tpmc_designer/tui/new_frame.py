"""What the form for a new frame asks, and the project that its answers make."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..errors import InputError, Problem
from ..model import fields
from ..model.fields import Field
from ..model.project import DESIGN_BRACE, Project, Storey
from ..model.settings import SETTING_FIELDS, Settings
from ..text import msg
from ..validation import find_problems
from ..workbook import schema

_SETTING = {field.name: field for field in SETTING_FIELDS}
_STOREY = fields.STOREY_FIELD
_BRACED = Field(
    "braced",
    "Braced bay",  # verbatim
    "integer",
    low=1,
    high=fields.MAX_BAYS,
    heading=msg("Braced bay"),
    help=msg("Leave empty for a moment frame. Else the bay for X braces; change or add more on the Braces page."),
)
FIELDS = (
    _SETTING["name"],
    replace(_SETTING["purpose"], required=True),
    replace(
        fields.STOREY,
        name="storeys",
        label=schema.STOREYS.name,
        heading=msg("Storeys"),
        help=msg("All start alike; each can be changed in the next step."),
    ),
    replace(fields.BAY, name="bays", label=schema.BAYS.name, heading=msg("Bays")),
    replace(_STOREY["height"], heading=msg("Storey height")),
    fields.SPAN_FIELD,
    replace(
        _STOREY["gk_area"],
        required=True,
        heading=msg("Floor load Gk"),
        help=msg(
            "Permanent load on the floor, without the frame's own weight, which is added. If you have only line "
            "loads, give 0 here and enter them in the next step."
        ),
    ),
    replace(_STOREY["qk_area"], required=True, heading=msg("Floor load Qk")),
    _SETTING["tributary_width"],
    _STOREY["floor_area"],
    _SETTING["frames"],
    _SETTING["steel_grade"],
    replace(
        _SETTING["ag"],
        required=True,
        help=msg("Peak ground acceleration on rock at 475 years (EC8). For NTC 2018, see F3 afterwards."),
    ),
    _SETTING["ground_type"],
    _BRACED,
)
DEFAULTS = {name: str(getattr(Settings, name)) for name in ("frames", "steel_grade", "ground_type")}
WHEN_EMPTY = dict.fromkeys(("tributary_width", "floor_area"), msg("needed with floor loads")) | {"braced": msg("none")}


def new_frame(values: dict[str, Any]) -> Project:
    """Raises `InputError` for answers that conflict."""
    storeys, bays, braced = values["storeys"], values["bays"], values["braced"]
    if braced and braced > bays:
        advice = msg("Enter a number from 1 to {bays}, or leave it empty.", bays=bays)
        raise InputError(Problem(msg("The frame has no bay {bay}.", bay=braced), advice, column=_BRACED.label))
    by_area = bool(values["gk_area"] or values["qk_area"])
    for field in (_SETTING["tributary_width"], _STOREY["floor_area"]):
        if by_area and values[field.name] is None:
            raise InputError(
                Problem(msg("{label} is needed with floor loads.", label=field.label), field.help, column=field.label)
            )
    loads = {name: values[name] for name in ("gk_area", "qk_area")} if by_area else {}
    row = tuple(DESIGN_BRACE if bay + 1 == braced else None for bay in range(bays))
    project = Project(
        (Storey(values["height"], floor_area=values["floor_area"], **loads),) * storeys,
        (values["span"],) * bays,
        braces=(row,) * storeys if braced else (),
    ).with_setting("self_weight", True)
    for name in values.keys() & _SETTING.keys():
        project = project.with_setting(name, values[name])
    asked = {field.label for field in FIELDS if by_area or field.name != "gk_area"}  # line loads are yet to come
    if problems := [problem for problem in find_problems(project) if problem.column in asked]:
        raise InputError(problems)
    return project
