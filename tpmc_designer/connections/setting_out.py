"""Where the steel stands in space. A frame lies along X, and Z is up. Lengths are in m."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..model.formula import Array
from ..model.frame import Frame, Member
from ..structure.graph import NONE
from .places import Kind, Place, Spot

UP = np.array([0.0, 0.0, 1.0])


class Pose(NamedTuple):
    """Of a joint's own axes. A `mirrored` joint has its y reversed. Of two that share plates, one `leads`."""

    origin: Array
    x: Array
    z: Array = UP
    mirrored: bool = False
    leads: bool = True


class SettingOut:
    """`views` is a frame, or the two views of a building.

    With `level_tops`, the deepest beam of each floor has its axis on the floor's level, and the others have their top
    level with its top. Otherwise every member lies on its centre line.
    """

    def __init__(self, views: Sequence[Frame], level_tops: bool = True) -> None:
        self.views, self.level_tops, layout = views, level_tops, views[0].layout
        self.levels, deepest = np.append(0.0, layout.levels), np.zeros(layout.storeys)
        for view in views if level_tops else ():
            np.maximum.at(deepest, view.layout.graph.storey["beam"], [each.h for each in view.chosen["beam"]])
        self.tops: Array = layout.levels + deepest / 2

    def axis_of(self, member: Member) -> int:
        """The view that has this name."""
        return next(axis for axis, view in enumerate(self.views) if member in view.layout.graph.index)

    @staticmethod
    def along(axis: int) -> Array:
        return np.eye(3)[axis]

    def point(self, axis: int, number: int) -> Array:
        """One of the points of a view's graph."""
        graph = self.views[axis].layout.graph
        point = graph.points[number]
        x, y = graph.coordinates[number] if hasattr(graph, "coordinates") else (point.x, 0.0)
        return np.array([x, y, self.levels[point.level]])

    def on_beam(self, axis: int, number: int, beam: int) -> Array:
        """The same point, on the axis of that beam if there is one."""
        found, view = self.point(axis, number), self.views[axis]
        if beam != NONE and self.level_tops:
            found[2] = self.tops[view.layout.graph.storey["beam"][beam]] - view.chosen["beam"][beam].h / 2
        return found

    def diagonal(self, axis: int, way: int, brace: int) -> tuple[Array, Array]:
        """Its foot and its head."""
        graph = self.views[axis].layout.graph
        foot, head = (
            self.on_beam(axis, graph.diagonal_points[way, k, brace], graph.brace_beams[k, brace]) for k in (0, 1)
        )
        across, down = graph.link_arms[:, brace]
        return foot, head - across * np.sign(head[axis] - foot[axis]) * self.along(axis) - down * UP

    def diagonals(self, axis: int, brace: int) -> list[tuple[Array, Array]]:
        ways = np.flatnonzero(self.views[axis].layout.graph.diagonals[:, brace]).tolist()
        return [self.diagonal(axis, way, brace) for way in ways]

    def slope(self, axis: int, brace: int) -> float:
        """Of its diagonals, rad."""
        foot, head = self.diagonals(axis, brace)[0]
        return math.atan2(head[2] - foot[2], abs(head[axis] - foot[axis]))

    def web(self, column: int) -> Array:
        """The direction of the web of a column of the first view."""
        return self.along(int(self.views[0].layout.graph.weak[column]))

    def side(self, place: Place) -> int:
        """Of a joint at a column: 0 at its member's left, and 1 at its right."""
        return int(place.column is not None and place.column.place != place.member.place)

    def _base_pose(self, column: int) -> Pose:
        """A single gusset along either axis lies on the positive side."""
        graph, ways = self.views[0].layout.graph, [1.0, 1.0]
        origin = self.point(0, graph.columns[column].nodes[0])
        for axis, view in enumerate(self.views):
            for brace in np.flatnonzero(view.layout.graph.storey["brace"] == 0).tolist():
                for foot, head in self.diagonals(axis, brace):
                    if np.allclose(foot, origin):
                        ways[axis] = math.copysign(1.0, head[axis] - foot[axis])
        weak = int(graph.weak[column])
        x = ways[weak] * self.along(weak)
        return Pose(origin, x, mirrored=bool(np.cross(UP, x)[1 - weak] != ways[1 - weak]))

    def _brace_pose(self, place: Place, axis: int, brace: int) -> Pose:
        ends, along = self.diagonals(axis, brace), self.along(axis)
        if place.spot is Spot.CROSSING:
            return Pose((ends[0][0] + ends[0][1]) / 2, along)
        if place.spot is Spot.MIDSPAN:
            at_head = not np.allclose(ends[0][0], ends[1][0])
            return Pose(ends[0][at_head], along, -UP if at_head else UP)
        at_head, inwards = place.spot is Spot.HEAD, 1 - 2 * self.side(place)
        origin = min((each[at_head] for each in ends), key=lambda point: inwards * point[axis])
        return Pose(origin, inwards * along, -UP if at_head else UP)

    def pose(self, kind: Kind, place: Place, offset: float = 0.0) -> Pose:
        """`offset` is that of a fin plate from the column's axis, or of a splice above its column's foot."""
        axis = self.axis_of(place.member)
        graph = self.views[axis].layout.graph
        index = graph.index[place.member]
        if kind is Kind.BASE:
            return self._base_pose(index)
        if kind is Kind.SPLICE:
            return Pose(self.point(axis, graph.columns[index].nodes[0]) + offset * UP, self.web(index))
        if kind is Kind.BRACE:
            return self._brace_pose(place, axis, index)
        side = self.side(place)
        origin, inwards = self.point(axis, graph.beams[index].nodes[side]), (1 - 2 * side) * self.along(axis)
        origin[2] = self.tops[place.member.storey]
        return Pose(origin + offset * inwards, inwards, leads=not side)
