"""A diagonal's cyclic law: a pinned bar with a plastic hinge at mid-length. Compiled.

Its inelastic elongation is its permanent lengthening less its `bow`, the shortening that its deflection takes up. That
shortening goes with the square of the deflection, so deflections are measured here as z = sqrt(bow). With tension N:

    bending, elastic      z = kink / (1 + N / Ncr)      `kink` is the deflection that the hinge has left
    buckling              -N <= the pushover's law at this bow
    straightening         n z <= lever (1 - n^2)        n = N / Npl, and `lever` is Mpl / Npl in the units of z

The hinge also stretches as it straightens, so a diagonal grows longer in each cycle. It never regains its first
buckling load: it keeps a share of its deepest bow in its strength.

A straight diagonal follows the pushover's law exactly, both ways. A tension-only one has no lever: it is slack while
it has a bow.
"""

from __future__ import annotations

from math import pi, sqrt

from ...model.formula import Array
from .arrays import BOW, DEEPEST, EULER, KINK, LEVER, SQUASH, STIFFNESS
from .compiling import compiled

KEPT_BOW = 0.25  # of the deepest: half its deflection
_STRAIGHT = 1e-4  # of the elongation at yield: a diagonal that is pulled to a smaller bow is straight
TAUT = 1000.0  # the stiffness with which a slack diagonal comes taut, over its own
# The hinge lengthens by this times n lever, for each unit of z that it straightens. That is half of what normality
# gives, because it also shortens as it buckles. The half was chosen by comparison with fibre braces.
_STRETCH = 16 / pi**2


@compiled
def strength(bows: Array, forces: Array, state: Array, d: int, bow: float) -> float:
    """The compression at which diagonal `d` buckles further."""
    bow = max(bow, KEPT_BOW * state[d, DEEPEST])
    for corner in range(1, bows.shape[1]):
        if bow < bows[d, corner]:
            share = (bow - bows[d, corner - 1]) / (bows[d, corner] - bows[d, corner - 1])
            return forces[d, corner - 1] + share * (forces[d, corner] - forces[d, corner - 1])
    return forces[d, -1]


@compiled
def _straightening(z: float, lever: float) -> float:
    """The share of the squash load that straightens the hinge."""
    return 2 * lever / (z + sqrt(z * z + 4 * lever * lever))


@compiled
def respond(
    laws: Array, bows: Array, forces: Array, state: Array, d: int, change: float
) -> tuple[float, float, float, float]:
    """After a `change` of inelastic elongation: the tension, its rate of rise (0 if it falls), the bow and the kink."""
    squash, euler, lever, bow, kink = laws[d, SQUASH], laws[d, EULER], laws[d, LEVER], state[d, BOW], state[d, KINK]
    if lever == 0:
        taut, left = TAUT * laws[d, STIFFNESS], bow - change
        if left >= 0:
            return 0.0, 0.0, left, 0.0
        if -left * taut < squash:
            return -left * taut, taut, left, 0.0
        return squash, 0.0, -squash / taut, 0.0

    if change < 0:
        z, most = sqrt(bow - change), strength(bows, forces, state, d, bow - change)
        if euler * (1 - kink / z) < most:
            return euler * (kink / z - 1), euler * kink / (2 * z**3), bow - change, kink
        return -most, 0.0, bow - change, z * (1 - most / euler)
    if bow == 0:
        return squash, 0.0, 0.0, 0.0

    if change < bow:
        z = sqrt(bow - change)
        n = euler * (kink / z - 1) / squash
        if n < 0 or n * z < lever * (1 - n * n):
            return n * squash, euler * kink / (2 * z**3), bow - change, kink
    n, ratio = 1.0, squash / euler
    for _ in range(8):  # Newton's method, for the force at which the hinge starts to straighten
        left, bent = 1 - n * n, 1 + ratio * n
        n += (lever * left * bent - n * kink) / (kink + lever * (2 * n * bent - ratio * left))
    z, stretch = kink / (1 + ratio * n), _STRETCH * n * lever
    left = bow + stretch * z - change
    if left <= 0:
        return squash, 0.0, 0.0, 0.0
    z = 2 * left / (stretch + sqrt(stretch * stretch + 4 * left))
    n = _straightening(z, lever)
    return n * squash, n * squash / ((z + 2 * n * lever) * (2 * z + stretch)), z * z, z * (1 + n * squash / euler)


@compiled
def commit(laws: Array, bows: Array, forces: Array, state: Array, d: int, change: float) -> float:
    """Make the change. Returns the tension."""
    force, _, bow, kink = respond(laws, bows, forces, state, d, change)
    if change > 0 and laws[d, LEVER] > 0 and bow * laws[d, STIFFNESS] < _STRAIGHT * laws[d, SQUASH]:
        bow = kink = 0.0
    state[d, BOW], state[d, KINK], state[d, DEEPEST] = bow, kink, max(state[d, DEEPEST], bow)
    return force
