"""The crossing of an X. One diagonal runs through; a plate passes through it, and joins the halves of the other."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...codes import en1993_1_8, joint_guides
from ..stock import up
from ..verification import Limit, Verification
from .tube_end import BraceForces, TubeEnd

_SWAY_LENGTH = 1.2  # the plate's buckling length factor


@dataclass(frozen=True)
class Crossing:
    tube: TubeEnd
    angle: float  # of both diagonals above the horizontal, rad
    width: float  # of the plate

    def _clear(self, aside: float) -> float:
        """Along the plate, from the middle to the continuous tube's face, this far beside the plate's axis."""
        between = 2 * self.angle
        return (self.tube.brace.section.h / 2 + aside * abs(math.cos(between))) / math.sin(between)

    @property
    def brace_end(self) -> float:
        return up(self._clear(self.width / 2)) + self.tube.hinge_room

    @property
    def through_slot(self) -> float:
        """Its length, in each wall of the continuous tube."""
        return self.width / math.sin(2 * self.angle)

    def verifications(self, forces: BraceForces) -> Iterator[Verification]:
        """The plate makes up for the slots in the continuous tube, so each half of their welds carries that share."""
        tube, section = self.tube, self.tube.brace.section
        yield from tube.plate_verifications(forces, self.width, _SWAY_LENGTH * (self.brace_end - self._clear(0.0)))
        yield from tube.tube_verifications(forces)
        welds = en1993_1_8.side_welds(n_w=4, a_w=tube.throat, l_w=self.through_slot / 2, f_w_d=tube.weld_strength)
        yield Verification(Limit.PLATE_WELD, forces.tension * 2 * section.tw * tube.slot / section.area, welds, "kN")
        room = self.brace_end - self._clear(self.width / 2)
        yield Verification(Limit.HINGE_ROOM, joint_guides.HINGE_ROOM * tube.plate.t, room, "m", graded=False)
