"""The arguments of a message that quote the workbook. Each is passed in English, and its name says what it is."""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Real
from typing import Any

from .names import chosen, named, worded

_NAMES = ("label", "sheet", "sheets", "headers", "off")
_CHOICES = ("type", "item", "items", "pattern", "patterns", "choices", "purpose", "rule")
_CELLS = {"where": "where", "storeys": "storeys", "end": "end", "means": "strengthen_with"}  # with the field of each


def in_the_workbooks_words(args: Mapping[str, Any]) -> dict[str, Any]:
    """A `text` beside a `label` is a cell of that column. Alone, it names a section or a brace."""
    cells = _CELLS | {"text": str(args.get("label", "braces")).lower().replace(" ", "_")}
    shown = dict(args)
    for argument, value in args.items():
        if argument in _NAMES and isinstance(value, str):
            shown[argument] = named(value)
        elif argument in _CHOICES and not isinstance(value, Real):
            shown[argument] = chosen(str(value))
        elif argument in cells and type(value) is str:
            shown[argument] = worded(cells[argument], value)
    return shown
