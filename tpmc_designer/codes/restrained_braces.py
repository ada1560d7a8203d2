"""Rules for buckling-restrained braces. The 2004 Eurocodes have none, so these adapt EN 1998-1 6.7 and 6.5.5."""

from __future__ import annotations

from ..model.formula import Formula
from ..text import msg

CLAUSE = msg("EN 1998-1 6.7.4, adapted to restrained braces")
STRAIN_SHARE = {"O": 0.25, "LS": 0.75, "NC": 1.0}  # of `BRB strain capacity`, as for a joint's rotation

capacity_factor = Formula(
    "k_cd", "max(1, beta_BRB * omega_BRB * gamma_ov * CF * Omega)", "", CLAUSE, msg("Capacity design factor")
)
connection_action = Formula(
    "R_d", "1.1 * beta_BRB * omega_BRB * gamma_ov * CF * N_pl_Rd", "kN", CLAUSE,
    msg("What the hardened core delivers to its connection"),
)  # fmt: skip
stroke_capacity = Formula(
    "Delta_LS", "max(0, k * epsilon_BRB * L_y - N_pl_Rd / K_BRB)", "m", msg("the supplier's tests"),
    msg("Inelastic deformation capacity of the core"),
)  # fmt: skip
