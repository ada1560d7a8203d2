"""Matching the words that people type: sheet names, headers, settings and choices."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

from .cells import clean
from .units import is_unit

_GREEK = str.maketrans({"γ": "gamma", "ψ": "psi", "ξ": "xi", "σ": "sum", "∑": "sum"})
_LONGEST = 80  # anything longer is a sentence


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """The same for any letter case, accents, spacing and punctuation."""
    plain = unicodedata.normalize("NFKD", text[: 2 * _LONGEST]).casefold().translate(_GREEK)
    return "".join(filter(str.isalnum, plain))


def readings(text: str) -> Iterator[tuple[str, str]]:
    """The ways to take a header as (key, unit): `Height [m]`, `Height (m)`, `Height, m`, `Height in m`."""
    return iter(_remembered_readings(text))


@lru_cache(maxsize=1024)
def _remembered_readings(text: str) -> tuple[tuple[str, str], ...]:
    return tuple(_readings(text))


def _readings(text: str) -> Iterator[tuple[str, str]]:
    text = " ".join(clean(text).split()).rstrip(":")
    if len(text) > _LONGEST:
        return
    if match := re.fullmatch(r"(.+?)[\[(]([^\[\]()]*)[\])][ *]*", text):
        yield key(match[1]), "" if key(match[2]) == "optional" else match[2].strip()
    elif text.endswith("%"):
        yield key(text), "%"
    yield key(text), ""
    for gap in re.finditer(r" in |[ ,_/]+", text):
        if is_unit(text[gap.end() :]):
            yield key(text[: gap.start()]), text[gap.end() :]


def recognise(text: str, names: Mapping[str, str]) -> tuple[str, str] | None:
    """What `names` holds for a header, and the unit that the header gives."""
    for label, unit in _remembered_readings(text):
        if label in names:
            return names[label], unit
    return None


def misspelt(typed: str, keys: Iterable[str]) -> str | None:
    """The key that `typed` is a slip of the fingers away from, if any."""
    close = []
    for known in keys:
        slips = 2 if len(known) >= 7 and known[:1] == typed[:1] else 1
        if abs(len(known) - len(typed)) <= slips and (distance := _distance(typed, known)) <= slips:
            close.append((distance, known))
    return min(close)[1] if close else None


def _distance(a: str, b: str) -> int:
    """Letters to add, drop, change or swap with a neighbour."""
    table = [[i + j if i * j == 0 else 0 for j in range(len(b) + 1)] for i in range(len(a) + 1)]
    for i, x in enumerate(a, 1):
        for j, y in enumerate(b, 1):
            table[i][j] = min(table[i - 1][j] + 1, table[i][j - 1] + 1, table[i - 1][j - 1] + (x != y))
            if i > 1 and j > 1 and x == b[j - 2] and y == a[i - 2]:
                table[i][j] = min(table[i][j], table[i - 2][j - 2] + 1)
    return table[-1][-1]
