"""The look of every workbook that the tool writes."""

from __future__ import annotations

import math
import re
from typing import Any
from weakref import WeakKeyDictionary

from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.cell_style import StyleArray
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from .cells import MAX_TEXT

NAVY, GREY = "1F3864", "595959"
BODY_FONT = Font(name="Calibri", size=11)
BOLD_FONT = Font(name="Calibri", size=11, bold=True)
TITLE_FONT = Font(name="Calibri", size=15, bold=True, color=NAVY)
HEADER_FONT = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
GROUP_FONT = Font(name="Calibri", size=11, bold=True, color=NAVY)
HELP_FONT = Font(name="Calibri", size=10, color=GREY)
INPUT_FONT = Font(name="Calibri", size=11, color="0000C0")

HEADER_FILL = PatternFill("solid", fgColor=NAVY)
GROUP_FILL = PatternFill("solid", fgColor="D9E1F2")
REQUIRED_FILL = PatternFill("solid", fgColor="FFE699")
OPTIONAL_FILL = PatternFill("solid", fgColor="FFF9E5")
PASS_FILL = PatternFill("solid", fgColor="E2EFDA")
FAIL_FILL = PatternFill("solid", fgColor="F8CBAD")

_LINE = Side(style="thin", color="BFBFBF")
BOX = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)
LEFT = Alignment(horizontal="left", vertical="center", wrap_text=True)
CENTRE = Alignment(horizontal="center", vertical="center", wrap_text=True)

_LOOKS: WeakKeyDictionary[Any, dict[tuple, tuple]] = WeakKeyDictionary()
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def put_text(sheet: Worksheet, row: int, column: int, text: str, **style: Any) -> Cell:
    """Write text that stays text, even `=1+1` or `#N/A`. `style` is any of font, fill, border, alignment, ..."""
    cell = put(sheet, row, column, None, **style)
    cell.value = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", _NOT_XML.sub(" ", text))[:MAX_TEXT]
    cell.data_type = "s"
    if text.startswith(("=", "+", "-", "@")):
        cell.quotePrefix = True  # so that editing the cell does not make a formula of it
    return cell


def put(sheet: Worksheet, row: int, column: int, value: str | float | None, **style: Any) -> Cell:
    """Write text as text and a number to its last digit. None, NaN and infinity leave the cell empty."""
    if isinstance(value, str):
        return put_text(sheet, row, column, value, **style)
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell), "the cell lies inside a merged range"
    if value is not None and math.isfinite(value):
        cell.value = value
        if float(f"{value:.16g}") != value:  # openpyxl writes 16 digits, and a float may need 17
            cell.value, cell.data_type = repr(float(value)), "n"
    dress(cell, **style)
    return cell


def dress(cell: Any, **style: Any) -> None:
    """Set font, fill, border and the like. openpyxl hashes each of them slowly, so a book remembers its looks."""
    if not style:
        return
    looks = _LOOKS.setdefault(cell.parent.parent, {})
    key = (
        tuple(cell._style or ()),
        *((name, item if isinstance(item, str) else id(item)) for name, item in style.items()),
    )
    if key not in looks:
        for name, setting in style.items():
            setattr(cell, name, setting)
        looks[key] = StyleArray(cell._style), style  # holding the parts keeps their ids from being reused
    cell._style = StyleArray(looks[key][0])


def put_headers(sheet: Worksheet, row: int, headers: list[str]) -> None:
    for column, header in enumerate(headers, 1):
        put_text(sheet, row, column, header, font=HEADER_FONT, fill=HEADER_FILL, alignment=CENTRE, border=BOX)
    sheet.row_dimensions[row].height = 21


def set_widths(sheet: Worksheet, widths: list[float]) -> None:
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width


def fit_height(sheet: Worksheet, row: int, texts: list[tuple[str, float]]) -> None:
    """Make room for wrapped text, each given with its width in characters. Excel does not, for merged cells."""
    lines = max(math.ceil(1.1 * len(text) / width) for text, width in texts)
    sheet.row_dimensions[row].height = min(409, 4 + 14 * max(1, lines))


def set_up_print(sheet: Worksheet, paper: str = "A4", landscape: bool = False, header_row: int | None = None) -> None:
    """One page wide, with the header row on every page and the sheet's name and page number at the foot."""
    sheet.page_setup.paperSize = 1 if paper == "Letter" else 9
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins.left = sheet.page_margins.right = 0.5
    if header_row:
        sheet.print_title_rows = f"{header_row}:{header_row}"
    if sheet.oddFooter is not None:
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&F - &A", "Page &P of &N"
