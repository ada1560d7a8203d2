"""Follows the equilibrium path of a model as one pattern of load grows, and says why it stopped."""

from math import inf
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

TOLERANCE, ITERATIONS = 1e-7, 15
LOAD_STEP, LEAST_LOAD_STEP = 0.4, 0.02
FIRST_STEP, LONGEST_STEP, SHORTEST_STEP = 2e-4, 8e-3, 1e-6  # m
GROWTH = 0.12  # a step is at most this share of the way that its freedom has come
MOST_STEPS = 1500
PAST_PEAK = 0.95  # a path that stalls below this share of its peak has shown that peak

REACHED, FELL, STALLED = "reached its end", "fell from its peak", "did not converge"


class Path(NamedTuple):
    peak: float  # the greatest load factor. If the path stalled, the true one may be greater
    stop: str


def _prepare(system):
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(system)
    ops.test("NormDispIncr", TOLERANCE, ITERATIONS)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")


def _step(*integrator, algorithms=("Newton", "KrylovNewton")):
    for algorithm in algorithms:
        ops.integrator(*integrator)
        ops.algorithm(algorithm)
        if ops.analyze(1) == 0:
            return True
    return False


def raise_load(model, target, progress):
    """By steps of load, as far as they go. Returns the last load with `progress()` within 1, and its step's motion.

    The solver takes only a positive definite stiffness, so no step can land on an unstable state beyond buckling.
    """
    _prepare("BandSPD")
    reached, step, before = 0.0, LOAD_STEP, model.translations()
    moved = np.zeros_like(before)
    while target - reached > 1e-9 and step >= LEAST_LOAD_STEP:
        if not _step("LoadControl", min(step, target - reached), algorithms=("Newton",)):
            step = min(step, target - reached) / 4
        elif progress() > 1:
            break
        else:
            now = model.translations()
            reached, moved, before = ops.getTime(), now - before, now
    return reached, moved


def follow(model, moved, progress, fall, target=inf, origin=None):
    """By steps of displacement, each on the freedom that moved most in the one before.

    It stops at the `target` load factor, where `progress()` is 1, or once the load drops to `fall` times its peak.
    The steps grow with the distance from the `origin` translations, which are the present ones unless given.
    """
    _prepare("UmfPack")
    peak = load = ops.getTime()
    step, done = LONGEST_STEP, progress()
    before = model.translations()
    origin = before if origin is None else origin
    for _ in range(MOST_STEPS):
        if peak >= target or done >= 1:
            return Path(min(peak, target), REACHED)
        if load < fall * peak:
            return Path(peak, FELL)
        if not (step := _advance(model, moved, before - origin, step)):
            break
        now, now_done = model.translations(), progress()
        within = (1 - done) / (now_done - done) if now_done > 1 else 1.0  # the share of the step before the end
        load += float(within) * (ops.getTime() - load)
        moved, before, done, peak = now - before, now, now_done, max(peak, load)
    return Path(peak, FELL if load < PAST_PEAK * peak else STALLED)


def _advance(model, moved, travelled, last_step):
    """Take one step, quartered until it converges. Returns its length, or None."""
    node, axis = np.unravel_index(np.abs(moved).argmax(), moved.shape)
    step = min(2 * last_step, LONGEST_STEP, max(GROWTH * abs(travelled[node, axis]), 2 * FIRST_STEP))
    while step >= SHORTEST_STEP:
        if _step("DisplacementControl", model.moving[node], int(axis) + 1, float(np.copysign(step, moved[node, axis]))):
            return step
        step /= 4
    return None
