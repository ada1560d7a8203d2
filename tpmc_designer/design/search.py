"""The search for the lightest frame of a space that passes every check: a trust-region method.

It starts from a frame that is sized by capacity design (`start`). Each `step` models the utilisations near the last
trial (`surrogate`), takes the best frame of a region by that model, and analyses it. Only an analysed frame is
accepted, and the lightest that has passed bounds every later step. The checks that a trial fails stay in the
programme as cuts. The region shrinks when the model stops promising more, and opens again around the best frame.

Wider families carry a penalty throughout. A rule of a buildable frame is given up only when no frame has passed.
Every limit is a count of steps, so that the same input gives the same design on a fast or a slow machine.
"""

from __future__ import annotations

import numpy as np

from ..model.progress import Progress
from ..text import msg
from .buildable import Rule
from .candidates import Candidates
from .history import PENALTY, WITHIN, History, merit
from .programme import Goal, Proposal
from .sensitivities import Sensitivities
from .space import Point, Space
from .start import capacity_design
from .step import long_step, promise, short_step
from .surrogate import Surrogate
from .trials import Trial
from .trust_region import one_size_down

LONGEST = 0.7  # the first radius, as a log of the area and of the depth
STRICT = 5 * PENALTY  # on the checks, in a short step
_PROMISING = 0.02  # the least share of the steel for which a long step is taken
_STALE = 0.16  # the distance after which sensitivities are measured again
_LONG_PROBES, _SLOW_PROBES = 40, 12  # the most for a long step, and for a slow stage
_SLIGHT, _GROSS = 0.02, 0.1  # excesses: one that short steps will mend, and one that they will not
_MOST_MISSES = 7  # short steps that come no nearer to passing
_LEAST_PATIENCE = 5
_MOST_CUTS = 12


