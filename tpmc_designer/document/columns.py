"""The widths of a table's columns. Setting them here spares the PDF engine from measuring every cell."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..tables.table import Table
from ..text import msg
from .drawings.canvas import PAGE_WIDTH, text_width

_SIZES = (8.0, 7.5, 7.0, 6.5, 6.0, 5.5)  # points
_PADDING = 8.0
_AIR = 8.0  # added to each column of a table that has room to spare
_BOLD = 1.08
_UNBROKEN = 18  # characters of a cell that is kept on one line


class Head(NamedTuple):
    text: str
    width: float  # points
    numeric: bool


class Sized(NamedTuple):
    heads: list[Head]
    rows: list[tuple[list[str], bool]]  # the texts, and whether the row reports a failure
    size: float  # of the type, in points


def _with_minus(text: str) -> str:
    return "−" + text[1:] if re.fullmatch(r"-[\d.,]+", text) else text


def _widths(table: Table, rows: list[tuple[list[str], bool]], size: float) -> list[list[float]]:
    """Each column's width: with all wrapped that may be, with only its header wrapped, and with nothing wrapped."""
    found = []
    for at, (column, numeric) in enumerate(zip(table.columns, _numeric(table), strict=True)):
        cells = {(texts[at], _BOLD if failed else 1.0) for texts, failed in rows}
        words = max(_BOLD * text_width(word, size) for word in (*str(column.label).split(), f"[{column.unit}]"))
        pieces = ((part, k) for text, k in cells for part in ([text] if numeric else _unbroken(text)))
        least = max(words, *(k * text_width(part, size) for part, k in pieces))
        body = max(words, *(k * text_width(text, size) for text, k in cells))
        found.append([_PADDING + width for width in (least, body, max(body, _BOLD * text_width(column.label, size)))])
    return [list(widths) for widths in zip(*found, strict=True)]


def _numeric(table: Table) -> list[bool]:
    return [numeric or c.digits is not None for c, numeric in zip(table.columns, table.numeric, strict=True)]


def _unbroken(text: str) -> list[str]:
    """The pieces of a cell that stay on one line. Only a word far longer than any number may be cut."""
    return [word[: 2 * _UNBROKEN] for word in text.split()] if len(text) > _UNBROKEN else [text]


def _between(narrow: list[float], wide: list[float], room: float) -> list[float]:
    share = min(max((room - sum(narrow)) / max(sum(wide) - sum(narrow), 1e-9), 0.0), 1.0)
    return [low + share * (high - low) for low, high in zip(narrow, wide, strict=True)]


def sized(table: Table, room: float = PAGE_WIDTH) -> Sized:
    """Headers wrap first; then the type shrinks a little and long cells wrap; then it shrinks until all fits."""
    rows = [(list(map(_with_minus, texts)), failed) for texts, failed in zip(table.texts, table.failed, strict=True)]
    for size in _SIZES:
        least, body, whole = _widths(table, rows, size)
        if sum(body if size == _SIZES[0] else least) <= room:
            break
    stages = (least, body, whole, [width + _AIR for width in whole])
    stage = sum(sum(widths) <= room for widths in (body, whole))
    widths = _between(stages[stage], stages[stage + 1], room)
    heads = [
        Head(f"{c.label}\n[{c.unit}]" if c.unit else str(c.label), width, numeric)
        for c, width, numeric in zip(table.columns, widths, _numeric(table), strict=True)
    ]
    return Sized(heads, rows, size)


def in_parts(table: Table, room: float = PAGE_WIDTH) -> list[Table]:
    """A table too wide for small type is cut between its columns. Each part repeats those that name the rows."""
    rows = list(zip(table.texts, table.failed, strict=True))
    widths = _widths(table, rows, _SIZES[2])[0]
    if sum(widths) <= room:
        return [table]
    names = max(min(3, _numeric(table).index(True) if any(_numeric(table)) else 1), 1)
    count = math.ceil(sum(widths[names:]) / (0.9 * room - sum(widths[:names])))
    parts: list[Table] = []
    for part in np.array_split(np.arange(names, len(widths)), min(max(count, 2), len(widths) - names)):
        kept = [*range(names), *part.tolist()]
        title = msg("{title} (continued)", title=table.title) if parts else table.title
        note = table.note if kept[-1] == len(widths) - 1 else ""
        parts.append(replace(table.with_columns(kept), title=title, note=note))
    return parts
