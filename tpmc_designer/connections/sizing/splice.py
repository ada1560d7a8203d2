"""Column splices: bolted cover plates where they serve, and else full-penetration welds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, product

from ...codes import en1993_1_8
from ...sections.shapes import MM
from ..basis import Basis, Profile
from ..joints.bolt_groups import Group
from ..joints.splice import Covers, Splice, SpliceForces, least_division, step
from ..stock import BOLTS, down, thickness, thicknesses, up
from .choice import first_passing

_THICKEST_PACK = 50 * MM
_MOST_ROWS = 7
_FLANGE_LAYOUTS = sorted(  # bolts, and rows on each side of the splice
    product((12, 16, 20, 24, 27, 30), range(2, _MOST_ROWS + 1)),
    key=lambda layout: max(layout[0], 20) ** 1.5 * layout[1] - layout[0],
)


def _flange_covers(joint: Splice, forces: SpliceForces) -> Iterator[Covers]:
    upper, pieces = joint.upper.section, (joint.lower.section, joint.upper.section)
    pull = max(case[0] for case in joint.cases(forces))
    for size, rows in _FLANGE_LAYOUTS:
        bolt = BOLTS[size]
        hole, width = joint.basis.hole(bolt), down(upper.b)
        least = max(max(s.tw + 2 * s.r + bolt.washer, s.tw + 1.2 * s.r + bolt.socket) for s in pieces)
        gauge = max(down(width - 4 * bolt.diameter, 10), up(least, 2))
        if width - gauge < 2 * en1993_1_8.LEAST_EDGE * hole or 2 * rows * joint.basis.shear(bolt).value < pull:
            continue
        group = Group(rows, 2, up(3.2 * bolt.diameter, 10), gauge)
        stock = thicknesses(max(upper.tf / 2, 8 * MM), 1.5 * upper.tf + 5 * MM)
        each = [Covers(joint.upper.flat(t), width, bolt, group, up(2 * bolt.diameter)) for t in stock]
        serving = (c for c in each if all(check.passed for check in joint.flange_verifications(c, forces)))
        if all(check.passed for check in joint.flange_verifications(each[-1], forces)):
            yield next(serving)


def _web_covers(joint: Splice, flanges: Covers, forces: SpliceForces) -> Iterator[Covers]:
    """With the bolts of the flanges, or with smaller ones."""
    room = down(joint.upper.straight)
    for bolt in (bolt for bolt in reversed(BOLTS.values()) if bolt.diameter <= flanges.bolt.diameter):
        pitch, edge = up(3.2 * bolt.diameter, 10), up(1.8 * bolt.diameter)
        for along, across in ((1, 2), (1, 3), (2, 2), (2, 3), (2, 4), (3, 3), (3, 4), (2, 1)):
            group = Group(along, across, pitch, pitch)
            for t in thicknesses(joint.upper.section.tw / 2, 20 * MM) if group.breadth + 2 * edge <= room else ():
                covers = Covers(joint.upper.flat(t), group.breadth + 2 * edge, bolt, group, up(2 * bolt.diameter))
                if all(check.passed for check in joint.web_verifications(covers, forces)):
                    yield covers
                    break


def size_splice(
    basis: Basis, lower: Profile, upper: Profile, forces: SpliceForces, welded: bool = False
) -> Splice | None:
    needed, stronger = least_division(lower, upper), max(lower, upper, key=lambda piece: piece.material.fy)
    plain = Splice(basis, lower, upper, stronger.flat(thickness(max(needed, 15 * MM))) if needed else None)
    covers = () if welded or step(lower, upper) > _THICKEST_PACK else _flange_covers(plain, forces)
    bolted = (replace(plain, flanges=own, web=web) for own in covers for web in _web_covers(plain, own, forces))
    return first_passing(chain(bolted, [plain]), forces)
