"""The elastic building, condensed on to its floors. Each has two sways and a twist, at its centre of mass."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from ...analysis.assembly import AXIAL_SCALE
from ...analysis.condensed import Condensed
from ...analysis.structure import Structure
from ...elements.element import Tangent
from ...errors import SolverError
from ...model.formula import Array
from ...structure.loads import Gravity
from ...text import msg
from ..framing import BOTH
from ..layout import Steelwork
from .topology import lever, space_topology


class Floors:
    """How the floors' freedoms move the points on them."""

    def __init__(self, steelwork: Steelwork) -> None:
        self.layout, self.framing = steelwork.layout, steelwork.layout.framing
        self.centres, self.count = self.layout.masses.centre, self.layout.storeys
        self.sway_deformations = space_topology(self.layout).sway_deformations(self.centres)

    def along(self, axis: int) -> slice:
        """The freedoms of every floor along x (0), along y (1) or in twist (2)."""
        return slice(axis * self.count, (axis + 1) * self.count)

    def moving(self, axis: int, floors: Array, points: Array) -> Array:
        """`[point, freedom]`: how far each point moves along an axis. Floor -1 is the ground."""
        found, each = np.zeros((len(floors), 3 * self.count)), np.flatnonzero(floors >= 0)
        found[each, axis * self.count + floors[each]] = 1.0
        found[each, 2 * self.count + floors[each]] = lever(axis, points[each] - self.centres[floors[each]])
        return found

    def drifting(self, axis: int, storeys: Array, points: Array) -> Array:
        """The same, for the drift of a storey at each point."""
        return self.moving(axis, storeys, points) - self.moving(axis, storeys - 1, points)

    @cached_property
    def column_drifts(self) -> Array:
        """`[axis, column, freedom]`."""
        framing = self.framing
        return np.array([self.drifting(axis, framing.storey["column"], framing.column_points) for axis in BOTH])

    @cached_property
    def centre_drifts(self) -> Array:
        """`[axis, storey, freedom]`: at the centre of the mass that each storey carries."""
        mass = self.layout.masses.mass[::-1, None]
        centres = (np.cumsum(mass * self.centres[::-1], axis=0) / np.cumsum(mass, axis=0))[::-1]
        return np.array([self.drifting(axis, np.arange(self.count), centres) for axis in BOTH])

    def forces(self, axis: int, on_floors: Array, points: Array | None = None) -> Array:
        """On the freedoms, from a force along an axis on each floor: at a point, or else at its centre of mass."""
        return on_floors @ self.moving(axis, np.arange(self.count), self.centres if points is None else points)

    def torques(self, on_floors: Array) -> Array:
        return np.concatenate([np.zeros(2 * self.count), on_floors])

    def from_heads(self, axis: int, on_heads: Array) -> Array:
        """The same, from a force at each column's head."""
        return on_heads @ self.moving(axis, self.framing.storey["column"], self.framing.column_points)

    def geometric(self, weights: Array) -> Array:
        """P-Delta, twist included, from the gravity at each column's head."""
        each = self.framing.views[0].carried_down(weights) / self.framing.lengths["column"]
        return np.sum([(drifts.T * each) @ drifts for drifts in self.column_drifts], axis=0)


