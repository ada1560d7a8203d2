"""A building's nodes and members, with no load and no section.

The building lists its beams, and its braces, along x and then along y. It names a column as the view along x does.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..model.building import Building
from ..model.formula import Array
from ..model.grid import beam_of, brace_of, column_of
from ..model.plan import Crossing, Span
from ..model.plan_schedule import Part
from ..structure.graph import Graph, Node
from ..structure.loads import Gravity
from ..structure.names import KINDS, Kind, Member, Named

BOTH = (0, 1)  # the axes: x and y


@dataclass(frozen=True, eq=False)
class View(Graph):
    """The grid lines along one axis, side by side. A node's `x` is its coordinate along that axis."""

    axis: int
    first: int  # the place of the first column. Those of the view along y follow on from those along x
    per_line: int  # places
    offsets: Array  # of each grid line: its coordinate across the axis

    def line_of(self, places: Array) -> Array:
        return (places.astype(int) - self.first) // self.per_line

    @cached_property
    def line(self) -> dict[Kind, Array]:
        """For each member, the grid line on which it stands."""
        return {kind: self.line_of(places) for kind, places in self.place.items()}

    @cached_property
    def coordinates(self) -> Array:
        """`[point, x or y]`."""
        across = self.offsets[self.line_of(np.array([point.line for point in self.points]))]
        both = np.column_stack([[point.x for point in self.points], across])
        return both[:, ::-1] if self.axis else both

    @cached_property
    def brace_panels(self) -> Array:
        return self.storey["brace"] * len(self.offsets) + self.line["brace"]

    @cached_property
    def frame_storeys(self) -> Array:
        """`[line, storey]`: whether it has a brace, or a beam with a moment joint."""
        found = np.zeros((len(self.offsets), len(self.heights)), dtype=bool)
        found[self.line["brace"], self.storey["brace"]] = True
        found[self.line["beam"][self.moment_beams], self.storey["beam"][self.moment_beams]] = True
        return found

    @cached_property
    def moment_bays(self) -> int:
        """Of the moment frame that has the fewest."""
        counts = np.zeros(self.frame_storeys.shape, dtype=int)
        np.add.at(counts, (self.line["beam"], self.storey["beam"]), self.moment_beams)
        return min(filter(None, counts.max(axis=1).tolist()), default=0)

    @cached_property
    def frame_columns(self) -> Array:
        """Whether a column is part of a moment frame or of a braced bay, or carries one."""
        return self.carried_down((self.moment_columns | self.braced_columns) * 1.0) > 0

    @cached_property
    def mirror(self) -> None:
        """The symmetry of a building is that of its plan."""


class Line(NamedTuple):
    """A grid line that runs along `axis`."""

    axis: int
    number: int
    name: str


def _view(building: Building, axis: int) -> tuple[View, dict[Member, Part]]:
    plan, heights = building.plan, np.array([storey.height for storey in building.storeys], dtype=float)
    per_line, lines = len(plan.positions[axis]), len(plan.positions[1 - axis])
    first = axis * per_line * lines

    def number(crossing: Crossing) -> int:
        return first + crossing[1 - axis] * per_line + crossing[axis]

    own = (part for part in building.schedule if part.kind == "column" or part.axis == axis)
    parts = {
        Member(part.kind, part.storey, Named(number(part.at), part.where(plan), axis)): part
        for part in sorted(own, key=lambda part: (part.storey, number(part.at)))
    }
    standing = [part for part in parts.values() if part.kind == "column"]
    joints = [(0, part.at) for part in standing if part.storey == 0] + [(p.storey + 1, p.at) for p in standing]
    node = {joint: count for count, joint in enumerate(joints)}
    beams, columns, braces = [], [], []
    for member, part in parts.items():
        entry, storey, height = building.schedule[part], part.storey, float(heights[part.storey])
        if part.kind == "column":
            ends = node[storey, part.at], node[storey + 1, part.at]
            columns.append(column_of(building, member, entry, ends, height, entry.web != axis))
            continue
        span, end = plan.length(part.span), part.span.end
        heads = node[storey + 1, part.at], node[storey + 1, end]
        if entry.pattern:
            corners = (node[storey, part.at], node[storey, end], *heads)
            braces.append(
                brace_of(building, member, (entry, building.schedule[part._replace(kind="beam")]), corners, span)
            )
        else:
            beams.append(beam_of(building, member, entry, heads, span))
    nodes = tuple(Node(level, plan.point(at)[axis], number(at)) for level, at in joints)
    offsets = np.array(plan.positions[1 - axis])
    return View(heights, nodes, tuple(beams), tuple(columns), tuple(braces), axis, first, per_line, offsets), parts


