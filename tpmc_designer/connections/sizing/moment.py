"""The moment joints at one column. Its beams share the stiffeners and the doubler, so they are sized together."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ...codes import en1993_1_1, en1993_1_8
from ...sections.shapes import DEEPEST_HAUNCH, HAUNCH_DEPTH, HAUNCH_LENGTH, MM
from ..basis import Basis, Material, Profile
from ..joint import fits
from ..joints.end_plate import Edge, EndPlate
from ..joints.haunch import Haunch
from ..joints.panel import MomentForces, Panel
from ..joints.welded import WeldedJoint
from ..stock import BOLTS, BoltSize, fillet_or_butt, leg, thickness, thicknesses, throat, up
from .choice import passes, resists

MomentJoint = EndPlate | WeldedJoint

_ROOM = 8 * MM  # between a spanner and a flange, for its weld
_OUTSTAND = 14  # of a stiffener: its width over its thickness, in units of epsilon
_DOUBLER_WIDTH = 40  # likewise; EN 1993-1-8 6.2.6.1(13)
_LARGEST_UNSTIFFENED = 27  # bolt: beyond it, stiffeners are cheaper
_WIDEST_SPREAD = 100 * MM  # of a flange and its end plate
_LAYOUTS = sorted(  # bolts, and rows inside each flange: few large bolts come before many small ones
    product((16, 20, 24, 27, 30, 36), (1, 2, 3, 4)), key=lambda layout: layout[0] ** 1.5 * (layout[1] + 1)
)


class BeamEnd(NamedTuple):
    beam: Profile
    forces: MomentForces
    overstrength: float = 1.0  # with which the beam's own flange and web count
    cut: float = 0.0
    haunch: float = 0.0  # its depth, over the beam's

    @property
    def depth(self) -> float:
        """With a haunch it is a round figure."""
        return up((1 + self.haunch) * self.beam.section.h) if self.haunch else self.beam.section.h

    @property
    def flange_force(self) -> float:
        return self.forces.moment / (self.depth - self.beam.section.tf) + self.forces.axial / 2


class Node(NamedTuple):
    """`doubled` and `stiffened` say what the check of the web panel in shear has counted on."""

    column: Profile
    ends: tuple[BeamEnd, ...]
    welded: bool = False
    doubled: bool = False
    stiffened: bool = False
    may_double: bool = True


def doubled(panel: Panel) -> Panel:
    column = panel.column
    least = column.straight / (_DOUBLER_WIDTH * float(en1993_1_1.epsilon(column.material.fy)))
    return replace(panel, doubler=column.flat(thickness(max(least, column.section.tw))))


def stiffened(panel: Panel, least: float) -> Panel:
    """With stiffeners that are at least so thick."""
    column = panel.column
    stocky = panel.stiffener_width / (_OUTSTAND * float(en1993_1_1.epsilon(column.material.fy)))
    flat = column.flat(thickness(max(least, stocky)))
    return replace(panel, stiffener=flat, stiffener_throat=throat(panel.basis.full_throat(flat, column.material).value))


def _panel(basis: Basis, node: Node, stiffeners: bool, doubler: bool) -> Panel:
    panel = Panel(basis, node.column, tuple(end.depth for end in node.ends), len(node.ends))
    panel = doubled(panel) if doubler else panel
    least, force = max(end.beam.section.tf for end in node.ends), max(end.flange_force for end in node.ends)
    for t in thicknesses(least, 3 * least) if stiffeners else ():
        panel = stiffened(panel, t)
        strong = panel.compression(panel.bearing_width(0.0)).value >= 1.05 * force
        if strong and all(each.passed for each in panel.verifications(force)):
            break
    return panel


def _haunch(basis: Basis, end: BeamEnd, onto: Material, heel: float = 0.0) -> Haunch | None:
    """`heel` is its distance from the column. Its plates have no overstrength, so they are thicker than the beam's."""
    if not end.haunch:
        return None
    beam, s = end.beam, end.beam.section
    length, depth = HAUNCH_LENGTH * s.h, end.depth - s.h
    slope = depth / (length - heel)
    flange = beam.flat(thickness(s.tf * end.overstrength * math.hypot(1, slope)))
    web = beam.flat(thickness(s.tw * end.overstrength))
    needed = end.flange_force * slope * basis.gamma_m0 / beam.material.fy - 5 * (s.tf + s.r) * s.tw
    least = max(1.1 * needed / (s.b - s.tw - 2 * s.r - 20 * MM), s.tw, s.b / (2 * _OUTSTAND))
    size = fillet_or_butt(basis.full_throat(web, onto).value)
    return Haunch(beam, length, depth, slope, flange, web, size, beam.flat(thickness(least)))


def _edge(joint: EndPlate, inner: int, lower: bool) -> Edge | None:
    """The rows keep clear of the flanges and of the stiffeners, and stay on their own side of the middle."""
    panel, bolt, s, haunch = joint.panel, joint.bolt, joint.beam.section, joint.haunch
    hole, slope = panel.basis.hole(bolt), haunch.slope * lower if haunch else 0.0
    flange = haunch.upright if haunch and lower else s.tf
    clear = behind = bolt.socket / 2 + _ROOM
    if panel.stiffener:
        tilt = panel.slope * lower
        proud = (panel.stiffener.t * math.hypot(1, tilt) - flange) / 2 + tilt * 1.5 * bolt.diameter
        behind = max(clear, bolt.socket / 2 + proud + leg(panel.stiffener_throat))
    pitch = up(max(3 * bolt.diameter, bolt.socket + 5 * MM), 10)
    rows = [-up(behind), up(flange + max(behind, clear + slope * (bolt.head + bolt.washer_thickness)))]
    middle = (haunch.depth if lower else s.h - s.tf) if haunch else math.inf  # the near face of the flange between
    for number in range(1, inner + 1):
        if number > 1:
            rows.append(rows[-1] + pitch)
        if middle - clear < rows[-1] < middle + s.tf + clear:
            rows[-1] = up(middle + s.tf + clear)
    return Edge(tuple(rows), up(1.5 * hole) - rows[0]) if rows[-1] <= (joint.depth - pitch) / 2 else None


