"""Pushover: gravity first, then sideways through the peak and down the falling branch."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..model.formula import Array
from ..model.frame import Member
from .complementarity import Unstable
from .engine import Engine
from .hinges import Site, YieldPlanes
from .structure import Structure
from .thresholds import Thresholds

# Of the height, and past any capacity in EN 1998-3: where beams or bases can hinge, and where only braces yield.
_FARTHEST_DRIFT, _FARTHEST_PINNED_DRIFT = 0.15, 0.05
STRENGTH_LOSS = 0.15
_FAR_PAST_CAPACITY = 15.0  # times the shortening at buckling; EN 1998-3 allows 6
MIRRORED_ENDS = {"left": "right", "left span": "right span", "rising": "falling"}
MIRRORED_ENDS |= {other: end for end, other in MIRRORED_ENDS.items()}

REACHED = "the target sway was reached"
NO_STRENGTH = "P-Delta used up all lateral strength"
SNAP_BACK = "the frame lost stability (snap-back)"


@dataclass(frozen=True)
class Event:
    """A site starts to yield (`opens`, `reopens`, `buckles`, `yields`) or stops (`unloads`)."""

    kind: str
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
    stop: str

    @property
    def displacement(self) -> Array:
        return self.sways[:, -1]

    @property
    def base_shear(self) -> Array:
        return self.alpha * self.forces.sum()

    def alpha_at(self, displacement: float) -> float:
        return float(np.interp(displacement, self.displacement, self.alpha))

    def deformations_at(self, displacement: float) -> dict[Site, float]:
        """The sites that have yielded by then, with their magnitudes."""
        values = np.abs(_row_at(displacement, self.displacement, self.deformations))
        return {site: float(value) for site, value in zip(self.sites, values, strict=True) if value > 1e-9}

    def until(self, displacement: float) -> Pushover:
        """The same curve, cut short."""
        if displacement >= self.displacement[-1]:
            return self
        before = self.displacement < displacement

        def cut(rows: Array) -> Array:
            return np.concatenate([rows[before], [_row_at(displacement, self.displacement, rows)]])

        events = tuple(event for event in self.events if event.displacement < displacement)
        count = len({event.site for event in events})
        sways = cut(self.sways)
        sways[-1, -1] = displacement
        return replace(
            self, alpha=cut(self.alpha), sways=sways, events=events, sites=self.sites[:count],
            deformations=cut(self.deformations[:, :count]), stop=REACHED,
        )  # fmt: skip

    def mirrored(self) -> Pushover:
        """The other direction of a symmetric frame."""
        lines = self.compression.shape[1]

        def opposite(member: Member) -> Member:
            return member._replace(place=lines - (1 if member.kind == "column" else 2) - member.place)

        def mirror(site: Site) -> Site:
            return Site(opposite(site.member), MIRRORED_ENDS.get(site.end, site.end))

        events = tuple(
            Event(
                e.kind,
                mirror(e.site),
                e.displacement,
                e.alpha,
                1 - e.position if e.site.member.kind == "beam" else e.position,
            )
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
        )


def _row_at(displacement: float, displacements: Array, rows: Array) -> Array:
    place = float(np.interp(displacement, displacements, np.arange(len(displacements))))
    low = min(int(place), len(displacements) - 1)
    return rows[low] + (place - low) * (rows[min(low + 1, len(rows) - 1)] - rows[low])


def gravity_state(structure: Structure, planes: YieldPlanes) -> Engine:
    engine = Engine(structure, planes)
    engine.apply_gravity()
    return engine


def walk_to(engine: Engine, forces: Array, roof: float) -> Iterator[None]:
    """Push `engine` to a roof sway, pausing after each event."""
    phase = engine.push_phase(forces)
    while True:
        try:
            yield from engine.walk(phase, np.inf, roof)
            return
        except Unstable as unstable:
            if not engine.snap(phase, unstable):
                raise
            yield
            if engine.alpha <= 0 or (roof - engine.sways[-1]) * forces.sum() <= 0:
                return


class _Recorder:
    """Notes the engine's state after each event."""

    def __init__(self, engine: Engine, direction: int) -> None:
        self.engine, self.direction, self.origin = engine, direction, engine.sways
        self.alpha, self.sways = [0.0], [np.zeros(len(self.origin))]
        self.events: list[Event] = []
        self.opened: dict[int, float] = {}  # site number to position, in order of opening
        self.active: set[int] = set()
        self.highest, self.lowest = engine.stresses, engine.stresses
        self.thresholds = Thresholds(engine.structure, engine.stresses)
        self.column_hinged = False
        self._note_sites(np.nonzero(engine.multipliers)[0])
        self.rows = [self._deformations()]

    def _deformations(self) -> Array:
        return self.engine.deformations[list(self.opened)].astype(np.float32)

    def _note_sites(self, flowing: Array) -> None:
        """Events belong to the start of the step that has just been taken."""
        planes, at = self.engine.planes, (float(self.sways[-1][-1]), self.alpha[-1])
        numbers = planes.site[flowing]
        now = set(numbers.tolist())
        for number in sorted(now - self.active):
            plane = flowing[np.argmax(numbers == number)]
            site, kind = planes.sites[number], "reopens" if number in self.opened else "opens"
            if site.member.kind == "brace":
                kind = "yields" if planes.sign[plane] > 0 else "buckles"
            self.column_hinged |= site.in_upper_column
            self.opened[number] = float(planes.position[plane])
            self.events.append(Event(kind, site, *at, self.opened[number]))
        self.events += [Event("unloads", planes.sites[n], *at, self.opened[n]) for n in sorted(self.active - now)]
        self.active = now

    def note(self) -> None:
        engine, before = self.engine, self.sways[-1][-1]
        self._note_sites(engine.flowing)
        sways = self.direction * (engine.sways - self.origin)
        sways[-1] = max(sways[-1], before + 1e-12)  # a snap is drawn as a vertical drop
        self.alpha.append(max(float(engine.alpha), 0.0))
        self.sways.append(sways)
        self.rows.append(self._deformations())
        self.highest, self.lowest = np.maximum(self.highest, engine.stresses), np.minimum(self.lowest, engine.stresses)
        self.thresholds.advance(engine.stresses, float(before), float(sways[-1]))

    def result(self, pattern: str, forces: Array, stop: str) -> Pushover:
        t, shape = self.engine.structure.topology, (len(forces), -1)
        deformations = np.zeros((len(self.rows), len(self.opened)), dtype=np.float32)
        for target, row in zip(deformations, self.rows, strict=True):
            target[: len(row)] = row
        buckling, fibre_yield = self.thresholds.found()
        largest = np.maximum(self.highest, -self.lowest)
        return Pushover(
            pattern, self.direction, forces, np.array(self.alpha), np.array(self.sways), tuple(self.events),
            tuple(self.engine.planes.sites[number] for number in self.opened), deformations,
            np.maximum(self.highest[t.axial], 0).reshape(shape), np.maximum(-self.lowest[t.axial], 0).reshape(shape),
            largest[[t.column_foot, t.column_head]].reshape(2, *shape), buckling, fibre_yield, stop,
        )  # fmt: skip


