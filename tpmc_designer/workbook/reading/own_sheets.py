"""Whether a sheet named `Members` or `Joints` is input, in a workbook that may be older than these sheets.

Both are ordinary names for an engineer's own schedule, so there the headers decide.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ...errors import InputError
from ...model.project import JointRow, MemberRow, Project
from ...model.schedule import selected
from ..schema import Table
from ..values import parse_cell
from .cells import Cell, Sheet
from .findings import Findings
from .headers import REMARKS, unsupported_column
from .labels import key
from .tables import locate


class Likeness(NamedTuple):
    """How much a sheet is like one of our tables."""

    labels: frozenset[str] = frozenset()  # of the table's columns that it has
    has_own_headers: bool = False
    names_a_kind: bool = False  # such as beam, under Kind
    first_entry: Cell | None = None

    @property
    def names_members(self) -> bool:
        return self.names_a_kind and self.labels >= {"Kind", "Where"}

    @property
    def is_plainly_ours(self) -> bool:
        complete = self.labels >= {"Kind", "Where"} and len(self.labels) > 3
        return not self.has_own_headers and (self.names_members or complete)

    @property
    def is_brief(self) -> bool:
        """Whether it has only our headers, although too few to be sure."""
        return self.names_a_kind and len(self.labels) > 1 and not self.has_own_headers

    @property
    def may_be_ours(self) -> bool:
        """A bare list of kinds and sections is more often a summary."""
        headed_so = len(self.labels) > 2 and "Where" in self.labels and not self.has_own_headers
        gives_values = self.names_a_kind and not self.labels.isdisjoint({"Moment", "Stiffness", "Force"})
        return self.names_members or headed_so or gives_values or (self.is_brief and self.labels != {"Kind", "Section"})

    def is_input(self, stated_version: float | None) -> bool:
        """A workbook that states no version may have been typed today, so less will do there."""
        return self.is_plainly_ours or (stated_version is None and (self.names_members or self.is_brief))


def likeness(sheet: Sheet, table: Table, italian: bool = True) -> Likeness:
    try:
        layout = locate(sheet, table, Findings(), italian=italian)
    except InputError:  # it has too many problems to be a table
        layout = None
    if layout is None:
        return Likeness()
    kinds = set()
    for cell in layout.below(layout.columns.get("Kind", 0)):
        with suppress(InputError):
            kinds.add(parse_cell(table.columns[0], cell))
    own = [
        x for x in layout.strangers.values() if not (key(x.text).startswith(REMARKS) or unsupported_column(x, table))
    ]
    own_bolts = "Bolts" in layout.columns and "brace" not in kinds  # a list of connection details has them too
    first = next((cell for row in layout.rows for cell in layout.filled(row).values()), None)
    return Likeness(frozenset({*layout.columns, *layout.units}), bool(own) or own_bolts, any(kinds), first)


def first_contradiction(project: Project, rows: Sequence[MemberRow | JointRow]) -> int | None:
    """Of rows that name no place, the first that would undo what is entered elsewhere. Such a table is a summary."""
    bare, seen = replace(project, member_rows=(), joint_rows=()), set()
    for index, row in enumerate(rows):
        if isinstance(row, MemberRow):
            subject: tuple[str | None, ...] = row.kind, row.storeys
            given, entered = row.section, [bare.schedule[x].section for x in selected(bare, bare.schedule, row)]
        elif row.kind == "brace":
            subject, given, entered = (row.kind, row.storeys), None, []
        else:
            subject = row.kind, row.storeys, row.end
            given, entered = row.type, list(bare.joints) if row.kind == "beam" else [x.base for x in bare.lines]
        same = ("rigid", "fixed") if given in ("rigid", "fixed") else (given,)
        if subject in seen or (given and any(value and value not in same for value in entered)):
            return index
        seen.add(subject)
    return None
