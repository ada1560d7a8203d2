"""The frame that the search starts from, sized in the order of capacity design.

Each step holds the forces of the last analysis, so it needs no probes.

1. The members that yield: the braces as a set, for uniform overstrength, and then the beams.
2. The columns, for TPMC, the strong-column rule, the web panels and their own checks. The same programme holds the
   drift, by virtual work, and may stiffen the beams for it.
"""

from __future__ import annotations

import numpy as np

from ..codes.en1998_1 import OVERSTRENGTH_SPREAD
from ..model.check_ids import Rule
from ..model.formula import Array
from .candidates import Candidates
from .first_guess import first_guess, within_rules
from .held_forces import held_slopes
from .history import PENALTY, History
from .programme import Goal
from .space import Point
from .step import long_step
from .surrogate import Surrogate
from .trials import Trial
from .trust_region import least


def _serving(surrogate: Surrogate) -> Array:
    """`[group, shape]`: those that pass the group's own checks, or else come nearest."""
    worst = surrogate.worst
    return surrogate.space.exists & (worst <= np.maximum(worst.min(axis=1, keepdims=True), 1.0))


def _brace_set(trial: Trial, serving: Array) -> tuple[Array, bool]:
    """The lightest braces whose overstrengths are uniform, and whether there are any. Weak ones are raised in turn."""
    space, layout = trial.rows.space, trial.frame.layout
    point, groups, areas = np.array(trial.point), np.flatnonzero(space.of_kind["brace"]), space.measures[1]
    overstrength = trial.evaluation.structure.braces.squash_load / trial.evaluation.demands.forces["brace"]["N_Ed"]
    now = np.array([overstrength[[layout.index(member) for member in space.groups[g]]].mean() for g in groups])
    omega = now[:, None] * areas[groups] / areas[groups, point[groups]][:, None]
    uniform = bool(len(trial.rows.of_rules(Rule.BRACE_OVERSTRENGTH_UNIFORMITY)))
    links = np.flatnonzero(space.of_kind["brace"][space.links.group])
    offered = serving[groups]
    while offered.any(axis=1).all():
        point[groups] = offered.argmax(axis=1)
        enough = omega * OVERSTRENGTH_SPREAD >= omega[np.arange(len(groups)), point[groups]].max() * uniform
        for above, below in zip(space.links.group[links], space.links.others[links, 0], strict=True):
            enough[groups == below] &= areas[below] >= areas[above, point[above]]
        if enough[np.arange(len(groups)), point[groups]].all():
            return point, True
        offered = offered & enough
    return point, False


def _yielding_members(trial: Trial, surrogate: Surrogate) -> Point:
    """From the default families, where they serve."""
    space, serving, point = surrogate.space, _serving(surrogate), np.array(trial.point)
    if space.of_kind["brace"].any():
        for family in (~space.wider, space.wider, space.exists):
            point, found = _brace_set(trial, serving & family)
            if found:
                break
    beams = space.of_kind["beam"]
    point[beams] = least(space.costs * (1 + 9 * space.wider), serving, 1).argmax(axis=1)[beams]
    return within_rules(space, tuple(point.tolist()))


def _columns_and_drift(trial: Trial, surrogate: Surrogate) -> Point:
    """The columns take any shape that serves. The beams may grow, where that is the cheaper way to less drift."""
    space, present = surrogate.space, surrogate.space.mask(trial.point)
    larger = space.of_kind["beam"][:, None] & (np.cumsum(present, axis=1) > 0)
    offered = np.where(space.of_kind["column"][:, None], _serving(surrogate), present | (larger & _serving(surrogate)))
    proposal = long_step([surrogate], np.inf, Goal(space.rules, PENALTY), (), offered)
    return proposal.point if proposal else trial.point


def capacity_design(history: History, candidates: Candidates) -> Trial | None:
    """The forces follow the sections, so the steps are made twice. Gives the best frame, or None if none stands."""
    space = history.space
    if not (trial := history.standing(within_rules(space, first_guess(space)))):
        return None
    if space.layout.purpose == "existing":  # its pushover decides, and capacity design does not
        return trial
    steps = [_yielding_members, _columns_and_drift] * 2
    if not space.of_kind["brace"].any():
        del steps[2]  # it would undo what the drift asks of the beams
    for step in steps:
        trial = history.standing(step(trial, Surrogate(trial, held_slopes(trial), candidates))) or trial
    return history.nearest
