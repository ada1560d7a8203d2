"""The compiled inner loop of a time history. Importing this module imports Numba, so import it only to run.

With floor sways u, plastic deformations p and ground acceleration ag (`structure` has the matrices):

    M u'' + C u' + tangent u - influence' p = -M ag
    stress = initial + influence u - (relaxation + hardening) p

Each Newmark step is first taken elastically, which gives the trial stresses. The multipliers m that bring every
stress back to its limit then solve a quadratic programme in N' relief N, where N holds the normals of the yield
planes: m >= 0, and m = 0 on each plane that is not at its limit. The active-set method of `complementarity` solves
it, started from the last step's flowing planes (`active[:count]`) and their Cholesky factor.

All compiled code is in this one file because Numba's cache watches only the file that defines a function. It
allocates nothing: `arrays` describes what it is given, with the shapes.
"""

from __future__ import annotations

from collections.abc import Callable
from math import sqrt
from typing import Any

from numba import config, int64, njit, uint64

from ...model.formula import Array
from .arrays import Hinges, Log, Stepping, Work
from .kernel_cache import usable_folder

FINISHED, UNSTABLE, STUCK = 0, 1, 2
CACHE = usable_folder()
_AT_YIELD = 1e-9


def _compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Kept in `CACHE`. With none, it is compiled for each run."""
    options = {
        "nogil": True, "error_model": "numpy", "fastmath": {"reassoc", "contract", "nsz"}, "no_cfunc_wrapper": True,
    }  # fmt: skip
    callers, config.CACHE_DIR = config.CACHE_DIR, str(CACHE)
    try:
        return njit(cache=CACHE is not None, **options)(function)
    finally:
        config.CACHE_DIR = callers


@_compiled
def _forward(factor: Array, vector: Array, count: int) -> None:
    """Solve with the transpose of the upper triangular factor, in place."""
    for i in range(count):
        value = vector[i] / factor[i, i]
        vector[i] = value
        for j in range(uint64(i + 1), uint64(count)):
            vector[j] -= value * factor[i, j]


@_compiled
def _backward(factor: Array, vector: Array, solution: Array, count: int) -> None:
    for i in range(count - 1, -1, -1):
        total = vector[i]
        for j in range(uint64(i + 1), uint64(count)):
            total -= factor[i, j] * solution[j]
        solution[i] = total / factor[i, i]


@_compiled
def _drop(factor: Array, active: Array, rates: Array, carried: Array, flowing: Array, index: int, count: int) -> None:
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


@_compiled
def _screen(hinges: Hinges, stress: Array, use: Array) -> int:
    """The share of its resistance in use at each member end and in each span. Returns how many are at yield."""
    per_moment, per_tip, per_squash, sag = hinges.per_moment, hinges.per_tip, hinges.per_squash, hinges.sag
    beams, columns = uint64(len(sag)), uint64(per_tip.shape[1] // 2)
    per_span, inset = hinges.per_span, hinges.inset
    feet = beams + beams
    ends = feet + columns + columns
    for i in range(beams):
        left, rise, near, far = stress[i], stress[beams + i] - stress[i], inset[i], inset[beams + i]
        use[i] = abs(left + near * (rise + sag[i] * (1 - near))) * per_moment[i]
        use[beams + i] = abs(left + far * (rise + sag[i] * (1 - far))) * per_moment[beams + i]
        at = 0.5 + rise / (2 * sag[i])
        peak = left + at * (rise + sag[i] * (1 - at))
        use[ends + i] = peak * per_span[i] if (at > near) & (at < far) else 0.0
    for i in range(feet, ends):
        use[i] = abs(stress[i]) * per_moment[i]
    for side in range(len(per_tip)):
        for i in range(columns):
            axial, foot, head, j = abs(stress[ends + i]), feet + i, feet + columns + i, columns + i
            use[foot] = max(use[foot], abs(stress[foot]) * per_tip[side, i] + axial * per_squash[side, i])
            use[head] = max(use[head], abs(stress[head]) * per_tip[side, j] + axial * per_squash[side, j])
    count = 0
    for i in range(len(use)):
        count += use[i] > 1 + _AT_YIELD
    return count


@_compiled
def _flow(hinges: Hinges, relief: Array, work: Work, count: int) -> int:
    """Bring the trial stresses back to their limits. Returns how many planes flow, or -1 if it finds no way."""
    a, b, weight_a, weight_b, first = hinges.a, hinges.b, hinges.weight_a, hinges.weight_b, hinges.first
    trial, stress, use, limit, factor = work.trial, work.stress, work.use, work.limit, work.factor
    active, rates, flowing, column, fall = work.active, work.rates, work.flowing, work.column, work.fall
    size, resistance, trace = len(stress), hinges.resistance, hinges.trace

    for i in range(count):
        p = active[i]
        column[i] = weight_a[p] * trial[a[p]] + weight_b[p] * trial[b[p]] - limit[p]
    _forward(factor, column, count)
    while count:  # unload, the most negative multiplier first, until those that are left all flow
        _backward(factor, column, rates, count)
        worst = count - 1
        for i in range(count):
            if rates[i] < rates[worst]:
                worst = i
        if rates[worst] >= 0:
            break
        _drop(factor, active, rates, column, flowing, worst, count)
        count -= 1

    for _ in range(10 * size + 100):
        for j in range(size):
            stress[j] = trial[j]
        for i in range(count):
            p = active[i]
            row, amount = a[p], weight_a[p] * rates[i]
            for j in range(size):
                stress[j] -= amount * relief[row, j]
            if weight_b[p] != 0:
                row, amount = b[p], weight_b[p] * rates[i]
                for j in range(size):
                    stress[j] -= amount * relief[row, j]
        _screen(hinges, stress, use)

        added = False
        for group in range(len(use)):
            if use[group] <= 1 + _AT_YIELD:
                continue
            plane, most = -1, 0.0
            for p in range(first[group], first[group + 1]):
                excess = weight_a[p] * stress[a[p]] + weight_b[p] * stress[b[p]] - limit[p] - _AT_YIELD * resistance[p]
                if excess > most and not flowing[p]:
                    plane, most = int64(p), excess
            if plane < 0:
                continue

            # Planes that joined in this pass have changed the stresses, so the excess is found afresh.
            row, other, along, across = a[plane], b[plane], weight_a[plane], weight_b[plane]
            excess = along * trial[row] + across * trial[other] - limit[plane]
            for i in range(count):
                p = active[i]
                column[i] = weight_a[p] * (along * relief[row, a[p]] + across * relief[other, a[p]])
                column[i] += weight_b[p] * (along * relief[row, b[p]] + across * relief[other, b[p]])
                excess -= column[i] * rates[i]
            if added and excess <= _AT_YIELD * resistance[plane]:
                continue
            if count == len(active):
                return -1
            own = along**2 * relief[row, row] + 2 * along * across * relief[row, other]
            own += across**2 * relief[other, other] + trace[plane]
            _forward(factor, column, count)
            rate, pivot = 0.0, own
            while True:
                pivot = own
                for i in range(count):
                    pivot -= column[i] ** 2
                pivot = max(pivot, trace[plane])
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
                _drop(factor, active, rates, column, flowing, stops, count)
                count -= 1
            for i in range(count):
                factor[i, count] = column[i]
            factor[count, count], active[count], rates[count], flowing[plane] = sqrt(pivot), plane, rate, True
            count, added = count + 1, True
        if not added:
            return count
    return -1


@_compiled
def _note_mechanism(
    turning: Array, held: Array, sway: Array, levels: Array, around: Array, time: float, log: Array
) -> None:
    """Find the runs of storeys that the hinges now turning leave free to sway, and log the one that leans furthest.

    A joint is held by a beam with no hinge at that end and fewer than two in all. A column end with no hinge ties
    its storey's chord rotation to its joint. `around` is that of `Hinges`.
    """
    beams, columns = len(held) // 2, len(around)
    feet, heads = 4 * beams, 4 * beams + columns
    for beam in range(beams):
        left, right = turning[beam], turning[3 * beams + beam]
        whole = left + right + (turning[beams + beam] | turning[2 * beams + beam]) < 2
        held[beam], held[beams + beam] = whole and not left, whole and not right
    lowest, column, grounded = 0, 0, False
    for storey in range(len(sway)):
        tied, next_grounded = False, False
        while column < columns and around[column, 0] == storey:
            before, after, upper = around[column, 1], around[column, 2], around[column, 3]
            fixed = (after >= 0 and held[after]) or (before >= 0 and held[beams + before])
            below = turning[heads + column] == 0
            above = upper >= 0 and turning[feet + upper] == 0
            grounded |= (fixed and below) or (storey == 0 and turning[feet + column] == 0)
            next_grounded |= fixed and above
            tied |= below and above
            column += 1
        if tied:
            grounded |= next_grounded
            continue
        if not grounded:
            lean = abs(sway[storey] - (sway[lowest - 1] if lowest else 0.0)) / (levels[storey + 1] - levels[lowest])
            if lean > log[0]:
                log[0], log[1], log[2], log[3] = lean, time, lowest, storey
        lowest, grounded = storey + 1, next_grounded


@_compiled
def integrate(ground: Array, parts: int, stepping: Stepping, hinges: Hinges, work: Work, log: Log) -> tuple:
    """Follow the frame through `ground` (m/s2), in `parts` steps a point, and on until it has stopped yielding.

    Returns the status, the steps taken, the samples logged, the largest base shear and the largest use of a section.
    """
    h, reach, masses, levels = stepping.step, stepping.beta * stepping.step**2, stepping.masses, stepping.levels
    tangent, damping, inverse, influence = stepping.tangent, stepping.damping, stepping.inverse, stepping.influence
    trial, stress, plastic, limit, turning = work.trial, work.stress, work.plastic, work.limit, work.turning
    sway, speed, acceleration, released = work.floors[0], work.floors[1], work.floors[2], work.floors[3]
    before, force, viscous, fresh = work.floors[4], work.floors[5], work.floors[6], work.floors[7]
    rotation, peak, travel, opened = log.sites[0], log.sites[1], log.sites[2], log.sites[3]
    peak_sway, peak_drift, highest, lowest = log.floors[0], log.floors[1], log.axial[0], log.axial[1]
    active, rates, use, samples, initial = work.active, work.rates, work.use, log.samples, hinges.initial
    floors, size, columns = len(masses), len(stress), len(highest)
    axial, shaking = uint64(size - columns), (len(ground) - 1) * parts
    feet, heads = uint64(size - 3 * columns), uint64(size - 2 * columns)
    most, worst, per_column = log.use, log.columns, hinges.per_column

    count = step = quiet = logged = point = part = due = look = status = int64(0)  # a literal would compile twice
    put_in = damped = dissipated = sagged = peak_shear = most_used = 0.0
    shake = ground[0]
    for i in range(floors):
        acceleration[i] = -shake
    while True:
        done = status != FINISHED or (step >= shaking and quiet >= stepping.quiet) or step >= shaking + stepping.tail
        if due == 0 or done:
            kinetic, stored, shear = 0.0, -sagged, 0.0
            for i in range(floors):
                samples[logged, 7 + i] = sway[i]
                kinetic += masses[i] * speed[i] ** 2 / 2
                stored += sway[i] * force[i] / 2
                shear += force[i]
            for j in range(size):
                stored -= plastic[j] * (stress[j] + initial[j]) / 2
            samples[logged, 0], samples[logged, 1], samples[logged, 2] = step * h, shear, put_in
            samples[logged, 3], samples[logged, 4] = kinetic, damped
            samples[logged, 5], samples[logged, 6] = dissipated, stored
            logged, due = logged + 1, stepping.stride
        if done:
            return status, step, logged, peak_shear, most_used
        step, due, part, last_shake = step + 1, due - 1, part + 1, shake
        if part == parts:
            point, part = point + 1, 0
        if step < shaking:
            shake = ground[point] + (ground[point + 1] - ground[point]) * part / parts
        else:
            shake = ground[point] if step == shaking else 0.0

        # The step as it would be with no plastic flow.
        for i in range(floors):
            before[i] = sway[i]
            sway[i] += h * speed[i] + (h * h / 2 - reach) * acceleration[i]
            speed[i] += h / 2 * acceleration[i]
        for i in range(floors):
            total = released[i] - masses[i] * shake
            for j in range(floors):
                total -= damping[i, j] * speed[j] + tangent[i, j] * sway[j]
            fresh[i] = total
        for i in range(floors):
            total = 0.0
            for j in range(floors):
                total += inverse[i, j] * fresh[j]
            acceleration[i] = total
            moved = sway[i] + reach * total - before[i]
            for j in range(size):
                stress[j] += moved * influence[i, j]

        quiet = quiet + 1 if step > shaking else 0
        column_turns = False
        if count or _screen(hinges, stress, use):
            for j in range(size):
                trial[j] = stress[j]
            count = _flow(hinges, stepping.relief, work, count)
            if count < 0:
                status = STUCK
                continue
            for j in range(len(use)):
                if use[j] > most_used:
                    most_used = use[j]
            for i in range(floors):
                fresh[i] = 0.0
            for j in range(len(turning)):
                turning[j] = hinges.pins[j]
            for k in range(count):
                p, rate = active[k], rates[k]
                a, b, site = hinges.a[p], hinges.b[p], hinges.site[p]
                along, across = hinges.weight_a[p] * rate, hinges.weight_b[p] * rate
                plastic[a] += along
                plastic[b] += across
                for i in range(floors):
                    fresh[i] += along * stepping.release[a, i] + across * stepping.release[b, i]
                limit[p] += hinges.trace[p] * rate
                dissipated += hinges.resistance[p] * rate
                sagged += hinges.gravity[p] * rate
                rotation[site] += hinges.sign[p] * rate
                travel[site] += rate
                turning[site], quiet = 1, 0
                column_turns |= hinges.pinned or bool(a >= 2 * len(hinges.sag))
            for k in range(count):
                p = active[k]
                site = hinges.site[p]
                if abs(rotation[site]) > peak[site]:
                    peak[site], log.sites[4, site] = abs(rotation[site]), hinges.position[p]
                opened[site] = min(opened[site], step * h)
            for i in range(floors):
                released[i] += fresh[i]
                for j in range(floors):
                    acceleration[i] += inverse[i, j] * fresh[j]

        for i in range(floors):
            sway[i] += reach * acceleration[i]
            speed[i] += h / 2 * acceleration[i]
        shear = below = 0.0
        for i in range(floors):
            resisting, dragging = -released[i], 0.0
            for j in range(floors):
                resisting += tangent[i, j] * sway[j]
                dragging += damping[i, j] * speed[j]
            moved = sway[i] - before[i]
            put_in -= masses[i] * (shake + last_shake) / 2 * moved
            damped += (dragging + viscous[i]) / 2 * moved
            force[i], viscous[i], shear = resisting, dragging, shear + resisting
            drift, below = abs(sway[i] - below) / (levels[i + 1] - levels[i]), sway[i]
            peak_sway[i], peak_drift[i] = max(peak_sway[i], abs(sway[i])), max(peak_drift[i], drift)
            if not drift < stepping.unstable_drift:
                status = UNSTABLE
        peak_shear = max(peak_shear, abs(shear))
        for c in range(uint64(columns)):
            highest[c], lowest[c] = max(highest[c], stress[axial + c]), min(lowest[c], stress[axial + c])
        if look == 0:  # how near each beam is to yield, and each column to buckling
            for j in range(uint64(len(use))):
                most[j] = max(most[j], use[j])
            for c in range(uint64(columns)):
                foot, head, thrust = stress[feet + c], stress[heads + c], stress[axial + c]
                burden = thrust * per_column[0, c] + max(abs(foot), abs(head)) * per_column[1, c]
                if burden > worst[0, c]:
                    worst[0, c], worst[1, c], worst[2, c], worst[3, c] = burden, thrust, foot, head
            look = stepping.watch
        look -= 1
        if column_turns:
            _note_mechanism(turning, work.held, sway, levels, hinges.around, step * h, log.mechanism)
