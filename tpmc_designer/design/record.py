"""The design, with every step that a checker needs to follow it."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..model.checks import CheckTable
from ..model.frame import Frame, Member
from ..tpmc.closed_form import Pass
from ..tpmc.dissipation import Dissipation

KEPT = "kept as given"


@dataclass(frozen=True, eq=False)
class ClosedForm:
    """The published procedure. `shortfalls` lists the members that no shape served; they have the largest."""

    frame: Frame
    sizing: tuple[CheckTable, ...]  # step a): what chose the beams, and the braces
    dissipation: Dissipation  # step c)
    passes: tuple[Pass, ...]
    governs: dict[Member, str]
    shortfalls: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Design:
    frame: Frame
    closed_form: ClosedForm | None = None  # None when every member was kept
    governs: dict[Member, str] = field(default_factory=dict)  # for every member, why it is no smaller

    @property
    def passes(self) -> tuple[Pass, ...]:
        return self.closed_form.passes if self.closed_form else ()

    @property
    def closed_form_mass(self) -> float | None:
        """kg; None when the closed form was not run, or found no shape for some member."""
        return self.closed_form.frame.steel_mass if self.closed_form and not self.closed_form.shortfalls else None
