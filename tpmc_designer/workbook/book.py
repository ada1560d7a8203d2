"""A workbook that is being written, through XlsxWriter. Rows and columns count from 1."""

from __future__ import annotations

import io
import math
import os
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from xlsxwriter import Workbook

from ..files import write_whole
from ..text import msg
from .reading.cells import MAX_TEXT
from .style import HEADER, PLAIN, Look

PROGRAM = "TPMC Designer"  # verbatim
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BETWEEN_ESCAPES = re.compile("(?<=_x[0-9A-Fa-f]{4}_)(?=x[0-9A-Fa-f]{4}_)")  # XlsxWriter guards only the first of two
INVISIBLE = "\u2060"  # a word joiner, which the reader drops
_CELL_PADDING = 5 / 7  # characters, which XlsxWriter adds to a column's width
_TALLEST = 409  # points


class _AllDigits(float):
    """XlsxWriter prints 16 digits, and a float may need 17."""

    def __format__(self, spec: str) -> str:
        return repr(self).removesuffix(".0").upper()


@lru_cache(maxsize=1024)
def storable(text: str) -> str:
    """The text, less what a workbook cannot hold."""
    text = _NOT_XML.sub(" ", text)
    if "_x" in text:
        text = _BETWEEN_ESCAPES.sub(INVISIBLE, text)
    if 2 * len(text) > MAX_TEXT:  # Excel counts in UTF-16 units
        text = text.encode("utf-16-le")[: 2 * MAX_TEXT].decode("utf-16-le", "ignore")
    return text


class Book:
    """Sheets stand in the order in which they are added."""

    def __init__(self, title: str = "") -> None:
        self._file = io.BytesIO()
        self.native = Workbook(self._file, {"in_memory": True})
        self.native.set_properties({"author": PROGRAM, "title": str(title)})
        self._formats: dict[Look, Any] = {}

    def add_page(self, name: str) -> Page:
        return Page(self, self.native.add_worksheet(name))

    def format_of(self, look: Look) -> Any:
        if (found := self._formats.get(look)) is None:
            found = self._formats[look] = self.native.add_format(look.properties())
        return found

    def close(self) -> bytes:
        """The file's content. Nothing can be added afterwards."""
        self.native.close()
        return self._file.getvalue()

    def save(self, path: str | os.PathLike[str]) -> None:
        write_whole(path, self.close())


class Page:
    """One sheet. `native` is XlsxWriter's worksheet, which counts from 0."""

    def __init__(self, book: Book, native: Any) -> None:
        self._book, self.native = book, native
        self.heights: dict[int, float] = {}

    def put(self, row: int, column: int, value: str | float | None, look: Look = PLAIN) -> None:
        """Text stays text, even `=1+1`, and a number keeps its last digit. None, NaN and infinity leave it empty."""
        if isinstance(value, str):
            value = str(value)  # a message is in the language now in use
            if value.startswith(("=", "+", "-", "@")):
                look = look._replace(quoted=True)
            if value:
                self.native.write_string(row - 1, column - 1, storable(value), self._book.format_of(look))
                return
        elif value is not None and math.isfinite(value):
            self.native.write_number(row - 1, column - 1, _AllDigits(value), self._book.format_of(look))
            return
        self.native.write_blank(row - 1, column - 1, None, self._book.format_of(look))

    def put_across(self, row: int, first: int, last: int, value: str | float | None, look: Look) -> None:
        """In one merged cell, from column `first` to `last`."""
        if last > first:
            self.native.merge_range(row - 1, first - 1, row - 1, last - 1, None, self._book.format_of(look))
        self.put(row, first, value, look)

    def put_headers(self, row: int, headers: Iterable[str]) -> None:
        for column, header in enumerate(headers, 1):
            self.put(row, column, header, HEADER)
        self.set_height(row, 21)

    def put_link(self, row: int, column: int, sheet: str, look: Look) -> None:
        """The name of a sheet, which leads to it."""
        quoted = sheet.replace("'", "''")
        self.native.write_url(row - 1, column - 1, f"internal:'{quoted}'!A1", self._book.format_of(look), sheet)

    def set_widths(self, widths: Iterable[float]) -> None:
        """In characters."""
        for column, width in enumerate(widths):
            self.native.set_column(column, column, width - _CELL_PADDING)

    def set_height(self, row: int, points: float) -> None:
        self.heights[row] = min(points, _TALLEST)
        self.native.set_row(row - 1, self.heights[row])

    def fit_height(self, row: int, texts: Iterable[tuple[str, float]]) -> None:
        """Make room for wrapped text, each given with its width in characters. Excel does not, for merged cells."""
        lines = max(math.ceil(1.1 * len(text) / width) for text, width in texts)
        self.set_height(row, 4 + 14 * max(1, lines))

    def freeze(self, rows: int, columns: int = 0) -> None:
        """Keep this many rows and columns in view."""
        self.native.freeze_panes(rows, columns)

    def hide_grid(self) -> None:
        self.native.hide_gridlines(2)

    def set_up_print(
        self, paper: str, landscape: bool = False, repeated: range = range(0), scale: int | None = None
    ) -> None:
        """One page wide, or at `scale` percent, with the `repeated` rows, its name and a number on every page."""
        sheet = self.native
        sheet.set_paper(1 if paper == "Letter" else 9)  # verbatim
        if landscape:
            sheet.set_landscape()
        else:
            sheet.set_portrait()
        if scale:
            sheet.set_print_scale(scale)
        else:
            sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.5, right=0.5, top=0.6, bottom=0.9)
        sheet.set_footer(f"&L&F - &A&R{msg('Page {page} of {pages}', page='&P', pages='&N')}", {"margin": 0.5})
        if repeated:
            sheet.repeat_rows(repeated[0] - 1, repeated[-1] - 1)