def push(
    loaded: Engine,
    forces: Array,
    direction: int,
    pattern: str = "forces",
    *,
    sway: float | None = None,
    until_column_hinge: bool = False,
) -> Pushover:
    """Push a copy of the gravity state `loaded` to a roof `sway`, or until a column hinges above the base.

    With no `sway` it passes the design sway and goes on until the strength has fallen off. The other patterns than
    `forces` serve only the verdict, so they also end once a diagonal is far past any capacity.
    """
    engine, layout = loaded.copy(), loaded.structure.layout
    recorder, stop, peak = _Recorder(engine, direction), REACHED, 0.0
    bends = layout.moment_bays.any() or layout.fixed_bases.any()
    farthest = max((_FARTHEST_DRIFT if bends else _FARTHEST_PINNED_DRIFT) * layout.height, 1.01 * layout.design_sway)
    roof = engine.sways[-1] + direction * (sway or farthest)
    try:
        for _ in walk_to(engine, direction * forces, roof):
            recorder.note()
            peak = max(peak, engine.alpha)
            spent = engine.alpha < (1 - STRENGTH_LOSS) * peak and recorder.sways[-1][-1] >= layout.design_sway
            spent = spent or (pattern != "forces" and engine.deepest_buckle > _FAR_PAST_CAPACITY)
            if (spent and sway is None) or (until_column_hinge and recorder.column_hinged):
                break
        if engine.alpha <= 1e-9 * peak:
            stop = NO_STRENGTH
    except Unstable:
        stop = SNAP_BACK
    engine.verify(direction * forces)
    return recorder.result(pattern, forces, stop)
