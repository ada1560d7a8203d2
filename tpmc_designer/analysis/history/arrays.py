"""What the compiled kernel reads and writes. Sways and plastic deformations count from the gravity state.

Its stresses are those on which the yield planes act: the true ones less the back stress of kinematic hardening.
"""

from __future__ import annotations

from typing import NamedTuple

from ...model.formula import Array

SAMPLED = 6  # time, and the input, kinetic, damped, hysteretic and stored energies; then base shears, then freedoms

# The rows of `Log.sites`. A column's hinge in a building also turns about a second axis.
TURN, SECOND_TURN, LAST_TURN, LAST_SECOND, HIGHEST, LOWEST, PEAK, TRAVEL, OPENED, POSITION, SECOND_AT_PEAK = range(11)
# The columns of `Diagonals.laws`, and of `Work.diagonals`. See `cyclic_brace`.
SQUASH, EULER, LEVER, STIFFNESS = range(4)
BOW, KINK, DEEPEST, CHANGE, FORCE = range(5)


class Planes(NamedTuple):
    """Those of `YieldPlanes`, in groups that act on the same three stresses. The diagonals' planes come last."""

    groups: Array  # [group, 5]: its three stresses, its first plane, and the plane after its last
    rows: Array  # [plane, 3]
    weights: Array  # [plane, 3]
    per_scale: Array
    gravity: Array
    resistance: Array
    trace: Array
    site: Array
    turns: Array  # [plane, 2]: how far a unit multiplier turns or lengthens the site, about each axis
    position: Array
    initial: Array  # the stresses under gravity
    hardening: Array


class Diagonals(NamedTuple):
    """Those that buckle or go slack. Each has one of the last groups: its plane of tension, then of compression."""

    laws: Array  # [diagonal, 4]
    bows: Array  # [diagonal, corner]: the inelastic shortening at each corner of the pushover's law
    forces: Array  # and the compression there


class Gauges(NamedTuple):
    """Each reads a sum of terms: signed * stress + unsigned * |stress|."""

    first: Array  # each gauge's first term, and the count of terms last
    rows: Array
    signed: Array
    unsigned: Array


class Skeleton(NamedTuple):
    """A plane frame with no braces, for the search for mechanisms. Any other structure has no columns here."""

    pins: Array  # for each site, 1 at a pinned joint or base
    around: Array  # [column, 4]: its storey; the beams before and after its head, and the column above, or else -1
    levels: Array  # of the base and each floor
    beams: int
    first_needed: int  # the first of the sites of which a mechanism needs one to turn


class Stepping(NamedTuple):
    step: float
    beta: float
    unstable_drift: float
    stride: int  # steps from one sample to the next
    watch: int  # steps from one reading of the gauges to the next
    quiet: int  # steps of free vibration with no yielding that end the analysis
    tail: int  # the most steps of free vibration
    mass: Array
    directions: Array  # [component, freedom]: how the floors move with the ground
    inertia: Array  # the same, times the mass matrix
    drifts: Array  # [place, freedom]: storey drift ratios
    tangent: Array
    damping: Array
    inverse: Array  # of M + C h / 2 + beta K h^2
    influence: Array  # [freedom, stress]
    release: Array  # its transpose
    relief: Array  # the stresses that plastic deformations relieve within a step, the floors held by their inertia


class Work(NamedTuple):
    floors: Array  # eleven vectors
    drifts: Array  # at each place, when the planes were last screened
    trial: Array
    stress: Array
    true: Array  # with the back stress
    plastic: Array
    relieved: Array
    # [group, 8]: its stresses when its planes were last looked at, and the room that they then had; the most that a
    # unit of each stress adds to any of its planes; and the least drift ratio that can use up a unit of room. Room is a
    # share of each plane's scale.
    near: Array
    beyond: Array
    limit: Array  # for each plane
    modulus: Array  # the rise of that limit with the plane's multiplier
    flowing: Array
    active: Array
    rates: Array
    column: Array
    fall: Array
    factor: Array
    diagonals: Array  # [diagonal, 5]
    turning: Array  # for each site
    held: Array  # for each beam end


class Log(NamedTuple):
    samples: Array
    sways: Array  # the peak of each freedom
    drifts: Array  # the peak at each place
    shears: Array  # the peak along each component
    extremes: Array  # [highest or lowest, stress]: at each reading of the gauges, or with diagonals at each step
    readings: Array  # each gauge's highest
    kept_in: Array  # for each gauge, its row of `states`
    keepers: Array  # for each of those rows, how many gauges keep it
    states: Array  # [row, stress]
    sites: Array
    mechanism: Array  # drift ratio, time, and lowest and highest storey of the mechanism that leant furthest
