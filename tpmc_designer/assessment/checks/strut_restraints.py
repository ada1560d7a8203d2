"""The restraints that a beam needs against buckling sideways, where it is also a strut."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...codes import en1993_1_1
from ...elements.members import Members, members_of
from ...model.formula import Array
from ...model.frame import Frame, Member
from .beam_column import BeamColumn
from .beams import seismic_moment, struts
from .tables import Forces, situations

_MOST_DIVISIONS = 20
_NEGLIGIBLE_COMPRESSION = 0.04  # of the critical load; EN 1993-1-1 6.3.1.2(4)


class StrutRestraint(NamedTuple):
    beam: Member
    axial: float  # kN
    resistance: float  # kN, with no restraint and no bending
    utilisation: float  # with no restraint
    spacing: float  # m, rounded down to 5 cm


def _loads(beams: Members, forces: Forces) -> list[tuple[Array, Array]]:
    """The axial force and the moment of each situation in which the beams have both."""
    loads = [(forces[f"N_{case.suffix}"], forces[f"M_{case.suffix}"]) for case in situations(forces, "N")]
    if "P_V" in forces:
        loads.append((forces["N_V"], seismic_moment(beams, forces, "P_V").value))
    return [*loads, (forces["N_Ed"], seismic_moment(beams, forces).value)]


def strut_restraints(frame: Frame, forces: Forces) -> tuple[StrutRestraint, ...]:
    """The longest equal length between restraints at which Eq. 6.62 holds under uniform moment.

    A beam that needs no restraint is left out, and so is one whose compression is too small to count.
    """
    beams = members_of(frame, "beam")
    loads = _loads(beams, forces)
    critical = en1993_1_1.critical_load["z"](**beams.symbols, L_cr=beams.length).value
    divisions, uniform, free = np.ones(len(beams)), np.ones(len(beams)), np.zeros(len(beams))

    def used(axial: Array, moment: Array, length: Array) -> Array:
        return np.asarray(BeamColumn(beams, axial, moment, length).stability(uniform)[1].value)

    for axial, moment in loads:
        counts = struts(beams.layout) & (axial > _NEGLIGIBLE_COMPRESSION * critical)
        if not counts.any():
            continue
        free = np.where(counts, np.maximum(free, used(axial, moment, beams.length)), free)
        for _ in range(_MOST_DIVISIONS):
            short = counts & (used(axial, moment, beams.length / divisions) > 1) & (divisions < _MOST_DIVISIONS)
            if not short.any():
                break
            divisions += short
    largest = np.max([axial for axial, _ in loads], axis=0)
    resistance = beams.buckling("z")[1].value
    spacing = np.floor(20 * beams.length / divisions + 1e-9) / 20
    return tuple(
        StrutRestraint(beams.places[k], float(largest[k]), float(resistance[k]), float(free[k]), float(spacing[k]))
        for k in np.flatnonzero(divisions > 1).tolist()
    )
