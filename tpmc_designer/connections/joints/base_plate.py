"""The column base: an unstiffened plate on grout, with anchors and, where they are not enough, a shear key.

x lies along the column's web, and y along its flanges. Compression is positive.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ...codes import en1993_1_1, en1993_1_8, joint_guides
from ...model.formula import Calculation
from ...sections.shapes import MM
from ...sections.steels import MPA
from ..basis import Basis, Flat, Profile
from ..stock import ANCHOR_GRADE, BoltSize, leg
from ..verification import Limit, Verification

CONCENTRATION = 2.0  # k_j: the concrete reaches half of the plate's size beyond each edge
GROUT = 30 * MM


class Bending(NamedTuple):
    """Forces that act together."""

    axial: float
    strong: float
    weak: float = 0.0
    leads: int = 0  # the axis about which the column hinges: 0 is the strong one


class BaseForces(NamedTuple):
    compression: float
    least: float  # negative where it lifts
    shear: tuple[float, float]  # along the web, and along the flanges
    bending: tuple[Bending, ...] = ()


class ShearKey(NamedTuple):
    """A stub of an I section, with its web along the column's. `depth` is in the concrete, below the grout."""

    profile: Profile
    depth: float

    @property
    def lever_arm(self) -> float:
        return GROUT + self.depth / 2


class _Side(NamedTuple):
    """About one axis: the anchors of one side, and the strip that bears on the other."""

    tension: Calculation | float
    tension_arm: float
    breadth: float
    outer_edge: float  # of the strip, from the column's axis
    compression: float


