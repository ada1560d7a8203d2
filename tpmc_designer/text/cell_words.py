"""The words within a cell of text, such as `Campata 1 a 3`, from Italian to English and back.

A project holds the English. `own` names the user's grid lines and sections, whose words are never translated.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import cache

from .italian import BEFORE_A_PATTERN, CELL_WORDS, SAINT_ANDREW

_ALSO_NAMES = ("a", "e", "al", "ed", "da")  # of grid lines
_BEFORE_A_NAME = re.compile(
    r"(?i)(?:^|[^\w\s'’]|\b(?:to|and|from|at|(?:grid ?)?lines?|grids?|cols?|columns?|frames?|beams?|bays?|spans?))\s*$"
)
_BEFORE_AN_END = re.compile(r"(?i)\s*(?:$|[^\w\s]|(?:to|and|through|thru)\b)")


@cache
def _dictionary(field: str, to_english: bool) -> tuple[re.Pattern[str], dict[str, str]]:
    words = CELL_WORDS[field]
    if to_english:
        meanings = {word.lower(): english for english, italian in words.items() for word in italian}
    else:
        meanings = {english.lower(): italian[0] for english, italian in words.items()}
    longest_first = "|".join(map(re.escape, sorted(meanings, key=len, reverse=True)))
    return re.compile(rf"(?<![\w'’])(?:{longest_first})(?![^\W\d]|['’])", re.IGNORECASE), meanings


def _in_the_case_of(typed: str, word: str) -> str:
    if " " in typed and " " in word:  # a pattern of bracing
        return word
    if typed.isupper():
        return word.upper()
    return word[0].upper() + word[1:] if typed[0].isupper() else word


def _joins_two_places(word: str, before: str, after: str) -> bool:
    """In `A a C`, only the small letter between two names means `to`."""
    spaced = before[-1:].isspace() and after[:1].isspace()
    if word == "da":
        return not before and after[:1].isspace() and not _BEFORE_AN_END.match(after)
    return word in _ALSO_NAMES and spaced and not (_BEFORE_A_NAME.search(before) or _BEFORE_AN_END.match(after))


def _translated(field: str, text: str, own: Collection[str], to_english: bool) -> str:
    pattern, meanings = _dictionary(field, to_english)
    kept = {word for name in own for word in re.findall(r"[^\W\d]{3,}", name.lower())}
    done, start = "", 0
    for match in pattern.finditer(text[:1000]):
        done, word, start = done + text[start : match.start()], match[0], match.end()
        is_a_name = word.lower() in _ALSO_NAMES and not _joins_two_places(word, done, text[start:])
        meaning = None if is_a_name or word.lower() in kept else meanings.get(word.lower())
        done += _in_the_case_of(word, meaning) if meaning else word
    return done + text[start:]


def cell_in_english(field: str, text: str, own: Collection[str] = ()) -> str:
    if field == "braces" and text not in own:
        text = re.sub(SAINT_ANDREW, "X", re.sub(BEFORE_A_PATTERN, "", text, flags=re.IGNORECASE), flags=re.IGNORECASE)
    return _translated(field, text, own, to_english=True) if field in CELL_WORDS else text


def cell_in_italian(field: str, text: str, own: Collection[str] = ()) -> str:
    """Text that would not read back as it is stays in English."""
    if field not in CELL_WORDS:
        return text
    italian = _translated(field, text, own, to_english=False)
    return italian if cell_in_english(field, italian, own) == text else text
