"""Gravity and wind on the elastic building: every combination, in both senses of both directions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product

import numpy as np
from scipy.linalg import eigh

from ...assessment.actions.combinations import SIDES, States, eccentric_moments
from ...assessment.actions.gravity_cases import GravityCases
from ...codes import en1993_1_1
from ...model.combinations import Combination
from ...model.formula import Array
from ...model.plan import AXES
from ...structure.loads import Gravity
from ...text import language, msg
from ..analysis.structure import SpaceStructure
from ..framing import BOTH
from .diagonals import TensionOnly

NO_AXIS = -1


def sense(axis: int, side: int) -> str:
    """`+x`, `-x`, `+y` or `-y`."""
    return ("+" if side > 0 else "-") + AXES[axis]


@lru_cache(maxsize=256)
def along(name: str, axis: int, side: int) -> str:
    """A state's name is its key, so it is made in English. `str()` translates it."""
    with language("en"):
        return msg("{name}, along {sense}", name=name, sense=sense(axis, side))


@dataclass(frozen=True, eq=False)
class SpaceStates:
    """States of the building, each in equilibrium with its loads. The first axis of every array is the state.

    A combination has one state for each pattern of imposed load. They share its name, and the full load comes first.
    """

    names: tuple[str, ...]
    axes: Array  # along which it leans, or the wind or the earthquake acts
    stresses: Array
    loads: Gravity
    floor_forces: Array  # on the floors' freedoms: wind or earthquake, the sway imperfection, and P-Delta
    sways: Array  # of the floors, in a state of second order; else 0

    @classmethod
    def joined(cls, parts: Sequence[SpaceStates]) -> SpaceStates:
        each = ((p.axes, p.stresses, p.loads.beams, p.loads.columns, p.floor_forces, p.sways) for p in parts)
        axes, stresses, beams, columns, forces, sways = map(np.concatenate, zip(*each, strict=True))
        names = tuple(name for part in parts for name in part.names)
        return cls(names, axes, stresses, Gravity(beams, columns), forces, sways)

    def by_name(self) -> dict[str, int]:
        """The first state of each name."""
        return {name: self.names.index(name) for name in dict.fromkeys(self.names)}

    def in_view(self, structure: SpaceStructure, axis: int) -> States:
        stresses, loads = self.stresses[:, structure.topology.rows[axis]], structure.framing.in_view(self.loads, axis)
        forces = self.floor_forces[:, structure.floors.along(axis)]
        return States(self.names, stresses, loads, forces, np.zeros(len(self.names)))


