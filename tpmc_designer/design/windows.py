"""The shapes that a group may take in one step of the search."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..model.formula import Array
from .estimate import Estimate
from .space import Point, Space

_UNLIKELY = 1.4  # a shape's own utilisation, beyond which a short step does not offer it
_MOST_RUNGS, _MOST_MIXED = 4, 10  # up, and as many down: of a ladder, and of any other pool
_NEIGHBOURLY = 0.35


def window(estimate: Estimate, rungs: int, reach: float = 0.0) -> Array:
    """`[group, shape]`: so many sizes up and down, and those within a `reach`, as a log of the area.

    It also offers the shapes of the members above and below, and one that serves if none of these does.
    """
    space, point, worst = estimate.space, estimate.point, estimate.worst
    groups, areas = np.arange(len(point)), np.log(space.measures[1])
    rise, deeper = (values - space.at(values, point)[:, None] for values in (areas, space.coordinates[..., 1]))
    most = np.inf if reach else np.maximum(_UNLIKELY, space.at(worst, point))[:, None]
    distance = np.where(worst < most, np.abs(rise) + 0.5 * np.abs(deeper), np.inf)

    found = np.zeros(rise.shape, dtype=bool)
    found[groups, point] = True
    least = np.where(space.ladder, rungs, 3 * rungs + 1)[:, None]
    greatest = np.where(space.ladder, _MOST_RUNGS, _MOST_MIXED)[:, None]
    for side in (rise < 0, rise >= 0):
        away = np.where(side & ~found, distance, np.inf)
        rank = away.argsort(axis=1, kind="stable").argsort(axis=1)
        found |= np.isfinite(away) & ((rank < least) | ((np.abs(rise) <= reach) & (rank < greatest)))
    for below, above in (pair for stack in space.stacks for pair in pairwise(stack)):
        for one, other in ((below, above), (above, below)):
            found[one] |= (space.identity[one] == space.identity[other, point[other]]) & (distance[one] < _NEIGHBOURLY)
    serving = worst <= 1
    found[groups, serving.argmax(axis=1)] |= serving.any(axis=1) & ~(found & serving).any(axis=1)
    return found


def one_size_down(space: Space, point: Point, group: int) -> Iterator[Point]:
    """The next lighter shape, and the strongest and the stiffest of the lighter ones."""
    if lighter := int(np.searchsorted(space.measures[1, group], space.measures[1, group, point[group]] * (1 - 1e-9))):
        a, d = space.coordinates[group, :lighter].T
        for shape in dict.fromkeys((lighter - 1, int((a + d).argmax()), int((a + 2 * d).argmax()))):
            yield (*point[:group], shape, *point[group + 1 :])
