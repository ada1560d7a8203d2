"""Everything the user asks for. A `Project` comes from a workbook or is built in code."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from ..sections import Catalogue, Section, i_section
from .settings import Settings

GRAVITY = 9.81  # m/s2
DESIGN_BRACE = "X"

Names = tuple[tuple[str | None, ...], ...]
"""Section names as `[storey][bay or line]`, bottom storey first. An empty grid is a grid of empty cells."""


@dataclass(frozen=True)
class Storey:
    height: float  # m
    gk: float  # kN/m
    qk: float  # kN/m
    force: float | None = None  # kN
    mass: float | None = None  # t
    leaning_load: float = 0.0  # kN


@dataclass(frozen=True)
class BeamLoad:
    """Overrides the load on one beam. Storey and bay count from 1."""

    storey: int
    bay: int
    gk: float
    qk: float


@dataclass(frozen=True)
class Hazard:
    limit_state: str  # FO, O, LS or NC
    return_period: float | None = None  # years
    ag: float | None = None  # g
    f0: float | None = None
    tc_star: float | None = None  # s


@dataclass(frozen=True)
class OwnSection:
    """The user's own I shape, in millimetres."""

    name: str
    h: float
    b: float
    tw: float
    tf: float
    r: float = 0.0
    family: str = ""

    def section(self) -> Section:
        return i_section(self.name, self.h, self.b, self.tw, self.tf, self.r, self.family)


@dataclass(frozen=True)
class RecordFile:
    file: str  # relative to the workbook
    units: str | None = None
    scale: float = 1.0
    dt: float | None = None  # s


@dataclass(frozen=True)
class Source:
    """The workbook that a project was read from."""

    path: Path
    sha256: str
    notes: tuple[str, ...] = ()  # what the reader converted or passed over; the results repeat them as warnings


@dataclass(frozen=True)
class Project:
    """An empty member cell means "design it"; a name means "keep it". In `braces`, `X` is a pair to design."""

    storeys: tuple[Storey, ...]
    spans: tuple[float, ...]
    settings: Settings = field(default_factory=Settings)
    beams: Names = ()
    columns: Names = ()
    braces: Names = ()
    beam_loads: tuple[BeamLoad, ...] = ()
    hazard: tuple[Hazard, ...] = ()
    sections: tuple[OwnSection, ...] = ()
    records: tuple[RecordFile, ...] = ()
    source: Source | None = field(default=None, compare=False)

    @property
    def name(self) -> str:
        return self.settings.name or (self.source.path.stem if self.source else "Untitled frame")

    @property
    def braced(self) -> bool:
        return any(any(row) for row in self.braces)

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue(own.section() for own in self.sections)

    def grid(self, kind: str) -> Names:
        """The `beams`, `columns` or `braces` grid at its full size."""
        width = len(self.spans) + (kind == "columns")
        rows = getattr(self, kind) or ((None,) * width,) * len(self.storeys)
        return tuple(tuple(name or None for name in row) for row in rows)

    def setting(self, name: str) -> Any:
        """The value in force, with the defaults that depend on the code or the structural system resolved."""
        if name == "name":
            return self.name
        value = getattr(self.settings, name)
        if value is not None:
            return value
        if name == "behaviour_factor":
            return 4.0 if self.braced else 6.0
        return 1.05 if self.settings.code == "NTC2018" else 1.0

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "catalogue"}
