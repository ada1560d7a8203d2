"""Dialogs: a question, a line to type, a form, work in progress, and a page over the screen."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Input, Static

from ...errors import InputError, TpmcError
from ...model.fields import Field
from ...text import msg
from ..jobs import Job
from ..paste import Block
from ..sheets import Entry, Sheet, entry_for
from ..text import BAD, ENTER, ESC, QUIET, fault_line, keys_line, line
from .bars import LiveText, progress_line
from .grid import Grid
from .page import View
from .table_layout import heading

_GO_BACK, _CANCEL = msg("go back"), (ESC, msg("cancel"))


class Question(ModalScreen[str]):
    """Answered with the key of an answer, which is the same in every language.

    Esc gives the empty answer, which must be the safe one.
    """

    def __init__(
        self, title: str, paragraphs: Sequence[str], answers: Sequence[tuple[str, str]], escape: str = _GO_BACK
    ) -> None:
        super().__init__()
        self.heading, self.paragraphs, self._answers, self._escape = title, paragraphs, answers, escape

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Static(heading(self.heading))
            yield Static(Text("\n").join(map(line, self.paragraphs)), classes="words")
            yield Static(keys_line([*self._answers, (ESC, self._escape)]))

    def on_key(self, event: events.Key) -> None:
        answer = event.key.upper()
        if self.is_active and (answer == "ESCAPE" or answer in dict(self._answers)):
            event.stop()
            self.dismiss("" if answer == "ESCAPE" else answer)


class Prompt(ModalScreen[Any]):
    """One line, checked as it is typed. `read` gives the value and what it means, or raises."""

    BINDINGS: ClassVar[list[BindingType]] = [("escape", "dismiss(None)")]

    def __init__(self, title: str, words: str, text: str, read: Callable[[str], tuple[Any, str]]) -> None:
        super().__init__()
        self.heading, self._words, self._text, self._read = title, words, text, read

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Static(heading(self.heading))
            yield Static(line(self._words), classes="words")
            yield Input(self._text, compact=True)
            yield LiveText(classes="advice")
            yield Static(keys_line([(ENTER, msg("accept")), _CANCEL]))

    def _value(self, text: str) -> Any:
        try:
            value, meaning = self._read(text)
            advice = line(meaning, QUIET)
        except (TpmcError, OSError) as error:
            value, advice = None, fault_line(error)
        self.query_one(".advice", LiveText).set(advice)
        return value

    def on_input_changed(self, event: Input.Changed) -> None:
        self._value(event.value)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if (value := self._value(event.value)) is not None and self.is_active:
            self.dismiss(value)


class Form(ModalScreen[Any]):
    """A value for each field. `build` makes the answer from them, or raises `InputError`."""

    BINDINGS: ClassVar[list[BindingType]] = [("escape", "dismiss(None)")]

    def __init__(
        self,
        title: str,
        fields: Sequence[Field],
        build: Callable[[dict[str, Any]], Any],
        when_empty: Mapping[str, str] | None = None,
        defaults: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__()
        self._when_empty, self._defaults = when_empty or {}, defaults or {}
        self.heading, self._fields, self._build = title, fields, build
        self._values: dict[str, Any] = {field.name: None for field in fields}
        self.grid = Grid(self)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Static(heading(self.heading))
            yield self.grid
            yield LiveText(classes="advice")
            yield Static(keys_line([(ENTER, msg("next value; on the last, finish")), ("↑ ↓", msg("move")), _CANCEL]))

    def on_mount(self) -> None:
        self.grid.show_header = False
        self._show()

    def _show(self) -> None:
        def entry(field: Field) -> Entry:
            cell = entry_for(field, self._values[field.name], None, lambda project, _: project)
            when_empty = self._when_empty.get(field.name, msg("needed") if field.required else msg("optional"))
            return replace(cell, when_empty=when_empty, default=self._defaults.get(field.name, ""))

        self.grid.show(Sheet("", ("", ""), tuple((f.header, (entry(f),)) for f in self._fields), width=44))

    def accept(self, entry: Entry, value: object) -> None:
        self._values[self._fields[self.grid.at.row].name] = value
        self._show()

    def advise(self, advice: Text) -> None:
        self.query_one(".advice", LiveText).set(advice)

    def paste(self, block: Block) -> None:
        self.advise(line(msg("This form takes one value at a time. A block can be pasted into the tables."), BAD))

    def command(self, key: str) -> bool:
        row = self.grid.at.row
        if key == "finish" or (key == "enter" and row == len(self._fields) - 1):
            self._finish()
        elif key in ("enter", "tab", "shift+tab"):
            self.grid.go(row + (-1 if key == "shift+tab" else 1), 1)
        return key in ("enter", "tab", "shift+tab")

    def _finish(self) -> None:
        try:
            for field in self._fields:
                if problem := field.problem(self._values[field.name]):
                    raise InputError(problem)
            answer = self._build(self._values)
        except InputError as error:
            fault, labels = error.problems[0], [field.label for field in self._fields]
            if fault.column in labels:
                self.grid.go(labels.index(fault.column), 1)
            self.advise(line(f"{fault.found} {fault.mend}", BAD))
        else:
            if self.is_active:
                self.dismiss(answer)


class Busy(ModalScreen[None]):
    """Holds the screen while files are read or written."""

    BINDINGS: ClassVar[list[BindingType]] = [("escape", "cancel")]

    def __init__(self, job: Job, can_cancel: bool) -> None:
        super().__init__()
        self.job, self._can_cancel = job, can_cancel
        self._progress = LiveText(progress_line(job), classes="words")

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Static(heading(self.job.title))
            yield self._progress
            yield Static(keys_line([_CANCEL] if self._can_cancel else []))

    def on_mount(self) -> None:
        self.set_interval(0.1, self._draw)

    def _draw(self) -> None:
        self._progress.set(progress_line(self.job))

    def action_cancel(self) -> None:
        if self._can_cancel:
            self.job.cancel()


class Overlay(ModalScreen[None]):
    """A page that fills the screen until Esc."""

    BINDINGS: ClassVar[list[BindingType]] = [("escape", "dismiss(None)")]

    def __init__(self, view: View) -> None:
        super().__init__()
        self.view = view

    def compose(self) -> ComposeResult:
        yield self.view
        yield Static(keys_line([*self.view.keys, (ESC, msg("back"))]), classes="bar")
