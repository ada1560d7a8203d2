"""6.7: frames with concentric braces."""

from __future__ import annotations

from ...model.formula import Formula
from ...text import msg
from ._formula import formula

BRACE_SLENDERNESS_RANGE = (1.3, 2.0)
OVERSTRENGTH_SPREAD = 1.25
MOST_IMBALANCE = 0.05
POST_BUCKLING_SHARE = 0.3  # gamma_pb of 6.7.4(2)
brace_imbalance = formula(
    "r_A", "abs(A_right - A_left) / (A_right + A_left)", "", "6.7.1", msg("Imbalance of the tension diagonals")
)
brace_overstrength = formula("Omega", "N_pl_Rd / N_Ed", "", "6.7.4(1)", msg("Overstrength of the brace"))
overstrength_limit = Formula(
    "Omega_lim", "1.25 * Omega_min", "", "EN 1998-1 6.7.3(8)", msg("Highest overstrength allowed")
)
braced_column_axial_force = Formula(
    "N_Ed",
    "N_G + max(k_cd * N_E, N_braces)",
    "kN",
    "EN 1998-1 6.7.4(1)",
    msg("Axial force, no less than yielded braces give"),
)
apex_moment = Formula(
    "M_Ed",
    "max(M_G + M_E, M_span, abs(q_G * L**2 / 8 + P_V * L / 4))",
    "kNm",
    "EN 1998-1 6.7.4(2)",
    msg("Beam moment, no less than on a simple span under the diagonals' unbalanced force"),
)
apex_shear = Formula(
    "V_Ed",
    "V_G + abs(P_V) / 2 + 2 * CF * M_end / L_h",
    "kN",
    "EN 1998-1 6.7.4(2)",
    msg("Beam shear from the diagonals' unbalanced force, with both ends hinging if they have moment joints"),
)
