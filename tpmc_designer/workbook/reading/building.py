"""From a workbook's sheets to a `Building`."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from ...errors import InputError
from ...model.building import Building, FrameRow, GridLine
from ...model.project import Storey
from ...sections import Catalogue
from ...text import msg, sentences
from ...validation import member_name
from .. import schema
from ..cell_texts import with_english_words
from .base import Reading, spelt_as_in
from .cells import Cell, Sheet
from .doubts import check_heights, note_doubts
from .findings import Findings
from .labels import key
from .tables import locate

_ON_MEMBERS = msg("Give the sections on the Members sheet.")
_ON_STOREYS = msg("A building takes its loads from the Storeys sheet alone: add them to Gk, Qk or Facade there.")
_INSTEAD = {  # of each sheet that only a frame has
    "Lines": msg("Give Web along on the Members sheet, and the bases on the Joints sheet."),
    "Beams": _ON_MEMBERS,
    "Columns": _ON_MEMBERS,
    "Braces": msg("Give the braces on the Frames sheet."),
    "Beam loads": _ON_STOREYS,
    "Column loads": _ON_STOREYS,
}
_OF_A_FRAME = {
    name: table
    for name, table in (schema.SHEETS | schema.ITALIAN_SHEETS | schema.LIKELY_SHEET_NAMES).items()
    if table.name in _INSTEAD
}


def is_building(sheet_names: Iterable[str]) -> bool:
    """`Frames` without `Grid` counts too, so that the refusal asks for the right sheet."""
    keys = set(map(key, sheet_names))
    own = any(schema.SHEETS_OF_A_BUILDING.get(name) in (schema.GRID, schema.FRAMES) for name in keys)
    return own and keys.isdisjoint((key(schema.BAYS.name), schema.italian_key(schema.BAYS.name)))


class BuildingReading(Reading):
    scope = "building"
    known_sheets = frozenset({*schema.SHEETS_OF_A_BUILDING, *_OF_A_FRAME})

    def building(self, sheets: list[Sheet]) -> Building:
        self._locate([sheet for sheet in sheets if key(sheet.name) not in _OF_A_FRAME])
        self._refuse_sheets_of_a_frame(sheets)
        storeys, count = self._numbered(schema.FLOORS)
        self._require_loads()
        building = Building(
            tuple(GridLine(**values) for values in self._listed(schema.GRID)),
            tuple(Storey(**values) for values in storeys),
            tuple(FrameRow(**values) for values in self._listed(schema.FRAMES)),
            **self._shared_input(),
        )
        building = with_english_words(building)
        catalogue = self._catalogue(building)
        frames = tuple(_spelt(row, catalogue) for row in building.frames)
        building = replace(building, frames=frames, **spelt_as_in(catalogue, building))
        if count:
            check_heights(building, self.layouts["Storeys"], self.rows["Storeys"], self.findings)
        self._validate(building, () if count else ("Storeys", "Grid"))
        note_doubts(building, self.layouts, self.rows, self.setting_cells, self.findings)
        return building

    def _refuse_sheets_of_a_frame(self, sheets: list[Sheet]) -> None:
        for sheet in sheets:
            table = _OF_A_FRAME.get(key(sheet.name))
            if table and (cell := _first_entry(sheet, table)):
                own = msg("Then delete this sheet, or start its name with 'Note'.")
                found = msg("This sheet is for a single frame, and this is a building.")
                self.findings.refuse(sheet.name, cell.address, found, sentences(_INSTEAD[table.name], own))


def _spelt(row: FrameRow, catalogue: Catalogue | None) -> FrameRow:
    """An unknown brace is left for validation to refuse."""
    with suppress(InputError):
        if row.braces and catalogue is not None:
            return replace(row, braces=member_name(catalogue, "braces", row.braces))
    return row


def _first_entry(sheet: Sheet, table: schema.Table) -> Cell | None:
    """None for a sheet that is empty, or that is still as a frame's template has it."""
    layout = None
    with suppress(InputError):  # it has too many problems to be a table
        layout = locate(sheet, table, Findings())
    numbering = layout.columns.get(table.columns[0].label) if layout else None
    rows = layout.rows if layout else sorted(sheet.rows)
    return next((cell for row in rows for cell in sheet.rows[row].values() if cell.column != numbering), None)
