"""The forces on each member in every design situation, ready for its checks.

They are kept apart from the sections so that the design can try other shapes under the same forces.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ...analysis.structure import Structure
from ...codes import en1998_1, restrained_braces
from ...elements.link import links_of
from ...elements.restrained import hardening_symbols
from ...model.formula import Array, Calculation, Formula, choose
from ...model.frame import KINDS, Kind, Layout
from ...structure.graph import NONE
from ...text import msg
from ..actions.behaviour import code_of, hinging_bases, is_dissipative, material_overstrength
from ..actions.combinations import States, reaction_arms
from ..actions.effects import Effects, compressed_braces
from ..actions.states import LoadStates
from . import yielding
from .beams import struts
from .connectable import joint_demands
from .envelopes import Cases, beam_envelope, cut_moments, end_ratio, envelopes
from .links import link_envelope, link_overstrength, moment_from_link, seismic_link_forces
from .panels import hinging_shear, panel_shear
from .tables import DAMAGE, EARTHQUAKE, GRAVITY, UNPROPPED, WIND, Forces, Situation

_LEAST_EFFECT = 1e-9  # keeps the overstrength of an unloaded member finite


@dataclass(frozen=True, eq=False)
class Demands:
    forces: dict[Kind, Forces]
    capacity_factor: Calculation  # 1.1 gamma_ov Omega, of the members that yield first
    frame_factor: Calculation | None  # a dual frame's, on the bending of the columns of its moment bays
    criticality: float  # 1 / alpha_cr of the gravity combination
    wind_sways: Array | None  # [direction, floor], characteristic
    opposed: Array  # [storey, line]: the lesser column moment at a joint where the two turn opposite ways, else 0
    brace_overstrength: Calculation | None = None  # the least
    beam_overstrength: Calculation | None = None
    panels: dict[Situation, Calculation] = field(default_factory=dict)  # the shear in each web panel
    links: Forces = field(default_factory=dict)

    @property
    def stable(self) -> bool:
        return self.criticality < 1


def simple_beam_forces(layout: Layout) -> Forces:
    """Under gravity alone, with every beam simply supported."""
    length = layout.lengths("beam")
    loads = layout.loads
    forces = {"q_U": loads.ultimate.beams, "q_G": loads.seismic.beams, "q_k": loads.service.beams}
    shears = {"V_U": forces["q_U"] * length / 2, **dict.fromkeys(("V_G", "V_Ed"), forces["q_G"] * length / 2)}
    moments = {"M_U": forces["q_U"] * length**2 / 8, "M_span": forces["q_G"] * length**2 / 8}
    moments |= {"M_sag_U": moments["M_U"], "M_sag": moments["M_span"], "L_k": length}
    moments |= {"M_link": 0 * length, "M_hung": 0 * length} if layout.graph.links else {}
    return (
        forces
        | shears
        | moments
        | dict.fromkeys(("M_k_left", "M_k_right", "M_G", "M_E", "N_Ed", "M_hog", "M_hog_U"), 0 * length)
    )


def _worse_end(gravity: Array, seismic: Array, factor: Array | float = 1.0) -> tuple[Array, Array]:
    """Of these magnitudes, those at whichever end (first axis) has the larger sum."""
    first = gravity[0] + factor * seismic[0] >= gravity[1] + factor * seismic[1]
    return np.where(first, gravity[0], gravity[1]), np.where(first, seismic[0], seismic[1])


def _swayed(at_rest: Cases, seismic: Effects, signs: Array) -> Cases:
    """Gravity with the earthquake each way. Modal magnitudes take the signs of a static sway."""

    def both_ways(gravity: Array, effect: Array) -> Array:
        return np.concatenate([gravity + effect, gravity - effect])

    signed = (signs * seismic.stresses, seismic.column_shear, seismic.beam_halves)
    stresses, shear, thrust = map(both_ways, at_rest.effects.of_members, signed)
    effects = replace(at_rest.effects, stresses=stresses, column_shear=shear, beam_halves=thrust)
    return Cases(effects, np.concatenate([at_rest.beam_loads] * 2))


def _deflection_moments(structure: Structure, service: States) -> Forces:
    """The length, load and end moments that bend each beam down most. A propped beam spans half of its bay."""
    model, stresses, count = structure.beam_model, service.stresses, len(structure.beams)
    s, halved = model.segments, structure.topology.apex_beams
    loads = service.loads.beams[:, s.beam]
    left, right = stresses[:, s.left], stresses[:, s.right]
    bending = np.abs(5 * loads * model.length**2 / 24 + left + right)
    state, segment, largest = bending.argmax(axis=0), np.arange(count), bending.max(axis=0)
    segment[halved] = np.where(largest[count:] > largest[halved], count + np.arange(len(halved)), halved)
    worst = state[segment], segment
    return {"q_k": loads[worst], "M_k_left": left[worst], "M_k_right": right[worst], "L_k": model.length[segment]}


def _least(each: Calculation, among: Array | bool = True) -> Calculation:
    return each.at(int(np.where(among, each.value, np.inf).argmin()))


class _SeismicSituation:
    """Gk + Psi2 Qk with the design earthquake: its effects, and capacity design where the frame is dissipative."""

    def __init__(self, states: LoadStates) -> None:
        structure, earthquake, resting = states.structure, states.earthquake, [states.at_rest]
        self.structure, self.layout, self.t = structure, structure.layout, structure.topology
        if states.unpropped:
            resting.append(states.unpropped_at_rest)
        self.at_rest = Cases.of(structure, States.joined(resting))
        self.signs, self.dissipative = earthquake.signs, is_dissipative(self.layout)
        self.gravity = self.at_rest.effects.map(lambda values: np.abs(values).max(axis=0))
        self.seismic = states.shaking.effects
        self.swayed = _swayed(self.at_rest, self.seismic, self.signs)
        self.diagonal = np.maximum(self.seismic.stresses[self.t.rising], self.seismic.stresses[self.t.falling])
        self.links: Forces = {}
        if self.layout.graph.links:
            swayed = self.swayed.effects.stresses
            self.links = seismic_link_forces(structure, self.gravity, self.seismic, swayed, earthquake)
        self.brace_overstrength = self._brace_overstrength() if len(structure.braces) else None
        self.beam_overstrength = self._beam_overstrength() if self.layout.graph.has_moment_joints else None
        self.capacity, self.frame_factor = self._capacity_factors(earthquake.behaviour_factor)

    def _brace_overstrength(self) -> Calculation:
        """Of the links, or of the other diagonals. With both, the greater counts."""
        force, linked = np.maximum(self.diagonal, _LEAST_EFFECT), self.layout.graph.linked
        each = [_least(link_overstrength(links_of(self.layout), self.links))] if self.links else []
        if not linked.all():
            of_braces = en1998_1.brace_overstrength(N_pl_Rd=self.structure.braces.squash_load, N_Ed=force)
            each.append(_least(of_braces, ~linked))
        return max(each, key=float)

    def _beam_overstrength(self) -> Calculation:
        structure, loads = self.structure, self.at_rest.beam_loads
        gravity = np.abs(cut_moments(structure, self.at_rest.effects.stresses, loads)).max(axis=1)
        seismic = np.abs(cut_moments(structure, self.signs * self.seismic.stresses, 0 * loads[0]))
        seismic, strengths = np.maximum(seismic, _LEAST_EFFECT), structure.beams.end_moments
        used = np.divide(gravity + seismic, strengths, out=np.zeros(gravity.shape), where=strengths > 0)
        end = used.argmax(axis=0), np.arange(len(structure.beams))
        beams, formula = structure.beams, code_of(self.layout).beam_overstrength
        given = dict.fromkeys(("M_pl_Rd", "M_RBS_Rd", "M_j_Rd"), strengths[end]) | {
            "M_G": gravity[end],
            "M_E": seismic[end],
        }
        each = formula(**given)
        if (cut := beams.ends.cut[end]).any():
            each = choose(cut, formula.resting_on("M_RBS_Rd", "M_pl_Rd", formula.title)(**given), each)
        if (weak := beams.weak_joints[end]).any():
            title = msg("Overstrength of the most used joint")
            each = choose(weak, formula.resting_on("M_j_Rd", "M_pl_Rd", title)(**given), each)
        return _least(each, beams.moment_joints)

    def _base_overstrength(self) -> Calculation:
        t, gravity, seismic = self.t, self.gravity.stresses, np.maximum(self.seismic.stresses, _LEAST_EFFECT)
        resistance = self.structure.columns.moment_resistance(gravity[t.axial] + seismic[t.axial])
        formula, of_base = en1998_1.base_overstrength, self.structure.columns.ends.moment[0]
        given = {"M_N_Rd": resistance, "M_j_Rd": of_base, "M_G": gravity[t.column_foot], "M_E": seismic[t.column_foot]}
        in_base = formula.resting_on("M_j_Rd", "M_N_Rd", formula.title)
        each = choose(of_base < resistance, in_base(**given), formula(**given))
        return _least(each, hinging_bases(self.layout))

    def _capacity_factors(self, q: float) -> tuple[Calculation, Calculation | None]:
        """Braces yield first, or else beams, or else column bases. A dual frame's beams have a factor of their own.

        The confidence factor lowers resistances, and must not lower what they deliver.
        """
        layout = self.layout
        if not self.dissipative:
            return en1998_1.no_capacity_design(), None

        def factor(
            kind: Kind, omega: Calculation, formula: Formula = en1998_1.capacity_factor, **more: float
        ) -> Calculation:
            gamma = material_overstrength(layout, kind)
            return formula(gamma_ov=gamma, CF=layout.settings.confidence_factor, Omega=omega, **more)

        if self.brace_overstrength is None:
            if self.beam_overstrength is not None:
                return factor("beam", self.beam_overstrength), None
            return factor("column", self._base_overstrength()), None
        rule = restrained_braces.capacity_factor if layout.graph.restrained.any() else en1998_1.capacity_factor
        first = factor(
            "beam" if layout.graph.link_gaps.any() else "brace",
            self.brace_overstrength,
            rule,
            **hardening_symbols(layout),
        )
        if self.beam_overstrength is None:
            return first, None
        return first, factor("beam", self.beam_overstrength, en1998_1.frame_factor, k_braces=float(first), q=q)

    def _amplified(self) -> Array:
        """Each diagonal's force from capacity design. Under a link it is no less than the hardened link delivers."""
        force, braces = float(self.capacity) * self.diagonal, self.structure.braces
        if not (self.links and self.dissipative):
            return force
        links, delivered = links_of(self.layout), np.zeros(len(braces))
        delivered[links.braces] = self._hardened_links() * links.strength * links.diagonal_share
        return np.maximum(force, delivered)

    def _hardened_links(self) -> Array:
        """What each link delivers, over its strength."""
        links = links_of(self.layout)
        return links.confidence * yielding.delivered_shares(self.structure.beams)[0, links.braces]

    def braces(self) -> Forces:
        """`N_t` and `N_c` hold a V brace's share of gravity. `N_Ed` sets its overstrength, and leaves that out.

        Under a link they are the forces of capacity design.
        """
        t, counts = self.t, compressed_braces(self.layout)
        at_rest = self.at_rest.effects.stresses[:, np.array([t.rising, t.falling])] * counts
        pulled, pushed = at_rest.max(axis=(0, 1), initial=0.0), -at_rest.min(axis=(0, 1), initial=0.0)
        force = np.where(self.layout.graph.linked & self.dissipative, self._amplified(), self.diagonal)
        return {
            "N_Ed": np.maximum(self.diagonal, _LEAST_EFFECT),
            "N_t": force + pulled,
            "N_c": counts * (force + pushed),
        }

    def beams(self, simple: Forces) -> Forces:
        structure, t, factor = self.structure, self.t, float(self.capacity)
        ends, elastic = np.array([t.beam_left, t.beam_right]), beam_envelope(structure, self.swayed)
        m_g, m_e = _worse_end(self.gravity.stresses[ends], self.seismic.stresses[ends])
        span = elastic["M_sag"]
        forces = {
            "M_G": m_g, "M_E": m_e, "M_span": np.where(self.layout.graph.apex_beams, elastic["M"], span),
            "M_sag": span, "V_Ed": elastic["V"], "N_Ed": elastic["N"], "N_hinge": elastic["N"],
        }  # fmt: skip
        forces |= {name: elastic[name] for name in ("M_hog", "M_left", "M_right") if name in elastic}
        if "M_cut" in elastic:
            forces["M_cut"] = elastic["M_cut"]
        if structure.beam_model.offsets.any():
            forces["L_h"] = yielding.hinge_spacing(structure.beam_model)
        if self.links and self.dissipative:
            forces["M_link"], forces["M_hung"] = self._from_links()
            forces["M_span"] = np.maximum(forces["M_span"], forces["M_link"] * (self.layout.graph.link_gaps == 0))
        actions = yielding.brace_actions(structure.braces, self._amplified()) if len(structure.braces) else {}
        if self.dissipative:
            thrust = self.gravity.beam_axial + factor * self.seismic.beam_axial
            forces["N_Ed"] = np.where(struts(self.layout), np.maximum(thrust, actions.pop("N_Ed", 0.0)), elastic["N"])
        return forces | actions

    def _from_links(self) -> Array:
        """Each beam's moment as its link yields, and the couple that a vertical link then puts on it."""
        links, found = links_of(self.layout), np.zeros((2, len(self.structure.beams)))
        hardened, at_rest = self._hardened_links(), self.gravity.stresses[self.t.link_left]
        found[0, links.beams] = moment_from_link(links, at_rest, hardened)
        found[1, links.beams] = links.vertical * hardened * links.strength * links.length
        return found

    def _bending_factors(self) -> Array:
        """For each column. Those of a cantilever's ground storey are the members that yield, so they take none."""
        layout, factors = self.layout, np.full(len(self.t.axial), float(self.capacity))
        if self.frame_factor:
            factors[layout.graph.moment_columns] = float(self.frame_factor)
        elif not (layout.graph.has_moment_joints or layout.graph.patterns):
            factors[hinging_bases(layout)] = 1.0
        return factors

    def _unbalanced_moments(self, force: Array) -> Array:
        """Column moments from the eccentric reactions to a V's unbalanced force. Two columns at a joint share them."""
        graph = self.layout.graph
        left, right = force / 2 * ~graph.ends["beam"].fixed
        joints = np.abs(graph.at_heads(-left, right)) * reaction_arms(self.structure)
        joints[graph.above != NONE] /= 2
        return np.maximum(joints, graph.of_below(joints))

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
        roof[layout.graph.storey["column"] < layout.storeys - 1] = 0.0
        forces |= {"k_M": factors, "M_roof": roof}
        if len(self.structure.braces):
            forces["N_braces"] = yielding.column_axial(self.structure.beam_model, self.structure.braces)
        if "P_V" in beams:
            forces["M_apex"] = self._unbalanced_moments(beams["P_V"])
            forces["M_G"] = m_g + forces["M_apex"]
        if code_of(layout).hinged_column_shear and hinging_bases(layout).any():
            forces["M_head"] = np.abs(swayed[:, 1]).max(axis=0)
        return forces

    def opposed_moments(self) -> Array:
        moments, factors = self.signs * self.seismic.stresses, self._bending_factors()
        below = factors * moments[self.t.column_head]
        above = self.layout.graph.of_above(factors * moments[self.t.column_foot])
        return np.where(below * above > 0, np.minimum(np.abs(below), np.abs(above)), 0.0)


