"""Copying written sheets into an openpyxl workbook."""

from __future__ import annotations

import io
import re
from copy import copy

from openpyxl import Workbook, load_workbook

_OF_A_CELL = ("value", "font", "fill", "border", "alignment", "number_format", "quotePrefix")
_OF_A_SHEET = (
    "sheet_state", "sheet_properties", "data_validations", "freeze_panes", "print_title_rows", "page_margins",
    "page_setup", "HeaderFooter",
)  # fmt: skip


def copy_sheets(content: bytes, book: Workbook) -> None:
    """Append every sheet of the file `content`, with its values, looks, validation and print set-up."""
    for source in load_workbook(io.BytesIO(content)).worksheets:
        sheet = book.create_sheet(source.title)
        for cell in (cell for row in source.iter_rows() for cell in row if cell.has_style or cell.value is not None):
            twin = sheet[cell.coordinate]
            for name in _OF_A_CELL:
                setattr(twin, name, copy(getattr(cell, name)))
            if isinstance(cell.value, str):  # openpyxl drops this guard on reading, and does not put it back
                twin.value, twin.data_type = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", cell.value), "s"
            elif isinstance(cell.value, float) and float(f"{cell.value:.16g}") != cell.value:
                twin.value, twin.data_type = repr(cell.value), "n"  # openpyxl would write only 16 digits
        for name in _OF_A_SHEET:
            setattr(sheet, name, getattr(source, name))
        for cells in source.merged_cells.ranges:
            sheet.merge_cells(cells.coord)
        for row, size in source.row_dimensions.items():
            sheet.row_dimensions[row].height = size.height
        for letter, width in source.column_dimensions.items():
            columns = sheet.column_dimensions[letter]
            columns.min, columns.max, columns.width = width.min, width.max, width.width
        sheet.sheet_view.showGridLines = source.sheet_view.showGridLines
