"""What a workbook says of itself, before it is read: its format version and its language."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from ...errors import InputError
from ...model.settings import SETTING_FIELD
from .. import schema
from ..values import parse_cell
from .cells import Sheet
from .findings import Findings
from .labels import key
from .project_sheet import stated_version
from .tables import locate

_LANGUAGE = SETTING_FIELD["language"]


def _project_sheets(sheets: Sequence[Sheet], italian: bool = True) -> list[Sheet]:
    """An Italian one counts only where there is no English one."""
    for names in (schema.SHEETS, schema.ITALIAN_SHEETS if italian else {}):
        if found := [sheet for sheet in sheets if names.get(key(sheet.name)) is schema.PROJECT]:
            return found
    return []


def _lacking(sheets: Sequence[Sheet], names: dict[str, schema.Table]) -> set[str]:
    """Of the sheets that a frame requires."""
    found = {table.name for sheet in sheets if (table := names.get(key(sheet.name)))}
    return {table.name for table in schema.TABLES if table.required} - found


def version_of(sheets: Sequence[Sheet], latest: int, italian: bool = True) -> float | None:
    """The one that it states. It is today's if a required sheet has only its Italian name, whatever it states."""
    stated = [stated_version(sheet, latest) for sheet in _project_sheets(sheets, italian)]
    if italian and _lacking(sheets, schema.SHEETS) - _lacking(sheets, schema.ITALIAN_SHEETS):
        return schema.FORMAT_VERSION
    return stated[-1] if stated else None


def may_be_old(sheets: Sequence[Sheet]) -> bool:
    """Whether it may be from before format version 3, when the Italian names were free for the user's own."""
    return (version_of(sheets, schema.FORMAT_VERSION) or 1) < schema.FORMAT_VERSION


def language_stated(sheets: Sequence[Sheet]) -> str | None:
    """The setting Language. Whatever is wrong with it is left for the reading to report."""
    names = key(_LANGUAGE.label), schema.italian_key(_LANGUAGE.label)
    for sheet in _project_sheets(sheets):
        with suppress(InputError):
            if (layout := locate(sheet, schema.PROJECT, Findings())) is None:
                continue
            for row in sorted(sheet.rows):
                label = layout.cell(row, "Setting")
                if label and key(label.text) in names and (name := parse_cell(_LANGUAGE, layout.cell(row, "Value"))):
                    return str(name)
    return None
