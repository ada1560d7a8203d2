"""Gravity and wind on the elastic frame: every combination, each way, with the patterns of imposed load.

Gravity is analysed once for each load case with the floors held. A combination adds those cases up, and then lets the
floors sway under the holding forces, the sway imperfection and the wind.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy.linalg import eigh

from ...analysis.structure import Structure
from ...codes import en1993_1_1
from ...model.combinations import Combination
from ...model.formula import Array
from ...model.frame import Layout, from_top
from ...structure.graph import Graph
from ...structure.loads import Gravity
from ...text import Expression, language, msg
from .effects import sway_models
from .gravity_cases import GravityCases

SIDES = (1, -1)


def seismic_name(amplifier: float = 1.0, at_damage: bool = False) -> str:
    """`G + ψ2 Q + 1.14 E`. It is a key, as `sided` is."""
    name = Expression.of(f"G + ψ2 Q + {amplifier:.2f} E" if amplifier > 1 else "G + ψ2 Q + E")
    with language("en"):
        return msg("{name} at SLD", name=name) if at_damage else name


@lru_cache(maxsize=256)
def sided(name: str, side: int) -> str:
    """A state's name is its key, so it is made in English. `str()` translates it."""
    with language("en"):
        return msg("{name}, to the right", name=name) if side > 0 else msg("{name}, to the left", name=name)


@dataclass(frozen=True, eq=False)
class States:
    """States of the frame, each in equilibrium with its loads. The first axis of every array is the state.

    A combination has one state for each pattern of imposed load. They share its name, and the full load comes first.
    """

    names: tuple[str, ...]
    stresses: Array  # in the order of `topology`
    loads: Gravity
    floor_forces: Array  # to the right: wind or earthquake, the sway imperfection, and P-Delta
    ground_drift: Array  # the first storey's drift ratio, in a state of second order; else 0

    @classmethod
    def joined(cls, parts: Sequence[States]) -> States:
        if len(parts) == 1:
            return parts[0]
        each = ((p.stresses, p.loads.beams, p.loads.columns, p.floor_forces, p.ground_drift) for p in parts)
        stresses, beams, columns, forces, drift = map(np.concatenate, zip(*each, strict=True))
        names = tuple(name for part in parts for name in part.names)
        return cls(names, stresses, Gravity(beams, columns), forces, drift)

    def plus(self, other: States, names: tuple[str, ...]) -> States:
        forces, drift = self.floor_forces + other.floor_forces, self.ground_drift + other.ground_drift
        return States(names, self.stresses + other.stresses, self.loads + other.loads, forces, drift)

    def by_name(self) -> dict[str, int]:
        """The first state of each name."""
        return {name: self.names.index(name) for name in dict.fromkeys(self.names)}


def load_combinations(layout: Layout) -> tuple[Combination, ...]:
    """Gravity alone, then those with wind if there is any."""
    return layout.combinations.ultimate(bool(layout.wind.any()))


@lru_cache(maxsize=16)
def imposed_patterns(graph: Graph) -> Array:
    """`[pattern, beam]`: the beams that carry imposed load (EN 1993-1-1 AB.2).

    All; none; alternate bays; pairs of adjacent bays; and the two chequerboards, which bend columns in one curve.
    """
    storey, bay = graph.storey["beam"], graph.place["beam"]
    loaded = [bay >= 0, bay < 0, *(bay % 2 == k for k in range(2)), *(bay % 3 != k for k in range(3))]
    loaded += [(storey + bay) % 2 == k for k in range(2)]
    return np.array(list({pattern.tobytes(): pattern for pattern in loaded}.values()))


def reaction_arms(structure: Structure) -> Array:
    """For each column: from its axis to a pinned beam's reaction, m. A weak-axis I shape's face is its web."""
    layout, columns = structure.layout, structure.columns
    faces = (columns.depth + (columns.weak & ~columns.hollow) * (columns.tw - columns.depth)) / 2
    return faces + layout.settings.reaction_eccentricity / 1e3


def eccentric_moments(structure: Structure, beam_loads: Array, propped: bool = True) -> Array:
    """`[..., column]`: the anticlockwise moments that the reactions of beams' pinned ends put on the joints.

    A beam that V braces prop is taken as two equal spans, whose end reactions are 3/16 of its load.
    """
    graph = structure.graph
    reactions = beam_loads * graph.lengths["beam"] * np.where(graph.v_beams & propped, 3 / 16, 1 / 2)
    left, right = (reactions * ~fixed for fixed in graph.ends["beam"].fixed)
    return graph.at_heads(-left, right) * reaction_arms(structure)


def held_loads(structure: Structure, loads: Gravity, propped: bool = True) -> tuple[Array, Array]:
    """`Structure.held_gravity`, with the eccentricity of the pinned beams' reactions."""
    moments = (
        None if structure.layout.graph.ends["beam"].fixed.all() else eccentric_moments(structure, loads.beams, propped)
    )
    return structure.held_gravity(loads, propped, moments)


