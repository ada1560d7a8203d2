"""`Objective` cost: from the lightest building to the cheapest, with its joints, in the same way as for a frame."""

from __future__ import annotations

import copy
from collections.abc import Mapping

import numpy as np

from ...assessment.checks.detailing import detailing
from ...connections.estimate import Estimate
from ...connections.forces.plane import planes_of
from ...model.formula import Array
from ...model.progress import Progress
from ...sections import Section
from ...structure.names import Member
from .options import Options
from .search import Search, Trial

_SURCHARGE = 1.1  # on a shape from beyond the default family


def _estimate(trial: Trial) -> Estimate:
    layout, views = trial.options.layout, trial.evaluation.views
    planes = planes_of(views, [detailing(view, ()) for view in views], layout.framing.column_rows)
    return Estimate(planes, layout.building.rates)


def _repriced(options: Options, estimate: Estimate) -> Options:
    priced, each = copy.copy(options), zip(options.group.tolist(), options.shapes, strict=True)
    costs = np.array([estimate.in_kg(options.groups[group], shape) for group, shape in each])
    priced.costs = costs * np.where(options.wider, _SURCHARGE, 1.0)
    return priced


def _changed(options: Options, choice: Array, changes: Mapping[Member, Section]) -> Array:
    """Only a group whose members all change alike."""
    choice = choice.copy()
    for group, members in enumerate(options.groups):
        wanted, pool = {changes.get(member) for member in members}, options.shapes[options.of(group)]
        if len(wanted) == 1 and (shape := wanted.pop()) in pool:
            choice[group] = options.starts[group] + pool.index(shape)
    return choice


def cheapest(search: Search, lightest: Trial, progress: Progress) -> tuple[Search, Trial]:
    """With the search that found it."""
    trial, estimate = lightest, _estimate(lightest)

    def take(other: Search, found: Trial | None) -> None:
        nonlocal search, trial, estimate
        if not found or len(other.options.broken(found.choice)) > len(other.options.broken(trial.choice)):
            return
        if found.passes and found.confirmed and (priced := _estimate(found)).beats(estimate):
            search, trial, estimate = other, found, priced

    if estimate.cost:
        again = Search(_repriced(search.options, estimate), progress)
        take(again, again.run())
    choice = _changed(search.options, trial.choice, estimate.with_fewer_splices())
    if (choice != trial.choice).any():
        take(search, Trial(search.options, choice))
    return search, trial
