"""The forces on each member in every design situation, ready for its checks.

They are kept apart from the sections so that the design can try other shapes under the same forces.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...analysis.structure import Structure
from ...codes import en1998, ntc2018
from ...model.formula import Array, Calculation, Formula
from ...model.frame import KINDS, Kind, Layout, to_lines
from ..behaviour import hinging_bases, is_dissipative, material_overstrength, under_ntc
from ..combinations import Cases, LoadCases, load_combinations, reaction_arms
from ..earthquake import DesignEarthquake
from ..effects import Effects, compressed_braces
from . import yielding
from .beams import struts
from .envelopes import beam_envelope, cut_moments, end_ratio, envelopes
from .tables import DAMAGE, GRAVITY, WIND, Forces, Situation

_LEAST_EFFECT = 1e-9  # keeps the overstrength of an unloaded member finite
_no_capacity_design = Formula("k_cd", "1", "", "EN 1998-1 6.1.2", "No capacity design in low ductility")


@dataclass(frozen=True, eq=False)
class Demands:
    forces: dict[Kind, Forces]
    capacity_factor: Calculation  # 1.1 gamma_ov Omega, of the members that yield first
    frame_factor: Calculation | None  # a dual frame's, on the bending of the columns of its moment bays
    criticality: float  # 1 / alpha_cr of the gravity combination
    wind_sways: Array | None  # [direction, floor], characteristic
    opposed: Array  # [storey, line]: the lesser column moment at a joint where the two turn opposite ways, else 0

    @property
    def stable(self) -> bool:
        return self.criticality < 1


def simple_beam_forces(layout: Layout) -> Forces:
    """Under gravity alone, with every beam simply supported."""
    length = layout.lengths("beam")
    loads = {"q_U": layout.ultimate_load, "q_G": layout.seismic_load, "q_k": layout.gk + layout.qk}
    forces = {name: load.ravel() for name, load in loads.items()}
    shears = {"V_U": forces["q_U"] * length / 2, **dict.fromkeys(("V_G", "V_Ed"), forces["q_G"] * length / 2)}
    moments = {"M_U": forces["q_U"] * length**2 / 8, "M_span": forces["q_G"] * length**2 / 8}
    return forces | shears | moments | dict.fromkeys(("M_k_left", "M_k_right", "M_G", "M_E", "N_Ed"), 0 * length)


def _worse_end(gravity: Array, seismic: Array, factor: Array | float = 1.0) -> tuple[Array, Array]:
    """Of these magnitudes, those at whichever end (first axis) has the larger sum."""
    first = gravity[0] + factor * seismic[0] >= gravity[1] + factor * seismic[1]
    return np.where(first, gravity[0], gravity[1]), np.where(first, seismic[0], seismic[1])


def _swayed(at_rest: Cases, seismic: Effects, signs: Array) -> Cases:
    """Gravity with the earthquake each way. Modal magnitudes take the signs of a static sway."""

    def both_ways(gravity: Array, effect: Array) -> Array:
        return np.concatenate([gravity + effect, gravity - effect])

    signed = (signs * seismic.stresses, *tuple(vars(seismic).values())[1:])
    effects = Effects(*map(both_ways, vars(at_rest.effects).values(), signed))
    return Cases(effects, np.concatenate([at_rest.beam_loads] * 2))


def _deflection_moments(structure: Structure, cases: LoadCases) -> Forces:
    """The load and end moments of the pattern that bends each beam down most."""
    t, (stresses, loads) = structure.topology, cases.service()
    loads, left, right = loads.reshape(len(loads), -1), stresses[:, t.beam_left], stresses[:, t.beam_right]
    worst = np.abs(5 * loads * structure.beams.length**2 / 24 + left + right).argmax(axis=0), np.arange(loads.shape[1])
    return {"q_k": loads[worst], "M_k_left": left[worst], "M_k_right": right[worst]}


def _least(each: Calculation, among: Array | bool = True) -> Calculation:
    return each.at(int(np.where(among, each.value, np.inf).argmin()))


class _SeismicSituation:
    """Gk + Psi2 Qk with the design earthquake: its effects, and capacity design where the frame is dissipative."""

    def __init__(self, structure: Structure, at_rest: Cases, earthquake: DesignEarthquake) -> None:
        self.structure, self.layout, self.t = structure, structure.layout, structure.topology
        self.at_rest, self.signs, self.dissipative = at_rest, earthquake.signs, is_dissipative(self.layout)
        self.gravity = at_rest.effects.map(lambda values: np.abs(values).max(axis=0))
        self.seismic = earthquake.effects.map(lambda values: earthquake.amplifier * values)
        self.swayed = _swayed(at_rest, self.seismic, self.signs)
        self.diagonal = np.maximum(self.seismic.stresses[self.t.rising], self.seismic.stresses[self.t.falling])
        self.capacity, self.frame_factor = self._capacity_factors(earthquake.behaviour_factor)

    def _beam_overstrength(self) -> Calculation:
        structure, loads = self.structure, self.at_rest.beam_loads
        gravity = np.abs(cut_moments(structure, self.at_rest.effects.stresses, loads)).max(axis=1)
        seismic = np.abs(cut_moments(structure, self.signs * self.seismic.stresses, 0 * loads[0]))
        m_g, m_e = _worse_end(gravity, np.maximum(seismic, _LEAST_EFFECT))
        formula = (ntc2018 if under_ntc(self.layout) else en1998).beam_overstrength
        return _least(formula(M_pl_Rd=structure.beams.end_moment, M_G=m_g, M_E=m_e), structure.beams.moment_joints)

    def _base_overstrength(self) -> Calculation:
        t, gravity, seismic = self.t, self.gravity.stresses, np.maximum(self.seismic.stresses, _LEAST_EFFECT)
        resistance = self.structure.columns.reduced_moment(gravity[t.axial] + seismic[t.axial])
        each = en1998.base_overstrength(M_N_Rd=resistance, M_G=gravity[t.column_foot], M_E=seismic[t.column_foot])
        return _least(each, hinging_bases(self.layout))

    def _capacity_factors(self, q: float) -> tuple[Calculation, Calculation | None]:
        """Braces yield first, or else beams, or else column bases. A dual frame's beams have a factor of their own.

        The confidence factor lowers resistances, and must not lower what they deliver.
        """
        layout, braces = self.layout, self.structure.braces
        if not self.dissipative:
            return _no_capacity_design(), None

        def factor(
            kind: Kind, omega: Calculation, formula: Formula = en1998.capacity_factor, **more: float
        ) -> Calculation:
            gamma = material_overstrength(layout, kind)
            return formula(gamma_ov=gamma, CF=layout.settings.confidence_factor, Omega=omega, **more)

        if not len(braces):
            if layout.moment_bays.any():
                return factor("beam", self._beam_overstrength()), None
            return factor("column", self._base_overstrength()), None
        each = en1998.brace_overstrength(N_pl_Rd=braces.squash_load, N_Ed=np.maximum(self.diagonal, _LEAST_EFFECT))
        first = factor("brace", _least(each))
        if not layout.moment_bays.any():
            return first, None
        return first, factor("beam", self._beam_overstrength(), en1998.frame_factor, k_braces=float(first), q=q)

    def braces(self) -> Forces:
        """A V brace that must stay elastic takes its share of gravity too."""
        t, counts = self.t, compressed_braces(self.layout)
        at_rest = self.at_rest.effects.stresses[:, np.array([t.rising, t.falling])] * (counts & (not self.dissipative))
        pulled, pushed = at_rest.max(axis=(0, 1), initial=0.0), -at_rest.min(axis=(0, 1), initial=0.0)
        return {"N_Ed": np.maximum(self.diagonal + pulled, _LEAST_EFFECT), "N_c": counts * (self.diagonal + pushed)}

    def beams(self, simple: Forces) -> Forces:
        structure, t, factor = self.structure, self.t, float(self.capacity)
        ends, elastic = np.array([t.beam_left, t.beam_right]), beam_envelope(structure, self.swayed)
        m_g, m_e = _worse_end(self.gravity.stresses[ends], self.seismic.stresses[ends])
        span = structure.beam_model.largest_sagging(self.swayed.effects.stresses, self.swayed.beam_loads).max(axis=0)
        forces = {
            "M_G": m_g, "M_E": m_e, "M_span": np.where(self.layout.apex_beams.ravel(), elastic["M"], span),
            "V_Ed": elastic["V"], "N_Ed": elastic["N"], "N_hinge": elastic["N"],
        }  # fmt: skip
        if "M_cut" in elastic:
            forces |= {"M_cut": elastic["M_cut"], "L_h": yielding.hinge_spacing(structure.beam_model)}
        actions = yielding.brace_actions(structure.braces, factor * self.diagonal) if len(structure.braces) else {}
        if self.dissipative:
            thrust = self.gravity.beam_axial + factor * self.seismic.beam_axial
            forces["N_Ed"] = np.where(struts(self.layout), np.maximum(thrust, actions.pop("N_Ed", 0.0)), elastic["N"])
        return forces | actions

    def _bending_factors(self) -> Array:
        """For each column. Those of a cantilever's ground storey are the members that yield, so they take none."""
        layout, factors = self.layout, np.full(len(self.t.axial), float(self.capacity))
        if self.frame_factor:
            factors[np.tile(layout.moment_lines, layout.storeys)] = float(self.frame_factor)
        elif not (layout.moment_bays.any() or layout.brace_patterns):
            factors[hinging_bases(layout)] = 1.0
        return factors

    def _unbalanced_moments(self, force: Array) -> Array:
        """Column moments from the eccentric reactions to a V's unbalanced force. Two columns at a joint share them."""
        layout = self.layout
        reactions = force.reshape(layout.storeys, -1) / 2 * ~layout.moment_bays
        joints = np.abs(to_lines(-reactions, reactions)) * reaction_arms(self.structure)
        joints[:-1] /= 2
        return np.maximum(joints, np.vstack([0 * joints[:1], joints[:-1]])).ravel()

    def columns(self, beams: Forces) -> Forces:
        layout, t, gravity, seismic = self.layout, self.t, self.gravity, self.seismic
        ends, factors = np.array([t.column_foot, t.column_head]), self._bending_factors()
        m_g, m_e = _worse_end(gravity.stresses[ends], seismic.stresses[ends], factors)
        at_rest, sway = self.at_rest.effects.stresses[:, ends], factors * (self.signs * seismic.stresses)[ends]
        swayed = np.concatenate([at_rest + sway, at_rest - sway])
        forces = {
            "N_G": gravity.stresses[t.axial], "N_E": seismic.stresses[t.axial], "M_G": m_g, "M_E": m_e,
            "V_G": gravity.column_shear, "V_E": seismic.column_shear, "psi": end_ratio(swayed[:, 0], swayed[:, 1]),
            "M_foot": gravity.stresses[t.column_foot] + seismic.stresses[t.column_foot],
            "k_cd": np.full(len(t.axial), float(self.capacity)),
        }  # fmt: skip
        if not self.dissipative:
            return forces
        roof = yielding.joint_moments(self.structure.beam_model)
        roof[:-1] = 0.0
        forces |= {"k_M": factors, "M_roof": roof.ravel()}
        if len(self.structure.braces):
            forces["N_braces"] = yielding.column_axial(self.structure.beam_model, self.structure.braces)
        if "P_V" in beams:
            forces["M_G"] = m_g + self._unbalanced_moments(beams["P_V"])
        if under_ntc(layout) and hinging_bases(layout).any():
            forces["M_head"] = np.abs(swayed[:, 1]).max(axis=0)
        return forces

    def opposed_moments(self) -> Array:
        shape, t = (self.layout.storeys, -1), self.t
        moments = self.signs * self.seismic.stresses
        factors = self._bending_factors()
        below, above = (
            (factors * moments[t.column_head]).reshape(shape),
            (factors * moments[t.column_foot]).reshape(shape),
        )
        above = np.vstack([above[1:], 0 * above[:1]])
        return np.where(below * above > 0, np.minimum(np.abs(below), np.abs(above)), 0.0)


