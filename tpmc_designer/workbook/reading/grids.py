"""The Beams, Columns and Braces sheets: grids of section names."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache

from ...errors import Problem
from ...model.bracing import brace_cell
from ...model.project import DESIGN_BRACE, Names
from ...model.schedule import is_no_member
from ...sections import Catalogue, canonical
from ...sections.catalogue import is_reserved
from ...validation import member_name, member_problem
from ..schema import BRACES, COLUMNS
from ..values import check_sound, is_blank
from .cells import Cell, address, clean
from .findings import Findings
from .rows import entries, in_order
from .tables import Layout

_MOST_DASHES = 12  # to name one by one
_SINCE_NONE = 3  # the format version that brought missing members
_NO_BRACE = re.compile(r"(?i)no|none|nil|n[/.]?a\.?|0|no brac(es?|ing)|unbraced|nessun[ao]|assente")


def read_grid(
    layout: Layout, size: tuple[int | None, int | None], catalogue: Catalogue | None, findings: Findings,
    unknown: list[Problem], version: int,
) -> tuple[Names, list[int]]:  # fmt: skip
    """The grid and its rows, bottom storey first; empty if it names nothing or does not fit the frame.

    `size` is the storeys and bays. What other sheets failed to settle is None, and is then not checked against.
    Wrong names are added to `unknown`, to be told once for all the grids.
    """
    table, sheet, (storeys, bays) = layout.table, layout.sheet.name, size
    rows = entries(layout, findings)
    _check_strays(layout, catalogue or Catalogue(), findings, version)

    @cache
    def look_up(text: str) -> str | Problem:
        if catalogue is None:
            return text
        if is_no_member(text, catalogue) and version < _SINCE_NONE:  # so no earlier release opened this workbook
            return Problem(f"'{text}' is not a section in format version {version}.", "Use a later format version.")
        return member_problem(catalogue, table.attribute, text) or member_name(catalogue, table.attribute, text)

    names: dict[tuple[int, str], str] = {}
    cells = {(row, label): cell for row in rows for label, cell in layout.filled(row).items() if label != "Storey"}
    if table is BRACES:
        cells = {place: cell for place, cell in cells.items() if not _says_no_brace(cell, catalogue)}
    for place, cell in cells.items():
        with findings.at(sheet, cell.address):
            check_sound(cell, "The section")
            name = look_up(" ".join(clean(cell.value).split())[:100] if isinstance(cell.value, str) else cell.text)
            if isinstance(name, str):
                names[place] = name
            else:
                unknown.append(replace(name, sheet=sheet, cell=cell.address))
    if table is not BRACES:
        _note_dashes(layout, rows, findings)
    if not cells:  # an untouched grid need not follow when storeys or bays are added
        return (), []
    ordered = in_order(layout, rows, findings, storeys)
    labels = None if bays is None else _labels(layout, bays, findings)
    if ordered is None or labels is None or storeys is None or len(names) < len(cells):
        return (), []
    return tuple(tuple(names.get((row, label)) for label in labels) for row in ordered), ordered


def _says_no_brace(cell: Cell, catalogue: Catalogue | None) -> bool:
    return bool(_NO_BRACE.fullmatch(clean(cell.text))) and cell.text not in (catalogue or ())


def _note_dashes(layout: Layout, rows: list[int], findings: Findings) -> None:
    """A dash may be meant as "no member here"."""
    cells = (layout.cell(row, label) for row in rows for label in layout.columns if label != "Storey")
    dashes = list(dict.fromkeys(cell.address for cell in cells if cell is not None and is_blank(cell)))
    if not dashes:
        return
    text = "A dash is an empty cell, so that member is designed. If there is no such member, enter none."
    if len(dashes) > _MOST_DASHES:
        text += f" There are {len(dashes) - 1} more dashes on this sheet."
    elif len(dashes) > 1:
        text += f" A dash is also in {', '.join(dashes[1:])}."
    findings.note(layout.sheet.name, text, dashes[0])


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


def _check_strays(layout: Layout, catalogue: Catalogue, findings: Findings, version: int) -> None:
    """A section outside the grid's columns is a member that the user believes is kept."""
    known = set(layout.columns.values())
    for column in sorted({column for row in layout.rows for column in layout.sheet.rows[row]} - known):
        header = layout.strangers.get(column)
        if header is not None and header.text.casefold().startswith(("note", "comment", "remark")):
            continue
        for cell in layout.below(column):
            if _names_a_member(cell.text, layout.table is BRACES, catalogue, version):
                where = f"under '{header.text}'" if header else "in a column with no header of its own"
                word = layout.table.across
                mend = f"Head the columns {word} 1, {word} 2, ...; or start this one's header with 'Note'."
                findings.refuse(layout.sheet.name, (header or cell).address, f"'{cell.text}' stands {where}.", mend)
                break


def _names_a_member(text: str, brace: bool, catalogue: Catalogue, version: int) -> bool:
    """Version 1 knew fewer shapes, and no pattern but X."""
    if version == 1:
        own = text in catalogue and catalogue.find(text) in catalogue.own
        return own or is_reserved(text) or (brace and canonical(text) == DESIGN_BRACE)
    name = brace_cell(text, catalogue).section if brace else text
    return name is None or name in catalogue
