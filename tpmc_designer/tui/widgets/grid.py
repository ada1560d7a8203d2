"""A table whose cells are edited in place, as in a spreadsheet, and checked at every key.

The table handles each key itself, with no second widget to take the focus, so fast typing cannot be misdirected.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from rich.cells import cell_len
from rich.text import Text
from textual import events
from textual.coordinate import Coordinate
from textual.widgets import DataTable

from ...errors import InputError, Problem
from ...text import msg, named
from ..paste import Block, split_block
from ..sheets import Entry, Sheet, parsed_text
from ..text import BAD, GOOD, QUIET, WARN, fault_line, line
from .cell_editor import CellEditor

_WIDEST = 44
_READ, _REFUSED = "#ffffff on #1c3a28", "#ffffff on #6a1b20"  # verbatim: styles
_EMPTY, _WARNING = f"italic {QUIET}", f"bold {WARN}"  # verbatim
_BLOCKED = msg("That key waits for this cell: correct it, or press Esc to cancel the typing.")
_MOVES = {"up": (-1, 0), "down": (1, 0), "left": (0, -1), "right": (0, 1)}


class Owner(Protocol):
    def accept(self, entry: Entry, value: object) -> None:
        """Take a value that its entry has parsed."""

    def command(self, key: str) -> bool:
        """Act on a key of the owner's own. False if it has no such key."""

    def paste(self, block: Block) -> None:
        """Take several cells, from the cursor on."""

    def advise(self, advice: Text) -> None:
        """Show help, or what is wrong, for the cell at the cursor."""