class Framing:
    def __init__(self, building: Building) -> None:
        self.building, self.plan = building, building.plan
        (along_x, parts_x), (along_y, parts_y) = _view(building, 0), _view(building, 1)
        self.views, self.heights = (along_x, along_y), along_x.heights
        self.parts = parts_x | parts_y  # a column is here under both its names
        self.members: dict[Kind, tuple[Member, ...]] = {
            kind: along_x.members[kind] + (() if kind == "column" else along_y.members[kind]) for kind in KINDS
        }
        self.member_at = {self.parts[member]: member for kind in KINDS for member in self.members[kind]}
        numbers = {self.parts[member]: k for kind in KINDS for k, member in enumerate(self.members[kind])}
        self.index = {member: numbers[part] for member, part in self.parts.items()}

    @cached_property
    def order(self) -> tuple[dict[Kind, Array], ...]:
        """For each view and kind: where its members are in the building's list."""
        return tuple(
            {kind: np.array([self.index[member] for member in view.members[kind]], dtype=int) for kind in KINDS}
            for view in self.views
        )

    @cached_property
    def column_rows(self) -> tuple[Array, ...]:
        """For each view: where the building's columns are in its list."""
        return tuple(np.argsort(order["column"]) for order in self.order)

    def own_name(self, member: Member) -> Member:
        """The building's name for a member of either view."""
        return self.members[member.kind][self.index[member]]

    def _of_all(self, kind: Kind, values: list[Array]) -> Array:
        return values[0] if kind == "column" else np.concatenate(values)

    @cached_property
    def storey(self) -> dict[Kind, Array]:
        return {kind: self._of_all(kind, [view.storey[kind] for view in self.views]) for kind in KINDS}

    @cached_property
    def lengths(self) -> dict[Kind, Array]:
        return {kind: self._of_all(kind, [view.lengths[kind] for view in self.views]) for kind in KINDS}

    @cached_property
    def steel_lengths(self) -> dict[Kind, Array]:
        """The metres of section in each member: a brace has one diagonal or two."""
        diagonals = np.concatenate([view.diagonals.sum(axis=0) for view in self.views])
        return self.lengths | {"brace": self.lengths["brace"] * diagonals}

    @cached_property
    def column_points(self) -> Array:
        """`[column, x or y]`."""
        return self.views[0].coordinates[self.views[0].column_nodes[1]]

    @cached_property
    def beam_columns(self) -> Array:
        """`[start or end, beam]`."""
        return np.hstack([self.order[axis]["column"][self.views[axis].beam_columns] for axis in BOTH])

    @cached_property
    def brace_columns(self) -> Array:
        """`[start or end, brace]`."""
        return np.hstack([self.order[axis]["column"][self.views[axis].brace_columns] for axis in BOTH])

    @cached_property
    def in_frames(self) -> Array:
        """`[axis, column]`: whether it is part of a frame along that axis."""
        return np.array([view.frame_columns[rows] for view, rows in zip(self.views, self.column_rows, strict=True)])

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        """The grid lines that have members: those along x, then those along y."""
        return tuple(
            Line(axis, number, self.plan.line_name(axis, number))
            for axis in BOTH
            for number in np.unique(self.views[axis].line["column"]).tolist()
        )

    @cached_property
    def frames(self) -> tuple[Line, ...]:
        """Those with braces or moment joints."""
        return tuple(line for line in self.lines if self.views[line.axis].frame_storeys[line.number].any())

    def beam_at(self, storey: int, span: Span) -> int:
        return self.index[self.member_at[Part("beam", storey, span.start, span.axis)]]

    def by_storey(self, kind: Kind, values: Array) -> Array:
        """The sum over each storey's members. Leading axes are load cases."""
        return values @ (self.storey[kind][:, None] == np.arange(len(self.heights)))

    def on_heads(self, loads: Gravity, axes: tuple[int, ...] = BOTH) -> Array:
        """kN at each column's head: its own load, and that of the beams along `axes`, simply supported."""
        total = loads.columns
        for axis in axes:
            view = self.views[axis]
            half = loads.beams[..., self.order[axis]["beam"]] * view.lengths["beam"] / 2
            total = total + view.at_heads(half, half)[..., self.column_rows[axis]]
        return total

    def in_view(self, loads: Gravity, axis: int) -> Gravity:
        """A view's columns also carry the beams that cross it."""
        order = self.order[axis]
        return Gravity(loads.beams[..., order["beam"]], self.on_heads(loads, (1 - axis,))[..., order["column"]])
