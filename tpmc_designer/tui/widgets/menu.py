"""A list of things to do."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from ...text import msg
from ..text import ENTER, Keys, line
from .page import View

Item = tuple[Text, Callable[[], object] | None]
"""What is listed, and what Enter does. One with nothing to do is a heading."""


def listed_line(text: object, style: str = "") -> Text:
    return line(f"  {text}", style)


class Menu(View):
    live = True
    BINDINGS: ClassVar[list[BindingType]] = [("space", "select")]

    def __init__(self, words: Text) -> None:
        super().__init__()
        self._words, self._list = Static(words), OptionList()
        self._items: list[Item] = []

    @property
    def keys(self) -> Keys:
        return [("↑ ↓", msg("move")), (ENTER, msg("choose"))]

    def items(self) -> Iterable[Item]:
        return ()

    def compose(self) -> ComposeResult:
        yield from (self._words, self._list)

    def on_mount(self) -> None:
        self.relist()

    def relist(self, words: Text | None = None) -> None:
        """With new `words` it is another list, and the cursor starts again."""
        self._items = list(self.items())
        first = next((index for index, (_, action) in enumerate(self._items) if action), None)
        cursor = first if words or self._list.highlighted is None else self._list.highlighted
        self._list.set_options(Option(text, disabled=action is None) for text, action in self._items)
        self._list.highlighted = cursor
        if words:
            self._words.update(words)

    def action_select(self) -> None:
        self._list.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if event.option_index < len(self._items) and (action := self._items[event.option_index][1]):
            action()
