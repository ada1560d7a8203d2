"""What was passed over in a building's workbook, where it may describe another structure than the one that was read."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ....errors import InputError
from ....model.building import Building
from ....model.places import PlaceError
from ....text import msg
from ...schema import FRAMES, GRID
from ..cells import Cell
from ..findings import Findings
from ..tables import locate
from .columns import Column, Omission, Part, amount, words_of

_STRUCTURE = r"\b(?:pin(?:ned)?|hinged?|rigid|fixed|rbs|weak|minor|debole|cerniera|incastro|chevron|inverted v)\b"
_STRUCTURE += r"|\b(?:(?:semi)?rigid[aeio]|cerniere|incernierat.|incastrat.|appoggiat.|v rovescia)\b"
_SUBJECTS = {  # how a word of the header starts
    "Frames": r"storey|stor(?:y|ies)|floor|level|pian[oi]|bay|span|from|to\b|end|base|joint|connect|brac|steel|grade"
    r"|livell|campat|estrem|vincol|collegam|connession|nod[oi]|giunt|controvent|acciaio",
    "Grid": r"skew|angle|rotat|offset|[xy] ?(?:2|end)|obliq|angol|rotaz|inclin|disass",
    "Storeys": r"opening|void|hole|setback|cantilever|overhang|balcon|eccentric|apertur|vuot|for[oi]\b|arretr|sbalz",
}


def omissions(building: Building, part: Part) -> Iterator[Omission]:
    if part.layout is None:
        yield from _another_table(part)
    elif part.table_name in _SUBJECTS:
        for column in part.columns:
            if _describes(building, part.table_name, column):
                cell = column.header or column.cells[0]
                found = msg(
                    "'{text}' was not read, and may describe another structure than the one analysed.", text=cell.text
                )
                yield Omission(cell, found, _mend(part.table_name), column)


def _mend(table: str) -> str:
    if table == GRID.name:
        return msg("Only a rectangular grid can be entered.")
    return msg("Give each floor's outline under Extent, and the structure on the Frames, Members and Joints sheets.")


def _describes(building: Building, table: str, column: Column) -> bool:
    if column.says(_SUBJECTS[table]) and any(amount(cell) != 0 for cell in column.cells):
        return True
    return any(
        cell.text in building.catalogue
        or re.search(_STRUCTURE, words_of(cell.text))
        or (table == "Storeys" and _is_an_extent(building, cell))
        for cell in column.cells
    )


def _is_an_extent(building: Building, cell: Cell) -> bool:
    try:
        return any(floor != building.plan.extent(cell.text) for floor in building.plan.floors)
    except PlaceError:
        return False


def _another_table(part: Part) -> Iterator[Omission]:
    """A second table of frames, under another name."""
    try:
        layout = locate(part.sheet, FRAMES, Findings())
    except InputError:  # it has too many problems to be a table
        return
    if layout and "Where" in layout.columns:
        cells = (cell for label in ("Joints", "Braces") for cell in layout.below(layout.columns.get(label, 0)))
        if cell := next(cells, None):
            found = msg("This table describes frames, but was not read.")
            yield Omission(cell, found, msg("Enter its rows on the Frames sheet."))
