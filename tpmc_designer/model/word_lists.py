"""A setting that lists some of a few choices, with commas."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TypeVar

Choice = TypeVar("Choice")
_NOTHING = ("", "none", "no", "-", "nessuno", "nessuna")


def choices_named(text: str, spellings: Mapping[Choice, str]) -> frozenset[Choice]:
    """`spellings` are patterns. Raises `ValueError` with the first word that names no choice."""
    words = " ".join(text.lower().split())
    if words in _NOTHING:
        return frozenset()
    found: set[Choice] = set()
    for word in filter(None, re.split(r" ?(?:,|;|&|\+|/|\band\b|\be\b) ?", words)):
        named = [choice for choice, spelling in spellings.items() if re.fullmatch(spelling, word)]
        if not named:
            raise ValueError(word)
        found.update(named)
    return frozenset(found)
