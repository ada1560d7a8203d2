"""The Beams, Columns and Braces sheets: grids of section names."""

from __future__ import annotations

from functools import cache

from ...errors import InputError, Problem
from ...model.project import DESIGN_BRACE, Names
from ...sections import Catalogue, canonical
from ...validation import member_problem
from ..schema import BRACES, COLUMNS
from ..values import check_sound
from .cells import Cell, address, clean
from .findings import Findings
from .rows import entries, in_order
from .tables import Layout


def read_grid(
    layout: Layout, storeys: int | None, bays: int | None, catalogue: Catalogue | None, findings: Findings
) -> tuple[Names, list[int]]:
    """The grid and its rows, bottom storey first; empty if it names nothing or does not fit the frame.

    What other sheets failed to settle is None, and is then not checked against.
    """
    table, sheet = layout.table, layout.sheet.name
    rows = entries(layout, findings)
    _check_strays(layout, catalogue or Catalogue(), findings)

    @cache
    def look_up(text: str) -> str | Problem:
        if table is BRACES and canonical(text) == DESIGN_BRACE:
            return DESIGN_BRACE
        if catalogue is None:
            return text
        return member_problem(catalogue, table.name.lower(), text) or catalogue.find(text).name

    def name_in(cell: Cell) -> str:
        check_sound(cell, "The section")
        name = look_up(" ".join(clean(cell.value).split())[:100] if isinstance(cell.value, str) else cell.text)
        if isinstance(name, Problem):
            raise InputError(name)
        return name

    names: dict[tuple[int, str], str] = {}
    cells = {(row, label): cell for row in rows for label, cell in layout.filled(row).items() if label != "Storey"}
    for place, cell in cells.items():
        with findings.at(sheet, cell.address):
            names[place] = name_in(cell)
    if not cells:  # an untouched grid need not follow when storeys or bays are added
        return (), []
    ordered = in_order(layout, rows, findings, storeys)
    labels = None if bays is None else _labels(layout, bays, findings)
    if ordered is None or labels is None or storeys is None or len(names) < len(cells):
        return (), []
    return tuple(tuple(names.get((row, label)) for label in labels) for row in ordered), ordered


def _labels(layout: Layout, bays: int, findings: Findings) -> list[str] | None:
    """The headers that the frame calls for, if the grid has just those."""
    word, sheet = layout.table.across, layout.sheet.name
    labels = [f"{word} {number}" for number in range(1, bays + (layout.table is COLUMNS) + 1)]
    frame = f"the Bays sheet has {bays}, so the grid runs from {labels[0]} to {labels[-1]}."
    extra = [label for label in layout.columns if label not in ("Storey", *labels)]
    for label in extra:
        found = f"The frame has no {label.lower()}: {frame}"
        findings.refuse(sheet, layout.address(layout.header_row, label), found, "Delete this column, or add the bay.")
    if missing := [label for label in labels if label not in layout.columns]:
        cell = address(layout.header_row, max(layout.sheet.rows[layout.header_row]) + 1)
        findings.refuse(sheet, cell, f"There is no column for {', '.join(missing)}: {frame}", "Add what is missing.")
    return None if extra or missing else labels


def _check_strays(layout: Layout, catalogue: Catalogue, findings: Findings) -> None:
    """A section outside the grid's columns is a member that the user believes is kept."""
    known = set(layout.columns.values())
    for column in sorted({column for row in layout.rows for column in layout.sheet.rows[row]} - known):
        header = layout.strangers.get(column)
        if header is not None and header.text.casefold().startswith(("note", "comment", "remark")):
            continue
        for cell in layout.below(column):
            if cell.text in catalogue or (layout.table is BRACES and canonical(cell.text) == DESIGN_BRACE):
                where = f"under '{header.text}'" if header else "in a column with no header of its own"
                word = layout.table.across
                mend = f"Head the columns {word} 1, {word} 2, ...; or start this one's header with 'Note'."
                findings.refuse(layout.sheet.name, (header or cell).address, f"'{cell.text}' stands {where}.", mend)
                break
