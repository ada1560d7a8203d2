"""Braces, and a diagonal's monotonic law: yield in tension; Georgescu's buckling and post-buckling in compression."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..model.formula import Array, Calculation
from ..model.frame import Frame, Kind, Layout
from ..structure.graph import Graph
from .element import Element, Planes, Tangent, Yielding
from .freedoms import Entries, Freedoms
from .link import links_of
from .members import Members, members_of
from .sites import Site
from .topology import Topology, topology_of

# Corners of the post-buckling branch, as total shortening over the shortening where that branch starts.
_CORNERS = np.array([1.0, 1.5, 2.25, 3.5, 5.5, 9.0, 15.0, 27.0, 50.0, 100.0, 250.0, 1000.0])
_NEWTON_STEPS = 7


@dataclass(frozen=True, eq=False)
class BraceLaw:
    """Arrays hold one row a brace. Compression is elastic up to the first corner, then straight between corners."""

    stiffness: Array  # E A / L
    yield_force: Array
    buckling_force: Array
    slenderness: Array
    shortenings: Array  # total shortening at each corner
    forces: Array  # compression at each corner
    buckling: dict[str, tuple[Calculation, Calculation]]  # slenderness and resistance, by axis
    tension_only: Array  # bool: it goes slack, and all its compressions are zero

    def hardened(self, factors: Array) -> BraceLaw:
        """With its forces raised by `[tension or compression, brace]`."""
        pulled, pushed = factors
        raised = {"buckling_force": pushed * self.buckling_force, "forces": pushed[:, None] * self.forces}
        return replace(self, yield_force=pulled * self.yield_force, **raised)

    def compression_at(self, shortening: Array) -> Array:
        rows = zip(shortening, self.shortenings, self.forces, strict=True)
        return np.minimum(self.stiffness * shortening, [np.interp(at, corners, forces) for at, corners, forces in rows])


@lru_cache(maxsize=16)
def brace_law(braces: Members) -> BraceLaw:
    """Eqs. 15 to 19 of Montuori et al. (2022), about the axis that buckles first.

    The initial bow is the one that EN 1993-1-1's buckling curve implies, and the bow's length is the buckling length.
    """
    factor = braces.layout.settings.brace_buckling_factor
    buckling = {axis: braces.buckling(axis, factor) for axis in "yz"}
    weak = buckling["z"][1].value <= buckling["y"][1].value

    def governing(about_y: Array, about_z: Array) -> Array:
        return np.where(weak, about_z, about_y)[:, None]

    stiffness, squash = braces.axial_stiffness[:, None], braces.squash_load[:, None]
    critical = np.minimum(governing(buckling["y"][1].value, buckling["z"][1].value), squash)
    critical[braces.restrained] = squash[braces.restrained]
    slenderness = governing(buckling["y"][0].value, buckling["z"][0].value)
    moment = governing(braces.wpl, braces.wpl_z) * braces.fd[:, None]
    bow = governing(braces.symbols["alpha_y"], braces.symbols["alpha_z"]) * np.maximum(slenderness - 0.2, 0)
    bow = bow * governing(braces.wel, braces.wel_z) / braces.area[:, None]

    bowing = np.pi**2 / (4 * factor * braces.length[:, None])

    def shortening(force: Array) -> tuple[Array, Array]:
        """And its rate of change with the force."""
        deflection = moment / force - moment / squash
        total = force / stiffness + bowing * np.maximum(deflection**2 - bow**2, 0)
        return total, 1 / stiffness - 2 * bowing * deflection * moment / force**2

    # A stocky brace's curve first turns back on itself. Newton's method, from below, keeps to the branch past that.
    elastic = critical / stiffness
    corners = np.maximum(shortening(critical)[0], 1.001 * elastic) * _CORNERS
    forces = moment / (np.sqrt(corners[:, 1:] / bowing + bow**2) + moment / squash)
    for _ in range(_NEWTON_STEPS):
        total, rate = shortening(forces)
        forces = forces - (total - corners[:, 1:]) / rate
    forces = np.hstack([critical, critical, forces])
    most_slender = np.maximum(buckling["y"][0].value, buckling["z"][0].value)
    tension_only = braces.layout.graph.tension_only[braces.index]
    forces[tension_only], forces[braces.restrained] = 0.0, squash[braces.restrained]
    shortenings = np.hstack([elastic, corners])
    return BraceLaw(
        stiffness[:, 0], squash[:, 0], forces[:, 0], most_slender, shortenings, forces, buckling, tension_only
    )


def brace_forces_at_design_sway(layout: Layout, law: BraceLaw) -> Array:
    """What a buckled diagonal still carries when its storey has drifted by the design plastic rotation."""
    heights = layout.heights[layout.graph.storey["brace"]]
    buckled = law.compression_at(layout.plastic_rotation * heights * topology_of(layout).brace_cosine)
    return np.where(layout.graph.linked, law.buckling_force, buckled)  # a link yields, and spares its diagonals


def mechanism_law(braces: Members) -> BraceLaw:
    """Of all a layout's braces, in the global mechanism. The diagonals under a link carry what it gives them."""
    law, linked = brace_law(braces), braces.layout.graph.linked
    if not linked.any():
        return law
    links, pulled, pushed = links_of(braces.layout), law.yield_force.copy(), law.buckling_force.copy()
    pulled[linked] = pushed[linked] = links.strength * links.diagonal_share
    return replace(law, yield_force=pulled, buckling_force=pushed)


