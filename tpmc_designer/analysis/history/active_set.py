"""The plastic flow within one step of a time history: a convex quadratic programme. Compiled.

The multipliers m that bring every trial stress back to its limit minimise a quadratic form in N' relief N + moduli,
where N holds the normals of the yield planes: m >= 0, and m = 0 on each plane that is not at its limit. The active-set
method of `complementarity` solves it, started from the last step's flowing planes (`active[:count]`) and their
Cholesky factor. It knows planes, and no kind of member.
"""

from __future__ import annotations

from math import sqrt

from numba import int64, uint64

from ...model.formula import Array
from .arrays import Planes, Work
from .compiling import compiled

_AT_YIELD = 1e-9


@compiled
def _forward(factor: Array, vector: Array, count: int) -> None:
    """Solve with the transpose of the upper triangular factor, in place."""
    for i in range(count):
        value = vector[i] / factor[i, i]
        vector[i] = value
        for j in range(uint64(i + 1), uint64(count)):
            vector[j] -= value * factor[i, j]


@compiled
def _backward(factor: Array, vector: Array, solution: Array, count: int) -> None:
    for i in range(count - 1, -1, -1):
        total = vector[i]
        for j in range(uint64(i + 1), uint64(count)):
            total -= factor[i, j] * solution[j]
        solution[i] = total / factor[i, i]


@compiled
def drop(factor: Array, active: Array, rates: Array, carried: Array, flowing: Array, index: int, count: int) -> None:
    """Take a plane out of the active set. Givens rotations restore the factor, and the forward solution `carried`."""
    flowing[active[index]] = False
    one, last = uint64(1), uint64(count - 1)
    for i in range(index + 1):
        for j in range(uint64(index), last):
            factor[i, j] = factor[i, j + one]
    for i in range(index, count - 1):
        active[i], rates[i] = active[i + 1], rates[i + 1]
        length = sqrt(factor[i, i] ** 2 + factor[i + 1, i + 1] ** 2)
        cosine, sine = factor[i, i] / length, factor[i + 1, i + 1] / length
        upper, lower = factor[i], factor[i + 1]
        for j in range(uint64(i), last):
            above, below = upper[j], lower[j + one]
            upper[j], lower[j] = cosine * above + sine * below, cosine * below - sine * above
        above, below = carried[i], carried[i + 1]
        carried[i], carried[i + 1] = cosine * above + sine * below, cosine * below - sine * above


@compiled
def screen(
    groups: Array,
    weights: Array,
    per_scale: Array,
    limit: Array,
    stress: Array,
    near: Array,
    beyond: Array,
    kept: float,
) -> tuple[int, float]:
    """List in `beyond` the groups that have a plane past its limit. Returns their count, and a drift that is safe.

    A group's planes are looked at only if less than the share `kept` is sure to be left of the room that they last had.
    """
    count, least = 0, 1.0
    for g in range(uint64(len(groups))):
        a, b, c = stress[groups[g, 0]], stress[groups[g, 1]], stress[groups[g, 2]]
        moved = near[g, 4] * abs(a - near[g, 0]) + near[g, 5] * abs(b - near[g, 1]) + near[g, 6] * abs(c - near[g, 2])
        room = near[g, 3] - moved
        if room <= kept * near[g, 3]:
            room = 1e30
            for p in range(groups[g, 3], groups[g, 4]):
                room = min(room, (limit[p] - weights[p, 0] * a - weights[p, 1] * b - weights[p, 2] * c) * per_scale[p])
            near[g, 0], near[g, 1], near[g, 2], near[g, 3] = a, b, c, room
            if room < -_AT_YIELD:
                beyond[count] = g
                count += 1
        if kept > 0:
            least = min(least, room * near[g, 7])
    return count, least


