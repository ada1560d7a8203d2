"""Limits that the hinge model does not feel, watched along a pushover: column buckling, and first fibre yield."""

from __future__ import annotations

import numpy as np

from ..model.formula import Array
from ..model.frame import Member
from .structure import Structure


class Thresholds:
    """The roof sway at which each member first passes its limit.

    First fibre yield is the resistance of class 3, so it is watched only in members that can have that class.
    """

    def __init__(self, structure: Structure, stresses: Array) -> None:
        self.structure, layout = structure, structure.layout
        self.columns = np.nonzero(structure.columns.compression_class > 2)[0]
        bending = structure.beams.moment_joints | layout.apex_beams.ravel()
        self.beams = np.nonzero((structure.beams.section_class(0.0, 1.0) > 2) & bending)[0]
        columns, beams = layout.members("column"), layout.members("beam")
        self.members = (*columns, *(columns[i] for i in self.columns), *(beams[i] for i in self.beams))
        self.used = self._utilisation(stresses)
        self.reached = np.where(self.used > 1, 0.0, np.inf)

    def _utilisation(self, stresses: Array) -> Array:
        s, t = self.structure, self.structure.topology
        axial = stresses[t.axial]
        parts = [axial / s.columns.buckling_load]
        if len(self.columns):
            moment = np.maximum(np.abs(stresses[t.column_foot]), np.abs(stresses[t.column_head]))
            parts.append(
                ((np.abs(axial) / s.columns.area + moment / s.columns.elastic_modulus) / s.columns.fd)[self.columns]
            )
        if len(self.beams):
            model, loads = s.beam_model, s.layout.seismic_load
            left, right = model.offsets[0], s.beams.length - model.offsets[1]
            ends = np.abs([model.moments_at(stresses, loads, x) for x in (left, right)]).max(axis=0)
            ends *= np.divide(s.beams.plastic_moment, s.beams.end_moment, out=0 * ends, where=s.beams.moment_joints)
            moment = np.maximum(ends, model.largest_sagging(stresses, loads))
            moment[t.apex_beams] = np.maximum(moment[t.apex_beams], np.abs(stresses[t.beam_middle]))
            parts.append((moment / (s.beams.wel * s.beams.fd))[self.beams])
        return np.concatenate(parts)

    def advance(self, stresses: Array, start: float, end: float) -> None:
        """Note a step from one roof sway to another."""
        used = self._utilisation(stresses)
        passing = (used > 1) & (self.reached == np.inf)
        if passing.any():
            self.reached[passing] = start + (end - start) * (1 - self.used[passing]) / (used - self.used)[passing]
        self.used = used

    def found(self) -> tuple[dict[Member, float], dict[Member, float]]:
        """The columns that buckle, and the members whose extreme fibre yields."""
        count, pairs = len(self.structure.columns), list(zip(self.members, self.reached.tolist(), strict=True))
        return {m: at for m, at in pairs[:count] if at < np.inf}, {m: at for m, at in pairs[count:] if at < np.inf}
