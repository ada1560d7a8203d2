"""The walkthrough's entry point."""

from __future__ import annotations

import sys
from pathlib import Path

from textual.app import App

from ..outputs.failures import explained
from ..text import msg, sentences
from . import storage
from .main_screen import MainScreen
from .session import Session
from .steps import STEPS


class Walkthrough(App[None], inherit_bindings=False):
    TITLE = "TPMC Designer"
    CSS_PATH = "walkthrough.tcss"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False

    def __init__(self, path: Path | None = None) -> None:
        super().__init__()
        self.animation_level = "none"
        self.fault: Exception | None = None
        self.main_screen = MainScreen(STEPS, path)

    def on_mount(self) -> None:
        self.push_screen(self.main_screen)

    def _handle_exception(self, error: Exception) -> None:
        """Textual closes on an error in a handler. Keep the error for a message, and drop its traceback."""
        self.fault = self.fault or error
        super()._handle_exception(error)
        self._exit_renderables.clear()


def _rescue(session: Session) -> str:
    """Save the edits under a name that is free."""
    target = session.folder / storage.new_name(session.project, session.workbook)
    try:
        storage.save(session.project, session.folder, target)
    except Exception as error:
        return sentences(msg("Your edits could not be saved."), explained(error))
    return msg("Your edits are saved in {target}.", target=target)


def run_walkthrough(path: Path | None = None) -> int:
    """Run until the user quits, with `path` open if it is given. Returns the exit status."""
    app = Walkthrough(path)
    app.run()
    if app.fault is None:
        return 0
    failure, session = explained(app.fault), app.main_screen.session
    print(failure, *([_rescue(session)] if session.unsaved else []), sep="\n", file=sys.stderr)
    return failure.exit_status
