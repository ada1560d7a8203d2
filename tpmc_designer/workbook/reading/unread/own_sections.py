"""Columns of the Sections sheet that were passed over, where they describe another section than the one read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import isfinite, log10

from ....errors import InputError
from ....model.fields import SECTION_FIELDS, Field
from ....model.job import Job
from ....model.project import OwnSection
from ....sections.own import CM2, CM3, CM4
from ....text import msg
from ...schema import spellings
from ...values import parse_cell
from .. import units
from ..cells import Cell
from ..labels import key
from .columns import Column, Omission, Part, amount

_FIELDS = {entry.label: entry for entry in SECTION_FIELDS if entry.since > 1}
_LABELS = spellings(tuple(_FIELDS.values())) | {"ix": "Ix", "ixx": "Ix"}
_NEAR = 0.1


def omissions(project: Job, part: Part, rows: Sequence[int]) -> Iterator[Omission]:
    sections = dict(zip(rows, project.sections, strict=True))
    for column in part.columns:
        label = _LABELS.get(key(column.words))
        for cell in column.cells if label else ():
            if label and cell.row in sections and _contradicts(sections[cell.row], label, column, cell):
                found = msg(
                    "{label} of '{name}' is '{text}', but it was not read.",
                    label=label,
                    name=sections[cell.row].name,
                    text=cell.text,
                )
                mend = (
                    msg("Give the strong axis under Iy and the weak one under Iz.")
                    if label == "Ix"
                    else msg("Correct it.")
                )
                yield Omission(cell, found, mend, column)
                break


def _contradicts(own: OwnSection, label: str, column: Column, cell: Cell) -> bool:
    section, value = own.section(), amount(cell)
    if label == "Ix":  # a small one is the torsion constant
        return (value or 0.0) * (units.factor(column.unit, "cm4") or 1.0) > (1 + _NEAR) * section.iy / CM4
    entry = _FIELDS[label]
    if entry.kind != "number":
        return _choice(entry, cell) not in {"Shape": (own.shape,), "Class": (1, 2)}.get(label, (bool(own.cold_formed),))
    if not value:
        return False
    used = {
        "A": [section.area / CM2], "Iy": [section.iy / CM4, section.iz / CM4], "Iz": [section.iz / CM4],
        "Wpl": [section.wpl_y / CM3],
    }  # fmt: skip
    given = abs(value) * (units.factor(column.unit, entry.unit) or 1.0)
    return not any(_agree(given, computed) for computed in used[label])


def _choice(entry: Field, cell: Cell) -> object:
    try:
        return parse_cell(entry, cell)
    except InputError:
        return (
            "I"
            if entry.label == "Shape" and key(cell.text).startswith(("weld", "plate", "roll", "ipe", "he"))
            else None
        )


def _agree(given: float, computed: float) -> bool:
    """In any metric unit: the user's own working need not name it."""
    if not isfinite(given):
        return False
    ratio = given / computed
    return bool(abs(ratio / 10 ** round(log10(ratio)) - 1) <= _NEAR)
