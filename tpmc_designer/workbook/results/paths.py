"""A project's logo and records are found from its workbook, so a copy in another folder needs other paths."""

from __future__ import annotations

import os
import posixpath
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import TypeVar

from ...model.building import Building
from ...model.project import Project

_Job = TypeVar("_Job", bound=Project | Building)


def way_between(start: Path, end: Path) -> str:
    """A relative path where there is one: between two drives there is not."""
    try:
        return Path(os.path.relpath(end.resolve(), start.resolve())).as_posix()
    except ValueError:
        return end.resolve().as_posix()


def with_paths_from(project: _Job, folder: str) -> _Job:
    """`folder` is the way from the copy to the original."""

    def moved(file: str) -> str:
        if not file or folder == "." or PureWindowsPath(file).anchor:
            return file
        return posixpath.normpath(posixpath.join(folder, file.replace("\\", "/")))

    return replace(
        project,
        settings=replace(project.settings, logo=moved(project.settings.logo)),
        records=tuple(replace(record, file=moved(record.file)) for record in project.records),
    )
