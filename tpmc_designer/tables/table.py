"""A result table: real numbers, with the units and digits to show them in."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

Cell = str | float | int | None
"""None is an empty cell. A utilisation can be infinite."""

PASS, FAIL = "pass", "FAIL"
MET, NOT_MET = "met", "not met"  # of what is reported, and does not decide
NOT_MADE = "not made"


@dataclass(frozen=True)
class Column:
    """`digits` is the number of decimals. With none, a number gets four significant figures."""

    label: str
    unit: str = ""
    digits: int | None = None

    @property
    def header(self) -> str:
        return f"{self.label} [{self.unit}]" if self.unit else self.label

    def decimals(self, value: float) -> int:
        if self.digits is not None:
            return self.digits
        if float(value).is_integer():
            return 0
        return min(max(3 - math.floor(math.log10(abs(value))), 0), 6)

    def text(self, value: Cell) -> str:
        """Thousands are not marked: in much of Europe, 12,253 means 12.253."""
        if value is None or isinstance(value, str):
            return value or ""
        if not math.isfinite(value):
            return "no resistance"
        shown = round(value, self.decimals(value)) + 0.0
        return f"{shown:.{self.decimals(value)}f}"


@dataclass(frozen=True)
class Table:
    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: str = ""

    @classmethod
    def of(cls, title: str, columns: Sequence[object], rows: Iterable[Iterable[object]], note: str = "") -> Table:
        """A column may be just its label. Cells that are not numbers become their text."""
        heads = tuple(column if isinstance(column, Column) else Column(str(column)) for column in columns)
        return cls(title, heads, tuple(tuple(map(_cell, row)) for row in rows), note)

    def with_columns(self, places: Sequence[int]) -> Table:
        rows = tuple(tuple(row[place] for place in places) for row in self.rows)
        return Table(self.title, tuple(self.columns[place] for place in places), rows, self.note)

    def pick(self, *labels: str) -> Table:
        """The same table with only these columns."""
        return self.with_columns([[column.label for column in self.columns].index(label) for label in labels])

    def without(self, *labels: str) -> Table:
        """The same table, less these columns."""
        return self.with_columns([at for at, column in enumerate(self.columns) if column.label not in labels])

    def without_empty_columns(self, *labels: str) -> Table:
        """Less those of the named columns, or else of all, that hold only blanks and zeros."""
        return self.with_columns([
            at for at, column in enumerate(self.columns)
            if any(row[at] for row in self.rows) or (labels and column.label not in labels)
        ])  # fmt: skip

    @property
    def texts(self) -> list[list[str]]:
        return [[column.text(cell) for column, cell in zip(self.columns, row, strict=True)] for row in self.rows]

    @property
    def failed(self) -> list[bool]:
        """For each row, whether it reports a failure."""
        return [FAIL in row for row in self.rows]

    @property
    def numeric(self) -> list[bool]:
        """For each column, whether it holds numbers."""
        return [any(isinstance(row[i], int | float) for row in self.rows) for i in range(len(self.columns))]


def _cell(value: object) -> Cell:
    if value is None or type(value) in (int, str):
        return value  # type: ignore[return-value]
    return float(value) if hasattr(value, "__float__") else str(value)


def outcome(passed: bool, decides: bool = True) -> str:
    if decides:
        return PASS if passed else FAIL
    return MET if passed else NOT_MET


def side(direction: int) -> str:
    return "right" if direction > 0 else "left"


def utilisation(value: float) -> float:
    """To three decimals, without letting a failure round down to 1.000."""
    return max(value, 1.001) if value > 1 else value


def reserve(ratio: float, passed: bool) -> float:
    """Capacity over demand, without letting a failure round up to 1.000."""
    return ratio if passed else min(ratio, 0.999)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def ranges(numbers: Iterable[int]) -> str:
    """With a dash for each run of three or more."""
    runs = ([n for _, n in run] for _, run in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
