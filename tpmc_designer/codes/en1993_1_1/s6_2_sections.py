"""6.1 and 6.2: the resistance of cross-sections."""

from __future__ import annotations

import numpy as np

from ...model.formula import Formula
from ...sections import Section
from ...text import msg
from ._formula import formula

design_strength = Formula("f_d", "f_y / (gamma_M0 * CF)", "kN/m²", "EN 1993-1-1 6.1", msg("Design strength"))


def shear_area(section: Section, weak: bool = False) -> float:
    """6.2.6(3), with eta = 1: along the web, or along the flanges for bending about the weak axis. Plates add none."""
    section = section.bare
    if section.shape == "CHS":
        return 2 * section.area / np.pi
    if section.shape == "RHS":
        return section.area * (section.b if weak else section.h) / (section.b + section.h)
    if weak:
        return 2 * section.b * section.tf
    web = (section.h - 2 * section.tf) * section.tw
    rolled = section.area - 2 * section.b * section.tf + (section.tw + 2 * section.r) * section.tf
    return max(rolled, web) if section.r else web


plastic_moment = formula("M_pl_Rd", "W_pl * f_d", "kNm", "6.2.5", msg("Plastic moment"))
bending_resistance = formula(
    "M_c_Rd", "W_y * f_d", "kNm", "6.2.5", msg("Bending resistance (elastic modulus in class 3)")
)
squash_load = formula("N_pl_Rd", "A * f_d", "kN", "6.2.3", msg("Axial resistance"))
shear_resistance = formula("V_pl_Rd", "A_v * f_d / sqrt(3)", "kN", "6.2.6", msg("Shear resistance"))
shear_reduction = formula(
    "rho", "min(1, max(0, 2 * V_Ed / V_pl_Rd - 1))**2", "", "6.2.8", msg("Reduction for high shear")
)
bending_with_shear = formula(
    "M_V_Rd", "min(W_y, W_pl - rho * h_w**2 * t_w / 4) * f_d", "kNm", "6.2.8", msg("Bending resistance with shear")
)
bending_with_shear_whole = formula(
    "M_V_Rd",
    "max(0.01, 1 - rho) * W_y * f_d",
    "kNm",
    "6.2.8",
    msg("Bending resistance with shear, on the whole section"),
)
web_share = formula("a", "min(0.5, (A - 2 * b * t_f) / A)", "", "6.2.9.1", msg("Web's share of the area"))
web_share_plated = formula("a", "min(0.5, A_w / A)", "", "6.2.9.1", msg("Web's share of the area, with plates"))
reduced_moment = formula(
    "M_N_Rd", "M_pl_Rd * max(0, min(1, (1 - N_Ed / N_pl_Rd) / (1 - 0.5 * a)))", "kNm", "6.2.9.1",
    msg("Plastic moment reduced for axial force"),
)  # fmt: skip
reduced_moment_weak_axis = formula(
    "M_N_z_Rd", "M_pl_z_Rd * (1 - (max(0, n - a) / (1 - a))**2)", "kNm", "6.2.9.1", msg("Weak-axis reduced moment")
)
reduced_moment_round = formula(
    "M_N_Rd", "M_pl_Rd * max(0, 1 - (N_Ed / N_pl_Rd)**1.7)", "kNm", "6.2.9.1", msg("Reduced moment of a circular tube")
)
section_utilisation = formula(
    "u", "max(M_Ed / M_c_Rd, N_Ed / N_pl_Rd + (1 - 0.5 * a) * M_Ed / M_c_Rd)", "", "6.2.9",
    msg("Bending with axial force (a = 0 in class 3)"),
)  # fmt: skip
section_utilisation_weak_axis = formula(
    "u", "max(N_Ed / N_pl_Rd, M_Ed / M_c_Rd + (max(0, N_Ed / N_pl_Rd - a) / (1 - a))**2)", "", "6.2.9.1",
    msg("Weak-axis bending with axial force"),
)  # fmt: skip
section_utilisation_round = formula(
    "u", "max(N_Ed / N_pl_Rd, M_Ed / M_c_Rd + (N_Ed / N_pl_Rd)**1.7)", "", "6.2.9.1",
    msg("Bending with axial force, circular tube"),
)  # fmt: skip
axial_force_with_bending = Formula(
    "u",
    "N_Ed / N_pl_Rd + (1 - 0.5 * a) * M_Ed / (W_y * f_d)",
    "",
    "EN 1993-1-1 6.2.9",
    msg("Axial force with bending (a = 0 and the elastic modulus in class 3)"),
)
biaxial_exponent = formula("beta", "max(1, 5 * min(n, 1))", "", "6.2.9.1(6)", msg("Exponent for an I section"))
biaxial_exponent_box = formula(
    "beta", "1.66 / max(1 - 1.13 * n**2, 1.66 / 6)", "", "6.2.9.1(6)", msg("Exponent for a rectangular tube")
)
biaxial_bending = formula(
    "u", "(M_y_Ed / M_N_y_Rd)**alpha_M + (M_z_Ed / M_N_z_Rd)**beta", "", "6.2.9.1(6)",
    msg("Bending about both axes with axial force"),
)  # fmt: skip
biaxial_bending_elastic = formula(
    "u", "N_Ed / N_pl_Rd + M_y_Ed / M_y_Rd + M_z_Ed / M_z_Rd", "", "6.2.9.2",
    msg("Bending about both axes with axial force, elastic"),
)  # fmt: skip
