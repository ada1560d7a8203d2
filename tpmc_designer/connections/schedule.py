"""Every joint of a frame or of a building: designed and checked, or else listed with its forces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from ..assessment.outcome import Outcome
from ..codes.clauses import cite
from ..model.check_ids import OF_CONNECTABILITY, Rule
from ..model.checks import CONNECTIONS, CheckTable
from ..model.frame import Layout, Member
from ..model.prices import Rates
from .basis import Basis
from .bill import Bill, bill_of
from .forces import beams, braces, columns
from .forces.plane import Plane
from .joints.welded import WeldedJoint
from .marks import Found, Mark, marks
from .notes import conditions
from .pieces import Piece, pieces
from .places import Actions, Kind, Place, Reason, Spot

R = TypeVar("R", bound=Outcome)

_CHECKS = {
    Kind.MOMENT: (Rule.MOMENT_JOINTS, "EN 1993-1-8 6.2.7; EN 1998-1 6.5.5"),
    Kind.SHEAR: (Rule.FIN_PLATES, "EN 1993-1-8 3.7, 3.10"),
    Kind.BRACE: (Rule.GUSSETS, "EN 1993-1-8 3.10, 4.5; EN 1998-1 6.5.5"),
    Kind.BASE: (Rule.BASE_PLATES, "EN 1993-1-8 6.2.8; EN 1998-1 6.5.5"),
    Kind.SPLICE: (Rule.COLUMN_SPLICES, "EN 1993-1-8 6.2.7.1"),
}


@dataclass(frozen=True, eq=False)
class Connections:
    basis: Basis
    marks: tuple[Mark, ...]
    pieces: tuple[Piece, ...]
    bill: Bill
    splice_heights: dict[Member, float]  # m above the foot of each column that has one

    @cached_property
    def check_tables(self) -> tuple[CheckTable, ...]:
        """One for each kind, with a row for each mark: the utilisation of its governing check."""
        tables = []
        for kind, (rule, clause) in _CHECKS.items():
            checks = {mark.name: mark.governing for mark in self.marks if mark.kind is kind and mark.governing}
            if checks:
                used = np.array([check.utilisation for check in checks.values()])
                tables.append(
                    CheckTable(rule.id, cite(self.basis.code, clause), list(checks), used, 1.0, group=CONNECTIONS)
                )
        return tuple(tables)


def _basis(layout: Layout) -> Basis:
    settings = layout.settings
    factors = layout.gamma_m0, layout.gamma_m1
    return Basis(settings.code, *factors, settings.bolt_grade, settings.concrete, layout.elastic_modulus)


def _too_long(piece: Piece, planes: Sequence[Plane]) -> Found:
    """With the largest forces anywhere along it."""
    member = piece.member
    plane = planes[planes[0].setting_out.axis_of(member)]
    index = plane.layout.index(member)
    if member.kind == "column":
        actions = columns.splice_actions(columns.splice_forces(planes, index, 0.0))
    elif member.kind == "brace":
        actions = Actions(0.0, 0.0, *plane.brace_forces[:2, index].tolist())
    else:
        axial, moment = float(plane.beam_axial[index]), float(plane.structure.beams.plastic_moment[index])
        actions = Actions(moment, plane.actions[member].shear, axial, axial)
    return Found(Kind.SPLICE, Place(member, Spot.SPLICE), (piece.section.name,), actions, reason=Reason.LONG_PIECE)


def connections(planes: Sequence[Plane], rates: Rates) -> Connections:
    """`planes` is a frame, or the two views of a building."""
    first = planes[0]
    basis, layout = _basis(first.layout), first.layout
    corners = [list(braces.corners(basis, plane)) for plane in planes]
    framed = {plane.numbers[row] for plane in planes for row in np.flatnonzero(plane.graph.moment_heads).tolist()}
    spliced = dict(columns.splice_heights(planes, corners))
    found = [
        *beams.moment_ends(basis, planes, corners),
        *beams.pinned_ends(basis, planes, corners, framed),
        *(corner.found for own in corners for corner in own),
        *(each for plane in planes for each in braces.between_columns(basis, plane)),
        *columns.bases(basis, planes, corners),
        *columns.splices(basis, planes, spliced),
    ]
    heights = {layout.members("column")[column]: rise for column, rise in spliced.items()}
    cut = pieces(first.setting_out, {each.place: each.joint for each in found if each.joint}, heights)
    found += (_too_long(piece, planes) for piece in cut if piece.length > layout.settings.transport_length)
    every = tuple(marks(found))
    return Connections(basis, every, tuple(cut), bill_of(cut, every, rates), heights)


def _as_asked(mark: Mark, welded: bool) -> bool:
    if mark.kind is Kind.MOMENT and not welded and isinstance(mark.joint, WeldedJoint):
        return False
    return mark.reason is not Reason.BEYOND_STOCK or mark.kind not in (Kind.MOMENT, Kind.SHEAR)


def with_connections(results: R, planes: Sequence[Plane], rates: Rates) -> R:
    """The results of a frame or of a building, with its joints: their checks decide, and they add to its conditions.

    The estimates of whether the members can be connected give way, once every beam has the joint that was asked for.
    """
    found, welded = connections(planes, rates), planes[0].layout.settings.moment_joint == "welded"
    served = all(_as_asked(mark, welded) for mark in found.marks)
    tables = (table for table in results.check_tables if not (served and table.id.rule in OF_CONNECTABILITY))
    more = {
        "connections": found,
        "check_tables": (*tables, *found.check_tables),
        "conditions": (*results.conditions, *conditions(found.basis, found.marks, planes)),
    }
    return replace(results, **more)  # type: ignore[type-var]
