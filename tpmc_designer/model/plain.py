"""Values as a script gives them (ints, NumPy scalars and arrays, lists), turned into those that a workbook gives.

What cannot be turned is left as it is, for validation to name.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from dataclasses import MISSING, fields
from numbers import Real
from typing import Any

PlaceText = str
_ALIASES = {"Names": "tuple[tuple[str | None, ...], ...]"}  # verbatim


def plain(value: Any, annotation: str) -> Any:
    """`value` as the type that the text of an annotation names."""
    if type(value) in (float, str, bool, int) and annotation.startswith(type(value).__name__):
        return value
    if hasattr(value, "tolist"):
        value = value.tolist()
    if annotation.startswith("tuple["):
        item = annotation.removeprefix("tuple[").removesuffix(", ...]")
        if isinstance(value, str) and item == "str":  # "HEB, HEM"
            return tuple(name.strip() for name in re.split("[,;]", value) if name.strip())
        if isinstance(value, Iterable) and not isinstance(value, str):
            return tuple(plain(entry, item) for entry in value)
    elif isinstance(value, os.PathLike):
        return os.fspath(value)
    elif isinstance(value, Real) and not isinstance(value, bool) and not _is_vast(value):
        number = float(value)
        if annotation.startswith("float"):
            return number
        if annotation.startswith("int") and number.is_integer():
            return int(number)
        if annotation.startswith("PlaceText") and number.is_integer():  # a storey or a line, given as a number
            return str(int(number))
        if annotation.startswith("bool") and number in (0, 1):
            return bool(number)
    return value


def _is_vast(value: Real) -> bool:
    return isinstance(value, int) and abs(value) > 1e300


class PlainValues:
    """Base of a frozen dataclass of input. None, or an empty word, stands for the default."""

    def __post_init__(self) -> None:
        held = vars(self)
        for entry in fields(self):  # type: ignore[arg-type]
            annotation, value = str(entry.type), held[entry.name]
            if isinstance(value, str) and not value and entry.default is not MISSING:
                value = held[entry.name] = None
            if value is None:
                if isinstance(entry.default, str | float | int | tuple):
                    held[entry.name] = entry.default
            else:
                held[entry.name] = plain(value, _ALIASES.get(annotation, annotation))
