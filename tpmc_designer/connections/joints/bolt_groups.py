"""A rectangular group of bolts under shear, axial force and a moment in its plane."""

from __future__ import annotations

from typing import NamedTuple

from ...codes import joint_guides
from ...model.formula import Calculation


class Group(NamedTuple):
    """`along` and `across` count the bolts along the member and across it."""

    along: int
    across: int
    along_pitch: float
    across_pitch: float

    @property
    def bolts(self) -> int:
        return self.along * self.across

    @property
    def length(self) -> float:
        return (self.along - 1) * self.along_pitch

    @property
    def breadth(self) -> float:
        return (self.across - 1) * self.across_pitch

    @property
    def pitches(self) -> tuple[float, float]:
        """0 where there is one bolt only."""
        return self.along_pitch * (self.along > 1), self.across_pitch * (self.across > 1)

    @property
    def places(self) -> list[tuple[float, float]]:
        """From the first bolt."""
        return [(i * self.along_pitch, k * self.across_pitch) for i in range(self.along) for k in range(self.across)]

    def worst_bolt(self, axial: float, shear: float, moment: float) -> dict[str, Calculation]:
        """Its forces along the member and across it, by the elastic method."""
        spread = (self.along**2 - 1) * self.along_pitch**2 + (self.across**2 - 1) * self.across_pitch**2
        given = {"n_b": self.bolts, "I_b": self.bolts * spread / 12, "x_b": self.length / 2, "z_b": self.breadth / 2}
        given |= {"N_Ed": axial, "V_Ed": shear, "M_Ed": moment}
        return {"F_x_Ed": joint_guides.force_along(**given), "F_z_Ed": joint_guides.force_across(**given)}
