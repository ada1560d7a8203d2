"""The forces on each member in the gravity and seismic combinations, ready for its checks.

They are kept apart from the sections so that the design can try other shapes under the same forces.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...analysis.beams import span_moment
from ...analysis.brace_law import brace_law
from ...analysis.elastic import under_gravity
from ...analysis.structure import Structure
from ...codes import en1998, ntc2018
from ...model.formula import Array, Calculation
from ...model.frame import Kind, Layout, to_lines
from ...tpmc.dissipation import mechanism_axial
from ..effects import DesignEarthquake, Effects, effects_of, gravity_combination

Forces = dict[str, Array]
"""Arrays with one entry a member, named by their symbols. A `_G` is gravity in the seismic situation, an `_E` the
design earthquake with second order, and a `_U` the gravity combination."""


@dataclass(frozen=True, eq=False)
class Demands:
    forces: dict[Kind, Forces]
    capacity_factor: Calculation  # 1.1 gamma_ov Omega
    stable: bool  # under the gravity combination


def _end_ratio(foot: Array, head: Array) -> Array:
    """psi of the load case (first axis) that bends each column most."""
    larger = np.maximum(np.abs(foot), np.abs(head))
    psi = foot * head / np.maximum(larger**2, 1e-12)
    return np.take_along_axis(psi, larger.argmax(axis=0)[None], axis=0)[0]


def _worse_end(gravity: Array, seismic: Array, factor: float = 1.0) -> tuple[Array, Array]:
    """Magnitudes at whichever end (first axis) has the larger sum."""
    end = (np.abs(gravity) + factor * seismic).argmax(axis=0)[None]
    return np.abs(np.take_along_axis(gravity, end, 0)[0]), np.take_along_axis(seismic, end, 0)[0]


def simple_beam_forces(layout: Layout) -> Forces:
    length = layout.lengths("beam")
    loads = {"q_U": layout.ultimate_load, "q_G": layout.seismic_load, "q_k": layout.gk + layout.qk}
    forces = {name: load.ravel() for name, load in loads.items()}
    return forces | {
        "M_U": forces["q_U"] * length**2 / 8, "V_U": forces["q_U"] * length / 2, "V_G": forces["q_G"] * length / 2,
        "M_k_left": 0 * length, "M_k_right": 0 * length,
    }  # fmt: skip


def _moment_beams(structure: Structure, ultimate: Effects, gravity: Effects, seismic: Effects, signs: Array) -> Forces:
    layout, t, length = structure.layout, structure.topology, structure.beams.length
    forces, ends = simple_beam_forces(layout), np.array([t.beam_left, t.beam_right])
    left, right = ultimate.stresses[:, t.beam_left], ultimate.stresses[:, t.beam_right]
    moments = np.abs([left, right, span_moment(left, right, forces["q_U"], length)])
    service = under_gravity(structure, layout.permanent + layout.imposed).stresses
    at_rest, swayed = gravity.stresses[ends], (signs * seismic.stresses)[ends]
    sagging = np.maximum(
        *(span_moment(m[0], m[1], forces["q_G"], length) for m in (at_rest + swayed, at_rest - swayed))
    )
    m_g, m_e = _worse_end(at_rest, seismic.stresses[ends])
    return forces | {
        "M_U": moments.max(axis=(0, 1)), "V_U": forces["V_U"] + np.abs(right - left).max(axis=0) / length,
        "M_k_left": service[t.beam_left], "M_k_right": service[t.beam_right],
        "M_G": m_g, "M_E": m_e, "M_span": sagging, "N_Ed": np.abs(gravity.beam_axial) + seismic.beam_axial,
    }  # fmt: skip


def _beam_overstrength(structure: Structure, beams: Forces) -> Calculation:
    code = ntc2018 if structure.layout.settings.code == "NTC2018" else en1998
    each = code.beam_overstrength(M_pl_Rd=structure.beams.plastic_moment, M_G=beams["M_G"], M_E=beams["M_E"])
    return each.at(int(each.value.argmin()))


def braced_beam_thrust(layout: Layout, horizontal: Array) -> Array:
    """Each beam's axial force, from the `horizontal` pull of each tension diagonal, as if there were no slab.

    It follows from equilibrium along the floor, and is no less than the pull of the diagonals below or above it.
    """
    pull = np.zeros((layout.storeys + 1, layout.bays))
    pull[:-1][layout.braced_bays] = horizontal
    below, above = pull[:-1], pull[1:]
    tributary = to_lines(layout.spans, layout.spans) / (2 * layout.spans.sum())
    inertia = (below - above).sum(axis=1, keepdims=True) * tributary
    swayed = (
        np.cumsum(inertia + joints, axis=1)[:, :-1] for joints in (to_lines(above, -below), to_lines(-below, above))
    )
    return np.max([below, above, *map(np.abs, swayed)], axis=0).ravel()


def demands(structure: Structure, earthquake: DesignEarthquake) -> Demands:
    layout, t = structure.layout, structure.topology
    ultimate, stable = gravity_combination(structure)
    state = under_gravity(structure, layout.seismic)
    gravity = effects_of(structure, state.sways, state.stresses)
    seismic = earthquake.effects.map(lambda values: earthquake.amplifier * values)
    tension = np.maximum(seismic.stresses[t.rising], seismic.stresses[t.falling])

    confidence = layout.settings.confidence_factor  # it lowers resistances, and must not lower what they deliver

    if layout.braced:
        each = en1998.brace_overstrength(N_pl_Rd=structure.braces.squash_load, N_Ed=tension)
        overstrength = each.at(int(each.value.argmin()))
    else:
        beams = _moment_beams(structure, ultimate, gravity, seismic, earthquake.signs)
        overstrength = _beam_overstrength(structure, beams)
    capacity = en1998.capacity_factor(gamma_ov=layout.settings.overstrength, CF=confidence, Omega=overstrength)
    factor, yielded = float(capacity), np.zeros((1, len(t.axial)))
    if layout.braced:
        pull = np.maximum(factor * tension, confidence * structure.braces.squash_load) * t.brace_cosine
        beams = simple_beam_forces(layout) | {"N_Ed": braced_beam_thrust(layout, pull)}
        yielded = confidence * mechanism_axial(layout, brace_law(structure.braces))

    ends = np.array([t.column_foot, t.column_head])
    m_g, m_e = _worse_end(gravity.stresses[ends], seismic.stresses[ends], factor)
    swayed = gravity.stresses + np.outer((factor, -factor), earthquake.signs * seismic.stresses)
    columns = {
        "N_U": ultimate.stresses[:, t.axial].max(axis=0), "M_U": np.abs(ultimate.stresses[:, ends]).max(axis=(0, 1)),
        "V_U": np.abs(ultimate.column_shear).max(axis=0),
        "psi_U": _end_ratio(ultimate.stresses[:, t.column_foot], ultimate.stresses[:, t.column_head]),
        "N_G": np.abs(gravity.stresses[t.axial]), "N_E": seismic.stresses[t.axial], "N_braces": yielded.max(axis=0),
        "M_G": m_g, "M_E": m_e, "V_G": np.abs(gravity.column_shear), "V_E": seismic.column_shear,
        "psi": _end_ratio(swayed[:, t.column_foot], swayed[:, t.column_head]), "k_cd": np.full(len(t.axial), factor),
        "M_foot": np.abs(gravity.stresses[t.column_foot]) + seismic.stresses[t.column_foot],
    }  # fmt: skip
    return Demands({"beam": beams, "column": columns, "brace": {"N_Ed": tension}}, capacity, stable)
