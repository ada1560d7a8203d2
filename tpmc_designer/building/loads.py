"""From the loads on a building's floors and facades to those on its beams and columns, and to its masses.

A panel that spans both ways gives each beam a triangle or a trapezium. The beam takes the uniform load of equal midspan
moment. That weighs more, so the excess is taken off the heads of its columns: their loads and the reactions are exact.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model.combinations import Combinations
from ..model.floor_loads import loaded_storeys, parts_under_snow
from ..model.formula import Array
from ..model.plan import AXES, edges
from ..model.project import GRAVITY
from ..structure.loads import Gravity
from .framing import Framing

_LEAST_RADIUS = 1e-3  # m, of gyration: it stands for a floor that is entered with no rotary inertia


@dataclass(frozen=True, eq=False)
class Masses:
    """Of each floor."""

    mass: Array  # t
    centre: Array  # [floor, x or y], m
    inertia: Array  # about that centre, t m2

    @property
    def diagonal(self) -> Array:
        """Of the mass matrix: along x, along y, and in twist."""
        return np.concatenate([self.mass, self.mass, np.maximum(self.inertia, self.mass * _LEAST_RADIUS**2)])

    @property
    def radius(self) -> Array:
        """Of gyration, ls."""
        return np.sqrt(self.inertia / self.mass)


class FloorLoads:
    def __init__(self, framing: Framing) -> None:
        self.framing, self.building, plan = framing, framing.building, framing.plan
        panels = [(storey, panel) for storey, floor in enumerate(plan.floors) for panel in sorted(floor)]
        self._storey = np.array([storey for storey, _ in panels])
        self._place = np.array([panel for _, panel in panels])
        self._sides = np.array([plan.sides(panel) for _, panel in panels])
        self._middle = np.array([plan.point(panel) for _, panel in panels]) + self._sides / 2
        self._beams = np.array([[framing.beam_at(storey, span) for span in edges(panel)] for storey, panel in panels])
        self._storeys, self.combinations = loaded_storeys(self.building), Combinations.of(self.building)
        self.psi2, under_snow = np.array(self.combinations.seismic.shares), parts_under_snow(self.building)
        self._snow = self.entered("snow")[self._storey] * [panel in under_snow[storey] for storey, panel in panels]

    def entered(self, name: str) -> Array:
        """One attribute of every storey, as it is in force, with 0 for an empty one."""
        return np.array([getattr(storey, name) or 0.0 for storey in self._storeys], dtype=float)

    @cached_property
    def _widths(self) -> tuple[Array, Array]:
        """`[panel, edge]`: the width of floor that gives each beam its midspan moment, and the one that it carries."""
        span, across = self._sides[:, [0, 0, 1, 1]], self._sides[:, [1, 1, 0, 0]]
        way = self.building.setting("floor_span")
        if way in AXES:
            width = across / 2 * (np.array([0, 0, 1, 1]) != AXES.index(way))
            return width, width
        peak = np.minimum(span, across) / 2
        return peak * (1 - 4 / 3 * (peak / span) ** 2), peak * (1 - peak / span)

    def _of_panels(self, pressure: Array) -> Gravity:
        framing = self.framing
        bending, carried = (
            np.bincount(self._beams.ravel(), (pressure[:, None] * width).ravel(), len(framing.members["beam"]))
            for width in self._widths
        )
        return Gravity(bending, framing.on_heads(Gravity(carried - bending, np.zeros(len(framing.column_points)))))

    @cached_property
    def facade(self) -> Array:
        """kN/m on each beam."""
        framing = self.framing
        on_outline = np.bincount(self._beams.ravel(), minlength=len(framing.members["beam"])) == 1
        return on_outline * self.entered("facade")[framing.storey["beam"]]

    @cached_property
    def permanent(self) -> Gravity:
        floors = self._of_panels(self.entered("gk_area")[self._storey])
        return Gravity(floors.beams + self.facade, floors.columns)

    @cached_property
    def imposed(self) -> Gravity:
        return self._of_panels(self.entered("qk_area")[self._storey])

    @cached_property
    def non_structural(self) -> Gravity:
        """G2: all the permanent load but G1, the facade included. It is 0 where the two are not told apart."""
        structural = self._of_panels(self.entered("g1_area")[self._storey])
        return (self.permanent + structural.times(-1.0)).times(float(self.building.is_split))

    @cached_property
    def snow(self) -> Gravity:
        return self._of_panels(self._snow)

    @cached_property
    def patterns(self) -> Gravity:
        """The imposed load in each of its patterns (EN 1993-1-1 AB.2), which are the first axis.

        All; none; and each way: alternate bays, pairs of adjacent bays, and the two chequerboards in elevation.
        """
        pressure, loaded = self.entered("qk_area")[self._storey], [self._storey >= 0, self._storey < 0]
        for bay in self._place.T:
            loaded += [*(bay % 2 == k for k in range(2)), *(bay % 3 != k for k in range(3))]
            loaded += [(self._storey + bay) % 2 == k for k in range(2)]
        distinct = {(pattern * pressure).tobytes(): pattern * pressure for pattern in loaded}
        each = [self._of_panels(pattern) for pattern in distinct.values()]
        return Gravity(np.array([one.beams for one in each]), np.array([one.columns for one in each]))

    @cached_property
    def shares(self) -> Array:
        """For each column, its share of its floor's area."""
        areas = self.framing.on_heads(self._of_panels(np.ones(len(self._storey))))
        return areas / self.framing.by_storey("column", areas)[self.framing.storey["column"]]

    def masses(self, own_weight: Gravity) -> Masses:
        """From the loads of the seismic situation, unless entered. A floor with no load is taken as uniform."""
        framing, floors, area = self.framing, len(self.psi2), self._sides.prod(axis=1)
        pressure = (self.entered("gk_area") + self.psi2 * self.entered("qk_area"))[self._storey]
        pressure += self.combinations.seismic.snow * self._snow
        lengths, points = framing.lengths["beam"], framing.column_points
        storey = np.concatenate([self._storey, framing.storey["beam"], framing.storey["column"]])
        weight = np.concatenate([pressure * area, (self.facade + own_weight.beams) * lengths, own_weight.columns])
        at = np.vstack([self._middle, points[framing.beam_columns].mean(axis=0), points])
        spread = np.concatenate([(self._sides**2).sum(axis=1) / 12, lengths**2 / 12, np.zeros(len(points))])
        of_loads = np.bincount(storey, weight, floors) / GRAVITY
        weight[: len(area)] += area * (of_loads == 0)[self._storey]

        def mean(values: Array) -> Array:
            return np.bincount(storey, weight * values) / np.bincount(storey, weight)

        def given(name: str, otherwise: Array) -> Array:
            each = zip(self.building.storeys, otherwise, strict=True)
            return np.array([other if getattr(row, name) is None else getattr(row, name) for row, other in each])

        centre = np.column_stack([mean(values) for values in at.T])
        squared = mean(spread + ((at - centre[storey]) ** 2).sum(axis=1))
        mass = given("mass", of_loads)
        centre = np.column_stack([given("centre_x", centre[:, 0]), given("centre_y", centre[:, 1])])
        return Masses(mass, centre, given("inertia", mass * squared))
