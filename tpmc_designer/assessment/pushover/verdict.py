"""The verdict: N2 on the pushover, at the worst of both directions and of two patterns of force."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...analysis.mirror import mirrored_site
from ...analysis.pushover import MEMBER_FAILS, REACHED, Push, Pushover
from ...codes import en1998_1, en1998_3
from ...elements.sites import Site
from ...model.check_ids import CheckId, Rule
from ...model.checks import PUSHOVER, CheckTable, Joint
from ...model.fields import LIMIT_STATES
from ...model.formula import Array
from ...model.frame import Frame, Member
from ...text import msg
from ..actions.action import SeismicAction
from ..actions.behaviour import code_of
from .index import Mechanism, PartRatio, RiskIndex, least_of_each
from .limits import LOW_Q, Limits, Part, Reached, deciding_states, held_to_en1998_3, target_ratio
from .n2 import (
    EquivalentSystem,
    SpectralCheck,
    SpectralMethod,
    equivalent_system,
    n2_check,
    spectral_capacities,
    target_displacement,
)
from .patterns import Pattern

METHOD = SpectralMethod.PUSHOVER
FALLS = msg("the frame fails under gravity")
IN_FULL = "LS_EN1998_3"  # the key of a new frame's LS under all of EN 1998-3's limits


class Assessment:
    """N2 on one curve, under one set of limits. `shape` is the displaced shape of the equivalent system."""

    def __init__(self, limits: Limits, action: SeismicAction, shape: Array) -> None:
        self.limits, self.action, self.shape = limits, action, shape
        # Strengthening a part leaves most curves' limits where they were.
        self._systems: dict[float, EquivalentSystem] = {}
        self._checks: dict[tuple[str, EquivalentSystem, float], SpectralCheck] = {}

    @cached_property
    def system(self) -> EquivalentSystem:
        return self._idealised(())

    def mirrored(self) -> Assessment:
        limits = self.limits
        return Assessment(Limits(limits.structure, limits.curve.mirrored(), limits.new), self.action, self.shape)

    def _idealised(self, strengthened: Collection[Part]) -> EquivalentSystem:
        curve, layout = self.limits.curve, self.limits.frame.layout
        ultimate = min(self.limits.reached("NC", strengthened).displacement, self.limits.strength_lost)
        if ultimate not in self._systems:
            forces = layout.masses * self.shape
            self._systems[ultimate] = equivalent_system(
                layout.settings.code, layout.masses, forces, curve.displacement, curve.base_shear, ultimate
            )
        return self._systems[ultimate]

    def check(self, state: str, strengthened: Collection[Part] = ()) -> tuple[Reached, SpectralCheck]:
        reached, layout = self.limits.reached(state, strengthened), self.limits.frame.layout
        system = self._idealised(strengthened) if strengthened else self.system
        key = state, system, reached.displacement
        if key not in self._checks:
            demand = self.action.spectra[state], layout.settings.torsion_factor, target_ratio(layout)
            self._checks[key] = n2_check(METHOD, *key, *demand)
        return reached, self._checks[key]


@dataclass(frozen=True, eq=False)
class AssessedPushover:
    """One curve with its limit states. A new frame's LS is by its `own` limits, and all else by EN 1998-3's."""

    whole: Pushover  # as far as it was pushed
    in_full: Assessment
    own: Assessment
    mirror_of: AssessedPushover | None = None  # then the figures are that one's, and only the places differ

    def assessment(self, state: str) -> Assessment:
        return self.own if state == "LS" else self.in_full

    @cached_property
    def life_safety(self) -> tuple[Reached, SpectralCheck]:
        return self.own.check("LS")

    @cached_property
    def _states(self) -> dict[str, tuple[Reached, SpectralCheck]]:
        return {state: self.life_safety if state == "LS" else self.in_full.check(state) for state in LIMIT_STATES}

    @property
    def reached(self) -> dict[str, Reached]:
        return {state: pair[0] for state, pair in self._states.items()}

    @property
    def checks(self) -> dict[str, SpectralCheck]:
        return {state: self.check(state) for state in LIMIT_STATES}

    def check(self, state: str) -> SpectralCheck:
        source = self.mirror_of or self
        return (source.life_safety if state == "LS" else source._states[state])[1]

    @property
    def system(self) -> EquivalentSystem:
        return (self.mirror_of or self).own.system

    @property
    def target(self) -> float:
        """The roof displacement that the LS earthquake asks for, at the target ratio."""
        return self.demand("LS")

    def demand(self, state: str, share: float | None = None) -> float:
        """The roof displacement under a share of a limit state's earthquake; with none, under the target ratio."""
        check, own = self.check(state), (self.mirror_of or self).assessment(state)
        if share is None:
            return check.demand_m or 0.0
        return float(target_displacement(own.system, own.action.spectra[state], share * check.demand_g))

    def ratios(self, state: str, displacements: list[float]) -> list[float]:
        """The shares of a limit state's earthquake that ask for these roof displacements."""
        own = (self.mirror_of or self).assessment(state)
        capacities = spectral_capacities(own.system, own.action.spectra[state], np.array(displacements))
        return (capacities / self.check(state).demand_g).tolist()

    def limit_ratios(self, state: str) -> Iterator[PartRatio]:
        """Of each limit that a site meets before the curve ends; and of that end."""
        limits, name = self.assessment(state).limits, self.name
        end = limits.end.displacement
        met = [(view, bound) for view in limits.views for bound in view.bounds(state) if bound.displacement <= end]
        *each, last = self.ratios(state, [*(bound.displacement for _, bound in met), end])
        for (view, bound), ratio in zip(met, each, strict=True):
            yield PartRatio(view.mechanism(bound, state), bound.site, ratio, state, name)
        lost = limits.strength_lost < np.inf or limits.curve.stop != REACHED  # else it was pushed no further
        yield PartRatio(Mechanism.STRENGTH_LOSS, None, last, state, name, lost)

    @property
    def least_ratio(self) -> float:
        """Of the limit states that decide."""
        return min(self.check(state).ratio for state in deciding_states(self.whole.layout))

    def reach_ratio(self) -> Iterator[PartRatio]:
        """Of the earthquake for which the curve just reaches 1.5 times the target, unless it could be pushed on."""
        (ratio,) = self.ratios("LS", [self.whole.displacement[-1] / en1998_1.BEYOND_TARGET])
        if self.whole.stop != REACHED or ratio < max(self.least_ratio, self.check("LS").target_ratio):
            yield PartRatio(Mechanism.REACH, None, ratio, "LS", self.name)

    @cached_property
    def needed(self) -> Pushover:
        """The curve, cut where nothing more is needed of it."""
        farthest = max(check.capacity_m for check in self.checks.values())
        demand = en1998_1.BEYOND_TARGET * (self.check("NC").demand_m or 0.0)
        return self.whole.until(max(self.whole.layout.design_sway, 1.1 * farthest, demand))

    @cached_property
    def curve(self) -> Pushover:
        """As it is reported: it also ends where a member that the model takes as elastic gives way."""
        lost = (self.mirror_of or self).in_full.limits.load_path_lost
        return (
            replace(self.needed.until(lost), stop=MEMBER_FAILS) if lost < self.needed.displacement[-1] else self.needed
        )

    @cached_property
    def without_capacity(self) -> dict[Member, str]:
        """The members that yield although EN 1998-3 gives them no capacity, and why."""
        capacities = self.in_full.limits.capacities
        why_none, last = capacities.why_none, self.check("NC").capacity_m + 1e-9
        slender = [m for m, at in self.whole.fibre_yield.items() if at <= last and capacities.is_slender(m)]
        yielded = {site.member: why for site in self.curve.sites if (why := capacities.why_none_at(site))}
        return yielded | {member: why_none(member) for member in slender}

    @property
    def name(self) -> str:
        pattern = Pattern(self.whole.pattern)
        if self.whole.direction > 0:
            return msg("{pattern} pattern, to the right", pattern=pattern)
        return msg("{pattern} pattern, to the left", pattern=pattern)

    def mirrored(self) -> AssessedPushover:
        """The other direction of a symmetric frame."""
        in_full = self.in_full.mirrored()
        own = in_full if self.own is self.in_full else self.own.mirrored()
        whole = in_full.limits.curve if self.whole is self.in_full.limits.curve else self.whole.mirrored()
        return AssessedPushover(whole, in_full, own, self)


