"""The ends of the diagonals."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...structure.graph import NONE
from ...structure.patterns import X
from ..basis import Basis
from ..joints.gusset import Gusset, Seat
from ..joints.tube_end import BraceForces
from ..marks import Found
from ..places import Actions, Kind, Place, Reason, Spot
from ..sizing.gusset import BraceEnd, size_crossing, size_gusset
from .plane import Plane

_HALF_GUSSET = 1.0  # m: the beam's own load counts this far either side of a midspan


class Corner(NamedTuple):
    """A diagonal's end at a column. `beam` is NONE on the ground, and `side` is the end of that beam."""

    way: int
    brace: int
    column: int  # the one on whose head the corner lies; on the ground, the one whose base it is
    beam: int
    side: int
    at_head: bool
    found: Found

    @property
    def gusset(self) -> Gusset | None:
        return self.found.joint if isinstance(self.found.joint, Gusset) else None


def _forces(plane: Plane, brace: int) -> tuple[float, BraceForces, Actions]:
    """With the diagonal's slope."""
    tension, compression, buckled = plane.brace_forces[:, brace].round(6).tolist()
    angle = round(plane.setting_out.slope(plane.axis, brace), 6)
    return angle, BraceForces(tension, compression, buckled), Actions(tension=tension, compression=compression)


def _with_gusset(basis: Basis, found: Found, end: BraceEnd, forces: BraceForces) -> Found:
    return found.with_joint(size_gusset(basis, end, forces), forces)


def _corner(basis: Basis, plane: Plane, way: int, brace: int, at_head: bool, side: int) -> Corner:
    """A column's section changes above a floor, so a gusset on a floor meets the column that ends there."""
    graph, layout = plane.graph, plane.layout
    member, own = layout.members("brace")[brace], int(graph.brace_columns[side, brace])
    grounded = not at_head and member.storey == 0
    number, beam_number = (
        own if at_head or grounded else int(graph.below[own]),
        int(graph.brace_beams[int(at_head), brace]),
    )
    column, beam = (
        layout.members("column")[number],
        None if beam_number == NONE else layout.members("beam")[beam_number],
    )
    reason = plane.uncovered(member, column, beam)
    if beam is None and not grounded:
        reason = Reason.NO_BEAM
    elif beam and graph.ends["beam"].fixed[side, beam_number]:
        reason = Reason.BRACED_CORNER
    angle, forces, actions = _forces(plane, brace)
    place = Place(member, Spot.HEAD if at_head else Spot.FOOT, column)
    found = Found(Kind.BRACE, place, plane.names(member, beam, column), actions, reason=reason)
    if not reason:
        profiles = plane.profile(beam) if beam else None, plane.profile(column)
        seat = Seat.BASE if grounded else Seat.CORNER
        end = BraceEnd(seat, plane.profile(member), angle, *profiles, bool(graph.weak[number]))
        found = _with_gusset(basis, found, end, forces._replace(buckled=0.0))
    return Corner(way, brace, number, beam_number, side, at_head, found)


def corners(basis: Basis, plane: Plane) -> Iterator[Corner]:
    for brace, pattern in enumerate(plane.graph.patterns):
        for way, shares in enumerate((pattern.rising, pattern.falling)):
            for at_head, share in enumerate(shares or ()):
                if share != 0.5:
                    yield _corner(basis, plane, way, brace, bool(at_head), int(share))


def _midspan(basis: Basis, plane: Plane, brace: int, at_head: bool) -> Found:
    graph, layout = plane.graph, plane.layout
    member, number = layout.members("brace")[brace], int(graph.brace_beams[int(at_head), brace])
    angle, forces, actions = _forces(plane, brace)
    found = Found(Kind.BRACE, Place(member, Spot.MIDSPAN), plane.names(member), actions)
    if number == NONE:
        return found._replace(reason=Reason.NO_BEAM if member.storey or at_head else Reason.GROUND)
    beam, beams = layout.members("beam")[number], plane.structure.beams
    found = found._replace(sections=plane.names(member, beam), reason=plane.uncovered(member, beam))
    if graph.linked[brace]:
        return found._replace(reason=Reason.LINK)
    if np.count_nonzero(graph.diagonal_points == len(graph.nodes) + number) > 2:
        return found._replace(reason=Reason.TWO_APEXES)
    if found.reason:
        return found
    between = beams.length[number] - plane.structure.beam_model.offsets[:, number].sum()
    hinging = plane.overstrength("beam") * beams.end_moments[:, number].sum() / between
    shear = round(float(hinging + layout.loads.seismic.beams[number] * _HALF_GUSSET), 6)
    end = BraceEnd(Seat.MIDSPAN, plane.profile(member), angle, plane.profile(beam), None)
    return _with_gusset(basis, found, end, forces._replace(beam_shear=shear))


def between_columns(basis: Basis, plane: Plane) -> Iterator[Found]:
    """Where diagonals meet each other."""
    for brace, (member, pattern) in enumerate(zip(plane.layout.members("brace"), plane.graph.patterns, strict=True)):
        if pattern is X:
            angle, forces, actions = _forces(plane, brace)
            found = Found(Kind.BRACE, Place(member, Spot.CROSSING), plane.names(member), actions)
            if reason := plane.uncovered(member):
                yield found._replace(reason=reason)
            else:
                yield found.with_joint(size_crossing(basis, plane.profile(member), angle, forces), forces)
        elif pattern.meets_beam:
            yield _midspan(basis, plane, brace, pattern.diagonals[0][1] == 0.5)
