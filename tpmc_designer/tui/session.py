"""What is open: the input with its earlier versions, its workbook, and the what-if trial."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from ..model.building import Building
from ..model.project import Project
from .kinds import Input
from .trial import Trial
from .versions import Version

_MOST_UNDO = 200
_KEPT_OUTCOMES = 5  # versions back; results of a large frame take much memory


def same_input(one: Input, other: Input) -> bool:
    """Equal, and with the same settings left to their defaults."""
    return one == other and one.settings.stated == other.settings.stated


class Session:
    def __init__(self) -> None:
        self.version: Version | None = None
        self.workbook: Path | None = None  # the file last opened or saved
        self.refusal: tuple[str, ...] = ()  # why `workbook` could not be read
        self.refused_in: str | None = None  # the language that it states
        self.outdated = False  # `workbook` has changed on disk since
        self.offer_reload = False  # and the user has yet to be asked
        self.protected: set[Path] = set()  # the user's own workbooks, which are never written to
        self.trial: Trial[Any, Any] | None = None  # of the current version
        self._saved: Version | None = None
        self._earlier: list[Version] = []

    @property
    def current(self) -> Version:
        if self.version is None:
            raise LookupError("nothing is open")
        return self.version

    @property
    def project(self) -> Input:
        return self.current.project

    @property
    def frame(self) -> Project:
        if not isinstance(self.project, Project):
            raise LookupError("no frame is open")
        return self.project

    @property
    def building(self) -> Building:
        if not isinstance(self.project, Building):
            raise LookupError("no building is open")
        return self.project

    @property
    def has_building(self) -> bool:
        return self.version is not None and isinstance(self.project, Building)

    @property
    def unsaved(self) -> bool:
        if self.version is None:
            return False
        return self._saved is None or not same_input(self.project, self._saved.project)

    @property
    def has_trial(self) -> bool:
        """Whether the what-if has changes that are not kept."""
        return self.trial is not None and bool(self.trial.changed)

    @property
    def folder(self) -> Path:
        """Where relative paths start."""
        return self.workbook.parent if self.workbook else Path.cwd()

    def start(self, project: Input | None, workbook: Path | None = None, unsaved: bool = False) -> None:
        """Put aside all that was open."""
        self.version, self.trial = Version(project) if project else None, None
        self.workbook, self.refusal, self.outdated, self.offer_reload = workbook, (), False, False
        self.refused_in = None
        self._saved, self._earlier = None if unsaved else self.version, []
        if workbook:
            self.protected.add(workbook)

    def edit(self, project: Input) -> None:
        if same_input(project, self.project):
            return
        self._earlier = [*self._earlier[-_MOST_UNDO:], self.current]
        for old in self._earlier[:-_KEPT_OUTCOMES]:
            old.outcomes.clear()
        self.trial = None
        if self._saved and same_input(project, self._saved.project):
            self.version = self._saved
        else:  # no file holds this input, so it has no checksum
            source = project.source and replace(project.source, sha256="", notes=())
            self.version = Version(replace(project, source=source))

    @property
    def can_undo(self) -> bool:
        return bool(self._earlier)

    def undo(self) -> bool:
        if not self.can_undo:
            return False
        self.version, self.trial = self._earlier.pop(), None
        return True

    def saved_as(self, workbook: Path, project: Input) -> None:
        """`project` is the current input as `workbook` now holds it. Results stay if they are those of that file."""
        saved = replace(self.current, project=project, outcomes={}, exported=[])
        saved.started, saved.record_stamps = dict(saved.started), dict(saved.record_stamps)
        for name in list(self.current.outcomes):
            found = self.current.found(name)
            if found is not None and same_input(found.project, project) and _notes(found.project) == _notes(project):
                held_in = "building" if hasattr(found, "building") else "project"
                saved.outcomes[name] = replace(found, **{held_in: project})
        self.version = self._saved = saved
        self.workbook, self.outdated, self.offer_reload, self._earlier = workbook, False, False, []


def _notes(project: Input) -> tuple[str, ...]:
    return project.source.notes if project.source else ()
