"""The columns' bases, their splices, and the pieces between them. A column is numbered as in the first plane."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...codes import en1993_1_8
from ...elements.members import Members
from ..basis import Basis, Profile
from ..joints.base_plate import BaseForces, Bending
from ..joints.splice import SpliceForces
from ..marks import Found, Rigidity, envelope
from ..places import Actions, Kind, Place, Reason, Spot
from ..sizing.base_plate import Foot, size_base
from ..sizing.splice import size_splice
from ..stock import up
from .braces import Corner
from .plane import Plane

SPLICE_HEIGHT = 1.2  # m above the axis of the beams
_ABOVE_GUSSET = 0.6  # m, to the middle of a splice
_BEYOND_GUSSET = 0.03  # m of base plate
_OTHER_DIRECTION = 0.3
_ROOF_STUB = 0.35  # m: the most column above its top beam, where that has a moment joint


class _BaseActions(NamedTuple):
    compression: float
    uplift: float  # minus the least compression
    shear: float  # along the web
    cross_shear: float
    moment: float  # in the load combinations
    weak_moment: float


def _axial(planes: Sequence[Plane], column: int) -> tuple[float, float]:
    """The least and the greatest compression. Under capacity design the two directions act together in full."""
    at_rest = planes[0].axial_at_rest[column]
    swing = sum(plane.axial_swing[plane.rows[column]] for plane in planes)
    met = np.array([plane.axial_range[:, plane.rows[column]] for plane in planes])
    return float(min(met.min(), at_rest - swing)), float(max(met.max(), at_rest + swing))


def _is_weak(plane: Plane, column: int) -> bool:
    return bool(plane.graph.weak[plane.rows[column]])


def _at(plane: Plane, corners: Sequence[Corner], column: int, on_ground: bool) -> list[Corner]:
    """The diagonals that rise from a column's head, or from its base."""
    rising = (corner for corner in corners if corner.column == plane.rows[column] and not corner.at_head)
    return [corner for corner in rising if (corner.found.place.member.storey == 0) == on_ground]


# Bases


def _base_actions(planes: Sequence[Plane], braced: Sequence[list[Corner]], column: int, fixed: bool) -> _BaseActions:
    """Of two diagonals either side of a base, one is pulled and one pushed. A pinned column's lean pushes it too."""
    least, greatest = _axial(planes, column)
    shears, moments = [0.0, 0.0], [0.0, 0.0]
    for plane, corners in zip(planes, braced, strict=True):
        t, own, weak = plane.structure.topology, plane.rows[column], _is_weak(plane, column)
        braces = [corner.brace for corner in corners]
        tension, compression, _ = plane.brace_forces[:, braces] if braces else np.zeros((3, 0))
        cosine, sine = t.brace_cosine[braces], t.brace_sine[braces]
        least -= (tension * sine).max(initial=0.0)
        greatest += (compression * sine).max(initial=0.0)
        of_braces = compression @ cosine + ((tension - compression) * cosine).max(initial=0.0)
        lean = 0.0 if fixed else plane.layout.settings.plastic_rotation * max(plane.axial_at_rest[own], 0.0)
        shears[weak], moments[weak] = plane.shear_at_bases[own] + of_braces + lean, plane.base_moments[own]
    return _BaseActions(*map(float, (greatest, -least, *shears, *moments)))


def _base_forces(plane: Plane, column: int, axes: tuple[bool, ...], factor: float, actions: _BaseActions) -> BaseForces:
    """The base resists its column's hinge about each of these `axes`, under the least and greatest axial force."""
    least, cases, member = -actions.uplift, [], plane.layout.members("column")[column]
    for weak in axes:
        columns = Members(plane.layout, [plane.frame.section(member)], [member], weak)
        other = _OTHER_DIRECTION * (actions.moment if weak else actions.weak_moment)
        for axial in sorted({least, min(max(least, 0.0), actions.compression), actions.compression}):
            hinge = factor * float(columns.reduced_moment(np.array([axial])).value[0])
            cases.append(Bending(axial, *((other, hinge) if weak else (hinge, other)), int(weak)))
    return BaseForces(actions.compression, least, (actions.shear, actions.cross_shear), tuple(cases))


