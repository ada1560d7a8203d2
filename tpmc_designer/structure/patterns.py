"""The patterns of bracing."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal


@dataclass(frozen=True)
class Pattern:
    """Each diagonal runs from the storey's foot to its head, between two shares of the span.

    A rising diagonal has its head to the right of its foot, so sway to the right stretches it.
    """

    name: str
    rising: tuple[float, float] | None
    falling: tuple[float, float] | None
    restrained: bool = False  # its diagonals are buckling-restrained braces
    link: Literal["", "horizontal", "vertical"] = ""  # that they meet, at the middle of the beam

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

    @property
    def plain(self) -> Pattern:
        """Of ordinary diagonals in the same places."""
        return next(each for each in _PLAIN if (each.rising, each.falling) == (self.rising, self.falling))

    def mirrored(self) -> Pattern:
        return _MIRRORED.get(self, self)

    def __str__(self) -> str:
        return self.name


X = Pattern("X", (0, 1), (1, 0))
V = Pattern("V", (0.5, 1), (0.5, 0))
INVERTED_V = Pattern("inverted V", (0, 0.5), (1, 0.5))
RISING = Pattern("/", (0, 1), None)
FALLING = Pattern("\\", None, (1, 0))
_PLAIN = X, V, INVERTED_V, RISING, FALLING
RESTRAINED = {each: replace(each, name=f"BRB {each}", restrained=True) for each in _PLAIN[1:]}  # verbatim
"""By its plain pattern. Two such braces cannot cross."""
ECCENTRIC = replace(INVERTED_V, name="eccentric", link="horizontal")
INVERTED_Y = replace(INVERTED_V, name="inverted Y", link="vertical")  # verbatim
_MIRRORED = {RISING: FALLING, FALLING: RISING}
_MIRRORED |= {RESTRAINED[one]: RESTRAINED[other] for one, other in _MIRRORED.items()}
PATTERNS = {pattern.name: pattern for pattern in (*_PLAIN, ECCENTRIC, INVERTED_Y, *RESTRAINED.values())}
