"""All that is known of a building before any section is chosen; and the same with a section on every member."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..codes.wind import floor_wind
from ..elements.members import Members
from ..model.building import Building
from ..model.combinations import Combination
from ..model.formula import Array
from ..model.frame import Frame
from ..model.layout import Layout
from ..model.project import GRAVITY
from ..sections import Section
from ..structure.loads import Gravity, Loads
from ..structure.names import KINDS, Kind, Member
from .framing import BOTH, Framing
from .loads import FloorLoads, Masses


class BuildingLayout:
    """With the members' `own_weight`, it shares all that ignores the loads with the `bare` layout."""

    def __init__(
        self, floors: FloorLoads, own_weight: Gravity | None = None, bare: BuildingLayout | None = None
    ) -> None:
        self.floors, self.framing, self.building = floors, floors.framing, floors.building
        self.settings, self.heights, self.bare = self.building.settings, self.framing.heights, bare or self
        self.own_weight = own_weight or floors.imposed.times(0.0)
        self.purpose: str = bare.purpose if bare else self.building.setting("purpose") or "unstated"

    @classmethod
    def of(cls, building: Building) -> BuildingLayout:
        if building.has_end_plates:
            from ..connections.as_built import with_plate_figures

            building = with_plate_figures(building)
        return cls(FloorLoads(Framing(building)))

    @property
    def storeys(self) -> int:
        return len(self.heights)

    @property
    def levels(self) -> Array:
        return np.cumsum(self.heights)

    def members(self, kind: Kind) -> tuple[Member, ...]:
        return self.framing.members[kind]

    def index(self, member: Member) -> int:
        return self.framing.index[member]

    @cached_property
    def loads(self) -> Loads:
        floors = self.floors
        cases = floors.permanent + self.own_weight, floors.imposed, floors.non_structural, floors.snow
        return floors.combinations.loads(cases, self.framing.storey)

    @cached_property
    def masses(self) -> Masses:
        return self.floors.masses(self.own_weight)

    @cached_property
    def wind(self) -> Array:
        """`[axis, floor]`: characteristic, kN."""
        return np.array(floor_wind(self.building), dtype=float) if self.bare is self else self.bare.wind

    @cached_property
    def bounds(self) -> Array:
        """`[floor, axis, least or greatest]`."""
        if self.bare is not self:
            return self.bare.bounds
        return np.array([[self.framing.plan.bounds(storey, axis) for axis in BOTH] for storey in range(self.storeys)])

    @cached_property
    def _beyond_the_loads(self) -> Array:
        """kN at each column's head: what an entered mass weighs beyond the loads. It acts in P-Delta alone."""
        framing = self.framing
        more = self.masses.mass * GRAVITY - framing.by_storey("column", framing.on_heads(self.loads.seismic))
        return np.maximum(more, 0.0)[framing.storey["column"]] * self.floors.shares

    @cached_property
    def weights(self) -> Array:
        """kN at each column's head for P-Delta, in the seismic situation."""
        return self.framing.on_heads(self.loads.seismic) + self._beyond_the_loads

    def factored_weights(self, combination: Combination) -> Array:
        """The same in a combination. An entered mass is split into G and Q as the column's other loads are."""
        factored = self.framing.on_heads(combination.on_members(self.loads.cases, self.framing.storey))
        known = self.weights - self._beyond_the_loads
        factor = np.divide(factored, known, out=np.full(len(known), combination.greatest_factor), where=known > 1e-9)
        return factored + factor * self._beyond_the_loads

    def _view(self, axis: int) -> Layout:
        building, view = self.building, self.framing.views[axis]
        loads = Loads(*(self.framing.in_view(case, axis) for case in vars(self.loads).values()))
        if self.bare is not self:
            bare = self.bare.views[axis]
            return replace(bare, loads=loads, given_masses=self.masses.mass, without_own_weight=bare)
        own = {"behaviour_factor": building.entered_behaviour_factor(axis), "torsion_factor": 1.0}
        own |= {"ductility_class": building.setting("ductility_class"), "base_dog_bones": False}
        nothing = np.zeros(self.storeys)
        return Layout(
            graph=view,
            loads=loads,
            combinations=self.floors.combinations,
            spans=np.zeros(view.first + view.per_line * len(view.offsets) - 1),
            steels={kind: building.steel(kind) for kind in KINDS},
            psi2=self.floors.psi2,
            leaning=nothing,
            leaning_cases=np.zeros((len(loads.cases), self.storeys)),
            given_masses=self.masses.mass,
            wind=self.wind[axis],
            settings=replace(self.settings, **own),  # type: ignore[arg-type]
            gamma_m0=building.setting("gamma_m0"),
            gamma_m1=building.setting("gamma_m1"),
            behaviour_factor=building.behaviour_factor(axis),
            purpose=self.purpose,
            system=building.system(axis),
        )

    @cached_property
    def views(self) -> tuple[Layout, Layout]:
        """Each has the whole building's masses and gravity, and its own direction's system, q and wind."""
        return self._view(0), self._view(1)


