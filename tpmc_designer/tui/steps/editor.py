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
from ...text import msg, plural, sentences
from ...validation import find_problems
from ...workbook import schema
from ..building.placing import ROW_TABLES
from ..edits import joints_of
from ..kinds import Input
from ..main_screen import MainScreen
from ..paste import Block, pasted
from ..sheets import Entry, Reshape, Sheet
from ..text import BAD, ENTER, ESC, QUIET, SPACE, TAB, WARN, Keys, explain, fault_line, line
from ..widgets.bars import LiveText
from ..widgets.dialogs import Form
from ..widgets.grid import Grid
from ..widgets.page import View


def _has_default_base(project: Project) -> bool:
    return sum(bool(line.base) for line in project.lines) <= len(project.spans)


def _copies(source: Entry, others: Iterable[Entry]) -> list[tuple[Entry, object]]:
    """Filling a storey or a column with a section does not bring back the members that are missing."""
    return [(other, source.value) for other in others if not is_no_member(other.value)]


def rows_gone(before: Input, after: Input, tables: Iterable[str]) -> str:
    """What to say of the rows that an edit has taken from other tables."""
    count = sum(max(len(getattr(before, table)) - len(getattr(after, table)), 0) for table in tables)
    if not count:
        return ""
    return plural(
        "{count} row of another table named only members that are gone, and is removed too.",
        "{count} rows of other tables named only members that are gone, and are removed too.",
        count,
    )


class Editor(View):
    live = True

    def __init__(self, main_screen: MainScreen, sheet: Callable[[Any], Sheet]) -> None:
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
            return [(ENTER, msg("accept")), (TAB, msg("accept and go to the next")), (ESC, msg("leave it as it was"))]
        if entry is None:
            return [("+", sheet.words.first)]
        keys = (
            (True, ENTER, msg("edit")),
            (entry.choices, SPACE, msg("choose")),
            (True, msg("Del"), msg("default") if sheet.name == schema.PROJECT.name else msg("empty")),
            (sheet.remove, "+", sheet.words.add),
            (sheet.remove, "-", msg("remove")),
            (sheet.fills, "Ctrl+D", msg("fill column")),
            (sheet.kind, "Ctrl+A", msg("fill storey")),
            (not sheet.kind, "Ctrl+Z", msg("undo")),
        )
        return [(key, meaning) for offered, key, meaning in keys if offered]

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

    def _edit(self, project: Input) -> bool:
        before, carry, words = self._version.project, self.grid.sheet.carry, ""
        if isinstance(before, Project) and isinstance(project, Project):
            return self._edit_frame(before, project)
        try:
            project = carry(before, project) if carry else project
        except InputError as error:
            self.main_screen.show_message(sentences(msg("Nothing is changed."), *explain(error)), BAD)
            return False
        if carry or len(project.storeys) < len(before.storeys):
            words = rows_gone(before, project, ROW_TABLES)
        done = self.main_screen.edit(project)
        if done and words:
            self.main_screen.show_message(words, WARN)
        return done

    def _edit_frame(self, before: Project, project: Project) -> bool:
        """A frame's first brace, or the loss of its last, changes what empty joints and bases mean. Say so."""
        words = ""
        if project.braced != before.braced and (None in joints_of(project) or _has_default_base(project)):
            if project.braced:
                words = msg("Joints and bases left empty are now pinned.")
            else:
                words = msg("Joints and bases left empty are now rigid and fixed.")
            if before.settings.purpose == "existing" and len(project.spans) == len(before.spans):
                stated = before.with_supports_stated()
                project = replace(project, joints=stated.joints, lines=stated.lines)
                words = msg("The joints and bases stay as they were, and are now entered.")
        done = self.main_screen.edit(project)
        if done and words:
            self.main_screen.show_message(sentences(words, msg("See Bays and Lines.")), WARN)
        return done

    def paste(self, block: Block) -> None:
        before = len(self.grid.sheet.rows)
        try:
            project = pasted(self._version.project, self._sheet, block, *self.grid.at)
        except InputError as error:
            self.advise(line(sentences(msg("Nothing was pasted."), *explain(error)), BAD))
            return
        added = len(self._sheet(project).rows) - before
        if added > 0:
            words = msg("The block is pasted, and {rows} added.", rows=self.grid.sheet.words.counted(added))
        else:
            words = msg("The block is pasted.")
        if self._edit(project):
            self.advise(line(sentences(words, msg("Ctrl+Z undoes it."))))

    def command(self, key: str) -> bool:
        sheet, entry, (row, column) = self.grid.sheet, self.grid.entry, self.grid.at
        if key == "plus" and sheet.append and not sheet.add:
            self.main_screen.run_dialog(self._append)
        elif entry is None:
            return False
        elif key == "plus" and sheet.add and sheet.words.copied:
            if self._reshape(sheet.add, sheet.words.copied(row + 1)):
                self.grid.go(row + 1, column)
        elif key == "minus" and sheet.remove:
            self._reshape(sheet.remove, sentences(sheet.words.removed(row + 1), msg("Ctrl+Z brings it back.")))
        elif key == "ctrl+d" and sheet.fills:
            self._put(_copies(entry, (entries[column - 1] for _, entries in sheet.rows)))
        elif key == "ctrl+a" and sheet.kind:
            self._put(_copies(entry, sheet.rows[row][1]))
        elif key == "ctrl+e" and sheet.to_design:
            self._edit(sheet.to_design(self._version.project))
        else:
            return False
        return True

    def _reshape(self, change: Reshape, words: str) -> bool:
        try:
            if not self._edit(change(self._version.project, self.grid.at.row)):
                return False
        except InputError as error:
            self.advise(fault_line(error))
            return False
        self.advise(line(words))
        return True

    async def _append(self) -> None:
        sheet, project = self.grid.sheet, self._version.project

        def build(values: dict[str, Any]) -> Input:
            longer = sheet.append(project, values) if sheet.append else project
            place = (sheet.name, len(sheet.rows) + 1)
            problems = [problem for problem in find_problems(longer) if (problem.sheet, problem.row) == place]
            if problems and not sheet.one_curve:
                raise InputError(problems)
            return longer

        file_actions = self.main_screen.file_actions
        longer = await file_actions.ask(Form(sheet.words.form, sheet.new_row, build))
        if longer and await file_actions.may_drop_trial(msg("drop it and add it")):
            self.main_screen.edit(longer)
            self.grid.go(len(sheet.rows), 1)
