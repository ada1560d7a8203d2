"""The unit of each column: in its header, on a row of units, or in its cells."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import product

from ...text import msg
from . import units
from .findings import Findings
from .labels import key
from .layout import Layout
from .numbers import unit_in


def unit_nearby(layout: Layout, column: int) -> str:
    """On a row of units under the headers, or above them."""
    cells = (layout.sheet.rows.get(row, {}).get(column) for row in (*layout.rows[:1], layout.header_row - 1))
    return next((cell.text for cell in cells if cell is not None and units.is_unit(cell.text)), "")


def unit_of_every_cell(layout: Layout, column: int) -> str:
    """The unit of the column's numbers, if each has its own and they are all pressures. A 0 needs none."""
    if not layout.likely_names:
        return ""
    numbers = (cell for cell in layout.below(column) if cell.value and re.match(r"['.,]?\d", cell.text))
    own = [unit_in(cell) for cell in numbers]
    return own[0] if own and all(unit and units.factor(unit, "kN/m2") for unit in own) else ""


def take_units(layout: Layout, findings: Findings) -> None:
    """Read a row of units under the headers (or above them), and check every column's unit once."""
    sheet, places = layout.sheet, dict.fromkeys(layout.columns, layout.header_row)
    numeric = [entry for entry in layout.table.columns if entry.kind == "number" and entry.label in layout.columns]
    for row in (layout.header_row - 1, *layout.rows[:1]):
        cells = {label: cell for label, cell in layout.filled(row).items() if cell.row == row}
        given = {entry.label: cells[entry.label].text for entry in numeric if entry.label in cells}
        first = None if layout.table.columns[0] in numeric else cells.get(layout.table.columns[0].label)
        named = first is not None and not re.fullmatch(r"unit[sa]?|um|no?|nr|", key(first.text))
        if named or any(text[0].isdigit() for text in given.values()):
            continue
        known = [label for label, text in given.items() if units.is_unit(text)]
        if all(units.since(given[label]) > layout.version for label in known):
            for label in known:
                layout.passes_over(given[label], cells[label], findings)
            continue
        layout.rows = [number for number in layout.rows if number != row]
        for label, unit in given.items():
            earlier = layout.units[label]
            if units.unit_key(earlier) and units.unit_key(earlier) != units.unit_key(unit):
                found = msg(
                    "{label} is in '{earlier}' by its header, but in '{unit}' by this cell.",
                    label=label,
                    earlier=earlier,
                    unit=unit,
                )
                findings.refuse(sheet.name, layout.address(row, label), found, msg("Give one unit."))
            layout.units[label], places[label] = unit, row
    for entry in numeric:
        unit = layout.units[entry.label]
        if units.factor(unit, entry.unit) is None and layout.below(layout.columns[entry.label]):
            cell = layout.address(places[entry.label], entry.label)
            findings.refuse(
                sheet.name,
                cell,
                msg("{label} is given in '{unit}'.", label=entry.label, unit=unit),
                units.unit_mend(unit, entry.unit),
            )
            del layout.columns[entry.label]


def drop_later_shown_units(layout: Layout, findings: Findings) -> None:
    rows = {number: dict(row) for number, row in layout.sheet.rows.items()}
    for row, column in product(layout.rows, layout.columns.values()):
        cell = rows[row].get(column)
        if cell and layout.passes_over(cell.shown_unit, cell, findings):
            rows[row][column] = cell._replace(shown_unit="")
    layout.sheet = replace(layout.sheet, rows=rows)
