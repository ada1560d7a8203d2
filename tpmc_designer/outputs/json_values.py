"""What all JSON files share: their types, and how a place is named."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Callable
from enum import Enum
from typing import Any

import numpy as np

from ..elements.sites import Site
from ..files import write_whole
from ..structure.names import Named
from ..text import Message

_AS_THEY_ARE = frozenset((str, int, bool, type(None)))


def plain(value: Any) -> Any:
    """Python's own types throughout, with None for a number that is not finite.

    An enum becomes its value, which is English in every language. A message follows the language.
    """
    kind = type(value)
    if kind is float:
        return value if math.isfinite(value) else None
    if kind in _AS_THEY_ARE:
        return value
    if isinstance(value, dict):
        return {key: item if type(item) in _AS_THEY_ARE else plain(item) for key, item in value.items()}
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, Message):
        return str(value)
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist() if value.dtype.kind in "fib" and np.isfinite(value).all() else plain(value.tolist())
    return [plain(item) for item in value] if isinstance(value, list | tuple) else value


def both_ways(by_direction: dict[int, Any], convert: Callable[[Any], dict]) -> dict:
    return {"positive": convert(by_direction[1]), "negative": convert(by_direction[-1])}


def site_keys(site: Site) -> dict:
    kind, storey, place = site.member
    if isinstance(place, Named):
        return {"member": kind, "storey": storey + 1, "where": place.label, "end": site.end}
    return {"member": kind, "storey": storey + 1, "line" if kind == "column" else "bay": place + 1, "end": site.end}


def dump(document: dict, path: str | os.PathLike[str]) -> None:
    write_whole(path, json.dumps(document, allow_nan=False) + "\n")
