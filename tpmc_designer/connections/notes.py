"""The conditions on which the verdict rests once the joints are designed."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from ..sections.shapes import HAUNCH_DEPTH, HAUNCH_LENGTH
from ..text import joined, listed, msg, plural
from .basis import Basis
from .forces.plane import Plane
from .joints.base_plate import CONCENTRATION
from .joints.welded import WeldedJoint
from .marks import Mark, envelope
from .places import Actions, Kind, Reason


def mark_names(marks: Sequence[Mark]) -> str:
    """A run of three or more is given by its ends."""
    numbered = [(mark.name.rstrip("0123456789"), int(mark.name.lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ"))) for mark in marks]
    names: list[str] = []
    for _, run in groupby(enumerate(numbered), lambda pair: (pair[1][0], pair[1][1] - pair[0])):
        own = [marks[at].name for at, _ in run]
        names += [f"{own[0]}–{own[-1]}"] if len(own) > 2 else own
    return listed(names)


def _forces(actions: Actions) -> str:
    moment, shear, tension, compression, weak = (math.ceil(round(each, 3)) for each in actions)
    parts = (
        moment and msg("a moment of {moment} kNm", moment=moment),
        weak and msg("{moment} kNm about the weak axis", moment=weak),
        shear and msg("a shear of {force} kN", force=shear),
        tension and msg("a tension of {force} kN", force=tension),
        compression and msg("a compression of {force} kN", force=compression),
    )
    return listed(filter(None, parts))


def _not_designed(marks: Sequence[Mark]) -> Iterator[str]:
    for reason in Reason:
        if own := [mark for mark in marks if mark.reason is reason and not mark.joint]:
            yield plural(
                "One joint is not designed here ({marks}): {reason}. It is designed elsewhere for {forces}, and is as "
                "stiff as the analysis takes it to be.",
                "{count} joints are not designed here ({marks}): {reason}. They are designed elsewhere for up to "
                "{forces}, and are as stiff as the analysis takes them to be.",
                sum(len(mark.places) for mark in own),
                marks=mark_names(own),
                reason=reason,
                forces=_forces(envelope(mark.actions for mark in own)),
            )


def _haunches_elsewhere(marks: Sequence[Mark], planes: Sequence[Plane]) -> Iterator[str]:
    haunched = {
        (beam, plane.layout.members("column")[plane.graph.beam_columns[side, number]])
        for plane in planes
        for number, beam in enumerate(plane.layout.members("beam"))
        for side in (0, 1)
        if plane.layout.haunches[side, number]
    }
    left = (mark for mark in marks if mark.kind is Kind.MOMENT and not mark.joint)
    if own := [mark for mark in left if any((place.member, place.column) in haunched for place in mark.places)]:
        yield msg(
            "At {marks}, a haunch or a gusset adds {depth:g} beam depths to the joint, and moves the beam's hinge to "
            "{length:g} depths from the column's face, as the analysis assumes.",
            marks=mark_names(own),
            depth=HAUNCH_DEPTH,
            length=HAUNCH_LENGTH,
        )


def _not_rigid(marks: Sequence[Mark]) -> Iterator[str]:
    for kind in (Kind.MOMENT, Kind.BASE):
        soft = ((mark.name, mark.rigidity) for mark in marks if mark.kind is kind and mark.reason is Reason.NOT_RIGID)
        each = [
            msg(
                "{mark} has {provided:.0f} of {needed:.0f} kNm/rad", mark=name, provided=own.provided, needed=own.needed
            )
            for name, own in soft
            if own
        ]
        if each and kind is Kind.BASE:
            yield msg(
                "As drawn, some bases are less stiff than the analysis takes them to be: {each}. They are encased in "
                "concrete or otherwise stiffened to that. Or else enter them on the Joints sheet as semi-rigid, with "
                "the Stiffness that they have, and run again.",
                each=joined("; ", each),
            )
        elif each:
            yield msg(
                "As drawn, some moment joints do not classify as rigid (EN 1993-1-8 5.2.2.5): {each}. They are "
                "stiffened to that. Or else use Moment joint welded, or a heavier column, and run again.",
                each=joined("; ", each),
            )


def _of_the_details(basis: Basis, marks: Sequence[Mark], planes: Sequence[Plane]) -> Iterator[str]:
    designed = {kind: [mark for mark in marks if mark.kind is kind and mark.joint] for kind in Kind}
    if bases := designed[Kind.BASE]:
        yield msg(
            "The foundations are of {concrete}, and at least {ratio:g} times as long and as wide as the base plates. "
            "Their designer anchors the rods for their full strength, and checks the concrete's cone, edges and "
            "splitting, and the pockets of the shear keys. The bases ({marks}) deliver up to {forces}. The "
            "design actions on the foundations can be greater.",
            concrete=basis.concrete,
            ratio=CONCENTRATION,
            marks=mark_names(bases),
            forces=_forces(envelope(mark.actions for mark in bases)),
        )
    if designed[Kind.MOMENT] and any(
        plane.overstrength("beam") > plane.layout.settings.confidence_factor for plane in planes
    ):
        yield msg(
            "The moment joints are designed by calculation alone. The engineer confirms, from tests of like joints, "
            "that the beams' hinges can turn far enough (EN 1998-1 6.6.4). Their butt welds are of full penetration, "
            "of matching strength, and are inspected."
        )
    welded = [mark for mark in designed[Kind.MOMENT] if isinstance(mark.joint, WeldedJoint)]
    if welded and planes[0].layout.settings.moment_joint != "welded":
        yield msg("No end plate from stock serves at {marks}, so those beams are welded.", marks=mark_names(welded))
    if len(planes) > 1:
        yield msg(
            "Each joint is detailed on its own. Where plates from the two directions meet in one column, the "
            "fabricator joins them with welds of full strength, and keeps the bolts within reach."
        )


def conditions(basis: Basis, marks: Sequence[Mark], planes: Sequence[Plane]) -> tuple[str, ...]:
    return (
        *_not_designed(marks),
        *_haunches_elsewhere(marks, planes),
        *_not_rigid(marks),
        *_of_the_details(basis, marks, planes),
    )
