"""Moment, shear and axial force along every member, for gravity and for the design earthquake."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...analysis.structure import Structure
from ...elements.sites import Site
from ...model.formula import Array
from ...model.frame import Member
from ...text import msg
from .combinations import States
from .internal_forces import beam_shear, beam_thrust, column_shear
from .states import LoadStates

_HALF = np.linspace(0, 0.5, 9)
_ALONG_BEAM, _RIGHT_HALF = np.append(_HALF, _HALF + 0.5), np.repeat([0, 1], len(_HALF))
_PAST = 1e-8  # m: just past a vertical link, where the moment jumps
_ALONG_COLUMN = np.array([0.0, 1.0])


@dataclass(frozen=True, eq=False)
class InternalForces:
    position: Array  # 0 to 1, from the left end or the foot; a beam's midspan comes twice, since forces can jump there
    moment: Array  # kNm: sagging, or tension on the right face
    shear: Array  # kN: the slope of the moment
    axial: Array  # kN: compression


@dataclass(frozen=True, eq=False)
class Diagram:
    title: str
    members: dict[Member, InternalForces]  # beams and columns
    diagonals: dict[Site, float]  # kN: tension


def _with_link(forces: InternalForces, length: float) -> InternalForces:
    """Two more points, at the ends of a horizontal link, with its own shear and axial force."""
    ends = [len(_HALF) - 1, len(_HALF)]
    own = forces.position[ends], forces.moment[ends], np.diff(forces.moment[ends]) / length, forces.axial[ends].mean()
    pairs = zip(vars(forces).values(), own, strict=True)
    return InternalForces(*(np.insert(values, ends[1], np.broadcast_to(more, 2)) for values, more in pairs))


def diagram(title: str, structure: Structure, states: States, index: int = 0) -> Diagram:
    layout, t, stresses, loads = structure.layout, structure.topology, states.stresses[index], states.loads.beams[index]
    length, gaps, right = structure.beams.length, layout.graph.link_gaps, _RIGHT_HALF[:, None]
    along = _ALONG_BEAM[:, None] + gaps / length * (right - _ALONG_BEAM[:, None])  # each half stops at its link
    moments = structure.beam_model.moments_at(
        stresses, loads, along * length + _PAST * right * layout.graph.linked_beams
    )
    shears = beam_shear(structure, stresses, loads, along, right)
    beams = zip(along.T, moments.T, shears.T, beam_thrust(layout, stresses)[:, _RIGHT_HALF], strict=True)
    members = {m: InternalForces(*each) for m, each in zip(layout.members("beam"), beams, strict=True)}
    for beam in (layout.members("beam")[k] for k in np.flatnonzero(gaps).tolist()):
        members[beam] = _with_link(members[beam], gaps[layout.index(beam)])
    ends, shear = stresses[[t.column_foot, t.column_head]].T, column_shear(layout, stresses)
    for k, column in enumerate(layout.members("column")):
        members[column] = InternalForces(_ALONG_COLUMN, ends[k], np.full(2, shear[k]), np.full(2, stresses[t.axial[k]]))
    diagonals = {
        Site(brace, end): float(stresses[row])
        for end, rows, present in zip(("rising", "falling"), (t.rising, t.falling), layout.graph.diagonals, strict=True)
        for brace, row, there in zip(layout.members("brace"), rows, present, strict=True)
        if there
    }
    return Diagram(title, members, diagonals)


def diagrams(states: LoadStates) -> dict[str, Diagram]:
    structure, first = states.structure, states.layout.combinations.gravity[0]
    gravity = msg("Gravity, {combination} on every beam, leaning to the right", combination=first.formula)
    return {
        "gravity": diagram(gravity, structure, states.gravity),
        "earthquake": diagram(msg("The design earthquake alone, to the right"), structure, states.shaking.states),
    }
