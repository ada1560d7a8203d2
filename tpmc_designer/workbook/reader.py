"""A workbook in, a `Project` or a `Building` out; or every problem with it at once."""

from __future__ import annotations

import hashlib
import os
from contextlib import nullcontext, suppress
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, Problem
from ..model.building import Building
from ..model.project import Project, Source
from ..text import language
from ..text.italian import NAMES
from .reading import edition, versions
from .reading.base import Reading
from .reading.building import BuildingReading, is_building
from .reading.cells import Sheet
from .reading.contents import Contents
from .reading.formats import read_bytes
from .reading.project import FrameReading
from .reading.sheet_names import may_hold_input
from .reading.unread import find_unread
from .reading.unread.carried import carried_unread
from .reading.unread.italian import italian_passed_over
from .schema import FORMAT_VERSION, UNREAD_SHEET


def read_workbook(path: str | os.PathLike[str]) -> Project | Building:
    """Read an .xlsx, .xlsm, .xls or .ods workbook. Raises `InputError` with every problem, each at its cell.

    One with a Grid sheet and no Bays is a `Building`. Its names may be English or Italian. Its problems and notes are
    in its `Language`, if it states one.
    """
    file = Path(path)
    data = read_bytes(file)
    contents, sheets = Contents(data, file.name), list[Sheet]()
    for italian in (True, False):  # a large sheet with an Italian name may be the user's own
        with suppress(InputError):  # the reading of a frame reports it
            sheets = sheets or contents.sheets(FrameReading(FORMAT_VERSION, True, italian).known_sheets)
    stated = edition.language_stated(sheets)
    with language(stated) if stated else nullcontext():
        try:
            project, reading, unread = _read(contents, not sheets or edition.may_be_old(sheets))
        except InputError as error:
            if stated:
                error.problems, error.stated_language = tuple(map(_in_its_own_language, error.problems)), stated
            raise
        source = Source(file.resolve(), hashlib.sha256(data).hexdigest(), reading.findings.notes)
    return replace(project, source=source, unread=tuple(unread))


def _in_its_own_language(problem: Problem) -> Problem:
    """So that it stays in the workbook's language, wherever it is shown."""
    return replace(problem, found=str(problem.found), mend=str(problem.mend))


def _read(contents: Contents, may_be_old: bool) -> tuple[Project | Building, Reading, list[str]]:
    """The job, its reading, and the input that was not read."""
    building = is_building(contents.names)
    project, reading, refused = _building(contents) if building else _first_that_reads(contents, may_be_old)
    carried = contents.others([UNREAD_SHEET, NAMES[UNREAD_SHEET]])
    unread = [text for sheet in carried for text in carried_unread(sheet, reading.findings)]
    others = contents.others([name for name in contents.names if may_hold_input(name, reading.sheets, project)])
    unread += find_unread(project, reading, others, refused)
    return project, reading, unread or italian_passed_over(project, reading, contents)


def _building(contents: Contents) -> tuple[Building, Reading, None]:
    """A building has only today's format, and one reading."""
    reading = BuildingReading(FORMAT_VERSION, likely_names=True)
    building = reading.building(contents.sheets(reading.known_sheets))
    if reading.findings.problems:
        raise InputError(reading.findings.ordered())
    return building, reading, None


def _first_that_reads(contents: Contents, may_be_old: bool) -> tuple[Project, Reading, Reading | None]:
    """The project, its reading, and the refused reading that came nearest to taking more of the workbook."""
    refusals: list[tuple[InputError, Reading]] = []
    for reading in versions.readings(may_be_old):
        try:
            project = reading.project(contents.sheets(reading.known_sheets))
            if reading.findings.problems:
                raise InputError(reading.findings.ordered())
        except InputError as error:
            if reading.version == FORMAT_VERSION:
                refusals.append((error, reading))
            continue
        refusals_alike = [each for each in refusals if each[1].italian == reading.italian]
        if not refusals_alike:
            versions.note_additions(reading)
            return project, reading, None
        refusal, refused = _nearest(refusals_alike)
        if reading.version < FORMAT_VERSION:
            versions.note_passed_over(reading, refusal.problems[0])
        versions.note_additions(reading)
        return project, reading, refused if refused.findings.problems else None
    raise _nearest(refusals)[0]


def _nearest(refusals: list[tuple[InputError, Reading]]) -> tuple[InputError, Reading]:
    return min(refusals, key=lambda refusal: len(refusal[0].problems))
