"""What the supplier of each buckling-restrained brace must deliver."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...elements.restrained import cyclic_hardening, yielding_share
from ...model.frame import Member
from ..actions.behaviour import material_overstrength

if TYPE_CHECKING:
    from ..evaluation import Evaluation


class RestrainedBrace(NamedTuple):
    """One diagonal. Forces are in kN and lengths in m."""

    member: Member
    length: float  # between the work points
    yielding_length: float
    stiffness: float  # kN/m, between the work points
    yield_force: float  # the design one
    tension: float  # the most that it may deliver, with overstrength and hardening
    compression: float
    stroke: float  # the largest change of length, either way, up to the last target that decides
    tested_stroke: float  # that of `BRB strain capacity`, which the verdict counts on


def _strokes(evaluation: Evaluation) -> dict[Member, float]:
    """Its plastic part. A curve's mirror image gives a brace what the curve itself gives the opposite one."""
    verdict, found = evaluation.verdict, dict[Member, float]()
    for case in verdict.cases:
        for site, moved in case.whole.deformations_at(case.demand(verdict.deciding_states[-1])).items():
            found[site.member] = max(found.get(site.member, 0.0), moved)
    return found


def restrained_braces(evaluation: Evaluation) -> tuple[RestrainedBrace, ...]:
    layout, braces = evaluation.layout, evaluation.structure.braces
    if not layout.graph.restrained.any():
        return ()
    yielding, plastic = yielding_share(layout) * braces.length, _strokes(evaluation)
    delivered = (
        material_overstrength(layout, "brace") * braces.confidence * braces.squash_load * cyclic_hardening(layout)
    )
    strokes = braces.squash_load / braces.axial_stiffness + [plastic.get(member, 0.0) for member in braces.places]
    tested = layout.settings.brb_strain_capacity * yielding
    each = np.array([braces.length, yielding, braces.axial_stiffness, braces.squash_load, *delivered, strokes, tested])
    return tuple(
        RestrainedBrace(braces.places[k], *each[:, k].tolist())
        for k in np.flatnonzero(layout.graph.restrained).tolist()
    )
