"""What all JSON files share: their types, and how a place is named."""

from __future__ import annotations

import codecs
import json
import math
import os
from collections.abc import Callable
from enum import Enum
from typing import Any

import numpy as np
import orjson

from ..elements.sites import Site
from ..files import write_whole
from ..structure.names import Named
from ..text import Message
from ..text.notation import Citation

_AS_THEY_ARE = frozenset((str, int, bool, type(None)))


def plain(value: Any) -> Any:
    """Python's own types throughout, with None for a number that is not finite.

    An enum becomes its value, which is English in every language. A message follows the language.
    """
    kind = type(value)
    if kind is float:
        return value if math.isfinite(value) else None
    if kind is np.float64:
        return float(value) if math.isfinite(value) else None
    if kind in _AS_THEY_ARE:
        return value
    if isinstance(value, dict):
        return {key: item if type(item) in _AS_THEY_ARE else plain(item) for key, item in value.items()}
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, Citation):
        return value.english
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


def _escaped(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return json.dumps(error.object[error.start : error.end])[1:-1], error.end


codecs.register_error("tpmc-json", _escaped)


def dump(document: dict, path: str | os.PathLike[str]) -> None:
    """Write `plain(document)`. The file is ASCII, so that a script reads it rightly with any default encoding."""
    try:
        content = orjson.dumps(document, plain, orjson.OPT_PASSTHROUGH_SUBCLASS | orjson.OPT_NON_STR_KEYS)
    except orjson.JSONEncodeError:  # it refuses half of a surrogate pair, which an undecodable file name has
        content = json.dumps(plain(document), separators=(",", ":")).encode()
    if not content.isascii():
        content = content.decode().encode("ascii", "tpmc-json")
    write_whole(path, content + b"\n")
