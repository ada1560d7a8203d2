"""The buildings among which the design chooses. An *option* is one shape for one group, and options are numbered.

A *choice* is an array with the option that each group takes. A kept member is a group with one option.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np

from ...assessment.actions.action import SeismicAction
from ...codes.site import site_spectra
from ...design.buildable import ROUNDING, Rule, bounds
from ...design.pools import own_shapes, shapes_for, shapes_within_depth
from ...design.problem import DesignProblem
from ...elements.members import Members
from ...errors import InputError, Problem
from ...model.formula import Array
from ...model.project import Project
from ...sections import Section
from ...structure.names import KINDS, Kind, Member
from ...text import msg
from ..framing import BOTH
from ..layout import BuildingLayout, Steelwork
from .groups import chains

NARROWEST_COLUMN = 0.16  # m: room for the beams' connections
SHALLOWEST_BEAM = 0.14  # m: room for two bolts
LONGEST_BEAM = 35.0  # its span over its depth
_SURCHARGE = 1.25  # on a shape from beyond the default family, so that it is used only where it pays


class Link(NamedTuple):
    """A rule of a buildable frame: a measure of `group` is at most `factor` times the largest among the `others`."""

    rule: Rule
    measure: str
    group: int
    others: tuple[int, ...]
    factor: float
    allowance: float


class Candidates(NamedTuple):
    """Every option, standing in the place of each member of its group."""

    members: Members
    option: Array


class Options:
    def __init__(self, layout: BuildingLayout) -> None:
        self.layout, self.framing, building = layout, layout.framing, layout.building
        self.spectra = site_spectra(building)
        entries = ((member, building.schedule[part]) for member, part in self.framing.parts.items())
        self.kept = {member: building.section_of(member.kind, entry) for member, entry in entries if entry.section}
        each = chains(layout, self.kept)
        self.groups = [group for chain in each for group in chain]
        self.chains = np.split(np.arange(len(self.groups)), np.cumsum(list(map(len, each)))[:-1])
        self.chain = np.repeat(np.arange(len(each)), list(map(len, each)))  # of each group
        self.group_of = {member: number for number, group in enumerate(self.groups) for member in group}
        self._pools: dict[tuple[object, ...], tuple[Section, ...]] = {}
        pools = [self._pool(group[0]) for group in self.groups]
        self.shapes = [shape for pool in pools for shape in pool]
        self.starts = np.cumsum([0, *map(len, pools)])
        self.group = np.repeat(np.arange(len(pools)), list(map(len, pools)))  # of each option
        self.kinds = np.array([group[0].kind for group in self.groups])

    @cached_property
    def problems(self) -> list[DesignProblem]:
        """Of each view. A family that was left to its default has its wider shapes too."""
        building, action = self.layout.building, SeismicAction(self.spectra, np.zeros(0), False, ())
        shapes = {kind: building.catalogue.family(*getattr(building.settings, f"{kind}_family")) for kind in KINDS}
        each = (DesignProblem(cast(Project, building), view, action, self.kept, shapes) for view in self.layout.views)
        return [problem.widened(problem.default_kinds) for problem in each]

    def _offered(self, member: Member) -> tuple[Section, ...]:
        part, problem = self.framing.parts[member], self.problems[self.framing.parts[member].axis]
        shapes = shapes_within_depth(problem, member.kind)
        if not shapes:
            label, least = f"Deepest {member.kind}", min(shape.h for shape in problem.shapes[member.kind])  # verbatim
            found = msg(
                "{label} is {deepest:g} mm, and no {families} shape is so shallow.",
                label=label, deepest=problem.deepest(member.kind), families=problem.families(member.kind),
            )  # fmt: skip
            mend = msg("Enter at least {least:.0f} mm.", least=1e3 * least)
            raise InputError(Problem(found, mend, "Project", column=label))  # verbatim
        if member.kind == "brace":
            return shapes_for(problem, member)
        useful = set(shapes_for(problem, member))
        if member.kind == "column":
            twin = self.framing.views[1].members["column"][self.framing.column_rows[1][self.framing.index[member]]]
            useful.update(shapes_for(self.problems[1], twin))
        shapes = tuple(shape for shape in shapes if shape in useful)
        if not self.layout.settings.buildable:
            return shapes
        if member.kind == "column":
            return tuple(shape for shape in shapes if min(shape.h, shape.b) >= NARROWEST_COLUMN - 1e-9) or shapes
        shallowest = max(self.framing.plan.length(part.span) / LONGEST_BEAM, SHALLOWEST_BEAM)
        return tuple(shape for shape in shapes if shape.h >= shallowest) or shapes

    def _pool(self, member: Member) -> tuple[Section, ...]:
        """Lightest first."""
        if member in self.kept:
            return (self.kept[member],)
        entry = self.layout.building.schedule[self.framing.parts[member]]
        length = (
            0.0 if member.kind == "column" else float(self.framing.lengths[member.kind][self.framing.index[member]])
        )
        key = member.kind, length, entry.steel, entry.pattern
        if key not in self._pools:
            self._pools[key] = self._offered(member)
        return self._pools[key]

    def __len__(self) -> int:
        return len(self.shapes)

    def of(self, group: int) -> slice:
        return slice(self.starts[group], self.starts[group + 1])

    @cached_property
    def measures(self) -> dict[str, Array]:
        return {name: np.array([getattr(s, name) for s in self.shapes]) for name in ("h", "area", "wpl_y", "iy", "iz")}

    @cached_property
    def wider(self) -> Array:
        """Whether an option is from beyond its default family."""
        own = {kind: own_shapes(self.problems[0], kind) for kind in KINDS}
        first = (self.groups[group][0] for group in self.group.tolist())
        return np.array([s not in own[m.kind] and m not in self.kept for s, m in zip(self.shapes, first, strict=True)])

    @cached_property
    def costs(self) -> Array:
        """kg of steel, with the surcharge."""
        lengths, index = self.framing.steel_lengths, self.framing.index
        each = np.array([sum(lengths[m.kind][index[m]] for m in group) for group in self.groups])
        return each[self.group] * np.array([shape.mass for shape in self.shapes]) * np.where(self.wider, _SURCHARGE, 1)

    @cached_property
    def groups_of(self) -> dict[Kind, Array]:
        """For each member, in the building's order."""
        return {kind: np.array([self.group_of[m] for m in self.framing.members[kind]], dtype=int) for kind in KINDS}

    def steelwork(self, choice: Array) -> Steelwork:
        shapes = [self.shapes[option] for option in choice.tolist()]
        return Steelwork.of(self.layout, {member: shapes[group] for member, group in self.group_of.items()})

    def _candidates(self, axis: int, kind: Kind, weak: bool | None = None) -> Candidates:
        layout, groups = self.layout.views[axis], self.groups_of[kind][self.framing.order[axis][kind]]
        counts = np.diff(self.starts)[groups]
        option = np.repeat(self.starts[groups] - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        places = [
            member for member, count in zip(layout.members(kind), counts.tolist(), strict=True) for _ in range(count)
        ]
        return Candidates(Members(layout, [self.shapes[k] for k in option.tolist()], places, weak), option)

    @cached_property
    def beams(self) -> list[Candidates]:
        """Of each view."""
        return [self._candidates(axis, "beam") for axis in BOTH]

    @cached_property
    def braces(self) -> list[Candidates]:
        return [self._candidates(axis, "brace") for axis in BOTH]

    @cached_property
    def columns(self) -> list[Candidates]:
        """In bending about the strong axis, and about the weak one."""
        return [self._candidates(0, "column", weak) for weak in (False, True)]

    def _links(self, axis: int) -> Iterator[Link]:
        """The rules of a storey bind each frame on its own."""
        view, name = self.framing.views[axis], self.framing.own_name
        for rule, measure, member, others, factor, allowance in bounds(self.problems[axis], list(Rule)):
            lines = view.line_of(np.array([member.place, others[0].place]))
            group, groups = self.group_of[name(member)], tuple(sorted({self.group_of[name(m)] for m in others}))
            if lines[0] == lines[1] and group not in groups:
                yield Link(rule, measure, group, groups, factor, allowance)

    @cached_property
    def links(self) -> list[Link]:
        if not self.layout.settings.buildable:
            return []
        found = {link for axis in BOTH for link in self._links(axis)}
        return sorted(found, key=lambda link: (link.rule.name, *link[1:]))

    @cached_property
    def links_of(self) -> list[list[Link]]:
        """For each group, those in which it has a part."""
        found: list[list[Link]] = [[] for _ in self.groups]
        for link in self.links:
            for group in (link.group, *link.others):
                found[group].append(link)
        return found

    def holds(self, link: Link, own: Array, largest: Array | float) -> Array:
        """For options of its group, and the largest measure among the others."""
        return self.measures[link.measure][own] <= np.maximum(link.factor * largest, link.allowance) * ROUNDING

    def broken(self, choice: Array) -> list[Link]:
        return [
            link
            for link in self.links
            if not self.holds(link, choice[link.group], self.measures[link.measure][choice[list(link.others)]].max())
        ]
