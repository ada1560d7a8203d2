"""How near each column comes to hinging on the way to the design sway, and how that changes with the sections.

One pushover, with the columns held elastic, gives each column end's worst utilisation. The effect of a small change
of sections then needs no further pushover. Hold the sways u and the plastic deformations p as they were at the end.
The changed frame has other stresses there, by r. Restore equilibrium, with the same hinges flowing:

    ds = r + influence du - relaxation N dm        the stresses; N holds the normals of the flowing planes
    D' ds = geometric du + forces dalpha           the floors; D holds the deformations for unit sways
    N' ds = the change in those planes' strength   du at the roof = 0
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..analysis.complementarity import Unstable
from ..analysis.engine import Engine
from ..analysis.hinges import weak_joints, yield_planes
from ..analysis.pushover import gravity_state, walk_to
from ..analysis.structure import Structure
from ..assessment.evaluation import Evaluation
from ..elements.beam import beam_model
from ..model.formula import Array
from ..model.frame import KINDS, Frame
from ..structure.graph import NONE
from ..tpmc.dissipation import dissipation_of
from ..tpmc.verification import column_utilisation

_HARDENING = 1e-4  # a trace, for a joint where every member yields


def _strengths(structure: Structure) -> Array:
    """Of every beam, then every column, then every brace."""
    columns = structure.columns.plastic_moment.copy()
    columns[structure.graph.bases] *= structure.frame.dog_bones or 1.0
    return np.concatenate([structure.beams.plastic_moment, columns, structure.braces.squash_load])


class Sway:
    """One direction. `moment` and `axial` (`[foot or head, column]`) are the forces at which each end fared worst."""

    def __init__(self, loaded: Engine, forces: Array, direction: int) -> None:
        self.engine, self.forces, self.structure = loaded.copy(), direction * forces, loaded.structure
        engine, layout, t = self.engine, loaded.structure.layout, loaded.structure.topology
        states = [engine.stresses]
        try:
            for _ in walk_to(engine, self.forces, engine.sways[-1] + direction * layout.design_sway):
                states.append(engine.stresses)
        except Unstable:
            pass
        self.reached = max(direction * float(engine.sways[-1] - loaded.sways[-1]) / layout.design_sway, 1e-3)
        self._ends = np.array([t.column_foot, t.column_head])
        path = np.array(states)
        moments, axial = path[:, self._ends], path[:, None, t.axial]
        worst = column_utilisation(self.structure.columns, moments, axial).argmax(axis=0)
        self._above_base = ~np.isin(self._ends, t.column_foot[layout.graph.bases])  # the bases may hinge
        self.moment, self.axial = path[worst, self._ends] * self._above_base, path[worst, t.axial]

    def reach(self, alpha: float = 0.0) -> float:
        """The strength that P-Delta takes at the design sway, over the strength that there is."""
        layout = self.structure.layout
        taken = float(layout.floor_weights @ layout.levels / (np.abs(self.forces) @ layout.levels))
        taken *= layout.plastic_rotation
        if self.reached < 1 - 1e-9:
            return float(taken / max(taken * self.reached + alpha, 1e-9))
        return float(taken / (taken + self.engine.alpha + alpha))

    def _at_rest(self, structure: Structure) -> Array:
        engine = self.engine
        gravity = structure.held_gravity(structure.layout.loads.seismic)[0]
        return gravity + structure.influence @ engine.sways - structure.relaxation(engine.plastic)

    @cached_property
    def _in_joints(self) -> Array:
        """Which of the flowing planes are of a weak joint, whose strength follows no section."""
        planes, joints = self.engine.planes, weak_joints(self.structure.frame)
        return np.array([planes.sites[site] in joints for site in planes.site[self.engine.flowing]], dtype=bool)

    @cached_property
    def _tangent(self) -> tuple[Array, Array, Array, Array]:
        """The flowing planes' normals and members; the stresses for unit du and dm; the equations' inverse."""
        s, planes, flowing = self.structure, self.engine.planes, self.engine.flowing
        layout, count, floors = s.layout, np.arange(len(flowing)), s.layout.storeys
        normals = np.zeros((s.topology.size, len(flowing)))
        normals[planes.a[flowing], count] = planes.weight_a[flowing]
        normals[planes.b[flowing], count] += planes.weight_b[flowing]
        starts = dict(zip(KINDS, np.cumsum([0, len(s.beams), len(s.columns)]), strict=True))
        members = [planes.sites[site].member for site in planes.site[flowing]]
        owners = np.array([starts[member.kind] + layout.index(member) for member in members], dtype=int)
        stresses = np.hstack([s.influence, -s.relaxation(normals) if len(flowing) else normals])
        matrix = np.hstack([s.topology.sway_deformations, normals]).T @ stresses
        matrix[:floors, :floors] -= s.geometric
        matrix[floors + count, floors + count] *= 1 + _HARDENING
        matrix[floors + count, floors + count] -= _HARDENING
        matrix[:, floors - 1] = np.append(-self.forces, 0.0 * count)  # dalpha takes the place of the roof's du
        stresses[:, floors - 1] = 0.0
        return normals, owners, stresses, np.linalg.inv(matrix)

    def changed(self, structure: Structure) -> tuple[Array, Array, float]:
        """`moment`, `axial` and `reach` for a slightly different frame."""
        engine, t = self.engine, structure.topology
        normals, owners, stresses, inverse = self._tangent
        change = self._at_rest(structure) - engine.stresses
        stronger = (_strengths(structure) / _strengths(self.structure) - 1)[owners] * engine.strength[engine.flowing]
        stronger[self._in_joints] = 0.0
        unknowns = inverse @ np.append(-change @ t.sway_deformations, stronger - change @ normals)
        change += stresses @ unknowns
        moment, axial = self.moment + change[self._ends] * self._above_base, self.axial + change[t.axial]
        return moment, axial, self.reach(unknowns[structure.layout.storeys - 1])


def roof_forces(frame: Frame) -> tuple[Array, Array]:
    """`[direction, column]`: the moment and the axial force at the head of the top columns, in the global mechanism.

    The roof beams may still be elastic at the design sway, so the pushover does not tell whether these columns can
    turn their hinges. The limit analysis does, but slowly. Beams where diagonals meet are left to it.
    """
    layout, model, work = frame.layout, beam_model(frame), dissipation_of(frame)
    graph, ends, load, spans = layout.graph, work.of_beams, layout.loads.seismic.beams, layout.lengths("beam")
    offset, shear = model.offsets[::-1], ends / spans + load * spans / 2
    leeward = model.beams.end_moments[::-1] + shear * offset - load * offset**2 / 2
    joints = np.array(
        [graph.at_heads(ends[0] - leeward[0], leeward[0]), graph.at_heads(leeward[1], ends[1] - leeward[1])]
    )
    known = (graph.above == NONE) & (graph.at_heads(graph.apex_beams, graph.apex_beams) == 0)
    return joints * known, (work.column_gravity + work.column_sway) * known


def sways(evaluation: Evaluation) -> list[Sway]:
    loaded = gravity_state(evaluation.structure, yield_planes(evaluation.frame, elastic_columns=True))
    return [Sway(loaded, evaluation.action.forces, direction) for direction in evaluation.distinct_directions]