def _shown(forces: BaseForces) -> Actions:
    strong, weak = (max((case[axis] for case in forces.bending), default=0.0) for axis in (1, 2))
    return Actions(strong, math.hypot(*forces.shear), max(-forces.least, 0.0), forces.compression, weak)


def _stiffness_needed(plane: Plane, column: int) -> float:
    """That of its spring in the analysis; or that of a rigid base (EN 1993-1-8 5.2.2.5(2)), which is always enough."""
    columns, own = plane.structure.columns, plane.rows[column]
    factor, flexibility = en1993_1_8.RIGID_BASE_STIFFNESS, columns.ends.flexibility[0, own]
    if plane.graph.braced_storeys[0] and not plane.graph.has_moment_joints:
        factor = en1993_1_8.rigid_braced_base(math.sqrt(columns.area[own] * columns.fy[own] / columns.euler_load[own]))
    rigid = factor * columns.rigidity[own] / columns.length[own]
    return round(float(min(rigid, 1 / flexibility) if flexibility else rigid), 3)


def _reaches(planes: Sequence[Plane], braced: Sequence[list[Corner]], column: int) -> tuple[float, ...]:
    """The plate is turned so that a single gusset lies on its positive side."""
    reaches = [0.0] * 4
    for plane, corners in zip(planes, braced, strict=True):
        lengths = sorted(up(each.gusset.outline[1][0] + _BEYOND_GUSSET, 10) for each in corners if each.gusset)
        first = 2 * _is_weak(plane, column)
        reaches[first : first + 2] = [0.0, 0.0, *lengths][-2:]
    return tuple(reaches)


def _not_designed(plane: Plane, column: int, braced: Sequence[list[Corner]]) -> Reason | None:
    base, cuts = plane.graph.columns[column].base, plane.frame.dog_bones
    if base and (base.moment or base.rotation_capacity):
        return Reason.ENTERED
    if cuts and cuts[column] < 1:
        return Reason.DOG_BONE
    shared = not all(corner.gusset for corners in braced for corner in corners)
    return plane.uncovered(plane.layout.members("column")[column]) or (Reason.NEIGHBOUR if shared else None)


def bases(basis: Basis, planes: Sequence[Plane], corners: Sequence[Sequence[Corner]]) -> Iterator[Found]:
    first, groups = planes[0], dict[Foot, list[tuple[int, _BaseActions, Found]]]()
    for column, part in enumerate(first.graph.columns[first.graph.bases]):
        braced = [_at(plane, own, column, True) for plane, own in zip(planes, corners, strict=True)]
        fixed = bool(first.graph.fixed_bases[column])
        by_axis = sorted(planes, key=lambda plane: _is_weak(plane, column))
        actions, axes = _base_actions(planes, braced, column, fixed), tuple(_is_weak(p, column) for p in by_axis)
        factor = max(plane.overstrength("column") for plane in planes) if fixed else 1.0
        needed = tuple(_stiffness_needed(plane, column) for plane in by_axis if fixed)
        shown = _shown(_base_forces(first, column, axes if fixed else (), factor, actions))
        rigidity = Rigidity(0.0, max(needed)) if fixed else None
        found = Found(Kind.BASE, Place(part.name, Spot.FOOT), first.names(part.name), shown, rigidity=rigidity)
        if reason := _not_designed(first, column, braced):
            yield found._replace(reason=reason)
            continue
        foot = Foot(first.profile(part.name), factor, _reaches(planes, braced, column), needed, axes)
        groups.setdefault(foot, []).append((column, actions, found))
    for foot, alike in groups.items():
        columns, each, places = zip(*alike, strict=True)
        forces = _base_forces(first, columns[0], foot.axes if foot.stiffness else (), foot.overstrength, envelope(each))
        if not (joint := size_base(basis, foot, forces)):
            yield from (found._replace(reason=Reason.BEYOND_STOCK) for found in places)
            continue
        provided = (joint.stiffness(forces.least, weak) for weak in foot.axes)
        rigidity = max(map(Rigidity, provided, foot.stiffness), key=lambda own: own.needed / own.provided, default=None)
        reason = Reason.NOT_RIGID if rigidity and not rigidity.is_enough else None
        for found in places:
            yield found._replace(joint=joint, forces=forces, reason=reason, rigidity=rigidity)


