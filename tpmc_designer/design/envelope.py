"""What the columns must bear to stay elastic up to the design sway."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..analysis.hinges import yield_planes
from ..analysis.members import Members
from ..analysis.pushover import Pushover, gravity_state, push
from ..assessment.checks.demands import Forces
from ..assessment.evaluation import Evaluation
from ..model.checks import CheckTable
from ..model.frame import Member
from ..tpmc.verification import PUSHOVER_CHECK

_MARGIN = 1.002  # on the forces that an elastic column met, so that it stays short of yield


def elastic_column_pushovers(trial: Evaluation) -> list[Pushover]:
    loaded = gravity_state(trial.structure, yield_planes(trial.frame, elastic_columns=True))
    return [
        push(loaded, trial.action.forces, side, sway=trial.layout.design_sway) for side in trial.distinct_directions
    ]


def column_envelope(curves: list[Pushover]) -> Forces:
    """The largest axial force in each column, and the largest moment above the base."""
    moments = np.max([curve.end_moments for curve in curves], axis=0)
    moments[0, 0] = 0.0
    axial = np.max([np.maximum(curve.compression, curve.tension) for curve in curves], axis=0)
    return {"M": _MARGIN * moments.max(axis=0).ravel(), "N": _MARGIN * axial.ravel()}


def stays_elastic(columns: Members, forces: Forces, subjects: Sequence[Member]) -> list[CheckTable]:
    bending = forces["M"] / columns.plastic_moment
    combined = forces["N"] / columns.squash_load + (1 - columns.web_share / 2) * bending
    utilisation = np.maximum(bending, combined * columns.layout.settings.axial_interaction)
    return [CheckTable(PUSHOVER_CHECK, "", subjects, utilisation, 1.0)]
