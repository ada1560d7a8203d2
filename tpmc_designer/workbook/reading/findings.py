"""What a reading has to tell the user: problems that stop it, and notes that do not."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from ...errors import InputError, Problem
from ...text import msg, plural
from .cells import position

MAX_PROBLEMS = 250
MAX_NOTES = 50


class Findings:
    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.unread: list[Problem] = []  # what was read in a way that its user may not have meant
        self._notes: dict[str, None] = {}
        self._cells: set[tuple[str, str]] = set()

    def add(self, problem: Problem) -> None:
        """Only a cell's first problem is kept: the later ones follow from it."""
        if problem.cell and (problem.sheet, problem.cell) in self._cells:
            return
        self._cells.add((problem.sheet, problem.cell))
        self.problems.append(problem)
        if len(self.problems) == MAX_PROBLEMS:
            more = Problem(
                msg("Reading stopped at {max_problems} problems.", max_problems=MAX_PROBLEMS),
                msg("Correct these and run again."),
            )
            raise InputError([*self.ordered(), more])

    def refuse(self, sheet: str, cell: str, found: str, mend: str) -> None:
        self.add(Problem(found, mend, sheet, cell))

    @contextmanager
    def at(self, sheet: str, cell: str, column: str = "") -> Iterator[None]:
        """Record, at this cell, a refusal raised in the block."""
        try:
            yield
        except InputError as error:
            self.add(replace(error.problems[0], sheet=sheet, cell=cell, column=column))

    def note(self, sheet: str, text: str, cell: str = "") -> None:
        self._notes[str(Problem(text, sheet=sheet, cell=cell))] = None

    @property
    def notes(self) -> tuple[str, ...]:
        notes = tuple(self._notes)
        more = len(notes) - MAX_NOTES
        rest = plural(
            "There is {count} more note on the workbook.", "There are {count} more notes on the workbook.", more
        )
        return (*notes[:MAX_NOTES], str(rest)) if more > 0 else notes

    def ordered(self) -> list[Problem]:
        """Sheet by sheet, from the top down."""
        sheets = list(dict.fromkeys(problem.sheet for problem in self.problems))
        return sorted(self.problems, key=lambda p: (sheets.index(p.sheet), position(p.cell or "A0")))
