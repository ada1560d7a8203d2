"""A building's design, and why each member is as it is."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...design.record import KEPT
from ...errors import Remedy
from ...structure.names import Kind, Member
from ..layout import Steelwork


@dataclass(frozen=True, eq=False)
class BuildingDesign:
    steelwork: Steelwork
    governs: dict[Member, str]  # for every member, why it is no smaller
    notes: tuple[str, ...] = ()  # sentences for page one
    widened: dict[Kind, tuple[str, ...]] = field(default_factory=dict)  # families used beyond the default one
    rules: tuple[str, ...] = ()  # the rules of a buildable building that it meets
    trials: int = 0  # buildings that were analysed
    obstacle: str = ""  # why no design was found, if this is only the nearest building
    remedies: tuple[Remedy, ...] = ()

    @property
    def designed(self) -> bool:
        """Whether any member was chosen, and not kept."""
        return any(reason is not KEPT for reason in self.governs.values())
