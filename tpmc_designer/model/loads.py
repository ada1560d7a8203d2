"""Gravity on the frame, and how a project's line loads, area loads and column loads add up to it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .formula import Array
from .project import Project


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
class Gravity:
    """One load case or combination, on the frame itself. Downwards is positive."""

    beams: Array  # [storey, bay], kN/m
    columns: Array  # [storey, line], kN at each column's head

    def __add__(self, other: Gravity) -> Gravity:
        return Gravity(self.beams + other.beams, self.columns + other.columns)

    def times(self, factor: Array | float) -> Gravity:
        """By one factor, or by one for each storey."""
        each = np.reshape(factor, (-1, 1))
        return Gravity(self.beams * each, self.columns * each)

    def at_least(self, other: Gravity) -> Gravity:
        return Gravity(np.maximum(self.beams, other.beams), np.maximum(self.columns, other.columns))

    def on_floors(self, spans: Array) -> Array:
        """kN on each floor."""
        return self.beams @ spans + self.columns.sum(axis=1)

    def on_joints(self, spans: Array) -> Array:
        """kN at each column's head, with the beams simply supported."""
        half = self.beams * spans / 2
        return to_lines(half, half) + self.columns


def each_storey(project: Project, name: str) -> Array:
    """One attribute of every storey, with 0 for an empty one."""
    return np.array([getattr(storey, name) or 0.0 for storey in project.storeys], dtype=float)


def psi2_of(project: Project) -> Array:
    return np.array([project.settings.psi2 if s.psi2 is None else s.psi2 for s in project.storeys], dtype=float)


def load_case(project: Project, name: str) -> Gravity:
    """`gk` or `qk`. Line loads add to area loads; a row of `Beam loads` replaces both on its beam."""
    width, bays = project.settings.tributary_width or 0.0, len(project.spans)
    beams = np.outer(each_storey(project, name) + width * each_storey(project, f"{name}_area"), np.ones(bays))
    for load in project.beam_loads:
        beams[int(load.storey) - 1, int(load.bay) - 1] = getattr(load, name)
    columns = np.zeros((len(beams), bays + 1))
    for point in project.column_loads:
        columns[int(point.storey) - 1, int(point.line) - 1] += getattr(point, name) or 0.0
    return Gravity(beams, columns)


def leaning_areas(project: Project) -> Array:
    """m2 of each floor that this frame stabilises but does not carry: its share, less its tributary strip."""
    strip = (project.settings.tributary_width or 0.0) * sum(project.spans)
    return np.maximum(each_storey(project, "floor_area") / project.settings.frames - strip, 0.0)


def leaning_cases(project: Project) -> Array:
    """`[permanent or imposed, floor]`: kN on the floor area that leans on the frame."""
    return np.array([each_storey(project, "gk_area"), each_storey(project, "qk_area")]) * leaning_areas(project)


def leaning_loads(project: Project) -> Array:
    """kN on each floor, in the seismic situation."""
    permanent, imposed = leaning_cases(project)
    return each_storey(project, "leaning_load") + permanent + psi2_of(project) * imposed