class LoadCases:
    """The gravity load cases of a frame, and their combinations.

    V braces prop their beam. A state that is not `propped` is the sizing rule of EN 1998-1 6.7.2: it is added to the
    real states, and never replaces them.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure, self.layout, self.models = structure, structure.layout, sway_models(structure)
        loads = self.layout.loads
        patterns = imposed_patterns(structure.graph)[: None if loads.imposed.beams.any() else 1]
        on_columns = np.repeat(loads.imposed.columns[None], len(patterns), axis=0)
        imposed = Gravity(patterns * loads.imposed.beams, on_columns)
        self.cases = GravityCases(loads, imposed, self.layout.combinations, structure.graph.storey)
        self._loads = self.cases.loads
        self._held: dict[tuple[Structure, bool], tuple[Array, Array]] = {}

    def _held_on(self, model: Structure, propped: bool) -> tuple[Array, Array]:
        if (model, propped) not in self._held:
            self._held[model, propped] = held_loads(model, self._loads, propped)
        return self._held[model, propped]

    @cached_property
    def _bowed_models(self) -> dict[int, Structure]:
        """With the columns' bowing under their greatest gravity load, which serves every combination."""
        compression = self.cases.greatest(self._held_on(self.models[1], True)[0][:, self.structure.topology.axial])
        bowed = {model: model.bowing(compression) for model in dict.fromkeys(self.models.values())}
        return {side: bowed[model] for side, model in self.models.items()}

    def _released(
        self,
        name: str,
        factors: Array,
        *,
        lateral: Array | float = 0.0,
        with_side: bool = False,
        geometric: Array | None = None,
        propped: bool = True,
        sides: Sequence[int] = SIDES,
    ) -> States:
        """For each side, a state for each row of `factors` on the load cases. `geometric` makes it second order."""
        second_order = geometric is not None
        models = self._bowed_models if second_order else self.models
        geometric = 0 * self.structure.stiffness if geometric is None else geometric
        stresses, holding = (factors @ values for values in self._held_on(models[1], propped))
        loads = Gravity(factors @ self._loads.beams, factors @ self._loads.columns)
        states = []
        for side in sides:
            model, names = models[side], (sided(name, side) if with_side else name,) * len(factors)
            sways = np.linalg.solve(model.stiffness - geometric, (side * lateral - holding).T).T
            forces = side * lateral + sways @ geometric
            drift = sways[:, 0] / self.layout.heights[0] if second_order else np.zeros(len(sways))
            states.append(States(names, stresses + sways @ model.influence.T, loads, forces, drift))
        return States.joined(states)

    def _geometric(self, weights: Array) -> Array:
        return self.structure.topology.geometric_stiffness(from_top(weights))

    @cached_property
    def criticality(self) -> float:
        """The gravity combination over the load that buckles the frame sideways: 1 / alpha_cr.

        The stiffness that is lost to P-Delta and to the columns' bowing is taken to grow in step with the load.
        """
        weights = [self.layout.factored_weights(gravity) for gravity in self.layout.combinations.gravity]
        geometric = self._geometric(np.max(weights, axis=0))
        pairs = dict(zip(self.models.values(), self._bowed_models.values(), strict=True))
        return max(
            float(eigh(geometric + model.stiffness - bowed.stiffness, model.stiffness, eigvals_only=True)[-1])
            for model, bowed in pairs.items()
        )

    def _second_order(self, weights: Array) -> Array | None:
        """The P-Delta matrix, unless `Second order` is off or the frame buckles under gravity."""
        return self._geometric(weights) if self.layout.settings.second_order and self.criticality < 1 else None

    def combined(self, combinations: Sequence[Combination], propped: bool = True) -> States:
        """Each way, with the sway imperfection and to second order."""
        layout, states = self.layout, []
        for combination in combinations:
            weights = layout.factored_weights(combination)
            states.append(
                self._released(
                    combination.formula,
                    self.cases.factors(combination),
                    lateral=en1993_1_1.SWAY_IMPERFECTION * weights + combination.wind * layout.wind,
                    with_side=True,
                    geometric=self._second_order(weights),
                    propped=propped,
                )
            )
        return States.joined(states)

    def plumb(self) -> States:
        """The gravity combinations on every beam, to second order, with no imperfection."""
        states = []
        for gravity in self.layout.combinations.gravity:
            geometric = self._second_order(self.layout.factored_weights(gravity))
            states.append(
                self._released(gravity.formula, self.cases.factors(gravity)[:1], geometric=geometric, sides=(1,))
            )
        return States.joined(states)

    def at_rest(self, propped: bool = True) -> States:
        """Gk + Psi2 Qk, to first order: on the model for sway to the right, then on that for the left."""
        return self._released("G + ψ2 Q", self.cases.seismic, propped=propped)

    def service(self) -> States:
        """The characteristic combinations with their patterns, to first order."""
        return self._released(
            "G + Q", np.vstack([self.cases.factors(each) for each in self.layout.combinations.service])
        )

    def unfactored(self) -> States:
        """Each gravity load alone, to first order."""
        return States.joined([self._released(name, row, sides=(1,)) for name, row in self.cases.unfactored().items()])

    def sideways(self, name: str, forces: Array, with_side: bool = False) -> States:
        """Floor forces alone, to first order: to the right, then to the left."""
        return self._released(name, self.cases.nothing, lateral=forces, with_side=with_side)

    def wind_sways(self) -> Array:
        """`[direction, floor]`: under the characteristic wind alone, to first order."""
        return np.array([np.linalg.solve(model.stiffness, self.layout.wind) for model in self.models.values()])
