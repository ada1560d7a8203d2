"""What the detailer needs: restraints, web panels, connections and foundations."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..codes import en1993, en1998
from ..codes.clauses import cite
from ..model.checks import Joint
from ..model.formula import Array
from ..model.frame import Member
from .behaviour import is_dissipative, material_overstrength
from .column_restraints import ColumnRestraint, column_restraints
from .deciding import as_far_as_known
from .evaluation import Evaluation
from .foundations import Foundation, foundations, foundations_note
from .internal_forces import beam_shear, beam_thrust
from .panels import at_joints, either_side, lever_arms, panel_joints, panel_resistance, panel_shear
from .states import LoadStates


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
    doubler: float  # total plate thickness needed, m; 0 for none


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


def _beam_restraints(evaluation: Evaluation) -> tuple[Restraint, ...]:
    """For the open shapes that can hinge."""
    beams = evaluation.structure.beams
    spacing = en1993.stable_length(np.sqrt(beams.iz / beams.area), beams.fy, 1.0)
    hinging = (beams.moment_joints | evaluation.layout.apex_beams.ravel()) & ~beams.hollow
    hinging &= np.array(["iz" not in section.unknown for section in beams.sections])
    return tuple(Restraint(beams.places[k], float(spacing[k])) for k in np.flatnonzero(hinging).tolist())


def _hinged_beams(evaluation: Evaluation, factor: float) -> tuple[Array, Array]:
    """The shear, and the moments at the column centres (`[left or right, beam]`), with `factor` on both end hinges."""
    beams, offsets, load = (
        evaluation.structure.beams,
        evaluation.structure.beam_model.offsets,
        evaluation.layout.seismic_load.ravel(),
    )
    moment, between = factor * beams.end_moment, beams.length - offsets.sum(axis=0)
    at_hinge = 2 * moment / between + load * between / 2
    return at_hinge + load * offsets.max(axis=0), moment + at_hinge * offsets + load * offsets**2 / 2


def _analysed(states: LoadStates) -> Array:
    return np.array([state.stresses for state in states.combinations.values()])


def _panels(states: LoadStates) -> tuple[Panel, ...]:
    evaluation = states.evaluation
    layout, structure, columns = evaluation.layout, evaluation.structure, evaluation.structure.columns
    if not layout.moment_bays.any():
        return ()
    if is_dissipative(layout):
        flanges = _hinged_beams(evaluation, layout.settings.confidence_factor)[1] / lever_arms(structure)
        shear = np.add(*either_side(layout, *flanges))
    else:
        shear = panel_shear(structure, _analysed(states)).value
    shear, resistance = np.maximum(shear, evaluation.at_target.panel_shear.value), panel_resistance(structure).value
    width = np.where(columns.weak | columns.hollow, columns.depth, columns.h - 2 * columns.tf)
    doubler = np.maximum(shear - resistance, 0) / at_joints(layout, 0.9 * columns.fd / np.sqrt(3) * width)
    panels = map(Panel, panel_joints(layout), shear.tolist(), resistance.tolist(), doubler.tolist())
    known = as_far_as_known(evaluation.at_target.panel_table, evaluation.frame).rows
    return tuple(panel for panel, row in zip(panels, known, strict=True) if row.made)


def _end_actions(evaluation: Evaluation, stresses: Array, loads: Array) -> Array:
    """`[moment, shear or axial, beam]`: the largest at either end, over some states with the same beam loads."""
    structure, t = evaluation.structure, evaluation.structure.topology
    moments = [stresses[:, t.beam_left], stresses[:, t.beam_right]]
    shears = [beam_shear(structure, stresses, loads, end, bool(end)) for end in (0, 1)]
    thrusts = np.moveaxis(beam_thrust(evaluation.layout, stresses), -1, 0)
    return np.abs(np.array([moments, shears, thrusts])).max(axis=(1, 2))


def _connections(states: LoadStates) -> tuple[Connection, ...]:
    """None is less than a load combination gives, nor than the axial force for which its beam is checked."""
    evaluation = states.evaluation
    layout, structure, settings = evaluation.layout, evaluation.structure, evaluation.layout.settings
    t = structure.topology
    ends = [_end_actions(evaluation, state.stresses[None], state.loads.beams) for state in states.combinations.values()]
    pulls = np.abs(_analysed(states)[:, [t.rising, t.falling]]).max(axis=(0, 1))
    if is_dissipative(layout):
        on_beams, on_braces = (
            float(
                en1998.connection_action(gamma_ov=material_overstrength(layout, kind), R_fy=settings.confidence_factor)
            )
            for kind in ("beam", "brace")
        )
        shear, moments = _hinged_beams(evaluation, on_beams)
        paths = np.vstack([case.whole.stresses_until(layout.design_sway) for case in evaluation.verdict.cases])
        pushed = _end_actions(evaluation, paths[0] + max(on_beams, on_braces) * (paths - paths[0]), layout.seismic_load)
        ends.append(
            np.array([moments.max(axis=0), np.maximum(shear, pushed[1] * layout.apex_beams.ravel()), pushed[2]])
        )
        pulls = np.maximum(pulls, on_braces * structure.braces.squash_load)
    actions = np.max(ends, axis=0).round(9)
    actions[2] = np.maximum(actions[2], evaluation.demands.forces["beam"]["N_Ed"])
    beams = map(Connection, layout.members("beam"), *actions.tolist())
    braces = (
        Connection(brace, 0.0, 0.0, float(pull)) for brace, pull in zip(layout.members("brace"), pulls, strict=True)
    )
    return (*beams, *braces)


def _notes(evaluation: Evaluation) -> dict[str, str]:
    code = evaluation.layout.settings.code
    if is_dissipative(evaluation.layout):
        panels = (
            f"{cite(code, 'EN 1998-1 6.6.3(6)')}: under the beams' plastic moments, with no relief "
            "from the column's own shear."
        )
        joints = f"{cite(code, 'EN 1998-1 6.5.5')}: what the yielding members deliver with overstrength"
    else:
        panels = "EN 1993-1-8 5.3: the largest shear in the load combinations, and in the pushovers up to the target."
        joints = "The largest forces in the load combinations, since the frame is of low ductility"
    return {
        "panels": f"{panels} The thickness is of all plates together.",
        "connections": f"{joints}. They act at the column's centre line. The connections themselves are not checked.",
        "foundations": foundations_note(evaluation),
    }


def detailing(states: LoadStates) -> Detailing:
    evaluation = states.evaluation
    return Detailing(
        _beam_restraints(evaluation), _panels(states), _connections(states), foundations(states),
        column_restraints(evaluation), _notes(evaluation),
    )  # fmt: skip
