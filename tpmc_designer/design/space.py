"""The frames among which the search chooses: groups of members that share a section, and a pool of shapes for each.

A `Point` holds, for each group, the place of its shape in its pool. Tables are `[group, shape]`, padded to the
longest pool. A shape has two coordinates, in which most utilisations are nearly straight lines on log paper:

    a = log (W^2 / I)   its thickness: about the log of the area        d = log (I / W)   its depth

with W and I in the frame's plane. For a brace they are the logs of the area and of the least radius of gyration.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from math import exp
from typing import NamedTuple

import numpy as np

from ..model.formula import Array
from ..model.frame import KINDS, Kind, Member
from ..sections import Section
from .buildable import MEASURES, ROUNDING, Rule, bounds, pieces
from .pools import own_shapes, shapes_for
from .problem import DesignProblem, Group

Point = tuple[int, ...]

_MOST_SPLICED_FREELY = (36, 20)  # groups of columns, without braces and with; more are spliced at regular floors
_MOST_GROUPS = 130  # beyond them, several floors share their beams too
_WIDEST_FLANGE = 0.3  # m, of most rolled families
_SURCHARGE = 1.01  # on the mass of a shape from beyond the default family
_GRAVITY_COLUMN = 1.1  # on its mass, so that TPMC turns first to the columns of the braced bays
_WIDENING = 0.03  # of the frame's steel, for each kind of member that has such a shape
_MIXING = 0.02  # and for round and square braces in one frame


class Links(NamedTuple):
    """`Bound`s between groups, as arrays with an entry for each. `others` is `[link, 2]`."""

    rule: Array  # of `Rule`s
    measure: Array
    group: Array
    others: Array
    factor: Array
    allowance: Array


@lru_cache(maxsize=2048)
def stretched(section: Section, thicker: float, deeper: float, weak_axis: bool = False) -> Section:
    """An imaginary shape, with the coordinates a and d greater by these amounts. A wide flange grows no wider."""
    s, t, d = section, exp(thicker), exp(deeper)
    w = 1.0 if s.shape == "I" and s.b >= _WIDEST_FLANGE and not weak_axis else d
    return replace(
        s, name=f"{s.name}+{thicker:.6f} {deeper:.6f}", h=s.h * d, b=s.b * w, tw=s.tw * t / d,
        tf=s.tf * t / w, area=s.area * t, iy=s.iy * t * d**2, iz=s.iz * t * w**2, wpl_y=s.wpl_y * t * d,
        wpl_z=s.wpl_z * t * w, it=s.it * t**3 / w**2, iw=s.iw * t * (w * d) ** 2,
    )  # fmt: skip


def _groups(problem: DesignProblem, rules: Collection[Rule], alike: bool) -> list[Group]:
    """Like members of a storey; in a large frame, of several storeys. Without `alike`, only mirror images."""
    layout = problem.layout
    piece = int(layout.settings.splice_every) if Rule.SPLICES in rules else 1

    def gather(column_tier: int, beam_tier: int) -> list[Group]:
        found: dict[tuple, list[Member]] = {}
        for member in problem.groups:
            kind, storey, place = member
            tier = storey // {"beam": beam_tier, "column": column_tier, "brace": 1}[kind]
            if kind == "column" and storey < piece and Member(kind, 0, place) in problem.groups:
                tier = 0
            mirror = 0 if alike else min(place, layout.bays - (kind != "column") - place)
            own = layout.steel(member).name
            found.setdefault((kind, tier, problem.likeness[kind][place], mirror, own), []).append(member)
        return [tuple(found[key]) for key in sorted(found)]

    groups, floors = gather(1, 1), 1
    if sum(group[0].kind == "column" for group in groups) > _MOST_SPLICED_FREELY[layout.braced]:
        groups = gather(piece, 1)
    while len(groups) > _MOST_GROUPS and floors < layout.storeys:
        floors += 1
        groups = gather(piece * -(-floors // piece), floors)
    return groups


class Space:
    """The first `free` groups are chosen. The rest are kept members that a rule refers to, each with its one shape.

    The pools hold the wider families too, where a family was left to its default. `cost` has a penalty for them.
    """

    def __init__(self, problem: DesignProblem, rules: Collection[Rule], alike: bool = True) -> None:
        problem = problem.widened(problem.default_kinds)
        self.problem, self.layout, self.rules = problem, problem.layout, rules
        self.groups = _groups(problem, rules, alike)
        self.free = len(self.groups)
        found = bounds(problem, rules)
        referred = dict.fromkeys(m for bound in found for m in (bound.member, *bound.others) if m in problem.kept)
        typical = {self._pool_key(group[0]): group[0] for group in self.groups}
        pools = {key: shapes_for(problem, member) for key, member in typical.items()}
        self.pools = [pools[self._pool_key(group[0])] for group in self.groups]
        self.pools += [(problem.kept[member],) for member in referred]
        self.groups += [(member,) for member in referred]
        self.group_of = of = {member: number for number, group in enumerate(self.groups) for member in group}

        links: dict[tuple[float, ...], Rule] = {}
        for rule, measure, member, others, factor, allowance in found:
            if of[member] not in (pair := sorted((of[others[0]], of[others[-1]]))):
                links[(MEASURES.index(measure), of[member], *pair, factor, allowance)] = rule
        table = np.array(sorted(links)).reshape(-1, 6)
        whole = table[:, :4].astype(int)
        of_rule = np.array([links[key] for key in sorted(links)], dtype=object)
        self.links = Links(of_rule, whole[:, 0], whole[:, 1], whole[:, 2:], *table.T[4:])
        runs = {(of[b] if b else -1, of[c], of[a]) for b, c, a in pieces(problem) if Rule.SPLICES in rules}
        self.runs = np.array(sorted(r for r in runs if r[1] not in (r[0], r[2])), dtype=int).reshape(-1, 3)

    def weak(self, member: Member) -> bool:
        return member.kind == "column" and bool(self.layout.graph.weak[self.layout.index(member)])

    def _pool_key(self, member: Member) -> tuple:
        steel = self.layout.steel(member)
        if member.kind == "brace":
            return self.layout.length(member), self.layout.graph.patterns[self.layout.index(member)], steel
        return member.kind, self.weak(member), steel

    def _table(self, rows: Sequence[Sequence[object]]) -> Array:
        """Padded with each pool's last entry."""
        width = max(map(len, rows))
        return np.array([[*row, *[row[-1]] * (width - len(row))] for row in rows])

    @cached_property
    def exists(self) -> Array:
        sizes = np.array([len(pool) for pool in self.pools])
        return np.arange(sizes.max()) < sizes[:, None]

    @cached_property
    def measures(self) -> Array:
        """`[measure, group, shape]`."""
        return np.array([self._table([[getattr(s, name) for s in pool] for pool in self.pools]) for name in MEASURES])

    @cached_property
    def identity(self) -> Array:
        """A number for each shape, the same in every pool."""
        numbers: dict[Section, int] = {}
        return self._table([[numbers.setdefault(s, len(numbers)) for s in pool] for pool in self.pools])

    @cached_property
    def coordinates(self) -> Array:
        """`[group, shape, a or d]`."""
        thickness, depth = [], []
        for group, pool in zip(self.groups, self.pools, strict=True):
            kind, weak = group[0].kind, self.weak(group[0])
            if kind == "brace":
                thickness.append([s.area for s in pool])
                depth.append([(min(s.iy, s.iz) / s.area) ** 0.5 for s in pool])
            else:
                bending = [(s.wpl_z, s.iz) if weak else (s.wpl_y, s.iy) for s in pool]
                thickness.append([modulus**2 / inertia for modulus, inertia in bending])
                depth.append([inertia / modulus for modulus, inertia in bending])
        return np.log(np.stack([self._table(thickness), self._table(depth)], axis=-1))

    @cached_property
    def sizes(self) -> Array:
        """`[group, shape, 2]`: the logs of the area and of the depth, in which a trust region is measured."""
        return np.stack([np.log(self.measures[1]), self.coordinates[..., 1]], axis=-1)

    @cached_property
    def strengths(self) -> Array:
        """The log of the plastic modulus, or of a brace's area."""
        bends = np.array([group[0].kind != "brace" for group in self.groups])
        return self.coordinates[..., 0] + self.coordinates[..., 1] * bends[:, None]

    @cached_property
    def stiffnesses(self) -> Array:
        """The log of the second moment of area, or of a brace's area."""
        return 2 * self.strengths - self.coordinates[..., 0]

    @cached_property
    def family(self) -> Array:
        """The name of each shape's family."""
        return self._table([[shape.family for shape in pool] for pool in self.pools])

    @cached_property
    def wider(self) -> Array:
        """Whether each shape is from beyond the default family."""
        own = {kind: own_shapes(self.problem, kind) for kind in KINDS}
        pools = zip(self.groups, self.pools, strict=True)
        beyond = self._table([[shape not in own[group[0].kind] for shape in pool] for group, pool in pools])
        beyond[self.free :] = False
        return beyond & self.exists

    @cached_property
    def wider_families(self) -> list[Array]:
        """For each kind that has any, its wider shapes."""
        return [shapes for groups in self.of_kind.values() if (shapes := self.wider & groups[:, None]).any()]

    @cached_property
    def costs(self) -> Array:
        """kg of steel, with the surcharges."""
        layout, graph, rows = self.layout, self.layout.graph, []
        lengths = {kind: layout.steel_lengths(kind) for kind in KINDS}
        if layout.braced and self.problem.demands_global_mechanism:
            leaning = ~(graph.braced_columns | graph.moment_columns)
            lengths["column"] = lengths["column"] * np.where(leaning, _GRAVITY_COLUMN, 1.0)
        for number, (group, pool) in enumerate(zip(self.groups, self.pools, strict=True)):
            length = sum(lengths[member.kind][layout.index(member)] for member in group) * (number < self.free)
            rows.append([length * shape.mass for shape in pool])
        return self._table(rows) * np.where(self.wider, _SURCHARGE, 1.0)

    @cached_property
    def stacks(self) -> list[list[int]]:
        """The chosen groups that stand above each other, from the bottom."""
        found: dict[tuple[Kind, int], list[int]] = {}
        for number, group in enumerate(self.groups[: self.free]):
            found.setdefault((group[0].kind, group[0].place), []).append(number)
        return list(found.values())

    @cached_property
    def of_kind(self) -> dict[Kind, Array]:
        """For each group, whether it is a chosen one of that kind."""
        chosen = np.arange(len(self.groups)) < self.free
        return {kind: chosen & [group[0].kind == kind for group in self.groups] for kind in KINDS}

    def mask(self, point: Point) -> Array:
        """`[group, shape]`: the shapes of a frame."""
        return np.arange(self.exists.shape[1]) == np.array(point)[:, None]

    def charge(self, used: Array) -> float:
        """The share of the steel that is added for the families of these shapes (`[group, shape]`)."""
        count = sum(bool((family & used).any()) for family in self.wider_families)
        braces = used & self.of_kind["brace"][:, None]
        mixed = bool((braces & self.wider).any() and (braces & ~self.wider).any())
        return _WIDENING * count + _MIXING * mixed

    def at(self, table: Array, point: Point) -> Array:
        return table[np.arange(len(point)), point]

    def cost(self, point: Point) -> float:
        """What the search makes least: kg of steel, with the penalties for wider families."""
        return float(self.at(self.costs, point).sum()) * (1 + self.charge(self.mask(point)))

    def distance(self, one: Point, other: Point) -> float:
        """The mean change of the chosen groups' log strengths."""
        return float(np.abs(self.at(self.strengths, one) - self.at(self.strengths, other))[: self.free].mean())

    def shape_count(self, point: Point) -> int:
        return len(set(self.at(self.identity, point)[: self.free].tolist()))

    def sections(self, point: Point) -> dict[Member, Section]:
        return self.problem.kept | {member: self.pools[g][point[g]] for member, g in self.group_of.items()}

    def point_near(self, sections: Mapping[Member, Section]) -> Point:
        """Each group at its members' heaviest section, or at the shape of its pool that is most like it."""

        def nearest(group: Group, pool: Sequence[Section]) -> int:
            want = max((sections[member] for member in group), key=lambda section: section.area)
            return int(np.argmin([abs(np.log(s.area / want.area)) + abs(np.log(s.iy / want.iy)) for s in pool]))

        return tuple(map(nearest, self.groups, self.pools))

    def broken_links(self, point: Point) -> Array:
        links, values = self.links, self.measures[:, np.arange(len(point)), point]
        most = links.factor * values[links.measure[:, None], links.others].max(axis=1, initial=0.0)
        return values[links.measure, links.group] > np.maximum(most, links.allowance) * ROUNDING

    def broken_runs(self, point: Point) -> Array:
        below, column, above = np.append(self.at(self.identity, point), -1)[self.runs.T]
        return (column != below) & (column != above)

    def broken_rules(self, point: Point) -> list[Rule]:
        """Those of `rules` that this frame breaks."""
        found = set(self.links.rule[self.broken_links(point)])
        if self.broken_runs(point).any():
            found.add(Rule.SPLICES)
        return [rule for rule in Rule if rule in found]
