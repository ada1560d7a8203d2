"""How the end of a beam, or the base of a column, is held."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from .end_plates import EnteredPlate, PlateFigures
from .names import Array


class JointType(StrEnum):
    RIGID = "rigid"
    PINNED = "pinned"
    RBS = "RBS"  # rigid, with a reduced beam section beside it
    SEMI_RIGID = "semi-rigid"


@dataclass(frozen=True)
class Fixity:
    """A joint with no `moment` is as strong as its member, and one with no `stiffness` is rigid."""

    type: JointType = JointType.RIGID
    moment: float | None = None  # design resistance, kNm
    stiffness: float | None = None  # kNm/rad
    rotation_capacity: float | None = None  # plastic, at near collapse, rad
    plate: EnteredPlate | None = None  # it gives the moment and the stiffness that were not entered

    @property
    def takes_moment(self) -> bool:
        return self.type is not JointType.PINNED

    @property
    def is_plain(self) -> bool:
        """Whether its type says all that there is to say of it."""
        return self.moment is None and self.stiffness is None and self.rotation_capacity is None and self.plate is None

    def with_figures(self, figures: PlateFigures) -> Fixity:
        """Of its end plate. A bilinear spring has half of the initial stiffness (EN 1993-1-8 5.1.4)."""
        if self.plate is None:
            return self
        stiffness = self.stiffness or (round(figures.stiffness / 2) if self.type is JointType.SEMI_RIGID else None)
        moment = self.moment or min(figures.hogging, figures.sagging)
        return replace(self, moment=moment, stiffness=stiffness, plate=replace(self.plate, figures=figures))


RIGID, PINNED = Fixity(), Fixity(JointType.PINNED)


@dataclass(frozen=True, eq=False)
class Ends:
    """The joints of many members, as `[start or end, member]`. A beam starts at its left, and a column at its foot."""

    fixed: Array  # bool: it takes moment
    cut: Array  # bool: a reduced beam section
    moment: Array  # infinite where the joint is as strong as its member
    flexibility: Array  # rad/kNm; 0 where it is rigid
    rotation_capacity: Array  # 0 where none is known

    @classmethod
    def of(cls, joints: Sequence[tuple[Fixity, Fixity]]) -> Ends:
        import numpy as np  # which reading a workbook does not load

        if any(joint.plate and not joint.plate.figures for pair in joints for joint in pair):
            raise ValueError("An entered end plate has no figures yet.")  # verbatim
        rows = [
            (
                joint.takes_moment,
                joint.type is JointType.RBS,
                joint.moment or math.inf,
                1 / (joint.stiffness or math.inf),
                joint.rotation_capacity or 0.0,
            )
            for pair in joints
            for joint in pair
        ]
        fixed, cut, moment, flexibility, capacity = np.array(rows, dtype=float).reshape(-1, 2, 5).T
        return cls(fixed > 0, cut > 0, moment, flexibility, capacity)

    def at(self, members: Array) -> Ends:
        return Ends(*(values[:, members] for values in vars(self).values()))
