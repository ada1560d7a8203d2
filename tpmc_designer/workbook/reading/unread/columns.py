"""The columns that a reading passed over: beside an input table, or on a sheet that is not input."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ....errors import InputError
from ....model.fields import BAY, LINE, STOREY, Field
from ...schema import Table
from ...values import is_blank
from .. import units
from ..cells import Cell, Sheet
from ..findings import Findings
from ..headers import REMARKS
from ..labels import key, readings
from ..layout import Layout
from ..numbering import place_numbers
from ..numbers import unit_in
from ..rows import entries
from ..tables import locate

_OTHER_PLACES = tuple(Field(label.lower(), label, "text") for label in ("Level", "Node", "Grid"))
_ANY_TABLE = Table("", "", "", (STOREY, BAY, LINE, *_OTHER_PLACES))


def words_of(text: str) -> str:
    """In lower case, with no accents and one space between words."""
    plain = unicodedata.normalize("NFKD", text.replace("ψ", "psi").replace("Ψ", "psi")).casefold()
    return " ".join(re.findall(r"[^\W_]+|\+", "".join(x for x in plain if not unicodedata.combining(x))))


def amount(cell: Cell) -> float | None:
    """The number that a cell holds or starts with. An error or a formula with no value counts as infinite."""
    if cell.fault:
        return float("inf")
    if isinstance(cell.value, str):
        match = re.match(r"['~≈ ]*([-+]?(?:\d+(?:[.,]\d+)?|[.,]\d+))", cell.text)
        return float(match[1].replace(",", ".")) if match else None
    return cell.value / cell.shown_divisor if isinstance(cell.value, float) else None


@dataclass(frozen=True)
class Column:
    header: Cell | None
    cells: list[Cell]
    unit: str = ""  # as typed; it need not be a known one

    @cached_property
    def words(self) -> str:
        """Of the header, less its unit."""
        text = self.header.text if self.header else ""
        return words_of(text.removesuffix("]").removesuffix(")").strip().removesuffix(self.unit))

    def says(self, pattern: str) -> bool:
        """Whether a word of the header starts so."""
        return bool(re.search(rf"(?<!\w)(?:{pattern})", self.words))


class Omission(NamedTuple):
    cell: Cell
    found: str
    mend: str
    column: Column | None = None


@dataclass(frozen=True)
class Part:
    """What one sheet holds that was not read. `layout` is its input table, and `places` any table that it has."""

    sheet: Sheet
    layout: Layout | None
    places: Layout | None
    columns: list[Column]

    @property
    def table_name(self) -> str:
        return self.layout.table.name if self.layout else ""

    def is_named(self, pattern: str) -> bool:
        """Whether this is no input sheet, and a word of its name starts so."""
        return self.layout is None and bool(re.search(rf"(?<!\w)(?:{pattern})", words_of(self.sheet.name)))

    def has(self, *labels: str) -> bool:
        """Whether any of these columns names the place of each row."""
        return self.places is not None and any(label in self.places.columns for label in labels)

    def numbers(self, entry: Field, cell: Cell, count: int) -> list[int]:
        """The bays or lines of a cell's row; none if the row does not tell."""
        with suppress(InputError):
            if self.places:
                named = place_numbers(entry, self.places.cell(cell.row, entry.label), count)
                return [number for number in named if number <= count]
        return []


def part_of_input(layout: Layout) -> Part:
    """A row of totals or of notes says nothing of the frame. A line may have nothing but a stranger's cell."""
    rows = layout.rows
    if layout.table.name not in ("Lines", "Project"):
        rows = entries(layout, Findings())
    return Part(layout.sheet, layout, layout, _columns(layout.sheet, layout, rows))


def part_of_other(sheet: Sheet) -> Part:
    places = None
    with suppress(InputError):  # it has too many problems to be a table
        places = locate(sheet, _ANY_TABLE, Findings())
    if places and (header := places.cell(places.header_row, "Line")) and key(header.text) == "column":
        cells = places.below(header.column)
        if any(re.search(r"[^\W\d]{2}.*\d\d|\d[xX]\d", cell.text) for cell in cells):  # sections, not lines
            places.strangers[places.columns.pop("Line")] = header
    return Part(sheet, None, places, _columns(sheet, places, places.rows if places else sorted(sheet.rows)))


def _columns(sheet: Sheet, layout: Layout | None, rows: list[int]) -> list[Column]:
    taken = set(layout.columns.values()) if layout else set()
    by_column: dict[int, list[Cell]] = {}
    for row in rows:
        for number, cell in sheet.rows[row].items():
            if number not in taken and cell.column == number and not is_blank(cell):
                by_column.setdefault(number, []).append(cell._replace(row=row))
    columns = []
    for number, cells in sorted(by_column.items()):
        header = layout.strangers.get(number) if layout else None
        if layout is None or header is None:
            columns.append(Column(None, cells))
        elif not key(header.text).startswith(REMARKS):
            columns.append(Column(header, cells, _unit(sheet, header, cells)))
    return columns


def _unit(sheet: Sheet, header: Cell, cells: list[Cell]) -> str:
    """From the header, a row of units next to it, or the cells."""
    in_header = [unit for _, unit in readings(header.text) if units.unit_key(unit)]
    beside = (sheet.rows.get(header.row + step, {}).get(header.column) for step in (1, -1))
    known = [*in_header, *(cell.text for cell in beside if cell), *map(unit_in, cells)]
    return next(filter(units.is_unit, known), "")
