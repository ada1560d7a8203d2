"""How the diagonals' cyclic law enters the convex programme of a step. Compiled.

Each diagonal has a plane of tension and one of compression. They are laid along the tangent to its law, at the point
that the step is expected to reach, and the programme is solved. That is repeated until every force lies on its law.
Where the law falls, the plane is level, so the programme stays convex.
"""

from __future__ import annotations

from numba import int64

from ...model.formula import Array
from .active_set import drop
from .arrays import (
    BOW,
    CHANGE,
    DEEPEST,
    FORCE,
    HIGHEST,
    LEVER,
    LOWEST,
    OPENED,
    SQUASH,
    STIFFNESS,
    TURN,
    Diagonals,
    Planes,
    Work,
)
from .compiling import compiled
from .cyclic_brace import commit, respond, strength

ON_LAW = 1e-3  # of the yield force
_SETTLED = 1e-5  # the same, within one diagonal
_SAME_SLOPE = 0.25  # a plane keeps its slope, and its place in the factor, while the law's is within this share
_PLAIN_AIMS, _DAMPING = 6, 0.01  # each further aim makes the planes steeper, by this share of the diagonal's stiffness
_STILL = 0.25  # of the elongation at yield: a diagonal that bows by less in the quiet time is at rest


@compiled
def expected(
    laws: Array, bows: Array, forces: Array, state: Array, d: int, trial: float, relief: float
) -> tuple[float, float, float]:
    """Where the law meets trial - relief * change, by Newton's method within a bracket: the change, force and slope."""
    squash = laws[d, SQUASH]
    low, high = (trial - squash) / relief, (trial + squash) / relief
    if laws[d, LEVER] > 0 and state[d, BOW] == 0:
        if trial > 0:
            return low, squash, 0.0
        high = 0.0
    change = state[d, CHANGE] if low < state[d, CHANGE] < high else (low + high) / 2
    force = slope = 0.0
    for _ in range(60):
        force, slope, _bow, _kink = respond(laws, bows, forces, state, d, change)
        excess = trial - relief * change - force
        if abs(excess) < _SETTLED * squash or (high - low) * relief < 1e-4 * _SETTLED * squash:
            break
        if excess > 0:
            low = change
        else:
            high = change
        change += excess / (relief + slope)
        if not low <= change <= high:
            change = (low + high) / 2
    if slope > relief:  # where the law is steep, the change is found more closely than the force
        force = trial - relief * change
    return change, force, slope


@compiled
def aim(planes: Planes, diagonals: Diagonals, relief: Array, work: Work, count: int, aims: int) -> tuple[int, float]:
    """Lay the diagonals' planes. Returns how many planes still flow, and the farthest that a force is from its law.

    With no earlier `aims` in this step, the stresses are the trial ones. After any, a diagonal on its law is skipped.
    """
    laws, bows, forces, state = diagonals.laws, diagonals.bows, diagonals.forces, work.diagonals
    limit, modulus, active, rates, flowing = work.limit, work.modulus, work.active, work.rates, work.flowing
    stress, near, rows, trace = work.stress, work.near, planes.rows, planes.trace
    first, first_group, farthest = len(limit) - 2 * len(laws), len(near) - len(laws), 0.0
    solved = aims > 0
    if solved:
        for d in range(len(laws)):
            state[d, CHANGE] = 0.0
        for i in range(count):
            place = int64(active[i]) - first
            if place >= 0:
                state[place // 2, CHANGE] += rates[i] * (1 - 2 * (place % 2))

    for d in range(len(laws)):
        pull = first + 2 * d
        row, squash = rows[pull, 0], laws[d, SQUASH]
        own = relief[row, row] + trace[pull]
        trial = stress[row] + solved * own * state[d, CHANGE]
        straight = laws[d, LEVER] > 0 and state[d, BOW] == 0
        most = strength(bows, forces, state, d, 0.0) if straight else 0.0
        holds = straight and -most <= trial <= squash
        change, force, slope = 0.0, trial, 0.0
        if not holds:
            change, force, slope = expected(laws, bows, forces, state, d, trial, own)
        if solved:
            if abs(force - stress[row]) <= ON_LAW * squash:
                continue
            farthest = max(farthest, abs(force - stress[row]) / squash)

        if aims > _PLAIN_AIMS and not straight:  # tangents can leap to and fro, where a V's beam has hinged
            slope = max(slope, own * min(_DAMPING * (aims - _PLAIN_AIMS), 1.0))
        slope += trace[pull]
        if abs(slope - modulus[pull]) > _SAME_SLOPE * min(slope, modulus[pull]):
            for i in range(count - 1, -1, -1):
                if (int64(active[i]) - first) // 2 == d:
                    drop(work.factor, active, rates, work.column, flowing, i, count)
                    count -= 1
            modulus[pull] = modulus[pull + 1] = slope
        if straight:
            limit[pull], limit[pull + 1] = squash, -force if change < 0 else most
        else:  # the other plane lets the diagonal stay still, rather than follow this tangent backwards
            start, last = force - modulus[pull] * change, state[d, FORCE]
            limit[pull] = max(start, last) if change < 0 else start
            limit[pull + 1] = -start if change < 0 else -min(start, last)
        near[first_group + d, 3] = 0.0
    return count, farthest


@compiled
def settle(
    planes: Planes, diagonals: Diagonals, work: Work, sites: Array, time: float, quiet_steps: int
) -> tuple[float, bool, bool]:
    """End the step. Returns the work done on the diagonals, whether any moves, and whether any starts to buckle."""
    laws, bows, forces, state = diagonals.laws, diagonals.bows, diagonals.forces, work.diagonals
    stress, rows, site_of = work.stress, planes.rows, planes.site
    first, done, moving, buckles = len(rows) - 2 * len(laws), 0.0, False, False
    for d in range(len(laws)):
        change, force, site = state[d, CHANGE], stress[rows[first + 2 * d, 0]], site_of[first + 2 * d]
        done += change * (force + state[d, FORCE]) / 2
        state[d, FORCE] = force
        if change == 0:
            continue
        buckles |= change < 0 and state[d, BOW] == 0
        moving |= abs(change) * quiet_steps * laws[d, STIFFNESS] > _STILL * laws[d, SQUASH]
        sites[TURN, site] += change
        if laws[d, LEVER] == 0 and force < (1 - 2 * ON_LAW) * laws[d, SQUASH]:
            state[d, BOW] -= change  # its law is so steep that the change alone cannot tell whether it yields
            continue
        yields = commit(laws, bows, forces, state, d, change) == laws[d, SQUASH]
        if laws[d, LEVER] > 0:
            sites[HIGHEST, site] = max(sites[HIGHEST, site], sites[TURN, site])
            sites[LOWEST, site] = min(sites[LOWEST, site], sites[TURN, site])
        elif yields:
            sites[HIGHEST, site] = max(sites[HIGHEST, site], sites[TURN, site] + state[d, BOW])
        if yields or (laws[d, LEVER] > 0 and state[d, DEEPEST] > 0):
            sites[OPENED, site] = min(sites[OPENED, site], time)
    return done, moving, buckles
