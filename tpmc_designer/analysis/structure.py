"""The elastic frame, condensed once on to its floor sways. Every elastic and inelastic analysis starts from it.

With floor sways u and plastic deformations p (one for each stress; see `topology`):

    stresses     = gravity stresses + influence @ u - relaxation(p)
    floor forces = gravity holding forces + stiffness @ u - influence.T @ p

which is Eq. 14 of Casciati et al. (1980). Nothing is reassembled when a hinge opens or closes.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..elements.beam import beam_model
from ..elements.element import Tangent
from ..elements.members import members_of
from ..elements.topology import topology_of
from ..errors import GravityError, Problem
from ..model.formula import Array
from ..model.frame import Frame, Layout
from ..structure.loads import Gravity
from ..text import msg
from .assembly import AXIAL_SCALE, assembly_of

_DENSE_UP_TO = 400  # stresses; below this a dense relaxation matrix is quicker than banded solves


def tension_diagonals(layout: Layout, direction: int) -> Array:
    """`[rising or falling, brace]`: the diagonals that count for sway to the right (1) or the left (-1).

    They are those that it stretches, and both of a V. A storey that has none of these keeps its compressed ones.
    """
    graph, stretched = layout.graph, np.array([[direction > 0], [direction < 0]])
    active = graph.diagonals & (stretched | graph.v_braces)
    lacking = graph.by_storey("brace", active.any(axis=0)) == 0
    return active | (graph.diagonals & lacking[graph.storey["brace"]])


class Structure:
    """`active` (`[rising or falling, brace]`) says which diagonals count. By default all do.

    With `compression` in each column, the columns also bow between the floors.
    """

    def __init__(self, frame: Frame, active: Array | None = None, compression: Array | None = None) -> None:
        self.frame, self.layout, self.compression = frame, frame.layout, compression
        self.graph = frame.layout.graph
        self.topology = topology_of(frame.layout)
        self.beams, self.columns, self.braces = (members_of(frame, kind) for kind in ("beam", "column", "brace"))
        self.beam_model = beam_model(frame)
        self.active: Array = self.graph.diagonals if active is None else active
        self._assembly = assembly = assembly_of(self.topology)

        tangent = Tangent(self.active, compression)
        values = np.concatenate([element.stiffness(frame, tangent) for element in self.topology.elements])
        self.member_stiffness = assembly.member_stiffness(values)
        self._factors = assembly.factorise(
            values, self.layout.settings.axial_deformation / self.columns.axial_stiffness
        )

    def _response(self, imposed: Array, nodal: Array | None = None) -> Array:
        """Stresses from deformations `imposed` on the members, and from nodal forces, with the floors held."""
        assembly, t = self._assembly, self.topology
        locked = self.member_stiffness @ imposed
        loads = assembly.deform_t @ locked
        loads[t.freedoms :] = AXIAL_SCALE * imposed[t.basic :]
        if nodal is not None:
            loads[: t.freedoms] += nodal
        unknowns = assembly.solve(self._factors, loads)
        stresses = self.member_stiffness @ (assembly.deform @ unknowns) - locked
        stresses[t.basic :] = AXIAL_SCALE * unknowns[t.freedoms :]
        return stresses

    @cached_property
    def influence(self) -> Array:
        """`[stress, floor]`: the stresses for a unit sway of one floor."""
        return self._response(-self.topology.sway_deformations)

    @cached_property
    def stiffness(self) -> Array:
        """Of the floors, to first order."""
        stiffness = self.topology.sway_deformations.T @ self.influence
        return (stiffness + stiffness.T) / 2

    @cached_property
    def geometric(self) -> Array:
        return self.topology.geometric_stiffness(self.layout.p_delta_loads)

    @cached_property
    def relaxation_matrix(self) -> Array:
        matrix = self._response(np.eye(self.topology.size))
        return -(matrix + matrix.T) / 2

    def relaxation(self, plastic: Array) -> Array:
        """The stresses that plastic deformations relieve, with the floors held."""
        return -self._response(plastic)

    def quick_relaxation(self, plastic: Array) -> Array:
        """The same, for a caller that asks many times: a small frame's matrix is formed once."""
        if not plastic.any():
            return plastic
        return self.relaxation_matrix @ plastic if self.topology.size <= _DENSE_UP_TO else self.relaxation(plastic)

    def with_diagonals(self, active: Array) -> Structure:
        return self if (active == self.active).all() else Structure(self.frame, active, self.compression)

    def bowing(self, compression: Array) -> Structure:
        return Structure(self.frame, self.active, compression)

    @cached_property
    def _propped(self) -> Structure:
        return self.with_diagonals(self.active & self.graph.v_braces)

    @cached_property
    def _unpropped(self) -> Structure:
        return self.with_diagonals(np.zeros_like(self.active))

    def held_gravity(
        self, loads: Gravity, propped: bool = True, joint_moments: Array | None = None
    ) -> tuple[Array, Array]:
        """Stresses under gravity with the floors held, and the floor forces that hold them.

        V braces prop their beam and so take a share, unless not `propped`. Other diagonals take none. With a leading
        axis of load cases in `loads`, the results have one too. `joint_moments` turn the heads anticlockwise.
        """
        return (self._propped if propped else self._unpropped)._carry(loads, joint_moments)

    def gravity_before_pushover(self) -> tuple[Array, Array]:
        """The same in the seismic situation. In a frame that already stands, every diagonal takes its share."""
        return (self if self.layout.stands_braced else self._propped)._carry(self.layout.loads.seismic)

    def _carry(self, loads: Gravity, joint_moments: Array | None = None) -> tuple[Array, Array]:
        t = self.topology
        nodal = t.gravity_forces(loads)
        if joint_moments is not None:
            nodal[..., t.turn[t.heads]] += joint_moments
        stresses = self._response(self.beam_model.load_deformations(loads.beams).T, nodal.T).T
        return stresses, stresses @ t.sway_deformations

    @cached_property
    def tangent(self) -> Array:
        """Floor stiffness less P-Delta. Raises when gravity alone buckles the frame sideways."""
        tangent = self.stiffness - self.geometric
        if np.linalg.eigvalsh(tangent)[0] <= 0:
            found = msg("The frame cannot carry its gravity load: it buckles sideways before any earthquake.")
            mend = msg("Stiffen its members, or check the loads, the mass and the leaning load.")
            raise GravityError(Problem(found, mend, "Storeys"))  # verbatim
        return tangent
