"""Pushover: gravity first, then sideways through the peak and down the falling branch."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..elements.sites import Site
from ..errors import SolverError
from ..model.formula import Array
from ..model.frame import Layout, Member
from ..text import Term, msg
from .complementarity import Unstable
from .engine import NO_WAY_ON, Engine
from .hinges import YieldPlanes
from .mirror import mirrored_member, mirrored_position, mirrored_site, mirrored_stresses
from .stress_path import PathRecorder, StressPath, row_at
from .structure import Structure
from .thresholds import thresholds

# Of the height, and past any capacity in EN 1998-3: where beams or bases can hinge, and where only braces yield.
_FARTHEST_DRIFT, _FARTHEST_PINNED_DRIFT = 0.15, 0.05
STRENGTH_LOSS = 0.15
_FAR_PAST_CAPACITY = 15.0  # times the shortening at buckling; EN 1998-3 allows 6
_MOST_SNAPS = 100  # for each diagonal; its law has 12 pieces


class Stop(Term):
    """Why a curve ends."""

    REACHED = msg("the target sway was reached")
    NO_STRENGTH = msg("P-Delta used up all lateral strength")
    SNAP_BACK = msg("the frame lost stability (snap-back)")
    MEMBER_FAILS = msg("a column or a strut buckled")


REACHED, NO_STRENGTH, SNAP_BACK, MEMBER_FAILS = Stop


class Change(Term):
    """A site starts to yield, or stops."""

    OPENS = msg("opens")
    REOPENS = msg("reopens")
    BUCKLES = msg("buckles")
    YIELDS = msg("yields")
    UNLOADS = msg("unloads")


@dataclass(frozen=True)
class Event:
    kind: Change
    site: Site
    displacement: float
    alpha: float
    position: float  # along the member, 0 to 1


@dataclass(frozen=True, eq=False)
class Pushover:
    """A curve that is exactly straight between its points. Sways are magnitudes, from the gravity state."""

    pattern: str
    direction: int
    forces: Array  # at alpha = 1
    alpha: Array
    sways: Array  # [point, floor]
    events: tuple[Event, ...]
    sites: tuple[Site, ...]  # those that yield, in order
    deformations: Array  # [point, site]: plastic rotation, or a diagonal's inelastic elongation
    compression: Array  # [storey, line]: each column's largest, up to the end
    tension: Array
    end_moments: Array  # [foot or head, storey, line]: the largest magnitudes
    buckling: dict[Member, float]  # roof sway at which a column reaches its buckling resistance
    fibre_yield: dict[Member, float]  # and at which a member that may be of class 3 reaches its elastic resistance
    stop: Stop
    path: StressPath  # a very large frame has fewer points here than on its curve
    layout: Layout

    @property
    def displacement(self) -> Array:
        return self.sways[:, -1]

    @property
    def stresses(self) -> Array:
        """`[point, stress]`, at every point of the curve."""
        if len(self.path.roof) == len(self.alpha):
            return self.path.stresses
        return np.array([self.path.at(displacement) for displacement in self.displacement])

    @property
    def base_shear(self) -> Array:
        return self.alpha * self.forces.sum()

    def alpha_at(self, displacement: float) -> float:
        return float(np.interp(displacement, self.displacement, self.alpha))

    def deformations_at(self, displacement: float) -> dict[Site, float]:
        """The sites that have yielded by then, with their magnitudes."""
        values = np.abs(row_at(displacement, self.displacement, self.deformations))
        return {site: float(value) for site, value in zip(self.sites, values, strict=True) if value > 1e-9}

    def stresses_until(self, displacement: float) -> Array:
        """`[point, stress]`: the path to a roof sway, or to the curve's end."""
        return self.path.until(displacement).stresses

    def until(self, displacement: float) -> Pushover:
        """The same curve, cut short."""
        if displacement >= self.displacement[-1]:
            return self
        before = self.displacement < displacement

        def cut(rows: Array) -> Array:
            return np.concatenate([rows[before], [row_at(displacement, self.displacement, rows)]])

        events = tuple(event for event in self.events if event.displacement < displacement)
        count = len({event.site for event in events})
        sways = cut(self.sways)
        sways[-1, -1] = displacement
        return replace(
            self, alpha=cut(self.alpha), sways=sways, events=events, sites=self.sites[:count],
            deformations=cut(self.deformations[:, :count]), stop=REACHED, path=self.path.until(displacement),
        )  # fmt: skip

    def mirrored(self) -> Pushover:
        """The other direction of a symmetric frame."""
        opposite, mirror = partial(mirrored_member, self.layout), partial(mirrored_site, self.layout)
        events = tuple(
            Event(e.kind, mirror(e.site), e.displacement, e.alpha, mirrored_position(e.site, e.position))
            for e in self.events
        )
        signs = np.array([-1 if site.member.kind == "column" else 1 for site in self.sites], dtype=np.int8)
        return replace(
            self,
            direction=-self.direction,
            events=events,
            sites=tuple(map(mirror, self.sites)),
            deformations=self.deformations * signs,
            compression=self.compression[:, ::-1],
            tension=self.tension[:, ::-1],
            end_moments=self.end_moments[..., ::-1],
            buckling={opposite(member): at for member, at in self.buckling.items()},
            fibre_yield={opposite(member): at for member, at in self.fibre_yield.items()},
            path=self.path._replace(stresses=mirrored_stresses(self.layout, self.path.stresses)),
        )


