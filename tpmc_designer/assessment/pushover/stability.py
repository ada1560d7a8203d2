"""The stability of columns under a pushover's forces: Eqs. 6.61 and 6.62 of EN 1993-1-1, point by point.

Those equations, with lateral-torsional buckling, fail nearly any column that holds its plastic moment. EN 1993-1-1
6.3.5.3 therefore lets a hinge form where the column is within its *stable length*, or is restrained. Such a column
is *held*: it cannot twist, and only flexural buckling is left to check.

Arrays are `[point, column]`.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ...analysis.structure import Structure
from ...analysis.thresholds import crossings
from ...codes import en1993_1_1
from ...codes.en1998_3 import HIGHEST_AXIAL_RATIO
from ...elements.members import Members
from ...model.formula import Array, Calculation
from ..actions.behaviour import provided
from ..actions.combinations import held_loads
from ..checks.beam_column import column_stability

NEGLIGIBLE_COMPRESSION = 0.04  # of the critical load (6.3.1.2(4))
_BETWEEN = np.linspace(0, 1, 17)[:, None]  # a step of the pushover is straight in the forces, but not in the equations


@lru_cache(maxsize=4)
def _from_eccentricity(structure: Structure) -> Array | float:
    """The stresses that the pinned beams' eccentric reactions add. The pushover's model has none."""
    loads = structure.layout.loads.seismic
    if structure.layout.graph.ends["beam"].fixed.all():
        return 0.0
    return held_loads(structure, loads)[0] - structure.held_gravity(loads)[0]


class EndForces(NamedTuple):
    axial: Array  # compression positive
    foot: Array
    head: Array

    @classmethod
    def of(cls, structure: Structure, stresses: Array) -> EndForces:
        """From a pushover's stresses."""
        t, stresses = structure.topology, stresses + _from_eccentricity(structure)
        return cls(stresses[..., t.axial], stresses[..., t.column_foot], stresses[..., t.column_head])

    @property
    def moment(self) -> Array:
        return np.maximum(np.abs(self.foot), np.abs(self.head))

    @property
    def psi(self) -> Array:
        """The smaller end moment over the larger."""
        return self.foot * self.head / np.maximum(self.moment**2, 1e-12)

    def at(self, points: Array) -> EndForces:
        """Each column's forces at a point of its own."""
        return EndForces(*(values[points, np.arange(values.shape[-1])] for values in self))


@dataclass(frozen=True, eq=False)
class ColumnStability:
    columns: Members
    hinging: Array  # bool, for each column: it opens a hinge before the frame is near collapse
    section_class: Array

    @cached_property
    def twisting(self) -> Array:
        """The columns that lateral-torsional buckling can reach: open shapes, bent about their strong axis."""
        return ~self.columns.weak & ~self.columns.hollow

    @cached_property
    def known(self) -> Array:
        """The columns whose sections have the data for these checks."""
        return np.array([not section.unknown for section in self.columns.sections])

    @cached_property
    def restrained(self) -> Array:
        return self.hinging & provided(self.columns.layout, "column_restraints")

    def stable_length(self, psi: Array | float) -> Array:
        c = self.columns
        return en1993_1_1.stable_length(np.sqrt(c.iz / c.area), c.highest_fy, psi)

    def stocky(self, forces: EndForces) -> Array:
        """Within the stable length. That rule is for compact sections with little axial force."""
        c = self.columns
        short = ~self.twisting | (c.length <= self.stable_length(forces.psi))
        return short & (forces.axial <= HIGHEST_AXIAL_RATIO * c.squash_load) & (self.section_class <= 2)

    def counted_moment(self, forces: EndForces, held: Array | bool) -> Array:
        """A hinge's hardening is left out; so is a held column's bending, if nothing amplifies it."""
        c, axial = self.columns, np.maximum(forces.axial, 0.0)
        amplified = axial > NEGLIGIBLE_COMPRESSION * c.euler_load
        return np.minimum(forces.moment, c.hinge_moment(axial)) * (amplified | ~np.asarray(held))

    def equations(self, forces: EndForces, held: Array | bool) -> tuple[Calculation, Calculation]:
        """6.61 and 6.62."""
        c, axial, moment = self.columns, np.maximum(forces.axial, 0.0), self.counted_moment(forces, held)
        sway = not c.layout.settings.second_order
        return column_stability(c, axial, moment, forces.psi, twists=~np.asarray(held), sway=sway)

    def utilisation(self, forces: EndForces, held: Array | bool) -> Array:
        return np.maximum(*(equation.value for equation in self.equations(forces, held)))

    def limits(self, roof: Array, path: EndForces) -> Array:
        """For each column, the roof sway at which it loses its stability; infinite if it does not.

        A stocky column that could hold a hinge can hold less, so it counts as held even if it stays elastic.
        """

        def excess(forces: EndForces) -> Array:
            return self.known * self.utilisation(forces, self.restrained | self.stocky(forces)) - 1

        beyond = excess(path) > 0
        if not beyond.any():
            return np.full(len(self.columns), np.inf)
        after = beyond.argmax(axis=0)
        before = np.maximum(after - 1, 0)
        step = (a + _BETWEEN * (b - a) for a, b in zip(path.at(before), path.at(after), strict=True))
        return crossings(roof[before] + _BETWEEN * (roof[after] - roof[before]), excess(EndForces(*step)))
