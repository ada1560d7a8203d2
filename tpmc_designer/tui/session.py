"""What is open, and what has been worked out for it.

Results belong to one `Version` of the input. Every change makes a new, empty version, and the screen shows only the
current one, so a number cannot outlive the input that gave it.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import Problem
from ..model.project import Project
from ..validation import find_problems
from .calculations import Calculation

if TYPE_CHECKING:
    from .trial import Trial
    from .widgets.document import Block

_MOST_UNDO = 200
_KEPT_OUTCOMES = 5  # versions back; results of a large frame take much memory


@dataclass(frozen=True)
class Stopped:
    """Why a calculation gave nothing."""

    reasons: tuple[str, ...]
    cancelled: bool = False


@dataclass(eq=False)
class Version:
    """One state of the input. `outcomes` holds each calculation's results, or why it `Stopped`, by its name."""

    project: Project
    outcomes: dict[str, Any] = field(default_factory=dict)
    started: dict[str, Calculation] = field(default_factory=dict)
    record_stamps: dict[str, object] = field(default_factory=dict)  # of the files, when each calculation started
    trial: Trial | None = None
    exported: list[Block] = field(default_factory=list)  # what the last export had to say

    @cached_property
    def problems(self) -> list[Problem]:
        return find_problems(self.project)

    def found(self, calculation: str) -> Any:
        """The calculation's results, if it has given any."""
        outcome = self.outcomes.get(calculation)
        return None if isinstance(outcome, Stopped) else outcome


def same_input(one: Project, other: Project) -> bool:
    """Equal, and with the same settings left to their defaults."""
    return one == other and one.settings.stated == other.settings.stated


class Session:
    def __init__(self) -> None:
        self.version: Version | None = None
        self.workbook: Path | None = None  # the file last opened or saved
        self.refusal: tuple[str, ...] = ()  # why `workbook` could not be read
        self.outdated = False  # `workbook` has changed on disk since
        self.offer_reload = False  # and the user has yet to be asked
        self.protected: set[Path] = set()  # the user's own workbooks, which are never written to
        self._saved: Version | None = None
        self._earlier: list[Version] = []

    @property
    def current(self) -> Version:
        if self.version is None:
            raise LookupError("no frame is open")
        return self.version

    @property
    def project(self) -> Project:
        return self.current.project

    @property
    def unsaved(self) -> bool:
        if self.version is None:
            return False
        return self._saved is None or not same_input(self.project, self._saved.project)

    @property
    def folder(self) -> Path:
        """Where relative paths start."""
        return self.workbook.parent if self.workbook else Path.cwd()

    def start(self, project: Project | None, workbook: Path | None = None, unsaved: bool = False) -> None:
        """Put aside all that was open."""
        self.version = Version(project) if project else None
        self.workbook, self.refusal, self.outdated, self.offer_reload = workbook, (), False, False
        self._saved, self._earlier = None if unsaved else self.version, []
        if workbook:
            self.protected.add(workbook)

    def edit(self, project: Project) -> None:
        if same_input(project, self.project):
            return
        self._earlier = [*self._earlier[-_MOST_UNDO:], self.current]
        for old in self._earlier[:-_KEPT_OUTCOMES]:
            old.outcomes.clear()
            old.trial = None
        if self._saved and same_input(project, self._saved.project):
            self.version = self._saved
        else:  # no file holds this input, so it has no checksum
            source = project.source and replace(project.source, sha256="", notes=())
            self.version = Version(replace(project, source=source))

    def undo(self) -> bool:
        if not self._earlier:
            return False
        self.version = self._earlier.pop()
        return True

    def saved_as(self, workbook: Path, project: Project) -> None:
        """`project` is the current input as `workbook` now holds it. Results stay if they are those of that file."""
        saved = replace(self.current, project=project, outcomes={}, exported=[])
        saved.started, saved.record_stamps = dict(saved.started), dict(saved.record_stamps)
        for name in list(self.current.outcomes):
            found = self.current.found(name)
            if found is not None and same_input(found.project, project) and _notes(found.project) == _notes(project):
                saved.outcomes[name] = replace(found, project=project)
        self.version = self._saved = saved
        self.workbook, self.outdated, self.offer_reload, self._earlier = workbook, False, False, []


def _notes(project: Project) -> tuple[str, ...]:
    return project.source.notes if project.source else ()
