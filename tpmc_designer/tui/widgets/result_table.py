"""A long result table with a row cursor. Columns that do not fit are given below it, for the row at the cursor."""

from __future__ import annotations

from collections.abc import Callable

from rich.cells import cell_len
from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import DataTable, Static

from ...tables.table import Table
from ...text import msg
from ..text import BAD, ENTER, QUIET, Keys, flowed, line
from .page import View
from .table_layout import GAP, aligned, heading, longest_word, wrapped

_WIDEST = 34  # of a column of words, before it wraps


class ResultTable(View):
    def __init__(self, table: Table, opens: Callable[[int], object] | None = None, meaning: str = "") -> None:
        super().__init__()
        self.table, self._opens, self._meaning = table, opens, meaning
        self._texts = [[line(cell).plain for cell in row] for row in table.texts]
        self._widths: list[int] = []

    @property
    def keys(self) -> Keys:
        return [("↑ ↓ PgUp PgDn", msg("choose a row")), *([(ENTER, self._meaning)] if self._opens else [])]

    def compose(self) -> ComposeResult:
        yield Static(heading(self.table.title))
        yield DataTable(cursor_type="row", cursor_foreground_priority="renderable")
        yield Static(classes="detail")

    def on_resize(self) -> None:
        widths, wanted, room = list[int](), list[int](), self.size.width - 2
        for index, column in enumerate(self.table.columns):
            longest = max((cell_len(row[index]) for row in self._texts), default=0)
            width = max(longest_word(column.header), min(longest, _WIDEST))
            if widths and sum(widths) + GAP * (index + 1) + width > room:
                break
            widths.append(width)
            wanted.append(max(longest, cell_len(column.label)))
        for index, width in enumerate(wanted):
            widths[index] += max(min(width - widths[index], room - sum(widths) - GAP * len(widths)), 0)
        if widths != self._widths:
            self._widths = widths
            self._fill(self.query_one(DataTable))

    def _fill(self, view: DataTable) -> None:
        row, numeric = view.cursor_row, self.table.numeric
        view.clear(columns=True)

        def cell(text: str, index: int, style: str = "") -> Text:
            width = self._widths[index]
            return Text("\n".join(aligned(part, width, numeric[index]) for part in wrapped(text, width)), style)

        heads = [cell(self.table.columns[index].header, index) for index in range(len(self._widths))]
        view.header_height = max(head.plain.count("\n") for head in heads) + 1
        for head, width in zip(heads, self._widths, strict=True):
            view.add_column(head, width=width)
        for texts, failed in zip(self._texts, self.table.failed, strict=True):
            cells = [cell(texts[index], index, BAD if failed else "") for index in range(len(heads))]
            view.add_row(*cells, height=max(text.plain.count("\n") for text in cells) + 1)
        view.move_cursor(row=row)

    def on_data_table_row_highlighted(self, event: DataTable.RowHighlighted) -> None:
        rest = list(zip(self.table.columns, self._texts[event.cursor_row], strict=True))[len(self._widths) :]
        parts = [
            flowed((Text.assemble((f"{c.header}: ", QUIET), text) for c, text in rest if text), self.size.width - 1)
        ]
        parts.append(line(self.table.note, QUIET))
        self.query_one(".detail", Static).update(Text("\n").join(part for part in parts if part))

    def on_data_table_row_selected(self, event: DataTable.RowSelected) -> None:
        if self._opens:
            self._opens(event.cursor_row)
