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
from .contents import STEPS, USE_ACCELERATIONS, Contents, Unreadable
from .formats import parse
from .record import Record

TO_METRES = {"g": GRAVITY, "m/s2": 1.0, "cm/s2": 0.01, "mm/s2": 0.001, "in/s2": 0.0254, "ft/s2": 0.3048}
_LARGEST_FILE = 100_000_000  # bytes
_UNUSUAL_PGA = (0.01, 2.0)  # g; outside this, units that the user gave are queried
_IMPOSSIBLE_PGA = 10.0  # g; the strongest ever recorded is about 4
_PEER_ENDINGS = {".vt2": "velocity", ".dt2": "displacement"}
_NAMED_QUANTITIES = {"velocity": r"[._]vel(\.|$)", "displacement": r"[._]disp?(\.|$)"}


def _bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise Unreadable("is a folder." if path.is_dir() else f"was not found at {path}.", "Check the path.")
        if path.stat().st_size > _LARGEST_FILE:
            raise Unreadable("is too large to be an accelerogram.", "Check the path.")
        return path.read_bytes()
    except (OSError, ValueError) as error:
        raise Unreadable(f"could not be read: {getattr(error, 'strerror', error)}.", "Check the path.") from None


def _units_and_step(contents: Contents, entry: RecordFile) -> tuple[str, float]:
    """What the file states holds over what the user gives, and that holds over a guess."""
    units = entry.units or contents.units if contents.units_guessed else contents.units or entry.units
    dt = entry.dt if contents.dt is None else contents.dt
    if units is None or dt is None:
        lacking = [
            (f"Units ({', '.join(RECORD_UNITS)})", "--units", "units") if units is None else None,
            ("dt", "--dt", "time step") if dt is None else None,
        ]
        columns, options, words = (" and ".join(part) for part in zip(*filter(None, lacking), strict=True))
        raise Unreadable(f"does not state its {words}.", f"Give {columns} on the Records sheet, or {options}.")
    if not STEPS[0] <= dt <= STEPS[1]:
        raise Unreadable(f"has a time step of {dt:g} s.", f"It must be from {STEPS[0]:g} to {STEPS[1]:g} s.")
    return units, dt


def _doubts(name: str, contents: Contents, entry: RecordFile) -> Iterator[str]:
    """A name says what a file holds only if its text does not; and, but for PEER's endings, that is a guess."""
    if contents.units is not None:
        return
    if quantity := _PEER_ENDINGS.get(Path(name).suffix.lower()):
        raise Unreadable(f"is named as a {quantity} file.", USE_ACCELERATIONS)
    for quantity, pattern in _NAMED_QUANTITIES.items():
        if re.search(pattern, name, re.IGNORECASE):
            if entry.units is None:
                raise Unreadable(
                    f"is named as a {quantity} file.", f"{USE_ACCELERATIONS} If it is one, give its units."
                )
            yield f"is named as a {quantity} file. It is read as accelerations in {entry.units}, as given: check that."


def _record(path: Path, entry: RecordFile, channel: int | None) -> Record:
    raw, name = _bytes(path), path.name if channel is None else f"{path.name}#{channel}"
    contents = parse(raw, channel)
    notes = [*contents.notes, *_doubts(path.name, contents, entry)]
    units, dt = _units_and_step(contents, entry)
    if len(contents.values) < 2 or np.abs(contents.values).max() < 1e-12:
        raise Unreadable("holds no motion.", "Check the file.")
    pga = float(np.abs(contents.values).max()) * TO_METRES[units] / GRAVITY
    if pga > _IMPOSSIBLE_PGA:
        raise Unreadable(f"peaks at {pga:.0f} g when read in {units}, which no earthquake does.", "Check its units.")
    if (contents.units is None or contents.units_guessed) and not _UNUSUAL_PGA[0] <= pga <= _UNUSUAL_PGA[1]:
        notes.append(f"peaks at {pga:.3g} g when read in {units}, which is unusual: check its units.")
    if contents.units not in (None, units):
        notes.append(f"mentions {contents.units} in its heading. It is read in {units}, as given: check that.")
    if entry.units not in (None, units):
        notes.append(f"states its units as {units}; these are used, not the {entry.units} given.")
    if entry.dt is not None and abs(entry.dt / dt - 1) > 1e-3:
        notes.append(f"states a step of {dt:g} s; this is used, not the {entry.dt:g} s given.")
    return Record(
        name, contents.values * TO_METRES[units], dt, contents.description, contents.form, units, entry.scale,
        hashlib.sha256(raw).hexdigest(), tuple(f"Record {name} {note}" for note in notes),
    )  # fmt: skip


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
            found = f"Record {Path(entry.file).name or entry.file} {fault.found}"
            problems.append(Problem(found, fault.correction, sheet, row=row))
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
