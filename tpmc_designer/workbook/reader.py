"""A workbook in, a `Project` out; or every problem with it at once."""

from __future__ import annotations

import hashlib
import os
from dataclasses import replace
from pathlib import Path

from ..errors import InputError
from ..model.project import Project, Source
from .reading import versions
from .reading.formats import read_bytes, read_sheets
from .reading.labels import key
from .reading.project import Reading
from .reading.sheet_names import known_sheets
from .schema import FORMAT_VERSION


def read_workbook(path: str | os.PathLike[str]) -> Project:
    """Read an .xlsx, .xlsm, .xls or .ods workbook. Raises `InputError` with every problem, each at its cell."""
    file = Path(path)
    data, reading = read_bytes(file), Reading(FORMAT_VERSION)
    try:
        project = _read(data, file.name, reading)
        versions.note_additions(reading)
    except InputError as refusal:
        if versions.uses_additions(reading):
            raise
        reading = Reading(1)
        try:
            project = _read(data, file.name, reading)
        except InputError:
            raise refusal from None
        versions.note_passed_over(reading, refusal)
    return replace(project, source=Source(file.resolve(), hashlib.sha256(data).hexdigest(), reading.findings.notes))


def _read(data: bytes, name: str, reading: Reading) -> Project:
    known = known_sheets(reading.version)
    project = reading.project(read_sheets(data, name, lambda sheet: key(sheet) in known))
    if reading.findings.problems:
        raise InputError(reading.findings.ordered())
    return project
