"""The elastic frame, condensed once on to its floor sways. Every elastic and inelastic analysis starts from it."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy import sparse

from ..elements.beam import beam_model
from ..elements.element import Tangent
from ..elements.members import members_of
from ..elements.topology import topology_of
from ..model.formula import Array
from ..model.frame import Frame, Layout
from ..structure.loads import Gravity
from .assembly import AXIAL_SCALE, assembly_of
from .condensed import Condensed


def tension_diagonals(layout: Layout, direction: int) -> Array:
    """`[rising or falling, brace]`: the diagonals that count for sway to the right (1) or the left (-1).

    They are those that it stretches, both of a V, and all that are restrained. A storey that has none of these keeps
    its compressed ones, unless they are tension-only.
    """
    graph, stretched = layout.graph, np.array([[direction > 0], [direction < 0]])
    active = graph.diagonals & (stretched | graph.v_braces | graph.restrained)
    lacking = np.bincount(graph.brace_panels, active.any(axis=0)) == 0
    return active | (graph.diagonals & lacking[graph.brace_panels] & ~graph.tension_only)


class Structure(Condensed):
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
        self._assembly = assembly_of(self.topology)
        self._others: dict[bytes, Structure] = {}  # by their diagonals

    @cached_property
    def _stiffnesses(self) -> Array:
        tangent = Tangent(self.active, self.compression)
        return np.concatenate([element.stiffness(self.frame, tangent) for element in self.topology.elements])

    @cached_property
    def member_stiffness(self) -> sparse.csr_array:
        return self._assembly.member_stiffness(self._stiffnesses)

    @cached_property
    def _factors(self) -> tuple[Array, Array]:
        shortening = self.layout.settings.axial_deformation / self.columns.axial_stiffness
        return self._assembly.factorise(self._stiffnesses, shortening)

    @property
    def sway_deformations(self) -> Array:
        return self.topology.sway_deformations

    def _response(self, imposed: Array, nodal: Array | None = None) -> Array:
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
    def geometric(self) -> Array:
        return self.topology.geometric_stiffness(self.layout.p_delta_loads)

    def with_diagonals(self, active: Array) -> Structure:
        key = active.tobytes()
        if key == self.active.tobytes():
            return self
        if key not in self._others:
            self._others[key] = Structure(self.frame, active, self.compression)
        return self._others[key]

    @cached_property
    def acting(self) -> dict[int, Structure]:
        """For sway to the right (1) and the left (-1): without the tension-only diagonals that it shortens."""
        slack = {side: self.graph.tension_only & np.array([[side < 0], [side > 0]]) for side in (1, -1)}
        return {side: self.with_diagonals(self.active & ~diagonals) for side, diagonals in slack.items()}

    def bowing(self, compression: Array) -> Structure:
        return Structure(self.frame, self.active, compression)

    @property
    def _propped(self) -> Structure:
        return self.with_diagonals(self.active & self.graph.v_braces)

    @property
    def _unpropped(self) -> Structure:
        return self.with_diagonals(self.active & self.graph.linked)  # they stay elastic, and so always prop

    def held_gravity(
        self, loads: Gravity, propped: bool = True, joint_moments: Array | None = None
    ) -> tuple[Array, Array]:
        """Stresses under gravity with the floors held, and the floor forces that hold them.

        V braces prop their beam and so take a share, unless not `propped`. Other diagonals take none. With a leading
        axis of load cases in `loads`, the results have one too. `joint_moments` turn the heads anticlockwise.
        """
        return (self._propped if propped else self._unpropped)._carry(loads, joint_moments)

    def gravity_before_pushover(self) -> tuple[Array, Array]:
        """The same in the seismic situation. In a frame that already stands, every old strut takes its share."""
        model = (
            self.with_diagonals(self.active & self.graph.standing_braces)
            if self.layout.stands_braced
            else self._propped
        )
        return model._carry(self.layout.loads.seismic)

    def _carry(self, loads: Gravity, joint_moments: Array | None = None) -> tuple[Array, Array]:
        t = self.topology
        nodal = t.gravity_forces(loads)
        if joint_moments is not None:
            nodal[..., t.turn[t.heads]] += joint_moments
        stresses = self._response(self.beam_model.load_deformations(loads.beams).T, nodal.T).T
        return stresses, stresses @ t.sway_deformations

    def lean_forces(self, lean: float) -> Array:
        return lean * self.layout.floor_weights

    def imbalance(self, stresses: Array, floor_forces: Array) -> Array:
        t = self.topology
        return t.equilibrium @ stresses - t.gravity_forces(self.layout.loads.seismic) - t.lateral_forces(floor_forces)
