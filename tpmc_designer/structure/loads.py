"""Gravity on the members."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .graph import Graph
from .names import Array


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

    def by_storey(self, graph: Graph, factors: Array) -> Gravity:
        """Times one factor for each storey."""
        return Gravity(self.beams * factors[graph.storey["beam"]], self.columns * factors[graph.storey["column"]])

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
    seismic: Gravity  # Gk + Psi2 Qk
    ultimate: Gravity  # Gamma G Gk + Gamma Q Qk
