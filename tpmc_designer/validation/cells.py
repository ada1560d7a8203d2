"""Each cell by itself: whether its value is allowed, and whether this kind of job takes it at all."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from ..errors import Problem
from ..model import fields
from ..model.building_fields import FLOOR_FIELDS, WEB_FIELD
from ..model.fields import Field
from ..model.job import Job
from ..model.project import MemberRow, Storey
from ..model.settings import ALL_SETTING_FIELDS
from ..text import msg, sentences

_ATTRIBUTES = {"Members": "member_rows", "Joints": "joint_rows"}
_SHARED_SHEETS = (("Storeys", Storey, (*fields.STOREY_FIELDS, *FLOOR_FIELDS)), ("Members", MemberRow, (WEB_FIELD,)))


def _rows(job: Job, sheet: str) -> Sequence[object]:
    return getattr(job, _ATTRIBUTES.get(sheet, sheet.lower().replace(" ", "_")))


def cell_problems(job: Job, tables: Mapping[str, Sequence[Field]]) -> Iterator[Problem]:
    """`tables` has the columns of each of the job's sheets."""
    for sheet, columns in tables.items():
        for number, row in enumerate(_rows(job, sheet), 1):
            yield from filter(None, (column.problem(getattr(row, column.name), sheet, number) for column in columns))
    for sheet, record, columns in _SHARED_SHEETS:
        for entry in (entry for entry in columns if not entry.applies_to(job.scope)):
            values = enumerate((getattr(row, entry.name) for row in _rows(job, sheet)), 1)
            if first := next((number for number, value in values if value != getattr(record, entry.name)), None):
                yield _misplaced(entry, msg("Empty the column."), sheet, first)
    for entry in ALL_SETTING_FIELDS:
        if entry.applies_to(job.scope):
            yield from filter(None, [entry.problem(getattr(job.settings, entry.name), "Project")])
        elif not job.settings.is_default(entry.name):
            yield _misplaced(entry, msg("Empty this cell."), "Project")


def _misplaced(entry: Field, mend: str, sheet: str, row: int | None = None) -> Problem:
    if entry.only == "frame":
        found = msg("{label} is for a single frame, and this is a building.", label=entry.header)
    else:
        found = msg("{label} is for a whole building, and this is a single frame.", label=entry.header)
    return Problem(found, sentences(mend, entry.instead), sheet, row=row, column=entry.label)
