"""Gravity on the members."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from .graph import Graph
from .names import Array, Kind


def from_top(values: Array) -> Array:
    """For each storey, the sum over that storey and all above it."""
    return np.cumsum(values[::-1], axis=0)[::-1]


@dataclass(frozen=True, eq=False)
class Gravity:
    """One load case or combination, on the frame itself. Downwards is positive. Leading axes are load cases."""

    beams: Array  # along each beam, kN/m
    columns: Array  # at each column's head, kN

    def __add__(self, other: Gravity) -> Gravity:
        return Gravity(self.beams + other.beams, self.columns + other.columns)

    def times(self, factor: float) -> Gravity:
        return Gravity(self.beams * factor, self.columns * factor)

    def by_floor(self, floors: Mapping[Kind, Array], factors: Array) -> Gravity:
        """Times one factor for each floor. `floors` has that of each beam and each column."""
        return Gravity(self.beams * factors[floors["beam"]], self.columns * factors[floors["column"]])

    def at_least(self, other: Gravity) -> Gravity:
        return Gravity(np.maximum(self.beams, other.beams), np.maximum(self.columns, other.columns))

    def on_floors(self, graph: Graph) -> Array:
        """kN on each floor."""
        return graph.by_storey("beam", self.beams * graph.lengths["beam"]) + graph.by_storey("column", self.columns)

    def on_heads(self, graph: Graph) -> Array:
        """kN at each column's head, with the beams simply supported."""
        half = self.beams * graph.lengths["beam"] / 2
        return graph.at_heads(half, half) + self.columns


@dataclass(frozen=True, eq=False)
class Loads:
    permanent: Gravity
    imposed: Gravity
    seismic: Gravity  # Gk + Psi2 Qk, with the snow's share
    ultimate: Gravity  # on each member, the most of the gravity combinations
    service: Gravity  # and of the characteristic ones
    non_structural: Gravity  # G2, which is a part of the permanent load
    snow: Gravity

    @property
    def cases(self) -> tuple[Gravity, Gravity, Gravity, Gravity]:
        """Those from which every combination is made."""
        return self.permanent, self.imposed, self.non_structural, self.snow

    @property
    def structural(self) -> Gravity:
        """G1; or the whole permanent load, where it is not split."""
        return self.permanent + self.non_structural.times(-1.0)
