"""What a time history does to a frame: the limit states that it reaches, and whether and how it collapses."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..analysis.hinges import Site
from ..analysis.history.response import Response
from ..analysis.members import members_of
from ..model.formula import Array
from ..model.frame import Frame, Member
from .capacities import DAMAGE_STATES, Capacities

INSTABILITY, BUCKLING, MECHANISM, ROTATION = "instability", "column buckling", "complete mechanism", "rotation capacity"
ENOUGH_FOR_MEAN = 7  # records; with fewer, the least favourable counts (EN 1998-1 4.3.3.4.3(3))


@dataclass(frozen=True)
class Cause:
    """Why a limit state is reached: a kind, and where."""

    kind: str
    where: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.where}"


@dataclass(frozen=True, eq=False)
class Damage:
    """Arrays follow the response's `sites`. A hinge that opens with no capacity has an infinite utilisation."""

    capacities: dict[str, Array]  # plastic rotation, at O, LS and NC
    utilisations: dict[str, Array]
    buckling: tuple[float, Member]  # the highest compression over buckling resistance, and its column
    without_capacity: dict[Member, str]  # members that yield although EN 1998-3 gives them no capacity, and why
    reached: dict[str, Cause]  # the limit states reached; NC is collapse, which also counts as every lesser one

    @property
    def collapse(self) -> Cause | None:
        return self.reached.get("NC")

    @property
    def worst_state(self) -> str | None:
        return next(reversed(self.reached), None)


def _collapse(frame: Frame, response: Response, buckling: tuple[float, Member]) -> Cause | None:
    """The ways to collapse other than by rotation, the gravest first.

    Inertia holds a mechanism up while the ground shakes, so a mechanism is complete only when it is also driven to
    the drift for which the frame is designed.
    """
    if response.collapse_time is not None:
        return Cause(INSTABILITY, f"storey {response.peak_drifts.argmax() + 1}, at {response.collapse_time:.2f} s")
    if buckling[0] > 1:
        return Cause(BUCKLING, str(buckling[1]))
    if response.mechanism and response.mechanism.drift >= frame.layout.settings.plastic_rotation:
        return Cause(MECHANISM, str(response.mechanism))
    return None


def assess_response(frame: Frame, response: Response) -> Damage:
    """Each column's capacity goes with its largest axial force at any time, as on the pushover."""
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
    ratios = response.compression.ravel() / members_of(frame, "column").buckling_load
    buckling = float(ratios.max()), frame.layout.members("column")[int(ratios.argmax())]
    members = dict.fromkeys(sites[number].member for number in response.yielded)
    lacking = {member: why for member in members if (why := code.why_none(member))}

    def exhausted(site: Site) -> Cause:
        none = f" (none is given: {lacking[site.member]})" if site.member in lacking else ""
        return Cause(ROTATION, f"{site}{none}")

    collapse, reached = _collapse(frame, response, buckling), {}
    if len(response.yielded):
        reached["FO"] = Cause("first yield", str(sites[int(response.first_yield.argmin())]))
    elif collapse:
        reached["FO"] = collapse
    for state in DAMAGE_STATES:
        if utilisations[state].max() > 1 and not (collapse and state == "NC"):
            reached[state] = exhausted(sites[int(utilisations[state].argmax())])
        elif collapse:
            reached[state] = collapse
    return Damage(capacities, utilisations, buckling, lacking, reached)
