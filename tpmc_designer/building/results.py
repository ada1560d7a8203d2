"""Everything that the run of a building finds. The writers and the walkthrough read this and compute nothing."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ..assessment.checks.demands import Demands
from ..assessment.checks.detailing import Detailing
from ..assessment.checks.tables import Forces
from ..assessment.outcome import Outcome
from ..assessment.pushover.verdict import Verdict
from ..codes.spectrum import Spectrum
from ..model.added import AddedSteel, added_steel
from ..model.building import Building
from ..model.checks import CheckTable, StoreyAlong
from ..model.formula import Array, Calculation
from ..model.frame import Frame, Member
from ..model.member_rows import with_entries
from ..text import msg
from .actions.earthquake import BuildingEarthquake
from .actions.states import BuildingStates
from .actions.supports import Footing, SpaceReactions
from .analysis.limit import SpaceCollapse
from .analysis.modes import SpaceModes
from .analysis.pushover import Case
from .checks.mechanism import FrameMechanism, collapse_moments
from .design.record import BuildingDesign
from .framing import Line
from .layout import BuildingLayout, Steelwork
from .verdict import SpaceCase

if TYPE_CHECKING:
    from ..connections.schedule import Connections


@dataclass(frozen=True, eq=False)
class BuildingResults(Outcome):
    """Pairs are along x, then along y."""

    building: Building
    design: BuildingDesign
    spectra: dict[str, Spectrum]  # by limit state
    modes: SpaceModes  # with P-Delta, unless `Second order` is off
    states: BuildingStates  # the linear states behind the checks
    earthquake: BuildingEarthquake  # the modal analysis, with regularity, q and the centres of stiffness
    storey_shears: dict[Line, Array]  # [action, storey], kN: by CQC, before accidental torsion and second order
    demands: tuple[Demands, ...]  # of each view, with its factors of capacity design
    column_forces: Forces  # about the columns' own axes
    mechanisms: tuple[FrameMechanism, ...]  # TPMC: each frame, and then its whole view
    limit: dict[Case, SpaceCollapse]  # both senses of both directions
    pushovers: tuple[SpaceCase, ...]  # every case, mirror images included
    verdict: Verdict
    check_tables: tuple[CheckTable, ...]  # every check, the verdict included; each says whether it `decides`
    detailing: tuple[Detailing, ...]  # of each view: restraints, web panels and the actions on connections
    reactions: SpaceReactions
    foundations: tuple[Footing, ...]
    foundations_note: str
    warnings: tuple[str, ...]
    conditions: tuple[str, ...]  # what must be detailed for the verdict to hold
    assumed: tuple[str, ...]  # inputs that were left to their defaults
    not_made: tuple[str, ...]  # checks for which a section lacks the data
    before: BuildingResults | None = None  # of an existing building without its new steel, if it has any
    why_no_before: str = ""  # if it has, and that building cannot be assessed
    connections: Connections | None = None  # where they are designed

    @property
    def project(self) -> Building:
        """The input, under the name that it has in the results of a frame."""
        return self.building

    @property
    def steelwork(self) -> Steelwork:
        return self.design.steelwork

    @property
    def layout(self) -> BuildingLayout:
        return self.steelwork.layout

    @property
    def views(self) -> tuple[Frame, ...]:
        return self.steelwork.views

    @property
    def details(self) -> tuple[Detailing, ...]:
        return self.detailing

    @cached_property
    def capacity_utilisations(self) -> dict[Member, float]:
        """The target over the roof displacement at which each member ends a limit state that decides."""
        used: dict[Member, float] = {}
        for case in self.pushovers:
            for state in self.verdict.deciding_states:
                target = case.check(state).demand_m or 0.0
                for at, site, *_ in case.limits(state).every_bound(state):
                    member = self.layout.framing.own_name(site.member)
                    used[member] = max(used.get(member, 0.0), target / max(at, 1e-9))
        return used

    def required_sum(self, place: StoreyAlong) -> Calculation:
        """TPMC: the working of the column moments that a storey needs, in one frame or in all along an axis."""
        names = [(each.axis, each.line.name if each.line else "") for each in self.mechanisms]
        frame = self.mechanisms[names.index((place.axis, place.line))]
        asked = frame.requirement(collapse_moments(self.steelwork)[place.axis])
        if not place.storey:
            return asked.first_storey
        return asked.sums.at(int(asked.by_type[place.storey].argmax()) * self.layout.storeys + place.storey)

    def weakest_case(self, axis: int, state: str = "LS") -> SpaceCase:
        """The pushover along one axis with the least capacity over demand."""
        own = (case for case in self.pushovers if case.whole.axis == axis and not case.mirror_of)
        return min(own, key=lambda case: round(case.check(state).ratio, 9))

    @property
    def steel_mass(self) -> float:
        """kg."""
        return self.steelwork.steel_mass

    @cached_property
    def added_steel(self) -> AddedSteel:
        return added_steel(self.views)

    @property
    def floor_area(self) -> float:
        """m2, of all the floors."""
        return sum(map(self.building.plan.area, range(self.layout.storeys)))

    @property
    def refusal(self) -> str:
        return self.design.obstacle

    @property
    def _unverified(self) -> bool:
        return bool(self.building.unread) or any("wpl" in section.unknown for _, section in self.steelwork.items())

    @property
    def is_global(self) -> bool:
        """Whether the collapse mechanism is the global one in both senses of both directions."""
        return all(collapse.is_global for collapse in self.limit.values())

    def collapse(self, axis: int) -> SpaceCollapse:
        """Along one axis: the weaker sense, unless only the other is not global."""
        one, other = self.limit[Case(axis, 1)], self.limit[Case(axis, -1)]
        return min(one, other, key=lambda each: (each.is_global, round(each.alpha0 / one.alpha0, 6)))

    @property
    def mechanism(self) -> str:
        """The collapse mechanism in a few words."""
        along_x, along_y = self.collapse(0).description, self.collapse(1).description
        return along_x if self.is_global else msg("along x, {x}; along y, {y}", x=along_x, y=along_y)

    @cached_property
    def built_project(self) -> Building:
        """The building with every chosen section, and every web, filled in. Running it gives the same figures."""
        building, framing = self.building.without_strengthening(), self.layout.framing
        sections = {framing.parts[member]: section.bare.name for member, section in self.steelwork.items()}
        entries = {part: entry.built(sections[part], building.is_existing) for part, entry in building.schedule.items()}
        for brace in (brace for view in framing.views for brace in view.braces):
            if brace.link:
                entries[framing.parts[brace.name]] = entries[framing.parts[brace.name]].with_link(brace.link)
        return with_entries(building, entries).with_setting("purpose", building.setting("purpose"))
