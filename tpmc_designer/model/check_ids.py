"""The identity of a check. The program compares ids, and only shows titles.

An id's text, such as `beam_bending.wind`, is made of the names below. It is in the JSON, so never rename one.
"""

from __future__ import annotations

from enum import Enum
from functools import cache
from typing import NamedTuple


class Case(Enum):
    """The forces under which a rule is checked. Each value is its title."""

    GRAVITY = "gravity"
    WIND = "wind"
    UNPROPPED = "gravity without braces"
    DAMAGE = "SLD"
    SEISMIC = "seismic"
    BUCKLED_DIAGONAL = "buckled diagonal"
    MECHANISM = "global mechanism"
    PUSHOVER = "pushover"

    __hash__ = object.__hash__  # the search looks ids up very often


class Rule(Enum):
    """What is checked. Each value is its title."""

    BEAM_BENDING = "Beam bending"
    BEAM_SHEAR = "Beam shear"
    BEAM_SECTION = "Beam M-N resistance"
    BEAM_BUCKLING = "Beam buckling"
    BEAM_LATERAL_TORSIONAL_BUCKLING = "Beam lateral-torsional buckling"
    BEAM_DEFLECTION = "Beam deflection"
    BEAM_CLASS = "Beam section class"
    BEAM_LOCAL_BUCKLING = "Beam local buckling"
    BEAM_AXIAL_FORCE_AT_HINGES = "Beam axial force at hinges"
    BEAM_SHEAR_AT_HINGES = "Beam shear at hinges"
    BEAM_AT_COLUMN_FACE = "Beam at the column's face"
    BEAM_AS_STRUT = "Beam as a strut"
    BEAM_SIZING_MOMENT = "Beam sizing moment"
    REDUCED_BEAM_SECTION = "Reduced beam section"
    COLUMN_SECTION = "Column M-N resistance"
    COLUMN_SHEAR = "Column shear"
    COLUMN_BUCKLING_IN_PLANE = "Column buckling in plane"
    COLUMN_LATERAL_TORSIONAL_BUCKLING = "Column lateral-torsional buckling"
    COLUMN_BUCKLING_OUT_OF_PLANE = "Column flexural buckling out of plane"
    COLUMN_STABILITY = "Column stability"
    COLUMN_CLASS = "Column section class"
    COLUMN_LOCAL_BUCKLING = "Column local buckling"
    COLUMN_AXIAL_FORCE = "Column axial force (0.3 Npl at a base hinge)"
    CANTILEVER_SLENDERNESS = "Cantilever column slenderness"
    DOG_BONE_BENDING = "Dog-bone bending"
    BRACE_STRENGTH = "Brace strength"
    BRACE_BUCKLING = "Brace buckling"
    BRACE_CLASS = "Brace section class"
    BRACE_LOCAL_BUCKLING = "Brace local buckling"
    BRACE_SLENDERNESS_UPPER = "Brace slenderness, upper limit"
    BRACE_SLENDERNESS_LOWER = "Brace slenderness, lower limit"
    BRACE_WALL_SLENDERNESS = "Brace wall slenderness"
    BRACE_OVERSTRENGTH_UNIFORMITY = "Brace overstrength uniformity"
    BRACE_BALANCE = "Balance of the tension diagonals"
    WEB_PANEL_SHEAR = "Web panel shear"
    STRONG_COLUMN = "Strong column, weak beam"
    JOINT_BENDING = "Joint bending"
    JOINT_ROTATION_CAPACITY = "Joint rotation capacity"
    BASE_BENDING = "Base bending"
    BASE_ROTATION_CAPACITY = "Base rotation capacity"
    SWAY_STABILITY = "Sway stability"
    STOREY_SWAY = "Storey sway"
    TOP_SWAY = "Top sway"
    SECOND_ORDER_INDEX = "Second-order index"
    DRIFT = "Damage-limitation drift"
    DRIFT_LIMIT = "Drift limit"
    BEHAVIOUR_FACTOR = "Behaviour factor"
    REGULARITY = "Regularity in elevation"
    LIMIT_STATES = "Pushover verdict (N2)"
    REPORTED_LIMIT_STATES = "EN 1998-3 limits (N2)"
    PUSHOVER_REACH = "Pushover reaches 1.5 times the target"
    MEMBER_CAPACITY = "Capacity in the pushover"
    TPMC_COLUMN_MOMENTS = "TPMC column moments"
    TPMC_COLUMN_SHARE = "TPMC column moment"
    TPMC_COLUMN_BUCKLING = "Column buckling under gravity and the braces' forces"
    TPMC_COLUMN_AXIAL_FORCE = "Column axial force at collapse"
    MECHANISM_BY_LIMIT_ANALYSIS = "Global mechanism, limit analysis"
    MECHANISM_BY_PUSHOVER = "Global mechanism, pushover"
    COLUMNS_ELASTIC = "Columns elastic up to the design sway"

    __hash__ = object.__hash__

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
        return f"{self.rule.value}, {self.case.value}" if self.case else self.rule.value


@cache
def _text(check: CheckId) -> str:
    return ".".join(part.name.lower() for part in check if part)


OF_LIMIT_STATES = (Rule.LIMIT_STATES.id, Rule.REPORTED_LIMIT_STATES.id)
OF_CLASSES = (Rule.BEAM_CLASS, Rule.COLUMN_CLASS, Rule.BRACE_CLASS)
