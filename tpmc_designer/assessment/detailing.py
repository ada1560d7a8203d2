"""What the detailer needs. These are reported, and fail nothing: restraints, web panels, connections, foundations."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..analysis.brace_law import brace_law
from ..codes import en1993, en1998
from ..model.checks import Joint
from ..model.formula import Array
from ..model.frame import Member, to_lines
from ..tpmc.dissipation import dissipation_of, mechanism_axial
from .checks.member_checks import seismic_shear
from .evaluation import DIRECTIONS, Evaluation


@dataclass(frozen=True)
class Restraint:
    """EN 1993-1-1 6.3.5.3 with uniform moment: the greatest distance from a hinge to the next lateral restraint."""

    beam: Member
    spacing: float  # m


@dataclass(frozen=True)
class Panel:
    """EN 1998-1 6.6.3(6): the column web under the beams' plastic moments, with no relief from the column's shear."""

    joint: Joint
    shear: float  # kN
    resistance: float  # 0.9 Av fd / sqrt 3
    doubler: float  # total plate thickness needed, m; 0 for none


@dataclass(frozen=True)
class Connection:
    """EN 1998-1 6.5.5: 1.1 gamma_ov times what the member that yields can deliver."""

    member: Member
    moment: float  # kNm
    shear: float  # kN
    axial: float  # kN


@dataclass(frozen=True)
class Foundation:
    """Envelopes of the capacity-design combination and the global mechanism with overstrength (EN 1998-1 4.4.2.6)."""

    line: int  # from 0
    gravity: float  # compression in the gravity combination, kN
    compression: float
    uplift: float  # 0 if the column stays in compression
    shear: float
    moment: float


@dataclass(frozen=True)
class Detailing:
    restraints: tuple[Restraint, ...]
    panels: tuple[Panel, ...]
    connections: tuple[Connection, ...]
    foundations: tuple[Foundation, ...]


def _raised(evaluation: Evaluation, resistance: Array) -> Array:
    """With overstrength, and without the confidence factor, which would lower an action."""
    settings = evaluation.layout.settings
    return en1998.connection_action(gamma_ov=settings.overstrength, R_fy=resistance * settings.confidence_factor).value


def _panels(evaluation: Evaluation) -> tuple[Panel, ...]:
    layout, beams, columns = evaluation.layout, evaluation.structure.beams, evaluation.structure.columns
    flange_force = (layout.settings.confidence_factor * beams.plastic_moment / (beams.h - beams.tf)).reshape(
        layout.storeys, -1
    )
    shear, resistance = to_lines(flange_force, flange_force).ravel(), 0.9 * columns.shear_resistance.value
    doubler = np.maximum(shear - resistance, 0) / (0.9 * columns.fd / np.sqrt(3) * (columns.h - 2 * columns.tf))
    joints = [Joint(member.storey, member.place) for member in layout.members("column")]
    return tuple(map(Panel, joints, shear.tolist(), resistance.tolist(), doubler.tolist()))


def _connections(evaluation: Evaluation) -> tuple[Connection, ...]:
    layout, structure, forces = evaluation.layout, evaluation.structure, evaluation.demands.forces["beam"]
    moment = _raised(evaluation, structure.beams.plastic_moment) * (not layout.braced)
    shear = np.maximum(forces["V_G"] + 2 * moment / structure.beams.length, forces["V_U"])
    beams = map(Connection, layout.members("beam"), moment.tolist(), shear.tolist(), forces["N_Ed"].tolist())
    pulls = _raised(evaluation, structure.braces.squash_load).tolist()
    return (
        *beams,
        *(Connection(brace, 0.0, 0.0, pull) for brace, pull in zip(layout.members("brace"), pulls, strict=True)),
    )


def _foundations(evaluation: Evaluation) -> tuple[Foundation, ...]:
    layout, frame, structure = evaluation.layout, evaluation.frame, evaluation.structure
    lines, t = layout.lines, structure.topology
    forces = {name: values[:lines] for name, values in evaluation.demands.forces["column"].items()}
    shear, moment = seismic_shear(forces).value, np.zeros(lines)
    if layout.braced:
        law, ground = brace_law(structure.braces), slice(int(layout.braced_bays[0].sum()))

        def at_feet(force: Array) -> Array:
            bays = np.zeros(layout.bays)
            bays[layout.braced_bays[0]] = force[ground]
            return to_lines(bays, bays)

        mechanism = np.abs(mechanism_axial(layout, law)).max(axis=0)[:lines] + at_feet(law.yield_force * t.brace_sine)
        shear = shear + _raised(evaluation, at_feet(law.yield_force * t.brace_cosine))
    else:
        mechanism = np.abs(dissipation_of(frame).sway_axial[0, 0])
        bases = structure.columns.plastic_moment[:lines] * (frame.dog_bones or 1.0)
        moment = _raised(evaluation, bases)
        collapse = (
            max(evaluation.collapse(direction).alpha0 for direction in DIRECTIONS) * evaluation.action.forces.sum()
        )
        shear = np.maximum(shear, _raised(evaluation, collapse * bases / bases.sum()))
    swing = np.maximum(forces["k_cd"] * forces["N_E"], _raised(evaluation, mechanism))
    columns = (forces["N_U"], forces["N_G"] + swing, np.maximum(swing - forces["N_G"], 0), shear, moment)
    return tuple(map(Foundation, range(lines), *(values.tolist() for values in columns)))


def detailing(evaluation: Evaluation) -> Detailing:
    layout, beams = evaluation.layout, evaluation.structure.beams
    restraints: tuple[Restraint, ...] = ()
    if not layout.braced:
        spacing = en1993.stable_length(np.sqrt(beams.iz / beams.area), beams.fy, 1.0)
        restraints = tuple(map(Restraint, layout.members("beam"), spacing.tolist()))
    panels = () if layout.braced else _panels(evaluation)
    return Detailing(restraints, panels, _connections(evaluation), _foundations(evaluation))
