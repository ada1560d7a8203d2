"""Where a pushover meets each limit state, member by member."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple, assert_never

import numpy as np

from ...analysis.hinges import joints_that_may_hinge
from ...analysis.pushover import REACHED, STRENGTH_LOSS, Pushover
from ...analysis.structure import Structure
from ...analysis.thresholds import crossings
from ...codes import en1998_3
from ...elements.sites import LINK, Site
from ...model.checks import Joint
from ...model.fields import EC8_LIMIT_STATES, NTC_LIMIT_STATES
from ...model.formula import Array, Calculation, steps
from ...model.frame import Layout, Member
from ...text import msg
from ..actions.behaviour import ELASTIC_CLASS, code_of, unseen_strength
from ..actions.internal_forces import beam_thrust
from ..notes.joint_names import joint_named
from ..notes.wording import site_named
from .brittle import Failure, as_built, brittle_failures, possible_failures
from .capacities import DAMAGE_STATES, Capacities
from .index import Mechanism
from .stability import ColumnStability, EndForces

LOSS_OF_STRENGTH = msg("15% loss of strength")
LOW_Q, DCL_Q = 2.0, 1.5  # up to these, EN 1998-1 accepts class 3 (Table 6.3), and any member at all (6.1.2)

_STATE_KEYS = {name: key for names in (EC8_LIMIT_STATES, NTC_LIMIT_STATES) for key, name in names.items()}

Part = Member | Site
"""What can be strengthened: a member, or the joint or base at one of its ends."""


class Why(Enum):
    """A limit is met."""

    STRETCHED = auto()
    SHORTENED = auto()
    FIBRE = auto()
    UNSTABLE = auto()
    BUCKLED = auto()
    ALLOWANCE = auto()
    BRITTLE = auto()


def held_to_en1998_3(layout: Layout) -> bool:
    """Whether all of EN 1998-3's limits decide. Else the frame is new, and only its own life safety does."""
    return layout.purpose != "new" or layout.settings.en1998_3_limits == "enforced"


def deciding_states(layout: Layout) -> tuple[str, ...]:
    if not held_to_en1998_3(layout):
        return ("LS",)
    if layout.purpose != "existing":
        return DAMAGE_STATES
    if (chosen := layout.settings.deciding_limit_state) != "all":
        return (_STATE_KEYS[chosen],)
    return code_of(layout).existing_states(layout.settings.importance_class)


def target_ratio(layout: Layout) -> float:
    """The share of the site's earthquake that the structure must bear."""
    target = layout.settings.target_ratio
    if isinstance(target, str):
        raise TypeError(f"the gain {target} needs the present index: see `target.with_plain_target`")
    return target


@dataclass(frozen=True)
class Reached:
    """Where a pushover meets a limit state."""

    displacement: float
    cause: str
    site: Site | None = None
    steps: tuple[Calculation, ...] = ()


class Bound(NamedTuple):
    """A roof sway at which one site reaches a limit."""

    displacement: float
    site: Site
    why: Why
    failure: Failure | None = None  # of a brittle part


