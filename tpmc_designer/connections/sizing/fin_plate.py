"""Fin plates: one line of M20 bolts where that serves, and a doubler on the beam's web only as a last resort."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ...sections.shapes import MM
from ..basis import Basis, Profile
from ..joints.bolt_groups import Group
from ..joints.fin_plate import SHORT_PLATE, FinForces, FinPlate
from ..stock import BOLTS, BoltSize, down, thickness, throat, up
from ..verification import Limit
from .choice import failures, first_passing

_LEAST_DEPTH = 0.55  # of the beam's, so that the plate holds it against twist
_DEEPEST_GROUP = 530 * MM  # so that the beam can turn
_PLAIN = ((20, 1), (16, 1), (12, 1), (24, 1), (20, 2), (16, 2), (24, 2))  # bolts, and lines of them
_HEAVY = (*_PLAIN[:2], *product((16, 20, 24), (2, 3)), *product((27, 30), (2, 3)), (24, 4), (30, 4))
_SHALLOW = ((12, 2), (12, 3))  # for a web with no room for two M16: two M12 alone cannot take the tying force
_OF_THE_WEB = {Limit.WEB_BEARING, Limit.WEB_NET_SECTION, Limit.WEB_BLOCK_TEARING, Limit.BEAM_WEB_SHEAR}
_OF_THE_PLATE = {
    Limit.PLATE_BEARING, Limit.PLATE_SECTION, Limit.PLATE_NET_SECTION, Limit.PLATE_BLOCK_TEARING, Limit.PLATE_BENDING,
}  # fmt: skip
_THICKEST = 30 * MM


class PinnedEnd(NamedTuple):
    beam: Profile
    column: Profile
    on_web: bool
    crowded: bool = False  # other plates stand between the column's flanges, so the beam must stop short of them
    pin: float = 100 * MM
    braced: bool = False


def _with_plate(joint: FinPlate, t: float) -> FinPlate:
    plate = joint.beam.flat(t)
    size = throat(joint.basis.full_throat(plate, joint.column.material).value)
    return replace(joint, plate=plate, throat=size, ribs=joint.ribs and plate)


def _with_doubler(joint: FinPlate, t: float, forces: FinForces) -> FinPlate:
    """It runs on for its own depth beyond the bolts, and beyond any gusset."""
    length = max(joint.beam_edge + joint.group.length + joint.doubler_height, forces.web_length - joint.reach)
    return replace(joint, doubler=joint.beam.flat(t), doubler_length=up(length, 10))


def _thickened(joint: FinPlate, forces: FinForces, may_double: bool) -> FinPlate:
    """The plate and the doubler grow for as long as that can help."""
    while failed := failures(joint, forces):
        own = _OF_THE_PLATE | ({Limit.COLUMN_PULL} if joint.ribs else set())
        doubler = joint.doubler.t if joint.doubler else 0.0
        if failed - own - (_OF_THE_WEB if may_double else set()):
            break
        if (failed & own and joint.plate.t >= _THICKEST) or (failed & _OF_THE_WEB and doubler >= _THICKEST):
            break
        if failed & own:
            joint = _with_plate(joint, thickness(joint.plate.t + MM))
        if failed & _OF_THE_WEB:
            joint = _with_doubler(joint, thickness(doubler + MM), forces)
    return joint


def _layouts(basis: Basis, end: PinnedEnd, bolt: BoltSize, lines: int, ribbed: bool) -> Iterator[FinPlate]:
    beam, hole = end.beam, basis.hole(bolt)
    room = beam.section.h - 2 * up(beam.section.tf + beam.section.r, 1)
    pitch, gauge, edge = up(3.2 * bolt.diameter, 10), up(3 * bolt.diameter, 10), up(2 * bolt.diameter)
    gap = 10 * MM if beam.section.h <= 0.61 else 20 * MM
    if ribbed or end.braced:
        gap = 20 * MM
    for rows in range(2, int(_DEEPEST_GROUP / pitch) + 2):
        margin = min(edge, down((room - (rows - 1) * pitch) / 2))
        if margin < 1.4 * hole:
            return
        group, plate = Group(lines, rows, gauge, pitch), beam.flat(10 * MM)
        joint = FinPlate(
            basis, beam, end.column, end.on_web, plate, bolt, group, margin, edge + 10 * MM, edge, gap, 0.0,
            ribs=plate if ribbed else None, pin=end.pin, turns=not end.braced,
        )  # fmt: skip
        if joint.height >= min(_LEAST_DEPTH * beam.section.h, _DEEPEST_GROUP):
            yield _with_plate(joint, thickness(max(min(bolt.diameter / 2, 10 * MM), SHORT_PLATE * joint.free_length)))


def _candidates(basis: Basis, end: PinnedEnd, forces: FinForces) -> Iterator[FinPlate]:
    enters = not end.crowded and end.beam.section.b + 20 * MM <= end.column.inside
    ribs = (False,) if not end.on_web else (False, True) if enters else (True,)
    shallow = not any(_layouts(basis, end, BOLTS[16], 1, ribbed=False))
    plain, heavy = ((*_PLAIN, _SHALLOW[0]), _SHALLOW) if shallow else (_PLAIN, _HEAVY)
    for may_double, layouts in ((False, plain), (True, heavy)):
        for ribbed, (size, lines) in product(ribs, layouts):
            for joint in _layouts(basis, end, BOLTS[size], lines, ribbed):
                if joint.group.bolts * basis.shear(joint.bolt).value >= max(forces[:2]):
                    yield _thickened(joint, forces, may_double)


def size_fin_plate(basis: Basis, end: PinnedEnd, forces: FinForces) -> FinPlate | None:
    return first_passing(_candidates(basis, end, forces), forces)
