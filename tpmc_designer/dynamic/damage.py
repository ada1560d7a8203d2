"""What a time history does to a frame: the limit states that it reaches, and whether and how it collapses."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..analysis.history.response import Response
from ..assessment.pushover.capacities import DAMAGE_STATES, Capacities
from ..assessment.pushover.stability import ColumnStability, EndForces
from ..elements.members import members_of
from ..elements.sites import Site
from ..model.formula import Array
from ..model.frame import KINDS, Frame, Member
from ..text import Term, msg

ENOUGH_FOR_MEAN = 7  # records; with fewer, the least favourable counts (EN 1998-1 4.3.3.4.3(3))


class CauseKind(Term):
    INSTABILITY = msg("instability")
    BUCKLING = msg("column buckling")
    COMPLETE_MECHANISM = msg("complete mechanism")
    ROTATION = msg("rotation capacity")
    FIRST_YIELD = msg("first yield")
    MECHANISM = msg("mechanism")
    COLUMN_HINGE = msg("column hinge")


@dataclass(frozen=True)
class Cause:
    """Why a limit state is reached: a kind, and where."""

    kind: CauseKind
    where: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.where}"


@dataclass(frozen=True, eq=False)
class Damage:
    """Arrays follow the response's `sites`. A hinge that opens with no capacity has an infinite utilisation."""

    code: str  # whose capacities these are
    capacities: dict[str, Array]  # plastic rotation, at O, LS and NC
    utilisations: dict[str, Array]
    buckling: tuple[float, Member]  # the highest compression over buckling resistance, and its column
    stability: tuple[float, Member]  # the highest of EN 1993-1-1 Eqs. 6.61 and 6.62, and its column
    without_capacity: dict[Member, str]  # members that yield although EN 1998-3 gives them no capacity, and why
    reached: dict[str, Cause]  # the limit states reached; NC is collapse, which also counts as every lesser one

    @property
    def collapse(self) -> Cause | None:
        return self.reached.get("NC")

    @property
    def worst_state(self) -> str | None:
        return next(reversed(self.reached), None)


def _highest(frame: Frame, used: Array) -> tuple[float, Member]:
    """Of the columns whose sections have the data for a check of buckling."""
    known = [not section.unknown & {"dimensions", "iz"} for section in frame.sections("column")]
    used = np.where(known, used, 0.0)
    return float(used.max()), frame.layout.members("column")[int(used.argmax())]


def _stability(frame: Frame, response: Response, capacities: Capacities, restrained: Array | bool) -> Array:
    """As along a pushover: a column that is restrained, or within its stable length, cannot twist."""
    columns, forces = members_of(frame, "column"), EndForces(*response.column_forces)
    check = ColumnStability(columns, np.zeros(len(columns), dtype=bool), capacities.section_class["column"])
    return check.utilisation(forces, restrained | check.stocky(forces))


def _past_elastic_resistance(frame: Frame, response: Response, capacities: Capacities) -> list[Member]:
    """The members of class 3 or 4 whose extreme fibre yields. The model lets them go on to their plastic moment."""
    layout, forces = frame.layout, EndForces(*response.column_forces)
    beams, columns = members_of(frame, "beam"), members_of(frame, "column")
    used = {
        "beam": beams.moment_joints * response.beam_use * beams.wpl / beams.wel,
        "column": (np.abs(forces.axial) / columns.area + forces.moment / columns.elastic_modulus) / columns.fd,
    }
    found = [
        (used[kind][index], layout.members(kind)[index])
        for kind in KINDS[:2]
        for index in np.flatnonzero((used[kind] > 1) & (capacities.section_class[kind] > 2))
    ]
    return [member for _, member in sorted(found, reverse=True)]


def _collapse(
    frame: Frame, response: Response, buckling: tuple[float, Member], stability: tuple[float, Member]
) -> Cause | None:
    """The ways to collapse other than by a member's capacity, the gravest first.

    Inertia holds a mechanism up while the ground shakes, so a mechanism is complete only when it is also driven to
    the drift for which the frame is designed.
    """
    if response.collapse_time is not None:
        storey = int(response.peak_drifts.argmax()) + 1
        where = msg("storey {storey}, at {time:.2f} s", storey=storey, time=response.collapse_time)
        return Cause(CauseKind.INSTABILITY, where)
    if buckling[0] > 1:
        return Cause(CauseKind.BUCKLING, str(buckling[1]))
    if stability[0] > 1:
        return Cause(CauseKind.BUCKLING, msg("{column}, under compression and bending", column=stability[1]))
    if response.mechanism and response.mechanism.drift >= frame.layout.settings.plastic_rotation:
        return Cause(CauseKind.COMPLETE_MECHANISM, str(response.mechanism))
    return None


def assess_response(frame: Frame, response: Response, restrained: Array | bool = False) -> Damage:
    """`restrained` marks the columns that are held against twisting.

    Each column's capacity goes with its largest axial force at any time, as on the pushover.
    """
    code, peaks, sites = (
        Capacities(frame, response.compression, response.tension),
        response.peak_rotations,
        response.sites,
    )
    capacities = {state: code.of(sites, state) for state in DAMAGE_STATES}
    utilisations = {
        state: np.divide(peaks, capacity, out=np.where(peaks > 0, np.inf, 0.0), where=capacity > 0)
        for state, capacity in capacities.items()
    }
    buckling = _highest(
        frame, frame.layout.flat("column", response.compression) / members_of(frame, "column").buckling_load
    )
    stability = _highest(frame, _stability(frame, response, code, restrained))
    brittle = _past_elastic_resistance(frame, response, code)
    lacking = {sites[number].member: why for number in response.yielded if (why := code.why_none_at(sites[number]))}
    lacking |= {member: code.why_none(member) for member in brittle}

    def exhausted(place: Site | Member, member: Member) -> Cause:
        if member in lacking:
            return Cause(CauseKind.ROTATION, msg("{place} (none is given: {why})", place=place, why=lacking[member]))
        return Cause(CauseKind.ROTATION, str(place))

    collapse, reached = _collapse(frame, response, buckling, stability), {}
    failure = collapse or (exhausted(brittle[0], brittle[0]) if brittle else None)
    if len(response.yielded):
        reached["FO"] = Cause(CauseKind.FIRST_YIELD, str(sites[int(response.first_yield.argmin())]))
    elif failure:
        reached["FO"] = failure
    for state in DAMAGE_STATES:
        if utilisations[state].max() > 1 and not (collapse and state == "NC"):
            site = sites[int(utilisations[state].argmax())]
            reached[state] = exhausted(site, site.member)
        elif failure:
            reached[state] = failure
    return Damage(frame.layout.settings.code, capacities, utilisations, buckling, stability, lacking, reached)
