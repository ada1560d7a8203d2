"""The ends of the beams. Like ends are sized once, for the envelope of their forces."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Sequence

from ...assessment.actions.behaviour import provided
from ...codes import en1993_1_8
from ...codes.joint_guides import TYING_FORCE
from ...sections.shapes import HAUNCH_DEPTH, HAUNCH_LENGTH
from ...structure.graph import NONE
from ..basis import Basis
from ..joints.fin_plate import FinForces
from ..joints.panel import MomentForces
from ..marks import Found, Rigidity, envelope
from ..places import Actions, Kind, Place, Reason, Spot
from ..sizing.fin_plate import PinnedEnd, size_fin_plate
from ..sizing.moment import BeamEnd, Node, size_moment_joints
from .braces import Corner
from .plane import Plane

_BAND = 1.6  # pinned ends whose axial forces are within this factor of each other share a detail
_HARDENING = 1.1  # a haunched beam stays elastic at the column, so its steel there counts without it


def _end(plane: Plane, kind: Kind, beam: int, side: int, actions: Actions) -> Found:
    layout = plane.layout
    member, column = layout.members("beam")[beam], layout.members("column")[plane.graph.beam_columns[side, beam]]
    place, names = Place(member, Spot.END, column), plane.names(member, column)
    at_top = bool(plane.graph.above[plane.graph.beam_columns[side, beam]] == NONE)
    return Found(kind, place, names, actions, reason=plane.uncovered(member, column), at_top=at_top)


# Pinned ends


def _pinned_forces(plane: Plane, beam: int, side: int, corners: Sequence[Corner]) -> FinForces:
    """A gusset gives the beam most of its axial force directly. Of two gussets, one is pulled and one pushed."""
    shear = plane.actions[plane.layout.members("beam")[beam]].shear
    gussets = [(corner.gusset, corner.found.forces) for corner in corners if corner.gusset]
    if not gussets or len(gussets) < len(corners):
        return FinForces(shear, float(plane.beam_axial[beam]))
    pull = max(gusset.edge_forces(forces.tension)[1].across for gusset, forces in gussets)
    pushed = [gusset.beam_shear(forces.compression) for gusset, forces in gussets]
    more = max(gusset.beam_shear(forces.tension - forces.compression) for gusset, forces in gussets)
    axial = pull + plane.passed_on(beam, side, [(corner.way, corner.brace) for corner in corners])
    return FinForces(shear, axial, sum(pushed) + more, max(gusset.beam_edge for gusset, _ in gussets))


def pinned_ends(
    basis: Basis, planes: Sequence[Plane], corners: Sequence[Sequence[Corner]], framed: Container[int]
) -> Iterator[Found]:
    """`framed` are the columns that have a moment joint at their head, in any plane."""
    groups: dict[tuple[PinnedEnd, int], list[Found]] = {}
    for plane, own in zip(planes, corners, strict=True):
        graph, layout, at_ends = plane.graph, plane.layout, dict[tuple[int, int], list[Corner]]()
        for corner in own:
            at_ends.setdefault((corner.beam, corner.side), []).append(corner)
        for side, beam in zip(*(each.tolist() for each in (~graph.ends["beam"].fixed).nonzero()), strict=True):
            braced, column = at_ends.get((beam, side), []), int(graph.beam_columns[side, beam])
            forces = _pinned_forces(plane, beam, side, braced)
            found = _end(plane, Kind.SHEAR, beam, side, Actions(0.0, forces.shear, forces.axial, forces.axial))
            if found.reason or not all(corner.gusset for corner in braced):
                yield found._replace(reason=found.reason or Reason.NEIGHBOUR)
                continue
            profiles = plane.profile(found.place.member), plane.profile(layout.members("column")[column])
            on_web, pin = bool(graph.weak[column]), layout.settings.reaction_eccentricity / 1e3
            crowded = on_web and (bool(braced) or plane.numbers[column] in framed)
            end = PinnedEnd(*profiles, on_web, crowded, pin, bool(braced))
            band = math.ceil(math.log(max(forces.axial / TYING_FORCE, 1.0), _BAND))
            groups.setdefault((end, band), []).append(found._replace(forces=forces))
    for (end, _), alike in groups.items():
        forces = envelope(found.forces for found in alike)
        if joint := size_fin_plate(basis, end, forces):
            yield from (found._replace(joint=joint, forces=forces) for found in alike)
            continue
        for found in alike:  # the beam's web is still to be checked for the shear that its gussets give it
            actions = found.actions._replace(shear=found.forces.shear + found.forces.web_shear)
            yield found._replace(actions=actions, reason=Reason.BEYOND_STOCK)


# Moment joints


def _moment_forces(plane: Plane, beam: int, side: int) -> MomentForces:
    """The hinge's moment with overstrength, carried to the column's face.

    A hinge that the model has on the column's axis lies at its face, which shortens the beam and raises its shear.
    A small axial force is left out (EN 1993-1-8 6.2.7.1(2)).
    """
    structure, graph = plane.structure, plane.graph
    beams, faces = structure.beams, structure.columns.depth[graph.beam_columns[:, beam]] / 2
    hinges = [max(pair) for pair in zip(structure.beam_model.offsets[:, beam], faces, strict=True)]
    moments, length = plane.overstrength("beam") * beams.end_moments[:, beam], beams.length[beam]
    shear = (
        moments.sum() / max(length - sum(hinges), 0.2 * length) + plane.layout.loads.seismic.beams[beam] * length / 2
    )
    shear = max(shear, plane.actions[plane.layout.members("beam")[beam]].shear)
    moment = moments[side] + shear * (hinges[side] - faces[side])
    rigid = en1993_1_8.RIGID_STIFFNESS * beams.rigidity[beam] / length
    axial = plane.beam_axial[beam] * (plane.beam_axial[beam] > en1993_1_8.SMALL_AXIAL_FORCE * beams.squash_load[beam])
    return MomentForces(*map(float, (moment, shear, axial, rigid)))


def _moment_end(plane: Plane, beam: int, side: int, braced: Container[tuple[int, int]]) -> Found:
    forces, graph = _moment_forces(plane, beam, side), plane.graph
    axial = float(plane.beam_axial[beam])
    found = _end(plane, Kind.MOMENT, beam, side, Actions(forces.moment, forces.shear, axial, axial))
    column, beams = graph.beam_columns[side, beam], plane.structure.beams
    toe = plane.structure.columns.depth[column] / 2 + HAUNCH_LENGTH * beams.h[beam]
    reasons = {
        Reason.ENTERED: not graph.beams[beam].joints[side].is_plain,
        Reason.WEAK_AXIS: graph.weak[column] and not found.reason,
        Reason.BRACED_CORNER: (beam, side) in braced,
        Reason.SHORT_BEAM: beams.haunched[side, beam] and plane.structure.beam_model.offsets[side, beam] < toe - 1e-9,
    }
    return found._replace(forces=forces, reason=next((why for why, holds in reasons.items() if holds), found.reason))


def _beam_end(plane: Plane, found: Found, beam: int, side: int) -> BeamEnd:
    """With no forces: they are those of all like ends together."""
    beams, factor = plane.structure.beams, plane.overstrength("beam")
    haunched, cut = (
        bool(beams.haunched[side, beam]),
        plane.layout.settings.flange_cut * bool(beams.ends.cut[side, beam]),
    )
    factor = max(factor / _HARDENING, 1.0) if haunched else factor
    return BeamEnd(
        plane.profile(found.place.member), MomentForces(0.0, 0.0), round(factor, 9), cut, HAUNCH_DEPTH * haunched
    )


def _nodes(plane: Plane, corners: Sequence[Corner]) -> Iterator[tuple[Node | None, list[Found]]]:
    """Each column's head that has moment joints; with None where they are not designed."""
    graph, layout, braced = plane.graph, plane.layout, {(corner.beam, corner.side) for corner in corners}
    panels, may_double = (
        {tuple(panel.joint): panel for panel in plane.detailing.panels},
        provided(layout, "doubler_plates"),
    )
    for number in graph.moment_heads.nonzero()[0].tolist():
        column, meeting = (
            layout.members("column")[number],
            zip(graph.beams_at_heads[:, number].tolist(), (1, 0), strict=True),
        )
        sides = [(beam, side) for beam, side in meeting if beam != NONE and graph.ends["beam"].fixed[side, beam]]
        found = [_moment_end(plane, *each, braced) for each in sides]
        if any(each.reason for each in found):
            yield None, [each._replace(reason=each.reason or Reason.NEIGHBOUR) for each in found]
            continue
        ends = ((_beam_end(plane, each, *side), each) for each, side in zip(found, sides, strict=True))
        pairs, profile = sorted(ends, key=lambda pair: (pair[0].depth, pair[1].sections)), plane.profile(column)
        if pairs[-1][0].depth - pairs[0][0].depth > profile.inside:
            yield None, [each._replace(reason=Reason.UNEQUAL_BEAMS) for each in found]
            continue
        panel, welded = panels[column.storey, column.place], layout.settings.moment_joint == "welded"
        needs = (may_double and panel.doubler > 0, may_double and panel.stiffened)
        yield Node(profile, tuple(end for end, _ in pairs), welded, *needs, may_double), [each for _, each in pairs]


def moment_ends(basis: Basis, planes: Sequence[Plane], corners: Sequence[Sequence[Corner]]) -> Iterator[Found]:
    groups: dict[Node, list[list[Found]]] = {}
    for plane, own in zip(planes, corners, strict=True):
        for node, found in _nodes(plane, own):
            if node:
                groups.setdefault(node, []).append(found)
            else:
                yield from found
    for node, alike in groups.items():
        by_side = list(zip(*alike, strict=True))
        ends = tuple(
            end._replace(
                forces=envelope(
                    f.forces for other, some in zip(node.ends, by_side, strict=True) if other == end for f in some
                )
            )
            for end in node.ends
        )
        joints = size_moment_joints(basis, node._replace(ends=ends))
        if joints is None:
            yield from (found._replace(reason=Reason.BEYOND_STOCK) for some in by_side for found in some)
            continue
        for joint, end, some in zip(joints, ends, by_side, strict=True):
            for found in some:
                rigidity = Rigidity(joint.least_stiffness.beyond_model, found.forces.rigid)
                reason = None if rigidity.is_enough else Reason.NOT_RIGID
                yield found._replace(joint=joint, forces=end.forces, reason=reason, rigidity=rigidity)