class Braces(Element):
    """Pinned bars, with tension positive. Every brace has a place for a rising and a falling diagonal."""

    def stresses(self, graph: Graph) -> dict[str, Array]:
        return dict(zip(("rising", "falling"), graph.diagonals, strict=True))

    def compatibility(self, t: Topology, freedoms: Freedoms) -> Iterator[Entries]:
        for rows, (foot, head), sign in zip((t.rising, t.falling), t.graph.diagonal_points, (1, -1), strict=True):
            yield from freedoms.drift(rows, foot, head, sign * t.brace_cosine)
            yield from freedoms.rise(rows, foot, head, t.brace_sine)

    def couplings(self, t: Topology) -> tuple[Array, Array]:
        return t.diagonals, t.diagonals

    def stiffness(self, frame: Frame, tangent: Tangent) -> Array:
        return np.ravel(members_of(frame, "brace").axial_stiffness * tangent.diagonals)

    def sites(self, graph: Graph) -> Iterator[Site]:
        return (Site(member, end) for end in ("rising", "falling") for member in graph.members["brace"])

    def yield_planes(self, t: Topology, frame: Frame, yielding: Yielding) -> Iterator[Planes]:
        """Those of tension, then those of compression. A restrained diagonal yields on both."""
        if t.graph.braces:
            law, site = brace_law(members_of(frame, "brace")), np.flatnonzero(t.graph.diagonals)
            stresses, brace = t.diagonals[site], np.nonzero(t.graph.diagonals)[1]
            buckles = np.where(t.graph.restrained[brace], -1, brace)
            yield Planes(stresses, stresses, 1, 0.0, law.yield_force[brace], site, 1, 0.5)
            yield Planes(stresses, stresses, -1, 0.0, law.buckling_force[brace], site, -1, 0.5, brace=buckles)

    def mirrored(self, t: Topology, images: dict[Kind, Array]) -> Iterator[tuple[Array, Array, int]]:
        yield t.rising, t.falling[images["brace"]], 1
        yield t.falling, t.rising[images["brace"]], 1

    def hinge_stiffness(self, t: Topology, frame: Frame) -> list[tuple[Array, Array]]:
        each = members_of(frame, "brace").axial_stiffness * t.graph.restrained
        return [(t.rising, each), (t.falling, each)]

    def support_forces(self, t: Topology, stresses: Array) -> Iterator[tuple[Array, Array, Array, float]]:
        ground = t.graph.storey["brace"] == 0
        for rows, (feet, _), rises in zip((t.rising, t.falling), t.graph.diagonal_points, (1, -1), strict=True):
            pull = stresses[..., rows[ground]]
            yield feet[ground], -pull * t.brace_sine[ground], -rises * pull * t.brace_cosine[ground], 0.0


BRACES = Braces()
