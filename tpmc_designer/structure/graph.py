"""Nodes, and the members between them. Solvers, checks, TPMC and drawings all read a structure from here.

Every array has one entry for each member of a kind, in the order of `Graph.members`, on its last axis. The members of a
kind are listed storey by storey. The nodes are the supports of the ground storey's columns, and then each column's
head. *Points* are the nodes, then the midspan of each beam, then the ground below the middle of each brace.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..sections import Section
from ..sections.steels import Steel
from .brace_ends import PLAIN_ENDS, BraceEnds
from .joints import PINNED, RIGID, Ends, Fixity
from .names import KINDS, Array, Kind, Member
from .patterns import Pattern

NONE = -1  # in an array of members: there is none


class Node(NamedTuple):
    level: int  # 0 is the ground, and n the floor at the head of storey n
    x: float  # m
    line: float  # its name: the column line, from 0


class Beam(NamedTuple):
    name: Member
    steel: Steel
    nodes: tuple[int, int]  # left, right
    length: float
    joints: tuple[Fixity, Fixity]

    def likeness(self, mirrored: bool) -> tuple[object, ...]:
        return self.steel, self.joints[::-1] if mirrored else self.joints


class Doubler(NamedTuple):
    """A plate on the web of a column, in the panel at its head."""

    thickness: float
    steel: Steel


class Column(NamedTuple):
    name: Member
    steel: Steel
    nodes: tuple[int, int]  # foot, head
    length: float
    weak: bool  # it bends about its weak axis
    base: Fixity | None  # None above the ground storey, where it runs on from the column below
    doubler: Doubler | None = None

    def likeness(self, mirrored: bool) -> tuple[object, ...]:
        return self.steel, self.weak, self.base, self.doubler


class Link(NamedTuple):
    """Of an eccentric brace. A horizontal one has the section and the steel of its beam."""

    length: float
    vertical: bool
    section: Section
    steel: Steel

    @property
    def mass(self) -> float:
        """kg, beyond that of its beam."""
        return self.vertical * self.length * self.section.mass


class Brace(NamedTuple):
    name: Member
    steel: Steel
    nodes: tuple[int, int, int, int]  # the feet of its two columns, then their heads
    length: float  # of one diagonal
    pattern: Pattern
    ends: BraceEnds = PLAIN_ENDS
    link: Link | None = None

    def likeness(self, mirrored: bool) -> tuple[object, ...]:
        return self.steel, self.pattern.mirrored() if mirrored else self.pattern, self.ends, self.link


def _padded(values: Array, absent: float) -> Array:
    """So that `NONE` picks `absent`."""
    padded = np.empty((*values.shape[:-1], values.shape[-1] + 1), values.dtype)
    padded[..., :-1], padded[..., -1] = values, absent
    return padded


@dataclass(frozen=True, eq=False)
class Graph:
    heights: Array  # of the storeys
    nodes: tuple[Node, ...]
    beams: tuple[Beam, ...]
    columns: tuple[Column, ...]
    braces: tuple[Brace, ...]

    # Members of any kind

    def parts(self, kind: Kind) -> tuple[Beam | Column | Brace, ...]:
        return getattr(self, kind + "s")

    @cached_property
    def members(self) -> dict[Kind, tuple[Member, ...]]:
        return {kind: tuple(part.name for part in self.parts(kind)) for kind in KINDS}

    @cached_property
    def index(self) -> dict[Member, int]:
        return {member: number for kind in KINDS for number, member in enumerate(self.members[kind])}

    @cached_property
    def lengths(self) -> dict[Kind, Array]:
        return {kind: np.array([part.length for part in self.parts(kind)], dtype=float) for kind in KINDS}

    @cached_property
    def storey(self) -> dict[Kind, Array]:
        return {kind: np.array([member.storey for member in self.members[kind]], dtype=int) for kind in KINDS}

    @cached_property
    def place(self) -> dict[Kind, Array]:
        return {kind: np.array([member.place for member in self.members[kind]], dtype=int) for kind in KINDS}

    @cached_property
    def new(self) -> dict[Kind, Array]:
        """Whether a member is added to an existing structure."""
        return {kind: np.array([part.steel.new for part in self.parts(kind)], dtype=bool) for kind in KINDS}

    @cached_property
    def ends(self) -> dict[Kind, Ends]:
        return {
            "beam": Ends.of([beam.joints for beam in self.beams]),
            "column": Ends.of([(column.base or RIGID, RIGID) for column in self.columns]),
            "brace": Ends.of([(PINNED, PINNED)] * len(self.braces)),
        }

    @cached_property
    def _in_storey(self) -> dict[Kind, Array]:
        return {kind: (storey[:, None] == np.arange(len(self.heights))) * 1.0 for kind, storey in self.storey.items()}

    def by_storey(self, kind: Kind, values: Array) -> Array:
        """The sum over each storey's members."""
        return values @ self._in_storey[kind]

    # Columns

    @cached_property
    def bases(self) -> slice:
        """The columns of the ground storey. Their feet are the nodes of the same numbers."""
        return slice(len(self.nodes) - len(self.columns))

    @cached_property
    def fixed_bases(self) -> Array:
        """For each of the `bases`, whether it takes moment."""
        return self.ends["column"].fixed[0, self.bases]

    @cached_property
    def has_partial_bases(self) -> bool:
        """Whether a base has a resistance of its own, so that its moment need not follow its column's."""
        return bool(np.isfinite(self.ends["column"].moment).any())

    @cached_property
    def has_own_resistances(self) -> bool:
        """Whether any joint or base has a resistance or a rotation capacity of its own."""
        return any((np.isfinite(ends.moment) | (ends.rotation_capacity > 0)).any() for ends in self.ends.values())

    @cached_property
    def has_doublers(self) -> bool:
        return any(column.doubler for column in self.columns)

    @cached_property
    def weak(self) -> Array:
        return np.array([column.weak for column in self.columns], dtype=bool)

    @cached_property
    def column_nodes(self) -> Array:
        """`[foot or head, column]`."""
        return np.array([column.nodes for column in self.columns]).T

    @cached_property
    def below(self) -> Array:
        """The column that each stands on."""
        return np.maximum(self.column_nodes[0] - self.bases.stop, NONE)

    @cached_property
    def above(self) -> Array:
        above, upper = np.full(len(self.columns), NONE), np.flatnonzero(self.below != NONE)
        above[self.below[upper]] = upper
        return above

    def of_above(self, values: Array, absent: float = 0.0) -> Array:
        """For each column, the value of the one that stands on it."""
        return _padded(values, absent)[..., self.above]

    def of_below(self, values: Array, absent: float = 0.0) -> Array:
        return _padded(values, absent)[..., self.below]

    @cached_property
    def _stacks(self) -> tuple[Array, Array, Array]:
        """`[storey, base]`: the columns above each base; and each column's storey and base."""
        stacks = [np.arange(self.bases.stop)]
        for _ in self.heights[1:]:
            stacks.append(np.append(self.above, NONE)[stacks[-1]])
        storey, base = np.nonzero(np.array(stacks) != NONE)
        return np.array(stacks), storey, base

    def carried_down(self, at_heads: Array) -> Array:
        """For each column, the sum of the values at its own head and at the heads of all above it."""
        stacks, storey, base = self._stacks
        return np.cumsum(_padded(at_heads, 0.0)[..., stacks[::-1]], axis=-2)[..., ::-1, :][..., storey, base]

    @cached_property
    def stack(self) -> Array:
        """For each column, the one of the `bases` that it stands on."""
        return self._stacks[2]

    # Beams, and where they meet the columns

    @cached_property
    def beam_nodes(self) -> Array:
        """`[left or right, beam]`."""
        return np.array([beam.nodes for beam in self.beams]).T

    @cached_property
    def beam_columns(self) -> Array:
        """`[left or right, beam]`: the column on whose head each end rests."""
        return self.beam_nodes - self.bases.stop

    @cached_property
    def beams_at_heads(self) -> Array:
        """`[before or after, column]`: the beam that ends at each column's head, and the one that starts there."""
        found = np.full((2, len(self.columns)), NONE)
        found[0, self.beam_columns[1]] = found[1, self.beam_columns[0]] = np.arange(len(self.beams))
        return found

    def either_side(self, left: Array, right: Array, absent: float = 0.0) -> tuple[Array, Array]:
        """From values at the beams' ends, those just before each column's head and those just after it."""
        before, after = self.beams_at_heads
        return _padded(right, absent)[..., before], _padded(left, absent)[..., after]

    def at_heads(self, left: Array, right: Array) -> Array:
        """For each column, the sum of the values of the beams' ends that meet its head."""
        before, after = self.either_side(left * 1.0, right * 1.0)
        return after + before

    @cached_property
    def moment_beams(self) -> Array:
        """Whether a beam has a joint that takes moment, at one end or both."""
        return self.ends["beam"].fixed.max(axis=0)

    @cached_property
    def moment_heads(self) -> Array:
        """Whether such a joint meets a column's head."""
        return self.at_heads(*self.ends["beam"].fixed) > 0

    @cached_property
    def moment_columns(self) -> Array:
        """Whether such a joint meets either end of a column."""
        return self.moment_heads | self.of_below(self.moment_heads, False)

    @cached_property
    def roof_beams(self) -> Array:
        """Whether a beam has no floor above it: a column at one of its ends goes no higher."""
        return (self.above[self.beam_columns] == NONE).max(axis=0)

    @cached_property
    def moment_bays(self) -> int:
        """How many bays of one storey have moment joints, at the most."""
        return int(self.by_storey("beam", self.moment_beams).max())

    @cached_property
    def has_moment_joints(self) -> bool:
        return bool(self.moment_beams.any())

    # Braces

    @cached_property
    def patterns(self) -> tuple[Pattern, ...]:
        return tuple(brace.pattern for brace in self.braces)

    @cached_property
    def diagonals(self) -> Array:
        """`[rising or falling, brace]`: which diagonals each brace has."""
        return np.array([[bool(getattr(p, way)) for p in self.patterns] for way in ("rising", "falling")], dtype=bool)

    @cached_property
    def tension_only(self) -> Array:
        """Whether a brace's diagonals go slack when they are shortened."""
        return np.array([brace.ends.tension_only for brace in self.braces], dtype=bool)

    @cached_property
    def restrained(self) -> Array:
        """Whether a brace's diagonals are buckling-restrained."""
        return np.array([pattern.restrained for pattern in self.patterns], dtype=bool)

    @cached_property
    def brace_forces(self) -> Array:
        """kN: the entered resistance of each brace's connections; infinite where there is none."""
        return np.array([brace.ends.force or np.inf for brace in self.braces], dtype=float)

    @cached_property
    def v_braces(self) -> Array:
        """Whether a brace's diagonals meet at a midspan."""
        return np.array([pattern.meets_beam for pattern in self.patterns], dtype=bool)

    @cached_property
    def standing_braces(self) -> Array:
        """Those that share the gravity of a structure that stands. Ties do not, nor does a new X or single diagonal."""
        return (self.v_braces | ~self.new["brace"]) & ~self.tension_only

    @cached_property
    def brace_columns(self) -> Array:
        """`[left or right, brace]`."""
        return np.array([brace.nodes[2:] for brace in self.braces], dtype=int).reshape(-1, 2).T - self.bases.stop

    @cached_property
    def brace_beams(self) -> Array:
        """`[below or above, brace]`."""
        after, left = self.beams_at_heads[1], self.brace_columns[0]
        return np.array([self.of_below(after, NONE)[left], after[left]])

    @cached_property
    def diagonal_points(self) -> Array:
        """`[rising or falling, foot or head, brace]`. A diagonal that is not there runs from corner to corner."""
        points = np.zeros((2, 2, len(self.braces)), dtype=int)
        midspans, ground = len(self.nodes), len(self.nodes) + len(self.beams)
        for number, brace in enumerate(self.braces):
            for way, shares in enumerate((brace.pattern.rising or (0, 1), brace.pattern.falling or (1, 0))):
                for end, share in enumerate(shares):
                    beam = self.brace_beams[end, number]
                    middle = ground + number if beam == NONE else midspans + beam
                    points[way, end, number] = middle if share == 0.5 else brace.nodes[2 * end + int(share)]
        return points

    @cached_property
    def apex_beams(self) -> Array:
        """Whether diagonals meet at a beam's midspan."""
        return np.isin(len(self.nodes) + np.arange(len(self.beams)), self.diagonal_points)

    @cached_property
    def braced_beams(self) -> Array:
        """Whether a beam's own bay is braced, below it or above it."""
        return np.isin(np.arange(len(self.beams)), self.brace_beams)

    @cached_property
    def braced_columns(self) -> Array:
        """Whether a brace stands beside a column."""
        return np.isin(np.arange(len(self.columns)), self.brace_columns)

    @cached_property
    def brace_panels(self) -> Array:
        """A number for each brace. Those that stand in one storey of one plane frame share it."""
        return self.storey["brace"]

    @cached_property
    def braced_storeys(self) -> Array:
        return np.isin(np.arange(len(self.heights)), self.storey["brace"])

    # Links

    @cached_property
    def linked(self) -> Array:
        """Whether a brace's diagonals meet a link."""
        return np.array([brace.link is not None for brace in self.braces], dtype=bool)

    @cached_property
    def links(self) -> tuple[Link, ...]:
        return tuple(brace.link for brace in self.braces if brace.link)

    @cached_property
    def link_beams(self) -> Array:
        """The beam of each link."""
        return self.brace_beams[1][self.linked]

    @cached_property
    def linked_beams(self) -> Array:
        return np.isin(np.arange(len(self.beams)), self.link_beams)

    @cached_property
    def v_beams(self) -> Array:
        """Whether the diagonals of a V, which yield or buckle, meet at a beam's midspan."""
        return self.apex_beams & ~self.linked_beams

    @cached_property
    def link_arms(self) -> Array:
        """`[along the beam or downwards, brace]`: how far each diagonal's head lies from the beam's midspan."""
        arms = np.zeros((2, len(self.braces)))
        for number, link in zip(np.flatnonzero(self.linked).tolist(), self.links, strict=True):
            arms[int(link.vertical), number] = link.length if link.vertical else link.length / 2
        return arms

    @cached_property
    def link_gaps(self) -> Array:
        """For each beam: the length of the horizontal link in it, or 0."""
        gaps = np.zeros(len(self.beams))
        gaps[self.link_beams] = 2 * self.link_arms[0, self.linked]
        return gaps

    # Symmetry

    @cached_property
    def mirror(self) -> dict[Kind, Array] | None:
        """For each member, its mirror image; or None, unless the nodes, joints, axes, steels and braces have one."""
        width = self.nodes[0].x + self.nodes[self.bases.stop - 1].x
        at = {(node.level, round(node.x, 8)): number for number, node in enumerate(self.nodes)}
        opposite = [at.get((node.level, round(width - node.x, 8)), NONE) for node in self.nodes]
        images: dict[Kind, Array] = {}
        for kind in KINDS:
            parts = self.parts(kind)
            numbers = {frozenset(part.nodes): number for number, part in enumerate(parts)}
            found = [numbers.get(frozenset(opposite[node] for node in part.nodes), NONE) for part in parts]
            if NONE in found or any(
                part.likeness(True) != parts[k].likeness(False) for part, k in zip(parts, found, strict=True)
            ):
                return None
            images[kind] = np.array(found, dtype=int)
        return images

    # Points

    @cached_property
    def points(self) -> tuple[Node, ...]:
        def between(first: int, second: int, level: int) -> Node:
            one, other = self.nodes[first], self.nodes[second]
            return Node(level, (one.x + other.x) / 2, (one.line + other.line) / 2)

        midspans = (between(*beam.nodes, beam.name.storey + 1) for beam in self.beams)
        return (*self.nodes, *midspans, *(between(*brace.nodes[:2], 0) for brace in self.braces))

    @cached_property
    def supports(self) -> Array:
        """The points that the ground holds, from left to right: the bases, and the foot of a V."""
        feet = self.diagonal_points[:, 0][self.diagonals].tolist()
        held = {*range(self.bases.stop), *(point for point in feet if self.points[point].level == 0)}
        return np.array(sorted(held, key=lambda point: self.points[point].line))

    @cached_property
    def floor_pieces(self) -> Array:
        """For each column's head, the number of the unbroken run of beams that it lies on."""
        return np.cumsum(self.beams_at_heads[0] == NONE) - 1
