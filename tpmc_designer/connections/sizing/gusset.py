"""Gussets and crossings: the thinnest plate that serves, moved out from the corner if its edges are too short."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ...codes import en1993_1_8
from ...sections.shapes import MM
from ..basis import Basis, Profile
from ..joints.crossing import Crossing
from ..joints.gusset import Gusset, Seat
from ..joints.tube_end import BraceForces, Reinforcement, TubeEnd
from ..stock import THROATS, down, thicknesses, throat, up
from ..verification import Limit
from .choice import failures, first_passing

_EXTRAS = tuple(length * MM for length in (0, 100, 200, 300, 450))
_OF_THE_PLATE = {Limit.WHITMORE, Limit.PLATE_BLOCK_TEARING, Limit.PLATE_BUCKLING}
_THICKEST = 60 * MM
_CROSSING_SHOULDERS = (50 * MM, 80 * MM)  # of plate beside the tube


class BraceEnd(NamedTuple):
    seat: Seat
    brace: Profile
    angle: float
    beam: Profile | None
    column: Profile | None
    on_web: bool = False


def _lap(basis: Basis, brace: Profile, force: float) -> tuple[float, float]:
    """The length and the throat of the four welds. They are no thicker than the tube's wall, but for a thin one."""
    tube, strength = brace.section, basis.weld_strength(brace.material).value / math.sqrt(3)
    wall = force * math.sqrt(3) * basis.gamma_m0 / (4 * tube.tw * brace.material.fy)
    lap = up(max(wall, 1.3 * tube.h, force / (4 * max(tube.tw, 4 * MM) * strength)), 10)
    return lap, throat(1.05 * force / (4 * lap * strength))


def _reinforced(joint: TubeEnd, forces: BraceForces) -> TubeEnd:
    """The narrowest pair of plates that makes up for the slot."""
    tube, strength = joint.brace.section, joint.basis.weld_strength(joint.brace.material).value / math.sqrt(3)
    widest = down(tube.h / 2 if tube.shape == "CHS" else tube.h - 4 * tube.tw)
    for t in thicknesses(tube.tw, 40 * MM):
        for width in (max(down(0.6 * widest), 20 * MM), widest):
            if all(each.passed for each in joint.tube_verifications(forces) if each.limit is Limit.BRACE_NET_SECTION):
                return joint
            size = throat(min(t / 2, tube.tw))
            carried = 0.9 * t * width * joint.brace.material.fu / en1993_1_8.GAMMA_M2
            length = 2 * up(max(1.1 * carried / (2 * size * strength), 1.5 * width), 10)
            joint = joint._replace(reinforcement=Reinforcement(joint.brace.flat(t), width, length, size))
    return joint


def _completed(joint: Gusset, forces: BraceForces) -> Gusset:
    """With the welds of its edges, and at a midspan with any doubler that the beam's web needs."""
    welds = (Limit.BEAM_EDGE_WELD, Limit.COLUMN_EDGE_WELD)
    used = max(each.utilisation for each in joint.verifications(forces) if each.limit in welds)
    joint = replace(joint, edge_throat=throat(max(used * joint.edge_throat, THROATS[1])))
    for t in thicknesses(6 * MM, 30 * MM) if joint.beam and joint.seat is Seat.MIDSPAN else ():
        if joint.beam and Limit.BEAM_WEB_SHEAR in failures(joint, forces):
            joint = replace(joint, doubler=joint.beam.flat(t))
    return joint


def _tube_ends(basis: Basis, brace: Profile, forces: BraceForces) -> Iterator[TubeEnd]:
    lap, size = _lap(basis, brace, forces.tension)
    return (
        TubeEnd(basis, brace, brace.flat(t), lap, size) for t in thicknesses(max(8 * MM, brace.section.tw), _THICKEST)
    )


def _gussets(basis: Basis, end: BraceEnd, forces: BraceForces) -> Iterator[Gusset]:
    for tube in _tube_ends(basis, end.brace, forces):
        plain = Gusset(end.seat, tube, end.angle, end.beam, end.column, end.on_web, THROATS[1])
        if failures(plain, forces) & _OF_THE_PLATE:
            continue
        plain = replace(plain, tube=_reinforced(tube, forces))
        for extra in _EXTRAS:
            joint = _completed(replace(plain, extra=extra), forces)
            if joint.edge_throat <= 0.7 * tube.plate.t:
                yield joint


@lru_cache(maxsize=256)
def size_gusset(basis: Basis, end: BraceEnd, forces: BraceForces) -> Gusset | None:
    return first_passing(_gussets(basis, end, forces), forces)


def _crossings(basis: Basis, brace: Profile, angle: float, forces: BraceForces) -> Iterator[Crossing]:
    for tube, shoulder in product(_tube_ends(basis, brace, forces), _CROSSING_SHOULDERS):
        plain = Crossing(tube, angle, up(brace.section.h + 2 * shoulder, 10))
        if not failures(plain, forces) & _OF_THE_PLATE:
            yield replace(plain, tube=_reinforced(tube, forces))


@lru_cache(maxsize=256)
def size_crossing(basis: Basis, brace: Profile, angle: float, forces: BraceForces) -> Crossing | None:
    return first_passing(_crossings(basis, brace, angle, forces), forces)
