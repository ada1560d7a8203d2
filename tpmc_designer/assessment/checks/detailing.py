"""What the detailer needs: restraints, web panels, connections and foundations."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...codes import en1993_1_1, en1998_1
from ...codes.clauses import cite
from ...elements.brace import mechanism_law
from ...elements.restrained import cyclic_hardening, greatest_hardening
from ...model.checks import SEISMIC, Joint
from ...model.formula import Array
from ...model.frame import Member
from ...model.layout import Layout
from ...text import msg
from ..actions.behaviour import is_dissipative, material_overstrength
from ..actions.combinations import States
from ..actions.foundations import Foundation, foundations, foundations_note
from ..actions.internal_forces import beam_shear, beam_thrust
from ..evaluation import Evaluation
from .added import BracedJoint, PlatedJoint, braced_joints, plated_joints
from .column_restraints import ColumnRestraint, column_restraints
from .deciding import group_decides
from .flange_restraints import BottomFlange, bottom_flanges
from .known import as_far_as_known
from .links import LinkDetail, link_details
from .panels import hinged_beams, panel_joints, webs_of
from .restrained import RestrainedBrace, restrained_braces
from .strut_restraints import StrutRestraint, strut_restraints


@dataclass(frozen=True)
class Restraint:
    """EN 1993-1-1 6.3.5.3 with uniform moment: the greatest distance from a hinge to the next lateral restraint."""

    beam: Member
    spacing: float  # m

    @property
    def stated(self) -> float:
        """The spacing, rounded down to a centimetre."""
        return float(np.floor(100 * self.spacing)) / 100


@dataclass(frozen=True)
class Panel:
    joint: Joint
    shear: float  # kN
    resistance: float  # 0.9 Av fd / sqrt 3
    doubler: float  # thickness of the plate, m: that of the web, or 0 for none
    stiffened: bool = False  # it also needs stiffeners in line with the beams' flanges


@dataclass(frozen=True)
class Connection:
    """At the column's centre line."""

    member: Member
    moment: float  # kNm
    shear: float  # kN
    axial: float  # kN


@dataclass(frozen=True)
class Detailing:
    restraints: tuple[Restraint, ...]
    panels: tuple[Panel, ...]
    connections: tuple[Connection, ...]
    foundations: tuple[Foundation, ...]
    column_restraints: tuple[ColumnRestraint, ...] = ()
    notes: dict[str, str] = field(default_factory=dict)  # for panels, connections and foundations: how they were found
    bottom_flanges: tuple[BottomFlange, ...] = ()
    struts: tuple[StrutRestraint, ...] = ()
    braced_joints: tuple[BracedJoint, ...] = ()  # those that new braces meet
    plated_joints: tuple[PlatedJoint, ...] = ()
    restrained_braces: tuple[RestrainedBrace, ...] = ()
    links: tuple[LinkDetail, ...] = ()


def _beam_restraints(evaluation: Evaluation) -> tuple[Restraint, ...]:
    """For the open shapes that can hinge."""
    beams = evaluation.structure.beams
    spacing = en1993_1_1.stable_length(np.sqrt(beams.iz / beams.area), beams.highest_fy, 1.0)
    hinging = (beams.moment_joints | evaluation.layout.graph.apex_beams) & ~beams.hollow
    hinging &= np.array(["iz" not in section.unknown for section in beams.sections])
    return tuple(Restraint(beams.places[k], float(spacing[k])) for k in np.flatnonzero(hinging).tolist())


def _struts(evaluation: Evaluation) -> tuple[StrutRestraint, ...]:
    """An existing frame's struts need restraint for the pushover's forces, and not for those of capacity design."""
    forces = evaluation.demands.forces["beam"]
    if evaluation.layout.purpose == "existing":
        forces = forces | {"N_Ed": evaluation.at_target.beam_thrust.max(axis=0, initial=0.0)}
        forces.pop("P_V", None)
    return strut_restraints(evaluation.frame, forces)


def _panels(evaluation: Evaluation) -> tuple[Panel, ...]:
    """Under the largest shear of the checks that decide."""
    layout, frame = evaluation.layout, evaluation.frame
    if not layout.graph.has_moment_joints:
        return ()
    linear = (shear for situation, shear in evaluation.demands.panels.items() if group_decides(layout, situation.group))
    shear = np.max([each.value for each in (*linear, evaluation.at_target.panel_shear)], axis=0)
    webs = webs_of(frame)
    bare, plated = webs.bare.value, webs.plated.value
    bare = np.where(webs.entered > 0, plated, bare)
    doubler = (shear > bare) * webs.plate_thickness * (webs.entered == 0)
    stiffened = (shear > plated) & (webs.plate_thickness > 0)
    panels = map(Panel, panel_joints(layout), shear.tolist(), bare.tolist(), doubler.tolist(), stiffened.tolist())
    known = as_far_as_known(evaluation.at_target.panel_table, frame).rows
    return tuple(panel for panel, row in zip(panels, known, strict=True) if row.made)


def _end_actions(evaluation: Evaluation, stresses: Array, loads: Array) -> Array:
    """`[moment, shear or axial, beam]`: the largest at either end, over some states."""
    structure, t = evaluation.structure, evaluation.structure.topology
    moments = [stresses[:, t.beam_left], stresses[:, t.beam_right]]
    shears = [beam_shear(structure, stresses, loads, end, bool(end)) for end in (0, 1)]
    thrusts = np.moveaxis(beam_thrust(evaluation.layout, stresses), -1, 0)
    return np.abs(np.array([moments, shears, thrusts])).max(axis=(1, 2))


