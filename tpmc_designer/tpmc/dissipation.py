"""What the beams and braces do in the global mechanism: their work, and their forces on the columns (step c).

Each dissipative part adds its own (Montuori et al., 2015, below Eq. 12; for braces, Montuori et al., 2022). Work is
for a unit rotation of the columns. A pinned joint adds none.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ..elements.beam import BeamModel, beam_model
from ..elements.brace import BraceLaw, brace_forces_at_design_sway, mechanism_law
from ..elements.members import Members, members_of
from ..elements.topology import topology_of
from ..model.formula import Array
from ..model.frame import Frame, Layout
from ..structure.loads import Gravity


@dataclass(frozen=True, eq=False)
class Dissipation:
    """Arrays follow the members of a kind. A leading axis of two is sway to the right, then to the left.

    The properties give the same figures as `[storey, bay or line]` grids, as the paper's tables do.
    """

    layout: Layout
    of_beams: Array  # [direction, beam]: work, net of that of the beam's load, kNm
    of_braces: Array  # [direction, brace]: work, kNm
    windward_offsets: Array  # distance of each windward hinge from its column, for sway to the right, m
    column_gravity: Array  # N_q
    column_sway: Array  # N_f, [direction, column], compression positive

    @cached_property
    def column_axial(self) -> Array:
        """Each column's collapse axial force: the larger magnitude of the two directions."""
        return np.abs(self.column_gravity + self.column_sway).max(axis=0)

    @property
    def beam_work(self) -> Array:
        return self.layout.grid("beam", self.of_beams)

    @property
    def brace_work(self) -> Array:
        return self.layout.grid("brace", self.of_braces)

    @property
    def work(self) -> Array:
        """Of each bay's beam and brace, for sway to the right."""
        return self.beam_work[0] + self.brace_work[0]

    @property
    def hinge_offset(self) -> Array:
        return self.layout.grid("beam", self.windward_offsets)

    @property
    def gravity_axial(self) -> Array:
        return self.layout.grid("column", self.column_gravity)

    @property
    def sway_axial(self) -> Array:
        return self.layout.grid("column", self.column_sway)

    @property
    def axial(self) -> Array:
        return self.layout.grid("column", self.column_axial)


def gravity_axial(layout: Layout, loads: Gravity) -> Array:
    """Column compression, with the beams simply supported."""
    return layout.graph.carried_down(loads.on_heads(layout.graph))


def _beam_work(model: BeamModel) -> tuple[Array, Array]:
    """The work, and the windward hinge's distance x from its column: `[direction, beam]`.

    With the leeward hinge at e from its column, both turn by L / (L - x - e), and the load does the work
    q L (x - e) / 2. Under a heavy load the windward hinge leaves the end for the span (Eq. 2), unless braces hold it.
    """
    beams, windward, leeward = model.beams, model.offsets, model.offsets[::-1]
    span, load, end = beams.length, model.layout.loads.seismic.beams, beams.end_moments[::-1]  # the leeward hinge

    def work(moment: Array, x: Array) -> Array:
        return ((moment + end) * span / (span - x - leeward) - load * span * (x - leeward) / 2) * beams.moment_joints

    reach = np.sqrt(2 * (beams.plastic_moment + end) / np.maximum(load, 1e-12))
    x = np.maximum(span - leeward - reach, windward)
    at_end, in_span = work(beams.end_moments, windward), work(beams.plastic_moment, x)
    moves = (in_span < at_end) & beams.moment_joints & ~model.layout.graph.apex_beams
    return np.where(moves, in_span, at_end), np.where(moves, x, windward)


def diagonal_forces(layout: Layout, tension: Array, compression: Array) -> Array:
    """`[direction, rising or falling, brace]`, tension positive, from the force in a stretched and a shortened one."""
    return np.array([[tension, -compression], [-compression, tension]]) * layout.graph.diagonals


def brace_joint_loads(layout: Layout, forces: Array) -> tuple[Array, Array]:
    """The downward forces of diagonals (`[case, rising or falling, brace]`) on each head and on each midspan.

    Under a link they also turn the beam, which passes that couple to its columns.
    """
    graph, t = layout.graph, topology_of(layout)
    points = np.zeros((len(forces), len(graph.points)))
    for way, (foot, head) in enumerate(graph.diagonal_points):
        points[:, foot] -= forces[:, way] * t.brace_sine
        points[:, head] += forces[:, way] * t.brace_sine
    if graph.links:
        across, down = graph.link_arms[:, graph.linked]
        arm = across * t.brace_sine[graph.linked] - down * t.brace_cosine[graph.linked]
        couple = (forces[:, 0] - forces[:, 1])[:, graph.linked] * arm / graph.lengths["beam"][graph.link_beams]
        for ends, sign in zip(graph.beam_nodes[:, graph.link_beams], (1, -1), strict=True):
            points[:, ends] += sign * couple
    return points[:, t.heads], points[:, len(graph.nodes) : len(graph.nodes) + len(graph.beams)]


def brace_sway_axial(layout: Layout, tension: Array, compression: Array) -> Array:
    """Column compression, `[direction, column]`, from these forces in the stretched and shortened diagonals."""
    heads, midspans = brace_joint_loads(layout, diagonal_forces(layout, tension, compression))
    return layout.graph.carried_down(heads + layout.graph.at_heads(midspans, midspans) / 2)


def mechanism_axial(layout: Layout, law: BraceLaw) -> Array:
    """Column forces from yielded diagonals, with their partners just buckled or far past it: `[case, column]`."""
    partners = law.buckling_force, brace_forces_at_design_sway(layout, law)
    return np.array([brace_sway_axial(layout, law.yield_force, force) for force in partners]).reshape(4, -1)


def dissipation(beams: BeamModel, braces: Members) -> Dissipation:
    """A stretched diagonal yields. A shortened one has buckled, and carries what is left to it at the design sway."""
    layout, graph, span = beams.layout, beams.layout.graph, beams.beams.length
    work, offset = _beam_work(beams)
    work = work * (graph.link_gaps == 0)  # beside a horizontal link, the beam turns with its columns
    right, left = work / span  # the leeward shear, less q L / 2
    sway = graph.carried_down(np.array([graph.at_heads(-right, right), graph.at_heads(left, -left)]))
    brace_work = np.zeros((2, len(braces)))
    if len(braces):
        law = mechanism_law(braces)
        forces = law.yield_force, brace_forces_at_design_sway(layout, law)
        shear = np.abs(diagonal_forces(layout, *forces)).sum(axis=1) * topology_of(layout).brace_cosine
        brace_work = shear * layout.heights[graph.storey["brace"]]
        sway += brace_sway_axial(layout, *forces)
        offsets = beams.offsets  # a midspan dips between hinges at unequal offsets
        dip = (offsets - offsets[::-1]) / 2 * span / (span - offsets.sum(axis=0))
        work = work - brace_joint_loads(layout, diagonal_forces(layout, *forces))[1] * dip
    return Dissipation(layout, work, brace_work, offset[0], gravity_axial(layout, layout.loads.seismic), sway)


@lru_cache(maxsize=8)
def dissipation_of(frame: Frame) -> Dissipation:
    return dissipation(beam_model(frame), members_of(frame, "brace"))