def gravity_state(structure: Structure, planes: YieldPlanes, lean: float = 0.0) -> Engine:
    engine = Engine(structure, planes)
    engine.apply_gravity(lean)
    return engine


def walk_to(engine: Engine, forces: Array, roof: float) -> Iterator[None]:
    """Push `engine` to a roof sway, pausing after each event."""
    phase, way = engine.push_phase(forces), np.sign(roof - engine.roof)
    for _ in range(_MOST_SNAPS * len(engine.planes.buckling) + 1):
        try:
            yield from engine.walk(phase, np.inf, roof)
            return
        except Unstable as unstable:
            if not engine.snap(phase, unstable):
                raise
            yield
            if engine.alpha <= 0 or (roof - engine.roof) * way <= 0:
                return
    raise SolverError(NO_WAY_ON)


class Recorder:
    """Notes the engine's state after each event."""

    def __init__(self, engine: Engine, direction: int) -> None:
        self.engine, self.direction = engine, direction
        self.alpha, self.roof, self.sways = [0.0], [0.0], [engine.sways]
        self.stresses = PathRecorder(engine.stresses)
        self.events: list[Event] = []
        self.opened: dict[int, float] = {}  # site number to position, in order of opening
        self.active: set[int] = set()
        self.columns = np.zeros(0, dtype=int)  # the sites that have opened, in order
        self._note_sites(engine.multipliers.nonzero()[0])
        self.deformations = [self._of_open_sites()]

    def _of_open_sites(self) -> Array:
        if len(self.columns) < len(self.opened):
            self.columns = np.array(list(self.opened))
        return self.engine.deformations[self.columns].astype(np.float32)

    def _note_sites(self, flowing: Array) -> None:
        """Events belong to the start of the step that has just been taken."""
        planes = self.engine.planes
        if planes.law is not None:
            flowing = flowing[~planes.goes_slack[flowing]]
        numbers = planes.site[flowing].tolist()
        now, at = set(numbers), (self.roof[-1], self.alpha[-1])
        if now == self.active:
            return
        for number in sorted(now - self.active):
            plane = flowing.item(numbers.index(number))
            site, kind = planes.sites[number], Change.REOPENS if number in self.opened else Change.OPENS
            if site.member.kind == "brace":
                kind = Change.BUCKLES if plane in planes.buckling else Change.YIELDS
            self.opened[number] = planes.position.item(plane)
            self.events.append(Event(kind, site, *at, self.opened[number]))
        self.events += [Event(Change.UNLOADS, planes.sites[n], *at, self.opened[n]) for n in sorted(self.active - now)]
        self.active = now

    def note(self) -> None:
        engine = self.engine
        self._note_sites(engine.flowing)
        roof = self.direction * (engine.roof - self.sways[0].item(engine.control))
        self.roof.append(max(roof, self.roof[-1] + 1e-12))  # a snap is drawn as a vertical drop
        self.alpha.append(max(float(engine.alpha), 0.0))
        self.sways.append(engine.sways)
        self.stresses.add(self.roof[-1], engine.stresses)
        self.deformations.append(self._of_open_sites())

    def _deformations(self) -> Array:
        """`[point, site]`, for the sites that have opened."""
        table = np.zeros((len(self.deformations), len(self.opened)), dtype=np.float32)
        for row, values in zip(table, self.deformations, strict=True):
            row[: len(values)] = values
        return table

    def result(self, pattern: str, forces: Array, stop: Stop) -> Pushover:
        sways, path = self.direction * (np.array(self.sways) - self.sways[0]) + 0.0, self.stresses.path
        sways[:, -1] = self.roof
        sites = tuple(self.engine.planes.sites[number] for number in self.opened)
        return curve_of(
            self.engine.structure, (pattern, self.direction, forces, np.array(self.alpha), sways),
            (tuple(self.events), sites, self._deformations()), stop, path, self.stresses.extremes(path.stresses),
        )  # fmt: skip