def _connections(evaluation: Evaluation) -> tuple[Connection, ...]:
    """None is less than a load combination gives, nor than the forces for which its member is checked.

    Where the pushover decides for an existing frame, none is less than its forces up to the target either.
    """
    layout, structure, settings = evaluation.layout, evaluation.structure, evaluation.layout.settings
    t, states, forces = structure.topology, evaluation.states, evaluation.demands.forces
    unpropped = [states.unpropped] if states.unpropped and group_decides(layout, SEISMIC) else []
    linear = States.joined([states.combinations, *unpropped])
    ends, met = [_end_actions(evaluation, linear.stresses, linear.loads.beams)], linear.stresses
    if layout.purpose != "new":
        ends.append(_end_actions(evaluation, evaluation.at_target.brittle, layout.loads.seismic.beams))
        met = np.vstack([met, evaluation.at_target.brittle])
    pulls = np.max(
        [*np.abs(met[:, [t.rising, t.falling]]).max(axis=0), forces["brace"]["N_t"], forces["brace"]["N_c"]], axis=0
    )
    if layout.purpose != "new" and layout.braced:
        pulls = np.maximum(pulls, evaluation.at_target.forces_for_the_index)
    moment = (forces["beam"]["M_G"] + forces["beam"]["M_E"]) * structure.beams.moment_joints
    ends.append(np.array([moment, forces["beam"]["V_Ed"] * structure.beams.moment_joints, forces["beam"]["N_Ed"]]))
    if is_dissipative(layout):
        on_beams, on_braces = (
            float(
                en1998_1.connection_action(
                    gamma_ov=material_overstrength(layout, kind), R_fy=settings.confidence_factor
                )
            )
            for kind in ("beam", "brace")
        )
        shear, moments = hinged_beams(evaluation.frame, on_beams)
        unbalanced = np.abs(forces["beam"].get("P_V", 0.0)) / settings.confidence_factor
        shear = shear + on_braces * unbalanced / 2
        factor = max(on_beams, on_braces * greatest_hardening(layout))
        paths = (case.whole.stresses_until(layout.design_sway) for case in evaluation.verdict.cases)
        raised = (path[0] + factor * (path - path[0]) for path in paths)
        pushed = np.max([_end_actions(evaluation, path, layout.loads.seismic.beams) for path in raised], axis=0)
        ends.append(np.array([moments.max(axis=0), np.maximum(shear, pushed[1] * layout.graph.apex_beams), pushed[2]]))
        if layout.braced:
            pulls = np.maximum(
                pulls, on_braces * cyclic_hardening(layout)[1] * mechanism_law(structure.braces).yield_force
            )
    actions = np.max(ends, axis=0).round(9)
    beams = map(Connection, layout.members("beam"), *actions.tolist())
    braces = (
        Connection(brace, 0.0, 0.0, float(pull)) for brace, pull in zip(layout.members("brace"), pulls, strict=True)
    )
    return (*beams, *braces)


def _source_of_actions(layout: Layout) -> str:
    joints = msg("The largest forces in the load combinations, since the structure is of low ductility")
    if is_dissipative(layout):
        clause = cite(layout.settings.code, "EN 1998-1 6.5.5")
        joints = msg("{code}: what the yielding members deliver with overstrength", code=clause)
    if layout.purpose != "new":
        joints = msg("{joints}, and no less than the pushovers give up to the target", joints=joints)
    return joints


def connections_note(*layouts: Layout) -> str:
    """Of a frame, or of the two views of a building together."""
    joints, *others = dict.fromkeys(map(_source_of_actions, layouts))
    if others:
        joints = msg("Along x: {first}. Along y: {second}", first=joints, second=others[0])
    unchecked = msg("The connections themselves are not checked.")
    if any(np.isfinite(layout.graph.ends["beam"].moment).any() for layout in layouts):
        unchecked = msg("An entered Moment is checked in bending; in all else the connections are not checked.")
    if any(np.isfinite(layout.graph.brace_forces).any() for layout in layouts):
        unchecked = msg("An entered Moment or Force is checked; in all else the connections are not checked.")
    if layouts[0].designs_connections:
        unchecked = msg("The designed joints are checked at the column's face, for the forces in their own table.")
    return msg("{joints}. They act at the column's centre line. {unchecked}", joints=joints, unchecked=unchecked)


def _notes(evaluation: Evaluation) -> dict[str, str]:
    layout = evaluation.layout
    code = layout.settings.code
    panels = msg("EN 1993-1-8 5.3: the largest shear under gravity and wind, and in the pushovers up to the target.")
    if is_dissipative(layout) and group_decides(layout, SEISMIC):
        panels = msg(
            "{code}: under the beams' plastic moments, with no relief from the column's own shear, unless a load "
            "combination or a pushover gives more.",
            code=cite(code, "EN 1998-1 6.6.3(6)"),
        )
    return {
        "panels": msg(
            "{panels} A doubler plate is of the column's steel, and counts for one web thickness at most (EN "
            "1993-1-8 6.2.6.1). Stiffeners lie in line with both flanges of the beams, and are as strong as the "
            "column's flanges in bending.",
            panels=panels,
        ),
        "connections": connections_note(layout),
        "foundations": foundations_note(evaluation),
    }


def detailing(evaluation: Evaluation, of_building: tuple[ColumnRestraint, ...] | None = None) -> Detailing:
    """A building has foundations of its own, and gives each view the restraints of its columns."""
    return Detailing(
        _beam_restraints(evaluation),
        _panels(evaluation),
        _connections(evaluation),
        foundations(evaluation) if of_building is None else (),
        column_restraints(evaluation) if of_building is None else of_building,
        _notes(evaluation),
        bottom_flanges(evaluation),
        _struts(evaluation),
        braced_joints(evaluation),
        plated_joints(evaluation),
        restrained_braces(evaluation),
        link_details(evaluation.frame, evaluation.demands.links),
    )
