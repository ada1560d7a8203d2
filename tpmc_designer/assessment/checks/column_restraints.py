"""Where a hinging column needs restraints against twisting (EN 1993-1-1 6.3.5.3)."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...codes import en1998_1
from ...model.formula import Array
from ...model.frame import Member
from ..actions.behaviour import is_dissipative
from ..evaluation import Evaluation
from ..pushover.stability import ColumnStability, EndForces
from ..pushover.verdict import AssessedPushover

_ROUND_TO = 0.05  # m


class ColumnRestraint(NamedTuple):
    column: Member
    stable_length: float  # m, under the moments of the whole column
    heights: tuple[float, ...]  # m, above its foot


def _heights(stability: ColumnStability, k: int, foot: float, head: float) -> tuple[float, ...]:
    """From the more bent end, each restraint is a stable length beyond the last, until the rest is stable too."""
    length, (near, far) = float(stability.columns.length[k]), sorted((foot, head), key=abs, reverse=True)
    shortest = float(stability.stable_length(1.0)[k])

    def stable(start: float, end: float) -> bool:
        ends = sorted((near + (far - near) * x / length for x in (start, end)), key=abs)
        return bool(end - start <= stability.stable_length(ends[0] / (ends[1] or 1.0))[k])

    found = [0.0]
    while not found[1:] or not stable(found[-1], length):
        last = found[-1]
        steps = max(math.floor(min(shortest, (length - last) / 2) / _ROUND_TO), 1)
        while last + (steps + 1) * _ROUND_TO <= (last + length) / 2 and stable(last, last + (steps + 1) * _ROUND_TO):
            steps += 1
        found.append(last + steps * _ROUND_TO)
    return tuple(sorted(round(x if abs(foot) >= abs(head) else length - x, 2) for x in found[1:]))


def farthest_sway(case: AssessedPushover) -> float:
    """That is asked of the frame. A dissipative frame's is no less than until its bases hinge."""
    layout = case.whole.layout
    dissipative = layout.purpose == "new" and is_dissipative(layout)
    bases = [event.displacement for event in case.whole.events if event.site.is_base and event.kind == "opens"]
    hinged = min(max(bases, default=0.0), case.check("NC").capacity_m) if dissipative else 0.0
    return max(en1998_1.BEYOND_TARGET * case.target, case.check("NC").demand_m or 0, hinged)


def column_restraints(evaluation: Evaluation) -> tuple[ColumnRestraint, ...]:
    """For each hinging column that is beyond its stable length, and that Eq. 6.61 or 6.62 fails without them."""
    stability = evaluation.at_target.stability
    if not (stability.hinging & stability.twisting).any():
        return ()
    paths = [case.whole.stresses_until(farthest_sway(case)) for case in evaluation.verdict.cases]
    forces = EndForces.of(evaluation.structure, np.vstack(paths))
    return restraints_for(stability, forces, lambda: stability.utilisation(forces, False))


def restraints_for(
    stability: ColumnStability, forces: EndForces, unheld: Callable[[], Array]
) -> tuple[ColumnRestraint, ...]:
    """`unheld` gives the utilisation at each point with no restraint."""
    needed: Array = stability.known & stability.hinging & stability.twisting & ~stability.stocky(forces)
    if needed.any():
        needed &= unheld() > 1
    worst = forces.at(np.where(needed, forces.psi, -np.inf).argmax(axis=0))
    lengths = stability.stable_length(worst.psi)
    return tuple(
        ColumnRestraint(
            stability.columns.places[k], float(lengths[k]), _heights(stability, k, worst.foot[k], worst.head[k])
        )
        for k in np.flatnonzero(needed.any(axis=0)).tolist()
    )
