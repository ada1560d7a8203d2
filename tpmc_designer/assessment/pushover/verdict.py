"""The verdict: N2 on the pushover, at the worst of both directions and of two patterns of force."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cached_property

from ...analysis.pushover import MEMBER_FAILS, Push, Pushover
from ...codes import en1998_1, en1998_3
from ...model.check_ids import CheckId, Rule
from ...model.checks import PUSHOVER, CheckTable
from ...model.fields import LIMIT_STATES
from ...model.formula import Array
from ...model.frame import Frame, Member
from ...text import msg
from ..actions.action import SeismicAction
from ..actions.behaviour import code_of
from .limits import LOW_Q, Limits, Part, Reached, deciding_states, held_to_en1998_3
from .n2 import EquivalentSystem, SpectralCheck, SpectralMethod, equivalent_system, n2_check
from .patterns import Pattern

METHOD = SpectralMethod.PUSHOVER
FALLS = msg("the frame fails under gravity")
IN_FULL = "LS_EN1998_3"  # the key of a new frame's LS under all of EN 1998-3's limits


class Assessment:
    """N2 on one curve, under one set of limits. `shape` is the displaced shape of the equivalent system."""

    def __init__(self, limits: Limits, action: SeismicAction, shape: Array) -> None:
        self.limits, self.action, self.shape = limits, action, shape

    @cached_property
    def system(self) -> EquivalentSystem:
        return self._idealised(())

    def mirrored(self) -> Assessment:
        limits = self.limits
        return Assessment(Limits(limits.structure, limits.curve.mirrored(), limits.new), self.action, self.shape)

    def _idealised(self, strengthened: Collection[Part]) -> EquivalentSystem:
        curve, layout = self.limits.curve, self.limits.frame.layout
        ultimate = min(self.limits.reached("NC", strengthened).displacement, self.limits.strength_lost)
        return equivalent_system(
            layout.settings.code, layout.masses, layout.masses * self.shape, curve.displacement, curve.base_shear,
            ultimate,
        )  # fmt: skip

    def check(self, state: str, strengthened: Collection[Part] = ()) -> tuple[Reached, SpectralCheck]:
        reached, torsion = self.limits.reached(state, strengthened), self.limits.frame.layout.settings.torsion_factor
        system = self._idealised(strengthened) if strengthened else self.system
        return reached, n2_check(METHOD, state, system, reached.displacement, self.action.spectra[state], torsion)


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
        """The roof displacement that the LS earthquake asks for."""
        return self.check("LS").demand_m or 0.0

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
    going: Push, action: SeismicAction, shape: Array, limits: Callable[..., Limits] = Limits
) -> AssessedPushover:
    """Push as far as the limit states and the target need."""
    structure, layout, curve = going.engine.structure, going.layout, going.until(going.spent)
    in_full = own = Assessment(limits(structure, curve), action, shape)
    buckles = any(event.kind == "buckles" for event in curve.events)
    if not held_to_en1998_3(layout) and (buckles or layout.behaviour_factor <= LOW_Q):
        curve = going.until(lambda: not buckles or going.stretched(en1998_3.STRETCHED_BRACE["LS"]))
        own = Assessment(limits(structure, curve, new=True), action, shape)
    reach = en1998_1.BEYOND_TARGET * (own.check("LS")[1].demand_m or 0.0)
    return AssessedPushover(going.until(lambda: going.sway >= reach), in_full, own)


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
    def cause(self) -> str:
        return self.reached.cause


@dataclass(frozen=True, eq=False)
class Verdict:
    """A symmetric frame is `pushed` one way only."""

    frame: Frame
    pushed: tuple[AssessedPushover, ...]
    description: str  # of the patterns
    stands: bool = True  # False: the frame fails under gravity, so it has no seismic capacity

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
    def risk_index(self) -> float:
        return self._state("LS").ratio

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
            [state.check.demand_g for state in states],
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
