"""The first step: a workbook, a sample, a new building or a new frame."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from rich.text import Text

from ...errors import InputError
from ...text import listed, msg, sentences
from ...text.names import in_italian
from ...workbook.reading.formats import EXTENSIONS
from ...workbook.samples import BUILDING_SAMPLES, SAMPLES
from .. import new_frame, storage
from ..building import new_building
from ..kinds import Input
from ..main_screen import MainScreen, StepId
from ..text import BAD, QUIET, TAB, line
from ..widgets.dialogs import Form, Prompt
from ..widgets.document import Block, Bullet, TextPage
from ..widgets.menu import Item, Menu, listed_line
from ..widgets.page import Page
from ..widgets.table_layout import heading

_MOST_LISTED = 500
_IN_THAT_LANGUAGE = {"en": "Continue in English", "it": "Continua in italiano"}  # verbatim


def _existing(text: str) -> tuple[Path, str]:
    path = storage.typed_path(text, Path.cwd())
    if not os.path.exists(path):
        raise InputError(msg("There is no file {path}.", path=path))
    return path, msg("Lists the folder {path}", path=path) if os.path.isdir(path) else msg("Opens {path}", path=path)


class Start(Menu):
    def __init__(self, main_screen: MainScreen) -> None:
        super().__init__(line(msg("Seismic design and assessment of a steel building, or of one of its frames.")))
        self.main_screen = main_screen

    def items(self) -> Iterator[Item]:
        yield Text(), None
        yield listed_line(msg("Start a new building")), partial(self.main_screen.run_dialog, self._new_building)
        yield listed_line(msg("Start a new frame")), partial(self.main_screen.run_dialog, self._new_frame)
        yield listed_line(msg("Browse for a workbook")), partial(self.main_screen.go, StepId.OPEN, "browse")
        yield (
            listed_line(msg("Type or paste the path of a workbook")),
            partial(self.main_screen.run_dialog, self._typed),
        )
        other = "en" if in_italian() else "it"
        yield listed_line(_IN_THAT_LANGUAGE[other]), partial(self._speak, other)
        yield from self._samples(msg("Sample buildings"), BUILDING_SAMPLES.values())
        yield from self._samples(msg("Sample frames"), SAMPLES.values())

    def _speak(self, language: str) -> None:
        """What is open keeps a `Language` of its own, so that is changed too."""
        screen = self.main_screen
        screen.chosen_language, screen.session.refused_in = language, None
        if screen.session.version and "language" in screen.session.project.settings.stated:
            screen.edit(screen.session.project.with_setting("language", language))
        screen.changed()

    def _samples(self, title: str, projects: Iterable[Input]) -> Iterator[Item]:
        yield Text(), None
        yield heading(title), None
        for project in projects:
            yield listed_line(project.name), partial(self.main_screen.run_dialog, partial(self._sample, project))

    async def _typed(self) -> None:
        words = msg("An {extensions} file, or a folder to look in.", extensions=listed(EXTENSIONS, either=True))
        path = await self.main_screen.file_actions.ask(Prompt(msg("Open a workbook"), words, "", _existing))
        if path and os.path.isdir(path):
            self.main_screen.remembered["folder"] = path
            self.main_screen.go(StepId.OPEN, "browse")
        elif path:
            await self.main_screen.file_actions.open(path)

    async def _new_building(self) -> None:
        file_actions, asked = self.main_screen.file_actions, new_building
        title, fields, when_empty = asked.form()
        form = Form(title, fields, asked.new_building, when_empty, asked.DEFAULTS)
        if await file_actions.may_close() and (building := await file_actions.ask(form)):
            file_actions.begin(building, unsaved=True)
            words: str = msg("Place frames along x and along y: choose a span, or a line with L, and press R or X.")
            if building.settings.purpose == "existing":
                words = sentences(words, msg("Enter its sections on the Members page: others are designed."))
            self.main_screen.show_message(words)

    async def _new_frame(self) -> None:
        file_actions = self.main_screen.file_actions
        form = Form(msg("New frame"), new_frame.FIELDS, new_frame.new_frame, new_frame.WHEN_EMPTY, new_frame.DEFAULTS)
        if await file_actions.may_close() and (project := await file_actions.ask(form)):
            file_actions.begin(project, unsaved=True)
            if project.settings.purpose == "existing":
                self.main_screen.show_message(
                    msg("Enter its sections on the Beams and Columns pages: empty ones are designed.")
                )

    async def _sample(self, project: Input) -> None:
        if await self.main_screen.file_actions.may_close():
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
            yield line(msg("This folder cannot be read: {reason}.", reason=error.strerror), BAD), None
        folders = [name for name in names if os.path.isdir(self.folder / name)]
        books = [name for name in names if name.lower().endswith(EXTENSIONS) and name not in folders]
        for name in books[:_MOST_LISTED]:
            yield (
                listed_line(name),
                partial(self.main_screen.run_dialog, partial(self.main_screen.file_actions.open, self.folder / name)),
            )
        if not books:
            yield listed_line(msg("This folder has no workbook."), QUIET), None
        if self.folder.parent != self.folder:
            yield listed_line(f"..{os.sep}  ({msg('the folder above')})", QUIET), self._enter(self.folder.parent)
        for name in folders[:_MOST_LISTED]:
            yield listed_line(name + os.sep, QUIET), self._enter(self.folder / name)
        if max(len(books), len(folders)) > _MOST_LISTED:
            yield listed_line(msg("There are more. To open one, type its path on the Start page."), QUIET), None

    def _enter(self, folder: Path) -> Callable[[], None]:
        def enter() -> None:
            self.folder = self.main_screen.remembered["folder"] = folder
            self.relist(heading(str(folder)))

        return enter


def pages(main_screen: MainScreen) -> list[Page]:
    session = main_screen.session
    found = [
        Page("start", msg("Start"), partial(Start, main_screen)),
        Page("browse", msg("Browse"), partial(Browse, main_screen)),
    ]
    if not (session.refusal and session.workbook):
        return found
    blocks: list[Block] = [
        line(msg("{name} cannot be opened.", name=session.workbook.name), BAD),
        "",
        *(Bullet(line(text)) for text in session.refusal),
    ]
    blocks += ["", line(msg("Correct it in Excel and save: you will be offered to load it again."), QUIET)]
    keys = (("↑ ↓", msg("scroll")), ("Ctrl+L", msg("load it again")), (TAB, msg("open something else")))
    return [Page("problems", msg("Problems"), lambda: TextPage(*blocks, keys=keys)), *found]
