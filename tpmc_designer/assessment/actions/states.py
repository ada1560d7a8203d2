"""The one set of linear states of a frame. Every check, reaction, connection force and diagram reads from it."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...analysis.structure import Structure
from ...codes import en1993_1_1
from ...model.formula import Array
from .behaviour import is_dissipative
from .combinations import SIDES, LoadCases, States, load_combinations, seismic_name, sided
from .earthquake import DesignEarthquake
from .effects import Effects, member_effects


class Shaking(NamedTuple):
    """An earthquake alone, with second order and the sway imperfection."""

    states: States  # to the right and to the left, under the floor forces that give its storey shears
    effects: Effects  # magnitudes: of those states, or of the modal analysis where that gives more


class LoadStates:
    def __init__(self, structure: Structure, earthquake: DesignEarthquake) -> None:
        self.structure, self.layout, self.earthquake = structure, structure.layout, earthquake
        self.load_cases = LoadCases(structure)

    @cached_property
    def gravity(self) -> States:
        return self.load_cases.combined(self.layout.combinations.gravity)

    @cached_property
    def wind(self) -> States | None:
        return self.load_cases.combined(self.layout.combinations.wind) if self.layout.wind.any() else None

    @cached_property
    def unpropped(self) -> States | None:
        """Gravity and wind on a dissipative frame's beams and columns, without its V braces (EN 1998-1 6.7.2)."""
        if not (is_dissipative(self.layout) and self.layout.graph.v_beams.any()):
            return None
        return self.load_cases.combined(load_combinations(self.layout), propped=False)

    @cached_property
    def at_rest(self) -> States:
        return self.load_cases.at_rest()

    @cached_property
    def unpropped_at_rest(self) -> States:
        return self.load_cases.at_rest(propped=False)

    @cached_property
    def service(self) -> States:
        return self.load_cases.service()

    @property
    def criticality(self) -> float:
        return self.load_cases.criticality

    @property
    def wind_sways(self) -> Array:
        return self.load_cases.wind_sways()

    def _shaking(self, effects: Effects, amplifier: float) -> Shaking:
        cases, imperfection = self.load_cases, en1993_1_1.SWAY_IMPERFECTION * self.layout.floor_weights
        forces = amplifier * (imperfection + effects.floor_forces)
        states, leaning = cases.sideways("E", forces, with_side=True), cases.sideways("lean", imperfection)
        static, lean = (
            member_effects(self.layout, each.stresses).map(lambda values: np.abs(values).max(axis=0))
            for each in (states, leaning)
        )
        stresses, shear, thrust = (
            np.maximum(amplifier * (modal + added), other)
            for modal, added, other in zip(effects.of_members, lean.of_members, static.of_members, strict=True)
        )
        return Shaking(states, Effects(stresses, shear, thrust, effects.drift, effects.storey_shear))

    @cached_property
    def shaking(self) -> Shaking:
        """The design earthquake."""
        return self._shaking(self.earthquake.effects, self.earthquake.amplifier)

    @cached_property
    def service_shaking(self) -> Shaking | None:
        """NTC's earthquake at SLD, where it checks strength."""
        effects = self.earthquake.service_effects
        return self._shaking(effects, 1.0) if effects else None

    def _with_gravity(self, shaking: Shaking, name: str) -> States:
        return self.at_rest.plus(shaking.states, tuple(sided(name, side) for side in SIDES))

    @cached_property
    def seismic(self) -> States:
        return self._with_gravity(self.shaking, seismic_name(self.earthquake.amplifier))

    @cached_property
    def non_seismic(self) -> States:
        return States.joined([self.gravity, self.wind] if self.wind else [self.gravity])

    @cached_property
    def combinations(self) -> States:
        """Every real state of the ultimate limit states."""
        parts = [self.load_cases.plumb(), self.non_seismic, self.seismic]
        if self.service_shaking:
            parts.append(self._with_gravity(self.service_shaking, seismic_name(at_damage=True)))
        return States.joined(parts)

    @cached_property
    def unfactored(self) -> States:
        """Each load alone, to first order and with no imperfection. The first states of E and W act to the right."""
        cases, forces = self.load_cases, self.earthquake.effects.floor_forces
        return States.joined([cases.unfactored(), cases.sideways("E", forces), cases.sideways("W", self.layout.wind)])
