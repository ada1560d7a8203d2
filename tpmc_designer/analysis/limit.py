"""Exact limit analysis, as a linear programme: the static solution is the moment field, its dual the mechanism.

It finds the largest base shear for which some stresses balance the loads within every yield plane. `span_hinges` adds
the curved part of each beam's limit, and is refined until the static and the kinematic bound meet.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ..elements.beam import beam_model
from ..elements.brace import brace_forces_at_design_sway
from ..elements.members import members_of
from ..elements.sites import SPANS, Site
from ..elements.topology import topology_of
from ..errors import GravityError, Problem, SolverError
from ..model.formula import Array
from ..model.frame import Frame, Layout, Member, from_top
from ..structure.names import SHEETS
from ..text import msg, plural
from .hinges import YieldPlanes, yield_planes
from .linear_programme import Rows, minimise
from .span_hinges import SpanHinges, two_term_rows

_BOUNDS_MEET = 1e-7
SAME_MULTIPLIER = 1e-6
TIE = 1e-7  # where a beam and a column of equal strength meet, the column takes the hinge (Greco et al., 2020)


@dataclass(frozen=True)
class Hinge:
    """`rotation` (or a diagonal's elongation) is per metre of roof sway, with the sign of the moment (or tension)."""

    site: Site
    position: float  # along the member, 0 to 1
    rotation: float
    moment: float  # kNm, or kN in a diagonal


@dataclass(frozen=True, eq=False)
class Collapse:
    """The exact first-order collapse in one direction. Mechanism components are per metre of roof sway."""

    direction: int
    alpha0: float  # static bound
    upper_bound: float  # kinematic bound
    gamma: float  # slope of the equilibrium curve, per metre
    hinges: tuple[Hinge, ...]
    storey_rotations: Array  # floor components: drift ratio of each storey, in the direction of sway
    joint_rotations: Array  # node components, [level from the base, line], in the sense of the sway's rotation
    beam_moments: Array  # [left or right, storey, bay]
    column_moments: Array  # [foot or head, storey, line]
    column_axial: Array  # [storey, line], compression positive
    brace_forces: Array  # [rising or falling, storey, bay], tension positive
    crushed: tuple[Member, ...]  # columns that yield under axial force alone
    global_alpha0: float  # with elastic columns above the bases

    @property
    def is_global(self) -> bool:
        return self.alpha0 >= self.global_alpha0 * (1 - SAME_MULTIPLIER)

    @property
    def span_hinges(self) -> tuple[Hinge, ...]:
        """The beam components."""
        return tuple(hinge for hinge in self.hinges if hinge.site.end in SPANS)

    @property
    def swaying(self) -> Array:
        """Which storeys take a real part. Others can follow a little, as hinged columns below them shorten."""
        return self.storey_rotations > 0.25 * self.storey_rotations.max()

    @property
    def description(self) -> str:
        if self.is_global:
            return msg("global")
        if self.crushed:
            return msg("axial yield of the {column}", column=self.crushed[0])
        return mechanism_named(self.swaying, self.hinges)


def mechanism_named(swaying: Array, hinges: tuple[Hinge, ...]) -> str:
    """One that is not global, from which storeys sway in it."""
    storeys = np.nonzero(swaying)[0] + 1
    if len(storeys) == len(swaying):
        if not (count := sum(hinge.site.in_upper_column for hinge in hinges)):
            return msg("all storeys, with columns that yield")
        return plural(
            "all storeys, with {count} column hinge above the base",
            "all storeys, with {count} column hinges above the base",
            count,
        )
    if len(storeys) == 1:
        return msg("soft storey {storey}", storey=storeys[0])
    return msg("partial, storeys {first} to {last}", first=storeys[0], last=storeys[-1])


def slope(layout: Layout, forces: Array, drifts: Array) -> float:
    """gamma of any mechanism, from its storey drift ratios at unit roof sway."""
    return float(layout.p_delta_loads @ (layout.heights * drifts**2) / (from_top(forces) @ (layout.heights * drifts)))


def gravity_error() -> GravityError:
    found = msg("The frame cannot carry its gravity load: its plastic resistance is too low before any earthquake.")
    return GravityError(Problem(found, msg("Choose larger sections, or check the loads."), SHEETS["column"]))


def _least_column_moments(frame: Frame, within: Rows, balance: Rows, found: Array) -> Array:
    """Columns that do not hinge leave the moment field open. Of the safe fields, take the one that bends them least."""
    t = topology_of(frame.layout)
    ends, width = np.concatenate([t.column_foot, t.column_head]), len(found)
    picked, each = sparse.eye_array(width, format="csr")[ends], sparse.eye_array(len(ends))
    rows = sparse.block_array([[within[0], None], [picked, -each], [-picked, -each]])
    equalities = sparse.hstack([balance[0], sparse.csr_array((len(balance[1]), len(ends)))])
    cost = np.append(np.zeros(width), np.tile(1 / members_of(frame, "column").plastic_moment, 2))
    lowest = np.concatenate([np.full(width - 1, -np.inf), [found[-1] * (1 - 1e-9)], np.zeros(len(ends))])
    least = minimise(cost, (rows, np.append(within[1], np.zeros(2 * len(ends)))), (equalities, balance[1]), lowest)
    return (least.x if least.status == "optimal" else found)[: width - 1]


def solve_collapse(frame: Frame, planes: YieldPlanes, forces: Array, direction: int) -> Collapse:
    """The collapse within `planes`, which have no span stations. Its `global_alpha0` is its own."""
    layout, t, spans = frame.layout, topology_of(frame.layout), SpanHinges(beam_model(frame))
    total = forces.sum()  # the unknown is the base shear, so that the scale of the forces does not matter
    lateral = sparse.csr_array(t.lateral_forces(-direction * forces / total)[:, None])
    equilibrium, gravity = sparse.hstack([t.equilibrium, lateral]), t.gravity_forces(layout.loads.seismic)
    resistance = planes.resistance - planes.gravity
    resistance[np.array([site.in_upper_column for site in planes.sites])[planes.site]] *= 1 - TIE
    fixed = two_term_rows(planes.a, planes.b, planes.weight_a, planes.weight_b, t.size + 1)
    cost = np.append(np.zeros(t.size), -1.0)
    outside_beams = planes.segment < 0

    for _ in range(60):
        chords, limits = spans.chords()
        rows, limits = sparse.vstack([fixed, chords]), np.concatenate([resistance, limits])
        solution = minimise(cost, (rows, limits), (equilibrium, gravity))
        if solution.status == "infeasible":
            raise gravity_error()
        if solution.status != "optimal":
            raise SolverError(
                msg("The limit analysis did not finish ({status}). Please report this frame.", status=solution.status)
            )
        stresses, shear = solution.x[:-1] * t.live, solution.x[-1]
        prices, motion = -solution.limit_prices, solution.balance_prices
        multipliers, deformations = prices[: len(planes)], t.compatibility @ motion
        bent = spans.deformations(planes, multipliers, prices[len(planes) :])
        beam_hinges = spans.cheapest(bent)
        beam_work = beam_hinges.work
        work = beam_work.sum() + (multipliers * resistance)[outside_beams].sum() - gravity @ motion
        upper = work / (direction * forces @ motion[: layout.storeys] / total)
        if abs(upper - shear) <= _BOUNDS_MEET * max(abs(shear), 1.0):
            break
        spans.refine(beam_hinges, beam_work - (bent * spans.end_moments(stresses)).sum(axis=0))
    else:
        raise SolverError(msg("The two bounds of the limit analysis did not meet. Please report this frame."))
    if shear <= 0:
        raise gravity_error()
    if not layout.graph.ends["beam"].fixed.all() or len(t.rising):
        stresses = _least_column_moments(frame, (rows, limits), (equilibrium, gravity), solution.x) * t.live

    sways = direction * motion[: layout.storeys]
    roof = sways.max()
    hinges = [Hinge(planes.sites[site], *rest) for site, *rest in spans.by_site(beam_hinges)]
    hinges += _other_hinges(planes, multipliers * outside_beams, stresses)
    drifts = t.drift @ sways / layout.heights / roof
    smallest = 1e-6 * roof * drifts.max()
    squashed = np.abs(stresses[t.axial]) >= members_of(frame, "column").squash_load * (1 - 1e-5)
    crushed = squashed & (np.abs(deformations[t.axial]) > smallest)
    turns = -direction * np.append(motion, 0.0)[t.turn] / roof
    at_bases = np.append(turns[layout.graph.bases], np.zeros(len(t.heads) - layout.graph.bases.stop))
    return Collapse(
        direction,
        float(shear / total),
        float(upper / total),
        slope(layout, forces, drifts),
        tuple(
            Hinge(h.site, h.position, float(h.rotation / roof), h.moment) for h in hinges if abs(h.rotation) > smallest
        ),
        drifts,
        np.vstack([layout.grid("column", at_bases)[0], layout.grid("column", turns[t.heads])]),
        layout.grid("beam", stresses[[t.beam_left, t.beam_right]]),
        layout.grid("column", stresses[[t.column_foot, t.column_head]]),
        layout.grid("column", stresses[t.axial]),
        layout.grid("brace", stresses[np.array([t.rising, t.falling])]),
        tuple(member for member, yields in zip(layout.members("column"), crushed, strict=True) if yields),
        float(shear / total),
    )


def _other_hinges(planes: YieldPlanes, multipliers: Array, stresses: Array) -> list[Hinge]:
    flowing = np.nonzero(multipliers > 0)[0]
    rotations = np.bincount(planes.site, planes.sign * multipliers)
    one_plane_each = {int(planes.site[plane]): plane for plane in flowing}
    return [
        Hinge(planes.sites[site], float(planes.position[plane]), rotations[site], float(stresses[planes.a[plane]]))
        for site, plane in sorted(one_plane_each.items())
    ]


def _planes(frame: Frame, elastic_columns: bool, buckled: bool = True) -> YieldPlanes:
    """A `buckled` diagonal counts with what it still carries at the design sway, and another with its buckling load."""
    planes = yield_planes(frame, elastic_columns=elastic_columns, spans=False)
    if planes.law is not None and buckled:
        planes.resistance[planes.buckling] = brace_forces_at_design_sway(frame.layout, planes.law)[
            planes.buckling_brace
        ]
    return planes


def collapse(frame: Frame, forces: Array, direction: int) -> Collapse:
    """Where the global mechanism ties with another, the global one is reported.

    A frame that needs its V braces to carry gravity has no strength once they have buckled: it fails as they buckle.
    """
    try:
        return _collapse(frame, forces, direction, buckled=True)
    except GravityError:
        if not frame.layout.graph.apex_beams.any():
            raise
        return _collapse(frame, forces, direction, buckled=False)


def _collapse(frame: Frame, forces: Array, direction: int, buckled: bool) -> Collapse:
    exact = solve_collapse(frame, _planes(frame, False, buckled), forces, direction)
    if not exact.crushed and not any(hinge.site.in_upper_column for hinge in exact.hinges):
        return exact
    lifted = solve_collapse(frame, _planes(frame, True, buckled), forces, direction)
    exact = replace(exact, global_alpha0=lifted.alpha0)
    if not exact.is_global:
        return exact
    mechanism = ("gamma", "hinges", "storey_rotations", "joint_rotations", "crushed")
    return replace(exact, **{name: getattr(lifted, name) for name in mechanism})
