"""What a time history finds. Sways count from the gravity state; plastic rotations include gravity's."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...elements.sites import SPANS, Site
from ...model.formula import Array
from ...text import msg


@dataclass(frozen=True, eq=False)
class Energy:
    """Histories in kJ, of the motion relative to the ground. Each term is worked out on its own."""

    input: Array
    kinetic: Array
    damped: Array
    hysteretic: Array  # plastic resistance times cumulative rotation, and the area of the diagonals' loops
    stored: Array  # strain energy, less the work of gravity as the frame leans and its beams sag

    @property
    def error(self) -> float:
        """The largest imbalance at any time, as a share of the largest energy supplied."""
        imbalance = self.input - self.kinetic - self.damped - self.hysteretic - self.stored
        supplied = (self.input - np.minimum(self.stored, 0)).max()
        return float(np.abs(imbalance).max() / max(supplied, 1e-300))


@dataclass(frozen=True)
class Mechanism:
    """Hinges that, turning at the same instant, leave a run of storeys (counted from 0) free to sway."""

    drift: float  # the largest drift ratio over those storeys while it moved
    time: float
    lowest: int
    highest: int

    def __str__(self) -> str:
        first, last = self.lowest + 1, self.highest + 1
        return (
            msg("storey {first}", first=first)
            if first == last
            else msg("storeys {first} to {last}", first=first, last=last)
        )


@dataclass(frozen=True, eq=False)
class Motion:
    """Along one axis. In a building, sways are at the floors' centres, and drifts at each storey's worse edge."""

    sways: Array  # [sample, floor]
    drifts: Array  # [sample, storey]: ratios
    base_shear: Array  # what the members carry to the ground, P-Delta included and damping not
    peak_sways: Array
    peak_drifts: Array
    peak_base_shear: float
    residual_sways: Array | None  # at rest; None after a collapse
    residual_drifts: Array | None

    @property
    def roof(self) -> Array:
        return self.sways[:, -1]

    @property
    def peak_roof(self) -> float:
        return float(self.peak_sways[-1])

    @property
    def peak_drift(self) -> float:
        return float(self.peak_drifts.max())

    @property
    def residual_drift(self) -> float | None:
        return None if self.residual_drifts is None else float(np.abs(self.residual_drifts).max())


@dataclass(frozen=True, eq=False)
class Response(Motion):
    """Peaks are over every step; the histories are samples. Its own motion is that along the axis that drifts most.

    Arrays of hinges and diagonals follow `sites`. A diagonal's "rotation" is its inelastic elongation, in m.
    """

    motions: tuple[Motion, ...]  # along each axis
    peak_twists: Array  # of each floor of a building, rad
    time: Array
    energy: Energy
    heights: Array
    sites: tuple[Site, ...]  # every place that can yield
    peak_rotations: Array
    extreme_rotations: Array  # [highest or lowest, site]
    cumulative_rotations: Array
    final_rotations: Array
    across: Array  # bool: a column's hinge that turns mostly across its site's view
    buckled: Array  # bool
    lengthening: Array  # of a diagonal that can buckle or go slack: what is left when it is pulled straight
    first_yield: Array  # time; infinite for a site that stays elastic
    positions: Array  # along the member, 0 to 1
    extremes: Array  # [highest or lowest, stress]
    states: Array  # [instant, stress]: under gravity, and then when some member is worst off
    compression: Array  # [storey, line]: each column's largest
    tension: Array
    mechanism: Mechanism | None  # the one that leant furthest, in a plane frame with no braces
    collapse_time: float | None  # of dynamic instability, at which the analysis stopped
    overshoot: float  # the most that a hinge's moment passed its limit, as a share of it
    step: float
    steps: int
    solve_s: float

    @cached_property
    def yielded(self) -> Array:
        """Numbers of the sites that yield or buckle. A diagonal that only goes slack is not among them."""
        return np.flatnonzero(self.first_yield < np.inf)

    @cached_property
    def braces(self) -> Array:
        """Those of them that are diagonals."""
        return self.yielded[
            np.array([self.sites[number].member.kind == "brace" for number in self.yielded], dtype=bool)
        ]

    @cached_property
    def hinges(self) -> Array:
        """And the others."""
        return np.setdiff1d(self.yielded, self.braces)

    @property
    def peak_rotation(self) -> float:
        """Of any hinge."""
        return float(self.peak_rotations[self.hinges].max(initial=0.0))

    @property
    def has_span_hinges(self) -> bool:
        return any(self.sites[number].end in SPANS for number in self.yielded)

    @property
    def column_hinges(self) -> tuple[Site, ...]:
        """Those above the base, the most rotated first."""
        order = self.yielded[np.argsort(-self.peak_rotations[self.yielded], kind="stable")]
        return tuple(self.sites[number] for number in order if self.sites[number].in_upper_column)
