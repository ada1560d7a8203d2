"""Exact limit analysis, as a linear programme: the static solution is the moment field, its dual the mechanism.

A loaded beam's yield locus in its two end moments is curved, because the span hinge moves. The programme uses a
polygon inscribed in it, so the moment field is safe everywhere. The dual is costed on the true locus, so the
mechanism is a true one. Corners are added where the two differ, until the bounds meet.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ..errors import GravityError, Problem, SolverError
from ..model.formula import Array
from ..model.frame import Frame, Layout, Member, from_top
from .brace_law import brace_forces_at_design_sway
from .hinges import Site, YieldPlanes, span_hinge_range, yield_planes
from .linear_programme import Rows, minimise
from .members import members_of
from .topology import topology_of

_BOUNDS_MEET = 1e-7
_SAME_MULTIPLIER = 1e-6
_TIE = 1e-7  # where a beam and a column of equal strength meet, the column takes the hinge (Greco et al., 2020)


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
    global_alpha0: float  # with every column limit but the bases' lifted

    @property
    def is_global(self) -> bool:
        return self.alpha0 >= self.global_alpha0 * (1 - _SAME_MULTIPLIER)

    @property
    def span_hinges(self) -> tuple[Hinge, ...]:
        """The beam components."""
        return tuple(hinge for hinge in self.hinges if "span" in hinge.site.end)

    @property
    def swaying(self) -> Array:
        """Which storeys take a real part. Others can follow a little, as hinged columns below them shorten."""
        return self.storey_rotations > 0.25 * self.storey_rotations.max()

    @property
    def description(self) -> str:
        storeys = np.nonzero(self.swaying)[0] + 1
        if self.is_global:
            return "global"
        if self.crushed:
            return f"axial yield of the {self.crushed[0]}"
        if len(storeys) == len(self.swaying):
            count = sum(hinge.site.in_upper_column for hinge in self.hinges)
            return f"all storeys, with {count} column hinge{'s' * (count != 1)} above the base"
        return f"soft storey {storeys[0]}" if len(storeys) == 1 else f"partial, storeys {storeys[0]} to {storeys[-1]}"


def slope(layout: Layout, forces: Array, drifts: Array) -> float:
    """gamma of any mechanism, from its storey drift ratios at unit roof sway."""
    return float(layout.p_delta_loads @ (layout.heights * drifts**2) / (from_top(forces) @ (layout.heights * drifts)))


class _Spans:
    """The curved part of each beam's yield locus, traced by the abscissa of the span hinge."""

    def __init__(self, frame: Frame) -> None:
        self.topology, beams = topology_of(frame.layout), members_of(frame, "beam")
        count = len(self.topology.beam_left)
        self.moment, self.length = beams.plastic_moment[:count], beams.length[:count]
        self.load = frame.layout.seismic_load.ravel()[:count]
        self.first, self.last = span_hinge_range(self.moment, self.load, self.length)
        shares = np.array([0, 0.02, 0.25, 0.5, 0.75, 0.98, 1])
        self.corners = [low + shares * (high - low) for low, high in zip(self.first, self.last, strict=True)]

    def chords(self) -> tuple[sparse.csr_array, Array]:
        if not self.corners:
            return sparse.csr_array((0, self.topology.size + 1)), np.zeros(0)
        beam = np.repeat(np.arange(len(self.corners)), [len(corners) - 1 for corners in self.corners])
        low, high = (np.concatenate([c[part] for c in self.corners]) for part in (slice(-1), slice(1, None)))
        x, length = (low + high) / 2, self.length[beam]
        limit = self.moment[beam] - self.load[beam] * (x * (length - x) / 2 + (high - low) ** 2 / 8)
        t = self.topology
        return _rows(t.beam_left[beam], t.beam_right[beam], 1 - x / length, x / length, t.size + 1), limit

    def hinges(self, left: Array, right: Array) -> tuple[Array, Array, Array, Array]:
        """The cheapest hinges that give these end deformations: x, then the left, span and right rotations."""
        total = np.maximum(left, 0) + np.maximum(right, 0)
        at = np.maximum(right, 0) / np.maximum(total, 1e-300)
        at = np.clip(at, self.first / self.length, self.last / self.length)
        by_left, by_right = left / np.maximum(1 - at, 1e-12), right / np.maximum(at, 1e-12)
        span = np.maximum(np.maximum(by_left, by_right), 0) * ((at > 1e-9) & (at < 1 - 1e-9))
        return at * self.length, left - span * (1 - at), span, right - span * at

    def work(self, x: Array, left: Array, span: Array, right: Array) -> Array:
        """Dissipation, less the work of the beam's load."""
        return self.moment * (np.abs(left) + span + np.abs(right)) - span * self.load * x * (self.length - x) / 2


def _rows(a: Array, b: Array, weight_a: Array, weight_b: Array, width: int) -> sparse.csr_array:
    row = np.tile(np.arange(len(a)), 2)
    return sparse.csr_array((np.concatenate([weight_a, weight_b]), (row, np.concatenate([a, b]))), (len(a), width))


def _gravity_error() -> GravityError:
    found = "The frame cannot carry its gravity load: its plastic resistance is too low before any earthquake."
    return GravityError(Problem(found, "Choose larger sections, or check the loads.", "Columns"))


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


