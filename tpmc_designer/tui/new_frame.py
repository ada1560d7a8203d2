"""What the form for a new frame asks, and the project that its answers make."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..errors import InputError, Problem
from ..model import fields
from ..model.fields import Field
from ..model.project import DESIGN_BRACE, Project, Storey
from ..model.settings import SETTING_FIELDS, Settings
from ..validation import find_problems

_SETTING = {field.name: field for field in SETTING_FIELDS}
_STOREY = fields.STOREY_FIELD
FIELDS = (
    _SETTING["name"],
    replace(_SETTING["purpose"], required=True),
    Field("storeys", "Storeys", "integer", low=1, high=fields.MAX_STOREYS, required=True,
          help="All start alike; each can be changed in the next step."),
    Field("bays", "Bays", "integer", low=1, high=fields.MAX_BAYS, required=True),
    replace(_STOREY["height"], heading="Storey height"),
    fields.SPAN_FIELD,
    replace(_STOREY["gk_area"], required=True, heading="Floor load Gk",
            help="Permanent load on the floor, without the frame's own weight, which is added. "
                 "If you have only line loads, give 0 here and enter them in the next step."),
    replace(_STOREY["qk_area"], required=True, heading="Floor load Qk"),
    _SETTING["tributary_width"],
    _STOREY["floor_area"],
    _SETTING["frames"],
    _SETTING["steel_grade"],
    replace(_SETTING["ag"], required=True, help=f"{_SETTING['ag'].help} For NTC 2018, see F3 afterwards."),
    _SETTING["ground_type"],
    Field("braced", "Braced bay", "integer", low=1, high=fields.MAX_BAYS,
          help="Leave empty for a moment frame. Else the bay for X braces; change or add more on the Braces page."),
)  # fmt: skip
WHEN_EMPTY = {
    **{name: f"{getattr(Settings, name)} (default)" for name in ("frames", "steel_grade", "ground_type")},
    "tributary_width": "needed with floor loads",
    "floor_area": "needed with floor loads",
    "braced": "none",
}


def new_frame(values: dict[str, Any]) -> Project:
    """Raises `InputError` for answers that conflict."""
    storeys, bays, braced = values["storeys"], values["bays"], values["braced"]
    if braced and braced > bays:
        advice = f"Enter a number from 1 to {bays}, or leave it empty."
        raise InputError(Problem(f"The frame has no bay {braced}.", advice, column="Braced bay"))
    by_area = bool(values["gk_area"] or values["qk_area"])
    for field in (_SETTING["tributary_width"], _STOREY["floor_area"]):
        if by_area and values[field.name] is None:
            raise InputError(Problem(f"{field.label} is needed with floor loads.", field.help, column=field.label))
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
