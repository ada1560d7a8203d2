"""Checks that concern a storey, a joint or several members together."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...analysis.members import members_of
from ...codes import en1998, ntc2018
from ...model.checks import CheckTable, Joint, StoreyPlace
from ...model.formula import Formula
from ...model.frame import Frame, Layout, to_lines
from ...tpmc.inequalities import TPMC
from ..effects import HIGHEST_INDEX, DesignEarthquake
from .demands import Demands
from .member_checks import seismic_axial

OVERSTRENGTH_SPREAD = 1.25
STRONG_COLUMN = "Strong column, weak beam"
UNIFORM_OVERSTRENGTH = "Brace overstrength uniformity"

_column_sum = Formula("Sum_M_Rc", "M_N_below + M_N_above", "kNm", "EN 1998-1 4.4.2.3(4)", "Columns' reduced resistance")
_spread = Formula("Omega_lim", "1.25 * Omega_min", "", "EN 1998-1 6.7.3(8)", "Highest overstrength allowed")
_cut_moment = Formula("M_Rd", "k_cut * M_N_Rd", "kNm", f"{TPMC}, step j", "Resistance of the dog-bone")


def _storeys(layout: Layout) -> list[StoreyPlace]:
    return [StoreyPlace(storey) for storey in range(layout.storeys)]


def storey_checks(layout: Layout, earthquake: DesignEarthquake) -> Iterator[CheckTable]:
    settings, storeys = layout.settings, _storeys(layout)
    most = HIGHEST_INDEX if settings.second_order else 0.2  # above 0.2 the code wants a second-order analysis
    yield CheckTable("Second-order index", earthquake.index.formula.clause, storeys, earthquake.index, most)
    if earthquake.service_drift is None:
        nu = en1998.DRIFT_REDUCTION[settings.importance_class]
        drift = en1998.reduced_drift(nu=nu, d_r=earthquake.index.inputs["d_r"], h=layout.heights)
    else:
        drift = ntc2018.service_drift(d_SLD=earthquake.service_drift, h=layout.heights)
    yield CheckTable("Damage-limitation drift", drift.formula.clause, storeys, drift, settings.drift_limit)


def hierarchy_checks(frame: Frame, demands: Demands) -> Iterator[CheckTable]:
    layout, forces = frame.layout, demands.forces["column"]
    if not demands.stable:
        yield CheckTable("Sway stability, gravity", "EN 1993-1-1 5.2.1", ["whole frame"], 1.0, 0.0, graded=False)
    if layout.braced:
        each = en1998.brace_overstrength(**members_of(frame, "brace").symbols, **demands.forces["brace"])
        limit = _spread(Omega_min=each.value.min())
        yield CheckTable(UNIFORM_OVERSTRENGTH, _spread.clause, layout.members("brace"), each, limit, graded=False)
        return
    columns, lines = members_of(frame, "column"), layout.lines
    if layout.storeys > 1:
        beams = members_of(frame, "beam").plastic_moment.reshape(layout.storeys, -1)[:-1]
        reduced = columns.reduced_moment(seismic_axial(columns, forces).value).value
        joints = [Joint(storey, line) for storey in range(layout.storeys - 1) for line in range(lines)]
        demand = en1998.strong_column(Sum_M_Rb=to_lines(beams, beams).ravel())
        resistance = _column_sum(M_N_below=reduced[:-lines], M_N_above=reduced[lines:])
        yield CheckTable(STRONG_COLUMN, _column_sum.clause, joints, demand, resistance, "kNm")
    if frame.dog_bones:
        reduced = columns.reduced_moment(forces["N_G"] + forces["N_E"]).value[:lines]
        resistance = _cut_moment(k_cut=np.array(frame.dog_bones), M_N_Rd=reduced)
        bases = layout.members("column")[:lines]
        yield CheckTable(
            "Dog-bone bending, seismic", "EN 1998-1 6.6.2", bases, forces["M_foot"][:lines], resistance, "kNm"
        )