@dataclass(frozen=True)
class BasePlate:
    """Two rows of anchors stand at `row` either side of the axis: outside the flanges, or else between them.

    A throat of 0 is a full-penetration weld. The column's flange is the steel that yields, so it counts with
    its `overstrength`. The plate runs on under gussets to `reaches` (-x, +x, -y, +y), which add nothing to it.
    """

    basis: Basis
    column: Profile
    plate: Flat
    length: float
    width: float
    anchor: BoltSize
    row: float
    per_row: int
    gauge: float  # between two anchors of a row
    web_throat: float
    flange_throat: float = 0.0
    key: ShearKey | None = None
    overstrength: float = 1.0
    reaches: tuple[float, ...] = (0.0, 0.0, 0.0, 0.0)
    concentration: float = CONCENTRATION
    anchor_strength: float = MPA * en1993_1_8.BOLT_GRADES[ANCHOR_GRADE][1]

    @property
    def outside(self) -> bool:
        return self.row > self.column.section.h / 2

    @property
    def count(self) -> int:
        return self.per_row * (2 if self.row else 1)

    @property
    def stretched_length(self) -> float:
        """6.2.6.12: eight diameters, the grout, the plate, the washer and half the nut."""
        return 8 * self.anchor.diameter + GROUT + self.plate.t + self.anchor.washer_thickness + self.anchor.nut / 2

    @cached_property
    def _symbols(self) -> dict[str, Any]:
        given = self.basis.symbols | self.plate.symbols | {"f_ub": self.anchor_strength, "A_s": self.anchor.area}
        given["f_jd"] = en1993_1_8.bearing_strength(**given, k_j=self.concentration)
        return given | {"c_p": en1993_1_8.bearing_overhang(**given), "F_t_Rd": en1993_1_8.bolt_tension(**given)}

    @property
    def bearing_strength(self) -> float:
        return self._symbols["f_jd"].value

    @property
    def overhang(self) -> float:
        """How far beside the column the plate can bear."""
        return self._symbols["c_p"].value

    @cached_property
    def _strip(self) -> tuple[float, float, float]:
        """Under a flange: how far it reaches outside the column and inside the flange, and its breadth."""
        section, overhang = self.column.section, self.overhang
        outside, inside = min(overhang, (self.length - section.h) / 2), min(overhang, self.column.inside / 2)
        return outside, inside, min(section.b + 2 * overhang, self.width)

    @property
    def _web_area(self) -> float:
        breadth = min(self.column.section.tw + 2 * self.overhang, self.width)
        return (self.column.inside - 2 * self._strip[1]) * breadth

    @property
    def compression(self) -> Calculation:
        outside, inside, breadth = self._strip
        area = 2 * (outside + self.column.section.tf + inside) * breadth + self._web_area
        return en1993_1_8.base_compression(**self._symbols, A_eff=area)

    @cached_property
    def _t_stub(self) -> tuple[en1993_1_8.Lengths, float, float, int]:
        """The lengths, m, the edge that pries and the anchors: of one row outside, or of all those at the web."""
        section, spread = self.column.section, (self.per_row - 1) * self.gauge
        edge = (self.width - spread) / 2
        if not self.outside:
            m = (self.gauge - section.tw) / 2 - 0.8 * leg(self.web_throat)
            lengths = en1993_1_8.row_lengths(m, edge, 2 * self.row)
            return lengths._replace(other=min(lengths.other, self.column.inside)), m, edge, self.count
        m, end = self.row - section.h / 2 - 0.8 * leg(self.flange_throat), self.length / 2 - self.row
        lengths = en1993_1_8.extension_lengths(m, end, edge, spread, self.width)
        if self.per_row > 2:
            half = 2 * m + 0.625 * end
            lengths = en1993_1_8.Lengths(
                math.pi * m + spread, min(self.width / 2, spread / 2 + half, self.per_row * half)
            )
        return lengths, m, end, self.per_row

    @cached_property
    def tension(self) -> Calculation:
        """Of that T-stub. Long anchors let the plate lift clear, so that it does not pry."""
        lengths, m, edge, count = self._t_stub
        given = self._symbols | {"n_b": count, "m_T": m, "l_eff": min(lengths)}
        options = [en1993_1_8.without_prying(**given, M_pl_T=en1993_1_8.flange_moment(**given))]
        if self.stretched_length <= en1993_1_8.prying_length(**given).value:
            options.append(en1993_1_8.t_stub(lengths, m, edge, **self._symbols, n_b=count, e_w=0.0))
        return min(*options, en1993_1_8.bolts_alone(**given), key=float)

    @cached_property
    def _sides(self) -> tuple[_Side, _Side]:
        """About the strong axis, and about the weak one."""
        section, (outside, inside, breadth) = self.column.section, self._strip
        depth, strength = outside + section.tf + inside, self.bearing_strength
        steel = self.overstrength * self.column.material.fy / self.basis.gamma_m0
        flange = min(depth * breadth * strength, steel * section.wpl_y / (section.h - section.tf))
        tips = min(depth * breadth * strength, steel * section.b * section.tf)
        return (
            _Side(self.tension, self.row, breadth, section.h / 2 + outside, flange),
            _Side(self.tension, self.per_row * self.gauge / 4, 2 * depth, breadth / 2, tips),
        )

    def resistance(self, axial: float, weak: bool = False) -> Calculation:
        """By equilibrium of a plastic block and the anchors. The web's strip takes what one side cannot."""
        side, strength = self._sides[weak], self._symbols["f_jd"]
        if axial > side.compression:
            axial = max(side.compression, axial - self._web_area * strength.value)
        given: dict[str, Any] = {"N_Ed": axial, "F_T_Rd": side.tension, "z_T": side.tension_arm}
        if axial + float(side.tension) < 0:
            return en1993_1_8.lifted_base_moment(**given)
        force = en1993_1_8.compressed_side(**given, F_C_Rd=side.compression)
        arm = en1993_1_8.compression_arm(y_C=side.outer_edge, F_C=force, b_C=side.breadth, f_jd=strength)
        return en1993_1_8.base_moment(**given | ({"z_T": arm} if axial > force.value else {}), F_C=force, z_C=arm)

    def stiffness(self, axial: float = 0.0, weak: bool = False) -> float:
        """Sj,ini of Table 6.12, at the moment that it resists beside this compression. kNm/rad."""
        section, (lengths, m, _, count), t = self.column.section, self._t_stub, self.plate.t
        anchors = count / 2 * en1993_1_8.bolt_coefficient(self.anchor.area, self.stretched_length, prying=False)
        tension = en1993_1_8.in_series((anchors, en1993_1_8.flange_coefficient(min(lengths), t, m, prying=False)))
        ratio = self.basis.concrete_modulus / self.basis.elastic_modulus
        concrete = en1993_1_8.concrete_coefficient(ratio, section.tf + 2.5 * t, section.b)
        pulled, pushed = self._sides[weak].tension_arm, section.b / 4 if weak else (section.h - section.tf) / 2
        shift = max((pushed * concrete - pulled * tension) / (concrete + tension), 0.0)
        bending = self.basis.elastic_modulus * (pulled + pushed) ** 2 * en1993_1_8.in_series((tension, concrete))
        return bending / (1 + shift * max(axial, 0.0) / max(self.resistance(axial, weak).value, 1e-9))

    def shear_verifications(self, forces: BaseForces) -> Iterator[Verification]:
        """Anchors that are pulled take no shear. Friction counts on the least compression."""
        if not self.key:
            pulled = forces.least < 0 or any(case.strong or case.weak for case in forces.bending)
            one = en1993_1_8.anchor_shear(**self._symbols, f_yb=MPA * en1993_1_8.BOLT_GRADES[ANCHOR_GRADE][0])
            given = {"C_fd": en1993_1_8.FRICTION, "N_Ed": forces.least, "n_b": 0 if pulled else self.count}
            yield Verification(
                Limit.SHEAR, math.hypot(*forces.shear), en1993_1_8.base_shear(**given, F_vb_Rd=one), "kN"
            )
            return
        stub, steel = self.key.profile.section, self.basis.symbols | self.key.profile.material.symbols
        for weak, shear in enumerate(forces.shear):
            concrete = en1993_1_8.key_bearing(**self._symbols, b_k=stub.h if weak else stub.b, d_k=self.key.depth)
            yield Verification(Limit.KEY_BEARING, shear, concrete, "kN")
            area = en1993_1_1.shear_area(stub, bool(weak))
            yield Verification(Limit.SHEAR, shear, joint_guides.plate_shear(**steel, A_v=area), "kN")
            modulus = stub.wel_z if weak else stub.b * stub.tf * (stub.h - stub.tf)
            bending = joint_guides.plate_bending(**steel, W_y=modulus)
            yield Verification(Limit.KEY_SECTION, shear * self.key.lever_arm, bending, "kNm")

    def _bending(self, forces: BaseForces) -> Iterator[Verification]:
        """The key's lever arm adds to each moment: in full about the axis that leads, and by 30% about the other."""
        along, across = (shear * self.key.lever_arm if self.key else 0.0 for shear in forces.shear)
        unbent = [Bending(axial, 0.0, 0.0, leads) for axial in (forces.least, forces.compression) for leads in (0, 1)]
        for axial, strong, weak, leads in forces.bending or unbent:
            strong, weak = strong + along * (0.3 if leads else 1.0), weak + across * (1.0 if leads else 0.3)
            about_y, about_z = self.resistance(axial), self.resistance(axial, weak=True)
            if strong > 0:
                yield Verification(Limit.BENDING, strong, about_y, "kNm")
            if weak > 0 and min(about_y.value, about_z.value) <= 0:
                yield Verification(Limit.BIAXIAL_BENDING, weak, 0.0, "kNm")
            elif weak > 0:
                used = en1993_1_8.biaxial_base(M_y_Ed=strong, M_z_Ed=weak, M_y_Rd=about_y, M_z_Rd=about_z)
                yield Verification(Limit.BIAXIAL_BENDING, used)

    def _welds(self, forces: BaseForces) -> Iterator[Verification]:
        """The column's end bears on the plate. Under tension or bending its welds are as strong as it is."""
        basis, column, material = self.basis, self.column, self.plate.material
        if forces.least < 0 or forces.bending or self.key or not self.web_throat:
            if self.web_throat:
                needed = basis.full_throat(column.web, material, self.overstrength)
                yield Verification(Limit.WEB_WELD, needed, self.web_throat, "m", graded=False)
            if self.flange_throat:
                needed = basis.full_throat(column.flange, material, self.overstrength)
                yield Verification(Limit.FLANGE_WELD, needed, self.flange_throat, "m", graded=False)
            return
        strength = basis.weld_strength(column.material, material)
        welds = en1993_1_8.side_welds(n_w=2, a_w=self.web_throat, l_w=column.straight, f_w_d=strength)
        yield Verification(Limit.WEB_WELD, math.hypot(*forces.shear), welds, "kN")

    def verifications(self, forces: BaseForces) -> Iterator[Verification]:
        yield Verification(Limit.COMPRESSION, forces.compression, self.compression, "kN")
        if forces.least < 0:
            uplift = en1993_1_8.base_uplift(n_r=1 + self.outside, F_T_Rd=self.tension)
            yield Verification(Limit.UPLIFT, -forces.least, uplift, "kN")
        if self.outside:
            yield from self._bending(forces)
        elif forces.bending or self.key:
            yield Verification(Limit.BENDING, 1.0, 0.0, "kNm")
        yield from self.shear_verifications(forces)
        yield from self._welds(forces)
