"""The size of a table. Setting its columns' widths here spares the PDF engine from measuring every cell."""

from __future__ import annotations

import math
import re
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..model.formula import Array
from ..tables.table import Table
from ..text import msg
from .drawings.canvas import PAGE_WIDTH, text_width

_SIZES = (8.0, 7.5, 7.0, 6.5, 6.0, 5.5)  # points
_PADDING, _TEXT_PADDING = 8.0, 6.0  # what a column allows, and what a cell takes of it
_AIR = 8.0  # added to each column of a table that has room to spare
_MOST = 0.85  # of the cells of a column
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


class _Widths(NamedTuple):
    """Of each column, from the narrowest that it can be."""

    least: list[float]  # with all wrapped that may be
    half: list[float]  # with half of its cells on one line
    most: list[float]  # with most of them
    body: list[float]  # with only its header wrapped
    whole: list[float]


def _widths(table: Table, rows: list[tuple[list[str], bool]], size: float) -> _Widths:
    found = []
    for at, (column, numeric) in enumerate(zip(table.columns, _numeric(table), strict=True)):
        cells = Counter((texts[at], _BOLD if failed else 1.0) for texts, failed in rows)
        words = max(_BOLD * text_width(word, size) for word in (*str(column.label).split(), f"[{column.unit}]"))
        pieces = ((part, k) for text, k in cells for part in ([text] if numeric else _unbroken(text)))
        least = max(words, *(k * text_width(part, size) for part, k in pieces))
        rising = sorted(width for (text, k), count in cells.items() for width in [k * text_width(text, size)] * count)
        half, most, body = (max(least, rising[round(share * (len(rising) - 1))]) for share in (0.5, _MOST, 1))
        whole = max(body, _BOLD * text_width(column.label, size))
        found.append([_PADDING + width for width in (least, half, most, body, whole)])
    return _Widths(*map(list, zip(*found, strict=True)))


def _numeric(table: Table) -> list[bool]:
    return [numeric or c.digits is not None for c, numeric in zip(table.columns, table.numeric, strict=True)]


def _unbroken(text: str) -> list[str]:
    """The pieces of a cell that stay on one line. Only a word far longer than any number may be cut."""
    return [word[: 2 * _UNBROKEN] for word in text.split()] if len(text) > _UNBROKEN else [text]


def _between(narrow: list[float], wide: list[float], room: float) -> list[float]:
    share = min(max((room - sum(narrow)) / max(sum(wide) - sum(narrow), 1e-9), 0.0), 1.0)
    return [low + share * (high - low) for low, high in zip(narrow, wide, strict=True)]


def _levelled(narrow: list[float], wide: list[float], room: float) -> list[float]:
    """The narrowest columns widen first, so that short cells stay on one line and only the long ones wrap."""
    levels = sorted({*narrow, *wide})
    level = np.interp(room, [np.clip(each, narrow, wide).sum() for each in levels], levels)
    return [min(max(float(level), low), high) for low, high in zip(narrow, wide, strict=True)]


def _lines(cells: Array, widths: list[float]) -> float:
    """Of all the rows, from the width of each cell's text."""
    return float(np.ceil(cells / (np.array(widths) - _TEXT_PADDING)).max(axis=1).sum())


def sized(table: Table, room: float = PAGE_WIDTH) -> Sized:
    """Headers wrap first; then the type shrinks a little and long cells wrap; then it shrinks until all fits."""
    rows = [(list(map(_with_minus, texts)), failed) for texts, failed in zip(table.texts, table.failed, strict=True)]
    for size in _SIZES:
        found = _widths(table, rows, size)
        if sum(found.body if size == _SIZES[0] else found.most if size == _SIZES[1] else found.least) <= room:
            break
    stages = (*found, [width + _AIR for width in found.whole])
    stage = sum(sum(widths) <= room for widths in found[1:])
    widths = _between(stages[stage], stages[stage + 1], room)
    if sum(found.least) < room < sum(found.body):
        choices = [_levelled(found.least, wide, room) for wide in (found.body, found.most) if sum(wide) > room]
        cells = np.array([[text_width(text, size) for text in texts] for texts, _ in rows])
        widths = min([*choices, widths], key=lambda each: _lines(cells, each))
    heads = [
        Head(f"{c.label}\n[{c.unit}]" if c.unit else str(c.label), width, numeric)
        for c, width, numeric in zip(table.columns, widths, _numeric(table), strict=True)
    ]
    return Sized(heads, rows, size)


def least_width(table: Table) -> float:
    """In the usual type, with its headers wrapped and each cell on one line."""
    return sum(_widths(table, list(zip(table.texts, table.failed, strict=True)), _SIZES[0]).body)


def lines_of(text: str, size: float, width: float) -> int:
    return sum(max(math.ceil(text_width(line, size) / width), 1) for line in str(text).split("\n"))


def wraps(text: str, size: float, column_width: float) -> bool:
    return _BOLD * text_width(text, size) > column_width - _TEXT_PADDING


def table_height(table: Table, room: float = PAGE_WIDTH) -> float:
    if not table.rows:
        return 0.0
    s = sized(table, room)
    rows = [[head.text for head in s.heads], *(texts for texts, _ in s.rows)]
    lines = (
        max(lines_of(text, s.size, head.width - _TEXT_PADDING) for text, head in zip(row, s.heads, strict=True))
        for row in rows
    )
    note = 11 * lines_of(table.note, 7.5, room) if table.note else 0
    return 22 + note + sum(2.8 + 1.22 * s.size * n for n in lines)


def in_parts(table: Table, room: float = PAGE_WIDTH) -> list[Table]:
    """A table too wide for small type is cut between its columns. Each part repeats those that name the rows."""
    rows = list(zip(table.texts, table.failed, strict=True))
    widths = _widths(table, rows, _SIZES[2]).least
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
