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
from ..widgets.columns import heading
from ..widgets.dialogs import Form, Prompt
from ..widgets.document import Block, Reading
from ..widgets.menu import Item, Menu
from ..widgets.page import Page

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
    def __init__(self, desk: MainScreen) -> None:
        super().__init__(line("Seismic design and assessment of a planar steel frame."))
        self.desk = desk

    def items(self) -> Iterator[Item]:
        yield Text(), None
        yield line("  Browse for a workbook"), partial(self.desk.go, "Open", "Browse")
        yield line("  Type or paste the path of a workbook"), partial(self.desk.converse, self._typed)
        yield line("  Start a new frame"), partial(self.desk.converse, self._new)
        yield Text(), None
        yield heading("Samples"), None
        for project in SAMPLES.values():
            yield line(f"  {project.name}"), partial(self.desk.converse, partial(self._sample, project))

    async def _typed(self) -> None:
        words = f"An {', '.join(EXTENSIONS[:-1])} or {EXTENSIONS[-1]} file, or a folder to look in."
        path = await self.desk.filing.ask(Prompt("Open a workbook", words, "", _existing))
        if path and os.path.isdir(path):
            self.desk.memory["folder"] = path
            self.desk.go("Open", "Browse")
        elif path:
            await self.desk.filing.open(path)

    async def _new(self) -> None:
        filing = self.desk.filing
        if await filing.may_close("go on") and (project := await filing.ask(Form("New frame", NEW_FRAME, new_frame))):
            filing.begin(project, unsaved=True)

    async def _sample(self, project: Project) -> None:
        if await self.desk.filing.may_close("go on"):
            self.desk.filing.begin(project, unsaved=False)


class Browse(Menu):
    def __init__(self, desk: MainScreen) -> None:
        self.desk = desk
        self.folder: Path = desk.memory.get("folder") or desk.session.folder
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
            yield line(f"  {name}"), partial(self.desk.converse, partial(self.desk.filing.open, self.folder / name))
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
            self.folder = self.desk.memory["folder"] = folder
            self.relist(heading(str(folder)))

        return enter


def pages(desk: MainScreen) -> list[Page]:
    session = desk.session
    found = [Page("Start", partial(Start, desk)), Page("Browse", partial(Browse, desk))]
    if not (session.refusal and session.workbook):
        return found
    blocks: list[Block] = [
        line(f"{session.workbook.name} cannot be opened.", BAD),
        "",
        *(f"• {text}" for text in session.refusal),
    ]
    blocks += ["", line("Mend it in Excel and save: you will be offered to load it again.", QUIET)]
    keys = (("↑ ↓", "scroll"), ("Ctrl+L", "load it again"), ("Tab", "open something else"))
    return [Page("Problems", lambda: Reading(*blocks, keys=keys)), *found]
