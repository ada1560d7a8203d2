"""The compiled inner loop of a time history. Importing this module imports Numba, so import it only to run.

With floor displacements u, plastic deformations p and ground accelerations ag (`condensed` has the matrices):

    M u'' + C u' + tangent u - influence' p = -M directions' ag
    stress = initial + influence u - (relaxation + hardening) p

Each Newmark step is first taken elastically, which gives the trial stresses. `active_set` then brings them back to
their yield planes, and `diagonal_steps` moves the planes of the diagonals that buckle. Every other plane stays where it
is, whatever its member. Nothing is allocated here: `arrays` describes what the kernel is given, with the shapes.
"""

from __future__ import annotations

from math import sqrt

from numba import int64

from ...model.formula import Array
from .active_set import flow, screen
from .arrays import (
    HIGHEST,
    LAST_SECOND,
    LAST_TURN,
    LOWEST,
    OPENED,
    PEAK,
    POSITION,
    SAMPLED,
    SECOND_AT_PEAK,
    SECOND_TURN,
    TRAVEL,
    TURN,
    Diagonals,
    Gauges,
    Log,
    Planes,
    Skeleton,
    Stepping,
    Work,
)
from .compiling import compiled
from .diagonal_steps import aim, settle
from .observing import note_mechanism, read_gauges

FINISHED, UNSTABLE, STUCK = 0, 1, 2
_WORTH_KEEPING = 0.5  # of a group's room: with less left, a fresh look pays, because more steps can then be skipped
_MOST_AIMS = 500  # in one step