class Limits:
    """The limits along one curve: in full, as EN 1998-3 sets them, or else those that bind a `new` frame.

    A new frame is designed with a behaviour factor, which already counts on two things. So the buckling of a diagonal
    ends nothing, nor does the loss of strength that follows it. And where q is low, a member to which EN 1998-3 gives
    no capacity may go to q times the sway at which it reaches its resistance.
    """

    def __init__(self, structure: Structure, curve: Pushover, new: bool = False) -> None:
        self.structure, self.frame, self.curve, self.new = structure, structure.frame, curve, new
        self._bounds: dict[str, list[Bound]] = {}
        self._reached: dict[tuple[Bound, str], Reached] = {}

    @cached_property
    def capacities(self) -> Capacities:
        thrust = beam_thrust(self.frame.layout, self.curve.path.stresses).max(axis=(0, 2), initial=0.0)
        return Capacities(self.frame, self.curve.compression, self.curve.tension, thrust)

    def allowance(self, member: Member) -> float:
        """How far past its resistance a member with no capacity may go, as a factor on the roof sway."""
        q, why = self.frame.layout.behaviour_factor, self.capacities.why_none(member)
        if not self.new or not why or q > LOW_Q or member.kind == "brace":
            return 1.0
        section_class = self.capacities.section_class[member.kind][self.frame.layout.index(member)]
        return q if section_class == ELASTIC_CLASS else min(q, DCL_Q)

    def _passing(self, excess: Array, why: Why, counts: Array | bool = True) -> list[Bound]:
        at = crossings(self.curve.displacement, excess)
        return [Bound(float(at[k]), self.curve.sites[k], why) for k in np.flatnonzero((at < np.inf) & counts)]

    def _deformation_bounds(self, state: str) -> Iterator[Bound]:
        curve, capacities = self.curve, self.capacities
        braces = np.array([site.member.kind == "brace" for site in curve.sites], dtype=bool)
        moved = np.where(braces, curve.deformations, np.abs(curve.deformations))
        bounds = self._passing(moved - capacities.of(curve.sites, state), Why.STRETCHED)
        graph = self.frame.layout.graph
        if braces.any() and (limited := graph.restrained if self.new else ~graph.tension_only).any():
            struts = braces & [member.kind == "brace" and limited[graph.index[member]] for member, _ in curve.sites]
            bounds += self._passing(-moved - capacities.of(curve.sites, state, -1), Why.SHORTENED, struts)
        bounds += [
            Bound(at, Site(member, "fibre"), Why.FIBRE)
            for member, at in curve.fibre_yield.items()
            if capacities.is_slender(member)
        ]
        for bound in bounds:
            in_joint = capacities.in_joint(bound.site) or capacities.joint_governs(bound.site, state)
            factor = self.allowance(bound.site.member) if self.new and not in_joint else 1.0
            yield self._allowed(bound, factor, state) if factor > 1 else bound

    def _allowed(self, bound: Bound, factor: float, state: str) -> Bound:
        """Where the damage gathers in one storey, the hinge is still held to the least that Table B.1 gives."""
        at = factor * bound.displacement
        if bound.why == Why.STRETCHED:
            most = en1998_3.hinge_multiple("LS", 2, 0.0) * self.capacities.yield_rotation(bound.site.member)
            if joint := self.capacities.of_joint(bound.site, state):
                most = min(most, float(joint))
            turned = np.abs(self.curve.deformations[:, [self.curve.sites.index(bound.site)]])
            at = min(at, float(crossings(self.curve.displacement, turned - most)[0]))
        return Bound(at, bound.site, Why.ALLOWANCE)

    @cached_property
    def strength_lost(self) -> float:
        alpha = self.curve.alpha
        weakened = (1 - STRENGTH_LOSS) * np.maximum.accumulate(alpha) - alpha
        return float(crossings(self.curve.displacement, weakened[:, None])[0])

    @cached_property
    def end(self) -> Reached:
        """What ends the curve, whatever the members can bear."""
        curve, lost = self.curve, self.strength_lost
        excused = self.new and any(e.kind == "buckles" and e.displacement <= lost for e in curve.events)
        if lost < np.inf and not excused:
            return Reached(lost, LOSS_OF_STRENGTH)
        return Reached(
            float(curve.displacement[-1]), msg("the end of the pushover") if curve.stop == REACHED else curve.stop
        )

    @cached_property
    def _near_collapse(self) -> list[Bound]:
        return list(self._deformation_bounds("NC"))

    @cached_property
    def stability(self) -> ColumnStability:
        layout, columns = self.frame.layout, self.structure.columns
        last = min([self.end.displacement, *(bound.displacement for bound in self._near_collapse)]) + 1e-9
        hinging = np.zeros(len(columns), dtype=bool)
        for event in self.curve.events:
            if event.site.member.kind == "column" and event.displacement <= last:
                hinging[layout.index(event.site.member)] = True
        return ColumnStability(columns, hinging, self.capacities.section_class["column"])

    def _unstable_columns(self, roof: Array, stresses: Array) -> Array:
        """For each column, the roof sway at which it loses its stability. CF raises its axial force alone."""
        forces, factor = EndForces.of(self.structure, stresses), unseen_strength(self.frame)
        return np.min(
            [
                self.stability.limits(at, forces._replace(axial=axial))
                for at, axial in as_built(roof, forces.axial, factor)
            ],
            axis=0,
        )

    @cached_property
    def elastic_bounds(self) -> list[Bound]:
        """The failures of what the pushover takes as elastic. No limit state lies beyond the first of them."""
        curve, columns = self.curve, self.frame.layout.members("column")
        count = int(np.searchsorted(curve.path.roof, self.end.displacement)) + 1
        roof, stresses = curve.path.roof[:count], curve.path.stresses[:count]
        at = self._unstable_columns(roof, stresses)
        unstable = [
            Bound(float(at[k]), Site(columns[k], "buckling"), Why.UNSTABLE) for k in np.flatnonzero(at < np.inf)
        ]
        buckled = [
            Bound(at, Site(member, "buckling"), Why.BUCKLED)
            for member, at in curve.buckling.items()
            if "iz" not in self.frame.section(member).unknown
        ]
        brittle = [
            Bound(at, Site(member, failure.name.lower()), Why.BRITTLE, failure)
            for at, member, failure in brittle_failures(self.structure, roof, stresses)
        ]
        return [*buckled, *unstable, *brittle]

    @cached_property
    def load_path_lost(self) -> float:
        """The roof sway at which a column buckles or a pinned strut fails. The curve means nothing beyond it."""
        layout = self.frame.layout

        def ends_the_curve(bound: Bound) -> bool:
            if bound.failure is Failure.STRUT:
                return not (layout.graph.moment_beams | layout.graph.apex_beams)[layout.index(bound.site.member)]
            return bound.why == Why.BUCKLED

        return min(
            (b.displacement for b in self.elastic_bounds if b.displacement > 0 and ends_the_curve(b)), default=np.inf
        )

    def bounds(self, state: str) -> list[Bound]:
        """Every limit that a member meets at O, LS or NC, the earliest first."""
        if state not in self._bounds:
            own = self._near_collapse if state == "NC" else self._deformation_bounds(state)
            self._bounds[state] = sorted([*own, *self.elastic_bounds], key=lambda bound: bound.displacement)
        return self._bounds[state]

    @property
    def views(self) -> tuple[Limits, ...]:
        """The limits of each plane frame that the curve moves."""
        return (self,)

    def mechanism(self, bound: Bound, state: str) -> Mechanism:
        site = bound.site
        if bound.failure:
            return Mechanism[bound.failure.name]
        if bound.why in (Why.UNSTABLE, Why.BUCKLED):
            return Mechanism.COLUMN_BUCKLING
        if self.capacities.joint_governs(site, state):
            return Mechanism.BASE if site.is_base else Mechanism.JOINT
        if site.end == LINK:
            return Mechanism.LINK
        if site.member.kind == "brace" and self.frame.section(site.member).is_core:
            return Mechanism.CORE
        if site.member.kind == "brace":
            return Mechanism.BRACE_COMPRESSION if bound.why is Why.SHORTENED else Mechanism.BRACE_TENSION
        return Mechanism.BEAM_BENDING if site.member.kind == "beam" else Mechanism.COLUMN_BENDING

    def possible_mechanisms(self) -> set[Mechanism]:
        """Those of the members that the frame has, and that are checked along the curve."""
        if any(section.unknown for _, section in self.frame.items()):
            return set()
        found = {Mechanism.BEAM_BENDING, Mechanism.COLUMN_BENDING, Mechanism.COLUMN_BUCKLING}
        found |= {Mechanism[failure.name] for failure in possible_failures(self.structure)}
        found |= {Mechanism.BASE if site.is_base else Mechanism.JOINT for site in joints_that_may_hinge(self.frame)}
        graph = self.frame.layout.graph
        of_braces = {
            Mechanism.CORE: graph.restrained,
            Mechanism.LINK: graph.linked,
            Mechanism.BRACE_TENSION: ~graph.restrained,
            Mechanism.BRACE_COMPRESSION: ~graph.restrained & ~graph.tension_only,
        }
        return found | {mechanism for mechanism, braces in of_braces.items() if braces.any()}

    def part(self, site: Site, state: str) -> Part:
        """What sets the limit at a site."""
        return site if self.capacities.joint_governs(site, state) else site.member

    def reached(self, state: str, strengthened: Collection[Part] = ()) -> Reached:
        """The first limit. FO is first yield. Parts that are `strengthened` set none."""
        if state == "FO":
            damage, event = self.reached("O"), next(iter(self.curve.events), None)
            if event is None or event.displacement > damage.displacement + 1e-9:
                return damage
            in_joint = self.capacities.in_joint(event.site)
            site = joint_named(event.site) if in_joint else site_named(event.site, self.curve.direction)
            cause = msg("{site} buckles", site=site) if event.kind == "buckles" else msg("{site} yields", site=site)
            return Reached(min(event.displacement, damage.displacement), cause, event.site)
        first = next((bound for bound in self.bounds(state) if self.part(bound.site, state) not in strengthened), None)
        if not first or first.displacement > self.end.displacement:
            return self.end
        if (first, state) not in self._reached:
            self._reached[first, state] = self._described(first, state)
        return self._reached[first, state]

    def _in_joint(self, at: float, site: Site, state: str) -> Reached:
        capacity, joint = self.capacities.at(site, state), joint_named(site)
        if float(capacity):
            cause = msg("{joint} reaches its capacity", joint=joint)
        elif self.capacities.why_none_at(site):
            cause = msg("{joint} yields, and no Rotation capacity is entered for it", joint=joint)
        else:
            cause = msg("{joint} yields", joint=joint)
        return Reached(at, cause, site, steps(capacity))

    def _described(self, bound: Bound, state: str) -> Reached:
        if not bound.failure and self.capacities.joint_governs(bound.site, state):
            return self._in_joint(bound.displacement, bound.site, state)
        if bound.why not in (Why.STRETCHED, Why.SHORTENED):
            return Reached(bound.displacement, self._cause(bound), bound.site)
        capacity = self.capacities.at(bound.site, state, 1 if bound.why is Why.STRETCHED else -1)
        cause = msg("{site} reaches its capacity", site=site_named(bound.site, self.curve.direction))
        return Reached(
            bound.displacement, cause if float(capacity) else self._cause(bound), bound.site, steps(capacity)
        )

    def _cause(self, bound: Bound) -> str:
        member, none = bound.site.member, self.capacities.why_none(bound.site.member)
        match bound.why:
            case Why.STRETCHED | Why.SHORTENED:
                site = site_named(bound.site, self.curve.direction)
                fails = msg("{site} yields", site=site)
                if bound.why is Why.SHORTENED and not self.frame.section(member).is_core:
                    fails = msg("{site} buckles", site=site)
                return msg("{fails}, with no capacity ({why})", fails=fails, why=none) if none else fails
            case Why.BRITTLE if bound.failure is Failure.PANEL:
                return msg("the web panel of the {joint} fails in shear", joint=Joint(member.storey, member.place))
            case Why.BRITTLE:
                return f"{member} {bound.failure}"
            case Why.FIBRE:
                return msg("{member} reaches its elastic resistance ({why})", member=member, why=none)
            case Why.UNSTABLE:
                return msg("{member} loses its stability (EN 1993-1-1 Eqs. 6.61, 6.62)", member=member)
            case Why.BUCKLED:
                return msg("{site} buckles", site=member)
            case Why.ALLOWANCE:
                return msg(
                    "{member} uses up the reserve that a low behaviour factor counts on ({why})",
                    member=member,
                    why=none,
                )
            case _:
                assert_never(bound.why)
