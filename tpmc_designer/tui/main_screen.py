"""The main screen: the steps, the page in view, and the calculation in hand."""

from __future__ import annotations

import asyncio
import threading
from collections.abc import Awaitable, Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container
from textual.screen import Screen

from ..errors import Cancelled
from ..model.progress import Progress
from ..text import Term, language, msg, sentences
from ..workbook.language import stated_language
from . import status, storage
from .calculations import STUDY, Calculation
from .file_actions import FileActions
from .jobs import Job
from .kinds import Input
from .session import Session, same_input
from .text import BAD, CHOSEN_PAGE, CHOSEN_STEP, ESC, explain, keys_line, line
from .versions import Stopped, Version
from .widgets.bars import LiveText, TabBar, progress_line
from .widgets.dialogs import Overlay
from .widgets.document import TextPage
from .widgets.page import Page, View

_CANCELLED = Stopped((msg("You cancelled it."),), cancelled=True)
_PLAN = msg("Plan")  # the name of the step Frame, for a building


class StepId(Term):
    OPEN = msg("Open")
    FRAME = msg("Frame")
    SITE = msg("Site")
    DESIGN = msg("Design")
    ASSESS = msg("Assess")
    WHAT_IF = msg("What-if")
    RECORDS = msg("Records")
    EXPORT = msg("Export")
    OPTIONS = msg("Options")


@dataclass(frozen=True)
class Step:
    """A step that `calculates` starts the design and assessment when it is entered."""

    id: StepId
    pages: Callable[[MainScreen], Sequence[Page]]
    calculates: bool = False
    shows_verdict: bool = True


