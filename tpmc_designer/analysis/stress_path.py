"""The stresses along a pushover, in memory that grows only in step with the size of the frame."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..model.formula import Array

_MOST_VALUES = 700_000  # a frame of 20 storeys and 8 bays keeps every point
_FEWEST_POINTS = 80
_SMALL_STRESS = 0.25  # of the median: a smaller stress is not worth a point of its own


def row_at(displacement: float, displacements: Array, rows: Array) -> Array:
    place = float(np.interp(displacement, displacements, np.arange(len(displacements))))
    low = min(int(place), len(displacements) - 1)
    return rows[low] + (place - low) * (rows[min(low + 1, len(rows) - 1)] - rows[low])


class StressPath(NamedTuple):
    """It is straight between its points."""

    roof: Array  # the roof sway at each point
    stresses: Array  # [point, stress], in the order of `topology`

    def at(self, displacement: float) -> Array:
        return row_at(displacement, self.roof, self.stresses)

    def until(self, displacement: float) -> StressPath:
        """To a roof sway, or to its end."""
        before = self.roof < displacement
        if before.all():
            return self
        return StressPath(
            np.append(self.roof[before], displacement), np.vstack([self.stresses[before], self.at(displacement)])
        )


class PathRecorder:
    """Keeps every point until there are too many, and then drops those that lie nearest to their neighbours' chord."""

    def __init__(self, stresses: Array) -> None:
        self._roof, self._stresses = [0.0], [stresses]
        self._most = max(_MOST_VALUES // len(stresses), _FEWEST_POINTS)
        self._extremes = [stresses, stresses]  # of the points that were dropped

    def add(self, roof: float, stresses: Array) -> None:
        self._roof.append(roof)
        self._stresses.append(stresses)
        if len(self._roof) > self._most:
            self._thin()

    def _thin(self) -> None:
        roof, stresses = self.path
        self._extremes = list(self.extremes(stresses))
        size = np.abs(self._extremes).max(axis=0)
        size = np.maximum(size, max(_SMALL_STRESS * float(np.median(size)), 1e-9))
        share = ((roof[1:-1] - roof[:-2]) / (roof[2:] - roof[:-2]))[:, None]
        off_chord = np.abs(stresses[:-2] + share * (stresses[2:] - stresses[:-2]) - stresses[1:-1]) / size
        dropped: set[int] = set()
        for point in (1 + np.argsort(off_chord.max(axis=1))[: len(roof) // 4]).tolist():
            if not dropped & {point - 1, point + 1}:
                dropped.add(point)
        self._roof = [value for point, value in enumerate(self._roof) if point not in dropped]
        self._stresses = [value for point, value in enumerate(self._stresses) if point not in dropped]

    @property
    def path(self) -> StressPath:
        return StressPath(np.array(self._roof), np.array(self._stresses))

    def extremes(self, kept: Array) -> tuple[Array, Array]:
        """The highest and the lowest value of each stress, given the stresses of `path`."""
        highest, lowest = self._extremes
        return np.maximum(highest, kept.max(axis=0)), np.minimum(lowest, kept.min(axis=0))
