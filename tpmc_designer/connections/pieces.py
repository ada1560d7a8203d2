"""The members as they are cut, and where each piece stands."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..model.formula import Array
from ..model.frame import Kind, Member
from ..sections import Section
from .geometry.moment import column_above
from .joint import AnyJoint
from .joints.crossing import Crossing
from .joints.end_plate import EndPlate
from .joints.fin_plate import FinPlate
from .joints.gusset import Gusset
from .joints.splice import Splice
from .joints.welded import WeldedJoint
from .places import Place, Spot
from .setting_out import UP, SettingOut

_Joints = Mapping[tuple[Member, Spot, int], AnyJoint]  # by member, spot and side


class Piece(NamedTuple):
    """`member` is the lowest, of a column that runs through several storeys. Its depth lies towards `deep`."""

    member: Member
    section: Section
    steel: str
    start: Array
    end: Array
    deep: Array

    @property
    def kind(self) -> Kind:
        return self.member.kind

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))


def _set_back(joint: AnyJoint | None) -> float:
    """From where the axes meet to the end of the member."""
    if isinstance(joint, EndPlate | WeldedJoint):
        return joint.panel.column.section.h / 2 + (joint.plate.t if isinstance(joint, EndPlate) else 0.0)
    if isinstance(joint, FinPlate):
        return joint.face + joint.reach + joint.gap
    return joint.brace_end if isinstance(joint, Gusset | Crossing) else 0.0


def _cut(out: SettingOut, axis: int, member: Member, ends: Iterable[Array], joints: Iterable[AnyJoint | None]) -> Piece:
    view, (start, end), (first, last) = out.views[axis], ends, map(_set_back, joints)
    along = (end - start) / np.linalg.norm(end - start)
    deep = UP - along[2] * along
    made_of = view.section(member), view.layout.steel(member).name
    return Piece(member, *made_of, start + first * along, end - last * along, deep / np.linalg.norm(deep))


def _beams(out: SettingOut, axis: int, joints: _Joints) -> Iterator[Piece]:
    for number, beam in enumerate(out.views[axis].layout.graph.beams):
        ends = (out.on_beam(axis, node, number) for node in beam.nodes)
        yield _cut(out, axis, beam.name, ends, (joints.get((beam.name, Spot.END, side)) for side in (0, 1)))


def _diagonals(out: SettingOut, axis: int, joints: _Joints) -> Iterator[Piece]:
    for number, brace in enumerate(out.views[axis].layout.graph.braces):
        member = brace.name
        for way, shares in enumerate((brace.pattern.rising, brace.pattern.falling)):
            if not shares:
                continue
            foot, head = out.diagonal(axis, way, number)
            first, last = (
                joints.get((member, Spot.MIDSPAN, 0) if share == 0.5 else (member, spot, int(share)))
                for spot, share in zip((Spot.FOOT, Spot.HEAD), shares, strict=True)
            )
            if way == 0 and (crossing := joints.get((member, Spot.CROSSING, 0))):
                yield _cut(out, axis, member, (foot, (foot + head) / 2), (first, crossing))
                foot, first = (foot + head) / 2, crossing
            yield _cut(out, axis, member, (foot, head), (first, last))
        if (link := brace.link) and link.vertical:
            yield Piece(member, link.section, link.steel.name, head, head + link.length * UP, out.along(axis))


def _columns(out: SettingOut, places: Mapping[Place, AnyJoint], splices: Mapping[Member, float]) -> Iterator[Piece]:
    view, graph = out.views[0], out.views[0].layout.graph
    above: dict[tuple[float, ...], float] = {}  # by the head of a column: how far it must run on above its beams
    for place, joint in places.items():
        if isinstance(joint, EndPlate | WeldedJoint) and place.column:
            own = out.views[axis := out.axis_of(place.column)].layout.graph
            head = tuple(out.point(axis, own.columns[own.index[place.column]].nodes[1]))
            above[head] = max(above.get(head, 0.0), column_above(joint))
    for base in range(graph.bases.stop):
        stack = [graph.columns[number] for number in np.flatnonzero(graph.stack == base).tolist()]
        top, starts = out.point(0, stack[-1].nodes[1]), [stack[0], *(each for each in stack if each.name in splices)]
        top[2] = out.tops[len(stack) - 1] + above.get(tuple(top), 0.0)
        feet = [out.point(0, each.nodes[0]) + splices.get(each.name, 0.0) * UP for each in starts]
        divisions = [places.get(Place(each.name, Spot.SPLICE)) for each in starts[1:]]
        gaps = [*(joint.gap if isinstance(joint, Splice) else 0.0 for joint in divisions), 0.0]
        for column, (start, end), gap in zip(starts, pairwise([*feet, top]), gaps, strict=True):
            web = out.web(graph.index[column.name])
            yield Piece(column.name, view.section(column.name), column.steel.name, start, end - gap * UP, web)


def pieces(out: SettingOut, places: Mapping[Place, AnyJoint], splices: Mapping[Member, float]) -> list[Piece]:
    """`splices` has their heights. Where a joint is not designed, its member runs to where the axes meet."""
    joints = {(place.member, place.spot, out.side(place)): joint for place, joint in places.items()}
    found = list(_columns(out, places, splices))
    for axis in range(len(out.views)):
        found += (*_beams(out, axis, joints), *_diagonals(out, axis, joints))
    return found


def centre_lines(out: SettingOut) -> list[Piece]:
    """Of a structure whose joints are not designed: a piece for each member."""
    upper = (column.name for column in out.views[0].layout.graph.columns if column.name.storey)
    return pieces(out, {}, dict.fromkeys(upper, 0.0))
