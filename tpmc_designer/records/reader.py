"""Accelerogram files to records. Units and a step that a file does not state must be given."""

from __future__ import annotations

import hashlib
import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..errors import InputError, Problem
from ..model.fields import RECORD_FIELDS, RECORD_UNITS
from ..model.project import GRAVITY, RecordFile
from ..text import msg, sentences
from .contents import STEPS, UNNAMED, USE_ACCELERATIONS, Contents, Unreadable, named
from .formats import parse
from .record import Record

TO_METRES = {"g": GRAVITY, "m/s2": 1.0, "cm/s2": 0.01, "mm/s2": 0.001, "in/s2": 0.0254, "ft/s2": 0.3048}
_LARGEST_FILE = 100_000_000  # bytes
_UNUSUAL_PGA = (0.01, 2.0)  # g; outside this, units that the user gave are queried
_IMPOSSIBLE_PGA = 10.0  # g; the strongest ever recorded is about 4
_CHECK_PATH = msg("Check the path.")
_OTHER_QUANTITIES = (  # PEER's ending, the word in other names, and what to say of either
    (".vt2", r"[._]vel(\.|$)", msg("Record {name} is named as a velocity file.", name=UNNAMED)),
    (".dt2", r"[._]disp?(\.|$)", msg("Record {name} is named as a displacement file.", name=UNNAMED)),
)


def _bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise Unreadable(msg("Record {name} is a folder.", name=UNNAMED), _CHECK_PATH)
        if not path.is_file():
            raise Unreadable(msg("Record {name} was not found at {path}.", name=UNNAMED, path=path), _CHECK_PATH)
        if path.stat().st_size > _LARGEST_FILE:
            raise Unreadable(msg("Record {name} is too large to be an accelerogram.", name=UNNAMED), _CHECK_PATH)
        return path.read_bytes()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise Unreadable(
            msg("Record {name} could not be read: {reason}.", name=UNNAMED, reason=reason), _CHECK_PATH
        ) from None


def _units_and_step(contents: Contents, entry: RecordFile) -> tuple[str, float]:
    """What the file states holds over what the user gives, and that holds over a guess."""
    units = entry.units or contents.units if contents.units_guessed else contents.units or entry.units
    dt = entry.dt if contents.dt is None else contents.dt
    known = ", ".join(RECORD_UNITS)
    if units is None and dt is None:
        advice = msg("Give Units ({units}) and dt on the Records sheet, or --units and --dt.", units=known)
        raise Unreadable(msg("Record {name} does not state its units and time step.", name=UNNAMED), advice)
    if units is None:
        advice = msg("Give Units ({units}) on the Records sheet, or --units.", units=known)
        raise Unreadable(msg("Record {name} does not state its units.", name=UNNAMED), advice)
    if dt is None:
        raise Unreadable(
            msg("Record {name} does not state its time step.", name=UNNAMED),
            msg("Give dt on the Records sheet, or --dt."),
        )
    if not STEPS[0] <= dt <= STEPS[1]:
        advice = msg("It must be from {shortest:g} to {longest:g} s.", shortest=STEPS[0], longest=STEPS[1])
        raise Unreadable(msg("Record {name} has a time step of {dt:g} s.", name=UNNAMED, dt=dt), advice)
    return units, dt


def _doubts(name: str, contents: Contents, entry: RecordFile, shown: str) -> Iterator[str]:
    """A name says what a file holds only if its text does not; and, but for PEER's endings, that is a guess."""
    if contents.units is not None:
        return
    for ending, pattern, found in _OTHER_QUANTITIES:
        if Path(name).suffix.lower() == ending:
            raise Unreadable(found, USE_ACCELERATIONS)
        if re.search(pattern, name, re.IGNORECASE):
            if entry.units is None:
                raise Unreadable(found, sentences(USE_ACCELERATIONS, msg("If it is one, give its units.")))
            yield sentences(
                named(found, shown),
                msg("It is read as accelerations in {units}, as given: check that.", units=entry.units),
            )


