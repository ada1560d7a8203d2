"""An elastic structure, condensed on to the freedoms of its floors: one a floor in a frame, and three in a building.

With floor displacements u and plastic deformations p (one for each stress; see `topology`):

    stresses     = gravity stresses + influence @ u - relaxation(p)
    floor forces = gravity holding forces + stiffness @ u - influence.T @ p

which is Eq. 14 of Casciati et al. (1980). Nothing is reassembled when a hinge opens or closes.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np
from scipy import sparse

from ..errors import GravityError, Problem
from ..model.formula import Array
from ..text import msg

_DENSE_UP_TO = 400  # stresses; below this a dense relaxation matrix is quicker than solving again


class Condensed(ABC):
    @property
    @abstractmethod
    def sway_deformations(self) -> Array:
        """`[stress, floor freedom]`: for a unit displacement of one floor, with every joint held."""

    @cached_property
    @abstractmethod
    def member_stiffness(self) -> sparse.csr_array:
        """Stresses from deformations."""

    @cached_property
    @abstractmethod
    def geometric(self) -> Array:
        """The floor forces that gravity adds for unit displacements: P-Delta in the seismic situation."""

    @abstractmethod
    def _response(self, imposed: Array, nodal: Array | None = None) -> Array:
        """Stresses from deformations `imposed` on the members, and from nodal forces, with the floors held."""

    @abstractmethod
    def gravity_before_pushover(self) -> tuple[Array, Array]:
        """The stresses of the seismic situation with the floors held, and the floor forces that hold them."""

    @abstractmethod
    def lean_forces(self, lean: float) -> Array:
        """The floor forces that stand for a lean in the direction of a pushover."""

    @abstractmethod
    def imbalance(self, stresses: Array, floor_forces: Array) -> Array:
        """What the stresses leave unbalanced of these forces and of gravity in the seismic situation."""

    @cached_property
    def influence(self) -> Array:
        """`[stress, floor freedom]`: the stresses for a unit displacement of one floor."""
        return self._response(-self.sway_deformations)

    @cached_property
    def stiffness(self) -> Array:
        """Of the floors, to first order."""
        stiffness = self.sway_deformations.T @ self.influence
        return (stiffness + stiffness.T) / 2

    @cached_property
    def tangent(self) -> Array:
        """Floor stiffness less P-Delta. Raises when gravity alone buckles the structure sideways."""
        tangent = self.stiffness - self.geometric
        if np.linalg.eigvalsh(tangent)[0] <= 0:
            found = msg("The frame cannot carry its gravity load: it buckles sideways before any earthquake.")
            mend = msg("Stiffen its members, or check the loads, the mass and the leaning load.")
            raise GravityError(Problem(found, mend, "Storeys"))  # verbatim
        return tangent

    @cached_property
    def relaxation_matrix(self) -> Array:
        matrix = self._response(np.eye(len(self.sway_deformations)))
        return -(matrix + matrix.T) / 2

    def relaxation(self, plastic: Array) -> Array:
        """The stresses that plastic deformations relieve, with the floors held."""
        return -self._response(plastic)

    def quick_relaxation(self, plastic: Array) -> Array:
        """The same, for a caller that asks many times: a small structure's matrix is formed once."""
        if not plastic.dot(plastic):
            return plastic
        return self.relaxation_matrix.dot(plastic) if len(plastic) <= _DENSE_UP_TO else self.relaxation(plastic)
