"""The yield condition of a building. Beams and braces keep the planes of their view; columns bend about both axes.

A column's surface is a polyhedron. About either axis alone it is the M-N polygon of a plane frame. Each side of that
polygon leans in as the other moment grows, so that the whole follows EN 1993-1-1 6.2.9.1(6).
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...analysis.hinges import YieldPlanes, hardening_moduli
from ...elements.brace import BraceLaw, brace_law
from ...elements.column import COLUMNS
from ...elements.element import Planes, Yielding
from ...elements.members import Members, Side
from ...model.formula import Array
from .structure import SpaceStructure

# The share of a side's limit that the other plastic moment takes, with no axial force: chords of the code's curve.
_LEANS_OF_I, _LEAN_OF_BOX, _LEAN_OF_CIRCLE = (2 / 3, 1 / 2), 0.52, np.sqrt(2) - 1


class Facet(NamedTuple):
    """Of some columns' polyhedron: strong |My| + weak |Mz| + axial |N| <= limit."""

    has: Array  # bool
    strong: Array
    weak: Array
    axial: Array
    limit: Array


def facets(about_y: Members, about_z: Members) -> Iterator[Facet]:
    interacts, count = about_y.layout.settings.axial_interaction, len(about_y)
    for axis, (own, other) in enumerate(((about_y, about_z), (about_z, about_y))):
        most = np.where(own.round, _LEAN_OF_CIRCLE, np.where(own.hollow, _LEAN_OF_BOX, _LEANS_OF_I[axis]))
        forces = other.corner_forces
        moments = np.maximum(other.hinge_moment(forces) / other.plastic_moment, 1e-9)
        flat = Side(np.ones(count, dtype=bool), np.zeros(count), own.plastic_moment)
        for side in [flat, *own.sides] if interacts else [flat]:
            lean = np.minimum(most, ((1 - side.slope * forces / side.limit) / moments).min(axis=0))
            weights = np.ones(count), np.maximum(lean, 0.0) * side.limit / other.plastic_moment
            yield Facet(side.has, weights[axis], weights[1 - axis], side.slope, side.limit)


@dataclass(frozen=True, eq=False)
class SpacePlanes(YieldPlanes):
    """Limits on three stresses each. `sites` are those of the view along x, then those of the view along y."""

    c: Array
    weight_c: Array
    column_end: Array  # of a plane on a column: its place in `[foot or head, column]`; else -1

    @cached_property
    def matrix(self) -> sparse.csr_array:
        """`[plane, stress]`."""
        weights = np.concatenate([self.weight_a, self.weight_b, self.weight_c])
        places = np.tile(np.arange(len(self)), 3), np.concatenate([self.a, self.b, self.c])
        matrix = sparse.csr_array((weights, places), shape=(len(self), len(self.hardening)))
        matrix.eliminate_zeros()
        return matrix

    def values(self, stresses: Array) -> Array:
        return self.matrix @ stresses

    def values_on(self, planes: Array, stresses: Array) -> Array:
        return super().values_on(planes, stresses) + self.weight_c[planes] * stresses[self.c[planes]]

    def normal(self, plane: int) -> Array:
        plastic = super().normal(plane)
        plastic[self.c[plane]] += self.weight_c[plane]
        return plastic

    def flow(self, planes: Array, multipliers: Array) -> Array:
        third = np.bincount(self.c[planes], self.weight_c[planes] * multipliers, len(self.hardening))
        return super().flow(planes, multipliers) + third


def column_sites(structure: SpaceStructure, axis: int) -> Array:
    """`[foot or head, column]`: the sites of the columns' ends in one view."""
    views, count = structure.topology.views, len(structure.topology.axial)
    first = axis * len(views[0].sites) + views[axis].first_site[COLUMNS]
    return first + count * np.arange(2)[:, None] + structure.framing.column_rows[axis]


def seen_along(planes: SpacePlanes, structure: SpaceStructure, axis: int) -> SpacePlanes:
    """A column's end is one hinge. For a push along an axis, it is the site of that view."""
    sites = column_sites(structure, axis).ravel()
    return replace(planes, site=np.where(planes.column_end >= 0, sites[planes.column_end], planes.site))


