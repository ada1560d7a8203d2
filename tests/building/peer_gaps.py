"""How far a building's analysis lies from that of OpenSees, for the tests and the validation page."""

from functools import partial
from typing import NamedTuple

import numpy as np

from tests import opensees_building
from tests.buildings import evaluation_of
from tpmc_designer.building.actions.supports import reactions
from tpmc_designer.building.analysis.pushover import Case, plumb_pushover


class ElasticGaps(NamedTuple):
    """The largest relative differences."""

    periods: float  # of every mode, to first order
    second_order: float  # of the first three periods, with P-Delta
    shears: float  # in any storey of any frame, under the action along it
    other_shears: float  # in any line under either action, as a share of that storey's whole shear
    reactions: float  # vertical, under Gk + Qk, at any column
    weight: float  # their sum


def elastic_gaps(building):
    ours = evaluation_of(building)
    earthquake, framing = ours.earthquake, ours.layout.framing
    spectra = [partial(ours.spectra["LS"].design, q=q) for q in earthquake.behaviour_factors]
    periods, shears = opensees_building.modal_analysis(building, spectra)
    whole, own, other = np.array([component.storey_shear for component in earthquake.components]), [], []
    for line in framing.lines:
        view = framing.views[line.axis]
        theirs, framed = shears[line.axis, view.offsets[line.number]], view.frame_storeys[line.number]
        gaps = np.abs(earthquake.line_shears(line) - theirs)
        own += [*gaps[line.axis, framed] / theirs[line.axis, framed]]
        other.append((gaps / whole).max())
    cases, theirs = reactions(ours.states).cases, opensees_building.gravity_reactions(building)
    vertical = {
        (g.support.x, g.support.y): g.vertical + q.vertical for g, q in zip(cases["G"], cases["Q"], strict=True)
    }
    return ElasticGaps(
        np.abs(earthquake.modes.periods / periods - 1).max(),
        np.abs(ours.modes.periods[:3] / opensees_building.periods(building) - 1).max(),
        max(own),
        max(other),
        max(abs(vertical[at] / theirs[at] - 1) for at in map(building.plan.point, building.plan.columns(0))),
        abs(sum(vertical.values()) / sum(theirs.values()) - 1),
    )


class PushGaps(NamedTuple):
    peak: float  # ours over theirs, less one
    end: float  # the same where OpenSees ends, as a share of the peak
    followed: float  # the share of the sway that OpenSees reached
    twist: float  # at the peak: what the roof's twist adds to the sway of its edge, as a share of that at its centre
    column_hinges: int  # by the peak


def seeded_case(seed):
    """In turn: each axis, each sense and each eccentricity."""
    return Case(seed % 2, (1, -1)[seed // 2 % 2], (1, -1)[seed // 4 % 2])


def push_gaps(building, case, drift=0.04):
    """Both programs push under the design forces, to this drift of the roof."""
    trial = evaluation_of(building)
    forces, sway = trial.earthquake.design_forces(case.axis), drift * trial.layout.levels[-1]
    ours = plumb_pushover(trial.steelwork, forces, case, sway)
    roof, alpha = opensees_building.pushover(building, forces, *case, ours.displacement[-1])
    peak, half_width = ours.alpha.argmax(), np.ptp(trial.layout.bounds[-1, 1 - case.axis]) / 2
    hinged = [*ours.deformations_at(ours.displacement[peak])]
    return PushGaps(
        ours.alpha[peak] / alpha.max() - 1,
        (ours.alpha_at(roof[-1]) - alpha[-1]) / alpha.max(),
        roof[-1] / ours.displacement[-1],
        abs(ours.twists[peak, -1]) * half_width / ours.displacement[peak],
        sum(site.member.kind == "column" for site in hinged),
    )
