"""EN 1993-1-1:2005. Stresses are in kN/m2. Functions and formulas take numbers or arrays alike."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..model.formula import Formula
from ..sections import Section
from ..sections.steels import MPA

E = 210e6
G = 81e6

IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
SWAY_IMPERFECTION = 1 / 200  # 5.3.2, without its reductions for height and number of columns


def epsilon(fy: Any) -> Any:
    return np.sqrt(235 * MPA / fy)


def _class(slenderness: Any, *limits: Any) -> Any:
    return 1 + (slenderness > limits[0]) * (1 + (slenderness > limits[1]) * (1 + (slenderness > limits[2])))


def flange_class(b: Any, tw: Any, tf: Any, r: Any, fy: Any) -> Any:
    """Table 5.2: an outstand in compression."""
    return _class((b - tw - 2 * r) / 2 / tf / epsilon(fy), 9, 10, 14)


def web_class(c: Any, tw: Any, area: Any, iy: Any, fy: Any, compression: Any, moment: Any, webs: Any = 1) -> Any:
    """Table 5.2: an internal part under axial compression and bending. Tension counts as none. A box has two webs."""
    compression = np.maximum(compression, 0.0)
    alpha = np.minimum(0.5 * (1 + compression / (webs * c * tw * fy)), 1.0)
    axial, bending = compression / area, np.abs(moment) * c / 2 / iy + 1e-9
    psi = (axial - bending) / (axial + bending)
    bent = alpha <= 0.5
    first = np.where(bent, 72.0, 396 / (13 * alpha - 1))
    second = np.where(bent, 83.0, 456 / (13 * alpha - 1))
    return _class(c / tw / epsilon(fy), first, second, np.where(bent, 124.0, 42 / (0.67 + 0.33 * psi)))


def compression_class(section: Section, fy: float) -> int:
    """Table 5.2: the whole section in uniform compression."""
    eps = epsilon(fy)
    if section.shape == "CHS":
        return int(_class(section.h / section.tw / eps**2, 50, 70, 90))
    if section.shape == "RHS":
        return int(_class((max(section.h, section.b) - 3 * section.tw) / section.tw / eps, 33, 38, 42))
    web = _class((section.h - 2 * section.tf - 2 * section.r) / section.tw / eps, 33, 38, 42)
    return int(max(web, flange_class(section.b, section.tw, section.tf, section.r, fy)))


def compressed_face_class(section: Section, fy: float, weak: bool = False) -> int:
    """Table 5.2: the part that bending compresses evenly. That is a flange, a box's face, or a tube's wall."""
    if section.shape == "CHS":
        return compression_class(section, fy)
    if section.shape == "RHS":
        return int(_class(((section.h if weak else section.b) - 3 * section.tw) / section.tw / epsilon(fy), 33, 38, 42))
    return int(flange_class(section.b, section.tw, section.tf, section.r, fy))


def shear_area(section: Section, weak: bool = False) -> float:
    """6.2.6(3), with eta = 1: along the web, or along the flanges for bending about the weak axis."""
    if section.shape == "CHS":
        return 2 * section.area / np.pi
    if section.shape == "RHS":
        return section.area * (section.b if weak else section.h) / (section.b + section.h)
    if weak:
        return 2 * section.b * section.tf
    web = (section.h - 2 * section.tf) * section.tw
    rolled = section.area - 2 * section.b * section.tf + (section.tw + 2 * section.r) * section.tf
    return max(rolled, web) if section.r else web


def buckling_curves(section: Section, grade: str) -> tuple[str, str]:
    """Table 6.2: the curves about y and z. An I shape with no fillet is welded."""
    high = grade == "S460"
    if section.cold_formed:
        return ("c", "c")
    if section.shape != "I":
        return ("a0", "a0") if high else ("a", "a")
    thin = section.tf <= 0.04 + 1e-9
    if not section.r:
        return ("b", "c") if thin else ("c", "d")
    if section.tf > 0.1:
        return ("c", "c") if high else ("d", "d")
    if thin and section.h / section.b > 1.2 + 1e-9:
        return ("a0", "a0") if high else ("a", "b")
    return ("a", "a") if high else ("b", "c")


def lateral_torsional_curve(section: Section) -> str:
    """Table 6.4, for the general case of 6.3.2.2."""
    return ("ab" if section.r else "cd")[section.h / section.b > 2 + 1e-9]


def moment_gradient_factor(psi: Any) -> Any:
    """C1 for a linear moment diagram (NCCI SN003); psi is the smaller over the larger end moment."""
    return np.interp(psi, (-1, -0.5, 0, 0.5, 1), (2.55, 2.33, 1.77, 1.31, 1.0))


def stable_length(radius_z: Any, fy: Any, psi: Any) -> Any:
    """6.3.5.3: the longest unrestrained length next to a plastic hinge."""
    return np.maximum(35, 60 - 40 * psi) * epsilon(fy) * radius_z


def _formula(symbol: str, expression: str, unit: str, clause: str, title: str) -> Formula:
    return Formula(symbol, expression, unit, f"EN 1993-1-1 {clause}", title)


design_strength = Formula("f_d", "f_y / (gamma_M0 * CF)", "kN/m²", "EN 1993-1-1 6.1", "Design strength")
plastic_moment = _formula("M_pl_Rd", "W_pl * f_d", "kNm", "6.2.5", "Plastic moment")
bending_resistance = _formula("M_c_Rd", "W_y * f_d", "kNm", "6.2.5", "Bending resistance (elastic modulus in class 3)")
squash_load = _formula("N_pl_Rd", "A * f_d", "kN", "6.2.3", "Axial resistance")
shear_resistance = _formula("V_pl_Rd", "A_v * f_d / sqrt(3)", "kN", "6.2.6", "Shear resistance")
shear_reduction = _formula("rho", "min(1, max(0, 2 * V_Ed / V_pl_Rd - 1))**2", "", "6.2.8", "Reduction for high shear")
bending_with_shear = _formula(
    "M_V_Rd", "min(W_y, W_pl - rho * h_w**2 * t_w / 4) * f_d", "kNm", "6.2.8", "Bending resistance with shear"
)
bending_with_shear_whole = _formula(
    "M_V_Rd", "max(0.01, 1 - rho) * W_y * f_d", "kNm", "6.2.8", "Bending resistance with shear, on the whole section"
)
web_slenderness = Formula(
    "lambda_bar_w", "h_w / t_w / (86.4 * sqrt(235000 / f_y))", "", "EN 1993-1-5 5.3", "Slenderness of the web in shear"
)
shear_buckling = Formula(
    "V_b_Rd", "0.83 / lambda_bar_w * h_w * t_w * f_y / (sqrt(3) * gamma_M1 * CF)", "kN", "EN 1993-1-5 5.2",
    "Shear buckling resistance of an unstiffened web",
)  # fmt: skip
plate_slenderness = Formula(
    "lambda_bar_p", "c / t_w / (56.8 * sqrt(235000 / f_y))", "", "EN 1993-1-5 4.4", "Slenderness of the compressed web"
)
effective_area = Formula(
    "A",
    "A_gross - max(0, 1 - (lambda_bar_p - 0.22) / lambda_bar_p**2) * c * t_w",
    "m²",
    "EN 1993-1-5 4.4",
    "Effective area with a class 4 web",
)
web_share = _formula("a", "min(0.5, (A - 2 * b * t_f) / A)", "", "6.2.9.1", "Web's share of the area")
reduced_moment = _formula(
    "M_N_Rd", "M_pl_Rd * max(0, min(1, (1 - N_Ed / N_pl_Rd) / (1 - 0.5 * a)))", "kNm", "6.2.9.1",
    "Plastic moment reduced for axial force",
)  # fmt: skip
reduced_moment_weak_axis = _formula(
    "M_N_z_Rd", "M_pl_z_Rd * (1 - (max(0, n - a) / (1 - a))**2)", "kNm", "6.2.9.1", "Weak-axis reduced moment"
)
reduced_moment_round = _formula(
    "M_N_Rd", "M_pl_Rd * max(0, 1 - (N_Ed / N_pl_Rd)**1.7)", "kNm", "6.2.9.1", "Reduced moment of a circular tube"
)
section_utilisation = _formula(
    "u", "max(M_Ed / M_c_Rd, N_Ed / N_pl_Rd + (1 - 0.5 * a) * M_Ed / M_c_Rd)", "", "6.2.9",
    "Bending with axial force (a = 0 in class 3)",
)  # fmt: skip
section_utilisation_weak_axis = _formula(
    "u", "max(N_Ed / N_pl_Rd, M_Ed / M_c_Rd + (max(0, N_Ed / N_pl_Rd - a) / (1 - a))**2)", "", "6.2.9.1",
    "Weak-axis bending with axial force",
)  # fmt: skip
section_utilisation_round = _formula(
    "u", "max(N_Ed / N_pl_Rd, M_Ed / M_c_Rd + (N_Ed / N_pl_Rd)**1.7)", "", "6.2.9.1",
    "Bending with axial force, circular tube",
)  # fmt: skip
critical_moment = Formula(
    "M_cr",
    "C_1 * pi**2 * E * I_z / L**2 * sqrt(I_w / I_z + L**2 * G * I_t / (pi**2 * E * I_z))",
    "kNm", "NCCI SN003", "Elastic critical moment",
)  # fmt: skip
critical_moment_loaded = Formula(
    "M_cr",
    "C_1 * pi**2 * E * I_z / L**2 * (sqrt(I_w / I_z + L**2 * G * I_t / (pi**2 * E * I_z) + (C_2 * z_g)**2) - C_2 "
    "* z_g)",
    "kNm",
    "NCCI SN003",
    "Elastic critical moment, load above the shear centre",
)
lateral_slenderness = _formula(
    "lambda_bar_LT", "sqrt(W_y * f_y / M_cr)", "", "6.3.2.2", "Lateral-torsional slenderness"
)
lateral_resistance = _formula(
    "M_b_Rd", "chi_LT * W_y * f_y / (gamma_M1 * CF)", "kNm", "6.3.2.1", "Lateral-torsional buckling resistance"
)
rolled_phi = _formula(
    "Phi_LT", "0.5 * (1 + alpha_LT * (lambda_bar_LT - 0.4) + 0.75 * lambda_bar_LT**2)", "", "6.3.2.3", "Rolled sections"
)
rolled_modification = _formula(
    "f", "min(1, 1 - 0.5 * (1 - k_c) * (1 - 2 * (lambda_bar_LT - 0.8)**2))", "", "6.3.2.3", "Moment distribution"
)
rolled_reduction = _formula(
    "chi_LT", "min(1, 1 / lambda_bar_LT**2, 1 / (f * (Phi_LT + sqrt(Phi_LT**2 - 0.75 * lambda_bar_LT**2))))", "",
    "6.3.2.3", "Reduction factor, rolled sections",
)  # fmt: skip


def _by_axis(symbol: str, expression: str, unit: str, clause: str, title: str, axes: str = "y z") -> dict[str, Formula]:
    """The same formula for each axis, which stands where `#` is."""
    words = {"y": "about y", "z": "about z", "LT": "lateral-torsional"}
    return {
        axis: _formula(
            symbol.replace("#", axis),
            expression.replace("#", axis),
            unit,
            "6.3.2.2" if axis == "LT" else clause,
            f"{title}, {words[axis]}",
        )
        for axis in axes.split()
    }


critical_load = _by_axis("N_cr_#", "pi**2 * E * I_# / L_cr**2", "kN", "6.3.1.2", "Elastic critical load")
slenderness = _by_axis("lambda_bar_#", "sqrt(A * f_y / N_cr_#)", "", "6.3.1.2", "Slenderness")
buckling_phi = _by_axis(
    "Phi_#", "0.5 * (1 + alpha_# * (lambda_bar_# - 0.2) + lambda_bar_#**2)", "", "6.3.1.2", "Curve term", "y z LT"
)
buckling_reduction = _by_axis(
    "chi_#", "min(1, 1 / (Phi_# + sqrt(Phi_#**2 - lambda_bar_#**2)))", "", "6.3.1.2", "Reduction factor", "y z LT"
)
buckling_resistance = _by_axis("N_b_#_Rd", "chi_# * A * f_y / (gamma_M1 * CF)", "kN", "6.3.1.1", "Buckling resistance")
axial_ratio = _by_axis("n_#", "N_Ed / N_b_#_Rd", "", "6.3.3", "Axial ratio")
uniform_moment_factor = _formula("C_m", "max(0.4, 0.6 + 0.4 * psi)", "", "Table B.3", "Equivalent uniform moment")

# Annex B, keyed by whether the section is plastic (class 1 or 2). The frame is planar, so there is no Mz.
k_yy = {
    True: _formula("k_yy", "C_my * (1 + min(lambda_bar_y - 0.2, 0.8) * min(n_y, 1))", "", "Table B.1", "Interaction"),
    False: _formula("k_yy", "C_my * (1 + 0.6 * min(lambda_bar_y, 1) * min(n_y, 1))", "", "Table B.1", "Interaction"),
}
k_zy = {
    True: _formula(
        "k_zy", "1 - 0.1 * min(lambda_bar_z, 1) * min(n_z, 1) / (C_m - 0.25)", "", "Table B.2", "Interaction"
    ),
    False: _formula(
        "k_zy", "1 - 0.05 * min(lambda_bar_z, 1) * min(n_z, 1) / (C_m - 0.25)", "", "Table B.2", "Interaction"
    ),
}
k_zy_stocky = _formula("k_zy", f"min(0.6 + lambda_bar_z, {k_zy[True].expression})", "", "Table B.2", "Interaction")
# The rest of Annex B serves members that cannot twist, or that bend about both axes.
k_zy_restrained = {
    plastic: _formula("k_zy", f"{0.6 if plastic else 0.8} * k_yy", "", "Table B.1", "Interaction")
    for plastic in (True, False)
}
k_zz = {
    True: _formula(
        "k_zz", "C_mz * (1 + min(2 * lambda_bar_z - 0.6, 1.4) * min(n_z, 1))", "", "Table B.1", "Interaction"
    ),
    False: _formula("k_zz", "C_mz * (1 + 0.6 * min(lambda_bar_z, 1) * min(n_z, 1))", "", "Table B.1", "Interaction"),
}
k_zz_hollow = _formula(
    "k_zz", "C_mz * (1 + min(lambda_bar_z - 0.2, 0.8) * min(n_z, 1))", "", "Table B.1", "Interaction"
)
k_yz = {
    plastic: _formula("k_yz", f"{0.6 if plastic else 1} * k_zz", "", "Table B.1", "Interaction")
    for plastic in (True, False)
}
STOCKY = 0.4  # below this weak-axis slenderness a plastic section takes `k_zy_stocky`
beam_column = {
    "y": _formula("u_y", "n_y + k_yy * M_Ed / M_b_Rd", "", "6.3.3 (6.61)", "Buckling in the frame's plane"),
    "z": _formula("u_z", "n_z + k_zy * M_Ed / M_b_Rd", "", "6.3.3 (6.62)", "Buckling out of plane"),
}

beam_column_weak_axis = {
    "z": _formula("u_z", "n_z + k_zz * M_Ed / M_b_Rd", "", "6.3.3 (6.62)", "Buckling in the frame's plane, about z"),
    "y": _formula("u_y", "n_y + k_yz * M_Ed / M_b_Rd", "", "6.3.3 (6.61)", "Buckling out of plane, about y"),
}
held_resistance = _formula(
    "M_b_Rd", "W_y * f_y / (gamma_M1 * CF)", "kNm", "6.3.3", "Bending resistance of a member that does not twist"
)


def reduction_factor(axis: str, lambda_bar: Any, imperfection: Any) -> Any:
    """6.3.1.2 and 6.3.2.2: chi, as a calculation."""
    given = {f"lambda_bar_{axis}": lambda_bar, f"alpha_{axis}": imperfection}
    return buckling_reduction[axis](**given, **{f"Phi_{axis}": buckling_phi[axis](**given)})


def flexural_buckling(axis: str, **given: Any) -> tuple[Any, Any]:
    """6.3.1: the calculations of slenderness and resistance, from A, I, alpha (by axis), f_y, L_cr, gamma_M1, CF."""
    lambda_bar = slenderness[axis](**given, **{f"N_cr_{axis}": critical_load[axis](**{"E": E} | given)})
    chi = reduction_factor(axis, lambda_bar, given[f"alpha_{axis}"])
    return lambda_bar, buckling_resistance[axis](**given, **{f"chi_{axis}": chi})
