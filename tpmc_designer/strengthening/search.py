"""The search for the lightest scheme that reaches the target.

Each layout of braces is grown from its lightest sizes to an index of 1, by the parts that still fail. A building's two
axes are grown in the same trials. Exchanges then lighten the best schemes for one target after another, from 1 down to
the one that was asked. So the search for a lower target contains that for a higher one, and cannot end heavier.

Only an assessed scheme is accepted, and every budget is a count of trials.
"""

from __future__ import annotations

from collections.abc import Collection, Generator, Iterator
from contextlib import suppress
from enum import Enum
from itertools import product
from math import inf, log
from typing import NamedTuple

from ..model.added import Addition
from ..model.progress import Progress
from . import exchanges
from .exchanges import Exchange
from .geometry import Geometry
from .layouts import Layout, Layouts
from .schemes import Schemes
from .stock import Measure, Scheme, Stock
from .trials import Fault, Trial, Trials

_PATIENCE = 2  # steps of growth that may come no nearer
_PROGRESS = 0.01  # as a log of the shortfall
_WORTH_GROWING = 2.0  # of the least mass so far
_FEW_PLATES = 0.2  # of a building's added steel: with less in plates, more braced bays cannot pay
_LOOK_AHEAD = 1.6  # a step of growth mends the parts that fail within this factor of the first
_MOST_COMBINED = 3
_NEARLY = 0.8  # of the target
_DOUBLER_GAIN = 1.45  # a doubler plate raises the shear area of any rolled column by at least this factor


class Effort(NamedTuple):
    """Of the exchanges."""

    steps: int  # the targets between 0 and 1
    work: int  # trials for each target, times the structure's members
    fewest: int
    most: int
    first: int  # the first target starts from no improved scheme, so it gets this many times the trials


_OF_A_FRAME, _OF_A_BUILDING = Effort(10, 3000, 20, 150, 3), Effort(5, 1500, 12, 40, 1)


class Depth(Enum):
    """Of the exchanges: whole sets of measures; single ones too; and one for another too."""

    WHOLE, SINGLES, PAIRS = range(3)


_ROUNDS = (Depth.WHOLE, 2.0, 0.35), (Depth.SINGLES, 1.4, 0.75), (Depth.PAIRS, 1.25, 1.0)
"""Each is for the layouts within a factor of the lightest, and ends at a share of the budget."""


class Grown(NamedTuple):
    """How one axis fared with a layout."""

    layout: Layout
    scheme: Scheme  # the measures that it asked for
    mass: float  # infinite unless it reaches the target
    shortfall: float  # the least on the way, as a log


class Stage(NamedTuple):
    """One step in the growth of an axis, and the index that it gave along that axis."""

    layout: Layout
    scheme: Scheme
    ratio: float


def _merit(grown: Grown) -> tuple[float, float]:
    return grown.mass, grown.shortfall


def _shortfall(faults: Collection[Fault]) -> tuple[float, float]:
    """The worst, and the sum over the parts."""
    needs: dict[object, float] = {}
    for fault in faults:
        needs[fault.key] = max(needs.get(fault.key, 0.0), log(fault.need))
    return max(needs.values(), default=0.0), sum(needs.values())


def _most_urgent(faults: Collection[Fault]) -> list[Fault]:
    """Along each axis. A step that mends only these passes the lower targets with no idle steel."""
    worst: dict[int | None, float] = {}
    for fault in faults:
        worst[fault.axis] = max(worst.get(fault.axis, 0.0), fault.need)
    return [fault for fault in faults if fault.axis is None or _LOOK_AHEAD * fault.need > worst[fault.axis]]


