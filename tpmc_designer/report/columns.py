"""The widths of a table's columns. Setting them here spares the PDF engine from measuring every cell."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..tables.table import Table
from .figures.svg import PAGE_WIDTH, text_width

_SIZE, _SMALL_SIZE = 8.0, 7.5  # points; `.data` and `.data.small` in the style sheet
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
    small: bool


def _with_minus(text: str) -> str:
    return "−" + text[1:] if re.fullmatch(r"-[\d.]+", text) else text


def _widths(table: Table, rows: list[tuple[list[str], bool]], size: float) -> list[list[float]]:
    """Each column's width: with all wrapped that may be, with only its header wrapped, and with nothing wrapped."""
    found = []
    for at, column in enumerate(table.columns):
        cells = {(texts[at], _BOLD if failed else 1.0) for texts, failed in rows}
        words = max(_BOLD * text_width(word, size) for word in (*column.label.split(), f"[{column.unit}]"))
        pieces = ((part, k) for text, k in cells for part in (text.split() if len(text) > _UNBROKEN else [text]))
        least = max(words, *(k * text_width(part, size) for part, k in pieces))
        body = max(words, *(k * text_width(text, size) for text, k in cells))
        found.append([_PADDING + width for width in (least, body, max(body, _BOLD * text_width(column.label, size)))])
    return [list(widths) for widths in zip(*found, strict=True)]


def _between(narrow: list[float], wide: list[float], room: float) -> list[float]:
    share = min(max((room - sum(narrow)) / max(sum(wide) - sum(narrow), 1e-9), 0.0), 1.0)
    return [low + share * (high - low) for low, high in zip(narrow, wide, strict=True)]


def sized(table: Table, room: float = PAGE_WIDTH) -> Sized:
    """Headers wrap first; then the type shrinks and long cells wrap."""
    rows = [(list(map(_with_minus, texts)), failed) for texts, failed in zip(table.texts, table.failed, strict=True)]
    least, body, whole = _widths(table, rows, _SIZE)
    if small := sum(body) > room:
        least, body, whole = _widths(table, rows, _SMALL_SIZE)
    stages = (least, body, whole, [width + _AIR for width in whole])
    stage = sum(sum(widths) <= room for widths in (body, whole))
    widths = _between(stages[stage], stages[stage + 1], room)
    fit = min(1.0, room / sum(widths))
    heads = [
        Head(c.label + f"\n[{c.unit}]" * bool(c.unit), width * fit, numeric or c.digits is not None)
        for c, width, numeric in zip(table.columns, widths, table.numeric, strict=True)
    ]
    return Sized(heads, rows, small)
