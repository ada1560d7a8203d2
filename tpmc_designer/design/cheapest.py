"""`Objective` cost: from the lightest frame to the cheapest, with its joints.

The lightest frame's joints give each shape a price, and the search goes on with those prices in place of masses.
A frame is kept only if its own bill is lower, so the result is never dearer than the lightest.
"""

from __future__ import annotations

import copy

import numpy as np

from ..assessment.checks.detailing import detailing
from ..connections.estimate import Estimate
from ..connections.forces.plane import planes_of
from ..model.progress import Progress
from .search import Search
from .space import Space
from .trials import Trial

_ROUNDS = 2


def _estimate(trial: Trial) -> Estimate:
    planes = planes_of([trial.evaluation], [detailing(trial.evaluation)])
    return Estimate(planes, trial.rows.space.problem.project.rates)


def _repriced(space: Space, estimate: Estimate) -> Space:
    priced, costs = copy.copy(space), np.zeros(space.costs.shape)
    for number, (group, pool) in enumerate(zip(space.groups[: space.free], space.pools, strict=False)):
        costs[number, : len(pool)] = [estimate.in_kg(group, shape) for shape in pool]
        costs[number, len(pool) :] = costs[number, len(pool) - 1]
    priced.costs = costs
    return priced


def cheapest(search: Search, lightest: Trial, progress: Progress) -> tuple[Search, Trial]:
    """With the search that found it."""
    trial, estimate = lightest, _estimate(lightest)

    def take(other: Search, found: Trial | None) -> bool:
        nonlocal search, trial, estimate
        if not found or found.point == trial.point or found not in other.history.passing:
            return False
        if not (other.history.confirm(found) and (priced := _estimate(found)).beats(estimate)):
            return False
        search, trial, estimate = other, found, priced
        return True

    for _ in range(_ROUNDS if estimate.cost else 0):
        again = Search(_repriced(search.space, estimate), progress)
        again.analyses, again.history.rules = search.analyses, list(search.history.rules)
        if not take(again, again.run(trial.point, may_relax=False)):
            break
    if changes := estimate.with_fewer_splices():
        take(search, search.history.analyse(search.space.point_near({**dict(trial.frame.items()), **changes})))
    return search, trial