def _solve(frame: Frame, planes: YieldPlanes, forces: Array, direction: int) -> Collapse:
    layout, t, spans = frame.layout, topology_of(frame.layout), _Spans(frame)
    total = forces.sum()  # the unknown is the base shear, so that the scale of the forces does not matter
    lateral = sparse.csr_array(t.lateral_forces(-direction * forces / total)[:, None])
    equilibrium, gravity = sparse.hstack([t.equilibrium, lateral]), t.gravity_forces(layout.seismic_load)
    resistance = planes.resistance.copy()
    if planes.law is not None:
        resistance[-2 * len(t.rising) :] = np.tile(brace_forces_at_design_sway(layout, planes.law), 2)
    resistance[np.array([site.in_upper_column for site in planes.sites])[planes.site]] *= 1 - _TIE
    fixed = _rows(planes.a, planes.b, planes.weight_a, planes.weight_b, t.size + 1)
    cost = np.append(np.zeros(t.size), -1.0)
    outside_beams = planes.a >= 2 * len(t.beam_left)

    for _ in range(60):
        chords, limits = spans.chords()
        rows, limits = sparse.vstack([fixed, chords]), np.concatenate([resistance, limits])
        solution = minimise(cost, (rows, limits), (equilibrium, gravity))
        if solution.status == "infeasible":
            raise _gravity_error()
        if solution.status != "optimal":
            raise SolverError(f"The limit analysis did not finish ({solution.status}). Please report this frame.")
        stresses, shear = solution.x[:-1], solution.x[-1]
        multipliers, motion = -solution.limit_prices[: len(planes)], solution.balance_prices
        deformations = t.compatibility @ motion
        left, right = deformations[t.beam_left], deformations[t.beam_right]
        beam_hinges = spans.hinges(left, right)
        beam_work = spans.work(*beam_hinges)
        work = beam_work.sum() + (multipliers * resistance)[outside_beams].sum() - gravity @ motion
        upper = work / (direction * forces @ motion[: layout.storeys] / total)
        if abs(upper - shear) <= _BOUNDS_MEET * max(abs(shear), 1.0):
            break
        gaps = beam_work - left * stresses[t.beam_left] - right * stresses[t.beam_right]
        for beam in np.nonzero(gaps > 0.01 * gaps.max(initial=0))[0]:
            spans.corners[beam] = np.union1d(spans.corners[beam], beam_hinges[0][beam : beam + 1])
    else:
        raise SolverError("The two bounds of the limit analysis did not meet. Please report this frame.")
    if shear <= 0:
        raise _gravity_error()
    if layout.braced:
        stresses = _least_column_moments(frame, (rows, limits), (equilibrium, gravity), solution.x)

    sways = direction * motion[: layout.storeys]
    roof = sways.max()
    hinges = _beam_hinges(layout, spans, *beam_hinges) + _other_hinges(planes, multipliers * outside_beams, stresses)
    drifts = t.drift @ sways / layout.heights / roof
    smallest = 1e-6 * roof * drifts.max()
    squashed = np.abs(stresses[t.axial]) >= members_of(frame, "column").squash_load * (1 - 1e-5)
    crushed = squashed & (np.abs(deformations[t.axial]) > smallest)
    braces = np.zeros((2, layout.storeys, layout.bays))
    braces[:, layout.braced_bays] = stresses[t.rising], stresses[t.falling]
    ends = stresses[[t.beam_left, t.beam_right]] if spans.corners else np.zeros(braces.shape)
    return Collapse(
        direction,
        float(shear / total),
        float(upper / total),
        slope(layout, forces, drifts),
        tuple(
            Hinge(h.site, h.position, float(h.rotation / roof), h.moment) for h in hinges if abs(h.rotation) > smallest
        ),
        drifts,
        -direction * np.append(motion, 0.0)[t.turn] / roof,
        ends.reshape(braces.shape),
        stresses[[t.column_foot, t.column_head]].reshape(2, layout.storeys, -1),
        stresses[t.axial].reshape(layout.storeys, -1),
        braces,
        tuple(member for member, yields in zip(layout.members("column"), crushed, strict=True) if yields),
        float(shear / total),
    )


def _beam_hinges(layout: Layout, spans: _Spans, x: Array, left: Array, span: Array, right: Array) -> list[Hinge]:
    hinges = []
    beams: tuple[Member, ...] = layout.members("beam")[: len(x)]
    for beam, member in enumerate(beams):
        at = float(x[beam] / spans.length[beam])
        middle = "left span" if at <= 0.5 else "right span"
        for end, position, rotation in (
            ("left", 0.0, left[beam]),
            (middle, at, span[beam]),
            ("right", 1.0, right[beam]),
        ):
            hinges.append(Hinge(Site(member, end), position, rotation, float(np.sign(rotation) * spans.moment[beam])))
    return hinges


def _other_hinges(planes: YieldPlanes, multipliers: Array, stresses: Array) -> list[Hinge]:
    flowing = np.nonzero(multipliers > 0)[0]
    rotations = np.bincount(planes.site, planes.sign * multipliers)
    one_plane_each = {int(planes.site[plane]): plane for plane in flowing}
    return [
        Hinge(planes.sites[site], float(planes.position[plane]), rotations[site], float(stresses[planes.a[plane]]))
        for site, plane in sorted(one_plane_each.items())
    ]


def collapse(frame: Frame, forces: Array, direction: int) -> Collapse:
    """Where the global mechanism ties with another, the global one is reported."""
    exact = _solve(frame, yield_planes(frame, spans=False), forces, direction)
    if not exact.crushed and not any(hinge.site.in_upper_column for hinge in exact.hinges):
        return exact
    lifted = _solve(frame, yield_planes(frame, elastic_columns=True, spans=False), forces, direction)
    exact = replace(exact, global_alpha0=lifted.alpha0)
    if not exact.is_global:
        return exact
    mechanism = ("gamma", "hinges", "storey_rotations", "joint_rotations", "crushed")
    return replace(exact, **{name: getattr(lifted, name) for name in mechanism})