@compiled
def flow(planes: Planes, relief: Array, work: Work, count: int) -> int:
    """Bring the trial stresses back to their limits. Returns how many planes flow, or -1 if it finds no way."""
    rows, weights, groups, per_scale = planes.rows, planes.weights, planes.groups, planes.per_scale
    trial, stress, limit, modulus, factor = work.trial, work.stress, work.limit, work.modulus, work.factor
    active, rates, flowing, column, fall = work.active, work.rates, work.flowing, work.column, work.fall
    size, relieved, beyond = len(stress), work.relieved, work.beyond

    for i in range(count):
        p = active[i]
        column[i] = weights[p, 0] * trial[rows[p, 0]] + weights[p, 1] * trial[rows[p, 1]] - limit[p]
        column[i] += weights[p, 2] * trial[rows[p, 2]]
    _forward(factor, column, count)
    while count:  # unload, the most negative multiplier first, until those that are left all flow
        _backward(factor, column, rates, count)
        worst = count - 1
        for i in range(count):
            if rates[i] < rates[worst]:
                worst = i
        if rates[worst] >= 0:
            break
        drop(factor, active, rates, column, flowing, worst, count)
        count -= 1

    for _ in range(10 * size + 100):
        for j in range(size):
            stress[j] = trial[j]
        for i in range(count):
            p = active[i]
            for k in range(3):
                if weights[p, k] != 0:
                    row, amount = rows[p, k], weights[p, k] * rates[i]
                    for j in range(size):
                        stress[j] -= amount * relief[row, j]

        added = False
        for number in range(screen(groups, weights, per_scale, limit, stress, work.near, beyond, 0.0)[0]):
            plane, most, g = int64(-1), _AT_YIELD, beyond[number]
            a, b, c = groups[g, 0], groups[g, 1], groups[g, 2]
            for p in range(groups[g, 3], groups[g, 4]):
                excess = weights[p, 0] * stress[a] + weights[p, 1] * stress[b] + weights[p, 2] * stress[c] - limit[p]
                if excess * per_scale[p] > most and not flowing[p]:
                    plane, most = int64(p), excess * per_scale[p]
            if plane < 0:
                continue

            # Planes that joined in this pass have changed the stresses, so the excess is found afresh.
            on_a, on_b, on_c = weights[plane, 0], weights[plane, 1], weights[plane, 2]
            for j in range(size):
                relieved[j] = on_a * relief[a, j] + on_b * relief[b, j] + on_c * relief[c, j]
            excess = on_a * trial[a] + on_b * trial[b] + on_c * trial[c] - limit[plane]
            for i in range(count):
                p = active[i]
                column[i] = weights[p, 0] * relieved[rows[p, 0]] + weights[p, 1] * relieved[rows[p, 1]]
                column[i] += weights[p, 2] * relieved[rows[p, 2]]
                excess -= column[i] * rates[i]
            if added and excess * per_scale[plane] <= _AT_YIELD:
                continue
            if count == len(active):
                return -1
            own = on_a * relieved[a] + on_b * relieved[b] + on_c * relieved[c] + modulus[plane]
            _forward(factor, column, count)
            rate, pivot = 0.0, own
            while True:
                pivot = own
                for i in range(count):
                    pivot -= column[i] ** 2
                pivot = max(pivot, modulus[plane])
                _backward(factor, column, fall, count)
                step, stops = max(excess, 0.0) / pivot, int64(-1)
                for i in range(count):
                    if fall[i] > 1e-13 and rates[i] < step * fall[i]:
                        step, stops = max(rates[i], 0.0) / fall[i], i
                for i in range(count):
                    rates[i] -= step * fall[i]
                rate, excess = rate + step, excess - step * pivot
                if stops < 0:
                    break
                drop(factor, active, rates, column, flowing, stops, count)
                count -= 1
            for i in range(count):
                factor[i, count] = column[i]
            factor[count, count], active[count], rates[count], flowing[plane] = sqrt(pivot), plane, rate, True
            count, added = count + 1, True
        if not added:
            return count
    return -1
