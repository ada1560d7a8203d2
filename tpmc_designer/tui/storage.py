"""The walkthrough's dealings with workbook files: watching, naming, saving and reading back."""

from __future__ import annotations

import hashlib
import os
import re
import tempfile
from dataclasses import replace
from pathlib import Path

from ..errors import InputError
from ..model.project import Source
from ..shell_paths import pasted_path
from ..text import msg
from ..workbook.reading.formats import read_bytes
from .kinds import Input

_UNTITLED = {"frame": msg("Untitled frame"), "building": msg("Untitled building")}


def typed_path(text: str, folder: Path) -> Path:
    """A path as typed, pasted or dragged in, with or without the quotes and escapes that come with it."""
    try:
        return Path(os.path.realpath(folder / os.path.expanduser(pasted_path(text, folder))))
    except (OSError, ValueError):
        raise InputError(msg("'{text}' is not a path.", text=text)) from None


def checksum(path: Path) -> str | None:
    """None while the file cannot be read, as in the middle of Excel's save."""
    try:
        return hashlib.sha256(read_bytes(path)).hexdigest()
    except InputError:
        return None


def stamp(path: Path) -> tuple[int, ...] | None:
    """Changes when the file is written."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def record_stamps(project: Input, folder: Path) -> tuple[object, ...]:
    return tuple(stamp(_named(record.file, folder)) for record in project.records)


def _named(file: str, folder: Path) -> Path:
    """The file that a cell of a workbook in `folder` names."""
    return folder / file.replace("\\", "/")


class Watch:
    """Tells when a file's content has changed and has stopped changing."""

    def __init__(self, path: Path, content: str | None) -> None:
        self.path, self.content = path, content
        self._latest = content
        self._seen: tuple[int, ...] | None = None
        self._hashed: tuple[int, ...] | None = None

    def changed(self) -> bool:
        """True once for each new content."""
        now = stamp(self.path)
        settled, self._seen = now == self._seen, now
        if not settled or now == self._hashed or (content := checksum(self.path)) is None:
            return False
        self._hashed, earlier, self._latest = now, self._latest, content
        return content != earlier

    @property
    def differs(self) -> bool:
        return self._latest != self.content


def new_name(project: Input, workbook: Path | None) -> str:
    """A file name that is not yet taken, beside the workbook or in the working folder."""
    if workbook:
        folder, stem = workbook.parent, re.sub(r"(-edited(-\d+)?|\.results)$", "", workbook.stem) + "-edited"
    else:
        folder, stem = Path.cwd(), re.sub(r"\W+", "-", project.name).strip("-")[:60] or project.scope
    name, number = f"{stem}.xlsx", 1
    while os.path.exists(folder / name):
        number += 1
        name = f"{stem}-{number}.xlsx"
    return name


def moved(project: Input, old: Path, new: Path) -> Input:
    """The project for a workbook in the folder `new`: its records and logo still name the same files."""

    def rebased(file: str) -> str:
        if not file or old == new or _named(file, old) == _named(file, new):
            return file
        whole = _named(file, old)
        try:
            return Path(os.path.relpath(whole, new)).as_posix()
        except ValueError:  # another drive
            return str(whole)

    return replace(
        project,
        settings=replace(project.settings, logo=rebased(project.settings.logo)),
        records=tuple(replace(record, file=rebased(record.file)) for record in project.records),
    )


def save(project: Input, folder: Path, target: Path) -> tuple[Input, bool]:
    """Write the project. Returns it as the new file holds it, and whether the reader accepts that file."""
    from ..workbook.reader import read_workbook
    from ..workbook.template.writer import write_project

    project = moved(project, folder, target.parent)
    write_project(project, target)
    try:
        return read_workbook(target), True
    except InputError:
        return replace(project, source=Source(target, "")), False


def read_back(project: Input, folder: Path) -> Input:
    """Put an edited project through the workbook reader, so that it meets the same refusals and notes as a file."""
    from ..workbook.reader import read_workbook
    from ..workbook.template.writer import write_project

    if project.source and project.source.sha256:
        return project
    with tempfile.TemporaryDirectory(prefix="tpmc-", ignore_cleanup_errors=True) as scratch:
        file = Path(scratch, "input.xlsx")
        write_project(replace(project, unread=()), file)  # the project keeps them, with no sheet that lists them
        try:
            source = read_workbook(file).source
        except InputError as error:
            raise InputError(replace(problem, cell="") for problem in error.problems) from None
    path = project.source.path if project.source else folder / f"{_UNTITLED[project.scope]}.xlsx"
    return replace(project, source=Source(path, "", source.notes if source else ()))
