"""What a kind of member tells the solvers. One object serves all members of its kind, so the work stays in arrays."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..model.formula import Array
from ..model.frame import Frame, Kind
from ..structure.graph import Graph
from .freedoms import Entries, Freedoms
from .sites import Site

if TYPE_CHECKING:
    from .topology import Topology


class Tangent(NamedTuple):
    """What an elastic model takes of the members' state."""

    diagonals: Array  # [rising or falling, brace]: those that count
    compression: Array | None  # in each column, if it is to bow


class Yielding(NamedTuple):
    """Which limits a plastic analysis has."""

    elastic_columns: bool = False  # none in the columns, but at the fixed bases
    spans: bool = True  # the stations along the beams


class Planes(NamedTuple):
    """Limits on two stresses each: weight_a * s[a] + weight_b * s[b] + gravity <= resistance.

    Plastic flow is normal to a plane, and its multiplier is the hinge's rotation, or the change of length. A single
    number holds for all the planes.
    """

    a: Array
    b: Array
    weight_a: Any
    weight_b: Any
    resistance: Array
    site: Array  # counted among the element's own sites
    sign: Any  # of the moment, or 1 for tension
    position: Any  # along the member, 0 to 1
    gravity: Any = 0.0  # what a beam's load adds there, with the plane's sign
    segment: Any = -1  # of a plane on a beam
    brace: Any = -1  # of a plane on which a diagonal buckles: its row of the `BraceLaw`

    def as_arrays(self) -> list[Array]:
        return [value if isinstance(value, np.ndarray) else np.full(len(self.a), value) for value in self]


class Element(ABC):
    @abstractmethod
    def stresses(self, graph: Graph) -> dict[str, Array]:
        """Its stresses by name. For each member, whether it has that stress: a pin has no moment."""

    @abstractmethod
    def compatibility(self, t: Topology, freedoms: Freedoms) -> Iterable[Entries]:
        """How the displacements give the deformation on which each stress works."""

    @abstractmethod
    def couplings(self, t: Topology) -> tuple[Array, Array]:
        """The pairs of stresses that have a stiffness between them."""

    @abstractmethod
    def stiffness(self, frame: Frame, tangent: Tangent) -> Array:
        """For each of those pairs."""

    @abstractmethod
    def sites(self, graph: Graph) -> Iterable[Site]:
        """The places where it could yield."""

    @abstractmethod
    def yield_planes(self, t: Topology, frame: Frame, yielding: Yielding) -> Iterable[Planes]: ...

    @abstractmethod
    def mirrored(self, t: Topology, images: dict[Kind, Array]) -> Iterable[tuple[Array, Array, int]]:
        """Some stresses, those that they equal in the structure's mirror image, and the sign between them."""

    def support_forces(self, t: Topology, stresses: Array) -> Iterable[tuple[Array, Any, Any, Any]]:
        """Some points on the ground, with what holds the members there: upwards, rightwards and anticlockwise."""
        return ()

    def hinge_stiffness(self, t: Topology, frame: Frame) -> Iterable[tuple[Array, Array]]:
        """The stresses that harden, each with the stiffness of which `Hardening` is a share."""
        return ()
