"""What a time history finds. Sways count from the gravity state; plastic rotations include gravity's."""

from __future__ import annotations

from dataclasses import dataclass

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
    hysteretic: Array  # plastic resistance times cumulative rotation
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
class Response:
    """Peaks are over every step; the histories are samples. Arrays of hinges follow `sites`."""

    time: Array
    sways: Array  # [sample, floor]
    base_shear: Array  # what the columns carry to the ground, P-Delta included and damping not
    energy: Energy
    heights: Array
    peak_sways: Array
    peak_drifts: Array  # ratios, for each storey
    peak_base_shear: float
    residual_sways: Array | None  # at rest; None after a collapse
    sites: tuple[Site, ...]  # every place that can yield
    peak_rotations: Array
    cumulative_rotations: Array
    final_rotations: Array
    first_yield: Array  # time; infinite for a site that stays elastic
    positions: Array  # along the member, 0 to 1
    compression: Array  # [storey, line]: each column's largest
    tension: Array
    column_forces: Array  # [compression or foot or head moment, column], when that column is nearest to buckling
    beam_use: Array  # for each beam, the highest share of the plastic moment at its ends or in its span
    mechanism: Mechanism | None  # the one that leant furthest
    collapse_time: float | None  # of dynamic instability, at which the analysis stopped
    overshoot: float  # the most that any moment passed its limit, as a share of it
    step: float
    steps: int
    solve_s: float

    @property
    def roof(self) -> Array:
        return self.sways[:, -1]

    @property
    def drifts(self) -> Array:
        """Storey drift ratios, `[sample, storey]`."""
        return np.diff(self.sways, axis=1, prepend=0.0) / self.heights

    @property
    def peak_roof(self) -> float:
        return float(self.peak_sways[-1])

    @property
    def peak_drift(self) -> float:
        return float(self.peak_drifts.max())

    @property
    def residual_drifts(self) -> Array | None:
        return None if self.residual_sways is None else np.diff(self.residual_sways, prepend=0.0) / self.heights

    @property
    def residual_drift(self) -> float | None:
        return None if self.residual_drifts is None else float(np.abs(self.residual_drifts).max())

    @property
    def yielded(self) -> Array:
        """Numbers of the sites that yield."""
        return np.nonzero(self.peak_rotations)[0]

    @property
    def has_span_hinges(self) -> bool:
        return any(self.sites[number].end in SPANS for number in self.yielded)

    @property
    def column_hinges(self) -> tuple[Site, ...]:
        """Those above the base, the most rotated first."""
        order = self.yielded[np.argsort(-self.peak_rotations[self.yielded], kind="stable")]
        return tuple(self.sites[number] for number in order if self.sites[number].in_upper_column)
