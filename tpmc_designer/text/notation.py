"""Citations, symbols, formulas on one line, and dates, as the language in use writes them."""

from __future__ import annotations

import re
from datetime import date

from .italian import CITATION_WORDS, SYMBOL_PARTS
from .names import in_italian
from .numbers import decimal_mark

_CITATION_WORD = re.compile(rf"\b(?:{'|'.join(map(re.escape, CITATION_WORDS))})(?!\w)")


class Citation(str):
    """Its value is the English, which files for programs hold. `str()` and f-strings give the language in use."""

    __slots__ = ()

    @property
    def english(self) -> str:
        return str.__str__(self)

    def __str__(self) -> str:
        text = self.english
        return _CITATION_WORD.sub(lambda word: CITATION_WORDS[word[0]], text) if in_italian() else text

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


def symbol_parts(name: str) -> list[str]:
    """The letter and the subscripts of `M_N_below`."""
    words = SYMBOL_PARTS if in_italian() else {}
    return [words.get(part, part) for part in name.split("_")]


def on_one_line(formula: str) -> str:
    """With the signs of the report: semicolons part arguments, since a comma may be the decimal mark."""
    text = re.sub(r"[A-Za-z]\w*", lambda name: "_".join(symbol_parts(name[0])), formula)
    return text.replace("**", "^").replace("*", "×").replace(",", ";").replace(".", decimal_mark())


def dated(day: date) -> str:
    return f"{day:%d/%m/%Y}" if in_italian() else f"{day:%Y-%m-%d}"
