"""A sheet of results: a title, then paragraphs, charts and tables, one below another."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from functools import cache
from typing import Any

from ...tables.table import Cell, Column, Outcome, Table
from .. import style
from ..book import Book
from ..style import Alignment, Font, Look

GROUPED_FROM = 10_000  # Excel marks the thousands of larger numbers, with the sign of the reader's own country
DETAIL_TAB = "#BDD7EE"
_NARROWEST, WIDEST = 10.0, 46.0  # characters
_UNSPANNED, _SPANNED = 21.0, 12.0  # characters: the widest text in one column, and the least of each that it spans
_BANNER = 90.0  # characters; paragraphs run at least this wide
_PORTRAIT = 115.0  # characters; a wider sheet prints in landscape
_ROW_POINTS, _PIXEL_POINTS, _CHARACTER_POINTS = 15.0, 0.75, 5.6
_LEFT = Alignment("left", "vcenter", wrap=True, indent=1)
_RIGHT = Alignment("right", "vcenter")
_HEADERS = {  # by whether the column holds numbers
    False: style.HEADER._replace(alignment=_LEFT),
    True: style.HEADER._replace(alignment=Alignment("right", "vcenter", wrap=True)),
}
_NUMBERS = (int, float)
_PADDING = 3.0  # characters
_FAILED_FONT = Font(bold=True, colour="#9C0006")
_LINK = Look(Font(colour="#0563C1", underline=True), _LEFT, border="box")


@cache
def number_format(decimals: int, grouped: bool) -> str:
    return ("#,##" if grouped else "") + f"{0:.{decimals}f}"


@cache
def _cell_look(shown: str, right: bool, failed: bool, outcome: Outcome | None) -> Look:
    fill = style.PASS_FILL if outcome == Outcome.PASS else style.FAIL_FILL if failed else ""
    fill = style.REQUIRED_FILL if outcome == Outcome.NOT_MET else fill
    return Look(
        _FAILED_FONT if outcome == Outcome.FAIL else style.BODY_FONT, _RIGHT if right else _LEFT, fill, "box", shown
    )


class ResultSheet:
    """Add the parts from the top down, then call `finish`. The reader passes over `Summary` and names in `R `.

    With `spans`, long text runs across several columns, so that it does not widen the other tables of the sheet.
    """

    def __init__(
        self, book: Book, name: str, title: str, paper: str = "A4", widest: float = WIDEST, spans: bool = False
    ) -> None:
        self.page, self.paper, self.row = book.add_page(name), paper, 1
        self._widest, self._spans = widest, spans
        self._widths: list[float] = []
        self._paragraphs: list[tuple[int, str, Look]] = []  # written last, across the width that the tables take
        self._wrapped: list[tuple[int, range, str]] = []  # row, columns from 0, and text that may need several lines
        self._blocks: list[tuple[int, int]] = []  # the first and last row of what should share a page
        self._repeated = range(0)
        self.paragraph(title, style.TITLE_FONT)

    def paragraph(self, text: str, font: Font = style.BODY_FONT, fill: str = "") -> None:
        self._paragraphs.append((self.row, text, Look(font, style.LEFT, fill)))
        self.row += 1

    def heading(self, text: str) -> None:
        self.row += 1
        self.paragraph(text, style.GROUP_FONT)

    def outcome(self, text: str, passed: bool) -> None:
        self.paragraph(text, *((style.BOLD_FONT, style.PASS_FILL) if passed else (_FAILED_FONT, style.FAIL_FILL)))

    def chart(self, chart: Any) -> None:
        self.page.native.insert_chart(self.row, 0, chart, {"object_position": 2})  # it moves, and keeps its size
        first, self.row = self.row + 1, self.row + 1 + math.ceil(chart.height * _PIXEL_POINTS / _ROW_POINTS)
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
        header, places = self.row, self._place(table, 3 if alone else 0)
        numeric = [is_number and not left for is_number in table.numeric]
        for place, column, right in zip(places, table.columns, numeric, strict=True):
            # A column can be much wider than this table needs, so a header stands over its values.
            self._write(place, column.header, style.HEADER if alone else _HEADERS[right])
            self._wrapped.append((header, place, column.header))
        self.page.set_height(header, 21)
        for values, fails in zip(table.rows, failed or table.failed, strict=True):
            self.row += 1
            for place, column, value, right in zip(places, table.columns, values, numeric, strict=True):
                self._put(place, column, value, right, fails)
        if alone:
            self._repeated = range(header, header + 1)
            self.page.native.autofilter(header - 1, 0, self.row - 1, len(table.columns) - 1)
            self.page.freeze(header)
        else:
            self._blocks.append((first, self.row))
        self.row += 1
        return header + 1

    def link(self, row: int, target: str) -> None:
        """Make the row's first cell name the sheet `target`, and lead to it."""
        self.page.put_link(row, 1, target, _LINK)

    def _put(self, place: range, column: Column, value: Cell, right: bool, failed: bool) -> None:
        if isinstance(value, float) and not math.isfinite(value):
            value = None if math.isnan(value) else column.text(value)
        if isinstance(value, _NUMBERS):
            look = _cell_look(number_format(column.decimals(value), abs(value) >= GROUPED_FROM), right, failed, None)
        else:
            look = _cell_look("", right, failed, value if isinstance(value, Outcome) else None)
            value = column.text(value)
            if len(value) > self._widest - _PADDING or "\n" in value:
                self._wrapped.append((self.row, place, value))
        self._write(place, value, look)

    def _write(self, place: range, value: str | float | None, look: Look) -> None:
        self.page.put_across(self.row, place.start + 1, place.stop, value, look)

    def _place(self, table: Table, button: float) -> list[range]:
        """The sheet's columns, from 0, that each of the table's takes. They are widened to hold it."""
        places, start = [], 0
        for number, column in enumerate(table.columns):
            needed = self._needed(column, {row[number] for row in table.rows}, button)
            count = math.ceil(needed / _SPANNED) if self._spans and needed > _UNSPANNED else 1
            places.append(range(start, start + count))
            start += count
            self._widths += [_NARROWEST] * (start - len(self._widths))
            for at in places[-1]:
                self._widths[at] = max(self._widths[at], needed / count)
        return places

    def _needed(self, column: Column, values: set[Cell], button: float) -> float:
        numbers = [value for value in values if isinstance(value, _NUMBERS) and math.isfinite(value)]
        if numbers and column.digits is not None:  # then the longest is at one end
            values = values.difference(numbers) | {min(numbers), max(numbers)}
        bold = 2 if Outcome.FAIL in values else 0
        longest = max(len(column.text(value)) for value in values) + bold
        header = max(*map(len, column.header.split() or [""]), len(column.header) / 2.5)
        return max(min(longest + _PADDING, self._widest), 1.1 * header + _PADDING + button)

    def finish(self, tab_colour: str = style.NAVY) -> None:
        page, widths = self.page, list(self._widths)
        while sum(widths) < _BANNER:
            widths.append(_NARROWEST)
        page.set_widths(widths)
        for row, text, look in self._paragraphs:
            page.put_across(row, 1, len(widths), text, look)
            size = look.font.size / style.BODY_FONT.size
            page.set_height(row, 3 + _ROW_POINTS * size * max(1, math.ceil(size * len(text) / sum(widths))))
        for row, place, text in self._wrapped:  # a spreadsheet does not fit rows when it opens a file
            room = int(sum(widths[place.start : place.stop]) - 2)
            lines = sum(len(textwrap.wrap(line, room)) or 1 for line in text.split("\n"))
            page.set_height(row, max(page.heights.get(row, 0), 3 + _ROW_POINTS * lines))
        page.hide_grid()
        page.native.set_tab_color(tab_colour)
        landscape = sum(widths) > _PORTRAIT and (bool(self._repeated) or sum(widths) > 1.3 * _PORTRAIT)
        page.set_up_print(self.paper, landscape, self._repeated)
        self._break_pages(sum(widths) * _CHARACTER_POINTS, landscape)

    def _break_pages(self, width: float, landscape: bool) -> None:
        """Start a new page rather than cut a chart, or a table that a page can hold. Heights are in points."""
        short, long = (612, 792) if self.paper == "Letter" else (595, 842)  # verbatim
        across, down = (long - 72, short - 115) if landscape else (short - 72, long - 115)  # less the margins
        page, top, breaks = down * max(1.0, width / across), 1, []

        def height(first: int, last: int) -> float:
            return sum(self.page.heights.get(row, _ROW_POINTS) for row in range(first, last + 1))

        for first, last in self._blocks:
            opening = last if height(first, last) <= page else first + 8
            if height(top, opening) > page and height(top, first - 1) > 0.2 * page:
                breaks.append(first - 1)
                top = first
        self.page.native.set_h_pagebreaks(breaks)