@dataclass(frozen=True, eq=False)
class Steelwork:
    """A building's layout with a section on every member."""

    layout: BuildingLayout
    chosen: dict[Kind, tuple[Section, ...]]  # in the order of `layout.members(kind)`

    @classmethod
    def of(cls, layout: BuildingLayout, sections: Mapping[Member, Section]) -> Steelwork:
        """With `Self-weight`, its layout carries the weight of these sections."""
        bare = cls(layout.bare, {kind: tuple(sections[member] for member in layout.members(kind)) for kind in KINDS})
        if not layout.settings.self_weight:
            return bare
        return replace(bare, layout=BuildingLayout(layout.floors, bare._own_weight(), layout.bare))

    def _own_weight(self) -> Gravity:
        """A beam's acts along it, and a column's at its head. The columns on either side share a brace's."""
        framing = self.layout.framing
        beams, columns, braces = (self._masses_per_metre(kind) * GRAVITY / 1e3 for kind in KINDS)
        halves = np.tile(braces * framing.steel_lengths["brace"] / 2, 2)
        of_braces = np.bincount(framing.brace_columns.ravel(), halves, len(columns))
        return Gravity(beams, columns * framing.lengths["column"] + of_braces)

    def _masses_per_metre(self, kind: Kind) -> Array:
        return np.array([section.mass for section in self.chosen[kind]])

    def section(self, member: Member) -> Section:
        return self.chosen[member.kind][self.layout.index(member)]

    def items(self) -> Iterator[tuple[Member, Section]]:
        for kind in KINDS:
            yield from zip(self.layout.members(kind), self.chosen[kind], strict=True)

    def mass_of(self, kind: Kind) -> float:
        """kg of steel, on centre-line lengths."""
        return float(self.layout.framing.steel_lengths[kind] @ self._masses_per_metre(kind))

    @property
    def steel_mass(self) -> float:
        links = (link for view in self.layout.framing.views for link in view.links)
        return sum(self.mass_of(kind) for kind in KINDS) + sum(link.mass for link in links)

    @cached_property
    def views(self) -> tuple[Frame, ...]:
        return tuple(
            Frame(layout, {kind: tuple(self.chosen[kind][k] for k in order[kind].tolist()) for kind in KINDS})
            for layout, order in zip(self.layout.views, self.layout.framing.order, strict=True)
        )

    @cached_property
    def columns(self) -> tuple[Members, Members]:
        """In bending about their own strong axis, and about their weak one."""
        layout, sections = self.layout.views[0], self.chosen["column"]
        strong, weak = (Members(layout, sections, layout.members("column"), turned) for turned in (False, True))
        return strong, weak


def entered_steelwork(layout: BuildingLayout) -> Steelwork:
    """Of a building with every section entered."""
    building = layout.building
    entries = ((member, building.schedule[part]) for part, member in layout.framing.member_at.items())
    return Steelwork.of(layout, {member: building.section_of(member.kind, entry) for member, entry in entries})
