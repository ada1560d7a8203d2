"""A block of cells, copied in a spreadsheet and pasted into a table of the input. It goes in whole or not at all."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable, Sequence
from typing import Any

from ..errors import InputError
from ..text import msg, named
from ..text.names import in_both_languages
from ..workbook.values import parse_value
from .kinds import Input
from .sheets import Sheet

Block = list[list[str]]


def split_block(text: str) -> Block:
    """Spreadsheets put tabs between cells, and quotes around a cell that holds a tab or a line break."""
    try:
        rows = list(csv.reader(io.StringIO(text.replace("\r\n", "\n").replace("\r", "\n")), "excel-tab"))
    except csv.Error:  # a cell too long to be a value
        rows = [[text]]
    while rows and not any(cell.strip() for cell in rows[-1]):
        rows.pop()
    width = max(map(len, rows), default=0)
    return [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]


def _plain(text: str) -> str:
    return "".join(text.split()).casefold().replace("²", "2").rstrip("*")


def _is_numbered(block: Block) -> bool:
    """Whether its first column counts the rows from 1, up or down. No frame has such heights or spans."""
    numbers = [str(number) for number in range(1, len(block) + 1)]
    return len(block) > 1 and len(block[0]) > 1 and [row[0] for row in block] in (numbers, numbers[::-1])


def _columns(sheet: Sheet, block: Block, column: int) -> tuple[list[int], Block]:
    """The table's column for each of the block's, and the block without its headings. Column 0 labels the rows."""
    known = {_plain(name): place for place, header in enumerate(sheet.headers) for name in in_both_languages(header)}
    headings = [_plain(cell) for cell in block[0]]
    if any(heading in known for heading in headings):
        if unknown := [cell for cell in block[0] if _plain(cell) not in known]:
            raise InputError(
                msg("This table has no column '{heading}'. Copy the values alone, in its units.", heading=unknown[0])
            )
        return [known[heading] for heading in headings], block[1:]
    if column == 1 and not sheet.append and _is_numbered(block):
        column = 0
    width, room = len(block[0]), len(sheet.headers) - column
    if width > room:
        raise InputError(
            msg(
                "The block has {width} columns, and from this cell there is room for {room}. Copy fewer columns, or "
                "copy their headings too.",
                width=width,
                room=room,
            )
        )
    return list(range(column, column + width)), block


def _row_named(sheet: Sheet, label: str) -> int:
    """A number may be that of a row that is yet to be added."""
    if label.isdecimal() and 0 < len(label) < 5 and int(label) and (sheet.add or sheet.append or sheet.kind):
        return int(label) - 1
    for index, (own, _) in enumerate(sheet.rows):
        if any(_plain(label) in (_plain(name), _plain(name.split(" [")[0])) for name in in_both_languages(own)):
            return index
    raise InputError(
        msg(
            "This table has no row '{label}'. Copy the values without the column {heading}.",
            label=label,
            heading=named(sheet.headers[0]),
        )
    )


def pasted(project: Input, build: Callable[[Any], Sheet], block: Block, row: int, column: int) -> Input:
    """The project with the block put in from that cell, or where its headings say. Rows are added as needed."""
    sheet = build(project)
    columns, block = _columns(sheet, block, column)
    if not block:
        raise InputError(msg("The block has headings, but no values."))
    rows: Sequence[int] = range(row, row + len(block))
    if 0 in columns:
        rows = [_row_named(sheet, cells[columns.index(0)]) for cells in block]
    if len(set(rows)) < len(rows) or len(set(columns)) < len(columns):
        raise InputError(msg("The block names a row or a column twice."))
    for number, (index, cells) in sorted(enumerate(zip(rows, block, strict=True), 1), key=lambda entry: entry[1][0]):
        texts = {place - 1: text for place, text in zip(columns, cells, strict=True) if place}
        if index > len(sheet.rows) or (index == len(sheet.rows) and not (sheet.add or sheet.append)):
            raise InputError(
                msg("The block reaches row {row}, and this table has {rows}.", row=index + 1, rows=len(sheet.rows))
            )
        try:
            project = _with_row(project, build, index, texts)
        except InputError as error:
            raise InputError(msg("In row {number} of the block: {error}", number=number, error=error)) from None
        sheet = build(project)
    return project


def _with_row(project: Input, build: Callable[[Any], Sheet], index: int, texts: dict[int, str]) -> Input:
    sheet = build(project)
    if index == len(sheet.rows) and sheet.append:
        values: dict[str, Any] = {f.name: parse_value(f, texts.get(n, "")) for n, f in enumerate(sheet.new_row)}
        return sheet.append(project, values)
    if index == len(sheet.rows) and sheet.add:
        sheet = build(project := sheet.add(project, index - 1))
    for place, text in texts.items():
        entry = sheet.rows[index][1][place]
        project = entry.put(project, entry.parse(text))
    return project
