"""What a time history does to a structure: the limit states that it reaches, and whether and how it collapses."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..analysis.history.response import Response
from ..analysis.history.solver import Shaker
from ..analysis.thresholds import largest_beam_moments
from ..assessment.pushover.brittle import Failure
from ..assessment.pushover.capacities import DAMAGE_STATES, Capacities
from ..elements.sites import Site
from ..model.checks import Joint
from ..model.formula import Array
from ..model.frame import Frame, Member
from ..text import Term, msg
from .brittle import AsBuilt, Brittle, Weaker, brittle_utilisations, has_brittle_checks
from .columns import fibre_used, stability_used
from .deformations import Deformations

ENOUGH_FOR_MEAN = 7  # records; with fewer, the least favourable counts (EN 1998-1 4.3.3.4.3(3))


class CauseKind(Term):
    INSTABILITY = msg("instability")
    BUCKLING = msg("column buckling")
    COMPLETE_MECHANISM = msg("complete mechanism")
    BRITTLE = msg("brittle failure")
    DRIFT = msg("design drift")
    ROTATION = msg("rotation capacity")
    BRACE = msg("brace capacity")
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
    capacities: dict[str, Array]  # plastic rotation or elongation, at O, LS and NC, of the sites that yield
    shortening_capacities: dict[str, Array]
    utilisations: dict[str, Array]
    shortening: Array  # a buckled diagonal's over its capacity at LS, whether that counts or not
    buckling: tuple[float, Member]  # the highest compression over buckling resistance, and its column
    stability: tuple[float, Member]  # the highest of EN 1993-1-1 Eqs. 6.61 and 6.62, and its column
    brittle: dict[Failure, Brittle]  # the worst part in each way that is checked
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


def _column_states(model: Shaker, built: AsBuilt) -> Array:
    """Where brittle parts are checked, the columns also bear the axial forces of the structure that is CF stronger."""
    (structure, rows, _), states = model.shaken.views[0], built.of(1.0)[1].states
    confidence, axial = structure.layout.settings.confidence_factor, rows[structure.topology.axial]
    if confidence == 1 or not has_brittle_checks(model.shaken):
        return states
    raised = built.of(confidence)[1].states.copy()
    raised[:, axial] = built.stresses({confidence})[:, axial]
    return np.vstack([states, raised])


def _past_elastic_resistance(
    model: Shaker, states: Array, capacities: list[Capacities], column_class: Array
) -> dict[Member, str]:
    """The members of class 3 or 4 whose extreme fibre yields, the worst first.

    The model lets them go on to their plastic moment.
    """

    def found() -> Iterator[tuple[float, Member, int]]:
        for (structure, rows, _), own in zip(model.shaken.views, capacities, strict=True):
            beams, classes = structure.beams, own.section_class["beam"]
            if (slender := (classes > 2) & (beams.moment_joints | structure.graph.apex_beams)).any():
                used = slender * largest_beam_moments(structure, states[:, rows]).max(axis=0) / (beams.wel * beams.fd)
                yield from zip(used.tolist(), beams.places, classes.tolist(), strict=True)
        if (column_class > 2).any():
            used, columns = fibre_used(model, states) * (column_class > 2), model.shaken.views[0].structure.columns
            yield from zip(used.tolist(), columns.places, column_class.tolist(), strict=True)

    past = sorted((each for each in found() if each[0] > 1), reverse=True)
    return {member: msg("class {section_class}", section_class=own) for _, member, own in past}


def _brittle_place(failure: Failure, member: Member) -> str:
    if failure is Failure.PANEL:
        return msg("the web panel of the {joint} fails in shear", joint=Joint(member.storey, member.place))
    return f"{member} {failure}"


def _collapse(
    model: Shaker,
    response: Response,
    buckling: tuple[float, Member],
    stability: tuple[float, Member],
    brittle: dict[Failure, Brittle],
) -> Cause | None:
    """The ways to collapse other than by a member's capacity, the gravest first.

    Inertia holds a mechanism up while the ground shakes, so a mechanism is complete only when it is also driven to
    the drift for which the frame is designed. Where no mechanism is looked for, that drift alone counts.
    """
    storey = int(response.peak_drifts.argmax()) + 1
    design_drift = model.shaken.views[0].structure.layout.settings.plastic_rotation
    if response.collapse_time is not None:
        where = msg("storey {storey}, at {time:.2f} s", storey=storey, time=response.collapse_time)
        return Cause(CauseKind.INSTABILITY, where)
    if buckling[0] > 1:
        return Cause(CauseKind.BUCKLING, str(buckling[1]))
    if stability[0] > 1:
        return Cause(CauseKind.BUCKLING, msg("{column}, under compression and bending", column=stability[1]))
    if failing := [(part, failure) for failure, part in brittle.items() if part.utilisation > 1]:
        part, failure = max(failing)
        return Cause(CauseKind.BRITTLE, _brittle_place(failure, part.member))
    if response.mechanism and response.mechanism.drift >= design_drift:
        return Cause(CauseKind.COMPLETE_MECHANISM, str(response.mechanism))
    if not model.finds_mechanisms and len(response.yielded) and response.peak_drift >= design_drift:
        return Cause(CauseKind.DRIFT, msg("storey {storey}", storey=storey))
    return None


def assess_response(
    model: Shaker, response: Response, restrained: Array | bool = False, weaker: Weaker | None = None
) -> Damage:
    """`restrained` marks the columns that are held against twisting. `weaker` is for the checks of `brittle`."""
    shaken, sites, built = model.shaken, response.sites, AsBuilt(response, weaker)
    (structure, rows, _), deformations = shaken.views[0], Deformations(shaken, response)
    utilisations = {state: deformations.utilisations(state) for state in DAMAGE_STATES}
    classes = [
        own.section_class["column"][np.argsort(view.rows[view.structure.topology.axial])]
        for view, own in zip(shaken.views, deformations.by_view, strict=True)
    ]
    column_class = np.where(structure.columns.weak, classes[-1], classes[0])  # in bending about the strong axis

    states, axial = _column_states(model, built), rows[structure.topology.axial]
    compression = np.maximum(states[:, axial].max(axis=0), response.extremes[0, axial])
    buckling = _highest(structure.frame, compression / structure.columns.buckling_load)
    stability = _highest(structure.frame, stability_used(model, states, column_class, restrained))
    brittle = brittle_utilisations(shaken, built) if has_brittle_checks(shaken) else {}
    slender = _past_elastic_resistance(model, response.states, deformations.by_view, column_class)
    lacking = {sites[number].member: why for number in response.yielded if (why := deformations.why_none(number))}
    lacking |= slender

    def exhausted(place: Site | Member, member: Member) -> Cause:
        kind = CauseKind.BRACE if member.kind == "brace" else CauseKind.ROTATION
        if member in lacking:
            return Cause(kind, msg("{place} (none is given: {why})", place=place, why=lacking[member]))
        return Cause(kind, str(place))

    collapse, reached = _collapse(model, response, buckling, stability, brittle), {}
    failure = collapse or next((exhausted(member, member) for member in slender), None)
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
    stretched, shortened = ({state: both[k] for state, both in deformations.capacities.items()} for k in (0, 1))
    return Damage(
        structure.layout.settings.code, stretched, shortened, utilisations,
        np.where(response.buckled, deformations.used("LS")[1], 0.0), buckling, stability, brittle, lacking, reached,
    )  # fmt: skip


def shaken_and_assessed(
    model: Shaker, acceleration: Array, dt: float, restrained: Array | bool, response: Response | None = None
) -> tuple[Response, Damage]:
    """`response` is that to this ground motion, if it is at hand."""
    response = response or model.shake(acceleration, dt)
    return response, assess_response(model, response, restrained, lambda k: model.shake(acceleration / k, dt))
