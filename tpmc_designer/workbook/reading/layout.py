"""Where a table stands on its sheet."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...errors import Problem
from ...text import joined, msg
from ..schema import FORMAT_VERSION, Table
from ..values import is_blank
from . import units
from .cells import Cell, Sheet, address, column_letters
from .findings import Findings


@dataclass
class Layout:
    """Where a table stands. `columns` and `units` go by the label of the column."""

    sheet: Sheet
    table: Table
    header_row: int
    columns: dict[str, int] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    rows: list[int] = field(default_factory=list)
    strangers: dict[int, Cell] = field(default_factory=dict)  # headers that are not the table's, by column
    likely_names: bool = False  # whether headers that may be the user's own are taken for the table's
    version: int = FORMAT_VERSION  # whose rules are applied
    italian: bool = True  # whether the Italian names are taken too

    @property
    def headers(self) -> dict[str, str]:
        return self.table.headers_in_both_languages if self.italian else self.table.headers

    def passes_over(self, unit: str, cell: Cell, findings: Findings) -> bool:
        """Whether a unit is later than the rules, and so is not read. That withholds a PASS."""
        if units.since(unit) <= self.version:
            return False
        found = msg("The unit {unit} was not read.", unit=unit)
        mend = msg("Check the number against the unit of its column or setting. Then remove this unit, or this format.")
        findings.unread.append(Problem(found, mend, self.sheet.name, cell.address))
        return True

    def cell(self, row: int, label: str) -> Cell | None:
        return self.sheet.rows.get(row, {}).get(self.columns.get(label, 0))

    def address(self, row: int, label: str) -> str:
        """A merged value is at its first cell, and an absent column at the row's first cell."""
        cell = self.cell(row, label)
        return cell.address if cell else address(row, self.columns.get(label) or min(self.columns.values(), default=1))

    def filled(self, row: int) -> dict[str, Cell]:
        cells = self.sheet.rows.get(row, {})
        return {label: cells[at] for label, at in self.columns.items() if at in cells and not is_blank(cells[at])}

    def below(self, column: int) -> list[Cell]:
        """The cells of a column, less those merged in from another."""
        rows = self.sheet.rows
        return [
            cell
            for row in self.rows
            if (cell := rows[row].get(column)) and cell.column == column and not is_blank(cell)
        ]

    def rows_of_numbers_above(self) -> list[int]:
        """The rows above the headers that are filled as an entry would be."""
        usual = self.table.usual_headers
        needed = [x.label for x in self.table.columns if x.header in usual and x.kind != "text"]
        rows = []
        for row in sorted(number for number in self.sheet.rows if number < self.header_row):
            cells = {self.cell(row, label) for label in needed if label in self.columns}
            if len(cells) > 1 and all(cell is not None and isinstance(cell.value, float) for cell in cells):
                rows.append(row)
        return rows


def note_hidden(layout: Layout, rows: list[int], findings: Findings) -> None:
    """Hidden input counts, as it does in Excel's own sums, but the engineer should know."""
    sheet = layout.sheet
    if rows and sheet.hidden:
        findings.note(sheet.name, msg("The sheet is hidden, and was read all the same."))
    spans = [span for span in sheet.hidden_rows if rows and span.start <= max(rows)]
    hidden = [msg("row {row}", row=row) for row in sorted(rows) if any(row in span for span in spans)]
    for column in layout.columns.values():
        if any(column in span for span in sheet.hidden_columns) and any(column in sheet.rows[row] for row in rows):
            hidden.append(msg("column {column}", column=column_letters(column)))
    if hidden:
        findings.note(
            sheet.name, msg("Hidden input was read all the same: {places}.", places=joined(", ", hidden[:60]))
        )
