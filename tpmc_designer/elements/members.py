"""Strength and stiffness of many members at once, as arrays. Each has its own section, steel, axis and joints.

`iy`, `wpl`, `wel` and their `z` twins are about the section's own axes. `inertia`, `depth`, `plastic_modulus`,
`elastic_modulus` and the resistances are in the frame's plane, which for a `weak` column is about z.
"""

from __future__ import annotations

import copy
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..codes import en1993_1_1, en1993_1_5
from ..model.formula import Array, Calculation, choose
from ..model.frame import Frame, Kind, Layout, Member
from ..sections import Section
from ..sections.shapes import BASE_ROTATION
from ..sections.steels import Steel
from .open_struts import open_buckling
from .plating import confidence_of, transformed
from .restrained import stiffness_factors

_SHAPES = ("I", "RHS", "CHS")
_WEAK_CORNERS = np.linspace(0, 1, 5)[:, None]  # of (n - a) / (1 - a); the polygon is within 1.6% of Mpl of the curve
_ROUND_CORNERS = np.array([0, 0.2, 0.45, 0.72, 1])[:, None]  # of n; within 1.4%
_BOWING_RANGE = (1e-6, 0.99)  # of the Euler load; beyond it a member fails its own buckling check


@lru_cache(maxsize=8192)
def _row(section: Section, steel: Steel, weak: bool, confidence_factor: float) -> Array:
    s, fy = section, steel.yield_strength(max(section.tf, section.tw))
    t, of_plates = transformed(s, steel, confidence_factor), en1993_1_1.plate_class(s)
    curves = (*en1993_1_1.buckling_curves(s, steel.name), en1993_1_1.lateral_torsional_curve(s))
    depth, width, *bending = (s.b, s.h, s.iz, t.wpl_z, t.wel_z) if weak else (s.overall_h, s.b, s.iy, t.wpl_y, t.wel_y)
    shape = "I" if s.open or s.is_core else s.shape  # such a shape is a brace, which is neither sheared nor bent
    shearing = {"I": 5 / 3 * s.b * s.tf if weak else s.h * s.tw, "RHS": 2 * depth * s.tw, "CHS": s.area / 2}[shape]
    classes = (en1993_1_1.compressed_face_class(s, fy, weak), en1993_1_1.compression_class(s, fy))
    return np.array(
        [
            *(s.h, s.b, s.tw, s.tf, s.r, s.area, s.iy, s.iz, t.wpl_y, t.wel_y, t.wel_z, t.wpl_z, s.it, s.iw, fy),
            *(depth, *bending, shearing, s.b if s.shape == "I" else width, en1993_1_1.shear_area(s, weak)),
            *(en1993_1_1.IMPERFECTION[curve] for curve in curves),
            *(max(s.given_class or found, of_plates) for found in classes),
            *(s.given_class or 0, _SHAPES.index(shape)),
            *(t.area, t.elastic_area, t.highest_fy, s.bare.area, confidence_of(steel, confidence_factor)),
        ]
    )


class Side(NamedTuple):
    """A sloping side of some members' M-N polygon: |M| + slope |N| <= limit."""

    has: Array  # bool
    slope: Array
    limit: Array


