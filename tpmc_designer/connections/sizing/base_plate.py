"""Column bases. A pinned one that only presses has its anchors between the flanges; any other has them outside."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import islice, product
from typing import NamedTuple

from ...codes import en1993_1_8
from ...sections import Catalogue, Section
from ...sections.shapes import MM
from ..basis import Basis, Profile
from ..joint import assembly_of, fits
from ..joints.base_plate import BaseForces, BasePlate, ShearKey
from ..stock import ANCHOR_CLEARANCE, ANCHORS, BoltSize, fillet_or_butt, leg, thicknesses, up
from ..verification import Limit
from .choice import failures, first_passing, resists

_LAYOUTS = sorted(  # anchors, and how many stand outside each flange
    product(ANCHORS, (2, 4, 6)), key=lambda layout: layout[0] ** 2 * layout[1] ** 1.3
)
_GUSSET_ROOM = 60 * MM  # between two washers, for a gusset and its welds
_COMPARED = 3  # layouts of anchors that serve: the lightest of so many is taken
_DEEPEST_KEY = 1.5  # of its section's depth


class Foot(NamedTuple):
    """A fixed base should reach a `stiffness` about each of its `axes`."""

    column: Profile
    overstrength: float = 1.0
    reaches: tuple[float, ...] = (0.0, 0.0, 0.0, 0.0)
    stiffness: tuple[float, ...] = ()
    axes: tuple[bool, ...] = (False,)  # True is the weak one


@cache
def _key_sections() -> list[Section]:
    shapes = (section for family in ("HEB", "HEM") for section in Catalogue().family(family) if section.h <= 0.65)
    return sorted(shapes, key=lambda section: section.area)


def _plate(basis: Basis, foot: Foot, anchor: BoltSize, t: float, bent: bool) -> BasePlate:
    """With its welds, but with no size and no layout of anchors."""
    column, plate = foot.column, foot.column.flat(t)
    web = fillet_or_butt(basis.full_throat(column.web, plate.material, foot.overstrength).value if bent else 4 * MM)
    flange = basis.full_throat(column.flange, plate.material, foot.overstrength).value if bent else 4 * MM
    return BasePlate(
        basis, column, plate, 0.0, 0.0, anchor, 0.0, 2, 0.0, web, fillet_or_butt(flange, 10 * MM),
        overstrength=foot.overstrength, reaches=foot.reaches,
    )  # fmt: skip


def _inside(basis: Basis, foot: Foot, forces: BaseForces) -> Iterator[BasePlate]:
    """Four anchors if there is room for them, and else two."""
    s = foot.column.section
    for size in (20, 24, 30):
        anchor = ANCHORS[size]
        for t in thicknesses(max(s.tf, 15 * MM), 4 * anchor.diameter):
            joint = _plate(basis, foot, anchor, t, forces.least < 0)
            gauge = up(max(s.tw + 2 * max(leg(joint.web_throat), 5 * MM) + anchor.socket + 10 * MM, s.b / 2), 10)
            room = foot.column.straight - anchor.socket
            row = min(room, 2 * gauge) // (20 * MM) * 10 * MM if room >= anchor.socket + 20 * MM else 0.0
            beyond = max(up(min(joint.overhang, 3 * t), 10), 20 * MM)
            width = up(max(s.b + 2 * beyond, gauge + 4 * anchor.diameter), 10)
            yield replace(joint, length=up(s.h + 2 * beyond, 10), width=width, row=row, gauge=gauge)


def _outside(
    basis: Basis, foot: Foot, anchor: BoltSize, count: int, t: float, key: ShearKey | None
) -> BasePlate | None:
    """The outer anchors stay within 45 degrees of the flange's tips."""
    s, joint = foot.column.section, _plate(basis, foot, anchor, t, True)
    hole = anchor.diameter + ANCHOR_CLEARANCE
    row = up(s.h / 2 + anchor.socket / 2 + max(leg(joint.flange_throat), 10 * MM) + 5 * MM)
    row = max(row, up(key.profile.section.h / 2 + anchor.diameter) if key else 0.0)
    least = max(anchor.socket + (_GUSSET_ROOM if any(foot.reaches[:2]) else 10 * MM), en1993_1_8.LEAST_GAUGE * hole)
    gauge = up(max(least, (s.b if len(foot.axes) > 1 or foot.axes[0] else 0.7 * s.b) / (count - 1)), 10)
    if count > 2 and (count - 1) * gauge > s.b + 2 * (row - s.h / 2):
        return None
    edge = up(max(1.5 * hole, anchor.washer / 2 + 5 * MM))
    beyond = min(joint.overhang, row - s.h / 2 + edge + t)
    length = up(max(2 * (row + edge), s.h + 2 * beyond), 10)
    width = up(
        max((count - 1) * gauge + 2 * edge, s.b + 2 * beyond, key.profile.section.b + 20 * MM if key else 0.0), 10
    )
    return replace(joint, length=length, width=width, row=row, per_row=count, gauge=gauge, key=key)


def _key(basis: Basis, foot: Foot, forces: BaseForces) -> ShearKey | None:
    """None where friction serves. Else the lightest that is about as deep as the column, or else the shallowest."""
    joint = _outside(basis, foot, ANCHORS[20], 2, 20 * MM, None)
    if joint is None or Limit.SHEAR not in failures(joint, forces):
        return None
    serving = []
    for section in _key_sections():
        needed = max(forces.shear[0] / section.b, forces.shear[1] / section.h) / joint.bearing_strength
        key = ShearKey(Profile.of(section, foot.column.steel), up(max(needed, 60 * MM), 10))
        if key.depth <= _DEEPEST_KEY * section.h and all(
            e.passed for e in replace(joint, key=key).shear_verifications(forces)
        ):
            if section.h <= foot.column.section.h + 40 * MM:
                return key
            serving.append(key)
    return min(serving, key=lambda key: key.profile.section.h, default=key)


def _serves(joint: BasePlate, foot: Foot, forces: BaseForces) -> bool:
    stiff = zip(foot.axes, foot.stiffness, strict=False)
    return all(joint.stiffness(forces.least, weak) >= needed for weak, needed in stiff) and resists(joint, forces)


def _with_outer_anchors(basis: Basis, foot: Foot, forces: BaseForces) -> Iterator[BasePlate]:
    """For each layout of anchors that serves, the thinnest plate."""
    key = _key(basis, foot, forces)
    for size, count in _LAYOUTS:
        anchor = ANCHORS[size]
        stock = thicknesses(max(foot.column.section.tf, 0.8 * anchor.diameter), 2.5 * anchor.diameter)
        if (joint := _outside(basis, foot, anchor, count, stock[-1], key)) and _serves(joint, foot, forces):
            each = filter(None, (_outside(basis, foot, anchor, count, t, key) for t in stock))
            yield from islice((thinner for thinner in each if _serves(thinner, foot, forces) and fits(thinner)), 1)


def size_base(basis: Basis, foot: Foot, forces: BaseForces) -> BasePlate | None:
    """If none is stiff enough, it is one that is strong enough."""
    plain = not forces.bending and not any(foot.reaches)
    if plain and (joint := first_passing(_inside(basis, foot, forces), forces)):
        return joint
    for asked in dict.fromkeys((foot, foot._replace(stiffness=()))):
        if serving := list(islice(_with_outer_anchors(basis, asked, forces), _COMPARED)):
            return min(serving, key=lambda joint: assembly_of(joint).mass)
    return None
