"""The yield condition of a whole frame: the planes of all its elements, in stress space."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..codes import en1993_1_8
from ..elements.brace import BraceLaw, brace_law
from ..elements.element import Planes, Yielding
from ..elements.members import Members, members_of
from ..elements.sites import Site
from ..elements.topology import topology_of
from ..model.formula import Array
from ..model.frame import Frame, Layout


def sites_of(layout: Layout) -> tuple[Site, ...]:
    """Pins and absent diagonals are listed too, but no plane belongs to them."""
    return topology_of(layout).sites


@dataclass(frozen=True, eq=False)
class YieldPlanes:
    """See `Planes`."""

    a: Array
    b: Array
    weight_a: Array
    weight_b: Array
    gravity: Array  # what the beam's load adds there, with the plane's sign
    resistance: Array
    site: Array  # index into `sites`
    sign: Array  # of the moment, or 1 for tension
    position: Array  # along the member, 0 to 1
    sites: tuple[Site, ...]
    hardening: Array  # kinematic modulus for each stress: planes act on stress - hardening * plastic deformation
    law: BraceLaw | None
    buckling: Array  # the planes on which diagonals buckle
    buckling_brace: Array  # for each of them, its row of `law`
    segment: Array  # of a plane on a beam; else -1

    def __len__(self) -> int:
        return len(self.a)

    @cached_property
    def goes_slack(self) -> Array:
        """For each plane, whether a tension-only diagonal shortens on it. That takes no force, and is no damage."""
        found = np.zeros(len(self), dtype=bool)
        if self.law is not None:
            found[self.buckling] = self.law.tension_only[self.buckling_brace]
        return found

    @cached_property
    def stretching(self) -> Array:
        """For each of the `buckling` planes, that on which the same diagonal yields."""
        pulled = np.flatnonzero(np.isin(self.site, self.site[self.buckling]) & (self.sign > 0))
        by_site = dict(zip(self.site[pulled].tolist(), pulled.tolist(), strict=True))
        return np.array([by_site[site] for site in self.site[self.buckling].tolist()], dtype=int)

    @cached_property
    def scale(self) -> Array:
        """What each plane's tolerances are shares of: its resistance, or a slack diagonal's yield force."""
        if self.law is None or not self.goes_slack.any():
            return self.resistance
        scale = self.resistance.copy()
        scale[self.goes_slack] = self.law.yield_force[self.buckling_brace[self.goes_slack[self.buckling]]]
        return scale

    def values(self, stresses: Array) -> Array:
        return self.weight_a * stresses[self.a] + self.weight_b * stresses[self.b]

    def values_on(self, planes: Array, stresses: Array) -> Array:
        return self.weight_a[planes] * stresses[self.a[planes]] + self.weight_b[planes] * stresses[self.b[planes]]

    def normal(self, plane: int) -> Array:
        """The plastic deformations for a unit multiplier on one plane."""
        plastic = np.zeros(len(self.hardening))
        plastic[self.a[plane]] = self.weight_a[plane]
        plastic[self.b[plane]] += self.weight_b[plane]
        return plastic

    def flow(self, planes: Array, multipliers: Array) -> Array:
        """The plastic deformations that go with multipliers on some planes."""
        size = len(self.hardening)
        first = np.bincount(self.a[planes], self.weight_a[planes] * multipliers, size)
        return first + np.bincount(self.b[planes], self.weight_b[planes] * multipliers, size)


def hardening_moduli(frame: Frame) -> Array:
    """So that a member in double curvature keeps `Hardening` times its elastic stiffness."""
    t, share = topology_of(frame.layout), frame.layout.settings.hardening
    stiffness = np.zeros(t.size)
    for element in t.elements if share else ():
        for rows, values in element.hinge_stiffness(t, frame):
            stiffness[rows] = values
    return share / (1 - share) * stiffness * t.live


def yield_planes(frame: Frame, *, elastic_columns: bool = False, spans: bool = True) -> YieldPlanes:
    """See `Yielding`."""
    t, braces = topology_of(frame.layout), members_of(frame, "brace")
    blocks = [
        planes._replace(site=t.first_site[element] + planes.site).as_arrays()
        for element in t.elements
        for planes in element.yield_planes(t, frame, Yielding(elastic_columns, spans))
    ]
    p = Planes(*map(np.concatenate, zip(*blocks, strict=True)))
    buckling = np.flatnonzero(p.brace >= 0)
    law = brace_law(braces) if len(buckling) else None
    return YieldPlanes(
        p.a, p.b, p.weight_a * 1.0, p.weight_b * 1.0, p.gravity, p.resistance, p.site, p.sign, p.position * 1.0,
        t.sites, hardening_moduli(frame), law, buckling, p.brace[buckling], p.segment,
    )  # fmt: skip


def _joints(frame: Frame, which: Callable[[Members], Array]) -> dict[Site, float]:
    found = {}
    for members, names in (
        (members_of(frame, "beam"), ("left", "right")),
        (members_of(frame, "column"), ("foot", "head")),
    ):
        for end, number in np.argwhere(which(members)).tolist():
            found[Site(members.places[number], names[end])] = float(members.ends.rotation_capacity[end, number])
    return found


def weak_joints(frame: Frame) -> dict[Site, float]:
    """Each joint and base that is weaker than its member, with its rotation capacity."""
    return _joints(frame, lambda members: members.weak_joints)


def joints_that_may_hinge(frame: Frame) -> dict[Site, float]:
    """The weak ones, and those with too little in hand to be sure that their member hinges instead."""
    return _joints(frame, lambda members: members.joints_below(en1993_1_8.STAYS_ELASTIC))
