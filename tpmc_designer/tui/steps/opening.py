"""The first step: a workbook, a sample or a new frame."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from rich.text import Text

from ...errors import InputError
from ...model.project import Project
from ...workbook.reading.formats import EXTENSIONS
from ...workbook.samples import SAMPLES
from .. import new_frame, storage
from ..main_screen import MainScreen
from ..text import BAD, QUIET, line
from ..widgets.dialogs import Form, Prompt
from ..widgets.document import Block, Bullet, TextPage
from ..widgets.menu import Item, Menu
from ..widgets.page import Page
from ..widgets.table_layout import heading

_MOST_LISTED = 500


def _existing(text: str) -> tuple[Path, str]:
    path = storage.typed_path(text, Path.cwd())
    if not os.path.exists(path):
        raise InputError(f"There is no file {path}.")
    return path, f"{'Lists the folder' if os.path.isdir(path) else 'Opens'} {path}"


class Start(Menu):
    def __init__(self, main_screen: MainScreen) -> None:
        super().__init__(line("Seismic design and assessment of a planar steel frame."))
        self.main_screen = main_screen

    def items(self) -> Iterator[Item]:
        yield Text(), None
        yield line("  Browse for a workbook"), partial(self.main_screen.go, "Open", "Browse")
        yield line("  Type or paste the path of a workbook"), partial(self.main_screen.run_dialog, self._typed)
        yield line("  Start a new frame"), partial(self.main_screen.run_dialog, self._new)
        yield Text(), None
        yield heading("Samples"), None
        for project in SAMPLES.values():
            yield line(f"  {project.name}"), partial(self.main_screen.run_dialog, partial(self._sample, project))

    async def _typed(self) -> None:
        words = f"An {', '.join(EXTENSIONS[:-1])} or {EXTENSIONS[-1]} file, or a folder to look in."
        path = await self.main_screen.file_actions.ask(Prompt("Open a workbook", words, "", _existing))
        if path and os.path.isdir(path):
            self.main_screen.remembered["folder"] = path
            self.main_screen.go("Open", "Browse")
        elif path:
            await self.main_screen.file_actions.open(path)

    async def _new(self) -> None:
        file_actions = self.main_screen.file_actions
        form = Form("New frame", new_frame.FIELDS, new_frame.new_frame, new_frame.WHEN_EMPTY)
        if await file_actions.may_close("go on") and (project := await file_actions.ask(form)):
            file_actions.begin(project, unsaved=True)
            if project.settings.purpose == "existing":
                self.main_screen.show_message(
                    "Enter its sections on the Beams and Columns pages: empty ones are designed."
                )

    async def _sample(self, project: Project) -> None:
        if await self.main_screen.file_actions.may_close("go on"):
            self.main_screen.file_actions.begin(project, unsaved=False)


class Browse(Menu):
    def __init__(self, main_screen: MainScreen) -> None:
        self.main_screen = main_screen
        self.folder: Path = main_screen.remembered.get("folder") or main_screen.session.folder
        super().__init__(heading(str(self.folder)))

    def items(self) -> Iterator[Item]:
        try:
            with os.scandir(self.folder) as found:
                names = sorted((entry.name for entry in found if entry.name[0] not in ".~"), key=str.casefold)
        except OSError as error:
            names = []
            yield line(f"This folder cannot be read: {error.strerror}.", BAD), None
        folders = [name for name in names if os.path.isdir(self.folder / name)]
        books = [name for name in names if name.lower().endswith(EXTENSIONS) and name not in folders]
        for name in books[:_MOST_LISTED]:
            yield (
                line(f"  {name}"),
                partial(self.main_screen.run_dialog, partial(self.main_screen.file_actions.open, self.folder / name)),
            )
        if not books:
            yield line("  This folder has no workbook.", QUIET), None
        if self.folder.parent != self.folder:
            yield line(f"  ..{os.sep}  (the folder above)", QUIET), self._enter(self.folder.parent)
        for name in folders[:_MOST_LISTED]:
            yield line(f"  {name}{os.sep}", QUIET), self._enter(self.folder / name)
        if max(len(books), len(folders)) > _MOST_LISTED:
            yield line("  There are more. To open one, type its path on the Start page.", QUIET), None

    def _enter(self, folder: Path) -> Callable[[], None]:
        def enter() -> None:
            self.folder = self.main_screen.remembered["folder"] = folder
            self.relist(heading(str(folder)))

        return enter


def pages(main_screen: MainScreen) -> list[Page]:
    session = main_screen.session
    found = [
        Page("start", "Start", partial(Start, main_screen)),
        Page("browse", "Browse", partial(Browse, main_screen)),
    ]
    if not (session.refusal and session.workbook):
        return found
    blocks: list[Block] = [
        line(f"{session.workbook.name} cannot be opened.", BAD),
        "",
        *(Bullet(line(text)) for text in session.refusal),
    ]
    blocks += ["", line("Correct it in Excel and save: you will be offered to load it again.", QUIET)]
    keys = (("↑ ↓", "scroll"), ("Ctrl+L", "load it again"), ("Tab", "open something else"))
    return [Page("problems", "Problems", lambda: TextPage(*blocks, keys=keys)), *found]
