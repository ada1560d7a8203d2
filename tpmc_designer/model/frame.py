"""The frame that gets analysed: a grid with its loads (`Layout`), and sections on it (`Frame`).

Arrays are `[storey, bay or line]`, bottom storey first, counted from 0. Only labels count from 1.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ..sections import Section
from .formula import Array
from .project import GRAVITY, Project
from .settings import Settings

Kind = Literal["beam", "column", "brace"]
KINDS: tuple[Kind, ...] = ("beam", "column", "brace")


class Member(NamedTuple):
    """A beam, a column or a pair of braces. `place` is the bay, or the column line."""

    kind: Kind
    storey: int
    place: int

    def __str__(self) -> str:
        word = "line" if self.kind == "column" else "bay"
        return f"{self.kind} storey {self.storey + 1}, {word} {self.place + 1}"


def from_top(values: Array) -> Array:
    """For each storey, the sum over that storey and all above it."""
    return np.cumsum(values[::-1], axis=0)[::-1]


def to_lines(left: Array, right: Array) -> Array:
    """Gather values at the left and right end of each bay on to the column lines (the last axis)."""
    total = np.zeros((*left.shape[:-1], left.shape[-1] + 1))
    total[..., :-1] += left
    total[..., 1:] += right
    return total


@dataclass(frozen=True, eq=False)
class Layout:
    """Geometry, gravity loads, masses and settings: all that is known before any section is chosen."""

    heights: Array
    spans: Array
    gk: Array
    qk: Array
    leaning: Array
    masses: Array
    braced_bays: Array  # bool
    settings: Settings
    gamma_m0: float
    gamma_m1: float
    behaviour_factor: float

    @classmethod
    def of(cls, project: Project) -> Layout:
        def each_storey(name: str) -> Array:
            return np.array([getattr(storey, name) or 0.0 for storey in project.storeys], dtype=float)

        spans, leaning = np.array(project.spans, dtype=float), each_storey("leaning_load")
        gk, qk = (np.outer(each_storey(name), np.ones(len(spans))) for name in ("gk", "qk"))
        for load in project.beam_loads:
            gk[load.storey - 1, load.bay - 1], qk[load.storey - 1, load.bay - 1] = load.gk, load.qk
        given = each_storey("mass")
        masses = np.where(given > 0, given, ((gk + project.settings.psi2 * qk) @ spans + leaning) / GRAVITY)
        braced = np.array([[name is not None for name in row] for row in project.grid("braces")])
        factors = (project.setting(name) for name in ("gamma_m0", "gamma_m1", "behaviour_factor"))
        return cls(each_storey("height"), spans, gk, qk, leaning, masses, braced, project.settings, *factors)

    @property
    def storeys(self) -> int:
        return len(self.heights)

    @property
    def bays(self) -> int:
        return len(self.spans)

    @property
    def lines(self) -> int:
        return len(self.spans) + 1

    @cached_property
    def braced(self) -> bool:
        return bool(self.braced_bays.any())

    @cached_property
    def levels(self) -> Array:
        """Height of each floor above the base."""
        return np.cumsum(self.heights)

    @property
    def height(self) -> float:
        return float(self.levels[-1])

    @property
    def design_sway(self) -> float:
        return self.settings.plastic_rotation * self.height

    @cached_property
    def seismic_load(self) -> Array:
        """Gk + Psi2 Qk on each beam, kN/m."""
        return self.gk + self.settings.psi2 * self.qk

    @cached_property
    def ultimate_load(self) -> Array:
        """The gravity combination's load on each beam, kN/m."""
        return self.settings.gamma_g * self.gk + self.settings.gamma_q * self.qk

    @cached_property
    def floor_weights(self) -> Array:
        """Seismic-situation gravity on each floor, leaning load included, kN."""
        return self.seismic_load @ self.spans + self.leaning

    @cached_property
    def p_delta_loads(self) -> Array:
        """The gravity at and above each storey that acts on its drift: none when `Second order` is off."""
        return from_top(self.floor_weights) * self.settings.second_order

    def members(self, kind: Kind) -> tuple[Member, ...]:
        """Storey by storey, left to right: the order of every flat array of that kind."""
        return self._members[kind]

    @cached_property
    def _members(self) -> dict[Kind, tuple[Member, ...]]:
        present = np.ones((self.storeys, self.bays)), np.ones((self.storeys, self.lines)), self.braced_bays
        return {
            kind: tuple(Member(kind, storey, place) for storey, place in np.argwhere(mask).tolist())
            for kind, mask in zip(KINDS, present, strict=True)
        }

    def length(self, member: Member) -> float:
        height = 0.0 if member.kind == "beam" else self.heights[member.storey]
        span = 0.0 if member.kind == "column" else self.spans[member.place]
        return float(np.hypot(height, span))

    def lengths(self, kind: Kind) -> Array:
        return self._lengths[kind]

    @cached_property
    def _lengths(self) -> dict[Kind, Array]:
        return {kind: np.array([self.length(member) for member in self.members(kind)]) for kind in KINDS}


