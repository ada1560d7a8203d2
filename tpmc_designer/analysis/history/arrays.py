"""What the compiled kernel reads and writes. Sways and plastic deformations count from the gravity state.

Its stresses are those on which the yield planes act: the true ones less the back stress of kinematic hardening.
"""

from __future__ import annotations

from typing import NamedTuple

from ...model.formula import Array

SAMPLED = 7  # time, base shear, and the input, kinetic, damped, hysteretic and stored energies; then the floor sways


class Hinges(NamedTuple):
    """The planes of `YieldPlanes`, in groups: one for each end moment, then one for each beam's span."""

    first: Array  # each group's first plane, and the count of planes last
    a: Array
    b: Array
    weight_a: Array
    weight_b: Array
    gravity: Array
    resistance: Array
    trace: Array
    site: Array
    sign: Array
    position: Array
    initial: Array  # the stresses under gravity
    per_moment: Array  # for each end moment, one over the plastic moment; 0 at a pin
    per_tip: Array  # [side, column end]: one over the moment at which that side of the M-N polygon crosses N = 0
    per_squash: Array  # [side, column end]: one over the axial force at which it crosses M = 0
    per_span: Array  # for each beam, one over the plastic moment between its end hinges
    inset: Array  # for each beam end, the hinge's place as a share of the span from the left
    pins: Array  # for each site, 1 at a pinned joint or base
    sag: Array  # for each beam, q L^2 / 2
    per_column: Array  # [2, column]: one over the buckling resistance, and one over the plastic moment
    around: Array  # [column, 4]: its storey; the beams before and after its head, and the column above, or else -1
    pinned: bool  # every base, so that beam hinges alone can make a mechanism


class Stepping(NamedTuple):
    step: float
    beta: float
    unstable_drift: float
    stride: int  # steps from one sample to the next
    watch: int  # steps from one look at the members' forces to the next
    quiet: int  # steps of free vibration with no yielding that end the analysis
    tail: int  # the most steps of free vibration
    masses: Array
    levels: Array  # of the base and each floor
    tangent: Array
    damping: Array
    inverse: Array  # of M + C h / 2 + beta K h^2
    influence: Array  # [floor, stress]
    release: Array  # its transpose
    relief: Array  # the stresses that plastic deformations relieve within a step, the floors held by their inertia


class Work(NamedTuple):
    floors: Array  # eight vectors
    trial: Array
    stress: Array
    plastic: Array
    use: Array  # for each group
    limit: Array  # for each plane
    flowing: Array
    turning: Array  # for each site
    held: Array  # for each beam end
    active: Array
    rates: Array
    column: Array
    fall: Array
    factor: Array


class Log(NamedTuple):
    samples: Array
    floors: Array  # peak sway; peak drift ratio
    axial: Array  # each column's highest and lowest compression
    columns: Array  # [4, column]: the highest N / Nb + M / Mpl; and then its compression, foot and head moment
    use: Array  # the highest of each group
    sites: Array  # rotation; its peak; its cumulative sum; time of first yield; position of the hinge at its peak
    mechanism: Array  # drift ratio, time, and lowest and highest storey of the mechanism that leant furthest
