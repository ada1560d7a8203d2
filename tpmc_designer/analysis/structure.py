"""The elastic frame, condensed once on to its floor sways. Every elastic and inelastic analysis starts from it.

With floor sways u and plastic deformations p (one for each stress; see `topology`):

    stresses     = gravity stresses + influence @ u - relaxation(p)
    floor forces = gravity holding forces + stiffness @ u - influence.T @ p

which is Eq. 14 of Casciati et al. (1980). Nothing is reassembled when a hinge opens or closes.
"""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..codes.en1993 import E
from ..errors import GravityError, Problem
from ..model.formula import Array
from ..model.frame import Frame, Layout
from .members import members_of
from .topology import topology_of

_AXIAL_SCALE = 1e5  # kN; brings the axial-force unknowns to the size of the displacements
_DENSE_UP_TO = 400  # stresses; below this a dense relaxation matrix is quicker than sparse solves


class _Assembly:
    """The sparsity of a layout's equations, and the linear maps from member stiffnesses to their entries.

    The unknowns are the displacements, then the column axial forces. Keeping those forces as unknowns lets a
    column be exactly rigid axially, with no large number standing in for infinity.
    """

    def __init__(self, layout: Layout) -> None:
        t = topology_of(layout)
        first = np.concatenate([t.beam_left, t.column_foot])
        second = np.concatenate([t.beam_right, t.column_head])
        diagonals = np.concatenate([t.rising, t.falling])
        self.rows = np.concatenate([first, second, first, second, diagonals])
        self.columns = np.concatenate([first, second, second, first, diagonals])
        self.size = t.freedoms + len(t.axial)
        links = t.compatibility[t.basic :]
        zeros = sparse.csr_array((t.basic, len(t.axial)))
        self.deform = sparse.vstack(
            [sparse.hstack([t.compatibility[: t.basic], zeros]), sparse.csr_array((len(t.axial), self.size))]
        ).tocsr()
        self.deform_t = self.deform.T.tocsr()
        force_columns = t.freedoms + np.arange(len(t.axial))
        self.pick = sparse.csr_array(
            (np.full(len(t.axial), _AXIAL_SCALE), (t.axial, force_columns)), (t.size, self.size)
        )
        self.links = sparse.bmat([[None, links.T], [links, None]]).tocsr() * _AXIAL_SCALE
        self.force_columns = force_columns


@lru_cache(maxsize=4)
def _assembly_of(layout: Layout) -> _Assembly:
    return _Assembly(layout)


class Structure:
    """`tension_only` of 1 or -1 keeps just the diagonals that sway in that direction stretches."""

    def __init__(self, frame: Frame, tension_only: int = 0) -> None:
        self.frame, self.layout = frame, frame.layout
        self.topology = t = topology_of(frame.layout)
        self.beams, self.columns, self.braces = (members_of(frame, kind) for kind in ("beam", "column", "brace"))
        assembly, floors = _assembly_of(frame.layout), frame.layout.storeys

        bending = [self.columns] if self.layout.braced else [self.beams, self.columns]
        same, other = np.hstack([members.bending_stiffness() for members in bending])
        axial = E * self.braces.area / self.braces.length
        values = np.concatenate([same, same, other, other, axial * (tension_only >= 0), axial * (tension_only <= 0)])
        self.member_stiffness = sparse.csr_array((values, (assembly.rows, assembly.columns)), (t.size, t.size))
        flexibility = self.columns.length / (E * self.columns.area) * self.layout.settings.axial_deformation
        give = sparse.csr_array((flexibility * _AXIAL_SCALE**2, (assembly.force_columns,) * 2), (assembly.size,) * 2)

        stressing = self.member_stiffness @ assembly.deform
        system = (assembly.deform_t @ stressing + assembly.links - give).tocsc()
        self._stressing = stressing + assembly.pick
        self._loading = self._stressing.T
        self._solver = splu(system[floors:, floors:])
        floor_columns = system[:, :floors].toarray()
        shapes = np.vstack([np.eye(floors), -self._solver.solve(floor_columns[floors:])])
        self.influence: Array = self._stressing @ shapes
        stiffness = floor_columns.T @ shapes
        self.stiffness: Array = (stiffness + stiffness.T) / 2
        self.geometric: Array = t.geometric_stiffness(self.layout.p_delta_loads)

    def _held_response(self, loads: Array) -> Array:
        """Stresses from loads on the inner unknowns, with the floors held."""
        floors = self.layout.storeys
        loads[:floors], loads[floors:] = 0.0, self._solver.solve(loads[floors:])
        return self._stressing @ loads

    def _relax(self, plastic: Array) -> Array:
        return self.member_stiffness @ plastic - self._held_response(self._loading @ plastic)

    @cached_property
    def relaxation_matrix(self) -> Array:
        matrix = self._relax(np.eye(self.topology.size))
        return (matrix + matrix.T) / 2

    def relaxation(self, plastic: Array) -> Array:
        """The stresses that plastic deformations relieve, with the floors held."""
        return self.relaxation_matrix @ plastic if self.topology.size <= _DENSE_UP_TO else self._relax(plastic)

    def held_gravity(self, beam_load: Array) -> tuple[Array, Array]:
        """Stresses under uniform beam loads with the floors held, and the floor forces that hold them.

        Braces take no gravity (EN 1998-1 6.7.2), so a braced frame's columns carry it by statics alone.
        """
        t = self.topology
        nodal = t.gravity_forces(beam_load)
        if self.layout.braced:
            stresses = np.zeros(t.size)
            stresses[t.axial] = -np.cumsum(nodal[t.lift[:0:-1]], axis=0)[::-1].ravel()
        else:
            sag = np.zeros(t.size)
            sag[t.beam_left] = sag[t.beam_right] = beam_load.ravel() * self.beams.length**3 / (24 * E * self.beams.iy)
            stresses = self._held_response(np.concatenate([nodal, np.zeros(len(t.axial))])) - self._relax(sag)
        return stresses, (t.equilibrium @ stresses)[: self.layout.storeys]

    @cached_property
    def tangent(self) -> Array:
        """Floor stiffness less P-Delta. Raises when gravity alone buckles the frame sideways."""
        tangent = self.stiffness - self.geometric
        if np.linalg.eigvalsh(tangent)[0] <= 0:
            found = "The frame cannot carry its gravity load: it buckles sideways before any earthquake."
            raise GravityError(
                Problem(found, "Stiffen its members, or check the loads and the leaning load.", "Storeys")
            )
        return tangent
