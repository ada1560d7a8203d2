"""Where a joint is, of what kind it is, and why one is left to the engineer."""

from __future__ import annotations

from typing import NamedTuple

from ..structure.names import Member, Named
from ..text import Term, msg


class Kind(Term):
    """The name, in lower case, is its `kind` in the JSON."""

    MOMENT = msg("moment joint")
    SHEAR = msg("pinned joint")
    BRACE = msg("brace joint")
    BASE = msg("column base")
    SPLICE = msg("splice")


class Spot(Term):
    """Of a member."""

    END = msg("end")
    FOOT = msg("foot")
    HEAD = msg("head")
    MIDSPAN = msg("midspan")
    CROSSING = msg("crossing")
    SPLICE = msg("splice")


class Place(NamedTuple):
    """`column` is the one at which a beam or a brace ends."""

    member: Member
    spot: Spot
    column: Member | None = None

    def __str__(self) -> str:
        if self.column is None:
            return msg("{member}: {spot}", member=self.member, spot=self.spot)
        line = self.column.place
        at = line.label if isinstance(line, Named) else msg("line {line}", line=line + 1)
        return msg("{member}: {spot} at {at}", member=self.member, spot=self.spot, at=at)


class Reason(Term):
    """The name, in lower case, is its `condition` in the JSON."""

    WEAK_AXIS = msg("a moment joint to a column's weak axis")
    SHAPE = msg("a beam or a column that is no I section with known dimensions")
    OPEN_BRACE = msg("a brace that is no hollow section with known dimensions")
    RESTRAINED_BRACE = msg("a buckling-restrained brace, whose ends its supplier sets")
    LINK = msg("diagonals that meet a link")
    ENTERED = msg("a joint whose properties were entered")
    DOG_BONE = msg("a base with a dog-bone")
    BRACED_CORNER = msg("a brace and a moment joint that meet")
    NEIGHBOUR = msg("a joint that shares its plates with one that is not designed")
    GROUND = msg("diagonals that meet the ground between two columns")
    TWO_APEXES = msg("diagonals that meet a midspan from above and from below")
    NO_BEAM = msg("a brace that ends where there is no beam")
    UNEQUAL_BEAMS = msg("beams whose depths differ by more than their column's")
    SHORT_BEAM = msg("a beam that is too short for its haunches")
    BEYOND_STOCK = msg("a joint for which no standard detail is strong enough or has room")
    LARGER_ABOVE = msg("a column that is larger than the one below it, or is turned")
    LONG_PIECE = msg("a member longer than Transport length, which needs a splice in its length")
    NOT_RIGID = msg("a joint that is less stiff than the analysis takes it to be")


class Actions(NamedTuple):
    """Magnitudes, which need not act together."""

    moment: float = 0.0  # kNm
    shear: float = 0.0  # kN
    tension: float = 0.0
    compression: float = 0.0
    weak_moment: float = 0.0