class Search:
    """`analyses` counts the frames that it has analysed, probes included."""

    def __init__(self, space: Space, progress: Progress) -> None:
        self.space, self.progress, self.analyses = space, progress, 0
        self.history, self.candidates = History(space, self._count), Candidates(space)
        self.sensitivities = Sensitivities(self.history.rows, self._count)
        self._cuts: list[Surrogate] = []
        self._latest: tuple[tuple, Surrogate] | None = None
        self._doing = "", 0.0
        # A small frame is quick to analyse and its sizes lie far apart, so it is searched longer and more finely.
        self.patience = int(np.clip(160 / space.free, _LEAST_PATIENCE, 16))  # short steps that may fail
        self._patience_left = self.patience
        self.tolerance = min(1e-5 * space.free**2, 0.005)  # on the steel, and on a check
        self.most_doubt = min(0.6 / space.free, 0.1) if space.free <= 20 else 0.0

    def _count(self) -> None:
        self.analyses += 1
        self.progress(*self._doing)

    def say(self, doing: str, share: float = 0.0) -> None:
        if best := self.history.best:
            doing = msg("{doing}: {steel_mass:.0f} kg so far", doing=doing, steel_mass=best.frame.steel_mass)
        self._doing = doing, max(share or 0.8 - 16 / (20 + len(self.history.trials)), self._doing[1])

    def surrogate(self, trial: Trial, stale: float = _STALE, rough: bool = False) -> Surrogate:
        """Sensitivities that were measured farther away than `stale` are measured again."""
        slopes, rows = self.sensitivities, self.history.rows
        quick = [stage for stage in self.history.quick if stage in trial.made]
        distance = max(slopes.distance(trial.point, stage) for stage in quick)
        if (
            distance > stale
            or distance == np.inf
            or (slopes.shared.intersection(quick) and not rough and stale < np.inf)
        ):
            slopes.measure(trial, quick, _LONG_PROBES if rough else self.space.free)
        for stage in (stage for stage in self.history.slow if stage in trial.made):
            failing = np.flatnonzero((trial.values > 1) & rows.in_stages([stage]))
            unknown = not slopes.measured.issuperset(failing.tolist()) or not rows.graded[failing].all()
            distance = slopes.distance(trial.point, stage)
            if (unknown and distance > 0) or (distance > 2 * stale and rows.graded[rows.in_stages([stage])].any()):
                slopes.measure(trial, [stage], _SLOW_PROBES // (3 if rough else 1))
        key = trial, len(trial.made), *slopes.measured_at.values(), *slopes.shared
        if not self._latest or self._latest[0] != key:
            self._latest = key, Surrogate(trial, slopes.values, self.candidates)
        return self._latest[1]

    def _with_cuts(self, surrogate: Surrogate) -> list[Surrogate]:
        """Its failures become a cut. Each older cut is lowered until the centre and the best frame agree with it."""
        if (failing := surrogate.logs > 0).any() and all(cut.point != surrogate.point for cut in self._cuts):
            for old in self._cuts[-3:]:  # a check that keeps failing is given a margin
                surrogate.logs[failing & np.isin(surrogate.rows, old.rows)] += self.tolerance
            self._cuts = [*self._cuts[1 - _MOST_CUTS :], surrogate.only(failing)]
        found, known = [surrogate], [self.history.trials[surrogate.point], *filter(None, [self.history.best])]
        for cut in (cut for cut in self._cuts if cut.point != surrogate.point):
            errors = [cut.at(trial.point) - np.log(np.maximum(trial.values[cut.rows], 1.0)) for trial in known]
            logs = cut.logs - np.max(errors, axis=0).clip(min=0.0)
            found.append(cut.only(logs > 0))
            found[-1].logs = logs[logs > 0]
        return found

    def _step(self, centre: Trial, radius: float, goal: Goal, stale: float = _STALE) -> Proposal | None:
        """A radius of 0 gives a short step: a few sizes up and down.

        A long step may return to a frame that has been analysed. It then learns why that fails, or that it passes.
        """
        surrogates = self._with_cuts(self.surrogate(centre, stale, rough=radius > 0))
        if radius:
            return long_step(surrogates, radius, goal, [surrogate.point for surrogate in surrogates])
        trials = self.history.trials.values()
        return short_step(
            surrogates, goal, {trial.point for trial in trials if trial.fails or self.history.whole(trial)}
        )

    def _long_steps(self, centre: Trial) -> Trial:
        """The radius is halved whenever a step promises little more than the one before. Returns the last trial.

        The penalty on failing is low at first, so that steel is not heaped on where the model is least sure.
        """
        history, radius, penalty, promised = self.history, LONGEST, PENALTY, np.inf
        while radius >= LONGEST / 2:
            self.say(msg("Sizing the frame"))
            best = history.best or history.nearest
            bound = (
                best.cost * (1 - _PROMISING / 2 + penalty * best.excess) if not history.breaches(best.point) else np.inf
            )
            if not (proposal := self._step(centre, radius, Goal(history.rules, penalty, bound))):
                if not best.fails or penalty == STRICT:
                    break
                penalty, promised = STRICT, np.inf
                continue
            trial = history.analyse(proposal.point)
            centre = trial if trial.stands else centre
            if not trial.fallen and proposal.cost < promised * (1 - _PROMISING):
                promised = proposal.cost
            elif proposal.excess > _GROSS and penalty < STRICT:
                penalty, promised = STRICT, np.inf
            else:
                radius /= 2
        return centre

    def _until_one_passes(self, centre: Trial) -> Trial:
        """Short steps, each more cautious than the last miss, until a frame passes every stage."""
        history, misses, stale = self.history, 0, _STALE / 2
        while misses < _MOST_MISSES:
            self.say(msg("Refining the frame"))
            while (best := history.best) and not history.confirm(best):
                centre, misses = best, 0
            if best:
                break
            before = history.nearest.excess
            if not (proposal := self._step(centre, 0.0, Goal(history.rules, STRICT, caution=PENALTY * misses), stale)):
                break
            trial = history.analyse(proposal.point)
            centre, stale = trial if trial.stands else centre, _STALE
            if history.best or history.nearest.excess < 0.7 * before:
                misses = max(misses - 1, 0)
                continue
            foreseen = min(proposal.excess, trial.excess)  # a gross failure that the model shares counts for more
            misses += 1 + 2 * int(foreseen / _GROSS)
            if misses % 3 == 0:
                centre, stale = history.nearest, 10 * self.tolerance
        return centre

    def _lighten(self, centre: Trial) -> None:
        """Short steps, until none is lighter. When the model sees none, a small frame's model is doubted."""
        history, doubt, stale = self.history, 0.0, _STALE / 2
        self._cuts = [cut for cut in self._cuts if cut.logs.max() < _SLIGHT]  # the rest can bar good steps
        misses, patience = 0, max(self._patience_left, _LEAST_PATIENCE)
        while (best := history.best) and misses < patience and doubt <= self.most_doubt:
            self.say(msg("Refining the frame"))
            caution = PENALTY * misses if centre.cost < best.cost * (1 - _PROMISING) and not doubt else 0.0
            goal = Goal(history.rules, STRICT, best.cost * (1 - self.tolerance / 2), doubt=doubt, caution=caution)
            proposal, stale = self._step(centre, 0.0, goal, stale), _STALE
            if proposal:
                trial = history.analyse(proposal.point)
                centre = trial if trial.stands else best
                misses += trial.fails * (2 if history.slow else 1)
                if history.best is trial and trial.cost < best.cost * (1 - _PROMISING / 4):
                    misses, doubt = 0, 0.0
            elif centre is not best:
                centre, stale = best, 20 * self.tolerance
            else:
                doubt = 2.5 * doubt or 0.015
        self._patience_left = patience - misses

    def _descend(self, centre: Trial) -> None:
        """Long steps and then short ones; and again from the best frame, while that pays."""
        history, before, stages = self.history, None, len(self.history.slow)
        while (end := self._long_steps(centre)) is not before:
            self._lighten(self._until_one_passes(end))
            centre, self._cuts = history.best or history.nearest, []
            if len(history.slow) > stages:  # the long steps have not seen that stage yet
                before, stages = None, len(history.slow)
            elif (centre.fails and (before or centre.excess > _GROSS)) or (
                before and not before.fails and merit(centre) > merit(before) * (1 - _PROMISING / 2)
            ):
                return
            else:
                before = centre

    def _relax(self) -> bool:
        """Give up the first rule that stands much in the way, and at the third time all of them.

        False if the model promises no design even without the rules.
        """
        self.say(msg("Relaxing a rule of a buildable frame"))
        rules, surrogate = self.history.rules, self.surrogate(self.history.nearest, 10 * self.tolerance)

        def without(*relaxed: Rule) -> tuple[float, float]:
            return promise(surrogate, LONGEST, Goal([rule for rule in rules if rule not in relaxed], STRICT))

        if not rules or without(*rules)[1] > _SLIGHT:
            return False
        if len(self.space.rules) - len(rules) == 2:
            rules.clear()
            return True
        costs = [without(rule)[0] for rule in rules]
        enough = (without()[0] + min(costs)) / 2
        rules.pop(next((place for place, cost in enumerate(costs) if cost <= enough), 0))
        return True

    def _restore_rules(self, passing: Trial) -> None:
        """A frame that passes is a better start than any so far, so the rules that were given up get another try."""
        history, relaxed = self.history, self.history.rules
        history.rules = list(self.space.rules)
        self._descend(passing)
        if not history.best:
            history.rules = relaxed

    def _trim(self, now: Trial, most_shapes: float = np.inf) -> None:
        """Each group one size down, in turn. Only the steps that the surrogate does not rule out are tried."""
        space, history, before = self.space, self.history, None
        while now is not before:
            before, surrogate = now, self.surrogate(now, np.inf)
            for group in np.argsort(-space.at(space.costs, now.point), kind="stable")[: space.free].tolist():
                for point in one_size_down(space, now.point, group):
                    hopeful = np.isfinite(surrogate.worst[group, point[group]]) and point not in history.trials
                    if not hopeful or (surrogate.at(point) > self.most_doubt).any() or history.breaches(point):
                        continue
                    lighter = space.cost(point) < now.cost and space.shape_count(point) <= most_shapes
                    if lighter and not (trial := history.analyse(point, whole=False)).fails:
                        now = trial
                        break

    def _simplify(self, best: Trial) -> Trial:
        """The frame with the fewest shapes that is found within 1% of the lightest."""
        history, count = self.history, self.space.shape_count
        self.say(msg("Using fewer shapes"), 0.9)
        self._trim(best)
        centre = best = history.best or best
        for _ in range(self.patience // 2):
            goal = Goal(history.rules, STRICT, WITHIN * best.cost, count((history.simplest or best).point) - 1)
            if not (proposal := self._step(centre, 0.0, goal)):
                break
            trial = history.analyse(proposal.point)
            centre, best = trial if trial.stands else centre, history.best or best
        simplest = history.simplest or best
        self._trim(simplest, count(simplest.point))
        return history.simplest or simplest

    def run(self, start: Point | None = None, may_relax: bool = True) -> Trial | None:
        """The design; or else the nearest frame, which fails; or None if no frame stands."""
        history = self.history
        self.say(msg("Sizing the frame"))
        if not (trial := history.standing(start) if start else capacity_design(history, self.candidates)):
            return None
        self._descend(history.analyse(trial.point))
        while True:
            if best := history.best:
                chosen, stages = self._simplify(best), len(history.slow)
                self.say(msg("Verifying the frame"), 0.95)
                if history.confirm(chosen):
                    return chosen
                if len(history.slow) > stages:
                    self._descend(chosen)
            elif may_relax and self._relax():
                self._descend(history.nearest)
                if best := history.best:
                    self._restore_rules(best)
            else:
                history.rules = list(self.space.rules)
                return history.nearest
