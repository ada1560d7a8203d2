"""Limit analysis of a building, as a linear programme: the static solution is the stresses, its dual the mechanism.

Span hinges lie at the pushover's stations, so the multiplier is exact to `SPAN_TOLERANCE`. Most of the columns' planes
are never near, so each joins the programme only once a solution breaks it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ...analysis.limit import SAME_MULTIPLIER, TIE, Hinge, gravity_error, mechanism_named
from ...analysis.linear_programme import Programme
from ...elements.brace import brace_forces_at_design_sway, brace_law
from ...errors import GravityError, SolverError
from ...model.formula import Array
from ...text import msg
from .hinges import SpacePlanes, seen_along
from .pushover import Case
from .structure import SpaceStructure

_BROKEN = 1 + 1e-7
_NEAR = 0.9  # of its limit: such a plane joins the programme beside those that are broken
_BOUNDS_MEET = 1e-6


@dataclass(frozen=True, eq=False)
class SpaceCollapse:
    """The first-order collapse under the design forces. The mechanism is per metre of the largest floor sway."""

    axis: int
    direction: int
    alpha0: float
    global_alpha0: float  # with elastic columns above the bases
    base_shear: float  # kN
    hinges: tuple[Hinge, ...]  # a column's is in the view along the forces
    motion: Array  # [x, y or twist, floor], at the centres of mass
    storey_rotations: Array  # the drift ratio of each storey, in the sense of the forces
    column_forces: Array  # [N, My or Mz, foot or head, column]
    column_work: Array  # [foot or head, column]: of the hinges above the bases, over the work of the forces

    @property
    def is_global(self) -> bool:
        return self.alpha0 >= self.global_alpha0 * (1 - SAME_MULTIPLIER)

    @property
    def description(self) -> str:
        swaying = self.storey_rotations > 0.25 * self.storey_rotations.max()
        return msg("global") if self.is_global else mechanism_named(swaying, self.hinges)


def _hinges(
    planes: SpacePlanes, multipliers: Array, stresses: Array, structure: SpaceStructure, axis: int
) -> list[Hinge]:
    flowing, found = np.flatnonzero(multipliers > 0), []
    rotations = np.bincount(planes.site, planes.sign * multipliers)
    plastic, ends = planes.flow(flowing, multipliers[flowing]), structure.topology.column_ends(axis).ravel()
    other = structure.topology.column_ends(1 - axis).ravel()
    for site, plane in sorted({int(planes.site[plane]): plane for plane in flowing}.items()):
        rotation, moment = rotations[site], planes.sign[plane] * planes.resistance[plane]
        if (end := planes.column_end[plane]) >= 0:
            rotation = np.copysign(np.hypot(plastic[ends[end]], plastic[other[end]]), plastic[ends[end]])
            moment = stresses[ends[end]]
        found.append(Hinge(planes.sites[site], float(planes.position[plane]), float(rotation), float(moment)))
    return found


def _solve(structure: SpaceStructure, planes: SpacePlanes, counted: Array, forces: Array, case: Case) -> SpaceCollapse:
    """Within the planes that are `counted`. Its `global_alpha0` is its own."""
    t, floors, total = structure.topology, structure.floors, forces.sum()
    lateral = sparse.csr_array(floors.forces(case.axis, -case.side * forces / total)[:, None])
    balance = sparse.block_array([[sparse.csr_array(structure.sway_deformations.T), lateral], [t.equilibrium, None]])
    gravity = np.append(np.zeros(3 * floors.count), t.gravity_forces(structure.layout.loads.seismic))
    live = np.append(t.live, True)
    balance = sparse.csc_array(balance)[:, live]
    matrix = sparse.csr_array(sparse.hstack([planes.matrix[:, t.live], sparse.csr_array((len(planes), 1))]))
    upper, cost = above_the_bases(structure, planes), -np.eye(1, int(live.sum()), int(live.sum()) - 1)[0]
    limits = (planes.resistance - planes.gravity) * (1 - TIE * upper)
    rows, stresses = np.flatnonzero(counted & ~(upper & (planes.weight_b != 0))), np.zeros(t.size)
    programme, waiting = Programme(cost, (matrix[rows], limits[rows]), (balance, gravity)), counted.copy()
    while True:
        solution, waiting[rows] = programme.solve(), False
        if solution.status == "infeasible" or (solution.status == "optimal" and solution.x[-1] <= 0):
            raise gravity_error()
        if solution.status != "optimal":
            raise SolverError(
                msg("The limit analysis did not finish ({status}). Please report this frame.", status=solution.status)
            )
        stresses[t.live], shear = solution.x[:-1], float(solution.x[-1])
        used = np.where(waiting, 1 + (planes.values(stresses) - planes.resistance) / planes.scale, 0.0)
        if used.max() <= _BROKEN:
            break
        near = np.flatnonzero(used > _NEAR)
        programme.add_limits((matrix[near], limits[near]))
        rows = np.append(rows, near)

    multipliers, motion = np.zeros(len(planes)), solution.balance_prices[: 3 * floors.count]
    multipliers[rows] = -solution.limit_prices
    if abs(multipliers @ limits - gravity @ solution.balance_prices - shear) > _BOUNDS_MEET * max(shear, 1.0):
        raise SolverError(msg("The two bounds of the limit analysis did not meet. Please report this frame."))
    roof = float(np.abs(motion[floors.along(case.axis)]).max())
    drifts = case.side * floors.centre_drifts[case.axis] @ motion / structure.layout.heights / roof
    hinges = _hinges(planes, multipliers / roof, stresses, structure, case.axis)
    work = np.bincount(planes.column_end[upper], (multipliers * limits)[upper], 2 * len(t.axial)) / shear
    return SpaceCollapse(
        case.axis, case.side, shear / total, shear / total, shear,
        tuple(hinge for hinge in hinges if abs(hinge.rotation) > 1e-6 * drifts.max()), motion.reshape(3, -1) / roof,
        drifts, np.array([[stresses[t.axial]] * 2, *stresses[t.bending]]), work.reshape(2, -1),
    )  # fmt: skip


def above_the_bases(structure: SpaceStructure, planes: SpacePlanes) -> Array:
    """The planes of the columns that a global mechanism may not use."""
    return planes.column_end >= structure.framing.views[0].bases.stop


def _collapse(structure: SpaceStructure, planes: SpacePlanes, forces: Array, case: Case) -> SpaceCollapse:
    exact = _solve(structure, planes, np.ones(len(planes), dtype=bool), forces, case)
    if not exact.column_work.any():
        return exact
    lifted = _solve(structure, planes, ~above_the_bases(structure, planes), forces, case)
    exact = replace(exact, global_alpha0=lifted.alpha0)
    return replace(lifted, alpha0=exact.alpha0) if exact.is_global else exact


def space_collapse(structure: SpaceStructure, planes: SpacePlanes, forces: Array, case: Case) -> SpaceCollapse:
    """A buckled diagonal counts with what it still carries at the design sway.

    A building that needs its V braces to carry gravity has no strength once they have buckled: it fails as they buckle.
    """
    planes = seen_along(planes, structure, case.axis)
    braced = [view for view in structure.views if len(view.braces)]
    left = np.concatenate([[], *(brace_forces_at_design_sway(v.layout, brace_law(v.braces)) for v in braced)])
    resistance = planes.resistance.copy()
    resistance[planes.buckling] = left[planes.buckling_brace]
    try:
        return _collapse(structure, replace(planes, resistance=resistance), forces, case)
    except GravityError:
        if not any(view.graph.apex_beams.any() for view in braced):
            raise
        return _collapse(structure, planes, forces, case)
