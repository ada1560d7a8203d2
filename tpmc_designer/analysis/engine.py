"""The hinge engine: follows a frame from one event to the next, exactly, with no step size and no iteration.

An event is a plane reaching yield, or a buckled brace reaching a corner of its law. Between events all is linear.

    u  [floor]   sways                     s  [stress]  stresses, in the order of `topology`
    p  [stress]  plastic deformations      m  [plane]   plastic multipliers: p = N m, with N the planes' normals

    s     = s_gravity + influence u - relaxation p             (`structure`)
    slack = resistance + modulus m - N' (s - hardening p) - gravity  >=  0

A `Phase` gives the rates of u and s with no flow. Flow releases the floor forces influence' p, which add
`flexibility` times themselves to u. The rates of m then solve a complementarity problem: each is at least zero, and
is zero wherever the slack grows. `ActiveSet` solves it one plane at a time, and the step runs to the next event.
"""

from __future__ import annotations

import copy
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic, Self, TypeVar

import numpy as np

from ..errors import GravityError, Problem, SolverError
from ..model.formula import Array
from ..structure.names import SHEETS
from ..text import msg
from .complementarity import ActiveSet, Unstable, appended
from .condensed import Condensed
from .hinges import YieldPlanes

# A trace of hardening, as a share of the member's stiffness. It settles how rotation is shared when every member
# end at a joint yields, or when two mechanisms tie, and raises no moment by more than a few millionths.
TRACE = 1e-8
_AT_YIELD = 1e-9
_SETTLED = 1e-4  # a snap is over when every brace is this close to its law
_MOST_DROPS = 10_000  # in one snap
NO_WAY_ON = msg("The hinge-by-hinge analysis found no way on. Please report this frame.")


@dataclass(frozen=True, eq=False)
class Phase:
    """A loading path, per unit of its parameter, as it would be with no plastic flow."""

    sway: Array
    alpha: float
    flexibility: Array  # sways from the floor forces that plastic flow releases
    alpha_relief: Array  # fall of the load multiplier, from the same forces
    stress: Array | float = 0.0  # beyond what the sways give
    resistance: Array | float = 0.0  # rate of each plane's resistance


def _least(values: Array) -> float:
    return values.item(values.argmin()) if len(values) else np.inf


Model = TypeVar("Model", bound=Condensed)


