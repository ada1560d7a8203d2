"""Checks that concern the whole frame, a storey, a joint or several members together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...codes import en1993_1_1, en1998_1, ntc2018
from ...elements.beam import beam_model
from ...elements.members import members_of
from ...elements.topology import topology_of
from ...model.check_ids import Case, Rule
from ...model.checks import GRAVITY_AND_WIND, SEISMIC, WHOLE_FRAME, CheckTable, Joint, StoreyPlace, Subject
from ...model.formula import Array, Calculation, Formula, choose
from ...model.frame import Frame, Layout
from ...text import msg
from ...tpmc.inequalities import TPMC
from ..actions.behaviour import by_devices_alone, by_layout, code_of, highest_behaviour_factor, is_dissipative
from ..actions.earthquake import HIGHEST_INDEX, DesignEarthquake
from .columns import seismic_axial
from .demands import Demands
from .links import link_checks
from .panels import panel_joints, panel_resistance
from .tables import EARTHQUAKE, MODULUS, Tables, situations
from .yielding import joint_moments

_FIRST_ORDER_INDEX = 0.2  # above it the code wants a second-order analysis, and allows no cantilever
_FIRST_ORDER_CRITICALITY = 0.1  # 1 / alpha_cr of EN 1993-1-1 5.2.1(3)

_cut_moment = Formula(
    "M_Rd", "k_cut * M_N_Rd", "kNm", msg("{paper}, step j", paper=TPMC), msg("Resistance of the dog-bone")
)


@by_layout
def _places(layout: Layout) -> tuple[list[StoreyPlace], list[Joint]]:
    """Each storey, and the joint at each column's head."""
    return list(map(StoreyPlace, range(layout.storeys))), [Joint(m.storey, m.place) for m in layout.members("column")]


def _by_storey(layout: Layout) -> Tables:
    return Tables(layout.settings.code, _places(layout)[0])


def setting_checks(layout: Layout, earthquake: DesignEarthquake) -> Iterator[CheckTable]:
    """An entered behaviour factor or drift limit must lie within the code."""
    settings, table = layout.settings, Tables(layout.settings.code, WHOLE_FRAME)
    if (q := settings.behaviour_factor) is not None and not (by_devices_alone(layout) and is_dissipative(layout)):
        clause = code_of(layout).behaviour_factor_clause(is_dissipative(layout))
        yield table(Rule.BEHAVIOUR_FACTOR.id, clause, q, earthquake.highest_behaviour_factor, graded=False)
        if layout.storeys > 1 and highest_behaviour_factor(layout, False) < q <= highest_behaviour_factor(layout):
            table_below = Tables(settings.code, _by_storey(layout).subjects[:-1])
            yield table_below(Rule.REGULARITY.id, "EN 1998-1 4.2.3.3", earthquake.regularity.excess, graded=False)
    if settings.drift_limit > en1998_1.HIGHEST_DRIFT_LIMIT:
        yield table(
            Rule.DRIFT_LIMIT.id, "EN 1998-1 4.4.3.2", settings.drift_limit, en1998_1.HIGHEST_DRIFT_LIMIT, graded=False
        )


def second_order_check(layout: Layout, earthquake: DesignEarthquake) -> CheckTable:
    cantilever = layout.system == "cantilever" and is_dissipative(layout) and code_of(layout).limits_cantilevers
    most = HIGHEST_INDEX if layout.settings.second_order and not cantilever else _FIRST_ORDER_INDEX
    clause = earthquake.index.formula.clause + ", 6.9" * cantilever
    return _by_storey(layout)(Rule.SECOND_ORDER_INDEX.id, clause, earthquake.index, most)


def storey_checks(layout: Layout, earthquake: DesignEarthquake) -> Iterator[CheckTable]:
    yield second_order_check(layout, earthquake)
    yield drift_check(_by_storey(layout), layout, earthquake.index.inputs["d_r"], earthquake)
    yield from setting_checks(layout, earthquake)


def drift_check(table: Tables, layout: Layout, design_drift: Calculation, earthquake: DesignEarthquake) -> CheckTable:
    settings = layout.settings
    limit: object = settings.drift_limit
    if earthquake.service_state is None:
        nu = en1998_1.DRIFT_REDUCTION[settings.importance_class]
        drift = en1998_1.reduced_drift(nu=nu, d_r=design_drift, h=layout.heights)
    elif earthquake.service_state == "O":
        drift = ntc2018.service_drift(d_SLD=earthquake.service_drift, h=layout.heights)
    else:
        drift = ntc2018.operation_drift(d_SLO=earthquake.service_drift, h=layout.heights)
        limit = ntc2018.operation_drift_limit(r_SLD=settings.drift_limit)
    return table(Rule.DRIFT.id, drift.formula.clause, drift, limit)


def _sway_checks(layout: Layout, demands: Demands) -> Iterator[CheckTable]:
    """Under gravity and under wind. NTC also limits the top sway, unless the engineer enters a limit."""
    settings, whole, clause = layout.settings, Tables(layout.settings.code, WHOLE_FRAME), en1993_1_1.sway_limit.clause
    most = 1 / (layout.gamma_m1 * settings.confidence_factor) if settings.second_order else _FIRST_ORDER_CRITICALITY
    yield whole(
        Rule.SWAY_STABILITY.under(Case.GRAVITY), "EN 1993-1-1 5.2.1", demands.criticality, most, group=GRAVITY_AND_WIND
    )
    if demands.wind_sways is None:
        return
    drift = np.abs(demands.wind_sways @ topology_of(layout).drift.T).max(axis=0)
    limit = en1993_1_1.sway_limit(h=layout.heights, k=settings.wind_sway_limit)
    yield _by_storey(layout)(Rule.STOREY_SWAY.under(Case.WIND), clause, drift, limit, "m", group=GRAVITY_AND_WIND)
    if (ratio := code_of(layout).top_sway_limit) and layout.storeys > 1 and settings.is_default("wind_sway_limit"):
        top, limit = (
            np.abs(demands.wind_sways[:, -1]).max(),
            en1993_1_1.sway_limit(h=layout.height, k=ratio),
        )
        yield whole(Rule.TOP_SWAY.under(Case.WIND), clause, top, limit, "m", group=GRAVITY_AND_WIND)