def _end_plate(panel: Panel, end: BeamEnd, bolt: BoltSize, inner: int, t: float) -> EndPlate | None:
    basis, beam, column, plate = panel.basis, end.beam, panel.column.section, end.beam.flat(t)
    hole, haunch = basis.hole(bolt), _haunch(basis, end, plate.material, t)
    web_throat = fillet_or_butt(basis.full_throat(beam.web, plate.material, end.overstrength).value)
    web = max(beam.section.tw + 2 * leg(web_throat), haunch.web.t + 2 * leg(haunch.throat) if haunch else 0.0)
    root = max(column.r, panel.doubler.t if panel.doubler else 0.0)
    least = (
        column.tw + 2 * root + bolt.washer,
        column.tw + 1.2 * root + bolt.socket,
        max(web, beam.section.tw + 2 * _ROOM) + bolt.socket + 4 * MM,
    )
    gauge = up(max(*least, en1993_1_8.LEAST_GAUGE * hole), 10)
    if column.b - gauge < 2 * en1993_1_8.LEAST_EDGE * hole:
        return None
    width, blank = up(max(beam.section.b + 20 * MM, gauge + 3 * hole), 10), Edge((), 0.0)
    joint = EndPlate(
        beam, panel, plate, width, bolt, gauge, blank, blank, web_throat, haunch, end.overstrength, end.cut
    )
    top, bottom = _edge(joint, inner, False), _edge(joint, inner, True)
    return replace(joint, top=top, bottom=bottom) if top and bottom else None


def _is_rigid(joint: MomentJoint, end: BeamEnd) -> bool:
    return joint.least_stiffness.beyond_model >= end.forces.rigid


def _end_plates(panel: Panel, end: BeamEnd, largest: int) -> Iterator[EndPlate]:
    """Those that resist: for each layout of bolts, the thinnest plate first."""
    for size, inner in (layout for layout in _LAYOUTS if layout[0] <= largest):
        bolt = BOLTS[size]
        pulled = 2 * panel.basis.tension(bolt).value
        if pulled * (inner + 1) < end.flange_force:
            continue
        stock = thicknesses(0.7 * bolt.diameter, 1.4 * bolt.diameter)
        thickest = _end_plate(panel, end, bolt, inner, stock[-1])
        if not thickest or pulled * sum(end.depth - row for row in thickest.top.rows) < end.forces.moment:
            continue
        if resists(thickest, end.forces):
            rigid = _is_rigid(thickest, end)
            thinner = filter(None, (_end_plate(panel, end, bolt, inner, t) for t in stock[:-1]))
            yield from (j for j in thinner if resists(j, end.forces) and _is_rigid(j, end) == rigid)
            yield thickest


def _welded(panel: Panel, end: BeamEnd) -> WeldedJoint | None:
    basis, onto = panel.basis, panel.column.material
    size = fillet_or_butt(basis.full_throat(end.beam.web, onto, end.overstrength).value)
    joint = WeldedJoint(end.beam, panel, size, _haunch(basis, end, onto), end.overstrength, end.cut)
    return joint if passes(joint, end.forces) else None


def _bolted(panel: Panel, end: BeamEnd) -> EndPlate | None:
    """The first that is rigid; or else the first."""
    first = None
    for joint in filter(fits, _end_plates(panel, end, 36 if panel.stiffener else _LARGEST_UNSTIFFENED)):
        if _is_rigid(joint, end):
            return joint
        first = first or joint
    return first


def _sets(basis: Basis, node: Node, welded: bool) -> Iterator[list[MomentJoint]]:
    """Plates are added to the column, and the haunches deepened, only where the joints need that."""
    doublers = (True,) if node.doubled else (False, True) if node.may_double else (False,)
    plates = [*([] if node.stiffened else [(False, node.doubled)]), *((True, doubler) for doubler in doublers)]
    depths = (HAUNCH_DEPTH, DEEPEST_HAUNCH) if any(end.haunch for end in node.ends) else (0.0,)
    for (stiffeners, doubler), depth in product(plates, depths):
        ends = tuple(end._replace(haunch=end.haunch and depth) for end in node.ends)
        panel, joints = _panel(basis, node._replace(ends=ends), stiffeners, doubler), list[MomentJoint]()
        if not stiffeners and needs_stiffeners(panel, max(end.flange_force for end in ends)):
            continue
        for end in ends:
            if not (joint := (_welded if welded else _bolted)(panel, end)):
                break
            joints.append(joint)
            panel = replace(panel, depths=panel.depths[::-1])
        else:
            yield joints


def needs_stiffeners(panel: Panel, flange_force: float) -> bool:
    """Whether the column's bare web is crushed even under a thick end plate."""
    return panel.compression(panel.bearing_width(0.0, spread=_WIDEST_SPREAD)).value < flange_force


def size_moment_joints(basis: Basis, node: Node) -> Sequence[MomentJoint] | None:
    """One for each end. Where no end plate serves, the beams are welded. None if that fails too."""
    for welded in dict.fromkeys((node.welded, True)):
        first = None
        for joints in _sets(basis, node, welded):
            if all(map(_is_rigid, joints, node.ends)):
                return joints
            first = first or joints
        if first:
            return first
    return None
