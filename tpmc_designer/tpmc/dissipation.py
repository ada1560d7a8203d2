"""What the beams and braces do in the global mechanism: their work, and their forces on the columns (step c).

Each dissipative part adds its own (Montuori et al., 2015, below Eq. 12; for braces, Montuori et al., 2022). Work is
for a unit rotation of the columns. A pinned joint adds none.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ..analysis.beams import BeamModel, beam_model
from ..analysis.brace_law import BraceLaw, brace_forces_at_design_sway, brace_law
from ..analysis.members import Members, members_of
from ..analysis.topology import topology_of
from ..model.formula import Array
from ..model.frame import Frame, Layout, from_top, to_lines
from ..model.loads import Gravity


@dataclass(frozen=True, eq=False)
class Dissipation:
    """Grids are `[storey, bay or line]`. A leading axis of two is sway to the right, then to the left."""

    beam_work: Array  # [direction, ...], net of the work of the beam's load, kNm
    brace_work: Array  # [direction, ...], kNm
    hinge_offset: Array  # distance of the windward hinge from its column, for sway to the right, m
    gravity_axial: Array  # N_q
    sway_axial: Array  # N_f, [direction, ...], compression positive

    @property
    def work(self) -> Array:
        """Of each bay's beam and brace, for sway to the right."""
        return self.beam_work[0] + self.brace_work[0]

    @cached_property
    def axial(self) -> Array:
        """Each column's collapse axial force: the larger magnitude of the two directions."""
        return np.abs(self.gravity_axial + self.sway_axial).max(axis=0)


def gravity_axial(layout: Layout, loads: Gravity) -> Array:
    """Column compression, with the beams simply supported."""
    return from_top(loads.on_joints(layout.spans))


def _beam_work(model: BeamModel) -> tuple[Array, Array]:
    """The work, and the windward hinge's distance x from its column: `[direction, beam]`.

    With the leeward hinge at e from its column, both turn by L / (L - x - e), and the load does the work
    q L (x - e) / 2. Under a heavy load the windward hinge leaves the end for the span (Eq. 2), unless braces hold it.
    """
    beams, windward, leeward = model.beams, model.offsets, model.offsets[::-1]
    span, load, end = beams.length, model.layout.seismic_load.ravel(), beams.end_moment

    def work(moment: Array, x: Array) -> Array:
        return ((moment + end) * span / (span - x - leeward) - load * span * (x - leeward) / 2) * beams.moment_joints

    reach = np.sqrt(2 * (beams.plastic_moment + end) / np.maximum(load, 1e-12))
    x = np.maximum(span - leeward - reach, windward)
    at_end, in_span = work(end, windward), work(beams.plastic_moment, x)
    moves = (in_span < at_end) & ~model.layout.apex_beams.ravel()
    return np.where(moves, in_span, at_end), np.where(moves, x, windward)


def diagonal_forces(layout: Layout, tension: Array, compression: Array) -> Array:
    """`[direction, rising or falling, brace]`, tension positive, from the force in a stretched and a shortened one."""
    return np.array([[tension, -compression], [-compression, tension]]) * layout.diagonals


def brace_joint_loads(layout: Layout, forces: Array) -> tuple[Array, Array]:
    """The downward forces of diagonals (`[case, rising or falling, brace]`) at the joints and at the midspans.

    They are `[case, level, line]` and `[case, level, bay]`, with the base as level 0.
    """
    t, (storey, bay) = topology_of(layout), np.nonzero(layout.braced_bays)
    points = np.zeros((len(forces), layout.storeys + 1, 2 * layout.bays + 1))  # the lines, with the midspans between
    for way, ends in enumerate(t.brace_ends):
        for level, along, sign in ((storey, ends[0], -1), (storey + 1, ends[1], 1)):
            points[:, level, 2 * bay + (2 * along).astype(int)] += sign * forces[:, way] * t.brace_sine
    return points[..., ::2], points[..., 1::2]


def brace_sway_axial(layout: Layout, tension: Array, compression: Array) -> Array:
    """Column compression, `[direction, storey, line]`, from these forces in the stretched and shortened diagonals."""
    joints, midspans = brace_joint_loads(layout, diagonal_forces(layout, tension, compression))
    return np.array([from_top(loads[1:]) for loads in joints + to_lines(midspans, midspans) / 2])


def mechanism_axial(layout: Layout, law: BraceLaw) -> Array:
    """Column forces from yielded diagonals, with their partners just buckled or far past it: `[case, column]`."""
    partners = law.buckling_force, brace_forces_at_design_sway(layout, law)
    return np.array([brace_sway_axial(layout, law.yield_force, force) for force in partners]).reshape(4, -1)


def dissipation(beams: BeamModel, braces: Members) -> Dissipation:
    """A stretched diagonal yields. A shortened one has buckled, and carries what is left to it at the design sway."""
    layout = beams.layout
    work, offset = (values.reshape(2, layout.storeys, -1) for values in _beam_work(beams))
    right, left = work / layout.spans  # the leeward shear, less q L / 2
    sway = np.array([from_top(to_lines(-right, right)), from_top(to_lines(left, -left))])
    brace_work = np.zeros(work.shape)
    if len(braces):
        law = brace_law(braces)
        forces = law.yield_force, brace_forces_at_design_sway(layout, law)
        shear = np.abs(diagonal_forces(layout, *forces)).sum(axis=1) * topology_of(layout).brace_cosine
        brace_work[:, layout.braced_bays] = shear
        sway += brace_sway_axial(layout, *forces)
        span, offsets = beams.beams.length, beams.offsets  # a midspan dips between hinges at unequal offsets
        dip = ((offsets - offsets[::-1]) / 2 * span / (span - offsets.sum(axis=0))).reshape(work.shape)
        work = work - brace_joint_loads(layout, diagonal_forces(layout, *forces))[1][:, 1:] * dip
    return Dissipation(
        work, brace_work * layout.heights[:, None], offset[0], gravity_axial(layout, layout.seismic), sway
    )


@lru_cache(maxsize=8)
def dissipation_of(frame: Frame) -> Dissipation:
    return dissipation(beam_model(frame), members_of(frame, "brace"))
