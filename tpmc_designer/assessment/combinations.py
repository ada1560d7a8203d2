"""Gravity and wind on the elastic frame: every combination, each way, with the patterns of imposed load.

Gravity is analysed once for each load case with the floors held. A combination adds those cases up, and then lets the
floors sway under the holding forces, the sway imperfection and the wind.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ..analysis.structure import Structure
from ..codes import en1990, en1993
from ..codes.en1990 import Combination
from ..model.formula import Array
from ..model.frame import Layout, from_top, to_lines
from ..model.loads import Gravity
from .behaviour import has_v_braces
from .effects import Effects, effects_of, sway_models


@dataclass(frozen=True, eq=False)
class Cases:
    """Load cases, along the first axis of every array."""

    effects: Effects
    beam_loads: Array  # [case, storey, bay], kN/m


class _States(NamedTuple):
    sways: Array
    stresses: Array
    beam_loads: Array


def _joined(states: Sequence[_States]) -> _States:
    return states[0] if len(states) == 1 else _States(*map(np.concatenate, zip(*states, strict=True)))


def load_combinations(layout: Layout) -> tuple[Combination, ...]:
    """Gravity alone, then those with wind if there is any."""
    settings = layout.settings
    gravity = Combination("gravity", settings.gamma_g, settings.gamma_q, 0.0)
    if not layout.wind.any():
        return (gravity,)
    return (gravity, *en1990.wind_combinations(settings.gamma_g, settings.gamma_q, float(layout.psi2.max())))


@lru_cache(maxsize=16)
def imposed_patterns(storeys: int, bays: int) -> Array:
    """`[pattern, storey, bay]`: the beams that carry imposed load (EN 1993-1-1 AB.2).

    All; none; alternate bays; pairs of adjacent bays; and the two chequerboards, which bend columns in one curve.
    """
    storey, bay = np.indices((storeys, bays))
    loaded = [bay >= 0, bay < 0, *(bay % 2 == k for k in range(2)), *(bay % 3 != k for k in range(3))]
    loaded += [(storey + bay) % 2 == k for k in range(2)]
    return np.array(list({pattern.tobytes(): pattern for pattern in loaded}.values()))


def reaction_arms(structure: Structure) -> Array:
    """`[storey, line]`: from a column's axis to a pinned beam's reaction, m. A weak-axis I shape's face is its web."""
    layout, columns = structure.layout, structure.columns
    faces = (columns.depth + (columns.weak & ~columns.hollow) * (columns.tw - columns.depth)) / 2
    return faces.reshape(layout.storeys, -1) + layout.settings.reaction_eccentricity / 1e3


def eccentric_moments(structure: Structure, beam_loads: Array) -> Array:
    """`[..., storey, line]`: the anticlockwise moments that the pinned beams' reactions put on the joints."""
    layout = structure.layout
    reactions = beam_loads * (layout.spans / 2 * ~layout.moment_bays)
    return to_lines(-reactions, reactions) * reaction_arms(structure)


def held_loads(structure: Structure, loads: Gravity, on_braces: bool = False) -> tuple[Array, Array]:
    """`Structure.held_gravity`, with the eccentricity of the pinned beams' reactions."""
    moments = None if structure.layout.moment_bays.all() else eccentric_moments(structure, loads.beams)
    return structure.held_gravity(loads, on_braces, moments)


def combination_weights(layout: Layout, combination: Combination) -> Array:
    """The factored gravity on each floor, kN. What leans on the frame takes the factor of the frame's own load."""
    own = combination.permanent * layout.permanent.on_floors(layout.spans)
    own += combination.imposed * layout.imposed.on_floors(layout.spans)
    seismic, unknown = layout.seismic.on_floors(layout.spans), max(combination.permanent, combination.imposed)
    factor = np.divide(own, seismic, out=np.full(len(own), unknown), where=seismic > 0)
    return own + factor * (layout.floor_weights - seismic)