class Engine(Generic[Model]):
    """The state of a structure, and the means to move it. It starts unloaded."""

    control = -1  # the sway that is the roof's

    def __init__(self, structure: Model, planes: YieldPlanes) -> None:
        self.structure, self.planes = structure, planes
        size, floors = structure.sway_deformations.shape
        self.sways, self.alpha = np.zeros(floors), 0.0
        self.lean_forces = np.zeros(floors)  # they stand for the sway imperfection
        self.stresses, self.plastic = np.zeros(size), np.zeros(size)
        self.multipliers = np.zeros(len(planes))
        self.slack = planes.resistance.copy()
        self.flowing = np.zeros(0, dtype=int)  # the planes that flowed in the last step
        own = structure.member_stiffness.diagonal()
        self._trace = TRACE * np.maximum(own[planes.a], own[planes.b])
        self._modulus, self._hardens = self._trace.copy(), bool(planes.hardening.any())
        self._corner = np.full(len(planes), np.inf)  # the multiplier at which a plane's modulus next changes
        self._strength = planes.resistance.copy()  # present resistance; falls as a brace buckles
        self._laws: dict[int, tuple[Array, Array]] = {}
        if planes.law is not None:
            bowing = planes.law.shortenings - planes.law.forces / planes.law.stiffness[:, None]
            for plane, brace in zip(planes.buckling.tolist(), planes.buckling_brace, strict=True):
                if not planes.goes_slack[plane]:
                    self._laws[plane] = bowing[brace], planes.law.forces[brace]
                    self._enter_branch(plane)

    def copy(self) -> Self:
        twin = copy.copy(self)
        vars(twin).update({name: value.copy() for name, value in vars(self).items() if isinstance(value, np.ndarray)})
        return twin

    @property
    def roof(self) -> float:
        return self.sways.item(self.control)

    @property
    def deformations(self) -> Array:
        """The plastic rotation, or a brace's inelastic elongation, at each site."""
        moved = (self.multipliers != 0.0).nonzero()[0]
        amounts = self.planes.sign[moved] * self.multipliers[moved]
        return np.bincount(self.planes.site[moved], amounts, len(self.planes.sites))

    @property
    def deepest_buckle(self) -> float:
        """The largest inelastic shortening of a diagonal, over its shortening at buckling."""
        p = self.planes
        if p.law is None:
            return 0.0
        return float(((self.multipliers * ~p.goes_slack)[p.buckling] / p.law.shortenings[p.buckling_brace, 0]).max())

    @property
    def strength(self) -> Array:
        """Each plane's present resistance, which falls as a diagonal buckles."""
        return self._strength

    def _enter_branch(self, plane: int) -> None:
        """Aim a buckled brace at the next corner of its law."""
        bowing, forces = self._laws[plane]
        following = int(np.searchsorted(bowing, self.multipliers[plane] * (1 + 1e-9) + 1e-12, "right"))
        self._modulus[plane], self._corner[plane] = self._trace[plane], np.inf
        if following < len(bowing):
            self._corner[plane] = bowing[following]
            loss = max(self._strength[plane] - forces[following], 0.0)
            self._modulus[plane] -= loss / (bowing[following] - self.multipliers[plane])

    def _response(self, phase: Phase, plastic: Array) -> tuple[Array, Array, Array]:
        """The released floor forces, sways and stresses that plastic deformations bring about."""
        influence = self.structure.influence
        released = plastic.dot(influence)
        sways = phase.flexibility.dot(released)
        return released, sways, influence.dot(sways) - self.structure.quick_relaxation(plastic)

    def _effective(self, stresses: Array, plastic: Array) -> Array:
        """The stresses on which the planes act."""
        return stresses - self.planes.hardening * plastic if self._hardens else stresses

    def _column(self, phase: Phase, plane: int, others: Array) -> Array:
        """How unit flow on `plane` relieves the `others`."""
        plastic = self.planes.normal(plane)
        return -self.planes.values_on(others, self._effective(self._response(phase, plastic)[2], plastic))

    def walk(self, phase: Phase, length: float, roof: float | None = None) -> Iterator[None]:
        """Move along `phase`, pausing after each event, until its parameter has grown by `length`.

        With `roof`, stop as well at that roof sway, or when the load multiplier is back at zero.
        Raises `Unstable` when no stable path leads on, or when the roof would have to move back.

        The arrays are short, so the time goes by the number of NumPy calls. Methods cost less than functions.
        """
        p, active = self.planes, ActiveSet()
        elastic = self.structure.influence @ phase.sway + phase.stress
        noise = 1e-10 * np.abs((p.values(elastic) - phase.resistance) / p.scale).max() * p.scale
        at_yield, resistance_changes = _AT_YIELD * p.scale, np.any(phase.resistance)
        changed = True
        for _ in range(50 * len(p.sites) + 10 * len(p) + 1000):
            if changed:
                plastic = p.flow(active.planes, active.rates)
                released, sways, stresses = self._response(phase, plastic)
                sways, stresses = sways + phase.sway, stresses + elastic
                approach = p.values(self._effective(stresses, plastic))
                if resistance_changes:
                    approach -= phase.resistance
                approach[active.planes] = 0.0
                nearing, changed = (approach > noise).nonzero()[0], False
                pace, closed = approach[nearing], at_yield[nearing]
            room = self.slack[nearing]
            pressing = nearing[room <= closed]
            if len(pressing):
                hardest = (approach[pressing] / p.scale[pressing]).argmax() if len(pressing) > 1 else 0
                plane = pressing.item(hardest)
                column = self._column(phase, plane, appended(active.planes, plane))
                active.add(plane, approach.item(plane), column[:-1], column.item(-1) + self._modulus.item(plane))
                changed = True
                continue

            alpha = phase.alpha - float(phase.alpha_relief.dot(released))
            end = length
            if roof is not None:
                left, onward = roof - self.roof, sways.item(self.control)
                if left * onward <= 0:
                    raise Unstable(active.planes.tolist())
                end = min(end, left / onward, self.alpha / -alpha if alpha < 0 else np.inf)
            step = min(end, _least(room / pace))
            if self._laws:
                to_corner = (self._corner - self.multipliers)[active.planes] / np.maximum(active.rates, 1e-300)
                step = min(step, _least(to_corner))

            self.sways, self.alpha = self.sways + step * sways, self.alpha + step * alpha
            self.stresses, self.plastic = self.stresses + step * stresses, self.plastic + step * plastic
            self.slack -= step * approach
            self.multipliers[active.planes] += step * active.rates
            self.flowing = active.planes[active.rates > 0.0]
            if self._laws:
                self._strength[active.planes] += step * self._modulus[active.planes] * active.rates
                for plane in active.planes[to_corner <= step * (1 + 1e-9)].tolist():
                    if plane in active.planes:
                        active.withdraw(plane, self._column(phase, plane, active.planes))
                    self._enter_branch(plane)
                    changed = True
            yield
            if step >= end:
                return
            length -= step
        raise SolverError(NO_WAY_ON)

    def _load(self, phase: Phase) -> Iterator[None]:
        """Walk the whole of a phase whose multiplier runs from 0 to 1, through any snap of a buckling brace."""
        for _ in range(_MOST_DROPS):
            try:
                yield from self.walk(phase, 1.0 - self.alpha)
                return
            except Unstable as unstable:
                if not self.snap(phase, unstable):
                    raise
                yield
        raise SolverError(NO_WAY_ON)

    def apply_gravity(self, lean: float = 0.0) -> None:
        """Load the beams, letting hinges open and diagonals buckle if they must. The frame may `lean` to the right."""
        s = self.structure
        stresses, holding = s.gravity_before_pushover()
        flexibility, self.lean_forces = np.linalg.inv(s.tangent), s.lean_forces(lean)
        sways = flexibility @ (self.lean_forces - holding)
        phase = Phase(sways, 1.0, flexibility, np.zeros(len(holding)), stresses, -self.planes.gravity)
        try:
            for _ in self._load(phase):
                if np.abs(self.deformations).max() > 1.0:  # only the trace of hardening holds it up
                    raise Unstable(self.flowing.tolist())
        except Unstable as unstable:
            worst = max(unstable.planes, key=lambda plane: self.multipliers[plane])
            member = self.planes.sites[self.planes.site[worst]].member
            found = msg(
                "The frame cannot carry its gravity load: it collapses at the {member} before any earthquake.",
                member=member,
            )
            mend = msg("Choose a larger section there, or check the loads.")
            raise GravityError(Problem(found, mend, SHEETS[member.kind])) from None
        self.alpha = 0.0

    def push_phase(self, forces: Array) -> Phase:
        """Control of the sway on which `forces` work: it keeps the rate problem symmetric past the peak."""
        flexibility = np.linalg.inv(self.structure.tangent)
        sway = flexibility @ forces
        work = forces @ sway
        return Phase(sway, 1.0, flexibility - np.outer(sway, sway) / work, sway / work)

    def snap(self, phase: Phase, unstable: Unstable) -> bool:
        """Let softening braces drop along their law at a fixed sway, to the next stable state.

        Returns False, having done nothing, when no softening brace takes part.
        """
        softening = [plane for plane in unstable.planes if self._modulus[plane] < -self._trace[plane]]
        if not softening:
            return False
        excess = np.zeros(len(self.planes))
        excess[softening] = (self._modulus * (self.multipliers - self._corner))[softening]
        self._modulus, self._corner = self._trace.copy(), np.full(len(self.planes), np.inf)
        for _ in range(_MOST_DROPS):  # one at least, or a brace that has little left to shed would snap for ever
            for _ in self.walk(Phase(0 * phase.sway, 0.0, phase.flexibility, phase.alpha_relief, 0.0, -excess), 1.0):
                pass
            self._strength -= excess
            for plane, law in self._laws.items():
                excess[plane] = max(self._strength[plane] - np.interp(self.multipliers[plane], *law), 0.0)
            if (excess <= _SETTLED * self._strength).all():
                break
        else:
            raise SolverError(NO_WAY_ON)
        for plane in self._laws:
            self._enter_branch(plane)
        return True

    def verify(self, forces: Array) -> None:
        """Check the state afresh against equilibrium and the yield condition."""
        s, p = self.structure, self.planes
        sideways = self.alpha * forces + self.lean_forces + s.geometric @ self.sways
        residual = np.abs(s.imbalance(self.stresses, sideways)).max() / max(np.abs(self.stresses).max(), 1e-9)
        overshoot = ((p.values(self.stresses - p.hardening * self.plastic) + p.gravity - p.resistance) / p.scale).max()
        if not (residual < 1e-6 and overshoot < 1e-4):
            raise SolverError(
                msg(
                    "The pushover failed its own check (equilibrium {residual:.1e}, overshoot {overshoot:.1e}). "
                    "Please report this frame.",
                    residual=residual,
                    overshoot=overshoot,
                )
            )
