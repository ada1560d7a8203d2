"""EN 1993-1-8:2005: the column's web panel in shear, and the limits on a joint's moment resistance."""

from __future__ import annotations

from ..model.formula import Formula
from ..text import msg

PINNED_STIFFNESS = 0.5  # of its beam's E I / L: up to it, a joint is nominally pinned; 5.2.2.5
PINNED_STRENGTH = 0.25  # of its beam's plastic moment, likewise; 5.2.3.2
STAYS_ELASTIC = 1.2  # of its member's plastic moment: such a joint needs no rotation capacity; 6.4.1(3)
SMALL_AXIAL_FORCE = 0.05  # of its member's squash load: up to it, a joint's moment resistance holds; 6.2.7.1(2)


def _formula(symbol: str, expression: str, unit: str, clause: str, title: str) -> Formula:
    return Formula(symbol, expression, unit, f"EN 1993-1-8 {clause}", title)


panel_shear = _formula(
    "V_wp_Ed", "abs(M_b_1 / z_1 - M_b_2 / z_2 - (V_c_1 + V_c_2) / 2)", "kN", "5.3", msg("Shear in the web panel")
)
beam_hinging_panel_shear = Formula(
    "V_wp_Ed",
    "M_b_1 / z_1 + M_b_2 / z_2",
    "kN",
    "EN 1998-1 6.6.3(6)",
    msg("Shear in the web panel when the beams hinge"),
)
hinging_panel_shear = Formula(
    "V_wp_Ed",
    "(M_b_1 / z_1 + M_b_2 / z_2) * min(1, Sum_M_c / (M_b_1 + M_b_2))",
    "kN",
    "EN 1998-1 6.6.3(6)",
    msg("Shear in the web panel when the beams hinge, or the columns if they are weaker"),
)
panel_resistance = _formula("V_wp_Rd", "0.9 * A_v * f_d / sqrt(3)", "kN", "6.2.6.1", msg("Resistance of the web panel"))
slender_panel_resistance = _formula(
    "V_wp_Rd", "0.9 * V_b_Rd", "kN", "6.2.6.1", msg("Resistance of a slender web panel")
)
plate_width = _formula("b_s", "min(h_w, 40 * epsilon * t_s)", "m", "6.2.6.1(13)", msg("Width of the doubler plate"))
plated_resistance = _formula(
    "V_wp_s_Rd",
    "V_wp_Rd + 0.9 * b_s * t_s * f_d / sqrt(3)",
    "kN",
    "6.2.6.1(6)",
    msg("Resistance with a doubler plate, which counts for one web thickness at most"),
)
stiffened_resistance = _formula(
    "V_wp_st_Rd",
    "V_wp_s_Rd + b * t_f**2 * f_d / z",
    "kN",
    "6.2.6.1(4)",
    msg("Resistance with the plate, and with stiffeners that let the column's flanges share the shear"),
)
