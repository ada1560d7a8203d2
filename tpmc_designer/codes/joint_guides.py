"""Rules for plates in joints that EN 1993-1-8 leaves to EN 1993-1-1, to SCI P358 and to the AISC Manual."""

from __future__ import annotations

from ..model.formula import Formula
from ..text import msg

_FIN, _GUSSET = "SCI P358", "AISC Manual"  # verbatim

TYING_FORCE = 75.0  # kN: the least of EN 1991-1-7 A.5.1
HINGE_ROOM = 2.0  # plate thicknesses, between a brace's end and the line on which its gusset folds

plate_tension = Formula("N_pl_Rd", "A_p * f_y / gamma_M0", "kN", "EN 1993-1-1 6.2.3", msg("Axial resistance"))
net_tension = Formula(
    "N_u_Rd", "0.9 * A_net * f_u / gamma_M2", "kN", "EN 1993-1-1 6.2.3", msg("Resistance of the net section")
)
plate_shear = Formula("V_pl_Rd", "A_v * f_y / (sqrt(3) * gamma_M0)", "kN", "EN 1993-1-1 6.2.6", msg("Shear resistance"))
plate_bending = Formula("M_c_Rd", "W_y * f_y / gamma_M0", "kNm", "EN 1993-1-1 6.2.5", msg("Bending resistance"))
edge_utilisation = Formula(
    "u",
    "sqrt((N_Ed / l_w + 4 * M_Ed / l_w**2)**2 + 3 * (V_Ed / l_w)**2) * gamma_M0 / (t_p * f_y)",
    "",
    "EN 1993-1-1 6.2.1",
    msg("Axial force, bending and shear on a plate's section"),
)
linear_sum = Formula("u", "V_Ed / V_Rd + N_Ed / N_Rd", "", "EN 1993-1-1 6.2.1", msg("Shear with axial force"))

force_along = Formula(
    "F_x_Ed", "N_Ed / n_b + M_Ed * z_b / I_b", "kN", _FIN, msg("Force on the worst bolt, along the member")
)
force_across = Formula(
    "F_z_Ed", "V_Ed / n_b + M_Ed * x_b / I_b", "kN", _FIN, msg("Force on the worst bolt, across the member")
)
bolt_utilisation = Formula(
    "u", "sqrt((F_x_Ed / F_x_Rd)**2 + (F_z_Ed / F_z_Rd)**2)", "", _FIN, msg("Utilisation of the worst bolt")
)
gross_shear = Formula(
    "V_Rd", "h_p * t_p * f_y / (1.27 * sqrt(3) * gamma_M0)", "kN", _FIN, msg("Shear resistance of the gross section")
)
net_shear = Formula(
    "V_Rd", "A_net * f_u / (sqrt(3) * gamma_M2)", "kN", _FIN, msg("Shear resistance of the net section")
)
elastic_bending = Formula(
    "V_Rd", "t_p * h_p**2 * f_y / (6 * z_p * gamma_M0)", "kN", _FIN, msg("Shear at which the plate yields in bending")
)
web_yield_lines = Formula(
    "N_Rd",
    "2 * t_wc**2 * f_y / gamma_M0 * (h_p / d_wc + 1.5 * sqrt(1 - b_w / d_wc)) / (1 - b_w / d_wc)",
    "kN",
    _FIN,
    msg("Column web pulled by a fin plate"),
)

whitmore_width = Formula(
    "b_W", "min(b_br + 2 * l_w / sqrt(3), b_g)", "m", _GUSSET, msg("Whitmore width, within the gusset")
)
shear_lag = Formula("U", "min(1, 1 - x_br / l_w)", "", _GUSSET, msg("Shear lag factor of the slotted tube"))
slotted_area = Formula(
    "A_net", "U * (A - 2 * t_w * w_s + A_r)", "m²", _GUSSET, msg("Effective area at the end of the slot")
)
whitmore_yield = Formula("N_Rd", "b_W * t_p * f_y / gamma_M0", "kN", _GUSSET, msg("Resistance of the Whitmore section"))

haunched_section = Formula(
    "M_Rd",
    "F_f_Rd * z_f + t_w * h_w**2 * f_y / (4 * gamma_M0)",
    "kNm",
    "EN 1993-1-1 6.2.5",
    msg("Plastic moment of the haunched section, without its middle flange"),
)

# This program's own estimates, for choosing members. The joints themselves are checked in full.
ROWS_AT_A_FLANGE = 2.2  # the rows of bolts beside a beam's flange, and what those farther in add
BOLT_ROOM = 4.75  # bolt diameters of a column's width, for the spanner and the edge distances
rough_bolt = Formula(
    "F_t_Rd", "0.57 * f_ub * d_b**2 / gamma_M2", "kN", "EN 1993-1-8 Table 3.4", msg("The largest bolt that has room")
)
rough_tension_zone = Formula(
    "F_Rd",
    f"{ROWS_AT_A_FLANGE} * min(7 * t_f**2 * f_d, 1.5 * t_f**2 * f_d + F_t_Rd, 2 * F_t_Rd)",
    "kN",
    "EN 1993-1-8 Table 6.2",
    msg("Estimate of what a stiffened column flange and its bolts resist"),
)
