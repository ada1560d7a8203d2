"""The largest forces in each member over a set of load cases. A member's largest forces are taken to act together."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...analysis.structure import Structure
from ...model.formula import Array
from ...model.frame import Kind
from ..actions.combinations import States
from ..actions.effects import Effects, member_effects
from .tables import Forces


class Cases(NamedTuple):
    """Load cases, along the first axis of every array."""

    effects: Effects
    beam_loads: Array  # [case, beam], kN/m

    @classmethod
    def of(cls, structure: Structure, states: States) -> Cases:
        return cls(member_effects(structure.layout, states.stresses), states.loads.beams)


def end_ratio(foot: Array, head: Array) -> Array:
    """psi of each column: with the largest moment of all cases (first axis), it gives their largest Cm M."""
    larger = np.maximum(np.abs(foot), np.abs(head))
    equivalent = 0.6 * larger + 0.4 * foot * head / np.maximum(larger, 1e-9)
    return np.clip((equivalent.max(axis=0) / np.maximum(larger.max(axis=0), 1e-6) - 0.6) / 0.4, -1.0, 1.0)


def cut_moments(structure: Structure, stresses: Array, beam_loads: Array) -> Array:
    """`[left or right, ..., beam]`: the moments at the end hinges, which a cut or a haunch moves into the span."""
    model, t = structure.beam_model, structure.topology
    if not model.offsets.any():
        return np.array([stresses[..., t.beam_left], stresses[..., t.beam_right]])
    places = model.offsets[0], model.beams.length - model.offsets[1]
    return np.array([model.moments_at(stresses, beam_loads, x) for x in places])


def beam_envelope(structure: Structure, cases: Cases) -> Forces:
    model, stresses, count = structure.beam_model, cases.effects.stresses, len(structure.beams)
    s, halved = model.segments, structure.topology.apex_beams
    left, right = stresses[:, s.left], stresses[:, s.right]
    load = cases.beam_loads[:, s.beam]
    shear = np.abs(right - left) / model.length + load * model.length / 2
    nodes = np.array([np.maximum(np.abs(left), np.abs(right)), shear, -np.minimum(left, right)]).max(
        axis=1, initial=0.0
    )
    nodes[:, halved] = np.maximum(nodes[:, halved], nodes[:, count:])
    sagging = model.largest_sagging(stresses, cases.beam_loads).max(axis=0)
    forces = {
        "M": np.maximum(nodes[0, :count], sagging),
        "M_sag": np.maximum(sagging, 0.0),
        "M_hog": nodes[2, :count],
        "V": nodes[1, :count],
        "N": np.abs(cases.effects.beam_halves).max(axis=0).reshape(-1, 2).max(axis=1),
    }
    if model.beams.cut.any():
        at_cuts = np.abs(cut_moments(structure, stresses, cases.beam_loads)).max(axis=1)
        forces["M_cut"] = (at_cuts * model.beams.ends.cut).max(axis=0)
    if np.isfinite(model.beams.ends.moment).any():
        t = structure.topology
        forces["M_left"], forces["M_right"] = np.abs(stresses[:, [t.beam_left, t.beam_right]]).max(axis=0)
    return forces


def envelopes(structure: Structure, cases: Cases) -> dict[Kind, Forces]:
    t, stresses = structure.topology, cases.effects.stresses
    largest, diagonals = np.abs(stresses).max(axis=0), stresses[:, np.array([t.rising, t.falling])]
    columns = {
        "N": largest[t.axial], "M": np.maximum(largest[t.column_foot], largest[t.column_head]),
        "V": np.abs(cases.effects.column_shear).max(axis=0), "M_foot": largest[t.column_foot],
        "psi": end_ratio(stresses[:, t.column_foot], stresses[:, t.column_head]),
    }  # fmt: skip
    braces = {"N": diagonals.max(axis=(0, 1), initial=0.0), "N_c": 0.0 - diagonals.min(axis=(0, 1), initial=0.0)}
    return {"beam": beam_envelope(structure, cases), "column": columns, "brace": braces}
