"""One check of one joint."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from ..model.formula import Calculation, steps
from ..text import Term, msg


class Limit(Term):
    """What is checked. The name is its id in the JSON, so never rename one."""

    HOGGING = msg("Bending, hogging")
    SAGGING = msg("Bending, sagging")
    BENDING = msg("Bending")
    BIAXIAL_BENDING = msg("Bending about both axes")
    COMPRESSION = msg("Compression")
    UPLIFT = msg("Uplift")
    SHEAR = msg("Shear")
    BOLT_SHEAR = msg("Bolts in shear")
    PLATE_BEARING = msg("Bolts bearing on the plate")
    WEB_BEARING = msg("Bolts bearing on the web")
    FLANGE_BEARING = msg("Bolts bearing on the flange")
    WEB_BOLTS = msg("Bolts of the web")
    PLATE_SECTION = msg("Section of the plate")
    PLATE_NET_SECTION = msg("Net section of the plate")
    PLATE_BLOCK_TEARING = msg("Block tearing of the plate")
    PLATE_BENDING = msg("Bending of the plate")
    PLATE_BUCKLING = msg("Buckling of the plate")
    WEB_PLATES = msg("Section of the web's plates")
    WEB_NET_SECTION = msg("Net section of the web")
    WEB_BLOCK_TEARING = msg("Block tearing of the web")
    FLANGE_NET_SECTION = msg("Net section of the flange")
    BEAM_WEB_SHEAR = msg("Beam web in shear")
    BEAM_WEB_BEARING = msg("Beam web under the gusset")
    COLUMN_WEB_COMPRESSION = msg("Column web in compression")
    COLUMN_WEB_TENSION = msg("Column web in tension")
    COLUMN_FLANGE = msg("Column flange in bending")
    COLUMN_SHEAR = msg("Column in local shear")
    COLUMN_PULL = msg("Column under the axial force")
    FLANGE_WIDTH = msg("Beam flange within the column's width")
    HAUNCH_SECTION = msg("Haunched section at the column")
    HAUNCH_TOE = msg("Stiffeners at the haunch's toe")
    WEB_WELD = msg("Weld of the web")
    FLANGE_WELD = msg("Weld of the flange")
    PLATE_WELD = msg("Weld of the plate")
    STIFFENER_WELD = msg("Weld of the stiffeners")
    ROTATION = msg("Thin ply, for rotation")
    BRACE_WELD = msg("Welds of the brace")
    BRACE_WALL = msg("Brace wall beside its welds")
    BRACE_NET_SECTION = msg("Net section of the brace")
    REINFORCEMENT_WELD = msg("Welds of the brace's reinforcement")
    WHITMORE = msg("Whitmore section")
    HINGE_ROOM = msg("Room for the brace's hinge")
    BEAM_EDGE = msg("Gusset along the beam or the base")
    BEAM_EDGE_WELD = msg("Weld to the beam or the base")
    COLUMN_EDGE = msg("Gusset along the column")
    COLUMN_EDGE_WELD = msg("Weld to the column")
    KEY_BEARING = msg("Concrete against the shear key")
    KEY_SECTION = msg("Section of the shear key")
    DIVISION_PLATE = msg("Thickness of the division plate")
    FIT = msg("Parts fit, with room for a spanner")


class Verification(NamedTuple):
    """One that is not `graded` is a rule of detailing: its utilisation tells of no reserve."""

    limit: Limit
    demand: Calculation | float
    resistance: Calculation | float = 1.0
    unit: str = ""
    graded: bool = True

    @property
    def utilisation(self) -> float:
        demand, resistance = float(self.demand), float(self.resistance)
        if resistance <= 0:
            return math.inf if demand > 0 else 0.0
        return round(max(demand, 0.0) / resistance, 9)

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1

    @property
    def steps(self) -> tuple[Calculation, ...]:
        return steps(*(side for side in (self.demand, self.resistance) if isinstance(side, Calculation)))

    @property
    def clause(self) -> str:
        sides = (side for side in (self.resistance, self.demand) if isinstance(side, Calculation))
        return next((side.formula.clause for side in sides), "")


def governing(verifications: Iterable[Verification]) -> Verification:
    """The most used. A rule of detailing counts only when it fails."""
    return max(verifications, key=lambda each: each.utilisation * (each.graded or not each.passed))


def worst_of_each(verifications: Iterable[Verification]) -> tuple[Verification, ...]:
    worst: dict[Limit, Verification] = {}
    for each in verifications:
        if each.limit not in worst or each.utilisation > worst[each.limit].utilisation:
            worst[each.limit] = each
    return tuple(worst.values())