def curve_of(
    structure: Structure,
    loading: tuple[str, int, Array, Array, Array],
    yielding: tuple[tuple[Event, ...], tuple[Site, ...], Array],
    stop: Stop,
    path: StressPath,
    extremes: tuple[Array, Array],
) -> Pushover:
    """`loading` and `yielding` are its first fields, in order. `extremes` are the highest and the lowest stresses."""
    t, on_grid, (highest, lowest) = structure.topology, partial(structure.layout.grid, "column"), extremes
    return Pushover(
        *loading, *yielding, on_grid(np.maximum(highest[t.axial], 0)), on_grid(np.maximum(-lowest[t.axial], 0)),
        on_grid(np.maximum(highest, -lowest)[[t.column_foot, t.column_head]]), *thresholds(structure, *path),
        stop, path, structure.layout,
    )  # fmt: skip


class Push:
    """A pushover under way, from a copy of the gravity state `loaded`. It can be read, and then taken further.

    It goes no further than the roof `sway`, or without one than a drift that is past every capacity.
    """

    def __init__(self, loaded: Engine, forces: Array, direction: int, pattern: str, sway: float | None = None) -> None:
        self._start(Recorder(loaded.copy(), direction), loaded.structure.layout, forces, pattern, sway)

    def _start(self, recorder: Recorder, layout: Layout, forces: Array, pattern: str, sway: float | None) -> None:
        self._recorder, self.engine, direction = recorder, recorder.engine, recorder.direction
        self.layout, self.forces, self.pattern = layout, forces, pattern
        bends = layout.graph.has_moment_joints or layout.graph.fixed_bases.any()
        farthest = max(
            (_FARTHEST_DRIFT if bends else _FARTHEST_PINNED_DRIFT) * layout.height, 1.01 * layout.design_sway
        )
        self._events = walk_to(self.engine, direction * forces, self.engine.roof + direction * (sway or farthest))
        self._stop, self._peak = REACHED, 0.0
        self._curve: Pushover | None = None

    @property
    def sway(self) -> float:
        return self._recorder.roof[-1]

    def spent(self) -> bool:
        """Past the design sway, with the strength fallen off.

        The other patterns than `forces` serve only the verdict, so they also end far past a diagonal's capacity.
        """
        if self.pattern != "forces" and self.engine.deepest_buckle > _FAR_PAST_CAPACITY:
            return True
        return self.engine.alpha < (1 - STRENGTH_LOSS) * self._peak and self.sway >= self.layout.design_sway

    def stretched(self, multiple: float) -> bool:
        """Whether a diagonal's plastic elongation is past this multiple of its elongation at yield."""
        planes = self.engine.planes
        if planes.law is None:
            return False
        at_yield = (planes.law.yield_force / planes.law.stiffness)[planes.buckling_brace]
        return bool((self.engine.multipliers[planes.stretching] > multiple * at_yield).any())

    def peak(self) -> float:
        """The highest multiplier before the frame is spent."""
        return float(self.until(self.spent).alpha.max())

    def until(self, done: Callable[[], bool]) -> Pushover:
        """The curve so far, once it is `done` or can go no further."""
        count = len(self._recorder.alpha)
        try:
            for _ in () if self._curve and done() else self._events:
                self._recorder.note()
                self._peak = max(self._peak, self.engine.alpha)
                if done():
                    break
            if self._stop == REACHED and self.engine.alpha <= 1e-9 * self._peak:
                self._stop = NO_STRENGTH
        except Unstable:
            self._stop = SNAP_BACK
        if self._curve is None or count < len(self._recorder.alpha) or self._curve.stop != self._stop:
            self.engine.verify(self._recorder.direction * self.forces)
            self._curve = self._recorder.result(self.pattern, self.forces, self._stop)
        return self._curve


def push(
    loaded: Engine, forces: Array, direction: int, pattern: str = "forces", *, sway: float | None = None
) -> Pushover:
    """Push to a roof `sway`, or with none until the frame is spent."""
    going = Push(loaded, forces, direction, pattern, sway)
    return going.until(lambda: sway is None and going.spent())
