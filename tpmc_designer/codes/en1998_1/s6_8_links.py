"""6.8: frames with eccentric braces. NTC 2018 7.5.6 has the same rules."""

from __future__ import annotations

from ...text import msg
from ._formula import formula

LINK_HARDENING = 1.5
SHORT_LINK_ROTATION, LONG_LINK_ROTATION = 0.08, 0.02
SHORT_LINK, LONG_LINK = 0.8, 1.5  # its length over Ml / Vl, for each end that hinges
LINK_RESTRAINT_SHARE = 0.06  # of a flange's yield force
DEEPEST_WITH_ONE_STIFFENER = 0.6  # m

link_moment = formula("M_l", "f_d * b * t_f * (h - t_f)", "kNm", "6.8.2(3)", msg("Bending resistance of the link"))
link_shear = formula("V_l", "f_d * t_w * (h - t_f) / sqrt(3)", "kN", "6.8.2(3)", msg("Shear resistance of the link"))
link_length_ratio = formula(
    "rho_l", "e_l * V_l / (n_l * M_l)", "", "6.8.2(9)", msg("Length of the link: short up to 0.8, and long from 1.5")
)
link_rotation_capacity = formula(
    "theta_pR", "max(0.02, min(0.08, 0.08 - 0.06 * (rho_l - 0.8) / 0.7))", "rad", "6.8.2(10)",
    msg("Plastic rotation that the link may reach"),
)  # fmt: skip
link_rotation = formula(
    "theta_p",
    "k_l * d_r / h_s * (1 - 1 / q)",
    "rad",
    "6.8.2(10)",
    msg("Plastic rotation of the link at the design drift"),
)
link_limit_rotation = formula("theta_LS", "k * theta_pR", "rad", "6.8.2(10)", msg("Rotation capacity of the link"))
short_link_overstrength = formula("Omega", "1.5 * V_l / V_Ed", "", "6.8.3(1)", msg("Overstrength of the short link"))
long_link_overstrength = formula("Omega", "1.5 * M_l / M_Ed", "", "6.8.3(1)", msg("Overstrength of the link"))
link_axial_limit = formula("N_lim", "0.15 * A * f_d", "kN", "6.8.2(4)", msg("Axial force that does not weaken a link"))
