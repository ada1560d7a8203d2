"""Cells of Excel 97-2003 files, through xlrd, which reports number formats, errors and merges."""

from __future__ import annotations

import io
from collections.abc import Callable
from typing import Any

import xlrd  # type: ignore[import-untyped]

from ..cells import Cell, Sheet
from .number_format import number_cell


def is_encrypted(data: bytes, error: Exception) -> bool:
    """Whether a password caused `error`. An .xlsx with a password is wrapped in the container of an .xls."""
    return "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in data


def read_xls(data: bytes, wanted: Callable[[str], bool]) -> list[Sheet]:
    options = {"formatting_info": True, "on_demand": True, "ragged_rows": True, "logfile": io.StringIO()}
    with xlrd.open_workbook(file_contents=data, **options) as book:
        return [_sheet(book, name) if wanted(name) else Sheet(name) for name in book.sheet_names()]


def _sheet(book: Any, name: str) -> Sheet:
    source = book.sheet_by_name(name)
    sheet = Sheet(name, hidden=bool(source.visibility))
    for row in range(source.nrows):
        for column, kind in enumerate(source.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                sheet.add(_cell(book, source.cell(row, column), row + 1, column + 1))
    for top, bottom, left, right in source.merged_cells:
        sheet.merge(range(top + 1, bottom + 1), range(left + 1, right + 1))
    sheet.hidden_rows = [range(row + 1, row + 2) for row, info in source.rowinfo_map.items() if info.hidden]
    sheet.hidden_columns = [range(at + 1, at + 2) for at, info in source.colinfo_map.items() if info.hidden]
    return sheet


def _cell(book: Any, stored: Any, row: int, column: int) -> Cell:
    if stored.ctype == xlrd.XL_CELL_TEXT:
        return Cell(row, column, stored.value)
    if stored.ctype == xlrd.XL_CELL_BOOLEAN:
        return Cell(row, column, bool(stored.value))
    if stored.ctype == xlrd.XL_CELL_ERROR:
        return Cell(row, column, xlrd.error_text_from_code.get(stored.value, "#N/A"), "error")
    number_format = book.format_map.get(book.xf_list[stored.xf_index].format_key)
    built_in = "d" if stored.ctype == xlrd.XL_CELL_DATE else ""  # the dates of some locales have no code in the file
    return number_cell(row, column, float(stored.value), getattr(number_format, "format_str", "") or built_in)
