"""Which beams need their bottom flange held where they hog, and how much the beams rely on the floor."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...analysis.structure import Structure
from ...elements.members import Members
from ...model.formula import Array
from ...model.frame import Member
from ..actions.internal_forces import beam_thrust
from ..evaluation import Evaluation
from .flanges import (
    STATIONS,
    buckling_resistance,
    criticality_bound,
    hogging_criticality,
    resistance_between,
    unheld_resistance,
)

_ROUND_TO = 0.05  # m
_MOST_AT_ONCE = 5000  # eigenvalue problems


class BottomFlange(NamedTuple):
    """A beam that buckles where it hogs, if only its top flange is held."""

    beam: Member
    moment: float  # kNm, hogging
    critical_moment: float
    utilisation: float  # with the bottom flange free
    spacing: float  # m: the greatest between its restraints, where it hogs


def _known(beams: Members) -> Array:
    return np.array([not section.unknown for section in beams.sections]) & ~beams.hollow


def _states(evaluation: Evaluation) -> tuple[Array, Array]:
    """The stresses and beam loads of the combinations, and of each pushover at its target."""
    layout, states = evaluation.layout, evaluation.states
    linear = states.non_seismic if layout.purpose == "existing" else states.combinations
    last = evaluation.verdict.deciding_states[-1]
    pushed = [case.whole.path.at(case.check(last).demand_m or 0.0) for case in evaluation.verdict.cases]
    loads = np.concatenate([linear.loads.beams, [layout.loads.seismic.beams] * len(pushed)])
    return np.vstack([linear.stresses, *pushed]), loads


def _critical_moment(hogging: Array, criticality: Array) -> Array:
    return np.maximum(hogging, 1e-6) / np.maximum(criticality, 1e-9)


def _criticality(structure: Structure, stresses: Array, loads: Array, hogging: Array) -> Array:
    """Zero where a quick bound shows that the beam resists its `hogging` moment."""
    beams = structure.beams
    moments = structure.beam_model.moments_at(stresses, loads, STATIONS[:, None, None] * beams.length)
    thrust = beam_thrust(structure.layout, stresses).max(axis=-1, initial=0.0)
    least = buckling_resistance(beams, _critical_moment(hogging, criticality_bound(beams, moments, thrust))).value
    return hogging_criticality(beams, moments, thrust, hogging > least)


def _spacing(beams: Members, moment: Array) -> Array:
    """The longest length that resists this moment as a uniform one, or that loses nothing to buckling."""
    wanted = np.minimum(moment, resistance_between(beams, np.full(len(beams), _ROUND_TO)).value * (1 - 1e-9))
    lengths = _ROUND_TO * np.arange(1, math.ceil(beams.length.max() / _ROUND_TO))
    serves = resistance_between(beams, lengths[:, None] * np.ones(len(beams))).value >= wanted
    return np.minimum(_ROUND_TO * np.maximum(serves.sum(axis=0), 1), beams.length / 2)


def bottom_flanges(evaluation: Evaluation) -> tuple[BottomFlange, ...]:
    structure, layout, beams = evaluation.structure, evaluation.layout, evaluation.structure.beams
    can_hog = _known(beams) & (beams.moment_joints | layout.graph.apex_beams)
    if not can_hog.any():
        return ()
    stresses, loads = _states(evaluation)
    nodes = [structure.beam_model.moments_at(stresses, loads, x * beams.length) for x in (0.0, 0.5, 1.0)]
    hogging = np.minimum(np.max(np.negative(nodes), axis=0, initial=0.0), beams.plastic_moment)
    batches = np.array_split(np.arange(len(stresses)), math.ceil(len(stresses) * len(beams) / _MOST_AT_ONCE))
    each = [_criticality(structure, stresses[some], loads[some], hogging[some]) for some in batches if len(some)]
    critical = _critical_moment(hogging, np.vstack(each))
    resistance = buckling_resistance(beams, critical).value
    reduced = resistance < resistance_between(beams, np.full(len(beams), _ROUND_TO)).value * (1 - 1e-9)
    used = can_hog * reduced * hogging / resistance
    worst = used.argmax(axis=0), np.arange(len(beams))
    if not (used > 1).any():
        return ()
    values = np.array([hogging[worst], critical[worst], used[worst], _spacing(beams, hogging.max(axis=0))]).T
    failing = np.flatnonzero(used[worst] > 1).tolist()
    return tuple(BottomFlange(beams.places[k], *values[k].tolist()) for k in failing)


def most_reliant_on_the_floor(evaluation: Evaluation) -> tuple[Member, float] | None:
    """The beam that fares worst under gravity with nothing to hold its top flange, if it then fails."""
    beams = evaluation.structure.beams
    sagging, hogging = (evaluation.demands.forces["beam"][moment] for moment in ("M_sag_U", "M_hog_U"))
    used = _known(beams) * np.maximum(sagging, hogging) / unheld_resistance(beams, sagging, hogging).value
    return (beams.places[int(used.argmax())], float(used.max())) if used.max() > 1 else None