class SpaceLoadCases:
    """The gravity load cases of a building, and their combinations. They sway it with its tension diagonals alone."""

    def __init__(self, structure: SpaceStructure) -> None:
        self.structure, self.layout, self.floors = structure, structure.layout, structure.floors
        self.diagonals = TensionOnly(structure)
        self.model, self.combinations = self.diagonals.softened, self.layout.floors.combinations
        self.cases = GravityCases(
            self.layout.loads, self.layout.floors.patterns, self.combinations, self.layout.framing.storey
        )
        self._loads = self.cases.loads
        self._held: dict[SpaceStructure, tuple[Array, Array]] = {}

    @property
    def with_wind(self) -> tuple[Combination, ...]:
        return self.combinations.wind if self.layout.wind.any() else ()

    def wind_forces(self, axis: int) -> Array:
        """Characteristic, at the middle of each floor's width."""
        return self.floors.forces(axis, self.layout.wind[axis], self.layout.bounds.mean(axis=-1))

    def _held_on(self, model: SpaceStructure, propped: bool) -> tuple[Array, Array]:
        """With the eccentricity of the pinned beams' reactions."""
        carrying = model.propped if propped else model.unpropped
        if carrying not in self._held:
            each = zip(model.views, model.framing.order, strict=True)
            moments = [eccentric_moments(view, self._loads.beams[:, order["beam"]], propped) for view, order in each]
            self._held[carrying] = carrying.held_gravity(self._loads, moments)
        return self._held[carrying]

    @cached_property
    def _bowed(self) -> SpaceStructure:
        """With the columns' bowing under their greatest gravity load, which serves every combination."""
        axial = self._held_on(self.model, True)[0][:, self.structure.topology.axial]
        return self.model.bowing(self.cases.greatest(axial))

    def _released(
        self,
        name: str,
        factors: Array,
        lateral: Array | float = 0.0,
        axis: int = NO_AXIS,
        geometric: Array | None = None,
        propped: bool = True,
    ) -> SpaceStates:
        """A state for each row of `factors` on the load cases. `geometric` makes it second order."""
        model = self.model if geometric is None else self._bowed
        softening = 0 * model.stiffness if geometric is None else geometric
        stresses, holding = (factors @ values for values in self._held_on(model, propped))
        sways = np.linalg.solve(model.stiffness - softening, (lateral - holding).T).T
        return SpaceStates(
            (name,) * len(factors),
            np.full(len(factors), axis),
            stresses + self.diagonals.applied(sways @ model.influence.T),
            Gravity(factors @ self._loads.beams, factors @ self._loads.columns),
            lateral + sways @ softening,
            sways * (geometric is not None),
        )

    @cached_property
    def criticality(self) -> float:
        """The gravity combination over the load that buckles the building in sway or in twist: 1 / alpha_cr."""
        weights = [self.layout.factored_weights(gravity) for gravity in self.combinations.gravity]
        geometric = self.floors.geometric(np.max(weights, axis=0))
        lost = geometric + self.model.stiffness - self._bowed.stiffness
        return float(eigh(lost, self.diagonals.weakest.stiffness, eigvals_only=True)[-1])

    def _second_order(self, weights: Array) -> Array | None:
        """The P-Delta matrix, unless `Second order` is off or the building buckles under gravity."""
        return self.floors.geometric(weights) if self.layout.settings.second_order and self.criticality < 1 else None

    def combined(self, combinations: Sequence[Combination], propped: bool = True) -> SpaceStates:
        """With the sway imperfection along the wind, and to second order."""
        states = []
        for combination in combinations:
            weights = self.layout.factored_weights(combination)
            factors, geometric = self.cases.factors(combination), self._second_order(weights)
            for axis, side in product(BOTH, SIDES):
                lean = self.floors.from_heads(axis, en1993_1_1.SWAY_IMPERFECTION * weights)
                lateral = side * (lean + combination.wind * self.wind_forces(axis))
                name = along(combination.formula, axis, side)
                states.append(self._released(name, factors, lateral, axis, geometric, propped))
        return SpaceStates.joined(states)

    def plumb(self) -> SpaceStates:
        """The gravity combinations on every panel, to second order, with no imperfection."""
        states = []
        for gravity in self.combinations.gravity:
            geometric = self._second_order(self.layout.factored_weights(gravity))
            states.append(self._released(gravity.formula, self.cases.factors(gravity)[:1], geometric=geometric))
        return SpaceStates.joined(states)

    def at_rest(self, propped: bool = True) -> SpaceStates:
        """Gk + Psi2 Qk, to first order."""
        return self._released("G + ψ2 Q", self.cases.seismic, propped=propped)

    def service(self) -> SpaceStates:
        """The characteristic combinations with their patterns, to first order."""
        return self._released("G + Q", np.vstack([self.cases.factors(each) for each in self.combinations.service]))

    def unfactored(self) -> SpaceStates:
        """Each gravity load alone, to first order."""
        return SpaceStates.joined([self._released(name, row) for name, row in self.cases.unfactored().items()])

    def sideways(self, name: str, axis: int, forces: Array) -> SpaceStates:
        """Forces on the floors' freedoms alone, to first order."""
        return self._released(name, self.cases.nothing, forces, axis)
