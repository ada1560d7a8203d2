"""Whether a joint can be put together: no parts overlap, a spanner fits each bolt, and holes keep their distances."""

from __future__ import annotations

import math
from collections.abc import Iterator
from enum import Enum, auto
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...codes import en1993_1_8
from ...model.formula import Array
from .parts import Assembly, Bolt, Prism, Role, between, distance_inside, sides

_TOLERANCE = 0.2e-3  # m
_ROUND = [(math.cos(k * math.pi / 6), math.sin(k * math.pi / 6)) for k in range(12)]


class Fault(Enum):
    OVERLAP = auto()
    SPANNER = auto()
    EDGE = auto()
    PITCH = auto()


class Clash(NamedTuple):
    fault: Fault
    roles: tuple[Role, ...]


def _corners(prism: Prism) -> Array:
    flat = np.array(prism.outline)
    return np.vstack([np.insert(flat, prism.axis, level, axis=1) for level in prism.span])


def _edges(prism: Prism) -> Array:
    flat = np.array([(u1 - u0, v1 - v0) for (u0, v0), (u1, v1) in sides(prism.outline)])
    return np.vstack([np.insert(flat, prism.axis, 0.0, axis=1), np.eye(3)[prism.axis]])


def overlap(one: Prism, other: Prism) -> bool:
    """By separating axes, so a prism counts as its convex hull. Parts may touch."""
    if any(min(a[1], b[1]) - max(a[0], b[0]) <= _TOLERANCE for a, b in zip(one.bounds, other.bounds, strict=True)):
        return False
    edges = np.vstack([_edges(one), _edges(other)])
    axes = np.cross(edges[:, None], edges).reshape(-1, 3)
    lengths = np.linalg.norm(axes, axis=1)
    axes = axes[lengths > 1e-12] / lengths[lengths > 1e-12, None]
    first, second = _corners(one) @ axes.T, _corners(other) @ axes.T
    depth = np.minimum(first.max(axis=0), second.max(axis=0)) - np.maximum(first.min(axis=0), second.min(axis=0))
    return bool(depth.min() > _TOLERANCE)


def _envelopes(bolt: Bolt) -> Iterator[Prism]:
    """The room for a spanner at each end, and the length of an anchor in the concrete."""

    def cylinder(diameter: float, start: float, end: float) -> Prism:
        outline = tuple((bolt.at[0] + diameter / 2 * u, bolt.at[1] + diameter / 2 * v) for u, v in _ROUND)
        return Prism(Role.WEB, bolt.axis, outline, between(start, end))

    yield from (cylinder(bolt.size.socket, *end) for end in bolt.ends)
    if bolt.embedded:
        yield cylinder(bolt.size.diameter, bolt.grip[0], bolt.grip[0] - bolt.embedded)


def _may_meet(one: Prism, other: Prism) -> bool:
    slotted = {one.role, other.role} in ({Role.BRACE, Role.GUSSET}, {Role.THROUGH_BRACE, Role.GUSSET})
    return slotted or (one.fillet and other.sniped) or (one.sniped and other.fillet)


def _hole_faults(prism: Prism) -> Iterator[Clash]:
    if any(
        distance_inside(hole.at, prism.outline) < en1993_1_8.LEAST_EDGE * hole.diameter - _TOLERANCE
        for hole in prism.holes
    ):
        yield Clash(Fault.EDGE, (prism.role,))
    least = en1993_1_8.LEAST_PITCH * prism.holes[0].diameter - _TOLERANCE
    if any(math.dist(one.at, other.at) < least for one, other in combinations(prism.holes, 2)):
        yield Clash(Fault.PITCH, (prism.role,))


def _stray(bolt: Bolt, prisms: tuple[Prism, ...]) -> Iterator[Prism]:
    """The parts that a bolt's shank passes through with no hole for it, as at an edge or a root fillet."""
    u, v, radius = *bolt.at, bolt.hole / 2
    shank = Prism(Role.WEB, bolt.axis, tuple((u + radius * a, v + radius * b) for a, b in _ROUND), between(*bolt.grip))
    holed = (prism for prism in prisms if prism.axis != bolt.axis or all(hole.at != bolt.at for hole in prism.holes))
    return (prism for prism in holed if overlap(shank, prism))


def clashes(assembly: Assembly) -> Iterator[Clash]:
    prisms = (*assembly.plates, *assembly.members)
    for prism in prisms:
        if prism.holes:
            yield from _hole_faults(prism)
    for one, other in combinations(prisms, 2):
        if not _may_meet(one, other) and overlap(one, other):
            yield Clash(Fault.OVERLAP, (one.role, other.role))
    rooms = [room for bolt in assembly.bolts for room in _envelopes(bolt)]
    yield from (Clash(Fault.SPANNER, (prism.role,)) for room in rooms for prism in prisms if overlap(room, prism))
    yield from (Clash(Fault.SPANNER, ()) for one, other in combinations(rooms, 2) if overlap(one, other))
    yield from (Clash(Fault.OVERLAP, (prism.role,)) for bolt in assembly.bolts for prism in _stray(bolt, prisms))