def _bracing_checks(frame: Frame, demands: Demands, panel_places: Sequence[Subject]) -> Iterator[CheckTable]:
    layout, braces = frame.layout, members_of(frame, "brace")
    each = en1998_1.brace_overstrength(**braces.symbols, N_Ed=demands.forces["brace"]["N_Ed"])
    table, limit = (
        Tables(layout.settings.code, layout.members("brace")),
        en1998_1.overstrength_limit(Omega_min=each.value.min()),
    )
    yield table(Rule.BRACE_OVERSTRENGTH_UNIFORMITY.id, en1998_1.overstrength_limit.clause, each, limit, graded=False)
    if not (layout.graph.diagonals | layout.graph.restrained).all():
        panels, number = np.unique(layout.graph.brace_panels, return_inverse=True)
        areas = (layout.graph.diagonals | layout.graph.restrained) * braces.area * topology_of(layout).brace_cosine
        right, left = (np.bincount(number, each_way) + 1e-15 for each_way in areas)
        imbalance, clause = en1998_1.brace_imbalance(A_right=right, A_left=left), en1998_1.brace_imbalance.clause
        table = Tables(layout.settings.code, [panel_places[panel] for panel in panels.tolist()])
        yield table(Rule.BRACE_BALANCE.id, clause, imbalance, en1998_1.MOST_IMBALANCE, graded=False)


def strong_column_joints(layout: Layout) -> Array:
    """By column. Columns may hinge under the roof; NTC allows that in a single storey only with a low q."""
    at_roof = layout.storeys == 1 and layout.behaviour_factor > code_of(layout).single_storey_hinge_q
    return layout.graph.moment_heads & ((layout.graph.storey["column"] < layout.storeys - 1) | at_roof)


def _strong_columns(frame: Frame, demands: Demands) -> Iterator[CheckTable]:
    layout, graph, joints = frame.layout, frame.layout.graph, strong_column_joints(frame.layout)
    if not joints.any():
        return
    reduced = members_of(frame, "column").moment_resistance(seismic_axial(demands.forces["column"]).value)
    given = {"M_N_below": reduced, "M_N_above": graph.of_above(reduced)}
    resistance, opposed = en1998_1.column_moment_sum(**given), layout.flat("column", demands.opposed)
    if (alone := code_of(layout).opposed_column_resistance) and opposed.any():
        resistance = choose(opposed > 0, alone(**given, M_opposed=opposed), resistance)
    demand = en1998_1.strong_column(Sum_M_Rb=joint_moments(beam_model(frame)))
    table = Tables(layout.settings.code, _places(layout)[1])
    yield table(
        Rule.STRONG_COLUMN.id, en1998_1.column_moment_sum.clause, demand, resistance, "kNm", joints, needs=MODULUS
    )


def _dog_bone_checks(frame: Frame, demands: Demands) -> Iterator[CheckTable]:
    layout, columns, forces = frame.layout, members_of(frame, "column"), demands.forces["column"]
    table, bases = Tables(layout.settings.code, layout.members("column")[layout.graph.bases]), layout.graph.bases
    cases = [
        (case, group, cited + "EN 1993-1-1 6.2.9", forces[f"N_{suffix}"], forces[f"M_foot_{suffix}"])
        for suffix, case, group, cited in situations(forces, "M")
    ]
    cases.append((Case.SEISMIC, SEISMIC, "EN 1998-1 6.6.2", forces["N_G"] + forces["N_E"], forces["M_foot"]))
    for case, group, clause, axial, moment in cases:
        resistance = _cut_moment(k_cut=np.array(frame.dog_bones), M_N_Rd=columns.moment_resistance(axial)[bases])
        yield table(
            Rule.DOG_BONE_BENDING.under(case), clause, moment[bases], resistance, "kNm", group=group, needs=MODULUS
        )


def _panel_checks(frame: Frame, demands: Demands) -> Iterator[CheckTable]:
    layout = frame.layout
    table = Tables(layout.settings.code, panel_joints(layout))
    for situation, shear in demands.panels.items():
        cited = "EN 1998-1 6.6.3(6); " if situation is EARTHQUAKE and is_dissipative(layout) else situation.clause
        check, clause = Rule.WEB_PANEL_SHEAR.under(situation.case), cited + "EN 1993-1-8 6.2.6.1"
        yield table(
            check, clause, shear, panel_resistance(frame), "kN", group=situation.group, needs=("dimensions", "wpl")
        )


def hierarchy_checks(frame: Frame, demands: Demands, panel_places: Sequence[Subject] = ()) -> Iterator[CheckTable]:
    """The checks that need the members' forces, and more than one member's section.

    `panel_places` name the `brace_panels`, where those are not simply the storeys.
    """
    layout = frame.layout
    yield from _sway_checks(layout, demands)
    if layout.graph.links:
        yield from link_checks(layout, demands.links)
    if is_dissipative(layout):
        if not layout.graph.linked.all():
            yield from _bracing_checks(frame, demands, panel_places or _places(layout)[0])
        yield from _strong_columns(frame, demands)
    yield from _panel_checks(frame, demands)
    if frame.dog_bones:
        yield from _dog_bone_checks(frame, demands)
