"""The end of a hollow brace, slotted and welded to a plate."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...codes import en1993_1_1, en1993_1_8, joint_guides
from ...model.formula import Calculation
from ...sections.shapes import MM
from ..basis import Basis, Flat, Profile
from ..stock import up
from ..verification import Limit, Verification

SLOT_CLEARANCE = 3 * MM


class BraceForces(NamedTuple):
    """`buckled` is the least that the partner of a stretched diagonal keeps, at a midspan."""

    tension: float
    compression: float
    buckled: float = 0.0
    beam_shear: float = 0.0  # at a midspan, from all else


class Reinforcement(NamedTuple):
    """One of two plates, welded to the tube on either side of the slot's end."""

    plate: Flat
    width: float
    length: float
    throat: float


class TubeEnd(NamedTuple):
    basis: Basis
    brace: Profile
    plate: Flat
    lap: float  # the length of its four welds
    throat: float
    reinforcement: Reinforcement | None = None

    @property
    def slot(self) -> float:
        """Its width."""
        return self.plate.t + SLOT_CLEARANCE

    @property
    def hinge_room(self) -> float:
        """Of free plate beyond the tube, in which the plate folds as the brace buckles."""
        return up(joint_guides.HINGE_ROOM * self.plate.t)

    @property
    def weld_strength(self) -> Calculation:
        return self.basis.weld_strength(self.brace.material, self.plate.material)

    def tube_verifications(self, forces: BraceForces) -> Iterator[Verification]:
        tube, added, strength = self.brace.section, self.reinforcement, self.weld_strength
        welds = en1993_1_8.side_welds(n_w=4, a_w=self.throat, l_w=self.lap, f_w_d=strength)
        yield Verification(Limit.BRACE_WELD, forces.tension, welds, "kN")
        given = self.basis.symbols | self.brace.material.symbols
        wall = joint_guides.plate_shear(**given, A_v=4 * self.lap * tube.tw)
        yield Verification(Limit.BRACE_WALL, forces.tension, wall, "kN")
        if tube.shape == "CHS":
            offset = 0.0 if self.lap >= 1.3 * tube.h else tube.h / math.pi
        else:
            offset = (tube.b**2 + 2 * tube.b * tube.h) / (4 * (tube.b + tube.h))
        more, lag = 2 * added.plate.t * added.width if added else 0.0, joint_guides.shear_lag(x_br=offset, l_w=self.lap)
        area = joint_guides.slotted_area(U=lag, A=tube.area, t_w=tube.tw, w_s=self.slot, A_r=more)
        yielded = joint_guides.plate_tension(**given, A_p=tube.area)
        yield Verification(Limit.BRACE_NET_SECTION, yielded, joint_guides.net_tension(**given, A_net=area), "kN")
        if added:
            welds = en1993_1_8.side_welds(n_w=4, a_w=added.throat, l_w=added.length / 2, f_w_d=strength)
            yield Verification(Limit.REINFORCEMENT_WELD, joint_guides.net_tension(**given, A_net=more), welds, "kN")

    def plate_verifications(self, forces: BraceForces, breadth: float, length: float) -> Iterator[Verification]:
        """The plate has this `breadth` at the tube's end, and buckles on this `length` (Thornton)."""
        given, depth, t = self.basis.symbols | self.plate.symbols, self.brace.section.h, self.plate.t
        width = joint_guides.whitmore_width(b_br=depth, l_w=self.lap, b_g=breadth)
        yield Verification(Limit.WHITMORE, forces.tension, joint_guides.whitmore_yield(**given, b_W=width), "kN")
        block = en1993_1_8.block_tearing(**given, k_t=1.0, A_nt=depth * t, A_nv=2 * self.lap * t)
        yield Verification(Limit.PLATE_BLOCK_TEARING, forces.tension, block, "kN")
        given |= {"A": width.value * t, "I_z": width.value * t**3 / 12, "alpha_z": en1993_1_1.IMPERFECTION["c"]}
        strut = en1993_1_1.flexural_buckling("z", **given, L_cr=length, CF=1.0)[1]
        yield Verification(Limit.PLATE_BUCKLING, forces.compression, strut, "kN")
