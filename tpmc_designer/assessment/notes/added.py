"""What the verdict takes for granted of plates and of added steel."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np

from ...model.added import added_steel
from ...model.formula import Array
from ...model.frame import Member
from ...structure.graph import Graph
from ...text import msg
from ..checks.added import PlatedJoint
from ..checks.detailing import Detailing
from ..evaluation import Evaluation
from .wording import members_named, some_of

Detailed = Sequence[tuple[Evaluation, Detailing]]  # a frame, or both views of a building


def _joints_of_plated_members(details: Sequence[Detailing]) -> Iterator[str]:
    worst: dict[str, PlatedJoint] = {}
    for joint in sorted((joint for own in details for joint in own.plated_joints), key=lambda j: -j.moment / j.bare):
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
            "New V braces are taken to prop their beam, and so to relieve the columns beside it: {braces}. Unless the "
            "beam and those columns can carry their load without them, the beam is jacked up before they are fixed.",
            braces=members_named(braces),
        )


def _joints_of_new_braces(details: Sequence[Detailing]) -> Iterator[str]:
    if joints := [joint for own in details for joint in own.braced_joints]:
        horizontal, vertical = np.ceil(np.max([joint.delivered for joint in joints], axis=0)).tolist()
        met = np.ceil(np.max([joint.met for joint in joints], axis=0)).tolist()
        yield msg(
            "The {count} old joints and bases that new braces meet are checked, or strengthened, for what those can "
            "deliver: up to {horizontal:.0f} kN horizontally and {vertical:.0f} kN vertically. Up to the target "
            "they meet at most {met_across:.0f} kN and {met_up:.0f} kN. The table of their forces gives each. The "
            "splices and anchor bolts of the columns beside them resist those columns' tension.",
            count=len(joints), horizontal=horizontal, vertical=vertical, met_across=met[0], met_up=met[1],
        )  # fmt: skip


def _foundations(views: Sequence[Evaluation]) -> Iterator[str]:
    if added_steel([view.frame for view in views]):
        yield msg(
            "The foundations are checked for their actions with the added steel, which can be greater than before."
        )


def added_conditions(detailed: Detailed) -> list[str]:
    views, details = zip(*detailed, strict=True)
    joints = *_joints_of_plated_members(details), *_joints_of_new_braces(details)
    return [*joints, *_foundations(views), *_plates(views), *_new_v_braces(views)]
