"""Sets a frame up for the kernel, chooses the step, and checks the answer."""

from __future__ import annotations

from contextlib import suppress
from math import ceil
from time import perf_counter

import numpy as np

from ...elements.beam import SPAN_TOLERANCE
from ...errors import SolverError
from ...model.formula import Array
from ...model.frame import Frame
from ...text import msg
from ..elastic import modes
from ..engine import TRACE
from ..hinges import YieldPlanes, yield_planes
from ..pushover import gravity_state
from ..structure import Structure
from .arrays import SAMPLED, Hinges, Log, Stepping, Work
from .damping import damping_matrix, modal_ratios
from .kernel_cache import record_checksums
from .response import Energy, Mechanism, Response

BETA = 1 / 12  # Fox and Goodwin's member of the Newmark family: its period error is of the fourth order in the step
UNSTABLE_DRIFT = 0.15  # of a storey's height; small-displacement theory means little beyond
ENERGY_TOLERANCE = 0.01
LONGEST_STEP = 0.005  # s
STEPS_IN_FIRST_PERIOD = 150
STEPS_IN_LAST_PERIOD = 5  # the scheme is stable down to 2.57
_QUIET_PERIODS, _TAIL_PERIODS = 2, 40  # of free vibration after the record
_SAMPLES_A_PERIOD = 50
_MOST_SAMPLES = 100_000  # of one history; a longer record is sampled more thinly
_COMPILED_FUNCTIONS = 20  # at the most
_MOST_HALVINGS = 4
_MOST_STEPS = 200_000_000
_NEGLIGIBLE = 1e-9  # rad


def _hinge_sites(structure: Structure, planes: YieldPlanes) -> Array:
    """A span station within a section depth of a beam's end hinge belongs to that hinge, and reverses it."""
    beams, site = structure.beams, planes.site.copy()
    count = len(beams)
    span = np.nonzero((site >= count) & (site < 3 * count))[0]
    beam, at = site[span] % count, planes.position[span]
    offset = structure.beam_model.offsets[(at > 0.5).astype(int), beam]
    near = beams.ends.fixed[(at > 0.5).astype(int), beam] & (
        np.minimum(at, 1 - at) * beams.length[beam] - offset <= beams.h[beam]
    )
    site[span[near]] = np.where(at <= 0.5, beam, 3 * count + beam)[near]
    return site


