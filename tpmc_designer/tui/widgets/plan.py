"""The plan as a widget with a cursor, and the page around it. The names of the lines stay in sight as it scrolls."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.geometry import Region
from textual.widgets import Static

from ..building.plan_picture import PlanDrawing, PlanPicture
from ..building.selection import Selection
from ..drawing import as_text
from ..picture import CHOSEN
from ..text import HEADING
from .bars import LiveText
from .document import Lines
from .page import View

_MOVES = {"left": (-1, 0), "right": (1, 0), "up": (0, 1), "down": (0, -1)}


class PlanCanvas(Lines, can_focus=False):
    def __init__(self, selection: Selection, moved: Callable[[], None]) -> None:
        super().__init__()
        self.selection, self._moved = selection, moved
        self.drawing: PlanDrawing | None = None
        self._picture: PlanPicture | None = None
        self._plain: list[Text] = []
        self._dragging = False
        self.frozen_rows = 1

    def set(self, picture: PlanPicture) -> None:
        self._picture = picture
        self.on_resize()

    def on_resize(self) -> None:
        if self._picture and self.outer_size.width:
            self.drawing = PlanDrawing(self._picture, self.outer_size.width - 1, self.outer_size.height)
            self.frozen, self._plain = self.drawing.margin, self.drawing.lines
            self.mark()

    def mark(self) -> None:
        """Show the selection, and bring the cursor into sight."""
        if (drawing := self.drawing) is None:
            return
        marked: dict[int, list[tuple[str, str]]] = {}
        for spot in self.selection.spots(drawing.plan):
            columns, rows = drawing.region(spot)
            for y in rows:
                row = marked.setdefault(y, list(drawing.cells[y]))
                row[columns.start : columns.stop] = [(row[x][0], HEADING + CHOSEN) for x in columns]
        self.show(as_text(marked[y]) if y in marked else text for y, text in enumerate(self._plain))
        columns, rows = drawing.region(self.selection.cursor)
        around = Region(columns.start - self.frozen - 1, rows.start - 2, len(columns) + self.frozen + 12, len(rows) + 3)
        if not self._dragging:
            self.call_after_refresh(self.scroll_to_region, around, animate=False, force=True)

    def _point(self, event: events.MouseEvent, extend: bool) -> None:
        """A click on a line's name chooses the whole line."""
        if (drawing := self.drawing) is None:
            return
        spot = drawing.spot_at(event.x + self.scroll_offset.x, event.y + self.scroll_offset.y)
        if event.y < self.frozen_rows and not extend:
            nearest = min(range(len(drawing.xs)), key=lambda i: abs(drawing.xs[i] - event.x - self.scroll_offset.x))
            self.selection.go(drawing.plan, (2 * nearest, spot.v))
            self.selection.line = 1
        elif event.x < self.frozen - 1 and not extend:
            nearest = min(range(len(drawing.ys)), key=lambda j: abs(drawing.ys[j] - event.y - self.scroll_offset.y))
            self.selection.go(drawing.plan, (spot.u, 2 * nearest))
            self.selection.line = 0
        elif extend and spot == self.selection.cursor:
            return
        else:
            self.selection.go(drawing.plan, spot, extend)
        self._moved()

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._dragging = True
        self._point(event, event.shift)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self._dragging and event.button and self.selection.line is None:
            self._point(event, extend=True)

    def on_mouse_up(self) -> None:
        self._dragging = False

    def on_leave(self) -> None:
        self._dragging = False


class Tool(NamedTuple):
    """A line beside the plan: a symbol and its meaning. One with a `key` does what that key does when it is clicked."""

    key: str
    symbol: Text
    meaning: str


class Palette(Static):
    def __init__(self, press: Callable[[str], object]) -> None:
        super().__init__()
        self._press = press
        self.tools: Sequence[Tool] = ()

    def set(self, tools: Sequence[Tool]) -> None:
        self.tools = tools
        rows = (
            Text.assemble(
                (tool.key and f"{tool.key} ", HEADING), tool.symbol, " " if tool.symbol else "", str(tool.meaning)
            )
            for tool in tools
        )
        self.update(Text("\n").join(rows))

    def on_click(self, event: events.Click) -> None:
        if event.y < len(self.tools) and self.tools[event.y].key:
            self._press(self.tools[event.y].key.lower())


class PlanPage(View, can_focus=True, can_focus_children=False):
    """A title, the plan with its palette, and what is said of the selection."""

    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self.selection = selection
        self.canvas, self.palette = PlanCanvas(selection, self.moved), Palette(self.press)
        self.caption, self.about = LiveText(classes="caption"), LiveText(classes="about")

    def compose(self) -> ComposeResult:
        yield self.caption
        with Horizontal():
            yield from (self.canvas, self.palette)
        yield self.about

    def describe(self) -> None:
        """Say what is chosen."""

    def moved(self) -> None:
        self.canvas.mark()
        self.describe()

    def press(self, key: str) -> bool:
        """Act on a key, which is its character where it has one. False if the page has no such key."""
        move = _MOVES.get(key.removeprefix("shift+"))
        if move and self.canvas.drawing:
            cursor = self.selection.cursor
            self.selection.go(self.canvas.drawing.plan, (cursor.u + move[0], cursor.v + move[1]), key not in _MOVES)
        elif key == "l":
            self.selection.next_line()
        else:
            return False
        self.moved()
        return True

    def on_key(self, event: events.Key) -> None:
        if self.press(event.character.lower() if event.is_printable and event.character else event.key):
            event.stop()