def assess_pushover(
    going: Push,
    action: SeismicAction,
    shape: Array,
    limits: Callable[..., Limits] = Limits,
    spent: Pushover | None = None,
) -> AssessedPushover:
    """Push as far as the limit states, the target and the risk index need.

    `spent` is the curve up to where it was spent, if the push has already gone further.
    """
    structure, layout, curve = going.engine.structure, going.layout, spent or going.until(going.spent)
    in_full = own = Assessment(limits(structure, curve), action, shape)
    buckles = any(event.kind == "buckles" for event in curve.events)
    if not held_to_en1998_3(layout) and (buckles or layout.behaviour_factor <= LOW_Q):
        curve = going.until(lambda: not buckles or going.stretched(en1998_3.STRETCHED_BRACE["LS"]))
        own = Assessment(limits(structure, curve, new=True), action, shape)
    found = AssessedPushover(curve, in_full, own)
    target = found.target if layout.purpose == "new" else max(found.target, found.demand("LS", found.least_ratio))
    whole = going.until(lambda: going.sway >= en1998_1.BEYOND_TARGET * target)
    return found if whole is curve else replace(found, whole=whole)


@dataclass(frozen=True, eq=False)
class LimitState:
    """The worst pushover at one limit state."""

    key: str  # FO, O, LS or NC; or IN_FULL
    name: str  # in the code's own words
    decides: bool
    case: AssessedPushover
    system: EquivalentSystem
    reached: Reached
    check: SpectralCheck

    @property
    def ratio(self) -> float:
        """Capacity over demand."""
        return self.check.ratio

    @property
    def passed(self) -> bool:
        return self.check.passed

    @property
    def target_ratio(self) -> float:
        return self.check.target_ratio

    @property
    def cause(self) -> str:
        return self.reached.cause