class DynamicModel:
    """A frame with no braces under its gravity load, ready to be shaken any number of times."""

    def __init__(self, frame: Frame) -> None:
        if frame.layout.members("brace"):
            raise ValueError("a brace has no cyclic law")
        self.frame, self.layout = frame, frame.layout
        self.structure, self.planes = structure, planes = Structure(frame), yield_planes(frame)
        loaded, settings, t = gravity_state(structure, planes), frame.layout.settings, structure.topology
        self.modes = modes(structure.tangent, self.layout.masses)
        self.damping_ratios = modal_ratios(settings.damping_model, settings.damping / 100, self.modes.periods)
        self._steppings: dict[float, Stepping] = {}

        graph, beams, columns, count = structure.graph, structure.beams, structure.columns, len(structure.beams)
        flipped = planes.weight_a == 0  # so that a plane on one stress always has it as its first
        a, b = np.where(flipped, planes.b, planes.a), np.where(flipped, planes.a, planes.b)
        weight_a, weight_b = np.where(flipped, planes.weight_b, planes.weight_a), np.where(flipped, 0, planes.weight_b)
        in_span = (planes.site >= count) & (planes.site < 3 * count)
        group = np.where(in_span, t.basic + planes.segment, planes.site - 2 * count * (planes.site >= count))
        flat = ~in_span & ((planes.segment >= 0) | (weight_b == 0))
        per_moment = np.zeros(t.basic)
        np.maximum.at(per_moment, group[flat], 1 / planes.resistance[flat])
        sides = columns.sides if settings.axial_interaction else []
        has = np.tile(np.reshape([side.has / side.limit for side in sides], (-1, len(columns))), 2)
        slopes = np.tile(np.reshape([side.slope for side in sides], (-1, len(columns))), 2)
        uncut = columns.ends.fixed * 1.0  # above 1 at a dog-bone, 0 at a pin
        uncut[0, graph.bases] /= frame.dog_bones or 1.0
        uncut = uncut.ravel()
        pins = np.zeros(len(planes.sites), np.uint8)
        pins[:count], pins[3 * count : 4 * count] = ~beams.ends.fixed
        pins[4 * count : 4 * count + len(columns)] = ~columns.ends.fixed[0]
        own = structure.member_stiffness.diagonal()
        trace, site = TRACE * np.maximum(own[a], own[b]), _hinge_sites(structure, planes)
        order = np.argsort(group, kind="stable")
        by_plane = (planes.gravity, planes.resistance, trace, site, planes.sign * 1.0, planes.position)
        self._hinges = Hinges._make(
            [
                np.searchsorted(group[order], np.arange(t.basic + len(beams) + 1)).astype(np.uint64),
                *(index[order].astype(np.uint64) for index in (a, b)),
                *(values[order] for values in (weight_a * 1.0, weight_b * 1.0, *by_plane)),
                loaded.stresses - planes.hardening * loaded.plastic,
                per_moment, has * uncut, has * slopes * (uncut > 0), 1 / beams.plastic_moment,
                (structure.beam_model.hinge_at / beams.length).ravel(), pins,
                np.maximum(self.layout.loads.seismic.beams * beams.length**2 / 2, 1e-12),
                1 / np.array([columns.buckling_load, columns.plastic_moment]),
                np.column_stack([graph.storey["column"], *graph.beams_at_heads, graph.above]).astype(np.int64),
                not graph.fixed_bases.any(),
            ]
        )  # fmt: skip
        self._limit = (planes.resistance - planes.gravity + trace * loaded.multipliers)[order]

        self._sites = np.zeros((5, len(planes.sites)))
        self._sites[0] = np.bincount(site, planes.sign * loaded.multipliers, len(planes.sites))
        self._sites[1] = self._sites[2] = np.abs(self._sites[0])
        self._sites[3] = np.where(self._sites[1] > 0, 0.0, np.inf)
        for chosen in (np.nonzero(flat)[0], np.nonzero(loaded.multipliers)[0]):
            self._sites[4, site[chosen]] = planes.position[chosen]

    @property
    def first_period(self) -> float:
        return float(self.modes.periods[0])

    def parts(self, dt: float) -> int:
        """Into how many steps a record's own step is divided."""
        periods = self.modes.periods
        longest = min(LONGEST_STEP, periods[0] / STEPS_IN_FIRST_PERIOD, periods[-1] / STEPS_IN_LAST_PERIOD)
        return ceil(dt / longest * (1 - 1e-9))

    def _stepping(self, step: float) -> Stepping:
        if step not in self._steppings:
            s, masses, period = self.structure, self.layout.masses, self.first_period
            damping = damping_matrix(self.modes, masses, self.damping_ratios)
            inverse = np.linalg.inv(np.diag(masses) + step / 2 * damping + BETA * step**2 * s.tangent)
            relief = s.relaxation_matrix - s.influence @ (BETA * step**2 * inverse) @ s.influence.T
            relief[np.diag_indices_from(relief)] += self.planes.hardening
            matrices = (s.tangent, damping, inverse, s.influence.T, s.influence, relief)
            stride = max(1, int(min(period / _SAMPLES_A_PERIOD, 0.02) / step + 1e-6))
            self._steppings = {
                step: Stepping(
                    step, BETA, UNSTABLE_DRIFT, stride, stride,
                    ceil(_QUIET_PERIODS * period / step), ceil(_TAIL_PERIODS * period / step),
                    masses, np.append(0.0, self.layout.levels), *map(np.ascontiguousarray, matrices),
                )
            }  # fmt: skip
        return self._steppings[step]

    def _blank(self, samples: int) -> tuple[Work, Log]:
        hinges, floors, t = self._hinges, self.layout.storeys, self.structure.topology
        most = t.size + 16  # flowing planes: more than there are stresses only where planes are degenerate
        work = Work(
            floors=np.zeros((8, floors)), trial=np.zeros(t.size), stress=hinges.initial.copy(),
            plastic=np.zeros(t.size), use=np.zeros(len(hinges.first) - 1), limit=self._limit.copy(),
            flowing=np.zeros(len(self._limit), bool), turning=np.zeros(len(self.planes.sites), np.uint8),
            held=np.zeros(2 * len(hinges.sag), bool), active=np.zeros(most, np.uint64), rates=np.zeros(most),
            column=np.zeros(most), fall=np.zeros(most), factor=np.empty((most, most)),
        )  # fmt: skip
        axial = np.tile(hinges.initial[t.axial], (2, 1))
        return work, Log(
            samples=np.empty((samples, SAMPLED + floors)), floors=np.zeros((2, floors)), axial=axial,
            columns=np.zeros((4, len(t.axial))), use=np.zeros(len(work.use)), sites=self._sites.copy(),
            mechanism=np.zeros(4),
        )  # fmt: skip

    def compile(self) -> None:
        """Load the kernel from Numba's cache, or compile it, so that no run's `solve_s` counts that time."""
        from . import kernel

        if kernel.integrate.overloads:  # type: ignore[attr-defined]
            return
        stepping = self._stepping(LONGEST_STEP / self.parts(LONGEST_STEP))._replace(tail=0)
        for _ in range(_COMPILED_FUNCTIONS):
            with suppress(OSError):  # a full disk: the function that could not be saved is compiled all the same
                kernel.integrate(np.zeros(1), 1, stepping, self._hinges, *self._blank(2))
                break
        if kernel.CACHE:
            record_checksums(kernel.CACHE)

    def shake(self, acceleration: Array, dt: float, parts: int | None = None) -> Response:
        """The response to a ground acceleration in m/s2, with at least `parts` steps to each of its own.

        The step is halved until the energy balances within half the tolerance.
        """
        self.compile()
        ground, parts = np.array(acceleration, dtype=float), parts or self.parts(dt)
        if not np.isfinite(ground).all():
            raise SolverError(msg("The ground acceleration is not finite."))
        start = perf_counter()
        for halvings in range(_MOST_HALVINGS + 1):
            response = self._integrate(ground, float(dt), parts << halvings, start)
            if response.energy.error <= ENERGY_TOLERANCE / 2:
                break
        if not response.energy.error <= ENERGY_TOLERANCE:
            raise SolverError(
                msg(
                    "The time history failed its own check: its energy balance is {error:.1%} out. Please report "
                    "this frame and record.",
                    error=response.energy.error,
                )
            )
        return response

    def _integrate(self, ground: Array, dt: float, parts: int, start: float) -> Response:
        from . import kernel

        stepping, s = self._stepping(dt / parts), self.structure
        most_steps = len(ground) * parts + stepping.tail
        if most_steps > _MOST_STEPS:
            raise SolverError(
                msg(
                    "The time history would need {most_steps} steps, for a record of {duration:.0f} s and a shortest "
                    "period of {period:.2g} ms. Check the masses and the record's step.",
                    most_steps=most_steps,
                    duration=len(ground) * dt,
                    period=1000 * self.modes.periods[-1],
                )
            )
        stepping = stepping._replace(stride=max(stepping.stride, ceil(most_steps / _MOST_SAMPLES)))
        work, log = self._blank(most_steps // stepping.stride + 3)
        status, steps, logged, shear, most_used = kernel.integrate(ground, parts, stepping, self._hinges, work, log)
        samples = log.samples[:logged].copy()

        relieved = s.relaxation_matrix @ work.plastic + self.planes.hardening * work.plastic
        afresh = self._hinges.initial + s.influence @ samples[-1, SAMPLED:] - relieved
        mismatch = np.abs(afresh - work.stress).max() * self._hinges.per_moment.max()
        overshoot = max(most_used - 1, 0.0)
        if status == kernel.STUCK or not (mismatch < 1e-5 and overshoot < 5 * SPAN_TOLERANCE):
            raise SolverError(
                msg(
                    "The time history failed its own check at {time:.2f} s (equilibrium {mismatch:.1e}, overshoot "
                    "{overshoot:.1e}). Please report this frame and record.",
                    time=steps * stepping.step,
                    mismatch=mismatch,
                    overshoot=overshoot,
                )
            )

        unstable, (lean, when, lowest, highest) = status == kernel.UNSTABLE, log.mechanism.tolist()
        final, peak, cumulative = log.sites[:3] * (log.sites[1] > _NEGLIGIBLE)
        beams = s.beams
        of_section = np.where(beams.weak_joints, beams.end_moments / beams.plastic_moment, 1.0)
        at_ends = log.use[: 2 * len(beams)].reshape(2, -1) * of_section
        compression, tension = self.layout.grid("column", np.maximum(log.axial * [[1], [-1]], 0))
        return Response(
            time=samples[:, 0], base_shear=samples[:, 1], energy=Energy(*samples[:, 2:SAMPLED].T),
            sways=samples[:, SAMPLED:], heights=self.layout.heights, peak_sways=log.floors[0],
            peak_drifts=log.floors[1], peak_base_shear=shear,
            residual_sways=None if unstable else np.linalg.solve(s.tangent, work.plastic @ s.influence),
            sites=self.planes.sites, peak_rotations=peak, cumulative_rotations=cumulative, final_rotations=final,
            first_yield=np.where(peak > 0, log.sites[3], np.inf), positions=log.sites[4],
            compression=compression, tension=tension, column_forces=log.columns[1:],
            beam_use=np.max([*at_ends, log.use[-len(beams) :]], axis=0),
            mechanism=Mechanism(lean, when, int(lowest), int(highest)) if lean else None,
            collapse_time=steps * stepping.step if unstable else None, overshoot=overshoot,
            step=stepping.step, steps=steps, solve_s=perf_counter() - start,
        )  # fmt: skip
