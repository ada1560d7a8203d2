"""The cell of the `Braces` grid, which names a pattern and a section."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..sections import Catalogue
from ..structure.patterns import ECCENTRIC, FALLING, INVERTED_V, INVERTED_Y, PATTERNS, RESTRAINED, RISING, Pattern, V, X

__all__ = ["FALLING", "INVERTED_V", "PATTERNS", "RISING", "BraceCell", "Pattern", "V", "X", "brace_cell"]

_SPELLINGS = (
    (ECCENTRIC, r"eccentric[aoi]?|ebf|ecc\.?"),
    (INVERTED_Y, r"inv(?:erted|erse|\.)?[\s_-]*y|y[\s_-]*(?:inverted|rovesci(?:at)?[ao]|inversa)"),
    (INVERTED_V, r"inv(?:erted|erse|\.)?[\s_-]*v|v[\s_-]*(?:inverted|rovesci(?:at)?[ao]|inversa)|chevron|[Λ∧^]|/\\"),
    (V, r"v|\\/"),
    (X, r"[x×]|cross|croce"),
    (RISING, "[/∕⁄]"),
    (FALLING, r"\\"),
)
_BRACE_WORD = r"(?:[\s_-]*brac(?:es?|ing|ed))?"
_GAP = r"[\s,;:-]"
_RESTRAINED = re.compile(rf"{_GAP}*\(?\b(?:brbf?|buckling.restrained(?: braces?)?)\b\)?{_GAP}*", re.IGNORECASE)


class BraceCell(NamedTuple):
    """`section` is None for a brace to design."""

    pattern: Pattern
    section: str | None

    def __str__(self) -> str:
        if self.section is None:
            return self.pattern.name
        return self.section if self.pattern == X else f"{self.pattern} {self.section}"


def brace_cell(text: str, catalogue: Catalogue) -> BraceCell:
    """A pattern, a section, or both in either order. A section alone is X."""
    if _RESTRAINED.search(text[:100]) and text not in catalogue:
        pattern, section = brace_cell(_RESTRAINED.sub(" ", text).strip(), catalogue)
        return BraceCell(RESTRAINED[pattern], section) if pattern in RESTRAINED else BraceCell(X, text)
    if text not in catalogue:
        for pattern, spelling in _SPELLINGS:
            word = rf"(?:{spelling}){_BRACE_WORD}"
            first = rf"{word}(?:(?:{_GAP}+|(?<=[/\\])(?![/\\]))(.*))?"
            if match := re.fullmatch(first, text.strip(), re.IGNORECASE | re.DOTALL):
                return BraceCell(pattern, match[1] or None)
        for pattern, spelling in _SPELLINGS:
            last = rf"(.*?){_GAP}+\(?(?:{spelling}){_BRACE_WORD}\)?"
            if (match := re.fullmatch(last, text.strip()[:100], re.IGNORECASE)) and match[1] in catalogue:
                return BraceCell(pattern, match[1])
    return BraceCell(X, text)
