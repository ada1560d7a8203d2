"""A result table: real numbers, with the units and digits to show them in."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from itertools import groupby
from typing import Any

from ..text import figure, msg


class Outcome(Enum):
    """Of a check, gravest first. The value is the same in every language, for programs. `str()` gives the words."""

    FAIL = "FAIL"
    NOT_MET = "not met"  # verbatim: of what is reported, and does not decide
    NOT_MADE = "not made"  # verbatim
    CONDITION = "condition"  # of a joint that the verdict takes for granted
    MET = "met"
    PASS = "pass"

    def __str__(self) -> str:
        return str(_WORDS[self])


_WORDS = {
    Outcome.FAIL: msg("FAIL"),
    Outcome.NOT_MET: msg("not met"),
    Outcome.NOT_MADE: msg("not made"),
    Outcome.CONDITION: msg("condition"),
    Outcome.MET: msg("met"),
    Outcome.PASS: msg("pass"),
}

Cell = str | float | int | Outcome | None
"""None is an empty cell. A utilisation can be infinite."""


@dataclass(frozen=True)
class Column:
    """`digits` is the number of decimals. With none, a number gets four significant figures.

    Code finds a column by its `id`, which is the same in every language.
    """

    label: str
    unit: str = ""
    digits: int | None = None
    id: str = ""

    def measured(self, unit: str, digits: int) -> Column:
        return Column(self.label, unit, digits, self.id)

    @property
    def header(self) -> str:
        return f"{self.label} [{self.unit}]" if self.unit else str(self.label)

    def decimals(self, value: float) -> int:
        if self.digits is not None:
            return self.digits
        if float(value).is_integer():
            return 0
        return min(max(3 - math.floor(math.log10(abs(value))), 0), 6)

    def text(self, value: Cell) -> str:
        """Thousands are not marked: in much of Europe, 12,253 means 12.253."""
        if value is None or isinstance(value, str | Outcome):
            return str(value or "")
        if not math.isfinite(value):
            return msg("no resistance")
        shown = round(value, self.decimals(value)) + 0.0
        return figure(shown, f".{self.decimals(value)}f")


@dataclass(frozen=True)
class Table:
    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: str = ""

    @classmethod
    def of(cls, title: str, columns: Sequence[object], rows: Iterable[Iterable[object]], note: str = "") -> Table:
        """A column may be just its label. A cell that is no number or outcome becomes its text."""
        given = (column if isinstance(column, Column) else Column(str(column)) for column in columns)
        heads = tuple(Column(str(c.label), str(c.unit), c.digits, c.id) for c in given)
        return cls(str(title), heads, tuple(tuple(map(_cell, row)) for row in rows), str(note))

    @classmethod
    def by_columns(cls, title: str, columns: Sequence[tuple[Column, Any]], note: str = "") -> Table:
        """From each column with its cells."""
        heads, cells = zip(*columns, strict=True)
        return cls.of(title, heads, zip(*cells, strict=True), note)

    def where(self, kept: Iterable[object]) -> Table:
        """With only the rows for which `kept` is true."""
        return replace(self, rows=tuple(row for row, keep in zip(self.rows, kept, strict=True) if keep))

    def with_columns(self, places: Sequence[int]) -> Table:
        rows = tuple(tuple(row[place] for place in places) for row in self.rows)
        return Table(self.title, tuple(self.columns[place] for place in places), rows, self.note)

    def place(self, id: str) -> int:
        """Of the column with this id. It is an error if there is none."""
        return self.ids.index(id)

    def pick(self, *ids: str) -> Table:
        """The same table with only these columns."""
        return self.with_columns([self.place(id) for id in ids])

    def without(self, *ids: str) -> Table:
        """The same table, less those of these columns that it has."""
        return self.with_columns([at for at, id in enumerate(self.ids) if id not in ids])

    def leading(self, *ids: str) -> Table:
        """The same table, with those of these columns that it has first."""
        first = [self.place(id) for id in ids if id in self.ids]
        return self.with_columns(first + [at for at in range(len(self.columns)) if at not in first])

    def without_empty_columns(self, *ids: str) -> Table:
        """Less those of the named columns, or else of all, that hold only blanks and zeros."""
        filled = [any(row[at] for row in self.rows) for at in range(len(self.columns))]
        return self.with_columns([at for at, id in enumerate(self.ids) if filled[at] or (ids and id not in ids)])

    def with_units_joined(self) -> Table:
        """A list of quantities, with each unit straight after its value. Any other table stays as it is."""
        if self.ids[1:] != ["value", "unit"]:
            return self
        each = zip(self.texts, self.rows, strict=True)
        rows = tuple((name, f"{_unpadded(row[1]) or text} {unit}".strip()) for (name, text, unit), row in each)
        return replace(self, columns=self.columns[:2], rows=rows)

    @property
    def ids(self) -> list[str]:
        return [column.id for column in self.columns]

    @property
    def texts(self) -> list[list[str]]:
        return [[column.text(cell) for column, cell in zip(self.columns, row, strict=True)] for row in self.rows]

    @property
    def outcomes(self) -> list[Outcome | None]:
        """For each row, the gravest outcome among its cells."""
        every = list(Outcome)
        return [min((c for c in row if isinstance(c, Outcome)), key=every.index, default=None) for row in self.rows]

    @property
    def failed(self) -> list[bool]:
        """For each row, whether it reports a failure."""
        return [found is Outcome.FAIL for found in self.outcomes]

    @property
    def numeric(self) -> list[bool]:
        """For each column, whether it holds numbers."""
        return [any(isinstance(row[i], int | float) for row in self.rows) for i in range(len(self.columns))]


def _unpadded(value: Cell) -> str:
    """A ratio that was rounded to three decimals gets no fourth. Empty for any other cell."""
    return figure(value, ".3f") if isinstance(value, float) and 0 < value < 1 and round(value, 3) == value else ""


def _cell(value: object) -> Cell:
    if value is None or type(value) in (int, str, Outcome):
        return value  # type: ignore[return-value]
    return float(value) if hasattr(value, "__float__") else str(value)


def outcome(passed: bool, decides: bool = True) -> Outcome:
    if decides:
        return Outcome.PASS if passed else Outcome.FAIL
    return Outcome.MET if passed else Outcome.NOT_MET


def side(direction: int) -> str:
    return msg("right") if direction > 0 else msg("left")


def utilisation(value: float) -> float:
    """To three decimals, without letting a failure round down to 1.000."""
    return max(value, 1.001) if value > 1 else value


def reserve(ratio: float, passed: bool, target: float = 1.0) -> float:
    """Capacity over demand, without letting a failure round up to its target."""
    return ratio if passed else min(ratio, round(round(target, 3) - 0.001, 3))


def target_text(target: float) -> str:
    return figure(round(target, 3), "g")


def ranges(numbers: Iterable[int]) -> str:
    """With a dash for each run of three or more."""
    runs = ([n for _, n in run] for _, run in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
