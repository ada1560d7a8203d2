"""The failures that a user can meet. Each carries its exit status and a message that says what to do."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from .text import chosen, figure, joined, language, msg, named, sentences
from .text.catalogue import name_in_use


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input: what was found, the mend, and where.

    `row` (counted from 1 at the table's first entry; storey 1 for tables of storeys) and `column` (a header or a
    setting's label) place it in the project. The workbook reader turns them into `cell`.
    """

    found: str
    mend: str = ""
    sheet: str = ""
    cell: str = ""
    row: int | None = None
    column: str = ""

    @property
    def place(self) -> str:
        if self.cell:
            sheet = f"'{self.sheet}'" if " " in self.sheet else self.sheet
            return f"{sheet}!{self.cell}"
        entry = msg("entry {row}", row=self.row) if self.row else ""
        return joined(", ", filter(None, (named(self.sheet), entry, named(self.column))))

    def __str__(self) -> str:
        text = sentences(self.found, self.mend)
        return f"{self.place}: {text}" if self.place else text


class TpmcError(Exception):
    """Base of every failure that is reported as a message, never as a traceback.

    It keeps the `language` in which it was raised, which may be that of one workbook.
    """

    exit_status = 2

    def __init__(self, *args: object) -> None:
        super().__init__(*args)
        self.language = name_in_use()

    def __str__(self) -> str:
        with language(self.language):
            return super().__str__()


class InputError(TpmcError):
    """The input is wrong or ambiguous. Lists every problem found."""

    stated_language: str | None = None  # the setting Language of the workbook that is refused

    def __init__(self, problems: Iterable[Problem] | Problem | str) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        with language(self.language):
            return "\n".join(str(problem) for problem in self.problems)


class GravityError(InputError):
    """The frame cannot carry its gravity load, so no seismic analysis can start."""


class SolverError(TpmcError):
    """A solver's check of its own answer failed. No number is better than a wrong one."""


@dataclass(frozen=True)
class Remedy:
    """A change to the input that was run and gave a passing design. `settings` is keyed by the workbook's labels."""

    settings: dict[str, str | float]
    steel_mass_kg: float

    def __str__(self) -> str:
        shown = {
            x: chosen(value) if isinstance(value, str) else figure(value, "g") for x, value in self.settings.items()
        }
        changes = "; ".join(f"{named(label)}: {value}" for label, value in shown.items())
        return str(msg("{changes}. This passes with {mass:.0f} kg of steel.", changes=changes, mass=self.steel_mass_kg))


class DesignError(TpmcError):
    """No frame was found that passes. The message names the obstacle and the remedies.

    `design` is the `Design` of the frame that came nearest, and `nearest` its `Results`, which fail. Both are None
    when no frame even stands under gravity, and in a copy sent to another process.
    """

    exit_status = 3

    def __init__(self, message: str, design: Any = None, remedies: Iterable[Remedy] = ()) -> None:
        super().__init__(message)
        self.design, self.remedies = design, tuple(remedies)
        self.nearest: Any = None

    def __reduce__(self) -> tuple[type, tuple[str, None, tuple[Remedy, ...]]]:
        return DesignError, (str(self), None, self.remedies)


class OutputError(TpmcError):
    """An output could not be written."""

    exit_status = 4


class Cancelled(TpmcError):
    """Raised by a progress callback to stop the work."""

    exit_status = 130