def _record(path: Path, entry: RecordFile, channel: int | None) -> Record:
    raw, name = _bytes(path), path.name if channel is None else f"{path.name}#{channel}"
    contents = parse(raw, channel)
    notes = [*(named(note, name) for note in contents.notes), *_doubts(path.name, contents, entry, name)]
    units, dt = _units_and_step(contents, entry)
    if len(contents.values) < 2 or np.abs(contents.values).max() < 1e-12:
        raise Unreadable(msg("Record {name} holds no motion.", name=UNNAMED), msg("Check the file."))
    pga = float(np.abs(contents.values).max()) * TO_METRES[units] / GRAVITY
    if pga > _IMPOSSIBLE_PGA:
        raise Unreadable(
            msg(
                "Record {name} peaks at {pga:.0f} g when read in {units}, which no earthquake does.",
                name=UNNAMED,
                pga=pga,
                units=units,
            ),
            msg("Check its units."),
        )
    if (contents.units is None or contents.units_guessed) and not _UNUSUAL_PGA[0] <= pga <= _UNUSUAL_PGA[1]:
        notes.append(
            msg(
                "Record {name} peaks at {pga:.3g} g when read in {units}, which is unusual: check its units.",
                name=name,
                pga=pga,
                units=units,
            )
        )
    if contents.units not in (None, units):
        notes.append(
            msg(
                "Record {name} mentions {mentioned} in its heading. It is read in {units}, as given: check that.",
                name=name,
                mentioned=contents.units,
                units=units,
            )
        )
    if entry.units not in (None, units):
        notes.append(
            msg(
                "Record {name} states its units as {units}; these are used, not the {given} given.",
                name=name,
                units=units,
                given=entry.units,
            )
        )
    if entry.dt is not None and abs(entry.dt / dt - 1) > 1e-3:
        notes.append(
            msg(
                "Record {name} states a step of {dt:g} s; this is used, not the {given:g} s given.",
                name=name,
                dt=dt,
                given=entry.dt,
            )
        )
    values, checksum = contents.values * TO_METRES[units], hashlib.sha256(raw).hexdigest()
    return Record(name, values, dt, contents.description, contents.form, units, entry.scale, checksum, tuple(notes))


def _locate(name: str, folder: Path | None = None) -> tuple[Path, int | None]:
    """The file, and the channel that `NAME#2` asks for. A workbook written on Windows has backslashes in its paths."""
    paths = [(folder or Path()) / spelling for spelling in (name, name.replace("\\", "/"))]
    if found := next(filter(os.path.exists, paths), None):
        return found, None
    if numbered := re.fullmatch(r"(.+)#(\d{1,3})", name):
        return _locate(numbered[1], folder)[0], int(numbered[2])
    return paths[0], None


def read_records(entries: Sequence[RecordFile], folder: Path | None = None, sheet: str = "") -> tuple[Record, ...]:
    """Paths are relative to `folder`. Raises one `InputError` for all the files at fault, placed on `sheet`."""
    records: list[Record] = []
    problems: list[Problem] = []
    for number, entry in enumerate(entries, 1):
        row = number if sheet else None
        if wrong := [p for f in RECORD_FIELDS if (p := f.problem(getattr(entry, f.name), sheet, row))]:
            problems += wrong
            continue
        try:
            path, channel = _locate(entry.file, folder)
            records.append(_record(path, entry, channel))
        except Unreadable as fault:
            found = named(fault.found, Path(entry.file).name or entry.file)
            problems.append(Problem(found, str(fault.correction), sheet, row=row))
    if problems:
        raise InputError(dict.fromkeys(problems))
    seen: Counter[str] = Counter()
    for index, record in enumerate(records):
        seen[record.name] += 1
        if seen[record.name] > 1:
            records[index] = replace(record, name=f"{record.name} ({seen[record.name]})")
    return tuple(records)


def read_record(path: str | Path, units: str | None = None, dt: float | None = None) -> Record:
    return read_records([RecordFile(str(path), units, dt=dt)])[0]
