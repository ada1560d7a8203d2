"""6.2.6: the resistance of the column's web, and of the beam's flange and web."""

from __future__ import annotations

from ...text import msg
from ._formula import formula

LEAST_AXIAL_STRESS_FACTOR = 0.7  # k_wc of a column web at its yield stress; 6.2.6.2(2)
DOUBLED_WEB = 1.5  # the web's effective thickness with one doubler plate, over its own; 6.2.6.2(6), 6.2.6.3(8)
DEEP_BEAM = 0.6  # m, with its haunch: in a deeper one the web takes 20% of the compression at the most; 6.2.6.7(1)

panel_resistance = formula("V_wp_Rd", "0.9 * A_v * f_d / sqrt(3)", "kN", "6.2.6.1", msg("Resistance of the web panel"))
slender_panel_resistance = formula("V_wp_Rd", "0.9 * V_b_Rd", "kN", "6.2.6.1", msg("Resistance of a slender web panel"))
plate_width = formula("b_s", "min(h_w, 40 * epsilon * t_s)", "m", "6.2.6.1(13)", msg("Width of the doubler plate"))
plated_resistance = formula(
    "V_wp_s_Rd",
    "V_wp_Rd + 0.9 * b_s * t_s * f_d / sqrt(3)",
    "kN",
    "6.2.6.1(6)",
    msg("Resistance with a doubler plate, which counts for one web thickness at most"),
)
stiffened_resistance = formula(
    "V_wp_st_Rd",
    "V_wp_s_Rd + b * t_f**2 * f_d / z",
    "kN",
    "6.2.6.1(4)",
    msg("Resistance with the plate, and with stiffeners that let the column's flanges share the shear"),
)

shear_interaction = {  # by the transformation parameter: a beam on one side, or one on each with sway moments
    beta: formula(
        "omega", f"1 / sqrt(1 + {factor} * (b_eff * t_wc / A_vc)**2)", "", "Table 6.3",
        msg("Reduction for the shear in the web panel"),
    )
    for beta, factor in ((1, 1.3), (2, 5.2))
}  # fmt: skip
bearing_width = formula(
    "b_eff", "t_fb + 2 * sqrt(2) * a_f + 5 * (t_fc + r_c) + s_p", "m", "6.2.6.2(1)",
    msg("Effective width of the column's web"),
)  # fmt: skip
web_slenderness = formula(
    "lambda_bar_p", "0.932 * sqrt(b_eff * d_wc * f_y / (E * t_wc**2))", "", "6.2.6.2(1)",
    msg("Slenderness of the column's web"),
)  # fmt: skip
web_buckling = formula(
    "rho_w", "min(1, (max(lambda_bar_p, 0.72) - 0.2) / max(lambda_bar_p, 0.72)**2)", "", "6.2.6.2(1)",
    msg("Reduction for the buckling of the column's web"),
)  # fmt: skip
web_in_compression = formula(
    "F_c_wc_Rd", "omega * k_wc * b_eff * t_wc * f_y * min(1 / gamma_M0, rho_w / gamma_M1) + F_st_Rd", "kN", "6.2.6.2",
    msg("Column web in compression"),
)  # fmt: skip
web_in_tension = formula(
    "F_t_wc_Rd", "omega * b_eff * t_wc * f_y / gamma_M0 + F_st_Rd", "kN", "6.2.6.3", msg("Column web in tension")
)
stiffeners = formula(
    "F_st_Rd", "2 * b_st * t_st * c_st * f_y / gamma_M0", "kN", "6.2.6.2(5)", msg("Resistance of a pair of stiffeners")
)
welded_flange = formula(
    "F_fc_Rd", "min(b_fb, t_wc + 2 * r_c + 7 * min(1, t_fc * f_yc / (t_fb * f_y)) * t_fc) * t_fb * f_y / gamma_M0",
    "kN", "6.2.6.4.3", msg("Unstiffened column flange under a welded flange"),
)  # fmt: skip
beam_flange = formula(
    "F_c_fb_Rd", "k_ov * W_pl * f_y / (gamma_M0 * (h_b - t_fb))", "kN", "6.2.6.7", msg("Beam flange in compression")
)
deep_beam_flange = formula(
    "F_c_fb_Rd", "k_ov * b_fb * t_fb * c_st * f_y / (0.8 * gamma_M0)", "kN", "6.2.6.7",
    msg("Flange of a deep or haunched beam in compression"),
)  # fmt: skip
beam_web = formula("F_t_wb_Rd", "k_ov * l_eff * t_w * f_y / gamma_M0", "kN", "6.2.6.8", msg("Beam web in tension"))