def _panel_shears(
    states: LoadStates, cases: dict[Situation, Cases], seismic: _SeismicSituation
) -> dict[Situation, Calculation]:
    """In a dissipative frame the seismic shear is no less than the hinging beams give."""
    frame = states.structure.frame
    shears = {situation: panel_shear(frame, each.effects.stresses) for situation, each in cases.items()}
    analysed = panel_shear(frame, np.vstack([states.seismic.stresses, seismic.swayed.effects.stresses]))
    if not seismic.dissipative:
        return shears | {EARTHQUAKE: analysed}
    hinging = hinging_shear(frame)
    return shears | {EARTHQUAKE: choose(hinging.value >= analysed.value, hinging, analysed)}


def demands(states: LoadStates) -> Demands:
    structure, layout, signs = states.structure, states.layout, states.earthquake.signs
    linear = {GRAVITY: states.gravity, WIND: states.wind, UNPROPPED: states.unpropped}
    cases = {situation: Cases.of(structure, each) for situation, each in linear.items() if each}
    if states.service_shaking:
        cases[DAMAGE] = _swayed(Cases.of(structure, states.at_rest), states.service_shaking.effects, signs)

    seismic, simple = _SeismicSituation(states), simple_beam_forces(layout)
    beams = simple | seismic.beams(simple)
    if layout.graph.has_moment_joints or layout.graph.apex_beams.any():
        beams |= _deflection_moments(structure, states.service)
    forces: dict[Kind, Forces] = {"beam": beams, "column": seismic.columns(beams), "brace": seismic.braces()}
    links = dict(seismic.links)
    forces["column"] |= joint_demands(structure.frame)
    for situation, each in cases.items():
        largest = envelopes(structure, each)
        if links and situation is not UNPROPPED:
            own = link_envelope(structure, each.effects.stresses)
            links |= {situation.symbol(symbol): values for symbol, values in own.items()}
        for kind in KINDS[:2] if situation is UNPROPPED else KINDS:
            forces[kind] |= {f"{symbol}_{situation.suffix}": values for symbol, values in largest[kind].items()}

    return Demands(
        forces,
        seismic.capacity,
        seismic.frame_factor,
        states.criticality,
        states.wind_sways if states.wind else None,
        layout.grid("column", seismic.opposed_moments() * bool(code_of(layout).opposed_column_resistance)),
        seismic.brace_overstrength,
        seismic.beam_overstrength,
        _panel_shears(states, cases, seismic) if layout.graph.has_moment_joints else {},
        links,
    )
