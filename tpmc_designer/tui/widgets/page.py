"""What every page of a step offers to the screen around it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from rich.text import Text
from textual.containers import Vertical
from textual.widget import Widget

from ..text import Keys


class View(Vertical):
    """A page's content. One that is not `live` is built afresh whenever the input or the results change."""

    live: ClassVar[bool] = False

    @property
    def keys(self) -> Keys:
        """The keys of this page, for the line at the foot of the screen."""
        return ()

    @property
    def status(self) -> Text | None:
        """What the status line says on this page, in place of the verdict."""
        return None

    @property
    def typing(self) -> bool:
        return False

    @property
    def target(self) -> Widget | None:
        """The widget that takes the keyboard."""
        return next((widget for widget in (self, *self.query("*")) if widget.can_focus), None)

    def follow(self) -> None:
        """Bring the page up to date without building it afresh."""

    def release(self) -> bool:
        """Finish what is being typed. False if it is wrong, so that the user must stay."""
        return True


@dataclass(frozen=True)
class Page:
    id: str  # the same in every language
    title: str
    build: Callable[[], View]
