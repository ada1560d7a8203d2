"""The shapes that each group may take in one step of the search. A region is a mask, `[group, shape]`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..model.formula import Array
from .space import Point, Space
from .surrogate import Surrogate

_SHORT = 0.3  # about the radius of a short step
_BRACE_SPACING = 0.03  # uniform overstrength needs a fine choice of areas


def least(values: Array, among: Array, count: Array | int) -> Array:
    """In each group, so many shapes with the least values."""
    rank = np.where(among, values, np.inf).argsort(axis=1, kind="stable").argsort(axis=1)
    return among & (rank < count)


def around(space: Space, sizes: Array, radius: float, among: Array, steps: int = 2) -> Array:
    """The shapes within a radius of these sizes (`[group, 2]`), and so many lighter and heavier ones.

    The default and the wider families are counted apart. Braces come in about three times as many sizes.
    """
    offsets = space.sizes - sizes[:, None]
    distance, rise = np.abs(offsets[..., 0]) + 0.5 * np.abs(offsets[..., 1]), offsets[..., 0]
    found = among & (np.abs(offsets).max(axis=2) <= radius + 1e-9)
    count, others = steps * np.where(space.of_kind["brace"], 3, 1)[:, None], among & (distance > 1e-9)
    for family in (others & ~space.wider, others & space.wider):
        found |= least(distance, family & (rise < 0), count) | least(distance, family & (rise >= 0), count)
    return found


def with_neighbours(space: Space, region: Array, used: Array) -> Array:
    """Each group also gets the shapes that are `used` above and below it, so that a splice can move."""
    region = region.copy()
    for below, above in (pair for stack in space.stacks for pair in pairwise(stack)):
        for one, other in ((below, above), (above, below)):
            region[one] |= (space.identity[one, :, None] == space.identity[other, used[other]]).any(axis=1)
    return region


def thinned(surrogate: Surrogate, region: Array, spacing: float) -> Array:
    """One shape in each cell of a grid. The grid is the same for every group, so that a line can share a shape."""
    space, worst, (groups, shapes) = surrogate.space, surrogate.worst, np.nonzero(region)
    places = space.sizes[region] * np.where(
        space.of_kind["brace"][groups, None], [1 / _BRACE_SPACING, 0.0], 1 / spacing
    )
    cells = np.column_stack([groups, space.wider[region], places.round()])
    order = np.lexsort((np.abs(places - places.round()).sum(axis=1), worst[region] > 1, *cells.T))
    first = order[np.append(True, (np.diff(cells[order], axis=0) != 0).any(axis=1))]
    found = np.zeros(region.shape, dtype=bool)
    found[groups[first], shapes[first]] = True
    return found


def likely(surrogate: Surrogate, radius: float) -> Array:
    """The shapes that may pass their own checks, once the other groups have moved by a radius."""
    relief = surrogate.relief
    return np.isfinite(relief) & (relief <= relief.min(axis=1, keepdims=True) + (_SHORT + radius) / 3)


def needless(surrogate: Surrogate, radius: float) -> Array:
    """Where a group bears on no other, the shapes that cost more than one which is sure to serve."""
    space, links = surrogate.space, surrogate.space.links
    alone = space.of_kind["beam"].copy()
    alone[: space.free] &= ~surrogate.slopes.any(axis=(0, 2))
    alone[np.append(links.group, links.others)] = False
    sure = (surrogate.worst < np.exp(-min(radius, 1.0) / 2)) & ~space.wider
    return alone[:, None] & (space.costs > np.where(sure, space.costs, np.inf).min(axis=1, keepdims=True))


def completed(surrogate: Surrogate, region: Array, offered: Array) -> Array:
    """With the present shapes and their neighbours', and a shape that passes its own checks where there is none."""
    space = surrogate.space
    present, serving = space.mask(surrogate.point), (surrogate.worst <= 1) & offered
    region = (with_neighbours(space, region, present) & offered) | present
    return region | least(space.costs, serving, np.where((region & serving).any(axis=1), 0, 1)[:, None])


def one_size_down(space: Space, point: Point, group: int) -> Iterator[Point]:
    """The next lighter shape, and the strongest and the stiffest of the lighter ones, in the families in use."""
    in_use = space.at(space.family, point)[space.of_kind[space.groups[group][0].kind]]
    offered = space.exists[group] & (~space.wider[group] | np.isin(space.family[group], in_use))
    if len(lighter := np.flatnonzero(offered & (space.costs[group] < space.costs[group, point[group]] * (1 - 1e-9)))):
        a, d = space.coordinates[group, lighter].T
        for shape in dict.fromkeys(lighter[[-1, (a + d).argmax(), (a + 2 * d).argmax()]].tolist()):
            yield (*point[:group], shape, *point[group + 1 :])