class Search:
    def __init__(self, geometry: Geometry, target: float, progress: Progress) -> None:
        self.geometry, self.asked, self.stock = geometry, target, Stock(geometry)
        self.target = max(target, 1.0)  # the one in hand
        self.trials, self.last_trial = Trials(self.stock, self.target, progress), inf
        self.effort = effort = _OF_A_FRAME if len(geometry.axes) == 1 else _OF_A_BUILDING
        self.budget = min(max(effort.work // len(geometry.entries), effort.fewest), effort.most)
        self.homes: dict[frozenset[object], Schemes] = {}  # for each scheme, the schemes that it is one of
        self.stages: list[list[Stage]] = [[] for _ in geometry.axes]
        first = {measure: self._first_size(measure) for measure in self.stock.required}
        evaluation = self.trials.evaluation(first)
        self.standing, self.layouts = self.trials.record(first, evaluation), Layouts(self.stock, evaluation)
        self.homes[frozenset(first.items())] = Schemes(self.layouts, ())

    def _first_size(self, measure: Measure) -> int:
        """Of a member whose cell is empty: as large as the largest of its kind in that storey, so that it stands."""
        if measure.pattern:
            return 1
        kept = (key for key, entry in self.geometry.entries.items() if entry.section and key[:2] == measure.key[:2])
        areas = [self.stock.old_section(key).area for key in kept]
        return self.stock.with_area(measure, max(areas)) if areas else (len(self.stock.sizes(measure)) + 1) // 2

    def _trial(self, schemes: Schemes, scheme: Scheme) -> Trial:
        self.homes.setdefault(frozenset(scheme.items()), schemes)
        return self.trials(scheme, self.target)

    def _home(self, trial: Trial) -> Schemes:
        return self.homes[frozenset(trial.scheme.items())]

    @property
    def spent(self) -> bool:
        return len(self.trials.done) >= self.last_trial

    def passing(self) -> list[Trial]:
        """The lightest first."""
        each = (trial for trial in self.trials.done.values() if trial.passes(self.target))
        return sorted(each, key=lambda trial: (trial.mass, -trial.index))

    # Growth

    def _grown(self, chosen: tuple[Layout, ...], bounds: list[float]) -> list[Grown]:
        """Each axis grows until it reaches the target, comes no nearer, or passes its bound on the mass."""
        schemes, axes = Schemes(self.layouts, chosen), self.geometry.axes
        scheme = schemes.start(self.standing.scheme, self.standing.faults(self.target))
        asked = [{m for m in schemes.braces if self.geometry.axis(m.key) == axis} for axis in axes]
        nearest, stalled = [(inf, inf) for _ in axes], [0 for _ in axes]
        while True:
            trial = self._trial(schemes, scheme)
            faults, parts = trial.faults(self.target), [{m: n for m, n in scheme.items() if m in own} for own in asked]
            own = [[f for f in faults if f.axis == axis or len(axes) == 1] for axis in axes]
            for axis in axes:
                if trial.analysed and not any(fault.axis == axis for fault in trial.static):
                    index = min((ratio for ratio, fault in trial.limits if fault.axis == axis), default=inf)
                    part = {m: n for m, n in parts[axis].items() if not m.pattern or self.geometry.axis(m.key) == axis}
                    self.stages[axis].append(Stage(chosen[axis], part, index))
                now = _shortfall(own[axis])
                nearer = any(new < old - _PROGRESS for new, old in zip(now, nearest[axis], strict=True))
                stalled[axis] = 0 if nearer or not own[axis] else stalled[axis] + 1
                nearest[axis] = min(now[0], nearest[axis][0]), min(now[1], nearest[axis][1])
            going = [a for a in axes if stalled[a] <= _PATIENCE and self.stock.mass(parts[a]) <= bounds[a]]
            live = [f for f in faults if f.axis in going or (f.axis is None and len(going) == len(axes))]
            larger = scheme
            for cause, wishes in list(schemes.answers(scheme, _most_urgent(live))) or schemes.answers(scheme, live):
                larger = schemes.raised(larger, wishes)
                for axis in axes if cause is None else (cause,):
                    asked[axis].update(m for measure in wishes for m in schemes.alike(measure))
            if larger == scheme:
                masses = [self.stock.mass(parts[a]) if trial.analysed and not own[a] else inf for a in axes]
                return [Grown(chosen[a], parts[a], masses[a], nearest[a][0]) for a in axes]
            scheme = larger

    def _regrown(self, schemes: Schemes, scheme: Scheme, held: Collection[Measure], bound: float) -> Trial | None:
        """One that passes, and is lighter than the bound."""
        nearest, stalled = inf, 0
        while self.stock.mass(scheme) < bound and stalled <= _PATIENCE and not self.spent:
            if (trial := self._trial(schemes, scheme)).passes(self.target):
                return trial
            faults, larger = trial.faults(self.target), scheme
            for _, wishes in schemes.answers(scheme, faults, held):
                larger = schemes.raised(larger, wishes)
            if larger == scheme:
                break
            stalled = 0 if _shortfall(faults)[1] < nearest - _PROGRESS else stalled + 1
            scheme, nearest = larger, min(nearest, _shortfall(faults)[1])
        return None

    def _layouts_to_try(self, axis: int) -> Generator[Layout, Grown]:
        """More bays are tried for as long as they come nearer to the target, and then for as long as they pay."""
        best = yield Layout()
        for count, layouts in enumerate(self.layouts.rounds(axis)):
            before = best
            for layout in layouts:
                lightest = {m: 1 for m in self.layouts.measures(layout) if not m.key.storey}
                if self.stock.mass(lightest) < best.mass:
                    best = min(best, (yield layout), key=_merit)
            plates = self.stock.mass({m: n for m, n in best.scheme.items() if not m.pattern})
            settled = len(self.geometry.axes) > 1 and plates < _FEW_PLATES * best.mass < inf
            gained = best.mass < before.mass or best.shortfall < before.shortfall - _PROGRESS
            if settled or (count and not gained):
                return

    def _grow_every_layout(self) -> None:
        axes = self.geometry.axes
        turns = [self._layouts_to_try(axis) for axis in axes]
        pending: dict[int, Layout] = dict(enumerate(map(next, turns)))
        results: list[list[Grown]] = [[] for _ in axes]
        while pending:
            chosen = tuple(pending.get(axis) if axis in pending else results[axis][0].layout for axis in axes)
            bounds = [_WORTH_GROWING * each[0].mass if each else inf for each in results]
            for axis, grown in enumerate(self._grown(chosen, bounds)):  # type: ignore[arg-type]
                if pending.pop(axis, None) is not None:
                    results[axis] = sorted([*results[axis], grown], key=_merit)
                    with suppress(StopIteration):
                        pending[axis] = turns[axis].send(grown)

    def _combine_the_axes(self) -> None:
        """The best layouts along the two axes may come from different trials. Each starts just short of the target."""
        options = []
        for stages in self.stages:
            near = (stage for stage in reversed(stages) if stage.ratio >= _NEARLY * self.target)
            reaching = {stage.layout for stage in stages if stage.ratio >= self.target}
            options.append({stage.layout: stage for stage in near if stage.layout in reaching}.values())
        pairs = sorted(product(*options), key=lambda pair: sum(self.stock.mass(stage.scheme) for stage in pair))
        self.last_trial = inf
        for pair in pairs[:_MOST_COMBINED]:
            schemes, scheme = Schemes(self.layouts, [stage.layout for stage in pair]), self.standing.scheme
            for stage in pair:
                scheme = schemes.raised(scheme, {m: n for m, n in stage.scheme.items() if schemes.has(m)})
            self._regrown(schemes, scheme, (), min((trial.mass for trial in self.passing()), default=inf))

    def _complete_the_promising(self) -> None:
        """A scheme that was dropped for missing a higher target may reach this one."""
        promising = sorted((t for t in self.trials.done.values() if t.may_pass(self.target)), key=lambda t: t.mass)
        for trial in promising:
            if self.trials(trial.scheme).passes(self.target):
                return

    # Exchanges

    def _growable(self, schemes: Schemes, scheme: Scheme, trial: Trial) -> list[Measure]:
        """Every measure that has a larger size, those nearest to the trial's worst fault first."""
        worst = max(trial.faults(self.target), key=lambda fault: fault.need, default=None)
        storey = worst.storey or 0 if worst else 0
        welded = (Measure(key, what) for key in self.geometry.entries for what in (Addition.DOUBLER, Addition.PLATES))
        each = (m for m in (*schemes.members.values(), *welded) if scheme.get(m, 0) < len(self.stock.sizes(m)))
        return sorted(schemes.groups(each), key=lambda m: (m not in scheme, abs(m.key.storey - storey)))

    def _exchanges(self, schemes: Schemes, trial: Trial, depth: Depth) -> Iterator[Exchange]:
        faults = trial.faults(_DOUBLER_GAIN * self.target)
        needed = {Measure(fault.key, fault.cure) for fault in faults if fault.key and fault.cure is Addition.DOUBLER}
        yield from exchanges.of_the_whole(schemes, trial.scheme)
        if depth is not Depth.WHOLE:
            yield from (singly := exchanges.of_one(schemes, trial.scheme, needed))
        if depth is Depth.PAIRS:
            yield from exchanges.of_two(schemes, singly, self._growable(schemes, trial.scheme, self.standing))

    def _improve(self, best: Trial, depth: Depth) -> None:
        """An exchange that has failed is tried again only when no other is left."""
        schemes, failed, gained = self._home(best), set(), False
        while not self.spent:
            for exchange in self._exchanges(schemes, best, depth):
                if exchange.name in failed:
                    continue
                if found := self._regrown(schemes, exchange.scheme, exchange.held, best.mass):
                    best, gained = found, True
                    break
                failed.add(exchange.name)
            else:
                if not gained:
                    return
                failed, gained = set(), False

    def _leaders(self) -> list[Trial]:
        """The lightest passing scheme of each layout, the lightest first."""
        found: dict[frozenset[Layout], Trial] = {}
        for trial in self.passing():
            found.setdefault(frozenset(layout for layout in self._home(trial).chosen if layout.bays), trial)
        return list(found.values())

    def _improve_the_lightest(self) -> None:
        """Many layouts get the coarse exchanges, and the few best get the fine ones."""
        start = len(self.trials.done)
        budget = self.budget * (self.effort.first if self.target >= 1 else 1)
        for depth, within, share in _ROUNDS:
            self.last_trial, leaders = start + share * budget, self._leaders()
            for trial in leaders:
                if trial.mass <= within * leaders[0].mass:
                    self._improve(trial, depth)

    # A target that is out of reach

    def _nearest(self) -> Trial:
        def merit(trial: Trial) -> tuple[float, ...]:
            return not trial.analysed, _shortfall(trial.static)[1], -round(trial.index, 3), trial.mass

        while not (nearest := min(self.trials.done.values(), key=merit)).complete:
            self.trials(nearest.scheme)
        return nearest

    def _climb(self) -> None:
        """From the nearest scheme, any one measure is enlarged while that comes nearer."""
        self.last_trial = len(self.trials.done) + self.budget
        while not self.passing():
            nearest = self._nearest()
            schemes, scheme = self._home(nearest), nearest.scheme
            for measure in self._growable(schemes, scheme, nearest):
                if self.spent:
                    return
                self._trial(schemes, schemes.raised(scheme, {measure: scheme.get(measure, 0) + 1}))
                if self._nearest() is not nearest:
                    break
            else:
                return

    def _targets(self) -> list[float]:
        """From the highest down."""
        steps = (number / self.effort.steps for number in range(self.effort.steps, 0, -1))
        return [*(target for target in steps if target > self.asked), self.asked]

    def run(self) -> Trial:
        """The lightest scheme that reaches the target; or else the lightest with about the best index found."""
        if self.standing.passes(self.asked) and not self.standing.mass:
            return self.standing
        self._grow_every_layout()
        for target in self._targets():
            self.target = target
            self._combine_the_axes()
            self._complete_the_promising()
            if target == self.asked:
                self._climb()
            self._improve_the_lightest()
        if not self.passing():
            if (nearest := self._nearest()).static or not nearest.index:
                return nearest
            self.target = int(100 * nearest.index) / 100 or nearest.index
            self._improve_the_lightest()
        return self.passing()[0]
