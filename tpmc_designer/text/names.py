"""The names of the workbook's format, in the language that is in use. The program itself holds the English ones."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from functools import cache

from . import italian
from .catalogue import in_use
from .cell_words import cell_in_italian


class AsTyped(str):
    """The name of a sheet in the user's own file, which is never translated."""

    __slots__ = ()


def in_italian() -> bool:
    return in_use().info().get("language") == "it"


@cache
def _pattern(of_choices: bool) -> re.Pattern[str]:
    longest_first = sorted(italian.CHOICES if of_choices else italian.NAMES, key=len, reverse=True)
    return re.compile(rf"(?<![\w'-])(?:{'|'.join(map(re.escape, longest_first))})(?![\w'-])")


def _replaced(text: str, words: Mapping[str, str]) -> str:
    return _pattern(words is italian.CHOICES).sub(lambda match: words[match[0]], str(text))


def in_both_languages(text: str) -> tuple[str, str]:
    """Of a text that has only sheets, headers and settings."""
    return str(text), _replaced(text, italian.NAMES)


def named(text: str) -> str:
    """Of a text that has only sheets, headers and settings: `Height [m]`, or `Storey, Bay 1`."""
    return _replaced(text, italian.NAMES) if in_italian() and not isinstance(text, AsTyped) else text


def chosen(text: str) -> str:
    """Of a text that has only choices: `pinned`, or `X, inverted V`."""
    return _replaced(text, italian.CHOICES) if in_italian() else text


def worded(field: str, text: str, own: Collection[str] = ()) -> str:
    """Of a cell of text, by the name of its field: `Bay 1 to 3`."""
    return cell_in_italian(field, text, own) if in_italian() else text
