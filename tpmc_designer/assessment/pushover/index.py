"""The risk index: the share of the site's earthquake at which the first part fails, by whatever mechanism.

Every ratio is one of ground accelerations, with the spectrum's shape held.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ...elements.sites import Site
from ...model.checks import CheckTable, Joint, Subject
from ...model.frame import Member
from ...text import Term, msg
from ..notes.joint_names import joint_named

_TOLERANCE = 1e-6  # of a ratio that is found by trial
_MOST_TRIALS = 60


class Mechanism(Term):
    """A way to fail. Its name in lower case is its id in the JSON. Each `brittle.Failure` is here by the same name."""

    BEAM_BENDING = msg("Bending of beams")
    COLUMN_BENDING = msg("Bending of columns")
    JOINT = msg("Rotation of joints")
    BASE = msg("Rotation of bases")
    BRACE_TENSION = msg("Braces in tension")
    BRACE_COMPRESSION = msg("Braces in compression")
    CORE = msg("Cores of restrained braces")
    LINK = msg("Rotation of links")
    DIAGONAL = msg("Diagonals under links")
    NET_SECTION = msg("Net sections of braces")
    CONNECTION = msg("Brace connections")
    PANEL = msg("Web panels")
    SHEAR = msg("Shear of members")
    STRUT = msg("Beams as struts")
    COLUMN_BUCKLING = msg("Buckling of columns")
    STRENGTH_LOSS = msg("Loss of lateral strength")
    REACH = msg("Collapse before 1.5 times the target")
    SECOND_ORDER = msg("Second-order index")

    @property
    def id(self) -> str:
        return self.name.lower()

    @property
    def is_ductile(self) -> bool:
        """Whether a deformation sets its limit. Else a force does, or the stability of the whole."""
        return self in _DUCTILE


_DUCTILE = (
    Mechanism.BEAM_BENDING, Mechanism.COLUMN_BENDING, Mechanism.JOINT, Mechanism.BASE, Mechanism.BRACE_TENSION,
    Mechanism.BRACE_COMPRESSION, Mechanism.CORE, Mechanism.LINK,
)  # fmt: skip


class PartRatio(NamedTuple):
    """The share of the earthquake at which one part fails by one mechanism.

    The `part` is a `Member`; the `Site` of a joint or a base; the `Joint` of a web panel; a storey; or None for the
    structure as a whole. A mechanism that is not `reached` before the curves end has no part, and their ratio.
    """

    mechanism: Mechanism
    part: Subject | Site | None
    ratio: float
    state: str  # the key of the limit state
    pushover: str = ""  # the name of the one that gives it
    reached: bool = True

    @property
    def member(self) -> str:
        """The part in words."""
        if self.part is None:
            return msg("the structure as a whole") if self.reached else msg("none before the curves end")
        return joint_named(self.part) if isinstance(self.part, Site) else str(self.part)

    @property
    def owner(self) -> Member | None:
        """The member that the part belongs to. A web panel's is the column under it, as its view names it."""
        if isinstance(self.part, Joint):
            return Member("column", *self.part)
        member = self.part.member if isinstance(self.part, Site) else self.part
        return member if isinstance(member, Member) else None


def least_first(rows: Iterable[PartRatio]) -> list[PartRatio]:
    return sorted(rows, key=lambda row: (row.ratio, not row.reached))


def least_of_each(rows: Iterable[PartRatio], key: Callable[[PartRatio], object]) -> tuple[PartRatio, ...]:
    """The least first."""
    found: dict[object, PartRatio] = {}
    for row in least_first(rows):
        found.setdefault(key(row), row)
    return tuple(found.values())


@dataclass(frozen=True)
class RiskIndex:
    """`by_state` has a row for each mechanism at each limit state that it is taken at, the least first."""

    by_state: tuple[PartRatio, ...]
    target: float

    @property
    def mechanisms(self) -> tuple[PartRatio, ...]:
        """Each at its worst limit state."""
        return least_of_each(self.by_state, lambda row: row.mechanism)

    @property
    def governing(self) -> PartRatio:
        return self.by_state[0]

    @property
    def ratio(self) -> float:
        return self.governing.ratio

    @property
    def passed(self) -> bool:
        return self.meets(self.ratio)

    def meets(self, ratio: float) -> bool:
        return ratio > 0 and round(self.target / ratio, 9) <= 1

    def at(self, state: str) -> RiskIndex:
        return RiskIndex(tuple(row for row in self.by_state if row.state == state), self.target)


def first_failing(table: Callable[[float], CheckTable], highest: float) -> tuple[float, Subject] | None:
    """The share of the earthquake beyond which a check fails, and its subject; None if it passes at `highest`.

    It is found by false position, in the Illinois form.
    """

    def excess(found: CheckTable) -> float:
        return min(float(found.utilisation.max()), 1e3) - 1

    low, high = 0.0, highest * (1 - _TOLERANCE)
    if (failing := table(high)).passed:
        return None
    below, above, last = excess(table(low)), excess(failing), 0
    for _ in range(_MOST_TRIALS):
        if below >= 0 or high - low <= _TOLERANCE * high:
            break
        share = low + (high - low) * below / (below - above)
        if (found := table(share)).passed:
            low, below, above, last = share, excess(found), above / 2 if last < 0 else above, -1
        else:
            high, above, below, last, failing = share, excess(found), below / 2 if last > 0 else below, 1, found
    return low, failing.governing.subject
