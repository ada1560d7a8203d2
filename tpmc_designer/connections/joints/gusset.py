"""The gusset of a hollow brace. The tube is slotted and welded to it, and stops short of the line on which it folds.

The origin is where the members' axes meet. x runs along the beam, and z towards the brace.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Any, NamedTuple

from ...codes import en1993_1_8, joint_guides
from ...model.formula import Calculation
from ...sections.shapes import MM
from ..basis import Flat, Profile
from ..stock import down, up
from ..verification import Limit, Verification
from .tube_end import BraceForces, TubeEnd

Point = tuple[float, float]

SHOULDER = 25 * MM  # of plate beside the tube, at the gusset's tip
_FLARE = math.tan(math.radians(20))  # of the gusset's free edges, from the brace's axis
_CORNER_LENGTH, _MIDSPAN_LENGTH = 0.65, 1.2  # buckling length factors: held on two edges, and on one


class Seat(Enum):
    CORNER = auto()  # between a beam and a column
    BASE = auto()  # between a column and its base plate
    MIDSPAN = auto()  # on a beam, for both diagonals of a V


class EdgeForces(NamedTuple):
    along: float
    across: float
    moment: float = 0.0


@dataclass(frozen=True)
class Gusset:
    """`beam` is None at a base, and `column` at a midspan."""

    seat: Seat
    tube: TubeEnd
    angle: float  # of the brace above the beam, rad
    beam: Profile | None
    column: Profile | None
    on_web: bool
    edge_throat: float
    extra: float = 0.0  # the fold is this much farther out than it must be, which makes both edges longer
    doubler: Flat | None = None  # on the beam's web, at a midspan

    # The outline

    @property
    def faces(self) -> Point:
        """The x of the column's face, and the z of the beam's."""
        column = self.column.section if self.column else None
        across = 0.0 if column is None else (column.tw if self.on_web else column.h) / 2
        return across, self.beam.section.h / 2 if self.beam else 0.0

    def point(self, along: float, aside: float) -> Point:
        """Along the brace from the origin, and across it towards the column."""
        cosine, sine = math.cos(self.angle), math.sin(self.angle)
        return along * cosine - aside * sine, along * sine + aside * cosine

    def half_width(self, from_tip: float) -> float:
        return self.tube.brace.section.h / 2 + SHOULDER + _FLARE * from_tip

    @cached_property
    def fold(self) -> float:
        """Along the brace: the nearest line across the gusset that clears the beam and the column."""
        half, (face, level) = self.half_width(self.tube.lap + self.tube.hinge_room), self.faces
        clear = self.column.section.b / 2 if self.column and self.on_web else face or SHOULDER
        cosine, sine = math.cos(self.angle), math.sin(self.angle)
        return up(max((clear + half * sine) / cosine, (level + half * cosine) / sine)) + self.extra

    @property
    def brace_end(self) -> float:
        return self.fold + self.tube.hinge_room

    @cached_property
    def outline(self) -> tuple[Point, ...]:
        """From the column's face along the beam, round the brace, and back. At a midspan, one half of it."""
        (face, level), tip = self.faces, self.brace_end + self.tube.lap
        wide, narrow = self.half_width(self.tube.lap + self.tube.hinge_room), self.half_width(0.0)
        low, high = self.point(self.fold, -wide), self.point(self.fold, wide)
        foot = (low[0], level)
        shoulder = [low] if low[1] > level + SHOULDER else []
        tips = self.point(tip, -narrow), self.point(tip, narrow)
        top = [high, (face, high[1])] if high[0] > face + SHOULDER else [(face, high[1])]
        return (face, level), foot, *shoulder, *tips, *top

    @property
    def beam_edge(self) -> float:
        """The length of the edge along the beam or the base plate."""
        length = self.outline[1][0] - self.faces[0]
        return 2 * length if self.seat is Seat.MIDSPAN else length

    @property
    def column_edge(self) -> float:
        return self.outline[-1][1] - self.faces[1]

    @property
    def set_back(self) -> float:
        """The length of the edge along the beam that is not welded, because the beam stops short of the column."""
        if self.seat is not Seat.CORNER or self.column is None:
            return 0.0
        return 20 * MM + self.on_web * up((self.column.section.b - self.column.section.tw) / 2)

    # Forces

    def edge_forces(self, force: float) -> tuple[EdgeForces, EdgeForces]:
        """On the beam and on the column, by the uniform force method with no shear passed through the beam's joint.

        Each resultant passes through the origin, so neither member gains a moment there.
        """
        (face, level), upright = self.faces, force * math.sin(self.angle)
        pull = upright * face / (level + self.column_edge / 2)
        along = abs(force * math.cos(self.angle) - pull)
        return EdgeForces(along, 0.0, along * level), EdgeForces(upright, pull)

    def beam_shear(self, force: float) -> float:
        """In the beam's web along a corner gusset, from the couple on its edge."""
        return 2 * self.edge_forces(force)[0].moment / (self.beam_edge - self.set_back)

    def midspan_forces(self, forces: BraceForces) -> list[EdgeForces]:
        """As the partner buckles, and afterwards."""
        cosine, sine = math.cos(self.angle), math.sin(self.angle)
        pairs = (((forces.tension + c) * cosine, abs(forces.tension - c) * sine) for c in forces[1:3])
        return [EdgeForces(along, across, along * self.faces[1]) for along, across in pairs]

    @property
    def doubler_height(self) -> float:
        return down(self.beam.straight) if self.beam else 0.0

    # Checks

    def _plate(self, forces: BraceForces) -> Iterator[Verification]:
        """It buckles from the brace's end to the nearer face along its axis."""
        (face, level), tube, cosine, sine = self.faces, self.tube, math.cos(self.angle), math.sin(self.angle)
        length = self.brace_end - max(face / cosine, level / sine)
        factor = _MIDSPAN_LENGTH if self.seat is Seat.MIDSPAN or self.on_web else _CORNER_LENGTH
        yield from tube.plate_verifications(forces, 2 * self.half_width(tube.lap), factor * length)
        room = self.brace_end - max(x * cosine + z * sine for x, z in (self.outline[1], self.outline[-1]))
        yield Verification(Limit.HINGE_ROOM, joint_guides.HINGE_ROOM * tube.plate.t, room, "m", graded=False)

    def weld_stress(self, forces: EdgeForces, length: float) -> Calculation:
        """With a quarter more than the forces, for their uneven spread."""
        along, across, moment = (1.25 * each for each in forces)
        return en1993_1_8.weld_stress(V_Ed=along, N_Ed=across, M_Ed=moment, l_w=length, a_w=self.edge_throat)

    def _edge(
        self, limits: tuple[Limit, Limit], forces: EdgeForces, length: float, onto: Profile
    ) -> Iterator[Verification]:
        given: dict[str, Any] = {"V_Ed": forces.along, "N_Ed": forces.across, "M_Ed": forces.moment, "l_w": length}
        yield Verification(
            limits[0], joint_guides.edge_utilisation(**self.tube.basis.symbols, **self.tube.plate.symbols, **given)
        )
        strength = self.tube.basis.weld_strength(self.tube.plate.material, onto.material)
        yield Verification(limits[1], self.weld_stress(forces, length), strength, "kN/m²")

    def _on_beam(self, forces: EdgeForces, length: float, beam: Profile) -> Iterator[Verification]:
        """Each half of the edge presses or pulls the web."""
        yield from self._edge((Limit.BEAM_EDGE, Limit.BEAM_EDGE_WELD), forces, length, beam)
        section, given = beam.section, self.tube.basis.symbols | beam.material.symbols
        web = joint_guides.plate_tension(**given, A_p=(length / 2 + 2.5 * (section.tf + section.r)) * section.tw)
        yield Verification(Limit.BEAM_WEB_BEARING, forces.across / 2 + 2 * forces.moment / length, web, "kN")

    def _at_midspan(self, forces: BraceForces, beam: Profile) -> Iterator[Verification]:
        area = beam.shear_area + (self.doubler.t * self.doubler_height if self.doubler else 0.0)
        web = joint_guides.plate_shear(**self.tube.basis.symbols | beam.material.symbols, A_v=area)
        for each in self.midspan_forces(forces):
            yield from self._on_beam(each, self.beam_edge, beam)
            shear = forces.beam_shear + each.across / 2 + 2 * each.moment / self.beam_edge
            yield Verification(Limit.BEAM_WEB_SHEAR, shear, web, "kN")

    def _at_column(self, forces: BraceForces, column: Profile) -> Iterator[Verification]:
        on_beam, on_column = self.edge_forces(forces.tension)
        length, section = self.beam_edge - self.set_back, column.section
        if self.beam:
            yield from self._on_beam(on_beam, length, self.beam)
        else:
            yield from self._edge((Limit.BEAM_EDGE, Limit.BEAM_EDGE_WELD), on_beam, length, column)
        yield from self._edge((Limit.COLUMN_EDGE, Limit.COLUMN_EDGE_WELD), on_column, self.column_edge, column)
        given = self.tube.basis.symbols | column.material.symbols
        if self.on_web:
            local = joint_guides.plate_shear(**given, A_v=2 * self.column_edge * section.tw)
            yield Verification(Limit.COLUMN_SHEAR, on_column.along, local, "kN")
            return
        yield Verification(
            Limit.COLUMN_SHEAR, on_column.across, joint_guides.plate_shear(**given, A_v=column.shear_area), "kN"
        )
        web = joint_guides.plate_tension(**given, A_p=self.column_edge * section.tw)
        yield Verification(Limit.COLUMN_PULL, on_column.across, web, "kN")

    def verifications(self, forces: BraceForces) -> Iterator[Verification]:
        yield from self._plate(forces)
        yield from self.tube.tube_verifications(forces)
        if self.column:
            yield from self._at_column(forces, self.column)
        elif self.beam:
            yield from self._at_midspan(forces, self.beam)