class LoadCases:
    """Beams and columns alone carry gravity (EN 1998-1 6.7.2). V braces do take a share, so that is one more case."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.layout, self.models = structure, structure.layout, sway_models(structure)
        layout, self.on_braces = self.layout, has_v_braces(self.layout)
        patterns = imposed_patterns(layout.storeys, layout.bays)[: None if layout.qk.any() else 1]
        on_columns = np.repeat(layout.imposed.columns[None], len(patterns), axis=0)
        beams = np.concatenate([[layout.gk, layout.seismic.beams], patterns * layout.qk])
        columns = np.concatenate([[layout.permanent.columns, layout.seismic.columns], on_columns])
        self._loads = Gravity(beams, columns)  # permanent, seismic, then the patterns with the full one first
        self._held = held_loads(structure, self._loads)

    @cached_property
    def _held_on_braces(self) -> dict[Structure, tuple[Array, Array]]:
        loads = Gravity(self._loads.beams[:3], self._loads.columns[:3])
        return {model: held_loads(model, loads, on_braces=True) for model in dict.fromkeys(self.models.values())}

    def _released(self, factors: Array, geometric: Array | float = 0.0, lateral: Array | None = None) -> list[_States]:
        """For each row of `factors` on the load cases, on each model. `lateral` floor forces act both ways."""
        beams = self._loads.beams
        states: list[_States] = []
        loads = (factors @ beams.reshape(len(beams), -1)).reshape(-1, *beams.shape[1:])
        free = (factors @ self._held[0], factors @ self._held[1], loads)
        for side, model in self.models.items():
            if lateral is None and states and model is self.models[1]:
                break
            held = [free]
            if self.on_braces:
                whole, (stresses, holding) = factors[:1, :3], self._held_on_braces[model]
                held.append((whole @ stresses, whole @ holding, loads[:1]))
            for stresses, holding, carried in held:
                forces = -holding if lateral is None else side * lateral - holding
                sways = np.linalg.solve(model.stiffness - geometric, forces.T).T
                states.append(_States(sways, stresses + sways @ model.influence.T, carried))
        return states

    def _cases(self, states: Sequence[_States]) -> Cases:
        sways, stresses, loads = _joined(states)
        return Cases(effects_of(self.models[1], sways, stresses), loads)

    def _factors(self, permanent: float, imposed: float) -> Array:
        """A row for each pattern."""
        count = len(self._loads.beams) - 2
        factors = imposed * np.eye(count if imposed else 1, count + 2, 2)
        factors[:, 0] = permanent
        return factors

    @cached_property
    def criticality(self) -> float:
        """The gravity combination over the load that buckles the frame sideways: 1 / alpha_cr."""
        weights = from_top(combination_weights(self.layout, load_combinations(self.layout)[0]))
        root = np.sqrt(weights / self.layout.heights)[:, None] * self.structure.topology.drift  # of the P-Delta matrix
        ratios = (root @ np.linalg.solve(model.stiffness, root.T) for model in dict.fromkeys(self.models.values()))
        return max(float(np.linalg.eigvalsh(ratio)[-1]) for ratio in ratios)

    def combined(self, combinations: Sequence[Combination]) -> Cases:
        """With the sway imperfection, and to second order unless that is off or the frame buckles under gravity."""
        layout, states = self.layout, []
        second_order = layout.settings.second_order and self.criticality < 1
        for combination in combinations:
            weights = combination_weights(layout, combination)
            geometric = self.structure.topology.geometric_stiffness(from_top(weights)) if second_order else 0.0
            lateral = en1993.SWAY_IMPERFECTION * weights + combination.wind * layout.wind
            states += self._released(self._factors(combination.permanent, combination.imposed), geometric, lateral)
        return self._cases(states)

    def at_rest(self) -> Cases:
        """Gk + Psi2 Qk, to first order."""
        return self._cases(self._released(np.eye(1, len(self._loads.beams), 1)))

    def service(self) -> tuple[Array, Array]:
        """The stresses and beam loads under Gk + Qk with its patterns, to first order."""
        return _joined(self._released(self._factors(1.0, 1.0)))[1:]

    def wind_sways(self) -> Array:
        """`[direction, floor]`: under the characteristic wind alone, to first order."""
        return np.array([np.linalg.solve(model.stiffness, self.layout.wind) for model in self.models.values()])