@dataclass(frozen=True, eq=False)
class Frame:
    """A layout with a section on every member. `dog_bones` is each base's plastic moment over its column's."""

    layout: Layout
    beams: tuple[tuple[Section, ...], ...]
    columns: tuple[tuple[Section, ...], ...]
    braces: tuple[tuple[Section | None, ...], ...]
    dog_bones: tuple[float, ...] = ()

    @classmethod
    def of(cls, layout: Layout, sections: dict[Member, Section]) -> Frame:
        beams, columns = ([sections[member] for member in layout.members(kind)] for kind in KINDS[:2])
        braces: list[Section | None] = [None] * len(beams)
        for member in layout.members("brace"):
            braces[member.storey * layout.bays + member.place] = sections[member]

        def rows(flat: list, width: int) -> tuple:
            return tuple(tuple(flat[start : start + width]) for start in range(0, len(flat), width))

        return cls(layout, rows(beams, layout.bays), rows(columns, layout.lines), rows(braces, layout.bays))

    def section(self, member: Member) -> Section:
        return getattr(self, member.kind + "s")[member.storey][member.place]

    def sections(self, kind: Kind) -> list[Section]:
        """In the order of `layout.members(kind)`."""
        return [section for row in getattr(self, kind + "s") for section in row if section]

    def items(self) -> Iterator[tuple[Member, Section]]:
        for kind in KINDS:
            yield from zip(self.layout.members(kind), self.sections(kind), strict=True)

    def names(self, kind: Kind) -> tuple[tuple[str | None, ...], ...]:
        return tuple(tuple(s.name if s else None for s in row) for row in getattr(self, kind + "s"))

    def mass_of(self, kind: Kind) -> float:
        """kg of steel, on centre-line lengths. A braced bay has two diagonals."""
        mass = self.layout.lengths(kind) @ np.array([section.mass for section in self.sections(kind)])
        return float(mass) * (2 if kind == "brace" else 1)

    @property
    def steel_mass(self) -> float:
        return sum(self.mass_of(kind) for kind in KINDS)

    @cached_property
    def symmetric(self) -> bool:
        """Whether the frame is its own mirror image, so that one sway direction tells of both."""
        layout = self.layout
        rows = (layout.spans.tolist(), *layout.seismic_load.tolist(), *self.beams, *self.columns, *self.braces)
        return all(row == row[::-1] for row in rows) and bool(np.allclose(self.dog_bones, self.dog_bones[::-1]))


def filled(project: Project, frame: Frame) -> Project:
    """The project with the frame's sections in every member cell."""
    braces = frame.names("brace") if project.braced else ()
    return replace(project, beams=frame.names("beam"), columns=frame.names("column"), braces=braces)
