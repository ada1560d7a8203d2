"""The columns of a building's own sheets, and the limits on its size."""

from __future__ import annotations

from dataclasses import replace

from ..text import msg
from .fields import JOINT_FIELDS, JOINTS_FIELD, MEMBER_FIELDS, STOREY_FIELD, Field, building_only

MAX_BUILDING_STOREYS = 20
MAX_GRID_LINES = 16  # each way
MAX_COLUMN_STOREYS = 1200

_ORIGIN = msg("Measure it in m, from a corner of the building.")
_WIND = msg("Give the force on each floor under Wind [kN] on the Storeys sheet.")
_NO_TWIST = msg("A frame does not twist: allow for that with Torsion factor on the Project sheet.")


def _with_help(entries: tuple[Field, ...], **helps: str) -> tuple[Field, ...]:
    return tuple(replace(entry, help=helps.get(entry.name, entry.help)) for entry in entries)


GRID_FIELDS = (
    Field("line", "Line", "text", required=True, help=msg("Its name: 1, 2, 3 or A, B, C.")),
    Field("x", "x", unit="m", low=-1000, high=1000, slip=_ORIGIN,
          help=msg("Of a numbered line, from the origin. It runs along y.")),
    Field("y", "y", unit="m", low=-1000, high=1000, slip=_ORIGIN,
          help=msg("Of a lettered line, from the origin. It runs along x.")),
)  # fmt: skip
FLOOR_FIELDS = (  # of a building's `Storeys`
    STOREY_FIELD["height"],
    replace(STOREY_FIELD["gk_area"], help=msg("Permanent floor load: slab, finishes and partitions.")),
    STOREY_FIELD["qk_area"],
    building_only(Field("facade", "Facade", unit="kN/m", low=0, high=200,
                        help=msg("Permanent load on this floor's outline.")),
                  msg("Add it to Gk [kN/m], or enter it on the Column loads sheet.")),
    *(STOREY_FIELD[name] for name in ("psi2", "category", "snow")),
    building_only(Field("extent", "Extent", "text", help=msg("Rectangles, as A1:C4, C1:D2. Empty: the whole grid.")),
                  msg("For a setback, enter none on the Beams and Columns sheets.")),
    building_only(Field("wind_x", "Wind x", unit="kN", low=0, high=1e5,
                        help=msg("Characteristic, along x. Not with Wind speed.")), _WIND),
    building_only(Field("wind_y", "Wind y", unit="kN", low=0, high=1e5,
                        help=msg("Characteristic, along y. Not with Wind speed.")), _WIND),
    replace(STOREY_FIELD["mass"], high=1e5, help=msg("Of the whole floor. Empty: from the loads.")),
    building_only(Field("centre_x", "Centre x", unit="m", low=-1000, high=1000,
                        help=msg("Of the mass. Empty: from the loads.")), _NO_TWIST),
    building_only(Field("centre_y", "Centre y", unit="m", low=-1000, high=1000,
                        help=msg("Of the mass. Empty: from the loads.")), _NO_TWIST),
    building_only(Field("inertia", "Inertia", unit="t m2", low=0, high=1e9,
                        help=msg("About that centre. Empty: from the loads.")), _NO_TWIST),
    *(STOREY_FIELD[name] for name in ("g1_area", "g2_area")),
)  # fmt: skip
FLOOR_FIELD = {entry.name: entry for entry in FLOOR_FIELDS}
FRAME_FIELDS = (
    Field("where", "Where", "text", help=msg("A line, as A; or spans, as B1-C1. Several with commas.")),
    next(entry for entry in MEMBER_FIELDS if entry.name == "storeys"),
    replace(
        JOINTS_FIELD,
        help=msg("rigid or RBS makes a moment frame. Empty: pinned."),
        slip=msg("A pattern such as X goes under Braces."),
    ),
    Field("braces", "Braces", "text", help=msg("X, V, inverted V, / or \\. Add a section to keep it.")),
)
WEB_FIELD = building_only(
    Field("web_along", "Web along", "choice", choices=("x", "y"),
          help=msg("Of a column. Empty: along its moment frame, else its braced bay, else x.")),
    msg("In a frame, give each line's Axis on the Lines sheet."),
)  # fmt: skip
BUILDING_MEMBER_FIELDS = _with_help(
    (*MEMBER_FIELDS[:-2], WEB_FIELD, *MEMBER_FIELDS[-2:]),
    where=msg("B2, B2-B3, or the line B. Empty: all."),
    section=msg("It is kept. Empty: designed, unless an earlier row gives one."),
)
BUILDING_JOINT_FIELDS = _with_help(
    JOINT_FIELDS,
    where=msg("B2-B3, or the line B; B2 for all that meet it. Empty: all."),
    end=msg("Of the beam: the crossing that it meets, as B2. Empty: both."),
    type=msg("Empty: as the Frames sheet gives. A brace may be tension-only."),
)
