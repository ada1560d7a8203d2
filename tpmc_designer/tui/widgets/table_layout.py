"""Fitting a result table to the terminal's width. Words wrap; a number is never cut or split."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.text import Text

from ...tables.table import Table
from ..text import BAD, HEADING, QUIET, line

GAP = 2
_UNBROKEN = 16  # a text cell up to this long, such as a section's name, stays on one line


def wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, max(width, 1), break_on_hyphens=False) or [""]


def longest_word(text: str) -> int:
    return max(map(cell_len, text.split()), default=1)


def aligned(text: str, width: int, right: bool) -> str:
    space = " " * (width - cell_len(text))
    return space + text if right else text + space


def table_lines(table: Table, width: int, keys: int = 1) -> Iterator[Text]:
    """A table too wide for the screen goes on below, with its first `keys` columns repeated."""
    texts = [[line(cell).plain for cell in row] for row in table.texts]
    heads = [column.header for column in table.columns]
    cells = [[row[index] for row in texts] for index in range(len(heads))]
    most = [max(map(cell_len, (head, *column))) for head, column in zip(heads, cells, strict=True)]
    least = [
        max(
            [longest_word(head), *(min(cell_len(cell), max(_UNBROKEN, min(longest_word(cell), 30))) for cell in column)]
        )
        for head, column in zip(heads, cells, strict=True)
    ]
    groups = [list(range(min(keys, len(heads))))]
    for index in range(keys, len(heads)):
        if len(groups[-1]) > keys and sum(least[i] + GAP for i in groups[-1]) + least[index] > width:
            groups.append(list(range(keys)))
        groups[-1].append(index)
    numeric, failed = table.numeric, table.failed
    for number, group in enumerate(groups):
        widths = {index: least[index] for index in group}
        spare = width - sum(widths.values()) - GAP * (len(group) - 1)
        for wanted in ([max(map(cell_len, column), default=0) for column in cells], most):  # cells before headers
            while spare > 0 and (short := [index for index in group if widths[index] < wanted[index]]):
                widths[min(short, key=widths.__getitem__)] += 1
                spare -= 1
        if number:
            yield Text()
        yield from _row(heads, widths, numeric, "bold")
        yield Text("─" * (sum(widths.values()) + GAP * (len(group) - 1)), QUIET)
        for row, bad in zip(texts, failed, strict=True):
            yield from _row(row, widths, numeric, BAD if bad else "")


def _row(cells: Sequence[str], widths: dict[int, int], numeric: Sequence[bool], style: str) -> Iterator[Text]:
    for parts in zip_longest(*(wrapped(cells[index], width) for index, width in widths.items()), fillvalue=""):
        placed = (aligned(part, widths[index], numeric[index]) for part, index in zip(parts, widths, strict=True))
        yield Text((" " * GAP).join(placed).rstrip(), style)


def heading(text: str) -> Text:
    return line(text, HEADING)
