"""One step of the search: the best frame within a trust region. The first surrogate is the centre's; the rest are cuts.

A wide region holds too many shapes for one programme. It is solved on a coarse grid first, and then among all the
shapes near that solution.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ..model.formula import Array
from .programme import Goal, Programme, Proposal
from .rounding import rounded
from .space import Point
from .surrogate import Surrogate
from .trust_region import around, completed, likely, needless, thinned, with_neighbours

_COARSE_LOSS = 1.015  # of steel, for want of the shapes between those of the grid
_WHOLE_LOSS = 1.1  # of steel; whole shapes seldom cost so much more than fractions of them
_CELLS = 3  # of the coarse grid, in a radius


def _near(surrogates: Sequence[Surrogate], sizes: Array, families: Array, offered: Array, goal: Goal) -> Programme:
    """A few shapes up and down from these sizes. Braces of every family stay on offer, since uniform sets are few."""
    centre, space = surrogates[0], surrogates[0].space
    among = offered & (families | space.of_kind["brace"][:, None])
    whole = rounded(space, sizes, among, goal.rules)
    region = with_neighbours(space, around(space, sizes, 0.0, among) | whole, whole)
    return Programme(surrogates, completed(centre, region & among, among), offered, goal)


def _coarse(surrogates: Sequence[Surrogate], offered: Array, radius: float, goal: Goal) -> Programme:
    centre, space = surrogates[0], surrogates[0].space
    region = around(space, space.at(space.sizes, centre.point), radius, offered)
    region = thinned(centre, region & ~needless(centre, radius), min(radius, 0.75) / _CELLS)
    return Programme(surrogates, completed(centre, region, offered), offered, goal)


def long_step(
    surrogates: Sequence[Surrogate], radius: float, goal: Goal, tried: Collection[Point], offered: Array | None = None
) -> Proposal | None:
    """Among the shapes `offered`; by default, all that are likely to pass their own checks."""
    offered = likely(surrogates[0], radius) if offered is None else offered
    lenient = replace(goal, most_cost=goal.most_cost * _COARSE_LOSS)
    if not (solution := _coarse(surrogates, offered, radius, lenient).narrowed()):
        return None
    sizes, families, least = solution
    found = _near(surrogates, sizes, families, offered, goal).best(tried, from_centre=False)
    cost, space = found.cost if found else goal.most_cost, surrogates[0].space
    if cost < least * _WHOLE_LOSS or not (offered & ~families & ~space.of_kind["brace"][:, None]).any():
        return found
    wider = replace(goal, most_cost=cost, every_family=True)  # the fractions stood in for a shape of a wider family
    return _near(surrogates, sizes, space.exists, offered, wider).best(tried, from_centre=False) or found


def short_step(surrogates: Sequence[Surrogate], goal: Goal, tried: Collection[Point]) -> Proposal | None:
    """In the families that the centre uses."""
    centre, space = surrogates[0], surrogates[0].space
    unused = [family for family in space.wider_families if not space.at(family, centre.point).any()]
    sizes, families = space.at(space.sizes, centre.point), space.exists & ~np.any(unused, axis=0)
    return _near(surrogates, sizes, families, likely(centre, 0.0), goal).best(tried, from_centre=True)


def promise(centre: Surrogate, radius: float, goal: Goal) -> tuple[float, float]:
    """The least cost within a radius, with fractions of shapes allowed; and by how much that frame fails."""
    programme = _coarse([centre], likely(centre, radius), radius, goal)
    if not (found := programme.relaxed()):
        return np.inf, np.inf
    return programme.value(found.solution) / programme.scale, found.solution.excess
