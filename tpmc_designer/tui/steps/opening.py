"""The first step: a workbook, a sample or a new frame."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from rich.text import Text

from ...errors import InputError
from ...model import fields
from ...model.fields import Field
from ...model.project import DESIGN_BRACE, Project, Storey
from ...model.settings import SETTING_FIELDS
from ...workbook.reading.formats import EXTENSIONS
from ...workbook.samples import SAMPLES
from .. import edits, storage
from ..main_screen import MainScreen
from ..text import BAD, QUIET, line
from ..widgets.dialogs import Form, Prompt
from ..widgets.document import Block, TextPage
from ..widgets.menu import Item, Menu
from ..widgets.page import Page
from ..widgets.table_layout import heading

_SETTINGS = {field.name: field for field in SETTING_FIELDS}
_MOST_LISTED = 500
NEW_FRAME = (
    _SETTINGS["name"],
    Field("storeys", "Storeys", "integer", low=1, high=fields.MAX_STOREYS, required=True,
          help="All start alike; each can be changed in the next step."),
    Field("bays", "Bays", "integer", low=1, high=fields.MAX_BAYS, required=True),
    fields.STOREY_FIELDS[0],
    fields.SPAN_FIELD,
    *fields.STOREY_FIELDS[1:3],
    _SETTINGS["ag"],
    Field("braced", "Braced bay", "integer", low=1, high=fields.MAX_BAYS,
          help="Leave empty for a moment frame. For an X-braced frame, the bay with the braces; more can follow."),
)  # fmt: skip


def new_frame(values: dict[str, Any]) -> Project:
    storeys, bays, braced = values["storeys"], values["bays"], values["braced"]
    project = Project((Storey(values["height"], values["gk"], values["qk"]),) * storeys, (values["span"],) * bays)
    for name in ("name", "ag"):
        project = edits.with_setting(project, name, values[name])
    if braced and braced > bays:
        raise InputError(f"The frame has no bay {braced}. Enter a number from 1 to {bays}, or leave it empty.")
    row = tuple(DESIGN_BRACE if bay + 1 == braced else None for bay in range(bays))
    return replace(project, braces=(row,) * storeys) if braced else project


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
        if await file_actions.may_close("go on") and (
            project := await file_actions.ask(Form("New frame", NEW_FRAME, new_frame))
        ):
            file_actions.begin(project, unsaved=True)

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
    found = [Page("Start", partial(Start, main_screen)), Page("Browse", partial(Browse, main_screen))]
    if not (session.refusal and session.workbook):
        return found
    blocks: list[Block] = [
        line(f"{session.workbook.name} cannot be opened.", BAD),
        "",
        *(f"• {text}" for text in session.refusal),
    ]
    blocks += ["", line("Correct it in Excel and save: you will be offered to load it again.", QUIET)]
    keys = (("↑ ↓", "scroll"), ("Ctrl+L", "load it again"), ("Tab", "open something else"))
    return [Page("Problems", lambda: TextPage(*blocks, keys=keys)), *found]
