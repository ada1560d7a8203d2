"""The splice of a column: its ends bear, through a division plate where the sections differ."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...codes import en1993_1_8, joint_guides
from ...sections.shapes import MM
from ..basis import Basis, Flat, Profile
from ..stock import BoltSize
from ..verification import Limit, Verification
from .bolt_groups import Group


class SpliceForces(NamedTuple):
    """Magnitudes, taken to act together. `relief` is minus the least compression, so it is positive in tension."""

    compression: float
    relief: float
    strong: float  # moments
    weak: float
    shear: float  # along the web
    cross_shear: float


class Covers(NamedTuple):
    """A pair of cover plates. The `group` is that of one plate on one side of the splice."""

    plate: Flat
    width: float
    bolt: BoltSize
    group: Group
    end: float  # from the bolts to the end of the plate, and to that of the column

    @property
    def half_length(self) -> float:
        return 2 * self.end + self.group.length

    @property
    def edge(self) -> float:
        return (self.width - self.group.breadth) / 2


def step(lower: Profile, upper: Profile) -> float:
    """On each side, between the outer faces of the flanges."""
    return (lower.section.h - upper.section.h) / 2


def least_division(lower: Profile, upper: Profile) -> float:
    """The plate through which the upper flange bears on the lower one at 45 degrees; 0 where it stands on it."""
    overhang = (lower.inside - upper.inside) / 2
    return max(overhang, step(lower, upper)) if overhang > 2 * MM else 0.0


@dataclass(frozen=True)
class Splice:
    """With no cover plates, both pieces have full-penetration welds, and the splice is as strong as the upper one."""

    basis: Basis
    lower: Profile
    upper: Profile
    division: Flat | None = None
    flanges: Covers | None = None
    web: Covers | None = None

    @property
    def gap(self) -> float:
        return self.division.t if self.division else 0.0

    @property
    def web_packs(self) -> float:
        """On each side of the upper web. A division plate needs none: the web's plates are welded on top of it."""
        return 0.0 if self.division else (self.lower.section.tw - self.upper.section.tw) / 2

    def cases(self, forces: SpliceForces) -> list[tuple[float, float, float]]:
        """The pull, the shear and the moment on one flange's plate. The last two cases are the code's least."""
        section, share = self.upper.section, en1993_1_8.SPLICE_SHARE
        strength = self.upper.material.fy / self.basis.gamma_m0
        pull = forces.strong / (section.h - section.tf) + forces.relief / 2
        least = max(share * section.wpl_y * strength / (section.h - section.tf), share * forces.compression / 2)
        return [
            (max(pull, 0.0), forces.cross_shear / 2, forces.weak / 2),
            (least, 0.0, 0.0),
            (0.0, 0.0, share * section.wpl_z * strength / 2),
        ]

    def flange_verifications(self, covers: Covers, forces: SpliceForces) -> Iterator[Verification]:
        basis, (plate, width, bolt, group, end), upper = self.basis, covers, self.upper
        hole, (along, across), packs = basis.hole(bolt), group.pitches, step(self.lower, upper)
        plies = (
            (Limit.PLATE_BEARING, plate, covers.edge),
            (Limit.FLANGE_BEARING, upper.flange, (upper.section.b - group.breadth) / 2),
        )
        one = basis.shear(bolt, packs, group.length)
        for pull, shear, moment in self.cases(forces):
            moment += shear * (covers.half_length + self.gap) / 2
            worst = group.worst_bolt(pull, shear, moment)
            yield Verification(Limit.BOLT_SHEAR, joint_guides.bolt_utilisation(**worst, F_x_Rd=one, F_z_Rd=one))
            for limit, ply, edge in plies:
                lengthwise, sideways = (end, along), (edge, across)
                bearing = {"F_x_Rd": basis.bearing(bolt, ply, lengthwise, sideways)}
                bearing["F_z_Rd"] = basis.bearing(bolt, ply, sideways, lengthwise)
                yield Verification(limit, joint_guides.bolt_utilisation(**worst, **bearing))
            given: dict[str, Any] = basis.symbols | plate.symbols
            section = joint_guides.edge_utilisation(**given, N_Ed=pull, V_Ed=shear, M_Ed=moment, l_w=width)
            yield Verification(Limit.PLATE_SECTION, section)
            for limit, ply, breadth in (
                (Limit.PLATE_NET_SECTION, plate, width),
                (Limit.FLANGE_NET_SECTION, upper.flange, upper.section.b),
            ):
                net = joint_guides.net_tension(**basis.symbols | ply.symbols, A_net=(breadth - 2 * hole) * ply.t)
                yield Verification(limit, pull + 2 * moment / breadth, net, "kN")
            for ply, edge in (each[1:] for each in plies):
                areas = {"A_nt": min(across - hole, 2 * edge - hole) * ply.t}
                areas["A_nv"] = 2 * (end + group.length - (group.along - 0.5) * hole) * ply.t
                block = en1993_1_8.block_tearing(**basis.symbols | ply.symbols, **areas, k_t=1.0)
                yield Verification(Limit.PLATE_BLOCK_TEARING, pull, block, "kN")

    def web_verifications(self, covers: Covers, forces: SpliceForces) -> Iterator[Verification]:
        """The bolts are in double shear, and take the moment of the shear about the splice."""
        basis, (plate, width, bolt, group, end) = self.basis, covers
        moment, (along, across) = forces.shear * (covers.half_length + self.gap) / 2, group.pitches
        both, lengthwise, sideways = Flat(2 * plate.t, plate.material), (end, along), (covers.edge, across)
        planes = en1993_1_8.bolt_group(n_b=2, F_Rd=basis.shear(bolt, self.web_packs))
        resistances = {
            name: min(planes, *(basis.bearing(bolt, ply, *ways) for ply in (both, self.upper.web)), key=float)
            for name, ways in (("F_x_Rd", (lengthwise, sideways)), ("F_z_Rd", (sideways, lengthwise)))
        }
        worst = group.worst_bolt(0.0, forces.shear, moment)
        yield Verification(Limit.WEB_BOLTS, joint_guides.bolt_utilisation(**worst, **resistances))
        given: dict[str, Any] = basis.symbols | both.symbols | {"N_Ed": 0.0, "V_Ed": forces.shear, "M_Ed": moment}
        net = width - group.across * basis.hole(bolt)
        yield Verification(Limit.WEB_PLATES, joint_guides.edge_utilisation(**given, l_w=net))

    def verifications(self, forces: SpliceForces) -> Iterator[Verification]:
        if self.flanges and self.web:
            yield from self.flange_verifications(self.flanges, forces)
            yield from self.web_verifications(self.web, forces)
        weakest = min((each.material for each in (self.upper, self.lower, self.division) if each), key=lambda m: m.fy)
        bearing = joint_guides.plate_tension(**self.basis.symbols | weakest.symbols, A_p=self.upper.section.area)
        yield Verification(Limit.COMPRESSION, forces.compression, bearing, "kN")
        if needed := least_division(self.lower, self.upper):
            yield Verification(Limit.DIVISION_PLATE, needed, self.gap, "m", graded=False)
