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

from dataclasses import dataclass

import numpy as np

from ..model.progress import Progress
from ..text import msg
from .estimate import ROUGH_PROBES, Candidates, Estimate, Slopes
from .programme import Goal, Programme
from .space import Point, Space
from .start import first_guess, within_rules
from .trials import ELASTIC, SLOW, SWAY, Rows, Trial
from .windows import one_size_down, window

WITHIN = 1.01  # of the lightest: among these frames, the fewest shapes win
_REACHES = (0.7, 0.7, 0.5, 0.4, 0.3, 0.3)  # of each long step, as a log of the area
_STALE = 0.16  # the mean move, as a log of the modulus, after which slopes are measured again
_PATIENCE = ((0.1, 7), (0.6, 4), (np.inf, 2))  # up to each excess, so many steps may come no nearer
_ROUGH_SLOW_PROBES = 4
_SLIGHT, _GROSS = 0.02, 0.1  # failures, as logs
_MOST_STEPS_TO_PASS = 30
_MOST_REMEMBERED = 12
_CAUTION = 10.0


@dataclass(frozen=True)
class Effort:
    steps: int  # of `lighten`
    doubts: tuple[float, ...]  # when the estimate sees nothing lighter, it is doubted by each of these in turn
    rungs: int  # sizes up and down, in a short step
    probes: int  # trials to measure the slopes of a slow stage
    moves: int  # of the walk in each step
    gain: float  # the least share of the steel for which a step is taken
    margin: float  # on a check, each time that it fails again
    fresh: float  # the mean move within which slopes count as new

    @classmethod
    def of(cls, space: Space) -> Effort:
        if space.free <= 10:
            return cls(70, (0.0, 0.015, 0.04, 0.1), 2, 12, 60, 1e-6, 0.0, 0.0)
        if space.free <= 20:
            return cls(24, (0.0, 0.02), 2, 20, 120, 5e-4, 0.003, 0.0)
        if space.free <= 40:
            return cls(12, (0.0, 0.01), 2, 16, 200, 1e-3, 0.005, 0.04)
        return cls(6, (0.0,), 1, 12, 300, 3e-3, 0.005, 0.12)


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
        self.stuck = False  # a kept member fails a check that no chosen member bears on
        self.trials, self._doing = 0, ("", 0.0)

    def _count(self) -> None:
        self.trials += 1
        self.progress(*self._doing)

    def _say(self, doing: str, share: float) -> None:
        if self.best:
            doing = msg("{doing}: {steel_mass:.0f} kg so far", doing=doing, steel_mass=self.best.frame.steel_mass)
        self._doing = doing, share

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
        steps = space.at(space.strengths, trial.point) - space.at(space.strengths, self.slopes.measured_at[stage])
        return float(np.abs(steps[: space.free]).mean())

    def estimate(self, trial: Trial, stale: float = _STALE, near: bool = True) -> Estimate:
        quick = [stage for stage in self.quick if stage in trial.made]
        if max(self._moved(trial, stage) for stage in quick) > stale:
            self.slopes.measure(trial, quick, self.space.free if near else ROUGH_PROBES)
        for stage in (stage for stage in self.slow if stage in trial.made):
            rows = self.rows.in_stages([stage])
            failing, graded = np.flatnonzero((trial.values > 1) & rows), self.rows.graded
            unknown = not self.slopes.measured.issuperset(failing.tolist()) or not graded[failing].all()
            moved = self._moved(trial, stage)
            if (unknown and moved > 0) or (moved > max(2 * stale, self.effort.fresh) and graded[rows].any()):
                self.slopes.measure(trial, [stage], self.effort.probes if near else _ROUGH_SLOW_PROBES)
        if self.space.problem.kept and trial.point == self.slopes.measured_at[ELASTIC]:
            failing = np.flatnonzero((trial.values > 1) & self.rows.graded & self.rows.in_stages([ELASTIC]))
            kept = [row for row in failing if self.rows.subjects[row] in self.space.problem.kept]
            self.stuck = not self.slopes.values[kept].any(axis=(1, 2)).all()
        return Estimate(trial, self.slopes, self.candidates, near)

    def _standing(self, point: Point) -> Trial | None:
        """This frame, or else the first that stands under gravity with all its members enlarged together."""
        space = self.space
        while ELASTIC not in (trial := self.analyse(point)).made:
            moduli = space.strengths
            wanted = np.minimum(space.at(moduli, point) + 0.5, moduli.max(axis=1))
            larger = tuple((moduli >= wanted[:, None]).argmax(axis=1).tolist())
            if larger == point:
                return None
            point = larger
        return trial

    def approach(self, trial: Trial) -> Trial:
        before = np.inf
        for step, reach in enumerate(_REACHES):
            self._say(msg("Sizing the frame"), 0.3 * step / len(_REACHES))
            estimate = self.estimate(trial, 1.5 * _STALE, near=False)
            found = Programme(self.space, trial.point, window(estimate, 1, reach), [estimate], Goal(3)).fractional()
            if found is None:
                break
            point, cost, excess = found
            merit = np.log(cost) + 3 * excess
            if self.stuck or point in self.tried or not (following := self._standing(point)):
                break
            trial = following
            if abs(merit - before) < 0.015 + 0.3 * excess:
                break
            before = merit
        return trial

    def _remember(self, estimate: Estimate) -> None:
        """A check that keeps failing is given a margin."""
        if (estimate.logs > 0).any() and all(old.point != estimate.point for old in self.failures):
            for old in self.failures[-3:]:
                estimate.logs[np.isin(estimate.rows, old.rows) & (estimate.logs > 0)] += self.effort.margin
            self.failures = [*self.failures[1 - _MOST_REMEMBERED :], estimate.only_failures()]

    def _step(self, trial: Trial, goal: Goal) -> Trial | None:
        """The next trial, or None if the estimates offer none."""
        self._remember(estimate := self.estimate(trial))
        estimates = [estimate, *(old for old in self.failures if old.point != trial.point)]
        for reach in (0.25, 0.7) if self.space.broken_rule(trial.point) else (0.0,):
            programme = Programme(self.space, trial.point, window(estimate, self.effort.rungs, reach), estimates, goal)
            if point := programme.best(self.tried, self.effort.moves):
                return self.analyse(point)
        lawful = within_rules(self.space, trial.point)
        return None if lawful in self.tried or goal.doubt is not None else self.analyse(lawful)

    def find_passing(self, trial: Trial) -> Trial:
        """Short steps until a frame passes every stage, or until they come no nearer. Returns the last trial."""
        self.estimate(trial, 0.0 if self.space.free > ROUGH_PROBES else _STALE / 2)
        stalled, caution = 0, 0.0
        for _ in range(_MOST_STEPS_TO_PASS):
            self._say(msg("Refining the frame"), 0.3)
            while (best := self.best) and not self.confirm(best):
                trial, stalled = best, 0
            if best:
                return best
            before = self.nearest.excess if self.nearest else np.inf
            following = self._step(trial, Goal(15 + 3 * caution, caution=caution))
            trial = following if following and ELASTIC in following.made else self.nearest or trial
            excess = self.nearest.excess if self.nearest else np.inf
            stalled = 0 if excess < 0.9 * before else stalled + 1
            if stalled > next(steps for most, steps in _PATIENCE if excess <= most) or (self.nearest and self.stuck):
                break
            caution = _CAUTION
            if stalled and stalled % 2 == 0 and not self.best:
                self._renew(trial := self.nearest or trial)
        return trial

    def _renew(self, trial: Trial) -> None:
        """Slopes measured elsewhere, and failures far away, can hide a way on."""
        self.estimate(trial, self.effort.fresh)
        self.failures = [old for old in self.failures if old.logs.max() < _SLIGHT]

    def lighten(self, trial: Trial) -> None:
        effort, doubted, renewed = self.effort, 0, None
        self.failures = [old for old in self.failures if old.logs.max() < _GROSS]
        for step in range(effort.steps):
            if not (best := self.best):
                return
            self._say(msg("Refining the frame"), 0.35 + 0.45 * step / effort.steps)
            following = self._step(trial, Goal(15, effort.doubts[doubted], best.cost * (1 - effort.gain)))
            if following:
                trial, doubted = following if ELASTIC in following.made else best, doubted * (self.best is best)
            elif renewed is not best:
                self._renew(trial := (renewed := best))
            elif trial is not best:
                trial = best
            elif (doubted := doubted + 1) == len(effort.doubts):
                return

    def trim(self, start: Trial | None, most_shapes: float = np.inf) -> None:
        """Only the steps that the estimate does not rule out are tried."""
        space, doubt, now = self.space, self.effort.doubts[-1], start
        for _ in range(max(self.effort.steps // 4, 2)):
            if now is None:
                return
            self._say(msg("Trimming the frame"), 0.8 if most_shapes == np.inf else 0.9)
            before, estimate = now, self.estimate(now, np.inf)
            for group in np.argsort(-space.at(space.costs, now.point), kind="stable").tolist():
                for point in one_size_down(space, now.point, group):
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
            self._say(msg("Using fewer shapes"), 0.9)
            fewer = self.space.shape_count(self.simplest.point) - 1
            trial = self._step(trial, Goal(15, 0.0, WITHIN * self.best.cost, fewer))
            if trial and (ELASTIC not in trial.made or (not trial.fails and self.effort.margin)):
                return

    def run(self, start: Point | None = None) -> Trial | None:
        """The design, if one is found. Otherwise `nearest` is the frame that came nearest, if any stands."""
        self._say(msg("Sizing the frame"), 0.0)
        if not (trial := self._standing(within_rules(self.space, start or first_guess(self.space)))):
            return None
        trial = self.approach(trial)
        for _ in range(len(SLOW) + 1):
            self.lighten(self.find_passing(trial))
            if self.effort.doubts[1:]:
                self.trim(self.best)
            self.simplify()
            if simplest := self.simplest:
                self.trim(simplest, self.space.shape_count(simplest.point))
            self._say(msg("Verifying the frame"), 0.95)
            if not (chosen := self.simplest) or self.confirm(chosen):
                return chosen
            trial = chosen
        while (chosen := self.simplest) and not self.confirm(chosen):
            pass
        return chosen


def _merit(trial: Trial) -> float:
    return 3 * trial.excess + float(np.log(trial.cost))
