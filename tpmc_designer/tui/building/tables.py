"""A building's own sheets, as tables of cells to edit."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ...model.building import Building, FrameRow, GridLine
from ...model.project import JointRow, MemberRow
from ...text import msg
from ...validation import member_name
from ...workbook import schema
from .. import row_words
from ..sheets import Sheet, listed, storey_sheet
from . import placing, reshaping

_LINES = msg("Each line's distance from the origin. Other tables follow a renamed line.")
_MEMBERS = msg("A member with no section is designed. A row overrides the rows above it.")
_FRAMES = msg("A later row overrides an earlier one. The Plan page writes these rows for you.")


def _with_placeholders(sheet: Sheet, **words: str) -> Sheet:
    """By the label of the column."""
    rows = tuple(
        (label, tuple(replace(entry, when_empty=words.get(entry.place[1], "")) for entry in entries))
        for label, entries in sheet.rows
    )
    return replace(sheet, rows=rows)


def grid(building: Building) -> Sheet:
    sheet = listed(schema.GRID, GridLine, row_words.GRID_LINE, _LINES, building)
    return replace(
        sheet, width=10, add=reshaping.add_line, remove=reshaping.remove_line, carry=reshaping.with_rows_carried
    )


def storeys(building: Building) -> Sheet:
    automatic: dict[str, str] = dict.fromkeys(("mass", "centre_x", "centre_y", "inertia"), msg("by loads"))
    automatic["extent"] = msg("whole grid")
    return storey_sheet(schema.FLOORS, automatic, reshaping.add_storey, reshaping.remove_storey, building)


def _brace_cell(building: Building, parse: Callable[[str], str | None], text: str) -> str | None:
    return (name := parse(text)) and member_name(building.catalogue, "braces", name, "building")


def frames(building: Building) -> Sheet:
    sheet = listed(schema.FRAMES, FrameRow, row_words.ROW, _FRAMES, building)
    rows = tuple(
        (label, (*others, replace(braces, parse=partial(_brace_cell, building, braces.parse))))
        for label, (*others, braces) in sheet.rows
    )
    return _with_placeholders(replace(sheet, rows=rows, width=10), Where=msg("all"), Storeys=msg("all"))


def member_rows(building: Building) -> Sheet:
    sheet = listed(schema.BUILDING_MEMBERS, MemberRow, row_words.ROW, _MEMBERS, building)
    return _with_placeholders(replace(sheet, to_design=placing.to_design), Where=msg("all"), Storeys=msg("all"))


joint_rows = partial(
    listed, schema.BUILDING_JOINTS, JointRow, row_words.ROW,
    msg("Single beam ends and bases. A row overrides Frames and the rows above it."),
)  # fmt: skip
