"""The drawn frame as a widget that scrolls both ways."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.geometry import Region
from textual.widgets import Static

from ...structure.names import Member
from ...text import msg
from ..drawing import draw
from ..picture import Picture
from ..text import SPACE, Keys, flowed
from .document import Lines
from .page import View
from .table_layout import heading

_OTHER_SWAY = msg("other direction of sway")


class Elevation(Lines):
    def __init__(self) -> None:
        super().__init__()
        self._picture: Picture | None = None
        self._in_sight: Member | None = None
        self.whole = False  # shrink the frame to fit, even if its names are lost

    def set(self, picture: Picture, in_sight: Member | None = None) -> None:
        self._picture, self._in_sight = picture, in_sight
        self.on_resize()

    def on_resize(self) -> None:
        if self._picture is None or not self.outer_size.width:
            return
        drawing = draw(self._picture, self.outer_size.width - 1, self.outer_size.height, self.whole)
        self.frozen = self._picture.margin
        self.show(drawing.lines)
        if self._in_sight:
            x, y, length = drawing.labels[self._in_sight]
            around = Region(max(x - 6, 0), max(y - 2, 0), length + 12, 6)
            self.call_after_refresh(self.scroll_to_region, around, animate=False)

    def action_scroll_left(self) -> None:
        self.scroll_relative(x=-10, animate=False)

    def action_scroll_right(self) -> None:
        self.scroll_relative(x=10, animate=False)


class FrameView(View):
    """One titled picture; or several, which Space turns through, as `turning` says."""

    BINDINGS: ClassVar[list[BindingType]] = [("space", "turn(1)"), ("backspace", "turn(-1)"), ("z,Z", "zoom")]

    def __init__(self, *pictures: tuple[str, Picture], turning: str = _OTHER_SWAY) -> None:
        super().__init__()
        self._turning, self._index = turning, 0
        self.pictures: Sequence[tuple[str, Picture]] = pictures

    @property
    def keys(self) -> Keys:
        keys = [("← ↑ ↓ →", msg("scroll")), ("Z", msg("whole frame or detail"))]
        return [*keys, (SPACE, self._turning)] if len(self.pictures) > 1 else keys

    def compose(self) -> ComposeResult:
        yield Static()
        yield Elevation()

    def on_resize(self) -> None:
        self._draw()

    def action_zoom(self) -> None:
        self.query_one(Elevation).whole ^= True
        self._draw()

    def action_turn(self, by: int) -> None:
        self._index = (self._index + by) % len(self.pictures)
        self._draw()

    def _draw(self) -> None:
        title, picture = self.pictures[self._index]
        self.query_one(Static).update(flowed([heading(title), *picture.legend], self.size.width))
        self.query_one(Elevation).set(picture)
