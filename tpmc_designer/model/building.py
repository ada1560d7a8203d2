"""A whole building, as the user describes it: a grid, floors, and rows that say where the frames are."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..text import msg
from .job import Job, PlateResults, default_behaviour_factor, ductility_class_of
from .plain import PlainValues
from .plan import AXES, Plan
from .plan_schedule import Part, PlanEntry, plan_schedule
from .prices import Price
from .project import Hazard, JointRow, MemberRow, OwnSection, PlaceText, RecordFile, Source, SpectrumPoint, Storey
from .settings import Settings


@dataclass(frozen=True)
class GridLine(PlainValues):
    """One of `x` and `y` is given, in m. A line that stands at a `y` runs along x."""

    line: PlaceText
    x: float | None = None
    y: float | None = None


@dataclass(frozen=True)
class FrameRow(PlainValues):
    """A row of `Frames`. Its filled cells override earlier rows, for the spans that it names."""

    where: PlaceText | None = None  # A, B1-C1; None is all
    storeys: PlaceText | None = None
    joints: str | None = None  # rigid, RBS or pinned
    braces: str | None = None  # a pattern, with or without a section


@dataclass(frozen=True)
class Building(Job):
    """Columns and beams stand around each panel of a floor. All that `frames` does not name is pinned.

    A member is designed unless a row gives its section.
    """

    scope = "building"

    grid: tuple[GridLine, ...]
    storeys: tuple[Storey, ...]
    frames: tuple[FrameRow, ...] = ()
    settings: Settings = field(default_factory=Settings)
    member_rows: tuple[MemberRow, ...] = ()
    joint_rows: tuple[JointRow, ...] = ()
    hazard: tuple[Hazard, ...] = ()
    spectrum: tuple[SpectrumPoint, ...] = ()
    sections: tuple[OwnSection, ...] = ()
    records: tuple[RecordFile, ...] = ()
    source: Source | None = field(default=None, compare=False)
    unread: tuple[str, ...] = ()  # loads or structure in the workbook that were not read; any entry withholds a PASS
    prices: tuple[Price, ...] = ()
    plate_figures: PlateResults | None = field(default=None, compare=False, repr=False)  # the program fills it

    @property
    def name(self) -> str:
        return self.settings.name or (self.source.path.stem if self.source else str(msg("Untitled building")))

    @cached_property
    def plan(self) -> Plan:
        return Plan.of(self.grid, [storey.extent for storey in self.storeys])

    @cached_property
    def schedule(self) -> dict[Part, PlanEntry]:
        """Every member that exists, with all that the input says of it."""
        return plan_schedule(self)

    @property
    def designs_anything(self) -> bool:
        return any(entry.has_open_link or not entry.section for entry in self.schedule.values())

    def _along(self, axis: int) -> list[PlanEntry]:
        return [entry for part, entry in self.schedule.items() if part.kind != "column" and part.axis == axis]

    def system(self, axis: int) -> str:
        """Along x (0) or y (1): moment, braced or dual; or cantilever, where there is no frame."""
        entries = self._along(axis)
        braced = any(entry.pattern for entry in entries)
        if any(entry.takes_moment for entry in entries):
            return "dual" if braced else "moment"
        return "braced" if braced else "cantilever"

    @property
    def braced(self) -> bool:
        return any(entry.pattern for entry in self.schedule.values())

    @property
    def has_moment_system(self) -> bool:
        return "moment" in (self.system(0), self.system(1))

    def entered_behaviour_factor(self, axis: int) -> float | None:
        return getattr(self.settings, f"behaviour_factor_{AXES[axis]}") or self.settings.behaviour_factor

    def _behaviour_factor(self, axis: int, ductility: str | None) -> float:
        patterns = {entry.pattern for entry in self._along(axis) if entry.pattern}
        return self.entered_behaviour_factor(axis) or default_behaviour_factor(self.system(axis), patterns, ductility)

    def behaviour_factor(self, axis: int) -> float:
        """As entered, or else that of the direction's system, before any reduction for irregularity."""
        return self._behaviour_factor(axis, self.setting("ductility_class"))

    def _default_behaviour_factor(self) -> None:
        """Each direction has its own."""

    def _default_ductility_class(self) -> str:
        """The class that the highest entered q needs. Otherwise the lower of the two systems' own."""
        entered = [q for axis in (0, 1) if (q := self.entered_behaviour_factor(axis))]
        if len(entered) == 2 or any(ductility_class_of(q) == "DCH" for q in entered):
            return ductility_class_of(max(entered))
        return "DCM" if entered else ductility_class_of(min(self._behaviour_factor(axis, None) for axis in (0, 1)))

    def setting(self, name: str) -> Any:
        if name in ("behaviour_factor_x", "behaviour_factor_y"):
            return self.behaviour_factor(AXES.index(name[-1]))
        return super().setting(name)
