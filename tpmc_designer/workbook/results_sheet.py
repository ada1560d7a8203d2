"""A sheet of results: a title, then paragraphs, charts and tables, one below another."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break

from ..tables.table import FAIL, PASS, Column, Table
from ..tables.table import Cell as Value
from . import style
from .cells import address

_NARROWEST, _WIDEST = 10.0, 46.0  # characters
_BANNER = 90.0  # characters; paragraphs run at least this wide
_PORTRAIT = 115.0  # characters; a wider sheet prints in landscape
_ROW_POINTS, _CM_POINTS, _CHARACTER_POINTS = 15.0, 28.35, 5.6
_LEFT = Alignment(horizontal="left", vertical="center", wrap_text=True, indent=1)
_RIGHT = Alignment(horizontal="right", vertical="center")
_PADDING = 3.0  # characters
_FAILED_FONT = Font(name="Calibri", size=11, bold=True, color="9C0006")
_LINK_FONT = Font(name="Calibri", size=11, underline="single", color="0563C1")


def new_book(title: str) -> Workbook:
    """With no sheet yet."""
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator, book.properties.title = "TPMC Designer", title
    return book


def number_format(column: Column, value: float) -> str:
    decimals = column.decimals(value)
    return "0." + "0" * decimals if decimals else "0"


def pick(table: Table, *labels: str) -> Table:
    """The same table with only these columns."""
    places = [[column.label for column in table.columns].index(label) for label in labels]
    rows = tuple(tuple(row[place] for place in places) for row in table.rows)
    return Table(table.title, tuple(table.columns[place] for place in places), rows, table.note)


class ResultSheet:
    """Add the parts from the top down, then call `finish`. The reader passes over `Summary` and names in `R `."""

    def __init__(self, book: Workbook, name: str, title: str, paper: str = "A4", widest: float = _WIDEST) -> None:
        self.sheet, self.paper, self.row = book.create_sheet(name), paper, 1
        self._widest = widest
        self._widths: list[float] = []
        self._paragraphs: list[tuple[int, str, float]] = []  # row, text, size against the body's
        self._wrapped: list[tuple[int, int, str]] = []  # row, column from 0, and text that may need several lines
        self._blocks: list[tuple[int, int]] = []  # the first and last row of what should share a page
        self._header_row: int | None = None
        self.paragraph(title, style.TITLE_FONT)

    def paragraph(self, text: str, font: Font = style.BODY_FONT, fill: PatternFill | None = None) -> None:
        cell = style.put_text(self.sheet, self.row, 1, text, font=font, alignment=style.LEFT)
        if fill:
            cell.fill = fill
        self._paragraphs.append((self.row, text, (font.sz or 11) / 11))
        self.row += 1

    def heading(self, text: str) -> None:
        self.row += 1
        self.paragraph(text, style.GROUP_FONT)

    def outcome(self, text: str, passed: bool) -> None:
        self.paragraph(text, *((style.BOLD_FONT, style.PASS_FILL) if passed else (_FAILED_FONT, style.FAIL_FILL)))

    def chart(self, chart: Any) -> None:
        self.sheet.add_chart(chart, address(self.row + 1, 1))
        first, self.row = self.row + 1, self.row + 1 + math.ceil(chart.height * _CM_POINTS / _ROW_POINTS)
        for row in range(first, self.row):
            self.sheet.row_dimensions[row].height = _ROW_POINTS
        self._blocks.append((first - 1, self.row - 1))  # with the gap above, or its frame shows on the page before

    def table(self, table: Table, alone: bool = False, left: bool = False, failed: Sequence[bool] = ()) -> int:
        """Write a table, unless it has no rows, and return the number of its first row of values.

        A table that is `alone` on its sheet gets a filter, and a header that stays in view and repeats in print.
        `left` aligns numbers as text, for a column that mixes them. `failed` overrides which rows are coloured.
        """
        if not table.rows:
            return self.row
        first = self.row + 1
        if not alone:
            self.heading(table.title)
        if table.note:
            self.paragraph(table.note, style.HELP_FONT)
        header = self.row
        style.put_headers(self.sheet, header, [column.header for column in table.columns])
        self._wrapped += [(header, place, column.header) for place, column in enumerate(table.columns)]
        numeric = [is_number and not left for is_number in table.numeric]
        for values, fails in zip(table.rows, failed or table.failed, strict=True):
            self.row += 1
            for place, (column, value) in enumerate(zip(table.columns, values, strict=True)):
                self._put(place + 1, column, value, numeric[place], fails)
        self._widen(table, 3 if alone else 0)
        if alone:
            self._header_row = header
            self.sheet.auto_filter.ref = f"A{header}:{address(self.row, len(table.columns))}"
            self.sheet.freeze_panes = address(header + 1, 1)
        else:
            self._blocks.append((first, self.row))
        self.row += 1
        return header + 1

    def link(self, row: int, target: str) -> None:
        """Make the row's first cell lead to the sheet `target`."""
        cell = self.sheet.cell(row, 1)
        assert isinstance(cell, Cell)
        cell.hyperlink, cell.font = Hyperlink(ref=cell.coordinate, location=f"'{target}'!A1"), _LINK_FONT

    def _put(self, place: int, column: Column, value: Value, right: bool, failed: bool) -> None:
        if isinstance(value, float) and not math.isfinite(value):
            value = None if math.isnan(value) else column.text(value)
        if isinstance(value, int | float):
            text, shown = "", number_format(column, value)
        else:
            text, shown, value = value or "", "General", None
        if len(text) > self._widest - _PADDING or "\n" in text:
            self._wrapped.append((self.row, place - 1, text))
        cell: Any = (
            style.put_text(self.sheet, self.row, place, text) if text else self.sheet.cell(self.row, place, value)
        )
        fill = {"fill": style.PASS_FILL if text == PASS else style.FAIL_FILL} if failed or text == PASS else {}
        font, alignment = _FAILED_FONT if text == FAIL else style.BODY_FONT, _RIGHT if right else _LEFT
        style.dress(cell, font=font, border=style.BOX, alignment=alignment, number_format=shown, **fill)

    def _widen(self, table: Table, button: float) -> None:
        self._widths += [_NARROWEST] * (len(table.columns) - len(self._widths))
        for place, column in enumerate(table.columns):
            longest = max(len(column.text(value)) for value in {row[place] for row in table.rows})
            header = max(*map(len, column.header.split() or [""]), len(column.header) / 2.5)
            needed = max(min(longest + _PADDING, self._widest), 1.1 * header + 2 + button)
            self._widths[place] = max(self._widths[place], needed)

    def finish(self) -> None:
        widths = list(self._widths)
        while sum(widths) < _BANNER:
            widths.append(_NARROWEST)
        style.set_widths(self.sheet, widths)
        for row, text, size in self._paragraphs:
            self.sheet.merge_cells(start_row=row, start_column=1, end_row=row, end_column=len(widths))
            lines = max(1, math.ceil(size * len(text) / sum(widths)))
            self.sheet.row_dimensions[row].height = min(409, 3 + 15 * size * lines)
        for row, place, text in self._wrapped:  # a spreadsheet does not fit rows when it opens a file
            room = int(widths[place] - 2)
            lines = sum(len(textwrap.wrap(line, room)) or 1 for line in text.split("\n"))
            size = self.sheet.row_dimensions[row]
            size.height = min(409, max(size.height or 0, 3 + _ROW_POINTS * lines))
        self.sheet.sheet_view.showGridLines = False
        self.sheet.sheet_properties.tabColor = style.NAVY
        landscape = sum(widths) > _PORTRAIT and (self._header_row is not None or sum(widths) > 1.3 * _PORTRAIT)
        style.set_up_print(self.sheet, self.paper, landscape, self._header_row)
        self.sheet.page_margins.top, self.sheet.page_margins.bottom = 0.6, 0.9
        self._break_pages(sum(widths) * _CHARACTER_POINTS, landscape)

    def _break_pages(self, width: float, landscape: bool) -> None:
        """Start a new page rather than cut a chart, or a table that a page can hold. Heights are in points."""
        short, long = (612, 792) if self.paper == "Letter" else (595, 842)
        across, down = (long - 72, short - 115) if landscape else (short - 72, long - 115)  # less the margins
        page, top = down * max(1.0, width / across), 1

        def height(first: int, last: int) -> float:
            rows = self.sheet.row_dimensions
            return sum((row in rows and rows[row].height) or _ROW_POINTS for row in range(first, last + 1))

        for first, last in self._blocks:
            opening = last if height(first, last) <= page else first + 8
            if height(top, opening) > page and height(top, first - 1) > 0.2 * page:
                self.sheet.row_breaks.append(Break(id=first - 1))
                top = first
