"""The design earthquake on a building: modal, by CQC, with accidental torsion as static torques.

An *operator* is `[floor freedom, quantity]`: some linear effects, for unit displacements of the floors.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from ...assessment.actions.behaviour import code_of, ductility_class, highest_behaviour_factor
from ...assessment.actions.earthquake import (
    HIGHEST_INDEX,
    MODAL,
    NEGLIGIBLE_INDEX,
    DesignEarthquake,
    modal_correlation,
    second_order_index_of,
)
from ...assessment.actions.effects import Effects, member_effects
from ...assessment.actions.internal_forces import support_forces
from ...codes import en1993_1_1, en1998_1, ntc2018
from ...codes.spectrum import Spectrum
from ...model.formula import Array, Calculation
from ...model.frame import from_top
from ...model.project import GRAVITY
from ...text import msg
from ..analysis.modes import space_modes
from ..analysis.structure import SpaceStructure
from ..framing import BOTH, Line
from .diagonals import TensionOnly
from .regularity import building_regularity

LEADS = np.array([[1.0, en1998_1.OTHER_COMPONENT], [en1998_1.OTHER_COMPONENT, 1.0]])
"""`[leading action, action]`: 100% along one axis with 30% along the other."""


class Component:
    """One spectrum along one axis. Its effects are magnitudes."""

    def __init__(self, earthquake: BuildingEarthquake, axis: int, spectrum: Callable[[float], Calculation]) -> None:
        self.structure, self.axis, self.correlation = earthquake.structure, axis, earthquake.correlation
        structure, modes, layout = earthquake.structure, earthquake.modes, earthquake.structure.layout
        self.accelerations = np.array([float(spectrum(period)) for period in modes.periods.tolist()])  # g
        amplitudes = GRAVITY * self.accelerations * modes.participation[axis] * (modes.periods / (2 * np.pi)) ** 2
        self.sways = amplitudes[:, None] * modes.shapes.reshape(len(amplitudes), -1)  # [mode, freedom]
        self.storey_shear = self.cqc(from_top(structure.stiffness[structure.floors.along(axis)]).T)
        self.floor_forces = -np.diff(self.storey_shear, append=0.0)
        widths = np.diff(layout.bounds[:, 1 - axis])[:, 0]
        self.torques = layout.settings.accidental_eccentricity * widths * np.abs(self.floor_forces)
        self.twisted = np.linalg.solve(structure.stiffness, structure.floors.torques(self.torques))

    def cqc(self, operator: Array) -> Array:
        each = self.sways @ operator
        return np.sqrt(np.abs((each * (self.correlation @ each)).sum(axis=0)))

    def with_torsion(self, operator: Array) -> Array:
        return self.cqc(operator) + np.abs(self.twisted @ operator)

    @cached_property
    def lean_forces(self) -> Array:
        """On the freedoms, for the sway imperfection."""
        return self.structure.lean_along(self.axis, en1993_1_1.SWAY_IMPERFECTION)

    @cached_property
    def _static(self) -> Array:
        """The sways under the forces that give the storey shears, and under the sway imperfection."""
        forces = [self.structure.floors.forces(self.axis, self.floor_forces), self.lean_forces]
        return np.linalg.solve(self.structure.stiffness, np.transpose(forces)).T

    @property
    def static_sways(self) -> Array:
        return self._static[0]

    def for_strength(self, operator: Array, amplifier: float, in_twist: float) -> Array:
        """With torsion, the sway imperfection and second order. No less than the floor forces give together."""
        static, lean = np.abs(self._static @ operator)
        swayed = np.maximum(self.cqc(operator), static) + lean
        return amplifier * swayed + max(amplifier, in_twist) * np.abs(self.twisted @ operator)


@dataclass(frozen=True, eq=False)
class ViewShaking:
    """Magnitudes in one view, with second order. The first axis is the leading action.

    Axial forces and vertical reactions are the part that this view's beams and braces give.
    """

    effects: Effects
    supports: Array  # [leading action, vertical, horizontal or moment, support]


class BuildingEarthquake:
    """Its modes are of first order, with every diagonal. Sequences follow the axis of the action."""

    def __init__(self, structure: SpaceStructure, spectra: dict[str, Spectrum], diagonals: TensionOnly) -> None:
        self.structure, self.spectra, self.diagonals = structure, spectra, diagonals
        self.layout, self.code, site = structure.layout, code_of(structure.layout.views[0]), spectra["LS"]
        self.modes = space_modes(structure.stiffness, self.layout.masses)
        self.correlation = modal_correlation(self.modes.periods, self.layout.settings.damping)
        self.periods = [float(self.modes.periods[self.modes.dominant(axis)]) for axis in BOTH]
        self.regularity = found = building_regularity(structure)
        self.highest_behaviour_factors = [
            highest_behaviour_factor(view, not found.in_elevation, not found.in_plan) for view in self.layout.views
        ]
        self.behaviour_factors = [
            view.settings.behaviour_factor or min(view.behaviour_factor, highest)
            for view, highest in zip(self.layout.views, self.highest_behaviour_factors, strict=True)
        ]
        self.components = [Component(self, a, partial(site.design, q=self.behaviour_factors[a])) for a in BOTH]
        self.indices = [self._index(self.components[axis], self.behaviour_factors[axis], site) for axis in BOTH]
        self.amplifiers = [self._amplifier(self.components[axis], self.indices[axis]) for axis in BOTH]
        self.service_state = self.code.drift_state(self.layout.settings.importance_class)

    @property
    def base_shears(self) -> list[float]:
        """kN: by CQC, along each action."""
        return [float(component.storey_shear[0]) for component in self.components]

    def design_forces(self, axis: int) -> Array:
        """For TPMC and the limit analysis: the base shear, in proportion to mass times height."""
        return en1998_1.storey_forces(self.base_shears[axis], self.layout.masses.mass, self.layout.levels)

    # Second order and drift

    def _index(self, component: Component, q: float, site: Spectrum) -> Calculation:
        axis = component.axis
        drifts = component.cqc(self.structure.floors.centre_drifts[axis].T)
        return second_order_index_of(
            self.layout.views[axis], drifts, component.storey_shear, q, self.periods[axis], site.tc
        )

    def _amplifier(self, component: Component, index: Calculation) -> float:
        """EN 1998-1 4.4.2.2. From 0.2 to 0.3, no less than a second-order analysis at the design drifts gives."""
        theta, structure, drift = float(index.value.max()), self.structure, index.inputs["d_r"]
        if theta <= NEGLIGIBLE_INDEX:
            return 1.0
        factor = float(en1998_1.second_order_amplifier(theta=min(theta, HIGHEST_INDEX)))
        if not 0.2 < theta <= HIGHEST_INDEX:
            return factor
        drifts, floors = structure.floors.centre_drifts[component.axis], structure.floors
        softening = (drift.value / drift.inputs["d_e"])[0] * index.inputs["P_tot"] / self.layout.heights
        forces = floors.forces(component.axis, self.design_forces(component.axis))
        first, second = (
            drifts @ np.linalg.solve(structure.stiffness - share * (drifts.T * softening) @ drifts, forces)
            for share in (0, 1)
        )
        return max(factor, float((second / first).max()))

    @cached_property
    def displacement_factors(self) -> Array:
        """The design displacements over those of the analysis."""
        return np.array([(d.value / d.inputs["d_e"])[0] for d in (index.inputs["d_r"] for index in self.indices)])

    @cached_property
    def twist_index(self) -> float:
        """Theta of the worst storey in twist: the torque that P-Delta adds at the design twist, over the applied."""
        structure, floors = self.structure, self.structure.floors
        torques = en1998_1.storey_forces(1.0, self.layout.masses.mass, self.layout.levels)
        moved = np.linalg.solve(structure.stiffness, floors.torques(torques))
        added = (floors.geometric(self.layout.weights) @ moved)[floors.along(2)]
        return float(self.displacement_factors.max() * (from_top(added) / from_top(torques)).max())

    @cached_property
    def twist_amplifier(self) -> float:
        """On the accidental torsion. It is above the sways' where the frames stand near the middle of the plan."""
        theta = min(self.twist_index, HIGHEST_INDEX)
        return float(en1998_1.second_order_amplifier(theta=theta)) if theta > NEGLIGIBLE_INDEX else 1.0

    @cached_property
    def drift_components(self) -> Sequence[Component]:
        """Those of the drift check: the design action, or else the elastic spectrum of a limit state."""
        if not self.service_state:
            return self.components
        return [Component(self, axis, self.spectra[self.service_state].elastic) for axis in BOTH]

    def column_drifts(self, axis: int) -> Array:
        """m along one axis, for each column: the drift of that check, under the worse combination of components."""
        operator = self.structure.floors.column_drifts[axis].T
        factors = np.ones(2) if self.service_state else self.displacement_factors / self.displacement_factors[axis]
        return ((LEADS * factors) @ [each.with_torsion(operator) for each in self.drift_components]).max(axis=0)

    # Forces

    @cached_property
    def _operators(self) -> list[list[list[Array]]]:
        """By view, and by set of diagonals: stresses, column shears, beam thrusts and support forces.

        The floor forces are those of the model with every diagonal, and the tension diagonals alone resist them.
        """
        found, influence = [], self.diagonals.influence
        for axis, view in enumerate(self.layout.views):
            variants = []
            for stresses in self.diagonals.each_way(axis, influence):
                supports = np.moveaxis(support_forces(view, stresses), 0, 1).reshape(len(stresses), -1)
                variants.append([*member_effects(view, stresses).of_members, supports])
            found.append(variants)
        return found

    def _shaking(self, components: Sequence[Component], amplifiers: Sequence[float]) -> tuple[ViewShaking, ...]:
        def combined(operators: Sequence[Array]) -> Array:
            return LEADS @ [
                np.max([component.for_strength(one, amplifier, self.twist_amplifier) for one in operators], axis=0)
                for component, amplifier in zip(components, amplifiers, strict=True)
            ]

        found, none = [], np.zeros((2, 0))
        for variants in self._operators:
            stresses, shear, thrust, supports = map(combined, zip(*variants, strict=True))
            found.append(ViewShaking(Effects(stresses, shear, thrust, none, none), supports.reshape(2, 3, -1)))
        return tuple(found)

    @cached_property
    def shaking(self) -> tuple[ViewShaking, ...]:
        """The design earthquake, by view."""
        return self._shaking(self.components, self.amplifiers)

    @cached_property
    def damage_components(self) -> tuple[list[Component], list[float]] | None:
        """NTC's earthquake at SLD, where it checks strength; with its factors for second order."""
        if self.service_state != "FO":
            return None
        site, factors = self.spectra["O"], [min(q, ntc2018.SLD_BEHAVIOUR_FACTOR) for q in self.behaviour_factors]
        components = [Component(self, axis, partial(site.design, q=factors[axis])) for axis in BOTH]
        return components, [self._amplifier(one, self._index(one, factors[one.axis], site)) for one in components]

    @cached_property
    def damage_shaking(self) -> tuple[ViewShaking, ...] | None:
        return self._shaking(*self.damage_components) if self.damage_components else None

    def line_shears(self, line: Line) -> Array:
        """`[action, storey]`: in all of a line's columns and braces, by CQC, before torsion and second order."""
        t, view = self.structure.topology.views[line.axis], self.structure.framing.views[line.axis]
        stresses = self.structure.influence.T[:, self.structure.topology.rows[line.axis]]
        columns = (stresses[:, t.column_head] - stresses[:, t.column_foot]) / view.lengths["column"]
        braces = (stresses[:, t.rising] - stresses[:, t.falling]) * t.brace_cosine
        operator = view.by_storey("column", columns * (view.line["column"] == line.number))
        operator += view.by_storey("brace", braces * (view.line["brace"] == line.number))
        return np.array([component.cqc(operator) for component in self.components])

    def in_view(self, axis: int) -> DesignEarthquake:
        """As the checks of a plane frame take it. Its effects already hold the amplifier."""
        layout, component, index = self.layout.views[axis], self.components[axis], self.indices[axis]
        effects = self.shaking[axis].effects.map(lambda values: values.max(axis=0))
        effects = replace(effects, drift=index.inputs["d_r"].inputs["d_e"], storey_shear=component.storey_shear)
        static = np.sum([component.static_sways @ variant[0] for variant in self._operators[axis]], axis=0)
        share = None
        if layout.system == "dual":
            shear = component.static_sways @ self._operators[axis][0][1]
            share = layout.graph.by_storey("column", shear) / component.storey_shear
        return DesignEarthquake(
            MODAL, msg("the structure is a building"), self.periods[axis],
            replace(self.regularity.by_axis[axis], fault=self.regularity.in_elevation), ductility_class(layout),
            self.behaviour_factors[axis], self.highest_behaviour_factors[axis], component.storey_shear, effects,
            np.where(static < 0, -1.0, 1.0), index, self.amplifiers[axis], share, self.service_state, None, None,
            uses_design_forces=False,
        )  # fmt: skip
