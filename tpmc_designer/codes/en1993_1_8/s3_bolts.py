"""Section 3: bolts, and the plates that they join. NTC 2018 4.2.8.1.1 has the same rules."""

from __future__ import annotations

from ...text import msg
from ._formula import formula

GAMMA_M2 = 1.25  # Table 2.1; NTC 2018 Tab. 4.2.XIV
LEAST_EDGE, LEAST_PITCH, LEAST_GAUGE = 1.2, 2.2, 2.4  # in hole diameters; Table 3.3
BOLT_GRADES = {  # fyb and fub in MPa, and alpha_v; Tables 3.1 and 3.4
    "4.6": (240.0, 400.0, 0.6), "4.8": (320.0, 400.0, 0.5), "5.6": (300.0, 500.0, 0.6), "5.8": (400.0, 500.0, 0.5),
    "6.8": (480.0, 600.0, 0.5), "8.8": (640.0, 800.0, 0.6), "10.9": (900.0, 1000.0, 0.5),
}  # fmt: skip

bolt_tension = formula("F_t_Rd", "0.9 * f_ub * A_s / gamma_M2", "kN", "Table 3.4", msg("One bolt in tension"))
punching = formula("F_t_Rd", "0.6 * pi * d_m * t_p * f_u / gamma_M2", "kN", "Table 3.4", msg("Punching under one bolt"))
bolt_shear = formula(
    "F_v_Rd", "k_v * alpha_v * f_ub * A_s / gamma_M2", "kN", "Table 3.4", msg("One bolt in shear, through its thread")
)
bearing_along = formula(
    "alpha_b", "min(e_1 / (3 * d_0), p_1 / (3 * d_0) - 0.25, f_ub / f_u, 1)", "", "Table 3.4",
    msg("Bearing factor along the force"),
)  # fmt: skip
bearing_across = formula(
    "k_b", "min(2.8 * e_2 / d_0 - 1.7, 1.4 * p_2 / d_0 - 1.7, 2.5)", "", "Table 3.4",
    msg("Bearing factor across the force"),
)  # fmt: skip
bearing = formula("F_b_Rd", "k_b * alpha_b * f_u * d_b * t_p / gamma_M2", "kN", "Table 3.4", msg("One bolt in bearing"))
packs_and_length = formula(
    "k_v", "min(1, 9 * d_b / (8 * d_b + 3 * t_pk)) * min(1, max(0.75, 1 - (L_j - 15 * d_b) / (200 * d_b)))", "",
    "3.6.1(12), 3.8", msg("Reduction for packs and for a long joint"),
)  # fmt: skip
bolt_group = formula("V_Rd", "n_b * F_Rd", "kN", "3.7", msg("Resistance of the bolts together"))
block_tearing = formula(
    "V_eff_Rd", "k_t * f_u * A_nt / gamma_M2 + f_y * A_nv / (sqrt(3) * gamma_M0)", "kN", "3.10.2", msg("Block tearing")
)
