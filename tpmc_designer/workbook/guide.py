"""The first page of an input workbook: what to do, and how the frame is numbered."""

from __future__ import annotations

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Side
from openpyxl.worksheet.worksheet import Worksheet

from . import style
from .schema import GUIDE_SHEET

_WIDTHS = [18.0, *[12.0] * 7]
_STEPS = (
    ("1  Storeys, Bays", "Give the heights, loads and spans. These two sheets are all that a frame needs."),
    ("2  Project", "Give the site's ag, and any setting whose default does not suit. The report marks defaults."),
    ("3  Members", "On Beams and Columns, an empty cell is designed and a named section is kept. "
                   "Name every member to assess an existing frame. On Braces, X is a pair to design."),
    ("4  Run", 'Save the workbook, then run: tpmc run "your file.xlsx". The results are written to new files.'),
)  # fmt: skip
_RULES = (
    ("Numbering", "Storeys count from 1 at the bottom; bays and column lines from 1 at the left. "
                  "A storey's beams, loads, force and mass are those of the floor at its top."),
    ("Directions", "Gravity loads are positive downwards. Give seismic forces as positive numbers: "
                   "sway to the right (positive) and to the left (negative) are both examined."),
    ("Units", "kN, m, t and s; section dimensions in mm. To use another unit, change it in the header: Height [mm]."),
    ("Changing size", "Add or delete rows on Storeys and Bays. A grid that names any member must be changed to match. "
                      "Rows may be in any order, so the roof may come first."),
)  # fmt: skip


def add_guide(book: Workbook, paper: str) -> None:
    sheet = book.create_sheet(GUIDE_SHEET)
    sheet.sheet_view.showGridLines = False
    style.set_widths(sheet, _WIDTHS)
    style.put_text(sheet, 1, 1, "TPMC Designer: seismic design of a planar steel frame", font=style.TITLE_FONT)
    sheet.row_dimensions[1].height = 26
    row = _paragraphs(sheet, 3, _STEPS) + 1
    for fill, word, text in (
        (style.REQUIRED_FILL, "Needed", "Fill in every cell of this colour."),
        (style.OPTIONAL_FILL, "Optional", "May stay empty."),
    ):
        style.put_text(sheet, row, 1, word, fill=fill, border=style.BOX, font=style.INPUT_FONT, alignment=style.CENTRE)
        style.put_text(sheet, row, 2, text, font=style.BODY_FONT, alignment=Alignment(indent=1, horizontal="left"))
        row += 1
    _sketch(sheet, _paragraphs(sheet, row + 1, _RULES) + 1)
    style.set_up_print(sheet, paper)


def _paragraphs(sheet: Worksheet, first: int, paragraphs: tuple[tuple[str, str], ...]) -> int:
    top = Alignment(vertical="top", wrap_text=True)
    for row, (heading, text) in enumerate(paragraphs, first):
        style.put_text(sheet, row, 1, heading, font=style.GROUP_FONT, alignment=top)
        style.put_text(sheet, row, 2, text, font=style.BODY_FONT, alignment=top)
        sheet.merge_cells(start_row=row, start_column=2, end_row=row, end_column=len(_WIDTHS))
        style.fit_height(sheet, row, [(text, sum(_WIDTHS[1:]))])
    return first + len(paragraphs)


def _sketch(sheet: Worksheet, top: int) -> None:
    """Two storeys and two bays, drawn with cell borders so that every spreadsheet program shows them."""
    member, label = Side(style="thick", color=style.NAVY), {"font": style.HELP_FONT, "alignment": style.CENTRE}
    at_floor = Alignment(horizontal="right", vertical="top")
    for row, storey in ((top, 2), (top + 1, 1)):
        sheet.row_dimensions[row].height = 44
        style.put_text(sheet, row, 1, f"Storey {storey}", **label)
        style.put_text(sheet, row, 2, f"Force {storey} →", font=style.HELP_FONT, alignment=at_floor)
        for bay in (1, 2):
            style.put_text(sheet, row, 2 * bay + 1, f"Bay {bay}", border=Border(member, member, member), **label)
            sheet.merge_cells(start_row=row, start_column=2 * bay + 1, end_row=row, end_column=2 * bay + 2)
    for line in (1, 2, 3):  # the shaded row is the ground
        style.put_text(sheet, top + 2, 2 * line, f"Line {line}", fill=style.GROUP_FILL, **label)
        sheet.merge_cells(start_row=top + 2, start_column=2 * line, end_row=top + 2, end_column=2 * line + 1)
