"""The frames that a search has analysed, and the best of them.

The slow stages of the checks are made only on a frame that passes the rest, until one of them fails such a frame.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .space import Point, Space
from .trials import ELASTIC, SLOW, SWAY, Rows, Trial

WITHIN = 1.01  # of the lightest: among these frames, the fewest shapes win
PENALTY = 3.0  # the percent of steel that is worth 1% on a check, among frames that fail


def merit(trial: Trial) -> float:
    """Its cost, with the penalty for failing."""
    return trial.cost * float(np.exp(PENALTY * min(trial.excess, 100.0)))


class History:
    def __init__(self, space: Space, on_trial: Callable[[], None]) -> None:
        self.space, self.rows, self.on_trial = space, Rows(space), on_trial
        self.rules = list(space.rules)  # of a buildable frame, less those that have been relaxed
        self.quick = [ELASTIC, SWAY] if space.problem.demands_global_mechanism else [ELASTIC]
        self.slow = ["pushover"] if space.layout.purpose == "existing" else []  # those that are made on every trial
        self.trials: dict[Point, Trial] = {}

    def _trial(self, point: Point) -> Trial:
        if point not in self.trials:
            self.on_trial()
            self.trials[point] = Trial(self.rows, point)
        return self.trials[point]

    def analyse(self, point: Point, whole: bool = True) -> Trial:
        """Without `whole`, it stops at the first stage that fails."""
        trial = self._trial(point)
        for stage in (*self.quick, *self.slow):
            if whole or not trial.fails:
                trial.make(stage)
        return trial

    def standing(self, point: Point) -> Trial | None:
        """The elastic stage of this frame, or else of the first that stands with all its members enlarged together."""
        space = self.space
        while True:
            (trial := self._trial(point)).make(ELASTIC)
            if trial.stands:
                return trial
            wanted = np.minimum(space.at(space.strengths, point) + 0.5, space.strengths.max(axis=1))
            larger = tuple((space.strengths >= wanted[:, None]).argmax(axis=1).tolist())
            if larger == point:
                return None
            point = larger

    def confirm(self, trial: Trial) -> bool:
        """Make every stage. A slow one that fails is made on every trial from now on."""
        for stage in (*self.quick, *SLOW):
            trial.make(stage)
            if trial.fails:
                if stage not in self.quick + self.slow:
                    passing, self.slow = self.passing, [*self.slow, stage]
                    for other in passing:
                        other.make(stage)
                return False
        return True

    def breaches(self, point: Point) -> int:
        """How many of the rules in force a frame breaks."""
        broken = self.trials[point].broken if point in self.trials else self.space.broken_rules(point)
        return sum(rule in self.rules for rule in broken)

    def whole(self, trial: Trial) -> bool:
        return all(stage in trial.made or stage in trial.fallen for stage in self.quick + self.slow)

    @property
    def passing(self) -> list[Trial]:
        """So far as they have been checked."""
        checked = filter(self.whole, self.trials.values())
        return [trial for trial in checked if not trial.fails and not self.breaches(trial.point)]

    @property
    def best(self) -> Trial | None:
        return min(self.passing, key=lambda trial: trial.cost, default=None)

    @property
    def simplest(self) -> Trial | None:
        most = WITHIN * best.cost if (best := self.best) else 0.0
        near = (trial for trial in self.passing if trial.cost <= most)
        return min(near, key=lambda trial: (self.space.shape_count(trial.point), trial.cost), default=None)

    @property
    def nearest(self) -> Trial:
        """To passing, of the frames that stand. There must be one."""
        standing = (trial for trial in self.trials.values() if trial.stands)
        return min(standing, key=lambda trial: (not self.whole(trial), self.breaches(trial.point), merit(trial)))
