"""Making the tables of a kind of member, when a check applies to only some of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...codes.clauses import cite
from ...elements.members import Members
from ...model.check_ids import Case, CheckId, Rule
from ...model.checks import GRAVITY_AND_WIND, SEISMIC, CheckTable, Subject
from ...model.formula import Array, Calculation, choose
from ..actions.behaviour import ELASTIC_CLASS

Forces = dict[str, Array]
"""Arrays with one entry a member, named by their symbols. A `_G` is gravity in the seismic situation, and an `_E` the
design earthquake with second order. `_U`, `_W`, `_P` and `_D` are the envelopes of the situations below."""

# What a check needs to know of a section that is given by its properties.
MODULUS, DIMENSIONS = ("wpl",), ("dimensions",)
_LOCAL_BUCKLING = {
    "beam": Rule.BEAM_LOCAL_BUCKLING,
    "column": Rule.COLUMN_LOCAL_BUCKLING,
    "brace": Rule.BRACE_LOCAL_BUCKLING,
}
EVERYTHING = ("dimensions", "iz", "wpl")


class Situation(NamedTuple):
    """A design situation in which the members are checked by EN 1993-1-1 alone."""

    suffix: str
    case: Case
    group: str
    clause: str  # goes before the clause of each check

    def symbol(self, force: str) -> str:
        """The name in `Forces` of that force in this situation."""
        return f"{force}_{self.suffix}" if self.suffix else force


GRAVITY = Situation("U", Case.GRAVITY, GRAVITY_AND_WIND, "")
WIND = Situation("W", Case.WIND, GRAVITY_AND_WIND, "")
UNPROPPED = Situation("P", Case.UNPROPPED, SEISMIC, "EN 1998-1 6.7.2; ")
DAMAGE = Situation("D", Case.DAMAGE, SEISMIC, "NTC 2018 Tab. 7.3.III; ")
EARTHQUAKE = Situation("", Case.SEISMIC, SEISMIC, "")


def situations(forces: Forces, symbol: str) -> Iterator[Situation]:
    """Those for which `forces` has that symbol."""
    return (situation for situation in (GRAVITY, WIND, UNPROPPED, DAMAGE) if f"{symbol}_{situation.suffix}" in forces)


@dataclass(frozen=True, eq=False)
class _Part(Calculation):
    whole: Calculation
    rows: Array

    def entry(self, index: int) -> Calculation | float:
        return self.whole.entry(int(self.rows[index]))


def _part(side: Any, rows: Array) -> Any:
    if isinstance(side, Calculation):
        return _Part(side.formula, side.inputs, _part(side.value, rows), side, rows)
    return side[rows] if np.ndim(side) else side


@dataclass(frozen=True)
class Tables:
    """With `every_row`, a subject that a check does not apply to keeps its row, with no demand; else it has none."""

    code: str
    subjects: Sequence[Subject]
    every_row: bool = False

    def __call__(
        self,
        check: CheckId,
        clause: str,
        demand: Any,
        resistance: Any = 1.0,
        unit: str = "",
        where: Array | None = None,
        **more: Any,
    ) -> CheckTable:
        subjects = self.subjects
        if where is not None and not where.all():
            if self.every_row:
                demand = choose(where, demand, 0.0) if isinstance(demand, Calculation) else np.where(where, demand, 0.0)
            else:
                rows = np.flatnonzero(where)
                subjects = [subjects[row] for row in rows.tolist()]
                demand, resistance = _part(demand, rows), _part(resistance, rows)
        return CheckTable(check, cite(self.code, clause), subjects, demand, resistance, unit, **more)

    def of_class(
        self, check: CheckId, clause: str, members: Members, found: Array, allowed: Any, **more: Any
    ) -> CheckTable:
        """A section's class needs its dimensions, unless the engineer states it."""
        guessed = any("dimensions" in section.unknown and not section.given_class for section in members.sections)
        return self(check, clause, found, allowed, graded=False, needs=DIMENSIONS * guessed, **more)

    def local_buckling(self, members: Members, found: Array, where: Array | None = None) -> CheckTable:
        """The resistances hold up to class 3, whatever the ductility class and the frame's purpose."""
        check = _LOCAL_BUCKLING[members.places[0].kind].id
        return self.of_class(
            check, "EN 1993-1-1 5.5", members, found, ELASTIC_CLASS, where=where, group=GRAVITY_AND_WIND
        )
