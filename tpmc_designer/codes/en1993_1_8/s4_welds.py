"""Section 4: fillet welds, by the directional method. A full-penetration butt weld is as strong as its plate."""

from __future__ import annotations

from ...text import msg
from ._formula import formula

weld_strength = formula("f_w_d", "f_u / (beta_w * gamma_M2)", "kN/m²", "4.5.3.2", msg("Strength of a fillet weld"))
weld_stress = formula(
    "sigma_w",
    "sqrt(2 * (N_Ed / l_w + 6 * M_Ed / l_w**2)**2 + 3 * (V_Ed / l_w)**2) / (2 * a_w)",
    "kN/m²",
    "4.5.3.2",
    msg("Stress in the two fillet welds of a plate"),
)
side_welds = formula(
    "F_w_Rd", "n_w * a_w * l_w * min(1, 1.2 - 0.2 * l_w / (150 * a_w)) * f_w_d / sqrt(3)", "kN", "4.5.3.3, 4.11",
    msg("Fillet welds along the force"),
)  # fmt: skip
full_strength_throat = formula(
    "a_min", "k_ov * t_p * f_y / (sqrt(2) * gamma_M0 * f_w_d)", "m", "4.5.3.2",
    msg("Throat of two fillet welds that are as strong as their plate"),
)  # fmt: skip
