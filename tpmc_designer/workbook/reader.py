"""A workbook in, a `Project` or a `Building` out; or every problem with it at once."""

from __future__ import annotations

import hashlib
import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ..errors import InputError
from ..model.building import Building
from ..model.project import Project, Source
from .reading import versions
from .reading.base import Reading
from .reading.building import BuildingReading, is_building
from .reading.contents import Contents
from .reading.formats import read_bytes
from .reading.sheet_names import may_hold_input
from .reading.unread import find_unread
from .reading.unread.carried import carried_unread
from .schema import FORMAT_VERSION, UNREAD_SHEET


def read_workbook(path: str | os.PathLike[str]) -> Project | Building:
    """Read an .xlsx, .xlsm, .xls or .ods workbook. Raises `InputError` with every problem, each at its cell.

    One with a Grid sheet and no Bays is a `Building`.
    """
    file = Path(path)
    data = read_bytes(file)
    contents = Contents(data, file.name)
    project, reading, refused = _building(contents) if _holds_a_building(contents) else _first_that_reads(contents)
    unread = [text for sheet in contents.others([UNREAD_SHEET]) for text in carried_unread(sheet, reading.findings)]
    others = contents.others([name for name in contents.names if may_hold_input(name, reading.sheets, project)])
    unread += find_unread(project, reading, others, refused)
    source = Source(file.resolve(), hashlib.sha256(data).hexdigest(), reading.findings.notes)
    return replace(project, source=source, unread=tuple(unread))


def _holds_a_building(contents: Contents) -> bool:
    with suppress(InputError):  # the reading of a frame reports it
        contents.sheets(next(versions.readings()).known_sheets)
    return is_building(contents.names)


def _building(contents: Contents) -> tuple[Building, Reading, None]:
    """A building has only today's format, and one reading."""
    reading = BuildingReading(FORMAT_VERSION, likely_names=True)
    building = reading.building(contents.sheets(reading.known_sheets))
    if reading.findings.problems:
        raise InputError(reading.findings.ordered())
    return building, reading, None


def _first_that_reads(contents: Contents) -> tuple[Project, Reading, Reading | None]:
    """The project, its reading, and the refused reading that came nearest to taking more of the workbook."""
    refusals: list[tuple[InputError, Reading]] = []
    for reading in versions.readings():
        try:
            project = reading.project(contents.sheets(reading.known_sheets))
            if reading.findings.problems:
                raise InputError(reading.findings.ordered())
        except InputError as error:
            if reading.version == FORMAT_VERSION:
                refusals.append((error, reading))
            continue
        if not refusals:
            versions.note_additions(reading)
            return project, reading, None
        refusal, refused = _nearest(refusals)
        if reading.version < FORMAT_VERSION:
            versions.note_passed_over(reading, refusal.problems[0])
        versions.note_additions(reading)
        return project, reading, refused if refused.findings.problems else None
    raise _nearest(refusals)[0]


def _nearest(refusals: list[tuple[InputError, Reading]]) -> tuple[InputError, Reading]:
    return min(refusals, key=lambda refusal: len(refusal[0].problems))
