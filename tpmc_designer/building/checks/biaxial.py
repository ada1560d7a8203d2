"""A column under axial force and bending about both its axes, by EN 1993-1-1 6.2.9 and 6.3.3.

With one moment zero, each check gives what `BeamColumn` gives for the other.
"""

from __future__ import annotations

from functools import reduce
from typing import Any

import numpy as np

from ...assessment.checks.beam_column import BeamColumn, bending_modulus, either, resistance_with_shear, value_of
from ...codes import en1993_1_1
from ...elements.members import Members
from ...model.formula import Array, Calculation, choose

Columns = tuple[Members, Members]
"""The same columns, in bending about their strong axis and about their weak one."""

_FAR_BEYOND = 2.0  # near the squash load the sum of powers grows without bound, and tells no more
_LEAST_RESISTANCE = 1e-3  # of the plastic moment: it keeps a crushed column's utilisation finite


def worst(*each: Calculation) -> Calculation:
    """For each member, the calculation with the highest value."""
    return reduce(lambda one, other: choose(one.value >= other.value, one, other), each)


class BiaxialColumn:
    """Forces are magnitudes, as arrays or calculations. Pairs are about y, then about z."""

    def __init__(self, columns: Columns, axial: Any, moments: tuple[Any, Any]) -> None:
        strong, weak = columns
        self.axial, self.moments = axial, moments
        each = [own.section_class(value_of(axial), value_of(m)) for own, m in zip(columns, moments, strict=True)]
        mainly_weak = value_of(moments[1]) / weak.plastic_moment > value_of(moments[0]) / strong.plastic_moment
        self.section_class: Array = np.where(strong.hollow | mainly_weak, np.maximum(*each), each[0])
        self.planes = [
            BeamColumn(own, axial, moment, section_class=self.section_class)
            for own, moment in zip(columns, moments, strict=True)
        ]

    def section(self, shears: tuple[Any, Any] = (0.0, 0.0)) -> Calculation:
        """The worst of bending about each axis alone, and about both."""
        strong, plastic = self.planes[0].members, self.planes[0].plastic
        given: dict[str, Any] = self.planes[0].given | dict(zip(("M_y_Ed", "M_z_Ed"), self.moments, strict=True))
        for axis, plane, shear in zip("yz", self.planes, shears, strict=True):
            own = plane.members
            given[f"M_{axis}_Rd"] = bending = resistance_with_shear(own, plane.given, shear).value
            left = own.reduced_moment(value_of(self.axial)).value / own.plastic_moment
            given[f"M_N_{axis}_Rd"] = bending * np.maximum(left, _LEAST_RESISTANCE)
        n = value_of(self.axial) / strong.squash_load
        beta = either(
            strong.hollow, lambda: en1993_1_1.biaxial_exponent_box(n=n), lambda: en1993_1_1.biaxial_exponent(n=n)
        )
        beta = choose(~strong.round, beta, 2.0) if strong.round.any() else beta
        both = either(
            plastic,
            lambda: en1993_1_1.biaxial_bending(**given, alpha_M=np.where(strong.hollow, beta.value, 2.0), beta=beta),
            lambda: en1993_1_1.biaxial_bending_elastic(**given),
        )
        alone = worst(*(plane.section(shear) for plane, shear in zip(self.planes, shears, strict=True)))
        crushed = (alone.value > 1) & (both.value > _FAR_BEYOND * alone.value)
        return choose((alone.value >= both.value) | crushed, alone, both)

    def stability(
        self, psi: tuple[Array, Array], twists: Any = True, sway: tuple[Any, Any] = (False, False)
    ) -> tuple[Calculation, Calculation]:
        """Eqs. 6.61 and 6.62, with Annex B. `psi` is the smaller over the larger end moment."""
        strong, weak = self.planes
        about_y, about_z = strong.interaction(psi[0], twists, sway[0]), weak.interaction(psi[1], False, sway[1])
        modulus = bending_modulus(weak.members, self.section_class)
        given = about_y | {name: about_z[name] for name in ("k_yz", "k_zz")}
        given |= {"M_y_Ed": self.moments[0], "M_z_Ed": self.moments[1]}
        given["M_z_Rd"] = en1993_1_1.weak_axis_resistance(**weak.given, W_z=modulus)
        first, second = (en1993_1_1.beam_column_biaxial[axis](**given) for axis in "yz")
        return first, second
