"""Opening, reloading, saving and quitting, with the questions that go with them."""

from __future__ import annotations

import os
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Any, Protocol, TypeVar

from textual.app import App
from textual.screen import Screen

from ..errors import Cancelled, InputError
from ..model.progress import Progress
from ..outputs.plan import check_file, check_folder, identities, identity, is_output_name
from ..text import msg, plural, sentences
from . import storage
from .jobs import Job, Work
from .kinds import Input
from .session import Session
from .text import GOOD, WARN, explain
from .versions import Stopped
from .widgets.dialogs import Busy, Overlay, Prompt, Question

T = TypeVar("T")


class Host(Protocol):
    """What the file actions need of the main screen."""

    session: Session
    chosen_language: str | None
    job: Job | None

    @property
    def app(self) -> App[Any]: ...
    @property
    def is_idle(self) -> bool: ...
    def opened(self) -> None: ...
    def input_changed(self) -> None: ...
    def changed(self) -> None: ...
    def draw_bars(self) -> None: ...
    def show_message(self, words: str, style: str = "") -> None: ...
    def run_dialog(self, dialog: Callable[[], Awaitable[object]]) -> None: ...


class FileActions:
    def __init__(self, main_screen: Host) -> None:
        self.main_screen, self.session = main_screen, main_screen.session
        self._watch: storage.Watch | None = None

    async def ask(self, dialog: Screen[Any]) -> Any:
        return await self.main_screen.app.push_screen_wait(dialog)

    async def wait_for(self, title: str, work: Work[T], can_cancel: bool = False) -> T:
        """Do the work while nothing else can happen."""
        job = Job(title)
        busy = Busy(job, can_cancel)
        await self.main_screen.app.push_screen(busy)
        try:
            return await job.run(work)
        finally:
            if busy.is_active:
                await self.main_screen.app.pop_screen()

    async def _agrees_to_drop_trial(self, answer: str) -> bool:
        if not (self.session.trial and self.session.has_trial):
            return True
        changed = plural(
            "The what-if trial changes {count} member, and is not kept.",
            "The what-if trial changes {count} members, and is not kept.",
            len(self.session.trial.changed),
        )
        words = [changed, msg("To keep it, go back, press F6 and then K.")]
        question = Question(msg("Drop the what-if trial?"), words, [("D", answer)])
        return bool(await self.ask(question))

    async def may_drop_trial(self, answer: str) -> bool:
        """Ask before a what-if trial that is not kept is lost, and drop it if the user gives this `answer`."""
        if agreed := await self._agrees_to_drop_trial(answer):
            self.session.trial = None
        return agreed

    async def may_close(self, quitting: bool = False) -> bool:
        """Ask what becomes of a trial and of unsaved edits. Both stay until other input takes their place."""
        if quitting:
            drop, save, discard = msg("drop it and quit"), msg("save, then quit"), msg("discard them and quit")
        else:
            drop, save, discard = msg("drop it and go on"), msg("save, then go on"), msg("discard them and go on")
        if not await self._agrees_to_drop_trial(drop):
            return False
        if not self.session.unsaved:
            return True
        words = [msg("{name} has edits that are not saved.", name=self.session.project.name)]
        answer = await self.ask(Question(msg("Unsaved edits"), words, [("S", save), ("D", discard)]))
        return answer == "D" or (answer == "S" and await self.save())

    async def quit(self) -> None:
        if await self.may_close(quitting=True):
            self.main_screen.app.exit()

    def begin(self, project: Input, unsaved: bool) -> None:
        """Work on input that has no workbook."""
        if self.main_screen.chosen_language:
            project = project.with_setting("language", self.main_screen.chosen_language)
        self._watch = None
        self.session.start(project, unsaved=unsaved)
        self.main_screen.opened()

    async def open(self, path: Path) -> None:
        if await self.may_close():
            await self._load(Path(os.path.realpath(path)), again=False)

    async def _load(self, path: Path, again: bool) -> None:
        """A workbook that is refused leaves nothing open, so that no figure of its earlier content stays in view."""
        content: str | None = None

        def read(_: Progress) -> Input:
            nonlocal content
            from ..workbook.reader import read_workbook

            content = storage.checksum(path)
            return read_workbook(path)

        project, refusal, refused_in = None, tuple[str, ...](), None
        try:
            project = await self.wait_for(msg("Reading {name}", name=path.name), read)
        except Exception as error:
            refusal = explain(error)
            refused_in = error.stated_language if isinstance(error, InputError) else None
        stay = again and self.session.version is not None and project is not None
        self.session.start(project, path)
        self.session.refusal, self.session.refused_in = refusal, refused_in
        source = project.source if project else None
        self._watch = storage.Watch(path, source.sha256 if source else content)
        if stay:
            self.main_screen.input_changed()
        else:
            self.main_screen.opened()
        if source and source.notes:
            notes = plural("{count} note on the workbook.", "{count} notes on the workbook.", len(source.notes))
            self.main_screen.show_message(sentences(notes, source.notes[0]), WARN)
        elif again and project and not self.main_screen.job:
            self.main_screen.show_message(msg("{name} is loaded again.", name=path.name))

    async def reload(self) -> None:
        if self.session.workbook is None:
            self.main_screen.show_message(msg("There is no workbook to load."))
            return
        if not await self._agrees_to_drop_trial(msg("drop it and reload")):
            return
        if self.session.unsaved:
            words = [msg("Loading {name} again discards the edits made here.", name=self.session.workbook.name)]
            if not await self.ask(Question(msg("Unsaved edits"), words, [("D", msg("discard them and reload"))])):
                return
        await self._load(self.session.workbook, again=True)

    def poll_files(self) -> None:
        """Notice a save in Excel. The banner goes up at once; the question waits for a quiet moment."""
        self._poll_records()
        if self._watch is None:
            return
        if self._watch.changed():
            self.session.outdated = self.session.offer_reload = self._watch.differs
            self.main_screen.draw_bars()
            while isinstance(self.main_screen.app.screen, Overlay):  # it would hide the banner
                self.main_screen.app.pop_screen()
        if self.session.offer_reload and self.main_screen.is_idle:
            self.session.offer_reload = False
            self.main_screen.run_dialog(self._offer_reload)

    def _poll_records(self) -> None:
        """The record files are input too, so results go when one of them changes."""
        if (version := self.session.version) is None or not self.main_screen.is_idle:
            return
        for name, stamps in version.record_stamps.items():
            if version.found(name) and stamps != storage.record_stamps(version.project, self.session.folder):
                version.outcomes[name] = Stopped((msg("A record's file has changed since it was run."),))
                self.main_screen.changed()

    async def _offer_reload(self) -> None:
        if (path := self.session.workbook) is None:
            return
        self.session.protected.add(path)
        words = [
            msg(
                "{name} has been saved in another program. What you see here is of its earlier content.", name=path.name
            )
        ]
        if self.session.unsaved:
            words.append(msg("Reloading discards the edits made here."))
        if self.session.has_trial:
            words.append(msg("Reloading drops the what-if trial, which is not kept."))
        if await self.ask(Question(msg("The workbook has changed"), words, [("R", msg("reload"))], msg("not now"))):
            await self._load(path, again=True)

    def is_saved(self) -> bool:
        """Whether a workbook holds exactly the input in hand, at this moment."""
        source = self.session.project.source
        return source is not None and storage.checksum(source.path) == source.sha256

    def _target(self, text: str) -> tuple[Path, str]:
        if not text.strip():
            raise InputError(msg("Enter a name for the new workbook."))
        path = storage.typed_path(text, self.session.folder)
        if os.path.isdir(path):
            raise InputError(msg("{path} is a folder. Add a name for the workbook.", path=path))
        if path.suffix.lower() != ".xlsx":
            path = path.with_name(f"{path.name}.xlsx")
        if identity(path) in identities(self.session.protected):
            raise InputError(
                msg("{name} is your own workbook, which is never overwritten. Choose a new name.", name=path.name)
            )
        if is_output_name(path.name):
            raise InputError(msg("A name such as {name} is kept for results. Choose another.", name=path.name))
        return path, msg("Replaces {path}", path=path) if os.path.exists(path) else msg("Writes {path}", path=path)

    def _own_workbook(self) -> Path | None:
        """The workbook that was last saved from here, while no other program has written to it."""
        path, watch = self.session.workbook, self._watch
        if path is None or watch is None or path in self.session.protected:
            return None
        return path if storage.checksum(path) == watch.content else None

    async def save(self) -> bool:
        """Over the workbook saved before, or else under a name to ask for. True if a workbook was written."""
        if self.session.version is None or (target := self._own_workbook()) is None:
            return await self.save_as()
        try:
            await self._write(target, ask=False)
        except Exception as error:
            return await self.save_as(sentences(msg("Not saved."), *explain(error)))
        return True

    async def save_as(self, why: str = "") -> bool:
        """True if a workbook was written."""
        session = self.session
        if session.version is None:
            self.main_screen.show_message(msg("There is nothing to save."))
            return False
        ours = self._own_workbook()
        name = ours.name if ours else storage.new_name(session.project, session.workbook)
        words = why or msg("The input is saved as a workbook of its own. A workbook that you opened is never changed.")
        if session.has_trial:
            words = sentences(words, msg("The what-if trial is not part of it until you keep it."))
        while target := await self.ask(Prompt(msg("Save as a new workbook"), words, name, self._target)):
            name = target.name if target.parent == session.folder else str(target)
            try:
                await self._write(target, ask=True)
            except Cancelled:
                continue
            except Exception as error:
                words = sentences(msg("Not saved."), *explain(error))
            else:
                return True
        return False

    async def _write(self, target: Path, ask: bool) -> None:
        check_folder(target.parent)
        check_file(target)
        if ask and os.path.exists(target):
            question = Question(
                msg("Replace the file?"), [msg("{target} exists already.", target=target)], [("R", msg("replace it"))]
            )
            if not await self.ask(question):
                raise Cancelled
        project, folder = self.session.project, self.session.folder
        self._watch, watch = None, self._watch
        try:
            saved, opens = await self.wait_for(msg("Saving"), lambda _: storage.save(project, folder, target))
        finally:
            self._watch = watch
        self.session.saved_as(target, saved)
        self._watch = storage.Watch(target, storage.checksum(target))
        self.main_screen.input_changed()
        if opens and self.session.has_trial:
            self.main_screen.show_message(msg("Saved as {target}, without the what-if trial", target=target), GOOD)
        elif opens:
            self.main_screen.show_message(msg("Saved as {target}", target=target), GOOD)
        else:
            words = [
                msg(
                    "{name} is saved with its problems. It will open here again once they are corrected.",
                    name=target.name,
                )
            ]
            await self.ask(Question(msg("Saved, but not ready to run"), words, [], msg("go on")))
