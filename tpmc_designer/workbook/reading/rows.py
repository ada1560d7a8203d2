"""The rows of a table: which are entries, and the values in them."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from ...errors import InputError, Problem
from ...model.fields import BAY, LINE, STOREY, Field
from ...text import msg
from ..schema import FRAMES, GRID, HAZARD, LINES, PRICES, RECORDS, SECTIONS
from ..values import parse_cell
from .cells import Cell
from .findings import Findings
from .labels import key
from .layout import Layout, note_hidden
from .numbering import ALL, place_number, place_numbers
from .spellings import JOINT_DETAILS

_TOTAL = re.compile(r"(grand|sub)?(total[ei]?s?|tot|sum|somma)(height|length|span|mass|force)?")
_REMARK = re.compile(r"(?i)(not(es?|a)|n\.?b\.?|remarks?|comments?|source|checked( by)?|date|fonte)\s*(:|$)")
_TWO_WORDS = re.compile(r"\W*[^\W\d]{2,}\W+[^\W\d]{2,}")
_STRUCTURAL = re.compile(
    r"(?i)\d\s*(kn|kpa|kg|dan|t\b|[x×]\s*\d)|\b(pin|hing|cernier|weak|minor|debole|semi|rbs|chevron|invert|brac|rovesci|controvent)"
    r"|\b(ipe|he[abm]?|hd|u[bc]|[crs]hs|hss)[ -]?\d"
)
_PLACES = (STOREY, BAY, LINE)


def entries(layout: Layout, findings: Findings) -> list[int]:
    """The rows that hold an entry; not blank rows, notes, totals, or the lower part of a merged row."""
    first, rows = layout.table.columns[0].label, list[int]()
    for row in layout.rows:
        cells = layout.filled(row)
        if all(cell.row != row for cell in cells.values()):
            continue
        some = next(iter(cells.values()))
        if _is_total(layout, row, rows):
            findings.note(layout.sheet.name, msg("A row of totals was passed over."), some.address)
        elif _is_remark(layout, cells) or _is_prose(layout, cells):
            findings.note(
                layout.sheet.name, msg("'{text}' was taken as a note and passed over.", text=some.text), some.address
            )
        elif not (
            layout.table in (HAZARD, LINES, PRICES) and set(cells.values()) == {cells.get(first)}
        ):  # a name alone
            rows.append(row)
    for row in layout.rows_of_numbers_above():
        findings.note(
            layout.sheet.name, msg("Row {row} holds numbers, but is above the headers and was passed over.", row=row)
        )
    note_hidden(layout, [row for row in rows if len(layout.filled(row)) > 1 or layout.table is RECORDS], findings)
    return rows


def _is_total(layout: Layout, row: int, above: list[int]) -> bool:
    cells, first = layout.filled(row), layout.table.columns[0]
    if first not in (STOREY, BAY):
        return layout.table.name == SECTIONS.name and "Name" in cells and key(cells["Name"].text) in ("total", "totale")
    if first.label in cells:
        return bool(_TOTAL.fullmatch(key(cells[first.label].text)))
    if any(_TOTAL.fullmatch(key(cell.text)) for cell in layout.sheet.rows[row].values()):
        return True

    def column_sum(label: str) -> float:
        column = (layout.cell(number, label) for number in above)
        return sum(cell.value for cell in column if cell is not None and isinstance(cell.value, float))

    return 1 < len(above) <= 100 and all(
        isinstance(cell.value, float) and math.isclose(cell.value, column_sum(label)) for label, cell in cells.items()
    )


def _is_remark(layout: Layout, cells: dict[str, Cell]) -> bool:
    """Whether a row opens with `Note` or the like, or is one cell of words."""
    name, some = cells.get(layout.table.columns[0].label), next(iter(cells.values()))
    if name is not None and _REMARK.match(name.text):
        return True
    return len(set(cells.values())) == 1 and _is_words(layout, some, some is name)


def _is_prose(layout: Layout, cells: dict[str, Cell]) -> bool:
    """Whether a row names no place and holds only words, none of which is a load or a part of the structure."""
    first = layout.table.columns[0]
    if first.kind == "text" or first is LINE or any(key(cell.text) in ALL for cell in cells.values()):
        return False
    if not any(_TWO_WORDS.match(cell.text) for cell in cells.values()):
        return False
    if first.label in cells and not _is_words(layout, cells[first.label], in_first_column=True):
        return False
    return all(
        isinstance(cell.value, str)
        and not cell.fault
        and (_TWO_WORDS.match(cell.text) or not re.search(r"\d", cell.text))
        and not _STRUCTURAL.search(cell.value)
        and not _is_choice(layout, cell)
        for cell in cells.values()
    )


def _is_words(layout: Layout, cell: Cell, in_first_column: bool) -> bool:
    """Whether the only cell of a row is prose, and not the start of an entry."""
    if cell.fault or not isinstance(cell.value, str) or not re.search(r"[^\W\d]{3}", cell.text):
        return False
    first, sentence = layout.table.columns[0], len(cell.text.split()) > 3 or ": " in cell.text + " "
    if layout.table is RECORDS and in_first_column:
        return sentence and not re.search(r"\.\w{1,5}$|[\\/]", cell.value.strip())
    if not in_first_column and _is_choice(layout, cell):
        return False
    if layout.table is FRAMES and not in_first_column and cell.column == layout.columns.get("Braces"):
        return False
    if layout.table in (GRID, FRAMES) and in_first_column:
        return sentence
    if layout.table.name == SECTIONS.name or not in_first_column:
        return sentence or not re.search(r"\d", cell.text)
    with suppress(InputError):
        return (place_number(first, cell) if first in _PLACES else parse_cell(first, cell)) is None
    return True


def _is_choice(layout: Layout, cell: Cell) -> bool:
    """`weak` with no line beside it is half an entry. `Welded` may be a note on every bay."""
    if key(cell.text) in JOINT_DETAILS:
        return False
    for entry in layout.table.columns:
        if entry.choices and layout.columns.get(entry.label) == cell.column:
            with suppress(InputError):
                return parse_cell(entry, cell) is not None
    return False


def read_values(
    layout: Layout, row: int, columns: tuple[Field, ...], findings: Findings, counts: Mapping[Field, int] | None = None
) -> dict[str, Any]:
    """The row's values by field name. An optional one is left out if empty or refused; a required one is None.

    A column in `counts` may name several storeys or lines, and gives a list.
    """
    sheet, values = layout.sheet.name, dict.fromkeys(entry.name for entry in columns if entry.required)
    for entry in columns:
        if entry.label not in layout.columns:
            continue
        cell = layout.cell(row, entry.label)
        with findings.at(sheet, layout.address(row, entry.label)):
            if cell is not None and cell.column != layout.columns[entry.label] and entry.label in layout.filled(row):
                found = msg("'{text}' is merged across into the column {label}.", text=cell.text, label=entry.label)
                raise InputError(Problem(found, msg("Unmerge the cells and give each column its own value.")))
            if entry in _PLACES:
                several = counts and entry in counts and place_numbers(entry, cell, counts[entry])
                values[entry.name] = several or place_number(entry, cell)
                if entry is LINE and cell is not None and re.search(r"(?i)\b[a-h]$", cell.text):
                    findings.note(sheet, msg("The letters A, B, C were read as lines 1, 2, 3 from the left."))
                continue
            if entry.name == "axis" and cell is not None:
                cell = _axis_by_its_neighbours(layout, cell)
            value = parse_cell(entry, cell, layout.units[entry.label], partial(findings.note, sheet))
            if value is not None:
                values[entry.name] = value
                if cell is not None and cell.row != row:
                    findings.note(
                        sheet,
                        msg("The merged {label} was applied in full to each row.", label=entry.label),
                        cell.address,
                    )
    return values


def _axis_by_its_neighbours(layout: Layout, cell: Cell) -> Cell:
    """y-y is the strong axis where the other is z-z, and the weak one where the other is x-x."""
    if key(cell.text) != "yy":
        return cell
    others = {key(other.text) for other in layout.below(cell.column)} & {"xx", "zz"}
    if len(others) != 1:
        return cell
    return cell._replace(value="strong" if "zz" in others else "weak")
