"""The identity of a check. The program compares ids, and only shows titles.

An id's text, such as `beam_bending.wind`, is made of the names below. It is in the JSON, so never rename one.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from ..text import Term, msg


class Case(Term):
    """The forces under which a rule is checked."""

    GRAVITY = msg("gravity")
    WIND = msg("wind")
    UNPROPPED = msg("gravity without braces")
    DAMAGE = msg("SLD")
    SEISMIC = msg("seismic")
    BUCKLED_DIAGONAL = msg("unbalanced diagonals")  # of a V, whether they buckle or are restrained
    MECHANISM = msg("global mechanism")
    PUSHOVER = msg("pushover")


class Rule(Term):
    """What is checked."""

    BEAM_BENDING = msg("Beam bending")
    BEAM_SHEAR = msg("Beam shear")
    BEAM_SECTION = msg("Beam M-N resistance")
    BEAM_BUCKLING = msg("Beam buckling")
    BEAM_LATERAL_TORSIONAL_BUCKLING = msg("Beam lateral-torsional buckling")
    BEAM_DEFLECTION = msg("Beam deflection")
    BEAM_CLASS = msg("Beam section class")
    BEAM_LOCAL_BUCKLING = msg("Beam local buckling")
    BEAM_AXIAL_FORCE_AT_HINGES = msg("Beam axial force at hinges")
    BEAM_SHEAR_AT_HINGES = msg("Beam shear at hinges")
    BEAM_AT_COLUMN_FACE = msg("Beam at the column's face")
    BEAM_AS_STRUT = msg("Beam as a strut")
    BEAM_SIZING_MOMENT = msg("Beam sizing moment")
    REDUCED_BEAM_SECTION = msg("Reduced beam section")
    COLUMN_SECTION = msg("Column M-N resistance")
    COLUMN_SHEAR = msg("Column shear")
    COLUMN_BUCKLING_IN_PLANE = msg("Column buckling in plane")
    COLUMN_LATERAL_TORSIONAL_BUCKLING = msg("Column lateral-torsional buckling")
    COLUMN_BUCKLING_OUT_OF_PLANE = msg("Column flexural buckling out of plane")
    COLUMN_BUCKLING_ABOUT_Y = msg("Column buckling about y, biaxial")
    COLUMN_BUCKLING_ABOUT_Z = msg("Column buckling about z, biaxial")
    COLUMN_STABILITY = msg("Column stability")
    COLUMN_CLASS = msg("Column section class")
    COLUMN_LOCAL_BUCKLING = msg("Column local buckling")
    COLUMN_AXIAL_FORCE = msg("Column axial force (0.3 Npl at a base hinge)")
    CANTILEVER_SLENDERNESS = msg("Cantilever column slenderness")
    DOG_BONE_BENDING = msg("Dog-bone bending")
    BRACE_STRENGTH = msg("Brace strength")
    BRACE_BUCKLING = msg("Brace buckling")
    BRACE_CLASS = msg("Brace section class")
    BRACE_LOCAL_BUCKLING = msg("Brace local buckling")
    BRACE_SLENDERNESS_UPPER = msg("Brace slenderness, upper limit")
    BRACE_SLENDERNESS_LOWER = msg("Brace slenderness, lower limit")
    BRACE_WALL_SLENDERNESS = msg("Brace wall slenderness")
    BRACE_OVERSTRENGTH_UNIFORMITY = msg("Brace overstrength uniformity")
    BRACE_NET_SECTION = msg("Brace net section")
    BRACE_NET_DUCTILITY = msg("Brace yields before its net section ruptures")
    BRACE_CONNECTION = msg("Brace connection")
    BRACE_CONNECTION_OVERSTRENGTH = msg("Brace connection overstrength")
    LINK_SHEAR = msg("Link shear")
    LINK_BENDING = msg("Link bending")
    LINK_AXIAL_FORCE = msg("Link axial force")
    LINK_CLASS = msg("Link section class")
    LINK_ROTATION = msg("Link rotation")
    LINK_OVERSTRENGTH_UNIFORMITY = msg("Link overstrength uniformity")
    BRACE_BALANCE = msg("Balance of the tension diagonals")
    WEB_PANEL_SHEAR = msg("Web panel shear")
    STRONG_COLUMN = msg("Strong column, weak beam")
    JOINT_BENDING = msg("Joint bending")
    JOINT_ROTATION_CAPACITY = msg("Joint rotation capacity")
    END_PLATE_SHEAR = msg("End plate bolts in shear")
    BASE_BENDING = msg("Base bending")
    BASE_ROTATION_CAPACITY = msg("Base rotation capacity")
    BEAM_ROOM_FOR_BOLTS = msg("Beam web has room for bolts")
    COLUMN_FLANGE_FOR_BOLTS = msg("Column flange takes an end plate")
    COLUMN_WIDTH_FOR_WELDS = msg("Column is as wide as its welded beam")
    MOMENT_JOINTS = msg("Moment joints")
    FIN_PLATES = msg("Fin plates")
    GUSSETS = msg("Gussets")
    BASE_PLATES = msg("Base plates")
    COLUMN_SPLICES = msg("Column splices")
    SWAY_STABILITY = msg("Sway stability")
    STOREY_SWAY = msg("Storey sway")
    TOP_SWAY = msg("Top sway")
    SECOND_ORDER_INDEX = msg("Second-order index")
    DRIFT = msg("Damage-limitation drift")
    DRIFT_LIMIT = msg("Drift limit")
    BEHAVIOUR_FACTOR = msg("Behaviour factor")
    REGULARITY = msg("Regularity in elevation")
    LIMIT_STATES = msg("Pushover verdict (N2)")
    REPORTED_LIMIT_STATES = msg("EN 1998-3 limits (N2)")
    PUSHOVER_REACH = msg("Pushover reaches 1.5 times the target")
    MEMBER_CAPACITY = msg("Capacity in the pushover")
    TPMC_COLUMN_MOMENTS = msg("TPMC column moments")
    TPMC_COLUMN_SHARE = msg("TPMC column moment")
    TPMC_COLUMN_BUCKLING = msg("Column buckling under gravity and the braces' forces")
    TPMC_COLUMN_AXIAL_FORCE = msg("Column axial force at collapse")
    MECHANISM_BY_LIMIT_ANALYSIS = msg("Global mechanism, limit analysis")
    MECHANISM_BY_PUSHOVER = msg("Global mechanism, pushover")
    COLUMNS_ELASTIC = msg("Columns elastic up to the design sway")

    def under(self, case: Case) -> CheckId:
        return CheckId(self, case)

    @property
    def id(self) -> CheckId:
        """Of a rule that is checked once, and not under several cases."""
        return CheckId(self)


class CheckId(NamedTuple):
    rule: Rule
    case: Case | None = None

    def __str__(self) -> str:
        return _text(self)

    @property
    def title(self) -> str:
        return f"{self.rule}, {self.case}" if self.case else str(self.rule)


@cache
def _text(check: CheckId) -> str:
    return ".".join(part.name.lower() for part in check if part)


OF_LIMIT_STATES = (Rule.LIMIT_STATES.id, Rule.REPORTED_LIMIT_STATES.id)
OF_CLASSES = (Rule.BEAM_CLASS, Rule.COLUMN_CLASS, Rule.BRACE_CLASS, Rule.LINK_CLASS)
OF_CONNECTABILITY = (Rule.BEAM_ROOM_FOR_BOLTS, Rule.COLUMN_FLANGE_FOR_BOLTS, Rule.COLUMN_WIDTH_FOR_WELDS)
