"""How a building's displacements deform its members. It holds no section, so every trial design shares it.

The stresses are those of the view along x, then those of the view along y, then the columns' axial forces, which the
views share. The floors' freedoms are every sway along x, every sway along y, and every anticlockwise twist. The inner
freedoms are each view's joint rotations and midspan lifts, and the lifts of the columns' heads, which they share.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from scipy import sparse

from ...elements.freedoms import Entries, Freedoms
from ...elements.topology import Topology, topology_of
from ...model.formula import Array
from ...structure.loads import Gravity
from ..framing import BOTH, View
from ..layout import BuildingLayout


def lever(axis: int, points: Array) -> Array:
    """How far points (`[..., x or y]`) move along an axis, for a unit twist about the origin."""
    return points[..., 0] if axis else -points[..., 1]


class _Twisting(Freedoms):
    """A view whose floors twist about the origin, where they would sway."""

    def __init__(self, view: View) -> None:
        super().__init__(view)
        self._levers = lever(view.axis, view.coordinates)

    def drift(self, stresses: Array, start: Array, end: Array, weights: Any) -> Iterator[Entries]:
        return super().drift(stresses, start, end, weights * self._levers[end])


class SpaceTopology:
    """`rows[axis]` gives the place here of each stress of that view, and `inner[axis]` of each inner freedom."""

    def __init__(self, layout: BuildingLayout) -> None:
        self.framing = framing = layout.framing
        self.views: tuple[Topology, ...] = tuple(map(topology_of, layout.views))
        self.storeys, columns = layout.storeys, len(framing.members["column"])
        self.basic = sum(t.basic for t in self.views)
        self.size, self.axial = self.basic + columns, self.basic + np.arange(columns)
        rows, inner, self.freedoms = [], [], columns
        for axis, t in enumerate(self.views):
            order = framing.order[axis]["column"]
            rows.append(np.append(axis * self.views[0].basic + np.arange(t.basic), self.axial[order]))
            numbers, own = np.zeros(t.freedoms, dtype=int), np.arange(t.freedoms) >= t.floors
            numbers[t.lift[t.heads]], own[t.lift[t.heads]] = order, False
            numbers[own] = self.freedoms + np.arange(own.sum())
            inner.append(numbers[t.floors :])
            self.freedoms += int(own.sum())
        self.rows, self.inner = tuple(rows), tuple(inner)

    def _once(self, axis: int) -> int:
        """How many of a view's stresses are its own: the axial forces count with the view along x."""
        return self.views[axis].basic if axis else self.views[axis].size

    @cached_property
    def live(self) -> Array:
        live = np.zeros(self.size, dtype=bool)
        for rows, t in zip(self.rows, self.views, strict=True):
            live[rows] = t.live
        return live

    @cached_property
    def compatibility(self) -> sparse.csr_array:
        """Deformations from the inner displacements."""
        parts = [sparse.coo_array(t.compatibility[: self._once(a), t.floors :]) for a, t in enumerate(self.views)]
        rows = np.concatenate([self.rows[axis][part.row] for axis, part in enumerate(parts)])
        columns = np.concatenate([self.inner[axis][part.col] for axis, part in enumerate(parts)])
        values = np.concatenate([part.data for part in parts])
        return sparse.csr_array((values, (rows, columns)), shape=(self.size, self.freedoms))

    @cached_property
    def equilibrium(self) -> sparse.csr_array:
        return self.compatibility.T.tocsr()

    @cached_property
    def _about_the_origin(self) -> Array:
        """`[stress, x, y or twist, floor]`."""
        found = np.zeros((self.size, 3, self.storeys))
        for axis, t in enumerate(self.views):
            twisting = t.assembled(_Twisting(self.framing.views[axis]))[:, : t.floors].toarray()
            found[self.rows[axis], axis], found[self.rows[axis], 2] = t.sway_deformations, twisting
        return found

    def sway_deformations(self, centres: Array) -> Array:
        """`[stress, floor freedom]`, with each floor's freedoms at its centre."""
        found = self._about_the_origin.copy()
        found[:, 2] -= sum(found[:, axis] * lever(axis, centres) for axis in BOTH)
        return found.reshape(self.size, -1)

    @cached_property
    def couplings(self) -> tuple[Array, Array]:
        """The pairs of stresses that have a stiffness between them, in the order of the views and their elements."""
        pairs = [
            self.rows[axis][np.array(element.couplings(t), dtype=int)]
            for axis, t in enumerate(self.views)
            for element in t.elements
        ]
        first, second = np.hstack(pairs)
        return first, second

    def column_ends(self, axis: int) -> Array:
        """`[foot or head, column]`: the moments in the plane of one view, in the building's order."""
        t = self.views[axis]
        return self.rows[axis][np.array([t.column_foot, t.column_head])][:, self.framing.column_rows[axis]]

    @cached_property
    def bending(self) -> Array:
        """`[strong or weak axis, foot or head, column]`."""
        along_x, along_y, turned = self.column_ends(0), self.column_ends(1), self.framing.views[0].weak
        return np.array([np.where(turned, along_y, along_x), np.where(turned, along_x, along_y)])

    def gravity_forces(self, loads: Gravity) -> Array:
        """On the inner freedoms, with every beam simply supported. Leading axes of `loads` are load cases."""
        forces = np.zeros((*loads.beams.shape[:-1], self.freedoms))
        for axis, t in enumerate(self.views):
            own = Gravity(loads.beams[..., self.framing.order[axis]["beam"]], loads.columns * (axis == 0))
            forces[..., self.inner[axis]] += t.gravity_forces(own)[..., t.floors :]
        return forces

    @cached_property
    def _on_heads(self) -> tuple[sparse.csr_array, ...]:
        return tuple(sparse.csr_array(t.equilibrium[t.lift[t.heads]][:, : t.basic]) for t in self.views)

    def own_axial(self, axis: int, stresses: Array) -> Array:
        """From `[case, stress of a view]`: the compression that its beams' moments and diagonals put in its columns.

        Under lateral load alone, the two views' add up to the axial force.
        """
        t = self.views[axis]
        return t.graph.carried_down((self._on_heads[axis] @ stresses[:, : t.basic].T).T)


_topology = lru_cache(maxsize=2)(SpaceTopology)


def space_topology(layout: BuildingLayout) -> SpaceTopology:
    return _topology(layout.bare)
