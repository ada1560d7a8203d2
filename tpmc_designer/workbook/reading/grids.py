"""The Beams, Columns and Braces sheets: grids of section names."""

from __future__ import annotations

import re
from collections.abc import Hashable
from dataclasses import replace
from functools import cache

from ...errors import Problem
from ...model.bracing import brace_cell
from ...model.project import DESIGN_BRACE, Names
from ...model.schedule import is_no_member
from ...sections import Catalogue, canonical
from ...sections.catalogue import is_reserved
from ...text import msg, named, sentences
from ...text.cell_words import cell_in_english
from ...validation.names import cause, member_name, member_problem
from ..schema import BRACES, COLUMNS
from ..values import check_sound, is_blank
from .cells import Cell, address, clean
from .findings import Findings
from .layout import Layout
from .numbering import in_order
from .rows import entries

_MOST_DASHES = 12  # to name one by one
_SINCE_NONE = 3  # the format version that brought missing members
_NO_BRACE = re.compile(r"(?i)no|none|nil|n[/.]?a\.?|0|no brac(es?|ing)|unbraced|nessun[ao]|assente")


def read_grid(
    layout: Layout, size: tuple[int | None, int | None], catalogue: Catalogue | None, findings: Findings,
    unknown: list[tuple[Hashable, Problem]],
) -> tuple[Names, list[int]]:  # fmt: skip
    """The grid and its rows, bottom storey first; empty if it names nothing or does not fit the frame.

    `size` is the storeys and bays. What other sheets failed to settle is None, and is then not checked against.
    Wrong names are added to `unknown`, to be told once for all the grids.
    """
    table, sheet, (storeys, bays) = layout.table, layout.sheet.name, size
    version = layout.version
    rows = entries(layout, findings)
    _check_strays(layout, catalogue or Catalogue(), findings)

    @cache
    def look_up(text: str) -> str | Problem:
        if catalogue is None:
            return text
        if text not in catalogue and is_no_member(english := cell_in_english("section", text)):
            text = english
        if is_no_member(text, catalogue) and version < _SINCE_NONE:  # so no earlier release opened this workbook
            return Problem(
                msg("'{text}' is not a section in format version {version}.", text=text, version=version),
                msg("Use a later format version."),
            )
        return member_problem(catalogue, table.attribute, text) or member_name(catalogue, table.attribute, text)

    names: dict[tuple[int, str], str] = {}
    cells = {(row, label): cell for row in rows for label, cell in layout.filled(row).items() if label != "Storey"}
    if table is BRACES:
        cells = {place: cell for place, cell in cells.items() if not _says_no_brace(cell, catalogue)}
    for place, cell in cells.items():
        with findings.at(sheet, cell.address):
            check_sound(cell, msg("The section"))
            text = " ".join(clean(cell.value).split())[:100] if isinstance(cell.value, str) else cell.text
            name = look_up(text)
            if isinstance(name, str):
                names[place] = name
            else:
                placed = replace(name, sheet=sheet, cell=cell.address)
                unknown.append((cause(catalogue or Catalogue(), table.attribute, text), placed))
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
    text: str = msg("A dash is an empty cell, so that member is designed. If there is no such member, enter none.")
    if len(dashes) > _MOST_DASHES:
        text = sentences(text, msg("There are {count} more dashes on this sheet.", count=len(dashes) - 1))
    elif len(dashes) > 1:
        text = sentences(text, msg("A dash is also in {cells}.", cells=", ".join(dashes[1:])))
    findings.note(layout.sheet.name, text, dashes[0])


def _labels(layout: Layout, bays: int, findings: Findings) -> list[str] | None:
    """The headers that the frame calls for, if the grid has just those."""
    word, sheet = layout.table.across, layout.sheet.name
    labels = [f"{word} {number}" for number in range(1, bays + (layout.table is COLUMNS) + 1)]
    reason = msg(
        "the Bays sheet has {bays}, so the grid runs from {first} to {last}",
        bays=bays,
        first=named(labels[0]),
        last=named(labels[-1]),
    )
    extra = [label for label in layout.columns if label not in ("Storey", *labels)]
    for label in extra:
        found = msg("The frame has no {label}: {reason}.", label=label, reason=reason)
        findings.refuse(
            sheet, layout.address(layout.header_row, label), found, msg("Delete this column, or add the bay.")
        )
    if missing := [label for label in labels if label not in layout.columns]:
        cell = address(layout.header_row, max(layout.sheet.rows[layout.header_row]) + 1)
        findings.refuse(
            sheet,
            cell,
            msg("There is no column for {missing}: {reason}.", missing=named(", ".join(missing)), reason=reason),
            msg("Add what is missing."),
        )
    return None if extra or missing else labels


def _check_strays(layout: Layout, catalogue: Catalogue, findings: Findings) -> None:
    """A section outside the grid's columns is a member that the user believes is kept."""
    known = set(layout.columns.values())
    for column in sorted({column for row in layout.rows for column in layout.sheet.rows[row]} - known):
        header = layout.strangers.get(column)
        if header is not None and header.text.casefold().startswith(("note", "nota", "comment", "remark")):
            continue
        for cell in layout.below(column):
            if _names_a_member(cell.text, layout.table is BRACES, catalogue, layout.version):
                if header:
                    found = msg("'{text}' stands under '{header}'.", text=cell.text, header=header.text)
                else:
                    found = msg("'{text}' stands in a column with no header of its own.", text=cell.text)
                word = named(layout.table.across)
                mend = msg(
                    "Head the columns {word} 1, {word} 2, ...; or start this one's header with 'Note'.", word=word
                )
                findings.refuse(layout.sheet.name, (header or cell).address, found, mend)
                break


def _names_a_member(text: str, brace: bool, catalogue: Catalogue, version: int) -> bool:
    """Version 1 knew fewer shapes, and no pattern but X."""
    if version == 1:
        own = text in catalogue and catalogue.find(text) in catalogue.own
        return own or is_reserved(text) or (brace and canonical(text) == DESIGN_BRACE)
    name = brace_cell(text, catalogue).section if brace else text
    return name is None or name in catalogue
