"""6.2.2, 6.2.5 and 6.2.8: column bases."""

from __future__ import annotations

from ...text import msg
from ._formula import formula

FRICTION = 0.2  # between the plate and the grout; 6.2.2(6)
GAMMA_C = 1.5  # of concrete

bearing_strength = formula(
    "f_jd", "2 / 3 * k_j * alpha_cc * f_ck / gamma_C", "kN/m²", "6.2.5(7)", msg("Bearing strength under the plate")
)
bearing_overhang = formula(
    "c_p",
    "t_p * sqrt(f_y / (3 * f_jd * gamma_M0))",
    "m",
    "6.2.5(4)",
    msg("Width of plate that bears beside the column"),
)
base_compression = formula("N_j_Rd", "A_eff * f_jd", "kN", "6.2.8.2", msg("Resistance of the base in compression"))
prying_length = formula(
    "L_b_star", "8.8 * m_T**3 * A_s * n_b / (2 * l_eff * t_p**3)", "m", "Table 6.2",
    msg("Length of anchor below which there is prying"),
)  # fmt: skip
compressed_side = formula(  # verbatim
    "F_C", "min(F_C_Rd, max(0, N_Ed + F_T_Rd))", "kN", "6.2.8.3", msg("Compression under one side of the base")
)
compression_arm = formula(
    "z_C", "y_C - F_C / (2 * b_C * f_jd)", "m", "6.2.8.3", msg("Distance of that compression from the column's axis")
)
base_moment = formula(
    "M_j_Rd", "F_C * z_C + (F_C - N_Ed) * z_T", "kNm", "6.2.8.3", msg("Moment resistance beside this axial force")
)
lifted_base_moment = formula(
    "M_j_Rd", "max(0, 2 * F_T_Rd + N_Ed) * z_T", "kNm", "6.2.8.3", msg("Moment resistance with both sides in tension")
)
biaxial_base = formula(
    "u", "M_y_Ed / M_y_Rd + M_z_Ed / M_z_Rd", "", "6.2.8.3", msg("Bending of the base about both axes")
)
anchor_shear = formula(
    "F_vb_Rd", "(0.44 - 0.0003 * f_yb / 1000) * f_ub * A_s / gamma_M2", "kN", "6.2.2(7)", msg("One anchor in shear")
)
base_shear = formula(
    "F_v_Rd", "C_fd * max(0, N_Ed) + n_b * F_vb_Rd", "kN", "6.2.2(8)", msg("Friction, and the anchors in shear")
)
key_bearing = formula("V_Rd", "b_k * d_k * f_jd", "kN", "6.2.2(5)", msg("Concrete against the shear key"))
base_uplift = formula("T_j_Rd", "n_r * F_T_Rd", "kN", "6.2.6.11", msg("Resistance of the base to uplift"))
