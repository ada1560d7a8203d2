"""EN 1998-3:2005 Annex B: deformation capacities, and reduced beam sections.

O, LS and NC stand for its DL, SD and NC.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..model.formula import Formula
from ..sections.shapes import CUT_LENGTH, CUT_START
from ..text import msg

HIGHEST_AXIAL_RATIO = 0.30
_NAMES = {
    "EC8": {"FO": msg("first yield"), "O": "DL", "LS": "SD", "NC": "NC"},
    "NTC2018": {"FO": "SLO", "O": "SLD", "LS": "SLV", "NC": "SLC"},
}

# Multiples of the yield deformation, for classes 1 to 4. The standard gives none for classes 3 and 4.
_HINGE = {"O": (1.0, 0.25, 0.0, 0.0), "LS": (6.0, 2.0, 0.0, 0.0), "NC": (8.0, 3.0, 0.0, 0.0)}
_COMPRESSED_BRACE = {"O": (0.25, 0.25, 0.0, 0.0), "LS": (4.0, 1.0, 0.0, 0.0), "NC": (6.0, 2.0, 0.0, 0.0)}
JOINT_SHARE = {"O": 0.25, "LS": 0.75, "NC": 1.0}  # of a joint's rotation capacity; about as in Table B.6
STRETCHED_BRACE = {"O": 0.25, "LS": 7.0, "NC": 9.0}  # Table B.3


def state_name(code: str, limit_state: str) -> str:
    """A limit state in the code's own word."""
    return _NAMES[code][limit_state]


def hinge_multiple(limit_state: str, section_class: Any, axial_ratio: Any) -> Any:
    """Table B.1: plastic rotation capacity over the yield chord rotation."""
    return np.take(_HINGE[limit_state], section_class - 1) * (axial_ratio <= HIGHEST_AXIAL_RATIO)


def compressed_brace_multiple(limit_state: str, section_class: Any) -> Any:
    """Table B.2: inelastic shortening capacity over the shortening at the buckling load."""
    return np.take(_COMPRESSED_BRACE[limit_state], section_class - 1)


yield_rotation = Formula(
    "theta_y",
    "M_pl_Rd * L / (6 * E * I) * max(0, 1 - n)",
    "rad",
    msg("FEMA 356, double curvature"),
    msg("Yield chord rotation"),
)
rotation_capacity = Formula("theta_LS", "k * theta_y", "rad", "EN 1998-3 Table B.1", msg("Plastic rotation capacity"))
first_yield_capacity = Formula(
    "theta_LS",
    "k * theta_y",
    "rad",
    "Circolare C8.7.2.4.4",
    msg("Plastic rotation capacity: none, since SLD is first yield"),
)
joint_capacity = Formula(
    "theta_LS", "k * theta_j", "rad", "EN 1998-3 B.5.3", msg("Plastic rotation capacity of the joint")
)
brace_capacity = Formula(
    "Delta_LS",
    "k * N * L / (E * A)",
    "m",
    "EN 1998-3 Tables B.2, B.3",
    msg("Inelastic deformation capacity of the brace"),
)

RBS_CLAUSE = "EN 1998-3 B.5.3.4"
cut_modulus = Formula(
    "W_RBS", "W_pl - c_RBS * b * t_f * (h_b - t_f)", "m³", RBS_CLAUSE, msg("Plastic modulus at the cut")
)
cut_elastic_modulus = Formula(
    "W_RBS", "(2 * I_y - c_RBS * b * t_f * (h_b - t_f)**2) / h_b", "m³", RBS_CLAUSE, msg("Elastic modulus at the cut")
)
cut_area = Formula("A_RBS", "A - 2 * c_RBS * b * t_f", "m²", RBS_CLAUSE, msg("Area at the cut"))
cut_moment = Formula("M_RBS_Rd", "W_RBS * f_d", "kNm", RBS_CLAUSE, msg("Bending resistance at the cut"))
cut_utilisation = Formula(
    "u",
    "max(M_Ed / M_RBS_Rd, N_Ed / (A_RBS * f_d) + (1 - 0.5 * a) * M_Ed / M_RBS_Rd)",
    "",
    "EN 1993-1-1 6.2.9",
    msg("Bending with axial force at the cut (a = 0 in class 3)"),
)
cut_distance = Formula(
    "s_h",
    f"{CUT_START} * b + {CUT_LENGTH / 2} * h_b",
    "m",
    RBS_CLAUSE,
    msg("From the column's face to the middle of the cut"),
)
face_moment = Formula(
    "M_f_Ed",
    "1.1 * gamma_ov * CF * M_RBS_Rd * (1 + 2 * s_h / L_h) + V_G * s_h",
    "kNm",
    RBS_CLAUSE,
    msg("Moment at the column's face, from the hardened cuts"),
)
one_cut_face_moment = Formula(
    "M_f_Ed",
    "1.1 * gamma_ov * CF * (M_RBS_Rd + 2 * M_end * s_h / L_h) + V_G * s_h",
    "kNm",
    RBS_CLAUSE,
    msg("Moment at the column's face, from the hardened cut and the hinge at the other end"),
)
face_resistance = Formula(
    "M_f_Rd",
    "gamma_ov * CF * M_pl_Rd",
    "kNm",
    RBS_CLAUSE,
    msg("Full section's resistance, in the same steel as the cut"),
)
