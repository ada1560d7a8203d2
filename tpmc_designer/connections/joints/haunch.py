"""The haunch under a beam, which moves the hinge away from the column."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...codes import en1993_1_8, joint_guides
from ...model.formula import Calculation
from ...sections.shapes import MM
from ..basis import Basis, Flat, Material, Profile
from ..stock import down, up
from ..verification import Limit, Verification


@dataclass(frozen=True)
class Haunch:
    """Welded from plates. A pair of stiffeners in the beam takes the thrust of its flange."""

    beam: Profile
    length: float  # from the column's face
    depth: float
    slope: float
    flange: Flat
    web: Flat
    throat: float
    toe: Flat

    @property
    def upright(self) -> float:
        """The thickness of its flange, measured along the column."""
        return self.flange.t * math.hypot(1, self.slope)

    @property
    def toe_width(self) -> float:
        return down((self.beam.section.b - self.beam.section.tw) / 2)

    @property
    def flange_distance(self) -> float:
        return self.beam.section.h + self.depth - (self.beam.section.tf + self.upright) / 2

    def compression(self, basis: Basis) -> Calculation:
        """Of its flange, with a share of its web."""
        given = {"k_ov": 1.0, "b_fb": self.beam.section.b, "t_fb": self.flange.t, "c_st": self.flange.t / self.upright}
        return en1993_1_8.deep_beam_flange(**basis.symbols, **self.flange.symbols, **given)

    def verifications(
        self, basis: Basis, moment: Calculation, overstrength: float, onto: Material
    ) -> Iterator[Verification]:
        """The section counts its two outer flanges and its web. The beam's own flange has its `overstrength`."""
        s, steel, arm = self.beam.section, self.beam.material, self.flange_distance
        top, bottom = overstrength * s.b * s.tf * steel.fy / basis.gamma_m0, 0.8 * self.compression(basis).value
        given = basis.symbols | {"f_y": min(steel.fy, self.web.material.fy)}
        web = {"t_w": s.tw, "h_w": 2 * arm - s.h - self.depth}
        section = joint_guides.haunched_section(**given, **web, F_f_Rd=min(top, bottom), z_f=arm)
        yield Verification(Limit.HAUNCH_SECTION, moment, section, "kNm")
        thrust, width = min(moment.value / arm, bottom / 0.8) * self.slope, self.toe_width - up(s.r + 3 * MM)
        toe = en1993_1_8.stiffeners(**basis.symbols | self.toe.symbols, b_st=width, t_st=self.toe.t, c_st=1.0)
        held = en1993_1_8.web_in_tension(**given, omega=1.0, b_eff=5 * (s.tf + s.r), t_wc=s.tw, F_st_Rd=toe)
        yield Verification(Limit.HAUNCH_TOE, thrust, held, "kN")
        if self.throat:
            yield Verification(Limit.WEB_WELD, basis.full_throat(self.web, onto), self.throat, "m", graded=False)
