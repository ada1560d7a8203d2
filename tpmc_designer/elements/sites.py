"""The places where a member can yield or fail."""

from __future__ import annotations

from typing import NamedTuple

from ..structure.names import Member
from ..text import msg

SPANS = ("left span", "right span")  # verbatim
LINK = "link"  # of a beam: that in its middle, or that which hangs from it
_BASE = msg("base")
_PARTS = {
    "left": msg("left end"),
    SPANS[0]: msg("left span"),
    "midspan": msg("midspan"),
    SPANS[1]: msg("right span"),
    LINK: msg("link"),
    "right": msg("right end"),
    "foot": msg("foot"),
    "head": msg("head"),
    "rising": msg("rising diagonal"),
    "falling": msg("falling diagonal"),
    "fibre": msg("fibre"),
    "buckling": msg("buckling"),
    "shear": msg("shear"),
    "panel": msg("panel"),
    "strut": msg("strut"),
}


class Site(NamedTuple):
    """`end` is left, left span, midspan, right span or right on a beam; foot or head; or the rising or falling
    diagonal. A reduced beam section is its beam's left or right end. A part that does not yield has its failure.
    """

    member: Member
    end: str

    @property
    def is_base(self) -> bool:
        return self.member.storey == 0 and self.end == "foot"

    @property
    def in_upper_column(self) -> bool:
        """A column hinge above the base: what a global mechanism may not have."""
        return self.member.kind == "column" and not self.is_base

    def __str__(self) -> str:
        return f"{self.member}, {self.part}"

    @property
    def part(self) -> str:
        return str(_BASE if self.is_base else _PARTS[self.end])
