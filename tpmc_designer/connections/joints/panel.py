"""The column at a moment joint: its web, with the stiffeners and the doubler plate that both its beams share."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...codes import en1993_1_8
from ...model.formula import Calculation
from ..basis import Basis, Flat, Profile
from ..stock import down, up
from ..verification import Limit, Verification


class MomentForces(NamedTuple):
    """At the column's face, as magnitudes in either sense. The joint is rigid up to 1 / `rigid` of flexibility."""

    moment: float
    shear: float
    axial: float = 0.0
    rigid: float = 0.0  # kNm/rad


class Stiffness(NamedTuple):
    """kNm/rad."""

    connection: float  # all but the web panel in shear
    panel: float
    modelled: float  # of the lengths of beam and column that a model on centre lines has within the joint

    @property
    def initial(self) -> float:
        """Sj,ini of EN 1993-1-8 6.3.1."""
        return 1 / (1 / self.connection + 1 / self.panel)

    @property
    def beyond_model(self) -> float:
        """Of the connection, and of as much of the panel's flexibility as the analysis lacks."""
        flexibility = 1 / self.connection + max(1 / self.panel - 1 / self.modelled, 0.0)
        return 1 / flexibility if flexibility else math.inf


@dataclass(frozen=True)
class Panel:
    """The beams' top flanges are level. `depths` are those of the beams with their haunches, this side's first.

    Between unequal depths the lower stiffeners slope. `beta` is the transformation parameter of 5.3.
    """

    basis: Basis
    column: Profile
    depths: tuple[float, ...]
    beta: int
    stiffener: Flat | None = None
    stiffener_throat: float = 0.0
    doubler: Flat | None = None
    k_wc: float = en1993_1_8.LEAST_AXIAL_STRESS_FACTOR

    @property
    def snipe(self) -> float:
        """The stiffeners' corners are cut this far, to clear the root fillets."""
        return up(self.column.section.r + 0.003)

    @property
    def stiffener_width(self) -> float:
        section = self.column.section
        return down((section.b - section.tw) / 2)

    @property
    def slope(self) -> float:
        return abs(self.depths[0] - self.depths[-1]) / self.column.inside

    @property
    def shear_area(self) -> float:
        return self.column.shear_area + bool(self.doubler) * self.column.straight * self.column.section.tw

    def _web(self, width: Calculation | float) -> dict[str, Any]:
        section = self.column.section
        thickness = section.tw * (en1993_1_8.DOUBLED_WEB if self.doubler else 1.0)
        given = self.basis.symbols | {"f_y": self.column.material.fy, "t_wc": thickness, "b_eff": width}
        given |= {"A_vc": self.shear_area, "d_wc": self.column.straight, "k_wc": self.k_wc}
        return given | {"omega": en1993_1_8.shear_interaction[self.beta](**given) if self.beta else 1.0}

    def stiffeners(self, share: float = 1.0) -> Calculation | float:
        """A `share` of the weaker pair, which is the one that slopes."""
        if not (self.stiffener and share):
            return 0.0
        lost = max(self.snipe, self.doubler.t if self.doubler else 0.0)
        return en1993_1_8.stiffeners(
            **self.basis.symbols,
            f_y=self.stiffener.material.fy,
            b_st=share * (self.stiffener_width - lost),
            t_st=self.stiffener.t,
            c_st=1 / math.hypot(1, self.slope),
        )

    def bearing_width(self, flange: float, throat: float = 0.0, spread: float = 0.0) -> Calculation:
        section = self.column.section
        return en1993_1_8.bearing_width(t_fb=flange, a_f=throat, t_fc=section.tf, r_c=section.r, s_p=spread)

    def compression(self, width: Calculation) -> Calculation:
        given = self._web(width)
        buckling = 1.0 if self.stiffener else en1993_1_8.web_buckling(lambda_bar_p=en1993_1_8.web_slenderness(**given))
        return en1993_1_8.web_in_compression(**given, rho_w=buckling, F_st_Rd=self.stiffeners())

    def tension(self, width: Calculation | float, share: float) -> Calculation:
        """With a `share` of the stiffeners."""
        return en1993_1_8.web_in_tension(**self._web(width), F_st_Rd=self.stiffeners(share))

    def web_coefficient(self, width: float) -> float:
        given = self._web(width)
        return math.inf if self.stiffener else en1993_1_8.web_coefficient(width, given["t_wc"], given["d_wc"])

    def stiffness(self, beam: Profile, coefficient: float, lever_arm: float) -> Stiffness:
        """`coefficient` is that of all the other components."""
        modulus, section = self.basis.elastic_modulus, self.column.section
        shear = en1993_1_8.panel_coefficient(self.shear_area, self.beta, lever_arm) if self.beta else math.inf
        modelled = section.h / (2 * beam.section.iy) + self.beta * self.depths[0] / (4 * section.iy)
        return Stiffness(modulus * lever_arm**2 * coefficient, modulus * lever_arm**2 * shear, modulus / modelled)

    def verifications(self, flange_force: float) -> Iterator[Verification]:
        """The stiffeners' welds to the web pass on what the web alone cannot take, from both sides."""
        if not self.stiffener:
            return
        column = self.column
        needed = self.basis.full_throat(self.stiffener, column.material)
        yield Verification(Limit.PLATE_WELD, needed, self.stiffener_throat, "m", graded=False)
        welds = en1993_1_8.side_welds(
            n_w=4,
            a_w=self.stiffener_throat,
            l_w=column.inside - 2 * self.snipe,
            f_w_d=self.basis.weld_strength(self.stiffener.material, column.material),
        )
        bare = self.compression(self.bearing_width(0.0)).value - float(self.stiffeners())
        passed_on = len(self.depths) * min(max(flange_force - bare, 0.0), float(self.stiffeners()))
        yield Verification(Limit.STIFFENER_WELD, passed_on, welds, "kN")