@compiled
def integrate(
    ground: Array, parts: int, stepping: Stepping, planes: Planes, diagonals: Diagonals, gauges: Gauges,
    skeleton: Skeleton, work: Work, log: Log,
) -> tuple:  # fmt: skip
    """Follow `ground` (`[point, component]`, m/s2) in `parts` steps a point, and on until the yielding has stopped.

    Returns the status, the steps taken, the samples logged, and the most that a flowing plane passed its limit.
    """
    h, reach, mass, inertia = stepping.step, stepping.beta * stepping.step**2, stepping.mass, stepping.inertia
    tangent, damping, inverse, influence = stepping.tangent, stepping.damping, stepping.inverse, stepping.influence
    directions, drifts, release, relief = stepping.directions, stepping.drifts, stepping.release, stepping.relief
    trial, stress, true, plastic, limit = work.trial, work.stress, work.true, work.plastic, work.limit
    sway, speed, acceleration, released = work.floors[0], work.floors[1], work.floors[2], work.floors[3]
    before, force, viscous, fresh = work.floors[4], work.floors[5], work.floors[6], work.floors[7]
    load, last_load, highest, lowest = work.floors[8], work.floors[9], log.extremes[0], log.extremes[1]
    active, rates, turning, sites, samples = work.active, work.rates, work.turning, log.sites, log.samples
    rows, weights, turns, initial = planes.rows, planes.weights, planes.turns, planes.initial
    groups, per_scale, hardening = planes.groups, planes.per_scale, planes.hardening
    peak_sway, peak_drift, peak_shear = log.sways, log.drifts, log.shears
    floors, size, components, shaking = len(mass), len(stress), len(directions), (len(ground) - 1) * parts
    braced, hinge_planes = len(diagonals.laws) > 0, len(limit) - 2 * len(diagonals.laws)

    count = step = quiet = logged = point = part = due = status = int64(0)  # a literal would compile twice
    look = int64(stepping.watch - 1)
    put_in = damped = dissipated = sagged = overshoot = safe = 0.0
    stressed, screened, looks = work.floors[10], work.drifts, True  # the displacements that `stress` goes with
    for k in range(components):
        for i in range(floors):
            acceleration[i] -= directions[k, i] * ground[0, k]
            load[i] -= inertia[k, i] * ground[0, k]
    while True:
        done = status != FINISHED or (step >= shaking and quiet >= stepping.quiet) or step >= shaking + stepping.tail
        if done and status != STUCK:
            for i in range(floors):
                for j in range(size):
                    stress[j] += (sway[i] - stressed[i]) * influence[i, j]
        if due == 0 or done:
            kinetic, stored = 0.0, -sagged
            for i in range(floors):
                samples[logged, SAMPLED + components + i] = sway[i]
                stored += sway[i] * force[i] / 2
                for j in range(floors):
                    kinetic += speed[i] * mass[i, j] * speed[j] / 2
            for j in range(size):
                stored -= plastic[j] * (stress[j] + initial[j]) / 2
            for k in range(components):
                shear = 0.0
                for i in range(floors):
                    shear += directions[k, i] * force[i]
                samples[logged, SAMPLED + k] = shear
            samples[logged, 0], samples[logged, 1], samples[logged, 2] = step * h, put_in, kinetic
            samples[logged, 3], samples[logged, 4], samples[logged, 5] = damped, dissipated, stored
            logged, due = logged + 1, stepping.stride
        if done:
            return status, step, logged, overshoot
        step, due, part = step + 1, due - 1, part + 1
        if part == parts:
            point, part = point + 1, 0

        # The step as it would be with no plastic flow.
        for i in range(floors):
            before[i], last_load[i], load[i] = sway[i], load[i], 0.0
            sway[i] += h * speed[i] + (h * h / 2 - reach) * acceleration[i]
            speed[i] += h / 2 * acceleration[i]
        for k in range(components if step <= shaking else 0):
            shake = ground[point, k]
            if part:
                shake += (ground[point + 1, k] - shake) * part / parts
            for i in range(floors):
                load[i] -= inertia[k, i] * shake
        for i in range(floors):
            total = released[i] + load[i]
            for j in range(floors):
                total -= damping[i, j] * speed[j] + tangent[i, j] * sway[j]
            fresh[i] = total
        for i in range(floors):
            total = 0.0
            for j in range(floors):
                total += inverse[i, j] * fresh[j]
            acceleration[i] = total

        quiet, may_sway = quiet + 1 if step > shaking else 0, False
        yields = braced or count > 0
        if not yields:  # the stresses are left as they are while no drift can have brought a plane to its limit
            moved = 0.0
            for place in range(len(drifts)):
                drift = -screened[place]
                for i in range(floors):
                    drift += drifts[place, i] * (sway[i] + reach * acceleration[i])
                moved = max(moved, abs(drift))
            looks = not moved < safe
        if yields or looks or due == 0 or look == 0:
            for i in range(floors):
                moved = sway[i] + reach * acceleration[i] - stressed[i]
                stressed[i] += moved
                for j in range(size):
                    stress[j] += moved * influence[i, j]
        if looks and not yields:
            beyond, safe = screen(groups, weights, per_scale, limit, stress, work.near, work.beyond, _WORTH_KEEPING)
            yields = beyond > 0
            for place in range(len(drifts)):
                screened[place] = 0.0
                for i in range(floors):
                    screened[place] += drifts[place, i] * stressed[i]

        if yields:
            for j in range(size):
                trial[j] = stress[j]
            for aims in range(_MOST_AIMS + 1):
                if braced:
                    count, farthest = aim(planes, diagonals, relief, work, count, aims)
                    if aims > 0 and farthest == 0:
                        break
                count = flow(planes, relief, work, count) if aims < _MOST_AIMS else -1
                if count < 0 or not braced:
                    break
            if count < 0:
                status = STUCK
                continue

            for i in range(floors):
                fresh[i] = 0.0
            for j in range(len(skeleton.pins)):
                turning[j] = skeleton.pins[j]
            for n in range(count):
                p, rate = active[n], rates[n]
                for k in range(3):
                    if weights[p, k] != 0:
                        row, amount = rows[p, k], weights[p, k] * rate
                        plastic[row] += amount
                        for i in range(floors):
                            fresh[i] += amount * release[row, i]
                if p < hinge_planes:
                    site = planes.site[p]
                    limit[p] += planes.trace[p] * rate
                    dissipated += planes.resistance[p] * rate
                    sagged += planes.gravity[p] * rate
                    sites[TURN, site] += turns[p, 0] * rate
                    sites[SECOND_TURN, site] += turns[p, 1] * rate
                    turning[site], quiet = 1, 0
                    may_sway |= site >= skeleton.first_needed
            for n in range(count):
                p = active[n]
                if p < hinge_planes:
                    past = weights[p, 0] * stress[rows[p, 0]] + weights[p, 1] * stress[rows[p, 1]] - limit[p]
                    overshoot = max(overshoot, (past + weights[p, 2] * stress[rows[p, 2]]) * per_scale[p])
                    site = planes.site[p]
                    turn, second = sites[TURN, site], sites[SECOND_TURN, site]
                    sites[TRAVEL, site] += sqrt(
                        (turn - sites[LAST_TURN, site]) ** 2 + (second - sites[LAST_SECOND, site]) ** 2
                    )
                    sites[LAST_TURN, site], sites[LAST_SECOND, site] = turn, second
                    sites[HIGHEST, site] = max(sites[HIGHEST, site], turn)
                    sites[LOWEST, site] = min(sites[LOWEST, site], turn)
                    sites[OPENED, site] = min(sites[OPENED, site], step * h)
                    turned = sqrt(turn * turn + second * second)
                    if turned > sites[PEAK, site]:
                        sites[PEAK, site], sites[SECOND_AT_PEAK, site] = turned, second
                        sites[POSITION, site] = planes.position[p]
            if braced:
                spent, moving, buckles = settle(planes, diagonals, work, sites, step * h, stepping.quiet)
                dissipated, quiet, look = dissipated + spent, 0 if moving else quiet, 0 if buckles else look
            for i in range(floors):
                released[i] += fresh[i]
                for j in range(floors):
                    acceleration[i] += inverse[i, j] * fresh[j]
                stressed[i], safe = sway[i] + reach * acceleration[i], 0.0

        for i in range(floors):
            sway[i] += reach * acceleration[i]
            speed[i] += h / 2 * acceleration[i]
        for i in range(floors):
            resisting, dragging = -released[i], 0.0
            for j in range(floors):
                resisting += tangent[i, j] * sway[j]
                dragging += damping[i, j] * speed[j]
            moved = sway[i] - before[i]
            put_in += (load[i] + last_load[i]) / 2 * moved
            damped += (dragging + viscous[i]) / 2 * moved
            force[i], viscous[i], peak_sway[i] = resisting, dragging, max(peak_sway[i], abs(sway[i]))
        for k in range(components):
            shear = 0.0
            for i in range(floors):
                shear += directions[k, i] * force[i]
            peak_shear[k] = max(peak_shear[k], abs(shear))
        for place in range(len(drifts)):
            drift = 0.0
            for i in range(floors):
                drift += drifts[place, i] * sway[i]
            peak_drift[place] = max(peak_drift[place], abs(drift))
            if not abs(drift) < stepping.unstable_drift:
                status = UNSTABLE
        for j in range(size if braced or look == 0 else 0):
            value = stress[j] + hardening[j] * plastic[j]
            true[j], highest[j], lowest[j] = value, max(highest[j], value), min(lowest[j], value)
        if look == 0:
            read_gauges(gauges, true, log.readings, log.kept_in, log.keepers, log.states)
            look = stepping.watch
        look -= 1
        if may_sway:
            note_mechanism(turning, work.held, sway, skeleton.levels, skeleton.around, step * h, log.mechanism)
