"""The forces on a building's columns in every design situation, about each column's own axes.

The last axis of every array is the column. One before it, of two, is the direction along which the action leads.
A name ends in `_y` for bending about the strong axis, and in `_z` for the weak one; a shear goes with its moment.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...assessment.actions.behaviour import hinging_bases, is_dissipative, yielding_class
from ...assessment.checks.demands import Demands
from ...assessment.checks.envelopes import end_ratio
from ...assessment.checks.tables import DAMAGE, GRAVITY, UNPROPPED, WIND, Forces
from ...model.formula import Array
from ...model.plan import AXES
from ...tpmc.dissipation import dissipation_of
from ..actions.combinations import SpaceStates
from ..actions.earthquake import ViewShaking
from ..actions.states import BuildingStates
from ..analysis.structure import SpaceStructure
from ..framing import BOTH, Framing


def about_own_axes(framing: Framing, by_view: Sequence[Forces]) -> Forces:
    """From each view's forces, in its own order."""
    turned = framing.views[0].weak
    found: Forces = {}
    for name in by_view[0]:
        along_x, along_y = (by_view[axis][name][..., framing.column_rows[axis]] for axis in BOTH)
        found |= {f"{name}_y": np.where(turned, along_y, along_x), f"{name}_z": np.where(turned, along_x, along_y)}
    return found


def _envelope(structure: SpaceStructure, stresses: Array) -> Forces:
    """A column's largest forces over some states are taken to act together."""
    t, found = structure.topology, {"N": np.abs(stresses[:, structure.topology.axial]).max(axis=0)}
    for axis, (foot, head) in zip("yz", np.moveaxis(stresses[:, t.bending], 0, 2), strict=True):
        found |= {
            f"M_{axis}": np.maximum(np.abs(foot), np.abs(head)).max(axis=0),
            f"V_{axis}": np.abs(head - foot).max(axis=0) / structure.framing.lengths["column"],
            f"psi_{axis}": end_ratio(foot, head),
        }
    return found | {"M_foot": np.hypot(*stresses[:, t.bending[:, 0]].transpose(1, 0, 2)).max(axis=0)}


def _by_lead(structure: SpaceStructure, stresses: Sequence[Array], suffix: str) -> Forces:
    each = [_envelope(structure, some) for some in stresses]
    return {f"{name}_{suffix}": np.array([one[name] for one in each]) for name in each[0]}


def _swayed(states: BuildingStates, signs: Sequence[Array], shaking: Sequence[ViewShaking]) -> list[Array]:
    """For each leading action: gravity with the earthquake in both senses of both views."""
    t, at_rest = states.structure.topology, states.at_rest.stresses
    parts = np.zeros((2, 2, t.size))
    for axis, view in enumerate(t.views):
        parts[axis][:, t.rows[axis]] = signs[axis] * shaking[axis].effects.stresses
        parts[axis][:, t.rows[axis][view.axial]] = shaking[axis].effects.stresses[:, view.axial]
    senses = np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]])
    return [at_rest + senses @ parts[:, lead] for lead in BOTH]


def _hinges_across(structure: SpaceStructure, axis: int) -> Array:
    """In one view: the fixed bases of the other view's moment frames, which draw moment in this one too.

    They hinge in this direction's mechanism. They are among the parts that yield, so their moment is not raised.
    """
    framing = structure.framing
    own, other = (
        view.carried_down(view.moment_heads * 1.0) > 0 for view in (framing.views[axis], framing.views[1 - axis])
    )
    across = (other & hinging_bases(structure.layout.views[1 - axis]))[framing.column_rows[1 - axis]]
    return across[framing.order[axis]["column"]] & ~own


