"""Whether members can be connected at all. These quick estimates steer the design, before any joint is sized."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...codes import en1993_1_8, joint_guides
from ...elements.members import Members, members_of
from ...model.check_ids import Rule
from ...model.checks import CONNECTIONS, CheckTable
from ...model.frame import Frame
from ...sections.shapes import DEEPEST_HAUNCH
from ...sections.steels import MPA
from ..actions.behaviour import delivered_factor
from .panels import hinged_beams
from .tables import DIMENSIONS, Forces, Tables

_CLAUSE = "EN 1993-1-8 3.5, 6.2.4"
_TWO_BOLTS = 0.085  # m of flat web, for two M12
_LARGEST_BOLT = 0.036  # m
_LEAST_BOLT = 0.001  # keeps the resistance of a narrow flange above zero
_CLEARANCES = 0.015  # m across a flange, with the rounding of the gauge


def _bolt_strength(members: Members) -> dict[str, float]:
    grade = members.layout.settings.bolt_grade
    return {"f_ub": MPA * en1993_1_8.BOLT_GRADES[grade][1], "gamma_M2": en1993_1_8.GAMMA_M2}


def joint_demands(frame: Frame) -> Forces:
    """For each column: the flange force of the end plates at its head, or the width of the beams welded there.

    A beam that no bolts can connect is welded, so the force is no more than the largest bolts resist.
    """
    layout, graph, beams = frame.layout, frame.layout.graph, members_of(frame, "beam")
    if not (layout.designs_connections and graph.has_moment_joints):
        return {}
    plain = np.array([[joint.takes_moment and joint.is_plain for joint in beam.joints] for beam in graph.beams]).T
    designed = plain & ~graph.braced_beams & ~beams.hollow & ~graph.weak[graph.beam_columns]
    if layout.settings.moment_joint == "welded":
        return {"b_joint": np.maximum(*graph.either_side(*designed * beams.b))}
    lever_arms = beams.h * (1 + DEEPEST_HAUNCH * beams.haunched) - beams.tf
    forces = designed * hinged_beams(frame, delivered_factor(layout, "beam"))[1] / lever_arms
    most = 2 * joint_guides.ROWS_AT_A_FLANGE * joint_guides.rough_bolt(**_bolt_strength(beams), d_b=_LARGEST_BOLT).value
    return {"F_joint": np.minimum(np.maximum(*graph.either_side(*forces)), 0.8 * most)}


def connectable_beams(table: Tables, beams: Members) -> Iterator[CheckTable]:
    if beams.layout.designs_connections and not beams.hollow.all():
        flat = np.maximum(beams.h - 2 * (beams.tf + beams.r), _LEAST_BOLT)
        more = {"group": CONNECTIONS, "needs": DIMENSIONS}
        yield table(Rule.BEAM_ROOM_FOR_BOLTS.id, _CLAUSE, _TWO_BOLTS + 0 * flat, flat, "m", ~beams.hollow, **more)


def connectable_columns(table: Tables, columns: Members, forces: Forces) -> Iterator[CheckTable]:
    more = {"group": CONNECTIONS, "needs": DIMENSIONS}
    if "b_joint" in forces and (rows := (forces["b_joint"] > 0) & ~columns.hollow).any():
        yield table(Rule.COLUMN_WIDTH_FOR_WELDS.id, "EN 1993-1-8 4.10", forces["b_joint"], columns.b, "m", rows, **more)
    if "F_joint" in forces and (rows := (forces["F_joint"] > 0) & ~columns.hollow).any():
        room = (columns.b - columns.tw - 1.2 * columns.r - _CLEARANCES) / joint_guides.BOLT_ROOM
        bolt = joint_guides.rough_bolt(**_bolt_strength(columns), d_b=np.clip(room, _LEAST_BOLT, _LARGEST_BOLT))
        resistance = joint_guides.rough_tension_zone(**columns.symbols, F_t_Rd=bolt)
        yield table(Rule.COLUMN_FLANGE_FOR_BOLTS.id, _CLAUSE, forces["F_joint"], resistance, "kN", rows, **more)
