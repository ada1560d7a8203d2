"""The one set of linear states of a building, and each view's part of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from ...assessment.actions.behaviour import is_dissipative
from ...assessment.actions.combinations import SIDES, States, seismic_name
from ...assessment.actions.states import LoadStates, Shaking
from ...model.formula import Array
from ...model.plan import AXES
from ..framing import BOTH
from .combinations import SpaceLoadCases, SpaceStates, along
from .earthquake import BuildingEarthquake, Component, ViewShaking


class BuildingStates:
    def __init__(self, cases: SpaceLoadCases, earthquake: BuildingEarthquake) -> None:
        self.cases, self.earthquake, self.structure, self.layout = cases, earthquake, cases.structure, cases.layout

    @cached_property
    def gravity(self) -> SpaceStates:
        return self.cases.combined(self.cases.combinations.gravity)

    @cached_property
    def wind(self) -> SpaceStates | None:
        return self.cases.combined(self.cases.with_wind) if self.cases.with_wind else None

    @cached_property
    def unpropped(self) -> SpaceStates | None:
        """Gravity and wind on a dissipative building's beams and columns, without its V braces (EN 1998-1 6.7.2)."""
        views = self.layout.views
        if not (is_dissipative(views[0]) and any(view.graph.v_beams.any() for view in views)):
            return None
        return self.cases.combined([*self.cases.combinations.gravity, *self.cases.with_wind], propped=False)

    @cached_property
    def at_rest(self) -> SpaceStates:
        return self.cases.at_rest()

    @cached_property
    def unpropped_at_rest(self) -> SpaceStates:
        return self.cases.at_rest(propped=False)

    @cached_property
    def service(self) -> SpaceStates:
        return self.cases.service()

    def _shaken(
        self, components: Sequence[Component], amplifiers: Sequence[float], at_damage: bool = False
    ) -> SpaceStates:
        """Gravity with the floor forces that give the storey shears, in each sense. The checks add the rest."""
        rest, found = self.at_rest, []
        for component, side in product(components, SIDES):
            axis, amplifier = component.axis, amplifiers[component.axis]
            forces = self.structure.floors.forces(axis, component.floor_forces) + component.lean_forces
            name = along(seismic_name(amplifier, at_damage), axis, side)
            state = self.cases.sideways(name, axis, side * amplifier * forces)
            found.append(replace(state, stresses=state.stresses + rest.stresses, loads=rest.loads))
        return SpaceStates.joined(found)

    @cached_property
    def seismic(self) -> SpaceStates:
        return self._shaken(self.earthquake.components, self.earthquake.amplifiers)

    @cached_property
    def non_seismic(self) -> SpaceStates:
        return SpaceStates.joined([self.gravity, self.wind]) if self.wind else self.gravity

    @cached_property
    def combinations(self) -> SpaceStates:
        """Every real state of the ultimate limit states."""
        parts = [self.cases.plumb(), self.non_seismic, self.seismic]
        if damage := self.earthquake.damage_components:
            parts.append(self._shaken(*damage, at_damage=True))
        return SpaceStates.joined(parts)

    @cached_property
    def unfactored(self) -> SpaceStates:
        """To first order, with no imperfection: gravity; Ex, Ey and their accidental torques Tx, Ty; Wx and Wy."""
        cases, floors, states = self.cases, self.structure.floors, [self.cases.unfactored()]
        for one in self.earthquake.components:
            states.append(cases.sideways("E" + AXES[one.axis], one.axis, floors.forces(one.axis, one.floor_forces)))
            states.append(cases.sideways("T" + AXES[one.axis], one.axis, floors.torques(one.torques)))
        states += [cases.sideways("W" + AXES[axis], axis, cases.wind_forces(axis)) for axis in BOTH]
        return SpaceStates.joined(states)

    @cached_property
    def wind_displacements(self) -> Array:
        """`[axis of the wind, floor freedom]`: under the characteristic wind alone, to first order."""
        forces = np.transpose([self.cases.wind_forces(axis) for axis in BOTH])
        return np.linalg.solve(self.cases.diagonals.weakest.stiffness, forces).T


class ViewStates(LoadStates):
    def __init__(self, whole: BuildingStates, axis: int) -> None:
        self.whole, self.axis, self.structure = whole, axis, whole.structure.views[axis]
        self.layout, self.earthquake = self.structure.layout, whole.earthquake.in_view(axis)

    def _seen(self, states: SpaceStates) -> States:
        return states.in_view(self.whole.structure, self.axis)

    @cached_property
    def gravity(self) -> States:
        return self._seen(self.whole.gravity)

    @cached_property
    def wind(self) -> States | None:
        return self._seen(self.whole.wind) if self.whole.wind else None

    @cached_property
    def unpropped(self) -> States | None:
        return self._seen(self.whole.unpropped) if self.whole.unpropped and self.layout.graph.v_beams.any() else None

    @cached_property
    def at_rest(self) -> States:
        return self._seen(self.whole.at_rest)

    @cached_property
    def unpropped_at_rest(self) -> States:
        return self._seen(self.whole.unpropped_at_rest)

    @cached_property
    def service(self) -> States:
        return self._seen(self.whole.service)

    @cached_property
    def seismic(self) -> States:
        return self._seen(self.whole.seismic)

    @cached_property
    def combinations(self) -> States:
        return self._seen(self.whole.combinations)

    @property
    def criticality(self) -> float:
        return self.whole.cases.criticality

    @property
    def wind_sways(self) -> Array:
        """`[case, floor]`: of each of the view's grid lines, under each wind."""
        structure, rows = self.whole.structure, self.whole.structure.framing.column_rows[self.axis]
        view, drifts = structure.framing.views[self.axis], structure.floors.column_drifts[self.axis]
        by_line = np.zeros((2, len(view.offsets), self.layout.storeys))
        by_line[:, view.line["column"][rows], view.storey["column"][rows]] = self.whole.wind_displacements @ drifts.T
        return np.cumsum(by_line, axis=-1).reshape(-1, self.layout.storeys)

    def _enveloped(self, shaking: ViewShaking) -> Shaking:
        return Shaking(self.seismic, shaking.effects.map(lambda values: values.max(axis=0)))

    @cached_property
    def shaking(self) -> Shaking:
        return self._enveloped(self.whole.earthquake.shaking[self.axis])

    @cached_property
    def service_shaking(self) -> Shaking | None:
        damage = self.whole.earthquake.damage_shaking
        return self._enveloped(damage[self.axis]) if damage else None
