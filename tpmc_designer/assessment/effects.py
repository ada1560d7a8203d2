"""The elastic action effects that the code's checks use: the gravity combination and the design earthquake."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..analysis.elastic import Modes, modes, under_forces, under_gravity
from ..analysis.structure import Structure, tension_diagonals
from ..codes import en1993, en1998, ntc2018
from ..model.formula import Array, Calculation
from ..model.frame import from_top, to_lines
from ..model.project import GRAVITY
from .action import SeismicAction, static_base_shear

LATERAL_FORCE = "lateral force method"
MODAL = "modal response spectrum analysis"
HIGHEST_INDEX = 0.3  # of theta; beyond it the frame fails, and the amplification is held at its value there
_MASS_STEP = 1.25
_SOFT_STOREY = 0.7


@dataclass(frozen=True, eq=False)
class Effects:
    """Linear results. With several load cases, each array has the case as its first axis."""

    stresses: Array
    column_shear: Array
    beam_axial: Array  # as if no slab carried the floor force to the columns
    drift: Array
    storey_shear: Array

    def map(self, function: Callable[[Array], Array]) -> Effects:
        return Effects(*map(function, vars(self).values()))


def effects_of(structure: Structure, sways: Array, stresses: Array) -> Effects:
    layout, t = structure.layout, structure.topology
    shear = (stresses[..., t.column_head] - stresses[..., t.column_foot]) / structure.columns.length
    grid = shear.reshape(*shear.shape[:-1], layout.storeys, layout.lines)
    handed = grid.copy()
    handed[..., :-1, :] -= grid[..., 1:, :]
    tributary = to_lines(layout.spans, layout.spans) / (2 * layout.spans.sum())
    axial = np.cumsum(handed.sum(axis=-1, keepdims=True) * tributary - handed, axis=-1)[..., :-1]
    storey_shear = from_top(structure.stiffness @ sways.T).T
    return Effects(stresses, shear, axial.reshape(*shear.shape[:-1], -1), sways @ t.drift.T, storey_shear)


@dataclass(frozen=True, eq=False)
class DesignEarthquake:
    """First-order effects of the design seismic action, as magnitudes: the worse of the two directions."""

    method: str
    reason: str  # why that method
    period: float  # first order; a braced frame has its tension diagonals only
    regular: bool
    code_shears: Array  # the storey shears that the code asks for at that period
    effects: Effects
    signs: Array  # of the stresses, for sway to the right
    service_drift: Array | None  # NTC2018: under the elastic SLD spectrum
    index: Calculation  # theta of each storey
    amplifier: float  # for second order

    @property
    def code_shear(self) -> float:
        return float(self.code_shears[0])

    @property
    def base_shear(self) -> float:
        return float(self.effects.storey_shear[0])


def _irregularity(structure: Structure) -> str:
    layout = structure.layout
    steps = layout.masses[1:] / layout.masses[:-1]
    uneven = (steps > _MASS_STEP) | ((steps < 1 / _MASS_STEP) & (np.arange(len(steps)) < len(steps) - 1))
    if uneven.any():
        return f"the mass changes by more than 25% above storey {uneven.argmax() + 1}"
    pattern = layout.masses * layout.levels
    stiffness = from_top(pattern) / np.abs(structure.topology.drift @ under_forces(structure, pattern).sways)
    soft = stiffness[:-1] < _SOFT_STOREY * stiffness[1:]
    return f"storey {soft.argmax() + 1} has less than 70% of the stiffness of the one above" if soft.any() else ""


def _choose_method(structure: Structure, action: SeismicAction, period: float, irregularity: str) -> tuple[str, str]:
    layout = structure.layout
    longest = (ntc2018 if layout.settings.code == "NTC2018" else en1998).longest_static_period(action.spectra["LS"])
    model = "with tension diagonals only" if layout.braced else "without P-Delta"
    first = f"first period {model}, {period:.2f} s,"
    if irregularity:
        return MODAL, f"the frame is irregular in elevation: {irregularity}"
    if period > longest:
        return MODAL, f"the {first} is above the lateral force method's limit of {longest:.2f} s"
    if layout.height > en1998.TALLEST_FOR_PERIOD_FORMULA:
        return MODAL, "the frame is taller than 40 m"
    return LATERAL_FORCE, f"the frame is regular and its {first} is within {longest:.2f} s"


def _modal(structure: Structure, vibration: Modes, acceleration: Callable[[float], Calculation]) -> Effects:
    """Every mode, combined by CQC."""
    settings, periods = structure.layout.settings, vibration.periods
    spectral = np.array([float(acceleration(period)) for period in periods]) * GRAVITY * (periods / (2 * np.pi)) ** 2
    sways = settings.torsion_factor * (vibration.participation * spectral)[:, None] * vibration.shapes
    r, damping = periods[:, None] / periods, max(settings.damping, 1.0) / 100
    correlation = 8 * damping**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * damping**2 * r * (1 + r) ** 2)
    each_mode = effects_of(structure, sways, sways @ structure.influence.T)
    return each_mode.map(lambda values: np.sqrt(np.abs((values * (correlation @ values)).sum(axis=0))))


def _envelope(cases: list[Effects]) -> Effects:
    return Effects(*(np.abs(values).max(axis=0) for values in zip(*(vars(c).values() for c in cases), strict=True)))


def design_earthquake(structure: Structure, action: SeismicAction) -> DesignEarthquake:
    """The envelope of the code's action at the computed period and the design forces.

    Forces from the approximate period are left out where the lateral force method does not apply.
    """
    layout, q = structure.layout, structure.layout.behaviour_factor
    site, service = action.spectra["LS"], action.spectra["O"]
    models = (
        [Structure(structure.frame, tension_diagonals(layout, side)) for side in (1, -1)]
        if layout.braced
        else [structure]
    )
    vibrations = [modes(model.stiffness, layout.masses) for model in models]
    period = min(float(vibration.periods[0]) for vibration in vibrations)
    irregularity = next(filter(None, map(_irregularity, models)), "")
    method, reason = _choose_method(structure, action, period, irregularity)

    def static(forces: Array) -> Effects:
        states = [under_forces(model, forces) for model in models]
        return _envelope([effects_of(m, state.sways, state.stresses) for m, state in zip(models, states, strict=True)])

    def by_the_code(spectrum: Callable[[float], Calculation], corner: float) -> Effects:
        if method == MODAL:
            return _envelope([_modal(*pair, spectrum) for pair in zip(models, vibrations, strict=True)])
        shear = float(static_base_shear(layout, corner, period, spectrum(period)))
        return static(en1998.storey_forces(shear, layout.masses, layout.levels))

    coded = by_the_code(lambda period: site.design(period, q), site.tc)
    effects = _envelope([coded, static(action.forces)]) if action.given or method == LATERAL_FORCE else coded
    service_drift = by_the_code(service.elastic, service.tc).drift if layout.settings.code == "NTC2018" else None
    index = en1998.second_order_index(
        P_tot=from_top(layout.floor_weights), d_r=en1998.design_drift(q=q, d_e=effects.drift),
        V_tot=effects.storey_shear, h=layout.heights,
    )  # fmt: skip
    signs = np.where(under_forces(models[0], action.forces).stresses < 0, -1.0, 1.0)
    return DesignEarthquake(
        method, reason, period, not irregularity, coded.storey_shear, effects,
        signs, service_drift, index, _amplifier(models, action, index),
    )  # fmt: skip


def _amplifier(models: list[Structure], action: SeismicAction, index: Calculation) -> float:
    """EN 1998-1 4.4.2.2. From 0.2 to 0.3, no less than a second-order analysis at the design displacements gives."""
    theta = float(index.value.max())
    if theta <= 0.1:
        return 1.0
    factor = float(en1998.second_order_amplifier(theta=min(theta, HIGHEST_INDEX)))
    for model in models if 0.2 < theta <= HIGHEST_INDEX else ():
        t, layout = model.topology, model.layout
        softened = model.stiffness - layout.behaviour_factor * t.geometric_stiffness(from_top(layout.floor_weights))
        first, second = (t.drift @ np.linalg.solve(k, action.forces) for k in (model.stiffness, softened))
        factor = max(factor, float((second / first).max()))
    return factor


def gravity_combination(structure: Structure) -> tuple[Effects, bool]:
    """Gamma G Gk + Gamma Q Qk on every beam, with the sway imperfection each way, to second order.

    Returns the two cases, and False if the frame buckles sideways under that load (the cases are then first order).
    """
    layout = structure.layout
    own, seismic = layout.ultimate.on_floors(layout.spans), layout.seismic.on_floors(layout.spans)
    factor = np.divide(own, seismic, out=np.full(len(own), layout.settings.gamma_q), where=seismic > 0)
    weights = own + factor * (layout.floor_weights - seismic)
    stiffness = structure.stiffness - structure.topology.geometric_stiffness(
        from_top(weights) * layout.settings.second_order
    )
    stable = bool(np.linalg.eigvalsh(stiffness)[0] > 0)
    stiffness = stiffness if stable else structure.stiffness
    state = under_gravity(structure, layout.ultimate, stiffness)
    lean = np.outer((1, -1), np.linalg.solve(stiffness, en1993.SWAY_IMPERFECTION * weights))
    return effects_of(structure, state.sways + lean, state.stresses + lean @ structure.influence.T), stable