class MainScreen(Screen[None], inherit_bindings=False):
    WATCH_INTERVAL: ClassVar[float] = 0.5  # s
    BINDINGS: ClassVar[list[BindingType]] = [
        *(Binding(f"f{number + 1}", f"step({number})") for number in range(9)),
        Binding("ctrl+n", "next_step(1)"),
        Binding("ctrl+p", "next_step(-1)"),
        Binding("tab", "next_page(1)"),
        Binding("shift+tab", "next_page(-1)"),
        Binding("ctrl+s", "save"),
        Binding("f12", "save_as"),
        Binding("ctrl+l", "reload"),
        Binding("ctrl+z", "undo"),
        Binding("ctrl+q,ctrl+c", "quit"),
        Binding("escape", "cancel"),
        Binding("question_mark", "help"),
    ]

    def __init__(self, steps: Sequence[Step], path: Path | None) -> None:
        super().__init__()
        self.steps, self.step, self._path = steps, steps[0], path
        self.session = Session()
        self.file_actions = FileActions(self)
        self.view = View()
        self.job: Job | None = None
        self.remembered: dict[str, Any] = {}  # choices that outlast a page
        self.about_input: dict[str, Any] = {}  # those that go when other input is opened
        self._working_on: Version | None = None
        self._page_of: dict[StepId, str] = {}  # the id of the page that was last in view
        self._shown: tuple[object, ...] = ()
        self._message = Text()
        self._in_dialog = False
        self._swapping = asyncio.Lock()
        self._calculation_lock = threading.Lock()
        self._steps = TabBar(lambda index: self.call_later(self.action_step, index), CHOSEN_STEP, "steps")
        self._pages = TabBar(lambda index: self.call_later(self._turn_to, index), CHOSEN_PAGE, "pages")
        self._bars = {name: LiveText(id=name) for name in ("title", "banner", "status")}
        self._keys, self._main_keys = LiveText(classes="bar"), LiveText(classes="bar")
        self.chosen_language: str | None = None  # on the Start page, for input that states none
        self._language: str | None = None
        self._language_in_force = ExitStack()

    def compose(self) -> ComposeResult:
        yield from (self._bars["title"], self._steps, self._pages, self._bars["banner"], Container(id="body"))
        yield from (self._bars["status"], self._keys, self._main_keys)

    def on_mount(self) -> None:
        self.set_interval(0.15, self._tick)
        self.set_interval(self.WATCH_INTERVAL, self.file_actions.poll_files)
        self.changed()
        if path := self._path:
            self.run_dialog(lambda: self.file_actions.open(path))

    def on_unmount(self) -> None:
        self._language_in_force.close()

    def on_resize(self) -> None:
        self.draw_bars()

    # What is shown

    def _page(self) -> tuple[Sequence[Page], int]:
        try:
            pages = self.step.pages(self)
        except Exception as error:
            pages = [Page("fault", msg("Fault"), _fault(error))]
        ids, wanted = [page.id for page in pages], self._page_of.get(self.step.id)
        return pages, ids.index(wanted) if wanted in ids else 0

    def _is_current(self, page: Page) -> tuple[bool, tuple[object, ...]]:
        version = self.session.version
        outcomes = tuple((name, id(outcome)) for name, outcome in version.outcomes.items()) if version else ()
        job = self.job if self._working_on is version else None
        state = (self.step.id, page.id, version, outcomes, job)
        return (state[:2] == self._shown[:2] if self.view.live else state == self._shown), state

    def _follow_language(self) -> None:
        """That of the open input, or of the workbook that was refused."""
        session = self.session
        stated = stated_language(session.project.settings) if session.version else session.refused_in
        if (wanted := stated or self.chosen_language) != self._language:
            self._language_in_force.close()
            self._language, self._shown = wanted, ()
            if wanted:
                self._language_in_force.enter_context(language(wanted))

    def changed(self) -> None:
        """Bring the screen up to date with the session."""
        self._follow_language()
        version = self.session.version
        if self.step.calculates and version and not version.problems:
            self.calculate(version, STUDY)
        pages, index = self._page()
        if self._is_current(pages[index])[0]:
            self.view.follow()
        else:
            self.view.display = False  # what it shows may no longer be true
            self._shown = ()
            self.call_later(self._swap)
        self.draw_bars()

    async def _swap(self) -> None:
        async with self._swapping:
            pages, index = self._page()
            current, state = self._is_current(pages[index])
            if current:
                return
            try:
                view = pages[index].build()
            except Exception as error:
                view = _fault(error)()
            body, self._shown = self.query_one("#body"), ()
            with self.app.batch_update():
                self.set_focus(None)
                await body.remove_children()
                await body.mount(view)
                self.view, self._shown = view, state
                self.set_focus(view.target)
                self.changed()

    def draw_bars(self) -> None:
        pages, index = self._page()
        names = [_PLAN if step.id is StepId.FRAME and self.session.has_building else step.id for step in self.steps]
        self._steps.show([f"F{n} {name}" for n, name in enumerate(names, 1)], self.steps.index(self.step))
        self._pages.show([str(page.title) for page in pages], index)
        self._pages.display = len(pages) > 1
        self._bars["title"].set(status.title(self.session, self.size.width - 2))
        self._bars["banner"].set(line(status.OUTDATED))
        self._bars["banner"].display = self.session.outdated
        self._main_keys.set(keys_line(status.MAIN_KEYS))
        self.draw_keys()
        self._draw_status()

    def draw_keys(self) -> None:
        self._keys.set(keys_line(self.view.keys if self.view.display else (), max(self.size.width - 2, 0)))

    def _draw_status(self) -> None:
        text = self._message or self.view.status or status.state(self.session, self.step.shows_verdict)
        if self.job:
            text = Text("  ").join([keys_line([(ESC, msg("cancel"))]), progress_line(self.job)])
            text.truncate(self.size.width - 2, overflow="ellipsis")
            text = Text("\n").join(part for part in (self._message, text) if part)
        self._bars["status"].set(text)

    def _tick(self) -> None:
        if self.job:
            self._draw_status()

    def show_message(self, words: str, style: str = "") -> None:
        """Use the status line until the next edit or move."""
        self._message = line(words, style)
        self._draw_status()

    # Moving about

    def go(self, step: StepId, page: str | None = None) -> None:
        self.step = next(known for known in self.steps if known.id is step)
        if page:
            self._page_of[step] = page
        self._message = Text()
        self.changed()

    async def _move(self, step: StepId, page: str | None = None) -> None:
        if self.view.release():
            self.go(step, page)
            await self._swap()

    async def action_step(self, index: int) -> None:
        version = self.session.version
        if version and self.steps[index].calculates and version.outcomes.get(STUDY.name) is _CANCELLED:
            del version.outcomes[STUDY.name]
        await self._move(self.steps[index].id)

    async def action_next_step(self, by: int) -> None:
        await self.action_step(min(max(self.steps.index(self.step) + by, 0), len(self.steps) - 1))

    async def _turn_to(self, index: int) -> None:
        pages, _ = self._page()
        await self._move(self.step.id, pages[index % len(pages)].id)

    async def action_next_page(self, by: int) -> None:
        await self._turn_to(self._page()[1] + by)

    def action_help(self) -> None:
        self.app.push_screen(Overlay(TextPage(*status.key_tables(self.session.has_building))))

    # Changing the input

    def edit(self, project: Input) -> bool:
        """False if the edit has to wait for an answer about the what-if trial."""
        if self.session.has_trial and not same_input(project, self.session.project):
            self._after_asking(msg("drop it and make the edit"), lambda: self.edit(project))
            return False
        self.session.edit(project)
        self.input_changed()
        return True

    def _after_asking(self, answer: str, change: Callable[[], object]) -> None:
        async def ask() -> None:
            if await self.file_actions.may_drop_trial(answer):
                change()

        self.run_dialog(ask)

    def input_changed(self) -> None:
        self.stop_outdated_work()
        self._message = Text()
        self.changed()

    def opened(self) -> None:
        """Other input has taken the place of the last, or none has."""
        self.step = self.steps[1 if self.session.version else 0]
        self._page_of.clear()
        self.about_input.clear()
        self._shown = ()
        self.input_changed()

    def action_undo(self) -> None:
        if self.session.has_trial and self.session.can_undo:
            self._after_asking(msg("drop it and undo the edit"), self.action_undo)
            return
        undone = self.session.undo()
        self.input_changed()
        self.show_message(msg("The last edit is undone.") if undone else msg("There is no edit to undo."))

    def run_dialog(self, dialog: Callable[[], Awaitable[object]]) -> None:
        """Run something that asks questions. A failure in it becomes a message."""

        async def guarded() -> None:
            try:
                await dialog()
            except Cancelled:
                self.show_message(msg("Cancelled."))
            except Exception as error:
                self.show_message(sentences(*explain(error)), BAD)
            finally:
                self._in_dialog = False

        if not self._in_dialog:
            self._in_dialog = True
            self.run_worker(guarded())

    @property
    def is_idle(self) -> bool:
        """Whether a question can be put without breaking into something else."""
        return self.is_active and not self._in_dialog and not self.view.typing

    def action_save(self) -> None:
        self.run_dialog(self.file_actions.save)

    def action_save_as(self) -> None:
        self.run_dialog(self.file_actions.save_as)

    def action_reload(self) -> None:
        self.run_dialog(self.file_actions.reload)

    def action_quit(self) -> None:
        self.run_dialog(self.file_actions.quit)

    # Calculating

    def is_running_for(self, version: Version, calculation: Calculation) -> bool:
        return self.job is not None and self._working_on is version and self.job.name == calculation.name

    def work(self, version: Version, calculation: Calculation) -> Callable[[Progress], Any]:
        """The calculation as a job's work. It waits for a cancelled one to wind down."""
        project, folder = version.project, self.session.folder

        def run(progress: Progress) -> Any:
            with self._calculation_lock:
                progress("", None)
                return calculation.run(storage.read_back(project, folder), progress)

        return run

    def calculate(self, version: Version, calculation: Calculation, at_once: bool = False) -> None:
        """Start it unless it has an outcome. It displaces other work only if it is wanted `at_once`."""
        if calculation.name in version.outcomes or (self.job and not at_once):
            return
        self.stop_work()
        job = self.job = Job(calculation.title, calculation.name)
        self._working_on, self._message = version, Text()
        version.started[calculation.name], version.exported = calculation, []
        if calculation.name in ("history", "ida"):
            version.record_stamps[calculation.name] = storage.record_stamps(version.project, self.session.folder)
        self.run_worker(self._finish(job, version, self.work(version, calculation)))

    def calculate_again(self, calculation: Calculation) -> None:
        self.session.current.outcomes.pop(calculation.name, None)
        self.calculate(self.session.current, calculation, at_once=True)
        self.changed()

    async def _finish(self, job: Job, version: Version, work: Callable[[Progress], Any]) -> None:
        try:
            outcome = await job.run(work)
        except Exception as error:
            outcome = Stopped(explain(error))
        if not job.cancelled:
            version.outcomes[job.name] = outcome
            self.job = self._working_on = None
            self.changed()

    def stop_work(self) -> None:
        if self.job:
            self.job.cancel()
        self.job = self._working_on = None

    def stop_outdated_work(self) -> None:
        """Stop what is being worked out for an earlier input, or for a trial."""
        if self._working_on is not self.session.version:
            self.stop_work()

    def action_cancel(self) -> None:
        if self.job and self._working_on:
            self._working_on.outcomes[self.job.name] = _CANCELLED
            if self.step.calculates and self.session.version:
                self.session.version.outcomes.setdefault(STUDY.name, _CANCELLED)
            self.stop_work()
            self._message = Text()
            self.changed()


def _fault(error: Exception) -> Callable[[], View]:
    return lambda: TextPage(*(line(reason, BAD) for reason in explain(error)))
