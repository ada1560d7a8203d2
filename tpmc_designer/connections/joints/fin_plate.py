"""The fin plate of a pinned beam, by SCI P358, with the beam's tying or strut force."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...codes import en1993_1_8, joint_guides
from ...model.formula import Calculation
from ...sections.shapes import MM
from ..basis import Basis, Flat, Profile
from ..stock import BoltSize, down, leg, up
from ..verification import Limit, Verification, worst_of_each
from .bolt_groups import Group

THIN_PLY = 0.5  # of the bolts' diameter: a thicker plate and web would break the bolts as the beam turns
SHORT_PLATE = 0.15  # the least thickness over the free length, so that the plate does not buckle sideways


class FinForces(NamedTuple):
    """`web_shear` is in the beam, along `web_length` from the column: gussets give it."""

    shear: float
    axial: float = 0.0
    web_shear: float = 0.0
    web_length: float = 0.0


@dataclass(frozen=True)
class FinPlate:
    """It is welded to the column's flange, or `on_web`.

    With `ribs`, the beam stops short of the column's flanges, and a plate above and one below hold the fin to them.
    The column is checked for a reaction at `pin` from its face; the bolts take the rest of that moment.
    """

    basis: Basis
    beam: Profile
    column: Profile
    on_web: bool
    plate: Flat
    bolt: BoltSize
    group: Group
    end: float  # from the outer bolts to the top and the bottom of the plate
    edge: float  # from the bolts to the plate's free edge
    beam_edge: float  # and to the beam's end
    gap: float
    throat: float
    doubler: Flat | None = None  # on the beam's web
    doubler_length: float = 0.0
    ribs: Flat | None = None
    pin: float = 0.0
    turns: bool = True  # False at a gusset, which holds the beam to the column

    @property
    def height(self) -> float:
        return self.group.breadth + 2 * self.end

    @property
    def reach(self) -> float:
        """Of the ribs: from the column's web to the tips of its flanges."""
        return up((self.column.section.b - self.column.section.tw) / 2) if self.ribs else 0.0

    @property
    def first_bolt(self) -> float:
        """From the face to which the plate is welded."""
        return self.reach + self.gap + self.beam_edge

    @property
    def face(self) -> float:
        """From the column's axis."""
        return (self.column.section.tw if self.on_web else self.column.section.h) / 2

    @property
    def width(self) -> float:
        return self.first_bolt + self.group.length + self.edge

    @property
    def top(self) -> float:
        """From the top of the beam to that of the plate."""
        section = self.beam.section
        return min(max(up(section.tf + section.r), 50 * MM), down((section.h - self.height) / 2, 1))

    @property
    def free_length(self) -> float:
        """To the middle of the bolts, from where the plate is held."""
        return self.gap + self.beam_edge + self.group.length / 2

    @property
    def lever_arm(self) -> float:
        return self.free_length + max(self.reach - self.pin, 0.0)

    @property
    def doubler_height(self) -> float:
        return down(self.beam.straight)

    @property
    def web(self) -> Flat:
        """With its doubler."""
        return Flat(self.beam.section.tw + (self.doubler.t if self.doubler else 0.0), self.beam.material)

    def _bolts(self, shear: float, axial: float) -> Iterator[Verification]:
        basis, bolt, (along, across) = self.basis, self.bolt, self.group.pitches
        forces = self.group.worst_bolt(axial, shear, shear * self.lever_arm)

        def bearing(ply: Flat, edge: float, end: float) -> Calculation:
            sideways, upright = (edge, along), (end, across)
            return joint_guides.bolt_utilisation(
                **forces,
                F_x_Rd=basis.bearing(bolt, ply, sideways, upright),
                F_z_Rd=basis.bearing(bolt, ply, upright, sideways),
            )

        one = basis.shear(bolt)
        yield Verification(Limit.BOLT_SHEAR, joint_guides.bolt_utilisation(**forces, F_x_Rd=one, F_z_Rd=one))
        yield Verification(Limit.PLATE_BEARING, bearing(self.plate, self.edge, self.end))
        yield Verification(Limit.WEB_BEARING, bearing(self.web, self.beam_edge, self.top + self.end))

    def _blocks(self, ply: Flat, edge: float, end: float) -> tuple[Calculation, Calculation]:
        """Block tearing under the shear, and under the axial force."""
        group, hole, given = self.group, self.basis.hole(self.bolt), self.basis.symbols | ply.symbols
        along = ply.t * (edge + group.length - (group.along - 0.5) * hole)
        upright = ply.t * (end + group.breadth - (group.across - 0.5) * hole)
        between = ply.t * (group.breadth - (group.across - 1) * hole)
        pulled = (
            en1993_1_8.block_tearing(**given, k_t=1.0, A_nt=between, A_nv=2 * along),
            en1993_1_8.block_tearing(**given, k_t=1.0, A_nt=upright, A_nv=along),
        )
        return en1993_1_8.block_tearing(**given, k_t=0.5, A_nt=along, A_nv=upright), min(pulled, key=float)

    def _plate_and_web(self, shear: float, axial: float) -> Iterator[Verification]:
        def both(limit: Limit, in_shear: Calculation, in_tension: Calculation) -> Verification:
            return Verification(limit, joint_guides.linear_sum(V_Ed=shear, N_Ed=axial, V_Rd=in_shear, N_Rd=in_tension))

        def net(limit: Limit, ply: Flat, area: float) -> Verification:
            given = self.basis.symbols | ply.symbols
            given["A_net"] = area - self.group.across * self.basis.hole(self.bolt) * ply.t
            return both(limit, joint_guides.net_shear(**given), joint_guides.net_tension(**given))

        plate, area, section = self.plate, self.plate.t * self.height, self.beam.section
        given: dict[str, Any] = self.basis.symbols | plate.symbols | {"h_p": self.height, "A_p": area}
        tension = joint_guides.plate_tension(**given)
        yield both(Limit.PLATE_SECTION, joint_guides.gross_shear(**given), tension)
        yield net(Limit.PLATE_NET_SECTION, plate, area)
        yield both(Limit.PLATE_BLOCK_TEARING, *self._blocks(plate, self.edge, self.end))
        yield both(Limit.PLATE_BENDING, joint_guides.elastic_bending(**given, z_p=self.lever_arm), tension)
        yield net(Limit.WEB_NET_SECTION, self.web, self.beam.inside * section.tw + self._doubler_area)
        if axial:
            torn = self._blocks(self.web, self.beam_edge, section.h)[1]
            yield Verification(Limit.WEB_BLOCK_TEARING, axial, torn, "kN")

    @property
    def _doubler_area(self) -> float:
        return self.doubler.t * self.doubler_height if self.doubler else 0.0

    def _pull_resistance(self) -> Calculation:
        """A flange passes the force to the web behind it. A web bends, unless ribs take the force to the flanges."""
        section, given = self.column.section, self.basis.symbols | self.column.material.symbols
        if self.ribs:
            lengths = 4 * (self.reach - up(section.r + 3 * MM))
            return joint_guides.plate_shear(**given | self.ribs.symbols, A_v=lengths * self.ribs.t)
        if not self.on_web:
            return joint_guides.plate_tension(**given, A_p=(self.height + 5 * (section.tf + section.r)) * section.tw)
        loaded = self.plate.t + 2 * leg(self.throat)
        return joint_guides.web_yield_lines(
            **given, t_wc=section.tw, d_wc=self.column.straight, h_p=self.height, b_w=loaded
        )

    def _under(self, shear: float, axial: float) -> Iterator[Verification]:
        yield from self._bolts(shear, axial)
        yield from self._plate_and_web(shear, axial)
        yield Verification(Limit.COLUMN_PULL, axial, self._pull_resistance(), "kN")

    def verifications(self, forces: FinForces) -> Iterator[Verification]:
        """The tying force acts alone. A column's web is taken to have a like beam on its other side."""
        basis, column = self.basis, self.column
        yield from worst_of_each(
            (*self._under(forces.shear, forces.axial), *self._under(0.0, joint_guides.TYING_FORCE))
        )
        support = column.web if self.on_web else column.flange
        local = joint_guides.plate_shear(**basis.symbols | support.symbols, A_v=2 * self.height * support.t)
        yield Verification(Limit.COLUMN_SHEAR, forces.shear * (1 + self.on_web), local, "kN")
        web = joint_guides.plate_shear(
            **basis.symbols | self.web.symbols, A_v=self.beam.shear_area + self._doubler_area
        )
        yield Verification(Limit.BEAM_WEB_SHEAR, forces.shear + forces.web_shear, web, "kN")
        yield Verification(Limit.PLATE_WELD, basis.full_throat(self.plate, column.material), self.throat, "m", False)
        yield Verification(Limit.PLATE_BUCKLING, SHORT_PLATE * self.free_length, self.plate.t, "m", graded=False)
        if self.turns:
            thinner = min(self.plate.t, self.web.t)
            yield Verification(Limit.ROTATION, thinner, THIN_PLY * self.bolt.diameter, "m", graded=False)
