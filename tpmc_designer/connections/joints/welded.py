"""The beam welded to the column's flange, plain, with a reduced section or with a haunch."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...codes import en1993_1_8
from ..basis import Profile
from ..verification import Limit, Verification
from .haunch import Haunch
from .panel import MomentForces, Panel, Stiffness


@dataclass(frozen=True)
class WeldedJoint:
    """The flanges have full-penetration welds, which EN 1998-1 6.5.5(2) takes as having overstrength."""

    beam: Profile
    panel: Panel
    web_throat: float
    haunch: Haunch | None = None
    overstrength: float = 1.0
    cut: float = 0.0  # the share of the flange that a reduced section beside it removes

    @property
    def depth(self) -> float:
        return self.beam.section.h + (self.haunch.depth if self.haunch else 0.0)

    @property
    def flange_distance(self) -> float:
        return self.haunch.flange_distance if self.haunch else self.beam.section.h - self.beam.section.tf

    @property
    def least_stiffness(self) -> Stiffness:
        web = self.panel.web_coefficient(self.panel.bearing_width(self.beam.section.tf).value)
        return self.panel.stiffness(self.beam, web / 2 if math.isfinite(web) else web, self.flange_distance)

    def verifications(self, forces: MomentForces) -> Iterator[Verification]:
        panel, beam, column = self.panel, self.beam.section, self.panel.column.section
        force = en1993_1_8.flange_force(M_Ed=forces.moment, N_Ed=forces.axial, z_f=self.flange_distance)
        width = panel.bearing_width(beam.tf)
        yield Verification(Limit.COLUMN_WEB_COMPRESSION, force, panel.compression(width), "kN")
        yield Verification(Limit.COLUMN_WEB_TENSION, force, panel.tension(width, 1.0), "kN")
        if not panel.stiffener:
            given = {"b_fb": beam.b, "t_fb": beam.tf, "t_wc": column.tw, "t_fc": column.tf, "r_c": column.r}
            strengths = {"f_y": self.beam.material.fy, "f_yc": panel.column.material.fy}
            flange = en1993_1_8.welded_flange(**panel.basis.symbols, **given, **strengths)
            yield Verification(Limit.COLUMN_FLANGE, force, flange, "kN")
        yield Verification(Limit.FLANGE_WIDTH, beam.b, column.b, "m", graded=False)
        if self.web_throat:
            needed = panel.basis.full_throat(self.beam.web, panel.column.material, self.overstrength)
            yield Verification(Limit.WEB_WELD, needed, self.web_throat, "m", graded=False)
        if self.haunch:
            given = {"M_Ed": forces.moment, "N_Ed": forces.axial, "z_f": self.flange_distance}
            moment = en1993_1_8.moment_with_axial_force(**given)
            yield from self.haunch.verifications(panel.basis, moment, self.overstrength, panel.column.material)
        yield from panel.verifications(force.value)
