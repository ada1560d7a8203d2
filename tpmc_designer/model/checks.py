"""What a check is: a demand and a resistance, with the calculations behind them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..structure.names import Named
from ..text import Term, msg
from .check_ids import CheckId
from .formula import Array, Calculation, steps
from .frame import Member


class Group(Term):
    """Of checks. The frame's purpose says which of them decide."""

    GRAVITY_AND_WIND = msg("gravity and wind")
    SEISMIC = msg("seismic rules")  # EN 1998-1, or NTC chapter 7
    MECHANISM = msg("TPMC")
    PUSHOVER = msg("pushover")
    CONNECTIONS = msg("connections")


GRAVITY_AND_WIND, SEISMIC, MECHANISM, PUSHOVER, CONNECTIONS = Group
WHOLE_FRAME, WHOLE_BUILDING = (msg("whole frame"),), (msg("whole building"),)


class StoreyPlace(NamedTuple):
    storey: int

    def __str__(self) -> str:
        return msg("storey {storey}", storey=self.storey + 1)


class Joint(NamedTuple):
    """At the top of `storey`."""

    storey: int
    line: int

    def __str__(self) -> str:
        if isinstance(self.line, Named):
            told = {"where": self.line.label, "axis": "xy"[self.line.axis], "storey": self.storey + 1}
            return msg("joint {where} along {axis}, floor {storey}", **told)
        return msg("joint floor {storey}, line {line}", storey=self.storey + 1, line=self.line + 1)


class StoreyAlong(NamedTuple):
    """A storey of a building along x (0) or y (1): of one grid `line`, or else of them all."""

    storey: int
    axis: int
    line: str = ""

    def __str__(self) -> str:
        if self.line:
            return msg("storey {storey} on line {line}", storey=self.storey + 1, line=self.line)
        return msg("storey {storey}, along {axis}", storey=self.storey + 1, axis="xy"[self.axis])


Subject = Member | StoreyPlace | StoreyAlong | Joint | str


@dataclass(frozen=True)
class Check:
    """One row of a table. The utilisation is infinite where there is no resistance at all."""

    id: CheckId
    clause: str
    subject: Subject
    demand: float
    resistance: float
    unit: str
    utilisation: float
    graded: bool
    group: str = SEISMIC
    decides: bool = True
    made: bool = True  # False: its section lacks the data, and its figures mean nothing

    @property
    def name(self) -> str:
        return self.id.title

    @property
    def member(self) -> str:
        return str(self.subject)

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1


@dataclass(frozen=True, eq=False)
class CheckTable:
    """Demand and resistance are each a number, an array with an entry a subject, or a `Calculation` of either.

    A check that is not `graded` is a yes or no (a section class, say): its utilisation tells of no reserve.
    It `needs` some data of its subjects' sections (see `Section.unknown`); a row that lacks them is not `made`.
    """

    id: CheckId
    clause: str
    subjects: Sequence[Subject]
    demand: Any
    resistance: Any
    unit: str = ""
    graded: bool = True
    group: str = SEISMIC
    decides: bool = True
    needs: tuple[str, ...] = ()
    made: Array | bool = True

    @property
    def name(self) -> str:
        return self.id.title

    def _values(self, side: Any) -> Array:
        values = np.empty(len(self.subjects))
        values[:] = np.asarray(side.value if isinstance(side, Calculation) else side).ravel()
        return values

    @cached_property
    def _sides(self) -> tuple[Array, Array]:
        return self._values(self.demand), self._values(self.resistance)

    @cached_property
    def utilisation(self) -> Array:
        demand, resistance = self._sides
        unbounded = np.where(demand > 0, np.inf, 0.0)
        ratio = np.divide(np.maximum(demand, 0), resistance, out=unbounded, where=resistance > 0).round(9)
        return ratio if self.made is True else np.where(self.made, ratio, 0.0)

    @property
    def passed(self) -> bool:
        return bool((self.utilisation <= 1).all())

    @cached_property
    def figures(self) -> list[tuple[Subject, float, float, float, bool]]:
        """For each row: its subject, demand, resistance and utilisation, and whether it is made."""
        demands, resistances = (side.tolist() for side in self._sides)
        made = [True] * len(demands) if self.made is True else np.broadcast_to(self.made, len(demands)).tolist()
        return list(zip(self.subjects, demands, resistances, self.utilisation.tolist(), made, strict=True))

    def _row(self, subject: Subject, demand: float, resistance: float, used: float, made: bool) -> Check:
        return Check(
            self.id, self.clause, subject, demand, resistance, self.unit, used, self.graded, self.group, self.decides,
            made,
        )  # fmt: skip

    @cached_property
    def rows(self) -> tuple[Check, ...]:
        return tuple(self._row(*figures) for figures in self.figures)

    @property
    def governing_index(self) -> int:
        return int(np.where(self.made, self.utilisation, -1.0).argmax())

    @cached_property
    def governing(self) -> Check:
        return self._row(*self.figures[self.governing_index])

    def steps(self, index: int) -> tuple[Calculation, ...]:
        """Every formula behind one row, with its numbers."""
        return steps(*(side.at(index) for side in (self.demand, self.resistance) if isinstance(side, Calculation)))
