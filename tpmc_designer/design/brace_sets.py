"""Sets of braces whose overstrengths are uniform.

Few sets are, and they lie far apart, so rounding one brace at a time seldom finds one. Here a band of overstrength is
slid over the shapes instead, and at each position every group takes its cheapest shape in the band.
"""

from __future__ import annotations

import numpy as np

from ..codes.en1998_1 import OVERSTRENGTH_SPREAD
from ..model.formula import Array
from .space import Point, Space

_BAND = float(np.log(OVERSTRENGTH_SPREAD))


def uniform_sets(
    space: Space, point: Point, overstrengths: Array, costs: Array, price: float, stacked: bool
) -> dict[Point, float]:
    """The frame with each of the two cheapest sets of braces, and what that set costs.

    The tables are `[group, shape]`: the log of the overstrength, and a cost that is infinite for a shape not on offer.
    A shape outside the band costs `price` for each unit of log. If `stacked`, no brace is lighter than the one above.
    """
    groups, areas, links = np.flatnonzero(space.of_kind["brace"]), space.measures[1], space.links
    if not np.isfinite(costs[groups]).any(axis=1).all():
        return {}
    edges = overstrengths[groups][np.isfinite(costs[groups])]
    tops = np.unique(np.append(edges, edges + _BAND).round(2))[:, None]
    chosen, total = np.repeat(np.array(point)[:, None], len(tops), axis=1), np.zeros(len(tops))
    for group in sorted(groups.tolist(), key=lambda group: -space.groups[group][0].storey):
        offered = np.flatnonzero(np.isfinite(costs[group]))
        levels = overstrengths[group, offered]
        outside = np.maximum(np.maximum(levels - tops, tops - _BAND - levels), 0.0)
        values = costs[group, offered] + price * outside
        for above in links.group[links.others[:, 0] == group].tolist() if stacked else ():
            values += 1e6 * (areas[group, offered] < areas[above, chosen[above]][:, None])
        chosen[group], total = offered[values.argmin(axis=1)], total + values.min(axis=1)
    order = np.argsort(total, kind="stable")
    sets: dict[Point, float] = {}
    for place in order.tolist():
        sets.setdefault(tuple(chosen[:, place].tolist()), float(total[place]))
        if len(sets) == 2:
            break
    return sets