# Splices


def _rise(planes: Sequence[Plane], corners: Sequence[Sequence[Corner]], column: int) -> float:
    """Of a splice above the column's foot: clear of any gusset there."""
    below, height = int(planes[0].graph.below[column]), planes[0].layout.lengths("column")[column]
    gussets = (
        each.gusset for plane, own in zip(planes, corners, strict=True) for each in _at(plane, own, below, False)
    )
    clear = max((gusset.outline[-1][1] + _ABOVE_GUSSET for gusset in gussets if gusset), default=0.0)
    return up(max(min(SPLICE_HEIGHT, height / 2), clear), 50)


def splice_heights(planes: Sequence[Plane], corners: Sequence[Sequence[Corner]]) -> Iterator[tuple[int, float]]:
    """Each spliced column, with the height above its foot.

    A piece ends where the section changes, and else as high as `Transport length` allows.
    """
    first = planes[0]
    graph, layout, longest = first.graph, first.layout, first.layout.settings.transport_length

    def made_of(column: int) -> tuple[object, ...]:
        return first.frame.chosen["column"][column], graph.columns[column].steel, graph.weak[column]

    for base in range(graph.bases.stop):
        stack = np.flatnonzero(graph.stack == base).tolist()
        rises = [0.0, *(_rise(planes, corners, column) for column in stack[1:])]
        levels = [floor + rise for floor, rise in zip((0.0, *layout.levels), rises, strict=False)]
        stub = _ROOF_STUB * any(plane.graph.moment_heads[plane.rows[stack[-1]]] for plane in planes)
        levels.append(first.setting_out.tops[len(stack) - 1] + stub)
        start = 0.0
        for k in range(1, len(stack)):
            if made_of(stack[k]) != made_of(stack[k - 1]) or levels[k + 1] - start > longest:
                start = levels[k]
                yield stack[k], rises[k]


def splice_forces(planes: Sequence[Plane], column: int, rise: float) -> SpliceForces:
    least, greatest = _axial(planes, column)
    moments, shears, share = [0.0, 0.0], [0.0, 0.0], rise / planes[0].layout.lengths("column")[column]
    for plane in planes:
        own, weak = plane.rows[column], _is_weak(plane, column)
        moments[weak], shears[weak] = plane.column_moment(own, share), float(plane.shear_in_columns[own])
    return SpliceForces(greatest, -least, *moments, *shears)


def splice_actions(forces: SpliceForces) -> Actions:
    shear = math.hypot(forces.shear, forces.cross_shear)
    return Actions(forces.strong, shear, max(forces.relief, 0.0), forces.compression, forces.weak)


def _stands_on(lower: Profile, upper: Profile) -> bool:
    return all(getattr(upper.section, size) <= getattr(lower.section, size) + 1e-9 for size in ("h", "b", "tf", "tw"))


def splices(basis: Basis, planes: Sequence[Plane], rises: Mapping[int, float]) -> Iterator[Found]:
    """At this height above the foot of each of these columns."""
    first, groups = planes[0], dict[tuple[Profile, Profile, bool], list[Found]]()
    for column, rise in rises.items():
        below = int(first.graph.below[column])
        upper, lower = (first.layout.members("column")[each] for each in (column, below))
        forces = splice_forces(planes, column, rise)
        found = Found(
            Kind.SPLICE, Place(upper, Spot.SPLICE), first.names(upper, lower), splice_actions(forces), forces=forces
        )
        if reason := first.uncovered(upper, lower):
            yield found._replace(reason=reason)
        elif _is_weak(first, column) != _is_weak(first, below) or not _stands_on(*map(first.profile, (lower, upper))):
            yield found._replace(reason=Reason.LARGER_ABOVE)
        else:
            framed = any(plane.graph.moment_columns[plane.rows[column]] for plane in planes)
            groups.setdefault((first.profile(lower), first.profile(upper), framed), []).append(found)
    for (*pieces, framed), alike in groups.items():
        forces, welded = envelope(found.forces for found in alike), first.layout.settings.moment_joint == "welded"
        joint = size_splice(basis, pieces[0], pieces[1], forces, welded and framed)
        yield from (found.with_joint(joint, forces) for found in alike)
