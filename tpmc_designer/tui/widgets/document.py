"""Pages to read: paragraphs and result tables that scroll."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rich.text import Text
from textual.app import ComposeResult
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from ...tables.table import Table
from ...text import msg
from ..text import QUIET, Keys, line
from .page import View
from .table_layout import heading, table_lines


class Bullet(NamedTuple):
    """A point of a list. Its lines hang from a bullet."""

    text: Text


Block = str | Text | Bullet | Table
_SCROLLING = (("↑ ↓ PgUp PgDn", msg("scroll")),)
_PLACES = ("member", "storey", "bay", "line", "lines", "floor", "method", "limit_state", "record")


class Lines(ScrollView, can_focus=True):
    """Ready-made lines. Only those in sight are drawn."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[Text] = []
        self.frozen = 0  # columns at the left that do not scroll
        self.frozen_rows = 0  # and rows at the top

    def show(self, lines: Iterable[Text]) -> None:
        self.lines = list(lines)
        self.virtual_size = Size(max((text.cell_len for text in self.lines), default=0), len(self.lines))
        self.refresh()

    def render_line(self, y: int) -> Strip:
        (left, top), style = self.scroll_offset, self.rich_style
        top = top if y >= self.frozen_rows else 0
        if top + y >= len(self.lines):
            return Strip.blank(self.size.width, style)
        text = Text.assemble(self.lines[top + y], end="")
        whole = Strip(text.render(self.app.console)).apply_style(style)
        parts = ((0, self.frozen), (left + self.frozen, left + self.size.width))
        return Strip.join(whole.crop_extend(start, end, style) for start, end in parts)


class Document(Lines):
    def __init__(self, blocks: Iterable[Block]) -> None:
        super().__init__()
        self.blocks = list(blocks)

    def set(self, blocks: Iterable[Block]) -> None:
        self.blocks = list(blocks)
        self.on_resize()

    def on_resize(self) -> None:
        self.show(self._laid_out(max(self.outer_size.width - 2, 20)))

    def _laid_out(self, width: int) -> Iterator[Text]:
        for number, block in enumerate(self.blocks):
            if isinstance(block, Bullet):
                for row, part in enumerate(block.text.wrap(self.app.console, width - 2)):
                    yield Text.assemble("  " if row else "• ", part)
                continue
            if not isinstance(block, Table):
                yield from (line(block) if isinstance(block, str) else block).wrap(self.app.console, width)
                continue
            if number:
                yield Text()
            yield from heading(block.title).wrap(self.app.console, width)
            keys = next((n for n, column in enumerate(block.columns) if column.id not in _PLACES), 1)
            yield from table_lines(block.with_units_joined(), width, max(keys, 1))
            if block.note:
                yield from line(block.note, QUIET).wrap(self.app.console, width)


class TextPage(View):
    """A page that is one document. Tables with no rows are left out."""

    def __init__(self, *blocks: Block, keys: Keys = _SCROLLING) -> None:
        super().__init__()
        self._blocks = [block for block in blocks if not isinstance(block, Table) or block.rows]
        self._keys = keys

    @property
    def keys(self) -> Keys:
        return self._keys

    def compose(self) -> ComposeResult:
        yield Document(self._blocks)