@dataclass(frozen=True, eq=False)
class Verdict:
    """A symmetric frame is `pushed` one way only."""

    frame: Frame
    pushed: tuple[AssessedPushover, ...]
    description: str  # of the patterns
    stands: bool = True  # False: the frame fails under gravity, so it has no seismic capacity
    others: tuple[PartRatio, ...] = ()  # the limits that are not of one curve

    @cached_property
    def cases(self) -> tuple[AssessedPushover, ...]:
        """Each pattern, to the right and to the left."""
        if not self.frame.symmetric:
            return self.pushed
        return tuple(each for case in self.pushed for each in (case, case.mirrored()))

    @property
    def deciding_states(self) -> tuple[str, ...]:
        return deciding_states(self.frame.layout)

    def governing(self, state: str) -> AssessedPushover:
        return min(self.pushed, key=lambda case: round(case.check(state).ratio, 9))

    @property
    def checks(self) -> dict[str, SpectralCheck]:
        """The worst at each limit state."""
        return {state: self._state(state).check for state in LIMIT_STATES}

    @property
    def target_ratio(self) -> float:
        return target_ratio(self.frame.layout)

    def _images(self, site: Site) -> list[Site]:
        """The site itself, and those that fail as it does in the pushovers that were not run."""
        return [site, mirrored_site(self.frame.layout, site)] if self.frame.symmetric else [site]

    def _own_name(self, member: Member) -> Member:
        return member

    def _at_part(self, row: PartRatio, site: Site) -> PartRatio:
        if row.mechanism is Mechanism.PANEL:
            return row._replace(part=Joint(site.member.storey, site.member.place))
        member = self._own_name(site.member)
        in_joint = row.mechanism in (Mechanism.JOINT, Mechanism.BASE)
        return row._replace(part=Site(member, site.end) if in_joint else member)

    @cached_property
    def _ratios(self) -> list[PartRatio]:
        """Each limit of each curve that was pushed, by its site."""
        rows = [row for case in self.pushed for state in self.deciding_states for row in case.limit_ratios(state)]
        return [*rows, *(row for case in self.pushed for row in case.reach_ratio()), *self.others]

    @cached_property
    def part_ratios(self) -> tuple[PartRatio, ...]:
        """Every part that fails before the curves end, once for each of its mechanisms; the least first."""
        rows: list[PartRatio] = []
        for row in least_of_each(self._ratios, lambda row: (row.mechanism, row.part)):
            if isinstance(row.part, Site):
                rows += (self._at_part(row, image) for image in self._images(row.part))
            elif row.reached or not rows:
                rows.append(row)
        return least_of_each(rows, lambda row: (row.mechanism, row.part))

    @cached_property
    def index(self) -> RiskIndex:
        """Over every mechanism, at the limit states that decide. It means nothing unless the frame `stands`."""
        least = least_of_each(self._ratios, lambda row: (row.mechanism, row.state))
        rows = [self._at_part(row, row.part) if isinstance(row.part, Site) else row for row in least]
        possible = {each for view in self.pushed[0].in_full.limits.views for each in view.possible_mechanisms()}
        rows += (
            PartRatio(mechanism, None, end.ratio, end.state, reached=False)
            for end in least
            if end.mechanism is Mechanism.STRENGTH_LOSS
            for mechanism in Mechanism
            if mechanism in possible
        )
        return RiskIndex(least_of_each(rows, lambda row: (row.mechanism, row.state)), self.target_ratio)

    @property
    def released_index(self) -> RiskIndex:
        """Release 0.2 took the index at LS alone, and its programs read `risk_index` so.

        That holds until `Target ratio` or `Deciding limit state` is entered. What is printed is always `index`.
        """
        settings = self.frame.layout.settings
        as_released = settings.is_default("target_ratio") and settings.is_default("deciding_limit_state")
        return self.index.at("LS") if as_released else self.index

    @property
    def risk_index(self) -> float:
        if self.frame.layout.purpose == "new" or not self.stands:
            return self._state("LS").ratio
        return self.released_index.ratio

    @property
    def passed(self) -> bool:
        return self.table.passed

    def _state(self, key: str) -> LimitState:
        case, name = self.governing(key), en1998_3.state_name(self.frame.layout.settings.code, key)
        reached, check = case.life_safety if key == "LS" else (case.reached[key], case.check(key))
        if not self.stands:
            reached, check = Reached(0.0, FALLS), replace(check, capacity_g=0.0, capacity_m=0.0, steps=())
        return LimitState(key, name, key in self.deciding_states, case, case.assessment(key).system, reached, check)

    @cached_property
    def states(self) -> tuple[LimitState, ...]:
        """In order. A new frame's LS comes a second time where EN 1998-3 in full gives less."""
        states = [self._state(key) for key in LIMIT_STATES]
        stricter = [
            LimitState(
                IN_FULL,
                msg("{state}, by EN 1998-3", state=states[2].name),
                False,
                case,
                case.in_full.system,
                *case.in_full.check("LS"),
            )
            for case in self.pushed
            if case.own is not case.in_full and self.stands
        ]
        if stricter and (worst := min(stricter, key=lambda state: state.ratio)).ratio < states[2].ratio - 5e-4:
            states.insert(3, worst)
        return tuple(states)

    def _table(self, check: CheckId, states: list[LimitState], decides: bool) -> CheckTable:
        return CheckTable(
            check, code_of(self.frame.layout).pushover_clause,
            [msg("limit state {name}", name=state.name) for state in states],
            [self.target_ratio * state.check.demand_g for state in states],
            [state.check.capacity_g for state in states], "g", group=PUSHOVER, decides=decides, needs=("wpl",),
        )  # fmt: skip

    @cached_property
    def table(self) -> CheckTable:
        """The limit states that decide."""
        return self._table(Rule.LIMIT_STATES.id, [self._state(key) for key in self.deciding_states], True)

    @property
    def reported_tables(self) -> list[CheckTable]:
        others = [state for state in self.states[1:] if not state.decides]
        return [self._table(Rule.REPORTED_LIMIT_STATES.id, others, False)] if others else []

    @cached_property
    def member_utilisations(self) -> dict[Member, float]:
        """The target over the roof displacement at which each member ends a limit state that decides."""
        used: dict[Member, float] = {}
        for case in self.cases:
            for state in self.deciding_states:
                target = case.check(state).demand_m or 0.0
                for at, site, *_ in case.assessment(state).limits.bounds(state):
                    used[site.member] = max(used.get(site.member, 0.0), target / max(at, 1e-9))
        return used