def _column_planes(structure: SpaceStructure, elastic_columns: bool) -> Iterator[list[Array]]:
    """Each block is the fields of `Planes`, and then those that `SpacePlanes` adds."""
    t, view, sites = structure.topology, structure.framing.views[0], column_sites(structure, 0)
    surface, count = list(facets(*structure.steelwork.columns)), len(t.axial)
    base, one = view.ends["column"].moment[0], np.ones(count)
    of_bases = [
        Facet(np.isfinite(base), one * first, one * second, 0 * one, base)
        for first, second in ((1.0, _LEAN_OF_CIRCLE), (_LEAN_OF_CIRCLE, 1.0))
    ]
    for end in (0, 1):
        hinging = np.full(count, not elastic_columns)
        if end == 0:
            hinging[view.bases] = view.fixed_bases
        for facet in surface if end else surface + of_bases:
            k = np.flatnonzero(hinging & facet.has)
            for y, z, n in product((1, -1), (1, -1), (1, -1) if facet.axial.any() else (1,)) if len(k) else ():
                planes = Planes(
                    t.bending[0, end, k], t.axial[k], y * facet.strong[k], n * facet.axial[k], facet.limit[k],
                    sites[end, k], y, end,
                )  # fmt: skip
                yield [*planes.as_arrays(), t.bending[1, end, k], z * facet.weak[k], end * count + k]


def _view_planes(structure: SpaceStructure, axis: int) -> Iterator[list[Array]]:
    t, rows, first = structure.topology.views[axis], structure.topology.rows[axis], structure.views[0]
    for element in (element for element in t.elements if element is not COLUMNS):
        for block in element.yield_planes(t, structure.views[axis].frame, Yielding()):
            p = Planes(*block.as_arrays())
            site = axis * len(first.topology.sites) + t.first_site[element] + p.site
            brace = np.where(p.brace >= 0, p.brace + axis * len(first.braces), -1)
            placed = p._replace(a=rows[p.a], b=rows[p.b], site=site, brace=brace)
            loaded = (p.weight_a != 0) | (p.weight_b != 0)  # no stress bears on the span of a simple beam
            yield [values[loaded] for values in (*placed, placed.a, np.zeros(len(site)), np.full(len(site), -1))]


def _law(structure: SpaceStructure) -> BraceLaw | None:
    laws = [brace_law(view.braces) for view in structure.views if len(view.braces)]
    if len(laws) < 2:
        return laws[0] if laws else None
    names = [field.name for field in fields(BraceLaw) if field.name != "buckling"]
    return BraceLaw(buckling={}, **{name: np.concatenate([getattr(law, name) for law in laws]) for name in names})


def space_planes(structure: SpaceStructure, *, elastic_columns: bool = False) -> SpacePlanes:
    """With `elastic_columns`, the columns have limits only at their fixed bases."""
    t = structure.topology
    blocks = [*_column_planes(structure, elastic_columns), *_view_planes(structure, 0), *_view_planes(structure, 1)]
    *own, c, weight_c, column_end = map(np.concatenate, zip(*blocks, strict=True))
    sites, p = t.views[0].sites + t.views[1].sites, Planes(*own)
    of_braces = np.array([site.member.kind == "brace" for site in sites])[p.site]
    order = np.argsort(of_braces * 1 + (p.brace >= 0), kind="stable")  # the diagonals yield, and then buckle, last
    p, hardening = Planes(*(values[order] for values in own)), np.zeros(t.size)
    for rows, view in zip(t.rows, structure.views, strict=True):
        hardening[rows] = hardening_moduli(view.frame)
    buckling = np.flatnonzero(p.brace >= 0)
    return SpacePlanes(
        p.a, p.b, p.weight_a * 1.0, p.weight_b * 1.0, p.gravity * 1.0, p.resistance, p.site, p.sign, p.position * 1.0,
        sites, hardening, _law(structure) if len(buckling) else None, buckling, p.brace[buckling], p.segment,
        c[order], weight_c[order], column_end[order],
    )  # fmt: skip
