"""Limits that the hinge model does not feel, found along a pushover: column buckling, and first fibre yield."""

from __future__ import annotations

import numpy as np

from ..model.formula import Array
from ..model.frame import Member
from .structure import Structure


def crossings(roof: Array, excess: Array) -> Array:
    """The roof sway at which each item of `excess` (`[point, item]`) first passes zero; infinite if it never does.

    `roof` is `[point]`, or `[point, item]`.
    """
    beyond, at = excess > 0, np.full(excess.shape[1], np.inf)
    item = np.flatnonzero(beyond.any(axis=0))
    if not len(item):
        return at
    point = beyond.argmax(axis=0)[item]
    earlier = np.maximum(point - 1, 0)
    before, after = excess[earlier, item].astype(float), excess[point, item].astype(float)
    share = np.divide(before, before - after, out=np.zeros(len(item)), where=point > 0)
    first, last = (roof[earlier], roof[point]) if roof.ndim == 1 else (roof[earlier, item], roof[point, item])
    at[item] = first + share * (last - first)
    return at


def largest_beam_moments(structure: Structure, stresses: Array) -> Array:
    """`[point, beam]`. The moment at a reduced section is scaled up to stand for the full one."""
    beams, t, model = structure.beams, structure.topology, structure.beam_model
    loads = structure.layout.loads.seismic.beams
    left, right = model.offsets[0], beams.length - model.offsets[1]
    scales = np.where(beams.ends.cut, beams.plastic_moment / beams.cut_moment, 1.0)
    ends = (np.abs([model.moments_at(stresses, loads, x) for x in (left, right)]) * scales[:, None]).max(axis=0)
    moment = np.maximum(ends, model.largest_sagging(stresses, loads))
    inner = np.abs(stresses[:, [t.beam_middle, t.past_middle]]).max(axis=1)
    moment[:, t.apex_beams] = np.maximum(moment[:, t.apex_beams], inner)
    return moment


def thresholds(structure: Structure, roof: Array, stresses: Array) -> tuple[dict[Member, float], dict[Member, float]]:
    """The roof sways at which columns buckle, and at which members' extreme fibres yield.

    First fibre yield is the resistance of class 3, so it is looked for only in members that can have that class.
    """
    layout, t, columns, beams = structure.layout, structure.topology, structure.columns, structure.beams
    axial = stresses[:, t.axial]

    def found(members: tuple[Member, ...], used: Array, watched: Array | bool = True) -> dict[Member, float]:
        at = crossings(roof, used - 1)
        return {members[index]: float(at[index]) for index in np.flatnonzero((at < np.inf) & watched)}

    fibres: dict[Member, float] = {}
    if (slender := columns.compression_class > 2).any():
        moment = np.maximum(np.abs(stresses[:, t.column_foot]), np.abs(stresses[:, t.column_head]))
        stress = np.abs(axial) / columns.area + moment / columns.elastic_modulus
        fibres |= found(layout.members("column"), stress / columns.fd, slender)
    if (slender := (beams.section_class(0.0, 1.0) > 2) & (beams.moment_joints | layout.graph.apex_beams)).any():
        used = largest_beam_moments(structure, stresses) / (beams.wel * beams.fd)
        fibres |= found(layout.members("beam"), used, slender)
    return found(layout.members("column"), axial / columns.buckling_load), fibres
