"""Sets a structure up for the kernel, chooses the step, and checks the answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from math import ceil
from time import perf_counter

import numpy as np

from ...elements.beam import SPAN_TOLERANCE
from ...errors import SolverError
from ...model.formula import Array
from ...model.frame import Frame
from ...text import msg
from ..elastic import natural_modes
from ..hinges import yield_planes
from ..pushover import gravity_state
from ..structure import Structure
from .arrays import SAMPLED, Log, Stepping, Work
from .damping import damping_matrix, modal_ratios
from .gauges import Block, gauges_of
from .kernel_cache import record_checksums
from .packing import Packed
from .reading import read_log
from .response import Response
from .shaken import Shaken, View, shaken_frame

BETA = 1 / 12  # Fox and Goodwin's member of the Newmark family: its period error is of the fourth order in the step
UNSTABLE_DRIFT = 0.15  # of a storey's height; small-displacement theory means little beyond
ENERGY_TOLERANCE = 0.01
LONGEST_STEP = 0.005  # s
STEPS_IN_FIRST_PERIOD = 150
STEPS_IN_LAST_PERIOD = 5  # the scheme is stable down to 2.57
_QUIET_PERIODS, _TAIL_PERIODS = 2, 40  # of free vibration after the record
_SAMPLES_A_PERIOD = 50
_MOST_SAMPLES = 100_000  # of one history; a longer record is sampled more thinly
_COMPILED_FUNCTIONS = 30  # at the most
_MOST_HALVINGS = 4
_MOST_STEPS = 200_000_000


class Shaker:
    """A structure with its masses, ready to be shaken any number of times.

    `periods` and `shapes` are those of its modes, which set the damping. `gauges` add to those of the columns.
    """

    def __init__(
        self, shaken: Shaken, mass: Array, periods: Array, shapes: Array, gauges: Sequence[Block] = ()
    ) -> None:
        self.shaken, self.mass, self.periods, self._shapes = shaken, mass, periods, shapes
        settings, per_floor = shaken.views[0].structure.layout.settings, len(mass) // shaken.storeys
        self.damping_ratios = modal_ratios(settings.damping_model, settings.damping / 100, periods, per_floor)
        self._packed = Packed(shaken)
        self._gauges = gauges_of(shaken.views, gauges, self._packed.place)
        self._steppings: dict[float, Stepping] = {}

    @property
    def first_period(self) -> float:
        return float(self.periods[0])

    @property
    def finds_mechanisms(self) -> bool:
        """They are looked for in a plane frame with no braces."""
        return bool(len(self._packed.skeleton.around))

    @cached_property
    def _shortest_period(self) -> float:
        """With every tension-only diagonal taut."""
        if not self.shaken.loaded.planes.goes_slack.any():
            return float(self.periods[-1])
        squares = np.linalg.eigvals(np.linalg.solve(self.mass, self.shaken.loaded.structure.tangent))
        return float(2 * np.pi / np.sqrt(squares.real.max()))

    @cached_property
    def _near(self) -> Array:
        """`Work.near`. If the storeys' drifts do not fix every freedom, no drift is safe."""
        drifts, planes, near = self.shaken.drifts.reshape(-1, len(self.mass)), self._packed.planes, self._packed.near
        if len(self.shaken.views) > 1 and np.linalg.matrix_rank(drifts) < len(self.mass):
            return np.column_stack([near, np.zeros(len(near))])
        per_drift = self.shaken.loaded.structure.influence @ np.linalg.solve(drifts.T @ drifts, drifts.T)
        most = (near[:, 4:] * np.abs(per_drift[self._packed.kept]).sum(axis=1)[planes.groups[:, :3]]).sum(axis=1)
        return np.column_stack([near, 1 / np.maximum(most, 1.0)])

    def parts(self, dt: float) -> int:
        """Into how many steps a record's own step is divided."""
        by_periods = self.first_period / STEPS_IN_FIRST_PERIOD, self._shortest_period / STEPS_IN_LAST_PERIOD
        return ceil(dt / min(LONGEST_STEP, *by_periods) * (1 - 1e-9))

    def _stepping(self, step: float) -> Stepping:
        if step not in self._steppings:
            s, mass, period, kept = self.shaken.loaded.structure, self.mass, self.first_period, self._packed.kept
            damping = damping_matrix(self.periods, self._shapes, mass, self.damping_ratios)
            inverse, influence = (
                np.linalg.inv(mass + step / 2 * damping + BETA * step**2 * s.tangent),
                s.influence[kept],
            )
            relief = s.relaxation_matrix[kept][:, kept] if len(kept) < len(s.influence) else s.relaxation_matrix
            relief = relief - influence @ (BETA * step**2 * inverse) @ influence.T
            relief[np.diag_indices_from(relief)] += self._packed.planes.hardening
            directions, drifts = self.shaken.directions, self.shaken.drifts.reshape(-1, len(mass))
            matrices = (mass, directions, directions @ mass, drifts, s.tangent, damping, inverse)
            stride = max(1, int(min(period / _SAMPLES_A_PERIOD, 0.02) / step + 1e-6))
            self._steppings = {
                step: Stepping(
                    step, BETA, UNSTABLE_DRIFT, stride, stride,
                    ceil(_QUIET_PERIODS * period / step), ceil(_TAIL_PERIODS * period / step),
                    *map(np.ascontiguousarray, (*matrices, influence.T, influence, relief)),
                )
            }  # fmt: skip
        return self._steppings[step]

    def _blank(self, samples: int) -> tuple[Work, Log]:
        packed, freedoms, loaded = self._packed, len(self.mass), self.shaken.loaded
        planes, size, true = packed.planes, len(packed.kept), loaded.stresses[packed.kept]
        groups, gauges, views = len(planes.groups), len(self._gauges.first) - 1, len(self.shaken.views)
        places = self.shaken.drifts[..., 0].size
        most = views * size + 16  # flowing planes: more than there are stresses only where planes are degenerate
        work = Work(
            floors=np.zeros((11, freedoms)), drifts=np.zeros(places), trial=np.zeros(size),
            stress=planes.initial.copy(), true=true.copy(), plastic=np.zeros(size), relieved=np.zeros(size),
            near=self._near.copy(), beyond=np.zeros(groups, np.uint64), limit=packed.limit.copy(),
            modulus=planes.trace.copy(), flowing=np.zeros(len(packed.limit), bool), active=np.zeros(most, np.uint64),
            rates=np.zeros(most), column=np.zeros(most), fall=np.zeros(most), factor=np.empty((most, most)),
            diagonals=packed.bows.copy(), turning=np.zeros(len(loaded.planes.sites), np.uint8),
            held=np.zeros(2 * packed.skeleton.beams, bool),
        )  # fmt: skip
        log = Log(
            samples=np.empty((samples, SAMPLED + views + freedoms)), sways=np.zeros(freedoms),
            drifts=np.zeros(places), shears=np.zeros(views), extremes=np.tile(true, (2, 1)),
            readings=np.full(gauges, -np.inf), kept_in=np.zeros(gauges, np.int64),
            keepers=np.zeros(gauges + 2, np.int64), states=np.empty((gauges + 2, size)), sites=packed.sites.copy(),
            mechanism=np.zeros(4),
        )  # fmt: skip
        log.states[0], log.keepers[0] = true, gauges + 1  # the gravity state always stays
        return work, log

    def _run(self, ground: Array, parts: int, stepping: Stepping, work: Work, log: Log) -> tuple:
        from . import kernel

        packed = self._packed
        return kernel.integrate(
            ground, parts, stepping, packed.planes, packed.diagonals, self._gauges, packed.skeleton, work, log
        )

    def compile(self) -> None:
        """Load the kernel from Numba's cache, or compile it, so that no run's `solve_s` counts that time."""
        from . import compiling, kernel

        if kernel.integrate.overloads:  # type: ignore[attr-defined]
            return
        stepping = self._stepping(LONGEST_STEP / self.parts(LONGEST_STEP))._replace(tail=0)
        for _ in range(_COMPILED_FUNCTIONS):
            with suppress(OSError):  # a full disk: the function that could not be saved is compiled all the same
                self._run(np.zeros((1, len(self.shaken.views))), 1, stepping, *self._blank(2))
                break
        if compiling.CACHE:
            record_checksums(compiling.CACHE)

    def shake(self, acceleration: Array, dt: float, parts: int | None = None) -> Response:
        """The response to a ground acceleration in m/s2, with at least `parts` steps to each of its own.

        A building's is `[point, x or y]`. The step is halved until the energy balances within half the tolerance.
        """
        self.compile()
        ground, parts = np.array(acceleration, dtype=float).reshape(-1, len(self.shaken.views)), parts or self.parts(dt)
        ground = np.ascontiguousarray(ground)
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

        stepping, packed = self._stepping(dt / parts), self._packed
        most_steps = len(ground) * parts + stepping.tail
        if most_steps > _MOST_STEPS:
            raise SolverError(
                msg(
                    "The time history would need {most_steps} steps, for a record of {duration:.0f} s and a shortest "
                    "period of {period:.2g} ms. Check the masses and the record's step.",
                    most_steps=most_steps,
                    duration=len(ground) * dt,
                    period=1000 * self._shortest_period,
                )
            )
        stepping = stepping._replace(stride=max(stepping.stride, ceil(most_steps / _MOST_SAMPLES)))
        work, log = self._blank(most_steps // stepping.stride + 3)
        status, steps, logged, overshoot = self._run(ground, parts, stepping, work, log)

        s, planes = self.shaken.loaded.structure, packed.planes
        plastic = np.zeros(len(packed.place))
        plastic[packed.kept] = work.plastic
        afresh = (s.influence @ work.floors[0] - s.relaxation_matrix @ plastic)[packed.kept]
        afresh += planes.initial - planes.hardening * work.plastic
        mismatch = np.abs(afresh - work.stress).max() * planes.per_scale.max()
        past = ((planes.weights * afresh[planes.rows]).sum(axis=1) - packed.limit) * planes.per_scale
        overshoot = float(past[: len(past) - 2 * len(packed.bows)].max(initial=overshoot))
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

        residual = None if status == kernel.UNSTABLE else np.linalg.solve(s.tangent, plastic @ s.influence)
        log = log._replace(samples=log.samples[:logged].copy())
        run = {"overshoot": overshoot, "step": stepping.step, "steps": steps, "solve_s": perf_counter() - start}
        return read_log(self.shaken, packed, log, work.diagonals, residual, run)


class DynamicModel(Shaker):
    """Of a plane frame."""

    def __init__(self, frame: Frame, gauges: Callable[[View], Iterable[Block]] | None = None) -> None:
        self.frame, self.layout = frame, frame.layout
        self.structure, self.planes = Structure(frame), yield_planes(frame)
        shaken, self.modes = shaken_frame(gravity_state(self.structure, self.planes)), natural_modes(self.structure)
        more = list(gauges(shaken.views[0])) if gauges else []
        super().__init__(shaken, np.diag(frame.layout.masses), self.modes.periods, self.modes.shapes, more)
