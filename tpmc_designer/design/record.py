"""The design, with every step that a checker needs to follow it."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..errors import Remedy
from ..model.checks import CheckTable
from ..model.frame import Frame, Kind, Member
from ..text import Term, msg
from ..tpmc.closed_form import Pass
from ..tpmc.dissipation import Dissipation


class Reason(Term):
    """Why a member is no smaller, where no check says."""

    KEPT = msg("kept as given")
    LIGHTEST = msg("the lightest shape allowed")
    FEWER_SHAPES = msg("using fewer shapes, for at most 1% more steel")
    LINK = msg("its link: strength, rotation and uniform overstrength")
    CHEAPER = msg("the least cost with the joints")
    TARGET = msg("reaching the target ratio")


KEPT, LIGHTEST, FEWER_SHAPES = Reason.KEPT, Reason.LIGHTEST, Reason.FEWER_SHAPES


@dataclass(frozen=True, eq=False)
class ClosedForm:
    """The published procedure. `shortfalls` lists the members that no shape served; they have the largest."""

    frame: Frame
    sizing: tuple[CheckTable, ...]  # step a): what chose the beams, and the braces
    dissipation: Dissipation  # step c)
    passes: tuple[Pass, ...]
    governs: dict[Member, str]
    shortfalls: tuple[str, ...] = ()
    short_kinds: frozenset[Kind] = frozenset()  # of those members


@dataclass(frozen=True, eq=False)
class Design:
    frame: Frame
    closed_form: ClosedForm | None = None  # None where the closed form plays no part, or could not be run
    governs: dict[Member, str] = field(default_factory=dict)  # for every member, why it is no smaller
    notes: tuple[str, ...] = ()  # sentences for page one
    widened: dict[Kind, tuple[str, ...]] = field(default_factory=dict)  # families used beyond the default one
    rules: tuple[str, ...] = ()  # the rules of a buildable frame that it meets
    relaxed: tuple[str, ...] = ()  # and those that it breaks
    trials: int = 0  # frames that the search analysed
    obstacle: str = ""  # why no design was found, if this is only the nearest frame
    remedies: tuple[Remedy, ...] = ()

    @property
    def designed(self) -> bool:
        """Whether any member was chosen, and not kept."""
        return any(reason is not KEPT for reason in self.governs.values())

    @property
    def passes(self) -> tuple[Pass, ...]:
        return self.closed_form.passes if self.closed_form else ()

    @property
    def closed_form_mass(self) -> float | None:
        """kg; None when the closed form was not run, or found no shape for some member."""
        return self.closed_form.frame.steel_mass if self.closed_form and not self.closed_form.shortfalls else None
