"""Strength and stiffness of many members at once, as arrays."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ..codes import en1993
from ..model.formula import Array, Calculation, choose
from ..model.frame import Frame, Kind, Layout
from ..sections import Section


@lru_cache(maxsize=4096)
def _row(section: Section, grade: str) -> Array:
    s = section
    fy = en1993.yield_strength(grade, max(s.tf, s.tw))
    curves = (*en1993.buckling_curves(s, grade), en1993.lateral_torsional_curve(s))
    return np.array(
        [
            *(s.h, s.b, s.tw, s.tf, s.r, s.area, s.iy, s.iz, s.wpl_y, s.wel_y, s.wel_z, s.wpl_z, s.it, s.iw),
            *(fy, en1993.shear_area(s), *(en1993.IMPERFECTION[curve] for curve in curves)),
            *(en1993.flange_class(s.b, s.tw, s.tf, s.r, fy), en1993.compression_class(s, fy)),
        ]
    )


class Members:
    """One entry for each section, at the given length. Resistances use fy / (Gamma M0 x Confidence factor)."""

    def __init__(self, layout: Layout, sections: Sequence[Section], lengths: Array | float) -> None:
        self.layout, self.sections = layout, sections
        table = np.array([_row(section, layout.settings.steel_grade) for section in sections]).reshape(-1, 21).T
        self.h, self.b, self.tw, self.tf, self.r, self.area, self.iy, self.iz = table[:8]
        self.wpl, self.wel, self.wel_z, self.wpl_z, self.it, self.iw, self.fy, shear_area = table[8:16]
        self.flange_class, self.compression_class = table[19:].astype(int)
        self.length = lengths * np.ones(len(sections))
        self.symbols: dict[str, Any] = {
            "A": self.area, "A_v": shear_area, "b": self.b, "t_f": self.tf, "t_w": self.tw, "h_w": self.h - 2 * self.tf,
            "I_y": self.iy, "I_z": self.iz, "I_t": self.it, "I_w": self.iw, "W_pl": self.wpl, "L": self.length,
            "f_y": self.fy, "alpha_y": table[16], "alpha_z": table[17], "alpha_LT": table[18],
            "gamma_M0": layout.gamma_m0, "gamma_M1": layout.gamma_m1, "CF": layout.settings.confidence_factor,
        }  # fmt: skip
        for formula in (en1993.design_strength, en1993.plastic_moment, en1993.squash_load, en1993.web_share):
            self.symbols[formula.symbol] = formula(**self.symbols)
        self.fd: Array = self.symbols["f_d"].value
        self.plastic_moment: Array = self.symbols["M_pl_Rd"].value
        self.squash_load: Array = self.symbols["N_pl_Rd"].value
        self.web_share: Array = self.symbols["a"].value

    def __len__(self) -> int:
        return len(self.sections)

    @cached_property
    def shear_resistance(self) -> Calculation:
        return en1993.shear_resistance(**self.symbols)

    def reduced_moment(self, axial: Any) -> Calculation:
        return en1993.reduced_moment(**self.symbols, N_Ed=np.abs(axial))

    def hinge_moment(self, axial: Any) -> Array:
        """The plastic moment of the analysis model: reduced only when `Axial interaction` is on."""
        return self.reduced_moment(axial).value if self.layout.settings.axial_interaction else self.plastic_moment

    def section_class(self, compression: Any, moment: Any) -> Array:
        """Class of an I shape under axial force and strong-axis bending."""
        web = self.h - 2 * self.tf - 2 * self.r
        return np.maximum(
            self.flange_class, en1993.web_class(web, self.tw, self.area, self.iy, self.fy, compression, moment)
        )

    def effective(self, section_class: Array) -> Members:
        """For member checks: where the class is 4, the area is that left by a web buckling in uniform compression."""
        slender = (section_class == 4) & (self.flange_class < 4)
        if not slender.any():
            return self
        given = self.symbols | {"c": self.h - 2 * self.tf - 2 * self.r, "A_gross": self.area}
        area = en1993.effective_area(**given, lambda_bar_p=en1993.plate_slenderness(**given))
        twin = copy.copy(self)
        twin.symbols = self.symbols | {"A": choose(slender, area, self.area)}
        twin.symbols["N_pl_Rd"] = en1993.squash_load(**twin.symbols)
        return twin

    def buckling(self, axis: str, length_factor: float = 1.0) -> tuple[Calculation, Calculation]:
        """Slenderness and flexural buckling resistance."""
        return en1993.flexural_buckling(axis, **self.symbols, L_cr=length_factor * self.length)

    @cached_property
    def buckling_load(self) -> Array:
        """The lower of the two axes' resistances, on the member's own length."""
        compressed = self.effective(self.compression_class)
        return np.minimum(compressed.buckling("y")[1].value, compressed.buckling("z")[1].value)

    def bending_stiffness(self) -> tuple[Array, Array]:
        """End moment for a unit rotation, against the chord, of the same end and of the other end."""
        bending = self.length / (6 * en1993.E * self.iy)
        shear = self.layout.settings.shear_deformation / (en1993.G * self.h * self.tw * self.length)
        same, other = 2 * bending + shear, bending - shear
        determinant = same**2 - other**2
        return same / determinant, -other / determinant


@lru_cache(maxsize=24)
def members_of(frame: Frame, kind: Kind) -> Members:
    return Members(frame.layout, frame.sections(kind), frame.layout.lengths(kind))
