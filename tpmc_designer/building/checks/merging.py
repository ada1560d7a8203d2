"""The tables of the two views, as tables of the building."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...assessment.checks.beam_column import value_of
from ...model.check_ids import Rule
from ...model.checks import WHOLE_BUILDING, WHOLE_FRAME, CheckTable, StoreyAlong, StoreyPlace, Subject
from ...model.formula import Array, Calculation
from ...model.frame import Member
from ...model.plan import AXES
from ...text import msg
from ..framing import Framing

_OF_THE_WHOLE = (Rule.SWAY_STABILITY, Rule.DRIFT_LIMIT)  # they are the same in both views


def renamed(table: CheckTable, framing: Framing, axis: int) -> CheckTable:
    """A view's table, with the building's names for its subjects."""

    def name(subject: Subject) -> Subject:
        if isinstance(subject, Member):
            return framing.own_name(subject)
        if isinstance(subject, StoreyPlace):
            return StoreyAlong(subject.storey, axis)
        if subject is WHOLE_FRAME[0]:
            return WHOLE_BUILDING[0] if table.id.rule in _OF_THE_WHOLE else msg("along {axis}", axis=AXES[axis])
        return subject

    return replace(table, subjects=[name(subject) for subject in table.subjects])


@dataclass(frozen=True, eq=False)
class _Picked(Calculation):
    """Entries of several sides of tables."""

    sides: Sequence[Any]
    picks: Array  # [entry, table or row]

    def entry(self, index: int) -> Calculation | float:
        table, row = self.picks[index].tolist()
        side = self.sides[table]
        return side.entry(row) if isinstance(side, Calculation) else float(self.value[index])


def _side(tables: Sequence[CheckTable], sides: Sequence[Any], picks: Array) -> Any:
    starts = np.cumsum([0, *(len(table.subjects) for table in tables)])
    each = [np.ravel(value_of(side)) * np.ones(len(table.subjects)) for table, side in zip(tables, sides, strict=True)]
    values = np.concatenate(each)[starts[picks[:, 0]] + picks[:, 1]]
    if all(isinstance(side, Calculation) for side in sides):
        return _Picked(sides[0].formula, sides[0].inputs, values, sides, picks)
    return values


def _joined(tables: Sequence[CheckTable]) -> CheckTable:
    """A subject that is in several keeps its worst row."""
    rows: dict[tuple[type, Subject], tuple[float, int, int]] = {}
    for number, table in enumerate(tables):
        for row, (subject, used) in enumerate(zip(table.subjects, table.utilisation.tolist(), strict=True)):
            if (key := (type(subject), subject)) not in rows or used > rows[key][0]:
                rows[key] = used, number, row
    picks = np.array([place[1:] for place in rows.values()])
    made = _side(tables, [table.made for table in tables], picks) > 0
    return replace(
        tables[0],
        subjects=[subject for _, subject in rows],
        demand=_side(tables, [table.demand for table in tables], picks),
        resistance=_side(tables, [table.resistance for table in tables], picks),
        made=True if made.all() else made,
    )


def merged(tables: Iterable[CheckTable]) -> list[CheckTable]:
    """One table for each check and clause, in the order in which they first come."""
    alike: dict[tuple[object, ...], list[CheckTable]] = {}
    for table in tables:
        alike.setdefault((table.id, table.clause, table.group, table.graded, table.needs), []).append(table)
    return [some[0] if len(some) == 1 else _joined(some) for some in alike.values()]
