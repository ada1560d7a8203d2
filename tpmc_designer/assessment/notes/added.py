"""What the verdict takes for granted of plates and of added steel."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...elements.sites import Site
from ...model.formula import Array
from ...model.frame import Member
from ...structure.graph import Graph
from ...text import msg
from ..checks.deciding import fails_under_gravity
from ..evaluation import Evaluation
from .wording import members_named, some_of


class PlatedJoint(NamedTuple):
    """A joint or a base with no entered Moment, at the end of an old member that has plates."""

    site: Site
    moment: float  # kNm: the largest that it meets
    bare: float  # the member's plastic moment without its plates, with no confidence factor


def stresses_met(evaluation: Evaluation) -> Array:
    """`[state, stress]` that decide for an existing structure: gravity, wind, and the pushovers up to the target."""
    linear = evaluation.states.non_seismic.stresses
    return linear if fails_under_gravity(evaluation) else np.vstack([linear, evaluation.at_target.brittle])


def plated_joints(evaluation: Evaluation) -> list[PlatedJoint]:
    """Those that meet more than the member could give them without its plates."""
    structure, t, found = evaluation.structure, evaluation.structure.topology, []
    if evaluation.layout.purpose != "existing" or not (structure.beams.plated.any() or structure.columns.plated.any()):
        return []
    moments = np.abs(stresses_met(evaluation)).max(axis=0)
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
    return found


def _joints_of_plated_members(views: Sequence[Evaluation]) -> Iterator[str]:
    worst: dict[str, PlatedJoint] = {}
    for joint in sorted((joint for view in views for joint in plated_joints(view)), key=lambda j: -j.moment / j.bare):
        worst.setdefault(str(joint.site.member), joint)
    for bases, text in (
        (True, msg("Plates do not strengthen a column's base. These bases are checked, or strengthened, for:")),
        (False, msg("Plates do not strengthen a beam's joints. These joints are checked, or strengthened, for:")),
    ):
        each = [
            msg(
                "{moment} kNm at the {member}, against {bare:.0f} kNm without plates",
                moment=math.ceil(joint.moment),
                member=joint.site.member,
                bare=joint.bare,
            )
            for joint in worst.values()
            if joint.site.is_base == bases
        ]
        if each:
            yield msg(
                "{text} {each}. If they stay as they are, enter their Moment on the Joints sheet.",
                text=text,
                each=some_of(each),
            )


def _plates(views: Sequence[Evaluation]) -> Iterator[str]:
    plates = [section.plates for view in views for _, section in view.frame.items() if section.plates]
    if plates:
        yield msg(
            "Flange plates run over the whole member, and are welded along both edges. On a column they carry their "
            "full force past each floor, and into the base plate."
        )
    if any(each.steel.new for each in plates):
        yield msg(
            "The old steel is weldable. Each member is propped, or checked for its load and the heat, while its new "
            "plates are welded."
        )
    if any(view.layout.graph.has_doublers for view in views):
        yield msg(
            "Each entered doubler plate fills the web between the root fillets, runs past the flanges of the beams, "
            "and is welded all round (EN 1993-1-8 6.2.6.1)."
        )


def _new_braces(graph: Graph, among: Array) -> Iterator[Member]:
    return compress(graph.members["brace"], graph.new["brace"] & among)


def _new_v_braces(views: Sequence[Evaluation]) -> Iterator[str]:
    graphs = [view.layout.graph for view in views]
    if braces := [brace for graph in graphs for brace in _new_braces(graph, graph.v_braces)]:
        yield msg(
            "New V braces are taken to prop their beam: {braces}. A beam that cannot carry its load without them is "
            "jacked up before they are fixed.",
            braces=members_named(braces),
        )


def added_conditions(views: Sequence[Evaluation]) -> list[str]:
    """For a frame, or for both views of a building."""
    return [*_joints_of_plated_members(views), *_plates(views), *_new_v_braces(views)]
