"""The search for the lightest frame of a space that passes every check.

Each step estimates the utilisations near the last trial (`estimate`), takes the best frame by that estimate
(`programme`), and analyses it. Only an analysed frame is ever accepted.

1. Approach: long steps, with fractions of shapes allowed and then rounded.
2. Refine: short steps among whole, buildable frames, each lighter than the best so far. The checks that a trial fails
   are remembered for the later steps.
3. Trim: each group one size down, in turn.
4. Simplify: the fewest shapes within 1% of the lightest.

The slow stages of the checks are made only on a frame that passes the rest, until one of them fails such a frame.
Every limit is a count of steps or of nodes, so that the same input gives the same design on a fast or a slow machine.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..model.formula import Array
from ..model.progress import Progress
from .estimate import Candidates, Estimate, Slopes
from .programme import Goal, Programme
from .space import Point, Space
from .start import first_guess
from .trials import ELASTIC, SLOW, SWAY, Rows, Trial

WITHIN = 1.01  # of the lightest: among these frames, the fewest shapes win
_REACHES = (0.7, 0.7, 0.5, 0.4, 0.3, 0.3)  # of each long step, as a log of the area
_STALE = 0.16  # the mean move, as a log of the modulus, after which slopes are measured again
_HOPELESS = 0.1  # an excess that short steps do not remove
_UNLIKELY = 1.4  # a shape's own utilisation, beyond which a short step does not offer it
_MARGIN = 0.01
_MOST_REMEMBERED = 12


@dataclass(frozen=True)
class Effort:
    steps: int  # of `refine`
    tolerances: tuple[float, ...]  # when the estimate sees nothing lighter, it is doubted by each of these in turn
    rungs: int  # sizes up and down, in a short step
    probes: int  # trials to measure the slopes of a slow stage
    moves: int  # of the walk in each step
    gain: float  # the least share of the steel for which a step is taken

    @classmethod
    def of(cls, space: Space) -> Effort:
        if space.free <= 12:
            return cls(60, (0.0, 0.015, 0.04), 2, 12, 80, 1e-6)
        if space.free <= 40:
            return cls(14, (0.0, 0.01), 2, 16, 200, 1e-3)
        return cls(8, (0.0,), 1, 12, 300, 3e-3)


class Search:
    def __init__(self, space: Space, progress: Progress) -> None:
        self.space, self.progress, self.effort = space, progress, Effort.of(space)
        self.rows, self.candidates = Rows(space), Candidates(space)
        self.slopes = Slopes(self.rows, self._count)
        self.quick = [ELASTIC, *[SWAY] * space.problem.demands_global_mechanism]
        self.slow = ["pushover"] * (space.layout.purpose == "existing")  # those that are made on every trial
        self.tried: set[Point] = set()
        self.failures: list[Estimate] = []
        self.passing: list[Trial] = []  # so far as they have been checked
        self.nearest: Trial | None = None
        self.trials, self._doing = 0, ("", 0.0)

    def _count(self) -> None:
        self.trials += 1
        self.progress(*self._doing)

    def _say(self, doing: str, share: float) -> None:
        best = f": {self.best.frame.steel_mass:,.0f} kg so far" if self.best else ""
        self._doing = doing + best, share

    @property
    def best(self) -> Trial | None:
        return min(self.passing, key=lambda trial: trial.cost, default=None)

    def analyse(self, point: Point, whole: bool = True) -> Trial:
        """Without `whole`, it stops at the first stage that fails."""
        self._count()
        trial = Trial(self.rows, point)
        for stage in (*self.quick, *self.slow):
            if whole or not trial.fails:
                trial.make(stage)
        self.tried.add(point)
        if self.space.broken_rule(point) is None:
            if not trial.fails:
                self.passing.append(trial)
            elif whole and ELASTIC in trial.made:
                self.nearest = min(filter(None, (self.nearest, trial)), key=_merit)
        return trial

    def confirm(self, trial: Trial) -> bool:
        """Make the slow stages too. One that fails is made on every trial from now on."""
        for stage in SLOW:
            trial.make(stage)
            if trial.fails:
                self.slow += [stage] * (stage not in self.slow)
                for other in self.passing:
                    other.make(stage)
                self.passing = [other for other in self.passing if not other.fails]
                self.nearest = min(filter(None, (self.nearest, trial)), key=_merit)
                return False
        return True

    def _moved(self, trial: Trial, stage: str) -> float:
        if stage not in self.slopes.measured_at:
            return np.inf
        space = self.space
        steps = space.at(space.coordinates, trial.point) - space.at(space.coordinates, self.slopes.measured_at[stage])
        return float(np.abs(steps[: space.free].sum(axis=1)).mean())

    def estimate(self, trial: Trial, stale: float = _STALE, most: int = 1000) -> Estimate:
        quick = [stage for stage in self.quick if stage in trial.made]
        if max(self._moved(trial, stage) for stage in quick) > stale:
            self.slopes.measure(trial, quick, most)
        for stage in (stage for stage in self.slow if stage in trial.made):
            rows = self.rows.in_stages([stage])
            failing = (trial.values > 1) & rows
            unknown = not self.slopes.values[failing].any(axis=(1, 2)).all() or not self.rows.graded[failing].all()
            if unknown or (self._moved(trial, stage) > stale and self.rows.graded[rows].any()):
                self.slopes.measure(trial, [stage], self.effort.probes)
        return Estimate(trial, self.slopes, self.candidates)

    def window(self, estimate: Estimate, rungs: int, reach: float = 0.0) -> Array:
        """The shapes that each group may take in one step: some sizes up and down, or all within a `reach` of area."""
        space, point = self.space, estimate.point
        areas = np.log(space.measures[1])
        rise = areas - space.at(areas, point)[:, None]
        steps = space.coordinates - space.at(space.coordinates, point)[:, None]
        hopeful = estimate.worst < (
            np.inf if reach else np.maximum(_UNLIKELY, space.at(estimate.worst, point))[:, None]
        )
        distance = np.where(hopeful, np.abs(rise) + 0.5 * np.abs(steps[..., 1]), np.inf)
        window, groups = np.zeros(rise.shape, dtype=bool), np.arange(len(point))
        for side in (rise < 0, rise > 0):
            away = np.where(side, distance, np.inf)
            rank = away.argsort(axis=1, kind="stable").argsort(axis=1)
            count = np.where(space.ladder, rungs, 3 * rungs + 1)[:, None]
            window |= np.isfinite(away) & (
                (rank < count) | ((np.abs(rise) <= reach) & (rank < np.where(space.ladder, 4, 12)[:, None]))
            )
        serving = estimate.worst <= 1
        window[groups, serving.argmax(axis=1)] |= (
            serving.any(axis=1) & ~(window & serving).any(axis=1) & ~space.at(serving, point)
        )
        for below, above in (pair for stack in space.stacks for pair in pairwise(stack)):
            for one, other in ((below, above), (above, below)):
                window[one] |= (
                    hopeful[one] & (space.identity[one] == space.identity[other, point[other]]) & (distance[one] < 0.35)
                )
        window[groups, point] = True
        return window

    def _standing(self, point: Point) -> Trial | None:
        """This frame, or else the first that stands under gravity with all its members enlarged together."""
        space = self.space
        while ELASTIC not in (trial := self.analyse(point)).made:
            moduli = space.coordinates.sum(axis=2)
            wanted = np.minimum(space.at(moduli, point) + 0.5, moduli.max(axis=1))
            larger = tuple((moduli >= wanted[:, None]).argmax(axis=1).tolist())
            if larger == point:
                return None
            point = larger
        return trial

    def approach(self, trial: Trial) -> tuple[Trial, float]:
        """Returns the last trial, and the excess that is left even with fractions of shapes."""
        before, excess = np.inf, np.inf
        for step, reach in enumerate(_REACHES):
            self._say("Sizing the frame", 0.3 * step / len(_REACHES))
            estimate = self.estimate(trial, 1.5 * _STALE, 24)
            found = Programme(
                self.space, trial.point, self.window(estimate, 1, reach), [estimate], Goal(3)
            ).fractional()
            if found is None:
                break
            point, cost, excess = found
            merit = np.log(cost) + 3 * excess
            if point in self.tried or not (following := self._standing(point)):
                break
            trial = following
            if abs(merit - before) < 0.015:
                break
            before = merit
        return trial, excess

    def _step(self, trial: Trial, goal: Goal) -> Trial | None:
        """The next trial, or None if the estimates offer none."""
        estimate = self.estimate(trial)
        if (estimate.logs > 0).any() and all(old.point != trial.point for old in self.failures):
            for old in self.failures[-3:]:  # a check that keeps failing by a little is given a margin
                estimate.logs[np.isin(estimate.rows, old.rows) & (estimate.logs > 0)] += _MARGIN * (
                    self.space.free > 12
                )
            self.failures = [*self.failures[1 - _MOST_REMEMBERED :], estimate.only_failures()]
        remembered = [old for old in self.failures if old.point != trial.point]
        for reach in (0.25, 0.7) if self.space.broken_rule(trial.point) else (0.0,):
            window = self.window(estimate, self.effort.rungs, reach)
            programme = Programme(self.space, trial.point, window, [estimate, *remembered], goal)
            if point := programme.best(self.tried, self.effort.moves):
                break
        return self.analyse(point) if point else None

    def refine(self, trial: Trial) -> None:
        tolerances, steps, stalled, confirmed = list(self.effort.tolerances), self.effort.steps, 0, False
        self.slopes.measured_at.pop(ELASTIC, None)
        for step in range(3 * steps + 20):
            self._say("Refining the frame", 0.3 + 0.45 * min(step / steps, 1))
            best, nearest = self.best, self.nearest
            if best and not confirmed and not (confirmed := self.confirm(best)):
                trial, best, steps = best, self.best, steps + 4
            if best and step >= steps:
                break
            goal = Goal(15)
            if best:
                goal = Goal(15, tolerances[0], best.cost * (1 - self.effort.gain))
            following = self._step(trial, goal)
            if following and ELASTIC in following.made:
                trial = following
            elif not following and (home := best or nearest) and trial is not home:
                trial = home
            elif not following and best and len(tolerances) > 1:
                tolerances.pop(0)
            elif not following:
                break
            stalled = 0 if self.best or (self.nearest is not nearest) else stalled + 1
            if stalled > (2 if self.nearest and self.nearest.excess > _HOPELESS else 8):
                break

    def smaller(self, point: Point, group: int) -> Iterator[Point]:
        """One size down: the next lighter shape, and the strongest and the stiffest of the lighter ones."""
        space = self.space
        if lighter := int(np.searchsorted(space.measures[1, group], space.measures[1, group, point[group]])):
            a, d = space.coordinates[group, :lighter].T
            for shape in dict.fromkeys((lighter - 1, int((a + d).argmax()), int((a + 2 * d).argmax()))):
                yield (*point[:group], shape, *point[group + 1 :])

    def trim(self, start: Trial | None, most_shapes: float = np.inf) -> None:
        """Only the steps that the estimate does not rule out are tried."""
        space, doubt, now = self.space, self.effort.tolerances[-1], start
        for _ in range(self.effort.steps // 4):
            if now is None:
                return
            self._say("Trimming the frame", 0.8 if most_shapes == np.inf else 0.9)
            before, estimate = now, self.estimate(now, np.inf)
            for group in np.argsort(-space.at(space.costs, now.point), kind="stable").tolist():
                for point in self.smaller(now.point, group):
                    if point in self.tried or space.cost(point) >= now.cost or space.shape_count(point) > most_shapes:
                        continue
                    hopeful = np.isfinite(estimate.worst[group, point[group]]) and not space.broken_rule(point)
                    if (
                        hopeful
                        and (estimate.at(point) <= doubt).all()
                        and not (trial := self.analyse(point, False)).fails
                    ):
                        now = trial
                        break
            if now is before:
                return

    @property
    def simplest(self) -> Trial | None:
        near = [trial for trial in self.passing if self.best and trial.cost <= WITHIN * self.best.cost]
        return min(near, key=lambda trial: (self.space.shape_count(trial.point), trial.cost), default=None)

    def simplify(self) -> None:
        trial = self.best
        for _ in range(max(self.effort.steps // 4, 3)):
            if not (trial and self.best and self.simplest):
                return
            self._say("Using fewer shapes", 0.9)
            fewer = self.space.shape_count(self.simplest.point) - 1
            trial = self._step(trial, Goal(15, 0.0, WITHIN * self.best.cost, fewer))
            if trial and (ELASTIC not in trial.made or (not trial.fails and self.space.free > 12)):
                return

    def run(self, start: Point | None = None) -> Trial | None:
        """The design, if one is found. Otherwise `nearest` is the frame that came nearest, if any stands."""
        self._say("Sizing the frame", 0.0)
        if not (trial := self._standing(start or first_guess(self.space))):
            return None
        trial, _ = self.approach(trial)
        for _ in range(len(SLOW) + 1):
            self.refine(trial)
            if self.effort.tolerances[1:]:
                self.trim(self.best)
            self.simplify()
            if simplest := self.simplest:
                self.trim(simplest, self.space.shape_count(simplest.point))
            self._say("Verifying the frame", 0.95)
            if not (chosen := self.simplest) or self.confirm(chosen):
                return chosen
            trial = chosen
        while (chosen := self.simplest) and not self.confirm(chosen):
            pass
        return chosen


def _merit(trial: Trial) -> float:
    return 3 * trial.excess + float(np.log(trial.cost))