class SpaceStructure(Condensed):
    """`active` is, for each view, the share of each diagonal's stiffness that counts. By default it is the whole,
    or half for a tension-only diagonal, which acts in one sense of two.

    With `compression` in each column, the columns also bow between the floors. `axis` is that of a pushover's lean.
    """

    def __init__(
        self,
        steelwork: Steelwork,
        active: Sequence[Array] | None = None,
        compression: Array | None = None,
        like: SpaceStructure | None = None,
        axis: int = 0,
    ) -> None:
        self.steelwork, self.layout, self.framing = steelwork, steelwork.layout, steelwork.layout.framing
        self.topology, self.compression, self.axis = space_topology(self.layout), compression, axis
        self.views: tuple[Structure, ...] = like.views if like else tuple(map(Structure, steelwork.views))
        self.floors: Floors = like.floors if like else Floors(steelwork)
        if active is None:
            active = [view.diagonals * np.where(view.tension_only, 0.5, 1.0) for view in self.framing.views]
        self.active = active

    @property
    def sway_deformations(self) -> Array:
        return self.floors.sway_deformations

    @cached_property
    def member_stiffness(self) -> sparse.csr_array:
        values = []
        for axis, view in enumerate(self.views):
            order = self.framing.order[axis]["column"]
            tangent = Tangent(self.active[axis], None if self.compression is None else self.compression[order])
            values += [element.stiffness(view.frame, tangent) for element in view.topology.elements]
        return sparse.csr_array((np.concatenate(values), self.topology.couplings), shape=(self.topology.size,) * 2)

    @cached_property
    def _factors(self) -> SuperLU:
        """The unknowns are the inner displacements and the columns' axial forces, as in `analysis.assembly`."""
        t = self.topology
        flexibility = self.layout.settings.axial_deformation / self.views[0].columns.axial_stiffness
        shortening = AXIAL_SCALE * t.compatibility[t.basic :]
        matrix = sparse.block_array(
            [
                [t.equilibrium @ self.member_stiffness @ t.compatibility, shortening.T],
                [shortening, sparse.diags_array(-(AXIAL_SCALE**2) * flexibility)],
            ],
            format="csc",
        )
        try:
            return splu(matrix)
        except RuntimeError:
            raise SolverError(msg("The frame's stiffness could not be factorised. Please report this frame.")) from None

    def _response(self, imposed: Array, nodal: Array | None = None) -> Array:
        t = self.topology
        loads = t.equilibrium @ (self.member_stiffness @ imposed)
        loads = np.concatenate([loads if nodal is None else loads + nodal, AXIAL_SCALE * imposed[t.basic :]])
        unknowns = self._factors.solve(loads)
        stresses = self.member_stiffness @ (t.compatibility @ unknowns[: t.freedoms] - imposed)
        stresses[t.basic :] = AXIAL_SCALE * unknowns[t.freedoms :]
        return stresses

    @cached_property
    def geometric(self) -> Array:
        return self.floors.geometric(self.layout.weights * self.layout.settings.second_order)

    def with_diagonals(self, active: Sequence[Array]) -> SpaceStructure:
        if all((one == other).all() for one, other in zip(active, self.active, strict=True)):
            return self
        return SpaceStructure(self.steelwork, active, self.compression, self, self.axis)

    def bowing(self, compression: Array, axis: int = 0) -> SpaceStructure:
        return SpaceStructure(self.steelwork, self.active, compression, self, axis)

    @cached_property
    def taut(self) -> SpaceStructure:
        """With the whole stiffness of every diagonal: for the hinge engine, in which they go slack one by one."""
        return self.with_diagonals([view.diagonals for view in self.framing.views])

    @cached_property
    def propped(self) -> SpaceStructure:
        """For gravity: V braces prop their beam, and other diagonals take none of it."""
        return self.with_diagonals([view.diagonals & view.v_braces for view in self.framing.views])

    @cached_property
    def unpropped(self) -> SpaceStructure:
        return self.with_diagonals([view.diagonals & view.linked for view in self.framing.views])

    def held_gravity(self, loads: Gravity, joint_moments: Sequence[Array] = ()) -> tuple[Array, Array]:
        """Stresses with the floors held, and the floor forces that hold them. Leading axes of `loads` are load cases.

        `joint_moments` turn the heads of each view anticlockwise.
        """
        t = self.topology
        nodal, imposed = t.gravity_forces(loads), np.zeros((*loads.beams.shape[:-1], t.size))
        for axis, view in enumerate(self.views):
            own = loads.beams[..., self.framing.order[axis]["beam"]]
            imposed[..., t.rows[axis]] = view.beam_model.load_deformations(own)
        for inner, plane, moments in zip(t.inner, t.views, joint_moments, strict=False):
            nodal[..., inner[plane.turn[plane.heads] - plane.floors]] += moments
        stresses = self._response(imposed.T, nodal.T).T
        return stresses, stresses @ self.sway_deformations

    def gravity_before_pushover(self) -> tuple[Array, Array]:
        """In a building that already stands, every old strut takes its share."""
        struts = [view.diagonals & view.standing_braces for view in self.framing.views]
        model = self.with_diagonals(struts) if self.layout.views[0].stands_braced else self.propped
        return model.held_gravity(self.layout.loads.seismic)

    def lean_forces(self, lean: float) -> Array:
        return self.lean_along(self.axis, lean)

    def lean_along(self, axis: int, lean: float) -> Array:
        return self.floors.from_heads(axis, lean * self.layout.weights)

    def imbalance(self, stresses: Array, floor_forces: Array) -> Array:
        t = self.topology
        inner = t.equilibrium @ stresses - t.gravity_forces(self.layout.loads.seismic)
        return np.append(stresses @ self.sway_deformations - floor_forces, inner)