def demands(structure: Structure, earthquake: DesignEarthquake) -> Demands:
    layout, loads = structure.layout, LoadCases(structure)
    (gravity, *with_wind), at_rest = load_combinations(layout), loads.at_rest()
    cases: dict[Situation, Cases] = {GRAVITY: loads.combined([gravity])}
    if with_wind:
        cases[WIND] = loads.combined(with_wind)
    if earthquake.service_effects:
        cases[DAMAGE] = _swayed(at_rest, earthquake.service_effects, earthquake.signs)

    seismic, simple = _SeismicSituation(structure, at_rest, earthquake), simple_beam_forces(layout)
    beams = simple | seismic.beams(simple)
    if layout.moment_bays.any():
        beams |= _deflection_moments(structure, loads)
    forces: dict[Kind, Forces] = {"beam": beams, "column": seismic.columns(beams), "brace": seismic.braces()}
    for situation, each in cases.items():
        largest = envelopes(structure, each)
        if situation is GRAVITY and not loads.on_braces:
            del largest["beam"]["N"]
        for kind in KINDS:
            forces[kind] |= {f"{symbol}_{situation.suffix}": values for symbol, values in largest[kind].items()}

    opposed = seismic.opposed_moments() if under_ntc(layout) else np.zeros((layout.storeys, layout.lines))
    sways = loads.wind_sways() if with_wind else None
    return Demands(forces, seismic.capacity, seismic.frame_factor, loads.criticality, sways, opposed)