class Members:
    """One entry for each section, standing in the place of the member beside it.

    A place may come more than once, so that shapes can be tried in it. Resistances use fy / (Gamma M0 x CF).
    New steel has no CF. The moduli, and the symbol `A`, count plates by their strength: see `plating`.
    Columns bend about the axis of their place, unless `weak` says which.
    """

    def __init__(
        self, layout: Layout, sections: Sequence[Section], places: Sequence[Member], weak: bool | None = None
    ) -> None:
        self.layout, self.sections, self.places = layout, sections, places
        kind = places[0].kind if places else "brace"
        every = places is layout.members(kind)
        self.index = np.arange(len(places)) if every else np.array([layout.index(p) for p in places], dtype=int)
        self.length: Array = layout.lengths(kind)[self.index]
        as_placed = kind == "column" and weak is None
        self.weak: Array = layout.graph.weak[self.index] if as_placed else np.full(len(places), bool(weak))
        self.ends = layout.graph.ends[kind] if every else layout.graph.ends[kind].at(self.index)
        self.moment_joints: Array = self.ends.fixed.max(axis=0) & (kind == "beam")
        self.cut: Array = self.ends.cut.max(axis=0)  # it has an RBS

        parts = layout.graph.parts(kind)
        placed = zip(sections, self.index.tolist(), self.weak.tolist(), strict=True)
        factor = layout.settings.confidence_factor
        rows = [_row(section, parts[number].steel, turned, factor) for section, number, turned in placed]
        table = np.array(rows).reshape(-1, 34).T
        self.h, self.b, self.tw, self.tf, self.r, self.area, self.iy, self.iz = table[:8]
        self.wpl, self.wel, self.wel_z, self.wpl_z, self.it, self.iw, self.fy = table[8:15]
        self.depth, self.inertia, self.plastic_modulus, self.elastic_modulus, self._shearing = table[15:20]
        self.flange_class, self.compression_class, self._given_class, shape = table[25:29].astype(int)
        self._elastic_area, self.highest_fy, bare_area, self.confidence = table[30:]
        self._buckling_area: Any = self._elastic_area
        self.plated: Array = bare_area < self.area
        self.hollow, self.round = shape > 0, shape == 2
        self.symbols: dict[str, Any] = {
            "A": table[29], "A_v": table[21], "b": table[20], "t_f": self.tf, "t_w": self.tw,
            "h_w": self.h - 2 * self.tf, "I_y": self.iy, "I_z": self.iz, "I_t": self.it, "I_w": self.iw,
            "I": self.inertia, "W_pl": self.plastic_modulus, "L": self.length, "f_y": self.fy,
            "E": layout.elastic_modulus, "G": layout.shear_modulus,
            "alpha_y": table[22], "alpha_z": table[23], "alpha_LT": table[24],
            "gamma_M0": layout.gamma_m0, "gamma_M1": layout.gamma_m1, "CF": self.confidence,
        }  # fmt: skip
        for formula in (
            en1993_1_1.design_strength,
            en1993_1_1.plastic_moment,
            en1993_1_1.squash_load,
            en1993_1_1.web_share,
        ):
            self.symbols[formula.symbol] = formula(**self.symbols)
        if self.plated.any():
            share = en1993_1_1.web_share_plated(A_w=bare_area - 2 * self.b * self.tf, A=self.symbols["A"])
            self.symbols["a"] = choose(self.plated, share, self.symbols["a"])
        self.fd: Array = self.symbols["f_d"].value
        self.plastic_moment: Array = self.symbols["M_pl_Rd"].value
        self.squash_load: Array = self.symbols["N_pl_Rd"].value
        self.web_share: Array = self.symbols["a"].value
        if kind == "column" and layout.designs_connections:
            springs = layout.sprung_bases[self.index] * BASE_ROTATION / self.plastic_moment
            self.ends = replace(self.ends, flexibility=self.ends.flexibility + np.array([springs, 0 * springs]))

    def __len__(self) -> int:
        return len(self.sections)

    @cached_property
    def open(self) -> Array:
        """Which are angles, channels, rods or flats."""
        return np.array([section.open is not None for section in self.sections], dtype=bool)

    @cached_property
    def restrained(self) -> Array:
        """Which are buckling-restrained braces."""
        return np.array([section.is_core for section in self.sections], dtype=bool)

    @cached_property
    def haunched(self) -> Array:
        """`[left or right, beam]`, of beams."""
        return self.layout.haunches[:, self.index]

    @cached_property
    def shear_resistance(self) -> Calculation:
        return en1993_1_1.shear_resistance(**self.symbols)

    @cached_property
    def cut_moment(self) -> Array:
        """The plastic moment at a beam's RBS; that of the whole section where it has none."""
        lost = self.cut * self.layout.settings.flange_cut * self.b * self.tf * (self.h - self.tf)
        return (self.wpl - lost) * self.fd

    @cached_property
    def section_moments(self) -> Array:
        """`[start or end, member]`: the plastic moment of the section that can hinge there; none at a pin."""
        return self.ends.fixed * np.where(self.ends.cut, self.cut_moment, self.plastic_moment)

    @cached_property
    def end_moments(self) -> Array:
        """`[start or end, member]`: the same, or the joint's resistance where that is less."""
        return np.minimum(self.section_moments, self.ends.moment)

    @cached_property
    def weak_joints(self) -> Array:
        """`[start or end, member]`: where the joint hinges, and not the member."""
        return self.end_moments < self.section_moments

    def joints_below(self, factor: float) -> Array:
        """`[start or end, member]`: the joints that resist less than `factor` times what their member delivers.

        The confidence factor does not lower that. A joint with a rotation capacity and no moment is just as strong as
        its member, so it is among them.
        """
        ends, delivered = self.ends, self.confidence * self.section_moments
        return ends.fixed & np.where(
            np.isfinite(ends.moment), ends.moment < factor * delivered, ends.rotation_capacity > 0
        )

    @cached_property
    def end_moment(self) -> Array:
        """The mean of a beam's two end hinges."""
        return self.end_moments.mean(axis=0)

    def reduced_moment(self, axial: Any) -> Calculation:
        """EN 1993-1-1 6.2.9.1, for each member's shape and axis."""
        given = self.symbols | {"N_Ed": np.abs(axial)}
        moment = en1993_1_1.reduced_moment(**given)
        if self.weak.any():
            ratio = np.minimum(given["N_Ed"] / self.squash_load, 1.0)
            about_z = en1993_1_1.reduced_moment_weak_axis(**given, M_pl_z_Rd=given["M_pl_Rd"], n=ratio)
            moment = choose(self.weak & ~self.hollow, about_z, moment)
        return choose(self.round, en1993_1_1.reduced_moment_round(**given), moment) if self.round.any() else moment

    @cached_property
    def sides(self) -> list[Side]:
        """With |M| <= Mpl, the polygon inside `reduced_moment`. It is exact for the strong axis and for a box."""
        curved, a = self.round | (self.weak & ~self.hollow), self.web_share
        tip = self.plastic_moment / (1 - a / 2)
        sides = [Side(~curved, tip / self.squash_load, tip)]
        if curved.any():
            n = np.where(self.round, _ROUND_CORNERS, a + (1 - a) * _WEAK_CORNERS)
            m = np.where(self.round, 1 - _ROUND_CORNERS**1.7, 1 - _WEAK_CORNERS**2) * self.plastic_moment
            falls = -np.diff(m, axis=0) / np.diff(n, axis=0)
            sides += [Side(curved, fall / self.squash_load, m[k] + fall * n[k]) for k, fall in enumerate(falls)]
        return sides

    @cached_property
    def corner_forces(self) -> Array:
        """`[corner, member]`: axial forces among which are those of every corner of the polygon, short of its tip."""
        a = self.web_share
        curved = np.where(self.round, _ROUND_CORNERS, a + (1 - a) * _WEAK_CORNERS)[:-1]
        return np.vstack([0 * a, a / 2, curved]) * self.squash_load

    def hinge_moment(self, axial: Any) -> Array:
        """The plastic moment of the analysis model: on the polygon when `Axial interaction` is on."""
        moment = self.plastic_moment
        for side in self.sides if self.layout.settings.axial_interaction else ():
            moment = np.where(side.has, np.minimum(moment, side.limit - side.slope * np.abs(axial)), moment)
        return np.maximum(moment, 0.0)

    @cached_property
    def _web(self) -> Array:
        """The flat depth c of an I shape's web, or of a box's side."""
        return np.where(self.hollow, self.depth - 3 * self.tw, self.h - 2 * self.tf - 2 * self.r)

    @cached_property
    def _webs_never_govern(self) -> bool:
        """Uniform compression is the worst that a web can have."""
        return bool((self.compression_class <= self.flange_class).all())

    def section_class(self, compression: Any, moment: Any) -> Array:
        """Under axial force and bending in the frame's plane. The weak axis leaves the web evenly compressed."""
        if self._webs_never_govern:
            return self.flange_class + np.zeros(np.broadcast(compression, moment).shape, dtype=int)
        web = en1993_1_1.web_class(
            self._web, self.tw, self.area, self.inertia, self.fy, compression, moment, 1 + self.hollow
        )
        if self.weak.any() or self.round.any() or self._given_class.any():
            web = np.where(self.weak & ~self.hollow, np.where(compression > 0, self.compression_class, 1), web)
            web = np.where(self.round | (self._given_class > 0), 1, web)
        return np.maximum(self.flange_class, web)

    def moment_resistance(self, compression: Array) -> Array:
        """Beside this axial force, by the class that the section then has: class 3 resists elastically."""
        plastic = self.reduced_moment(compression).value
        section_class = self.section_class(compression, np.maximum(plastic, 1e-6))
        if (section_class <= 2).all():
            return plastic
        squash = self.effective(section_class).symbols["N_pl_Rd"].value
        elastic = self.elastic_modulus * self.fd * np.maximum(1 - np.abs(compression) / squash, 0.0)
        return np.where(section_class <= 2, plastic, elastic)

    def effective(self, section_class: Array) -> Members:
        """For member checks: where the class is 4, the area is that left by a web buckling in uniform compression.

        Above class 2, a plated section has the strength of its weaker steel.
        """
        slender, elastic = (section_class == 4) & (self.flange_class < 4), (section_class > 2) & self.plated
        if slender.any():
            slender = slender & ~self.open
        if not (slender | elastic).any():
            return self
        given = self.symbols | {"c": self._web, "A_gross": self._elastic_area}
        plate = en1993_1_5.plate_slenderness(**given)
        area = en1993_1_5.effective_area(**given | {"t_w": self.tw * (1 + self.hollow)}, lambda_bar_p=plate)
        twin = copy.copy(self)
        twin.symbols = self.symbols | {
            "A": choose(slender, area, np.where(elastic, self._elastic_area, self.symbols["A"]))
        }
        twin._buckling_area = choose(slender, area, self._elastic_area)
        twin.symbols["N_pl_Rd"] = en1993_1_1.squash_load(**twin.symbols)
        return twin

    def buckling(self, axis: str, length_factor: Array | float = 1.0) -> tuple[Calculation, Calculation]:
        """Slenderness and flexural buckling resistance, about the section's own `y` or `z`.

        A plated section has the strength of its weaker steel.
        """
        if self.open.any():
            return open_buckling(self, axis, length_factor * self.length)
        given = self.symbols | {"A": self._buckling_area}
        return en1993_1_1.flexural_buckling(axis, **given, L_cr=length_factor * self.length)

    @cached_property
    def buckling_load(self) -> Array:
        """The lower of the two axes' resistances, on the member's own length."""
        compressed = self.effective(self.compression_class)
        return np.minimum(compressed.buckling("y")[1].value, compressed.buckling("z")[1].value)

    @cached_property
    def rigidity(self) -> Array:
        """E I in the frame's plane."""
        return self.layout.elastic_modulus * self.inertia

    @cached_property
    def axial_stiffness(self) -> Array:
        """E A / L, with the stiffness factor of a buckling-restrained brace."""
        bar = self.layout.elastic_modulus * self.area / self.length
        return bar * stiffness_factors(self.layout)[self.index] if self.restrained.any() else bar

    def flexibility(self, share: Array | float = 1.0) -> tuple[Array, Array]:
        """Rotation against the chord, of the same end and of the other, for a unit moment on a `share` of L."""
        layout, length = self.layout, self.length * share
        bending = length / (6 * self.rigidity)
        shear = layout.settings.shear_deformation / (layout.shear_modulus * self._shearing * length)
        return 2 * bending + shear, bending - shear

    @cached_property
    def euler_load(self) -> Array:
        """In the frame's plane, on the member's own length."""
        return np.pi**2 * self.rigidity / self.length**2

    def bending_stiffness(self, compression: Array | None = None) -> tuple[Array, Array, Array]:
        """End moment for a unit rotation against the chord: at the start, at the end, and across. Joints are included.

        Under `compression` a member bows between its ends, and the stability functions give its lower stiffness.
        """
        same, other = self.flexibility()
        if compression is not None:
            u = np.pi * np.sqrt(np.clip(compression / self.euler_load, *_BOWING_RANGE))
            same = same + self.length / self.rigidity * ((1 - u / np.tan(u)) / u**2 - 1 / 3)
            other = other + self.length / self.rigidity * ((u / np.sin(u) - 1) / u**2 - 1 / 6)
        start, end = same + self.ends.flexibility
        determinant = start * end - other**2
        return end / determinant, start / determinant, -other / determinant


@lru_cache(maxsize=24)
def members_of(frame: Frame, kind: Kind) -> Members:
    return Members(frame.layout, frame.sections(kind), frame.layout.members(kind))
