"""What a member would cost in another shape, with its share of the joints. It is scaled from one priced design."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..codes import en1993_1_8
from ..model.frame import Member
from ..model.prices import Rates
from ..sections import Section
from .basis import Profile
from .bill import amounts_of, girth, priced
from .forces.plane import Plane
from .geometry.moment import panel_assembly
from .geometry.parts import Role
from .joints.end_plate import EndPlate
from .joints.panel import Panel
from .joints.welded import WeldedJoint
from .marks import Mark
from .places import Kind, Place
from .schedule import connections
from .sizing.moment import doubled, needs_stiffeners, stiffened

_OF_THE_COLUMN = (Role.STIFFENER, Role.DOUBLER)
_ROOF = 0.6  # m of column above the axis of the roof
_THICK_FLANGE = 2.0  # of its beam's: a thinner column flange is taken to need stiffeners


class _Head(NamedTuple):
    """A column's head that has moment joints."""

    panel: Panel
    flange: float  # the thickness of a beam's
    force: float  # in that flange
    shear: float  # in the web panel


class Estimate:
    """A column is named as in the first plane."""

    def __init__(self, planes: Sequence[Plane], rates: Rates) -> None:
        self.planes, self.rates, self.found = planes, rates, connections(planes, rates)
        self._joints: dict[Member, list[tuple[float, str]]] = defaultdict(list)  # each cost, and what it follows
        self._heads: dict[Member, list[_Head]] = defaultdict(list)
        self._plates: dict[tuple[_Head, Section], float] = {}
        self._splices: dict[Member, float] = {}
        self._shears = {tuple(panel.joint): panel.shear for plane in planes for panel in plane.detailing.panels}
        for mark in self.found.marks:
            self._share_out(mark)

    @property
    def cost(self) -> float:
        return self.found.bill.cost

    @property
    def left_out(self) -> int:
        """How many joints are not designed, and so have no price."""
        return sum(len(mark.places) for mark in self.found.marks if not mark.joint)

    def beats(self, other: Estimate) -> bool:
        return self.cost < other.cost and self.left_out <= other.left_out

    def _plane(self, member: Member) -> Plane:
        return self.planes[self.planes[0].setting_out.axis_of(member)]

    def _share_out(self, mark: Mark) -> None:
        if not (mark.assembly and (joint := mark.joint)):
            return
        cost = priced(amounts_of(mark.assembly), self.rates)
        follows = "wpl_y" if mark.kind is not Kind.SPLICE and mark.actions.moment else "area"
        if isinstance(joint, EndPlate | WeldedJoint):
            cost -= priced(amounts_of(mark.assembly, _OF_THE_COLUMN), self.rates)
            for place in mark.places:
                self._add_head(place, joint, mark.actions.moment)
        for place in mark.places:
            self._joints[place.member].append((cost, "h" if mark.kind is Kind.SHEAR else follows))
            if mark.kind is Kind.SPLICE:
                self._splices[place.member] = cost

    def _add_head(self, place: Place, joint: EndPlate | WeldedJoint, moment: float) -> None:
        assert place.column is not None
        plane, bare = (
            self._plane(place.column),
            replace(joint.panel, stiffener=None, stiffener_throat=0.0, doubler=None),
        )
        column = self.planes[0].layout.members("column")[plane.numbers[plane.layout.index(place.column)]]
        shear = self._shears[place.column.storey, place.column.place]
        self._heads[column].append(_Head(bare, joint.beam.section.tf, moment / joint.flange_distance, shear))

    def _column_plates(self, head: _Head, section: Section) -> float:
        """The share of one joint in the stiffeners and the doubler that this column would need."""
        if section.shape != "I":
            return 0.0
        if (head, section) not in self._plates:
            panel = replace(head.panel, column=Profile.of(section, head.panel.column.steel))
            strength = panel.column.material.fy / panel.basis.gamma_m0
            if head.shear > en1993_1_8.panel_resistance(A_v=panel.column.shear_area, f_d=strength).value:
                panel = doubled(panel)
            if section.tf < _THICK_FLANGE * head.flange or needs_stiffeners(panel, head.force):
                panel = stiffened(panel, head.flange)
            self._plates[head, section] = priced(amounts_of(panel_assembly(panel, head.flange)), self.rates)
        return self._plates[head, section]

    def _steel(self, member: Member, section: Section) -> float:
        layout = self._plane(member).layout
        length = layout.steel_lengths(member.kind)[layout.index(member)]
        return float(length * (section.mass * self.rates.sections + girth(section) * self.rates.paint))

    def of(self, member: Member, section: Section) -> float:
        present = self._plane(member).frame.section(member)
        joints = sum(cost * getattr(section, size) / getattr(present, size) for cost, size in self._joints[member])
        plates = sum(self._column_plates(head, section) for head in self._heads[member])
        return self._steel(member, section) + joints + plates

    def in_kg(self, members: Sequence[Member], section: Section) -> float:
        """Of a group, as the mass of this design's steel that costs as much: the unit in which a search works."""
        bill = self.found.bill
        return sum(self.of(member, section) for member in members) * bill.members_mass / bill.cost

    def with_fewer_splices(self) -> Mapping[Member, Section]:
        """The columns that should take the section below them, because their splice costs more than it saves."""
        first, changes = self.planes[0], dict[Member, Section]()
        graph, frame, levels = first.graph, first.frame, first.setting_out.levels
        heights, longest = self.found.splice_heights, first.layout.settings.transport_length
        for base in range(graph.bases.stop):
            stack = [graph.columns[number].name for number in np.flatnonzero(graph.stack == base).tolist()]
            starts = [storey for storey, column in enumerate(stack) if column in heights]
            foot, section = 0.0, frame.section(stack[0])
            for start, end in pairwise([*starts, len(stack)]):
                piece, top = stack[start:end], levels[end] + (heights[stack[end]] if end < len(stack) else _ROOF)
                more = sum(self._steel(each, section) - self._steel(each, frame.section(each)) for each in piece)
                if top - foot <= longest and more < self._splices.get(piece[0], 0.0):
                    changes |= dict.fromkeys(piece, section)
                else:
                    foot, section = levels[start] + heights[piece[0]], frame.section(piece[0])
        return changes