def _in_view(states: BuildingStates, axis: int, planar: Forces, signs: Array) -> Forces:
    """The bending of the seismic situation. A column that only carries gravity is bent to the design drift.

    A base that is meant to hinge is bent no further than that drift, however strong the beams are.
    """
    structure, earthquake = states.structure, states.earthquake
    t, layout, order = structure.topology.views[axis], structure.layout.views[axis], structure.framing.order[axis]
    resting = [states.at_rest, states.unpropped_at_rest] if states.unpropped else [states.at_rest]
    ends, seismic = np.array([t.column_foot, t.column_head]), earthquake.shaking[axis].effects
    at_rest = SpaceStates.joined(resting).stresses[:, structure.topology.rows[axis][ends]]
    gravity, graph, none = np.abs(at_rest).max(axis=0), layout.graph, np.zeros(len(t.axial))
    leaning = ~structure.framing.in_frames.max(axis=0)[order["column"]] & ~graph.fixed_bases[graph.stack]
    factors = np.maximum(planar.get("k_M", 1.0), leaning * earthquake.displacement_factors[axis])
    at_bases = np.where(hinging_bases(layout), np.minimum(factors, earthquake.displacement_factors[axis]), factors)
    at_ends = np.array([np.where(_hinges_across(structure, axis), 1.0, at_bases), factors])
    sways = at_ends * (signs * seismic.stresses)[:, ends]
    worse = (gravity + np.abs(sways)).argmax(axis=1), np.arange(len(none))  # [lead, column]: the end
    m_g, m_e = gravity[worse], np.take_along_axis(seismic.stresses[:, ends], worse[0][:, None], axis=1)[:, 0]
    psi = [end_ratio(*np.concatenate([at_rest + sway, at_rest - sway]).transpose(1, 0, 2)) for sway in sways]
    return {
        "M_G": m_g + planar.get("M_apex", 0.0), "M_E": m_e, "V_G": planar["V_G"], "V_E": seismic.column_shear,
        "psi": np.array(psi), "k_M": at_ends[worse], "k_V": factors,
        "M_base": gravity[0] + seismic.stresses[:, t.column_foot],
        "M_roof": planar.get("M_roof", none), "M_head": planar.get("M_head", none),
        "hinges": hinging_bases(layout) | _hinges_across(structure, axis),
        "hinge_class": np.full(len(none), yielding_class(layout)),
        "sway": ~graph.braced_storeys[graph.storey["column"]],
    }  # fmt: skip


def _axial(states: BuildingStates, axis: int, planar: Forces) -> Forces:
    """What one view's frames put in the columns. In a dissipative building the two views' act together in full."""
    structure, name = states.structure, AXES[axis]
    view, rows = structure.views[axis], structure.framing.column_rows[axis]
    seismic, mechanism = states.earthquake.shaking[axis].effects.stresses[:, view.topology.axial], 0 * planar["N_E"]
    if is_dissipative(view.layout):
        shared = structure.framing.in_frames.min(axis=0)[structure.framing.order[axis]["column"]]
        hinged = view.layout.settings.confidence_factor * dissipation_of(view.frame).column_sway.max(axis=0)
        seismic, mechanism = np.array([planar["N_E"]] * 2), np.maximum(planar.get("N_braces", 0.0), shared * hinged)
    return {f"N_E_{name}": seismic[:, rows], f"k_cd_{name}": planar["k_cd"][rows], f"N_mec_{name}": mechanism[rows]}


def capacity_axial(forces: Forces, axis: int) -> Array:
    """The most compression that the frames along one axis add."""
    name = AXES[axis]
    return np.maximum(forces[f"k_cd_{name}"] * forces[f"N_E_{name}"].max(axis=0), forces[f"N_mec_{name}"])


def column_forces(states: BuildingStates, demands: Sequence[Demands], signs: Sequence[Array]) -> Forces:
    structure, planar = states.structure, [each.forces["column"] for each in demands]
    forces = about_own_axes(structure.framing, [_in_view(states, axis, planar[axis], signs[axis]) for axis in BOTH])
    forces["N_G"] = np.maximum(planar[0]["N_G"], planar[1]["N_G"][structure.framing.column_rows[1]])
    forces["M_foot"] = np.hypot(forces.pop("M_base_y"), forces.pop("M_base_z"))
    for axis in BOTH:
        forces |= _axial(states, axis, planar[axis])
    for situation, some in ((GRAVITY, states.gravity), (WIND, states.wind), (UNPROPPED, states.unpropped)):
        if some:
            forces |= _by_lead(structure, [some.stresses[some.axes == axis] for axis in BOTH], situation.suffix)
    if damage := states.earthquake.damage_shaking:
        forces |= _by_lead(structure, _swayed(states, signs, damage), DAMAGE.suffix)
    return forces
