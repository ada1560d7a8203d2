"""Ways to shorten any table for the printed page."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import zip_longest

from ..text import msg, sentences
from .table import Cell, Table, ranges

_PLACES = ("bay", "line", "place", "storey", "floor")


def merged(table: Table) -> Table:
    """Rows that print alike but for their bay or line become one; then those alike but for their storey."""
    for at in [table.place(id) for id in _PLACES if id in table.ids]:
        alike: dict[tuple[object, ...], list[tuple[Cell, ...]]] = {}
        for row, texts, found in zip(table.rows, table.texts, table.outcomes, strict=True):
            alike.setdefault((found, *texts[:at], *texts[at + 1 :]), []).append(row)
        rows = (
            (*group[0][:at], ranges(int(str(row[at])) for row in group), *group[0][at + 1 :])
            for group in alike.values()
        )
        table = replace(table, rows=tuple(rows))
    return table


def folded(table: Table, most: int) -> Table:
    """A long, narrow table, cut into as many as `most` blocks that stand side by side."""
    height = max(math.ceil(len(table.rows) / most), 5)
    blocks = [table.rows[start : start + height] for start in range(0, len(table.rows), height)]
    rows = zip_longest(*blocks, fillvalue=(None,) * len(table.columns))
    return replace(table, columns=table.columns * len(blocks), rows=tuple(sum(row, ()) for row in rows))


def first_rows(table: Table, most: int) -> Table:
    if len(table.rows) <= most:
        return table
    note = sentences(msg("The first {shown} of {total} rows.", shown=most, total=len(table.rows)), table.note)
    return replace(table, rows=table.rows[:most], note=note)
