"""What added steel asks of the old joints: those that new braces meet, and those of plated members."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...codes import en1998_1
from ...elements.brace import mechanism_law
from ...elements.restrained import cyclic_hardening
from ...elements.sites import Site
from ...model.formula import Array
from ...model.frame import Member
from ...structure.graph import Graph
from ..actions.behaviour import material_overstrength
from ..evaluation import Evaluation
from .deciding import fails_under_gravity


class PlatedJoint(NamedTuple):
    """A joint or a base with no entered Moment, at the end of an old member that has plates."""

    site: Site
    moment: float  # kNm: the largest that it meets
    bare: float  # the member's plastic moment without its plates, with no confidence factor


class BracedJoint(NamedTuple):
    """A point that new diagonals meet. Its forces are horizontal and vertical, in kN."""

    at: Member  # the column at whose head or base it lies; or the beam or brace at whose middle it does
    level: int  # 0 is the ground
    met: tuple[float, float]  # the largest from all its new diagonals together
    delivered: tuple[float, float]  # the most that they can give, with overstrength


def _stresses_met(evaluation: Evaluation) -> Array:
    """`[state, stress]` that decide for an existing structure: gravity, wind, and the pushovers up to the target."""
    linear = evaluation.states.non_seismic.stresses
    return linear if fails_under_gravity(evaluation) else np.vstack([linear, evaluation.at_target.brittle])


def plated_joints(evaluation: Evaluation) -> tuple[PlatedJoint, ...]:
    """Those that meet more than the member could give them without its plates."""
    structure, t, found = evaluation.structure, evaluation.structure.topology, []
    if evaluation.layout.purpose != "existing" or not (structure.beams.plated.any() or structure.columns.plated.any()):
        return ()
    moments = np.abs(_stresses_met(evaluation)).max(axis=0)
    for members, side, end, rows, at_joint in (
        (structure.columns, 0, "foot", t.column_foot, structure.graph.storey["column"] == 0),
        (structure.beams, 0, "left", t.beam_left, True),
        (structure.beams, 1, "right", t.beam_right, True),
    ):
        old = ~structure.graph.new[members.places[0].kind]
        unknown = members.ends.fixed[side] & np.isinf(members.ends.moment[side]) & at_joint
        for k in np.flatnonzero(members.plated & old & unknown).tolist():
            section = members.sections[k].bare
            bare = float((section.wpl_z if members.weak[k] else section.wpl_y) * members.fd[k] * members.confidence[k])
            if moments[rows[k]] > bare:
                found.append(PlatedJoint(Site(members.places[k], end), float(moments[rows[k]]), bare))
    return tuple(found)


def _member_at(graph: Graph, point: int) -> Member:
    if point < len(graph.nodes):
        return graph.columns[point if point < graph.bases.stop else point - graph.bases.stop].name
    return (*graph.members["beam"], *graph.members["brace"])[point - len(graph.nodes)]


def braced_joints(evaluation: Evaluation) -> tuple[BracedJoint, ...]:
    """A diagonal can deliver anything up to its yield force as it stretches, or its buckling force as it shortens."""
    structure, graph, t = evaluation.structure, evaluation.layout.graph, evaluation.structure.topology
    if not graph.new["brace"].any():
        return ()
    pulls = np.zeros((2, len(graph.points), *graph.diagonals.shape))  # [horizontal or vertical, point, way, brace]
    for way, brace in np.argwhere(graph.diagonals & graph.new["brace"]).tolist():
        along = np.array([(1 - 2 * way) * t.brace_cosine[brace], t.brace_sine[brace]])
        for point, sign in zip(graph.diagonal_points[way, :, brace], (1, -1), strict=True):
            pulls[:, point, way, brace] = sign * along
    met = np.abs(np.einsum("cpwb,swb->scp", pulls, _stresses_met(evaluation)[:, [t.rising, t.falling]])).max(axis=0)
    law = mechanism_law(structure.braces).hardened(cyclic_hardening(evaluation.layout))
    gamma = material_overstrength(evaluation.layout, "brace")
    limits = np.array([law.yield_force, -law.buckling_force * ~graph.tension_only])
    swayed = pulls * np.array([limits, limits[::-1]])[:, None, None]  # to the right, and to the left
    most = np.max([np.maximum(sign * swayed, 0.0).sum(axis=(-2, -1)) for sign in (1, -1)], axis=(0, 1))
    most = most * float(en1998_1.connection_action(gamma_ov=gamma, R_fy=1.0))
    points = sorted(np.flatnonzero(pulls.any(axis=(0, 2, 3))).tolist(), key=lambda point: graph.points[point][::2])
    return tuple(
        BracedJoint(_member_at(graph, k), graph.points[k].level, (*met[:, k].tolist(),), (*most[:, k].tolist(),))
        for k in points
    )