class Grid(DataTable, inherit_bindings=False):
    def __init__(self, owner: Owner) -> None:
        super().__init__(fixed_columns=1, cursor_foreground_priority="renderable")
        self.owner = owner
        self.sheet = Sheet("", (), ())
        self.draft: CellEditor | None = None
        self.at = Coordinate(0, 1)
        self._problems: dict[tuple[int | None, str], Problem] = {}
        self._widths: list[int] = []

    @property
    def entry(self) -> Entry | None:
        return self.sheet.rows[self.at.row][1][self.at.column - 1] if self.sheet.rows else None

    def show(self, sheet: Sheet, problems: Sequence[Problem] = ()) -> None:
        self._problems = {(p.row, p.column): p for p in problems if p.sheet == sheet.name}
        rows = [[line(named(label)), *map(self._cell, entries)] for label, entries in sheet.rows]
        headers = [str(named(header)).replace(" [", "\n[") for header in sheet.headers]
        widths = [
            max(
                *map(cell_len, header.split("\n")),
                sheet.width * (n > 0),
                *(min(row[n].cell_len, _WIDEST) for row in rows),
            )
            for n, header in enumerate(headers)
        ]
        for row in rows:
            for cell, width in zip(row, widths, strict=True):
                cell.truncate(width, overflow="ellipsis")
        if widths == self._widths and len(rows) == self.row_count:
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    old = self.get_cell_at(Coordinate(r, c))
                    if (old, old.style) != (cell, cell.style):
                        self.update_cell_at(Coordinate(r, c), cell)
        else:
            self.clear(columns=True)
            self.header_height = 1 + any("\n" in header for header in headers)
            for header, width in zip(headers, widths, strict=True):
                self.add_column(Text(header), width=width)
            self.add_rows(rows)
        self.sheet, self._widths = sheet, widths
        self.go(*self.at)

    def _cell(self, entry: Entry) -> Text:
        if entry.place in self._problems:
            return line(f"! {entry.text}", BAD)
        return line(entry.text) if entry.text else line(entry.placeholder, _EMPTY)

    def go(self, row: int, column: int) -> None:
        last_row, last_column = max(len(self.sheet.rows) - 1, 0), len(self.sheet.headers) - 1
        self.at = Coordinate(min(max(row, 0), last_row), min(max(column, 1), last_column))
        self.move_cursor(row=self.at.row, column=self.at.column)
        self._redraw()

    def go_to_problem(self) -> None:
        for row, (_, entries) in enumerate(self.sheet.rows):
            for column, entry in enumerate(entries, 1):
                if entry.place in self._problems:
                    self.go(row, column)
                    return

    def _redraw(self) -> None:
        entry = self.entry
        if entry is None:
            self.owner.advise(line(self.sheet.words.empty, QUIET))
        elif self.draft is None:
            problem = self._problems.get(entry.place)
            words = entry.text if cell_len(entry.text) > self._widths[self.at.column] else entry.help
            self.owner.advise(line(f"{problem.found} {problem.mend}", BAD) if problem else line(words))
        else:
            try:
                value = parsed_text(entry.parse(self.draft.text))
                meaning = (
                    msg("Reads as {value}.", value=f"{value} {entry.unit}".strip()) if value else msg("Reads as empty.")
                )
                advice, style = Text.assemble(line(f"{meaning} ", GOOD), line(entry.help)), _READ
            except InputError as error:
                advice, style = fault_line(error), _REFUSED
            self.update_cell_at(self.at, self.draft.shown(self._widths[self.at.column], style))
            self.owner.advise(advice)

    def begin(self, text: str) -> None:
        if self.entry is not None:
            self.draft = CellEditor(text, len(text))
            self.cursor_background_priority = "renderable"
            self._redraw()

    def _end(self, entry: Entry) -> None:
        self.draft, self.cursor_background_priority = None, "css"
        self.update_cell_at(self.at, self._cell(entry))
        self._redraw()

    def commit(self) -> bool:
        """Hand over what is being typed. False if it is refused, in which case the typing goes on."""
        entry = self.entry
        if self.draft is None or entry is None:
            return True
        if entry.text and self.draft.text == entry.text:  # the value may have more digits than are shown
            self._end(entry)
            return True
        try:
            value = entry.parse(self.draft.text)
        except InputError as error:
            self.app.bell()
            self.owner.advise(Text.assemble(line(_BLOCKED, _WARNING), " ", fault_line(error)))
            return False
        self._end(entry)
        self.owner.accept(entry, value)
        return True

    def on_key(self, event: events.Key) -> None:
        character = event.character if event.is_printable else None
        if self._typing_key(self.draft, event.key, character) if self.draft else self._key(event.key, character):
            event.stop()
            event.prevent_default()

    def _typing_key(self, draft: CellEditor, key: str, character: str | None) -> bool:
        if character:
            draft.insert(character)
        elif key in ("escape", "ctrl+z") and self.entry:
            self._end(self.entry)
        elif key in ("enter", "up", "down", "tab", "shift+tab"):
            down, across = {"enter": (1, 0), "tab": (0, 1), "shift+tab": (0, -1), **_MOVES}[key]
            if len(self.sheet.headers) == 2:
                down, across = down + across, 0
            last = self.at.row == len(self.sheet.rows) - 1
            if self.commit():
                self.go(self.at.row + down, self.at.column + across)
                if key == "enter" and last:
                    self.owner.command("finish")
            return True
        elif not draft.press(key):
            # Any other key acts on the finished value, as in a spreadsheet.
            return not self.commit() or self._key(key, None)
        self._redraw()
        return True

    def _key(self, key: str, character: str | None) -> bool:
        entry, (row, column), page = self.entry, self.at, max(self.size.height - 2, 1)
        moves = {"pageup": (-page, 0), "pagedown": (page, 0), "home": (0, -column), "end": (0, 99), **_MOVES}
        if key in moves:
            self.go(row + moves[key][0], column + moves[key][1])
        elif self.owner.command(key):
            pass
        elif entry is None or character == "?":
            return False
        elif key == "enter":
            self.begin(entry.text)
        elif key in ("delete", "backspace"):
            self.begin("")
            self.commit()
        elif key == "space" and entry.choices:
            now = entry.text or entry.default
            index = entry.choices.index(now) + 1 if now in entry.choices else 0
            self.owner.accept(entry, entry.parse(entry.choices[index % len(entry.choices)]))
        elif character and key != "space":
            self.begin(character)
        else:
            return False
        return True

    def on_paste(self, event: events.Paste) -> None:
        """One value is taken as if it were typed."""
        block = split_block(event.text)
        if sum(map(len, block)) > 1:
            if self.draft and self.entry:
                self._end(self.entry)
            self.owner.paste(block)
        elif block:
            if self.draft is None:
                self.begin("")
            if self.draft:
                self.draft.insert(block[0][0])
                self._redraw()

    def on_data_table_cell_highlighted(self) -> None:
        """The mouse has moved the cursor."""
        clicked = self.cursor_coordinate
        if clicked != self.at and self.sheet.rows:
            if self.commit():
                self.go(*clicked)
            else:
                self.move_cursor(row=self.at.row, column=self.at.column)

    def on_data_table_cell_selected(self, event: DataTable.CellSelected) -> None:
        if self.draft is None and self.entry and event.coordinate == self.at:
            self.begin(self.entry.text)
