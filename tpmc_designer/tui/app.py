"""The walkthrough's entry point."""

from __future__ import annotations

from pathlib import Path

from textual.app import App

from .desk import Desk
from .steps import STEPS


class Walkthrough(App[None], inherit_bindings=False):
    TITLE = "TPMC Designer"
    CSS_PATH = "walkthrough.tcss"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False

    def __init__(self, path: Path | None = None) -> None:
        super().__init__()
        self.animation_level = "none"
        self.desk = Desk(STEPS, path)

    def on_mount(self) -> None:
        self.push_screen(self.desk)


def run_walkthrough(path: Path | None = None) -> int:
    """Run until the user quits, with `path` open if it is given. Returns the exit status."""
    app = Walkthrough(path)
    app.run()
    return 2 if app.return_code else 0
