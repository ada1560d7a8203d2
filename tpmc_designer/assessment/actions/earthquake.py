"""The design earthquake of the code's checks: a linear analysis, with the behaviour factor that the frame may have."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from operator import itemgetter

import numpy as np

from ...analysis.elastic import Modes, modes
from ...analysis.structure import Structure
from ...codes import en1998_1, ntc2018
from ...model.formula import Array, Calculation, steps
from ...model.frame import Layout, from_top
from ...model.project import GRAVITY
from ...text import Term, msg
from .action import SeismicAction, lateral_force_method, static_base_shear
from .behaviour import code_of, ductility_class, highest_behaviour_factor
from .effects import Effects, effects_of, envelope, sway_models
from .regularity import Regularity, regularity


class Method(Term):
    LATERAL_FORCE = msg("lateral force method")
    MODAL = msg("modal response spectrum analysis")


LATERAL_FORCE, MODAL = Method
HIGHEST_INDEX = 0.3  # of theta; beyond it the frame fails, and the amplification is held at its value there
NEGLIGIBLE_INDEX = 0.1


Acceleration = Callable[[float], Calculation]


@dataclass(frozen=True, eq=False)
class DesignEarthquake:
    """First-order effects of the design seismic action, as magnitudes: the worse of the two directions."""

    method: str
    reason: str  # why that method
    period: float  # first order, without the compression diagonals that do not count
    regularity: Regularity
    ductility_class: str
    behaviour_factor: float  # of the checks; a default one is held to `highest_behaviour_factor`
    highest_behaviour_factor: float
    code_shears: Array  # the storey shears that the code asks for at that period
    effects: Effects
    signs: Array  # of the stresses, for sway to the right
    index: Calculation  # theta of each storey
    amplifier: float  # for second order
    frame_share: Array | None  # of each storey's shear, that the columns of a dual frame take in bending
    service_state: str | None  # NTC2018: the limit state of the drift check
    service_drift: Array | None  # under its elastic spectrum
    service_effects: Effects | None  # NTC2018, use classes III and IV: for strength at SLD, with second order
    steps: tuple[Calculation, ...] = ()  # of the code's base shear, by the lateral force method
    stiff_period: float | None = None  # with every diagonal, where that period gives the greater forces
    uses_design_forces: bool = True  # the given forces, or those of the approximate period, are enveloped
    modal_terms: tuple[tuple[float, float, float, float], ...] = ()  # each mode's period, Sd, mass and base shear
    approximate_steps: tuple[Calculation, ...] = ()  # of the approximate period's base shear, where that is enveloped

    @property
    def irregularity(self) -> str:
        return self.regularity.fault

    @property
    def regular(self) -> bool:
        return not self.irregularity

    @property
    def code_shear(self) -> float:
        return float(self.code_shears[0])

    @property
    def base_shear(self) -> float:
        return float(self.effects.storey_shear[0])


def modal_correlation(periods: Array, damping: float) -> Array:
    """Of the complete quadratic combination, for damping in percent."""
    r, share = periods[:, None] / periods, max(damping, 1.0) / 100
    return 8 * share**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * share**2 * r * (1 + r) ** 2)


class _Response:
    """One model of the frame: its modes, and its effects under a unit base shear and under the design forces."""

    def __init__(self, model: Structure, forces: Array) -> None:
        layout, self.model = model.layout, model
        self.modes: Modes = modes(model.stiffness, layout.masses)
        self.unit_forces = en1998_1.storey_forces(1.0, layout.masses, layout.levels)
        sways = np.linalg.solve(model.stiffness, np.transpose([self.unit_forces, forces])).T
        both = effects_of(model, sways, sways @ model.influence.T)
        self.unit, self.design = both.map(itemgetter(0)), both.map(itemgetter(1))

    @cached_property
    def _each_mode(self) -> tuple[Effects, Array]:
        """Each mode's effects for a spectral acceleration of g, and the modes' correlation."""
        settings, periods = self.model.layout.settings, self.modes.periods
        displacement = settings.torsion_factor * GRAVITY * self.modes.participation * (periods / (2 * np.pi)) ** 2
        sways = displacement[:, None] * self.modes.shapes
        correlation = modal_correlation(periods, settings.damping)
        return effects_of(self.model, sways, sways @ self.model.influence.T), correlation

    def modal_terms(self, acceleration: Acceleration) -> tuple[tuple[float, float, float, float], ...]:
        periods, factor = self.modes.periods.tolist(), self.model.layout.settings.torsion_factor * GRAVITY
        spectral = [float(acceleration(period)) for period in periods]
        each = zip(periods, spectral, self.modes.effective_masses.tolist(), strict=True)
        return tuple((period, sd, mass, factor * sd * mass) for period, sd, mass in each)

    def modal(self, acceleration: Acceleration) -> Effects:
        """Every mode, combined by CQC."""
        each_mode, correlation = self._each_mode
        spectral = np.array([float(acceleration(period)) for period in self.modes.periods.tolist()])
        weights = correlation * np.outer(spectral, spectral)
        return each_mode.map(lambda values: np.sqrt(np.abs((values * (weights @ values)).sum(axis=0))))


def _choose_method(structure: Structure, action: SeismicAction, period: float, irregularity: str) -> tuple[str, str]:
    layout = structure.layout
    longest = code_of(layout).longest_static_period(action.spectra["LS"])
    model = msg("without P-Delta") if sway_models(structure)[1] is structure else msg("with tension diagonals only")
    first = msg("first period {model}, {period:.2f} s,", model=model, period=period)
    if irregularity:
        return MODAL, msg("the frame is irregular in elevation: {irregularity}", irregularity=irregularity)
    if period > longest:
        return MODAL, msg(
            "the {first} is above the lateral force method's limit of {longest:.2f} s", first=first, longest=longest
        )
    if layout.height > en1998_1.TALLEST_FOR_PERIOD_FORMULA:
        return MODAL, msg("the frame is taller than 40 m")
    return LATERAL_FORCE, msg(
        "the frame is regular in elevation and its {first} is within {longest:.2f} s", first=first, longest=longest
    )


def second_order_index_of(
    layout: Layout, drifts: Array, shears: Array, q: float, period: float, corner: float
) -> Calculation:
    drift = code_of(layout).design_drift(drifts, q, period, corner)
    return en1998_1.second_order_index(P_tot=from_top(layout.floor_weights), d_r=drift, V_tot=shears, h=layout.heights)


def _amplifier(responses: Sequence[_Response], index: Calculation) -> float:
    """EN 1998-1 4.4.2.2. From 0.2 to 0.3, no less than a second-order analysis at the design displacements gives."""
    theta, drift = float(index.value.max()), index.inputs["d_r"]
    if theta <= NEGLIGIBLE_INDEX:
        return 1.0
    factor = float(en1998_1.second_order_amplifier(theta=min(theta, HIGHEST_INDEX)))
    for response in responses if 0.2 < theta <= HIGHEST_INDEX else ():
        t, ductility = response.model.topology, float((drift.value / drift.inputs["d_e"])[0])
        softened = response.model.stiffness - ductility * t.geometric_stiffness(index.inputs["P_tot"])
        second_order = t.drift @ np.linalg.solve(softened, response.unit_forces)
        factor = max(factor, float((second_order / response.unit.drift).max()))
    return factor


def _frame_share(layout: Layout, responses: Sequence[_Response]) -> Array | None:
    if not (layout.graph.patterns and layout.graph.has_moment_joints):
        return None
    states = (response.unit for response in responses)
    return np.min([layout.graph.by_storey("column", s.column_shear) / s.storey_shear for s in states], axis=0)


def _before_buckling(structure: Structure, forces: Array) -> _Response | None:
    """With every diagonal that acts, in the stiffer sense. None where those are the diagonals that count."""
    counted = sway_models(structure)
    stiffer = [model for side, model in structure.acting.items() if (model.active != counted[side].active).any()]
    responses = (_Response(model, forces) for model in dict.fromkeys(stiffer))
    return min(responses, key=lambda response: response.modes.periods[0], default=None)


def design_earthquake(structure: Structure, action: SeismicAction) -> DesignEarthquake:
    """The code's action at the computed period, enveloped with any given forces.

    With `Period` approximate, the forces of that period are enveloped too, where the lateral force method applies.
    Otherwise an X-braced frame's strength is checked at the period of both diagonals, if that gives more: the frame
    has it until they buckle.
    """
    layout, settings, site = structure.layout, structure.layout.settings, action.spectra["LS"]
    responses = [_Response(model, action.forces) for model in dict.fromkeys(sway_models(structure).values())]
    period = min(float(response.modes.periods[0]) for response in responses)
    evenness = regularity(structure, [response.unit for response in responses])
    method, reason = _choose_method(structure, action, period, evenness.fault)
    highest = highest_behaviour_factor(layout, not evenness.fault)
    q = settings.behaviour_factor or min(layout.behaviour_factor, highest)

    def by_the_code(acceleration: Acceleration, corner: float, models: Sequence[_Response] = responses) -> Effects:
        if method == MODAL:
            return envelope([response.modal(acceleration) for response in models])
        first = min(float(response.modes.periods[0]) for response in models)
        shear = float(static_base_shear(layout, corner, first, acceleration(first)))
        return envelope([response.unit for response in models]).map(lambda values: shear * values)

    def design_spectrum(period: float) -> Calculation:
        return site.design(period, q)

    enveloped = action.given or (settings.period == "approximate" and method == LATERAL_FORCE)
    by_formula = enveloped and not action.given
    stiff = None if by_formula else _before_buckling(structure, action.forces)

    def for_strength(own: Effects, acceleration: Acceleration, corner: float) -> Effects:
        """`own` itself, unless the period of every diagonal gives more."""
        factor = by_the_code(acceleration, corner, [stiff]).storey_shear[0] / own.storey_shear[0] if stiff else 1.0
        return replace(own.map(lambda values: factor * values), drift=own.drift) if factor > 1 + 1e-9 else own

    coded = by_the_code(design_spectrum, site.tc)
    effects = for_strength(coded, design_spectrum, site.tc)
    governing = min(responses, key=lambda response: response.modes.periods[0])
    stiff_period = None
    if stiff and effects is not coded:
        governing, stiff_period = stiff, float(stiff.modes.periods[0])
    code_shears, used = effects.storey_shear, stiff_period or period
    working = () if method == MODAL else steps(static_base_shear(layout, site.tc, used, design_spectrum(used)))
    terms = governing.modal_terms(design_spectrum) if method == MODAL else ()
    asked, scale = action, 1.0
    if by_formula and q != layout.behaviour_factor:  # the action's forces are for a q that this frame may not have
        asked = lateral_force_method(action.spectra, layout, q)
        scale = float(asked.forces.sum() / action.forces.sum())
    if enveloped:
        effects = envelope([effects, *(each.design.map(lambda values: scale * values) for each in responses)])
    shears = np.minimum(
        effects.storey_shear, effects.drift * coded.storey_shear / coded.drift
    )  # keeps the code's theta
    index = second_order_index_of(layout, effects.drift, shears, q, period, site.tc)

    drift = strength = None
    if state := code_of(layout).drift_state(settings.importance_class):
        drift = by_the_code(action.spectra[state].elastic, action.spectra[state].tc).drift
    if state == "FO":
        damage, q_damage = action.spectra["O"], min(q, ntc2018.SLD_BEHAVIOUR_FACTOR)
        spectrum = partial(damage.design, q=q_damage)
        first_order = by_the_code(spectrum, damage.tc)
        theta = second_order_index_of(layout, first_order.drift, first_order.storey_shear, q_damage, period, damage.tc)
        factor = _amplifier(responses, theta)
        strength = for_strength(first_order, spectrum, damage.tc).map(lambda values: factor * values)

    signs = np.where(sum(response.unit.stresses for response in responses) < 0, -1.0, 1.0)
    return DesignEarthquake(
        method, reason, period, evenness, ductility_class(layout), q, highest, code_shears, effects, signs,
        index, _amplifier(responses, index), _frame_share(layout, responses), state, drift, strength, working,
        stiff_period, enveloped, terms, asked.steps if by_formula else (),
    )  # fmt: skip
