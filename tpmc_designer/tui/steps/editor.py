"""A page that edits one table of the input."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import Static

from ...errors import InputError
from ...model.project import Project
from ...model.schedule import is_no_member
from ...structure.names import KINDS
from ...validation import find_problems
from ..edits import joints_of, to_design
from ..main_screen import MainScreen
from ..paste import Block, pasted
from ..sheets import Entry, Sheet
from ..text import BAD, QUIET, WARN, Keys, count, explain, line
from ..widgets.bars import LiveText
from ..widgets.dialogs import Form
from ..widgets.grid import Grid
from ..widgets.page import View


def _has_default_base(project: Project) -> bool:
    return sum(bool(line.base) for line in project.lines) <= len(project.spans)


def _copies(source: Entry, others: Iterable[Entry]) -> list[tuple[Entry, object]]:
    """Filling a storey or a column with a section does not bring back the members that are missing."""
    return [(other, source.value) for other in others if not is_no_member(other.value)]


class Editor(View):
    live = True

    def __init__(self, main_screen: MainScreen, sheet: Callable[[Project], Sheet]) -> None:
        super().__init__()
        self.main_screen, self._sheet = main_screen, sheet
        self.grid, self._advice = Grid(self), LiveText(classes="advice")
        self._version = main_screen.session.current

    def compose(self) -> ComposeResult:
        yield Static(line(self._sheet(self._version.project).help, QUIET))
        yield from (self.grid, self._advice)

    def on_mount(self) -> None:
        self._show()
        self.grid.go_to_problem()

    def follow(self) -> None:
        if self._version is not self.main_screen.session.current:
            self._version = self.main_screen.session.current
            self._show()

    def _show(self) -> None:
        self.grid.show(self._sheet(self._version.project), self._version.problems)

    @property
    def typing(self) -> bool:
        return self.grid.draft is not None

    def release(self) -> bool:
        return self.grid.commit()

    @property
    def keys(self) -> Keys:
        sheet, entry = self.grid.sheet, self.grid.entry
        if self.typing:
            return [("Enter", "accept"), ("Tab", "accept and go to the next"), ("Esc", "leave it as it was")]
        if entry is None:
            return [("+", f"add a {sheet.noun}")]
        keys = [("Enter", "edit"), *[("Space", "choose")] * bool(entry.choices)]
        keys += [("Del", "default" if sheet.name == "Project" else "empty")]
        keys += [("+", f"add {sheet.noun}"), ("-", "remove")] * bool(sheet.remove)
        keys += [("Ctrl+D", "fill column")] * bool(sheet.fills)
        return keys + ([("Ctrl+A", "fill storey")] if sheet.fills == "both" else [("Ctrl+Z", "undo")])

    def advise(self, advice: Text) -> None:
        self._advice.set(advice)
        if self.main_screen.view is self:
            self.main_screen.draw_keys()

    def accept(self, entry: Entry, value: object) -> None:
        self._put([(entry, value)])

    def _put(self, values: Iterable[tuple[Entry, object]]) -> None:
        project = self._version.project
        for entry, value in values:
            project = entry.put(project, value)
        self._edit(project)

    def _edit(self, project: Project) -> bool:
        """A frame's first brace, or the loss of its last, changes what empty joints and bases mean. Say so."""
        before, words = self._version.project, ""
        if project.braced != before.braced and (None in joints_of(project) or _has_default_base(project)):
            words = f"Joints and bases left empty are now {'pinned' if project.braced else 'rigid and fixed'}."
            if before.settings.purpose == "existing" and len(project.spans) == len(before.spans):
                stated = before.with_supports_stated()
                project = replace(project, joints=stated.joints, lines=stated.lines)
                words = "The joints and bases stay as they were, and are now entered."
        done = self.main_screen.edit(project)
        if done and words:
            self.main_screen.show_message(f"{words} See Bays and Lines.", WARN)
        return done

    def paste(self, block: Block) -> None:
        before = len(self.grid.sheet.rows)
        try:
            project = pasted(self._version.project, self._sheet, block, *self.grid.at)
        except InputError as error:
            self.advise(line(f"Nothing was pasted. {' '.join(explain(error))}", BAD))
            return
        added = len(self._sheet(project).rows) - before
        more = f", and {count(added, self.grid.sheet.noun)} added" * (added > 0)
        if self._edit(project):
            self.advise(line(f"The block is pasted{more}. Ctrl+Z undoes it."))

    def command(self, key: str) -> bool:
        sheet, entry, (row, column) = self.grid.sheet, self.grid.entry, self.grid.at
        if key == "plus" and sheet.append:
            self.main_screen.run_dialog(self._append)
        elif entry is None:
            return False
        elif key == "plus" and sheet.add:
            if self._reshape(sheet.add, f"The new {sheet.noun} {row + 2} is a copy of {sheet.noun} {row + 1}."):
                self.grid.go(row + 1, column)
        elif key == "minus" and sheet.remove:
            self._reshape(sheet.remove, f"{sheet.noun.capitalize()} {row + 1} is removed. Ctrl+Z brings it back.")
        elif key == "ctrl+d" and sheet.fills:
            self._put(_copies(entry, (entries[column - 1] for _, entries in sheet.rows)))
        elif key == "ctrl+a" and sheet.fills == "both":
            self._put(_copies(entry, sheet.rows[row][1]))
        elif key == "ctrl+e" and sheet.fills == "both":
            kind = next(kind for kind in KINDS if f"{kind}s" == sheet.name.lower())
            self._edit(to_design(self._version.project, kind))
        else:
            return False
        return True

    def _reshape(self, change: Callable[[Project, int], Project], words: str) -> bool:
        try:
            if not self._edit(change(self._version.project, self.grid.at.row)):
                return False
        except InputError as error:
            self.advise(line(" ".join(explain(error)), BAD))
            return False
        self.advise(line(words))
        return True

    async def _append(self) -> None:
        sheet, project = self.grid.sheet, self._version.project

        def build(values: dict[str, Any]) -> Project:
            longer = sheet.append(project, values) if sheet.append else project
            place = (sheet.name, len(sheet.rows) + 1)
            problems = [problem for problem in find_problems(longer) if (problem.sheet, problem.row) == place]
            if problems and not sheet.one_curve:
                raise InputError(problems)
            return longer

        file_actions = self.main_screen.file_actions
        longer = await file_actions.ask(Form(f"New {sheet.noun}", sheet.new_row, build))
        if longer and await file_actions.may_drop_trial("add it"):
            self.main_screen.edit(longer)
            self.grid.go(len(sheet.rows), 1)
