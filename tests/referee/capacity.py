"""The referee's two answers: the share of the factored loads that a frame carries, and its peak base shear."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

from . import loads, path
from .model import Model, imperfections

MOST_SHARE = 1.2  # the ramp stops here
CLOSE_SHARE = 1.05  # below this, a combination is tried with every arrangement of the bows
COLLAPSE_SAG, COLLAPSE_SWAY = 1 / 50, 1 / 10  # of the span and of the height; beyond, a beam would hang as a cable
GRAVITY_FALL, PUSH_FALL = 0.9, 0.25  # a path ends when its load has dropped to this share of its peak


class Share(NamedTuple):
    share: float
    combination: str
    stop: str  # why the path ended

    @property
    def converged(self):
        return self.stop != path.STALLED


class Peak(NamedTuple):
    base_shear: float  # kN
    stop: str  # why the path ended

    @property
    def converged(self):
        return self.stop != path.STALLED


def _towards_collapse(model):
    """The frame has collapsed when this reaches 1."""
    return max(model.greatest_sag() / COLLAPSE_SAG, abs(model.roof_sway()) / (COLLAPSE_SWAY * model.levels[-1]))


def _loaded(project, imperfection, applied, target):
    """A model with these loads raised to the target or to collapse, and the path that took it there."""
    safe = target
    for _ in range(2):
        model = Model(project, imperfection)
        model.apply(applied)
        safe, moved = path.raise_load(model, safe, partial(_towards_collapse, model))
        if _towards_collapse(model) <= 1:
            break
        # The last step leapt past collapse and cannot be undone, so a new model stops short of it.
        safe = safe or path.LEAST_LOAD_STEP / 2
    if safe > target - 1e-9:
        return model, path.Path(target, path.REACHED)
    if not moved.any():
        return model, path.Path(0.0, path.STALLED)
    return model, path.follow(model, moved, partial(_towards_collapse, model), GRAVITY_FALL, target, origin=0.0)


def carried(project, combination, imperfection, most=MOST_SHARE):
    """The share of one combination that the frame carries, with all its loads raised together."""
    _, found = _loaded(project, imperfection, combination.loads, most)
    return Share(found.peak, combination.name, found.stop)


def senses(project):
    """Of the wind, the lean and the push. One is enough for a frame that is its own mirror image."""
    permanent, imposed = loads.characteristic(project)
    rows = [project.spans, project.line_axes]
    rows += [row.round(9) for case in (permanent, imposed) for row in (*case.beams, *case.heads)]
    for (kind, storey, place), entry in project.schedule.items():
        image = replace(entry, joints=entry.joints[::-1], pattern=entry.pattern and entry.pattern.mirrored())
        if project.schedule.get((kind, storey, len(project.spans) - place - (kind != "column"))) != image:
            return 1, -1
    return (1,) if all(list(row) == list(row)[::-1] for row in rows) else (1, -1)


def gravity_shares(project):
    """Of each combination of gravity and wind, in each sense. The close ones get every arrangement of the bows.

    To save time, a ramp may stop at the least share found before it. So only the least share is a collapse load.
    """
    combinations = [each for each in loads.combinations(project) if each.sense in senses(project)]
    found, most = [], MOST_SHARE
    for combination in combinations:
        found.append(carried(project, combination, imperfections(project, combination.sense)[0], most))
        most = min(most, max(found[-1].share, CLOSE_SHARE))
    for combination, first in zip(combinations, tuple(found), strict=True):
        if first.share < CLOSE_SHARE:
            for imperfection in imperfections(project, combination.sense)[1:]:
                found.append(carried(project, combination, imperfection, min(each.share for each in found)))
    return found


def peak_base_shear(project, imperfection, sway):
    """Under G + Psi2 Q, pushed the way it leans to a roof sway. The forces follow the masses.

    A frame that cannot carry that gravity load has no base shear.
    """
    model, standing = _loaded(project, imperfection, loads.seismic_gravity(project), 1.0)
    if standing.peak < 1:
        return Peak(0.0, standing.stop)
    ops.loadConst("-time", 0.0)

    pattern = loads.masses(project)
    model.apply(loads.lateral(project, imperfection.lean * pattern / pattern.sum()))
    start, moved = model.floor_sways(), np.zeros((len(model.moving), 2))
    moved[model.moving.index(model.joints[-1][min(model.joints[-1])]), 0] = imperfection.lean

    def progress():
        sways = [imperfection.lean * (now - first) for now, first in zip(model.floor_sways(), start, strict=True)]
        return _rigid_floor_sway(sways) / sway

    found = path.follow(model, moved, progress, PUSH_FALL)
    return Peak(found.peak, found.stop)


def _rigid_floor_sway(sways):
    """The roof's sway, less the stretch of the beams. At that, the diagonals have deformed as under rigid floors."""
    return sways[-1].min() - sum(np.ptp(floor) for floor in sways[:-1])
