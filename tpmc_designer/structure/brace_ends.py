"""How a brace's diagonals are connected, and whether they take compression."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

TENSION_ONLY = "tension-only"  # verbatim: a Type on the Joints sheet
_DIAMETERS, _MOST_BOLTS = (6, 100), 40
_BOLTS = re.compile(
    r"(?:(?P<count>\d{1,2}) ?(?:[x×*]|bolts?|bulloni|rivets?)? ?)?(?:m|ø|φ|⌀) ?(?P<diameter>\d{1,3})(?: bolts?)?"
    r"(?:,? ?in (?P<rows>\d) rows?)?(?:,? ?(?:at|@|pitch|passo) ?(?P<pitch>\d{2,3})(?: ?mm)?)?"
)


class Bolts(NamedTuple):
    """At one end of a diagonal. None is what the engineer did not say. Of a rod, `diameter` is its thread's."""

    number: int | None = None
    diameter: int | None = None  # mm; 0 where the end is welded
    rows: int = 1  # along the diagonal; so, the holes in one cross-section
    pitch: int | None = None  # mm

    def __str__(self) -> str:
        """As it is typed."""
        if not self.diameter:
            return "welded" if self == WELDED else "threaded"
        words = [f"{self.number} M{self.diameter}" if self.number else f"M{self.diameter}"]
        if self.rows > 1:
            words.append(f"in {self.rows} rows")  # verbatim
        if self.pitch:
            words.append(f"at {self.pitch}")
        return " ".join(words)


WELDED, THREADED = Bolts(0, 0), Bolts()


def bolts_named(text: str) -> Bolts | None:
    """A cell under `Bolts`: `welded`, `threaded`, `3 M16`, `6 M20 in 2 rows at 70`. None for anything else."""
    plain = " ".join(text.casefold().split())
    if re.fullmatch(r"weld(ed|s)?|saldat[aeio]|saldatura", plain):
        return WELDED
    if re.fullmatch(r"thread(ed)?|filettat[aeio]", plain):
        return THREADED
    if not (match := _BOLTS.fullmatch(plain)):
        return None
    count, diameter, rows, pitch = (None if word is None else int(word) for word in match.groups())
    rows = 1 if rows is None else rows
    sound = rows >= 1 and (count is None or rows <= count <= _MOST_BOLTS)
    return Bolts(count, diameter, rows, pitch) if sound and _DIAMETERS[0] <= (diameter or 0) <= _DIAMETERS[1] else None


@dataclass(frozen=True)
class BraceEnds:
    tension_only: bool = False
    force: float | None = None  # the connection's design resistance, kN
    bolts: Bolts | None = None


PLAIN_ENDS = BraceEnds()
