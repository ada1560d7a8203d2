"""The patterns of bracing, and the cell of the `Braces` grid that names one."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

from ..sections import Catalogue


@dataclass(frozen=True)
class Pattern:
    """Each diagonal runs from the storey's foot to its head, between two shares of the span.

    A rising diagonal has its head to the right of its foot, so sway to the right stretches it.
    """

    name: str
    rising: tuple[float, float] | None
    falling: tuple[float, float] | None

    @property
    def diagonals(self) -> tuple[tuple[float, float], ...]:
        return tuple(ends for ends in (self.rising, self.falling) if ends)

    @property
    def reach(self) -> float:
        """The share of the span that one diagonal covers."""
        foot, head = self.diagonals[0]
        return abs(head - foot)

    @property
    def meets_beam(self) -> bool:
        """Whether the diagonals meet at a beam's midspan: V and inverted V."""
        return self.reach < 1

    def mirrored(self) -> Pattern:
        return {RISING: FALLING, FALLING: RISING}.get(self, self)

    def __str__(self) -> str:
        return self.name


X = Pattern("X", (0, 1), (1, 0))
V = Pattern("V", (0.5, 1), (0.5, 0))
INVERTED_V = Pattern("inverted V", (0, 0.5), (1, 0.5))
RISING = Pattern("/", (0, 1), None)
FALLING = Pattern("\\", None, (1, 0))
PATTERNS = {pattern.name: pattern for pattern in (X, V, INVERTED_V, RISING, FALLING)}

_SPELLINGS = (
    (INVERTED_V, r"inv(?:erted|erse|\.)?[\s_-]*v|v[\s_-]*(?:inverted|rovesci(?:at)?[ao]|inversa)|chevron|[Λ∧^]|/\\"),
    (V, r"v|\\/"),
    (X, r"[x×]|cross|croce"),
    (RISING, "[/∕⁄]"),
    (FALLING, r"\\"),
)
_BRACE_WORD = r"(?:[\s_-]*brac(?:es?|ing|ed))?"
_GAP = r"[\s,;:-]"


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
