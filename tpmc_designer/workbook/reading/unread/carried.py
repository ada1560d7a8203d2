"""The sheet that carries a project's unread input into every workbook that is written from it."""

from __future__ import annotations

from ....text import msg
from ....text.italian import NAMES
from ...schema import UNREAD_HEADER
from ..cells import Sheet, clean
from ..findings import Findings


def carried_unread(sheet: Sheet, findings: Findings) -> tuple[str, ...]:
    """The sentences under our header. A user's own sheet of that name has none."""
    cells = [sheet.rows[row][column] for row in sorted(sheet.rows) for column in sorted(sheet.rows[row])]
    header = next((cell for cell in cells if cell.value in (UNREAD_HEADER, NAMES[UNREAD_HEADER])), None)
    if header is None:
        return ()
    listed = [cell for cell in cells if cell.column == header.column and cell.row > header.row]
    if listed:
        text = msg(
            "This sheet lists input that was not read in the workbook from which this one was written, and names "
            "that workbook's cells. Enter the input here, and then delete the sheet."
        )
        findings.note(sheet.name, text, listed[0].address)
    return tuple(dict.fromkeys(clean(str(cell.value)) for cell in listed))
