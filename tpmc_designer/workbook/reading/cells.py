"""Cells and sheets as the reader sees them, whatever the file's format, and the limits on their size."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from ...errors import InputError, Problem
from ...text import msg
from ...text.names import AsTyped

MB = 1024 * 1024
MAX_FILE_BYTES = 25 * MB
MAX_UNPACKED_BYTES = 400 * MB
MAX_PARSED_BYTES = 6 * MB  # XML that holds content; runs of empty formatted rows do not count
MAX_CELLS = 30_000  # filled cells on one input sheet
MAX_TEXT = 32_767  # Excel's own limit for a cell

Fault = Literal["", "error", "date", "unsaved"]


class Cell(NamedTuple):
    """A filled cell. Rows and columns count from 1.

    `shown_unit` is what the number format adds (`%`, `mm`), and `shown_divisor` what it divides by before showing it.
    """

    row: int
    column: int
    value: str | float | bool
    fault: Fault = ""
    shown_unit: str = ""
    shown_divisor: float = 1.0

    @property
    def address(self) -> str:
        return address(self.row, self.column)

    @property
    def text(self) -> str:
        """The value as a message quotes it."""
        text = f"{self.value:.12g}" if isinstance(self.value, float) else " ".join(str(self.value).split())
        return text if len(text) <= 60 else text[:57] + "..."


Row = dict[int, Cell]


@dataclass
class Sheet:
    """Only filled cells are held. Every place in a merged range holds the range's first cell."""

    name: str
    hidden: bool = False
    rows: dict[int, Row] = field(default_factory=dict)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    size: int = 0

    def __post_init__(self) -> None:
        self.name = AsTyped(self.name)

    def add(self, cell: Cell) -> None:
        if isinstance(cell.value, str) and not cell.fault and not clean(cell.value):
            return
        self._count(1)
        self.rows.setdefault(cell.row, {})[cell.column] = cell

    def merge(self, rows: range, columns: range) -> None:
        """Call after every cell is added."""
        first = self.rows.get(rows.start, {}).get(columns.start)
        rows, columns = rows[:100], columns[:40]  # no table is longer or wider; a banner may be
        if first is not None:
            self._count(len(rows) * len(columns) - 1)
            for row in rows:
                self.rows.setdefault(row, {}).update(dict.fromkeys(columns, first))
            return
        self._count(1)
        for row in self.rows.keys() & rows:  # LibreOffice keeps what a merge covers, unseen
            for column in columns:
                self.rows[row].pop(column, None)

    def _count(self, cells: int) -> None:
        self.size += cells
        if self.size > MAX_CELLS:
            found = msg("The sheet has more than {max_cells} filled cells.", max_cells=MAX_CELLS)
            raise InputError(Problem(found, msg("Move what is not input to a sheet of its own."), self.name))


def clean(text: str) -> str:
    """With plain spaces for no-break ones, no invisible characters, and no space at either end."""
    return (text if text.isascii() else text.translate(_PLAIN)).strip()


_PLAIN = str.maketrans("\u00a0\u2007\u202f", "   ", "\u200b\u200e\u200f\u2060\ufeff\u00ad")


def column_letters(column: int) -> str:
    letters = ""
    while column > 0:
        column, digit = divmod(column - 1, 26)
        letters = chr(ord("A") + digit) + letters
    return letters


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


@lru_cache(maxsize=4096)
def position(reference: str) -> tuple[int, int]:
    """Row and column of `B12`."""
    match = re.fullmatch(r"\$?([A-Z]{1,3})\$?(\d{1,7})", reference.upper())
    if match is None:
        raise ValueError(f"bad cell reference {reference[:20]}")
    column = 0
    for letter in match[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]), column
